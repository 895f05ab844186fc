cimport cython

from eojeol.model.syllables cimport SyllableModel

cdef int STEP, UNSEEN, CODA_COUNT, FIRST_SYLLABLE, ONSET_COUNT, VOWEL_COUNT

@cython.final
cdef class LetterSlips:
    cdef int[::1] starts, prices, shifts
    cdef list names

@cython.final
cdef class EditSearch:
    cdef readonly list found
    cdef SyllableModel _model
    cdef str _word
    cdef int _dearest, _worst
    cdef list _numbers, _steps

    @cython.locals(place=int)
    cpdef shift(self, int index, LetterSlips slips)

    @cython.locals(word=str, model=SyllableModel, code=int, worst=int, before=int, after=int, old=int, price=int,
                   slip=int, meant=int, number=int, rank=int)
    cdef _shift(self, int index, LetterSlips slips, int letter)

    @cython.locals(word=str, model=SyllableModel, price=int, before=int, after=int, old=int, text=str, number=int,
                   rank=int)
    cpdef insert(self, int index, list syllables, tuple slip)

    @cython.locals(price=int, rank=int, previous=int, replaced=int, char=Py_UCS4, number=int)
    cpdef put(self, int index, int length, str text, tuple slip)

    @cython.locals(price=int, joined=int, rank=int)
    cpdef drop(self, int index, tuple slip)
