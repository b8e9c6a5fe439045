#include "script/objects/groups.h"
#include "base/guard.h"
#include "base/keyed.h"

/* One way of grouping. Items that belong together have keys within a few tolerances. */
typedef struct {
    double (*key)(const fr_solid *solid, fr_index item); /* NAN leaves it out */
    bool (*together)(const fr_solid *solid, fr_index a, fr_index b, double tolerance);
} grouping;

/* Gives each item one member of its group as leader. */
static fr_index *find_leaders(const fr_solid *solid, int count, grouping how, double tolerance) {
    fr_index *leaders = FR_NEW(fr_scratch(), fr_index, count);
    fr_keyed *sorted = FR_NEW(fr_scratch(), fr_keyed, count);
    int kept = 0;
    for (fr_index item = 0; item < count; item++) {
        double key = how.key(solid, item);
        leaders[item] = isfinite(key) ? item : FR_NONE;
        if (isfinite(key))
            sorted[kept++] = (fr_keyed){key, item};
    }
    fr_sort_keyed(sorted, kept);
    for (int i = 1; i < kept; i++) {
        fr_checkpoint();
        for (int j = i - 1; j >= 0 && sorted[i].key - sorted[j].key <= 8 * tolerance; j--)
            if (how.together(solid, sorted[i].position, sorted[j].position, tolerance)) {
                leaders[sorted[i].position] = leaders[sorted[j].position];
                break;
            }
    }
    return leaders;
}

static const fr_groups *group(const fr_solid *solid, int count, grouping how, double tolerance) {
    fr_groups *groups = FR_NEW(solid->arena, fr_groups, 1);
    groups->group_of = FR_NEW(solid->arena, fr_index, count);
    groups->next = FR_NEW(solid->arena, fr_index, count);
    fr_mark mark = fr_arena_mark(fr_scratch());
    const fr_index *leaders = find_leaders(solid, count, how, tolerance);
    fr_index *latest = FR_NEW(fr_scratch(), fr_index, count); /* by leader */
    for (fr_index item = 0; item < count; item++)
        latest[item] = groups->next[item] = groups->group_of[item] = FR_NONE;
    for (fr_index item = 0; item < count; item++) {
        if (leaders[item] == FR_NONE)
            continue;
        fr_index before = latest[leaders[item]];
        latest[leaders[item]] = item;
        groups->group_of[item] =
            before == FR_NONE ? groups->firsts.count : groups->group_of[before];
        if (before == FR_NONE)
            FR_PUSH(solid->arena, groups->firsts, item);
        else
            groups->next[before] = item;
    }
    fr_arena_rewind(fr_scratch(), mark);
    return groups;
}

static double arc_key(const fr_solid *solid, fr_index edge) {
    const fr_curve *curve = solid->whole_edges.items[edge].curve;
    return curve->kind == FR_CIRCLE ? fr_dot(curve->frame.origin, fr_skew) + curve->radius : NAN;
}

static bool share_circle(const fr_solid *solid, fr_index first, fr_index second, double tolerance) {
    const fr_curve *a = solid->whole_edges.items[first].curve,
                   *b = solid->whole_edges.items[second].curve;
    return fabs(a->radius - b->radius) <= tolerance &&
           fr_distance(a->frame.origin, b->frame.origin) <= tolerance &&
           a->radius * fr_length(fr_cross(a->frame.z, b->frame.z)) <= tolerance;
}

const fr_groups *fr_group_arcs(const fr_solid *solid, double tolerance) {
    return group(solid, solid->whole_edges.count, (grouping){arc_key, share_circle}, tolerance);
}

/* A point of the face, or near it. A surface's own origin may be anywhere. */
static fr_vec anchor(const fr_solid *solid, fr_index index) {
    const fr_whole_face *face = &solid->whole_faces.items[index];
    if (face->loops.count == 0)
        return face->surface->frame.origin;
    fr_use first = solid->whole_uses.items[solid->whole_loops.items[face->loops.first].uses.first];
    return solid->vertices.items[solid->whole_edges.items[first.edge].start].point;
}

/* From a point square on to an axis. */
static fr_vec to_axis(const fr_frame *frame, fr_vec from) {
    return fr_across(fr_sub(frame->origin, from), frame->z);
}

static double axis_key(const fr_solid *solid, fr_index face) {
    const fr_surface *surface = solid->whole_faces.items[face].surface;
    if (!fr_surface_has_axis(surface))
        return NAN;
    return fr_dot(to_axis(&surface->frame, anchor(solid, 0)), fr_skew) +
           solid->size * fabs(fr_dot(surface->frame.z, fr_skew));
}

static bool share_axis(const fr_solid *solid, fr_index first, fr_index second, double tolerance) {
    const fr_frame *a = &solid->whole_faces.items[first].surface->frame,
                   *b = &solid->whole_faces.items[second].surface->frame;
    fr_vec near = anchor(solid, first);
    return solid->size * fr_length(fr_cross(a->z, b->z)) <= 2 * tolerance &&
           fr_distance(to_axis(a, near), to_axis(b, near)) <= tolerance;
}

const fr_groups *fr_group_by_axis(const fr_solid *solid, double tolerance) {
    return group(solid, solid->whole_faces.count, (grouping){axis_key, share_axis}, tolerance);
}

static double surface_key(const fr_solid *solid, fr_index index) {
    const fr_whole_face *face = &solid->whole_faces.items[index];
    const fr_surface *surface = face->surface;
    if (surface->kind == FR_PLANE) {
        fr_vec lever =
            fr_along(fr_sub(surface->frame.origin, anchor(solid, 0)), fr_skew, solid->size);
        return fr_dot(lever, surface->frame.z) * (face->reversed ? -1 : 1);
    }
    if (surface->kind == FR_SPHERE)
        return fr_dot(surface->frame.origin, fr_skew) + surface->radius;
    if (surface->kind == FR_REVOLUTION)
        return NAN;
    return axis_key(solid, index) + (surface->kind == FR_CONE ? 0 : surface->radius);
}

bool fr_share_surface(const fr_solid *solid, fr_index first, fr_index second, double tolerance) {
    const fr_whole_face *a = &solid->whole_faces.items[first],
                        *b = &solid->whole_faces.items[second];
    if (a == b || a->surface->kind != b->surface->kind || a->surface->kind == FR_UNSUPPORTED)
        return a == b;
    bool opposed = false;
    return fr_surfaces_coincide(a->surface, b->surface, anchor(solid, first), solid->size,
                                tolerance, &opposed) &&
           opposed == (a->reversed != b->reversed);
}

const fr_groups *fr_group_by_surface(const fr_solid *solid, double tolerance) {
    return group(solid, solid->whole_faces.count, (grouping){surface_key, fr_share_surface},
                 tolerance);
}
