#include "geom/fit.h"

#include "geom/algebra.h"

/* How far, in radians, the normals of a rough approximation may stray from a first guess. */
static const double NORMAL_SCATTER = 0.03;
/* A fit this close (mm) cannot be improved. */
static const double EXACT = 1e-11;

/* In tolerances. Only a torus is ever guessed so badly and then found to fit: for the others,
 * refining gains a factor of three or so. */
static const double WORST_GUESS = 12;

static int count_of(const fr_samples *samples) { return samples->side * samples->side; }

/* ---- Distances */

/* A point as a round surface sees it, in the surface's frame. */
typedef struct {
    double distance;
    fr_vec local, normal;
    double by_radius, by_shape; /* derivatives of the distance; shape is minor or angle */
} sighting;

/* tilt holds the cosine and sine of a cone's angle. */
FR_ALWAYS_INLINE sighting sight(const fr_surface *surface, fr_uv tilt, fr_vec p) {
    sighting seen = {.local = fr_to_local(&surface->frame, p)};
    double height = seen.local.z;
    double outward = sqrt(seen.local.x * seen.local.x + seen.local.y * seen.local.y);
    fr_uv normal = {tilt.u, -tilt.v}; /* outward and upward */
    if (surface->kind == FR_CYLINDER || surface->kind == FR_CONE) {
        seen.distance = (outward - surface->radius) * tilt.u - height * tilt.v;
        seen.by_radius = -tilt.u;
        seen.by_shape = -(outward - surface->radius) * tilt.v - height * tilt.u;
    } else {
        bool sphere = surface->kind == FR_SPHERE;
        double aside = sphere ? outward : outward - surface->radius;
        double from_spine = sqrt(aside * aside + height * height);
        if (from_spine > 0)
            normal = (fr_uv){aside / from_spine, height / from_spine};
        seen.distance = from_spine - (sphere ? surface->radius : surface->minor);
        seen.by_radius = sphere ? -1 : -normal.u;
        seen.by_shape = -1;
    }
    double scale = outward > 0 ? normal.u / outward : 0;
    seen.normal = (fr_vec){seen.local.x * scale, seen.local.y * scale, normal.v};
    return seen;
}

static fr_uv tilt_of(const fr_surface *surface) {
    if (surface->kind != FR_CONE)
        return (fr_uv){1, 0};
    return fr_unit_at(surface->angle);
}

double fr_signed_distance(const fr_surface *surface, fr_vec p, fr_vec *normal) {
    if (surface->kind == FR_PLANE) {
        *normal = surface->frame.z;
        return fr_dot(fr_sub(p, surface->frame.origin), surface->frame.z);
    }
    sighting seen = sight(surface, tilt_of(surface), p);
    *normal = fr_direction_to_world(&surface->frame, seen.normal);
    return seen.distance;
}

typedef struct {
    double squares, largest;
} misfit;

static misfit misfit_of(const fr_samples *samples, const fr_surface *surface) {
    misfit total = {0, 0};
    fr_uv tilt = tilt_of(surface);
    for (int i = 0; i < count_of(samples); i++) {
        double distance = surface->kind == FR_PLANE
                              ? fr_to_local(&surface->frame, samples->points[i]).z
                              : sight(surface, tilt, samples->points[i]).distance;
        total.squares += distance * distance;
        total.largest = fr_max(total.largest, fabs(distance));
    }
    return isfinite(total.squares) ? total : (misfit){INFINITY, INFINITY};
}

/* ---- First guesses */

static fr_frame frame_at(fr_vec origin, fr_vec axis) {
    return fr_frame_make(origin, axis, (fr_vec){0, 0, 0});
}

