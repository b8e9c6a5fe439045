/* Following a loop across a surface's parameter plane, through seams and poles. */
#include "base/guard.h"
#include "brep/trim/chart.h"

enum { DEEPEST_SPLIT = 10 };
/* A fine piece strays from its chord by at most this share of its length. */
static const double MOST_BULGE = 0.12;
/* A share of its length, since the middle of an S is on its chord. */
static const double SAG_FOR_AN_S = 0.05;

/* At a pole, one parameter can be anything. */
typedef enum { NO_POLE, ANY_U, ANY_V } pole_kind;

/* Where the trace has got to. */
typedef struct {
    fr_uv at;
    pole_kind pole;
} position;

static double pole_reach(const fr_chart *chart) { return 10 * chart->tolerance; }

static bool comes_to_a_tip(const fr_chart *chart) {
    return chart->surface.kind == FR_CONE ||
           (chart->surface.kind == FR_TORUS && chart->period.v == 0);
}

static bool is_at_tip(const fr_chart *chart, fr_vec point) {
    const fr_frame *frame = &chart->surface.frame;
    return fr_length(fr_across(fr_sub(point, frame->origin), frame->z)) <=
           fr_min(pole_reach(chart), 1e-2 * chart->scale.u);
}

static pole_kind pole_at(const fr_chart *chart, fr_vec point, fr_uv at) {
    const fr_surface *surface = &chart->surface;
    double near = pole_reach(chart);
    if (comes_to_a_tip(chart))
        return is_at_tip(chart, point) ? ANY_U : NO_POLE;
    if (surface->kind <= FR_TORUS || surface->kind == FR_EXTRUSION)
        return NO_POLE;
    /* Slow here is not enough: the whole parameter line must stay at the point. */
    fr_surface_jet jet = fr_surface_derivatives(surface, at);
    fr_uv width = {fr_range_width_or_one(chart->u), fr_range_width_or_one(chart->v)};
    fr_uv other = {at.u + (at.u < chart->u.low + width.u / 2 ? 0.4 : -0.4) * width.u,
                   at.v + (at.v < chart->v.low + width.v / 2 ? 0.4 : -0.4) * width.v};
    if (fr_length(jet.du) < 2e-2 * chart->scale.u &&
        fr_distance(fr_surface_point(surface, (fr_uv){other.u, at.v}), jet.point) <= near)
        return ANY_U;
    if (fr_length(jet.dv) < 2e-2 * chart->scale.v &&
        fr_distance(fr_surface_point(surface, (fr_uv){at.u, other.v}), jet.point) <= near)
        return ANY_V;
    return NO_POLE;
}

/* The position of a vertex. At a pole the free parameter is kept from the start. */
static position reach_vertex(const fr_tracer *tracer, fr_index vertex, fr_uv start) {
    fr_vec point = fr_vertex_point(tracer->solid, vertex);
    fr_uv at = fr_chart_project(tracer->chart, point, start);
    pole_kind pole = pole_at(tracer->chart, point, at);
    return (position){{pole == ANY_U ? start.u : at.u, pole == ANY_V ? start.v : at.v}, pole};
}

/* A point of the edge just inside the start of a use. */
static fr_vec just_inside(const fr_tracer *tracer, fr_use use) {
    const double step = 0.01;
    return fr_edge_point(&tracer->solid->edges.items[use.edge], use.forward ? step : 1 - step,
                         NULL);
}

/* Where a use starts, found without help from the one before it. */
static position find_start(const fr_tracer *tracer, fr_use use) {
    const fr_chart *chart = tracer->chart;
    fr_index vertex = fr_use_start(tracer->solid, use);
    fr_surface_kind kind = chart->surface.kind;
    if (kind <= FR_CYLINDER || kind == FR_SPHERE || (kind == FR_TORUS && chart->period.v > 0))
        return (position){fr_chart_locate(chart, fr_vertex_point(tracer->solid, vertex)), NO_POLE};
    return reach_vertex(tracer, vertex, fr_chart_locate(chart, just_inside(tracer, use)));
}

