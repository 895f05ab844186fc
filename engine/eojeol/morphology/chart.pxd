cimport cython

from eojeol.model.bigrams cimport Bigrams

from libc.stdint cimport int64_t as wide

cdef int BEAM, SHORT, ENTRY, LEFT, FIRST, LAST, COST, REST, LENGTH, MARKS, ROW, MENDS, SPACED
cdef int EDGE, _ALIKE, _ONE, _OTHER
cdef wide _ENDLESS

@cython.final
cdef class Chart:
    cdef wide[::1] rows
    cdef readonly wide size
    cdef object _row_of
    cdef list _matrix
    cdef Bigrams _bigrams
    cdef dict _winners
    cdef wide _space_price, _entry, _left, _enter, _length

    cdef clear(self)
    cdef drop_from(self, wide row)
    cdef bytes followers(self, wide right)
    cdef void begin(self, wide entry, wide left, wide enter, wide length) noexcept

    @cython.locals(followers=bytes, starts=bytes, may_end=bint, classes=wide, starting_classes=wide, first_new=wide,
                   limit=wide, rest=wide, left=wide, cost=wide, mends=wide)
    cdef extend(self, wide right, wide leave, wide price, bint is_fault, wide first, wide end)

    @cython.locals(rival=wide, last=wide, old=wide)
    cdef _offer(self, wide first_new, wide rest, wide cost, wide marks)

    @cython.locals(row=wide)
    cdef _add(self, wide rest, wide cost, wide last, wide marks)

    @cython.locals(winner=int, passed=list, decided=Py_ssize_t, one_length=wide, other_length=wide, index=Py_ssize_t)
    cdef bint _cuts_later(self, wide one, wide other) except -1

    cdef wide next_row(self, wide row) noexcept
    cdef wide number_of(self, wide row) except -1
    cdef wide entry_of(self, wide row) except? -1
    cdef wide left_of(self, wide row) except? -1
    cdef wide cost_of(self, wide row) except? -1

    @cython.locals(entering=wide)
    cdef wide cost_between(self, wide context, wide row) except? -1

    cdef wide rest_of(self, wide row) except? -1
    cdef wide length_of(self, wide row) except? -1
    cdef bint mends(self, wide row) except -1
    cdef bint is_spaced(self, wide row) except -1
