cimport cython

cdef int ROOT, NOWHERE, LETTER_SHIFT, IS_ENTRY, IS_LAST, TARGET, COUNT_LETTER, FEW, RECORD
cdef int LEFT, RIGHT, ENTER, LEAVE, COST, FAULT, SHARE, CUT, SUFFIX
cdef int _ONSET, _ONSETS, _VOWEL, _VOWELS, _CODA, _CODAS, _FIRST_CODA_LETTER

@cython.locals(code=int, vowel=int)
cdef int _letter_at(str text, Py_ssize_t place) except -2

cdef int _width_of(int letter) noexcept

@cython.locals(letters=str, place=Py_ssize_t, letter=int)
cpdef str letters_of(str surface)

@cython.final
cdef class FlatTrie:
    cdef const unsigned int[::1] _cells
    cdef const short[::1] records
    cdef int[::1] _of_root
    cdef str _suffix_text
    cdef const int[::1] _suffix_starts

    @cython.locals(letter=int)
    cdef int child(self, int node, str text, Py_ssize_t place) except -2

    @cython.locals(cell=cython.longlong, low=int, high=int, middle=int)
    cdef int _sought(self, int node, int letter) except -2

    cdef int width_of(self, int node) except -2

    @cython.locals(cell=cython.longlong, first=int)
    cdef int first_entry(self, int node) except -2

    @cython.locals(cell=cython.longlong)
    cdef int next_entry(self, int entry) except -2

    cdef int record_of(self, int entry) except -2

    @cython.locals(at=int, stem=str, suffix=int, ending=str)
    cdef entry(self, int entry, str surface)

    @cython.locals(node=int, end=Py_ssize_t)
    cpdef list surfaces_at(self, str text, Py_ssize_t start)

    @cython.locals(node=int, end=Py_ssize_t, entry=int)
    cpdef list entries(self, str surface)
