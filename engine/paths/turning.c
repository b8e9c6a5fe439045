#include "paths/turning.h"

/* Points nearer than this are one. */
static const double SAME_PLACE = 1e-7;
/* Points that stray less from a line are on it. An arc's chords stray further. */
static const double STRAIGHT = 5e-5;
/* A quarter turn of an allowance is this many chords, which is enough to be fitted as an arc. */
enum { ALLOWANCE_CHORDS = 12 };
/* Fewer chords than this may be corners that happen to lie on a circle. */
enum { LEAST_ARC_CHORDS = 3 };

static fr_uv corner_of(fr_ring ring, int i) { return ring.items[i % ring.count]; }

static fr_uv edge_of(fr_ring ring, int i) {
    return fr_xy_sub(corner_of(ring, i + 1), corner_of(ring, i));
}

/* The last corner of the hump of edges that starts at one, each facing up and turning down. */
static int end_of_hump(fr_ring ring, int first, int edges) {
    int last = first + 1;
    while (last < edges && edge_of(ring, last).u > 0 &&
           fr_xy_cross(edge_of(ring, last - 1), edge_of(ring, last)) <= 0)
        last++;
    return last;
}

/* Keeps, for each hump of edges and each shape, the region under the one added to the other. The
 * shapes are turned half round if `sense` is -1. */
static void add_shadows(fr_geos *geos, fr_arena *arena, fr_ring edges, bool closed, fr_rings shapes,
                        int sense, fr_rect range) {
    for (int first = 0, last, count = edges.count - !closed; first < count; first = last) {
        bool faces_up = edge_of(edges, first).u > 0;
        last = faces_up ? end_of_hump(edges, first, count) : first + 1;
        for (int s = 0; faces_up && s < shapes.count; s++) {
            fr_mark mark = fr_arena_mark(arena);
            fr_ring shape = shapes.items[s], points = {0};
            for (int i = first; i <= last; i++)
                for (int k = 0; k < shape.count; k++)
                    FR_PUSH(arena, points, fr_xy_along(corner_of(edges, i), shape.items[k], sense));
            fr_rect box = fr_ring_box(points);
            double bottom = fmin(box.v.low, range.v.low) - 1;
            FR_PUSH(arena, points, ((fr_uv){box.u.low, bottom}));
            FR_PUSH(arena, points, ((fr_uv){box.u.high, bottom}));
            if (box.v.high > range.v.low && box.u.high > range.u.low && box.u.low < range.u.high)
                fr_ring_hull(geos, points);
            fr_arena_rewind(arena, mark);
        }
    }
}

static void add_point(fr_arena *arena, fr_ring *line, fr_uv point) {
    if (!line->count || fr_xy_distance(line->items[line->count - 1], point) > SAME_PLACE)
        FR_PUSH(arena, *line, point);
}

/* The upper edge of the shadows that were kept since `kept_count`, which it destroys. */
static fr_ring skyline(fr_geos *geos, fr_arena *arena, int kept_count, fr_rect range) {
    fr_rect base = {range.u, {range.v.low - 0.5, range.v.low}};
    fr_rect_polygon(geos, base);
    const GEOSGeometry *shadows = fr_union_since(geos, kept_count);
    base.v.high = 1e9;
    const GEOSGeometry *window = fr_rect_polygon(geos, base);
    fr_rings rings = fr_outer_rings(
        geos, arena, fr_geos_keep(geos, FR_GEOS(geos, Intersection, shadows, window)));
    fr_geos_rewind(geos, kept_count);
    fr_ring line = {0}, ring = rings.count ? rings.items[0] : line;
    int first = -1;
    for (int i = 0; i < ring.count; i++)
        if (ring.items[i].u < range.u.low + SAME_PLACE &&
            (first < 0 || ring.items[i].v > ring.items[first].v))
            first = i;
    for (int i = 0; first >= 0 && i < ring.count; i++) {
        fr_uv point = ring.items[(first + i) % ring.count];
        if (line.count)
            point.u = fmax(point.u, line.items[line.count - 1].u);
        add_point(arena, &line, point);
        if (point.u > range.u.high - SAME_PLACE)
            break;
    }
    return line;
}

fr_ring fr_turning_floor(fr_geos *geos, fr_arena *arena, fr_rings obstacles, double allowance,
                         fr_rings shapes, fr_rect range) {
    int kept_count = geos->kept_count;
    for (int i = 0; i < obstacles.count; i++)
        fr_ring_polygon(geos, obstacles.items[i]);
    const GEOSGeometry *all = fr_union_since(geos, kept_count);
    if (allowance > 0)
        all = fr_geos_keep(geos, FR_GEOS(geos, Buffer, all, allowance, ALLOWANCE_CHORDS));
    fr_rings outlines = fr_outer_rings(geos, arena, all);
    fr_geos_rewind(geos, kept_count);
    for (int i = 0; i < outlines.count; i++)
        add_shadows(geos, arena, outlines.items[i], true, shapes, -1, range);
    return skyline(geos, arena, kept_count, range);
}

