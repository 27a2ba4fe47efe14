#include "solver.h"

#include "simplex.h"
#include "text.h"

namespace kiwisolver {
namespace {

bool hasFiniteNumbers(const LinearForm &form) {
    for (const LinearTerm &term : form.terms) {
        if (!isFinite(term.coefficient)) {
            return false;
        }
    }
    return isFinite(form.constant);
}

void appendHeading(std::string &text, const std::string &title) {
    text.append(text.empty() ? "" : "\n").append(title).append("\n");
    text.append(title.size(), '-').append("\n");
}

} // namespace

template <typename Change> Outcome Solver::attempt(Change change) {
    Outcome failure;
    try {
        change();
        tableau_.commit();
        newcomers_.clear();
        return Outcome::Done;
    } catch (const Infeasible &) {
        failure = Outcome::Unsatisfiable;
    } catch (const Overflow &) {
        failure = Outcome::Overflowed;
    } catch (const Stalled &) {
        failure = Outcome::Unstable;
    } catch (...) {
        rollBack();
        throw;
    }
    rollBack();
    return failure;
}

void Solver::rollBack() noexcept {
    tableau_.rollBack();
    for (Symbol symbol : newcomers_) {
        symbols_.erase(unknowns_[symbol].get());
        unknowns_[symbol] = {};
    }
    newcomers_.clear();
}

template <typename Map>
Outcome Solver::record(Map &map, typename Map::key_type key, typename Map::mapped_type entry,
                       const LinearConstraint &constraint) {
    if (map.count(key) != 0) {
        return Outcome::Duplicate;
    }
    return attempt([&] {
        entry.tag = insert(constraint);
        map.emplace(key, std::move(entry));
    });
}

template <typename Map> Outcome Solver::forget(Map &map, typename Map::key_type key) {
    auto found = map.find(key);
    if (found == map.end()) {
        return Outcome::Absent;
    }
    return attempt([&] {
        erase(found->second.tag);
        map.erase(found);
    });
}

Symbol Solver::symbolFor(Unknown *unknown) {
    auto found = symbols_.find(unknown);
    if (found != symbols_.end()) {
        return found->second;
    }
    Symbol symbol = tableau_.addSymbol(Domain::Free);
    unknowns_.resize(tableau_.symbolLimit());
    newcomers_.push_back(symbol);
    unknowns_[symbol] = Shared<Unknown>(unknown);
    symbols_.emplace(unknown, symbol);
    return symbol;
}

// Makes the tableau feasible after a change to one constraint, whose form `sumOfChanged` evaluates.
// Where many constraints meet in one point, rounding error alone can put that point on the wrong
// side of one. So a refusal counts only if it recurs with corrected values.
template <typename Sum> void Solver::satisfy(Tag changed, Sum sumOfChanged) {
    constexpr int mostCorrections = 3;
    for (int corrections = 0;; ++corrections) {
        try {
            const Column &marker = tableau_.column(changed.marker);
            if (marker.domain == Domain::Zero && marker.row != none) {
                enforceEquation(tableau_, marker.row);
            }
            restoreFeasibility(tableau_);
            return;
        } catch (const Infeasible &) {
            if (corrections == mostCorrections) {
                throw;
            }
            correctValues(changed, sumOfChanged());
        }
    }
}

// Iterative refinement: measures in higher precision how far each marker is from its definition,
// and moves it there.
void Solver::correctValues(Tag changed, long double sumOfChanged) {
    std::vector<double> excesses(tableau_.symbolLimit());
    auto measure = [&](Tag tag, long double sum) {
        double relief = tag.relief == none ? 0.0 : tableau_.value(tag.relief);
        excesses[tag.marker] = static_cast<double>(tableau_.value(tag.marker) - (sum + relief));
    };
    for (const auto &[serial, added] : constraints_) {
        measure(added.tag, preciseSum(added.constraint));
    }
    for (const auto &[unknown, edit] : edits_) {
        measure(edit.tag, preciseValue(unknown) - edit.suggestion);
    }
    // Last, since the maps do not show the change yet.
    measure(changed, sumOfChanged);
    for (Symbol symbol = 0; symbol < excesses.size(); ++symbol) {
        if (excesses[symbol] != 0.0) {
            tableau_.shift(symbol, excesses[symbol]);
        }
    }
}

long double Solver::preciseValue(Unknown *unknown) const {
    auto found = symbols_.find(unknown);
    return found == symbols_.end() ? 0.0 : tableau_.value(found->second);
}

long double Solver::preciseSum(const LinearConstraint &constraint) const {
    long double sum = constraint.form->constant;
    for (const LinearTerm &term : constraint.form->terms) {
        sum += term.coefficient * preciseValue(term.unknown.get());
    }
    return constraint.relation == Relation::AtMost ? -sum : sum;
}

// A soft constraint starts out feasible and is then optimised. A required one starts out optimal
// and is then made feasible by the dual method, so there is no need for artificial variables.
Solver::Tag Solver::insert(const LinearConstraint &constraint) {
    bool soft = constraint.strength < strength::required;
    bool equation = constraint.relation == Relation::Equal;
    double sign = constraint.relation == Relation::AtMost ? -1.0 : 1.0;

    terms_.clear();
    for (const LinearTerm &term : constraint.form->terms) {
        if (term.coefficient != 0.0) {
            terms_.push_back({symbolFor(term.unknown.get()), sign * term.coefficient});
        }
    }
    Tag tag;
    tag.marker = tableau_.addSymbol(equation && !soft ? Domain::Zero : Domain::NonNegative);
    if (soft) {
        tag.relief = tableau_.addSymbol(Domain::NonNegative);
        terms_.push_back({tag.relief, 1.0});
    }
    RowIndex row = tableau_.addRow(tag.marker, sign * constraint.form->constant, terms_);

    if (!solveForFreeSymbol(tableau_, row) && soft && tableau_.row(row).constant < 0.0) {
        tableau_.pivot(row, tag.relief);
    }
    if (soft) {
        tableau_.setWeight(tag.marker, equation ? constraint.strength : 0.0);
        tableau_.setWeight(tag.relief, constraint.strength);
    } else {
        satisfy(tag, [&] { return preciseSum(constraint); });
    }
    restoreOptimality(tableau_);
    return tag;
}

// Once one of a constraint's own symbols is basic, its row is all that remains of the constraint.
void Solver::erase(Tag tag) {
    bool soft = tag.relief != none;
    if (soft) {
        tableau_.setWeight(tag.marker, 0.0);
        tableau_.setWeight(tag.relief, 0.0);
    }
    Symbol own = soft && tableau_.isBasic(tag.relief) ? tag.relief : tag.marker;
    if (!tableau_.isBasic(own)) {
        bringIntoBasis(tableau_, own);
    }
    // Exact arithmetic leaves exactly one of them basic here.
    if (!tableau_.isBasic(own) || (soft && tableau_.isBasic(tag.marker) && own != tag.marker)) {
        throw Stalled{};
    }
    tableau_.removeRow(tableau_.column(own).row);
    tableau_.removeSymbol(tag.marker);
    if (soft) {
        tableau_.removeSymbol(tag.relief);
    }
    restoreOptimality(tableau_);
}

Outcome Solver::addConstraint(const LinearConstraint &constraint) {
    if (!hasFiniteNumbers(*constraint.form)) {
        return Outcome::NotFinite;
    }
    Outcome outcome = add(constraint);
    if (outcome == Outcome::Done || outcome == Outcome::Duplicate || !hasDrifted()) {
        return outcome;
    }
    // Rounding error may be to blame for the refusal.
    Solver fresh;
    if (!fresh.copyProblem(*this) || fresh.add(constraint) != Outcome::Done) {
        return outcome;
    }
    *this = std::move(fresh);
    return Outcome::Done;
}

Outcome Solver::add(const LinearConstraint &constraint) {
    return record(constraints_, constraint.serial,
                  {{}, constraint, Shared<LinearForm>(constraint.form)}, constraint);
}

Outcome Solver::removeConstraint(const LinearConstraint &constraint) {
    return forget(constraints_, constraint.serial);
}

bool Solver::hasConstraint(const LinearConstraint &constraint) const {
    return constraints_.count(constraint.serial) != 0;
}

Outcome Solver::addEditVariable(Unknown *unknown, double strength) {
    LinearForm form;
    form.terms.push_back({Shared<Unknown>(unknown), 1.0});
    return record(edits_, unknown, {{}, strength, 0.0, Shared<Unknown>(unknown)},
                  {&form, Relation::Equal, strength, 0});
}

Outcome Solver::removeEditVariable(Unknown *unknown) {
    return forget(edits_, unknown);
}

bool Solver::hasEditVariable(Unknown *unknown) const {
    return edits_.count(unknown) != 0;
}

Outcome Solver::suggestValue(Unknown *unknown, double value) {
    auto found = edits_.find(unknown);
    if (found == edits_.end()) {
        return Outcome::Absent;
    }
    if (!isFinite(value)) {
        return Outcome::NotFinite;
    }
    Edit &edit = found->second;
    Outcome outcome = attempt([&] {
        tableau_.shift(edit.tag.marker, value - edit.suggestion);
        satisfy(edit.tag, [&] { return preciseValue(unknown) - value; });
        restoreOptimality(tableau_);
        edit.suggestion = value;
    });
    // A suggestion is soft, so only rounding error can make it look unsatisfiable.
    return outcome == Outcome::Unsatisfiable ? Outcome::Unstable : outcome;
}

// The worst relative error with which the tableau's values meet the equations they came from.
double Solver::drift() const {
    for (Symbol symbol = 0; symbol < unknowns_.size(); ++symbol) {
        if (unknowns_[symbol].get()) {
            unknowns_[symbol]->position = symbol;
        }
    }
    auto valueOf = [this](const Shared<Unknown> &unknown) {
        std::size_t symbol = unknown->position;
        bool known = symbol < unknowns_.size() && unknowns_[symbol].get() == unknown.get();
        return known ? tableau_.value(symbol) : 0.0;
    };
    double worst = 0.0;
    auto measure = [&](Tag tag, double sum, double scale) {
        double relief = tag.relief == none ? 0.0 : tableau_.value(tag.relief);
        double error = magnitude(sum + relief - tableau_.value(tag.marker));
        if (error > worst * (1.0 + scale)) {
            worst = error / (1.0 + scale);
        }
    };
    for (const auto &[serial, added] : constraints_) {
        double sum = added.constraint.form->constant;
        double scale = magnitude(sum);
        for (const LinearTerm &term : added.constraint.form->terms) {
            double product = term.coefficient * valueOf(term.unknown);
            sum += product;
            scale += magnitude(product);
        }
        measure(added.tag, added.constraint.relation == Relation::AtMost ? -sum : sum, scale);
    }
    for (const auto &[unknown, edit] : edits_) {
        double value = valueOf(edit.unknown);
        measure(edit.tag, value - edit.suggestion, magnitude(value) + magnitude(edit.suggestion));
    }
    return worst;
}

bool Solver::hasDrifted() const {
    constexpr double harmless = 1e-11;
    return drift() > harmless + 100 * unavoidableDrift_;
}

std::vector<const Solver::Added *> Solver::constraintsInOrder() const {
    std::vector<const Added *> byMarker(tableau_.symbolLimit());
    for (const auto &[serial, added] : constraints_) {
        byMarker[added.tag.marker] = &added;
    }
    std::vector<const Added *> ordered;
    for (const Added *added : byMarker) {
        if (added) {
            ordered.push_back(added);
        }
    }
    return ordered;
}

// Solves the source's problem from the start, free of the rounding errors of its history.
bool Solver::copyProblem(const Solver &source) {
    for (const Added *added : source.constraintsInOrder()) {
        if (add(added->constraint) != Outcome::Done) {
            return false;
        }
    }
    for (const Shared<Unknown> &unknown : source.unknowns_) {
        if (!unknown.get()) {
            continue;
        }
        // Even an unknown with no constraint left is owed its last update.
        if (attempt([&] { symbolFor(unknown.get()); }) != Outcome::Done) {
            return false;
        }
        auto edit = source.edits_.find(unknown.get());
        if (edit != source.edits_.end() &&
            (addEditVariable(unknown.get(), edit->second.strength) != Outcome::Done ||
             suggestValue(unknown.get(), edit->second.suggestion) != Outcome::Done)) {
            return false;
        }
    }
    unavoidableDrift_ = drift();
    return true;
}

void Solver::updateVariables() {
    if (hasDrifted()) {
        Solver fresh;
        if (fresh.copyProblem(*this)) {
            *this = std::move(fresh);
        }
    }
    for (Symbol symbol = 0; symbol < unknowns_.size(); ++symbol) {
        Unknown *unknown = unknowns_[symbol].get();
        if (!unknown) {
            continue;
        }
        // Adding zero turns -0.0 into 0.0.
        unknown->value = tableau_.value(symbol) + 0.0;
        if (!tableau_.isBasic(symbol) && !tableau_.occurs(symbol)) {
            // Its last constraint has gone, so a long-lived solver need not keep it.
            attempt([&] {
                tableau_.removeSymbol(symbol);
                symbols_.erase(unknown);
                unknowns_[symbol] = {};
            });
        }
    }
}

void Solver::appendSymbol(std::string &text, Symbol symbol) const {
    const Column &column = tableau_.column(symbol);
    text.append(column.domain == Domain::Free   ? "v"
                : column.domain == Domain::Zero ? "d"
                : column.weight > 0.0           ? "e"
                                                : "s");
    text.append(std::to_string(symbol + 1));
}

std::string Solver::describe() const {
    std::string text;
    auto appendEntry = [&](Entry entry) {
        appendNumber(text.append(" + "), entry.coefficient);
        appendSymbol(text.append(" * "), entry.symbol);
    };
    const Symbol limit = tableau_.symbolLimit();

    appendHeading(text, "Objective");
    for (Symbol symbol = 0; symbol < limit; ++symbol) {
        if (tableau_.column(symbol).cost != 0.0) {
            appendEntry({symbol, tableau_.column(symbol).cost});
        }
    }
    appendHeading(text.append("\n"), "Tableau");
    for (Symbol symbol = 0; symbol < limit; ++symbol) {
        if (tableau_.isBasic(symbol)) {
            appendSymbol(text, symbol);
            appendNumber(text.append(" | "), tableau_.value(symbol) + 0.0);
            for (Entry entry : tableau_.row(tableau_.column(symbol).row).entries) {
                appendEntry(entry);
            }
            text.append("\n");
        }
    }
    // No row is infeasible between calls; the heading is there for kiwisolver's layout.
    appendHeading(text, "Infeasible");
    appendHeading(text, "Variables");
    for (Symbol symbol = 0; symbol < unknowns_.size(); ++symbol) {
        if (unknowns_[symbol].get()) {
            appendSymbol(text.append(unknowns_[symbol]->name).append(" = "), symbol);
            text.append("\n");
        }
    }
    appendHeading(text, "Edit Variables");
    for (const Shared<Unknown> &unknown : unknowns_) {
        if (hasEditVariable(unknown.get())) {
            text.append(unknown->name).append("\n");
        }
    }
    appendHeading(text, "Constraints");
    for (const Added *added : constraintsInOrder()) {
        appendConstraint(text, added->constraint);
        text.append("\n");
    }
    return text.append("\n\n");
}

} // namespace kiwisolver
