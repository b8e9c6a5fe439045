/* The smallest block round a solid. Each of the part's own directions is tried as an axis, with the
 * rest found by rotating callipers on samples of the part. Samples give a lower bound on the
 * volume, so few frames need measuring exactly. Of blocks that tie, the one square to the largest
 * faces wins. */
#include "brep/stock.h"

#include "base/guard.h"
#include "brep/edge.h"
#include "brep/measure.h"
#include "brep/trim.h"
#include "geom/algebra.h"
#include "geom/hull.h"

#include <stdlib.h>

enum { MAX_DIRECTIONS = 24, FACES_TO_ASK = 400, MAX_SIDES = 6, GRID = 6 };
/* Polishing gains a few parts in a thousand at most, and measures the whole part forty times. */
enum { MOST_FACES_TO_POLISH = 100 };
/* The samples that reach furthest toward a block's six sides and eight corners. */
enum { OUTERMOST = 14 };

/* A block must save this share of the volume to displace one that was tried before it. */
static const double WORTH_SAVING = 1e-4;
/* The angle between samples of a round edge. */
static const double SAMPLE_ANGLE = 0.13;

typedef struct {
    fr_vec axes[3];
    fr_range extents[3];
    double volume;
    double bound;       /* the volume round the samples alone */
    bool turned_freely; /* about its last axis, rather than square to a face */
} block;

typedef struct {
    fr_solid *solid;
    FR_ARRAY(fr_vec) points;
    bool points_are_exact; /* the solid has no curves, so they include every extreme */
    fr_vec directions[MAX_DIRECTIONS];
    int direction_count;
    fr_vec outermost[OUTERMOST];
    bool has_outermost;
    fr_uv *flat, *hull;
    double *areas;
    block best;
} stock_search;

/* ---- Samples */

static void sample_edge(stock_search *search, const fr_edge *edge) {
    const fr_curve *curve = edge->curve;
    if (curve->kind == FR_LINE)
        return;
    search->points_are_exact = false;
    /* A small arc needs few samples to come as close as a large one. */
    double share = sqrt(fr_min(1, fr_edge_rough_length(edge) / search->solid->size));
    double turn = curve->kind <= FR_ELLIPSE ? edge->span.high - edge->span.low : FR_TAU;
    int steps = 2 + (int)(turn * share / SAMPLE_ANGLE);
    for (int i = 1; i < steps; i++)
        FR_PUSH(fr_scratch(), search->points,
                fr_curve_point(curve, fr_range_at(edge->span, (double)i / steps)));
}

/* Only a face that is rounded both ways can stand out beyond its edges. */
static void sample_face(stock_search *search, fr_index index) {
    const fr_face *face = &search->solid->faces.items[index];
    fr_surface_kind kind = face->surface->kind;
    if (kind <= FR_CYLINDER || kind == FR_EXTRUSION || kind == FR_UNSUPPORTED ||
        (kind <= FR_TORUS && face->reversed))
        return;
    search->points_are_exact = false;
    if (kind == FR_CONE)
        return;
    fr_range u, v;
    fr_face_rough_uv_bounds(search->solid, index, &u, &v);
    int grid = search->solid->faces.count < 50 ? GRID : 2;
    for (int i = 0; i < grid; i++) {
        for (int j = 0; j < grid; j++) {
            fr_uv at = {fr_range_at(u, (i + 0.5) / grid), fr_range_at(v, (j + 0.5) / grid)};
            if (fr_face_covers(search->solid, index, at))
                FR_PUSH(fr_scratch(), search->points, fr_surface_point(face->surface, at));
        }
    }
}

static void take_samples(stock_search *search) {
    const fr_solid *solid = search->solid;
    const bool *sheltered = fr_sheltered_edges(search->solid);
    bool *buried = FR_NEW(fr_scratch(), bool, solid->vertices.count);
    search->points_are_exact = true;
    for (fr_index i = 0; i < solid->edges.count; i++)
        if (sheltered[i])
            buried[solid->edges.items[i].start] = buried[solid->edges.items[i].end] = true;
    for (fr_index i = 0; i < solid->edges.count; i++) {
        const fr_edge *edge = &solid->edges.items[i];
        if (!sheltered[i]) {
            buried[edge->start] = buried[edge->end] = false;
            sample_edge(search, edge);
        }
    }
    for (fr_index i = 0; i < solid->vertices.count; i++)
        if (!buried[i])
            FR_PUSH(fr_scratch(), search->points, fr_vertex_point(solid, i));
    for (fr_index i = 0; i < solid->faces.count; i++) {
        fr_checkpoint();
        sample_face(search, i);
    }
}