static fr_ring upside_down(fr_arena *arena, fr_ring ring) {
    fr_ring turned = {0};
    for (int i = 0; i < ring.count; i++)
        FR_PUSH(arena, turned, ((fr_uv){ring.items[i].u, -ring.items[i].v}));
    return turned;
}

fr_ring fr_turning_reach(fr_geos *geos, fr_arena *arena, fr_ring floor, fr_ring cutter,
                         double top) {
    fr_rect along = fr_ring_box(floor), size = fr_ring_box(cutter);
    fr_rect range = {{along.u.low + size.u.low, along.u.high + size.u.high}, {-top, -top}};
    fr_ring turned = upside_down(arena, cutter);
    int kept_count = geos->kept_count;
    add_shadows(geos, arena, upside_down(arena, floor), false, (fr_rings){&turned, 1, 1}, 1, range);
    fr_ring region = upside_down(arena, skyline(geos, arena, kept_count, range));
    FR_PUSH(arena, region, ((fr_uv){range.u.high, top + STRAIGHT}));
    FR_PUSH(arena, region, ((fr_uv){range.u.low, top + STRAIGHT}));
    return region;
}

/* Narrows the shares of an edge to those at which a value that runs from a to b is at most limit.
 */
static fr_range at_most(fr_range shares, double a, double b, double limit) {
    if (a == b)
        return a <= limit ? shares : fr_range_empty();
    double share = (limit - a) / (b - a);
    return b > a ? (fr_range){shares.low, fmin(shares.high, share)}
                 : (fr_range){fmax(shares.low, share), shares.high};
}

fr_rings fr_turning_passes(fr_arena *arena, fr_ring floor, fr_rect window) {
    fr_rings passes = {0};
    bool is_open = false;
    for (int i = 1; i < floor.count; i++) {
        fr_uv a = floor.items[i - 1], b = floor.items[i], run = fr_xy_sub(b, a);
        fr_range shares = at_most((fr_range){0, 1}, a.v, b.v, window.v.high);
        shares = at_most(at_most(shares, a.u, b.u, window.u.high), -a.u, -b.u, -window.u.low);
        if (!(shares.low < shares.high)) {
            is_open = false;
            continue;
        }
        if (!is_open || shares.low > 0)
            FR_PUSH(arena, passes, (fr_ring){0});
        double crossing = run.v != 0 ? (window.v.low - a.v) / run.v : 0;
        double stops[] = {shares.low, fmin(fmax(crossing, shares.low), shares.high), shares.high};
        for (int k = 0; k < FR_COUNT(stops); k++) {
            fr_uv point = fr_xy_along(a, run, stops[k]);
            point.v = fmax(point.v, window.v.low);
            add_point(arena, &passes.items[passes.count - 1], point);
        }
        is_open = shares.high == 1;
    }
    return passes;
}

static bool follows(const fr_piece2d *piece, const fr_uv *points, int chords, double tolerance) {
    for (int i = 0; i < chords; i++) {
        fr_uv middle = fr_xy_along(points[i], fr_xy_sub(points[i + 1], points[i]), 0.5);
        if (fr_piece2d_distance(piece, points[i]) > tolerance ||
            fr_piece2d_distance(piece, middle) > tolerance)
            return false;
    }
    return true;
}

/* A long line with a few short ones at its end may lie within the tolerance of a very flat arc. */
static bool has_like_chords(const fr_uv *points, int chords) {
    double longest = 0, sum = 0;
    for (int i = 0; i < chords; i++) {
        double length = fr_xy_distance(points[i], points[i + 1]);
        longest = fmax(longest, length), sum += length;
    }
    return longest < 0.8 * sum;
}

static fr_piece2d arc_through(const fr_uv *points, int chords) {
    fr_uv from = points[0], middle = points[chords / 2], to = points[chords];
    return fr_piece2d_bent(from, to,
                           2 * fr_xy_turn(fr_xy_sub(middle, from), fr_xy_sub(to, middle)));
}

fr_turning_path fr_turning_fit(fr_arena *arena, fr_ring points, double tolerance) {
    fr_ring corners = {0};
    for (int i = 0, last = 0; i < points.count; i++) {
        fr_piece2d line =
            fr_piece2d_line(points.items[last], points.items[i + (i + 1 < points.count)]);
        if (i == 0 || i + 1 == points.count ||
            !follows(&line, &points.items[last], i + 1 - last, STRAIGHT))
            add_point(arena, &corners, points.items[last = i]);
    }
    fr_turning_path path = {0};
    for (int i = 0, taken; i + 1 < corners.count; i += taken) {
        fr_piece2d best = fr_piece2d_line(corners.items[i], corners.items[i + 1]);
        taken = 1;
        for (int chords = LEAST_ARC_CHORDS; i + chords < corners.count; chords++) {
            fr_piece2d arc = arc_through(&corners.items[i], chords);
            if (!has_like_chords(&corners.items[i], chords) ||
                !follows(&arc, &corners.items[i], chords, tolerance))
                break;
            best = arc, taken = chords;
        }
        FR_PUSH(arena, path, best);
    }
    return path;
}
