/* The one pass over a file: its sections, and where each record starts. */
#include "base/guard.h"
#include "step/bounds.h"
#include "step/file.h"
#include "step/openings.h"
#include "step/shrink.h"

#include <string.h>

static const char *end_of(const step_file *file) { return file->text.bytes + file->text.length; }

static _Noreturn void refuse_here(step_file *file, const char *at, const char *cause) {
    const char *rest = at;
    while (rest < end_of(file) && (unsigned char)*rest <= ' ')
        rest++;
    if (rest == end_of(file))
        step_refuse_at(file, at,
                       "the file is cut short: it ends in the middle of its data; "
                       "copy or export it again");
    step_refuse_at(file, at, "%s; the file is damaged, so copy or export it again",
                   *at ? cause : "there is a zero byte in the text");
}

/* The type of a complex instance, from its opening bracket. */
static step_type complex_type(const char *at) {
    step_type last = STEP_UNKNOWN;
    for (int depth = 0; *at && *at != ';';) {
        if (*at == '\'') {
            at = step_skip_string(at);
        } else if (at[0] == '/' && at[1] == '*') {
            at = step_skip_comment(at);
        } else if (depth == 1 && step_is_letter(*at)) {
            step_type type;
            at = step_read_keyword(at, &type);
            last = type > last ? type : last;
        } else {
            depth += (*at == '(') - (*at == ')');
            at = depth > 1 ? step_search(at + 1, STEP_FIND_BRACKET) : at + 1;
        }
    }
    return last;
}

/* Reads "#12 =" however it is laid out, and returns what follows. */
static const char *read_any_number(step_file *file, const char *at, uint64_t *id) {
    int digits = 0;
    *id = 0;
    for (at++;; at++) {
        for (; fr_is_digit(*at); at++, digits++)
            *id = 10 * *id + (uint64_t)(*at - '0');
        if (!step_is_break(*at))
            break;
    }
    if (digits > STEP_MAX_ID_DIGITS)
        step_refuse_at(file, at,
                       "an entity number is longer than the limit of %d digits; "
                       "export the file again",
                       STEP_MAX_ID_DIGITS);
    at = step_skip_blanks(at);
    if (digits == 0 || *at != '=')
        refuse_here(file, at, "a record should start with #NUMBER=");
    return step_skip_blanks(at + 1);
}

static inline const char *read_number(step_file *file, const char *at, uint64_t *id) {
    fr_digits number = fr_leading_digits(at + 1);
    const char *sign = at + 1 + number.count;
    if (*sign == ' ')
        sign++;
    if (*sign != '=' || number.count == 0)
        return read_any_number(file, at, id);
    *id = number.value;
    return step_skip_blanks(sign + 1);
}

/* kind is the type, perhaps with STEP_COMPLEX. */
static inline void add_record(step_file *file, uint64_t id, unsigned kind, const char *at) {
    step_record record = {id << STEP_ID_SHIFT | kind, (uint32_t)(at - file->text.bytes), 0};
    if (file->records.count == file->records.capacity)
        file->records.items =
            fr_grow(file->reading, file->records.items, &file->records.capacity, sizeof record);
    file->records.items[file->records.count++] = record;
}

/* What has been seen before, and so need not be read again. */
typedef struct {
    step_openings openings;
    /* The last complex instance, with its semicolon. Open CASCADE repeats one for every edge. */
    fr_text complex;
    step_type complex_type;
} recollection;

/* Returns the byte after the record's semicolon, as the next two do. */
static inline const char *end_record(step_file *file, const char *at) {
    at = step_statement_end(at);
    if (*at != ';')
        refuse_here(file, at, "the record before this one lacks a semicolon or a quote");
    return at + 1;
}

static const char *scan_complex(step_file *file, recollection *seen, uint64_t id, const char *at) {
    size_t length = seen->complex.length;
    if (length == 0 || at + length > end_of(file) || memcmp(at, seen->complex.bytes, length) != 0) {
        length = (size_t)(end_record(file, at) - at);
        seen->complex_type = complex_type(at);
    }
    seen->complex = (fr_text){at, length};
    add_record(file, id, seen->complex_type | STEP_COMPLEX, at);
    return at + length;
}

/* Nearly every record has an equals sign, a plain name and a semicolon, and no other marks. Returns
 * that semicolon, or else some place before it that is in no string or comment.
 * This waits on nothing else that is read, so the processor can go on to the next record. */
static inline const char *glance_ahead(const char *start) {
    const uint64_t last = (uint64_t)1 << 63;
    uint64_t marks = step_sought_window(start, STEP_FIND_MARK);
    if (start[__builtin_ctzll(marks | last)] != '=')
        return start;
    marks &= marks - 1;
    const char *opens = start + __builtin_ctzll(marks | last);
    marks &= marks - 1;
    const char *closes = start + __builtin_ctzll(marks | last);
    if (*opens != '\'' || !marks || memcmp(closes, "',", 2) != 0)
        return opens;
    marks &= marks - 1;
    return marks ? start + __builtin_ctzll(marks) : start + 64;
}

