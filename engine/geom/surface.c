/* Evaluating surfaces. */
#include "geom/surface.h"

#include <stddef.h>

static const fr_range ENDLESS = {-INFINITY, INFINITY};
static const fr_range FULL_TURN = {0, FR_TAU};

const char *fr_surface_name(fr_surface_kind kind) {
    static const char *const names[] = {"plane",  "cylinder",   "cone",      "sphere",
                                        "torus",  "bspline",    "extrusion", "revolution",
                                        "offset", "unsupported"};
    return names[kind];
}

/* The surface under a chain of offsets, and their sum. */
static const fr_surface *base_of(const fr_surface *surface, double *offset) {
    *offset = 0;
    for (; surface->kind == FR_OFFSET; surface = surface->base)
        *offset += surface->offset;
    return surface;
}

static fr_range torus_tube_domain(const fr_surface *torus) {
    if (torus->radius >= torus->minor)
        return FULL_TURN;
    double limit = acos(fr_clamp(-torus->radius / torus->minor, -1, 1));
    return (fr_range){-limit, limit};
}

void fr_surface_domain(const fr_surface *surface, fr_range *u, fr_range *v) {
    *u = FULL_TURN;
    *v = ENDLESS;
    switch (surface->kind) {
    case FR_CYLINDER:
        break;
    case FR_CONE:
        v->low = -surface->radius / fr_tan(surface->angle);
        break;
    case FR_SPHERE:
        *v = (fr_range){-FR_PI / 2, FR_PI / 2};
        break;
    case FR_TORUS:
        *v = torus_tube_domain(surface);
        break;
    case FR_SPLINE_SURFACE:
        *u = fr_basis_domain(&surface->spline->u);
        *v = fr_basis_domain(&surface->spline->v);
        break;
    case FR_EXTRUSION:
        *u = fr_curve_domain(surface->curve);
        break;
    case FR_REVOLUTION:
        *v = fr_curve_domain(surface->curve);
        break;
    case FR_OFFSET:
        fr_surface_domain(surface->base, u, v);
        break;
    default:
        *u = ENDLESS;
    }
}

void fr_surface_bases(const fr_surface *surface, const fr_basis **u, const fr_basis **v) {
    double offset;
    surface = base_of(surface, &offset);
    *u = *v = NULL;
    if (surface->kind == FR_SPLINE_SURFACE) {
        *u = &surface->spline->u;
        *v = &surface->spline->v;
    } else if (surface->kind == FR_EXTRUSION || surface->kind == FR_REVOLUTION) {
        if (surface->curve->kind == FR_SPLINE_CURVE)
            *(surface->kind == FR_EXTRUSION ? u : v) = &surface->curve->spline->basis;
    }
}

bool fr_surface_is_straight(const fr_surface *surface, bool along_u) {
    if (surface->kind == FR_SPLINE_SURFACE)
        return (along_u ? surface->spline->u.count : surface->spline->v.count) == 2;
    return along_u ? surface->kind == FR_PLANE
                   : surface->kind <= FR_CONE || surface->kind == FR_EXTRUSION;
}

static double spline_period(const fr_spline_surface *spline, bool in_u) {
    fr_range domain = fr_basis_domain(in_u ? &spline->u : &spline->v);
    return fr_spline_surface_is_closed(spline, in_u) ? domain.high - domain.low : 0;
}

fr_uv fr_surface_periods(const fr_surface *surface) {
    switch (surface->kind) {
    case FR_CYLINDER:
    case FR_CONE:
    case FR_SPHERE:
        return (fr_uv){FR_TAU, 0};
    case FR_TORUS:
        return (fr_uv){FR_TAU, surface->radius >= surface->minor ? FR_TAU : 0};
    case FR_SPLINE_SURFACE:
        return (fr_uv){spline_period(surface->spline, true), spline_period(surface->spline, false)};
    case FR_EXTRUSION:
        return (fr_uv){fr_curve_period(surface->curve), 0};
    case FR_REVOLUTION:
        return (fr_uv){FR_TAU, fr_curve_period(surface->curve)};
    case FR_OFFSET:
        return fr_surface_periods(surface->base);
    default:
        return (fr_uv){0, 0};
    }
}

