/* Finds the rays and witnesses that lie under a move. For the mill's own files. */
#ifndef FR_TRACKS_H
#define FR_TRACKS_H
#include "paths/mill.h"

/* A move as seen from above. */
typedef struct {
    fr_vec from, way;
    double inverse; /* of its length squared, or zero */
    double radius, low;
} track;

static inline track track_of(fr_vec from, fr_vec to, double radius) {
    fr_vec way = fr_sub(to, from);
    double square = way.x * way.x + way.y * way.y;
    return (track){from, way, square > 1e-14 ? 1 / square : 0, radius, fr_min(from.z, to.z)};
}

FR_ALWAYS_INLINE double off_squared(const track *t, double x, double y) {
    double dx = x - t->from.x, dy = y - t->from.y;
    double along = fr_clamp((dx * t->way.x + dy * t->way.y) * t->inverse, 0, 1);
    dx -= along * t->way.x;
    dy -= along * t->way.y;
    return dx * dx + dy * dy;
}

/* The tiles that a track passes over, one after another. */
typedef struct {
    const fr_mill *mill;
    const track *over;
    fr_patch_of_rays patch;
    int i, j;
    fr_tile *tile;
    double nearest; /* that anything in the tile can be to the track */
} tile_walk;

static inline tile_walk walk_tiles(const fr_mill *m, const track *t) {
    double r = t->radius + m->grid.cell + FR_FINISHED;
    fr_box box = fr_box_with((fr_box){t->from, t->from}, fr_add(t->from, t->way));
    fr_patch_of_rays rays = fr_grid_patch(&m->grid, fr_box_grown(box, (fr_vec){r, r, 0}));
    fr_patch_of_rays patch = {rays.left / FR_TILE, rays.right / FR_TILE, rays.bottom / FR_TILE,
                              rays.top / FR_TILE};
    if (rays.left > rays.right || rays.bottom > rays.top)
        patch.top = patch.bottom - 1;
    return (tile_walk){m, t, patch, patch.left - 1, patch.bottom, NULL, 0};
}

typedef enum { OF_RAYS, OF_SPOTS, OF_CEILINGS } tile_height;

/* Passes over tiles that are no higher than `floor`. */
FR_ALWAYS_INLINE bool next_tile(tile_walk *w, double floor, tile_height height) {
    bool spots = height == OF_SPOTS;
    const fr_grid *grid = &w->mill->grid;
    double side = FR_TILE * grid->cell, corner = side * M_SQRT1_2 + (spots ? FR_FINISHED : 0);
    for (; w->j <= w->patch.top; w->j++, w->i = w->patch.left - 1)
        while (++w->i <= w->patch.right) {
            w->tile = &w->mill->tiles[w->j * w->mill->tile_columns + w->i];
            if (spots ? !w->tile->spot_count || w->tile->spots[0].z <= floor
                      : (height == OF_RAYS ? w->tile->top : w->tile->ceiling) <= floor)
                continue;
            double reach = w->over->radius + corner;
            double square = off_squared(w->over, grid->x + (w->i + 0.5) * side - grid->cell / 2,
                                        grid->y + (w->j + 0.5) * side - grid->cell / 2);
            if (square <= reach * reach) {
                w->nearest = fr_clamp(sqrt(square) - corner, 0, w->over->radius);
                return true;
            }
        }
    return false;
}

/* Runs the body for each `ray` of the walk's tile, which lies at (x, y). */
#define EACH_RAY(walk)                                                                             \
    for (int row = (walk).j * FR_TILE; row < ((walk).j + 1) * FR_TILE; row++)                      \
        for (int column = (walk).i * FR_TILE, ray = row * (walk).mill->grid.columns + column;      \
             column < ((walk).i + 1) * FR_TILE; column++, ray++)
#define RAY_X(m) ((m)->grid.x + column * (m)->grid.cell)
#define RAY_Y(m) ((m)->grid.y + row * (m)->grid.cell)
#endif
