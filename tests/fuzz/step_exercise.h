/* What the STEP fuzzer does with an input. The test that replays its findings does the same. */
#ifndef STEP_EXERCISE_H
#define STEP_EXERCISE_H
#include "base/guard.h"
#include "brep/flaws.h"
#include "brep/measure.h"
#include "step/pmi.h"
#include "step/read.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    fr_arena arena;
    fr_text text;
} step_trial;

static inline void measure_everything(fr_solid *solid) {
    for (fr_index i = 0; i < solid->edges.count; i++)
        fr_edge_length(solid, i);
    for (fr_index i = 0; i < solid->faces.count; i++)
        fr_face_centroid(solid, i);
    for (fr_index i = 0; i < solid->whole_faces.count; i++)
        fr_whole_face_sweep(solid, i);
    fr_solid_area(solid);
    fr_solid_volume(solid);
    fr_solid_box(solid);
    fr_solid_flaw(solid);
}

static inline fr_status read_and_measure(void *context, fr_error *err) {
    step_trial *trial = context;
    fr_part part;
    FR_TRY(fr_step_read(&trial->arena, "fuzz.stp", trial->text, &part, err));
    for (int i = 0; i < part.solids.count; i++) {
        fr_solid *solid = part.solids.items[i];
        if (!fr_is_utf8((fr_text){solid->name, strlen(solid->name)}) || solid->instances < 1)
            abort();
        measure_everything(solid);
        fr_pmi pmi;
        FR_TRY(fr_step_pmi(&part, solid, &pmi, err));
    }
    return FR_OK;
}

/* Whether the input was read, or else refused as bad input with a message that names the file. */
static inline bool step_is_handled(const void *bytes, size_t length) {
    step_trial trial = {0};
    char *padded = fr_alloc(&trial.arena, length + FR_TEXT_PADDING, 1);
    trial.text = (fr_text){length ? memcpy(padded, bytes, length) : padded, length};
    fr_error err;
    fr_status status = fr_guarded(read_and_measure, &trial, &err);
    fr_arena_free(&trial.arena);
    return status == FR_OK || (status == FR_BAD_INPUT && strncmp(err.message, "fuzz.stp:", 9) == 0);
}
#endif