/* The distance from the axis (u) and height (v) of a round surface, and their derivatives. */
static inline void meridian(const fr_surface *surface, double v, fr_uv out[3]) {
    if (surface->kind == FR_CYLINDER || surface->kind == FR_CONE) {
        double slope = surface->kind == FR_CONE ? fr_tan(surface->angle) : 0;
        out[0] = (fr_uv){surface->radius + v * slope, v};
        out[1] = (fr_uv){slope, 1};
        out[2] = (fr_uv){0, 0};
        return;
    }
    bool sphere = surface->kind == FR_SPHERE;
    double tube = sphere ? surface->radius : surface->minor;
    fr_uv unit = fr_unit_at(v);
    double c = tube * unit.u, s = tube * unit.v;
    out[0] = (fr_uv){(sphere ? 0 : surface->radius) + c, s};
    out[1] = (fr_uv){-s, c};
    out[2] = (fr_uv){-c, -s};
}

FR_NEVER_INLINE void evaluate_round(const fr_surface *surface, fr_uv at, int order,
                                    fr_second_jet *out) {
    const fr_frame *frame = &surface->frame;
    fr_uv profile[3];
    meridian(surface, at.v, profile);
    fr_uv unit = fr_unit_at(at.u);
    fr_vec outward = fr_plane_direction(frame, unit);
    out->point = fr_along(fr_along(frame->origin, outward, profile[0].u), frame->z, profile[0].v);
    if (order < 1)
        return;
    fr_vec round = fr_plane_direction(frame, (fr_uv){-unit.v, unit.u});
    out->du = fr_scale(round, profile[0].u);
    out->dv = fr_along(fr_scale(outward, profile[1].u), frame->z, profile[1].v);
    if (order < 2)
        return;
    out->duu = fr_scale(outward, -profile[0].u);
    out->duv = fr_scale(round, profile[1].u);
    out->dvv = fr_along(fr_scale(outward, profile[2].u), frame->z, profile[2].v);
}

FR_NEVER_INLINE void evaluate_extrusion(const fr_surface *surface, fr_uv at, int order,
                                        fr_second_jet *out) {
    fr_vec profile[3] = {{0, 0, 0}};
    fr_curve_derivatives(surface->curve, at.u, order, profile);
    *out = (fr_second_jet){.point = fr_along(profile[0], surface->frame.z, at.v),
                           .du = profile[1],
                           .dv = surface->frame.z,
                           .duu = profile[2]};
}

FR_NEVER_INLINE void evaluate_revolution(const fr_surface *surface, fr_uv at, int order,
                                         fr_second_jet *out) {
    fr_vec axis = surface->frame.z, profile[3] = {{0, 0, 0}};
    fr_curve_derivatives(surface->curve, at.v, order, profile);
    profile[0] = fr_sub(profile[0], surface->frame.origin);
    fr_uv unit = fr_unit_at(at.u);
    for (int k = 0; k <= order && k <= 2; k++) {
        fr_vec turned = fr_along(profile[k], fr_across(profile[k], axis), unit.u - 1);
        profile[k] = fr_along(turned, fr_cross(axis, profile[k]), unit.v);
    }
    out->point = fr_add(surface->frame.origin, profile[0]);
    out->du = fr_cross(axis, profile[0]);
    out->dv = profile[1];
    out->duu = fr_cross(axis, out->du);
    out->duv = fr_cross(axis, profile[1]);
    out->dvv = profile[2];
}

/* t moved towards the middle of its domain by a fraction of the width. */
static double nudged(double t, fr_range domain, double fraction) {
    double step = fraction * fr_range_width_or_one(domain);
    return t > fr_range_at(domain, 0.5) ? t - step : t + step;
}

