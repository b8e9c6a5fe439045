/* Which way a face looks. */
#include "brep/space/index.h"

#include "base/guard.h"
#include "brep/edge.h"
#include "brep/measure.h"
#include "brep/trim.h"
#include "brep/trim/grid.h"
#include "brep/trim/region.h"
#include "geom/fit.h"

/* The angle between samples of a round edge, and samples across a freeform face. */
static const double SAMPLE_ANGLE = 0.2;
enum { GRID = 7, MOST_STOPS = 128 };

double fr_facing_limit(const fr_surface *surface) {
    /* A wall that is only approximated wavers more than one that is exact. */
    return surface->kind <= FR_TORUS ? -1e-3 : -5e-3;
}

static int stops_along(const fr_edge *edge, const fr_surface *surface) {
    const fr_curve *curve = edge->curve;
    if (curve->kind == FR_LINE)
        return surface->kind <= FR_CONE ? 1 : 4;
    if (curve->kind == FR_CIRCLE || curve->kind == FR_ELLIPSE)
        return 2 + (int)(fr_min(edge->span.high - edge->span.low, FR_TAU) / SAMPLE_ANGLE);
    int pieces = curve->kind == FR_SPLINE_CURVE ? curve->spline->basis.count : 0;
    return pieces < 16 ? 16 : pieces < MOST_STOPS ? pieces : MOST_STOPS;
}

static void add_edge_normals(fr_solid *solid, const fr_edge *edge, const fr_surface *surface,
                             fr_face_space *known) {
    int stops = stops_along(edge, surface);
    /* Just short of the ends, which may be at an apex. */
    fr_edge inner = *edge;
    inner.span = (fr_range){fr_range_at(edge->span, 1e-4), fr_range_at(edge->span, 1 - 1e-4)};
    fr_vec points[MOST_STOPS + 1];
    fr_edge_sample(&inner, stops, points);
    for (int i = 0; i <= stops; i++) {
        fr_vec normal, p = points[i];
        if (surface->kind == FR_CONE &&
            fr_length(fr_across(fr_sub(p, surface->frame.origin), surface->frame.z)) <
                100 * solid->tolerance)
            continue;
        fr_signed_distance(surface, p, &normal);
        FR_PUSH(fr_search_arena(solid), known->normals, normal);
    }
}

static int stops_on_piece(const fr_chart *chart, const fr_piece *piece) {
    enum { ON_CURVE = 4, LEAST_ON_LINE = 12, MOST_STRETCHES = 64 };
    if (piece->edge != FR_NONE)
        return ON_CURVE;
    fr_rect box = fr_piece_box(chart, piece);
    /* Along a ruling the normal swings one way, and by less than half a turn. */
    double across = (box.u.high - box.u.low) * chart->scale.u,
           up = (box.v.high - box.v.low) * chart->scale.v;
    if (fr_min(across, up) <= chart->tolerance &&
        fr_surface_is_straight(&chart->surface, across > up))
        return 1;
    int stops = 2 * (fr_grid_stretches(chart, true, box.u, MOST_STRETCHES) +
                     fr_grid_stretches(chart, false, box.v, MOST_STRETCHES));
    return stops < LEAST_ON_LINE ? LEAST_ON_LINE : stops;
}

/* Points on one parameter line cost far less together. */
static void add_line_normals(fr_solid *solid, const fr_chart *chart, bool along_u, double fixed,
                             const double *values, int count, fr_face_space *known) {
    fr_surface_jet jets[MOST_STOPS + 1];
    fr_surface_derivatives_along(&chart->surface, along_u, fixed, values, count, jets);
    double least = 1e-3 * chart->scale.u * chart->scale.v; /* else it may be at a pole */
    for (int i = 0; i < count; i++) {
        fr_vec area = fr_cross(jets[i].du, jets[i].dv);
        fr_uv at = along_u ? (fr_uv){values[i], fixed} : (fr_uv){fixed, values[i]};
        FR_PUSH(fr_search_arena(solid), known->normals,
                fr_dot(area, area) > least * least && chart->surface.kind != FR_OFFSET
                    ? fr_unit(area)
                    : fr_surface_normal(&chart->surface, at));
    }
}

