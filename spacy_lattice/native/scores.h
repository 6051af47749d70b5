// Sums and searches a word's scores for every tag. It is apart from simd.h because <immintrin.h>
// is slow to compile. Every width here is a multiple of 16.
#pragma once
#include "simd.h"

// The highest of the scores, none of them negative.
static inline int highest(const int16_t* scores, size_t width) {
    int16_t top = 0;
    for (size_t i = 0; i < width; i++) top = scores[i] > top ? scores[i] : top;
    return top;
}

// The column of a label's weight in a row of `sum_rows`. Each whole group of 32 has its first half
// in the even bytes, as parting a row's even and odd bytes is cheaper than widening them.
static inline size_t column_of(size_t label, size_t width) {
    return label >= width / 32 * 32 ? label : label / 32 * 32 + label % 16 * 2 + label / 16 % 2;
}

// `sum_rows` fetches this many rows in advance, so its list must have that many more.
static constexpr int AHEAD = 16;

#if defined(LATTICE_SSE2) && defined(__GNUC__)
#define LATTICE_AVX2
#include <immintrin.h>
// `sum_rows` for as many columns as fit in the registers of a processor with AVX2. Without the
// pragmas, GCC keeps some of the totals in memory.
template <int n_registers>
__attribute__((target("avx2"))) static int sum_rows_avx2(
    const uint8_t* matrix, size_t stride, const uint32_t* rows, int n_rows, int16_t* sums) {
    constexpr int last = n_registers - 1;
    __m256i totals[n_registers] = {}, top = _mm256_setzero_si256();
    for (int i = 0; i < n_rows; i++) {
        const uint8_t* row = matrix + rows[i] * stride;
        for (int j = 0; j < n_registers; j += 4) prefetch(matrix + rows[i + AHEAD] * stride + 16 * j);
#pragma GCC unroll 16
        for (int j = 0; j < last; j += 2) {
            __m256i both = _mm256_loadu_si256((const __m256i*)(row + 16 * j));
            totals[j] = _mm256_add_epi16(totals[j], both);
            totals[j + 1] = _mm256_add_epi16(totals[j + 1], _mm256_srli_epi16(both, 8));
        }
        if (n_registers % 2)
            totals[last] = _mm256_add_epi16(totals[last], _mm256_cvtepu8_epi16(load16(row + 16 * last)));
    }
#pragma GCC unroll 16
    for (int j = 0; j < n_registers; j++) {
        __m256i total = _mm256_add_epi16(totals[j], _mm256_loadu_si256((__m256i*)sums + j));
        if (j % 2 == 0 && j < last) total = _mm256_sub_epi16(total, _mm256_slli_epi16(totals[j + 1], 8));
        _mm256_storeu_si256((__m256i*)sums + j, total);
        top = _mm256_max_epi16(top, total);
    }
    __m128i half = _mm_max_epi16(_mm256_castsi256_si128(top), _mm256_extracti128_si256(top, 1));
    return (uint16_t)~_mm_cvtsi128_si32(_mm_minpos_epu16(~half));
}

static constexpr size_t MOST_REGISTERS = 12;
static constexpr decltype(&sum_rows_avx2<1>) SUM_ROWS_AVX2[MOST_REGISTERS] = {
    sum_rows_avx2<1>, sum_rows_avx2<2>, sum_rows_avx2<3>,  sum_rows_avx2<4>,  sum_rows_avx2<5>,
    sum_rows_avx2<6>, sum_rows_avx2<7>, sum_rows_avx2<8>,  sum_rows_avx2<9>,  sum_rows_avx2<10>,
    sum_rows_avx2<11>, sum_rows_avx2<12>,
};
#endif

// Adds the chosen rows of a byte matrix to the sums, and returns the highest.
static inline int sum_rows(const uint8_t* matrix, size_t stride, const uint32_t* rows, int n_rows,
                           int16_t* __restrict sums, size_t width) {
#ifdef LATTICE_AVX2
    if (__builtin_cpu_supports("avx2")) {
        int top = 0;
        for (size_t column = 0; column < width; column += 16 * MOST_REGISTERS) {
            size_t left = (width - column) / 16;
            auto sum = SUM_ROWS_AVX2[(left < MOST_REGISTERS ? left : MOST_REGISTERS) - 1];
            int own = sum(matrix + column, stride, rows, n_rows, sums + column);
            top = own > top ? own : top;
        }
        return top;
    }
#endif
    for (int i = 0; i < n_rows; i++) {
        const uint8_t* __restrict row = matrix + rows[i] * stride;
        size_t group = 0;
        for (; group + 32 <= width; group += 32)
            for (size_t j = 0; j < 16; j++) {
                sums[group + j] += row[group + 2 * j];
                sums[group + 16 + j] += row[group + 2 * j + 1];
            }
        for (size_t j = 0; group < width && j < 16; j++) sums[group + j] += row[group + j];
    }
    return highest(sums, width);
}

// A bit for each of up to 64 scores, set where it is over `bound`.
static inline uint64_t mask_over(const int16_t* scores, int width, int16_t bound) {
    uint64_t over = 0;
#ifdef LATTICE_SSE2
    __m128i bounds = _mm_set1_epi16(bound);
    for (int i = 0; i < 64 && i < width; i += 16) {
        __m128i bytes = _mm_packs_epi16(_mm_cmpgt_epi16(load16(scores + i), bounds),
                                        _mm_cmpgt_epi16(load16(scores + i + 8), bounds));
        over |= (uint64_t)_mm_movemask_epi8(bytes) << i;
    }
#else
    for (int i = 0; i < 64 && i < width; i++) over |= (uint64_t)(scores[i] > bound) << i;
#endif
    return over;
}