/* ---- The part's own directions */

typedef struct {
    fr_vec direction;
    double weight;
    fr_index face;
} vote;

static int by_falling_weight(const void *first, const void *second) {
    const vote *a = first, *b = second;
    return a->weight != b->weight ? (a->weight < b->weight ? 1 : -1) : a->face - b->face;
}

/* The length of its outer edges, rounded so that equal faces tie however the part is placed. */
static double weight_of(const fr_solid *solid, const fr_face *face) {
    double length = 0;
    for (int i = 0; i < face->loops.count; i++) {
        const fr_loop *loop = &solid->loops.items[face->loops.first + i];
        for (int k = 0; loop->outer && k < loop->uses.count; k++)
            length += fr_edge_rough_length(
                &solid->edges.items[solid->uses.items[loop->uses.first + k].edge]);
    }
    return floor(length * 997.1 / solid->size + 0.37);
}

static void add_direction(stock_search *search, fr_vec direction) {
    for (int i = 0; i < search->direction_count; i++)
        if (fabs(fr_dot(search->directions[i], direction)) > 1 - 1e-9)
            return;
    if (search->direction_count < MAX_DIRECTIONS)
        search->directions[search->direction_count++] = direction;
}

static void find_directions(stock_search *search) {
    const fr_solid *solid = search->solid;
    vote *votes = FR_NEW(fr_scratch(), vote, solid->faces.count + 1);
    int count = 0;
    for (fr_index i = 0; i < solid->faces.count; i++) {
        const fr_face *face = &solid->faces.items[i];
        fr_surface_kind kind = face->surface->kind;
        if (kind == FR_SPHERE || kind == FR_SPLINE_SURFACE || kind >= FR_OFFSET)
            continue;
        fr_vec z = face->surface->frame.z;
        votes[count++] = (vote){kind == FR_PLANE && face->reversed ? fr_negate(z) : z,
                                weight_of(solid, face), i};
    }
    qsort(votes, (size_t)count, sizeof *votes, by_falling_weight);
    for (int i = 0; i < count && i < FACES_TO_ASK; i++)
        add_direction(search, votes[i].direction);
}

/* ---- Blocks */

static fr_range sampled_extent(const stock_search *search, fr_vec direction) {
    fr_range extent = fr_range_empty();
    for (int i = 0; i < search->points.count; i++)
        extent = fr_range_with(extent, fr_dot(search->points.items[i], direction));
    return extent;
}

static fr_range exact_extent(const stock_search *search, fr_vec direction) {
    for (int i = 0; i < 3 && isfinite(search->best.volume); i++)
        if (fr_distance_squared(search->best.axes[i], direction) < 1e-28)
            return search->best.extents[i];
    return search->points_are_exact ? sampled_extent(search, direction)
                                    : fr_solid_extent(search->solid, direction);
}

/* Never quite zero, so that blocks round a flat sheet still compare by area. */
static double width_of(const stock_search *search, fr_range extent) {
    return fr_max(extent.high - extent.low, search->solid->tolerance);
}

static block measure_block(const stock_search *search, fr_vec z, fr_range height, fr_vec x) {
    x = fr_unit(fr_across(x, z));
    block b = {.axes = {x, fr_cross(z, x), z}, .extents[2] = height};
    b.extents[0] = exact_extent(search, b.axes[0]);
    b.extents[1] = exact_extent(search, b.axes[1]);
    b.volume =
        width_of(search, b.extents[0]) * width_of(search, b.extents[1]) * width_of(search, height);
    return b;
}

static bool would_win(const stock_search *search, double volume) {
    return volume < search->best.volume * (1 - WORTH_SAVING);
}

/* The samples' outline, seen along one axis. */
typedef struct {
    fr_frame frame;
    int corners;
    fr_range height;
    bool height_is_exact;
} outline;

static void try_side(stock_search *search, outline *seen, fr_vec x, double area, bool free) {
    if (!would_win(search, area * width_of(search, seen->height)))
        return;
    if (!seen->height_is_exact)
        seen->height = exact_extent(search, seen->frame.z);
    seen->height_is_exact = true;
    block b = measure_block(search, seen->frame.z, seen->height, x);
    b.turned_freely = free;
    b.bound = area * width_of(search, seen->height);
    if (would_win(search, b.volume))
        search->best = b;
}

