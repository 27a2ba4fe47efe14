// Linear algebra on Variables, Terms, Expressions and numbers.
#pragma once

#include "objects.h"

namespace kiwisolver {

// Any operand, seen as terms and a constant. Borrows the handle.
class Operand {
  public:
    enum class Kind { Unsupported, Number, Variable, Term, Expression };

    Operand(HPyContext *ctx, HPy handle);
    Operand(const Operand &) = delete;

    const TermObject *begin() const {
        return terms_;
    }
    const TermObject *end() const {
        return terms_ + count;
    }
    bool isSymbolic() const {
        return kind != Kind::Unsupported && kind != Kind::Number;
    }
    bool hasConstant() const {
        return kind == Kind::Number || kind == Kind::Expression;
    }
    // Fills `target`, which belongs to `owner`, with one of this operand's terms.
    void copyTerm(HPyContext *ctx, const TermObject &term, double coefficient, HPy owner,
                  TermObject &target) const;

    HPy handle;
    Kind kind = Kind::Unsupported;
    std::size_t count = 0;
    double constant = 0.0;

  private:
    const TermObject *terms_ = nullptr;
    TermObject unitTerm_{};
};

// Gives a new Expression that many zeroed terms.
void allocateTerms(ExpressionObject &expression, std::size_t count);

// These follow the number protocol: either operand may be foreign, giving NotImplemented.
HPy addMultiple(HPyContext *ctx, HPy left, HPy right, double sign);
HPy multiply(HPyContext *ctx, HPy left, HPy right);
HPy divide(HPyContext *ctx, HPy left, HPy right);
HPy negate(HPyContext *ctx, HPy operand);
HPy compare(HPyContext *ctx, HPy left, HPy right, HPy_RichCmpOp operation);

HPy newConstraint(HPyContext *ctx, HPy type, HPy expression, Relation relation, double strength);
HPy withStrength(HPyContext *ctx, HPy constraint, double strength);
// Builds the Expression that a Constraint compares with zero.
HPy newReducedExpression(HPyContext *ctx, HPy constraint);

} // namespace kiwisolver
