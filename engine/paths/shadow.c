#include "paths/shadow.h"
#include "base/guard.h"
#include "stock/rings.h"

#include <stdlib.h>
#include <string.h>

/* Corners are rounded to this, so that GEOS can join outlines without fail. */
static const double GRAIN = 1e-4;
/* A normal that is within this of level or upright is so. */
static const double SQUARE = 2e-5;
/* A gap this narrow lies between two meshings of one wall, and no tool enters it. */
static const double CRACK = 0.03;
static const double SIMPLER = 1e-3;

typedef FR_ARRAY(fr_side) side_list;
typedef FR_ARRAY(GEOSGeometry *) geometry_list;

static int band_of(const fr_outline *o, double y) {
    return (int)fr_clamp(o->bands * (y - o->y.low) / (o->y.high - o->y.low + GRAIN), 0,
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

static fr_uv on_grain(fr_vec p) {
    return (fr_uv){round(p.x / GRAIN) * GRAIN, round(p.y / GRAIN) * GRAIN};
}

static int compare_points(fr_uv a, fr_uv b) {
    return a.u != b.u ? (a.u > b.u) - (a.u < b.u) : (a.v > b.v) - (a.v < b.v);
}

static int by_start(const void *a, const void *b) {
    const fr_side *p = a, *q = b;
    int first = compare_points(p->from, q->from);
    return first ? first : compare_points(p->to, q->to);
}

static void add_side(side_list *sides, fr_vec from, fr_vec to) {
    fr_side side = {on_grain(from), on_grain(to)};
    if (compare_points(side.from, side.to))
        FR_PUSH(fr_scratch(), *sides, side);
}

static void add_slice(side_list *sides, const fr_facet *facet, double low, double high) {
    const fr_vec *p = facet->corners;
    if (fr_max(p[0].z, fr_max(p[1].z, p[2].z)) <= low ||
        fr_min(p[0].z, fr_min(p[1].z, p[2].z)) > high)
        return;
    fr_vec corners[FR_MOST_CLIPPED] = {p[0], p[1], p[2]};
    int count = fr_clip_polygon(corners, 3, (fr_vec){0, 0, -1}, -low);
    count = fr_clip_polygon(corners, count, (fr_vec){0, 0, 1}, high);
    for (int k = 0; k < count; k++)
        add_side(sides, corners[k], corners[(k + 1) % count]);
}

/* The same for a side and for its reverse. */
static size_t hash_of(const fr_side *side) {
    uint64_t u = (uint64_t)(int64_t)((side->from.u + side->to.u) / GRAIN),
             v = (uint64_t)(int64_t)((side->from.v + side->to.v) / GRAIN);
    return (size_t)((u * 0x9E3779B97F4A7C15U + v * 0xC2B2AE3D27D4EB4FU) >> 32);
}

/* Leaves out each pair of sides that run opposite ways, and sorts the rest by their starts. */
static void cancel_sides(side_list *sides) {
    size_t size = 2;
    while (size < 2 * (size_t)sides->count)
        size *= 2;
    int *filed = FR_NEW(fr_scratch(), int, size), kept = 0; /* counted from 1 */
    bool *gone = FR_NEW(fr_scratch(), bool, sides->count);
    for (int i = 0; i < sides->count; i++) {
        const fr_side *own = &sides->items[i];
        size_t at = hash_of(own) & (size - 1);
        for (; filed[at] && !gone[i]; at = (at + 1) & (size - 1)) {
            const fr_side *other = &sides->items[filed[at] - 1];
            if (!gone[filed[at] - 1] && !compare_points(own->from, other->to) &&
                !compare_points(own->to, other->from))
                gone[i] = gone[filed[at] - 1] = true;
        }
        if (!gone[i])
            filed[at] = i + 1;
    }
    for (int i = 0; i < sides->count; i++)
        if (!gone[i])
            sides->items[kept++] = sides->items[i];
    sides->count = kept;
    qsort(sides->items, (size_t)kept, sizeof(fr_side), by_start);
}

static int first_side_from(const side_list *sides, fr_uv p) {
    int low = 0, high = sides->count;
    while (low < high) {
        int middle = (low + high) / 2;
        if (compare_points(sides->items[middle].from, p) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low < sides->count && !compare_points(sides->items[low].from, p) ? low : -1;
}

static GEOSGeometry *collect(fr_geos *geos, int type, geometry_list list) {
    return fr_geos_keep(
        geos, FR_GEOS(geos, Geom_createCollection, type, list.items, (unsigned)list.count));
}

typedef struct {
    const fr_uv *points; /* the last is the first again */
    unsigned count;
    double area; /* twice over, and positive if it runs anticlockwise */
} loop;
typedef FR_ARRAY(loop) loop_list;

static void add_loop(loop_list *loops, const side_list *sides, const int *corners, int count) {
    fr_uv *points = fr_alloc_raw(fr_scratch(), (size_t)count + 1, sizeof *points);
    int lowest = 0;
    for (int i = 1; i < count; i++)
        lowest = corners[i] < corners[lowest] ? i : lowest;
    loop own = {points, (unsigned)count + 1, 0};
    for (int i = 0; i <= count; i++)
        points[i] = sides->items[corners[(lowest + i) % count]].from;
    for (int i = 1; i < count; i++)
        own.area +=
            fr_xy_cross(fr_xy_sub(points[i], points[0]), fr_xy_sub(points[i + 1], points[0]));
    if (fabs(own.area) >= GRAIN * GRAIN)
        FR_PUSH(fr_scratch(), *loops, own);
}

/* None passes through a corner twice. A corner is known by the first side that starts there. */
static loop_list loops_of(const side_list *sides) {
    int *taken = FR_NEW(fr_scratch(), int, sides->count); /* of each corner's sides */
    int *place = FR_NEW(fr_scratch(), int, sides->count); /* on the path, counted from 1 */
    int *path = FR_NEW(fr_scratch(), int, sides->count);
    loop_list loops = {0};
    for (int first = 0; first < sides->count; first++) {
        int count = 0;
        for (int at = first_side_from(sides, sides->items[first].from); at >= 0;) {
            if (place[at]) {
                add_loop(&loops, sides, path + place[at] - 1, count - place[at] + 1);
                while (place[at])
                    place[path[--count]] = 0;
            }
            int next = at + taken[at];
            if (next == sides->count ||
                compare_points(sides->items[next].from, sides->items[at].from))
                break;
            taken[at]++;
            path[count++] = at;
            place[at] = count;
            at = first_side_from(sides, sides->items[next].to);
        }
        if (count > 2) /* it is closed across a gap */
            add_loop(&loops, sides, path, count);
        while (count)
            place[path[--count]] = 0;
    }
    return loops;
}

static GEOSGeometry *ring_of(fr_geos *geos, const loop *own) {
    return FR_GEOS(geos, Geom_createLinearRing,
                   FR_GEOS(geos, CoordSeq_copyFromBuffer, &own->points->u, own->count, 0, 0));
}

static bool is_same_loop(const loop *a, const loop *b) {
    bool same = a->count == b->count;
    for (unsigned i = 0; i < a->count && same; i++)
        same = !compare_points(a->points[i], b->points[i]);
    return same;
}

/* Adds the loops that the sides make: anticlockwise ones as polygons, and the others as holes in
 * the widest of those. That is no valid geometry, but a buffer heeds only which way a loop runs.
 * A row of like bosses gives one loop many times over, which counts only against a hole. */
static void add_loops(fr_geos *geos, const side_list *sides, geometry_list *polygons) {
    loop_list loops = loops_of(sides);
    if (!loops.count)
        return;
    const loop *widest = NULL, *end = loops.items + loops.count;
    for (const loop *own = loops.items; own < end; own++)
        widest = own->area > (widest ? widest->area : 0) ? own : widest;
    geometry_list holes = {0};
    for (const loop *own = loops.items; own < end && widest; own++)
        if (own->area < 0)
            FR_PUSH(fr_scratch(), holes, ring_of(geos, own));
    for (const loop *own = loops.items; own < end; own++)
        if (own->area > 0 && (holes.count || own == loops.items || !is_same_loop(own - 1, own)))
            FR_PUSH(fr_scratch(), *polygons,
                    FR_GEOS(geos, Geom_createPolygon, ring_of(geos, own), holes.items,
                            own == widest ? (unsigned)holes.count : 0));
}

static GEOSGeometry *without_cracks(fr_geos *geos, const GEOSGeometry *region) {
    geometry_list polygons = {0};
    for (int i = 0; i < FR_GEOS(geos, GetNumGeometries, region); i++) {
        const GEOSGeometry *polygon = FR_GEOS(geos, GetGeometryN, region, i);
        if (FR_GEOS(geos, GeomTypeId, polygon) != GEOS_POLYGON || FR_GEOS(geos, isEmpty, polygon))
            continue;
        geometry_list holes = {0};
        for (int k = 0; k < FR_GEOS(geos, GetNumInteriorRings, polygon); k++) {
            fr_mark mark = fr_arena_mark(fr_scratch());
            int count;
            const fr_vec *p = fr_polygon_ring(geos, polygon, k + 1, fr_scratch(), &count);
            double area = 0, length = 0;
            for (int j = 0; j < count; j++) {
                area -= fr_cross(p[j], p[(j + 1) % count]).z / 2;
                length += fr_distance(p[j], p[(j + 1) % count]);
            }
            fr_arena_rewind(fr_scratch(), mark);
            if (area > CRACK * length / 2)
                FR_PUSH(fr_scratch(), holes,
                        FR_GEOS(geos, Geom_clone, FR_GEOS(geos, GetInteriorRingN, polygon, k)));
        }
        GEOSGeometry *shell = FR_GEOS(geos, Geom_clone, FR_GEOS(geos, GetExteriorRing, polygon));
        FR_PUSH(fr_scratch(), polygons,
                FR_GEOS(geos, Geom_createPolygon, shell, holes.items, (unsigned)holes.count));
    }
    return collect(geos, GEOS_MULTIPOLYGON, polygons);
}

/* Where the loops wind round, together with a region that is known. */
static const GEOSGeometry *region_of(const fr_shadows *s, side_list *sides,
                                     const GEOSGeometry *known) {
    fr_geos *geos = s->geos;
    if (sides->count)
        cancel_sides(sides);
    if (!sides->count)
        return known;
    int kept = geos->kept_count;
    geometry_list polygons = {0};
    add_loops(geos, sides, &polygons);
    for (int i = 0; known && i < FR_GEOS(geos, GetNumGeometries, known); i++)
        FR_PUSH(fr_scratch(), polygons,
                FR_GEOS(geos, Geom_clone, FR_GEOS(geos, GetGeometryN, known, i)));
    const GEOSGeometry *region =
        fr_geos_keep(geos, FR_GEOS(geos, Buffer, collect(geos, GEOS_MULTIPOLYGON, polygons), 0, 1));
    GEOSGeometry *simpler = FR_GEOS(geos, Simplify, without_cracks(geos, region), s->simpler);
    fr_geos_rewind(geos, kept);
    fr_geos_keep(geos, simpler);
    return FR_GEOS(geos, isEmpty, simpler) ? known : simpler;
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
    side_list sides = {0};
    for (int i = 0; i < s->facets.count; i++)
        add_slice(&sides, &s->facets.items[i], z, above.z);
    fr_shadow own = {z, region_of(s, &sides, above.region)};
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
    side_list sides = {0};
    for (int i = 0; i < s->facets.count; i++)
        add_slice(&sides, &s->facets.items[i], low, high);
    for (int i = 0; i < skin->facets.count; i++) {
        fr_facet facet = fr_facet_in(&m->grid.frame, &skin->facets, i);
        const fr_vec *p = facet.corners;
        fr_vec ends[2];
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
            add_side(&sides, ends[0], ends[1]);
    }
    const GEOSGeometry *region = region_of(s, &sides, NULL);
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
