/* Measures the material. */
#include "stock/material.h"
#include "base/guard.h"
#include "brep/space.h"

#include <string.h>

/* What a witness that is covered is taken to bear at least: a roughing allowance. */
static const double USUAL_COVER = 0.36;
static const double SQUARE = 1 - 1e-9;

fr_material *fr_material_copy(fr_arena *arena, const fr_material *material) {
    fr_material *copy = FR_NEW(arena, fr_material, 1);
    *copy = *material;
    copy->arena = arena;
    for (int k = 0; k < 3; k++)
        copy->waste[k] =
            fr_rays_copy(copy->arena, material->waste[k], fr_grid_size(&copy->grids[k]));
    copy->covers = FR_NEW(copy->arena, fr_cover, copy->skin->witnesses.count + 1);
    memcpy(copy->covers, material->covers, (size_t)copy->skin->witnesses.count * sizeof(fr_cover));
    return copy;
}

double fr_material_volume(const fr_material *m, double *waste) {
    fr_range all = {-INFINITY, INFINITY};
    double part = 0;
    *waste = 0;
    for (int i = 0; i < fr_grid_size(&m->grids[m->main]); i++) {
        part += fr_ray_within(&m->part[m->main][i], all) * m->ray_area;
        *waste += fr_ray_within(&m->waste[m->main][i], all) * m->ray_area;
    }
    return part + *waste;
}

int fr_material_grid_along(const fr_material *m, fr_vec direction) {
    int best = 0;
    for (int k = 1; k < 3; k++)
        if (fabs(fr_dot(m->grids[k].frame.z, direction)) >
            fabs(fr_dot(m->grids[best].frame.z, direction)))
            best = k;
    return best;
}

/* A direction, ready for crossing many boxes. */
typedef struct {
    fr_vec way, inverse; /* the inverse is zero where it does not move */
} heading;

static double inverse_of(double x) { return fabs(x) < 1e-12 ? 0 : 1 / x; }

static heading heading_of(fr_vec way) {
    return (heading){way, {inverse_of(way.x), inverse_of(way.y), inverse_of(way.z)}};
}

FR_ALWAYS_INLINE fr_range within_slab(fr_range span, double inverse, double low, double high) {
    if (inverse == 0)
        return low > 0 || high < 0 ? fr_range_empty() : span;
    double a = low * inverse, b = high * inverse;
    return (fr_range){fr_max(span.low, fr_min(a, b)), fr_min(span.high, fr_max(a, b))};
}

FR_ALWAYS_INLINE fr_range within_box(fr_vec from, const heading *to, const fr_box *box) {
    fr_vec low = fr_sub(box->low, from), high = fr_sub(box->high, from);
    fr_range span = within_slab((fr_range){-INFINITY, INFINITY}, to->inverse.x, low.x, high.x);
    span = within_slab(span, to->inverse.y, low.y, high.y);
    return within_slab(span, to->inverse.z, low.z, high.z);
}

static bool box_holds(fr_box box, fr_vec p) { return fr_box_distance_squared(box, p) == 0; }

typedef struct {
    const fr_material *material;
    const fr_frame *frame;
    fr_box within, bounds;
} bounding;