static void add_straight(fr_tracer *tracer, fr_uv from, fr_uv to, bool seam) {
    FR_PUSH(tracer->arena, tracer->pieces,
            (fr_piece){.from = from, .to = to, .edge = FR_NONE, .seam = seam});
}

/* Moves `to` by whole periods, so that going there from `from` is at most a turn in the given
 * direction. Only a seam leaves a pole a whole turn from where it arrived. */
static double round_pole(double from, double to, double period, double direction, bool seam) {
    if (!(period > 0))
        return to;
    to = fr_wrap_near(to, from, period);
    bool same = fabs(to - from) < 2e-3 * period;
    return (same ? seam : (to - from) * direction < 0) ? to + direction * period : to;
}

/* Where `to` lies when it is reached from `from`: along a pole with the face on the left, or else
 * by the shortest way. */
static fr_uv continue_to(const fr_chart *chart, position from, fr_uv to, bool seam) {
    fr_uv at = {fr_wrap_near(to.u, from.at.u, chart->period.u),
                fr_wrap_near(to.v, from.at.v, chart->period.v)};
    if (from.pole == ANY_U) {
        bool top = chart->v.high - from.at.v < from.at.v - chart->v.low;
        at.u = round_pole(from.at.u, to.u, chart->period.u, chart->sense * (top ? -1 : 1), seam);
    } else if (from.pole == ANY_V) {
        bool right = chart->u.high - from.at.u < from.at.u - chart->u.low;
        at.v = round_pole(from.at.v, to.v, chart->period.v, chart->sense * (right ? 1 : -1), seam);
    }
    return at;
}

/* Whether the use is a straight line in the plane and, if so, about where it ends. */
static bool runs_straight(const fr_tracer *tracer, fr_use use, fr_uv from, fr_uv *to) {
    const fr_chart *chart = tracer->chart;
    const fr_surface *surface = &chart->surface;
    const fr_edge *edge = &tracer->solid->edges.items[use.edge];
    const fr_curve *curve = edge->curve;
    *to = from;
    if (edge->loose && tracer->fine)
        return false;
    if (curve->kind == FR_LINE)
        return surface->kind <= FR_CONE || surface->kind == FR_EXTRUSION;
    if (curve->kind != FR_CIRCLE || surface->kind == FR_PLANE || surface->kind > FR_TORUS)
        return false;
    double angle = (use.forward ? 1 : -1) * (edge->span.high - edge->span.low);
    if (fr_is_circle_round(curve, &surface->frame, chart->tolerance)) {
        to->u += fr_dot(curve->frame.z, surface->frame.z) > 0 ? angle : -angle;
        return true;
    }
    if (surface->kind != FR_TORUS || fabs(curve->radius - surface->minor) > chart->tolerance)
        return false;
    fr_vec outward = fr_spoke(&surface->frame, from.u);
    double facing = fr_dot(curve->frame.z, fr_cross(outward, surface->frame.z));
    to->v += facing > 0 ? angle : -angle;
    return fabs(facing) > 1 - 1e-9;
}

static bool is_far_round(const fr_chart *chart, fr_uv from, fr_uv to, double turns) {
    return (chart->period.u > 0 && fabs(to.u - from.u) > chart->period.u * turns) ||
           (chart->period.v > 0 && fabs(to.v - from.v) > chart->period.v * turns);
}

/* Adds the piece, split as need be. Returns its end, which splitting may move to another period. */
static fr_uv add_curved(fr_tracer *tracer, fr_piece piece, int depth) {
    const fr_chart *chart = tracer->chart;
    piece.to = (fr_uv){fr_wrap_near(piece.to.u, piece.from.u, chart->period.u),
                       fr_wrap_near(piece.to.v, piece.from.v, chart->period.v)};
    bool too_long = is_far_round(chart, piece.from, piece.to, 0.2);
    if (piece.edge != FR_NONE && (tracer->fine || too_long)) {
        fr_piece halves[2];
        fr_piece_split(tracer->solid, chart, &piece, halves);
        double length = fr_chart_distance(chart, piece.from, piece.to);
        double bulge =
            fr_chart_distance(chart, halves[0].to, fr_uv_between(piece.from, piece.to, 0.5));
        if (depth < DEEPEST_SPLIT && (too_long || bulge > MOST_BULGE * length + chart->tolerance)) {
            fr_checkpoint();
            halves[1].from = add_curved(tracer, halves[0], depth + 1);
            return add_curved(tracer, halves[1], depth + 1);
        }
        piece.sag = 2 * bulge + SAG_FOR_AN_S * length;
    }
    FR_PUSH(tracer->arena, tracer->pieces, piece);
    return piece.to;
}