static double short_of_ends(int stop, int stops) {
    return fr_clamp((double)stop / stops, 1e-4, 1 - 1e-4);
}

/* A freeform face's region knows where its edges are, which spares a search for each sample. */
static void add_piece_normals(fr_solid *solid, const fr_chart *chart, const fr_piece *piece,
                              fr_face_space *known) {
    int stops = stops_on_piece(chart, piece);
    fr_uv run = fr_xy_sub(piece->to, piece->from);
    double across = fabs(run.u) * chart->scale.u, up = fabs(run.v) * chart->scale.v;
    if (piece->edge == FR_NONE && stops <= MOST_STOPS && fr_min(across, up) <= chart->tolerance) {
        double values[MOST_STOPS + 1];
        for (int i = 0; i <= stops; i++) {
            fr_uv at = fr_uv_between(piece->from, piece->to, short_of_ends(i, stops));
            values[i] = across > up ? at.u : at.v;
        }
        add_line_normals(solid, chart, across > up, across > up ? piece->from.v : piece->from.u,
                         values, stops + 1, known);
        return;
    }
    for (int i = 0; i <= stops; i++) {
        double fraction = short_of_ends(i, stops);
        fr_uv at = fr_uv_between(piece->from, piece->to, fraction);
        if (piece->edge != FR_NONE && i > 0 && i < stops) {
            double t = fr_range_at((fr_range){piece->t_from, piece->t_to}, fraction);
            at = fr_chart_project(chart, fr_curve_point(solid->edges.items[piece->edge].curve, t),
                                  at);
        }
        FR_PUSH(fr_search_arena(solid), known->normals, fr_surface_normal(&chart->surface, at));
    }
}

static fr_uv inner_place(const fr_region *region, int index) {
    fr_rect bounds = fr_region_rough_bounds(region);
    int column = index / GRID, row = index % GRID;
    return (fr_uv){fr_range_at(bounds.u, (column + 0.5) / GRID),
                   fr_range_at(bounds.v, (row + 0.5) / GRID)};
}

static void add_inner_normals(fr_solid *solid, const fr_region *region, fr_face_space *known) {
    double rows[GRID];
    for (int i = 0; i < GRID; i++)
        rows[i] = inner_place(region, i).v;
    for (int i = 0; i < GRID; i++)
        add_line_normals(solid, &region->chart, false, inner_place(region, i * GRID).u, rows, GRID,
                         known);
    known->inner_normals = GRID * GRID;
}

/* Few inner samples ever decide anything, so only then is it asked whether the face has them. */
static bool is_on_face(fr_solid *solid, fr_index face, fr_face_space *known, int sample) {
    int inner = sample - (known->normals.count - known->inner_normals);
    if (inner < 0 || known->inner_on_face >> inner & 1)
        return true;
    if (!fr_face_covers(solid, face, inner_place(fr_face_region(solid, face), inner))) {
        known->normals.items[sample] = (fr_vec){0, 0, 0};
        return false;
    }
    known->inner_on_face |= (uint64_t)1 << inner;
    return true;
}

static bool sample_round_face(fr_solid *solid, fr_index face, int batch, fr_face_space *known) {
    fr_slice uses = fr_face_uses(solid, face);
    if (batch >= uses.count)
        return false;
    const fr_edge *edge = &solid->edges.items[solid->uses.items[uses.first + batch].edge];
    if (edge->span.low < edge->span.high)
        add_edge_normals(solid, edge, solid->faces.items[face].surface, known);
    return true;
}

/* Along rulings, the normals lie between those at their ends. */
static bool sample_freeform_face(fr_solid *solid, fr_index face, int batch, fr_face_space *known) {
    const fr_region *region = fr_face_region(solid, face);
    if (batch < region->count && !region->pieces[batch].seam)
        add_piece_normals(solid, &region->chart, &region->pieces[batch], known);
    else if (batch == region->count && batch > 0 && !fr_surface_is_ruled(&region->chart.surface))
        add_inner_normals(solid, region, known);
    return batch <= region->count;
}

