/* How far faces and solids reach. */
#include "base/guard.h"
#include "brep/edge.h"
#include "brep/measure.h"
#include "brep/measure/summit.h"
#include "geom/tree.h"

/* Rules ask for the reach of a solid along the same few directions, face after face. */
enum { KEPT_EXTENTS = 8 };
/* But where every face brings its own, a tree saves looking at the whole solid each time. */
enum { EXTENTS_BEFORE_TREE = 48, LEAST_VERTICES_FOR_TREE = 100 };

static const fr_vec X_AXIS = {1, 0, 0}, Y_AXIS = {0, 1, 0}, Z_AXIS = {0, 0, 1};

typedef struct {
    fr_vec direction;
    fr_range extent;
} kept_extent;

/* A face is often asked again along the same line, soon after. */
enum { MOST_RECENT = 512, RECENT_PER_FACE = 4 };

typedef struct {
    kept_extent kept;
    fr_index face;
} recent_face;

typedef struct fr_extent_cache {
    recent_face *recent; /* see recent_slot */
    const bool *sheltered_edges;
    kept_extent extents[KEPT_EXTENTS];
    unsigned extents_made;
    fr_box **boxes;            /* by face; made on first use, */
    fr_face_samples **samples; /* as are these */
    fr_tree outposts;          /* its items count vertices, then edges, then faces */
    bool has_box;
    fr_box box;
} extent_cache;

static extent_cache *cache_of(fr_solid *solid) {
    if (!solid->extents)
        solid->extents = FR_NEW(solid->arena, extent_cache, 1);
    return solid->extents;
}

/* A spline that lies at the end of an extent passes it by the rounding of the file's digits, which
 * would have all its pieces searched. */
static fr_range with_spline(const fr_solid *solid, const fr_edge *edge, fr_vec direction,
                            fr_range extent) {
    double noise = 1e-4 * solid->tolerance;
    fr_range roomy = {extent.low - noise, extent.high + noise};
    fr_range found = fr_curve_widen(edge->curve, edge->span, direction, roomy);
    return (fr_range){found.low < roomy.low ? found.low : extent.low,
                      found.high > roomy.high ? found.high : extent.high};
}

/* Grows an extent that holds the edge's vertices already. */
static fr_range with_curve(const fr_solid *solid, const fr_edge *edge, fr_vec direction,
                           fr_range extent) {
    const fr_curve *curve = edge->curve;
    if (curve->kind == FR_SPLINE_CURVE)
        return with_spline(solid, edge, direction, extent);
    if (curve->kind != FR_CIRCLE)
        return fr_curve_widen(curve, edge->span, direction, extent);
    const fr_frame *frame = &curve->frame;
    double centre = fr_dot(frame->origin, direction);
    double x = fr_dot(frame->x, direction), y = fr_dot(frame->y, direction);
    double reach = curve->radius * sqrt(x * x + y * y);
    fr_range full = {centre - reach, centre + reach};
    if (reach < 1e-12 || (full.low >= extent.low && full.high <= extent.high))
        return extent;
    if (edge->start == edge->end && !fr_edge_is_point(edge))
        return fr_range_union(extent, full);
    /* The arc is the part of its circle that lies to the right of its chord, which must be long
     * enough to show its direction. */
    fr_vec start = fr_vertex_point(solid, edge->start);
    fr_vec right = fr_cross(fr_sub(fr_vertex_point(solid, edge->end), start), frame->z);
    if (edge->loose || fr_dot(right, right) < 10 * solid->tolerance * curve->radius)
        return fr_curve_widen(curve, edge->span, direction, extent);
    double chord = fr_dot(fr_sub(start, frame->origin), right) * reach;
    double top = fr_dot(direction, right) * curve->radius * curve->radius;
    if (top > chord)
        extent.high = fr_max(extent.high, full.high);
    if (-top > chord)
        extent.low = fr_min(extent.low, full.low);
    return extent;
}

fr_range fr_edge_extent(const fr_solid *solid, const fr_edge *edge, fr_vec direction) {
    double start = fr_dot(fr_vertex_point(solid, edge->start), direction);
    double end = fr_dot(fr_vertex_point(solid, edge->end), direction);
    return with_curve(solid, edge, direction, (fr_range){fr_min(start, end), fr_max(start, end)});
}

/* Planes and cylinders reach furthest at their edges. */
static bool may_bulge(const fr_solid *solid, fr_index face) {
    fr_surface_kind kind = solid->faces.items[face].surface->kind;
    return kind > FR_CYLINDER && kind != FR_UNSUPPORTED;
}

/* Material reaches further than a hollow round that is cut into it. */
static bool may_stand_out(const fr_solid *solid, fr_index index) {
    const fr_face *face = &solid->faces.items[index];
    return may_bulge(solid, index) &&
           !(solid->closed && face->reversed && face->surface->kind <= FR_TORUS);
}

static fr_range with_inside(fr_solid *solid, fr_index index, fr_vec direction, fr_range extent) {
    if (!may_bulge(solid, index))
        return extent;
    extent_cache *cache = cache_of(solid);
    if (!cache->samples)
        cache->samples = FR_NEW(solid->arena, fr_face_samples *, solid->faces.count);
    return fr_extent_with_summits(solid, index, direction, extent, &cache->samples[index]);
}

