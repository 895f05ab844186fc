cimport cython

ctypedef unsigned long long wide

cdef wide BITS, BASE, MIXER, MASK

cdef class WordFilter:
    cdef const unsigned char[::1] _bits

    @cython.locals(bit=wide)
    cpdef bint has(self, str word)

    @cython.locals(shift=wide, around=wide, bit=wide, syllable=Py_UCS4, found=list)
    cpdef list between(self, str head, str syllables, str tail)

@cython.locals(value=wide, char=Py_UCS4)
cdef wide _hash(str text)
cdef wide _bit(wide value)
