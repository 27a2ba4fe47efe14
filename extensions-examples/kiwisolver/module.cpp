// The module: its types, its exceptions and the `strength` object.
// The types are defined in headers, because each translation unit adds to the compile time.
#include "constraint_type.h"
#include "solver_type.h"
#include "symbolic_types.h"

namespace kiwisolver {

Globals globals;

HPyDef_GET(strengthWeak, "weak")
static HPy strengthWeak_get(HPyContext *ctx, HPy, void *) {
    return HPyFloat_FromDouble(ctx, strength::weak);
}

HPyDef_GET(strengthMedium, "medium")
static HPy strengthMedium_get(HPyContext *ctx, HPy, void *) {
    return HPyFloat_FromDouble(ctx, strength::medium);
}

HPyDef_GET(strengthStrong, "strong")
static HPy strengthStrong_get(HPyContext *ctx, HPy, void *) {
    return HPyFloat_FromDouble(ctx, strength::strong);
}

HPyDef_GET(strengthRequired, "required")
static HPy strengthRequired_get(HPyContext *ctx, HPy, void *) {
    return HPyFloat_FromDouble(ctx, strength::required);
}

HPyDef_METH(strengthCreate, "create", HPyFunc_VARARGS,
            .doc = "create(strong, medium, weak, weight=1.0): mix a strength from three levels.")
static HPy strengthCreate_impl(HPyContext *ctx, HPy, const HPy *args, size_t nargs) {
    return guarded(ctx, [&] {
        checkArgumentCount(ctx, nargs, 3, 4);
        double amounts[] = {0.0, 0.0, 0.0, 1.0};
        for (size_t index = 0; index < nargs; ++index) {
            amounts[index] = toNumber(ctx, args[index]);
        }
        auto level = [&](int index) {
            return strength::clamp(amounts[index] * amounts[3], 1000.0);
        };
        return HPyFloat_FromDouble(ctx, level(0) * strength::strong + level(1) * strength::medium +
                                            level(2) * strength::weak);
    });
}

static HPyDef *strengthDefines[] = {&strengthWeak,     &strengthMedium, &strengthStrong,
                                    &strengthRequired, &strengthCreate, nullptr};

static HPyType_Spec strengthSpec =
    typeSpec("kiwisolver.Strength", 0, HPy_TPFLAGS_DEFAULT, strengthDefines,
             "The named strengths, and a way to mix them.");

static void publish(HPyContext *ctx, HPy module, const char *name, const Handle &value) {
    if (HPy_SetAttr_s(ctx, module, name, value.get()) < 0) {
        throw PythonError{};
    }
}

static Handle createType(HPyContext *ctx, HPyType_Spec &spec, HPyGlobal &global) {
    Handle type(ctx, HPyType_FromSpec(ctx, &spec, nullptr));
    HPyGlobal_Store(ctx, &global, type.get());
    return type;
}

static void addException(HPyContext *ctx, HPy module, const char *name, HPyGlobal &global) {
    std::string qualified = std::string("kiwisolver.") + name;
    Handle type(ctx, HPyErr_NewException(ctx, qualified.c_str(), HPy_NULL, HPy_NULL));
    HPyGlobal_Store(ctx, &global, type.get());
    publish(ctx, module, name, type);
}

HPyDef_SLOT(moduleExec, HPy_mod_exec)
static int moduleExec_impl(HPyContext *ctx, HPy module) {
    try {
        publish(ctx, module, "Variable", createType(ctx, variableSpec, globals.variable));
        publish(ctx, module, "Term", createType(ctx, termSpec, globals.term));
        publish(ctx, module, "Expression", createType(ctx, expressionSpec, globals.expression));
        publish(ctx, module, "Constraint", createType(ctx, constraintSpec, globals.constraint));
        publish(ctx, module, "Solver", createType(ctx, solverSpec, globals.solver));
        Handle strengthType = createType(ctx, strengthSpec, globals.strength);
        publish(ctx, module, "strength",
                Handle(ctx, HPyType_GenericNew(ctx, strengthType.get(), nullptr, 0, HPy_NULL)));
        addException(ctx, module, "BadRequiredStrength", globals.badRequiredStrength);
        addException(ctx, module, "DuplicateConstraint", globals.duplicateConstraint);
        addException(ctx, module, "DuplicateEditVariable", globals.duplicateEditVariable);
        addException(ctx, module, "UnknownConstraint", globals.unknownConstraint);
        addException(ctx, module, "UnknownEditVariable", globals.unknownEditVariable);
        addException(ctx, module, "UnsatisfiableConstraint", globals.unsatisfiableConstraint);
        return 0;
    } catch (...) {
        translateException(ctx);
        return -1;
    }
}

static HPyDef *moduleDefines[] = {&moduleExec, nullptr};

static HPyGlobal *moduleGlobals[] = {&globals.variable,
                                     &globals.term,
                                     &globals.expression,
                                     &globals.constraint,
                                     &globals.solver,
                                     &globals.strength,
                                     &globals.badRequiredStrength,
                                     &globals.duplicateConstraint,
                                     &globals.duplicateEditVariable,
                                     &globals.unknownConstraint,
                                     &globals.unknownEditVariable,
                                     &globals.unsatisfiableConstraint,
                                     nullptr};

static HPyModuleDef moduleDefinition = {
    "An incremental solver of linear constraints, with kiwisolver's interface.", 0, nullptr,
    moduleDefines, moduleGlobals};

} // namespace kiwisolver

extern "C" {
HPy_MODINIT(kiwisolver, kiwisolver::moduleDefinition)
}
