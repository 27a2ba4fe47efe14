// The choice of pivots: the primal and dual simplex methods, and the ways in and out of a basis.
//
// Every function keeps two invariants. Free symbols occur only in the rows of free symbols, and
// the row of a Zero symbol, which is a redundant equation, holds only Zero symbols.
#pragma once

#include "tableau.h"

namespace kiwisolver {

// Thrown when no point satisfies the rows.
struct Infeasible {};
// Thrown when rounding errors keep the method from finishing.
struct Stalled {};

inline double positivePart(double value) {
    return value > 0.0 ? value : 0.0;
}

// Pivots greedily at first, then by Bland's rule of the lowest symbol, which cannot cycle.
class PivotRule {
  public:
    explicit PivotRule(const Tableau &tableau) : greedySteps_(tableau.symbolLimit() + 20) {}

    void countStep() {
        if (++steps_ > 1000 * greedySteps_) {
            throw Stalled{};
        }
    }
    double urgency(double negativeAmount) const {
        return steps_ <= greedySteps_ ? negativeAmount : 0.0;
    }
    // The ratio test's score. A margin within the tolerance settles near ties in favour of the
    // larger pivot, which magnifies rounding errors less.
    double ratio(double room, double rate) const {
        return (positivePart(room) + (steps_ <= greedySteps_ ? tolerance / 10 : 0.0)) / rate;
    }

  private:
    std::uint64_t greedySteps_;
    std::uint64_t steps_ = 0;
};

// Finds the symbol with the least score. Ties go to the lowest symbol, whatever the order.
struct Least {
    Symbol symbol = none;
    double score = 0.0;

    void offer(Symbol candidate, double candidateScore) {
        if (symbol == none || candidateScore < score ||
            (candidateScore == score && candidate < symbol)) {
            symbol = candidate;
            score = candidateScore;
        }
    }
};

// Moves the row's basic symbol to zero, upward if `direction` is 1 and downward if it is -1,
// keeping the costs optimal. Returns false if nothing can move it that way.
inline bool dualPivot(Tableau &tableau, const PivotRule &rule, RowIndex index, double direction) {
    Least entering;
    for (const Entry &entry : tableau.row(index).entries) {
        const Column &column = tableau.column(entry.symbol);
        double rate = direction * entry.coefficient;
        if (rate > 0.0 && column.domain == Domain::NonNegative) {
            entering.offer(entry.symbol, rule.ratio(column.cost, rate));
        }
    }
    if (entering.symbol != none) {
        tableau.pivot(index, entering.symbol);
    }
    return entering.symbol != none;
}

// The dual simplex method.
inline void restoreFeasibility(Tableau &tableau) {
    for (PivotRule rule(tableau);; rule.countStep()) {
        Least leaving;
        for (RowIndex index : tableau.infeasibleRows()) {
            leaving.offer(tableau.row(index).basic, rule.urgency(tableau.row(index).constant));
        }
        if (leaving.symbol == none) {
            return;
        }
        if (!dualPivot(tableau, rule, tableau.column(leaving.symbol).row, 1.0)) {
            throw Infeasible{};
        }
    }
}

// Strengths span nine orders of magnitude, so a running cost may be all rounding error. It is
// summed afresh from the column before it is acted on.
inline void primalPivot(Tableau &tableau, const PivotRule &rule, Symbol entering) {
    constexpr double costNoise = 1e-12;
    double cost = tableau.column(entering).weight;
    double scale = cost;
    Least leaving;
    for (const Occurrence &occurrence : tableau.occurrences(entering)) {
        const Row &row = tableau.row(occurrence.row);
        const Column &basic = tableau.column(row.basic);
        cost += basic.weight * occurrence.coefficient;
        scale += basic.weight * magnitude(occurrence.coefficient);
        if (occurrence.coefficient < 0.0 && basic.domain == Domain::NonNegative) {
            leaving.offer(row.basic, rule.ratio(row.constant, -occurrence.coefficient));
        }
    }
    if (cost < -tolerance - costNoise * scale) {
        // Weights are never negative, so a negative cost implies a limiting row.
        tableau.setCost(entering, cost);
        tableau.pivot(tableau.column(leaving.symbol).row, entering);
    } else {
        tableau.setCost(entering, positivePart(cost));
    }
}

// The primal simplex method.
inline void restoreOptimality(Tableau &tableau) {
    for (PivotRule rule(tableau);; rule.countStep()) {
        Least entering;
        for (Symbol symbol : tableau.improvingSymbols()) {
            entering.offer(symbol, rule.urgency(tableau.column(symbol).cost));
        }
        if (entering.symbol == none) {
            break;
        }
        primalPivot(tableau, rule, entering.symbol);
    }
    // Primal pivots keep feasibility, so whatever is negative now is rounding error.
    for (RowIndex index : tableau.infeasibleRows()) {
        tableau.setConstant(index, 0.0);
    }
}

// Solves a new row for a free symbol, which satisfies it at no cost. The highest symbol tends to
// be the newest and so occurs in the fewest rows, but a tiny coefficient makes a poor pivot.
inline bool solveForFreeSymbol(Tableau &tableau, RowIndex index) {
    Entry best{none, 0.0};
    double largest = 0.0;
    for (const Entry &entry : tableau.row(index).entries) {
        double size = magnitude(entry.coefficient);
        if (tableau.column(entry.symbol).domain == Domain::Free && size >= 0.1 * largest) {
            best = entry;
            largest = size > largest ? size : largest;
        }
    }
    if (best.symbol != none) {
        tableau.pivot(index, best.symbol);
    }
    return best.symbol != none;
}

// Takes a Zero symbol out of the basis, unless its row follows from the other equations.
inline void enforceEquation(Tableau &tableau, RowIndex index) {
    const PivotRule rule(tableau);
    double excess = tableau.row(index).constant;
    if (magnitude(excess) <= tolerance) {
        tableau.setConstant(index, 0.0);
        if (!dualPivot(tableau, rule, index, 1.0)) {
            dualPivot(tableau, rule, index, -1.0);
        }
    } else if (!dualPivot(tableau, rule, index, excess < 0.0 ? 1.0 : -1.0)) {
        throw Infeasible{};
    }
}

// Makes a symbol basic while all others stay feasible. Its own sign no longer matters, as its
// row is about to go. A redundant equation comes first, because it must now take over.
inline void bringIntoBasis(Tableau &tableau, Symbol symbol) {
    const PivotRule rule(tableau);
    Least redundant;
    Least restricted;
    Least free;
    for (const Occurrence &occurrence : tableau.occurrences(symbol)) {
        const Row &row = tableau.row(occurrence.row);
        double size = magnitude(occurrence.coefficient);
        Domain domain = tableau.column(row.basic).domain;
        if (domain == Domain::NonNegative) {
            restricted.offer(row.basic, rule.ratio(row.constant, size));
        } else {
            (domain == Domain::Zero ? redundant : free).offer(row.basic, -size);
        }
    }
    for (Symbol leaving : {redundant.symbol, restricted.symbol, free.symbol}) {
        if (leaving != none) {
            tableau.pivot(tableau.column(leaving).row, symbol);
            return;
        }
    }
}

} // namespace kiwisolver
