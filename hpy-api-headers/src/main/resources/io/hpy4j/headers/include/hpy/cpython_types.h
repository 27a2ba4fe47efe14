/* Opaque stand-ins for the CPython types that trampolines pass along without looking inside. */
#ifndef HPY_CPYTHON_TYPES_H
#define HPY_CPYTHON_TYPES_H

typedef struct _HPyOpaque_PyObject cpy_PyObject;
typedef struct _HPyOpaque_PyMethodDef cpy_PyMethodDef;
typedef struct _HPyOpaque_Py_buffer cpy_Py_buffer;

typedef cpy_PyObject *(*cpy_PyCFunction)(cpy_PyObject *self, cpy_PyObject *args);
typedef cpy_PyObject *(*cpy_getter)(cpy_PyObject *self, void *closure);
typedef int (*cpy_setter)(cpy_PyObject *self, cpy_PyObject *value, void *closure);
typedef int (*cpy_visitproc)(cpy_PyObject *object, void *arg);
typedef void (*cpy_PyCapsule_Destructor)(cpy_PyObject *capsule);
typedef cpy_PyObject *(*cpy_vectorcallfunc)(cpy_PyObject *callable, cpy_PyObject *const *args,
                                            size_t nargsf, cpy_PyObject *kwnames);

#endif
