#include "algebra.h"

namespace kiwisolver {
namespace {

using Kind = Operand::Kind;

// Guarded by the host's lock.
std::uint64_t lastSerial = 0;

HPy notImplemented(HPyContext *ctx) {
    return HPy_Dup(ctx, ctx->h_NotImplemented);
}

struct Addend {
    const Operand *operand;
    double sign;
};

// `left + sign * right`, with kiwisolver's order of terms and sign of zero, which reprs show.
struct Sum {
    Addend addends[2];
    std::size_t count;
    double constant = 0.0;

    Sum(const Operand &left, const Operand &right, double sign)
        : addends{{&left, 1.0}, {&right, sign}}, count(left.count + right.count) {
        if (right.kind == Kind::Expression && left.kind != Kind::Expression) {
            std::swap(addends[0], addends[1]);
        }
        if (right.hasConstant()) {
            constant = sign * right.constant;
        }
        if (left.hasConstant()) {
            constant = right.hasConstant() ? left.constant + constant : left.constant;
        }
    }
};

HPy scale(HPyContext *ctx, const Operand &operand, double factor) {
    if (operand.kind != Kind::Expression) {
        Fresh<TermObject> result(ctx, globals.term);
        const TermObject &term = *operand.begin();
        operand.copyTerm(ctx, term, term.coefficient * factor, result.handle.get(), *result.object);
        return result.handle.release();
    }
    Fresh<ExpressionObject> result(ctx, globals.expression);
    allocateTerms(*result.object, operand.count);
    result.object->constant = operand.constant * factor;
    TermObject *target = result.object->terms;
    for (const TermObject &term : operand) {
        operand.copyTerm(ctx, term, term.coefficient * factor, result.handle.get(), *target++);
    }
    return result.handle.release();
}

// Merges like terms, leaving each unknown where it first appeared.
void mergeInto(LinearForm &form, Addend addend) {
    for (const TermObject &term : *addend.operand) {
        std::size_t &position = term.unknown->position;
        if (position >= form.terms.size() || form.terms[position].unknown.get() != term.unknown) {
            position = form.terms.size();
            form.terms.push_back({Shared<Unknown>(term.unknown), 0.0});
        }
        form.terms[position].coefficient += addend.sign * term.coefficient;
    }
}

HPy constrain(HPyContext *ctx, HPy type, std::initializer_list<Addend> addends, std::size_t count,
              double constant, Relation relation, double strength) {
    Shared<LinearForm> form(new LinearForm);
    form->terms.reserve(count);
    form->constant = constant;
    for (Addend addend : addends) {
        mergeInto(*form.get(), addend);
    }
    Fresh<ConstraintObject> result(ctx, type);
    result.object->linear = {form.detach(), relation, strength, ++lastSerial};
    HPyField *field = result.object->operands;
    for (Addend addend : addends) {
        if (addend.operand->isSymbolic()) {
            HPyField_Store(ctx, result.handle.get(), field++, addend.operand->handle);
        }
    }
    return result.handle.release();
}

} // namespace

Operand::Operand(HPyContext *ctx, HPy object) : handle(object) {
    if (isInstance(ctx, object, globals.variable)) {
        kind = Kind::Variable;
        unitTerm_.unknown = structOf<VariableObject>(ctx, object).unknown;
        unitTerm_.coefficient = 1.0;
        terms_ = &unitTerm_;
        count = 1;
    } else if (readNumber(ctx, object, constant)) {
        kind = Kind::Number;
    } else if (isInstance(ctx, object, globals.expression)) {
        const auto &expression = structOf<ExpressionObject>(ctx, object);
        kind = Kind::Expression;
        terms_ = expression.terms;
        count = expression.count;
        constant = expression.constant;
    } else if (isInstance(ctx, object, globals.term)) {
        kind = Kind::Term;
        terms_ = &structOf<TermObject>(ctx, object);
        count = 1;
    }
}

void Operand::copyTerm(HPyContext *ctx, const TermObject &term, double coefficient, HPy owner,
                       TermObject &target) const {
    if (kind == Kind::Variable) {
        HPyField_Store(ctx, owner, &target.variable, handle);
    } else {
        Handle variable(ctx, HPyField_Load(ctx, handle, term.variable));
        HPyField_Store(ctx, owner, &target.variable, variable.get());
    }
    target.unknown = term.unknown;
    target.coefficient = coefficient;
}

void allocateTerms(ExpressionObject &expression, std::size_t count) {
    expression.terms = new TermObject[count]();
    expression.count = count;
}

HPy addMultiple(HPyContext *ctx, HPy leftHandle, HPy rightHandle, double sign) {
    Operand left(ctx, leftHandle);
    Operand right(ctx, rightHandle);
    if (left.kind == Kind::Unsupported || right.kind == Kind::Unsupported) {
        return notImplemented(ctx);
    }
    Sum sum(left, right, sign);
    Fresh<ExpressionObject> result(ctx, globals.expression);
    allocateTerms(*result.object, sum.count);
    result.object->constant = sum.constant;
    TermObject *target = result.object->terms;
    for (Addend addend : sum.addends) {
        for (const TermObject &term : *addend.operand) {
            addend.operand->copyTerm(ctx, term, addend.sign * term.coefficient, result.handle.get(),
                                     *target++);
        }
    }
    return result.handle.release();
}

HPy multiply(HPyContext *ctx, HPy left, HPy right) {
    double factor = 0.0;
    bool numberFirst = readNumber(ctx, left, factor);
    if (!numberFirst && !readNumber(ctx, right, factor)) {
        return notImplemented(ctx);
    }
    Operand operand(ctx, numberFirst ? right : left);
    return operand.isSymbolic() ? scale(ctx, operand, factor) : notImplemented(ctx);
}

HPy divide(HPyContext *ctx, HPy left, HPy right) {
    Operand dividend(ctx, left);
    double divisor = 0.0;
    if (!dividend.isSymbolic() || !readNumber(ctx, right, divisor)) {
        return notImplemented(ctx);
    }
    if (divisor == 0.0) {
        fail(ctx, ctx->h_ZeroDivisionError, "float division by zero");
    }
    return scale(ctx, dividend, 1.0 / divisor);
}

HPy negate(HPyContext *ctx, HPy operand) {
    return scale(ctx, Operand(ctx, operand), -1.0);
}

HPy compare(HPyContext *ctx, HPy leftHandle, HPy rightHandle, HPy_RichCmpOp operation) {
    if (operation != HPy_EQ && operation != HPy_LE && operation != HPy_GE) {
        std::string symbol = operation == HPy_LT ? "<" : operation == HPy_GT ? ">" : "!=";
        fail(ctx, ctx->h_TypeError,
             "unsupported operand type(s) for " + symbol + ": '" + typeName(ctx, leftHandle) +
                 "' and '" + typeName(ctx, rightHandle) + "'");
    }
    Operand left(ctx, leftHandle);
    Operand right(ctx, rightHandle);
    if (right.kind == Kind::Unsupported) {
        return notImplemented(ctx);
    }
    Relation relation = operation == HPy_EQ   ? Relation::Equal
                        : operation == HPy_LE ? Relation::AtMost
                                              : Relation::AtLeast;
    Sum sum(left, right, -1.0);
    return constrain(ctx, Handle(ctx, globals.constraint).get(), {sum.addends[0], sum.addends[1]},
                     sum.count, sum.constant, relation, strength::required);
}

HPy newConstraint(HPyContext *ctx, HPy type, HPy expression, Relation relation, double strength) {
    Operand operand(ctx, expression);
    return constrain(ctx, type, {{&operand, 1.0}}, operand.count, operand.constant, relation,
                     strength);
}

HPy withStrength(HPyContext *ctx, HPy constraint, double strength) {
    const auto &source = structOf<ConstraintObject>(ctx, constraint);
    Fresh<ConstraintObject> result(ctx, globals.constraint);
    result.object->linear = {Shared<LinearForm>(source.linear.form).detach(),
                             source.linear.relation, strength, ++lastSerial};
    HPyField *target = result.object->operands;
    for (HPyField field : source.operands) {
        if (!HPyField_IsNull(field)) {
            Handle operand(ctx, HPyField_Load(ctx, constraint, field));
            HPyField_Store(ctx, result.handle.get(), target++, operand.get());
        }
    }
    return result.handle.release();
}

HPy newReducedExpression(HPyContext *ctx, HPy constraint) {
    const auto &source = structOf<ConstraintObject>(ctx, constraint);
    const std::vector<LinearTerm> &merged = source.linear.form->terms;
    Fresh<ExpressionObject> result(ctx, globals.expression);
    allocateTerms(*result.object, merged.size());
    result.object->constant = source.linear.form->constant;
    // The form lists unknowns in order of first appearance, so one pass meets them all.
    std::size_t next = 0;
    for (HPyField field : source.operands) {
        if (HPyField_IsNull(field)) {
            continue;
        }
        Handle handle(ctx, HPyField_Load(ctx, constraint, field));
        Operand operand(ctx, handle.get());
        for (const TermObject &term : operand) {
            if (next < merged.size() && term.unknown == merged[next].unknown.get()) {
                operand.copyTerm(ctx, term, merged[next].coefficient, result.handle.get(),
                                 result.object->terms[next]);
                ++next;
            }
        }
    }
    return result.handle.release();
}

} // namespace kiwisolver
