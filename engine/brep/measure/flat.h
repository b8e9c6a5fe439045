/* Areas of loops in a plane, in closed form for lines, circles and ellipses. Within the kernel. */
#ifndef FR_FLAT_H
#define FR_FLAT_H
#include "brep/solid.h"

typedef struct {
    double area;   /* positive for what runs anticlockwise about the normal */
    fr_vec moment; /* the integral of position, from the origin given, over the area */
} fr_flat_area;

/* What closed chains of uses enclose, seen along a unit normal. */
fr_flat_area fr_flat_area_of(const fr_solid *solid, const fr_use *uses, int count, fr_vec origin,
                             fr_vec normal);

/* Spares measuring a plane face again. The moment is about the origin of the solid's coordinates.
 */
void fr_keep_plane_area(fr_solid *solid, fr_index face, fr_flat_area flat);
#endif
