/* Where a path would take too much, the cutter first goes round in loops beside it: one or two peel
 * a corner, and a row of them is a trochoid along a channel. Where no loop fits, that stretch of
 * the path is cut in layers. */
#include "paths/engagement.h"
#include "base/guard.h"
#include "paths/shadow.h"

/* These are in radii of the tool. A loop is looked for so far before the place that it is to
 * relieve. */
static const double LOOK_BACK = 1.5;
/* Heavy stretches that lie nearer are cut as one, and a shorter one is not worth a first loop. */
static const double LULL = 1.5, SHORTEST_CHANNEL = 3;
/* A loop must take as much as a cut of this length may. */
static const double WORTH_A_LOOP = 0.3;
static const double LOOP_CHORD = 0.015;
/* Outlines are chords, so a loop that touches one may seem to cross it by this much. */
static const double ROOM_SLACK = 0.03;
/* After cutting no more than this share of a loop, the way back is straight. */
static const double PEEL = 0.42;
/* Layers are planned to this share of the bound, for rays measure a width only to a cell. */
static const double LAYER_SHARE = 0.95;
enum { MOST_LAYERS = 200, MOST_SHRINKS = 8 };

typedef struct {
    const fr_vec *points;
    double *reached; /* the way to each */
    int count;
} path;

static path path_of(const fr_vec *points, int count) {
    path p = {points, FR_NEW(fr_scratch(), double, count), count};
    for (int i = 1; i < count; i++)
        p.reached[i] = p.reached[i - 1] + fr_distance(points[i - 1], points[i]);
    return p;
}

static double length_of(const path *p) { return p->reached[p->count - 1]; }

