# cython: wraparound=False
"""The network of numpy_network.py by the steps of avx2_network.h. Only a wheel has this module."""

cimport cython
from libc.math cimport exp, log, rint
from libc.stddef cimport ptrdiff_t
from libc.stdint cimport int8_t, int16_t, int64_t, uint32_t

from array import array

from eojeol.model import detector_layout as layout

cdef extern from "avx2_network.h":
    enum: PANEL, WORDS
    bint has_avx2()
    void embed(const int8_t **, ptrdiff_t, const float *, ptrdiff_t, float *)
    void normalise(const float *, ptrdiff_t, float, float, int16_t *)
    void add_gated(const float *, ptrdiff_t, float *)
    void multiply(const int16_t **, ptrdiff_t, ptrdiff_t, const int16_t *, const float *, const float *,
                  ptrdiff_t, float *)

if not has_avx2():
    raise ImportError("this processor has no AVX2")

cdef enum:
    TAPS = 3
    MOST_FEATURES = 16

cdef int FEATURES = len(layout.FEATURES), SLOT_BITS = layout.SLOT_BITS, WRONG_PARTICLE = layout.WRONG_PARTICLE
cdef float ACTIVATION_STEPS = layout.ACTIVATION_STEPS, EPSILON = layout.EPSILON
cdef double LOGIT_STEPS = layout.LOGIT_STEPS


cdef zeros(str kind, ptrdiff_t count):
    return array(kind, [0]) * count


@cython.final
cdef class Linear:
    """Its outputs are padded from `used` to `size`, which is a number of panels."""

    cdef ptrdiff_t taps, width, used, size
    cdef int16_t[::1] weights
    cdef float[::1] scales, biases

    def __init__(self, sections, name, ptrdiff_t taps, ptrdiff_t width):
        cdef const int8_t[::1] weights = sections[f"{name} weights"].cast("b")
        cdef const float[::1] scales = sections[f"{name} scales"].cast("f")
        cdef const float[::1] biases = sections[f"{name} biases"].cast("f")
        cdef ptrdiff_t inputs = taps * width, used = len(biases), output, row, at
        self.taps, self.width, self.used, self.size = taps, width, used, used + -used % PANEL
        self.weights = zeros("h", inputs * self.size)
        self.scales, self.biases = zeros("f", self.size), zeros("f", self.size)
        for output in range(used):
            self.scales[output], self.biases[output] = scales[output] / ACTIVATION_STEPS, biases[output]
            for row in range(inputs):
                # By panel, by pair of inputs, by output, and then the two weights of the pair.
                at = (output // PANEL * inputs + row // 2 * 2) * PANEL + output % PANEL * 2 + row % 2
                self.weights[at] = weights[row * used + output]

    cdef apply(self, int16_t[::1] inputs, const int64_t[::1] owners, ptrdiff_t first, ptrdiff_t dilation,
               float[::1] outputs):
        """To `WORDS` words from `first` on. The row after the last word's, all zeros, stands for none."""
        cdef const int16_t *rows[WORDS * TAPS]
        cdef ptrdiff_t count = len(owners), word, tap, other
        for word in range(first, first + WORDS):
            for tap in range(self.taps):
                other = word + (tap - self.taps // 2) * dilation
                if not (word < count and 0 <= other < count and owners[other] == owners[word]):
                    other = count
                rows[(word - first) * self.taps + tap] = &inputs[other * self.width]
        multiply(rows, self.taps, self.width, &self.weights[0], &self.scales[0], &self.biases[0], self.size,
                 &outputs[0])


@cython.final
cdef class Network:
    cdef const uint32_t[::1] vocabulary
    cdef const float[::1] scales
    cdef const int8_t[::1] embeddings
    cdef ptrdiff_t width
    cdef list layers, dilations
    cdef Linear heads

    def __init__(self, sections):
        self.vocabulary = sections["vocabulary"].cast("I")
        self.scales = sections["embedding scales"].cast("f")
        self.embeddings = sections["embeddings"].cast("b")
        self.width, self.dilations = len(self.scales), list(sections["dilations"])
        if self.width % 8 or self.width > 128 or FEATURES > MOST_FEATURES:
            raise ValueError("avx2_network.h was not written for a detector of this size")
        self.layers = [Linear(sections, f"layer {n}", TAPS, self.width) for n in range(len(self.dilations))]
        self.heads = Linear(sections, "heads", 1, self.width)

    def logits(self, const int64_t[::1] hashes, const int64_t[::1] owners):
        cdef ptrdiff_t count = len(owners), width = self.width, columns = self.heads.used + 1
        cdef ptrdiff_t first, word, dilation
        cdef float[::1] state = zeros("f", count * width)
        cdef float[::1] outputs = zeros("f", WORDS * (2 * width + self.heads.size))
        cdef int16_t[::1] inputs = zeros("h", (count + 1) * width)
        table = zeros("d", count * columns)
        cdef double[::1] cells = table
        cdef Linear layer
        for word in range(count):
            self.embed(hashes, word, &state[word * width])
        for layer, dilation in zip(self.layers, self.dilations):
            self.normalise(state, count, inputs)
            for first in range(0, count, WORDS):
                layer.apply(inputs, owners, first, dilation, outputs)
                for word in range(first, min(count, first + WORDS)):
                    add_gated(&outputs[(word - first) * layer.size], width, &state[word * width])
        self.normalise(state, count, inputs)
        for first in range(0, count, WORDS):
            self.heads.apply(inputs, owners, first, 0, outputs)
            for word in range(first, min(count, first + WORDS)):
                write_row(&outputs[(word - first) * self.heads.size], columns, &cells[word * columns])
        return bytes(table)

    cdef embed(self, const int64_t[::1] hashes, ptrdiff_t word, float *state):
        cdef const int8_t *rows[MOST_FEATURES]
        cdef int64_t feature, value, slot
        for feature in range(FEATURES):
            value = hashes[word * FEATURES + feature]
            slot = self.vocabulary[value & (1 << SLOT_BITS) - 1]
            rows[feature] = &self.embeddings[(slot & 0xFFFF) * (slot >> 16 == value >> SLOT_BITS) * self.width]
        embed(rows, FEATURES, &self.scales[0], self.width, state)

    cdef normalise(self, float[::1] state, ptrdiff_t count, int16_t[::1] inputs):
        cdef ptrdiff_t word, width = self.width
        for word in range(count):
            normalise(&state[word * width], width, ACTIVATION_STEPS, EPSILON, &inputs[word * width])


cdef void write_row(const float *heads, ptrdiff_t columns, double *row) noexcept:
    cdef double odds = 0
    cdef ptrdiff_t head
    for head in range(columns - 1):
        row[head + (head >= WRONG_PARTICLE)] = rounded(heads[head])
        if head >= WRONG_PARTICLE:
            odds += exp(heads[head])
    row[WRONG_PARTICLE] = rounded(<float>log(odds))


cdef double rounded(float logit) noexcept:
    return rint(logit * LOGIT_STEPS) / LOGIT_STEPS
