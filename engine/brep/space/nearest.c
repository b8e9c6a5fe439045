/* Nearest points, and the distance between faces. */
#include "brep/space/index.h"

#include "base/guard.h"
#include "brep/edge.h"
#include "brep/trim.h"

/* ---- From a point */

typedef struct {
    fr_solid *solid;
    fr_index face;
    fr_vec target;
    fr_probe probe; /* its reach is the distance to the nearest point */
    fr_vec nearest;
    bool found;
} point_search;

static point_search begin_search(fr_solid *solid, fr_index face, fr_vec p, double reach) {
    fr_box box = fr_space_point_box(fr_space_of(solid), p);
    return (point_search){solid, face, p, fr_probe_growing(box, 0, reach), p, false};
}

static bool improves(const point_search *search, fr_vec point) {
    return fr_distance(point, search->target) <= search->probe.reach.high;
}

static void take(point_search *search, fr_vec point) {
    search->nearest = point;
    search->probe.reach.high = fr_distance(point, search->target);
    search->found = true;
}

static bool try_edge(void *context, fr_use use) {
    point_search *search = context;
    const fr_edge *edge = &search->solid->edges.items[use.edge];
    double t = fr_curve_invert_within(edge->curve, edge->span, search->target);
    fr_vec point = fr_curve_point(edge->curve, t);
    if (improves(search, point))
        take(search, point);
    return false;
}

static bool try_cell(void *context, fr_range u, fr_range v) {
    point_search *search = context;
    const fr_surface *surface = search->solid->faces.items[search->face].surface;
    fr_uv middle = {fr_range_at(u, 0.5), fr_range_at(v, 0.5)};
    double distance;
    fr_uv at = fr_surface_descend_measuring(surface, search->target, middle, u, v, &distance);
    /* A foot that gains nothing is mostly on an edge, where covering is slowest to decide. */
    if (distance < search->probe.reach.high - search->solid->tolerance / 100 &&
        fr_face_covers(search->solid, search->face, at))
        take(search, fr_surface_point(surface, at));
    return false;
}

double fr_face_edge_distance(fr_solid *solid, fr_index face, fr_vec p, double reach) {
    point_search search = begin_search(solid, face, p, reach);
    fr_search_face_edges(solid, face, &search.probe, try_edge, &search);
    return search.found ? search.probe.reach.high : INFINITY;
}

fr_vec fr_face_nearest(fr_solid *solid, fr_index face, fr_vec p) {
    const fr_surface *surface = solid->faces.items[face].surface;
    bool supported = surface->kind != FR_UNSUPPORTED;
    fr_uv at = supported ? fr_surface_invert(surface, p) : (fr_uv){0, 0};
    if (supported && fr_face_covers(solid, face, at))
        return fr_surface_point(surface, at);
    point_search search = begin_search(solid, face, p, INFINITY);
    fr_search_face_edges(solid, face, &search.probe, try_edge, &search);
    /* An elementary surface has one foot for each point; any other may have more. */
    if (supported && surface->kind > FR_TORUS)
        fr_search_face_cells(solid, face, &search.probe, try_cell, &search);
    return search.found || !supported ? search.nearest : fr_surface_point(surface, at);
}

/* ---- Between faces */

typedef struct {
    fr_solid *solid;
    fr_index from, to;
    fr_probe probe; /* round the face `to`, and reaching to just short of the least distance */
    double least;
    double floor; /* no two points can be closer */
} gap_search;

static void take_gap(gap_search *search, double distance) {
    search->least = fr_min(search->least, distance);
    search->probe.reach.high = search->least - search->solid->tolerance / 100;
}

static bool is_settled(const gap_search *search) {
    return search->probe.reach.high <= search->floor;
}

/* The nearest point of the face `to`. Its cells find that far sooner than a search of all its
 * surface does, which on a helix has a foot in every turn. */
static fr_vec foot_of(const gap_search *gap, fr_vec p) {
    fr_surface_kind kind = gap->solid->faces.items[gap->to].surface->kind;
    if (kind != FR_SPLINE_SURFACE)
        return fr_face_nearest(gap->solid, gap->to, p);
    point_search search = begin_search(gap->solid, gap->to, p, INFINITY);
    fr_search_face_edges(gap->solid, gap->to, &search.probe, try_edge, &search);
    fr_search_face_cells(gap->solid, gap->to, &search.probe, try_cell, &search);
    return search.found ? search.nearest : fr_face_nearest(gap->solid, gap->to, p);
}

