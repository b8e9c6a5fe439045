#include "brep/finish/damage.h"
#include "brep/edge.h"

#include <inttypes.h>

/* Sound files have gaps of up to a few hundredths of a mm, and more on large, rough faces. */
static const double HARMLESS_GAP = 0.05, HARMLESS_SHARE = 0.02;

/* Zero where it would take a search to tell. */
static double distance_from(const fr_surface *surface, fr_vec p) {
    fr_vec offset = fr_sub(p, surface->frame.origin);
    double height = fr_dot(offset, surface->frame.z);
    if (surface->kind == FR_PLANE)
        return fabs(height);
    double out = fr_length(fr_along(offset, surface->frame.z, -height));
    switch (surface->kind) {
    case FR_CYLINDER:
        return fabs(out - surface->radius);
    case FR_CONE:
        return fabs(out - fabs(surface->radius + height * tan(surface->angle))) *
               cos(surface->angle);
    case FR_SPHERE:
        return fabs(fr_length(offset) - surface->radius);
    case FR_TORUS:
        return fr_min(fabs(hypot(out - surface->radius, height) - surface->minor),
                      fabs(hypot(out + surface->radius, height) - surface->minor));
    default:
        return 0;
    }
}

typedef struct {
    double size;
    fr_entity culprit;
    const char *kind, *where;
} gap;

static void note_gap(gap *widest, double size, const fr_edge *edge, const char *where) {
    if (size > widest->size)
        *widest = (gap){size, edge->id, "edge", where};
}

/* Whether distance_from is the same all round a circle. */
static bool keeps_its_distance(const fr_curve *circle, const fr_surface *surface) {
    const double slack = 1e-7;
    if (surface->kind > FR_TORUS)
        return true;
    if (surface->kind != FR_PLANE)
        return fr_is_circle_round(circle, &surface->frame, slack);
    return fr_length(fr_cross(circle->frame.z, surface->frame.z)) * circle->radius <= slack;
}

static void measure_loop(const fr_solid *solid, const fr_surface *surface, const fr_loop *loop,
                         gap *widest) {
    fr_slice slice = loop->uses;
    if (slice.count == 0 && loop->vertex != FR_NONE) {
        const fr_vertex *only = &solid->vertices.items[loop->vertex];
        double size = distance_from(surface, only->point);
        if (size > widest->size)
            *widest = (gap){size, only->id, "vertex", "off its surface"};
    }
    const fr_use *uses = solid->uses.items + slice.first;
    for (int i = 0; i < slice.count; i++) {
        const fr_edge *edge = &solid->edges.items[uses[i].edge];
        fr_index start = fr_use_start(solid, uses[i]);
        fr_index before = fr_use_end(solid, uses[(i ? i : slice.count) - 1]);
        fr_vec point = fr_vertex_point(solid, start);
        note_gap(widest, distance_from(surface, point), edge, "off its surface");
        if (before != start)
            note_gap(widest, fr_distance(point, fr_vertex_point(solid, before)), edge,
                     "from the edge before it");
        for (int end = 0; end < 2 && edge->loose; end++)
            note_gap(widest,
                     fr_distance(fr_edge_point(edge, end, NULL),
                                 fr_vertex_point(solid, end ? edge->end : edge->start)),
                     edge, "from its own end");
        /* One vertex says little of where a circle lies. */
        if (edge->curve->kind == FR_CIRCLE &&
            (edge->loose || !keeps_its_distance(edge->curve, surface)))
            note_gap(widest, distance_from(surface, fr_edge_point(edge, 0.4, NULL)), edge,
                     "off its surface");
    }
}

/* Two edges on one path leave no room between them. A whole ball is written with one edge twice. */
static bool bounds_nothing(const fr_solid *solid, const fr_face *face) {
    if (solid->faces.count == 1 || face->loops.count != 1 || face->surface->kind != FR_SPHERE)
        return false;
    fr_slice uses = solid->loops.items[face->loops.first].uses;
    if (uses.count != 2)
        return false;
    const fr_edge *a = &solid->edges.items[solid->uses.items[uses.first].edge];
    const fr_edge *b = &solid->edges.items[solid->uses.items[uses.first + 1].edge];
    return a != b && fr_distance(fr_edge_point(a, 0.5, NULL), fr_edge_point(b, 0.5, NULL)) <=
                         solid->tolerance;
}

