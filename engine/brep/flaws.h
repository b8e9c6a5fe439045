/* A thorough search of a solid for what no real part can have. It costs about as much as
 * recognition does, so reading does not make it. */
#ifndef FR_FLAWS_H
#define FR_FLAWS_H
#include "brep/solid.h"

typedef enum {
    FR_NO_FLAW,
    FR_EDGE_MISSES_END,   /* the edge's curve does not reach its vertex */
    FR_EDGE_OFF_FACE,     /* the edge does not lie on its face's surface */
    FR_EDGE_THROUGH_FACE, /* the edge passes through the inside of another face */
    FR_TANGLED_OUTLINE,   /* the face lies on the wrong side of its edge */
    FR_ENDLESS_FACE,      /* the outline goes round a cylinder, and nothing ends it */
    FR_EMPTY_FACE,        /* the face has no area */
    FR_BURIED_FACE        /* the face has material on both sides, or on neither */
} fr_flaw_kind;

typedef struct {
    fr_flaw_kind kind;
    fr_entity face, edge; /* zero where the kind has none */
    fr_vec place;
} fr_flaw;

/* The first flaw, of the plainest kind that there is. Gaps such as sound files have are none. */
fr_flaw fr_solid_flaw(fr_solid *solid);
#endif
