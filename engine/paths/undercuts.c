/* Cutting under an overhang, with a cutter that is wider than its neck. It cannot rise out of its
 * cut, so each run is joined at both ends to a place where it can come straight down. */
#include "base/guard.h"
#include "paths/shadow.h"
#include "paths/strategies.h"

#include <stdlib.h>

/* A cutter that is just as large as its slot must fit it. */
static const double SNUG = 0.008;
static const double CHORD = 0.003, PIECE = 1, SPARE = 0.15;
/* A slot's throat is made for the neck of its cutter, which keeps this share of the usual gap. */
static const double NECK_GAP = 0.25, NECK_SPARE = 0.05;
enum { CONE_SLICES = 4, WAYS_OUT = 12 };

typedef struct {
    fr_mill *mill;
    fr_tool necked; /* with each step of its body as a shoulder */
    double z;
    FR_ARRAY(fr_vec) surface; /* points of the part at the cutter's height */
    fr_arena *arena;
} undercutting;

/* Negative above and below the cutter. */
static double radius_at(fr_profile cutter, double height) {
    for (int i = 1; i < cutter.count; i++) {
        fr_uv low = cutter.points[i - 1], high = cutter.points[i];
        if (low.v < high.v && low.v <= height && height <= high.v)
            return low.u + (high.u - low.u) * (height - low.v) / (high.v - low.v);
    }
    return -1;
}

static double distance_from(fr_vec from, fr_vec to, double x, double y) {
    double dx = to.x - from.x, dy = to.y - from.y, square = dx * dx + dy * dy;
    double along =
        square > 0 ? fr_clamp(((x - from.x) * dx + (y - from.y) * dy) / square, 0, 1) : 0;
    double u = x - from.x - along * dx, v = y - from.y - along * dy;
    return sqrt(u * u + v * v);
}

static fr_patch_of_rays rays_near(const fr_mill *m, fr_vec from, fr_vec to) {
    double r = m->tool.tip.radius + m->grid.cell + FR_FINISHED;
    return fr_grid_patch(&m->grid,
                         fr_box_grown(fr_box_with((fr_box){from, from}, to), (fr_vec){r, r, 0}));
}

static bool is_safe(undercutting *u, fr_vec from, fr_vec to) {
    fr_mill *m = u->mill;
    fr_tool own = m->tool;
    m->tool = u->necked;
    bool clear =
        fr_mill_over_fixtures(m, from, to, u->z) <= u->z &&
        fr_mill_holder_passes(m, (fr_vec){from.x, from.y, u->z}, (fr_vec){to.x, to.y, u->z});
    fr_shoulder neck = m->tool.shoulders[0];
    clear = clear && fr_mill_spot_top(m, from, to, neck.radius + m->gap, u->z + neck.height) <=
                         u->z + neck.height;
    m->tool = own;
    fr_box box = fr_box_grown(fr_box_with((fr_box){from, from}, to),
                              (fr_vec){own.tip.radius, own.tip.radius, INFINITY});
    for (const fr_vec *p = u->surface.items; clear && p < u->surface.items + u->surface.count; p++)
        if (p->x > box.low.x && p->x < box.high.x && p->y > box.low.y && p->y < box.high.y)
            clear =
                distance_from(from, to, p->x, p->y) > radius_at(own.cutter, p->z - u->z) - FR_GOUGE;
    return clear;
}

static bool is_open_above(const fr_mill *m, fr_vec p) {
    double r = m->tool.tip.radius + m->gap, floor = p.z + SNUG;
    return fr_relief_drop(&m->relief, fr_flat_tip(r), p.x, p.y, floor) <= floor &&
           fr_mill_top(m, p, p, r + m->grid.cell, floor + FR_FILM) <= floor + FR_FILM;
}

static bool takes_spot(const undercutting *u, fr_vec from, fr_vec to, const fr_spot *s,
                       double out) {
    return distance_from(from, to, s->x + out * s->dx, s->y + out * s->dy) <=
           radius_at(u->mill->tool.cutter, s->z + out * s->dz - u->z);
}

/* Whether it lays bare any of the faces that are wanted; with none, it lays bare all that it can.
 */