void fr_drop_damaged_faces(fr_finishing *job) {
    enum { NAMED_FACES = 5 };
    static const fr_surface unsupported = {.kind = FR_UNSUPPORTED};
    fr_solid *solid = job->solid;
    int dropped = 0;
    for (int i = 0; i < solid->faces.count; i++) {
        fr_face *face = &solid->faces.items[i];
        gap widest = {.size = HARMLESS_GAP + 10 * solid->tolerance};
        for (int k = 0; k < face->loops.count && face->surface->kind != FR_UNSUPPORTED; k++)
            measure_loop(solid, face->surface, &solid->loops.items[face->loops.first + k], &widest);
        if (bounds_nothing(solid, face)) {
            face->surface = &unsupported;
            fr_warn(solid->arena, job->warnings,
                    "face #%" PRId64 " is left out, because its two edges lie on each other; "
                    "repair the model and export it again",
                    face->id);
            continue;
        }
        if (!widest.where || widest.size <= HARMLESS_SHARE * fr_face_size(job, i))
            continue;
        face->surface = &unsupported;
        if (++dropped <= NAMED_FACES)
            fr_warn(solid->arena, job->warnings,
                    "face #%" PRId64 " is left out, because its %s #%" PRId64 " is %.3g mm %s; "
                    "features on it are missed, so repair the model and export it again",
                    face->id, widest.kind, widest.culprit, widest.size, widest.where);
    }
    if (dropped > NAMED_FACES)
        fr_warn(solid->arena, job->warnings, "solid #%" PRId64 " has %d more faces left out",
                solid->id, dropped - NAMED_FACES);
}

static bool is_seam(const fr_finishing *job, fr_index use) {
    return job->twin[use] != FR_NONE && job->loop_of[job->twin[use]] == job->loop_of[use];
}

/* Whether it runs the wrong way, by the evidence of the face across its edge. */
static bool is_contradicted(const fr_finishing *job, fr_index use) {
    return job->twin[use] != FR_NONE &&
           job->conflicts[job->solid->uses.items[use].edge] !=
               (job->senses[job->loop_of[job->twin[use]]] == FR_SENSE_WRONG);
}

/* The rim is the uses from `first` up to the next seam, counted round the loop. */
static bool turn_if_backward(const fr_finishing *job, fr_slice loop, int first) {
    fr_use *uses = job->solid->uses.items + loop.first;
    int count = 0;
    for (; !is_seam(job, loop.first + (first + count) % loop.count); count++)
        if (!is_contradicted(job, loop.first + (first + count) % loop.count))
            return false;
    int last = first + count - 1;
    if (count == 0 || fr_use_start(job->solid, uses[first % loop.count]) !=
                          fr_use_end(job->solid, uses[last % loop.count]))
        return false;
    for (; first <= last; first++, last--) {
        fr_use early = uses[first % loop.count], late = uses[last % loop.count];
        uses[first % loop.count] = (fr_use){late.edge, !late.forward};
        uses[last % loop.count] = (fr_use){early.edge, !early.forward};
    }
    return true;
}

/* A rim closes on itself, so its loop joins up whichever way it runs. But a loop with a seam goes
 * round and back again, and so only winds if a rim is backward. */
bool fr_turn_backward_rims(fr_finishing *job) {
    const fr_solid *solid = job->solid;
    int turned = 0;
    for (int i = 0; i < solid->loops.count; i++) {
        const fr_loop *loop = &solid->loops.items[i];
        const fr_face *face = &solid->faces.items[loop->face];
        if (!loop->winds || face->surface->kind == FR_SPHERE)
            continue;
        for (int k = 0; k < loop->uses.count; k++) {
            if (!is_seam(job, loop->uses.first + k) || !turn_if_backward(job, loop->uses, k + 1))
                continue;
            if (turned++ == 0)
                fr_warn(solid->arena, job->warnings,
                        "a rim of face #%" PRId64 " runs backwards in its loop; it and any like it "
                        "were turned",
                        face->id);
            break;
        }
    }
    return turned > 0;
}
