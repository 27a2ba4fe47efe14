/* Gives a test extension `make_type`, which fills a spec at run time from named definitions. */
#ifndef TYPE_MAKER_H
#define TYPE_MAKER_H

#include "testing.h"

#include <stdlib.h>
#include <string.h>

/* HPy 0.9 lacks HPy_tp_descr_get and the shape of dicts. */
#ifdef HPY_ABI_H
#define NEWER_THAN_HPY_0_9
#endif

typedef struct {
    const char *name;
    HPyDef *definition;
} NamedDefinition;

#define NAMED(definition) {#definition, &definition},

enum { MAX_DEFINITIONS = 64, MAX_PARAMETERS = 8 };

/* Never freed: a type may refer to its spec for as long as the process lives. */
typedef struct {
    HPyType_Spec spec;
    HPyDef *defines[MAX_DEFINITIONS + 1];
    char name[64];
    char doc[256];
} LastingSpec;

/* `names` are separated by spaces, and `known` ends with a zeroed entry. */
static bool choose_definitions(HPyContext *ctx, const NamedDefinition *known, const char *names,
                               HPyDef **chosen) {
    while (*names != '\0') {
        size_t length = strcspn(names, " ");
        const NamedDefinition *entry = known;
        while (entry->name != NULL &&
               (strlen(entry->name) != length || strncmp(entry->name, names, length) != 0))
            entry++;
        if (entry->name == NULL) {
            HPyErr_Format(ctx, ctx->h_NameError, "no definition at '%s'", names);
            return false;
        }
        *chosen++ = entry->definition;
        names += length + (names[length] == ' ');
    }
    return true;
}

/* HPy 0.9's keyword parser cannot leave out an optional "s". */
static const char *text_of(HPyContext *ctx, HPy nullable) {
    return HPy_IsNull(nullable) ? "" : HPyUnicode_AsUTF8AndSize(ctx, nullable, NULL);
}

/* make_type(name, definitions="", *, base, base2, bases, metatype, metatype2, size, itemsize,
 *           flags, shape, doc). `flags` is added to the default ones, and is BASETYPE if absent. */
static HPy make_type_from(HPyContext *ctx, const NamedDefinition *known, int size, const HPy *args,
                          size_t nargs, HPy kwnames) {
    static const char *keywords[] = {"name",     "definitions", "base", "base2",    "bases",
                                     "metatype", "metatype2",   "size", "itemsize", "flags",
                                     "shape",    "doc",         NULL};
    static const HPyType_SpecParam_Kind kinds[] = {
        HPyType_SpecParam_Base, HPyType_SpecParam_Base, HPyType_SpecParam_BasesTuple,
        HPyType_SpecParam_Metaclass, HPyType_SpecParam_Metaclass};
    HPy name, definitions = HPy_NULL, doc = HPy_NULL, given[5] = {HPy_NULL};
    int itemsize = 0, shape = HPyType_BuiltinShape_Object;
    unsigned long flags = HPy_TPFLAGS_BASETYPE;
    HPyTracker tracker;
    if (!HPyArg_ParseKeywords(ctx, &tracker, args, nargs, kwnames, "O|O$OOOOOiikiO", keywords,
                              &name, &definitions, &given[0], &given[1], &given[2], &given[3],
                              &given[4], &size, &itemsize, &flags, &shape, &doc))
        return HPy_NULL;

    HPyType_SpecParam parameters[MAX_PARAMETERS] = {{0}};
    for (size_t i = 0, count = 0; i < sizeof given / sizeof *given; i++)
        if (!HPy_IsNull(given[i]))
            parameters[count++] = (HPyType_SpecParam){kinds[i], given[i]};

    LastingSpec *lasting = calloc(1, sizeof *lasting);
    lasting->spec = (HPyType_Spec){
        .name = strncat(lasting->name, text_of(ctx, name), sizeof lasting->name - 1),
        .basicsize = size,
        .itemsize = itemsize,
        .flags = HPy_TPFLAGS_DEFAULT | flags,
        .builtin_shape = (HPyType_BuiltinShape)shape,
        .defines = lasting->defines,
        .doc = HPy_IsNull(doc) ? NULL
                               : strncat(lasting->doc, text_of(ctx, doc), sizeof lasting->doc - 1),
    };
    HPy type = choose_definitions(ctx, known, text_of(ctx, definitions), lasting->defines)
                   ? HPyType_FromSpec(ctx, &lasting->spec, parameters)
                   : HPy_NULL;
    HPyTracker_Close(ctx, tracker);
    return type;
}

#endif
