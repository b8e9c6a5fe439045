/* A YAML text as a flat list of events in an arena, so that libyaml is done with before any Lua
 * error can be raised. */
#ifndef FR_YAML_EVENTS_H
#define FR_YAML_EVENTS_H
#include "base/buffer.h"
#include "base/error.h"
#include "base/text.h"

typedef enum { FR_YAML_SCALAR, FR_YAML_LIST, FR_YAML_MAP, FR_YAML_END, FR_YAML_ALIAS } fr_yaml_kind;

typedef struct {
    fr_yaml_kind kind;
    int line;
    bool is_plain;      /* a scalar without quotes, which may be a number */
    fr_text text;       /* of a scalar */
    const char *anchor; /* that it defines, or that an alias names; else NULL */
} fr_yaml_event;

typedef FR_ARRAY(fr_yaml_event) fr_yaml_events;

/* The events of the text's one document; none if it is empty. Fails with the given status. */
fr_status fr_yaml_scan(fr_arena *arena, fr_text text, const char *path, fr_status status,
                       fr_yaml_events *out, fr_error *err);

/* The events as bytes, for the build to keep, and back again. Their texts stay in those bytes. */
void fr_yaml_pack(fr_yaml_events events, fr_buffer *out);
fr_yaml_events fr_yaml_unpack(fr_arena *arena, fr_text packed);
#endif
