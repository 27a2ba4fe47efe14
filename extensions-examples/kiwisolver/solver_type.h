// The type Solver. Part of module.cpp.
#pragma once

#include "objects.h"
#include "solver.h"

#include <cstdio>

namespace kiwisolver {
namespace {

struct SolverObject {
    Solver *solver; // Owned. Null until first used, and after a reset.

    bool isInitialised() const {
        return true;
    }
};

// Call this after converting arguments: it must not be held while the host could run a reset.
Solver &solverOf(HPyContext *ctx, HPy self) {
    auto &object = structOf<SolverObject>(ctx, self);
    if (!object.solver) {
        object.solver = new Solver;
    }
    return *object.solver;
}

const LinearConstraint &toConstraint(HPyContext *ctx, HPy object) {
    return checkedStructOf<ConstraintObject>(ctx, object, globals.constraint, "Constraint").linear;
}

Unknown *toUnknown(HPyContext *ctx, HPy object) {
    return checkedStructOf<VariableObject>(ctx, object, globals.variable, "Variable").unknown;
}

HPy raiseAbout(HPyContext *ctx, HPyGlobal type, HPy subject) {
    HPyErr_SetObject(ctx, Handle(ctx, type).get(), subject);
    return HPy_NULL;
}

// Returns None, or raises what the outcome means for the Constraint or Variable concerned.
HPy report(HPyContext *ctx, Outcome outcome, HPy subject) {
    if (outcome == Outcome::Done) {
        return HPy_Dup(ctx, ctx->h_None);
    }
    bool edit = isInstance(ctx, subject, globals.variable);
    switch (outcome) {
    case Outcome::Duplicate:
        return raiseAbout(ctx, edit ? globals.duplicateEditVariable : globals.duplicateConstraint,
                          subject);
    case Outcome::Absent:
        return raiseAbout(ctx, edit ? globals.unknownEditVariable : globals.unknownConstraint,
                          subject);
    case Outcome::Unsatisfiable:
        return raiseAbout(ctx, globals.unsatisfiableConstraint, subject);
    case Outcome::NotFinite:
        fail(ctx, ctx->h_ValueError,
             edit ? "a suggested value must be finite"
                  : "a constraint's coefficients and constant must be finite");
    case Outcome::Overflowed:
        fail(ctx, ctx->h_OverflowError, "the system's numbers are too large for a float");
    default:
        fail(ctx, ctx->h_RuntimeError, "the system is too badly scaled to solve with floats");
    }
}

} // namespace

HPyDef_SLOT(solverNew, HPy_tp_new)
static HPy solverNew_impl(HPyContext *ctx, HPy type, const HPy *, HPy_ssize_t nargs, HPy keywords) {
    return guarded(ctx, [&] {
        HPy_ssize_t keywordCount = HPy_IsNull(keywords) ? 0 : HPy_Length(ctx, keywords);
        if (keywordCount < 0) {
            throw PythonError{};
        }
        if (nargs + keywordCount > 0) {
            fail(ctx, ctx->h_TypeError, "Solver.__new__ takes no arguments");
        }
        return Fresh<SolverObject>(ctx, type).handle.release();
    });
}

HPyDef_SLOT(solverDestroy, HPy_tp_destroy)
static void solverDestroy_impl(void *data) {
    delete static_cast<SolverObject *>(data)->solver;
}

HPyDef_METH(solverAddConstraint, "addConstraint", HPyFunc_O,
            .doc = "Add a Constraint. A failure leaves the solver as it was.")
static HPy solverAddConstraint_impl(HPyContext *ctx, HPy self, HPy argument) {
    return guarded(ctx, [&] {
        const LinearConstraint &constraint = toConstraint(ctx, argument);
        return report(ctx, solverOf(ctx, self).addConstraint(constraint), argument);
    });
}

HPyDef_METH(solverRemoveConstraint, "removeConstraint", HPyFunc_O, .doc = "Remove a Constraint.")
static HPy solverRemoveConstraint_impl(HPyContext *ctx, HPy self, HPy argument) {
    return guarded(ctx, [&] {
        const LinearConstraint &constraint = toConstraint(ctx, argument);
        return report(ctx, solverOf(ctx, self).removeConstraint(constraint), argument);
    });
}

HPyDef_METH(solverHasConstraint, "hasConstraint", HPyFunc_O,
            .doc = "Tell whether a Constraint has been added.")
static HPy solverHasConstraint_impl(HPyContext *ctx, HPy self, HPy argument) {
    return guarded(ctx, [&] {
        const LinearConstraint &constraint = toConstraint(ctx, argument);
        return HPyBool_FromBool(ctx, solverOf(ctx, self).hasConstraint(constraint));
    });
}

HPyDef_METH(solverAddEditVariable, "addEditVariable", HPyFunc_VARARGS,
            .doc = "addEditVariable(variable, strength): allow suggestions for a Variable.")
static HPy solverAddEditVariable_impl(HPyContext *ctx, HPy self, const HPy *args, size_t nargs) {
    return guarded(ctx, [&] {
        checkArgumentCount(ctx, nargs, 2, 2);
        Unknown *unknown = toUnknown(ctx, args[0]);
        double level = toStrength(ctx, args[1]);
        if (level == strength::required && !solverOf(ctx, self).hasEditVariable(unknown)) {
            fail(ctx, Handle(ctx, globals.badRequiredStrength).get(),
                 "A required strength cannot be used in this context.");
        }
        return report(ctx, solverOf(ctx, self).addEditVariable(unknown, level), args[0]);
    });
}

HPyDef_METH(solverRemoveEditVariable, "removeEditVariable", HPyFunc_O,
            .doc = "Remove an edit variable and its suggestion.")
static HPy solverRemoveEditVariable_impl(HPyContext *ctx, HPy self, HPy argument) {
    return guarded(ctx, [&] {
        Unknown *unknown = toUnknown(ctx, argument);
        return report(ctx, solverOf(ctx, self).removeEditVariable(unknown), argument);
    });
}

HPyDef_METH(solverHasEditVariable, "hasEditVariable", HPyFunc_O,
            .doc = "Tell whether a Variable is an edit variable.")
static HPy solverHasEditVariable_impl(HPyContext *ctx, HPy self, HPy argument) {
    return guarded(ctx, [&] {
        Unknown *unknown = toUnknown(ctx, argument);
        return HPyBool_FromBool(ctx, solverOf(ctx, self).hasEditVariable(unknown));
    });
}

HPyDef_METH(solverSuggestValue, "suggestValue", HPyFunc_VARARGS,
            .doc = "suggestValue(variable, value): pull an edit variable toward a value.")
static HPy solverSuggestValue_impl(HPyContext *ctx, HPy self, const HPy *args, size_t nargs) {
    return guarded(ctx, [&] {
        checkArgumentCount(ctx, nargs, 2, 2);
        Unknown *unknown = toUnknown(ctx, args[0]);
        double value = toNumber(ctx, args[1]);
        return report(ctx, solverOf(ctx, self).suggestValue(unknown, value), args[0]);
    });
}

HPyDef_METH(solverUpdateVariables, "updateVariables", HPyFunc_NOARGS,
            .doc = "Write the solution to the Variables.")
static HPy solverUpdateVariables_impl(HPyContext *ctx, HPy self) {
    return guarded(ctx, [&] {
        solverOf(ctx, self).updateVariables();
        return HPy_Dup(ctx, ctx->h_None);
    });
}

HPyDef_METH(solverReset, "reset", HPyFunc_NOARGS,
            .doc = "Remove all constraints and edit variables.")
static HPy solverReset_impl(HPyContext *ctx, HPy self) {
    return guarded(ctx, [&] {
        auto &object = structOf<SolverObject>(ctx, self);
        delete object.solver;
        object.solver = nullptr;
        return HPy_Dup(ctx, ctx->h_None);
    });
}

HPyDef_METH(solverDumps, "dumps", HPyFunc_NOARGS, .doc = "Return the solver's state as text.")
static HPy solverDumps_impl(HPyContext *ctx, HPy self) {
    return guarded(ctx, [&] { return fromText(ctx, solverOf(ctx, self).describe()); });
}

HPyDef_METH(solverDump, "dump", HPyFunc_NOARGS,
            .doc = "Write dumps() to the process's standard output.")
static HPy solverDump_impl(HPyContext *ctx, HPy self) {
    return guarded(ctx, [&] {
        std::string text = solverOf(ctx, self).describe();
        if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() ||
            std::fflush(stdout) != 0) {
            HPyErr_SetFromErrno(ctx, ctx->h_OSError);
            throw PythonError{};
        }
        return HPy_Dup(ctx, ctx->h_None);
    });
}

static HPyDef *solverDefines[] = {&solverNew,
                                  &solverDestroy,
                                  &solverAddConstraint,
                                  &solverRemoveConstraint,
                                  &solverHasConstraint,
                                  &solverAddEditVariable,
                                  &solverRemoveEditVariable,
                                  &solverHasEditVariable,
                                  &solverSuggestValue,
                                  &solverUpdateVariables,
                                  &solverReset,
                                  &solverDumps,
                                  &solverDump,
                                  nullptr};

static HPyType_Spec solverSpec =
    typeSpec("kiwisolver.Solver", sizeof(SolverObject), HPy_TPFLAGS_DEFAULT | HPy_TPFLAGS_BASETYPE,
             solverDefines, "Solver(): an incremental solver of linear constraints.");

} // namespace kiwisolver
