/* Whether a cylinder is free of material. It is, unless an edge enters it, or a face does between
 * its edges, or it is buried whole. It is first shrunk a little, so that touching does not count.
 */
#include "brep/space/index.h"

#include "base/guard.h"
#include "brep/edge.h"
#include "brep/trim.h"
#include "geom/net.h"

/* Halving stops here. Pieces are then far smaller than the tolerance. */
enum { MAX_DEPTH = 48 };
/* Pieces to try on one face, after which a contact that is still undecided counts as touching. */
enum { PIECE_BUDGET = 200000 };

typedef struct {
    fr_vec base, axis;
    double radius, length;
} cylinder;

typedef struct {
    fr_solid *solid;
    cylinder whole;
    fr_probe probe;
    fr_vec up;    /* its axis, in the frame of the boxes, */
    double level; /* and where along that it starts */
    /* For the face in hand: */
    fr_index face;
    double slack;
    cylinder core; /* the whole, less the slack */
    int budget;
} clearance;

/* How far inside the cylinder a point is; negative outside. */
static double depth_in(const cylinder *c, fr_vec p) {
    fr_vec offset = fr_sub(p, c->base);
    double height = fr_dot(offset, c->axis);
    return fr_min(fr_min(height, c->length - height),
                  c->radius - fr_length(fr_across(offset, c->axis)));
}

/* The greatest dot product of the cylinder's points with a unit direction. */
static double reach_of(const cylinder *c, fr_vec direction) {
    double rise = fr_dot(direction, c->axis);
    return fr_dot(c->base, direction) + c->radius * fr_length(fr_across(direction, c->axis)) +
           (rise > 1e-14 ? rise * c->length : 0);
}

/* The unit vector square to the axis that leans most towards a vector; zero if none does. */
static fr_vec sideways(const cylinder *c, fr_vec toward) {
    return fr_unit(fr_cross(fr_cross(c->axis, toward), c->axis));
}

/* ---- Curved edges and faces: halve a piece until a plane parts it from the cylinder */

typedef struct {
    double gap; /* positive if the piece is beyond the plane */
    fr_vec direction;
    double enough; /* a gap that ends the search */
} parting;

static void try_parting(const cylinder *c, const fr_net *net, fr_vec direction, parting *best) {
    if (best->gap > best->enough)
        return;
    double reach = reach_of(c, direction);
    /* Only a plane with the middle of the piece beyond it gains from halving. */
    if (fr_dot(direction, direction) < 0.5 || fr_dot(net->middle, direction) < reach - 1e-9)
        return;
    double gap = fr_net_extent(net, direction).low - reach;
    if (gap > best->gap)
        *best = (parting){gap, direction, best->enough};
}

/* For a piece whose middle is outside the cylinder. */
static parting best_parting(const cylinder *c, const fr_net *net, double enough) {
    fr_vec offset = fr_sub(net->middle, c->base), outward = fr_across(offset, c->axis);
    double height = fr_dot(offset, c->axis), aside = fr_max(fr_length(outward) - c->radius, 0);
    outward = sideways(c, offset);
    double beyond = height - fr_clamp(height, 0, c->length);
    parting best = {-INFINITY, outward, enough};
    try_parting(c, net, outward, &best);
    try_parting(c, net, beyond > 0 ? c->axis : fr_negate(c->axis), &best);
    if (aside > 0 && beyond != 0)
        try_parting(c, net, fr_unit(fr_along(fr_scale(outward, aside), c->axis, beyond)), &best);
    try_parting(c, net, net->normal, &best);
    try_parting(c, net, fr_negate(net->normal), &best);
    return best;
}

/* A piece is dropped once it is no deeper in the core than half the slack. The margin between that
 * and a witness at the core's very skin is what makes the halving end. */
static bool is_parted(clearance *test, const fr_net *net, int depth, fr_vec *direction) {
    if (--test->budget % 256 == 0)
        fr_checkpoint();
    parting best = best_parting(&test->core, net, -test->slack / 2);
    *direction = best.direction;
    return best.gap > best.enough || depth == MAX_DEPTH || test->budget <= 0;
}

static fr_range half_of(fr_range range, int which) {
    double middle = fr_range_at(range, 0.5);
    return which ? (fr_range){middle, range.high} : (fr_range){range.low, middle};
}

