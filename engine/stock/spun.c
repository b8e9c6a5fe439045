#include "stock/spun.h"

/* A tool that slides along what it has cut touches it; an overlap starts this much deeper. It is
 * above the error of the chords that stand for arcs, and well below what a gauge would find. */
static const double GRAZE = 0.006;
/* Booleans leave splinters of no thickness between cuts that just meet. In mm². */
static const double SPLINTER = 1e-6;
/* A piece of no more section than this, in mm², falls with the chips. A larger one is thrown. */
static const double CHIP = 1;
static const double BEYOND_ANY_TOOL = 1000;

struct fr_spun {
    fr_geos *geos;
    GEOSGeometry *stock, *trial;
    const GEOSGeometry *part, *fixture;
};

static void replace(fr_geos *geos, GEOSGeometry **own, GEOSGeometry *with) {
    if (*own)
        FR_GEOS(geos, Geom_destroy, *own);
    *own = with;
}

static void release(void *resource) {
    fr_spun *spun = resource;
    replace(spun->geos, &spun->stock, NULL);
    replace(spun->geos, &spun->trial, NULL);
}

static GEOSGeometry *copy_of(fr_geos *geos, const GEOSGeometry *shape) {
    GEOSGeometry *copy = FR_GEOS(geos, Geom_clone, shape);
    return copy ? copy : fr_geos_keep(geos, NULL);
}

fr_spun *fr_spun_new(fr_arena *arena, fr_ring stock, fr_ring part, fr_rings fixture) {
    fr_geos *geos = fr_geos_open(arena);
    fr_spun *spun = fr_alloc_resource(arena, sizeof *spun, release);
    spun->geos = geos;
    for (int i = 0; i < fixture.count; i++)
        fr_ring_polygon(geos, fixture.items[i]);
    spun->fixture = fr_union_since(geos, 0);
    spun->part = fr_ring_polygon(geos, part);
    spun->stock = copy_of(geos, fr_ring_polygon(geos, stock));
    return spun;
}

fr_geos *fr_spun_geos(const fr_spun *spun) { return spun->geos; }

static const GEOSGeometry *thinner(fr_geos *geos, const GEOSGeometry *shape, double by) {
    return fr_geos_keep(geos, FR_GEOS(geos, Buffer, shape, -by, 1));
}

static fr_rings all_thinner(fr_geos *geos, fr_rings shapes, double by) {
    fr_rings cores = {0};
    for (int i = 0; i < shapes.count; i++) {
        const GEOSGeometry *core = thinner(geos, fr_ring_hull(geos, shapes.items[i]), by);
        fr_rings found = fr_outer_rings(geos, fr_scratch(), core);
        if (found.count)
            FR_PUSH(fr_scratch(), cores, found.items[0]);
    }
    return cores;
}

static fr_ring swept_points(fr_ring shape, fr_uv from, fr_uv to, int side) {
    fr_ring points = {0};
    for (int i = 0; i < 2 * shape.count; i++) {
        fr_uv point = fr_xy_along(i & 1 ? to : from, shape.items[i / 2], 1);
        FR_PUSH(fr_scratch(), points, ((fr_uv){side * point.u, point.v}));
    }
    return points;
}

/* What lies beyond the axis meets the other side of the work: that is `side` -1. Returns NULL if
 * none of the sweep is on that side. */
static const GEOSGeometry *sweep(fr_geos *geos, fr_ring shape, fr_uv from, fr_uv to, int side) {
    fr_ring points = swept_points(shape, from, to, side);
    return fr_ring_box(points).u.high > 0 ? fr_ring_hull(geos, points) : NULL;
}

static bool touch(fr_geos *geos, const GEOSGeometry *simple, const GEOSGeometry *other) {
    const GEOSPreparedGeometry *prepared = FR_GEOS(geos, Prepare, simple);
    bool apart = prepared && FR_GEOS(geos, PreparedIntersects, prepared, other) == 0;
    if (prepared)
        FR_GEOS(geos, PreparedGeom_destroy, prepared);
    return !apart;
}

static bool overlap(fr_geos *geos, const GEOSGeometry *swept, const GEOSGeometry *other) {
    if (!swept || !touch(geos, swept, other))
        return false;
    const GEOSGeometry *shared = fr_geos_keep(geos, FR_GEOS(geos, Intersection, swept, other));
    return fr_geometry_area(geos, shared) > SPLINTER;
}

