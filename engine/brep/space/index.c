#include "brep/space/index.h"

#include "base/guard.h"
#include "brep/measure.h"
#include "brep/trim.h"
#include "geom/fit.h"

#include <float.h>

/* Edges of the roughest files stray from their faces by about this fraction of the part's size. */
static const double WORST_STRAY = 2e-4;

enum { MOST_KEPT_EDGE_BOXES = 20000, MOST_EDGES_WITHOUT_TREE = 10 };

/* The z of the plane or round face with most edges, and the x of the longest straight edge across
 * it. */
static fr_frame frame_from_part(const fr_solid *solid) {
    fr_frame frame = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    int most_uses = 0;
    for (fr_index i = 0; i < solid->faces.count; i++) {
        const fr_surface *surface = solid->faces.items[i].surface;
        int uses = fr_face_uses(solid, i).count;
        if (surface->kind <= FR_CONE && uses > most_uses) {
            most_uses = uses;
            frame = surface->frame;
        }
    }
    fr_vec x = frame.x;
    double longest = 0;
    for (fr_index i = 0; i < solid->edges.count; i++) {
        const fr_edge *edge = &solid->edges.items[i];
        double length = edge->span.high - edge->span.low;
        if (edge->curve->kind == FR_LINE && length > longest &&
            fabs(fr_dot(edge->curve->frame.z, frame.z)) < 1e-6) {
            longest = length;
            x = edge->curve->frame.z;
        }
    }
    fr_vec origin = solid->vertices.count > 0 ? fr_vertex_point(solid, 0) : frame.origin;
    return fr_frame_make(origin, frame.z, x);
}

/* The pieces of a spline lie among their control points. */
static fr_box spline_box(const fr_frame *frame, const fr_spline_curve *spline, fr_range span) {
    const fr_basis *basis = &spline->basis;
    fr_range domain = fr_basis_domain(basis);
    if (span.low < domain.low || span.high > domain.high) /* it crosses the join */
        span = domain;
    fr_box box = fr_box_empty();
    int last = fr_basis_piece(basis, span.high);
    for (int i = fr_basis_piece(basis, span.low) - basis->degree; i <= last; i++)
        box = fr_box_with(box, fr_to_local(frame, spline->points[i]));
    return box;
}

static fr_box find_edge_box(const fr_solid *solid, const fr_edge *edge) {
    const fr_frame *frame = &solid->space->frame;
    const fr_curve *curve = edge->curve;
    if (curve->kind == FR_LINE)
        return fr_box_with(fr_space_point_box(solid->space, fr_curve_point(curve, edge->span.low)),
                           fr_to_local(frame, fr_curve_point(curve, edge->span.high)));
    if (curve->kind == FR_SPLINE_CURVE)
        return spline_box(frame, curve->spline, edge->span);
    return fr_box_in_frame(frame, fr_edge_extent(solid, edge, frame->x),
                           fr_edge_extent(solid, edge, frame->y),
                           fr_edge_extent(solid, edge, frame->z));
}

fr_box fr_space_edge_box(const fr_solid *solid, fr_index edge) {
    const fr_space_cache *space = solid->space;
    return space->edge_boxes ? space->edge_boxes[edge]
                             : find_edge_box(solid, &solid->edges.items[edge]);
}

/* Whether every point of the face lies on a straight line between two points of its edges. */
static bool edges_enclose(const fr_solid *solid, const fr_face *face) {
    fr_surface_kind kind = face->surface->kind;
    if (kind != FR_CONE)
        return kind <= FR_CYLINDER || kind == FR_EXTRUSION || kind == FR_UNSUPPORTED;
    int rims = 0;
    for (int i = 0; i < face->loops.count; i++) {
        const fr_loop *loop = &solid->loops.items[face->loops.first + i];
        if (loop->uses.count == 0)
            return false;
        rims += loop->winds;
    }
    return rims != 1; /* a lone rim leaves the apex inside */
}

static fr_box box_of_edges(const fr_solid *solid, fr_index face) {
    fr_box box = fr_box_empty();
    fr_slice uses = fr_face_uses(solid, face);
    for (int i = 0; i < uses.count; i++)
        box = fr_box_union(box, fr_space_edge_box(solid, solid->uses.items[uses.first + i].edge));
    return box;
}

