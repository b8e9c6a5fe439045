/* The part of a parameter plane that a face covers, as closed chains of pieces. Within the kernel.
 */
#ifndef FR_REGION_H
#define FR_REGION_H
#include "brep/trim/chart.h"

typedef struct {
    fr_arena *arena; /* for what is added to it */
    fr_chart chart;
    fr_piece *pieces;
    double *floors; /* by piece: its loop has no effect below this, in the direction of counting */
    int count;
    /* Crossings are counted, and integrals taken, along v unless loops go round that way. */
    bool along_u;
    bool goes_round; /* some chain ends a period from where it starts */
    fr_rect bounds;  /* hold all the pieces, with a little to spare */
    /* The plain windows of a crowded plane have no pieces, and are traced when a point is near. */
    fr_index *windows;
    int window_count;
    /* Made by cover.c and trim.c on first use. */
    struct fr_piece_tree *tree;
    int scans; /* searches that were made without the tree */
    fr_rect *tight_bounds;
    fr_vec *inner_point;
} fr_region;

/* Empty for an unsupported face. Cached, but on a large solid it may last only until that of
 * another face is asked for. */
fr_region *fr_face_region(fr_solid *solid, fr_index face);

/* Swaps the parameters if need be, so that v is the direction of counting. */
static inline fr_uv fr_region_upright(const fr_region *region, fr_uv at) {
    return region->along_u ? (fr_uv){at.v, at.u} : at;
}

/* Cuts a box to the domain, in the directions that are not closed. */
fr_rect fr_chart_within_domain(const fr_chart *chart, fr_rect box);
/* Its bounds, cut to the domain. */
fr_rect fr_region_rough_bounds(const fr_region *region);

/* Holds the whole curve of the piece. */
fr_rect fr_piece_box(const fr_chart *chart, const fr_piece *piece);

/* As fr_face_covers, but in the region's chart. */
bool fr_region_covers(fr_solid *solid, fr_region *region, fr_uv at);
/* About how far, in mm, the nearest real edge is; at most limit. */
double fr_region_clearance(fr_solid *solid, fr_region *region, fr_uv at, double limit);
#endif
