#include "brep/trim/chart.h"

/* The cosine of the least angle between a direction's line and the edges, seen from the centre. */
static double nearness_to_edges(const fr_solid *solid, const fr_surface *sphere, fr_vec axis,
                                const fr_use *uses, int count) {
    double centre = fr_dot(sphere->frame.origin, axis), reach = 0;
    for (int i = 0; i < count; i++) {
        const fr_edge *edge = &solid->edges.items[uses[i].edge];
        fr_range extent = fr_curve_extent(edge->curve, edge->span, axis);
        reach = fr_max(reach, fr_max(extent.high - centre, centre - extent.low));
    }
    return reach / sphere->radius;
}

static void turn_poles_clear(const fr_solid *solid, fr_surface *sphere, const fr_use *uses,
                             int count) {
    static const fr_vec candidates[] = {{0, 0, 1},  {0, 1, 0},  {1, 1, 1}, {1, -1, 1}, {-1, 1, 1},
                                        {1, 1, -1}, {1, 0, 0},  {1, 2, 4}, {4, -1, 2}, {-2, 4, 1},
                                        {3, 1, -5}, {-5, 3, 2}, {2, -6, 3}};
    const double clear = 0.95;
    fr_vec best = sphere->frame.z;
    double least = INFINITY;
    for (int i = 0; i < FR_COUNT(candidates) && least > clear; i++) {
        fr_vec axis = fr_direction_to_world(&sphere->frame, fr_unit(candidates[i]));
        double nearness = nearness_to_edges(solid, sphere, axis, uses, count);
        if (nearness < least) {
            least = nearness;
            best = axis;
        }
    }
    sphere->frame = fr_frame_make(sphere->frame.origin, best, sphere->frame.x);
}

static double widest_radius(const fr_solid *solid, const fr_frame *frame, const fr_use *uses,
                            int count) {
    double radius = 0;
    for (int i = 0; i < count; i++) {
        fr_vec p = fr_vertex_point(solid, fr_use_start(solid, uses[i]));
        radius = fr_max(radius, fr_length(fr_across(fr_sub(p, frame->origin), frame->z)));
    }
    return radius > solid->tolerance ? radius : solid->size;
}

/* A tube that reaches the axis ends there, in two poles. */
static void set_up_torus(fr_chart *chart) {
    const fr_surface *torus = &chart->surface;
    chart->scale = (fr_uv){torus->radius + torus->minor, torus->minor};
    if (torus->radius > torus->minor + chart->tolerance) {
        chart->v = (fr_range){-FR_PI, FR_PI};
        chart->period.v = FR_TAU;
    } else {
        double pole = acos(fr_clamp(-torus->radius / torus->minor, -1, 1));
        chart->v = (fr_range){-pole, pole};
        chart->profile_period = FR_TAU;
    }
}

static double share_of(fr_range range, double fraction) {
    double width = range.high - range.low;
    return isfinite(width) ? range.low + fraction * width
                           : fr_clamp(fraction, range.low, range.high);
}

static fr_vec profile_spoke(const fr_surface *revolution, double v) {
    fr_vec offset = fr_sub(fr_curve_point(revolution->curve, v), revolution->frame.origin);
    return fr_across(offset, revolution->frame.z);
}

/* Where the profile first crosses the axis on the way from one parameter to another, if it does. */
static bool find_axis_crossing(const fr_chart *chart, double from, double to, double *out) {
    enum { STEPS = 24, HALVINGS = 50 };
    fr_vec side = fr_unit(profile_spoke(&chart->surface, from));
    double step = (to - from) / STEPS;
    for (int i = 0; i < STEPS; i++) {
        double v = from + i * step;
        if (fr_dot(profile_spoke(&chart->surface, v + step), side) >= -chart->tolerance)
            continue;
        for (int halving = 1; halving <= HALVINGS; halving++)
            if (fr_dot(profile_spoke(&chart->surface, v + ldexp(step, -halving)), side) > 0)
                v += ldexp(step, -halving);
        *out = v;
        return fr_length(profile_spoke(&chart->surface, v)) <= chart->tolerance;
    }
    return false;
}

/* A profile that crosses its axis, as a whole ellipse does, sweeps two sheets that meet in poles.
 * The face is on the one that holds its edges or, with none, the start of the profile. */
static void keep_to_one_sheet(fr_chart *chart, const fr_edge *edge) {
    if (!isfinite(chart->v.high - chart->v.low))
        return;
    double inside = edge ? fr_surface_invert(&chart->surface, fr_edge_point(edge, 0.5, NULL)).v
                         : fr_range_at(chart->v, 0.01);
    double period = chart->period.v, pole;
    fr_range sheet = period > 0 ? (fr_range){inside - period, inside + period} : chart->v;
    if (find_axis_crossing(chart, inside, sheet.low, &pole))
        sheet.low = pole;
    if (find_axis_crossing(chart, inside, sheet.high, &pole))
        sheet.high = pole;
    if (period == 0 || sheet.high - sheet.low < period) {
        chart->v = sheet;
        chart->profile_period = period;
        chart->period.v = 0;
    }
}

static void set_up_freeform(fr_chart *chart, const fr_edge *edge) {
    fr_surface_domain(&chart->surface, &chart->u, &chart->v);
    chart->period = fr_surface_periods(&chart->surface);
    if (chart->surface.kind == FR_REVOLUTION)
        keep_to_one_sheet(chart, edge);
    chart->scale = (fr_uv){0, 0};
    for (int i = 0; i < 2; i++) {
        fr_uv at = {share_of(chart->u, 0.3 + 0.4 * i), share_of(chart->v, 0.3 + 0.4 * i)};
        fr_surface_jet jet = fr_surface_derivatives(&chart->surface, at);
        chart->scale.u += fr_length(jet.du) / 2;
        chart->scale.v += fr_length(jet.dv) / 2;
    }
}

