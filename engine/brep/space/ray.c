/* Rays, and whether a point is in the material. */
#include "brep/space/index.h"

#include "brep/trim.h"

/* ---- One face */

typedef struct {
    fr_solid *solid;
    fr_index face;
    fr_ray ray;
    fr_probe probe; /* its reach shrinks to the nearest hit */
    fr_hit hit;
} face_cast;

static fr_hit hit_at(const fr_solid *solid, fr_index index, fr_ray ray, double distance, fr_uv at) {
    const fr_face *face = &solid->faces.items[index];
    fr_vec normal = fr_surface_normal(face->surface, at);
    return (fr_hit){index, distance, fr_along(ray.from, ray.direction, distance),
                    face->reversed ? fr_negate(normal) : normal};
}

/* A little wider, so that a crossing on the border between two cells is in both. */
static fr_range widened(fr_range range) {
    return (fr_range){fr_range_at(range, -0.02), fr_range_at(range, 1.02)};
}

/* Follows the surface from *at to a crossing, and keeps it if it is the face's nearest yet. */
static bool cast_from(face_cast *cast, fr_range u, fr_range v, fr_uv *at, fr_hit *out) {
    const fr_surface *surface = cast->solid->faces.items[cast->face].surface;
    double distance;
    if (!fr_crossing_near(surface, cast->ray, widened(u), widened(v), at, &distance))
        return false;
    *out = hit_at(cast->solid, cast->face, cast->ray, distance, *at);
    if (distance >= cast->probe.reach.low && distance <= cast->probe.reach.high &&
        fr_face_covers(cast->solid, cast->face, *at)) {
        cast->hit = *out;
        cast->probe.reach.high = distance;
    }
    return true;
}

/* A ray that grazes a surface comes out again, about where the surface's curvature says. */
static void cast_for_twin(face_cast *cast, fr_range u, fr_range v, fr_uv at, fr_hit hit) {
    const fr_surface *surface = cast->solid->faces.items[cast->face].surface;
    fr_vec direction = cast->ray.direction, normal = fr_surface_normal(surface, at);
    double curvature = fr_surface_curvature(surface, at, fr_unit(fr_across(direction, normal)));
    double chord = -2 * fr_dot(normal, direction) / curvature;
    if (!(fabs(chord) < cast->solid->size))
        return;
    at = fr_surface_descend(surface, fr_along(hit.point, direction, chord), at, u, v);
    cast_from(cast, u, v, &at, &hit);
}

static bool cast_at_cell(void *context, fr_range u, fr_range v) {
    static const fr_uv starts[] = {{0.5, 0.5}, {0.1, 0.1}, {0.9, 0.9}, {0.1, 0.9}, {0.9, 0.1}};
    face_cast *cast = context;
    double last = INFINITY;
    for (int i = 0; i < FR_COUNT(starts); i++) {
        fr_uv at = {fr_range_at(u, starts[i].u), fr_range_at(v, starts[i].v)};
        fr_hit hit;
        if (!cast_from(cast, u, v, &at, &hit) || fabs(hit.distance - last) < 1e-6)
            continue;
        /* A cell bends so little that a steep ray crosses it once at most. */
        if (fabs(fr_dot(hit.normal, cast->ray.direction)) > 0.55)
            break;
        cast_for_twin(cast, u, v, at, hit);
        last = hit.distance;
    }
    return false;
}

static bool is_in_box(const fr_space_cache *space, fr_index face, fr_vec p) {
    fr_vec margin = {space->margin, space->margin, space->margin};
    fr_box near = fr_box_grown(fr_space_point_box(space, p), margin);
    return fr_boxes_meet(&near, &space->face_boxes[face]);
}

bool fr_face_ray(fr_solid *solid, fr_index face, fr_ray ray, fr_range reach, fr_hit *out) {
    const fr_surface *surface = solid->faces.items[face].surface;
    if (surface->kind == FR_UNSUPPORTED)
        return false;
    if (surface->kind > FR_TORUS) {
        face_cast cast = {solid,
                          face,
                          ray,
                          fr_space_ray_probe(fr_space_of(solid), ray, reach),
                          {.face = FR_NONE}};
        fr_search_face_cells(solid, face, &cast.probe, cast_at_cell, &cast);
        if (cast.hit.face != FR_NONE)
            *out = cast.hit;
        return cast.hit.face != FR_NONE;
    }
    double distances[4];
    int count = fr_elementary_crossings(surface, ray, distances);
    for (int i = 0; i < count; i++) {
        if (distances[i] < reach.low || distances[i] > reach.high)
            continue;
        fr_vec point = fr_along(ray.from, ray.direction, distances[i]);
        if (!is_in_box(fr_space_of(solid), face, point))
            continue;
        fr_uv at = fr_surface_invert(surface, point);
        if (fr_face_covers(solid, face, at)) {
            *out = hit_at(solid, face, ray, distances[i], at);
            return true;
        }
    }
    return false;
}

/* ---- The solid */

typedef struct {
    fr_solid *solid;
    fr_ray ray;
    fr_probe probe;
    fr_hit hit;
} solid_cast;

