#include "brep/trim.h"
#include "base/guard.h"
#include "brep/measure.h"
#include "brep/trim/region.h"

/* A face that touches an apex covers it whatever u is. */
static bool is_at_covered_pole(const fr_region *region, fr_uv at) {
    const fr_chart *chart = &region->chart;
    if ((chart->surface.kind != FR_CONE && chart->surface.kind != FR_TORUS) || chart->period.v > 0)
        return false;
    double near = chart->tolerance / chart->scale.v;
    for (int i = 0; i < 2; i++) {
        double pole = i ? chart->v.high : chart->v.low;
        for (int k = 0; fabs(at.v - pole) <= near && k < region->count; k++)
            if (fabs(region->pieces[k].from.v - pole) <= near)
                return true;
    }
    return false;
}

bool fr_face_covers(fr_solid *solid, fr_index face, fr_uv at) {
    fr_region *region = fr_face_region(solid, face);
    const fr_surface *surface = solid->faces.items[face].surface;
    if (surface->kind == FR_SPHERE)
        at = fr_chart_locate(&region->chart, fr_surface_point(surface, at));
    at = fr_chart_own_period(&region->chart, at);
    return fr_region_covers(solid, region, at) || is_at_covered_pole(region, at);
}

static double excess(fr_range inner, fr_range outer) {
    return fr_max(outer.low - inner.low, inner.high - outer.high);
}

/* Grows the box to hold the curve of a piece whose ends it holds already. */
static void hold_curve(const fr_solid *solid, const fr_chart *chart, const fr_piece *piece,
                       int depth, fr_rect *box) {
    enum { DEEPEST_SPLIT = 12 };
    if (piece->edge == FR_NONE || depth == DEEPEST_SPLIT)
        return;
    fr_rect own = fr_chart_within_domain(chart, fr_piece_box(chart, piece));
    if (excess(own.u, box->u) * chart->scale.u <= chart->tolerance &&
        excess(own.v, box->v) * chart->scale.v <= chart->tolerance)
        return;
    fr_piece halves[2];
    fr_piece_split(solid, chart, piece, halves);
    fr_uv middle = halves[0].to, expected = fr_uv_between(piece->from, piece->to, 0.5);
    *box = fr_rect_with(*box, middle);
    /* An edge that runs along a side of the box would be split for ever. */
    bool may_u = excess(own.u, box->u) > 0 &&
                 fabs(middle.u - expected.u) * chart->scale.u > chart->tolerance / 4;
    bool may_v = excess(own.v, box->v) > 0 &&
                 fabs(middle.v - expected.v) * chart->scale.v > chart->tolerance / 4;
    for (int i = 0; i < 2 && (may_u || may_v); i++)
        hold_curve(solid, chart, &halves[i], depth + 1, box);
}

static fr_range within_period(fr_range range, double period) {
    if (period > 0 && range.high - range.low > period)
        range.high = range.low + period;
    return range;
}

static fr_rect tight_bounds(const fr_solid *solid, const fr_region *region) {
    fr_rect box = fr_rect_empty();
    for (int i = 0; i < region->count; i++) {
        const fr_piece *piece = &region->pieces[i];
        box = fr_rect_with(fr_rect_with(box, piece->from), piece->to);
    }
    for (int i = 0; i < region->count; i++) {
        fr_checkpoint();
        hold_curve(solid, &region->chart, &region->pieces[i], 0, &box);
    }
    return (fr_rect){within_period(box.u, region->chart.period.u),
                     within_period(box.v, region->chart.period.v)};
}

static fr_range extent_from(fr_solid *solid, fr_index face, fr_vec origin, fr_vec direction) {
    fr_range extent = fr_face_extent(solid, face, direction);
    double offset = fr_dot(origin, direction);
    return (fr_range){extent.low - offset, extent.high - offset};
}

/* The region of a sphere is in another frame, so this goes by extents. */
static fr_rect sphere_bounds(fr_solid *solid, fr_index face) {
    const fr_surface *sphere = solid->faces.items[face].surface;
    const fr_frame *frame = &sphere->frame;
    fr_range height = extent_from(solid, face, frame->origin, frame->z);
    fr_rect box = {{0, FR_TAU},
                   {asin(fr_clamp(height.low / sphere->radius, -1, 1)),
                    asin(fr_clamp(height.high / sphere->radius, -1, 1))}};
    fr_vec centre = fr_to_local(frame, fr_face_centroid(solid, face));
    double u = fr_atan2(centre.y, centre.x);
    fr_vec toward = fr_spoke(frame, u);
    double nearest = extent_from(solid, face, frame->origin, toward).low;
    if (nearest > solid->tolerance) {
        fr_range side = extent_from(solid, face, frame->origin, fr_cross(frame->z, toward));
        box.u = (fr_range){u + fr_atan2(fr_min(side.low, 0), nearest),
                           u + fr_atan2(fr_max(side.high, 0), nearest)};
    }
    return box;
}