fr_chart fr_chart_make(const fr_solid *solid, fr_index face, const fr_use *uses, int count) {
    const fr_face *f = &solid->faces.items[face];
    const fr_range endless = {-INFINITY, INFINITY};
    fr_chart chart = {.surface = *f->surface,
                      .u = {0, FR_TAU},
                      .v = endless,
                      .period = {FR_TAU, 0},
                      .scale = {f->surface->radius, 1},
                      .sense = f->reversed ? -1 : 1,
                      .tolerance = solid->tolerance};
    fr_surface *surface = &chart.surface;
    switch (surface->kind) {
    case FR_PLANE:
        chart.u = endless;
        chart.period.u = 0;
        chart.scale.u = 1;
        break;
    case FR_CYLINDER:
        break;
    case FR_CONE:
        chart.v.low = -surface->radius / fr_tan(surface->angle);
        chart.scale =
            (fr_uv){widest_radius(solid, &surface->frame, uses, count), 1 / cos(surface->angle)};
        break;
    case FR_SPHERE:
        turn_poles_clear(solid, surface, uses, count);
        chart.v = (fr_range){-FR_PI / 2, FR_PI / 2};
        chart.scale.v = surface->radius;
        break;
    case FR_TORUS:
        set_up_torus(&chart);
        break;
    default:
        set_up_freeform(&chart, count ? &solid->edges.items[uses[0].edge] : NULL);
    }
    chart.scale = (fr_uv){fr_max(chart.scale.u, 1e-12), fr_max(chart.scale.v, 1e-12)};
    return chart;
}

static fr_uv project_elementary(const fr_chart *chart, fr_vec point, fr_uv start) {
    const fr_surface *surface = &chart->surface;
    fr_vec p = fr_to_local(&surface->frame, point);
    if (surface->kind == FR_PLANE)
        return (fr_uv){p.x, p.y};
    double u = fr_wrap_near(fr_atan2(p.y, p.x), start.u, FR_TAU);
    if (surface->kind == FR_CYLINDER)
        return (fr_uv){u, p.z};
    double across = sqrt(p.x * p.x + p.y * p.y);
    if (surface->kind == FR_CONE) {
        double cosine = 1 / chart->scale.v, sine = sqrt(1 - cosine * cosine);
        return (fr_uv){u, cosine * (p.z * cosine + (across - surface->radius) * sine)};
    }
    if (surface->kind == FR_SPHERE)
        return (fr_uv){u, fr_atan2(p.z, across)};
    double v = fr_atan2(p.z, across - surface->radius);
    if (chart->period.v > 0)
        return (fr_uv){u, fr_wrap_near(v, start.v, FR_TAU)};
    /* Where the tube just touches the axis, both poles are one point. */
    if (fabs(v) > FR_PI - 1e-3)
        v = copysign(v, start.v);
    return (fr_uv){u, fr_clamp(v, chart->v.low, chart->v.high)};
}

fr_uv fr_chart_locate(const fr_chart *chart, fr_vec p) {
    if (chart->surface.kind <= FR_TORUS)
        return project_elementary(chart, p, (fr_uv){0, 0});
    return fr_chart_own_period(chart,
                               fr_surface_invert_within(&chart->surface, p, chart->tolerance));
}

static fr_range search_range(fr_range domain, double period, double start) {
    return period > 0 ? (fr_range){start - period / 2, start + period / 2} : domain;
}

fr_uv fr_chart_project_freeform(const fr_chart *chart, fr_vec p, fr_uv start, double *distance) {
    /* Edges mostly run along the border of a spline, where a general search looks further. */
    fr_uv at = fr_surface_descend_measuring(
        &chart->surface, p, start, search_range(chart->u, chart->period.u, start.u),
        search_range(chart->v, chart->period.v, start.v), distance);
    if (*distance <= 30 * chart->tolerance)
        return at;
    at = fr_chart_own_period(chart, fr_surface_invert_near(&chart->surface, p, start));
    *distance = fr_distance(fr_surface_point(&chart->surface, at), p);
    return at;
}

fr_uv fr_chart_project(const fr_chart *chart, fr_vec p, fr_uv start) {
    double distance;
    return chart->surface.kind <= FR_TORUS ? project_elementary(chart, p, start)
                                           : fr_chart_project_freeform(chart, p, start, &distance);
}

void fr_piece_split(const fr_solid *solid, const fr_chart *chart, const fr_piece *piece,
                    fr_piece halves[2]) {
    double t = (piece->t_from + piece->t_to) / 2;
    fr_vec point = fr_curve_point(solid->edges.items[piece->edge].curve, t);
    fr_uv middle = fr_uv_between(piece->from, piece->to, 0.5);
    double distance = 0;
    middle = chart->surface.kind <= FR_TORUS
                 ? project_elementary(chart, point, middle)
                 : fr_chart_project_freeform(chart, point, middle, &distance);
    halves[0] = halves[1] = *piece;
    halves[0].to = halves[1].from = middle;
    halves[0].t_to = halves[1].t_from = t;
    /* A quarter, on a parabola. */
    halves[0].sag = halves[1].sag = piece->sag / 3;
    /* An edge that is nowhere near its spline has no curve in the plane worth following. */
    if (chart->surface.kind > FR_TORUS && !(distance < 0.005 * solid->size)) {
        halves[0].edge = halves[1].edge = FR_NONE;
        halves[0].sag = halves[1].sag = 0;
    }
}
