cimport cython

from libc.stdint cimport int64_t as wide

@cython.final
cdef class Bigrams:
    cdef wide _size
    cdef const short[::1] _joined, _spaced

    cpdef int joined(self, wide last, wide first) except? -1
    cpdef int spaced(self, wide last, wide first) except? -1