static bool meets(fr_geos *geos, fr_rings shapes, fr_uv from, fr_uv to, const GEOSGeometry *other) {
    for (int i = 0; i < 2 * shapes.count; i++)
        if (overlap(geos, sweep(geos, shapes.items[i / 2], from, to, i & 1 ? -1 : 1), other))
            return true;
    return false;
}

/* The parts of a body that could meet material before the cutter, coming after, takes it away. */
static fr_rings leading(fr_geos *geos, fr_ring body, fr_ring cutter, fr_uv way) {
    fr_uv here = {0, 0}, far = fr_xy_along(here, way, BEYOND_ANY_TOOL);
    const GEOSGeometry *ahead = fr_ring_hull(geos, swept_points(cutter, here, far, 1));
    const GEOSGeometry *own = fr_ring_hull(geos, body);
    if (!touch(geos, ahead, own))
        return (fr_rings){0};
    own = fr_geos_keep(geos, FR_GEOS(geos, Intersection, own, ahead));
    own = fr_geos_keep(geos, FR_GEOS(geos, Difference, own, fr_ring_hull(geos, cutter)));
    return fr_outer_rings(geos, fr_scratch(), thinner(geos, own, SPLINTER));
}

/* A tool, with its shapes thinned for the tests of overlap. */
typedef struct {
    fr_rings cutters, cutter_cores, gouging_cores, body_cores;
} probe;

static const GEOSGeometry *without_sweep(fr_geos *geos, const GEOSGeometry *stock, fr_rings cutters,
                                         fr_uv from, fr_uv to) {
    for (int i = 0; i < cutters.count; i++) {
        const GEOSGeometry *swept = sweep(geos, cutters.items[i], from, to, 1);
        if (swept)
            stock = fr_geos_keep(geos, FR_GEOS(geos, Difference, stock, swept));
    }
    return stock;
}

static fr_spun_fault feed(const fr_spun *spun, const probe *tool, fr_uv from, fr_uv to,
                          const GEOSGeometry **stock) {
    fr_geos *geos = spun->geos;
    if (meets(geos, tool->gouging_cores, from, to, spun->part))
        return FR_SPUN_GOUGE;
    const GEOSGeometry *before = *stock;
    *stock = without_sweep(geos, before, tool->cutters, from, to);
    /* Beyond the axis the work moves the wrong way for an edge to cut it. */
    for (int i = 0; i < tool->cutter_cores.count; i++)
        if (overlap(geos, sweep(geos, tool->cutter_cores.items[i], from, to, -1), *stock))
            return FR_SPUN_BODY_IN_STOCK;
    fr_uv way = fr_xy_unit(fr_xy_sub(to, from));
    for (int i = 0; i < tool->body_cores.count; i++)
        for (int k = 0; k < tool->cutters.count; k++)
            if (meets(geos, leading(geos, tool->body_cores.items[i], tool->cutters.items[k], way),
                      from, to, before))
                return FR_SPUN_BODY_IN_STOCK;
    return meets(geos, tool->body_cores, from, to, *stock) ? FR_SPUN_BODY_IN_STOCK : FR_SPUN_SAFE;
}

static fr_spun_fault follow(const fr_spun *spun, const probe *tool, fr_uv from, fr_spun_move move,
                            const GEOSGeometry **stock) {
    fr_geos *geos = spun->geos;
    if (fr_xy_distance(from, move.to) == 0)
        return FR_SPUN_SAFE;
    if (meets(geos, tool->cutter_cores, from, move.to, spun->fixture) ||
        meets(geos, tool->body_cores, from, move.to, spun->fixture))
        return FR_SPUN_HITS_FIXTURE;
    if (!move.rapid)
        return feed(spun, tool, from, move.to, stock);
    if (meets(geos, tool->gouging_cores, from, move.to, *stock))
        return FR_SPUN_RAPID_IN_STOCK;
    return meets(geos, tool->body_cores, from, move.to, *stock) ? FR_SPUN_BODY_IN_STOCK
                                                                : FR_SPUN_SAFE;
}

static const GEOSGeometry *joined_to_part(const fr_spun *spun, const GEOSGeometry *stock) {
    fr_geos *geos = spun->geos;
    const GEOSGeometry *joined = stock;
    double most = 0;
    for (int i = 0, count = FR_GEOS(geos, GetNumGeometries, stock); count > 1 && i < count; i++) {
        const GEOSGeometry *piece = FR_GEOS(geos, GetGeometryN, stock, i);
        double shared = fr_geometry_area(
            geos, fr_geos_keep(geos, FR_GEOS(geos, Intersection, piece, spun->part)));
        if (shared > most)
            joined = piece, most = shared;
    }
    return joined;
}

