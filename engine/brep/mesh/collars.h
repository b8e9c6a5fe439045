/* A plane with thousands of round windows is too much to triangulate at once. So each window that
 * has room gets a rectangle round it, and what lies between the two is a piece of its own. */
#ifndef FR_MESH_COLLARS_H
#define FR_MESH_COLLARS_H
#include "brep/mesh/edges.h"
#include "geom/planar/xy.h"

typedef struct {
    fr_rect rect; /* in the plane's parameters */
    int first_id; /* of its four corners, or 0 if the loop has no collar */
} fr_collar;

/* One for each of the face's loops, in the scratch arena. */
const fr_collar *fr_face_collars(fr_mesher *mesher, fr_index face);
#endif