static bool arc_enters(clearance *test, const fr_curve *curve, fr_range span, int depth) {
    fr_net net;
    fr_vec direction;
    fr_net_of_curve(curve, span, &net);
    if (depth_in(&test->core, net.middle) > 0)
        return true;
    return !is_parted(test, &net, depth, &direction) &&
           (arc_enters(test, curve, half_of(span, 0), depth + 1) ||
            arc_enters(test, curve, half_of(span, 1), depth + 1));
}

/* No edge enters, so the face covers all or none of each stretch of its surface that does. */
static bool patch_enters(clearance *test, fr_range u, fr_range v, int depth) {
    fr_net net;
    fr_vec direction;
    fr_net_of_surface(test->solid->faces.items[test->face].surface, u, v, &net);
    if (depth_in(&test->core, net.middle) > 0)
        return fr_face_covers(test->solid, test->face,
                              (fr_uv){fr_range_at(u, 0.5), fr_range_at(v, 0.5)});
    if (is_parted(test, &net, depth, &direction))
        return false;
    bool in_u = fr_net_varies_more_in_u(&net, direction);
    for (int half = 0; half < 2; half++)
        if (patch_enters(test, in_u ? half_of(u, half) : u, in_u ? v : half_of(v, half), depth + 1))
            return true;
    return false;
}

static bool cell_enters(void *context, fr_range u, fr_range v) {
    return patch_enters(context, u, v, 0);
}

/* ---- Closed forms */

static bool segment_enters(const cylinder *c, fr_vec from, fr_vec to) {
    fr_vec start = fr_sub(from, c->base), way = fr_sub(to, from);
    double height = fr_dot(start, c->axis), rise = fr_dot(way, c->axis);
    fr_range part = {0, 1}; /* between the end planes */
    if (rise != 0) {
        double a = -height / rise, b = (c->length - height) / rise;
        part = (fr_range){fr_max(0, fr_min(a, b)), fr_min(1, fr_max(a, b))};
    } else if (height <= 0 || height >= c->length) {
        return false;
    }
    start = fr_across(start, c->axis);
    way = fr_across(way, c->axis);
    double squared = fr_dot(way, way), t = squared > 0 ? -fr_dot(start, way) / squared : 0;
    return part.low < part.high &&
           fr_length(fr_along(start, way, fr_clamp(t, part.low, part.high))) < c->radius;
}

/* Whether an axis keeps so nearly parallel to the cylinder's that the difference never shows. */
static bool is_parallel(const clearance *test, fr_vec axis, double size) {
    return fr_length(fr_cross(axis, test->core.axis)) * size < test->slack / 4;
}

static bool edge_enters(void *context, fr_use use) {
    clearance *test = context;
    const fr_edge *edge = &test->solid->edges.items[use.edge];
    const fr_curve *curve = edge->curve;
    if (curve->kind == FR_LINE)
        return segment_enters(&test->core, fr_curve_point(curve, edge->span.low),
                              fr_curve_point(curve, edge->span.high));
    if (curve->kind == FR_CIRCLE && is_parallel(test, curve->frame.z, curve->radius)) {
        double height = fr_dot(fr_sub(curve->frame.origin, test->core.base), test->core.axis);
        fr_vec level = fr_along(test->core.base, test->core.axis, height);
        double t = fr_curve_invert_within(curve, edge->span, level);
        return depth_in(&test->core, fr_curve_point(curve, t)) > 0;
    }
    fr_breaks breaks = fr_edge_breaks(test->solid, edge);
    for (int i = 0; i < breaks.steps; i++)
        if (arc_enters(test, curve, fr_break_step(&breaks, i), 0))
            return true;
    return false;
}

/* A point where a plane cuts the cylinder: between its lowest and highest points over the plane. */
static bool plane_cuts(const clearance *test, const fr_frame *plane, fr_vec *out) {
    const cylinder *c = &test->core;
    double length = fr_min(c->length, fr_distance(c->base, test->solid->space->frame.origin) +
                                          2 * test->solid->size);
    fr_vec uphill = fr_dot(plane->z, c->axis) >= 0 ? plane->z : fr_negate(plane->z);
    fr_vec side = sideways(c, uphill);
    fr_vec lowest = fr_along(c->base, side, -c->radius);
    fr_vec highest = fr_along(fr_along(c->base, side, c->radius), c->axis, length);
    double below = fr_dot(fr_sub(plane->origin, lowest), uphill);
    double above = fr_dot(fr_sub(highest, plane->origin), uphill);
    if (below <= 0 || above <= 0)
        return false;
    *out = fr_along(lowest, fr_sub(highest, lowest), below / (below + above));
    return true;
}