typedef struct {
    double t, distance, slope; /* the slope has the sign of the distance's derivative */
    fr_vec point;
} sounding;

static sounding sound(gap_search *search, const fr_curve *curve, double t) {
    fr_vec jet[2];
    fr_curve_derivatives(curve, t, 1, jet);
    fr_vec gap = fr_sub(jet[0], foot_of(search, jet[0]));
    take_gap(search, fr_length(gap));
    return (sounding){t, fr_length(gap), fr_dot(gap, jet[1]), jet[0]};
}

/* Closes in on the low point between a falling and a rising sounding. */
static void settle_between(gap_search *search, const fr_curve *curve, sounding a, sounding b) {
    for (int i = 0; i < 40 && a.slope < 0 && b.slope > 0; i++) {
        double most_gain = fr_min(-a.slope / a.distance, b.slope / b.distance) * (b.t - a.t);
        if (!(most_gain > 1e-10))
            return;
        double fraction = i % 2 ? 0.5 : fr_clamp(a.slope / (a.slope - b.slope), 0.01, 0.99);
        sounding middle = sound(search, curve, a.t + fraction * (b.t - a.t));
        *(middle.slope < 0 ? &a : &b) = middle;
    }
}

/* The distance changes no faster than the point moves, which rules out most stretches. */
static void search_between(gap_search *search, const fr_curve *curve, sounding a, sounding b,
                           int halvings) {
    double bound = (a.distance + b.distance - 1.1 * fr_distance(a.point, b.point)) / 2;
    if (bound >= search->least || is_settled(search))
        return;
    if (halvings == 0) {
        settle_between(search, curve, a, b);
        return;
    }
    sounding middle = sound(search, curve, (a.t + b.t) / 2);
    search_between(search, curve, a, middle, halvings - 1);
    search_between(search, curve, middle, b, halvings - 1);
}

static bool walk_edge(void *context, fr_use use) {
    gap_search *search = context;
    const fr_edge *edge = &search->solid->edges.items[use.edge];
    fr_breaks breaks = fr_edge_breaks(search->solid, edge);
    sounding before = sound(search, edge->curve, edge->span.low);
    for (int i = 1; i <= breaks.steps; i++) {
        fr_checkpoint();
        sounding next = sound(search, edge->curve, fr_break_at(&breaks, i));
        search_between(search, edge->curve, before, next, breaks.steps > 3 ? 1 : 3);
        before = next;
    }
    return is_settled(search);
}

static double gap_from(gap_search *search, fr_uv at, fr_vec *foot) {
    fr_vec point = fr_surface_point(search->solid->faces.items[search->from].surface, at);
    *foot = foot_of(search, point);
    return fr_distance(point, *foot);
}

static fr_uv stepped_within(fr_uv at, fr_uv step, fr_range u, fr_range v) {
    return (fr_uv){fr_clamp(at.u + step.u, u.low, u.high), fr_clamp(at.v + step.v, v.low, v.high)};
}

static double cell_radius(const fr_surface *surface, fr_range u, fr_range v) {
    fr_vec middle = fr_surface_point(surface, (fr_uv){fr_range_at(u, 0.5), fr_range_at(v, 0.5)});
    double radius = 0;
    for (int i = 0; i < 4; i++) {
        fr_uv corner = {i & 1 ? u.high : u.low, i & 2 ? v.high : v.low};
        radius = fr_max(radius, fr_distance(middle, fr_surface_point(surface, corner)));
    }
    return 1.1 * radius;
}

/* Bounces between the cell and the other face, lengthening each step for as long as that gains. */
static bool walk_cell(void *context, fr_range u, fr_range v) {
    gap_search *search = context;
    const fr_surface *surface = search->solid->faces.items[search->from].surface;
    fr_uv at = {fr_range_at(u, 0.5), fr_range_at(v, 0.5)};
    fr_vec foot;
    double distance = gap_from(search, at, &foot);
    if (distance - cell_radius(surface, u, v) >= search->least)
        return false;
    for (int bounce = 0; bounce < 60; bounce++) {
        fr_uv start = at, landing = fr_surface_descend(surface, foot, at, u, v);
        fr_uv step = {landing.u - at.u, landing.v - at.v};
        double before = distance;
        for (int stretch = 0; stretch < 8; stretch++, step = (fr_uv){3 * step.u, 3 * step.v}) {
            fr_vec next_foot;
            fr_uv next = stepped_within(start, step, u, v);
            double next_distance = gap_from(search, next, &next_foot);
            if (!(next_distance < distance))
                break;
            at = next;
            foot = next_foot;
            distance = next_distance;
        }
        /* Gains shrink, so a walk that is far behind the best will not catch up. */
        if (!(before - distance > 1e-10 && distance - 20 * (before - distance) < search->least))
            break;
    }
    if (distance < search->least && fr_face_covers(search->solid, search->from, at))
        take_gap(search, distance);
    return is_settled(search);
}