/* The derivatives at these parameters or, at a pole, just beside them. */
static void evaluate_regular(const fr_surface *surface, fr_uv at, int order, fr_second_jet *out) {
    fr_range u, v;
    fr_surface_domain(surface, &u, &v);
    double fraction = 1e-7, width = fr_range_width_or_one(u), height = fr_range_width_or_one(v);
    for (int i = 0; i < 6; i++) {
        fr_surface_evaluate(surface, at, order, out);
        double across_squared = fr_dot(out->du, out->du) * (width * width);
        double up_squared = fr_dot(out->dv, out->dv) * (height * height);
        fr_vec area = fr_cross(out->du, out->dv);
        double least = 1e-7 * (across_squared + up_squared);
        if (fr_dot(area, area) * (width * width * height * height) > least * least)
            return;
        if (up_squared >= 1e-12 * across_squared)
            at.v = nudged(at.v, v, fraction);
        if (across_squared >= 1e-12 * up_squared)
            at.u = nudged(at.u, u, fraction);
        fraction *= 8;
    }
}

static void offset_first_derivatives(const fr_surface *base, double offset, fr_uv at,
                                     fr_second_jet *out) {
    fr_second_jet jet;
    evaluate_regular(base, at, 2, &jet);
    fr_vec area = fr_cross(jet.du, jet.dv), normal = fr_unit(area);
    double scale = fr_length(area) > 0 ? offset / fr_length(area) : 0;
    fr_vec area_u = fr_add(fr_cross(jet.duu, jet.dv), fr_cross(jet.du, jet.duv));
    fr_vec area_v = fr_add(fr_cross(jet.duv, jet.dv), fr_cross(jet.du, jet.dvv));
    out->point = fr_along(jet.point, normal, offset);
    out->du = fr_along(jet.du, fr_across(area_u, normal), scale);
    out->dv = fr_along(jet.dv, fr_across(area_v, normal), scale);
}

FR_NEVER_INLINE void evaluate_offset(const fr_surface *surface, fr_uv at, int order,
                                     fr_second_jet *out) {
    double offset;
    const fr_surface *base = base_of(surface, &offset);
    offset_first_derivatives(base, offset, at, out);
    if (order < 2)
        return;
    /* Exact second derivatives would need the base's third. */
    fr_range u, v;
    fr_surface_domain(base, &u, &v);
    fr_uv beside = {nudged(at.u, u, 1e-6), nudged(at.v, v, 1e-6)};
    fr_second_jet in_u, in_v;
    offset_first_derivatives(base, offset, (fr_uv){beside.u, at.v}, &in_u);
    offset_first_derivatives(base, offset, (fr_uv){at.u, beside.v}, &in_v);
    out->duu = fr_scale(fr_sub(in_u.du, out->du), 1 / (beside.u - at.u));
    out->duv = fr_scale(fr_sub(in_u.dv, out->dv), 1 / (beside.u - at.u));
    out->dvv = fr_scale(fr_sub(in_v.dv, out->dv), 1 / (beside.v - at.v));
}

void fr_surface_evaluate(const fr_surface *surface, fr_uv at, int order, fr_second_jet *out) {
    const fr_frame *frame = &surface->frame;
    if (surface->kind == FR_SPLINE_SURFACE) { /* by far the most often asked */
        fr_spline_surface_evaluate(surface->spline, at, order, out);
        return;
    }
    switch (surface->kind) {
    case FR_PLANE:
    case FR_UNSUPPORTED:
        *out = (fr_second_jet){.point = fr_plane_point(frame, at), .du = frame->x, .dv = frame->y};
        break;
    case FR_EXTRUSION:
        evaluate_extrusion(surface, at, order, out);
        break;
    case FR_REVOLUTION:
        evaluate_revolution(surface, at, order, out);
        break;
    case FR_OFFSET:
        evaluate_offset(surface, at, order, out);
        break;
    default:
        evaluate_round(surface, at, order, out);
    }
}

fr_vec fr_surface_point(const fr_surface *surface, fr_uv at) {
    if (surface->kind == FR_PLANE)
        return fr_plane_point(&surface->frame, at);
    fr_second_jet jet;
    fr_surface_evaluate(surface, at, 0, &jet);
    return jet.point;
}

