#include "paths/shadow.h"
#include "base/guard.h"
#include "paths/shadow_sides.h"
#include "stock/rings.h"

#include <stdlib.h>
#include <string.h>

/* A normal that is within this of level or upright is so. */
static const double SQUARE = 2e-5;
static const double SIMPLER = 1e-3;

static int band_of(const fr_outline *o, double y) {
    return (int)fr_clamp(o->bands * (y - o->y.low) / (o->y.high - o->y.low + FR_GRAIN), 0,
                         o->bands - 1);
}

fr_outline fr_outline_make(fr_arena *arena, const fr_side *sides, int count) {
    fr_outline o = {.bands = 1 + (int)sqrt(count), .y = {0, 0}};
    for (int i = 0; i < count; i++)
        o.y =
            i ? fr_range_with(o.y, sides[i].from.v) : (fr_range){sides[i].from.v, sides[i].from.v};
    o.first = FR_NEW(arena, int, o.bands + 2);
    for (int filing = 0; filing < 2; filing++) {
        for (int i = 0; i < count; i++) {
            int last = band_of(&o, fr_max(sides[i].from.v, sides[i].to.v));
            for (int band = band_of(&o, fr_min(sides[i].from.v, sides[i].to.v)); band <= last;
                 band++)
                if (filing)
                    o.sides[o.first[band + 1]++] = sides[i];
                else
                    o.first[band + 2]++;
        }
        for (int band = 2; band <= o.bands + 1 && !filing; band++)
            o.first[band] += o.first[band - 1];
        if (!filing)
            o.sides = FR_NEW(arena, fr_side, o.first[o.bands + 1] + 1);
    }
    return o;
}

const fr_side *fr_outline_band(const fr_outline *outline, double y, int *count) {
    int band = band_of(outline, y);
    *count = outline->first[band + 1] - outline->first[band];
    return outline->sides + outline->first[band];
}

bool fr_outline_nearest(const fr_outline *o, fr_uv to, double reach, fr_uv *nearest) {
    double least = reach * reach;
    for (const fr_side *s = o->sides + o->first[band_of(o, to.v - reach)],
                       *end = o->sides + o->first[band_of(o, to.v + reach) + 1];
         s < end; s++) {
        fr_uv way = fr_xy_sub(s->to, s->from);
        double along = fr_xy_dot(fr_xy_sub(to, s->from), way) / fr_max(fr_xy_dot(way, way), 1e-30);
        fr_uv p = fr_uv_between(s->from, s->to, fr_clamp(along, 0, 1)), off = fr_xy_sub(p, to);
        if (fr_xy_dot(off, off) < least) {
            least = fr_xy_dot(off, off);
            *nearest = p;
        }
    }
    return least < reach * reach;
}

static bool straddles(fr_side line, fr_side ends) {
    fr_uv way = fr_xy_sub(line.to, line.from);
    return (fr_xy_cross(way, fr_xy_sub(ends.from, line.from)) > 0) !=
           (fr_xy_cross(way, fr_xy_sub(ends.to, line.from)) > 0);
}

bool fr_outline_crosses(const fr_outline *o, fr_uv from, fr_uv to) {
    fr_side line = {from, to};
    for (int i = o->first[band_of(o, fr_min(from.v, to.v))],
             end = o->first[band_of(o, fr_max(from.v, to.v)) + 1];
         i < end; i++)
        if (straddles(line, o->sides[i]) && straddles(o->sides[i], line))
            return true;
    return false;
}

static int falling(const void *a, const void *b) {
    return (*(const double *)a < *(const double *)b) - (*(const double *)a > *(const double *)b);
}

static int lower_foot_first(const void *a, const void *b) {
    return falling(&((const fr_foot *)b)->z, &((const fr_foot *)a)->z);
}

static void note_face(fr_mill *m, fr_shadows *s, fr_index face, fr_slope slope, fr_box box,
                      bool upright) {
    fr_range heights = slope.heights;
    const fr_whole_face *whole = &m->material->skin->solid->whole_faces.items[face];
    if (upright && whole->surface->kind == FR_CYLINDER) {
        fr_vec centre = fr_to_local(&m->grid.frame, whole->surface->frame.origin);
        FR_PUSH(s->arena, s->uprights,
                (fr_upright){{centre.x, centre.y}, whole->surface->radius, whole->reversed, box});
    } else if (heights.low <= heights.high && heights.high - heights.low < FR_FILM) {
        FR_PUSH(s->arena, s->flats, heights.high);
    } else if (heights.low <= heights.high) {
        FR_PUSH(s->arena, s->slopes, slope);
    }
}

