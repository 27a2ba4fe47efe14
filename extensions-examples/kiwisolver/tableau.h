// A sparse simplex tableau whose changes can be undone. It pivots where it is told to.
#pragma once

#include "pool.h"

#include <cstddef>

namespace kiwisolver {

using Symbol = std::uint32_t;
using RowIndex = std::uint32_t;
constexpr std::uint32_t none = UINT32_MAX;

// Values and costs this close to zero count as zero.
constexpr double tolerance = 1e-8;

constexpr double magnitude(double value) {
    return __builtin_fabs(value);
}
constexpr bool isFinite(double value) {
    return __builtin_isfinite(value);
}

// Thrown when arithmetic leaves the range of a double.
struct Overflow {};

enum class Domain : std::uint8_t { Free, NonNegative, Zero };

struct Entry {
    Symbol symbol;
    double coefficient;
};

// States `basic = constant + entries`. Entries are sorted by symbol, and none of them is basic.
struct Row {
    Symbol basic = none;
    double constant = 0.0;
    std::vector<Entry> entries;
    std::uint64_t savedIn = 0;
    std::uint64_t seenIn = 0;
};

struct Column {
    Domain domain = Domain::Free;
    bool listedAsImproving = false;
    // The row in which the symbol is basic, if there is one.
    RowIndex row = none;
    // The objective's coefficient as stated, and as reduced to the present basis.
    double weight = 0.0;
    double cost = 0.0;
    // Every row with an entry for the symbol, among repeats and rows that no longer have one.
    std::vector<RowIndex> mentions;
    std::uint64_t savedIn = 0;
};

struct Occurrence {
    RowIndex row;
    double coefficient;
};

// Any change may throw, after which only rollBack() is safe. The objective must be optimal and
// the rows feasible at each commit().
class Tableau {
  public:
    const Row &row(RowIndex index) const {
        return rows_[index];
    }
    const Column &column(Symbol symbol) const {
        return columns_[symbol];
    }
    std::uint32_t symbolLimit() const {
        return columns_.size();
    }
    bool isBasic(Symbol symbol) const {
        return columns_[symbol].row != none;
    }
    double value(Symbol symbol) const {
        return isBasic(symbol) ? rows_[columns_[symbol].row].constant : 0.0;
    }
    bool occurs(Symbol symbol) const;
    // The entries for a symbol. Valid until the next call of this, pivot, shift or removeSymbol.
    const std::vector<Occurrence> &occurrences(Symbol symbol);
    // Symbols that would lower the objective by entering the basis.
    const std::vector<Symbol> &improvingSymbols();
    // Rows that make a non-negative symbol negative.
    const std::vector<RowIndex> &infeasibleRows();

    Symbol addSymbol(Domain domain);
    // The symbol must not be basic.
    void removeSymbol(Symbol symbol);
    // Defines a new symbol by terms in any order, which may name basic symbols.
    RowIndex addRow(Symbol basic, double constant, const std::vector<Entry> &terms);
    void removeRow(RowIndex index);
    void pivot(RowIndex index, Symbol entering);
    // Rewrites the rows for `old symbol = new symbol + distance`.
    void shift(Symbol symbol, double distance);
    void setConstant(RowIndex index, double constant);
    void setWeight(Symbol symbol, double weight);
    void setCost(Symbol symbol, double cost);

    void commit() noexcept;
    void rollBack() noexcept;

  private:
    struct SavedRow {
        RowIndex index;
        Symbol basic;
        double constant;
        std::size_t begin;
        std::size_t end;
    };
    struct SavedConstant {
        RowIndex index;
        double constant;
    };
    struct SavedColumn {
        Symbol symbol;
        RowIndex row;
        double weight;
        double cost;
    };

    Row &changeRow(RowIndex index);
    Column &changeColumn(Symbol symbol);
    template <typename Visitor> void pruneMentions(Symbol symbol, Visitor visit);
    void mention(Symbol symbol, RowIndex index);
    void substitute(RowIndex index, const Row &definition, double factor);
    void addToCosts(const Row &row, double factor);
    bool isInfeasible(const Row &row) const;
    void startTransaction() noexcept;

    Pool<Row> rows_;
    Pool<Column> columns_;
    std::vector<Symbol> improving_;
    std::vector<RowIndex> infeasible_;

    // The undo log: each row and column as it was before this transaction first changed it.
    std::uint64_t transaction_ = 1;
    std::vector<SavedRow> savedRows_;
    std::vector<Entry> savedEntries_;
    std::vector<SavedConstant> savedConstants_;
    std::vector<SavedColumn> savedColumns_;

    std::uint64_t scan_ = 0;
    std::vector<Occurrence> occurrences_;
    std::vector<Entry> scratch_;
};

} // namespace kiwisolver
