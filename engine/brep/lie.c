#include "brep/lie.h"

#include "brep/measure.h"
#include "brep/space.h"
#include "brep/trim.h"

/* A spline that was meant to be upright strays by about this sine. */
static const double spline_stray = 0.02;

static fr_index part_of(const fr_solid *solid, const fr_whole_face *face, int i) {
    return solid->whole_face_parts.items[face->parts.first + i];
}

double fr_whole_face_area(fr_solid *solid, fr_index whole_face) {
    const fr_whole_face *face = &solid->whole_faces.items[whole_face];
    double area = 0;
    for (int i = 0; i < face->parts.count; i++)
        area += fr_face_area(solid, part_of(solid, face, i));
    return area;
}

static bool are_parallel(fr_vec a, fr_vec b, double sine) {
    fr_vec across = fr_cross(a, b);
    return fr_dot(across, across) <= sine * sine;
}

/* rise is the sine of the angle by which the face looks along the direction. */
static fr_lie by_rise(double rise, fr_lie_limits limits) {
    if (rise < -limits.noise)
        return FR_AWAY;
    if (rise <= limits.lean)
        return FR_ALONG;
    return rise > 1 - limits.noise * limits.noise ? FR_FACING : FR_SLOPING;
}

static fr_lie sculptured_lie(const fr_solid *solid, const fr_whole_face *face, fr_vec direction,
                             fr_lie_limits limits, fr_sampled_normals *kept) {
    int sampled = 0;
    for (int i = 0; i < face->loops.count; i++) {
        fr_slice uses = solid->whole_loops.items[face->loops.first + i].uses;
        for (int k = 0; k < uses.count && sampled < FR_MOST_SAMPLED_NORMALS; k++, sampled++) {
            if (sampled == kept->known) {
                fr_index edge = solid->whole_uses.items[uses.first + k].edge;
                kept->normals[kept->known++] = fr_face_normal(
                    solid, part_of(solid, face, 0), fr_whole_edge_point(solid, edge, 0.5, NULL));
            }
            double rise = fr_dot(kept->normals[sampled], direction);
            if (rise > fr_max(limits.lean, spline_stray) || rise < -spline_stray)
                return FR_TURNING;
        }
    }
    return sampled ? FR_ALONG : FR_TURNING;
}

fr_lie fr_face_lie(const fr_solid *solid, fr_index whole_face, fr_vec direction,
                   fr_lie_limits limits, fr_sampled_normals *kept) {
    const fr_whole_face *face = &solid->whole_faces.items[whole_face];
    const fr_surface *surface = face->surface;
    switch (surface->kind) {
    case FR_PLANE:
        return by_rise(fr_dot(fr_plane_normal(face), direction), limits);
    case FR_CYLINDER:
    case FR_EXTRUSION:
        return are_parallel(surface->frame.z, direction, limits.lean) ? FR_ALONG : FR_TURNING;
    case FR_CONE:
        if (!are_parallel(surface->frame.z, direction, limits.noise))
            return FR_TURNING;
        return by_rise(sin(surface->angle) * fr_dot(surface->frame.z, direction) *
                           (face->reversed ? 1 : -1),
                       limits);
    default:
        return fr_is_sculptured(surface) ? sculptured_lie(solid, face, direction, limits, kept)
                                         : FR_TURNING;
    }
}

typedef struct {
    int tried, hidden;
} samples;

/* Rays start this many mm off the face, so that a shadow as thin as a modelling slip is none. */
static const double ray_lift = 0.02;

static samples sample_face(fr_solid *solid, fr_index index, fr_vec direction, bool both_ways,
                           int steps) {
    const fr_face *face = &solid->faces.items[index];
    double lift = fr_max(ray_lift, 5 * solid->tolerance) * (face->reversed ? -1 : 1);
    fr_range u, v;
    fr_face_uv_bounds(solid, index, &u, &v);
    samples found = {0, 0};
    const fr_range all = {0, INFINITY};
    fr_index above = FR_NONE, below = FR_NONE;
    for (int i = 0; i < steps; i++)
        for (int k = 0; k < steps; k++) {
            /* Off the middles of the cells, where a designed edge is likely to lie. */
            fr_uv at = {fr_range_at(u, (i + 0.47) / steps), fr_range_at(v, (k + 0.53) / steps)};
            if (!fr_face_covers(solid, index, at))
                continue;
            fr_vec from = fr_along(fr_surface_point(face->surface, at),
                                   fr_surface_normal(face->surface, at), lift);
            found.tried++;
            found.hidden +=
                fr_ray_is_stopped(solid, from, direction, all, &above) ||
                (both_ways && fr_ray_is_stopped(solid, from, fr_negate(direction), all, &below));
        }
    return found;
}