static fr_shadows *shadows_of(fr_mill *m, const bool *filled) {
    fr_arena *arena = fr_inner_arena(m->arena);
    fr_shadows *s = FR_NEW(arena, fr_shadows, 1);
    const fr_skin *skin = m->material->skin;
    if (filled) {
        size_t faces = (size_t)skin->solid->faces.count;
        s->filled = memcpy(FR_NEW(arena, bool, faces), filled, faces);
        skin = fr_skin_make(arena, skin->solid, skin->fineness, filled, 0);
    }
    s->arena = arena;
    s->skin = skin;
    s->geos = fr_geos_open(s->arena);
    s->simpler = SIMPLER;
    for (fr_index face = 0; face < skin->solid->whole_faces.count; face++) {
        if (skin->first_facet[face] == skin->first_facet[face + 1])
            continue;
        fr_slope slope = {fr_range_empty(), 0};
        bool all_upright = true;
        fr_box box = fr_box_empty();
        for (int i = skin->first_facet[face]; i < skin->first_facet[face + 1]; i++) {
            fr_facet f = fr_facet_in(&m->grid.frame, &skin->facets, i);
            double rises[3];
            bool upright = true;
            for (int k = 0; k < 3; k++) {
                box = fr_box_with(box, f.corners[k]);
                rises[k] = fr_dot(fr_skin_normal(skin, face, i, k), m->grid.frame.z);
                upright &= fabs(rises[k]) < SQUARE;
            }
            all_upright &= upright;
            if (upright ||
                fr_cross(fr_sub(f.corners[1], f.corners[0]), fr_sub(f.corners[2], f.corners[0]))
                        .z <= 0)
                continue;
            FR_PUSH(s->arena, s->facets, f);
            for (int k = 0; k < 3; k++) {
                slope.heights = fr_range_with(slope.heights, f.corners[k].z);
                slope.flatness = fr_max(slope.flatness, rises[k]);
            }
        }
        if (all_upright)
            FR_PUSH(s->arena, s->feet, (fr_foot){box.low.z, face});
        note_face(m, s, face, slope, box, all_upright);
    }
    fr_box *boxes = FR_NEW(s->arena, fr_box, s->uprights.count + 1);
    for (int i = 0; i < s->uprights.count; i++) {
        boxes[i] = s->uprights.items[i].box;
        boxes[i].low.z = boxes[i].high.z = 0;
    }
    s->upright_tree = fr_tree_build(s->arena, boxes, s->uprights.count);
    if (s->feet.count)
        qsort(s->feet.items, (size_t)s->feet.count, sizeof(fr_foot), lower_foot_first);
    if (s->flats.count)
        qsort(s->flats.items, (size_t)s->flats.count, sizeof(double), falling);
    return s;
}

void fr_mill_new_shadows(fr_mill *m, const bool *filled) {
    if (m->shadows)
        fr_arena_free(m->shadows->arena);
    m->shadows = shadows_of(m, filled);
}

fr_shadows *fr_mill_shadows(fr_mill *m) {
    if (!m->shadows)
        fr_mill_new_shadows(m, NULL);
    return m->shadows;
}

const GEOSGeometry *fr_shadow_above(fr_mill *m, double z) {
    fr_shadows *s = fr_mill_shadows(m);
    fr_shadow above = {INFINITY, NULL};
    for (int i = 0; i < s->known.count; i++)
        if (s->known.items[i].z >= z && s->known.items[i].z < above.z)
            above = s->known.items[i];
    if (above.z == z)
        return above.region;
    fr_mark mark = fr_arena_mark(fr_scratch());
    fr_side_list sides = {0};
    for (int i = 0; i < s->facets.count; i++)
        fr_add_slice(&sides, &s->facets.items[i], z, above.z);
    fr_shadow own = {z, fr_region_of_sides(s, &sides, above.region)};
    fr_arena_rewind(fr_scratch(), mark);
    FR_PUSH(s->arena, s->known, own);
    fr_checkpoint();
    return own.region;
}

const GEOSGeometry *fr_shadow_about(fr_mill *m, double z, double step) {
    const fr_shadows *s = fr_mill_shadows(m);
    double at = step * floor(z / step);
    for (int i = 0; i < s->flats.count && s->flats.items[i] > at - FR_ABOVE; i++)
        if (s->flats.items[i] < z)
            at = s->flats.items[i] + FR_ABOVE;
    for (int i = 0; i < s->feet.count && s->feet.items[i].z < z; i++)
        at = fr_max(at, s->feet.items[i].z + FR_ABOVE);
    return fr_shadow_above(m, fr_min(at, z));
}

