// Sums and searches a word's scores for every tag. It is apart from simd.h because <immintrin.h>
// is slow to compile.
#pragma once
#include "simd.h"

#if defined(LATTICE_SSE2) && defined(__GNUC__)
#define LATTICE_AVX2
#include <immintrin.h>
// `sum_rows` in half as many instructions, for the processors that have them.
__attribute__((target("avx2"))) static inline void sum_rows_avx2(
    const uint8_t* matrix, size_t width, const uint32_t* rows, int n_rows, const int16_t* bias,
    int16_t* __restrict sums) {
    for (size_t column = 0; column < width; column += 64) {
        __m256i totals[4];
        for (int j = 0; j < 4; j++) totals[j] = _mm256_loadu_si256((__m256i*)(bias + column) + j);
        for (int i = 0; i < n_rows; i++) {
            const uint8_t* row = matrix + column + rows[i] * width;
            for (int j = 0; j < 4; j++)
                totals[j] = _mm256_add_epi16(totals[j], _mm256_cvtepu8_epi16(load16(row + 16 * j)));
        }
        for (int j = 0; j < 4; j++) _mm256_storeu_si256((__m256i*)(sums + column) + j, totals[j]);
    }
}
#endif

// Adds up `bias` and the chosen rows of a byte matrix whose width is a multiple of 64.
static inline void sum_rows(const uint8_t* matrix, size_t width, const uint32_t* rows, int n_rows,
                            const int16_t* bias, int16_t* __restrict sums) {
#ifdef LATTICE_AVX2
    if (__builtin_cpu_supports("avx2"))
        return sum_rows_avx2(matrix, width, rows, n_rows, bias, sums);
#endif
    for (size_t column = 0; column < width; column += 64) {
#ifdef LATTICE_SSE2
        // Two bytes are added as one number; the odd bytes' own sum takes them apart afterwards.
        __m128i pairs[4] = {}, odd[4] = {};
        for (int i = 0; i < n_rows; i++) {
            const uint8_t* row = matrix + rows[i] * width + column;
            for (int j = 0; j < 4; j++) {
                __m128i bytes = load16(row + 16 * j);
                pairs[j] = _mm_add_epi16(pairs[j], bytes);
                odd[j] = _mm_add_epi16(odd[j], _mm_srli_epi16(bytes, 8));
            }
        }
        for (int j = 0; j < 4; j++) {
            __m128i even = _mm_sub_epi16(pairs[j], _mm_slli_epi16(odd[j], 8));
            __m128i* out = (__m128i*)(sums + column + 16 * j);
            const int16_t* in = bias + column + 16 * j;
            _mm_storeu_si128(out, _mm_add_epi16(load16(in), _mm_unpacklo_epi16(even, odd[j])));
            _mm_storeu_si128(out + 1,
                             _mm_add_epi16(load16(in + 8), _mm_unpackhi_epi16(even, odd[j])));
        }
#else
        int16_t block[64] = {0};
        for (int i = 0; i < n_rows; i++) {
            const uint8_t* row = matrix + rows[i] * width + column;
            for (int j = 0; j < 64; j++) block[j] += row[j];
        }
        for (int j = 0; j < 64; j++) sums[column + j] = block[j] + bias[column + j];
#endif
    }
}

// The highest of `width` scores, none of them negative. The width is a multiple of 64.
static inline int highest(const int16_t* scores, int width) {
    int16_t top = 0;
    for (int first = 0; first < width; first += 64)
        for (int i = 0; i < 64; i++) top = scores[first + i] > top ? scores[first + i] : top;
    return top;
}

// A bit for each of 64 scores, set where it is over `bound`.
static inline uint64_t mask_over(const int16_t* scores, int16_t bound) {
    uint64_t over = 0;
#ifdef LATTICE_SSE2
    __m128i bounds = _mm_set1_epi16(bound);
    for (int i = 0; i < 64; i += 16) {
        __m128i bytes = _mm_packs_epi16(_mm_cmpgt_epi16(load16(scores + i), bounds),
                                        _mm_cmpgt_epi16(load16(scores + i + 8), bounds));
        over |= (uint64_t)_mm_movemask_epi8(bytes) << i;
    }
#else
    for (int i = 0; i < 64; i++) over |= (uint64_t)(scores[i] > bound) << i;
#endif
    return over;
}