/* Most spline faces use about all of their surface, and need not be traced to know it. */
static fr_box spline_face_box(fr_solid *solid, fr_index face) {
    const fr_spline_surface *spline = solid->faces.items[face].surface->spline;
    fr_box net = fr_box_empty(), edges = box_of_edges(solid, face);
    for (int i = 0; i < spline->u.count * spline->v.count; i++)
        net = fr_box_with(net, fr_to_local(&solid->space->frame, spline->points[i]));
    bool snug = edges.low.x <= edges.high.x &&
                fr_distance(net.low, net.high) < 1.4 * fr_distance(edges.low, edges.high);
    return snug ? net : fr_face_cells_box(solid, face);
}

static fr_box face_box(fr_solid *solid, fr_index index) {
    const fr_face *face = &solid->faces.items[index];
    const fr_frame *frame = &solid->space->frame;
    if (face->surface->kind == FR_SPLINE_SURFACE)
        return spline_face_box(solid, index);
    if (edges_enclose(solid, face))
        return box_of_edges(solid, index);
    return fr_box_in_frame(frame, fr_face_extent(solid, index, frame->x),
                           fr_face_extent(solid, index, frame->y),
                           fr_face_extent(solid, index, frame->z));
}

FR_NEVER_INLINE fr_space_cache *make_space(fr_solid *solid) {
    fr_space_cache *space = solid->space = FR_NEW(fr_search_arena(solid), fr_space_cache, 1);
    space->frame = frame_from_part(solid);
    space->margin = WORST_STRAY * solid->size + solid->tolerance;
    space->of_face = FR_NEW(fr_search_arena(solid), fr_face_space *, solid->faces.count);
    if (solid->edges.count <= MOST_KEPT_EDGE_BOXES) {
        space->edge_boxes =
            fr_alloc_raw(fr_search_arena(solid), solid->edges.count, sizeof(fr_box));
        for (fr_index i = 0; i < solid->edges.count; i++)
            space->edge_boxes[i] = find_edge_box(solid, &solid->edges.items[i]);
    }
    space->face_boxes = fr_alloc_raw(fr_search_arena(solid), solid->faces.count, sizeof(fr_box));
    for (fr_index i = 0; i < solid->faces.count; i++) {
        fr_checkpoint();
        space->face_boxes[i] = face_box(solid, i);
    }
    space->faces = fr_tree_build(fr_search_arena(solid), space->face_boxes, solid->faces.count);
    return space;
}

fr_space_cache *fr_space_of(fr_solid *solid) {
    return solid->space && solid->space->faces.nodes ? solid->space : make_space(solid);
}

fr_face_space *fr_face_space_of(fr_solid *solid, fr_index face) {
    fr_face_space **known = &solid->space->of_face[face];
    if (!*known)
        *known = FR_NEW(fr_search_arena(solid), fr_face_space, 1);
    return *known;
}

fr_probe fr_space_ray_probe(const fr_space_cache *space, fr_ray ray, fr_range reach) {
    return fr_probe_sweeping(fr_space_point_box(space, ray.from), space->margin,
                             fr_direction_to_local(&space->frame, ray.direction), reach);
}

/* ---- Edges of a face */

typedef struct {
    const fr_use *uses;
    fr_use_visitor visit;
    void *context;
} use_relay;

static bool relay_use(void *context, int item) {
    const use_relay *relay = context;
    return relay->visit(relay->context, relay->uses[item]);
}

static void make_edge_tree(fr_solid *solid, fr_index face, fr_slice slice) {
    fr_face_space *known = fr_face_space_of(solid, face);
    known->uses = solid->uses.items + slice.first;
    fr_box *boxes = fr_alloc_raw(fr_search_arena(solid), slice.count, sizeof(fr_box));
    for (int i = 0; i < slice.count; i++)
        boxes[i] = fr_space_edge_box(solid, known->uses[i].edge);
    known->edges = fr_tree_build(fr_search_arena(solid), boxes, slice.count);
}

bool fr_search_face_edges(fr_solid *solid, fr_index face, const fr_probe *probe,
                          fr_use_visitor visit, void *context) {
    const fr_face_space *known = fr_space_of(solid)->of_face[face];
    if (known && known->edges.nodes)
        return fr_tree_search(&known->edges, probe, relay_use,
                              &(use_relay){known->uses, visit, context});
    fr_slice slice = fr_face_uses(solid, face);
    if (slice.count > MOST_EDGES_WITHOUT_TREE) {
        make_edge_tree(solid, face, slice);
        return fr_search_face_edges(solid, face, probe, visit, context);
    }
    for (int i = 0; i < slice.count; i++) {
        fr_use use = solid->uses.items[slice.first + i];
        fr_box box = fr_space_edge_box(solid, use.edge);
        if (fr_probe_entry(probe, &box) < INFINITY && visit(context, use))
            return true;
    }
    return false;
}