/* Samples one more stretch of the border, and at last the inside. False when nothing is left. */
static bool sample_more_normals(fr_solid *solid, fr_index face, fr_face_space *known) {
    fr_checkpoint();
    bool more = solid->faces.items[face].surface->kind <= FR_TORUS
                    ? sample_round_face(solid, face, known->normal_batches, known)
                    : sample_freeform_face(solid, face, known->normal_batches, known);
    known->normal_batches += more;
    return more;
}

static bool has_normal_below(fr_solid *solid, fr_index face, fr_vec direction, double limit) {
    fr_space_of(solid);
    fr_face_space *known = fr_face_space_of(solid, face);
    if (fr_distance_squared(known->faced, direction) == 0)
        return false;
    int next = 0;
    do {
        for (; next < known->normals.count; next++)
            if (fr_dot(known->normals.items[next], direction) < limit &&
                is_on_face(solid, face, known, next))
                return true;
    } while (sample_more_normals(solid, face, known));
    known->faced = direction;
    return false;
}

/* Whether a sphere or torus has a point between its edges whose natural normal is this one. */
static bool covers_normal(fr_solid *solid, fr_index face, fr_vec normal) {
    const fr_surface *surface = solid->faces.items[face].surface;
    fr_vec local = fr_direction_to_local(&surface->frame, normal);
    double outward = sqrt(local.x * local.x + local.y * local.y), rise = fr_atan2(local.z, outward);
    fr_range u, v;
    double turn = fr_atan2(local.y, local.x);
    if (outward <= 1e-9 && surface->kind == FR_TORUS) { /* a whole ring has that normal */
        fr_face_uv_bounds(solid, face, &u, &v);
        turn = fr_range_at(u, 0.5);
    }
    fr_surface_domain(surface, &u, &v);
    bool closed = fr_surface_periods(surface).v > 0;
    const fr_uv places[] = {{turn, rise}, {turn + FR_PI, fr_wrap_near(FR_PI - rise, 0, FR_TAU)}};
    for (int i = 0; i < FR_COUNT(places); i++)
        if ((closed || fabs(places[i].v) <= v.high) && fr_face_covers(solid, face, places[i]))
            return true;
    return false;
}

bool fr_face_looks_away(fr_solid *solid, fr_index index, fr_vec direction) {
    const fr_face *face = &solid->faces.items[index];
    const fr_surface *surface = face->surface;
    double limit = fr_facing_limit(surface);
    if (face->reversed) /* from here on, normals are the natural ones */
        direction = fr_negate(direction);
    double axial = fr_dot(surface->frame.z, direction);
    if (surface->kind == FR_PLANE)
        return axial < limit;
    if (surface->kind == FR_UNSUPPORTED)
        return true;
    if (surface->kind <= FR_CONE || surface->kind == FR_EXTRUSION) {
        double mean = 0, swing = fr_length(fr_across(direction, surface->frame.z));
        if (surface->kind == FR_CONE) {
            fr_uv tilt = fr_unit_at(surface->angle);
            mean = -tilt.v * axial;
            swing *= tilt.u;
        }
        if (mean - swing >= limit || mean + swing < limit)
            return mean + swing < limit;
    }
    if (surface->kind == FR_CYLINDER) { /* whose normal follows from how far round it reaches */
        fr_vec back = fr_negate(fr_across(direction, surface->frame.z)), way = fr_unit(back);
        double beyond_axis = -limit * surface->radius / fr_length(back);
        return fr_face_passes(solid, index, way, fr_dot(surface->frame.origin, way) + beyond_axis);
    }
    if (has_normal_below(solid, index, direction, limit))
        return true;
    return (surface->kind == FR_SPHERE || surface->kind == FR_TORUS) &&
           covers_normal(solid, index, fr_negate(direction));
}
