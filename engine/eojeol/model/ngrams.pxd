cimport cython

ctypedef long long wide

cdef int ORDER, RARE_SYLLABLE, SYMBOL_BITS, LAST_CHARACTER, PROBES, COST_SHIFT, BACKOFF_SHIFT, BLANK, FULL_STOP
cdef wide REMEMBERED_BITS, _CELL_BITS, SPREAD, STRIDE_ROOT, _KEY_MASK
cdef double STEP

@cython.final
cdef class NgramModel:
    cdef const unsigned short[::1] _numbers
    cdef const unsigned int[::1] _unigrams, _cells
    cdef wide _size
    cdef wide[::1] _recent

    @cython.locals(first=int, last=int, old=list, new=list, head=str, tail=str, replacement=str, shortest=int,
                   same_before=int, same_after=int, unaffected=int, old_costs=dict, gains=list)
    cpdef list gains(self, str text, int start, int end, list replacements)

    @cython.locals(symbols=list, previous=int, index=int, number=int)
    cpdef list symbols(self, str text)

    cdef int _number(self, int code)

    @cython.locals(symbols=int, previous=int, number=int)
    cdef int _reach(self, str text, int index, int direction)

    @cython.locals(total=wide, backoffs=cython.int[5], contexts=int, position=int, node=wide, cell=wide, length=int,
                   symbol=int, longest=int, child=wide, index=int)
    cdef wide _cost(self, list symbols, int start, int end)

    @cython.locals(size=wide, root=wide, place=wide, stride=wide, key=wide, cell=wide)
    cdef wide _sought(self, wide parent, int symbol)

    @cython.locals(question=wide, slot=wide, recent=wide)
    cdef wide _child(self, wide parent, int symbol)