/* The distance between the cylinder's axis and a parallel one, where the face is. */
static double axes_apart(const clearance *test, const fr_frame *frame) {
    const fr_space_cache *space = test->solid->space;
    fr_vec near = fr_to_world(&space->frame, space->face_boxes[test->face].low);
    fr_vec on_axis =
        fr_along(frame->origin, frame->z, fr_dot(fr_sub(near, frame->origin), frame->z));
    return fr_length(fr_across(fr_sub(on_axis, test->core.base), test->core.axis));
}

static bool is_round_and_parallel(const clearance *test, const fr_surface *surface) {
    bool round = (surface->kind >= FR_CYLINDER && surface->kind <= FR_TORUS);
    return round && is_parallel(test, surface->frame.z, test->solid->size);
}

/* On a surface that shares the cylinder's axis, one meridian speaks for all. */
static bool meridian_enters(clearance *test, const fr_surface *surface) {
    fr_range u, v;
    fr_face_uv_bounds(test->solid, test->face, &u, &v);
    u.low = u.high = fr_range_at(u, 0.5);
    int steps = surface->kind <= FR_CONE ? 1 : 1 + (int)((v.high - v.low) / 0.8);
    for (int i = 0; i < steps; i++) {
        fr_range part = {fr_range_at(v, (double)i / steps), fr_range_at(v, (i + 1.0) / steps)};
        if (patch_enters(test, u, part, 0))
            return true;
    }
    return false;
}

static double other_side(double hypotenuse, double side) {
    return sqrt((hypotenuse - side) * (hypotenuse + side));
}

/* The distances from a centre, to one side and up to a limit, that fall within a range. */
static fr_range side_within(fr_range range, double centre, double side, double limit) {
    double a = side * (range.low - centre), b = side * (range.high - centre);
    return (fr_range){fr_clamp(fr_min(a, b), 0, limit), fr_clamp(fr_max(a, b), 0, limit)};
}

/* Seen along a bore that is square to it, the core is a rectangle. Each quarter of the bore's
 * circle has at most one arc in that, and one point speaks for the arc. */
static bool cross_bore_enters(const clearance *test, const fr_surface *bore) {
    const cylinder *c = &test->core;
    fr_vec aside = fr_unit(fr_cross(c->axis, bore->frame.z));
    fr_vec centre = fr_across(fr_sub(bore->frame.origin, c->base), bore->frame.z);
    double r = bore->radius, across = fr_dot(centre, aside), height = fr_dot(centre, c->axis);
    for (int quarter = 0; quarter < 4; quarter++) {
        double right = quarter & 1 ? 1 : -1, up = quarter & 2 ? 1 : -1;
        fr_range x = side_within((fr_range){-c->radius, c->radius}, across, right, r);
        fr_range y = side_within((fr_range){0, c->length}, height, up, r);
        x.low = fr_max(x.low, other_side(r, y.high));
        x.high = fr_min(x.high, other_side(r, y.low));
        if (!(x.low < x.high))
            continue;
        double middle = fr_range_at(x, 0.5);
        fr_vec point = fr_along(fr_along(c->base, aside, across + right * middle), c->axis,
                                height + up * other_side(r, middle));
        if (fr_face_covers_foot(test->solid, test->face, point))
            return true;
    }
    return false;
}

/* ---- Faces */

/* Whether a plane parts the cylinder from one that runs across it. */
static bool passes_beside(const cylinder *c, const fr_surface *other) {
    fr_vec between = fr_cross(c->axis, other->frame.z);
    double sine = fr_length(between);
    return sine > 0.01 && fabs(fr_dot(fr_sub(other->frame.origin, c->base), between)) >=
                              (c->radius + other->radius) * sine;
}

