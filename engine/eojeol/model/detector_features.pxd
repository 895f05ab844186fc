cimport cython

from libc.stdint cimport int64_t, uint64_t as wide

cdef int FIRST_SYLLABLE, SYLLABLE_COUNT, HASH_BITS, _SYLLABLE, _EDGE, _SYLLABLE_BITS, _LONGEST_PART, _PER_WORD
cdef wide _MIXER, _MASK
cdef bytes _ASCII_KINDS

@cython.locals(kinds=list, starts=list, previous=int, place=Py_ssize_t, kind=int, keys=int64_t[::1],
               at=Py_ssize_t, run=Py_ssize_t, word=str, band=int, first=wide, last=wide, length=int)
cdef _hashes_of(str text, count_of)

cdef int _kind(int code) except -1

cdef wide _pair(int first, int second) noexcept

@cython.locals(salted=wide)
cdef wide _hash(wide key, int feature) noexcept
