cimport cython

from eojeol.model.syllables cimport SyllableModel

cdef int STEP, UNSEEN

@cython.final
cdef class EditSearch:
    cdef readonly list found
    cdef SyllableModel _model
    cdef str _word
    cdef int _dearest, _worst
    cdef list _numbers, _steps

    @cython.locals(word=str, model=SyllableModel, code=int, worst=int, before=int, after=int, old=int, price=int,
                   shift=int, number=int, rank=int)
    cpdef shift(self, int index, list shifts)

    @cython.locals(word=str, model=SyllableModel, price=int, before=int, after=int, old=int, text=str, number=int,
                   rank=int)
    cpdef insert(self, int index, list syllables, tuple slip)

    @cython.locals(price=int, rank=int, previous=int, replaced=int, char=Py_UCS4, number=int)
    cpdef put(self, int index, int length, str text, tuple slip)

    @cython.locals(price=int, joined=int, rank=int)
    cpdef drop(self, int index, tuple slip)
