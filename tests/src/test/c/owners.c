/* Objects that own what the JVM cannot see, and whose destructors take the module's mutex. */
#include "testing.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

enum { MEGABYTE = 1 << 20 };

typedef enum { NOTHING, MEMORY, MAPPING, FILE_DESCRIPTOR } Resource;

typedef struct {
    Resource resource;
    void *memory;
    int file;
} Owner;

static long alive, most_alive, unexpected;

/* Stands for a mutex that a destructor takes, and that would hang it. */
static _Atomic bool is_locked;

static bool acquire(Owner *owner, Resource resource) {
    *owner = (Owner){.resource = resource};
    most_alive = ++alive > most_alive ? alive : most_alive;
    if (resource == MEMORY)
        owner->memory = memset(malloc(MEGABYTE), 1, MEGABYTE);
    else if (resource == MAPPING)
        owner->memory =
            memset(mmap(NULL, MEGABYTE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0),
                   1, MEGABYTE);
    else if (resource == FILE_DESCRIPTOR)
        owner->file = open("/dev/null", O_RDONLY);
    return owner->file >= 0;
}

static void release(Owner *owner) {
    unexpected += is_locked;
    alive--;
    if (owner->resource == MEMORY)
        free(owner->memory);
    else if (owner->resource == MAPPING)
        munmap(owner->memory, MEGABYTE);
    else if (owner->resource == FILE_DESCRIPTOR && owner->file >= 0)
        close(owner->file);
}

static HPy checked(HPyContext *ctx, HPy object, bool acquired) {
    if (acquired)
        return object;
    HPyErr_SetFromErrno(ctx, ctx->h_OSError);
    HPy_Close(ctx, object);
    return HPy_NULL;
}

static HPy new_owner(HPyContext *ctx, HPy type, Resource resource) {
    Owner *owner;
    bool was_locked = is_locked;
    is_locked = true;
    HPy self = HPy_New(ctx, type, &owner);
    is_locked = was_locked;
    return HPy_IsNull(self) ? self : checked(ctx, self, acquire(owner, resource));
}

/* Owner(resource) */
HPyDef_SLOT(owner_new, HPy_tp_new)
static HPy owner_new_impl(HPyContext *ctx, HPy type, const HPy *args, HPy_ssize_t nargs, HPy kw) {
    return new_owner(ctx, type, (Resource)HPyLong_AsLong(ctx, args[0]));
}

HPyDef_SLOT(owner_destroy, HPy_tp_destroy)
static void owner_destroy_impl(void *self) {
    release(self);
}

static HPyDef *owner_definitions[] = {&owner_new, &owner_destroy, NULL};
static HPyType_Spec owner_spec = {
    .name = "owners.Owner", .basicsize = sizeof(Owner), .defines = owner_definitions};

/* Large() has no destructor, and its struct takes a megabyte. */
HPyDef_SLOT(large_new, HPy_tp_new)
static HPy large_new_impl(HPyContext *ctx, HPy type, const HPy *args, HPy_ssize_t nargs, HPy kw) {
    char *memory;
    HPy self = HPy_New(ctx, type, &memory);
    if (!HPy_IsNull(self))
        memset(memory, 1, MEGABYTE);
    return self;
}

static HPyDef *large_definitions[] = {&large_new, NULL};
static HPyType_Spec large_spec = {
    .name = "owners.Large", .basicsize = MEGABYTE, .defines = large_definitions};

HPyCapsule_DESTRUCTOR(capsule_destroy)
static void capsule_destroy_impl(const char *name, void *pointer, void *context) {
    release(pointer);
    free(pointer);
}

ONE_ARG(capsule) {
    Owner *owner = malloc(sizeof *owner);
    bool acquired = acquire(owner, (Resource)HPyLong_AsLong(ctx, arg));
    is_locked = true;
    HPy made = HPyCapsule_New(ctx, owner, "owners.capsule", &capsule_destroy);
    is_locked = false;
    return checked(ctx, made, acquired);
}

/* Takes a type, a resource and a count. Drops each owner after it has been in a list. */
VARARGS(drop_in_lists) {
    Resource resource = (Resource)HPyLong_AsLong(ctx, args[1]);
    for (long left = HPyLong_AsLong(ctx, args[2]); left > 0; left--) {
        HPy owner = new_owner(ctx, args[0], resource);
        if (HPy_IsNull(owner))
            return HPy_NULL;
        HPy list = HPyList_New(ctx, 0);
        HPyList_Append(ctx, list, owner);
        HPy_Close(ctx, owner);
        HPy_Close(ctx, list);
    }
    return none(ctx);
}

/* Takes a type and a count. Gives a list of owners, and holds the mutex all the while. */
VARARGS(keep_while_locked) {
    is_locked = true;
    HPy list = HPyList_New(ctx, 0);
    for (long left = HPyLong_AsLong(ctx, args[1]); left > 0; left--) {
        HPy owner = new_owner(ctx, args[0], MEMORY);
        HPyList_Append(ctx, list, owner);
        HPy_Close(ctx, owner);
    }
    is_locked = false;
    return list;
}

/* Takes a callable, which it calls with the mutex held. */
ONE_ARG(call_while_locked) {
    is_locked = true;
    HPy result = HPy_Call(ctx, arg, NULL, 0, HPy_NULL);
    is_locked = false;
    return result;
}

/* Takes a type, a list and a resource. Tells how many are alive after each of several closes. */
VARARGS(close_in_turn) {
    long before = alive;
    HPy owner = new_owner(ctx, args[0], NOTHING);
    HPy_TypeCheck(ctx, owner, args[0]);
    HPy_Close(ctx, owner);
    long after_unseen = alive - before;
    HPy_Close(ctx, capsule_impl(ctx, self, args[2]));
    long after_capsule = alive - before;

    owner = new_owner(ctx, args[0], NOTHING);
    HPy duplicate = HPy_Dup(ctx, owner);
    HPy_Close(ctx, owner);
    long while_duplicated = alive - before;
    HPyList_Append(ctx, args[1], duplicate);
    HPy_Close(ctx, duplicate);

    owner = new_owner(ctx, args[0], NOTHING);
    HPy tuple = HPyTuple_FromArray(ctx, &owner, 1);
    HPy_Close(ctx, owner);
    HPyList_Append(ctx, args[1], tuple);
    HPy_Close(ctx, tuple);
    return HPy_BuildValue(ctx, "llll", after_unseen, after_capsule, while_duplicated,
                          alive - before);
}

/* Gives the most that were alive at once since its last call. */
NOARGS(take_most_alive) {
    long most = most_alive;
    most_alive = alive;
    return HPyLong_FromLong(ctx, most);
}

NOARGS(count_alive) {
    return HPyLong_FromLong(ctx, alive);
}

/* How many destructors have run while the mutex was held. */
NOARGS(count_unexpected) {
    return HPyLong_FromLong(ctx, unexpected);
}

HPyDef_SLOT(add_types, HPy_mod_exec)
static int add_types_impl(HPyContext *ctx, HPy module) {
    bool added = HPyHelpers_AddType(ctx, module, "Owner", &owner_spec, NULL) &&
                 HPyHelpers_AddType(ctx, module, "Large", &large_spec, NULL);
    return added ? 0 : -1;
}

MODULE(owners, &capsule, &drop_in_lists, &keep_while_locked, &call_while_locked, &close_in_turn,
       &take_most_alive, &count_alive, &count_unexpected, &add_types)