static bool sweep_spots(const undercutting *u, fr_vec from, fr_vec to, const bool *wanted) {
    fr_mill *m = u->mill;
    fr_patch_of_rays near = rays_near(m, from, to);
    for (int j = near.bottom / FR_TILE; j <= near.top / FR_TILE && near.bottom <= near.top; j++)
        for (int i = near.left / FR_TILE; i <= near.right / FR_TILE && near.left <= near.right;
             i++) {
            fr_tile *tile = &m->tiles[j * m->tile_columns + i];
            int kept = 0;
            for (const fr_spot *s = tile->spots; s < tile->spots + tile->spot_count; s++) {
                fr_cover *cover = &m->material->covers[s->witness];
                fr_cover after = takes_spot(u, from, to, s, 0)   ? FR_NOTHING
                                 : takes_spot(u, from, to, s, 1) ? FR_TRACE
                                                                 : *cover;
                if (wanted && after < *cover &&
                    wanted[m->material->skin->witnesses.items[s->witness].face])
                    return true;
                if (!wanted && (*cover = after) != FR_NOTHING)
                    tile->spots[kept++] = *s;
            }
            tile->spot_count = wanted ? tile->spot_count : kept;
        }
    return false;
}

static void take_from_ray(const undercutting *u, int ray, double distance) {
    fr_mill *m = u->mill;
    for (int k = 1; k < m->tool.cutter.count; k++) {
        fr_range span = fr_line_in_cone((fr_vec){distance, 0, -u->z}, (fr_vec){0, 0, 1},
                                        m->tool.cutter.points[k - 1], m->tool.cutter.points[k]);
        if (span.low >= span.high || fr_ray_take(m->arena, &m->waste[ray], span) == 0)
            continue;
        if (!m->uncut[ray].count)
            fr_ray_append(m->arena, &m->uncut[ray], (fr_range){-1e9, 1e9});
        fr_ray_take(m->arena, &m->uncut[ray], span);
    }
}

static void cut_to(const undercutting *u, fr_vec to) {
    fr_mill *m = u->mill;
    fr_patch_of_rays near = rays_near(m, m->at, to);
    for (int j = near.bottom; j <= near.top; j++)
        for (int ray = j * m->grid.columns + near.left; ray <= j * m->grid.columns + near.right;
             ray++) {
            fr_vec p = fr_grid_point(&m->grid, ray);
            if (m->tops[ray] > u->z)
                take_from_ray(u, ray, distance_from(m->at, to, p.x, p.y));
        }
    for (int j = near.bottom / FR_TILE; j <= near.top / FR_TILE && near.bottom <= near.top; j++)
        for (int i = near.left / FR_TILE; i <= near.right / FR_TILE && near.left <= near.right; i++)
            fr_mill_refresh(m, j * m->tile_columns + i);
    sweep_spots(u, m->at, to, NULL);
    FR_PUSH(m->arena, m->moves, (fr_move){.to = to, .pace = FR_CUTTING});
    m->at = to;
}

/* A place that is open above, straight out from the wall at the start of a piece. */
static bool find_way_out(undercutting *u, fr_vec from, fr_vec next, fr_vec *out) {
    fr_vec way = fr_unit((fr_vec){from.y - next.y, next.x - from.x, 0}), at = from;
    double step = u->mill->tool.tip.radius * 1.5 / WAYS_OUT;
    for (int i = 0; i <= WAYS_OUT; i++) {
        *out = fr_along(from, way, i * step);
        if (!is_safe(u, at, *out))
            return false;
        if (is_open_above(u->mill, at = *out))
            return true;
    }
    return false;
}

typedef struct {
    const fr_vec *points;
    int count;
} ring;

static fr_vec point_of(ring r, int i) { return r.points[(i % r.count + r.count) % r.count]; }

/* Goes along the ring from *at, `by` one way or the other, to where the tool can leave it. */
static bool find_door(undercutting *u, ring r, int *at, int by, fr_vec *door) {
    for (int i = *at, steps = 0; steps < r.count; steps++, i += by) {
        if (find_way_out(u, point_of(r, i), point_of(r, i + 1), door)) {
            *at = i;
            return true;
        }
        if (!is_safe(u, point_of(r, i), point_of(r, i + by)))
            return false;
    }
    return false;
}

