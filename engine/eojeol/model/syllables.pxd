cimport cython

cdef int FIRST_SYLLABLE, SYLLABLE_COUNT

@cython.final
cdef class SyllableModel:
    cdef const unsigned short[::1] _numbers
    cdef const unsigned char[::1] _costs
    cdef int _size

    cpdef int number(self, Py_UCS4 syllable)

    @cython.locals(index=int)
    cpdef int number_of_code(self, int code)

    cpdef int step(self, int first, int second)

    @cython.locals(total=int, row=int, column=int, syllable=Py_UCS4)
    cpdef int cost(self, str word)