/* Where a use ends, from a guess. */
static position reach_end(const fr_tracer *tracer, fr_use use, fr_uv guess) {
    fr_index vertex = fr_use_end(tracer->solid, use);
    position end = reach_vertex(tracer, vertex, guess);
    if (end.pole == NO_POLE)
        return end;
    fr_vec inside = just_inside(tracer, (fr_use){use.edge, !use.forward});
    return reach_vertex(tracer, vertex, fr_chart_project(tracer->chart, inside, guess));
}

static position trace_curved(fr_tracer *tracer, fr_use use, fr_uv from, bool seam) {
    const fr_chart *chart = tracer->chart;
    const fr_edge *edge = &tracer->solid->edges.items[use.edge];
    fr_breaks breaks = fr_edge_breaks(tracer->solid, edge);
    int last = breaks.steps;
    position end = {from, NO_POLE};
    for (int i = 1; i <= last; i++) {
        fr_piece piece = {.from = end.at,
                          .edge = use.edge,
                          .seam = seam,
                          .t_from = fr_break_at(&breaks, use.forward ? i - 1 : last - i + 1),
                          .t_to = fr_break_at(&breaks, use.forward ? i : last - i)};
        if (i < last)
            end.at = fr_chart_project(chart, fr_curve_point(edge->curve, piece.t_to), end.at);
        else
            end = reach_end(tracer, use, piece.from);
        piece.to = end.at;
        end.at = add_curved(tracer, piece, 0);
    }
    return end;
}

/* The same pieces for a circle that lies in a plane, where each is the one before it, turned. */
static position trace_flat_arc(fr_tracer *tracer, fr_use use, fr_uv from, bool seam) {
    const fr_edge *edge = &tracer->solid->edges.items[use.edge];
    const fr_curve *circle = edge->curve;
    fr_breaks breaks = fr_edge_breaks(tracer->solid, edge);
    fr_vec points[FR_MOST_ARC_STEPS + 1];
    fr_edge_sample(edge, breaks.steps, points);
    fr_uv half_turn = fr_unit_at((edge->span.high - edge->span.low) / (2 * breaks.steps));
    double sag = circle->radius * (2 * (1 - half_turn.u) + 2 * SAG_FOR_AN_S * half_turn.v);
    points[use.forward ? breaks.steps : 0] =
        fr_vertex_point(tracer->solid, fr_use_end(tracer->solid, use));
    fr_piece piece = {.to = from, .edge = use.edge, .seam = seam, .sag = sag};
    piece.t_to = use.forward ? edge->span.low : edge->span.high;
    for (int i = 1; i <= breaks.steps; i++) {
        int stop = use.forward ? i : breaks.steps - i;
        fr_vec local = fr_to_local(&tracer->chart->surface.frame, points[stop]);
        piece.from = piece.to;
        piece.to = (fr_uv){local.x, local.y};
        piece.t_from = piece.t_to;
        piece.t_to = fr_break_at(&breaks, stop);
        FR_PUSH(tracer->arena, tracer->pieces, piece);
    }
    return (position){piece.to, NO_POLE};
}

static bool is_seam(const fr_edge *edge) {
    return edge->faces[0] == edge->faces[1] && edge->faces[0] != FR_NONE;
}

/* Whether the bounds of a share of an edge have no width to speak of. */
static bool are_in_line(const fr_chart *chart, fr_rect passed, double share) {
    double across = (passed.u.high - passed.u.low) * chart->scale.u;
    double up = (passed.v.high - passed.v.low) * chart->scale.v;
    return fr_min(across, up) <= fr_min(chart->tolerance / 4, 1e-6 * fr_max(across, up) / share);
}