/* The point that ends the piece on which it goes on from a place. */
static int point_after(const path *p, double way) {
    int low = 1, high = p->count - 1;
    while (low < high) {
        int middle = (low + high) / 2;
        if (p->reached[middle] > way)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

static fr_vec heading_at(const path *p, double way) {
    int i = point_after(p, way);
    return fr_unit(fr_sub(p->points[i], p->points[i - 1]));
}

static fr_vec point_at(const path *p, double way, double lift) {
    int i = point_after(p, way);
    fr_vec at = way >= p->reached[i]
                    ? p->points[i]
                    : fr_along(p->points[i - 1], heading_at(p, way), way - p->reached[i - 1]);
    at.z += lift;
    return at;
}

static double next_stop(const path *p, double way, double end) {
    return fr_min(p->reached[point_after(p, way)], end);
}

static void cut_along(fr_mill *m, const path *p, fr_range span, double lift) {
    for (double way = span.low; way < span.high;) {
        way = next_stop(p, way, span.high);
        fr_mill_go(m, point_at(p, way, lift), FR_CUTTING);
    }
}

static void return_along(fr_mill *m, const path *p, fr_range span, double lift) {
    fr_vec start = point_at(p, span.low, lift);
    if (fr_distance(m->at, start) < 1e-9)
        return;
    for (int i = point_after(p, span.high) - 1; p->reached[i] > span.low; i--)
        fr_mill_go(m, point_at(p, p->reached[i], lift), FR_RETURNING);
    fr_mill_go(m, start, FR_RETURNING);
}

/* It stops once it has gone `lull` beyond an excess, or at the first if that is negative. */
static void try_along(const fr_mill *m, fr_gauge *trial, const path *p, fr_range span, double lift,
                      double lull) {
    fr_vec from = point_at(p, span.low, lift);
    for (double way = span.low; way < span.high;) {
        if (fr_gauge_is_over(trial) && (lull < 0 || trial->travelled > trial->excess.high + lull))
            return;
        way = next_stop(p, way, span.high);
        fr_vec to = point_at(p, way, lift);
        fr_gauge_weigh(m, trial, from, to);
        from = to;
    }
}

/* The gauge starts afresh after a move along the axis. */
static fr_gauge try_layer(fr_mill *m, const path *p, fr_range span, double lift) {
    fr_gauge trial = fr_gauge_trial(m);
    if (point_at(p, span.low, lift).z != m->at.z)
        trial = (fr_gauge){.trial = trial.trial};
    try_along(m, &trial, p, span, lift, INFINITY);
    return trial;
}

static double height_of_waste(const fr_mill *m, const path *p, fr_range span) {
    double top = p->points[0].z;
    for (double way = span.low; way < span.high;) {
        fr_vec from = point_at(p, way, 0);
        way = next_stop(p, way, span.high);
        top = fr_mill_top(m, from, point_at(p, way, 0), m->tool.tip.radius, top);
    }
    return top - p->points[0].z;
}

/* A path that is safe is so at any height above its own too. */
static void cut_in_layers(fr_mill *m, const path *p, fr_range span) {
    double height = height_of_waste(m, p, span);
    for (int i = 0; i < MOST_LAYERS; i++) {
        fr_gauge whole = try_layer(m, p, span, 0);
        if (whole.greatest <= m->pass.section)
            break;
        double layers = ceil(whole.greatest / (LAYER_SHARE * m->pass.section));
        double lift = fr_min(height, m->pass.depth) * (layers - 1) / layers;
        while (height - lift > FR_FILM && try_layer(m, p, span, lift).greatest > m->pass.section)
            lift += (height - lift) / 3;
        fr_mill_go(m, point_at(p, span.low, lift), i ? FR_CUTTING : FR_RETURNING);
        cut_along(m, p, span, lift);
        return_along(m, p, span, lift);
        height = lift;
        fr_checkpoint();
    }
    fr_mill_go(m, point_at(p, span.low, 0), FR_CUTTING);
    cut_along(m, p, span, 0);
}

void fr_mill_feed_round(fr_mill *m, const fr_tool_loop *loop) {
    path round = path_of(loop->points, loop->count + 1);
    cut_in_layers(m, &round, (fr_range){0, length_of(&round)});
}

/* The circle shrinks to pass through the nearest point of the outline, until none is inside it. */
static double radius_within(const fr_mill *m, const fr_outline *room, fr_vec on, fr_vec way) {
    double radius = m->pass.loop, tightest = FR_TIGHTEST_LOOP * m->tool.tip.radius;
    for (int i = 0; room && i < MOST_SHRINKS && radius >= tightest - 1e-9; i++) {
        fr_uv centre = {on.x - way.y * radius, on.y + way.x * radius}, near;
        if (!fr_outline_nearest(room, centre, radius - ROOM_SLACK, &near))
            return radius;
        double x = near.u - on.x, y = near.v - on.y;
        radius = (x * x + y * y) / (2 * (y * way.x - x * way.y));
    }
    return 0;
}

/* Rays that lie far apart cannot tell a loop from a slot. */
bool fr_mill_may_loop(const fr_mill *m) {
    return m->pass.section > 0 && m->pass.loop > 0 &&
           FR_GAUGE_BINS * fr_gauge_step(m) <= m->tool.tip.radius;
}

static double room_for_loop(const fr_mill *m, fr_vec on, fr_vec way) {
    if (!fr_mill_may_loop(m))
        return 0;
    double radius = radius_within(m, m->pass.room, on, way);
    return radius > 0 ? radius : radius_within(m, m->pass.wider_room, on, way);
}

bool fr_mill_fit_loop(const fr_mill *m, fr_vec on, fr_vec way, fr_tool_loop *loop) {
    double radius = loop->radius = room_for_loop(m, on, way);
    if (radius <= 0)
        return false;
    loop->count =
        (int)fr_clamp(ceil(FR_TAU / sqrt(8 * LOOP_CHORD / radius)), 12, FR_MOST_LOOP_POINTS);
    for (int i = 0; i < loop->count; i++) {
        double angle = FR_TAU * i / loop->count;
        loop->points[i] = fr_along(fr_along(on, way, radius * sin(angle)),
                                   (fr_vec){-way.y, way.x, 0}, radius * (1 - cos(angle)));
    }
    loop->points[loop->count] = on;
    return true;
}

/* A loop at a place on a path, which meets material up to one of its points. */
typedef struct {
    fr_tool_loop loop;
    double way;
    int cuts_to;
    double volume;
} relief;

/* Whether the tool, going on from `span.low` and round the loop, then gets to `span.high`. */
static bool relieves(fr_mill *m, const path *p, fr_range span, relief *r) {
    fr_tool_loop *loop = &r->loop;
    if (!fr_mill_fit_loop(m, point_at(p, r->way, 0), heading_at(p, r->way), loop))
        return false;
    fr_gauge trial = fr_gauge_trial(m);
    try_along(m, &trial, p, (fr_range){span.low, r->way}, 0, -1);
    r->cuts_to = 0;
    r->volume = 0;
    for (int i = 1; i <= loop->count && !fr_gauge_is_over(&trial); i++) {
        double volume = fr_gauge_weigh(m, &trial, loop->points[i - 1], loop->points[i]);
        r->cuts_to = volume > 0 ? i : r->cuts_to;
        r->volume += volume;
    }
    try_along(m, &trial, p, (fr_range){r->way, span.high}, 0, -1);
    return r->cuts_to && !fr_gauge_is_over(&trial) && fr_mill_allows_loop(m, loop);
}

static void cut_relief(fr_mill *m, const relief *r) {
    const fr_tool_loop *loop = &r->loop;
    int last = (int)fr_min(r->cuts_to + 1, loop->count);
    for (int i = 1; i <= last; i++)
        fr_mill_go(m, loop->points[i], FR_CUTTING);
    bool straight = last <= PEEL * loop->count && !fr_mill_meets(m, m->at, loop->points[0]) &&
                    !fr_mill_judge(m, m->at, loop->points[0]);
    for (int i = straight ? loop->count : last + 1; i <= loop->count; i++)
        fr_mill_go(m, loop->points[i], FR_RETURNING);
}

/* The last loop that lets the tool past the step that ends at `span.high`. Under a light bound none
 * may get it so far, and then one that is only a little way on will do, if it takes enough. */
static bool find_relief(fr_mill *m, const path *p, fr_range span, relief *r) {
    double step = fr_gauge_step(m), length = length_of(p);
    fr_range tried = {span.low, fr_min(span.high + step, length)};
    for (int back = 1; span.high - back * step > span.low + step / 2; back++) {
        r->way = span.high - back * step;
        if (r->way < length && relieves(m, p, tried, r))
            return true;
    }
    bool is_stuck = span.high - span.low < 2 * FR_GAUGE_BINS * step;
    for (int quarters = 4; quarters > 0 && is_stuck; quarters--) {
        r->way = span.low + quarters * step / 4;
        if (r->way < length && relieves(m, p, (fr_range){span.low, r->way}, r))
            return r->volume > WORTH_A_LOOP * m->tool.tip.radius * m->pass.aim;
    }
    return false;
}

/* Whether loops fit all along the next stretch of a path. */
static bool opens_out(const fr_mill *m, const path *p, double way, double end) {
    double length = SHORTEST_CHANNEL * m->tool.tip.radius;
    for (int i = 0; i <= 3; i++) {
        double at = way + length * i / 3;
        if (way + length > end || room_for_loop(m, point_at(p, at, 0), heading_at(p, at)) <= 0)
            return false;
    }
    return true;
}

/* Cuts the heavy stretch that starts where the tool is, as far as a place where a loop can make
 * room for more loops. Returns how far it got. */
static double cut_heavy(fr_mill *m, const path *p, double start, double least) {
    double radius = m->tool.tip.radius;
    fr_gauge trial = fr_gauge_trial(m);
    try_along(m, &trial, p, (fr_range){start, length_of(p)}, 0, LULL * radius);
    double end = fr_min(fr_max(start + trial.excess.high, least), length_of(p));
    fr_tool_loop loop;
    for (int i = 0; fr_mill_may_loop(m) && start + i * radius < end; i++) {
        double way = fr_max(start + i * radius, least);
        if (opens_out(m, p, way, end) &&
            fr_mill_fit_loop(m, point_at(p, way, 0), heading_at(p, way), &loop) &&
            fr_mill_allows_loop(m, &loop)) {
            cut_in_layers(m, p, (fr_range){start, way});
            fr_mill_feed_round(m, &loop);
            return way;
        }
    }
    cut_in_layers(m, p, (fr_range){start, end});
    return end;
}

static void cut_within_bound(fr_mill *m, const path *p) {
    double length = length_of(p), window = FR_GAUGE_BINS * fr_gauge_step(m);
    for (double way = 0; way < length; fr_checkpoint()) {
        fr_gauge trial = fr_gauge_trial(m);
        try_along(m, &trial, p, (fr_range){way, length}, 0, -1);
        if (!fr_gauge_is_over(&trial)) {
            cut_along(m, p, (fr_range){way, length}, 0);
            return;
        }
        double heavy = fr_max(way, way + trial.excess.low), over = way + trial.excess.low + window;
        double near = fr_max(way, heavy - LOOK_BACK * m->tool.tip.radius);
        cut_along(m, p, (fr_range){way, near}, 0);
        relief r;
        if (fr_mill_may_loop(m) && find_relief(m, p, (fr_range){near, over}, &r)) {
            cut_along(m, p, (fr_range){near, r.way}, 0);
            cut_relief(m, &r);
            way = r.way;
        } else {
            cut_along(m, p, (fr_range){near, heavy}, 0);
            way = cut_heavy(m, p, heavy, heavy + window / 2);
        }
    }
}

void fr_mill_feed(fr_mill *m, const fr_vec *points, int count) {
    if (m->pass.section <= 0) {
        for (int i = 0; i < count; i++)
            fr_mill_go(m, points[i], FR_CUTTING);
        return;
    }
    fr_mark mark = fr_arena_mark(fr_scratch());
    fr_vec *all = FR_NEW(fr_scratch(), fr_vec, count + 1);
    all[0] = m->at;
    for (int i = 0; i < count; i++)
        all[i + 1] = points[i];
    path p = path_of(all, count + 1);
    cut_within_bound(m, &p);
    fr_arena_rewind(fr_scratch(), mark);
}

double fr_mill_slot_depth(const fr_mill *m) {
    return m->pass.section > 0
               ? LAYER_SHARE * m->pass.section / (2 * m->tool.tip.radius + m->grid.cell)
               : INFINITY;
}

bool fr_mill_joins_lightly(fr_mill *m, fr_vec to) {
    /* Its end lies on the outline of the room. */
    fr_vec almost = fr_along(to, fr_unit(fr_sub(m->at, to)), 10 * ROOM_SLACK);
    if (m->pass.section <= 0 || !m->pass.room ||
        fr_outline_crosses(m->pass.room, (fr_uv){m->at.x, m->at.y}, (fr_uv){almost.x, almost.y}))
        return false;
    fr_gauge trial = fr_gauge_trial(m);
    fr_gauge_weigh(m, &trial, m->at, to);
    return !fr_gauge_is_over(&trial);
}
