cimport cython
from libc.stdint cimport int64_t as wide

cdef int LONGEST, SLOTS, _JAMO

@cython.final
cdef class Endings:
    cdef wide[::1] _keys, _firsts, _ends

    cdef wide key_before(self, int code, wide key) except -1

    @cython.locals(slot=wide)
    cdef wide slot_of(self, wide key) except -2

    cdef wide first_row(self, wide slot) except -1
    cdef wide end_row(self, wide slot) except -1

    @cython.locals(slot=wide)
    cdef remember(self, wide key, wide first, wide end)
