/* The values in a record. Whatever is asked for and not there refuses the file. */
#ifndef FR_STEP_INSTANCE_H
#define FR_STEP_INSTANCE_H
#include "step/file.h"

typedef enum {
    STEP_UNSET, /* $ or * */
    STEP_NUMBER,
    STEP_REFERENCE,
    STEP_STRING,
    STEP_WORD, /* an enumeration, such as .T. */
    STEP_LIST,
    STEP_TYPED, /* KEYWORD(...): a list with a type */
    STEP_PARTS  /* a complex instance: a list of typed values */
} step_kind;

/* The items of a list follow it in memory. */
typedef struct {
    uint16_t kind, type;
    uint32_t span; /* this value and all inside it */
    union {
        double number;
        fr_entity id;
        const char *text; /* a string's opening quote, or a word's first letter */
        int count;
    };
} step_value;

/* A decoded record. Its values are in the scratch arena. */
typedef struct {
    step_file *file;
    step_record *record;
    const step_value *root;
} step_instance;

/* The values of any record. */
const step_value *step_parse(step_file *file, const step_record *record);
/* The same, but quicker for the commonest. */
const step_value *step_decode(step_file *file, const step_record *record);

static inline step_instance step_open(step_file *file, step_record *record) {
    return (step_instance){file, record, step_decode(file, record)};
}

/* The three numbers of a point or direction in its usual form, without decoding the record.
 * False if it is in any other form. */
bool step_usual_triple(step_file *file, const step_record *record, fr_vec *out);

/* The same for the edge and the direction of an ORIENTED_EDGE. */
bool step_usual_use(step_file *file, const step_record *record, step_value *edge, bool *forward);

bool step_has_part(const step_instance *in, step_type type);

/* Whether the instance, or any part of a complex one, is of the type. */
static inline bool step_has(const step_instance *in, step_type type) {
    return in->root->kind == STEP_PARTS ? step_has_part(in, type) : step_is(in->record, type);
}

const step_value *step_get_nested(const step_instance *in, step_type type, int attribute);

/* One of the attributes that a type declares, counted from 0. */
static inline const step_value *step_get(const step_instance *in, step_type type, int attribute) {
    const step_value *root = in->root;
    int place = step_types[type].inherited + attribute;
    bool is_flat = root->kind == STEP_LIST && root->span == (uint32_t)root->count + 1;
    return is_flat && place < root->count ? root + 1 + place : step_get_nested(in, type, attribute);
}

/* Returns the value, which must be a list. */
const step_value *step_list(const step_instance *in, const step_value *value);

/* Visits the items of a list. */
#define STEP_EACH(item, list)                                                                      \
    for (const step_value *item##_list = (list), *(item) = item##_list + 1;                        \
         (item) < item##_list + item##_list->span; (item) += (item)->span)

/* These see through a type, as in LENGTH_MEASURE(1.). */
const step_value *step_untyped(const step_value *value);
double step_number(const step_instance *in, const step_value *value);
bool step_flag(const step_instance *in, const step_value *value);
/* In lower case, in the scratch arena. Empty if the value is not an enumeration. */
const char *step_word(const step_value *value);
/* UTF-8, in the scratch arena. Empty if the value is not a string. */
const char *step_text(const step_value *value);

_Noreturn void step_refuse_target(const step_instance *in, const step_value *value, step_type type);

/* The record that a value refers to, which must be of the type (STEP_UNKNOWN for any). */
static inline step_record *step_target(const step_instance *in, const step_value *value,
                                       step_type type) {
    step_record *target = value->kind == STEP_REFERENCE ? step_find(in->file, value->id) : NULL;
    if (!target || target == in->record ||
        (type == STEP_UNKNOWN ? step_type_of(target) == STEP_EXTERNAL : !step_is(target, type)))
        step_refuse_target(in, value, type);
    return target;
}

/* The same, decoded. */
static inline step_instance step_follow(const step_instance *in, const step_value *value,
                                        step_type type) {
    return step_open(in->file, step_target(in, value, type));
}

/* The record that a value refers to, which may be the instance itself, or NULL if it is unset. */
step_record *step_optional_target(const step_instance *in, const step_value *value);

/* Refuses the file if a chain of entities defined by one another has become this long. */
void step_check_depth(step_file *file, const step_record *record, int depth);
#endif
