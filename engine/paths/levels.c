/* Clearing by levels. At each, the region where the tool's axis may be is shrunk step by step, and
 * the outlines are cut from the innermost out, so that each takes one step's width. */
#include "base/guard.h"
#include "paths/engagement.h"
#include "paths/shadow.h"
#include "paths/strategies.h"

#include <stdlib.h>

static const double FINE_CHORD = 0.003, ROUGH_CHORD = 0.015, HOLDER_CHORD = 0.2;
/* Paths keep this much further off than the simulation demands, lest it refuse them. */
static const double SPARE = 0.15;
/* On slopes, shadows are taken so many cells apart, and so many times further for holders. */
static const double SHADOW_CELLS = 3, HOLDER_STEPS = 2;
/* A wall with this share finished needs no level of its own. */
static const double BARE_ENOUGH = 0.98;
/* A level with less than this share of the depth is cut as though it had so much. */
static const double SHALLOW = 0.5;
enum { MOST_OBSTACLES = 64 };

typedef struct area {
    const GEOSGeometry *polygon;
    fr_box box;
    struct {
        fr_vec *points;
        int count;
    } * rings;
    int ring_count;
    fr_outline outline;
    struct area *inner;
    int inner_count; /* -1 until they are made */
    bool trued;
} area;

/* What the tool must keep out of. Levels that have the same share their areas. */
typedef struct {
    const GEOSGeometry *regions[MOST_OBSTACLES];
    int count;
    const GEOSGeometry *shadow;
    bool inside;
    area whole; /* its inner areas are those that touch the walls */
    const fr_walls *walls;
} obstacles;

typedef struct {
    fr_mill *mill;
    const fr_levels *levels;
    fr_geos *geos;
    fr_arena *arena;
    const GEOSGeometry **fixtures;
    FR_ARRAY(obstacles *) known;
    obstacles *present;
    double z;
    double shadow_step;
} clearing;

static area area_of(clearing *c, const GEOSGeometry *polygon) {
    area a = {polygon, fr_box_empty(), .inner_count = -1};
    a.ring_count = 1 + FR_GEOS(c->geos, GetNumInteriorRings, polygon);
    a.rings = fr_alloc(c->arena, (size_t)a.ring_count, sizeof *a.rings);
    fr_mark mark = fr_arena_mark(fr_scratch());
    FR_ARRAY(fr_side) sides = {0};
    for (int k = 0; k < a.ring_count; k++) {
        const fr_vec *p = a.rings[k].points =
            fr_polygon_ring(c->geos, polygon, k, c->arena, &a.rings[k].count);
        for (int i = 0; i < a.rings[k].count; i++) {
            FR_PUSH(fr_scratch(), sides, (fr_side){{p[i].x, p[i].y}, {p[i + 1].x, p[i + 1].y}});
            a.box = fr_box_with(a.box, p[i]);
        }
    }
    a.outline = fr_outline_make(c->arena, sides.items, sides.count);
    fr_arena_rewind(fr_scratch(), mark);
    return a;
}

static void set_inner(clearing *c, area *outer, const GEOSGeometry *region) {
    int count = FR_GEOS(c->geos, GetNumGeometries, region);
    outer->inner = FR_NEW(c->arena, area, count + 1);
    outer->inner_count = 0;
    for (int i = 0; i < count; i++) {
        const GEOSGeometry *polygon = FR_GEOS(c->geos, GetGeometryN, region, i);
        if (FR_GEOS(c->geos, GeomTypeId, polygon) == GEOS_POLYGON &&
            !FR_GEOS(c->geos, isEmpty, polygon))
            outer->inner[outer->inner_count++] = area_of(c, polygon);
    }
}

