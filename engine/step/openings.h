/* How records have opened so far, from the keyword to the bracket. A file repeats a few
 * dozen such openings, and knowing one again is far quicker than reading it. */
#ifndef FR_STEP_OPENINGS_H
#define FR_STEP_OPENINGS_H
#include "step/syntax.h"

enum { STEP_OPENING_BITS = 8 };

typedef struct {
    char text[32];
    uint32_t mask; /* a bit for each byte of it that counts; none if it is not to be known again */
    step_type type;
    uint32_t length; /* up to the bracket. No length means no opening */
} step_opening;

/* Zeroed is empty. */
typedef struct {
    step_opening known[1 << STEP_OPENING_BITS];
} step_openings;

/* Reads an opening into its place in the table. */
void step_learn_opening(step_opening *opening, const char *at);

/* Valid until the next call. Its length is zero if there is no keyword. */
static inline const step_opening *step_opening_at(step_openings *openings, const char *at) {
    uint64_t word;
    memcpy(&word, at, sizeof word);
    step_opening *opening =
        &openings->known[word * 0x9E3779B97F4A7C15u >> (64 - STEP_OPENING_BITS)];
    if (!opening->mask || step_differences(at, opening->text) & opening->mask)
        step_learn_opening(opening, at);
    return opening;
}
#endif
