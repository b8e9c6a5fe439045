/* Decoding the few forms that nearly all records take, in a fraction of the general parser's time.
 * Anything else, and every fault, is left to that parser. */
#include "base/number.h"
#include "step/bounds.h"
#include "step/instance.h"
#include "step/syntax.h"

/* Each of these returns the byte after what it read, or NULL, and passes NULL on. */

static inline const char *after_spaces(const char *at) {
    while (step_is_space(*at))
        at++;
    return at;
}

static inline const char *after(const char *at, char c) {
    if (!at)
        return NULL;
    if (*at == c)
        return at + 1;
    at = after_spaces(at);
    return *at == c ? at + 1 : NULL;
}

/* About half of all coordinates are as short as "0." or "-1.0". */
static inline const char *after_number(const char *at, double *out) {
    if (!at)
        return NULL;
    at = after_spaces(at);
    const char *digit = at + (*at == '-'), *end = digit + 2 + (digit[2] == '0');
    if (!fr_is_digit(*digit) || digit[1] != '.' || (*end != ',' && *end != ')'))
        return fr_parse_padded_number(at, out);
    *out = copysign(*digit - '0', digit > at ? -1 : 1);
    return end;
}

/* From the start of a simple record to after its name and the comma. */
static inline const char *after_name(const char *at, const char **quote) {
    *quote = at + 1;
    if (memcmp(at, "('',", 4) == 0)
        return at + 4;
    at = after(after(at, '('), '\'');
    if (!at)
        return NULL;
    *quote = at - 1;
    return after(step_skip_string(*quote), ',');
}

bool step_usual_triple(step_file *file, const step_record *record, fr_vec *out) {
    const char *start = file->text.bytes + record->at, *name;
    const char *at = after(after_name(start, &name), '(');
    at = after(after_number(at, &out->x), ',');
    at = after(after_number(at, &out->y), ',');
    at = after(after_number(at, &out->z), ')');
    at = after(after(at, ')'), ';');
    if (!at || record->key & STEP_COMPLEX || !isfinite(out->x + out->y + out->z))
        return false;
    step_spend(file, record, (size_t)(at - start));
    return true;
}

bool step_usual_use(step_file *file, const step_record *record, step_value *edge, bool *forward) {
    const char *start = file->text.bytes + record->at, *name, *at = after_name(start, &name);
    if (at && memcmp(at, "*,*,#", 5) == 0)
        at += 5;
    else
        at = after(after(after(after(after(at, '*'), ','), '*'), ','), '#');
    if (!at || record->key & STEP_COMPLEX)
        return false;
    fr_digits number = fr_leading_digits(at);
    const char *flag = after(after(at + number.count, ','), '.');
    if (number.count == 0 || !flag || (*flag != 'T' && *flag != 'F') || flag[1] != '.')
        return false;
    at = after(after(flag + 2, ')'), ';');
    if (!at)
        return false;
    step_spend(file, record, (size_t)(at - start));
    *edge = (step_value){.kind = STEP_REFERENCE, .span = 1, .id = number.value};
    *forward = *flag == 'T';
    return true;
}

static inline const char *after_item(const char *at, step_value *value) {
    if (*at == '#') {
        fr_digits number = fr_leading_digits(at + 1);
        *value = (step_value){.kind = STEP_REFERENCE, .span = 1, .id = number.value};
        return number.count > 0 ? at + 1 + number.count : NULL;
    }
    if (*at == '*' || *at == '$') {
        *value = (step_value){.kind = STEP_UNSET, .span = 1};
        return at + 1;
    }
    if (*at == '.' && step_is_letter(at[1]) && at[2] == '.') {
        *value = (step_value){.kind = STEP_WORD, .span = 1, .text = at + 1};
        return at + 3;
    }
    *value = (step_value){.kind = STEP_NUMBER, .span = 1};
    at = fr_is_digit(*at) ? after_number(at, &value->number) : NULL;
    return isfinite(value->number) ? at : NULL;
}

/* A name, then as many references, flags and numbers as the type has. */
static inline const step_value *decode_flat(step_file *file, const step_record *record, int count) {
    const char *start = file->text.bytes + record->at, *name, *at = after_name(start, &name);
    step_value *values = fr_alloc_raw(fr_scratch(), (size_t)count + 1, sizeof *values);
    values[0] = (step_value){.kind = STEP_LIST, .span = (uint32_t)count + 1, .count = count};
    values[1] = (step_value){.kind = STEP_STRING, .span = 1, .text = name};
    for (int i = 2; i <= count && at; i++)
        at = after(after_item(after_spaces(at), &values[i]), i < count ? ',' : ')');
    at = after(at, ';');
    if (!at)
        return NULL;
    step_spend(file, record, (size_t)(at - start));
    return values;
}

const step_value *step_decode(step_file *file, const step_record *record) {
    const step_value *values = NULL;
    switch (record->key & (STEP_COMPLEX | (STEP_COMPLEX - 1))) {
    case STEP_VERTEX_POINT:
    case STEP_PLANE:
        values = decode_flat(file, record, 2);
        break;
    case STEP_LINE:
    case STEP_VECTOR:
    case STEP_CIRCLE:
    case STEP_CYLINDRICAL_SURFACE:
    case STEP_FACE_BOUND:
    case STEP_FACE_OUTER_BOUND:
        values = decode_flat(file, record, 3);
        break;
    case STEP_AXIS2_PLACEMENT_3D:
        values = decode_flat(file, record, 4);
        break;
    case STEP_EDGE_CURVE:
        values = decode_flat(file, record, 5);
        break;
    default:
        break;
    }
    return values ? values : step_parse(file, record);
}