/* Whether a use is on one parameter line at so many uneven stops. Finds its end, and how far from
 * the surface it gets. */
static bool stops_in_line(const fr_tracer *tracer, fr_use use, fr_uv from, int stops, position *end,
                          double *stray) {
    const fr_chart *chart = tracer->chart;
    const fr_edge *edge = &tracer->solid->edges.items[use.edge];
    fr_rect passed = fr_rect_at(from);
    fr_uv before = from, last = from;
    double share_before = -1, last_share = 0;
    for (int i = 1; i <= stops; i++) {
        double share = i == stops ? 1 : (i - 0.13) / stops;
        fr_uv guess =
            fr_uv_between(before, last, (share - share_before) / (last_share - share_before));
        if (i < stops) {
            double distance;
            fr_vec point = fr_edge_point(edge, use.forward ? share : 1 - share, NULL);
            *end = (position){fr_chart_project_freeform(chart, point, guess, &distance), NO_POLE};
            *stray = fr_max(*stray, distance);
        } else {
            /* Short of the end, where there may be a pole. */
            *end = reach_end(tracer, use, fr_uv_between(last, guess, 0.8));
        }
        passed = fr_rect_with(passed, end->at);
        if (!are_in_line(chart, passed, share) || is_far_round(chart, last, end->at, 0.3))
            return false;
        before = last;
        last = end->at;
        share_before = last_share;
        last_share = share;
    }
    return true;
}

/* Most edges of a spline run along a parameter line, which is far quicker to work with as such. A
 * few stops show it, since a curve that leaves the line does not come back to it exactly. But a
 * rough one may wander in and out over the surface's border, and is on the line whenever it is out.
 */
static bool keeps_to_a_line(const fr_tracer *tracer, fr_use use, fr_uv from, position *end) {
    const fr_chart *chart = tracer->chart;
    int steps = fr_edge_breaks(tracer->solid, &tracer->solid->edges.items[use.edge]).steps;
    bool closed = chart->period.u > 0 || chart->period.v > 0;
    int stops = (tracer->fine ? 3 : 2) + steps / (closed ? 2 : 6);
    double stray = 0;
    if (!stops_in_line(tracer, use, from, stops, end, &stray))
        return false;
    return !tracer->fine || stray <= chart->tolerance / 4 ||
           stops_in_line(tracer, use, from, 2 * steps + 1, end, &stray);
}

/* For counting turns on a cylinder, a rim or a ruling has itself said how far round it ends. */
static position reach_straight(const fr_tracer *tracer, fr_use use, fr_uv guess) {
    const fr_frame *frame = &tracer->chart->surface.frame;
    const fr_edge *edge = &tracer->solid->edges.items[use.edge];
    fr_index vertex = fr_use_end(tracer->solid, use);
    if (tracer->fine || tracer->chart->surface.kind != FR_CYLINDER || edge->loose ||
        fabs(fr_dot(edge->curve->frame.z, frame->z)) < 1 - 1e-14)
        return reach_vertex(tracer, vertex, guess);
    return (position){{guess.u, fr_to_local(frame, fr_vertex_point(tracer->solid, vertex)).z},
                      NO_POLE};
}

static position trace_use(fr_tracer *tracer, fr_use use, fr_uv from) {
    const fr_edge *edge = &tracer->solid->edges.items[use.edge];
    bool seam = is_seam(edge);
    if (tracer->chart->surface.kind == FR_PLANE && edge->curve->kind == FR_CIRCLE && !edge->loose)
        return trace_flat_arc(tracer, use, from, seam);
    fr_uv to;
    position end;
    if (runs_straight(tracer, use, from, &to))
        end = reach_straight(tracer, use, to);
    else if (tracer->chart->surface.kind <= FR_TORUS || !keeps_to_a_line(tracer, use, from, &end))
        return trace_curved(tracer, use, from, seam);
    add_straight(tracer, from, end.at, seam);
    return end;
}

static int turns_between(double from, double to, double period) {
    return period > 0 ? (int)fr_clamp(round((to - from) / period), -1000, 1000) : 0;
}

