/* Finding the next byte of some kind, many at a time where the processor can. Text is followed by
 * FR_TEXT_PADDING zero bytes, and every search stops at a zero byte. */
#ifndef FR_STEP_SEARCH_H
#define FR_STEP_SEARCH_H
#include <stdbool.h>
#include <stdint.h>
#ifdef __SSE2__
#include <emmintrin.h>
#endif

typedef enum {
    STEP_FIND_MARK,    /* a semicolon, quote, slash or equals sign */
    STEP_FIND_BRACKET, /* a bracket, semicolon, quote or slash */
    STEP_FIND_QUOTE,
    STEP_FIND_REFERENCE,  /* a number sign, semicolon or quote */
    STEP_FIND_KEYWORD_END /* what sorts before the digits, as brackets and blanks do */
} step_sought;

static inline bool step_is_sought(char c, step_sought sought) {
    if (sought == STEP_FIND_KEYWORD_END)
        return (signed char)c < '0';
    if (c == 0 || c == '\'')
        return true;
    if (sought == STEP_FIND_REFERENCE)
        return c == '#' || c == ';';
    return sought != STEP_FIND_QUOTE &&
           (c == ';' || c == '/' || (sought == STEP_FIND_MARK ? c == '=' : c == '(' || c == ')'));
}

static inline const char *step_search_portably(const char *at, step_sought sought) {
    while (!step_is_sought(*at, sought))
        at++;
    return at;
}

/* The byte after the last semicolon or line break between two places, or else the first place. */
static inline const char *step_search_back_portably(const char *start, const char *end) {
    while (end > start && end[-1] != ';' && end[-1] != '\n' && end[-1] != '\r')
        end--;
    return end;
}

#ifdef __SSE2__
static inline __m128i step_load(const char *at) {
    return _mm_loadu_si128((const __m128i *)(const void *)at);
}

static inline __m128i step_equal(__m128i bytes, char c) {
    return _mm_cmpeq_epi8(bytes, _mm_set1_epi8(c));
}

/* For two characters that differ in one bit. */
static inline __m128i step_either(__m128i bytes, char a, char b) {
    return step_equal(_mm_or_si128(bytes, _mm_set1_epi8((char)(a ^ b))), (char)(a | b));
}

/* A bit for each of sixteen bytes. */
static inline unsigned step_sought_bits(const char *at, step_sought sought) {
    __m128i bytes = step_load(at), found;
    if (sought == STEP_FIND_KEYWORD_END)
        return (unsigned)_mm_movemask_epi8(_mm_cmplt_epi8(bytes, _mm_set1_epi8('0')));
    if (sought == STEP_FIND_QUOTE) {
        found = step_equal(bytes, '\'');
    } else if (sought == STEP_FIND_REFERENCE) {
        found = _mm_or_si128(step_either(bytes, '#', '\''), step_equal(bytes, ';'));
    } else {
        found = sought == STEP_FIND_MARK ? step_equal(bytes, '=') : step_either(bytes, '(', ')');
        found = _mm_or_si128(found, step_either(bytes, '\'', '/'));
        found = _mm_or_si128(found, step_equal(bytes, ';'));
    }
    return (unsigned)_mm_movemask_epi8(_mm_or_si128(found, step_equal(bytes, 0)));
}

/* The same for sixty-four. */
static inline uint64_t step_sought_window(const char *at, step_sought sought) {
    uint64_t late = step_sought_bits(at + 32, sought) | step_sought_bits(at + 48, sought) << 16;
    return late << 32 | step_sought_bits(at, sought) | step_sought_bits(at + 16, sought) << 16;
}

/* A bit for each of thirty-two bytes that differs from its fellow. */
static inline uint32_t step_differences(const char *a, const char *b) {
    unsigned early = (unsigned)_mm_movemask_epi8(_mm_cmpeq_epi8(step_load(a), step_load(b)));
    unsigned late =
        (unsigned)_mm_movemask_epi8(_mm_cmpeq_epi8(step_load(a + 16), step_load(b + 16)));
    return ~(late << 16 | early);
}

static inline const char *step_search(const char *at, step_sought sought) {
    for (;; at += 32) {
        unsigned bits = step_sought_bits(at, sought) | step_sought_bits(at + 16, sought) << 16;
        if (bits)
            return at + __builtin_ctz(bits);
    }
}

static inline unsigned step_ending_bits(const char *at) {
    __m128i bytes = step_load(at);
    __m128i breaks = _mm_or_si128(step_equal(bytes, '\n'), step_equal(bytes, '\r'));
    return (unsigned)_mm_movemask_epi8(_mm_or_si128(breaks, step_equal(bytes, ';')));
}

static inline const char *step_search_back(const char *start, const char *end) {
    for (; end - start >= 32; end -= 32) {
        unsigned bits = step_ending_bits(end - 32) | step_ending_bits(end - 16) << 16;
        if (bits)
            return end - __builtin_clz(bits);
    }
    return step_search_back_portably(start, end);
}
#else
static inline uint64_t step_sought_window(const char *at, step_sought sought) {
    uint64_t bits = 0;
    for (int i = 0; i < 64; i++)
        bits |= (uint64_t)step_is_sought(at[i], sought) << i;
    return bits;
}

static inline uint32_t step_differences(const char *a, const char *b) {
    uint32_t bits = 0;
    for (int i = 0; i < 32; i++)
        bits |= (uint32_t)(a[i] != b[i]) << i;
    return bits;
}

static inline const char *step_search_back(const char *start, const char *end) {
    return step_search_back_portably(start, end);
}

static inline const char *step_search(const char *at, step_sought sought) {
    return step_search_portably(at, sought);
}
#endif
#endif
