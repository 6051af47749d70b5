// The innermost loops. Every x86-64 processor has SSE2, so it needs no compiler flag. Elsewhere
// the plain loops have fixed trip counts, which compilers turn into vector code (NEON on ARM).
#pragma once
#include <stddef.h>
#include <stdint.h>

#if (defined(__SSE2__) || defined(_M_X64)) && !defined(LATTICE_PLAIN_LOOPS)
#define LATTICE_SSE2
#include <emmintrin.h>
static inline __m128i load16(const void* at) { return _mm_loadu_si128((const __m128i*)at); }
static inline __m128i load8(const void* at) { return _mm_loadl_epi64((const __m128i*)at); }
static inline __m128i load_halves(const int16_t* matrix, size_t low_row, size_t high_row) {
    return _mm_unpacklo_epi64(load8(matrix + 4 * low_row), load8(matrix + 4 * high_row));
}
#endif

#ifdef _MSC_VER
#include <intrin.h>
static inline int lowest_bit(uint64_t bits) {
    unsigned long index;
    _BitScanForward64(&index, bits);
    return (int)index;
}
#else
static inline int lowest_bit(uint64_t bits) { return __builtin_ctzll(bits); }
#endif

static inline void prefetch(const void* at) {
#if defined(__GNUC__)
    __builtin_prefetch(at);
#elif defined(LATTICE_SSE2)
    _mm_prefetch((const char*)at, _MM_HINT_T0);
#endif
}

// The value beside `mark` among eight distinct marks, or 0. It has no branch to mispredict.
static inline uint32_t pick_of_eight(const uint32_t* marks, const uint32_t* values, uint32_t mark) {
#ifdef LATTICE_SSE2
    __m128i wanted = _mm_set1_epi32((int)mark);
    __m128i found = _mm_or_si128(
        _mm_and_si128(_mm_cmpeq_epi32(load16(marks), wanted), load16(values)),
        _mm_and_si128(_mm_cmpeq_epi32(load16(marks + 4), wanted), load16(values + 4)));
    found = _mm_or_si128(found, _mm_shuffle_epi32(found, 0x4E));
    return (uint32_t)_mm_cvtsi128_si32(_mm_or_si128(found, _mm_shuffle_epi32(found, 0xB1)));
#else
    uint32_t found = 0;
    for (int i = 0; i < 8; i++) found |= values[i] & -(uint32_t)(marks[i] == mark);
    return found;
#endif
}

static inline void add_four(int16_t* __restrict sums, const int16_t* __restrict weights) {
#ifdef LATTICE_SSE2
    _mm_storel_epi64((__m128i*)sums, _mm_add_epi16(load8(sums), load8(weights)));
#else
    for (int i = 0; i < 4; i++) sums[i] += weights[i];
#endif
}

// For each of `count` positions i, sums the rows matrices[k][rows[k][i]] over the terms k.
// The width of a row is a multiple of 4.
static inline void add_slots(const int16_t** matrices, const uint32_t** rows, int n_terms,
                             size_t count, size_t width, int16_t* __restrict sums) {
    size_t i = 0;
#ifdef LATTICE_SSE2
    for (; width == 4 && i + 4 <= count; i += 4) {
        __m128i first = _mm_setzero_si128(), second = first;
        for (int k = 0; k < n_terms; k++) {
            const int16_t* matrix = matrices[k];
            const uint32_t* row = rows[k] + i;
            first = _mm_add_epi16(first, load_halves(matrix, row[0], row[1]));
            second = _mm_add_epi16(second, load_halves(matrix, row[2], row[3]));
        }
        _mm_storeu_si128((__m128i*)(sums + 4 * i), first);
        _mm_storeu_si128((__m128i*)(sums + 4 * i + 8), second);
    }
#endif
    for (; i < count; i++) {
        int16_t* total = sums + i * width;
        for (size_t column = 0; column < width; column++) total[column] = 0;
        for (int k = 0; k < n_terms; k++) {
            const int16_t* row = matrices[k] + rows[k][i] * width;
            for (size_t j = 0; j < width; j += 4) add_four(total + j, row + j);
        }
    }
}

// Adds up `bias` and the chosen rows of a byte matrix whose width is a multiple of 64.
static inline void sum_rows(const uint8_t* matrix, size_t width, const uint32_t* rows, int n_rows,
                            const int16_t* bias, int16_t* __restrict sums) {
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

// Lists the places of the scores over `bound`, and counts them. The width is a multiple of 64.
static inline int list_over(const int16_t* scores, int width, int16_t bound, int* places) {
    int count = 0;
#ifdef LATTICE_SSE2
    __m128i bounds = _mm_set1_epi16(bound);
    for (int first = 0; first < width; first += 64) {
        uint64_t over = 0;
        for (int i = 0; i < 64; i += 16) {
            const int16_t* at = scores + first + i;
            __m128i bytes = _mm_packs_epi16(_mm_cmpgt_epi16(load16(at), bounds),
                                            _mm_cmpgt_epi16(load16(at + 8), bounds));
            over |= (uint64_t)_mm_movemask_epi8(bytes) << i;
        }
        for (; over; over &= over - 1) places[count++] = first + lowest_bit(over);
    }
#else
    for (int i = 0; i < width; i++)
        if (scores[i] > bound) places[count++] = i;
#endif
    return count;
}