static void bound_facet(bounding *b, int index) {
    static const fr_vec AXES[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    fr_facet facet = fr_facet_in(b->frame, &b->material->skin->facets, index);
    const fr_vec *p = facet.corners;
    fr_box own = fr_box_with(fr_box_with((fr_box){p[0], p[0]}, p[1]), p[2]), within = b->within;
    if (!fr_boxes_meet(&own, &within))
        return;
    fr_vec corners[FR_MOST_CLIPPED] = {p[0], p[1], p[2]};
    int count = 3;
    for (int k = 0; k < 3 && !(box_holds(within, own.low) && box_holds(within, own.high)); k++) {
        count = fr_clip_polygon(corners, count, AXES[k], fr_dot(within.high, AXES[k]));
        count = fr_clip_polygon(corners, count, fr_negate(AXES[k]), -fr_dot(within.low, AXES[k]));
    }
    for (int k = 0; k < count; k++)
        b->bounds = fr_box_with(b->bounds, corners[k]);
}

static void bound_cover(bounding *b, int witness) {
    const fr_material *m = b->material;
    const fr_witness *w = &m->skin->witnesses.items[witness];
    double cover = m->covers[witness] == FR_COVERED ? USUAL_COVER : FR_FINISHED;
    fr_vec p = fr_to_local(b->frame, fr_along(w->point, w->normal, cover));
    if (box_holds(b->within, p))
        b->bounds = fr_box_with(b->bounds, p);
}

static bool bound_bundle(void *context, int item) {
    bounding *b = context;
    const fr_material *m = b->material;
    const fr_bundle *bundle = &m->skin->bundles.items[item];
    fr_box own = fr_box_between(&FR_WORLD, m->skin->tree.boxes[item], b->frame);
    if (fr_boxes_meet(&own, &b->within) &&
        !(box_holds(b->bounds, own.low) && box_holds(b->bounds, own.high)))
        for (int i = 0; i < bundle->facets.count; i++)
            bound_facet(b, bundle->facets.first + i);
    for (int i = 0; i < bundle->witnesses.count && m->exact_covers; i++)
        if (m->covers[bundle->witnesses.first + i] != FR_NOTHING)
            bound_cover(b, bundle->witnesses.first + i);
    return false;
}

/* The outermost rays of a block stand for its sides, which a thin box would otherwise miss. */
static fr_vec ray_start(const fr_material *m, int k, int ray, bool to_sides) {
    const fr_grid *grid = &m->grids[k];
    fr_vec at = fr_grid_point(grid, ray);
    if (to_sides) {
        fr_vec far = fr_to_local(&grid->frame, fr_to_world(&m->blank.frame, m->blank.size));
        int i = ray % grid->columns, j = ray / grid->columns;
        at.x = i == 0 ? 0 : i == grid->columns - 1 ? far.x : at.x;
        at.y = j == 0 ? 0 : j == grid->rows - 1 ? far.y : at.y;
    }
    return fr_to_world(&grid->frame, at);
}

FR_ALWAYS_INLINE void bound_ray(fr_box *bounds, const fr_ray *ray, fr_vec from, const heading *to,
                                const fr_box *within) {
    fr_range span = within_box(from, to, within);
    for (int s = 0; s < ray->count && span.low < span.high; s++) {
        double low = fr_max(span.low, ray->items[s].low),
               high = fr_min(span.high, ray->items[s].high);
        if (low < high)
            *bounds = fr_box_with(fr_box_with(*bounds, fr_along(from, to->way, low)),
                                  fr_along(from, to->way, high));
    }
}

static fr_box bound_waste(const fr_material *m, int k, const fr_frame *frame, fr_box within,
                          fr_box bounds) {
    const fr_grid *grid = &m->grids[k];
    heading to = heading_of(fr_direction_to_local(frame, grid->frame.z));
    fr_vec first = fr_to_local(frame, ray_start(m, k, 0, false)),
           across = fr_scale(fr_direction_to_local(frame, grid->frame.x), m->cell),
           up = fr_scale(fr_direction_to_local(frame, grid->frame.y), m->cell),
           cell = {m->cell, m->cell, m->cell};
    fr_patch_of_rays near =
        fr_grid_patch(grid, fr_box_grown(fr_box_between(frame, within, &grid->frame), cell));
    for (int row = near.bottom; row <= near.top; row++)
        for (int column = near.left; column <= near.right; column++) {
            int i = row * grid->columns + column;
            const fr_ray *waste = &m->waste[k][i];
            if (!waste->count)
                continue;
            bound_ray(&bounds, waste, fr_along(fr_along(first, up, row), across, column), &to,
                      &within);
            if ((!column || !row || column == grid->columns - 1 || row == grid->rows - 1) &&
                m->blank.shape == FR_BLOCK && !m->part[k][i].count)
                bound_ray(&bounds, waste, fr_to_local(frame, ray_start(m, k, i, true)), &to,
                          &within);
        }
    return bounds;
}

/* Where the part fills a corner of the box, no facet shows it. */
static fr_box bound_corners(const fr_material *m, const fr_frame *frame, fr_box within,
                            fr_box bounds) {
    for (int i = 0; i < 8; i++) {
        fr_vec corner = {i & 1 ? within.high.x : within.low.x, i & 2 ? within.high.y : within.low.y,
                         i & 4 ? within.high.z : within.low.z};
        fr_vec p = fr_to_world(frame, corner);
        if (!box_holds(bounds, corner) &&
            box_holds((fr_box){{0, 0, 0}, m->blank.size}, fr_to_local(&m->blank.frame, p)) &&
            fr_solid_locate(m->skin->solid, p) == FR_INSIDE)
            bounds = fr_box_with(bounds, corner);
    }
    return bounds;
}

bool fr_material_bounds(const fr_material *m, const fr_frame *frame, fr_box within, fr_box *out) {
    bounding part = {m, frame, within, fr_box_empty()};
    fr_skin_search(m->skin, frame, within, USUAL_COVER, bound_bundle, &part);
    fr_box bounds = bound_corners(m, frame, within, part.bounds);
    for (int k = 0; k < 3; k++)
        bounds = bound_waste(m, k, frame, within, bounds);
    *out = bounds;
    return bounds.low.x <= bounds.high.x;
}

static double top_of_ray(const fr_ray *ray, fr_range span, double from, double way) {
    double top = -INFINITY;
    for (int s = 0; s < ray->count; s++) {
        double low = fr_max(span.low, ray->items[s].low),
               high = fr_min(span.high, ray->items[s].high);
        if (low < high)
            top = fr_max(top, from + way * (way > 0 ? high : low));
    }
    return top;
}

double fr_material_top(const fr_material *m, fr_vec direction, fr_vec point, double radius) {
    int k = fr_material_grid_along(m, direction);
    const fr_grid *grid = &m->grids[k];
    fr_frame frame = fr_frame_make(point, direction, (fr_vec){0, 0, 0});
    fr_box box = fr_box_between(&m->blank.frame, (fr_box){{0, 0, 0}, m->blank.size}, &frame);
    radius = fr_max(radius, m->cell * M_SQRT1_2); /* lest it slip between the rays */
    fr_box rod = {{-radius, -radius, box.low.z - 1}, {radius, radius, box.high.z + 1}};
    fr_patch_of_rays patch = fr_grid_patch(grid, fr_box_between(&frame, rod, &grid->frame));
    fr_vec way = fr_direction_to_local(&frame, grid->frame.z);
    double top = -INFINITY;
    for (int j = patch.bottom; j <= patch.top; j++)
        for (int i = j * grid->columns + patch.left; i <= j * grid->columns + patch.right; i++) {
            fr_vec from = fr_to_local(&frame, ray_start(m, k, i, false));
            fr_range span =
                fr_line_in_cone(from, way, (fr_uv){radius, rod.low.z}, (fr_uv){radius, rod.high.z});
            top = fr_max(top, fr_max(top_of_ray(&m->waste[k][i], span, from.z, way.z),
                                     top_of_ray(&m->part[k][i], span, from.z, way.z)));
        }
    return top + fr_dot(point, direction);
}

double fr_material_area(const fr_material *m, const fr_index *faces, int count, double *finished) {
    const fr_skin *skin = m->skin;
    double area = 0;
    *finished = 0;
    for (int k = 0; k < (faces ? count : skin->solid->whole_faces.count); k++) {
        fr_index face = faces ? faces[k] : k;
        for (int i = skin->first_witness[face]; i < skin->first_witness[face + 1]; i++) {
            area += skin->witnesses.items[i].area;
            *finished += m->covers[i] == FR_COVERED ? 0 : skin->witnesses.items[i].area;
        }
    }
    return area;
}

fr_grid fr_material_view(const fr_material *m, const fr_frame *frame, double margin) {
    fr_box box = fr_box_between(&m->blank.frame, (fr_box){{0, 0, 0}, m->blank.size}, frame);
    const fr_grid *own = &m->grids[fr_material_grid_along(m, frame->z)];
    fr_vec anchor = fr_to_local(frame, fr_to_world(&own->frame, fr_grid_point(own, 0)));
    double x = fr_wrap(anchor.x, box.low.x - margin - m->cell, m->cell);
    double y = fr_wrap(anchor.y, box.low.y - margin - m->cell, m->cell);
    return (fr_grid){*frame,
                     x,
                     y,
                     m->cell,
                     (int)((box.high.x + margin - x) / m->cell) + 2,
                     (int)((box.high.y + margin - y) / m->cell) + 2};
}

/* The heights between which the waste of a grid lies, for each square of its rays. */
enum { SQUARE_SIDE = 8 };
typedef struct {
    const fr_grid *grid;
    const fr_ray *rays;
    int columns;
    fr_range *heights; /* they take in the neighbouring squares too */
} waste_map;

static waste_map map_waste(const fr_material *m, int k, fr_arena *arena) {
    const fr_grid *grid = &m->grids[k];
    int columns = grid->columns / SQUARE_SIDE + 3, rows = grid->rows / SQUARE_SIDE + 3;
    fr_range *own = FR_NEW(arena, fr_range, columns * rows);
    waste_map map = {grid, m->waste[k], columns, FR_NEW(arena, fr_range, columns * rows)};
    for (int i = 0; i < columns * rows; i++)
        own[i] = map.heights[i] = fr_range_empty();
    for (int j = 0; j < grid->rows; j++)
        for (int i = 0; i < grid->columns; i++) {
            const fr_ray *ray = &map.rays[j * grid->columns + i];
            fr_range *square = &own[(j / SQUARE_SIDE + 1) * columns + i / SQUARE_SIDE + 1];
            if (ray->count)
                *square = fr_range_union(
                    *square, (fr_range){ray->items[0].low, ray->items[ray->count - 1].high});
        }
    for (int i = columns + 1; i < columns * (rows - 1) - 1; i++)
        for (int near = 0; near < 9; near++)
            map.heights[i] =
                fr_range_union(map.heights[i], own[i + (near / 3 - 1) * columns + near % 3 - 1]);
    return map;
}

/* The waste on a stretch of a line that is askew to the map's rays, from samples a cell apart. */
static void sample_waste(const waste_map *map, fr_vec from, fr_vec way, fr_range span,
                         fr_arena *arena, fr_ray *out) {
    const fr_grid *grid = map->grid;
    int steps = (int)ceil((span.high - span.low) / grid->cell), entered = -1;
    double step = (span.high - span.low) / steps, leap = SQUARE_SIDE * step * fabs(way.z);
    fr_vec first = fr_along(from, way, span.low + step / 2);
    fr_vec by = {way.x * step / grid->cell, way.y * step / grid->cell, way.z * step};
    first.x = (first.x - grid->x) / grid->cell + 0.5;
    first.y = (first.y - grid->y) / grid->cell + 0.5;
    for (int s = 0; s <= steps; s++) {
        fr_vec p = fr_along(first, by, s);
        bool on = s < steps && p.x >= 0 && p.y >= 0 && p.x < grid->columns && p.y < grid->rows;
        bool in = on && fr_ray_holds(&map->rays[(int)p.y * grid->columns + (int)p.x], p.z);
        if (!in && entered >= 0)
            fr_ray_append(arena, out, (fr_range){span.low + entered * step, span.low + s * step});
        entered = !in ? -1 : entered < 0 ? s : entered;
        if (on && !in && s % SQUARE_SIDE == 0) {
            fr_range near = map->heights[((int)p.y / SQUARE_SIDE + 1) * map->columns +
                                         (int)p.x / SQUARE_SIDE + 1];
            s += p.z + leap < near.low || p.z - leap > near.high ? SQUARE_SIDE - 1 : 0;
        }
    }
}

fr_ray *fr_material_waste_on(const fr_material *m, const fr_grid *view, fr_arena *arena) {
    int k = fr_material_grid_along(m, view->frame.z);
    const fr_grid *own = &m->grids[k];
    heading to = heading_of(fr_direction_to_local(&own->frame, view->frame.z));
    fr_box box = fr_box_between(&m->blank.frame, (fr_box){{0, 0, 0}, m->blank.size}, &own->frame);
    fr_ray *rays = FR_NEW(arena, fr_ray, fr_grid_size(view));
    bool is_askew = fabs(to.way.z) <= SQUARE, up = to.way.z > 0;
    waste_map map = is_askew ? map_waste(m, k, arena) : (waste_map){0};
    for (int i = 0; i < fr_grid_size(view); i++) {
        fr_vec from = fr_to_local(&own->frame, fr_to_world(&view->frame, fr_grid_point(view, i)));
        if (is_askew) {
            fr_range span = within_box(from, &to, &box);
            if (span.low < span.high)
                sample_waste(&map, from, to.way, span, arena, &rays[i]);
            fr_checkpoint();
            continue;
        }
        int ray = fr_grid_ray(own, from.x, from.y);
        for (int s = 0, count = ray < 0 ? 0 : m->waste[k][ray].count; s < count; s++) {
            fr_stretch at = m->waste[k][ray].items[up ? s : count - 1 - s];
            fr_ray_append(arena, &rays[i],
                          up ? (fr_range){at.low - from.z, at.high - from.z}
                             : (fr_range){from.z - at.high, from.z - at.low});
        }
    }
    return rays;
}
