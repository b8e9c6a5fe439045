/* Going round the outside of a part, for a program that knows of no stock. All of it lies at z = 0,
 * and nothing is cut. */
#ifndef FR_OUTLINE_H
#define FR_OUTLINE_H
#include "geom/planar/piece.h"
#include "paths/mill.h"

typedef FR_ARRAY(fr_piece2d) fr_chain;

/* A mill that has only the part on it, and of that only what may show in its outline. */
fr_mill *fr_mill_round(fr_arena *arena, fr_solid *solid, const fr_frame *frame);

/* The edge of the part's shadow, clockwise. Where that lies on the part's lines and circles it has
 * those exactly, and elsewhere lines and arcs are fitted to it. */
fr_chain fr_mill_contour(fr_mill *mill);

/* One lap of the present cutter, clockwise, from a point that is on it. */
fr_chain fr_mill_lap(fr_mill *mill, fr_uv start, double tolerance);

/* Whether the cutter, below the part, would enter it anywhere along some pieces. */
bool fr_mill_gouges_along(const fr_mill *mill, const fr_piece2d *pieces, int count);

/* Adds the lines and arcs that keep within a tolerance of some points. */
void fr_chain_fit(fr_arena *arena, fr_chain *chain, const fr_uv *points, int count,
                  double tolerance);
#endif
