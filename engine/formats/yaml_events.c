#include "formats/yaml_events.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <yaml.h>

enum { DEEPEST = 64 };

typedef struct {
    fr_arena *arena;
    fr_text text;
    const char *path;
    fr_status status;
    fr_yaml_events *events;
    int depth;
    size_t end_column; /* of the last scalar */
    bool is_spaced;    /* more than a comma stands between that and the one before */
} scan;

static int line_at(fr_text text, size_t offset) {
    int line = 1;
    for (size_t at = 0; at < offset && at < text.length; at++)
        line += text.bytes[at] == '\n';
    return line;
}

/* What is wrong with the way that a line starts, if anything is. */
static const char *explain_start(fr_text text, int line) {
    static const char *const explanations[][2] = {
        {"\t", "the line is indented with a tab; use spaces"},
        {"```", "this line only marks where an example starts or ends in a page; remove it"},
        {"– ", "a word processor has made a dash of the -; type it again"},
        {"• ", "a word processor has made a bullet of the -; type it again"}};
    size_t at = 0;
    for (; at < text.length && line > 1; at++)
        line -= text.bytes[at] == '\n';
    at += strspn(text.bytes + at, " ");
    for (int i = 0; i < FR_COUNT(explanations); i++)
        if (strncmp(text.bytes + at, explanations[i][0], strlen(explanations[i][0])) == 0)
            return explanations[i][1];
    return NULL;
}

/* libyaml's words for a problem, and a planner's. */
static const char *explain(const char *problem) {
    static const char *const explanations[][2] = {
        {"mapping values are not allowed",
         "a colon is out of place; line the key up with those beside it, check that the line "
         "above has its colon, or put a value that holds \": \" in quotes"},
        {"could not find expected ':'", "a key has no colon and space after it; write key: value"},
        {"did not find expected key", "this line does not fit those above; check its indentation "
                                      "and its quotes"},
        {"did not find expected '-'",
         "this line does not fit the list above; check its indentation"},
        {"did not find expected ',' or ']'", "a list lacks a comma or its closing ]"},
        {"did not find expected ',' or '}'", "a { } lacks a comma or its closing }"},
        {"found unexpected end of stream", "a quote is never closed"},
        {"escape", "a backslash in double quotes is an escape; use single quotes"},
        {"expected hexdecimal", "a backslash in double quotes is an escape; use single quotes"},
        {"cannot start any token", "a value starts with a reserved sign; put it in quotes"},
        {"control characters", "this is not a text file; save it as plain text"}};
    for (int i = 0; i < FR_COUNT(explanations); i++)
        if (strstr(problem, explanations[i][0]))
            return explanations[i][1];
    return problem;
}

static fr_status syntax_error(const scan *in, const yaml_parser_t *parser, fr_error *err) {
    if (strncmp(in->text.bytes, "{\\rtf", 5) == 0)
        return fr_fail(err, in->status,
                       "%s:1: this is a word processor's file; save it as plain text", in->path);
    const char *problem = parser->problem ? parser->problem : "there is not enough memory";
    bool began_earlier = strstr(problem, "expected ':'") || strstr(problem, "end of stream") ||
                         strstr(problem, "expected ','");
    int line = 1 + (int)(began_earlier ? parser->context_mark : parser->problem_mark).line;
    if (parser->error == YAML_READER_ERROR)
        line = line_at(in->text, parser->problem_offset);
    /* A key that follows a spoilt line is often the first thing that cannot be read. */
    int above = line > 1 && strstr(problem, "mapping values");
    for (int at = line - above; at <= line; at++) {
        const char *start = explain_start(in->text, at);
        if (start && !(began_earlier && strstr(start, "a tab")))
            return fr_fail(err, in->status, "%s:%d: %s", in->path, at, start);
    }
    return fr_fail(err, in->status, "%s:%d: %s", in->path, line, explain(problem));
}

static bool is_plain_text(const fr_yaml_event *event) {
    return event->kind == FR_YAML_SCALAR && event->is_plain && event->text.length > 0;
}

/* Inside { }, YAML ends a value at the comma of "0,8" or "near 60, 30, 8", and takes what follows
 * for a key with no value. When such a missing value comes, this puts the pieces together again. */
static bool rejoin(scan *in) {
    if (in->events->count < 2)
        return false;
    fr_yaml_event *key = &in->events->items[in->events->count - 1], *value = key - 1;
    if (!is_plain_text(value) || !is_plain_text(key) || key->line != value->line ||
        !isdigit((unsigned char)value->text.bytes[value->text.length - 1]) ||
        !isdigit((unsigned char)key->text.bytes[strspn(key->text.bytes, "+-.")]))
        return false;
    size_t room = value->text.length + key->text.length + sizeof ", ";
    char *whole = FR_NEW(in->arena, char, room);
    value->text.length = (size_t)snprintf(whole, room, "%s,%s%s", value->text.bytes,
                                          in->is_spaced ? " " : "", key->text.bytes);
    value->text.bytes = whole;
    in->events->count--;
    return true;
}