/* The best c and r in point = c + r normal, ignoring all that lies along a unit vector or zero. */
static bool fit_ball(const fr_vec *points, const fr_vec *normals, int count, fr_vec ignored,
                     fr_vec *centre, double *radius) {
    fr_vec mean_point = fr_mean(points, count);
    fr_vec mean_normal = fr_across(fr_mean(normals, count), ignored);
    double together = 0, spread = 0;
    for (int i = 0; i < count; i++) {
        fr_vec turn = fr_sub(fr_across(normals[i], ignored), mean_normal);
        together += fr_dot(fr_sub(points[i], mean_point), turn);
        spread += fr_dot(turn, turn);
    }
    if (!(spread > 1e-18))
        return false;
    *centre = fr_along(mean_point, mean_normal, -together / spread);
    *radius = fabs(together / spread);
    return true;
}

static bool guess_plane(const fr_samples *samples, fr_surface *out) {
    int count = count_of(samples);
    fr_vec normal = fr_mean(samples->normals, count), centre = fr_mean(samples->points, count);
    if (!(fr_dot(normal, normal) > 1 - NORMAL_SCATTER * NORMAL_SCATTER))
        return false;
    /* Heights above the plane of the mean normal keep their precision on the narrowest strip. */
    fr_frame rough = frame_at(centre, normal);
    fr_least_squares system = {0};
    for (int i = 0; i < count; i++) {
        fr_vec local = fr_to_local(&rough, samples->points[i]);
        fr_least_squares_add(&system, 2, (double[]){local.x, local.y}, local.z);
    }
    double slope[FR_MAX_UNKNOWNS];
    fr_least_squares_solve(&system, slope);
    out->frame = frame_at(centre, fr_direction_to_world(&rough, (fr_vec){-slope[0], -slope[1], 1}));
    return true;
}

/* A cylinder's normals are square to its axis. */
static bool guess_cylinder(const fr_samples *samples, fr_surface *out) {
    int count = count_of(samples);
    fr_eigen spread = fr_spread(samples->normals, count, (fr_vec){0, 0, 0});
    fr_vec centre;
    if (!(spread.values[0] < NORMAL_SCATTER * NORMAL_SCATTER) ||
        !fit_ball(samples->points, samples->normals, count, spread.vectors[0], &centre,
                  &out->radius))
        return false;
    out->frame = frame_at(centre, spread.vectors[0]);
    return true;
}

/* A cone's normals all make one angle with its axis, and all pass through it. */
static bool guess_cone(const fr_samples *samples, fr_surface *out) {
    int count = count_of(samples);
    fr_eigen spread = fr_spread(samples->normals, count, fr_mean(samples->normals, count));
    if (!(spread.values[0] < NORMAL_SCATTER * NORMAL_SCATTER))
        return false;
    fr_frame frame = frame_at(fr_mean(samples->points, count), spread.vectors[0]);
    fr_least_squares system = {0};
    for (int i = 0; i < count; i++) {
        fr_vec p = fr_to_local(&frame, samples->points[i]);
        fr_vec n = fr_direction_to_local(&frame, samples->normals[i]);
        fr_least_squares_add(&system, 2, (double[]){n.y, -n.x}, p.x * n.y - p.y * n.x);
    }
    double centre[FR_MAX_UNKNOWNS];
    fr_least_squares_solve(&system, centre);
    frame.origin = fr_to_world(&frame, (fr_vec){centre[0], centre[1], 0});
    double outward = 0, upward = 0;
    for (int i = 0; i < count; i++) {
        fr_vec from_axis = fr_across(fr_sub(samples->points[i], frame.origin), frame.z);
        out->radius += fr_length(from_axis) / count;
        outward += fr_dot(samples->normals[i], fr_unit(from_axis));
        upward += fr_dot(samples->normals[i], frame.z);
    }
    out->frame = frame;
    out->angle = -atan(upward / outward);
    return true;
}

static bool guess_sphere(const fr_samples *samples, fr_surface *out) {
    fr_vec centre;
    if (!fit_ball(samples->points, samples->normals, count_of(samples), (fr_vec){0, 0, 0}, &centre,
                  &out->radius))
        return false;
    out->frame = frame_at(centre, (fr_vec){0, 0, 1});
    return true;
}

