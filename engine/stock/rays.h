/* Material as the stretches of it that lie along parallel rays. */
#ifndef FR_RAYS_H
#define FR_RAYS_H
#include "brep/mesh.h"

/* Anticlockwise from outside. */
typedef struct {
    fr_vec corners[3];
} fr_facet;

/* Facets that share their corners. */
typedef struct {
    const fr_vec *points;
    const fr_triangle *triangles;
    int count;
} fr_facets;

static inline fr_facet fr_facet_at(const fr_facets *facets, int facet) {
    const int *corners = facets->triangles[facet].corners;
    const fr_vec *points = facets->points;
    return (fr_facet){{points[corners[0]], points[corners[1]], points[corners[2]]}};
}

FR_ALWAYS_INLINE fr_facet fr_facet_in(const fr_frame *frame, const fr_facets *facets, int facet) {
    fr_facet own = fr_facet_at(facets, facet);
    for (int k = 0; k < 3; k++)
        own.corners[k] = fr_to_local(frame, own.corners[k]);
    return own;
}

typedef struct {
    float low, high;
} fr_stretch;

typedef struct {
    fr_stretch *items;   /* rising, and apart */
    int count, capacity; /* with no capacity, other rays may have the same items */
} fr_ray;

/* Rays along the frame's z. Ray (i, j) passes through (x + i cell, y + j cell). */
typedef struct {
    fr_frame frame;
    double x, y, cell;
    int columns, rows;
} fr_grid;

/* A block of a grid's rays, first to last inclusive. */
typedef struct {
    int left, right, bottom, top;
} fr_patch_of_rays;

static inline int fr_grid_size(const fr_grid *grid) { return grid->columns * grid->rows; }

/* The ray nearest to a point of the grid's frame, or -1 off the grid. */
static inline int fr_grid_ray(const fr_grid *grid, double x, double y) {
    double i = (x - grid->x) / grid->cell + 0.5, j = (y - grid->y) / grid->cell + 0.5;
    if (!(i >= 0 && j >= 0 && i < grid->columns && j < grid->rows))
        return -1;
    return (int)j * grid->columns + (int)i;
}

/* Where a ray crosses z = 0, in the grid's frame. */
static inline fr_vec fr_grid_point(const fr_grid *grid, int ray) {
    int row = ray / grid->columns;
    return (fr_vec){grid->x + ray % grid->columns * grid->cell, grid->y + row * grid->cell, 0};
}

/* The rays that pass through a box of the grid's frame. */
fr_patch_of_rays fr_grid_patch(const fr_grid *grid, fr_box box);

static inline bool fr_ray_holds(const fr_ray *ray, double at) {
    for (int i = 0; i < ray->count && ray->items[i].low <= at; i++)
        if (at <= ray->items[i].high)
            return true;
    return false;
}

/* How much of the range is material. */
double fr_ray_within(const fr_ray *ray, fr_range range);
/* Returns the length that it took. */
double fr_ray_take(fr_arena *arena, fr_ray *ray, fr_range range);
/* Adds a stretch above all the others, to a ray that is no copy. */
void fr_ray_append(fr_arena *arena, fr_ray *ray, fr_range range);
/* Like neighbours share their stretches, until one of them is cut. */
fr_ray *fr_rays_copy(fr_arena *arena, const fr_ray *rays, int count);

/* The inside of closed shells. */
fr_ray *fr_rays_of_facets(fr_arena *arena, const fr_grid *grid, const fr_facets *facets);
/* For each ray, the highest facet on it, or minus infinity. */
float *fr_tops_of_facets(fr_arena *arena, const fr_grid *grid, const fr_facets *facets);

static const fr_frame FR_WORLD = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

/* A box of one frame, boxed in another. */
fr_box fr_box_between(const fr_frame *from, fr_box box, const fr_frame *to);

/* Keeps the part of a convex polygon where dot(p, normal) <= limit, and returns its new count. It
 * may gain one corner. */
int fr_clip_polygon(fr_vec *corners, int count, fr_vec normal, double limit);
enum { FR_MOST_CLIPPED = 12 };
#endif