static fr_range with_loop(const fr_solid *solid, const fr_loop *loop, fr_vec direction,
                          fr_range extent) {
    if (loop->vertex != FR_NONE)
        extent = fr_range_with(extent, fr_dot(fr_vertex_point(solid, loop->vertex), direction));
    fr_index reached = FR_NONE;
    for (int i = 0; i < loop->uses.count; i++) {
        fr_use use = solid->uses.items[loop->uses.first + i];
        fr_index start = fr_use_start(solid, use);
        if (start != reached)
            extent = fr_range_with(extent, fr_dot(fr_vertex_point(solid, start), direction));
        reached = fr_use_end(solid, use);
        extent = fr_range_with(extent, fr_dot(fr_vertex_point(solid, reached), direction));
    }
    /* Few curves reach beyond all the vertices, and those that do not are soon dismissed. */
    for (int i = 0; i < loop->uses.count; i++) {
        const fr_edge *edge = &solid->edges.items[solid->uses.items[loop->uses.first + i].edge];
        if (edge->curve->kind != FR_LINE)
            extent = with_curve(solid, edge, direction, extent);
    }
    return extent;
}

/* What has no points at all counts as one of the solid's. */
static fr_range never_empty(const fr_solid *solid, fr_vec direction, fr_range extent) {
    if (extent.low <= extent.high)
        return extent;
    fr_vec point = solid->vertices.count ? fr_vertex_point(solid, 0)
                                         : solid->faces.items[0].surface->frame.origin;
    return fr_range_with(extent, fr_dot(point, direction));
}

static bool are_equal(fr_vec a, fr_vec b) { return a.x == b.x && a.y == b.y && a.z == b.z; }

static bool recall(const kept_extent *kept, fr_vec direction, fr_range *extent) {
    if (are_equal(kept->direction, direction))
        *extent = kept->extent;
    else if (are_equal(kept->direction, fr_negate(direction)))
        *extent = (fr_range){-kept->extent.high, -kept->extent.low};
    else
        return false;
    return true;
}

static fr_range with_face(fr_solid *solid, fr_index face, fr_vec direction, fr_range extent) {
    const fr_face *f = &solid->faces.items[face];
    for (int i = 0; i < f->loops.count; i++) {
        const fr_loop *loop = &solid->loops.items[f->loops.first + i];
        if (f->surface->kind == FR_PLANE && !loop->outer)
            break;
        extent = with_loop(solid, loop, direction, extent);
    }
    return with_inside(solid, face, direction, extent);
}

static fr_range find_face_extent(fr_solid *solid, fr_index face, fr_vec direction) {
    return never_empty(solid, direction, with_face(solid, face, direction, fr_range_empty()));
}

bool fr_face_passes(fr_solid *solid, fr_index face, fr_vec direction, double height) {
    fr_slice uses = fr_face_uses(solid, face);
    for (int i = uses.first; i < uses.first + uses.count; i++)
        if (fr_dot(fr_vertex_point(solid, fr_use_start(solid, solid->uses.items[i])), direction) >
            height)
            return true;
    return with_face(solid, face, direction, (fr_range){-INFINITY, height}).high > height;
}

/* By the face's number, wrapped round. The three axes never share a slot. */
static recent_face *recent_slot(fr_solid *solid, fr_index face, fr_vec direction) {
    extent_cache *cache = cache_of(solid);
    int room = RECENT_PER_FACE * solid->faces.count;
    room = room < MOST_RECENT ? room : MOST_RECENT;
    if (!cache->recent)
        cache->recent = FR_NEW(solid->arena, recent_face, room);
    int way = (fabs(direction.y) > 0.5) + 2 * (fabs(direction.z) > 0.5);
    return &cache->recent[(RECENT_PER_FACE * face + way) % room];
}

fr_range fr_face_extent(fr_solid *solid, fr_index face, fr_vec direction) {
    recent_face *recent = recent_slot(solid, face, direction);
    fr_range extent;
    if (recent->face == face && recall(&recent->kept, direction, &extent))
        return extent;
    extent = find_face_extent(solid, face, direction);
    *recent = (recent_face){{direction, extent}, face};
    return extent;
}

const bool *fr_sheltered_edges(fr_solid *solid) {
    extent_cache *cache = cache_of(solid);
    if (cache->sheltered_edges)
        return cache->sheltered_edges;
    bool *sheltered = FR_NEW(solid->arena, bool, solid->edges.count);
    for (fr_index i = 0; i < solid->edges.count; i++)
        sheltered[i] = solid->closed && solid->edges.items[i].dihedral.convexity == FR_CONCAVE;
    for (fr_index i = 0; i < solid->loops.count; i++) {
        const fr_loop *loop = &solid->loops.items[i];
        if (!loop->outer && solid->faces.items[loop->face].surface->kind == FR_PLANE)
            for (int k = 0; k < loop->uses.count; k++)
                sheltered[solid->uses.items[loop->uses.first + k].edge] = true;
    }
    return cache->sheltered_edges = sheltered;
}

