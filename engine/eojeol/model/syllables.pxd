cimport cython

ctypedef unsigned long long wide

cdef int FIRST_SYLLABLE, SYLLABLE_COUNT, COST_BITS, MOST_STEPS
cdef wide MIXER, MASK

cdef int _slot_of(wide pair, wide slots) noexcept

@cython.final
cdef class SyllableModel:
    cdef const unsigned short[::1] _numbers
    cdef const unsigned char[::1] _spared, _alone
    cdef const unsigned int[::1] _pairs
    cdef int _size, _slots

    cpdef int number(self, Py_UCS4 syllable)

    @cython.locals(index=int)
    cpdef int number_of_code(self, int code)

    @cython.locals(pair=int, slot=int, cell=int)
    cpdef int step(self, int first, int second)

    @cython.locals(total=int, row=int, column=int, syllable=Py_UCS4)
    cpdef int cost(self, str word)
