/* Hands what a setup has cut back to the material, whose rays may run any way. */
#include "paths/mill.h"

typedef struct {
    const fr_mill *mill;
    float *floors;
    fr_range *around; /* for each tile, the floors in it and in its neighbours */
} cut_map;

/* Only rays that met waste know how low a cutter went. One in the air takes its neighbours' word,
 * or the rim of the stock would stay standing as a skin. */
static float floor_of(const fr_mill *m, int column, int row) {
    int ray = row * m->grid.columns + column;
    float floor = m->floors[ray];
    for (int j = row - (row > 0); j <= row + (row + 1 < m->grid.rows); j++)
        for (int i = column - (column > 0); i <= column + (column + 1 < m->grid.columns); i++)
            floor = m->floors[j * m->grid.columns + i] < floor ? m->floors[j * m->grid.columns + i]
                                                               : floor;
    return floor > m->tops[ray] ? floor : m->tops[ray];
}

/* That word is not taken where a rim may really stand, with nothing near it to show that. Beside
 * the part, the witnesses tell. */
static float proved_floor(const fr_mill *m, int column, int row) {
    float floor = floor_of(m, column, row), ceiling = m->ceilings[row * m->grid.columns + column];
    if (m->floors[row * m->grid.columns + column] < INFINITY || ceiling <= floor + FR_FINISHED)
        return floor;
    double shown = floor;
    for (int j = row - (row > 0); j <= row + (row + 1 < m->grid.rows); j++)
        for (int i = column - (column > 0); i <= column + (column + 1 < m->grid.columns); i++)
            shown = fr_max(shown, m->tops[j * m->grid.columns + i]);
    fr_vec at = fr_grid_point(&m->grid, row * m->grid.columns + column);
    shown = fr_relief_drop_within(&m->relief, fr_flat_tip(FR_CEILING_CELLS * m->grid.cell), at.x,
                                  at.y, (fr_range){shown, ceiling});
    return fr_mill_cell_is_clear(m, column, row, shown + m->grid.cell + FR_FINISHED) ? floor
                                                                                     : ceiling;
}

static cut_map map_cuts(const fr_mill *m) {
    int tiles = m->tile_columns * m->tile_rows;
    cut_map map = {m, FR_NEW(m->arena, float, fr_grid_size(&m->grid)),
                   FR_NEW(m->arena, fr_range, tiles)};
    for (int t = 0; t < tiles; t++)
        map.around[t] = fr_range_empty();
    for (int t = 0; t < tiles; t++) {
        int left = t % m->tile_columns, bottom = t / m->tile_columns;
        fr_range own = fr_range_empty();
        for (int row = bottom * FR_TILE; row < (bottom + 1) * FR_TILE; row++)
            for (int column = left * FR_TILE; column < (left + 1) * FR_TILE; column++)
                own = fr_range_with(own, map.floors[row * m->grid.columns + column] =
                                             proved_floor(m, column, row));
        for (int j = bottom - (bottom > 0); j <= bottom + (bottom + 1 < m->tile_rows); j++)
            for (int i = left - (left > 0); i <= left + (left + 1 < m->tile_columns); i++)
                map.around[j * m->tile_columns + i] =
                    fr_range_union(map.around[j * m->tile_columns + i], own);
    }
    return map;
}

static bool was_cut(const void *context, fr_vec p) {
    const cut_map *map = context;
    const fr_ray *uncut = map->mill->uncut;
    int ray = fr_grid_ray(&map->mill->grid, p.x, p.y);
    return ray >= 0 && (p.z > map->floors[ray] ||
                        (uncut && uncut[ray].count && !fr_ray_holds(&uncut[ray], p.z)));
}

static double lasts(const void *context, fr_vec p, fr_vec way) {
    const cut_map *map = context;
    const fr_grid *grid = &map->mill->grid;
    int ray = fr_grid_ray(grid, p.x, p.y);
    if (ray < 0 || (map->mill->uncut && p.z <= map->floors[ray]))
        return 0;
    fr_range around = map->around[ray / grid->columns / FR_TILE * map->mill->tile_columns +
                                  ray % grid->columns / FR_TILE];
    double room = fr_max(0, map->mill->uncut ? p.z - around.high
                                             : fr_max(p.z - around.high, around.low - p.z));
    return fr_max(fr_run_to_floor(p, way, map->floors[ray]),
                  fr_min(FR_TILE * grid->cell, room / (fabs(way.z) + 1e-9)));
}

void fr_mill_close(fr_mill *m) {
    cut_map map = map_cuts(m);
    fr_arena_free(m->waste_arena); /* room for the material's own rays to change in */
    /* A cut's edge lies somewhere between two rays, and is put at the one that was cut. */
    fr_material_carve(m->material,
                      &(fr_carving){m->grid.frame, was_cut, &map, lasts, 0.45 * m->grid.cell},
                      false);
}