double fr_face_hidden_share(fr_solid *solid, fr_index whole_face, fr_vec direction,
                            bool both_ways) {
    /* A thin ring covers few points of a coarse grid. */
    enum { COARSE_STEPS = 4, FINEST_STEPS = 36, ENOUGH = 8 };
    const fr_whole_face *face = &solid->whole_faces.items[whole_face];
    if (face->surface->kind == FR_UNSUPPORTED)
        return 0;
    double area = 0, hidden = 0;
    for (int i = 0; i < face->parts.count; i++) {
        fr_index part = part_of(solid, face, i);
        samples found = {0, 0};
        for (int steps = COARSE_STEPS; found.tried < ENOUGH && steps <= FINEST_STEPS; steps *= 3)
            found = sample_face(solid, part, direction, both_ways, steps);
        if (found.tried > 0) {
            area += fr_face_area(solid, part);
            hidden += fr_face_area(solid, part) * found.hidden / found.tried;
        }
    }
    return area > 0 ? hidden / area : 0;
}

/* So many of the largest flat faces have a say, and so many of those propose a direction. */
enum { VOTERS = 48, PROPOSERS = 8 };

typedef struct {
    fr_vec normal;
    double area;
} voter;

/* The largest first. The faces come by rising id, which settles ties. */
static int largest_planes(fr_solid *solid, voter voters[VOTERS + 1]) {
    int count = 0;
    for (fr_index i = 0; i < solid->whole_faces.count; i++) {
        const fr_whole_face *face = &solid->whole_faces.items[i];
        if (face->surface->kind != FR_PLANE)
            continue;
        voter added = {fr_plane_normal(face), fr_whole_face_area(solid, i)};
        int at = count;
        for (; at > 0 && added.area > voters[at - 1].area + 1e-4; at--)
            voters[at] = voters[at - 1];
        voters[at] = added;
        count += count < VOTERS;
    }
    return count;
}

static bool is_among(fr_vec direction, const fr_vec axes[3], double noise) {
    return are_parallel(direction, axes[0], noise) || are_parallel(direction, axes[1], noise) ||
           are_parallel(direction, axes[2], noise);
}

/* The sides of a drafted part lean by up to this sine, about 6 degrees. */
static const double drafted_sine = 0.1;

/* Makes z and x the axes if more area is square to them than the most so far, which it returns. */
static double try_axes(const voter *voters, int count, fr_vec z, fr_vec x, double noise,
                       double most, fr_vec axes[3]) {
    x = fr_unit(fr_across(x, z));
    fr_vec tried[3] = {z, x, fr_cross(z, x)};
    double area = 0;
    for (int k = 0; k < count; k++)
        area += is_among(voters[k].normal, tried, noise) ? voters[k].area : 0;
    if (area <= most * 1.0001)
        return most;
    for (int k = 0; k < 3; k++)
        axes[k] = tried[k];
    return area;
}

bool fr_solid_square_axes(fr_solid *solid, double noise, fr_vec axes[3]) {
    voter voters[VOTERS + 1];
    int count = largest_planes(solid, voters);
    double total = 0, most = 0;
    for (int i = 0; i < count; i++)
        total += voters[i].area;
    for (int j = 1; j < count && j < PROPOSERS; j++)
        for (int i = 0; i < j && most <= 0.75 * total; i++) {
            fr_vec larger = voters[i].normal, smaller = voters[j].normal;
            double lean = fabs(fr_dot(larger, smaller));
            if (lean <= drafted_sine)
                most = try_axes(voters, count, larger, smaller, noise, most, axes);
            if (lean <= drafted_sine && lean > noise)
                most = try_axes(voters, count, smaller, larger, noise, most, axes);
        }
    return most > 0;
}