static fr_outline outline_of(const fr_chart *chart, const fr_piece *pieces, int count) {
    fr_uv start = pieces[0].from, end = pieces[count - 1].to;
    fr_outline outline = {.turns_u = turns_between(start.u, end.u, chart->period.u),
                          .turns_v = turns_between(start.v, end.v, chart->period.v),
                          .u = {start.u, start.u},
                          .v = {start.v, start.v}};
    double v_du = 0, u_dv = 0;
    for (int i = 0; i < count; i++) {
        fr_uv a = pieces[i].from, b = pieces[i].to;
        v_du += ((a.v + b.v) / 2 - start.v) * (b.u - a.u);
        u_dv += ((a.u + b.u) / 2 - start.u) * (b.v - a.v);
        outline.u = fr_range_with(outline.u, b.u);
        outline.v = fr_range_with(outline.v, b.v);
    }
    outline.area = -v_du;
    if (outline.turns_u)
        outline.level = start.v + v_du / (end.u - start.u);
    else if (outline.turns_v)
        outline.level = start.u + u_dv / (end.v - start.v);
    return outline;
}

/* A blend of R5.999 in a corner of R6 has an edge that never leaves the tip. Like a point, it says
 * nothing of the way round. */
static bool stays_at_tip(const fr_tracer *tracer, fr_use use) {
    const fr_edge *edge = &tracer->solid->edges.items[use.edge];
    const fr_chart *chart = tracer->chart;
    return comes_to_a_tip(chart) && is_at_tip(chart, fr_vertex_point(tracer->solid, edge->start)) &&
           is_at_tip(chart, fr_vertex_point(tracer->solid, edge->end)) &&
           is_at_tip(chart, fr_edge_point(edge, 0.5, NULL));
}

/* Which side of the plane a seam is on follows only from its neighbours, so a trace must not start
 * with one. Seams are not marked until neighbours are known, but a rim is never one. */
static int best_start(const fr_solid *solid, const fr_use *uses, int count) {
    for (int i = 0; i < count; i++) {
        const fr_edge *edge = &solid->edges.items[uses[i].edge];
        if (!fr_edge_is_point(edge) && edge->start == edge->end)
            return i;
    }
    for (int i = 0; i < count; i++) {
        const fr_edge *edge = &solid->edges.items[uses[i].edge];
        if (!fr_edge_is_point(edge) && !is_seam(edge))
            return i;
    }
    return 0;
}

fr_outline fr_trace_loop(fr_tracer *tracer, const fr_use *uses, int count) {
    const fr_solid *solid = tracer->solid;
    const fr_chart *chart = tracer->chart;
    int first_piece = tracer->pieces.count;
    int first = chart->surface.kind > FR_TORUS ? best_start(solid, uses, count) : 0;
    while (first + 1 < count && stays_at_tip(tracer, uses[first]))
        first++;
    position start = find_start(tracer, uses[first]),
             now = trace_use(tracer, uses[first], start.at);
    fr_use previous = uses[first];
    for (int i = 1; i < count; i++) {
        fr_use use = uses[(first + i) % count];
        if (fr_edge_is_point(&solid->edges.items[use.edge]) || stays_at_tip(tracer, use))
            continue;
        if (now.pole != NO_POLE || fr_use_start(solid, use) != fr_use_end(solid, previous)) {
            fr_uv from =
                continue_to(chart, now, find_start(tracer, use).at, use.edge == previous.edge);
            add_straight(tracer, now.at, from, true);
            now.at = from;
        }
        now = trace_use(tracer, use, now.at);
        previous = use;
    }
    fr_uv end = continue_to(chart, now, start.at, previous.edge == uses[first].edge);
    if (now.pole == NO_POLE && fr_chart_distance(chart, now.at, end) <= chart->tolerance)
        tracer->pieces.items[tracer->pieces.count - 1].to = end;
    else
        add_straight(tracer, now.at, end, true);
    return outline_of(chart, tracer->pieces.items + first_piece,
                      tracer->pieces.count - first_piece);
}
