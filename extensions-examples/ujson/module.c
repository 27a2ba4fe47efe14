/* The ujson module: its functions and its exception. */
#include <hpy.h>

#include "arguments.h"
#include "decoder.h"
#include "encoder.h"
#include "objects.h"
#include "reader.h"

/* HPy 0.9's HPyDef macros trip this warning. */
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

static Arguments arguments_of(const HPy *args, size_t nargs, HPy kwnames) {
    return (Arguments){.positional = args,
                       .positional_count = nargs,
                       .keyword_names = kwnames,
                       .keyword_values = HPy_IsNull(kwnames) ? NULL : args + nargs};
}

static HPy decode_arguments(HPyContext *ctx, Arguments arguments) {
    static const char *const names[] = {"obj"};
    HPy document;
    return bind_arguments(ctx, arguments, names, 1, &document) ? decode_document(ctx, document)
                                                               : HPy_NULL;
}

static HPy encode_arguments(HPyContext *ctx, Arguments arguments) {
    Options options;
    HPy value;
    if (!options_open(ctx, arguments, &options, &value)) {
        return HPy_NULL;
    }
    HPy document = encode_document(ctx, value, &options);
    options_close(ctx, &options);
    return document;
}

/* Returns a new handle to a method of the file, which is the last of `count` positional
 * arguments. */
static HPy file_method(HPyContext *ctx, Arguments arguments, size_t count, const char *name) {
    if (arguments.positional_count != count) {
        HPyErr_Format(ctx, ctx->h_TypeError, "function takes exactly %zu argument%s (%zu given)",
                      count, count == 1 ? "" : "s", arguments.positional_count);
        return HPy_NULL;
    }
    HPy method;
    if (!find_attribute(ctx, arguments.positional[count - 1], name, &method)) {
        return HPy_NULL;
    }
    if (HPy_IsNull(method) || !HPyCallable_Check(ctx, method)) {
        HPy_Close(ctx, method);
        fail(ctx, ctx->h_TypeError, "expected file");
        return HPy_NULL;
    }
    return method;
}

HPyDef_METH(loads, "loads", HPyFunc_KEYWORDS, .doc = "Parse JSON from a str or from UTF-8 bytes.")
static HPy loads_impl(HPyContext *ctx, HPy self, const HPy *args, size_t nargs, HPy kwnames) {
    (void)self;
    return decode_arguments(ctx, arguments_of(args, nargs, kwnames));
}

HPyDef_METH(dumps, "dumps", HPyFunc_KEYWORDS, .doc = "Return a value's JSON as a str.")
static HPy dumps_impl(HPyContext *ctx, HPy self, const HPy *args, size_t nargs, HPy kwnames) {
    (void)self;
    return encode_arguments(ctx, arguments_of(args, nargs, kwnames));
}

HPyDef_METH(decode, "decode", HPyFunc_KEYWORDS, .doc = "Another name for loads.")
static HPy decode_impl(HPyContext *ctx, HPy self, const HPy *args, size_t nargs, HPy kwnames) {
    return loads_impl(ctx, self, args, nargs, kwnames);
}

HPyDef_METH(encode, "encode", HPyFunc_KEYWORDS, .doc = "Another name for dumps.")
static HPy encode_impl(HPyContext *ctx, HPy self, const HPy *args, size_t nargs, HPy kwnames) {
    return dumps_impl(ctx, self, args, nargs, kwnames);
}

HPyDef_METH(load, "load", HPyFunc_KEYWORDS, .doc = "Parse the JSON that a file's read() returns.")
static HPy load_impl(HPyContext *ctx, HPy self, const HPy *args, size_t nargs, HPy kwnames) {
    (void)self;
    Arguments arguments = arguments_of(args, nargs, kwnames);
    HPy read = file_method(ctx, arguments, 1, "read");
    if (HPy_IsNull(read)) {
        return HPy_NULL;
    }
    HPy document = HPy_Call(ctx, read, NULL, 0, HPy_NULL);
    HPy_Close(ctx, read);
    if (HPy_IsNull(document)) {
        return HPy_NULL;
    }
    arguments.positional = &document;
    HPy value = decode_arguments(ctx, arguments);
    HPy_Close(ctx, document);
    return value;
}

HPyDef_METH(dump, "dump", HPyFunc_KEYWORDS, .doc = "Pass a value's JSON to a file's write().")
static HPy dump_impl(HPyContext *ctx, HPy self, const HPy *args, size_t nargs, HPy kwnames) {
    (void)self;
    Arguments arguments = arguments_of(args, nargs, kwnames);
    HPy write = file_method(ctx, arguments, 2, "write");
    if (HPy_IsNull(write)) {
        return HPy_NULL;
    }
    arguments.positional_count = 1;
    HPy document = encode_arguments(ctx, arguments);
    HPy answer = HPy_IsNull(document) ? HPy_NULL : HPy_Call(ctx, write, &document, 1, HPy_NULL);
    HPy_Close(ctx, document);
    HPy_Close(ctx, write);
    if (HPy_IsNull(answer)) {
        return HPy_NULL;
    }
    HPy_Close(ctx, answer);
    return HPy_Dup(ctx, ctx->h_None);
}

HPyDef_SLOT(execute, HPy_mod_exec)
static int execute_impl(HPyContext *ctx, HPy module) {
    if (!encoder_prepare(ctx)) {
        return -1;
    }
    HPy error = HPyErr_NewException(ctx, "ujson.JSONDecodeError", ctx->h_ValueError, HPy_NULL);
    if (HPy_IsNull(error)) {
        return -1;
    }
    int status = HPy_SetAttr_s(ctx, module, "JSONDecodeError", error);
    if (status == 0) {
        HPyGlobal_Store(ctx, &json_decode_error, error);
    }
    HPy_Close(ctx, error);
    return status;
}

static HPyDef *definitions[] = {&loads, &dumps, &decode, &encode, &load, &dump, &execute, NULL};
static HPyGlobal *globals[] = {&json_decode_error, &dict_type, NULL};
static HPyModuleDef definition = {
    .doc = "A JSON encoder and decoder with ujson's interface.",
    .defines = definitions,
    .globals = globals,
};

HPy_MODINIT(ujson, definition)
