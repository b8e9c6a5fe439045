/* Recovering curves: fit each kind to a few samples, then follow the spline to check it. */
#include "geom/recover.h"

#include "geom/algebra.h"

#include <string.h>

enum { SAMPLES = 13, CIRCLE_TERMS = 3, CONIC_TERMS = 5 };

/* Almost any short arc is close to some ellipse, so a rough fit must show this much of one. */
static const double SHORTEST_ROUGH_ELLIPSE = FR_PI / 3;

typedef struct {
    const fr_curve *curve;
    fr_range span;
    fr_vec points[SAMPLES]; /* from end to end */
    fr_frame plane;         /* their best, at their middle; they turn anticlockwise in it */
    double size;
    double terms[SAMPLES][CONIC_TERMS], squares[SAMPLES]; /* see set_up_conic */
    fr_least_squares conic;
} arc;

/* ---- Fits */

static bool fit_line(const arc *source, double tolerance, fr_curve *out) {
    fr_vec start = source->points[0], chord = fr_sub(source->points[SAMPLES - 1], start);
    if (!(fr_dot(chord, chord) > 0))
        return false;
    *out = (fr_curve){.kind = FR_LINE, .frame = fr_frame_make(start, chord, (fr_vec){0, 0, 0})};
    for (int i = 1; i < SAMPLES - 1; i++)
        if (!(fr_length(fr_across(fr_sub(source->points[i], start), out->frame.z)) <= tolerance))
            return false;
    return true;
}

static bool find_plane(arc *source, double tolerance) {
    const fr_vec *points = source->points;
    fr_vec centre = fr_mean(points, SAMPLES), area = {0, 0, 0};
    for (int i = 0; i < SAMPLES; i++) {
        fr_vec from = fr_sub(points[i], centre);
        area = fr_add(area, fr_cross(from, fr_sub(points[(i + 1) % SAMPLES], centre)));
        source->size = fr_max(source->size, fr_length(from));
    }
    if (!(fr_dot(area, area) > 0))
        return false;
    source->plane = fr_frame_make(centre, area, fr_sub(points[0], centre));
    for (int i = 0; i < SAMPLES; i++)
        if (!(fabs(fr_to_local(&source->plane, points[i]).z) <= tolerance))
            return false;
    return true;
}

/* For x x + y y + a x + b y + c + d (x x - y y) + e x y = 0, in units of the arc's size. A circle
 * has only the first three unknowns. */
static void set_up_conic(arc *source) {
    source->conic = (fr_least_squares){0};
    for (int i = 0; i < SAMPLES; i++) {
        fr_vec p = fr_scale(fr_to_local(&source->plane, source->points[i]), 1 / source->size);
        const double row[] = {p.x, p.y, 1, p.x * p.x - p.y * p.y, p.x * p.y};
        memcpy(source->terms[i], row, sizeof row);
        source->squares[i] = p.x * p.x + p.y * p.y;
        fr_least_squares_add(&source->conic, CONIC_TERMS, row, -source->squares[i]);
    }
}

/* Solves once, and again for what rounding left over. */
static void fit_conic(const arc *source, int unknowns, double out[FR_MAX_UNKNOWNS]) {
    fr_least_squares system = source->conic;
    system.unknowns = unknowns;
    fr_least_squares_solve(&system, out);
    memset(system.right, 0, sizeof system.right);
    for (int i = 0; i < SAMPLES; i++) {
        double left = source->squares[i];
#pragma GCC unroll 5
        for (int k = 0; k < CONIC_TERMS; k++)
            left += source->terms[i][k] * out[k];
#pragma GCC unroll 5
        for (int k = 0; k < CONIC_TERMS; k++)
            system.right[k] -= source->terms[i][k] * left;
    }
    double change[FR_MAX_UNKNOWNS];
    fr_least_squares_solve(&system, change);
    for (int k = 0; k < unknowns; k++)
        out[k] += change[k];
}

static fr_vec unflattened(const arc *source, double x, double y) {
    return fr_to_world(&source->plane, (fr_vec){x * source->size, y * source->size, 0});
}

