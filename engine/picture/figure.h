/* A solid's mesh as pictures and pages need it, in less than half the memory of an exact one. Faces
 * and edges are the file's own. */
#ifndef FR_FIGURE_H
#define FR_FIGURE_H
#include "brep/mesh.h"

/* Measured from the figure's centre. */
typedef struct {
    float x, y, z;
} fr_figure_point;

typedef struct {
    fr_figure_point point;
    struct {
        signed x : 10, y : 10, z : 10;
    } normal; /* in FR_FIGURE_UNITs, rounded toward zero */
} fr_figure_corner;

/* An even multiple of the page's unit, so that rounding twice changes nothing. */
enum { FR_FIGURE_UNIT = 127 * 4 };

typedef struct {
    const fr_figure_corner *corners;
    const fr_triangle *triangles;
    int corner_count, triangle_count;
    const char *failure; /* why it has no triangles, else NULL */
} fr_figure_face;

typedef struct {
    const fr_figure_point *points;
    int count;
} fr_figure_edge;

typedef struct {
    const fr_solid *solid;
    fr_arena *arena; /* of the faces and edges; a small solid's own */
    fr_vec centre;
    fr_figure_face *faces; /* one for each of the solid's */
    fr_figure_edge *edges; /* likewise */
} fr_figure;

/* Lives in the solid's arena. */
fr_figure *fr_figure_make(fr_solid *solid, fr_fineness fineness, fr_vec centre);
/* Frees the faces and edges before the solid is freed, and leaves them NULL. */
void fr_figure_release(fr_figure *figure);

/* Whether an edge is part of the outline of a face that has no mesh. */
bool fr_borders_failure(const fr_figure *figure, fr_index edge);

/* Seams and splits, which rules never see, are not, and have no points. */
static inline bool fr_is_drawn(const fr_figure *figure, fr_index edge) {
    return figure->solid->edges.items[edge].whole != FR_NONE || fr_borders_failure(figure, edge);
}

static inline fr_vec fr_figure_offset(fr_figure_point point) {
    return (fr_vec){point.x, point.y, point.z};
}

static inline fr_vec fr_figure_normal(const fr_figure_corner *corner) {
    return fr_scale((fr_vec){corner->normal.x, corner->normal.y, corner->normal.z},
                    1.0 / FR_FIGURE_UNIT);
}
#endif