void fr_surface_nine_points(const fr_surface *surface, fr_range u, fr_range v, fr_vec out[3][3]) {
    const fr_frame *frame = &surface->frame;
    bool round = surface->kind >= FR_CYLINDER && surface->kind <= FR_TORUS;
    fr_uv profiles[3][3];
    for (int j = 0; j < 3 && round; j++)
        meridian(surface, fr_range_at(v, j / 2.0), profiles[j]);
    for (int i = 0; i < 3; i++) {
        double across = fr_range_at(u, i / 2.0);
        fr_vec outward = round ? fr_spoke(frame, across) : frame->x;
        for (int j = 0; j < 3; j++)
            out[i][j] = round ? fr_along(fr_along(frame->origin, outward, profiles[j][0].u),
                                         frame->z, profiles[j][0].v)
                              : fr_surface_point(surface, (fr_uv){across, fr_range_at(v, j / 2.0)});
    }
}

fr_surface_jet fr_surface_derivatives(const fr_surface *surface, fr_uv at) {
    fr_second_jet jet;
    fr_surface_evaluate(surface, at, 1, &jet);
    return (fr_surface_jet){jet.point, jet.du, jet.dv};
}

void fr_surface_derivatives_along(const fr_surface *surface, bool along_u, double fixed,
                                  const double *values, int count, fr_surface_jet *out) {
    if (surface->kind == FR_SPLINE_SURFACE) {
        fr_spline_surface_along(surface->spline, along_u, fixed, values, count, out);
        return;
    }
    for (int i = 0; i < count; i++)
        out[i] = fr_surface_derivatives(surface, along_u ? (fr_uv){values[i], fixed}
                                                         : (fr_uv){fixed, values[i]});
}

fr_second_jet fr_surface_second_derivatives(const fr_surface *surface, fr_uv at) {
    fr_second_jet jet;
    fr_surface_evaluate(surface, at, 2, &jet);
    return jet;
}

fr_vec fr_surface_normal(const fr_surface *surface, fr_uv at) {
    const fr_frame *frame = &surface->frame;
    if (surface->kind == FR_PLANE)
        return frame->z;
    if (surface->kind == FR_OFFSET)
        return fr_surface_normal(surface->base, at);
    if (surface->kind > FR_TORUS) {
        fr_second_jet jet;
        evaluate_regular(surface, at, 1, &jet);
        return fr_unit(fr_cross(jet.du, jet.dv));
    }
    fr_vec outward = fr_spoke(frame, at.u);
    if (surface->kind == FR_CYLINDER)
        return outward;
    fr_uv rise = fr_unit_at(surface->kind == FR_CONE ? -surface->angle : at.v);
    return fr_along(fr_scale(outward, rise.u), frame->z, rise.v);
}

fr_vec fr_surface_normal_near(const fr_surface *surface, fr_vec p) {
    const fr_frame *frame = &surface->frame;
    if (surface->kind == FR_PLANE)
        return frame->z;
    if (surface->kind == FR_CYLINDER) {
        fr_vec local = fr_to_local(frame, p);
        double outward = sqrt(local.x * local.x + local.y * local.y);
        if (outward > 1e-9)
            return fr_plane_direction(frame, (fr_uv){local.x / outward, local.y / outward});
    }
    return fr_surface_normal(surface, fr_surface_invert(surface, p));
}

double fr_surface_curvature(const fr_surface *surface, fr_uv at, fr_vec tangent) {
    if (surface->kind == FR_PLANE)
        return 0;
    if (surface->kind == FR_SPHERE)
        return 1 / surface->radius;
    if (surface->kind == FR_CYLINDER) {
        double along = fr_dot(tangent, surface->frame.z);
        return (fr_dot(tangent, tangent) - along * along) / surface->radius;
    }
    fr_second_jet jet;
    evaluate_regular(surface, at, 2, &jet);
    fr_vec area = fr_cross(jet.du, jet.dv);
    /* The tangent as a du + b dv, up to a common factor. */
    double a = fr_dot(fr_cross(tangent, jet.dv), area), b = fr_dot(fr_cross(jet.du, tangent), area);
    fr_vec velocity = fr_along(fr_scale(jet.du, a), jet.dv, b);
    fr_vec bend = fr_along(fr_along(fr_scale(jet.duu, a * a), jet.duv, 2 * a * b), jet.dvv, b * b);
    double speed_squared = fr_dot(velocity, velocity);
    return speed_squared > 0 ? -fr_dot(bend, fr_unit(area)) / speed_squared : 0;
}
