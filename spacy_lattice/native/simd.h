// The innermost loops. Every x86-64 processor has SSE2, so it needs no compiler flag. Elsewhere
// the plain loops have fixed trip counts, which compilers turn into vector code (NEON on ARM).
#pragma once
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if (defined(__SSE2__) || defined(_M_X64)) && !defined(LATTICE_PLAIN_LOOPS)
#define LATTICE_SSE2
#include <emmintrin.h>
static inline __m128i load16(const void* at) { return _mm_loadu_si128((const __m128i*)at); }
static inline __m128i load8(const void* at) { return _mm_loadl_epi64((const __m128i*)at); }
static inline __m128i load_halves(const void* matrix, size_t low_row, size_t high_row) {
    const uint64_t* rows = (const uint64_t*)matrix;
    __m128 low = _mm_castsi128_ps(load8(rows + low_row));
    return _mm_castps_si128(_mm_loadh_pi(low, (const __m64*)(rows + high_row)));
}
template <int lanes> static inline __m128i pick_lanes(__m128i low, __m128i high) {
    return _mm_castps_si128(_mm_shuffle_ps(_mm_castsi128_ps(low), _mm_castsi128_ps(high), lanes));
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

// The logarithm of a positive number, to about 1e-7. Unlike logf it is no call and has no branch.
static inline float quick_log(float x) {
    const uint32_t ROOT_OF_HALF = 0x3F3504F3;
    uint32_t bits;
    memcpy(&bits, &x, 4);
    int32_t exponent = (int32_t)(bits - ROOT_OF_HALF) >> 23;
    bits -= (uint32_t)exponent << 23;
    memcpy(&x, &bits, 4);  // now within a factor of the root of 2 from 1
    float s = (x - 1) / (x + 1), square = s * s;  // log x = 2 artanh s
    return exponent * 0.69314718f + s * (2 + square * (2 / 3.f + square * (0.4f + square * 0.296f)));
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

// A cell is a mark and a value. Replaces each cell's place with its value, or with 0 where its mark
// is not the low half of the key.
static inline void read_cells(const uint32_t* cells, const uint64_t* keys, size_t count,
                              uint32_t* places) {
    size_t i = 0;
#ifdef LATTICE_SSE2
    const int EVEN = 0x88, ODD = 0xDD;
    for (; i + 4 <= count; i += 4) {
        __m128i low = load_halves(cells, places[i], places[i + 1]);
        __m128i high = load_halves(cells, places[i + 2], places[i + 3]);
        __m128i wanted = pick_lanes<EVEN>(load16(keys + i), load16(keys + i + 2));
        __m128i found = _mm_cmpeq_epi32(pick_lanes<EVEN>(low, high), wanted);
        _mm_storeu_si128((__m128i*)(places + i), _mm_and_si128(found, pick_lanes<ODD>(low, high)));
    }
#endif
    for (; i < count; i++) {
        const uint32_t* cell = cells + 2 * (size_t)places[i];
        places[i] = cell[1] & -(uint32_t)(cell[0] == (uint32_t)keys[i]);
    }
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
