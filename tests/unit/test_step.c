#include "../fuzz/step_exercise.h"
#include "base/file.h"
#include "step/instance.h"
#include "step/syntax.h"

#include <glob.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

#include <cmocka.h>

static void vector_search_agrees_with_the_portable_one(void **state) {
    (void)state;
    enum { LENGTH = 20000 };
    static char text[LENGTH + FR_TEXT_PADDING];
    uint32_t random = 1;
    for (int i = 0; i < LENGTH; i++) {
        random = random * 1664525u + 1013904223u;
        text[i] = (char)(random >> 24);
    }
    for (const char *at = text; at <= text + LENGTH; at++) {
        for (step_sought sought = 0; sought <= STEP_FIND_KEYWORD_END; sought++) {
            assert_ptr_equal(step_search(at, sought), step_search_portably(at, sought));
            int byte = (int)(at - text) % 64;
            assert_int_equal(step_sought_window(at, sought) >> byte & 1,
                             step_is_sought(at[byte], sought));
        }
        const char *start = at - (at - text) % 101;
        assert_ptr_equal(step_search_back(start, at), step_search_back_portably(start, at));
    }
}

static const char *padded(const char *text) {
    char *copy = fr_alloc(fr_scratch(), strlen(text) + FR_TEXT_PADDING, 1);
    return memcpy(copy, text, strlen(text) + 1);
}

static step_type type_at(const char *text) {
    step_type type;
    step_read_keyword(padded(text), &type);
    return type;
}

static void keywords_are_found_however_they_are_written(void **state) {
    (void)state;
    step_prepare_types();
    for (int type = STEP_EXTERNAL + 1; type < STEP_TYPE_COUNT; type++) {
        assert_int_equal(type_at(step_types[type].name), type);
        assert_true(step_types[type].supertype < type);
    }
    assert_int_equal(type_at("cartesian_Point('',"), STEP_CARTESIAN_POINT);
    assert_int_equal(type_at("EDGE\r\n_LOOP ("), STEP_EDGE_LOOP);
    assert_int_equal(type_at("CARTESIAN_POINTS("), STEP_UNKNOWN);
    assert_int_equal(type_at("("), STEP_UNKNOWN);
}

static void expect_same_values(const step_value *a, const step_value *b) {
    assert_int_equal(a->span, b->span);
    for (const step_value *end = a + a->span; a < end; a++, b++) {
        assert_true(a->kind == b->kind && a->span == b->span);
        if (a->kind == STEP_STRING || a->kind == STEP_WORD)
            assert_ptr_equal(a->text, b->text);
        else if (a->kind != STEP_UNSET)
            assert_true(a->kind == STEP_NUMBER      ? a->number == b->number
                        : a->kind == STEP_REFERENCE ? a->id == b->id
                                                    : a->count == b->count);
    }
}

static void decode_both_ways(step_file *file, void *unused) {
    (void)unused;
    for (int i = 0; i < file->records.count; i++) {
        const step_record *record = &file->records.items[i];
        const step_value *values = step_parse(file, record);
        expect_same_values(step_decode(file, record), values);
        fr_vec p;
        if (step_usual_triple(file, record, &p))
            assert_true(p.x == values[3].number && p.y == values[4].number &&
                        p.z == values[5].number);
        step_value edge;
        bool forward;
        if (step_type_of(record) != STEP_ORIENTED_EDGE)
            continue;
        assert_true(step_usual_use(file, record, &edge, &forward));
        assert_true(edge.id == values[4].id && forward == (*values[5].text == 'T'));
    }
}

static void usual_records_decode_as_any_other(void **state) {
    (void)state;
    fr_arena arena = {0};
    fr_text text;
    fr_part part;
    fr_error err;
    assert_int_equal(fr_read_file(&arena, "docs/parts/bracket.stp", &text, &err), FR_OK);
    assert_int_equal(fr_step_decode(&arena, "bracket.stp", text, &part, &err), FR_OK);
    assert_int_equal(step_attempt(part.source, decode_both_ways, NULL, &err), FR_OK);
    fr_arena_free(&arena);
}

