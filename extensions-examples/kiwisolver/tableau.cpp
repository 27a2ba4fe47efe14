#include "tableau.h"

#include <algorithm>

namespace kiwisolver {
namespace {

// A sum this much smaller than its addend is rounding error. Coefficients are judged hardest,
// because a pivot on such a remnant would ruin the tableau.
constexpr double coefficientNoise = 1e-9;
constexpr double valueNoise = 1e-13;
constexpr double smallestCoefficient = 1e-12;

double checked(double value) {
    if (!isFinite(value)) {
        throw Overflow{};
    }
    return value;
}

double add(double left, double right, double noise) {
    double sum = checked(left + right);
    return magnitude(sum) <= noise * magnitude(left) ? 0.0 : sum;
}

bool isSignificant(double coefficient) {
    return magnitude(checked(coefficient)) >= smallestCoefficient;
}

template <typename Entries> auto lowerBound(Entries &entries, Symbol symbol) {
    return std::lower_bound(
        entries.begin(), entries.end(), symbol,
        [](const Entry &entry, Symbol wanted) { return entry.symbol < wanted; });
}

double coefficientOf(const Row &row, Symbol symbol) {
    auto found = lowerBound(row.entries, symbol);
    return found != row.entries.end() && found->symbol == symbol ? found->coefficient : 0.0;
}

} // namespace

Row &Tableau::changeRow(RowIndex index) {
    Row &row = rows_[index];
    if (row.savedIn != transaction_) {
        std::size_t begin = savedEntries_.size();
        savedEntries_.insert(savedEntries_.end(), row.entries.begin(), row.entries.end());
        savedRows_.push_back({index, row.basic, row.constant, begin, savedEntries_.size()});
        row.savedIn = transaction_;
    }
    return row;
}

Column &Tableau::changeColumn(Symbol symbol) {
    Column &column = columns_[symbol];
    if (column.savedIn != transaction_) {
        savedColumns_.push_back({symbol, column.row, column.weight, column.cost});
        column.savedIn = transaction_;
    }
    return column;
}

// Rows changed in this transaction stay listed, since undoing it may bring their entries back.
template <typename Visitor> void Tableau::pruneMentions(Symbol symbol, Visitor visit) {
    std::vector<RowIndex> &mentions = columns_[symbol].mentions;
    std::size_t kept = 0;
    ++scan_;
    for (RowIndex index : mentions) {
        Row &row = rows_[index];
        if (row.seenIn == scan_) {
            continue;
        }
        row.seenIn = scan_;
        double coefficient = coefficientOf(row, symbol);
        if (coefficient != 0.0) {
            visit(Occurrence{index, coefficient});
        }
        if (coefficient != 0.0 || row.savedIn == transaction_) {
            mentions[kept++] = index;
        }
    }
    mentions.erase(mentions.begin() + kept, mentions.end());
}

void Tableau::mention(Symbol symbol, RowIndex index) {
    std::vector<RowIndex> &mentions = columns_[symbol].mentions;
    if (mentions.size() == mentions.capacity()) {
        // Only a list longer than there are rows is sure to repay the search for stale entries.
        if (mentions.size() > rows_.size()) {
            pruneMentions(symbol, [](Occurrence) {});
        }
        mentions.reserve(2 * mentions.size() + 6);
    }
    mentions.push_back(index);
}

bool Tableau::occurs(Symbol symbol) const {
    for (RowIndex index : columns_[symbol].mentions) {
        if (coefficientOf(rows_[index], symbol) != 0.0) {
            return true;
        }
    }
    return false;
}

const std::vector<Occurrence> &Tableau::occurrences(Symbol symbol) {
    occurrences_.clear();
    pruneMentions(symbol, [this](Occurrence found) { occurrences_.push_back(found); });
    return occurrences_;
}

const std::vector<Symbol> &Tableau::improvingSymbols() {
    auto settled = [this](Symbol symbol) {
        Column &column = columns_[symbol];
        column.listedAsImproving = column.cost < -tolerance;
        return !column.listedAsImproving;
    };
    improving_.erase(std::remove_if(improving_.begin(), improving_.end(), settled),
                     improving_.end());
    return improving_;
}

bool Tableau::isInfeasible(const Row &row) const {
    return row.constant < -tolerance && row.basic != none &&
           columns_[row.basic].domain == Domain::NonNegative;
}

const std::vector<RowIndex> &Tableau::infeasibleRows() {
    ++scan_;
    auto settled = [this](RowIndex index) {
        Row &row = rows_[index];
        bool repeated = row.seenIn == scan_;
        row.seenIn = scan_;
        return repeated || !isInfeasible(row);
    };
    infeasible_.erase(std::remove_if(infeasible_.begin(), infeasible_.end(), settled),
                      infeasible_.end());
    return infeasible_;
}

Symbol Tableau::addSymbol(Domain domain) {
    Symbol symbol = columns_.acquire();
    columns_[symbol].domain = domain;
    columns_[symbol].mentions.clear();
    return symbol;
}

void Tableau::removeSymbol(Symbol symbol) {
    for (const Occurrence &remnant : occurrences(symbol)) {
        std::vector<Entry> &entries = changeRow(remnant.row).entries;
        entries.erase(lowerBound(entries, symbol));
    }
    Column &column = changeColumn(symbol);
    column.weight = 0.0;
    column.cost = 0.0;
    columns_.release(symbol);
}

RowIndex Tableau::addRow(Symbol basic, double constant, const std::vector<Entry> &terms) {
    scratch_.clear();
    for (const Entry &term : terms) {
        if (!isBasic(term.symbol)) {
            scratch_.push_back(term);
            continue;
        }
        const Row &definition = rows_[columns_[term.symbol].row];
        constant = add(constant, term.coefficient * definition.constant, valueNoise);
        for (const Entry &entry : definition.entries) {
            scratch_.push_back({entry.symbol, term.coefficient * entry.coefficient});
        }
    }
    std::sort(scratch_.begin(), scratch_.end(),
              [](const Entry &left, const Entry &right) { return left.symbol < right.symbol; });

    RowIndex index = rows_.acquire();
    Row &row = changeRow(index);
    row.entries.reserve(scratch_.size());
    for (auto next = scratch_.begin(); next != scratch_.end();) {
        Entry sum = *next++;
        for (; next != scratch_.end() && next->symbol == sum.symbol; ++next) {
            sum.coefficient = add(sum.coefficient, next->coefficient, coefficientNoise);
        }
        if (isSignificant(sum.coefficient)) {
            row.entries.push_back(sum);
            mention(sum.symbol, index);
        }
    }
    row.basic = basic;
    changeColumn(basic).row = index;
    setConstant(index, constant);
    return index;
}

void Tableau::removeRow(RowIndex index) {
    Row &row = changeRow(index);
    changeColumn(row.basic).row = none;
    row.basic = none;
    row.entries.clear();
    rows_.release(index);
}

// Replaces the definition's basic symbol, whose coefficient in the row is `factor`.
void Tableau::substitute(RowIndex index, const Row &definition, double factor) {
    Row &row = changeRow(index);
    std::size_t longest = row.entries.size() + definition.entries.size();
    if (scratch_.size() < longest) {
        scratch_.resize(longest);
    }
    auto merged = scratch_.begin();
    auto own = row.entries.cbegin();
    const auto ownEnd = row.entries.cend();
    auto copyBelow = [&](Symbol limit) {
        for (; own != ownEnd && own->symbol < limit; ++own) {
            if (own->symbol != definition.basic) {
                *merged++ = *own;
            }
        }
    };
    for (const Entry &entry : definition.entries) {
        copyBelow(entry.symbol);
        double coefficient = factor * entry.coefficient;
        if (own != ownEnd && own->symbol == entry.symbol) {
            coefficient = add((own++)->coefficient, coefficient, coefficientNoise);
        } else {
            mention(entry.symbol, index);
        }
        if (isSignificant(coefficient)) {
            *merged++ = {entry.symbol, coefficient};
        }
    }
    copyBelow(none);
    // Copied, not swapped: rollBack relies on a row's buffer never shrinking.
    if (row.entries.capacity() < static_cast<std::size_t>(merged - scratch_.begin())) {
        row.entries.reserve(longest + longest / 2);
    }
    row.entries.assign(scratch_.begin(), merged);
    setConstant(index, add(row.constant, factor * definition.constant, valueNoise));
}

void Tableau::pivot(RowIndex index, Symbol entering) {
    Row &row = changeRow(index);
    Symbol leaving = row.basic;
    auto position = lowerBound(row.entries, entering);
    double divisor = -position->coefficient;
    row.entries.erase(position);
    row.entries.insert(lowerBound(row.entries, leaving), {leaving, -1.0});
    mention(leaving, index);
    for (Entry &entry : row.entries) {
        entry.coefficient = checked(entry.coefficient / divisor);
    }
    row.basic = entering;
    changeColumn(leaving).row = none;
    changeColumn(entering).row = index;
    setConstant(index, row.constant / divisor);

    for (const Occurrence &occurrence : occurrences(entering)) {
        substitute(occurrence.row, row, occurrence.coefficient);
    }
    addToCosts(row, columns_[entering].cost);
    columns_[entering].cost = 0.0;
}

void Tableau::shift(Symbol symbol, double distance) {
    if (isBasic(symbol)) {
        setConstant(columns_[symbol].row, add(value(symbol), -distance, valueNoise));
        return;
    }
    for (const Occurrence &occurrence : occurrences(symbol)) {
        double change = occurrence.coefficient * distance;
        setConstant(occurrence.row, add(rows_[occurrence.row].constant, change, valueNoise));
    }
}

void Tableau::setConstant(RowIndex index, double constant) {
    Row &row = rows_[index];
    if (row.savedIn != transaction_) {
        // Dragging an edit variable changes little else, so spare it the copy of the entries.
        savedConstants_.push_back({index, row.constant});
    }
    row.constant = checked(constant);
    if (isInfeasible(row)) {
        infeasible_.push_back(index);
    }
}

void Tableau::setWeight(Symbol symbol, double weight) {
    Column &column = changeColumn(symbol);
    double change = weight - column.weight;
    column.weight = weight;
    if (isBasic(symbol)) {
        addToCosts(rows_[column.row], change);
    } else {
        setCost(symbol, column.cost + change);
    }
}

void Tableau::setCost(Symbol symbol, double cost) {
    Column &column = changeColumn(symbol);
    column.cost = cost;
    if (cost < -tolerance && column.domain == Domain::NonNegative && !column.listedAsImproving) {
        improving_.push_back(symbol);
        column.listedAsImproving = true;
    }
}

void Tableau::addToCosts(const Row &row, double factor) {
    if (factor == 0.0) {
        return;
    }
    for (const Entry &entry : row.entries) {
        double cost = columns_[entry.symbol].cost;
        setCost(entry.symbol, add(cost, factor * entry.coefficient, valueNoise));
    }
}

void Tableau::commit() noexcept {
    rows_.commit();
    columns_.commit();
    startTransaction();
}

void Tableau::rollBack() noexcept {
    for (const SavedRow &saved : savedRows_) {
        Row &row = rows_[saved.index];
        row.basic = saved.basic;
        row.constant = saved.constant;
        row.entries.assign(savedEntries_.begin() + saved.begin, savedEntries_.begin() + saved.end);
    }
    // These predate their rows' full copies, and the oldest must win.
    for (auto saved = savedConstants_.rbegin(); saved != savedConstants_.rend(); ++saved) {
        rows_[saved->index].constant = saved->constant;
    }
    for (const SavedColumn &saved : savedColumns_) {
        Column &column = columns_[saved.symbol];
        column.row = saved.row;
        column.weight = saved.weight;
        column.cost = saved.cost;
    }
    rows_.rollBack();
    columns_.rollBack();
    startTransaction();
}

void Tableau::startTransaction() noexcept {
    for (Symbol symbol : improving_) {
        columns_[symbol].listedAsImproving = false;
    }
    improving_.clear();
    infeasible_.clear();
    savedRows_.clear();
    savedEntries_.clear();
    savedConstants_.clear();
    savedColumns_.clear();
    ++transaction_;
}

} // namespace kiwisolver