/* Each line upward from below that meets the part between the heights leaves it there through a
 * facet that faces up, or through the section at the upper one. */
const GEOSGeometry *fr_shadow_between(fr_mill *m, double low, double high) {
    fr_shadows *s = fr_mill_shadows(m);
    const fr_skin *skin = s->skin;
    fr_mark mark = fr_arena_mark(fr_scratch());
    fr_side_list sides = {0};
    for (int i = 0; i < s->facets.count; i++)
        fr_add_slice(&sides, &s->facets.items[i], low, high);
    for (int i = 0; i < skin->facets.count; i++) {
        fr_facet facet = fr_facet_in(&m->grid.frame, &skin->facets, i);
        const fr_vec *p = facet.corners;
        fr_vec ends[2] = {p[0], p[0]};
        int found = 0;
        for (int k = 0; k < 3; k++) {
            bool rises = p[k].z <= high;
            fr_vec in = p[rises ? k : (k + 1) % 3], way = fr_sub(p[rises ? (k + 1) % 3 : k], in);
            if (rises != (p[(k + 1) % 3].z <= high)) {
                ends[rises] = fr_along(in, way, (high - in.z) / way.z);
                found++;
            }
        }
        if (found == 2)
            fr_add_side(&sides, ends[0], ends[1]);
    }
    const GEOSGeometry *region = fr_region_of_sides(s, &sides, NULL);
    fr_arena_rewind(fr_scratch(), mark);
    return region;
}

/* Grown together, a crowd of bosses would cross each other everywhere before any was merged. */
static const GEOSGeometry *grown_by(fr_geos *geos, const GEOSGeometry *region, double by,
                                    int steps) {
    enum { MOST_AT_ONCE = 200 };
    int count = FR_GEOS(geos, GetNumGeometries, region), kept = geos->kept_count;
    if (count <= MOST_AT_ONCE || by < 0)
        return fr_geos_keep(geos, FR_GEOS(geos, Buffer, region, by, steps));
    for (int i = 0; i < count; i++)
        fr_geos_keep(geos,
                     FR_GEOS(geos, Buffer, FR_GEOS(geos, GetGeometryN, region, i), by, steps));
    GEOSGeometry *all = FR_GEOS(geos, Geom_clone, fr_union_since(geos, kept));
    fr_geos_rewind(geos, kept);
    return fr_geos_keep(geos, all);
}

const GEOSGeometry *fr_shadow_grown(fr_mill *m, const GEOSGeometry *region, double by,
                                    double chord) {
    fr_shadows *s = fr_mill_shadows(m);
    if (!region)
        return NULL;
    for (const fr_grown *g = s->grown.items + s->grown.count; g > s->grown.items;) {
        g--;
        if (g->of == region && g->by == by && g->chord == chord)
            return g->region;
    }
    int steps = (int)ceil(FR_PI / 2 / sqrt(8 * chord / fabs(by)));
    const GEOSGeometry *simpler =
        chord > 10 * SIMPLER ? fr_geos_keep(s->geos, FR_GEOS(s->geos, Simplify, region, chord / 2))
                             : region;
    fr_grown grown = {region, grown_by(s->geos, simpler, by, steps), by, chord};
    FR_PUSH(s->arena, s->grown, grown);
    return grown.region;
}

fr_vec *fr_polygon_ring(fr_geos *geos, const GEOSGeometry *polygon, int ring, fr_arena *arena,
                        int *count) {
    const GEOSCoordSequence *line =
        FR_GEOS(geos, Geom_getCoordSeq,
                ring ? FR_GEOS(geos, GetInteriorRingN, polygon, ring - 1)
                     : FR_GEOS(geos, GetExteriorRing, polygon));
    unsigned size = 0;
    char anticlockwise = 0;
    FR_GEOS(geos, CoordSeq_getSize, line, &size);
    if (size)
        FR_GEOS(geos, CoordSeq_isCCW, line, &anticlockwise);
    fr_vec *points = FR_NEW(arena, fr_vec, size + 1);
    for (unsigned i = 0; i < size; i++)
        FR_GEOS(geos, CoordSeq_getXY, line, anticlockwise == !ring ? i : size - 1 - i, &points[i].x,
                &points[i].y);
    *count = size ? (int)size - 1 : 0;
    return points;
}
