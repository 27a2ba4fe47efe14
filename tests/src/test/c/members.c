/* A type with a member of every kind, and with getters and setters. */
#include "testing.h"

#include <stddef.h>
#include <string.h>

/* The narrow members are neighbours, so a write that is too wide shows. */
typedef struct {
    char byte;
    unsigned char ubyte;
    char boolean;
    char character;
    short short_;
    unsigned short ushort;
    int int_;
    unsigned uint;
    float float_;
    char inplace[4];
    long long_;
    unsigned long ulong;
    long long longlong;
    unsigned long long ulonglong;
    HPy_ssize_t ssize;
    double double_;
    const char *string;
    HPyField object;
    HPyField object_ex;
} Members;
HPyType_HELPERS(Members)

/* clang-format off */
#define EACH_MEMBER(X) \
    X(byte, BYTE) X(ubyte, UBYTE) X(boolean, BOOL) X(character, CHAR) X(short_, SHORT) \
    X(ushort, USHORT) X(int_, INT) X(uint, UINT) X(float_, FLOAT) X(inplace, STRING_INPLACE) \
    X(long_, LONG) X(ulong, ULONG) X(longlong, LONGLONG) X(ulonglong, ULONGLONG) \
    X(ssize, HPYSSIZET) X(double_, DOUBLE) X(string, STRING) X(object, OBJECT) \
    X(object_ex, OBJECT_EX)
#define DEFINE(name, type) \
    HPyDef_MEMBER(name##_member, #name, HPyMember_##type, offsetof(Members, name))
#define LIST(name, type) &name##_member,
EACH_MEMBER(DEFINE)
/* clang-format on */

HPyDef_MEMBER(nothing, "nothing", HPyMember_NONE, 0)
HPyDef_MEMBER(frozen, "frozen", HPyMember_INT, offsetof(Members, int_), .readonly = 1,
              .doc = "Cannot be set.")

/* `long_` times the closure. Deleting it gives -1. */
static HPy get_scaled(HPyContext *ctx, HPy self, void *closure) {
    return HPyLong_FromLong(ctx, Members_AsStruct(ctx, self)->long_ * (long)closure);
}

static int set_scaled(HPyContext *ctx, HPy self, HPy value, void *closure) {
    long scaled = HPy_IsNull(value) ? -(long)closure : HPyLong_AsLong(ctx, value);
    if (HPyErr_Occurred(ctx))
        return -1;
    Members_AsStruct(ctx, self)->long_ = scaled / (long)closure;
    return 0;
}

HPyDef_GETSET_IMPL(tens, "tens", get_scaled, set_scaled, .doc = "Tenfold.", .closure = (void *)10)

HPyDef_GET(hundreds, "hundreds", .closure = (void *)100)
static HPy hundreds_get(HPyContext *ctx, HPy self, void *closure) {
    return get_scaled(ctx, self, closure);
}

HPyDef_SET(halves, "halves", .closure = (void *)2)
static int halves_set(HPyContext *ctx, HPy self, HPy value, void *closure) {
    return set_scaled(ctx, self, value, closure);
}

/* Points `string` at valid UTF-8, or at invalid UTF-8 if the argument is false. */
ONE_ARG(fill_text) {
    Members *members = Members_AsStruct(ctx, self);
    bool valid = HPy_IsTrue(ctx, arg);
    members->string = valid ? "caf\xc3\xa9" : "\xff";
    members->character = valid ? 'c' : (char)0xE9;
    strcpy(members->inplace, "abc");
    return none(ctx);
}

/* The narrow members and the field, as C sees them. */
NOARGS(seen_from_c) {
    Members *m = Members_AsStruct(ctx, self);
    HPy object = HPyField_IsNull(m->object) ? none(ctx) : HPyField_Load(ctx, self, m->object);
    HPy seen = HPy_BuildValue(ctx, "(iiiiiiiIdO)", (signed char)m->byte, m->ubyte, m->boolean,
                              m->character, m->short_, m->ushort, m->int_, m->uint,
                              (double)m->float_, object);
    HPy_Close(ctx, object);
    return seen;
}

HPyDef_SLOT(traverse, HPy_tp_traverse)
static int traverse_impl(void *self, HPyFunc_visitproc visit, void *arg) {
    HPy_VISIT(&((Members *)self)->object);
    HPy_VISIT(&((Members *)self)->object_ex);
    return 0;
}

static HPyDef *definitions[] = {EACH_MEMBER(LIST) & nothing,
                                &frozen,
                                &tens,
                                &hundreds,
                                &halves,
                                &fill_text,
                                &seen_from_c,
                                &traverse,
                                NULL};
static HPyType_Spec spec = {
    .name = "members.Members",
    .basicsize = sizeof(Members),
    .flags = HPy_TPFLAGS_DEFAULT | HPy_TPFLAGS_BASETYPE | HPy_TPFLAGS_HAVE_GC,
    .defines = definitions,
};

HPyDef_SLOT(add_type, HPy_mod_exec)
static int add_type_impl(HPyContext *ctx, HPy module) {
    return HPyHelpers_AddType(ctx, module, "Members", &spec, NULL) ? 0 : -1;
}

MODULE(members, &add_type)
