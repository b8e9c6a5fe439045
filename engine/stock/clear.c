/* What a flat cutter can reach from one side, estimated on a map of heights with no tool path. */
#include "base/guard.h"
#include "stock/material.h"

#include <string.h>

/* The facets of an upright wall may lean over by this sine. */
static const double FACET_LEAN = 0.02;

static float higher(float a, float b) { return a > b ? a : b; }

/* For each ray the greatest value within a radius. A row's running maximum is widened step by step,
 * and laid over the rows at which the disc is that wide. */
static float *spread(const fr_grid *grid, const float *values, double radius) {
    int size = fr_grid_size(grid), columns = grid->columns, width = 0;
    double cells = radius / grid->cell;
    float *result = FR_NEW(fr_scratch(), float, size), *wide = FR_NEW(fr_scratch(), float, size);
    memcpy(result, values, (size_t)size * sizeof *values);
    memcpy(wide, values, (size_t)size * sizeof *values);
    for (int rise = (int)fr_min(cells, grid->rows - 1); rise >= 0; rise--) {
        for (; width < (int)fr_min(sqrt(cells * cells - rise * rise), columns); width++)
            for (float *row = wide; row < wide + size; row += columns) {
                float before = row[0];
                for (int i = 0; i < columns; i++) {
                    float own = row[i];
                    row[i] = higher(higher(before, own), row[i + 1 < columns ? i + 1 : i]);
                    before = own;
                }
            }
        for (int i = 0, shift = rise * columns; i + shift < size; i++) {
            result[i] = higher(result[i], wide[i + shift]);
            result[i + shift] = higher(result[i + shift], wide[i]);
        }
        fr_checkpoint();
    }
    return result;
}

typedef struct {
    fr_grid grid;
    const float *floors;
} floor_map;

static double floor_at(const floor_map *map, fr_vec p) {
    int ray = fr_grid_ray(&map->grid, p.x, p.y);
    return ray < 0 ? -INFINITY : map->floors[ray];
}

static bool above_floor(const void *context, fr_vec p) { return p.z > floor_at(context, p); }

static double lasts(const void *context, fr_vec p, fr_vec way) {
    return fr_run_to_floor(p, way, floor_at(context, p));
}

static void raise_box(const fr_grid *grid, float *heights, fr_box box, bool round) {
    fr_patch_of_rays patch = fr_grid_patch(grid, box);
    double radius = (box.high.x - box.low.x) / 2;
    for (int j = patch.bottom; j <= patch.top; j++)
        for (int i = j * grid->columns + patch.left; i <= j * grid->columns + patch.right; i++) {
            fr_vec p = fr_sub(fr_grid_point(grid, i), box.low);
            if (!round || hypot(p.x - radius, p.y - radius) <= radius)
                heights[i] = higher(heights[i], (float)box.high.z);
        }
}

static floor_map map_floors(const fr_material *m, const fr_clearing *c) {
    fr_grid grid = fr_material_view(m, &c->frame, c->radius + c->allowance);
    int size = fr_grid_size(&grid);
    float *tops = fr_tops_of_facets(fr_scratch(), &grid, &m->skin->facets);
    for (int i = 0; i < c->plug_count; i++) {
        fr_vec plug = c->plugs[i];
        double r = plug.z + m->cell;
        fr_box box = {{plug.x - r, plug.y - r, 0}, {plug.x + r, plug.y + r, -INFINITY}};
        fr_patch_of_rays rim = fr_grid_patch(&grid, box);
        for (int j = rim.bottom; j <= rim.top; j++)
            for (int k = rim.left; k <= rim.right; k++)
                box.high.z = fr_max(box.high.z, tops[j * grid.columns + k]);
        raise_box(&grid, tops, box, true);
    }
    for (int i = 0; i < c->avoided_count; i++)
        raise_box(&grid, tops, c->avoided[i], false);
    float *tips = spread(&grid, tops, c->radius + c->allowance);
    const float *holders = c->holder > 0 ? spread(&grid, tops, c->holder) : NULL;
    for (int i = 0; i < size; i++)
        tips[i] = (float)-fr_max(fr_max(tips[i] + c->allowance, c->floor),
                                 holders ? holders[i] - c->reach : -INFINITY);
    float *floors = spread(&grid, tips, c->radius);
    for (int i = 0; i < size; i++)
        floors[i] = -floors[i];
    return (floor_map){grid, floors};
}

/* A witness is looked for a little way out from its wall, beyond the blur of the map. */
static bool lies_open(const floor_map *map, const fr_witness *witness, double chord) {
    fr_vec p = fr_to_local(&map->grid.frame, witness->point);
    fr_vec out = fr_direction_to_local(&map->grid.frame, witness->normal);
    double lean = hypot(out.x, out.y), cell = map->grid.cell;
    p = fr_along(p, (fr_vec){out.x, out.y, 0}, lean > FACET_LEAN ? cell / lean : 0);
    return out.z > -FACET_LEAN && floor_at(map, p) < p.z + FR_FINISHED + chord;
}

fr_cleared fr_material_clear(fr_material *m, const fr_clearing *clearing, bool trial) {
    fr_mark mark = fr_arena_mark(fr_scratch());
    floor_map map = map_floors(m, clearing);
    fr_cleared cleared = {.lowest = INFINITY};
    const fr_ray *waste = fr_material_waste_on(m, &map.grid, fr_scratch());
    for (int i = 0; i < fr_grid_size(&map.grid); i++)
        for (int s = 0; s < waste[i].count; s++)
            if (waste[i].items[s].high > map.floors[i] + FR_FINISHED)
                cleared.lowest =
                    fr_min(cleared.lowest, fr_max(map.floors[i], waste[i].items[s].low));
    fr_carving carving = {clearing->frame, above_floor, &map, lasts, m->cell / 2};
    cleared.volume = fr_material_carve(m, &carving, trial);
    for (int i = 0; i < m->skin->witnesses.count && clearing->allowance < FR_FINISHED; i++)
        if (m->covers[i] == FR_COVERED &&
            lies_open(&map, &m->skin->witnesses.items[i], m->skin->chord)) {
            cleared.area += m->skin->witnesses.items[i].area;
            m->covers[i] = trial ? FR_COVERED : FR_NOTHING;
        }
    fr_arena_rewind(fr_scratch(), mark);
    return cleared;
}

double fr_material_in_sight(const fr_material *m, fr_vec direction) {
    fr_mark mark = fr_arena_mark(fr_scratch());
    fr_frame frame = fr_frame_make(m->blank.frame.origin, direction, m->blank.frame.x);
    floor_map map = {.grid = fr_material_view(m, &frame, 0)};
    map.floors = fr_tops_of_facets(fr_scratch(), &map.grid, &m->skin->facets);
    double area = 0;
    for (int i = 0; i < m->skin->witnesses.count; i++)
        if (m->covers[i] == FR_COVERED &&
            lies_open(&map, &m->skin->witnesses.items[i], m->skin->chord))
            area += m->skin->witnesses.items[i].area;
    fr_arena_rewind(fr_scratch(), mark);
    return area;
}