static inline const char *scan_record(step_file *file, recollection *seen, const char *start) {
    uint64_t id;
    const char *ahead = glance_ahead(start), *at = read_number(file, start, &id);
    if (*at == '(')
        return scan_complex(file, seen, id, at);
    const step_opening *opening = step_opening_at(&seen->openings, at);
    if (opening->length == 0)
        refuse_here(file, at, "a record has no entity type");
    const char *bracket = at + opening->length;
    add_record(file, id, opening->type, opening->type ? bracket : at);
    if (__builtin_expect(*ahead == ';' && ahead > bracket, true))
        return ahead + 1;
    return end_record(file, ahead > bracket ? ahead : bracket);
}

/* Reads ENDSEC and its semicolon, if they are next. */
static bool ends_section(const char **at) {
    char word[STEP_KEYWORD_SIZE];
    const char *after = step_skip_blanks(step_copy_keyword(*at, word));
    if (strcmp(word, "ENDSEC") != 0 || *after != ';')
        return false;
    *at = after + 1;
    return true;
}

/* Heeds the time limit, and trades the text behind for the next stretch of the index. */
static void pause_scan(step_file *file, const char *at, int stretch) {
    fr_checkpoint();
    step_shed_text_before(file, (size_t)(at - file->text.bytes));
    if (file->records.capacity - file->records.count >= stretch)
        fr_expect_use(file->records.items + file->records.count,
                      (size_t)stretch * sizeof(step_record));
}

static const char *scan_data(step_file *file, recollection *seen, const char *at) {
    enum { STRETCH = 1 << 16 };
    for (at = step_skip_blanks(at); *at == '#'; at = step_skip_blanks(at + (*at == '\n'))) {
        at = scan_record(file, seen, at);
        if (file->records.count % STRETCH == 0)
            pause_scan(file, at, STRETCH);
    }
    if (!ends_section(&at)) {
        char word[STEP_KEYWORD_SIZE];
        const char *after = step_copy_keyword(at, word);
        refuse_here(file, *after ? at : after, "a record should start with #NUMBER=");
    }
    return at;
}

/* Statements outside the data may hold equals signs, and addresses in angle brackets. */
static const char *skip_loose_statement(step_file *file, const char *at) {
    for (; *at != ';'; at = step_skip_blanks(at)) {
        if (!*at)
            refuse_here(file, at, "");
        if (*at == '<')
            at += strcspn(at, ">");
        else
            at = *at == '\'' ? step_skip_string(at) : at + 1;
    }
    return at + 1;
}

static const char *scan_other_section(step_file *file, const char *at, bool lists_references) {
    for (at = step_skip_blanks(at); !ends_section(&at); at = step_skip_blanks(at)) {
        if (*at == '#' && !lists_references)
            refuse_here(file, at, "a record stands outside the DATA section");
        if (*at == '#') {
            uint64_t id;
            at = read_any_number(file, at, &id);
            add_record(file, id, STEP_EXTERNAL, at);
        }
        at = skip_loose_statement(file, at);
    }
    return at;
}

/* Room for records of the usual length, which spares most files any copying. */
static void reserve_records(step_file *file) {
    enum { SHORT_RECORD = 32 };
    file->records.capacity = (int)(file->text.length / SHORT_RECORD) + 1;
    file->records.items =
        fr_alloc_raw(file->reading, (size_t)file->records.capacity, sizeof(step_record));
}

void step_scan(step_file *file) {
    step_prepare_types();
    reserve_records(file);
    recollection *seen = FR_NEW(fr_scratch(), recollection, 1);
    const char *at = skip_loose_statement(file, step_skip_blanks(file->text.bytes));
    for (bool has_data = false;;) {
        char word[STEP_KEYWORD_SIZE];
        const char *start = step_skip_blanks(at);
        at = step_copy_keyword(start, word);
        if (strcmp(word, "END-ISO-10303-21") == 0) {
            if (strcasestr(at, "ISO-10303-21;"))
                step_refuse_at(file, at,
                               "a second STEP file follows the end of the first; "
                               "save each in a file of its own");
            return;
        }
        if (strcmp(word, "DATA") == 0) {
            at = scan_data(file, seen, skip_loose_statement(file, at));
            has_data = true;
        } else if (strcmp(word, "HEADER") == 0 || strcmp(word, "ANCHOR") == 0 ||
                   strcmp(word, "REFERENCE") == 0) {
            at = scan_other_section(file, skip_loose_statement(file, at), *word == 'R');
        } else if (has_data && !*word && start == end_of(file)) {
            return; /* only the closing line is missing */
        } else {
            refuse_here(file, *at ? start : at, "a HEADER or DATA section should start here");
        }
    }
}
