"""Hands arrays to avx2_layer.h. Only a wheel has this module; `Linear` gives the same numbers without it."""

from libc.stddef cimport ptrdiff_t
from libc.stdint cimport int16_t

cdef extern from "avx2_layer.h":
    int PANEL
    bint has_avx2()
    void avx2_layer(const int16_t *, ptrdiff_t, const ptrdiff_t *, ptrdiff_t, ptrdiff_t,
                    const int16_t *, const float *, const float *, ptrdiff_t, float *)

if not has_avx2():
    raise ImportError("this processor has no AVX2")


def apply(const int16_t[:, ::1] inputs, const ptrdiff_t[:, ::1] windows, const int16_t[::1] weights,
          const float[::1] scales, const float[::1] biases, float[:, ::1] outputs):
    cdef ptrdiff_t count = windows.shape[0], taps = windows.shape[1], word, tap
    cdef ptrdiff_t width = inputs.shape[1], size = outputs.shape[1]
    if (width % 2 or size % PANEL or weights.shape[0] != taps * width * size or outputs.shape[0] != count
            or scales.shape[0] != size or biases.shape[0] != size):
        raise ValueError("the arrays do not fit one another")
    for word in range(count):
        for tap in range(taps):
            if not 0 <= windows[word, tap] < inputs.shape[0]:
                raise IndexError("a window lies outside the inputs")
    if count:
        avx2_layer(&inputs[0, 0], width, &windows[0, 0], taps, count,
                   &weights[0], &scales[0], &biases[0], size, &outputs[0, 0])
