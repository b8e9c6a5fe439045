/* Lengths, areas, volumes and extents. Faces and edges are the file's own unless called whole. */
#ifndef FR_MEASURE_H
#define FR_MEASURE_H
#include "brep/solid.h"

double fr_edge_length(fr_solid *solid, fr_index edge);
double fr_face_area(fr_solid *solid, fr_index face);
fr_vec fr_face_centroid(fr_solid *solid, fr_index face);
double fr_solid_area(fr_solid *solid);
/* Meaningful only if the solid is closed. */
double fr_solid_volume(fr_solid *solid);
/* Its share of the volume: the signed cone from it to a point that is fixed for the solid. */
double fr_face_volume(fr_solid *solid, fr_index face);

/* The least and greatest dot product of the points with a unit direction. Tight. */
fr_range fr_edge_extent(const fr_solid *solid, const fr_edge *edge, fr_vec direction);
fr_range fr_face_extent(fr_solid *solid, fr_index face, fr_vec direction);
/* Whether that goes above a height, which is quicker to tell. */
bool fr_face_passes(fr_solid *solid, fr_index face, fr_vec direction, double height);
fr_range fr_solid_extent(fr_solid *solid, fr_vec direction);
fr_box fr_face_box(fr_solid *solid, fr_index face);
fr_box fr_solid_box(fr_solid *solid);

/* How far round its axis a whole cylinder, cone, torus or revolution reaches: up to 2 pi. */
double fr_whole_face_sweep(fr_solid *solid, fr_index whole_face);

/* For each edge, whether it cannot be outermost: it is hollow, or round a window in a plane. */
const bool *fr_sheltered_edges(fr_solid *solid);
#endif