static bool fit_circle(const arc *source, double tolerance, fr_curve *out) {
    double k[FR_MAX_UNKNOWNS];
    fit_conic(source, CIRCLE_TERMS, k);
    double x = -k[0] / 2, y = -k[1] / 2, radius = sqrt(x * x + y * y - k[2]);
    if (!(radius < FR_FLATTEST))
        return false;
    fr_vec centre = unflattened(source, x, y);
    *out = (fr_curve){.kind = FR_CIRCLE, .radius = radius * source->size};
    out->frame = fr_frame_make(centre, source->plane.z, fr_sub(source->points[0], centre));
    for (int i = 0; i < SAMPLES; i++)
        if (!(fabs(fr_distance(source->points[i], centre) - out->radius) <= tolerance))
            return false;
    return out->radius > tolerance;
}

static bool fit_ellipse(const arc *source, double tolerance, fr_curve *out) {
    double k[FR_MAX_UNKNOWNS];
    fit_conic(source, CONIC_TERMS, k);
    double xx = 1 + k[3], yy = 1 - k[3], xy = k[4] / 2, determinant = xx * yy - xy * xy;
    if (!(determinant > 0))
        return false;
    double x = (xy * k[1] - yy * k[0]) / (2 * determinant);
    double y = (xy * k[0] - xx * k[1]) / (2 * determinant);
    double level = -(k[0] * x + k[1] * y) / 2 - k[2], oval = hypot(k[3], xy);
    double major = sqrt(level / (1 - oval)), minor = sqrt(level / (1 + oval));
    if (!(major < FR_FLATTEST && minor * source->size > tolerance))
        return false;
    double turn = fr_atan2(-xy, -k[3]) / 2;
    fr_vec long_axis = fr_direction_to_world(&source->plane, (fr_vec){cos(turn), sin(turn), 0});
    *out = (fr_curve){.kind = FR_ELLIPSE,
                      .frame = fr_frame_make(unflattened(source, x, y), source->plane.z, long_axis),
                      .radius = major * source->size,
                      .radius2 = minor * source->size};
    return true;
}

/* ---- Checking */

typedef struct {
    const fr_curve *original;
    fr_recovered_curve *fit;
    double tolerance;
    int stops_in_piece;
    bool failed;
    fr_uv place, counted; /* of the last stop, and of the one at which the span ends so far */
} follower;

/* The nearest place and unit tangent; on an ellipse only for points that are close to it. A place
 * is the cosine and sine of the parameter or, on a line, the parameter twice. */
static fr_uv place_on(const fr_curve *fit, fr_vec p, double *distance, fr_vec *tangent) {
    fr_vec local = fr_to_local(&fit->frame, p);
    if (fit->kind == FR_LINE) {
        *distance = sqrt(local.x * local.x + local.y * local.y);
        *tangent = fit->frame.z;
        return (fr_uv){local.z, local.z};
    }
    double a = fit->radius, b = fit->kind == FR_CIRCLE ? a : fit->radius2;
    double x = local.x / a, y = local.y / b, scale = sqrt(x * x + y * y);
    fr_uv place = {x / scale, y / scale};
    fr_vec ahead = {-a * place.v, b * place.u, 0};
    double speed = fr_length(ahead), aside = (scale - 1) * a * b / speed;
    *distance = sqrt(aside * aside + local.z * local.z);
    *tangent = fr_direction_to_world(&fit->frame, fr_scale(ahead, 1 / speed));
    return place;
}

static double parameter_at(const fr_curve *fit, fr_uv place) {
    return fit->kind == FR_LINE ? place.u : fr_atan2(place.v, place.u);
}

static void extend_span(follower *f) {
    f->fit->span.high =
        fr_wrap_near(parameter_at(&f->fit->curve, f->place), f->fit->span.high + FR_PI / 2,
                     fr_curve_period(&f->fit->curve));
    f->counted = f->place;
}

static void follow_to(follower *f, double t) {
    fr_vec jet[2], tangent;
    double distance;
    fr_curve_derivatives(f->original, t, 1, jet);
    f->place = place_on(&f->fit->curve, jet[0], &distance, &tangent);
    /* A spline may stand still for a moment, and then has no direction. */
    double speed = fr_length(jet[1]), least = 1 - FR_FIT_ANGLE * FR_FIT_ANGLE / 2;
    f->failed |= !(distance <= f->tolerance) || fr_dot(jet[1], tangent) < least * speed - 1e-7;
    f->fit->deviation = fr_max(f->fit->deviation, distance);
    /* The stops on the way only count the turns, so one in every ten degrees will do. */
    if (f->fit->curve.kind != FR_LINE &&
        f->place.u * f->counted.u + f->place.v * f->counted.v < 0.985)
        extend_span(f);
}

