#include "brep/trim/region.h"
#include "base/guard.h"

#include <string.h>

/* A region takes about a kilobyte, and as much again for each round window. */
enum { MOST_PLAIN_REGIONS = 1500, MOST_TRACED_WINDOWS = 200, MOST_PLAIN_USES = 16 };

struct fr_trim_cache {
    fr_region **regions; /* by face */
    fr_arena *passing;   /* for the plain regions of a large solid, which are soon made again */
    fr_index *plain;     /* the faces whose regions are there */
    int plain_count;
};

typedef struct {
    fr_slice pieces;
    fr_outline outline;
} traced_loop;

/* A region in the making. Once it is known which way loops go round, the names u and v here mean
 * those of fr_region_upright. */
typedef struct {
    fr_region *region;
    fr_tracer tracer;
    FR_ARRAY(traced_loop) loops;
    fr_range u, v;
    fr_uv period;
    double sense;
} layout;

fr_rect fr_piece_box(const fr_chart *chart, const fr_piece *piece) {
    fr_uv a = piece->from, b = piece->to;
    fr_uv margin = {piece->sag / chart->scale.u, piece->sag / chart->scale.v};
    return (fr_rect){{fr_min(a.u, b.u) - margin.u, fr_max(a.u, b.u) + margin.u},
                     {fr_min(a.v, b.v) - margin.v, fr_max(a.v, b.v) + margin.v}};
}

static fr_range within_domain(fr_range range, fr_range domain, double period) {
    if (period > 0)
        return range;
    return (fr_range){fr_max(range.low, domain.low), fr_min(range.high, domain.high)};
}

fr_rect fr_chart_within_domain(const fr_chart *chart, fr_rect box) {
    return (fr_rect){within_domain(box.u, chart->u, chart->period.u),
                     within_domain(box.v, chart->v, chart->period.v)};
}

fr_rect fr_region_rough_bounds(const fr_region *region) {
    if (region->count == 0)
        return (fr_rect){{0, 0}, {0, 0}};
    return fr_chart_within_domain(&region->chart, region->bounds);
}

static bool has_only_seams(const fr_piece *pieces, int count) {
    for (int i = 0; i < count; i++)
        if (!pieces[i].seam)
            return false;
    return true;
}

static bool is_endless(const fr_chart *chart) {
    return chart->surface.kind == FR_SPHERE || (chart->period.u > 0 && chart->period.v > 0);
}

static bool are_plain(const fr_solid *solid, fr_slice uses) {
    if (uses.count > MOST_PLAIN_USES)
        return false;
    for (int i = uses.first; i < uses.first + uses.count; i++)
        if (solid->edges.items[solid->uses.items[i].edge].curve->kind > FR_ELLIPSE)
            return false;
    return true;
}

static void trace_loops(layout *l, const fr_face *face) {
    const fr_solid *solid = l->tracer.solid;
    fr_region *region = l->region;
    if (face->surface->kind == FR_PLANE && face->loops.count > MOST_TRACED_WINDOWS)
        region->windows = FR_NEW(region->arena, fr_index, face->loops.count);
    for (int i = 0; i < face->loops.count; i++) {
        const fr_loop *loop = &solid->loops.items[face->loops.first + i];
        fr_slice uses = loop->uses;
        if (uses.count == 0)
            continue;
        if (region->windows && i > 0 && !loop->outer && are_plain(solid, uses)) {
            region->windows[region->window_count++] = face->loops.first + i;
            continue;
        }
        fr_checkpoint();
        int first = l->tracer.pieces.count;
        fr_outline outline = fr_trace_loop(&l->tracer, solid->uses.items + uses.first, uses.count);
        int count = l->tracer.pieces.count - first;
        /* Seams alone cut nothing from a ball or ring, and writers run them either way. */
        const fr_chart *chart = &region->chart;
        if ((is_endless(chart) || chart->surface.kind == FR_TORUS) &&
            has_only_seams(l->tracer.pieces.items + first, count))
            l->tracer.pieces.count = first;
        else
            FR_PUSH(l->tracer.arena, l->loops, (traced_loop){{first, count}, outline});
    }
}

