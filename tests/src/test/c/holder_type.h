/* A type with more fields than the fast table mirrors, and globals that share places in its cache.
 */
#ifndef HOLDER_TYPE_H
#define HOLDER_TYPE_H

#include "testing.h"

enum { HOLDER_FIELDS = 11, GLOBAL_COUNT = 70 };

typedef struct {
    HPyField fields[HOLDER_FIELDS];
} Holder;

HPyType_HELPERS(Holder)

HPyDef_SLOT(holder_traverse, HPy_tp_traverse)
static int holder_traverse_impl(void *data, HPyFunc_visitproc visit, void *arg) {
    for (int i = 0; i < HOLDER_FIELDS; i++)
        HPy_VISIT(&((Holder *)data)->fields[i]);
    return 0;
}

HPyDef_MEMBER(holder_first, "first", HPyMember_OBJECT, offsetof(Holder, fields))

static HPyDef *holder_definitions[] = {&holder_traverse, &holder_first, NULL};
static HPyType_Spec holder_spec = {.name = "holders.Holder",
                                   .basicsize = sizeof(Holder),
                                   .flags = HPy_TPFLAGS_DEFAULT | HPy_TPFLAGS_HAVE_GC,
                                   .defines = holder_definitions};

static HPyGlobal globals[GLOBAL_COUNT];
static HPyGlobal *listed_globals[GLOBAL_COUNT + 1];

__attribute__((constructor)) static void list_globals(void) {
    for (int i = 0; i < GLOBAL_COUNT; i++)
        listed_globals[i] = &globals[i];
}

/* As MODULE, and lists the globals. */
#define MODULE_WITH_GLOBALS(name, ...)                                                             \
    static HPyDef *name##_definitions[] = {__VA_ARGS__, NULL};                                     \
    static HPyModuleDef name##_module = {.defines = name##_definitions,                            \
                                         .globals = listed_globals};                               \
    HPy_MODINIT(name, name##_module)

#endif
