/* From the sides of facets, as seen from above, to the region that they cover. Lists are in the
 * scratch arena. */
#ifndef FR_SHADOW_SIDES_H
#define FR_SHADOW_SIDES_H
#include "paths/shadow.h"

/* Corners are rounded to this, so that GEOS can join outlines without fail. */
#define FR_GRAIN 1e-4

typedef FR_ARRAY(fr_side) fr_side_list;

void fr_add_side(fr_side_list *sides, fr_vec from, fr_vec to);
/* The sides of what a facet has between two heights. */
void fr_add_slice(fr_side_list *sides, const fr_facet *facet, double low, double high);

/* Where the sides wind round, together with a region that is known. The shadows keep it. */
const GEOSGeometry *fr_region_of_sides(const fr_shadows *shadows, fr_side_list *sides,
                                       const GEOSGeometry *known);
#endif
