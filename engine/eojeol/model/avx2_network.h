/* The steps of numpy_network.py, to the same bits. Matrices are multiplied in 16-bit whole numbers, which AVX2 does
   twice as fast as floats. */
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define PANEL 16 /* So many outputs are made at a time. */
#define WORDS 6  /* With two registers of sums each, these fill the processor's sixteen. */

#if defined(__GNUC__) && defined(__x86_64__)
#include <immintrin.h>
#define AVX2 __attribute__((target("avx2"))) static inline

static int has_avx2(void) { return __builtin_cpu_supports("avx2"); }

/* Rounded by itself: a fused multiply and add would round otherwise than NumPy does. */
AVX2 __m256 product(__m256 one, __m256 other)
{
    __m256 result = _mm256_mul_ps(one, other);
    __asm__("" : "+x"(result));
    return result;
}

AVX2 void embed(const int8_t **rows, ptrdiff_t count, const float *scales, ptrdiff_t width, float *state)
{
    for (ptrdiff_t at = 0; at < width; at += 8) {
        __m256i sum = _mm256_setzero_si256();
        for (ptrdiff_t row = 0; row < count; row++)
            sum = _mm256_add_epi32(sum, _mm256_cvtepi8_epi32(_mm_loadl_epi64((const __m128i *)(rows[row] + at))));
        _mm256_storeu_ps(state + at, product(_mm256_cvtepi32_ps(sum), _mm256_loadu_ps(scales + at)));
    }
}

AVX2 void normalise(const float *state, ptrdiff_t width, float steps, float epsilon, int16_t *out)
{
    /* NumPy adds up to 128 numbers in this order too: in eight lanes, and then by pairs. */
    __m256 lanes = _mm256_setzero_ps();
    for (ptrdiff_t at = 0; at < width; at += 8)
        lanes = _mm256_add_ps(lanes, product(_mm256_loadu_ps(state + at), _mm256_loadu_ps(state + at)));
    float sum = ((lanes[0] + lanes[1]) + (lanes[2] + lanes[3])) + ((lanes[4] + lanes[5]) + (lanes[6] + lanes[7]));
    __m256 factor = _mm256_set1_ps(steps / _mm_sqrt_ss(_mm_set_ss(sum / (float)width + epsilon))[0]);
    for (ptrdiff_t at = 0; at < width; at += 8) {
        __m256i whole = _mm256_cvtps_epi32(product(_mm256_loadu_ps(state + at), factor));
        __m128i packed = _mm_packs_epi32(_mm256_castsi256_si128(whole), _mm256_extracti128_si256(whole, 1));
        _mm_storeu_si128((__m128i *)(out + at), packed);
    }
}

/* `both` has the gates, and then their values. */
AVX2 void add_gated(const float *both, ptrdiff_t width, float *state)
{
    for (ptrdiff_t at = 0; at < width; at += 8) {
        __m256 gate = _mm256_max_ps(_mm256_loadu_ps(both + at), _mm256_setzero_ps());
        __m256 gated = product(gate, _mm256_loadu_ps(both + width + at));
        _mm256_storeu_ps(state + at, _mm256_add_ps(_mm256_loadu_ps(state + at), gated));
    }
}

/* For `WORDS` words, each with `taps` rows of inputs. `weight` is as `Linear` lays it out. */
AVX2 void multiply(const int16_t **inputs, ptrdiff_t taps, ptrdiff_t width, const int16_t *weight,
                   const float *scales, const float *biases, ptrdiff_t size, float *outputs)
{
    for (ptrdiff_t column = 0; column < size; column += PANEL) {
        __m256i sums[2 * WORDS];
        _Pragma("GCC unroll 12") for (int i = 0; i < 2 * WORDS; i++) sums[i] = _mm256_setzero_si256();
        for (ptrdiff_t tap = 0; tap < taps; tap++) {
            const int16_t *rows[WORDS];
            _Pragma("GCC unroll 6") for (int w = 0; w < WORDS; w++) rows[w] = inputs[w * taps + tap];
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
            __m256 scaled = product(_mm256_cvtepi32_ps(sums[i]), _mm256_loadu_ps(scales + at));
            _mm256_storeu_ps(outputs + i / 2 * size + at, _mm256_add_ps(scaled, _mm256_loadu_ps(biases + at)));
        }
    }
}
#else
static int has_avx2(void) { return 0; }
#define embed(...) ((void)0)
#define normalise(...) ((void)0)
#define add_gated(...) ((void)0)
#define multiply(...) ((void)0)
#endif