static void strings_become_utf8(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"'',", ""},
        {"'''',", "'"},
        {"'it''s; #5=(x) /*')", "it's; #5=(x) /*"},
        {"'Bob's part',", "Bob's part"},
        {"'wrap\r\nped \\X2\\00\nD8\\X0\\',", "wrapped Ø"},
        {"'\\X\\E4 \\S\\d \\PE\\\\S\\P',", "ä ä а"},
        {"'\\X2\\6CD55170D83DDE00\\X0\\ \\X4\\0001F600\\X0\\',", "法兰😀 😀"},
        {"'C:\\parts\\\\a\\',", "C:\\parts\\a\\"},
        {"'Geh\xE4use',", "Gehäuse"},
        {"'\xB7\xA8\xC0\xBC\xC5\xCC',", "法兰盘"},
        {"' a\\X\\1B[1m\t',", "a [1m"},
    };
    for (int i = 0; i < FR_COUNT(cases); i++)
        assert_string_equal(step_decode_string(fr_scratch(), padded(cases[i][0])), cases[i][1]);
}

static fr_text read_file(const char *path) {
    fr_text text;
    fr_error err;
    assert_int_equal(fr_read_file(fr_scratch(), path, &text, &err), FR_OK);
    return text;
}

static void a_file_cut_anywhere_is_refused_as_cut(void **state) {
    (void)state;
    fr_text whole = read_file("docs/parts/shaft.stp");
    size_t data_end = (size_t)(strstr(whole.bytes, "ENDSEC;\nEND-ISO") - whole.bytes);
    for (size_t length = 13; length < data_end + 7; length += length < 2000 ? 1 : 499) {
        fr_arena arena = {0};
        char *copy = memcpy(fr_alloc(&arena, length + FR_TEXT_PADDING, 1), whole.bytes, length);
        fr_part part;
        fr_error err;
        assert_int_equal(fr_step_read(&arena, "cut.stp", (fr_text){copy, length}, &part, &err),
                         FR_BAD_INPUT);
        if (!strstr(err.message, "cut short"))
            fail_msg("at %zu bytes: %s", length, err.message);
        fr_arena_free(&arena);
    }
}

/* What reading a large file gives if it is cut or lengthened once it has been opened. */
static fr_status read_while_resized(double factor, fr_error *err) {
    char path[] = "/tmp/featrules-XXXXXX";
    FILE *file = fdopen(mkstemp(path), "w");
    fprintf(file, "%*s%s", FR_LARGE_FILE, "", read_file("docs/parts/shaft.stp").bytes);
    fflush(file);
    fr_arena arena = {0};
    fr_text text;
    fr_part part;
    assert_int_equal(fr_read_file(&arena, path, &text, err), FR_OK);
    unlink(path);
    if (factor != 1)
        assert_int_equal(ftruncate(fileno(file), (off_t)(factor * (double)text.length)), 0);
    fclose(file);
    fr_status status = fr_step_read(&arena, "large.stp", text, &part, err);
    fr_arena_free(&arena);
    return status;
}

static void a_file_that_changes_while_it_is_read_is_refused(void **state) {
    (void)state;
    const double factors[] = {0, 0.5, 0.995, 1.5};
    fr_error err;
    for (int i = 0; i < FR_COUNT(factors); i++) {
        assert_int_equal(read_while_resized(factors[i], &err), FR_BAD_INPUT);
        assert_non_null(strstr(err.message, "changed while it was being read"));
    }
    assert_int_equal(read_while_resized(1, &err), FR_OK);
}

static void what_the_fuzzer_found_is_handled(void **state) {
    (void)state;
    glob_t cases;
    assert_int_equal(glob("tests/fuzz/step_cases/*", 0, NULL, &cases), 0);
    for (size_t i = 0; i < cases.gl_pathc; i++) {
        fr_text text = read_file(cases.gl_pathv[i]);
        if (!step_is_handled(text.bytes, text.length))
            fail_msg("%s", cases.gl_pathv[i]);
    }
    globfree(&cases);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(vector_search_agrees_with_the_portable_one),
        cmocka_unit_test(keywords_are_found_however_they_are_written),
        cmocka_unit_test(usual_records_decode_as_any_other),
        cmocka_unit_test(a_file_that_changes_while_it_is_read_is_refused),
        cmocka_unit_test(strings_become_utf8),
        cmocka_unit_test(a_file_cut_anywhere_is_refused_as_cut),
        cmocka_unit_test(what_the_fuzzer_found_is_handled),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    fr_arena_free(fr_scratch());
    return failures;
}
