/* One layer of the detector in 16-bit whole numbers, which AVX2 multiplies twice as fast as floats. */
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define PANEL 16
#define WORDS 6 /* With two registers of sums each, these fill the processor's sixteen. */

#if defined(__GNUC__) && defined(__x86_64__)
#include <immintrin.h>

static int has_avx2(void) { return __builtin_cpu_supports("avx2"); }

/* `windows` has `taps` rows of `inputs` for each word. `weights` is as `Linear` lays it out. */
__attribute__((target("avx2"))) static void avx2_layer(
    const int16_t *inputs, ptrdiff_t width, const ptrdiff_t *windows, ptrdiff_t taps, ptrdiff_t count,
    const int16_t *weights, const float *scales, const float *biases, ptrdiff_t size, float *outputs)
{
    for (ptrdiff_t first = 0; first < count; first += WORDS) {
        /* A short last group repeats its last word. */
        ptrdiff_t words[WORDS];
        for (int w = 0; w < WORDS; w++) words[w] = first + w < count ? first + w : count - 1;
        const int16_t *weight = weights;
        for (ptrdiff_t column = 0; column < size; column += PANEL) {
            __m256i sums[2 * WORDS];
            _Pragma("GCC unroll 12") for (int i = 0; i < 2 * WORDS; i++) sums[i] = _mm256_setzero_si256();
            for (ptrdiff_t tap = 0; tap < taps; tap++) {
                const int16_t *rows[WORDS];
                _Pragma("GCC unroll 6") for (int w = 0; w < WORDS; w++)
                    rows[w] = inputs + windows[words[w] * taps + tap] * width;
                for (ptrdiff_t at = 0; at < width; at += 2, weight += 2 * PANEL) {
                    __m256i low = _mm256_loadu_si256((const __m256i *)weight);
                    __m256i high = _mm256_loadu_si256((const __m256i *)(weight + PANEL));
                    _Pragma("GCC unroll 6") for (int w = 0; w < WORDS; w++) {
                        int32_t two;
                        memcpy(&two, rows[w] + at, sizeof two);
                        __m256i pair = _mm256_set1_epi32(two);
                        sums[2 * w] = _mm256_add_epi32(sums[2 * w], _mm256_madd_epi16(pair, low));
                        sums[2 * w + 1] = _mm256_add_epi32(sums[2 * w + 1], _mm256_madd_epi16(pair, high));
                        /* Else the compiler reorders the sums, and runs out of registers. */
                        __asm__("" : "+x"(sums[2 * w]), "+x"(sums[2 * w + 1]));
                    }
                }
            }
            _Pragma("GCC unroll 12") for (int i = 0; i < 2 * WORDS; i++) {
                ptrdiff_t at = column + i % 2 * 8;
                __m256 scaled = _mm256_mul_ps(_mm256_cvtepi32_ps(sums[i]), _mm256_loadu_ps(scales + at));
                /* A fused multiply and add would round otherwise than NumPy does. */
                __asm__("" : "+x"(scaled));
                _mm256_storeu_ps(outputs + words[i / 2] * size + at, _mm256_add_ps(scaled, _mm256_loadu_ps(biases + at)));
            }
        }
    }
}
#else
static int has_avx2(void) { return 0; }
#define avx2_layer(...) ((void)0)
#endif
