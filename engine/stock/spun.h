/* The material on a lathe: a polygon in the half plane, with u the radius and v along the axis.
 * Lengths are mm. A move is taken from it only if the move does no harm. */
#ifndef FR_STOCK_SPUN_H
#define FR_STOCK_SPUN_H
#include "stock/rings.h"

typedef struct fr_spun fr_spun;

/* Convex polygons round the programmed point. */
typedef struct {
    fr_rings cutters, bodies;
    double oversize; /* how far the cutters may enter the part, beyond rounding */
    bool parts_off;  /* it may cut the part from the rest */
} fr_spun_tool;

typedef struct {
    fr_uv to;
    bool rapid;
} fr_spun_move;

typedef enum {
    FR_SPUN_SAFE,
    FR_SPUN_GOUGE,
    FR_SPUN_RAPID_IN_STOCK,
    FR_SPUN_BODY_IN_STOCK,
    FR_SPUN_HITS_FIXTURE,
    FR_SPUN_CUTS_LOOSE
} fr_spun_fault;

/* It lasts as long as the arena. */
fr_spun *fr_spun_new(fr_arena *arena, fr_ring stock, fr_ring part, fr_rings fixture);
fr_geos *fr_spun_geos(const fr_spun *spun);

/* Follows the moves from the place of the first, on trial. `area` is what they take. */
fr_spun_fault fr_spun_try(fr_spun *spun, const fr_spun_tool *tool, const fr_spun_move *moves,
                          int count, double *area);
/* The same with no test of harm, for an estimate. Returns the area. */
double fr_spun_try_unproved(fr_spun *spun, fr_rings cutters, const fr_spun_move *moves, int count);
/* Takes the last trial from the material, if it was safe, with what it has cut from the part. */
void fr_spun_keep(fr_spun *spun);

fr_ring fr_spun_contour(const fr_spun *spun, fr_arena *arena);
/* The pieces of material inside a region, less a film of this thickness all round each. */
fr_rings fr_spun_within(const fr_spun *spun, fr_arena *arena, fr_ring region, double film);
#endif
