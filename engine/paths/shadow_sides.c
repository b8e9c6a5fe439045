#include "paths/shadow_sides.h"
#include "geom/planar/xy.h"

#include <stdlib.h>

/* A gap this narrow lies between two meshings of one wall, and no tool enters it. */
static const double CRACK = 0.03;

typedef FR_ARRAY(GEOSGeometry *) geometry_list;

static fr_uv on_grain(fr_vec p) {
    return (fr_uv){round(p.x / FR_GRAIN) * FR_GRAIN, round(p.y / FR_GRAIN) * FR_GRAIN};
}

static int compare_points(fr_uv a, fr_uv b) {
    return a.u != b.u ? (a.u > b.u) - (a.u < b.u) : (a.v > b.v) - (a.v < b.v);
}

static int by_start(const void *a, const void *b) {
    const fr_side *p = a, *q = b;
    int first = compare_points(p->from, q->from);
    return first ? first : compare_points(p->to, q->to);
}

void fr_add_side(fr_side_list *sides, fr_vec from, fr_vec to) {
    fr_side side = {on_grain(from), on_grain(to)};
    if (compare_points(side.from, side.to))
        FR_PUSH(fr_scratch(), *sides, side);
}

void fr_add_slice(fr_side_list *sides, const fr_facet *facet, double low, double high) {
    const fr_vec *p = facet->corners;
    if (fr_max(p[0].z, fr_max(p[1].z, p[2].z)) <= low ||
        fr_min(p[0].z, fr_min(p[1].z, p[2].z)) > high)
        return;
    fr_vec corners[FR_MOST_CLIPPED] = {p[0], p[1], p[2]};
    int count = fr_clip_polygon(corners, 3, (fr_vec){0, 0, -1}, -low);
    count = fr_clip_polygon(corners, count, (fr_vec){0, 0, 1}, high);
    for (int k = 0; k < count; k++)
        fr_add_side(sides, corners[k], corners[(k + 1) % count]);
}

/* The same for a side and for its reverse. */
static size_t hash_of(const fr_side *side) {
    uint64_t u = (uint64_t)(int64_t)((side->from.u + side->to.u) / FR_GRAIN),
             v = (uint64_t)(int64_t)((side->from.v + side->to.v) / FR_GRAIN);
    return (size_t)((u * 0x9E3779B97F4A7C15U + v * 0xC2B2AE3D27D4EB4FU) >> 32);
}

/* Leaves out each pair of sides that run opposite ways, and sorts the rest by their starts. */
static void cancel_sides(fr_side_list *sides) {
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

static int first_side_from(const fr_side_list *sides, fr_uv p) {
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

static void add_loop(loop_list *loops, const fr_side_list *sides, const int *corners, int count) {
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
    if (fabs(own.area) >= FR_GRAIN * FR_GRAIN)
        FR_PUSH(fr_scratch(), *loops, own);
}

/* None passes through a corner twice. A corner is known by the first side that starts there. */
static loop_list loops_of(const fr_side_list *sides) {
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
static void add_loops(fr_geos *geos, const fr_side_list *sides, geometry_list *polygons) {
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

const GEOSGeometry *fr_region_of_sides(const fr_shadows *shadows, fr_side_list *sides,
                                       const GEOSGeometry *known) {
    fr_geos *geos = shadows->geos;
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
    GEOSGeometry *simpler = FR_GEOS(geos, Simplify, without_cracks(geos, region), shadows->simpler);
    fr_geos_rewind(geos, kept);
    fr_geos_keep(geos, simpler);
    return FR_GEOS(geos, isEmpty, simpler) ? known : simpler;
}
