// The structs of Variable, Term, Expression and Constraint instances.
//
// The host hands each out zeroed, and may traverse or destroy it in that state. tp_destroy frees
// what the struct owns and follows no borrowed pointer, so dead objects may go in any order.
#pragma once

#include "binding.h"

namespace kiwisolver {

struct VariableObject {
    Unknown *unknown; // One share.
    HPyField context;

    bool isInitialised() const {
        return unknown != nullptr;
    }
};

// Also an element of an Expression, so that arithmetic makes one object however many terms it has.
struct TermObject {
    Unknown *unknown; // Borrowed from `variable`, to read without loading the field.
    double coefficient;
    HPyField variable;

    bool isInitialised() const {
        return unknown != nullptr;
    }
};

struct ExpressionObject {
    TermObject *terms; // Owned. Its fields belong to the Expression.
    std::size_t count;
    double constant;
    HPyField termTuple; // Made when first asked for.

    bool isInitialised() const {
        return true;
    }
};

// Few constraints are ever asked for their Expression. Until then they keep only the operands
// that they were made from, in which the Variable objects can be found.
struct ConstraintObject {
    LinearConstraint linear; // Holds one share of its form.
    HPyField operands[2];
    HPyField expression;

    bool isInitialised() const {
        return linear.form != nullptr;
    }
};

// All the types have the default shape, so one accessor serves them.
struct AnyObject;
HPyType_HELPERS(AnyObject)

// Valid while the handle is open. Some hosts can make an instance without calling its tp_new.
template <typename Object> Object &structOf(HPyContext *ctx, HPy instance) {
    auto *object = reinterpret_cast<Object *>(AnyObject_AsStruct(ctx, instance));
    if (!object->isInitialised()) {
        fail(ctx, ctx->h_TypeError, "kiwisolver object was not made by its type's __new__");
    }
    return *object;
}

template <typename Object>
Object &checkedStructOf(HPyContext *ctx, HPy object, HPyGlobal type, const char *name) {
    if (!isInstance(ctx, object, type)) {
        failExpecting(ctx, name, object);
    }
    return structOf<Object>(ctx, object);
}

// A new instance and its zeroed struct.
template <typename Object> struct Fresh {
    Object *object = nullptr;
    Handle handle;

    Fresh(HPyContext *ctx, HPy type) : handle(ctx, HPy_New(ctx, type, &object)) {}
    Fresh(HPyContext *ctx, HPyGlobal type) : Fresh(ctx, Handle(ctx, type).get()) {}
};

} // namespace kiwisolver
