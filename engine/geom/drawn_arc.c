#include "geom/drawn_arc.h"

/* A cubic quarter strays 0.027% of its radius. No drill or reamer tells 0.01 mm from round. */
static const double SLACK_SHARE = 3e-4, MOST_SLACK = 0.01;
/* Shorter pieces of many curves are as round as that. */
static const double LEAST_SWEEP = 1.4;

enum { SAMPLES = 23 };

double fr_drawn_arc_slack(double radius) { return fr_min(SLACK_SHARE * radius, MOST_SLACK); }

/* The joints of a spline lie on the arc that was meant, so the one nearest to a place is sought. */
typedef struct {
    fr_range span;
    double wanted, best;
    bool found;
} joint_search;

static void try_joint(void *context, fr_range stretch) {
    joint_search *search = context;
    double width = search->span.high - search->span.low, off = fabs(stretch.high - search->wanted);
    if (off < width / 6 && (!search->found || off < fabs(search->best - search->wanted))) {
        search->best = stretch.high;
        search->found = true;
    }
}

static fr_vec point_near(const fr_curve *curve, fr_range span, double fraction) {
    double wanted = fr_range_at(span, fraction);
    joint_search search = {span, wanted, wanted, false};
    fr_curve_stretches(curve, span, try_joint, &search);
    return fr_curve_point(curve, search.best);
}

/* It starts at a, and runs by b to c. */
static bool circle_through(fr_vec a, fr_vec b, fr_vec c, fr_curve *out) {
    fr_vec u = fr_sub(b, a), v = fr_sub(c, a), normal = fr_cross(u, v);
    double square = fr_dot(normal, normal);
    if (!(square > 1e-4 * fr_dot(u, u) * fr_dot(v, v)))
        return false;
    fr_vec lever = fr_sub(fr_scale(v, fr_dot(u, u)), fr_scale(u, fr_dot(v, v)));
    fr_vec centre = fr_along(a, fr_cross(lever, normal), 0.5 / square);
    *out = (fr_curve){.kind = FR_CIRCLE,
                      .frame = fr_frame_make(centre, fr_unit(normal), fr_sub(a, centre)),
                      .radius = fr_distance(a, centre)};
    return true;
}

bool fr_recover_drawn_arc(const fr_curve *curve, fr_range span, fr_recovered_curve *out) {
    fr_vec start = fr_curve_point(curve, span.low), end = fr_curve_point(curve, span.high);
    fr_vec middle = fr_curve_point(curve, fr_range_at(span, 0.5));
    bool closed = fr_distance(start, end) < 1e-4 * fr_distance(start, middle);
    fr_curve circle;
    if (!circle_through(start, point_near(curve, span, closed ? 1.0 / 3 : 0.5),
                        closed ? point_near(curve, span, 2.0 / 3) : end, &circle))
        return false;
    double deviation = 0, turn = 0;
    for (int i = 1; i <= SAMPLES; i++) {
        fr_vec point = fr_curve_point(curve, fr_range_at(span, (double)i / SAMPLES));
        fr_vec local = fr_to_local(&circle.frame, point);
        double next = fr_wrap_near(fr_atan2(local.y, local.x), turn, FR_TAU);
        double outward = sqrt(local.x * local.x + local.y * local.y) - circle.radius;
        deviation = fr_max(deviation, sqrt(outward * outward + local.z * local.z));
        if (next <= turn || deviation > fr_drawn_arc_slack(circle.radius))
            return false;
        turn = next;
    }
    *out = (fr_recovered_curve){circle, {0, closed ? FR_TAU : turn}, deviation};
    return turn >= LEAST_SWEEP && turn < FR_TAU + 1e-3;
}