/* Destroys all that was kept since `kept_count` but a copy of the stock, which it returns. */
static const GEOSGeometry *tidied(fr_geos *geos, int kept_count, const GEOSGeometry *stock) {
    GEOSGeometry *copy = FR_GEOS(geos, Geom_clone, stock);
    fr_geos_rewind(geos, kept_count);
    return fr_geos_keep(geos, copy);
}

fr_spun_fault fr_spun_try(fr_spun *spun, const fr_spun_tool *tool, const fr_spun_move *moves,
                          int count, double *area) {
    fr_geos *geos = spun->geos;
    int kept_count = geos->kept_count;
    fr_mark mark = fr_arena_mark(fr_scratch());
    probe thinned = {tool->cutters, all_thinner(geos, tool->cutters, GRAZE),
                     all_thinner(geos, tool->cutters, GRAZE + tool->oversize),
                     all_thinner(geos, tool->bodies, GRAZE)};
    const GEOSGeometry *stock = spun->stock;
    fr_spun_fault fault = FR_SPUN_SAFE;
    for (int i = 1; i < count && fault == FR_SPUN_SAFE; i++) {
        fr_mark step = fr_arena_mark(fr_scratch());
        int before = geos->kept_count;
        fault = follow(spun, &thinned, moves[i - 1].to, moves[i], &stock);
        if (moves[i].rapid)
            fr_geos_rewind(geos, before);
        else
            stock = tidied(geos, kept_count, stock);
        fr_arena_rewind(fr_scratch(), step);
    }
    const GEOSGeometry *joined = joined_to_part(spun, stock);
    double left = fr_geometry_area(geos, stock);
    *area = fr_geometry_area(geos, spun->stock) - left;
    if (fault == FR_SPUN_SAFE && !tool->parts_off && left - fr_geometry_area(geos, joined) > CHIP)
        fault = FR_SPUN_CUTS_LOOSE;
    replace(geos, &spun->trial, fault == FR_SPUN_SAFE ? copy_of(geos, joined) : NULL);
    fr_geos_rewind(geos, kept_count);
    fr_arena_rewind(fr_scratch(), mark);
    return fault;
}

double fr_spun_try_unproved(fr_spun *spun, fr_rings cutters, const fr_spun_move *moves, int count) {
    fr_geos *geos = spun->geos;
    int kept_count = geos->kept_count;
    fr_mark mark = fr_arena_mark(fr_scratch());
    const GEOSGeometry *stock = spun->stock;
    for (int i = 1; i < count; i++)
        if (!moves[i].rapid && fr_xy_distance(moves[i - 1].to, moves[i].to) > 0)
            stock = tidied(geos, kept_count,
                           without_sweep(geos, stock, cutters, moves[i - 1].to, moves[i].to));
    double area = fr_geometry_area(geos, spun->stock) - fr_geometry_area(geos, stock);
    replace(geos, &spun->trial, copy_of(geos, joined_to_part(spun, stock)));
    fr_geos_rewind(geos, kept_count);
    fr_arena_rewind(fr_scratch(), mark);
    return area;
}

void fr_spun_keep(fr_spun *spun) {
    if (spun->trial)
        replace(spun->geos, &spun->stock, spun->trial);
    spun->trial = NULL;
}

fr_ring fr_spun_contour(const fr_spun *spun, fr_arena *arena) {
    fr_rings rings = fr_outer_rings(spun->geos, arena, spun->stock);
    return rings.count ? rings.items[0] : (fr_ring){0};
}

fr_rings fr_spun_within(const fr_spun *spun, fr_arena *arena, fr_ring region, double film) {
    fr_geos *geos = spun->geos;
    int kept_count = geos->kept_count;
    const GEOSGeometry *polygon = fr_ring_polygon(geos, region);
    const GEOSGeometry *pieces =
        fr_geos_keep(geos, FR_GEOS(geos, Intersection, spun->stock, polygon));
    fr_rings rings = fr_outer_rings(geos, arena, film > 0 ? thinner(geos, pieces, film) : pieces);
    fr_geos_rewind(geos, kept_count);
    return rings;
}
