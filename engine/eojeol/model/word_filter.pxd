cimport cython

ctypedef unsigned long long wide

cdef wide BITS, BASE, MIXER, MASK

@cython.final
cdef class WordFilter:
    cdef const unsigned char[::1] _bits

    cpdef bint has(self, str word)

    @cython.locals(head=wide, place=Py_ssize_t, found=list)
    cpdef list seams(self, str word)

    @cython.locals(shift=wide, around=wide, syllable=Py_UCS4, found=list)
    cpdef list between(self, str head, str syllables, str tail)

    @cython.locals(bit=wide)
    cdef bint _has_hash(self, wide value) except -1

@cython.locals(value=wide, place=Py_ssize_t)
cdef wide _hash(str text, Py_ssize_t start)
cdef wide _bit(wide value)
