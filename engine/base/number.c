#include "base/number.h"
#include "base/digits.h"

#include <float.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#ifdef __SSE2__
#include <emmintrin.h>
#endif

/* Every power of ten that a double holds exactly. */
static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
enum { EXACT_POWER = 22, LARGEST_EXPONENT = 100000 };

/* The magnitude of a number, as digits times ten to the exponent. */
typedef struct {
    uint64_t digits;
    int64_t exponent;
    bool is_cut; /* further digits did not fit */
} decimal;

/* Brackets the number in extended precision. False if the two ends round differently. */
static bool round_widely(decimal number, double *out) {
    enum { MOST_STEPS = 4 };
    if (llabs(number.exponent) > (int64_t)MOST_STEPS * EXACT_POWER)
        return false;
    long double scale = 1;
    int left = (int)llabs(number.exponent);
    for (; left > EXACT_POWER; left -= EXACT_POWER)
        scale *= powers[EXACT_POWER];
    scale *= powers[left];
    long double value = number.exponent < 0 ? number.digits / scale : number.digits * scale;
    long double error = value * (MOST_STEPS * LDBL_EPSILON + (number.is_cut ? 1e-18L : 0));
    *out = (double)(value - error);
    return *out == (double)(value + error);
}

static double round_slowly(const char *text) {
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    double value = fabs(strtod_l(text, NULL, plain));
    freelocale(plain);
    return value;
}

__attribute__((noinline)) static double rounded_magnitude(decimal number, const char *text) {
    double value;
    return round_widely(number, &value) ? value : round_slowly(text);
}

/* One operation on two exact doubles is correctly rounded, which serves for most numbers. */
static inline double value_of(decimal number, const char *text) {
    double value;
    bool is_exact = number.digits >> (DBL_MANT_DIG + 1 - (number.digits & 1)) == 0;
    if (!is_exact || number.exponent > 0 || number.exponent < -EXACT_POWER)
        value = rounded_magnitude(number, text);
    else
        value = (double)(int64_t)number.digits / powers[-number.exponent];
    return copysign(value, *text == '-' ? -1 : 1);
}

/* Adds "E-12" or the like to *exponent. Returns the byte after it, or text if it is not there. */
static inline const char *read_exponent(const char *text, int64_t *exponent) {
    if ((*text | 0x20) != 'e')
        return text;
    const char *at = text + 1 + (text[1] == '-' || text[1] == '+');
    if (!fr_is_digit(*at))
        return text;
    int value = 0;
    for (; fr_is_digit(*at); at++)
        value = value < LARGEST_EXPONENT ? 10 * value + (*at - '0') : value;
    *exponent += text[1] == '-' ? -value : value;
    return at;
}

static inline const char *read_digits(const char *at, decimal *number, bool after_point) {
    const uint64_t room_for_a_digit = 1000000000000000000u;
    for (; fr_is_digit(*at); at++) {
        bool fits = number->digits < room_for_a_digit;
        if (fits)
            number->digits = 10 * number->digits + (uint64_t)(*at - '0');
        number->is_cut |= !fits && *at != '0';
        number->exponent += !fits - after_point;
    }
    return at;
}

__attribute__((noinline)) const char *fr_parse_number(const char *text, double *out) {
    const char *at = text + (*text == '-' || *text == '+');
    if (!fr_is_digit(*at) && !(*at == '.' && fr_is_digit(at[1])))
        return NULL;
    decimal number = {0};
    at = read_digits(at, &number, false);
    if (*at == '.')
        at = read_digits(at + 1, &number, true);
    at = read_exponent(at, &number.exponent);
    *out = value_of(number, text);
    return at;
}

#ifdef __SSE2__
static inline __m128i as_digits(const char *at) {
    return _mm_sub_epi8(_mm_loadu_si128((const __m128i *)(const void *)at), _mm_set1_epi8('0'));
}

static inline uint64_t digit_bits(const char *at) {
    __m128i digits = as_digits(at);
    __m128i are_digits = _mm_cmpeq_epi8(_mm_min_epu8(digits, _mm_set1_epi8(9)), digits);
    return (unsigned)_mm_movemask_epi8(are_digits);
}

/* A mask of so many bytes, up to sixteen. */
static inline __m128i first_bytes(size_t count) {
    static const uint64_t ones_then_zeros[4] = {UINT64_MAX, UINT64_MAX};
    return _mm_loadu_si128((const void *)((const char *)ones_then_zeros + 16 - count));
}

