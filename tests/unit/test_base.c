#include "base/buffer.h"
#include "base/file.h"
#include "base/guard.h"
#include "base/number.h"
#include "base/text.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <cmocka.h>

static void expect_as_strtod(const char *number) {
    char text[200 + FR_TEXT_PADDING] = "";
    snprintf(text, 200, "%s,", number);
    double exact = strtod(text, NULL), plain, quick;
    assert_string_equal(fr_parse_number(text, &plain), ",");
    assert_string_equal(fr_parse_padded_number(text, &quick), ",");
    if (plain != exact || quick != exact || signbit(quick) != signbit(exact))
        fail_msg("%s", number);
}

static void numbers_are_read_as_strtod_reads_them(void **state) {
    (void)state;
    const char *samples[] = {"0.",
                             "-0.",
                             "-12.5",
                             "9007199254740993",
                             "+.5",
                             "1.E-07",
                             "2.54e+1",
                             "123456789012345.",
                             "1.E300",
                             "9007199254.740993",
                             "9999999999999999.",
                             "12345678901234567.5",
                             "-29.31250000000000000",
                             "0.10000000000000000000000001",
                             "4.9E-324",
                             "25.40000000000000000000000",
                             "0.000000000000000000000000000001"};
    for (int i = 0; i < FR_COUNT(samples); i++)
        expect_as_strtod(samples[i]);
    for (int i = 1; i < 50000; i++) {
        char text[200];
        double value = sin(i) * pow(10, i % 131 - 90), modest = sin(i) * pow(10, i % 13 - 2);
        snprintf(text, sizeof text, "%.*E", i % 23, value);
        expect_as_strtod(text);
        snprintf(text, sizeof text, "%#.*f", i % 29, modest);
        expect_as_strtod(text);
        /* Half way between two doubles, or as near as the digits allow. */
        long double tie = ((long double)modest + nextafter(modest, 0)) / 2;
        snprintf(text, sizeof text, "%.*Lf", 15 + i % 50, tie);
        expect_as_strtod(text);
    }
}

static void what_is_no_number_is_left(void **state) {
    (void)state;
    double value;
    assert_null(fr_parse_number("-.", &value));
    assert_null(fr_parse_number("nan", &value));
    assert_string_equal(fr_parse_number("2E,", &value), "E,");
    assert_string_equal(fr_parse_number("1.E99999999999", &value), "");
    assert_true(isinf(value));
}

static void numbers_are_written_short(void **state) {
    (void)state;
    const struct {
        double value;
        const char *text;
    } samples[] = {{6.6, "6.6"},         {-1e-9, "0"},       {100, "100"},
                   {-0.0254, "-0.0254"}, {11.9999999, "12"}, {2.5e20, "250000000000000e6"}};
    for (int i = 0; i < FR_COUNT(samples); i++) {
        char text[FR_NUMBER_SIZE];
        assert_int_equal(fr_format_number(samples[i].value, 6, text), strlen(samples[i].text));
        assert_string_equal(text, samples[i].text);
    }
}

static void arrays_keep_their_items_as_they_grow(void **state) {
    (void)state;
    fr_arena arena = {0};
    FR_ARRAY(int) evens = {0}, odds = {0};
    for (int i = 0; i < 100000; i++) {
        FR_PUSH(&arena, evens, 2 * i);
        FR_PUSH(&arena, odds, 2 * i + 1);
    }
    fr_mark mark = fr_arena_mark(&arena);
    for (int i = 0; i < 1000; i++)
        memset(fr_alloc(&arena, 1, 1000), 0xFF, 1000);
    fr_arena_rewind(&arena, mark);
    assert_int_equal(*FR_NEW(&arena, int, 1), 0);
    for (int i = 0; i < 100000; i++)
        assert_int_equal(evens.items[i] + odds.items[i], 4 * i + 1);
    fr_arena_free(&arena);
}

static fr_status ask_for_too_much(void *arena, fr_error *err) {
    (void)err;
    fr_alloc(arena, SIZE_MAX / 2, 16);
    return FR_OK;
}

static void an_absurd_allocation_ends_only_its_job(void **state) {
    (void)state;
    fr_arena arena = {0};
    fr_error err;
    assert_int_equal(fr_guarded(ask_for_too_much, &arena, &err), FR_BAD_INPUT);
    assert_non_null(strstr(err.message, "memory"));
}

static fr_text text_of(const char *bytes) { return (fr_text){bytes, strlen(bytes)}; }

static void legacy_text_becomes_utf8(void **state) {
    (void)state;
    fr_arena arena = {0};
    assert_string_equal(fr_decode_legacy(&arena, text_of("Gr\xF6\xDF"
                                                         "e \xD8"
                                                         "12"))
                            .bytes,
                        "Größe Ø12");
    assert_string_equal(fr_decode_legacy(&arena, text_of("\xB7\xA8\xC0\xBC\xC5\xCC")).bytes,
                        "法兰盘");
    assert_string_equal(
        fr_decode_marked(&arena, (fr_text){"\xFF\xFE\xD8\0\x3D\xD8\x29\xDD", 8}).bytes, "Ø🔩");
    assert_false(fr_is_utf8(text_of("\xED\xA0\x80")));
    fr_arena_free(&arena);
}

static void a_stray_byte_spoils_no_other_line(void **state) {
    (void)state;
    const char saved[] = "a: Größe\r\nb: \xD8\r\n";
    char path[] = "/tmp/featrules-XXXXXX";
    int file = mkstemp(path);
    assert_int_equal(write(file, saved, strlen(saved)), strlen(saved));
    close(file);
    fr_arena arena = {0};
    fr_text text;
    fr_error err;
    assert_int_equal(fr_read_text_file(&arena, path, &text, &err), FR_OK);
    unlink(path);
    assert_string_equal(text.bytes, "a: Größe\nb: Ø\n");
    fr_arena_free(&arena);
}

static void only_close_words_are_suggested(void **state) {
    (void)state;
    const char *words[] = {"radius", "diameter", "inside", "outside", "concavity_index", "x"};
    assert_string_equal(fr_suggest("raduis", words, FR_COUNT(words)), "radius");
    assert_string_equal(fr_suggest("insde", words, FR_COUNT(words)), "inside");
    assert_string_equal(fr_suggest("concavity", words, FR_COUNT(words)), "concavity_index");
    assert_null(fr_suggest("colour", words, FR_COUNT(words)));
    assert_null(fr_suggest("q", words, FR_COUNT(words)));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_are_read_as_strtod_reads_them),
        cmocka_unit_test(what_is_no_number_is_left),
        cmocka_unit_test(numbers_are_written_short),
        cmocka_unit_test(arrays_keep_their_items_as_they_grow),
        cmocka_unit_test(an_absurd_allocation_ends_only_its_job),
        cmocka_unit_test(legacy_text_becomes_utf8),
        cmocka_unit_test(a_stray_byte_spoils_no_other_line),
        cmocka_unit_test(only_close_words_are_suggested),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
