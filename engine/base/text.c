#include "base/text.h"
#include "base/buffer.h"

#include <ctype.h>
#include <iconv.h>
#include <string.h>

/* The length of the well-formed character at the start of the bytes, or 0. */
static size_t character_length(const unsigned char *at, size_t left) {
    size_t length = *at < 0x80   ? 1
                    : *at < 0xC2 ? 0
                    : *at < 0xE0 ? 2
                    : *at < 0xF0 ? 3
                    : *at < 0xF5 ? 4
                                 : 0;
    if (length > left)
        return 0;
    for (size_t i = 1; i < length; i++)
        if ((at[i] & 0xC0) != 0x80)
            return 0;
    bool out_of_range =
        length > 2 && ((*at == 0xE0 && at[1] < 0xA0) || (*at == 0xED && at[1] > 0x9F) ||
                       (*at == 0xF0 && at[1] < 0x90) || (*at == 0xF4 && at[1] > 0x8F));
    return out_of_range ? 0 : length;
}

bool fr_is_utf8(fr_text text) {
    for (size_t at = 0, step; at < text.length; at += step) {
        uint64_t eight = UINT64_MAX;
        if (text.length - at >= sizeof eight)
            memcpy(&eight, text.bytes + at, sizeof eight);
        step = sizeof eight;
        if (eight & 0x8080808080808080u) /* not all are ASCII */
            step = character_length((const unsigned char *)text.bytes + at, text.length - at);
        if (!step)
            return false;
    }
    return true;
}

static fr_text padded(fr_buffer *buffer) {
    static const char zeros[FR_TEXT_PADDING];
    size_t length = buffer->length;
    fr_buffer_add(buffer, zeros, sizeof zeros);
    return (fr_text){buffer->text, length};
}

static fr_text decode_utf16(fr_arena *arena, const unsigned char *bytes, size_t length, int high) {
    fr_buffer buffer = {.arena = arena};
    for (size_t at = 0; at + 1 < length; at += 2) {
        uint32_t code = (uint32_t)bytes[at + high] << 8 | bytes[at + !high];
        if (code >> 10 == 0x36 && at + 3 < length && bytes[at + 2 + high] >> 2 == 0x37) {
            at += 2;
            code =
                0x10000 + ((code & 0x3FF) << 10 | (bytes[at + high] & 3u) << 8 | bytes[at + !high]);
        }
        fr_buffer_add_code_point(&buffer, code);
    }
    return padded(&buffer);
}

fr_text fr_decode_marked(fr_arena *arena, fr_text text) {
    const unsigned char *b = (const unsigned char *)text.bytes;
    if (text.length >= 3 && b[0] == 0xEF && b[1] == 0xBB && b[2] == 0xBF)
        return (fr_text){text.bytes + 3, text.length - 3};
    for (int high = 0; high < 2; high++) {
        if (text.length >= 2 && b[high] == 0xFE && b[!high] == 0xFF)
            return decode_utf16(arena, b + 2, text.length - 2, high);
        if (text.length >= 4 && !b[high] && !b[2 + high] && b[!high] && b[2 + !high])
            return decode_utf16(arena, b, text.length, high);
    }
    return text;
}

bool fr_decode_named(fr_arena *arena, fr_text text, const char *encoding, fr_text *out) {
    size_t room = 4 * text.length, left = text.length;
    char *start = fr_alloc(arena, room + FR_TEXT_PADDING, 1), *to = start,
         *from = (char *)text.bytes;
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    bool whole = iconv(converter, &from, &left, &to, &room) != (size_t)-1;
    iconv_close(converter);
    if (whole)
        *out = (fr_text){start, (size_t)(to - start)};
    return whole;
}

/* Common Chinese is all pairs of high bytes, while Western accents mostly stand alone. Two
 * together after a letter, as in the German for "size", are Western. */
