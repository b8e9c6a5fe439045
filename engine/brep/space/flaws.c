#include "brep/flaws.h"

#include "base/guard.h"
#include "brep/edge.h"
#include "brep/measure.h"
#include "brep/space/index.h"
#include "brep/trim.h"

/* Sound files have gaps of up to a few hundredths of a mm, and more in large parts. */
static double harmless_gap(const fr_solid *solid) {
    return fr_min(0.05, 5e-3 * solid->size) + 2 * solid->space->margin;
}

static fr_flaw flaw_at(const fr_solid *solid, fr_flaw_kind kind, fr_index face, const fr_edge *edge,
                       fr_vec place) {
    return (fr_flaw){kind, face == FR_NONE ? 0 : solid->faces.items[face].id, edge ? edge->id : 0,
                     place};
}

static bool is_known(const fr_solid *solid, fr_index face) {
    return face != FR_NONE && solid->faces.items[face].surface->kind != FR_UNSUPPORTED;
}

static fr_vec from_foot(const fr_solid *solid, fr_index face, fr_vec p) {
    const fr_surface *surface = solid->faces.items[face].surface;
    return fr_sub(p, fr_surface_point(surface, fr_surface_invert(surface, p)));
}

/* Uneven, so that none falls on a seam or on the middle of a symmetrical part. */
static const double STOPS[] = {0.13, 0.47, 0.83};

static fr_flaw stray_edge(fr_solid *solid, const fr_edge *edge) {
    for (int end = 0; end < 2; end++) {
        fr_vec vertex = fr_vertex_point(solid, end ? edge->end : edge->start);
        if (fr_distance(vertex, fr_edge_point(edge, end, NULL)) > harmless_gap(solid))
            return flaw_at(solid, FR_EDGE_MISSES_END, FR_NONE, edge, vertex);
    }
    for (int side = 0; side < 2; side++)
        for (int i = 0; i < FR_COUNT(STOPS) && is_known(solid, edge->faces[side]); i++) {
            fr_vec p = fr_edge_point(edge, STOPS[i], NULL);
            if (fr_length(from_foot(solid, edge->faces[side], p)) > harmless_gap(solid))
                return flaw_at(solid, FR_EDGE_OFF_FACE, edge->faces[side], edge, p);
        }
    return (fr_flaw){0};
}

/* Whether a step along an edge goes from well on one side of a face to well on the other. */
static bool passes_through(fr_solid *solid, const fr_hit *hit, fr_vec from, fr_vec to) {
    double gap = harmless_gap(solid);
    double before = fr_dot(from_foot(solid, hit->face, from), hit->normal);
    double after = fr_dot(from_foot(solid, hit->face, to), hit->normal);
    return before * after < 0 && fr_min(fabs(before), fabs(after)) > gap &&
           fr_face_edge_distance(solid, hit->face, hit->point, gap) == INFINITY;
}

static fr_flaw piercing_edge(fr_solid *solid, const fr_edge *edge) {
    fr_breaks breaks = fr_edge_breaks(solid, edge);
    double gap = harmless_gap(solid);
    for (int i = 0; i < breaks.steps; i++) {
        fr_range step = fr_break_step(&breaks, i);
        fr_vec from = fr_curve_point(edge->curve, step.low);
        fr_vec to = fr_curve_point(edge->curve, step.high);
        fr_range reach = {gap, fr_distance(from, to) - gap};
        fr_hit hit;
        if (reach.high <= reach.low ||
            !fr_solid_ray(solid, from, fr_unit(fr_sub(to, from)), reach, &hit) ||
            !passes_through(solid, &hit, from, to))
            continue;
        /* The chord may cut a corner that the edge itself goes round. */
        fr_vec nearest =
            fr_curve_point(edge->curve, fr_curve_invert_within(edge->curve, step, hit.point));
        double sag = fr_distance(nearest, hit.point);
        if (fr_face_edge_distance(solid, hit.face, hit.point, gap + 2 * sag) == INFINITY)
            return flaw_at(solid, FR_EDGE_THROUGH_FACE, hit.face, edge, hit.point);
    }
    return (fr_flaw){0};
}

/* A point a little to the left of an edge is on its face, unless another edge is as near. */
static fr_flaw tangled_edge(fr_solid *solid, const fr_edge *edge) {
    double step = 2 * harmless_gap(solid);
    if (edge->faces[0] == edge->faces[1] || fr_edge_rough_length(edge) < 10 * step)
        return (fr_flaw){0};
    for (int side = 0; side < 2; side++) {
        fr_index face = edge->faces[side];
        for (int i = 0; i < FR_COUNT(STOPS) && is_known(solid, face); i++) {
            fr_vec tangent, p = fr_edge_point(edge, STOPS[i], &tangent);
            fr_vec left = fr_cross(fr_face_normal(solid, face, p), tangent);
            fr_vec inner = fr_along(p, left, side ? -step : step);
            fr_vec outer = fr_along(p, left, side ? step : -step);
            if (fr_face_covers_foot(solid, face, inner) ||
                fr_face_edge_distance(solid, face, inner, 0.9 * step) < INFINITY)
                continue;
            if (fr_face_covers_foot(solid, face, outer))
                return flaw_at(solid, FR_TANGLED_OUTLINE, face, edge, p);
        }
    }
    return (fr_flaw){0};
}