/* The line that comes closest to meeting every normal. In Pluecker coordinates, a line (a, m) meets
 * the normal n at p when a . (p x n) + m . n = 0; m is eliminated to leave an eigenproblem in a. */
static fr_frame axis_meeting_normals(const fr_samples *samples) {
    int count = count_of(samples);
    fr_vec centre = fr_mean(samples->points, count), moments[FR_MAX_GRID * FR_MAX_GRID];
    fr_eigen normals = fr_spread(samples->normals, count, (fr_vec){0, 0, 0});
    fr_vec explained[3] = {{0, 0, 0}}; /* the moments' regression on each principal normal */
    for (int i = 0; i < count; i++) {
        moments[i] = fr_cross(fr_sub(samples->points[i], centre), samples->normals[i]);
        for (int k = 0; k < 3; k++) {
            double share = fr_dot(samples->normals[i], normals.vectors[k]) / count;
            if (normals.values[k] > 1e-16)
                explained[k] = fr_along(explained[k], moments[i], share / normals.values[k]);
        }
    }
    fr_matrix left_over = {0};
    for (int i = 0; i < count; i++) {
        fr_vec rest = moments[i];
        for (int k = 0; k < 3; k++)
            rest = fr_along(rest, explained[k], -fr_dot(samples->normals[i], normals.vectors[k]));
        fr_matrix_add(&left_over, rest, 1);
    }
    fr_vec axis = fr_matrix_eigen(left_over).vectors[0], moment = {0, 0, 0};
    for (int k = 0; k < 3; k++)
        moment = fr_along(moment, normals.vectors[k], -fr_dot(explained[k], axis));
    return frame_at(fr_add(centre, fr_cross(axis, moment)), axis);
}

/* Fits the tube's circle in the half plane of an axis. */
static bool torus_round_axis(const fr_samples *samples, fr_frame frame, fr_surface *out) {
    fr_vec points[FR_MAX_GRID * FR_MAX_GRID], normals[FR_MAX_GRID * FR_MAX_GRID], centre;
    int count = count_of(samples);
    for (int i = 0; i < count; i++) {
        fr_vec offset = fr_sub(samples->points[i], frame.origin);
        fr_vec outward = fr_unit(fr_across(offset, frame.z)), normal = samples->normals[i];
        if (fabs(fr_dot(normal, fr_cross(frame.z, outward))) > 2 * NORMAL_SCATTER)
            return false;
        points[i] = (fr_vec){fr_dot(offset, outward), 0, fr_dot(offset, frame.z)};
        normals[i] = (fr_vec){fr_dot(normal, outward), 0, fr_dot(normal, frame.z)};
    }
    if (!fit_ball(points, normals, count, (fr_vec){0, 0, 0}, &centre, &out->minor))
        return false;
    frame.origin = fr_along(frame.origin, frame.z, centre.z);
    out->frame = frame;
    out->radius = centre.x;
    return true;
}

/* On a small, rough patch the normals say little, but a row or a column is usually a parallel. */
static bool guess_torus(const fr_samples *samples, fr_surface *out) {
    fr_frame axes[3] = {axis_meeting_normals(samples)};
    const fr_vec *p = samples->points;
    int count = 1, side = samples->side, middle = side / 2 * side + side / 2;
    for (int stride = 1; stride <= side; stride += side - 1) {
        int reach = stride * ((side - 1) / 2 - (side > 5));
        count += fr_circle_through(p[middle - reach], p[middle], p[middle + reach], &axes[count]);
    }
    double least = INFINITY;
    for (int i = 0; i < count; i++) {
        fr_surface torus = {.kind = FR_TORUS};
        if (!torus_round_axis(samples, axes[i], &torus))
            continue;
        double squares = misfit_of(samples, &torus).squares;
        if (squares < least) {
            least = squares;
            *out = torus;
        }
    }
    return least < INFINITY;
}