static bool looks_chinese(fr_text text) {
    const unsigned char *b = (const unsigned char *)text.bytes;
    bool seen = false;
    for (size_t at = 0; at < text.length; at++) {
        size_t start = at;
        while (at < text.length && b[at] >= 0x80)
            at++;
        if ((at - start) % 2)
            return false;
        seen |= at - start > 2 || (at > start && (start == 0 || !isalpha(b[start - 1])));
    }
    return seen;
}

/* In Windows-1251 a word is a run of bytes from C0, and small letters are from E0. In Chinese those
 * would be rare characters, and in Western text three accents in a row. */
static bool looks_cyrillic(fr_text text) {
    size_t run = 0, longest = 0, letters = 0, small = 0;
    for (size_t at = 0; at < text.length; at++) {
        unsigned char byte = (unsigned char)text.bytes[at];
        bool is_letter = byte >= 0xC0 || byte == 0xA8 || byte == 0xB8;
        if (!is_letter && byte >= 0x80 && run % 2 && looks_chinese(text))
            return false;
        run = is_letter ? run + 1 : 0;
        longest = run > longest ? run : longest;
        letters += is_letter;
        small += byte >= 0xE0;
    }
    if (longest < 3)
        return false;
    return !looks_chinese(text) || 4 * small >= 3 * letters || (small == 0 && longest >= 6);
}

/* Kana and the common kanji start with a byte that is only punctuation in Windows-1252. */
static bool looks_japanese(fr_text text) {
    const unsigned char *b = (const unsigned char *)text.bytes;
    for (size_t at = 0; at + 3 < text.length; at++)
        if (b[at] > 0x80 && b[at] < 0xA0 && b[at + 1] >= 0x40 && b[at + 2] > 0x80 &&
            b[at + 2] < 0xA0 && b[at + 3] >= 0x40 &&
            (b[at] < 0x91 || b[at + 2] < 0x91 || b[at + 1] >= 0x80))
            return true;
    return false;
}

fr_text fr_decode_legacy(fr_arena *arena, fr_text text) {
    fr_text decoded;
    if (fr_is_utf8(text))
        return text;
    if ((looks_japanese(text) && fr_decode_named(arena, text, "CP932", &decoded)) ||
        (looks_cyrillic(text) && fr_decode_named(arena, text, "WINDOWS-1251", &decoded)) ||
        (looks_chinese(text) && fr_decode_named(arena, text, "GBK", &decoded)) ||
        fr_decode_named(arena, text, "WINDOWS-1252", &decoded))
        return decoded;
    fr_buffer latin1 = {.arena = arena};
    for (size_t at = 0; at < text.length; at++)
        fr_buffer_add_code_point(&latin1, (unsigned char)text.bytes[at]);
    return padded(&latin1);
}

enum { LONGEST_WORD = 63 };

static bool same_letter(char a, char b) {
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

static int least(int a, int b) { return a < b ? a : b; }

/* Insertions, deletions, changes and swaps of neighbours. Letter case costs nothing. */
static int edit_distance(const char *a, int a_length, const char *b, int b_length) {
    int cost[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};
    for (int i = 0; i <= a_length; i++)
        for (int j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                               cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1]))
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    return cost[a_length][b_length];
}

const char *fr_suggest(const char *word, const char *const *choices, int count) {
    int length = (int)strnlen(word, LONGEST_WORD), allowed = 1 + length / 4, best = allowed + 2;
    const char *found = NULL;
    for (int i = 0; i < count; i++) {
        int other = (int)strnlen(choices[i], LONGEST_WORD);
        int distance = edit_distance(word, length, choices[i], other);
        if (distance > allowed || distance >= length) {
            bool contained = least(length, other) >= 3 &&
                             (strcasestr(choices[i], word) || strcasestr(word, choices[i]));
            distance = allowed + (contained ? 1 : 3);
        }
        if (distance < best || (distance == best && found && strcmp(choices[i], found) < 0)) {
            best = distance;
            found = choices[i];
        }
    }
    return found;
}