static fr_status keep(scan *in, const yaml_event_t *event, fr_error *err) {
    fr_yaml_event kept = {.line = 1 + (int)event->start_mark.line};
    const yaml_char_t *anchor = NULL;
    switch (event->type) {
    case YAML_SCALAR_EVENT:
        if (event->data.scalar.length == 0 && event->data.scalar.plain_implicit && rejoin(in))
            return FR_OK;
        in->is_spaced = event->start_mark.column > in->end_column + 1;
        in->end_column = event->end_mark.column;
        kept.text.length = event->data.scalar.length;
        kept.text.bytes =
            fr_copy_text(in->arena, (const char *)event->data.scalar.value, kept.text.length);
        kept.is_plain = event->data.scalar.plain_implicit;
        anchor = event->data.scalar.anchor;
        break;
    case YAML_SEQUENCE_START_EVENT:
        kept.kind = FR_YAML_LIST;
        anchor = event->data.sequence_start.anchor;
        break;
    case YAML_MAPPING_START_EVENT:
        kept.kind = FR_YAML_MAP;
        anchor = event->data.mapping_start.anchor;
        break;
    case YAML_SEQUENCE_END_EVENT:
    case YAML_MAPPING_END_EVENT:
        kept.kind = FR_YAML_END;
        break;
    case YAML_ALIAS_EVENT:
        kept.kind = FR_YAML_ALIAS;
        anchor = event->data.alias.anchor;
        break;
    default:
        return FR_OK;
    }
    if (in->depth == 0 && in->events->count > 0) {
        if (kept.is_plain && kept.text.length == 0) /* nothing follows a last --- */
            return FR_OK;
        return fr_fail(err, in->status, "%s:%d: a second document starts here; remove the ---",
                       in->path, kept.line);
    }
    in->depth +=
        kept.kind == FR_YAML_END ? -1 : kept.kind == FR_YAML_LIST || kept.kind == FR_YAML_MAP;
    if (in->depth > DEEPEST)
        return fr_fail(err, in->status, "%s:%d: it is nested more than %d deep", in->path,
                       kept.line, DEEPEST);
    if (anchor)
        kept.anchor = fr_copy_text(in->arena, (const char *)anchor, strlen((const char *)anchor));
    FR_PUSH(in->arena, *in->events, kept);
    return FR_OK;
}

fr_status fr_yaml_scan(fr_arena *arena, fr_text text, const char *path, fr_status status,
                       fr_yaml_events *out, fr_error *err) {
    scan in = {.arena = arena, .text = text, .path = path, .status = status, .events = out};
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser))
        return fr_fail(err, status, "%s: there is not enough memory", path);
    yaml_parser_set_input_string(&parser, (const unsigned char *)text.bytes, text.length);
    fr_status outcome = FR_OK;
    for (bool more = true; more && outcome == FR_OK;) {
        yaml_event_t event;
        if (!yaml_parser_parse(&parser, &event)) {
            outcome = syntax_error(&in, &parser, err);
            break;
        }
        more = event.type != YAML_STREAM_END_EVENT;
        outcome = keep(&in, &event, err);
        yaml_event_delete(&event);
    }
    yaml_parser_delete(&parser);
    return outcome;
}

/* Followed by the text and the anchor. Each size counts a zero byte, and is 0 if there is none. */
typedef struct {
    int32_t kind, is_plain, line;
    uint32_t text_size, anchor_size;
} packed_event;

void fr_yaml_pack(fr_yaml_events events, fr_buffer *out) {
    for (const fr_yaml_event *event = events.items; event < events.items + events.count; event++) {
        packed_event head = {(int32_t)event->kind, event->is_plain, event->line,
                             event->text.bytes ? (uint32_t)event->text.length + 1 : 0,
                             event->anchor ? (uint32_t)strlen(event->anchor) + 1 : 0};
        fr_buffer_add(out, (const char *)&head, sizeof head);
        fr_buffer_add(out, head.text_size ? event->text.bytes : "", head.text_size);
        fr_buffer_add(out, head.anchor_size ? event->anchor : "", head.anchor_size);
    }
}

fr_yaml_events fr_yaml_unpack(fr_arena *arena, fr_text packed) {
    fr_yaml_events events = {0};
    for (const char *at = packed.bytes; at < packed.bytes + packed.length;) {
        packed_event head;
        memcpy(&head, at, sizeof head);
        const char *text = at + sizeof head, *anchor = text + head.text_size;
        fr_yaml_event event = {(fr_yaml_kind)head.kind, head.line, head.is_plain,
                               head.text_size ? (fr_text){text, head.text_size - 1} : (fr_text){0},
                               head.anchor_size ? anchor : NULL};
        FR_PUSH(arena, events, event);
        at = anchor + head.anchor_size;
    }
    return events;
}
