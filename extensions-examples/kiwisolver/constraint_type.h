// The type Constraint. Part of module.cpp.
#pragma once

#include "algebra.h"
#include "text.h"

namespace kiwisolver {

static Relation toRelation(HPyContext *ctx, HPy object) {
    std::string text = toText(ctx, object);
    for (Relation relation : {Relation::Equal, Relation::AtMost, Relation::AtLeast}) {
        if (text == spelling(relation)) {
            return relation;
        }
    }
    fail(ctx, ctx->h_ValueError,
         "relational operator must be '==', '<=', or '>=', not '" + text + "'");
}

// As in kiwisolver 1.4.4, only equations are given a tolerance.
static bool isViolated(const LinearConstraint &constraint) {
    constexpr double equationTolerance = 1e-8;
    double sum = constraint.form->constant;
    for (const LinearTerm &term : constraint.form->terms) {
        sum += term.coefficient * term.unknown->value;
    }
    if (constraint.relation == Relation::Equal) {
        return !(-equationTolerance < sum && sum < equationTolerance);
    }
    return constraint.relation == Relation::AtMost ? sum > 0.0 : sum < 0.0;
}

HPyDef_SLOT(constraintNew, HPy_tp_new)
static HPy constraintNew_impl(HPyContext *ctx, HPy type, const HPy *args, HPy_ssize_t nargs,
                              HPy keywords) {
    return guarded(ctx, [&] {
        Arguments arguments(ctx, args, nargs, keywords, {"expression", "op", "strength"}, 2);
        checkedStructOf<ExpressionObject>(ctx, arguments[0], globals.expression, "Expression");
        Relation relation = toRelation(ctx, arguments[1]);
        double level = arguments.has(2) ? toStrength(ctx, arguments[2]) : strength::required;
        return newConstraint(ctx, type, arguments[0], relation, level);
    });
}

HPyDef_SLOT(constraintTraverse, HPy_tp_traverse)
static int constraintTraverse_impl(void *data, HPyFunc_visitproc visit, void *arg) {
    auto *constraint = static_cast<ConstraintObject *>(data);
    HPy_VISIT(&constraint->operands[0]);
    HPy_VISIT(&constraint->operands[1]);
    HPy_VISIT(&constraint->expression);
    return 0;
}

HPyDef_SLOT(constraintDestroy, HPy_tp_destroy)
static void constraintDestroy_impl(void *data) {
    Shared<LinearForm>::release(static_cast<ConstraintObject *>(data)->linear.form);
}

HPyDef_SLOT(constraintRepr, HPy_tp_repr)
static HPy constraintRepr_impl(HPyContext *ctx, HPy self) {
    return guarded(ctx, [&] {
        const LinearConstraint &constraint = structOf<ConstraintObject>(ctx, self).linear;
        std::string text;
        appendConstraint(text, constraint);
        return fromText(ctx, text.append(isViolated(constraint) ? " (VIOLATED)" : ""));
    });
}

HPyDef_SLOT(constraintOr, HPy_nb_or)
static HPy constraintOr_impl(HPyContext *ctx, HPy left, HPy right) {
    return guarded(ctx, [&] {
        bool constraintFirst = isInstance(ctx, left, globals.constraint);
        double level = toStrength(ctx, constraintFirst ? right : left);
        return withStrength(ctx, constraintFirst ? left : right, level);
    });
}

HPyDef_METH(constraintExpression, "expression", HPyFunc_NOARGS,
            .doc = "Return the Expression compared with zero, like terms merged.")
static HPy constraintExpression_impl(HPyContext *ctx, HPy self) {
    return guarded(ctx, [&] {
        auto &constraint = structOf<ConstraintObject>(ctx, self);
        if (HPyField_IsNull(constraint.expression)) {
            Handle expression(ctx, newReducedExpression(ctx, self));
            HPyField_Store(ctx, self, &constraint.expression, expression.get());
        }
        return HPyField_Load(ctx, self, constraint.expression);
    });
}

HPyDef_METH(constraintOp, "op", HPyFunc_NOARGS, .doc = "Return '==', '<=' or '>='.")
static HPy constraintOp_impl(HPyContext *ctx, HPy self) {
    return guarded(ctx, [&] {
        return HPyUnicode_FromString(
            ctx, spelling(structOf<ConstraintObject>(ctx, self).linear.relation));
    });
}

HPyDef_METH(constraintStrength, "strength", HPyFunc_NOARGS,
            .doc = "Return the strength as a number.")
static HPy constraintStrength_impl(HPyContext *ctx, HPy self) {
    return guarded(ctx, [&] {
        return HPyFloat_FromDouble(ctx, structOf<ConstraintObject>(ctx, self).linear.strength);
    });
}

HPyDef_METH(constraintViolated, "violated", HPyFunc_NOARGS,
            .doc = "Tell whether the variables' values break the constraint.")
static HPy constraintViolated_impl(HPyContext *ctx, HPy self) {
    return guarded(ctx, [&] {
        return HPyBool_FromBool(ctx, isViolated(structOf<ConstraintObject>(ctx, self).linear));
    });
}

static HPyDef *constraintDefines[] = {&constraintNew,  &constraintTraverse, &constraintDestroy,
                                      &constraintRepr, &constraintOr,       &constraintExpression,
                                      &constraintOp,   &constraintStrength, &constraintViolated,
                                      nullptr};

static HPyType_Spec constraintSpec = typeSpec(
    "kiwisolver.Constraint", sizeof(ConstraintObject), collectedTypeFlags, constraintDefines,
    "Constraint(expression, op, strength='required'): a relation to zero.");

} // namespace kiwisolver
