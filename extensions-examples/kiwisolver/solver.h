// An incremental Cassowary solver: constraints and edit variables, kept as rows of a tableau.
#pragma once

#include "model.h"
#include "tableau.h"

#include <unordered_map>

namespace kiwisolver {

enum class Outcome { Done, Duplicate, Absent, Unsatisfiable, NotFinite, Overflowed, Unstable };

// A change that does not return Done, or that throws std::bad_alloc, leaves no trace.
class Solver {
  public:
    Outcome addConstraint(const LinearConstraint &constraint);
    Outcome removeConstraint(const LinearConstraint &constraint);
    bool hasConstraint(const LinearConstraint &constraint) const;

    // The strength must be less than required.
    Outcome addEditVariable(Unknown *unknown, double strength);
    Outcome removeEditVariable(Unknown *unknown);
    bool hasEditVariable(Unknown *unknown) const;
    Outcome suggestValue(Unknown *unknown, double value);

    // Solves afresh first, if rounding errors have built up.
    void updateVariables();
    std::string describe() const;

  private:
    // A constraint's own symbols, in `marker = form + relief` (the form negated for AtMost).
    // The marker is a slack, or an equation's excess. Only soft constraints have a relief.
    struct Tag {
        Symbol marker = none;
        Symbol relief = none;
    };
    struct Added {
        Tag tag;
        LinearConstraint constraint;
        Shared<LinearForm> keptAlive;
    };
    struct Edit {
        Tag tag;
        double strength;
        double suggestion;
        Shared<Unknown> unknown;
    };

    template <typename Change> Outcome attempt(Change change);
    template <typename Map>
    Outcome record(Map &map, typename Map::key_type key, typename Map::mapped_type entry,
                   const LinearConstraint &constraint);
    template <typename Map> Outcome forget(Map &map, typename Map::key_type key);
    void rollBack() noexcept;
    Symbol symbolFor(Unknown *unknown);
    template <typename Sum> void satisfy(Tag changed, Sum sumOfChanged);
    void correctValues(Tag changed, long double sumOfChanged);
    long double preciseValue(Unknown *unknown) const;
    long double preciseSum(const LinearConstraint &constraint) const;
    Tag insert(const LinearConstraint &constraint);
    void erase(Tag tag);
    Outcome add(const LinearConstraint &constraint);
    double drift() const;
    bool hasDrifted() const;
    bool copyProblem(const Solver &source);
    std::vector<const Added *> constraintsInOrder() const;
    void appendSymbol(std::string &text, Symbol symbol) const;

    Tableau tableau_;
    std::unordered_map<std::uint64_t, Added> constraints_;
    std::unordered_map<Unknown *, Edit> edits_;
    std::unordered_map<Unknown *, Symbol> symbols_;
    // Indexed by symbol, and null for a constraint's own symbols.
    std::vector<Shared<Unknown>> unknowns_;
    // The unknowns first seen during the change in progress.
    std::vector<Symbol> newcomers_;
    std::vector<Entry> terms_;
    // What solving afresh left, so that a badly scaled system is not solved again at each update.
    double unavoidableDrift_ = 0.0;
};

} // namespace kiwisolver
