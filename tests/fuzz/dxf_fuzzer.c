/* libFuzzer target for the DXF reader and the plane map: scripts/fuzz dxf.
 * Most mutations keep codes and values in pairs, so that they get past the syntax. */
#include "dxf_exercise.h"

#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (!dxf_is_handled(data, size))
        abort();
    return 0;
}

enum { MAX_LINES = 4096, TEXT_SIZE = 512 };

typedef struct {
    char *text;
    size_t size, room, starts[MAX_LINES + 1], lines;
    uint64_t random;
} subject;

static size_t below(subject *s, size_t limit) {
    s->random = s->random * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(s->random >> 33) % limit;
}

static void copy_lines(const subject *s, size_t first, size_t count, char out[TEXT_SIZE]) {
    size_t end = first + count < s->lines ? first + count : s->lines;
    (void)snprintf(out, TEXT_SIZE, "%.*s", (int)(s->starts[end] - s->starts[first]),
                   s->text + s->starts[first]);
}

static void replace_lines(subject *s, size_t first, size_t count, const char *text) {
    size_t start = s->starts[first], rest = s->starts[first + count], length = strlen(text);
    if (s->size - (rest - start) + length > s->room)
        return;
    memmove(s->text + start + length, s->text + rest, s->size - rest);
    for (size_t i = 0; i < length; i++)
        s->text[start + i] = text[i];
    s->size += length - (rest - start);
}

static void change(subject *s) {
    static const char *const values[] = {
        "0",      "1",   "-1",   "2",     "4",   "25",    "360", "1e-9", "1e-3",   "0.004",
        "1e-300", "9e9", "9e29", "1e999", "0,5", "32767", "A",   "B",    "BYBLOCK"};
    static const int codes[] = {10, 11, 20, 40, 41, 42, 43,  50, 51,
                                60, 67, 70, 71, 72, 92, 210, 230};
    size_t pair = 2 * below(s, s->lines / 2), other = 2 * below(s, s->lines / 2);
    const char *value = values[below(s, FR_COUNT(values))];
    char text[TEXT_SIZE] = "";
    switch (below(s, 6)) {
    case 0:
        replace_lines(s, pair, 2, "");
        break;
    case 1:
        copy_lines(s, other, 2 + 2 * below(s, 12), text);
        replace_lines(s, pair, 0, text);
        break;
    case 2:
        copy_lines(s, other + 1, 1, text);
        replace_lines(s, pair + 1, 1, text);
        break;
    case 3:
        (void)snprintf(text, sizeof text, "%d\n%s\n", codes[below(s, FR_COUNT(codes))], value);
        replace_lines(s, pair, 0, text);
        break;
    default:
        (void)snprintf(text, sizeof text, "%s\n", value);
        replace_lines(s, pair + 1, 1, text);
    }
}

/* Gives another value to a coordinate, size or angle, which is eight bytes after its code. */
static bool change_binary(subject *s) {
    static const double values[] = {0, 1, -1, 2, 9, 360, 1e-9, 4e-3, 1e-300, 9e9, INFINITY, NAN};
    for (size_t at = below(s, s->size); at + 10 <= s->size; at++)
        if (s->text[at] >= 10 && s->text[at] <= 59 && s->text[at + 1] == 0) {
            size_t code_size = 1 + below(s, 2);
            memcpy(s->text + at + code_size, &values[below(s, FR_COUNT(values))], sizeof(double));
            return true;
        }
    return false;
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed) {
    subject s = {.text = (char *)data, .size = size, .room = room, .random = seed};
    if (size > 0 && data[0] == 'A') /* "AutoCAD Binary DXF" */
        return below(&s, 2) && change_binary(&s) ? size : LLVMFuzzerMutate(data, size, room);
    for (size_t i = 0; i < size && s.lines < MAX_LINES; i++)
        if (data[i] == '\n')
            s.starts[++s.lines] = i + 1;
    if (s.lines < 2 || below(&s, 8) == 0)
        return LLVMFuzzerMutate(data, size, room);
    change(&s);
    return s.size;
}
