#include "step/openings.h"

void step_learn_opening(step_opening *opening, const char *at) {
    *opening = (step_opening){0};
    const char *end = step_read_keyword(at, &opening->type);
    if (end == at)
        return;
    end = step_skip_blanks(end);
    opening->length = (uint32_t)(end - at);
    if (*end != '(' || opening->length >= sizeof opening->text)
        return;
    memcpy(opening->text, at, sizeof opening->text);
    opening->mask = (2u << opening->length) - 1;
}