static void try_callipers(stock_search *search, outline *seen) {
    const fr_uv *hull = search->hull;
    int best = 0;
    if (seen->corners >= 3) {
        fr_hull_rectangles(hull, seen->corners, search->areas);
        for (int i = 1; i < seen->corners; i++)
            if (search->areas[i] < search->areas[best] * (1 - 1e-7))
                best = i;
    }
    fr_uv from = hull[best], to = hull[(best + 1) % seen->corners];
    fr_vec x = fr_direction_to_world(&seen->frame, (fr_vec){to.u - from.u, to.v - from.v, 0});
    try_side(search, seen, fr_length(x) > 0 ? x : seen->frame.x,
             seen->corners >= 3 ? search->areas[best] : 0, true);
}

/* Its corners are left in the search's hull. */
static outline outline_of(stock_search *search, const fr_vec *points, int count, fr_vec z) {
    outline seen = {.frame = fr_frame_make(points[0], z, (fr_vec){0, 0, 0}),
                    .height = fr_range_empty()};
    for (int i = 0; i < count; i++) {
        fr_vec offset = fr_sub(points[i], seen.frame.origin);
        search->flat[i] = (fr_uv){fr_dot(offset, seen.frame.x), fr_dot(offset, seen.frame.y)};
        seen.height = fr_range_with(seen.height, fr_dot(points[i], z));
    }
    seen.corners = fr_convex_hull(search->flat, count, search->solid->tolerance, search->hull);
    return seen;
}

static void find_outermost(stock_search *search) {
    const block *b = &search->best;
    double reaches[OUTERMOST], scales[3];
    for (int k = 0; k < 3; k++)
        scales[k] = 1 / width_of(search, b->extents[k]);
    for (int k = 0; k < OUTERMOST; k++)
        reaches[k] = -INFINITY;
    for (int i = 0; i < search->points.count; i++) {
        fr_vec p = search->points.items[i];
        double x = fr_dot(p, b->axes[0]) * scales[0], y = fr_dot(p, b->axes[1]) * scales[1],
               z = fr_dot(p, b->axes[2]) * scales[2];
        const double ways[OUTERMOST / 2] = {x, y, z, x + y + z, x + y - z, x - y + z, x - y - z};
        for (int k = 0; k < OUTERMOST; k++) {
            double reach = k % 2 ? -ways[k / 2] : ways[k / 2];
            if (reach > reaches[k]) {
                reaches[k] = reach;
                search->outermost[k] = p;
            }
        }
    }
    search->has_outermost = true;
}

/* Most axes lose even round a few of the samples, which is far quicker to see. */
static bool may_win(stock_search *search, fr_vec z) {
    if (search->points.count < 3 * OUTERMOST || !isfinite(search->best.volume))
        return true;
    if (!search->has_outermost)
        find_outermost(search);
    outline seen = outline_of(search, search->outermost, OUTERMOST, z);
    if (seen.corners < 3)
        return true;
    fr_hull_rectangles(search->hull, seen.corners, search->areas);
    for (int i = 0; i < seen.corners; i++)
        if (would_win(search, search->areas[i] * width_of(search, seen.height)))
            return true;
    return false;
}

static void try_axis(stock_search *search, fr_vec z) {
    fr_checkpoint();
    if (!may_win(search, z))
        return;
    outline seen = outline_of(search, search->points.items, search->points.count, z);
    for (int i = 0, sides = 0; i < search->direction_count && sides < MAX_SIDES; i++) {
        fr_vec x = search->directions[i], local = fr_direction_to_local(&seen.frame, x);
        if (fabs(local.z) > 1e-5)
            continue;
        double area = fr_rectangle_area(search->hull, seen.corners, (fr_uv){local.x, local.y});
        try_side(search, &seen, x, area, false);
        sides++;
    }
    try_callipers(search, &seen);
}

/* Whether the part reaches all eight corners of the best block, so that no other can be smaller. */
static bool fills_its_corners(const stock_search *search) {
    const block *b = &search->best;
    unsigned corners = 0;
    for (int i = 0; i < search->points.count; i++) {
        int corner = 0, axis = 0;
        for (; axis < 3; axis++) {
            double place = fr_dot(search->points.items[i], b->axes[axis]);
            if (place > b->extents[axis].high - search->solid->tolerance)
                corner |= 1 << axis;
            else if (place > b->extents[axis].low + search->solid->tolerance)
                break;
        }
        corners |= axis == 3 ? 1U << corner : 0;
    }
    return corners == 0xff;
}