static void follow_stretch(void *context, fr_range stretch) {
    follower *f = context;
    for (int i = 1; i <= f->stops_in_piece && !f->failed; i++)
        follow_to(f, fr_range_at(stretch, (double)i / f->stops_in_piece));
}

/* Finds the fit's span and deviation. */
static bool confirm(const arc *source, double tolerance, fr_recovered_curve *fit) {
    const fr_basis *basis = &source->curve->spline->basis;
    int stops = (basis->count > 8 ? 1 : 2) * basis->degree + 1;
    follower f = {source->curve, fit, tolerance, stops, .failed = false};
    fr_vec tangent;
    f.place = f.counted = place_on(&fit->curve, source->points[0], &fit->deviation, &tangent);
    double start = parameter_at(&fit->curve, f.place);
    if (fit->curve.kind == FR_ELLIPSE)
        start = fr_wrap(fr_curve_invert(&fit->curve, source->points[0]), -1e-9, FR_TAU);
    fit->span = (fr_range){start, start};
    fr_curve_stretches(source->curve, source->span, follow_stretch, &f);
    extend_span(&f);
    if (f.failed || !(fit->deviation <= tolerance && fit->span.high > start))
        return false;
    if (fit->curve.kind == FR_LINE)
        return true;
    fr_vec end = source->points[SAMPLES - 1];
    fit->span.high = fr_wrap_near(fr_curve_invert(&fit->curve, end), fit->span.high, FR_TAU);
    double sweep = fit->span.high - start;
    if (fabs(sweep - FR_TAU) < 1 && fr_distance(source->points[0], end) <= 1e-6 + fit->deviation)
        fit->span.high = start + FR_TAU;
    else if (sweep > FR_TAU)
        return false;
    return fit->curve.kind == FR_CIRCLE || fit->deviation <= FR_EXACT_FIT ||
           sweep >= SHORTEST_ROUGH_ELLIPSE;
}

/* ---- Recovery */

static bool recover_spline(const fr_curve *curve, fr_range span, double tolerance,
                           fr_recovered_curve *out) {
    static bool (*const fits[])(const arc *, double, fr_curve *) = {fit_line, fit_circle,
                                                                    fit_ellipse};
    arc source = {.curve = curve, .span = span};
    for (int i = 0; i < SAMPLES; i++) {
        /* Uneven, so as not to fall in step with the knots. */
        double shift = i > 0 && i < SAMPLES - 1 ? 0.17 * (i * 3 % 5 - 2) : 0;
        source.points[i] = fr_curve_point(curve, fr_range_at(span, (i + shift) / (SAMPLES - 1)));
    }
    bool found = false;
    for (int i = 0, kinds = 3; i < kinds; i++) {
        fr_recovered_curve candidate;
        if (i == 1 && !find_plane(&source, tolerance))
            break;
        if (i == 1)
            set_up_conic(&source);
        if (!fits[i](&source, tolerance, &candidate.curve) ||
            !confirm(&source, tolerance, &candidate))
            continue;
        *out = candidate;
        found = true;
        if (candidate.deviation <= FR_EXACT_FIT)
            break;
        tolerance = candidate.deviation / FR_MUCH_BETTER;
        /* What is all but straight says too little to fix the five unknowns of an ellipse. */
        if (candidate.curve.kind == FR_LINE)
            kinds = 2;
    }
    return found;
}

bool fr_recover_curve(const fr_curve *curve, fr_range span, double tolerance,
                      fr_recovered_curve *out) {
    if (curve->kind == FR_SPLINE_CURVE)
        return span.low < span.high && recover_spline(curve, span, tolerance, out);
    if (curve->kind > FR_ELLIPSE)
        return false;
    *out = (fr_recovered_curve){*curve, span, 0};
    if (curve->kind == FR_ELLIPSE && fabs(curve->radius - curve->radius2) <= 2 * tolerance) {
        out->curve.kind = FR_CIRCLE;
        out->curve.radius = (curve->radius + curve->radius2) / 2;
        out->curve.radius2 = 0;
        out->deviation = fabs(curve->radius - curve->radius2) / 2;
    }
    return true;
}
