#include "binding.h"

#include <new>

namespace kiwisolver {
namespace {

[[noreturn]] void failCall(HPyContext *ctx, const char *callee, const char *bound,
                           std::size_t limit, const char *noun, std::size_t given) {
    fail(ctx, ctx->h_TypeError,
         std::string(callee) + " takes " + bound + " " + std::to_string(limit) + " " + noun + " (" +
             std::to_string(given) + " given)");
}

} // namespace

void fail(HPyContext *ctx, HPy type, const std::string &message) {
    HPyErr_SetObject(ctx, type, Handle(ctx, fromText(ctx, message)).get());
    throw PythonError{};
}

void failExpecting(HPyContext *ctx, const char *expected, HPy actual) {
    fail(ctx, ctx->h_TypeError,
         std::string("Expected object of type `") + expected + "`. Got object of type `" +
             typeName(ctx, actual) + "` instead.");
}

void translateException(HPyContext *ctx) noexcept {
    try {
        throw;
    } catch (const PythonError &) {
        // Already pending.
    } catch (const std::bad_alloc &) {
        HPyErr_NoMemory(ctx);
    } catch (const std::exception &error) {
        HPyErr_SetString(ctx, ctx->h_SystemError, error.what());
    } catch (...) {
        HPyErr_SetString(ctx, ctx->h_SystemError, "unexpected C++ exception in kiwisolver");
    }
}

// HPyArg_ParseKeywordsDict words its errors differently from CPython, whose words kiwisolver uses.
Arguments::Arguments(HPyContext *ctx, const HPy *args, HPy_ssize_t nargs, HPy keywords,
                     std::initializer_list<const char *> names, HPy_ssize_t required) {
    const auto count = static_cast<HPy_ssize_t>(names.size());
    HPy_ssize_t keywordCount = HPy_IsNull(keywords) ? 0 : HPy_Length(ctx, keywords);
    if (keywordCount < 0) {
        throw PythonError{};
    }
    if (nargs + keywordCount > count) {
        failCall(ctx, "__new__()", "at most", count, nargs == 0 ? "keyword arguments" : "arguments",
                 nargs + keywordCount);
    }
    for (HPy_ssize_t index = 0; index < nargs; ++index) {
        values_[index] = args[index];
    }

    std::string complaint;
    Handle keys = keywordCount > 0 ? Handle(ctx, HPyDict_Keys(ctx, keywords)) : Handle();
    for (HPy_ssize_t keyIndex = 0; keyIndex < keywordCount; ++keyIndex) {
        Handle key(ctx, HPy_GetItem_i(ctx, keys.get(), keyIndex));
        std::string name = toText(ctx, key.get());
        HPy_ssize_t index = 0;
        while (index < count && name != names.begin()[index]) {
            ++index;
        }
        if (index < nargs) {
            complaint = "argument for __new__() given by name ('" + name + "') and position (" +
                        std::to_string(index + 1) + ")";
        } else if (index < count) {
            byKeyword_[index] = Handle(ctx, HPy_GetItem(ctx, keywords, key.get()));
            values_[index] = byKeyword_[index].get();
        } else if (complaint.empty()) {
            complaint = "'" + name + "' is an invalid keyword argument for __new__()";
        }
    }
    for (HPy_ssize_t index = 0; index < required; ++index) {
        if (!has(index)) {
            fail(ctx, ctx->h_TypeError,
                 std::string("__new__() missing required argument '") + names.begin()[index] +
                     "' (pos " + std::to_string(index + 1) + ")");
        }
    }
    if (!complaint.empty()) {
        fail(ctx, ctx->h_TypeError, complaint);
    }
}

void checkArgumentCount(HPyContext *ctx, std::size_t given, std::size_t least, std::size_t most) {
    if (given < least || given > most) {
        const char *bound = least == most ? "exactly" : given < least ? "at least" : "at most";
        failCall(ctx, "function", bound, given < least ? least : most, "arguments", given);
    }
}

// HPyType_GetName may leave out the module, which messages show for this module's own types.
std::string typeName(HPyContext *ctx, HPy object) {
    Handle type(ctx, HPy_Type(ctx, object));
    const char *utf8 = HPyType_GetName(ctx, type.get());
    if (!utf8) {
        throw PythonError{};
    }
    std::string name = utf8;
    for (HPyGlobal own : {globals.variable, globals.term, globals.expression, globals.constraint,
                          globals.solver, globals.strength}) {
        if (HPy_Is(ctx, type.get(), Handle(ctx, own).get())) {
            return "kiwisolver." + name.substr(name.rfind('.') + 1);
        }
    }
    return name;
}

std::string toText(HPyContext *ctx, HPy object) {
    if (!HPyUnicode_Check(ctx, object)) {
        failExpecting(ctx, "str", object);
    }
    HPy_ssize_t size = 0;
    const char *utf8 = HPyUnicode_AsUTF8AndSize(ctx, object, &size);
    if (!utf8) {
        throw PythonError{};
    }
    return std::string(utf8, size);
}

HPy fromText(HPyContext *ctx, const std::string &text) {
    if (text.find('\0') == std::string::npos) {
        return HPyUnicode_FromString(ctx, text.c_str());
    }
    // HPy has no UTF-8 decoder that takes a length.
    Handle bytes(ctx, HPyBytes_FromStringAndSize(ctx, text.data(), text.size()));
    return HPyUnicode_FromEncodedObject(ctx, bytes.get(), "utf-8", "strict");
}

bool readNumber(HPyContext *ctx, HPy object, double &number) {
    if (HPy_TypeCheck(ctx, object, ctx->h_LongType)) {
        number = HPyLong_AsDouble(ctx, object);
    } else if (HPy_TypeCheck(ctx, object, ctx->h_FloatType)) {
        number = HPyFloat_AsDouble(ctx, object);
    } else {
        return false;
    }
    if (number == -1.0 && HPyErr_Occurred(ctx)) {
        throw PythonError{};
    }
    return true;
}

double toNumber(HPyContext *ctx, HPy object) {
    double number = 0.0;
    if (!readNumber(ctx, object, number)) {
        failExpecting(ctx, "float, int, or long", object);
    }
    return number;
}

double toStrength(HPyContext *ctx, HPy object) {
    if (!HPyUnicode_Check(ctx, object)) {
        return strength::clamp(toNumber(ctx, object), strength::required);
    }
    static constexpr struct {
        const char *name;
        double value;
    } levels[] = {{"weak", strength::weak},
                  {"medium", strength::medium},
                  {"strong", strength::strong},
                  {"required", strength::required}};
    std::string name = toText(ctx, object);
    for (const auto &level : levels) {
        if (name == level.name) {
            return level.value;
        }
    }
    fail(ctx, ctx->h_ValueError,
         "string strength must be 'required', 'strong', 'medium', or 'weak', not '" + name + "'");
}

} // namespace kiwisolver
