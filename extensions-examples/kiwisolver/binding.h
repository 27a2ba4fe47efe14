// HPy from C++: handles that close themselves, errors as exceptions, and argument checks.
#pragma once

#include "model.h"

#include <hpy.h>

#include <initializer_list>

namespace kiwisolver {

// The module's types and exceptions. module.cpp registers and fills each of them.
struct Globals {
    HPyGlobal variable, term, expression, constraint, solver, strength;
    HPyGlobal badRequiredStrength, duplicateConstraint, duplicateEditVariable, unknownConstraint,
        unknownEditVariable, unsatisfiableConstraint;
};
extern Globals globals;

constexpr unsigned long collectedTypeFlags =
    HPy_TPFLAGS_DEFAULT | HPy_TPFLAGS_BASETYPE | HPy_TPFLAGS_HAVE_GC;

constexpr HPyType_Spec typeSpec(const char *name, int size, unsigned long flags, HPyDef **defines,
                                const char *doc) {
    return {name, size, 0, flags, HPyType_BuiltinShape_Object, nullptr, defines, doc};
}

// Thrown once a Python error is pending.
struct PythonError {};

[[noreturn]] void fail(HPyContext *ctx, HPy type, const std::string &message);
[[noreturn]] void failExpecting(HPyContext *ctx, const char *expected, HPy actual);
// Turns the C++ exception being handled into a pending Python error.
void translateException(HPyContext *ctx) noexcept;

// Every entry point that can throw runs inside this, so no C++ exception reaches the host.
template <typename Body> HPy guarded(HPyContext *ctx, Body body) noexcept {
    try {
        return body();
    } catch (...) {
        translateException(ctx);
        return HPy_NULL;
    }
}

// Owns the result of an API call, and throws PythonError if that call failed.
class Handle {
  public:
    Handle() : ctx_(nullptr), handle_(HPy_NULL) {}
    Handle(HPyContext *ctx, HPy result) : ctx_(ctx), handle_(result) {
        if (HPy_IsNull(result)) {
            throw PythonError{};
        }
    }
    Handle(HPyContext *ctx, HPyGlobal global) : Handle(ctx, HPyGlobal_Load(ctx, global)) {}
    Handle(Handle &&other) noexcept : ctx_(other.ctx_), handle_(other.release()) {}
    Handle &operator=(Handle other) noexcept {
        std::swap(ctx_, other.ctx_);
        std::swap(handle_, other.handle_);
        return *this;
    }
    ~Handle() {
        if (!HPy_IsNull(handle_)) {
            HPy_Close(ctx_, handle_);
        }
    }

    HPy get() const noexcept {
        return handle_;
    }
    HPy release() noexcept {
        HPy handle = handle_;
        handle_ = HPy_NULL;
        return handle;
    }

  private:
    HPyContext *ctx_;
    HPy handle_;
};

// The arguments of a constructor, matched to at most three names. An omitted one is HPy_NULL.
class Arguments {
  public:
    Arguments(HPyContext *ctx, const HPy *args, HPy_ssize_t nargs, HPy keywords,
              std::initializer_list<const char *> names, HPy_ssize_t required);

    HPy operator[](std::size_t index) const {
        return values_[index];
    }
    bool has(std::size_t index) const {
        return !HPy_IsNull(values_[index]);
    }

  private:
    HPy values_[3] = {};
    Handle byKeyword_[3];
};

void checkArgumentCount(HPyContext *ctx, std::size_t given, std::size_t least, std::size_t most);

inline bool isInstance(HPyContext *ctx, HPy object, HPyGlobal type) {
    return HPy_TypeCheck(ctx, object, Handle(ctx, type).get()) != 0;
}

std::string typeName(HPyContext *ctx, HPy object);
std::string toText(HPyContext *ctx, HPy object);
HPy fromText(HPyContext *ctx, const std::string &text);
// Returns false for anything but a float or an int.
bool readNumber(HPyContext *ctx, HPy object, double &number);
double toNumber(HPyContext *ctx, HPy object);
// Accepts a number or a strength's name, and clamps the result.
double toStrength(HPyContext *ctx, HPy object);

} // namespace kiwisolver
