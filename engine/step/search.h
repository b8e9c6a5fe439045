/* Finding the next byte of some kind, many at a time where the processor can. Text is followed by
 * FR_TEXT_PADDING zero bytes, and every search stops at a zero byte. */
#ifndef FR_STEP_SEARCH_H
#define FR_STEP_SEARCH_H
#include <stdbool.h>
#include <stdint.h>
#include <string.h>
#ifdef __SSE2__
#include <immintrin.h>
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
#ifdef __AVX2__
typedef signed char step_bytes __attribute__((vector_size(32)));
static inline uint32_t step_bits(step_bytes are) {
    return (uint32_t)_mm256_movemask_epi8((__m256i)are);
}
#else
typedef signed char step_bytes __attribute__((vector_size(16)));
static inline uint32_t step_bits(step_bytes are) {
    return (uint32_t)_mm_movemask_epi8((__m128i)are);
}
#endif

/* Thirty-two bytes are taken in two steps, or in one if the processor can. Then this is 0. */
enum { STEP_LATE = sizeof(step_bytes) % 32 };

static inline step_bytes step_load(const char *at) {
    step_bytes bytes;
    memcpy(&bytes, at, sizeof bytes);
    return bytes;
}

static inline uint32_t step_joined_bits(step_bytes early, step_bytes late) {
    return STEP_LATE ? step_bits(early) | step_bits(late) << STEP_LATE : step_bits(early);
}

/* For two characters that differ in one bit. */
static inline step_bytes step_either(step_bytes bytes, signed char a, signed char b) {
    return (bytes | (signed char)(a ^ b)) == (signed char)(a | b);
}

static inline step_bytes step_are_sought(const char *at, step_sought sought) {
    step_bytes bytes = step_load(at);
    if (sought == STEP_FIND_KEYWORD_END)
        return bytes < '0';
    if (sought == STEP_FIND_QUOTE)
        return (bytes == 0) | (bytes == '\'');
    step_bytes ends = (bytes == 0) | (bytes == ';');
    if (sought == STEP_FIND_REFERENCE)
        return ends | step_either(bytes, '#', '\'');
    return ends | step_either(bytes, '\'', '/') |
           (sought == STEP_FIND_MARK ? bytes == '=' : step_either(bytes, '(', ')'));
}

/* A bit for each of thirty-two bytes. */
static inline uint32_t step_sought_bits(const char *at, step_sought sought) {
    return step_joined_bits(step_are_sought(at, sought), step_are_sought(at + STEP_LATE, sought));
}

/* The same for sixty-four. */
static inline uint64_t step_sought_window(const char *at, step_sought sought) {
    return (uint64_t)step_sought_bits(at + 32, sought) << 32 | step_sought_bits(at, sought);
}

/* A bit for each of thirty-two bytes that differs from its fellow. */
static inline uint32_t step_differences(const char *a, const char *b) {
    return ~step_joined_bits(step_load(a) == step_load(b),
                             step_load(a + STEP_LATE) == step_load(b + STEP_LATE));
}

static inline const char *step_search(const char *at, step_sought sought) {
    for (;; at += 32) {
        uint32_t bits = step_sought_bits(at, sought);
        if (bits)
            return at + __builtin_ctz(bits);
    }
}

static inline step_bytes step_are_endings(const char *at) {
    step_bytes bytes = step_load(at);
    return (bytes == '\n') | (bytes == '\r') | (bytes == ';');
}

static inline const char *step_search_back(const char *start, const char *end) {
    for (; end - start >= 32; end -= 32) {
        uint32_t bits =
            step_joined_bits(step_are_endings(end - 32), step_are_endings(end - 32 + STEP_LATE));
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