/* Cuts pieces `first` to `last`. With a door at one end only, it goes back the way it came. */
static void cut_run(undercutting *u, ring r, int first, int last) {
    fr_mill *m = u->mill;
    fr_vec in, out;
    int start = first, end = last + 1;
    bool has_in = find_door(u, r, &start, -1, &in), has_out = find_door(u, r, &end, 1, &out);
    if (!has_in && !has_out)
        return;
    int stops[] = {has_in ? start : end, !has_in ? first : last + 1, has_out ? end : start};
    in = has_in ? in : out;
    out = has_out ? out : in;
    fr_mill_go(m, (fr_vec){in.x, in.y, m->safe}, FR_RAPID);
    fr_mill_go(m, (fr_vec){in.x, in.y, fr_mill_rapid_floor(m, in)}, FR_RAPID);
    fr_mill_go(m, in, FR_CUTTING);
    cut_to(u, point_of(r, stops[0]));
    for (int leg = 1, i = stops[0]; leg < FR_COUNT(stops); leg++)
        while (i != stops[leg])
            cut_to(u, point_of(r, i += stops[leg] > i ? 1 : -1));
    cut_to(u, out);
    fr_mill_go(m, (fr_vec){out.x, out.y, m->safe}, FR_RAPID);
}

static void cut_ring(undercutting *u, const fr_vec *corners, int count, const bool *faces) {
    FR_ARRAY(fr_vec) points = {0};
    for (int i = 0; i < count; i++) {
        fr_vec way = fr_sub(corners[i + 1], corners[i]);
        for (int k = 0, steps = (int)ceil(fr_length(way) / PIECE); k < steps; k++)
            FR_PUSH(u->arena, points,
                    fr_along((fr_vec){corners[i].x, corners[i].y, u->z}, way, (double)k / steps));
    }
    enum { BRIDGE = 10 }; /* pieces that may lie between witnesses */
    ring r = {points.items, points.count};
    for (int i = 0, first = -1, last = -1; i <= r.count && r.count; i++) {
        bool wanted = i < r.count && sweep_spots(u, point_of(r, i), point_of(r, i + 1), faces);
        bool safe =
            i < r.count && (wanted || first >= 0) && is_safe(u, point_of(r, i), point_of(r, i + 1));
        if (wanted && safe) {
            first = first < 0 ? i : first;
            last = i;
        } else if (first >= 0 && (!safe || i > last + BRIDGE)) {
            cut_run(u, r, first, last);
            first = -1;
        }
        fr_checkpoint();
    }
}

static const GEOSGeometry *without(fr_mill *m, const GEOSGeometry *free, const GEOSGeometry *shadow,
                                   double by) {
    fr_geos *geos = fr_mill_shadows(m)->geos;
    return shadow ? fr_geos_keep(geos, FR_GEOS(geos, Difference, free,
                                               fr_shadow_grown(m, shadow, by, CHORD)))
                  : free;
}

static const GEOSGeometry *free_region(const undercutting *u) {
    fr_mill *m = u->mill;
    fr_geos *geos = fr_mill_shadows(m)->geos;
    fr_box box = fr_box_grown(m->relief.box, fr_scale((fr_vec){1, 1, 0}, 4 * m->tool.tip.radius));
    const GEOSGeometry *free = fr_geos_keep(
        geos, FR_GEOS(geos, Geom_createRectangle, box.low.x, box.low.y, box.high.x, box.high.y));
    for (int k = 1; k < m->tool.cutter.count; k++) {
        fr_uv low = m->tool.cutter.points[k - 1], high = m->tool.cutter.points[k];
        fr_range heights = {low.v + SNUG, high.v - 2 * SNUG};
        for (int i = 0; heights.low < heights.high && i <= (low.u == high.u ? 0 : CONE_SLICES);
             i++) {
            double at = fr_range_at(heights, (double)i / CONE_SLICES),
                   top = low.u == high.u ? heights.high + SNUG : at;
            free = without(m, free, fr_shadow_between(m, u->z + at, u->z + top),
                           radius_at(m->tool.cutter, at) - SNUG);
        }
    }
    for (const fr_shoulder *s = u->necked.shoulders;
         s < u->necked.shoulders + u->necked.shoulder_count; s++)
        free = without(m, free, fr_shadow_above(m, u->z + s->height - m->gap),
                       s->radius + m->gap +
                           (s == u->necked.shoulders ? NECK_SPARE : m->grid.cell + SPARE));
    return free;
}