typedef struct {
    fr_solid *solid;
    fr_index own;
    fr_vec point;
    bool is_touched;
} contact;

static void note_contact(void *context, fr_index face) {
    contact *at = context;
    if (face != at->own && fr_distance(at->point, fr_face_nearest(at->solid, face, at->point)) <
                               harmless_gap(at->solid))
        at->is_touched = true;
}

/* Designers do leave two faces of a part pressed together, as in a closed hem. */
static bool is_touched(fr_solid *solid, fr_index face, fr_vec p) {
    double gap = harmless_gap(solid);
    contact at = {solid, face, p, false};
    fr_faces_in_box(solid, fr_box_grown((fr_box){p, p}, (fr_vec){gap, gap, gap}), note_contact,
                    &at);
    return at.is_touched;
}

/* Leaving a face, a ray must next go into material; and going in, it must next come out. */
static bool is_wrong_way(fr_solid *solid, fr_vec from, fr_vec way, bool is_leaving) {
    double gap = harmless_gap(solid);
    fr_hit hit;
    if (!fr_solid_ray(solid, from, way, (fr_range){solid->tolerance, INFINITY}, &hit))
        return !is_leaving;
    double facing = fr_dot(hit.normal, way);
    return hit.distance > gap && fabs(facing) > 0.1 && (facing > 0) == is_leaving &&
           !is_touched(solid, hit.face, hit.point);
}

/* A cylinder has no end of its own, so its rims come in pairs. An arc that runs the wrong way
 * between its vertices makes a rim of a patch's outline. */
static const fr_loop *lone_rim(const fr_solid *solid, const fr_face *face) {
    const fr_loop *rim = NULL;
    for (int i = 0; i < face->loops.count && face->surface->kind == FR_CYLINDER; i++)
        if (solid->loops.items[face->loops.first + i].winds)
            rim = rim ? NULL : &solid->loops.items[face->loops.first + i];
    return rim;
}

static fr_flaw faulty_face(fr_solid *solid, fr_index face) {
    if (!is_known(solid, face))
        return (fr_flaw){0};
    const fr_loop *rim = lone_rim(solid, &solid->faces.items[face]);
    if (rim) {
        fr_index corner = fr_use_start(solid, solid->uses.items[rim->uses.first]);
        return flaw_at(solid, FR_ENDLESS_FACE, face, NULL, fr_vertex_point(solid, corner));
    }
    fr_vec p = fr_face_inner_point(solid, face), normal = fr_face_normal(solid, face, p);
    if (!(fr_face_area(solid, face) > 0))
        return flaw_at(solid, FR_EMPTY_FACE, face, NULL, p);
    if (!solid->closed || fr_face_edge_distance(solid, face, p, harmless_gap(solid)) < INFINITY)
        return (fr_flaw){0};
    /* One ray may slip through a crack between faces, so three must agree. */
    fr_frame frame = fr_frame_make(p, normal, solid->space->frame.x);
    static const fr_vec leans[] = {{0.11, 0.07, 1}, {-0.13, 0.05, 1}, {0.03, -0.17, 1}};
    for (int is_leaving = 0; is_leaving < 2; is_leaving++) {
        bool is_wrong = true;
        for (int i = 0; i < FR_COUNT(leans) && is_wrong; i++) {
            fr_vec way = fr_unit(fr_direction_to_world(&frame, leans[i]));
            is_wrong = is_wrong_way(solid, p, is_leaving ? way : fr_negate(way), is_leaving);
        }
        if (is_wrong && !is_touched(solid, face, p))
            return flaw_at(solid, FR_BURIED_FACE, face, NULL, p);
    }
    return (fr_flaw){0};
}

fr_flaw fr_solid_flaw(fr_solid *solid) {
    static fr_flaw (*const edge_tests[])(fr_solid *, const fr_edge *) = {stray_edge, piercing_edge,
                                                                         tangled_edge};
    fr_space_of(solid);
    fr_flaw flaw = {0};
    for (int test = 0; test < FR_COUNT(edge_tests); test++)
        for (fr_index i = 0; i < solid->edges.count && !flaw.kind; i++) {
            fr_checkpoint();
            if (!fr_edge_is_point(&solid->edges.items[i]))
                flaw = edge_tests[test](solid, &solid->edges.items[i]);
        }
    for (fr_index i = 0; i < solid->faces.count && !flaw.kind; i++) {
        fr_checkpoint();
        flaw = faulty_face(solid, i);
    }
    return flaw;
}