/* Callipers on samples find the turn of a curved outline only to within the gap between samples. */
static void polish_turn(stock_search *search) {
    if (!would_win(search, search->best.bound) || search->solid->faces.count > MOST_FACES_TO_POLISH)
        return;
    for (int halvings = 1; halvings <= 10; halvings++) {
        const block start = search->best;
        double turn = ldexp(SAMPLE_ANGLE, -halvings), change = 0;
        for (int sign = -1; sign <= 1 && search->best.volume == start.volume; sign += 2) {
            fr_vec x = fr_along(start.axes[0], start.axes[1], sign * turn);
            block b = measure_block(search, start.axes[2], start.extents[2], x);
            change += fabs(b.volume / start.volume - 1);
            if (b.volume < start.volume * (1 - 1e-8))
                search->best = b;
        }
        if (change < 1e-7) /* the outline is round */
            return;
    }
}

static void search_blocks(stock_search *search) {
    for (int i = 0; i < search->direction_count; i++) {
        try_axis(search, search->directions[i]);
        if (i == 0 && fills_its_corners(search))
            return;
    }
    /* A freeform part lies along its spread, if along anything. */
    if (search->direction_count < 3) {
        const fr_vec *points = search->points.items;
        int count = search->points.count;
        fr_eigen spread = fr_spread(points, count, fr_mean(points, count));
        for (int i = 0; i < 3; i++)
            try_axis(search, spread.vectors[i]);
    }
    /* Tilting about the other two axes may gain more, and then again. */
    for (int round = 0; round < 8 && search->best.turned_freely; round++) {
        const block start = search->best;
        try_axis(search, start.axes[0]);
        try_axis(search, start.axes[1]);
        if (search->best.volume == start.volume)
            break;
    }
    if (search->best.turned_freely && !search->points_are_exact)
        polish_turn(search);
}

/* Longest side first. Sides that tie keep their order. */
static fr_stock stock_of(const stock_search *search) {
    const block *b = &search->best;
    int order[3] = {0, 1, 2};
    double sizes[3];
    for (int i = 0; i < 3; i++)
        sizes[i] = b->extents[i].high - b->extents[i].low;
    for (int step = 0; step < 3; step++) {
        int *pair = &order[step % 2], first = pair[0];
        if (sizes[pair[1]] > sizes[first] + search->solid->tolerance) {
            pair[0] = pair[1];
            pair[1] = first;
        }
    }
    fr_stock stock = {.frame = {.x = b->axes[order[0]], .y = b->axes[order[1]]}};
    fr_frame *frame = &stock.frame;
    frame->z = fr_cross(frame->x, frame->y);
    fr_range last = b->extents[order[2]];
    double bottom = fr_dot(frame->z, b->axes[order[2]]) > 0 ? last.low : -last.high;
    frame->origin = fr_direction_to_world(
        frame, (fr_vec){b->extents[order[0]].low, b->extents[order[1]].low, bottom});
    stock.size.z = sizes[order[2]];
    stock.size.y = fr_max(sizes[order[1]], stock.size.z);
    stock.size.x = fr_max(sizes[order[0]], stock.size.y);
    return stock;
}

const fr_stock *fr_solid_stock(fr_solid *solid) {
    if (solid->stock)
        return solid->stock;
    fr_mark mark = fr_arena_mark(fr_scratch());
    stock_search search = {.solid = solid,
                           .best = {.axes = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, .volume = INFINITY}};
    take_samples(&search);
    find_directions(&search);
    int room = search.points.count + 2;
    search.flat = fr_alloc_raw(fr_scratch(), room, sizeof(fr_uv));
    search.hull = fr_alloc_raw(fr_scratch(), room, sizeof(fr_uv));
    search.areas = fr_alloc_raw(fr_scratch(), room, sizeof(double));
    if (search.points.count > 0)
        search_blocks(&search);
    fr_arena_rewind(fr_scratch(), mark);
    solid->stock = FR_NEW(solid->arena, fr_stock, 1);
    *solid->stock = stock_of(&search);
    return solid->stock;
}