static fr_range find_solid_extent(fr_solid *solid, fr_vec direction) {
    const bool *sheltered = fr_sheltered_edges(solid);
    fr_range extent = fr_range_empty();
    for (int i = 0; i < solid->vertices.count; i++)
        extent = fr_range_with(extent, fr_dot(fr_vertex_point(solid, i), direction));
    for (int i = 0; i < solid->edges.count; i++)
        if (!sheltered[i] && solid->edges.items[i].curve->kind != FR_LINE)
            extent = with_curve(solid, &solid->edges.items[i], direction, extent);
    for (int i = 0; i < solid->faces.count; i++)
        if (may_stand_out(solid, i))
            extent = with_inside(solid, i, direction, extent);
    return never_empty(solid, direction, extent);
}

static fr_box edge_box(const fr_solid *solid, const fr_edge *edge) {
    return fr_box_of_ranges(fr_edge_extent(solid, edge, X_AXIS),
                            fr_edge_extent(solid, edge, Y_AXIS),
                            fr_edge_extent(solid, edge, Z_AXIS));
}

/* What cannot reach beyond the rest gets an empty box, which leaves it out. */
static fr_tree make_outposts(fr_solid *solid) {
    int count = solid->vertices.count + solid->edges.count + solid->faces.count;
    fr_box *boxes = fr_alloc_raw(solid->arena, (size_t)count, sizeof *boxes), *next = boxes;
    const bool *sheltered = fr_sheltered_edges(solid);
    for (fr_index i = 0; i < solid->vertices.count; i++)
        *next++ = fr_box_with(fr_box_empty(), fr_vertex_point(solid, i));
    for (fr_index i = 0; i < solid->edges.count; i++) {
        const fr_edge *edge = &solid->edges.items[i];
        *next++ =
            sheltered[i] || edge->curve->kind == FR_LINE ? fr_box_empty() : edge_box(solid, edge);
    }
    for (fr_index i = 0; i < solid->faces.count; i++) {
        fr_checkpoint();
        *next++ = may_stand_out(solid, i) ? fr_face_box(solid, i) : fr_box_empty();
    }
    return fr_tree_build(solid->arena, boxes, count);
}

typedef struct {
    fr_solid *solid;
    fr_vec up;
    fr_range extent; /* only its high end is sought */
} outpost_search;

static void reach_outpost(void *context, int item) {
    outpost_search *s = context;
    const fr_solid *solid = s->solid;
    int edge = item - solid->vertices.count, face = edge - solid->edges.count;
    if (edge < 0)
        s->extent = fr_range_with(s->extent, fr_dot(fr_vertex_point(solid, item), s->up));
    else if (face < 0)
        s->extent = with_curve(solid, &solid->edges.items[edge], s->up, s->extent);
    else
        s->extent = with_inside(s->solid, face, s->up, s->extent);
}

static double highest_outpost(fr_solid *solid, fr_vec up) {
    extent_cache *cache = cache_of(solid);
    if (!cache->outposts.nodes)
        cache->outposts = make_outposts(solid);
    outpost_search search = {solid, up, {-INFINITY, -INFINITY}};
    fr_tree_search_highest(&cache->outposts, up, &search.extent.high, reach_outpost, &search);
    return search.extent.high;
}

fr_range fr_solid_extent(fr_solid *solid, fr_vec direction) {
    extent_cache *cache = cache_of(solid);
    fr_range extent;
    for (unsigned i = 0; i < KEPT_EXTENTS && i < cache->extents_made; i++)
        if (recall(&cache->extents[i], direction, &extent))
            return extent;
    bool by_tree = cache->extents_made >= EXTENTS_BEFORE_TREE &&
                   solid->vertices.count >= LEAST_VERTICES_FOR_TREE;
    extent = by_tree ? (fr_range){-highest_outpost(solid, fr_negate(direction)),
                                  highest_outpost(solid, direction)}
                     : find_solid_extent(solid, direction);
    cache->extents[cache->extents_made++ % KEPT_EXTENTS] = (kept_extent){direction, extent};
    return extent;
}

fr_box fr_face_box(fr_solid *solid, fr_index face) {
    extent_cache *cache = cache_of(solid);
    if (!cache->boxes)
        cache->boxes = FR_NEW(solid->arena, fr_box *, solid->faces.count);
    if (!cache->boxes[face]) {
        fr_box *box = FR_NEW(solid->arena, fr_box, 1);
        *box = fr_box_of_ranges(fr_face_extent(solid, face, X_AXIS),
                                fr_face_extent(solid, face, Y_AXIS),
                                fr_face_extent(solid, face, Z_AXIS));
        cache->boxes[face] = box;
    }
    return *cache->boxes[face];
}

fr_box fr_solid_box(fr_solid *solid) {
    extent_cache *cache = cache_of(solid);
    if (!cache->has_box) {
        cache->box =
            fr_box_of_ranges(fr_solid_extent(solid, X_AXIS), fr_solid_extent(solid, Y_AXIS),
                             fr_solid_extent(solid, Z_AXIS));
        cache->has_box = true;
    }
    return cache->box;
}