/* Whether the face's whole surface keeps out of the core, as far as a glance can tell. */
static bool surface_keeps_out(const clearance *test, const fr_surface *surface) {
    const cylinder *c = &test->core;
    fr_vec point;
    if (surface->kind == FR_PLANE)
        return !plane_cuts(test, &surface->frame, &point);
    if (surface->kind == FR_SPHERE)
        return depth_in(c, surface->frame.origin) <= -surface->radius;
    if (surface->kind == FR_CYLINDER && passes_beside(c, surface))
        return true;
    if (!is_round_and_parallel(test, surface) || surface->kind == FR_CONE)
        return false;
    double apart = axes_apart(test, &surface->frame);
    double tube = surface->kind == FR_TORUS ? surface->minor : 0;
    return fabs(apart - fabs(surface->radius)) - tube >= c->radius;
}

static bool face_enters(clearance *test, double slack) {
    const fr_surface *surface = test->solid->faces.items[test->face].surface;
    const cylinder *whole = &test->whole;
    test->slack = slack;
    test->budget = PIECE_BUDGET;
    test->core = (cylinder){fr_along(whole->base, whole->axis, slack), whole->axis,
                            whole->radius - slack, whole->length - 2 * slack};
    if (test->core.radius <= 0 || test->core.length <= 0 || surface_keeps_out(test, surface))
        return false;
    if (fr_search_face_edges(test->solid, test->face, &test->probe, edge_enters, test))
        return true;
    fr_vec point;
    if (surface->kind == FR_PLANE)
        return plane_cuts(test, &surface->frame, &point) &&
               fr_face_covers_foot(test->solid, test->face, point);
    if (surface->kind == FR_CYLINDER &&
        fabs(fr_dot(surface->frame.z, whole->axis)) * test->solid->size < slack / 4)
        return cross_bore_enters(test, surface);
    if (is_round_and_parallel(test, surface) && axes_apart(test, &surface->frame) < slack / 4)
        return meridian_enters(test, surface);
    return surface->kind != FR_UNSUPPORTED &&
           fr_search_face_cells(test->solid, test->face, &test->probe, cell_enters, test);
}

static bool axis_crosses(const clearance *test, double slack) {
    const cylinder *c = &test->whole;
    fr_hit hit;
    return fr_face_ray(test->solid, test->face, (fr_ray){c->base, c->axis},
                       (fr_range){slack, c->length - slack}, &hit);
}

static double least_slack(const fr_solid *solid) { return 4 * solid->tolerance; }

static bool face_blocks(void *context, int face) {
    clearance *test = context;
    double slack = least_slack(test->solid);
    test->face = face;
    /* A cylinder with no core left is a ray. */
    bool thin = test->whole.radius <= 2 * slack;
    if (fr_box_top(&test->solid->space->face_boxes[face], test->up) < test->level + slack / 2)
        return false;
    if (!(thin ? axis_crosses(test, slack) : face_enters(test, slack)))
        return false;
    /* What entered may be only the error of a rough edge. */
    double stray = 3 * fr_face_stray(test->solid, face);
    if (stray < slack / 2)
        return true;
    slack += stray;
    return test->whole.radius <= 2 * slack ? axis_crosses(test, slack) : face_enters(test, slack);
}

bool fr_cylinder_is_clear(fr_solid *solid, fr_vec base, fr_vec direction, double radius,
                          double length) {
    const fr_space_cache *space = fr_space_of(solid);
    clearance test = {.solid = solid, .whole = {base, direction, radius, length}};
    fr_vec d = fr_direction_to_local(&space->frame, direction);
    fr_vec disc = {sqrt(d.y * d.y + d.z * d.z), sqrt(d.x * d.x + d.z * d.z),
                   sqrt(d.x * d.x + d.y * d.y)};
    fr_box start = fr_box_grown(fr_space_point_box(space, base), fr_scale(disc, radius));
    test.up = d;
    test.level = fr_dot(fr_to_local(&space->frame, base), d);
    test.probe = fr_probe_sweeping(start, space->margin, d, (fr_range){0, length});
    fr_probe_skip_below(&test.probe, d, test.level + least_slack(solid) / 4);
    if (fr_tree_search(&space->faces, &test.probe, face_blocks, &test))
        return false;
    /* No face enters, so one point speaks for all. An endless cylinder ends in the open. */
    return isinf(length) ||
           fr_solid_locate(solid, fr_along(base, direction, length / 2)) != FR_INSIDE;
}
