# Sets an attribute through its descriptor, which `setattr` would look up again for every token.
from cpython.ref cimport PyObject


cdef extern from "Python.h":
    void* PyType_GetSlot(type kind, int slot) except? NULL
    int Py_tp_descr_set

ctypedef int (*Assign)(PyObject* descriptor, object owner, object value) except -1


cdef struct Setter:
    PyObject* descriptor  # borrowed from the class
    Assign assign


cdef inline Setter setter_of(type kind, str name) except *:
    descriptor = getattr(kind, name)
    cdef Assign assign = <Assign>PyType_GetSlot(type(descriptor), Py_tp_descr_set)
    if not assign:
        raise TypeError(f"{kind.__name__}.{name} cannot be set")
    return Setter(<PyObject*>descriptor, assign)


cdef inline int set_on(owner, Setter setter, value) except -1:
    return setter.assign(setter.descriptor, owner, value)