static void aim(gap_search *search, fr_index from, fr_index to) {
    search->from = from;
    search->to = to;
    search->probe = fr_probe_growing(fr_space_of(search->solid)->face_boxes[to], 0, INFINITY);
    take_gap(search, INFINITY);
}

/* The gap between two planes that are parallel, or two cylinders that are; else zero. */
static double gap_of_surfaces(const fr_surface *a, const fr_surface *b) {
    if (a->kind != b->kind || a->kind > FR_CYLINDER ||
        fr_length(fr_cross(a->frame.z, b->frame.z)) > 1e-10)
        return 0;
    fr_vec between = fr_sub(b->frame.origin, a->frame.origin);
    if (a->kind == FR_PLANE)
        return fabs(fr_dot(between, a->frame.z));
    double apart = fr_length(fr_across(between, a->frame.z));
    return fr_max(0, fr_max(apart - a->radius - b->radius, fabs(a->radius - b->radius) - apart));
}

static bool is_ruled(fr_surface_kind kind) { return kind <= FR_CONE || kind == FR_EXTRUSION; }

/* Whether the nearest points may lie inside both faces, and on no edge. Against a plane, those of
 * a ruled surface slide along a ruling to an edge, unless it ends at an apex. */
static bool may_be_nearest_inside(fr_surface_kind curved, fr_surface_kind other) {
    if (curved == FR_PLANE || curved == FR_UNSUPPORTED)
        return false;
    return other != FR_PLANE || !is_ruled(curved) || curved == FR_CONE;
}

/* Looks no further than the range's high end, and no longer once it is down to its low one. */
static double distance_within(fr_solid *solid, fr_index a, fr_index b, fr_range range) {
    if (a == b)
        return 0;
    /* Start from the face with fewer edges; its answer rules out most of the other's. */
    int uses_a = fr_face_uses(solid, a).count, uses_b = fr_face_uses(solid, b).count;
    bool swap = uses_a != uses_b ? uses_b < uses_a : b < a;
    fr_index faces[2] = {swap ? b : a, swap ? a : b};
    const fr_surface *surfaces[2] = {solid->faces.items[faces[0]].surface,
                                     solid->faces.items[faces[1]].surface};
    gap_search search = {.solid = solid,
                         .least = range.high,
                         .floor = fr_max(range.low, gap_of_surfaces(surfaces[0], surfaces[1]))};
    for (int i = 0; i < 2; i++) {
        aim(&search, faces[i], faces[!i]);
        if (fr_search_face_edges(solid, faces[i], &search.probe, walk_edge, &search))
            break;
    }
    for (int i = 0; i < 2 && !is_settled(&search); i++) {
        aim(&search, faces[i], faces[!i]);
        if (may_be_nearest_inside(surfaces[i]->kind, surfaces[!i]->kind))
            fr_search_face_cells(solid, faces[i], &search.probe, walk_cell, &search);
    }
    return search.least > solid->tolerance ? search.least : 0;
}

double fr_faces_distance(fr_solid *solid, fr_index a, fr_index b) {
    return distance_within(solid, a, b, (fr_range){0, INFINITY});
}

static fr_vec corner_of(const fr_solid *solid, fr_slice uses) {
    return fr_vertex_point(solid, fr_use_start(solid, solid->uses.items[uses.first]));
}

bool fr_faces_are_within(fr_solid *solid, fr_index a, fr_index b, double reach) {
    fr_slice uses = fr_face_uses(solid, a), others = fr_face_uses(solid, b);
    if (uses.count > 0 && others.count > 0 &&
        fr_distance(corner_of(solid, uses), corner_of(solid, others)) <= reach)
        return true;
    fr_range range = {reach - solid->tolerance, reach + solid->tolerance};
    return distance_within(solid, a, b, range) <= reach;
}
