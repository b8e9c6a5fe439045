/* The trees and per-face facts behind the questions of space.h, each made on first use. Within the
 * kernel. Boxes are in a frame taken from the part, so that they stay tight however it is placed.
 */
#ifndef FR_SPACE_INDEX_H
#define FR_SPACE_INDEX_H
#include "brep/space.h"
#include "geom/intersect.h"
#include "geom/tree.h"

typedef struct {
    fr_tree edges; /* items count the face's uses; only for a face with many */
    const fr_use *uses;
    struct fr_cell *cell;     /* the root of its cells */
    FR_ARRAY(fr_vec) normals; /* natural ones, sampled a batch at a time */
    int normal_batches;
    int inner_normals;      /* how many of the last are from a grid, and may be off the face */
    uint64_t inner_on_face; /* a bit for each of those that is known not to be */
    fr_vec faced;           /* the last direction that none of the samples looked away from */
    fr_vec lifted_point;    /* just off the face and well inside its edges */
    fr_vec last_views[2]; /* the last direction it was seen from, and the last it was hidden from */
    double stray;
    bool has_lifted_point, has_stray;
    unsigned cleared_in; /* the last search for a shadow in which it cast none */
} fr_face_space;

typedef struct fr_space_cache {
    fr_frame frame;
    double margin;      /* how far a face may stick out of its box */
    fr_box *edge_boxes; /* NULL for a large solid, which finds them afresh to save memory */
    fr_box *face_boxes;
    fr_tree faces;
    fr_face_space **of_face;
    float *edge_strays;               /* zero until asked */
    const struct fr_border **borders; /* two for each edge; visible.c makes them */
    unsigned shadows_sought;
} fr_space_cache;

fr_space_cache *fr_space_of(fr_solid *solid);
/* These two need the space to have been asked for. */
fr_face_space *fr_face_space_of(fr_solid *solid, fr_index face);
fr_box fr_space_edge_box(const fr_solid *solid, fr_index edge);

/* The box, in a frame, whose dot products with its axes have these ranges. */
static inline fr_box fr_box_in_frame(const fr_frame *frame, fr_range x, fr_range y, fr_range z) {
    fr_box box = fr_box_of_ranges(x, y, z);
    fr_vec origin = fr_direction_to_local(frame, frame->origin);
    return (fr_box){fr_sub(box.low, origin), fr_sub(box.high, origin)};
}

static inline fr_box fr_space_point_box(const fr_space_cache *space, fr_vec p) {
    fr_vec local = fr_to_local(&space->frame, p);
    return (fr_box){local, local};
}

fr_probe fr_space_ray_probe(const fr_space_cache *space, fr_ray ray, fr_range reach);

/* Return true to end a search. */
typedef bool (*fr_use_visitor)(void *context, fr_use use);
/* Visits the face's edges that the probe meets. True if a visitor ended it. */
bool fr_search_face_edges(fr_solid *solid, fr_index face, const fr_probe *probe,
                          fr_use_visitor visit, void *context);

/* About the furthest that the face's edges lie from the surfaces that they join. */
double fr_face_stray(fr_solid *solid, fr_index face);

/* Whether the face covers the foot of p on its surface. */
bool fr_face_covers_foot(fr_solid *solid, fr_index face, fr_vec p);

/* The first crossing of one face. */
bool fr_face_ray(fr_solid *solid, fr_index face, fr_ray ray, fr_range reach, fr_hit *out);

/* The distance to the face's nearest edge, if one is within reach; else infinite. */
double fr_face_edge_distance(fr_solid *solid, fr_index face, fr_vec p, double reach);

/* ---- Cells: pieces of a curved face's surface that are smooth and bend by at most about 45
 * degrees. They ignore the trimming, apart from its bounds. */

typedef bool (*fr_cell_visitor)(void *context, fr_range u, fr_range v);
/* Visits the cells that the probe meets, roughly nearest first. True if a visitor ended it. */
bool fr_search_face_cells(fr_solid *solid, fr_index face, const fr_probe *probe,
                          fr_cell_visitor visit, void *context);
/* The box round all the cells. */
fr_box fr_face_cells_box(fr_solid *solid, fr_index face);

/* ---- Facing */

/* The dot product below which a normal of this surface counts as that. */
double fr_facing_limit(const fr_surface *surface);
#endif