static void stand_upright(layout *l) {
    fr_region *region = l->region;
    const fr_chart *chart = &region->chart;
    bool round_u = false, round_v = false;
    for (int i = 0; i < l->loops.count; i++) {
        round_u = round_u || l->loops.items[i].outline.turns_u;
        round_v = round_v || l->loops.items[i].outline.turns_v;
    }
    region->goes_round = round_u || round_v;
    region->along_u = !round_u && (round_v || (chart->period.v > 0 && chart->period.u == 0));
    l->u = region->along_u ? chart->v : chart->u;
    l->v = region->along_u ? chart->u : chart->v;
    l->period = fr_region_upright(region, chart->period);
    l->sense = region->along_u ? -chart->sense : chart->sense;
    for (int i = 0; i < l->loops.count && region->along_u; i++) {
        fr_outline *o = &l->loops.items[i].outline;
        *o = (fr_outline){o->turns_v, o->turns_u, -o->area, o->level, o->v, o->u};
    }
}

static void shift_loop(layout *l, traced_loop *loop, fr_uv by) {
    fr_outline *o = &loop->outline;
    o->u = (fr_range){o->u.low + by.u, o->u.high + by.u};
    o->v = (fr_range){o->v.low + by.v, o->v.high + by.v};
    o->level += by.v;
    by = fr_region_upright(l->region, by);
    for (int i = 0; i < loop->pieces.count; i++) {
        fr_piece *piece = &l->tracer.pieces.items[loop->pieces.first + i];
        piece->from = (fr_uv){piece->from.u + by.u, piece->from.v + by.v};
        piece->to = (fr_uv){piece->to.u + by.u, piece->to.v + by.v};
    }
}

static double shift_toward(double x, double target, double period) {
    return fr_wrap_near(x, target, period) - x;
}

/* Brings all loops into one period. On a torus, the rims then run up from one that has the face
 * above it. */
static void gather_loops(layout *l) {
    fr_outline first = l->loops.items[0].outline;
    fr_uv centre = {fr_range_at(first.u, 0.5), fr_range_at(first.v, 0.5)};
    for (int i = l->loops.count - 1; i >= 0; i--)
        if (l->loops.items[i].outline.turns_u * l->sense > 0)
            centre.v = l->loops.items[i].outline.level + l->period.v / 2;
    for (int i = 0; i < l->loops.count; i++) {
        const fr_outline *o = &l->loops.items[i].outline;
        /* Of two rims at one level, the upper goes a whole period above the lower. */
        double bias = o->turns_u * l->sense > 0 ? 1e-7 : -1e-7;
        double level = o->turns_u ? o->level + bias * l->period.v : fr_range_at(o->v, 0.5);
        shift_loop(l, &l->loops.items[i],
                   (fr_uv){shift_toward(fr_range_at(o->u, 0.5), centre.u, l->period.u),
                           shift_toward(level, centre.v, l->period.v)});
    }
}

/* A line right across the domain, with the face above it (side 1) or below it (side -1). */
static void add_closure(layout *l, double v, int side) {
    fr_range u = l->u;
    if (l->period.u > 0 && l->loops.count > 0) {
        double start = l->loops.items[0].outline.u.low;
        u = (fr_range){start, start + l->period.u};
    }
    bool rising = side * l->sense > 0;
    fr_piece piece = {.from = fr_region_upright(l->region, (fr_uv){rising ? u.low : u.high, v}),
                      .to = fr_region_upright(l->region, (fr_uv){rising ? u.high : u.low, v}),
                      .edge = FR_NONE,
                      .seam = true,
                      .closure = true};
    FR_PUSH(l->tracer.arena, l->tracer.pieces, piece);
    l->region->goes_round = true;
}

/* Whether loops that do not go round are all windows, in a face that is the rest of its surface. */
static bool has_only_windows(const layout *l) {
    double area = 0;
    for (int i = 0; i < l->loops.count; i++)
        area += l->sense * l->loops.items[i].outline.area;
    /* A sliver may come out a little below zero. */
    const fr_chart *chart = &l->region->chart;
    double sliver = chart->tolerance * l->tracer.solid->size / (chart->scale.u * chart->scale.v);
    return l->loops.count == 0 || (is_endless(chart) && area < -sliver);
}

/* Whether the face lies below the lowest rim and above the highest. */
static void find_open_ends(const layout *l, bool *below, bool *above, fr_range *levels) {
    for (int i = 0; i < l->loops.count; i++) {
        const fr_outline *o = &l->loops.items[i].outline;
        if (!o->turns_u)
            continue;
        if (o->level < levels->low)
            *below = o->turns_u * l->sense < 0;
        if (o->level >= levels->high)
            *above = o->turns_u * l->sense > 0;
        *levels = fr_range_with(*levels, o->level);
    }
}