/* At an edge, the face that the ray meets more squarely wins, whatever the order of the search. */
static bool is_better(const solid_cast *cast, const fr_hit *hit) {
    const fr_hit *best = &cast->hit;
    if (best->face == FR_NONE || fabs(hit->distance - best->distance) > cast->solid->tolerance / 2)
        return best->face == FR_NONE || hit->distance < best->distance;
    double gain = fabs(fr_dot(hit->normal, cast->ray.direction)) -
                  fabs(fr_dot(best->normal, cast->ray.direction));
    return fabs(gain) > 1e-6 ? gain > 0 : hit->face < best->face;
}

static bool cast_at_face(void *context, int face) {
    solid_cast *cast = context;
    fr_range *reach = &cast->probe.reach;
    fr_hit hit;
    if (fr_face_ray(cast->solid, face, cast->ray, *reach, &hit) && is_better(cast, &hit)) {
        cast->hit = hit;
        reach->high = fr_min(reach->high, hit.distance + cast->solid->tolerance / 2);
    }
    return false;
}

bool fr_solid_ray(fr_solid *solid, fr_vec from, fr_vec direction, fr_range reach, fr_hit *out) {
    const fr_space_cache *space = fr_space_of(solid);
    fr_ray ray = {from, direction};
    solid_cast cast = {solid, ray, fr_space_ray_probe(space, ray, reach), {.face = FR_NONE}};
    fr_tree_search(&space->faces, &cast.probe, cast_at_face, &cast);
    if (cast.hit.face != FR_NONE)
        *out = cast.hit;
    return cast.hit.face != FR_NONE;
}

static bool stops_ray(void *context, int face) {
    solid_cast *cast = context;
    return fr_face_ray(cast->solid, face, cast->ray, cast->probe.reach, &cast->hit);
}

bool fr_ray_is_stopped(fr_solid *solid, fr_vec from, fr_vec direction, fr_range reach,
                       fr_index *likely) {
    const fr_space_cache *space = fr_space_of(solid);
    fr_ray ray = {from, direction};
    solid_cast cast = {solid, ray, fr_space_ray_probe(space, ray, reach), {.face = FR_NONE}};
    if (*likely != FR_NONE && fr_probe_entry(&cast.probe, &space->face_boxes[*likely]) < INFINITY &&
        stops_ray(&cast, *likely))
        return true;
    if (!fr_tree_search(&space->faces, &cast.probe, stops_ray, &cast))
        return false;
    *likely = cast.hit.face;
    return true;
}

/* ---- Inside or outside */

typedef struct {
    fr_solid *solid;
    fr_vec point;
} touch_test;

static bool touches_face(void *context, int face) {
    const touch_test *test = context;
    fr_solid *solid = test->solid;
    const fr_surface *surface = solid->faces.items[face].surface;
    if (surface->kind != FR_UNSUPPORTED) {
        fr_uv at = fr_surface_invert(surface, test->point);
        double distance = fr_distance(test->point, fr_surface_point(surface, at));
        if (distance > solid->space->margin)
            return false;
        if (distance <= solid->tolerance && fr_face_covers(solid, face, at))
            return true;
    }
    return fr_face_edge_distance(solid, face, test->point, solid->tolerance) < INFINITY;
}

/* Each ray votes by the side from which it meets its first face. One that runs through an edge, or
 * through a crack between faces, may be wrong, so a side needs a lead of two. */
static bool is_inside(fr_solid *solid, fr_vec p) {
    /* In the part's own frame, and unlike any direction that a designer would choose. */
    static const fr_vec ways[] = {
        {0.531, 0.293, 0.795},    {-0.687, 0.419, -0.593}, {0.233, -0.877, 0.421},
        {-0.379, -0.547, -0.746}, {0.911, 0.173, -0.374},  {-0.271, 0.829, 0.489},
        {-0.809, -0.463, 0.362},  {0.443, 0.617, -0.651},  {0.613, -0.709, -0.349}};
    int lead = 0;
    for (int i = 0; i < FR_COUNT(ways) && lead > -2 && lead < 2; i++) {
        fr_vec direction = fr_unit(fr_direction_to_world(&solid->space->frame, ways[i]));
        fr_hit hit;
        if (!fr_solid_ray(solid, p, direction, (fr_range){0, INFINITY}, &hit))
            lead--;
        else if (fabs(fr_dot(hit.normal, direction)) > 0.01)
            lead += fr_dot(hit.normal, direction) > 0 ? 1 : -1;
    }
    return lead > 0;
}

fr_place fr_solid_locate(fr_solid *solid, fr_vec p) {
    const fr_space_cache *space = fr_space_of(solid);
    touch_test test = {solid, p};
    fr_probe probe = fr_probe_growing(fr_space_point_box(space, p), space->margin, 0);
    if (fr_tree_search(&space->faces, &probe, touches_face, &test))
        return FR_ON_BOUNDARY;
    return is_inside(solid, p) ? FR_INSIDE : FR_OUTSIDE;
}