static void cut_level(undercutting *u, double z, const bool *faces) {
    fr_mill *m = u->mill;
    const fr_skin *skin = m->material->skin;
    u->z = z;
    u->surface.count = 0;
    for (int i = 0; i < skin->witnesses.count; i++) {
        fr_vec p = fr_to_local(&m->grid.frame, skin->witnesses.items[i].point);
        if (p.z > z + FR_GOUGE && p.z < z + m->tool.flutes - FR_GOUGE)
            FR_PUSH(u->arena, u->surface, p);
    }
    fr_geos *geos = fr_mill_shadows(m)->geos;
    const GEOSGeometry *free = free_region(u);
    for (int i = 0; i < FR_GEOS(geos, GetNumGeometries, free); i++) {
        const GEOSGeometry *polygon = FR_GEOS(geos, GetGeometryN, free, i);
        for (int k = 0; k <= FR_GEOS(geos, GetNumInteriorRings, polygon); k++) {
            int count;
            const fr_vec *corners = fr_polygon_ring(geos, polygon, k, u->arena, &count);
            cut_ring(u, corners, count, faces);
        }
    }
}

static int falling(const void *a, const void *b) {
    return (*(const double *)a < *(const double *)b) - (*(const double *)a > *(const double *)b);
}

/* The heights that a face spans, and whether a level one looks up. */
static fr_range heights_of(const fr_mill *m, fr_index face, bool *up) {
    const fr_skin *skin = m->material->skin;
    fr_range heights = fr_range_empty();
    *up = fr_dot(fr_skin_normal(skin, face, skin->first_facet[face], 0), m->grid.frame.z) > 0;
    for (int i = skin->first_facet[face]; i < skin->first_facet[face + 1]; i++) {
        fr_facet facet = fr_facet_in(&m->grid.frame, &skin->facets, i);
        for (int k = 0; k < 3; k++)
            heights = fr_range_with(heights, facet.corners[k].z);
    }
    return heights;
}

void fr_mill_undercuts(fr_mill *m, const bool *faces, double bottom) {
    const fr_skin *skin = m->material->skin;
    fr_shadows_for_pass(m, NULL, 0);
    if (!m->uncut)
        m->uncut = FR_NEW(m->arena, fr_ray, fr_grid_size(&m->grid));
    undercutting u = {m, fr_tool_necked(m->tool), .arena = fr_inner_arena(m->arena)};
    u.necked.shoulders[0].radius -= (1 - NECK_GAP) * m->gap;
    FR_ARRAY(double) levels = {0};
    double width = m->tool.flutes;
    for (fr_index face = 0; face < skin->solid->whole_faces.count; face++) {
        if (!faces[face] || skin->first_facet[face] == skin->first_facet[face + 1])
            continue;
        bool up;
        fr_range heights = heights_of(m, face, &up);
        double spare = heights.high - heights.low - width;
        if (heights.high - heights.low < FR_FILM)
            FR_PUSH(u.arena, levels, up ? heights.high : heights.low - width);
        else
            for (int i = 0, steps = (int)fr_max(0, ceil(spare / m->pass.depth)); i <= steps; i++)
                FR_PUSH(u.arena, levels, heights.low + (i ? spare * i / steps : 0));
    }
    if (levels.count)
        qsort(levels.items, (size_t)levels.count, sizeof(double), falling);
    for (int i = 0; i < levels.count; i++)
        if (levels.items[i] >= bottom && (!i || levels.items[i] < u.z - SNUG))
            cut_level(&u, levels.items[i], faces);
    fr_arena_free(u.arena);
}