static fr_rect find_bounds(fr_solid *solid, fr_index face, const fr_region *region) {
    const fr_surface *surface = solid->faces.items[face].surface;
    const fr_frame *frame = &surface->frame;
    if (region->count == 0)
        return (fr_rect){{0, 0}, {0, 0}};
    if (surface->kind == FR_PLANE)
        return (fr_rect){extent_from(solid, face, frame->origin, frame->x),
                         extent_from(solid, face, frame->origin, frame->y)};
    return surface->kind == FR_SPHERE ? sphere_bounds(solid, face) : tight_bounds(solid, region);
}

void fr_face_uv_bounds(fr_solid *solid, fr_index face, fr_range *u, fr_range *v) {
    fr_region *region = fr_face_region(solid, face);
    if (!region->tight_bounds) {
        fr_rect *box = FR_NEW(region->arena, fr_rect, 1);
        *box = find_bounds(solid, face, region);
        region->tight_bounds = box;
    }
    *u = region->tight_bounds->u;
    *v = region->tight_bounds->v;
}

void fr_face_rough_uv_bounds(fr_solid *solid, fr_index face, fr_range *u, fr_range *v) {
    if (solid->faces.items[face].surface->kind != FR_SPLINE_SURFACE) {
        fr_face_uv_bounds(solid, face, u, v);
        return;
    }
    fr_rect bounds = fr_region_rough_bounds(fr_face_region(solid, face));
    *u = bounds.u;
    *v = bounds.v;
}

/* The search for an inner point. Candidates come from the centroid and the edges, never from the
 * surface's frame, and a later one must be clearly better, so that rounding does not choose. */
typedef struct {
    fr_solid *solid;
    fr_index face;
    fr_region *region;
    double enough; /* a clearance that ends the search */
    double clearance;
    fr_vec best;
} inner_search;

static void consider(inner_search *s, fr_uv at) {
    if (!fr_region_covers(s->solid, s->region, at))
        return;
    double clearance = fr_region_clearance(s->solid, s->region, at, 2 * s->enough);
    if (clearance > 1.07 * s->clearance) {
        s->clearance = clearance;
        s->best = fr_surface_point(&s->region->chart.surface, at);
    }
}

static void consider_beside(inner_search *s, fr_use use, double distance) {
    const fr_edge *edge = &s->solid->edges.items[use.edge];
    if (fr_edge_is_point(edge))
        return;
    fr_vec tangent, point = fr_edge_point(edge, 0.5, &tangent);
    fr_vec inward = fr_cross(fr_face_normal(s->solid, s->face, point), tangent);
    point = fr_along(point, inward, use.forward ? distance : -distance);
    consider(s, fr_chart_locate(&s->region->chart, point));
}

static fr_vec find_inner_point(fr_solid *solid, fr_index face, fr_region *region) {
    enum { MOST_EDGES = 12, HALVINGS = 12 };
    fr_vec centroid = fr_face_centroid(solid, face);
    if (region->count == 0)
        return centroid;
    fr_slice slice = fr_face_uses(solid, face);
    const fr_piece *first = &region->pieces[0];
    if (slice.count == 0)
        return fr_surface_point(
            &region->chart.surface,
            fr_uv_between(first->from, region->pieces[region->count - 1].from, 0.5));
    const fr_use *uses = solid->uses.items + slice.first;
    double perimeter = solid->tolerance;
    for (int i = 0; i < slice.count; i++)
        perimeter += fr_edge_rough_length(&solid->edges.items[uses[i].edge]);
    /* Half the width of a strip, and half the radius of a disc. */
    double depth = fr_min(fr_face_area(solid, face) / perimeter, solid->size / 4);
    inner_search s = {solid,        face, region,
                      0.61 * depth, 0,    fr_surface_point(&region->chart.surface, first->from)};
    /* The centroid of a round face may be on its axis, with no one nearest point. */
    fr_uv at = fr_chart_locate(&region->chart, centroid);
    if (fr_distance(fr_surface_point(&region->chart.surface, at), centroid) < depth / 2 &&
        !solid->loops.items[solid->faces.items[face].loops.first].winds)
        consider(&s, at);
    int stride = 1 + (slice.count - 1) / MOST_EDGES;
    for (int halving = 0; halving < HALVINGS; halving++) {
        double distance = depth / (1 << halving);
        for (int i = 0; i < slice.count && s.clearance < fr_min(s.enough, distance); i += stride)
            consider_beside(&s, uses[i], distance);
    }
    return s.best;
}

fr_vec fr_face_inner_point(fr_solid *solid, fr_index face) {
    fr_region *region = fr_face_region(solid, face);
    if (!region->inner_point) {
        fr_vec *point = FR_NEW(region->arena, fr_vec, 1);
        *point = find_inner_point(solid, face, region);
        region->inner_point = point;
    }
    return *region->inner_point;
}
