/* Triangulating one face from its divided edges. */
#ifndef FR_MESH_FACE_H
#define FR_MESH_FACE_H
#include "brep/mesh/edges.h"

/* Hands the face's mesh to the mesher's taker. Where steps of the boundary cross each other, it
 * marks them as too coarse, and returns false unless this is the last try. node_of is as for
 * fr_trace_boundary. */
bool fr_mesh_face(fr_mesher *mesher, fr_index face, fr_index *node_of, bool last_try);
#endif