static bool normals_agree(const fr_samples *samples, const fr_surface *surface) {
    if (surface->kind == FR_PLANE)
        return true;
    fr_uv tilt = tilt_of(surface);
    for (int i = 0; i < count_of(samples); i++) {
        fr_vec normal = fr_direction_to_local(&surface->frame, samples->normals[i]);
        double cosine = fr_dot(sight(surface, tilt, samples->points[i]).normal, normal);
        if (!(1 - cosine * cosine < 4 * NORMAL_SCATTER * NORMAL_SCATTER))
            return false;
    }
    return true;
}

bool fr_fit_guess(const fr_samples *samples, fr_surface_kind kind, fr_surface *out) {
    static bool (*const guess[])(const fr_samples *,
                                 fr_surface *) = {[FR_PLANE] = guess_plane,
                                                  [FR_CYLINDER] = guess_cylinder,
                                                  [FR_CONE] = guess_cone,
                                                  [FR_SPHERE] = guess_sphere,
                                                  [FR_TORUS] = guess_torus};
    *out = (fr_surface){.kind = kind};
    return samples->side >= 3 && guess[kind](samples, out) && normals_agree(samples, out);
}

/* ---- Least squares */

enum { RADIUS, SHIFT_X, SHIFT_Y, TURN_X, TURN_Y, SHAPE, SHIFT_Z };

static void gauss_newton_step(const fr_samples *samples, const fr_surface *surface,
                              double step[FR_MAX_UNKNOWNS]) {
    fr_surface_kind kind = surface->kind;
    fr_least_squares system = {0};
    fr_uv tilt = tilt_of(surface);
    for (int i = 0; i < count_of(samples); i++) {
        sighting seen = sight(surface, tilt, samples->points[i]);
        fr_vec n = seen.normal, turn = fr_cross(n, seen.local);
        double row[] = {seen.by_radius, -n.x, -n.y, turn.x, turn.y, seen.by_shape, -n.z};
        if (kind == FR_SPHERE)
            row[TURN_X] = row[TURN_Y] = row[SHAPE] = 0;
        if (kind == FR_CYLINDER)
            fr_least_squares_add(&system, SHAPE, row, -seen.distance);
        else
            fr_least_squares_add(&system, FR_MAX_UNKNOWNS, row, -seen.distance);
    }
    if (kind == FR_CONE) /* moving it along its axis is the same as changing its radius */
        system.unknowns = SHIFT_Z;
    fr_least_squares_solve(&system, step);
}

static fr_surface moved_by(fr_surface surface, const double *step, double fraction) {
    fr_vec shift = fr_scale((fr_vec){step[SHIFT_X], step[SHIFT_Y], step[SHIFT_Z]}, fraction);
    fr_vec axis = {fraction * step[TURN_Y], -fraction * step[TURN_X], 1};
    surface.frame = fr_frame_make(fr_to_world(&surface.frame, shift),
                                  fr_direction_to_world(&surface.frame, axis), surface.frame.x);
    surface.radius += fraction * step[RADIUS];
    if (surface.kind == FR_CONE)
        surface.angle += fraction * step[SHAPE];
    else
        surface.minor += fraction * step[SHAPE];
    return surface;
}

double fr_fit_refine(const fr_samples *samples, double tolerance, fr_surface *surface) {
    misfit best = misfit_of(samples, surface);
    if (surface->kind != FR_TORUS && best.largest > WORST_GUESS * tolerance)
        return best.largest;
    for (int round = 0; round < 25 && surface->kind != FR_PLANE && best.largest > EXACT; round++) {
        double step[FR_MAX_UNKNOWNS], before = best.squares;
        gauss_newton_step(samples, surface, step);
        for (int halvings = 0; halvings < 4 && best.squares == before; halvings++) {
            fr_surface next = moved_by(*surface, step, ldexp(1, -halvings));
            misfit left = misfit_of(samples, &next);
            if (left.squares < best.squares) {
                best = left;
                *surface = next;
            }
        }
        bool hopeless = best.largest > 10 * tolerance;
        if (!(best.squares < (hopeless ? 0.6 : 0.98) * before))
            break;
    }
    return best.largest;
}