/* Each step joins neighbours: digits to pairs, pairs to fours, and those to eights. */
static inline uint64_t value_of_sixteen(__m128i digits) {
    __m128i pairs = _mm_srli_epi16(_mm_mullo_epi16(digits, _mm_set1_epi16(10 << 8 | 1)), 8);
    __m128i fours = _mm_madd_epi16(pairs, _mm_set1_epi32(1 << 16 | 100));
    __m128i eights = _mm_madd_epi16(_mm_packs_epi32(fours, fours), _mm_set1_epi32(1 << 16 | 10000));
    uint32_t halves[2];
    memcpy(halves, &eights, sizeof halves);
    return halves[0] * (uint64_t)100000000 + halves[1];
}

/* The rest of a number whose first sixteen digits are known, and whose last is before `at`. */
__attribute__((noinline)) static const char *
finish_number(const char *text, double *out, uint64_t digits, int whole, const char *at) {
    decimal number = {digits, whole - 16, false};
    const char *rest = text + (*text == '-') + 17;
    const char *last = at;
    while (last > rest && last[-1] == '0')
        last--;
    if (last > rest + 3) /* more than nineteen digits might not fit */
        read_digits(rest, &number, true);
    else
        for (; rest < last; rest++, number.exponent--)
            number.digits = 10 * number.digits + (uint64_t)(*rest - '0');
    at = read_exponent(at, &number.exponent);
    *out = value_of(number, text);
    return at;
}

/* Closes up the point and fills out to sixteen digits with zeros, so that no branch depends on how
 * long the number is. */
const char *fr_parse_padded_number(const char *text, double *out) {
    static const double signs[] = {1, -1};
    size_t has_sign = *text == '-';
    const char *start = text + has_sign;
    uint64_t others = ~(digit_bits(start) | digit_bits(start + 16) << 16);
    size_t whole = (unsigned)__builtin_ctzll(others);
    size_t length = (unsigned)__builtin_ctzll(others & (others - 1));
    if (whole == 0 || whole > 16 || start[whole] != '.' || length >= 32)
        return fr_parse_number(text, out);
    __m128i joined = _mm_or_si128(_mm_and_si128(first_bytes(whole), as_digits(start)),
                                  _mm_andnot_si128(first_bytes(whole), as_digits(start + 1)));
    if (length > 17)
        return finish_number(text, out, value_of_sixteen(joined), (int)whole, start + length);
    uint64_t digits = value_of_sixteen(_mm_and_si128(first_bytes(length - 1), joined));
    bool is_exact = !(digits & digits >> DBL_MANT_DIG); /* small enough, or even */
    if ((start[length] | 0x20) == 'e' || !is_exact)
        return finish_number(text, out, digits, (int)whole, start + length);
    *out = (double)(int64_t)digits * signs[has_sign] / powers[16 - whole];
    return start + length;
}
#else
const char *fr_parse_padded_number(const char *text, double *out) {
    return fr_parse_number(text, out);
}
#endif

static size_t format_huge(double value, char out[FR_NUMBER_SIZE]) {
    if (!isfinite(value))
        return (size_t)snprintf(out, FR_NUMBER_SIZE, "%f", value);
    int exponent = (int)log10(fabs(value)) - 14;
    return (size_t)snprintf(out, FR_NUMBER_SIZE, "%.0fe%d", value / pow(10, exponent), exponent);
}

size_t fr_format_number(double value, int decimals, char out[FR_NUMBER_SIZE]) {
    decimals = decimals < 0 ? 0 : decimals > 12 ? 12 : decimals;
    while (decimals > 0 && fabs(value) * powers[decimals] >= 1e17)
        decimals--;
    double units = fabs(value) * powers[decimals] + 0.5;
    if (!(units < 1e18))
        return format_huge(value, out);
    uint64_t digits = (uint64_t)units;
    size_t length = 0;
    if (value < 0 && digits)
        out[length++] = '-';
    for (; decimals > 0 && digits % 10 == 0; decimals--)
        digits /= 10;
    char backward[24];
    int count = 0;
    for (; digits || count <= decimals; digits /= 10)
        backward[count++] = (char)('0' + digits % 10);
    while (count > 0) {
        if (count == decimals)
            out[length++] = '.';
        out[length++] = backward[--count];
    }
    out[length] = 0;
    return length;
}