static int rising(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static bool holds_waste(const clearing *c, const area *a) {
    const fr_grid *grid = &c->mill->grid;
    fr_patch_of_rays patch = fr_grid_patch(grid, a->box);
    fr_mark mark = fr_arena_mark(fr_scratch());
    double *xs =
        fr_alloc_raw(fr_scratch(), (size_t)a->outline.first[a->outline.bands] + 1, sizeof *xs);
    float floor = (float)(c->z + FR_FILM);
    bool found = false;
    for (int j = patch.bottom; j <= patch.top && !found; j++) {
        int count, crossings = 0;
        double y = grid->y + j * grid->cell;
        const fr_side *sides = fr_outline_band(&a->outline, y, &count);
        const float *tops = c->mill->tops + (ptrdiff_t)j * grid->columns;
        for (int i = 0; i < count; i++)
            crossings += fr_side_crosses(&sides[i], y, &xs[crossings]);
        qsort(xs, (size_t)crossings, sizeof *xs, rising);
        for (int k = 1; k < crossings && !found; k += 2) {
            fr_patch_of_rays span = fr_grid_patch(grid, (fr_box){{xs[k - 1], y, 0}, {xs[k], y, 0}});
            for (int i = span.left; i <= span.right; i++)
                found |= tops[i] > floor;
        }
    }
    fr_arena_rewind(fr_scratch(), mark);
    return found;
}

static bool is_plugged(const clearing *c, const area *a) {
    fr_vec middle = fr_scale(fr_add(a->box.low, a->box.high), 0.5),
           size = fr_sub(a->box.high, a->box.low);
    for (const fr_vec *plug = c->levels->plugs; plug < c->levels->plugs + c->levels->plug_count;
         plug++)
        if (hypot(middle.x - plug->x, middle.y - plug->y) + fr_max(size.x, size.y) / 2 +
                c->mill->tool.tip.radius <
            plug->z + SPARE)
            return true;
    fr_vec low = {a->box.low.x, a->box.low.y, c->z}, high = {a->box.high.x, a->box.high.y, c->z};
    for (int i = 0; i < c->mill->plugs.count; i++)
        if (fr_plug_holds(&c->mill->plugs.items[i], low, SPARE) &&
            fr_plug_holds(&c->mill->plugs.items[i], high, SPARE))
            return true;
    return false;
}

static bool has_work(const clearing *c, fr_box box) {
    const fr_mill *m = c->mill;
    double r = m->tool.tip.radius + m->grid.cell;
    fr_patch_of_rays p = fr_grid_patch(&m->grid, fr_box_grown(box, (fr_vec){r, r, 0}));
    for (int j = p.bottom / FR_TILE; j <= p.top / FR_TILE && p.bottom <= p.top; j++)
        for (int i = p.left / FR_TILE; i <= p.right / FR_TILE && p.left <= p.right; i++) {
            const fr_tile *tile = &m->tiles[j * m->tile_columns + i];
            if (tile->top > c->z + FR_FILM || (tile->spot_count && tile->spots[0].z > c->z))
                return true;
        }
    return false;
}

static void cut_rings(clearing *c, area *a, const area *outer) {
    fr_mill *m = c->mill;
    bool by_walls = outer == &c->present->whole;
    double lead = m->pass.lead;
    bool fine = by_walls && c->levels->leave <= 0 && c->present->shadow;
    /* The outer ring of the area round the part is only the edge of the map. */
    int first =
        !c->present->inside && a->box.low.x < m->grid.x - 2 * m->tool.tip.radius &&
        a->box.high.x > m->grid.x + m->grid.columns * m->grid.cell + 2 * m->tool.tip.radius &&
        a->box.low.y < m->grid.y - 2 * m->tool.tip.radius;
    if (fine && !c->present->walls)
        c->present->walls = fr_walls_of(c->geos, c->present->shadow, c->arena);
    m->pass.lead = by_walls ? lead : 0;
    m->pass.room = &a->outline;
    m->pass.wider_room = by_walls ? NULL : &outer->outline;
    for (int k = first; k < a->ring_count; k++) {
        if (fine && !a->trued)
            a->rings[k].points =
                fr_shadow_true_up(m, c->present->walls, m->tool.tip.radius, a->rings[k].points,
                                  &a->rings[k].count, c->arena);
        for (int i = 0; i < a->rings[k].count; i++)
            a->rings[k].points[i].z = c->z;
        fr_mill_follow(m, a->rings[k].points, a->rings[k].count, true);
    }
    a->trued = true;
    m->pass.room = m->pass.wider_room = NULL;
    m->pass.lead = lead;
}

static const GEOSGeometry *offset(const clearing *c, const GEOSGeometry *region, double by) {
    int steps = (int)ceil(FR_PI / 2 / sqrt(8 * ROUGH_CHORD / fabs(by)));
    return fr_geos_keep(c->geos, FR_GEOS(c->geos, Buffer, region, by, steps));
}

/* A loop needs room within the path or the one outside it. Where the step is short, what would be
 * too narrow for that is left out, as far as the cutter covers it from the outer path. */
static const GEOSGeometry *one_step_in(const clearing *c, const GEOSGeometry *polygon) {
    const fr_mill *m = c->mill;
    double widest = fr_mill_widest_step(m), step = fr_min(m->pass.stepover, widest);
    double loop = FR_TIGHTEST_LOOP * m->tool.tip.radius,
           narrow = fr_min(loop + SPARE, widest - step);
    const GEOSGeometry *simpler =
        fr_geos_keep(c->geos, FR_GEOS(c->geos, Simplify, polygon, ROUGH_CHORD));
    if (fr_mill_may_loop(m) && step < 2 * loop)
        return offset(c, offset(c, simpler, -step - narrow), narrow);
    return offset(c, simpler, -step);
}

static void cut_inner(clearing *c, area *outer);

static void cut_area(clearing *c, area *a, const area *outer) {
    const fr_mill *m = c->mill;
    fr_vec size = fr_sub(a->box.high, a->box.low);
    if (!has_work(c, a->box) || is_plugged(c, a))
        return;
    /* An area that the cutter covers from its edge needs no inner pass, which would be a plunge. */
    if (fr_min(size.x, size.y) > 2 * fr_mill_widest_step(m) && holds_waste(c, a)) {
        if (a->inner_count < 0)
            set_inner(c, a, one_step_in(c, a->polygon));
        cut_inner(c, a);
    }
    cut_rings(c, a, outer);
}

/* The nearest next, among the first few that are left. */
static void cut_inner(clearing *c, area *outer) {
    enum { LOOK_AHEAD = 200 };
    area *areas = outer->inner;
    for (int i = 0; i < outer->inner_count; i++) {
        fr_vec at = {c->mill->at.x, c->mill->at.y, 0};
        for (int k = i + 1; k < outer->inner_count && k < i + LOOK_AHEAD; k++)
            if (fr_box_distance_squared(areas[k].box, at) <
                fr_box_distance_squared(areas[i].box, at)) {
                area nearer = areas[k];
                areas[k] = areas[i];
                areas[i] = nearer;
            }
        cut_area(c, &areas[i], outer);
    }
}

static void add_obstacle(obstacles *o, const GEOSGeometry *region) {
    if (region && o->count < MOST_OBSTACLES) /* The simulation sees any others. */
        o->regions[o->count++] = region;
}

static obstacles obstacles_at(const clearing *c) {
    fr_mill *m = c->mill;
    const fr_tool *tool = &m->tool;
    obstacles o = {
        .shadow = fr_shadow_about(m, c->z - c->levels->leave_floor + FR_ABOVE, c->shadow_step)};
    o.inside = c->z < c->levels->inside_below - FR_ABOVE;
    add_obstacle(&o, fr_shadow_grown(m, o.shadow, tool->tip.radius + c->levels->leave,
                                     c->levels->leave > 0 ? ROUGH_CHORD : FINE_CHORD));
    for (const fr_shoulder *s = tool->shoulders; s < tool->shoulders + tool->shoulder_count; s++) {
        double under = c->z + s->height - m->gap - c->levels->leave_floor;
        double by = s->radius + m->gap + FR_CEILING_CELLS * m->grid.cell + c->levels->leave +
                    2 * HOLDER_CHORD + SPARE;
        if (under < m->relief.box.high.z)
            add_obstacle(
                &o, fr_shadow_grown(m, fr_shadow_about(m, under, HOLDER_STEPS * c->shadow_step), by,
                                    HOLDER_CHORD));
    }
    for (int i = 0; i < m->fixture_count; i++) {
        double top = m->fixtures[i].box.high.z + m->gap - c->z;
        double radius =
            top > (m->fixtures[i].sacrificial ? tool->flutes : 0) ? tool->tip.radius : 0;
        for (int k = 0; k < tool->shoulder_count && top > tool->shoulders[k].height; k++)
            radius = tool->shoulders[k].radius;
        if (radius > 0)
            add_obstacle(&o,
                         fr_shadow_grown(m, c->fixtures[i], radius + m->gap + SPARE, ROUGH_CHORD));
    }
    return o;
}

static bool are_alike(const obstacles *a, const obstacles *b) {
    bool alike = a->count == b->count && a->inside == b->inside;
    for (int i = 0; i < a->count && alike; i++)
        alike = a->regions[i] == b->regions[i];
    return alike;
}

static obstacles *mapped(clearing *c, const obstacles *wanted) {
    for (int i = c->known.count - 1; i >= 0; i--)
        if (are_alike(c->known.items[i], wanted))
            return c->known.items[i];
    obstacles *o = FR_NEW(c->arena, obstacles, 1);
    *o = *wanted;
    const fr_grid *grid = &c->mill->grid;
    double width = grid->columns * grid->cell, height = grid->rows * grid->cell;
    double far =
        2 * (width + height) + 8 * c->mill->tool.tip.radius; /* never shrinks to the stock */
    int kept = c->geos->kept_count;
    const GEOSGeometry *free = fr_geos_keep(
        c->geos, o->inside ? FR_GEOS(c->geos, ConvexHull, o->shadow)
                           : FR_GEOS(c->geos, Geom_createRectangle, grid->x - far, grid->y - far,
                                     grid->x + width + far, grid->y + height + far));
    for (int i = o->count - 1; i >= 0; i--) {
        GEOSGeometry *less = FR_GEOS(c->geos, Difference, free, o->regions[i]);
        fr_geos_rewind(c->geos, kept);
        free = fr_geos_keep(c->geos, less);
    }
    set_inner(c, &o->whole, free);
    FR_PUSH(c->arena, c->known, o);
    return o;
}

/* With nothing in the way: straight across and back, along the longer side. */
static void cut_across(const clearing *c) {
    fr_mill *m = c->mill;
    fr_box box = fr_box_empty();
    for (int i = 0; i < fr_grid_size(&m->grid); i++)
        if (m->tops[i] > c->z + FR_FILM)
            box = fr_box_with(box, fr_grid_point(&m->grid, i));
    if (box.low.x > box.high.x)
        return;
    box = fr_box_grown(box, (fr_vec){m->grid.cell, m->grid.cell, 0});
    fr_vec size = fr_sub(box.high, box.low), along = {size.x >= size.y, size.x < size.y, 0},
           over = {along.y, along.x, 0};
    double radius = m->tool.tip.radius, width = fr_dot(size, over), out = radius + m->clearance;
    int passes = (int)ceil(width / m->pass.stepover);
    double step = width / passes, overhang = fr_min(radius - step / 2, radius / 5);
    fr_vec *points = FR_NEW(c->arena, fr_vec, 2 * passes);
    for (int i = 0; i < 2 * passes; i++) {
        int pass = i / 2;
        fr_vec p = fr_along(box.low, over, (pass + 1) * step + overhang - radius);
        points[i] = fr_along(p, along, (i + 1) & 2 ? fr_dot(size, along) + out : -out);
        points[i].z = c->z;
    }
    double lead = m->pass.lead;
    m->pass.lead = 0;
    fr_mill_follow(m, points, 2 * passes, false);
    m->pass.lead = lead;
}

static void cut_level(clearing *c, double z) {
    c->z = z;
    if (!has_work(c, (fr_box){{-1e9, -1e9, 0}, {1e9, 1e9, 0}}))
        return;
    obstacles wanted = obstacles_at(c);
    if (!wanted.count) {
        cut_across(c);
    } else if (wanted.shadow || !wanted.inside) {
        c->present = mapped(c, &wanted);
        cut_inner(c, &c->present->whole);
    }
}

/* Whether a slope that passes through a height would bear too thick a stair of this rise. */
static bool needs_stair(const clearing *c, double z, double rise) {
    const fr_shadows *s = fr_mill_shadows(c->mill);
    double most = c->levels->slope_step;
    for (const fr_slope *slope = s->slopes.items; slope < s->slopes.items + s->slopes.count;
         slope++)
        if (slope->heights.low < z && z < slope->heights.high - most / 4 &&
            rise * slope->flatness > most)
            return true;
    return false;
}

static bool is_covered(const fr_material *material, fr_index face) {
    double finished, whole = fr_material_area(material, &face, 1, &finished);
    return finished < BARE_ENOUGH * whole;
}

/* A wall that stands on a slope or a blend has no floor to call for a level at its foot. */
static double next_foot(const clearing *c, double above, double below) {
    const fr_shadows *s = fr_mill_shadows(c->mill);
    for (const fr_foot *foot = s->feet.items; foot < s->feet.items + s->feet.count; foot++) {
        double z = foot->z + c->levels->leave_floor;
        if (z > above + FR_FINISHED && z < below - FR_FINISHED &&
            is_covered(c->mill->material, foot->face))
            return z;
    }
    return INFINITY;
}

/* What lies on a tab or over a jaw has a level too, or it would be left to the smallest cutter. */
static double next_fixture(const clearing *c, double above) {
    const fr_mill *m = c->mill;
    double lowest = INFINITY;
    for (int i = 0; i < m->fixture_count; i++) {
        double z = m->fixtures[i].box.high.z + m->gap + FR_ABOVE;
        lowest =
            z > above + FR_FINISHED && !m->fixtures[i].sacrificial ? fr_min(lowest, z) : lowest;
    }
    return lowest;
}

/* The deepest level first, which takes the bulk; then, going up, what that left on ledges and
 * slopes. */
static void cut_band(clearing *c, double low, double high) {
    const fr_shadows *s = fr_mill_shadows(c->mill);
    double step = c->levels->slope_step, lift = c->levels->leave_floor, z = low, last = low;
    step = step > 0 ? c->shadow_step * fr_max(1, floor(step / c->shadow_step)) : 0;
    fr_pass *pass = &c->mill->pass;
    if (fr_mill_may_loop(c->mill))
        pass->aim = pass->section * fr_clamp((high - low) / pass->depth, SHALLOW, 1);
    cut_level(c, low);
    for (int flat = s->flats.count - 1; z < high;) {
        while (flat >= 0 && s->flats.items[flat] + lift < z + FR_ABOVE)
            flat--;
        double next_flat = flat >= 0 ? s->flats.items[flat] + lift : INFINITY;
        double ledge = fr_min(next_flat, next_fixture(c, z));
        ledge = lift > 0 ? ledge : fr_min(ledge, next_foot(c, z, fr_min(high, ledge)));
        z = fr_min(ledge, step > 0 ? step * floor(z / step + 1.5) + lift : INFINITY);
        if (z < high - FR_ABOVE &&
            (z == ledge || needs_stair(c, z - lift, fr_min(z + step, high) - last)))
            cut_level(c, last = z);
    }
}

/* The next level that takes the bulk: the lowest floor in reach, or an even share of the way to
 * one. */
static double next_level(const clearing *c, double z, double bottom) {
    const fr_shadows *s = fr_mill_shadows(c->mill);
    double depth = c->mill->pass.depth, goal = bottom, in_reach = z;
    for (int i = 0; i < s->flats.count && goal == bottom; i++) {
        double flat = s->flats.items[i] + c->levels->leave_floor;
        if (flat < z - depth)
            goal = fr_max(flat, bottom);
        else if (flat > bottom)
            in_reach = fr_min(in_reach, flat);
    }
    if (z - bottom <= depth)
        return bottom;
    return in_reach < z - depth / 2 ? in_reach : z - (z - goal) / ceil((z - goal) / depth);
}

void fr_mill_levels(fr_mill *m, const fr_levels *levels) {
    fr_shadows_for_pass(m, levels->plugs, levels->plug_count);
    fr_shadows *s = fr_mill_shadows(m);
    fr_arena *arena = fr_inner_arena(m->arena);
    clearing c = {m,
                  levels,
                  fr_geos_open(arena),
                  arena,
                  .fixtures = fr_alloc(arena, (size_t)m->fixture_count + 1, sizeof(void *)),
                  .shadow_step = SHADOW_CELLS * m->grid.cell};
    for (int i = 0; i < m->fixture_count; i++) {
        fr_box box = m->fixtures[i].box;
        /* The shadows remember what they have grown by its address, so it lasts as long. */
        c.fixtures[i] = fr_geos_keep(s->geos, FR_GEOS(s->geos, Geom_createRectangle, box.low.x,
                                                      box.low.y, box.high.x, box.high.y));
    }
    double z = m->highest;
    for (int i = 0; i < m->tile_columns * m->tile_rows; i++)
        if (m->tiles[i].spot_count)
            z = fr_max(z, m->tiles[i].spots[0].z);
    while (z > levels->bottom + FR_ABOVE) {
        double high = z;
        z = next_level(&c, z,
                       z > levels->inside_below + FR_ABOVE
                           ? fr_max(levels->bottom, levels->inside_below)
                           : levels->bottom);
        cut_band(&c, z, high);
    }
    fr_arena_free(arena);
}
