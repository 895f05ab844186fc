cimport cython

from eojeol.lexicon.flat_trie cimport FlatTrie
from eojeol.morphology.chart cimport Chart
from eojeol.morphology.endings cimport Endings

from libc.stdint cimport int64_t as wide

cdef int COST, ENTER, FAULT, LEAVE, LEFT, NOWHERE, RIGHT, ROOT, EDGE, ANYTHING, THE_END
cdef int EMPTY_KEY, MOST_REMEMBERED, CACHED_ENTRIES, CACHED_REMOVALS, _UNREACHED, _TO_BE_READ
cdef wide ENDLESS

cdef bint _has(bytes row, wide left) except -1

@cython.final
cdef class Lattice:
    cdef object _lexicon, _steps, _lock
    cdef Chart _chart
    cdef FlatTrie _trie
    cdef bint _adds_spaces
    cdef bytes _first_only
    cdef dict _listed
    cdef set _removed
    cdef Endings _endings
    cdef list _others, _made, _cached_entries
    cdef wide _kept_rows, _kept_others, _top, _removals
    cdef wide[::1] _firsts, _ends, _keys, _path, _stack, _cached_numbers, _seen
    cdef str _text

    @cython.locals(row=wide)
    cpdef list readings(self, str text, openings=*)

    @cython.locals(chart=Chart, starts=bytes, best=wide, best_as_written=wide, row=wide, cost=wide, found=list)
    cpdef list likeliest(self, str text, openings, wide lead, wide limit=*)

    @cython.locals(chart=Chart, starts=bytes, ranked=list, row=wide)
    cpdef list cheapest(self, str text, int most, bint may_mend)

    @cython.locals(size=Py_ssize_t, place=Py_ssize_t, lists=bint, key=wide)
    cdef _search(self, str text, openings)

    cdef _list(self, Py_ssize_t place)

    @cython.locals(first=wide, step=Py_ssize_t, top=Py_ssize_t)
    cdef _read(self, Py_ssize_t place, openings)

    @cython.locals(text=str, first_only=bytes, node=int, end=Py_ssize_t, top=Py_ssize_t, entry=int)
    cdef _walk(self, FlatTrie trie, Py_ssize_t place)

    @cython.locals(chart=Chart, trie=FlatTrie, entry=int, place=Py_ssize_t, end=Py_ssize_t, at=int,
                   first_only=bytes, length=Py_ssize_t, first_rest=wide, end_of_rests=wide, left=int)
    cdef Py_ssize_t _extend_stacked(self, Py_ssize_t step, Py_ssize_t top, Py_ssize_t last_end) except -1

    @cython.locals(slot=wide)
    cdef bint _is_hidden(self, wide entry, Py_ssize_t start, Py_ssize_t end) except -1

    @cython.locals(end=Py_ssize_t)
    cdef _extend_other(self, entry, Py_ssize_t place)

    cdef bytes _first_only_at(self, Py_ssize_t place)
    cdef _reach(self, Py_ssize_t place)

    @cython.locals(slot=wide)
    cdef bint _recalls(self, Py_ssize_t place) except -1

    cdef _forget(self)
    cdef _forget_if_full(self)
    cdef _make_room(self, Py_ssize_t letters)
    cdef _tidy(self)

    @cython.locals(chart=Chart, made=list, unmade=Py_ssize_t, index=Py_ssize_t, size=Py_ssize_t, start=Py_ssize_t, end=Py_ssize_t)
    cdef _reading(self, wide row)

    @cython.locals(slot=wide)
    cdef _entry(self, wide number, Py_ssize_t start, Py_ssize_t end)
