/* Takes the tool in to a run of a path, along it, and out again. */
#ifndef FR_ENTRY_H
#define FR_ENTRY_H
#include "paths/mill.h"

static inline fr_vec fr_at_height(fr_vec p, double z) { return (fr_vec){p.x, p.y, z}; }

/* Short enough to tell air from material, and for a holder's ends to stand for its way. */
static inline double fr_longest_piece(const fr_mill *mill) {
    return fr_clamp(mill->tool.tip.radius / 2, 0.5, 4);
}

/* Where a ring that is cut all round starts: near the tool, and in the open if it can. */
int fr_mill_start_of_ring(fr_mill *mill, const fr_vec *points, int pieces);

/* Every piece of the run has been judged, and so is safe at any height above its own too. A closed
 * run ends with its first point. False if there is no way in. */
bool fr_mill_cut_run(fr_mill *mill, const fr_vec *run, int count, bool closed);
#endif