/* Loops alone leave a face open where it holds a pole, or is all of a closed surface. */
static void close_region(layout *l) {
    bool below = false, above = false;
    fr_range ends = l->v;
    if (l->region->goes_round) {
        fr_range levels = fr_range_empty();
        find_open_ends(l, &below, &above, &levels);
        /* With no end to reach, a missing rim leaves next to nothing. */
        if (l->period.v > 0 || !isfinite(ends.low))
            ends.low = levels.low;
        if (l->period.v > 0 || !isfinite(ends.high))
            ends.high = levels.high;
    } else if (isfinite(l->u.high - l->u.low + ends.high - ends.low)) {
        below = above = has_only_windows(l);
    }
    if (below)
        add_closure(l, ends.low, 1);
    if (above)
        add_closure(l, ends.high, -1);
}

static void keep_pieces(fr_arena *arena, const layout *l) {
    fr_region *region = l->region;
    int count = region->count = l->tracer.pieces.count;
    if (count == 0)
        return;
    region->pieces = fr_alloc_raw(arena, (size_t)count, sizeof(fr_piece));
    memcpy(region->pieces, l->tracer.pieces.items, (size_t)count * sizeof(fr_piece));
    region->floors = fr_alloc_raw(arena, (size_t)count, sizeof(double));
    for (int i = 0; i < count; i++) {
        fr_rect box = fr_piece_box(&region->chart, &region->pieces[i]);
        region->bounds = fr_rect_union(region->bounds, box);
        region->floors[i] = region->pieces[i].closure ? -INFINITY
                            : region->along_u         ? box.u.low
                                                      : box.v.low;
    }
    for (int i = 0; i < l->loops.count; i++) {
        fr_slice pieces = l->loops.items[i].pieces;
        double *floors = region->floors + pieces.first;
        double lowest = l->loops.items[i].outline.turns_u ? -INFINITY : INFINITY;
        for (int k = 0; k < pieces.count; k++)
            lowest = fr_min(lowest, floors[k]);
        for (int k = 0; k < pieces.count; k++)
            floors[k] = lowest;
    }
}

static fr_region *make_region(fr_arena *arena, fr_solid *solid, fr_index index) {
    const fr_face *face = &solid->faces.items[index];
    fr_region *region = FR_NEW(arena, fr_region, 1);
    region->arena = arena;
    region->bounds = fr_rect_empty();
    if (face->surface->kind == FR_UNSUPPORTED)
        return region;
    fr_slice uses = fr_face_uses(solid, index);
    region->chart =
        fr_chart_make(solid, index, uses.count ? solid->uses.items + uses.first : NULL, uses.count);
    fr_mark mark = fr_arena_mark(fr_scratch());
    layout l = {
        .region = region,
        .tracer = {.solid = solid, .chart = &region->chart, .arena = fr_scratch(), .fine = true}};
    trace_loops(&l, face);
    stand_upright(&l);
    if (l.loops.count > 1)
        gather_loops(&l);
    close_region(&l);
    keep_pieces(arena, &l);
    fr_arena_rewind(fr_scratch(), mark);
    return region;
}

static fr_arena *arena_for(fr_solid *solid, fr_index face) {
    struct fr_trim_cache *cache = solid->trims;
    if (solid->faces.count <= MOST_PLAIN_REGIONS ||
        solid->faces.items[face].surface->kind > FR_TORUS ||
        !are_plain(solid, fr_face_uses(solid, face)))
        return fr_search_arena(solid);
    if (!cache->passing) {
        cache->plain = FR_NEW(fr_search_arena(solid), fr_index, MOST_PLAIN_REGIONS);
        cache->passing = fr_inner_arena(fr_search_arena(solid));
    }
    if (cache->plain_count == MOST_PLAIN_REGIONS) {
        while (cache->plain_count > 0)
            cache->regions[cache->plain[--cache->plain_count]] = NULL;
        fr_arena_clear(cache->passing);
    }
    cache->plain[cache->plain_count++] = face;
    return cache->passing;
}

fr_region *fr_face_region(fr_solid *solid, fr_index face) {
    if (!solid->trims) {
        struct fr_trim_cache *cache = FR_NEW(fr_search_arena(solid), struct fr_trim_cache, 1);
        cache->regions = FR_NEW(fr_search_arena(solid), fr_region *, solid->faces.count);
        solid->trims = cache;
    }
    if (!solid->trims->regions[face])
        solid->trims->regions[face] = make_region(arena_for(solid, face), solid, face);
    return solid->trims->regions[face];
}