static double stray_from(const fr_solid *solid, const fr_edge *edge, fr_index index) {
    const fr_face *face = &solid->faces.items[index];
    if (face->surface->kind == FR_UNSUPPORTED)
        return 0;
    int stops = edge->curve->kind == FR_SPLINE_CURVE ? 13 : 2;
    double furthest = 0;
    fr_uv at = {0, 0};
    for (int i = 0; i < stops; i++) {
        fr_vec p = fr_curve_point(edge->curve, fr_range_at(edge->span, (i + 0.37) / stops));
        if (face->surface->kind <= FR_TORUS) {
            fr_vec normal;
            furthest = fr_max(furthest, fabs(fr_signed_distance(face->surface, p, &normal)));
            continue;
        }
        at = i == 0 ? fr_surface_invert_within(face->surface, p, solid->tolerance)
                    : fr_surface_invert_near(face->surface, p, at);
        furthest = fr_max(furthest, fr_distance(p, fr_surface_point(face->surface, at)));
    }
    return fr_max(furthest, face->deviation);
}

static double edge_stray(fr_solid *solid, fr_index index) {
    fr_space_cache *space = solid->space;
    if (!space->edge_strays)
        space->edge_strays = FR_NEW(fr_search_arena(solid), float, solid->edges.count);
    if (space->edge_strays[index] == 0) {
        const fr_edge *edge = &solid->edges.items[index];
        double stray = FLT_MIN;
        fr_checkpoint();
        for (int side = 0; side < 2; side++)
            if (edge->faces[side] != FR_NONE)
                stray = fr_max(stray, stray_from(solid, edge, edge->faces[side]));
        space->edge_strays[index] = (float)fr_min(stray, space->margin);
    }
    return space->edge_strays[index];
}

double fr_face_stray(fr_solid *solid, fr_index face) {
    fr_space_of(solid);
    fr_face_space *known = fr_face_space_of(solid, face);
    if (known->has_stray)
        return known->stray;
    fr_slice uses = fr_face_uses(solid, face);
    for (int i = 0; i < uses.count; i++)
        known->stray =
            fr_max(known->stray, edge_stray(solid, solid->uses.items[uses.first + i].edge));
    known->has_stray = true;
    return known->stray;
}

bool fr_face_covers_foot(fr_solid *solid, fr_index face, fr_vec p) {
    const fr_surface *surface = solid->faces.items[face].surface;
    return fr_face_covers(solid, face, fr_surface_invert_within(surface, p, solid->tolerance));
}

/* ---- Faces in a box */

typedef struct {
    fr_solid *solid;
    fr_box wanted; /* in the file's frame */
    void (*visit)(void *context, fr_index face);
    void *context;
} box_query;

static bool offer_face(void *context, int face) {
    const box_query *query = context;
    fr_box box = fr_face_box(query->solid, face);
    if (fr_boxes_meet(&query->wanted, &box))
        query->visit(query->context, face);
    return false;
}

/* An endless box would have no centre. */
static fr_vec bounded(fr_vec p) {
    const double far = 1e9;
    return (fr_vec){fr_clamp(p.x, -far, far), fr_clamp(p.y, -far, far), fr_clamp(p.z, -far, far)};
}

static double half_width(fr_vec half, fr_vec axis) {
    return half.x * fabs(axis.x) + half.y * fabs(axis.y) + half.z * fabs(axis.z);
}

void fr_faces_in_box(fr_solid *solid, fr_box box, void (*visit)(void *context, fr_index face),
                     void *context) {
    const fr_space_cache *space = fr_space_of(solid);
    const fr_frame *frame = &space->frame;
    fr_vec slack = {solid->tolerance, solid->tolerance, solid->tolerance};
    fr_box wanted = fr_box_grown((fr_box){bounded(box.low), bounded(box.high)}, slack);
    box_query query = {solid, wanted, visit, context};
    fr_vec half = fr_scale(fr_sub(wanted.high, wanted.low), 0.5);
    fr_vec reach = {half_width(half, frame->x), half_width(half, frame->y),
                    half_width(half, frame->z)};
    fr_box turned = fr_box_grown(fr_space_point_box(space, fr_add(wanted.low, half)), reach);
    fr_probe probe = fr_probe_growing(turned, space->margin, 0);
    fr_tree_search(&space->faces, &probe, offer_face, &query);
}
