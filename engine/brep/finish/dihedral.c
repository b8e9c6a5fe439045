/* How the two faces of an edge meet. */
#include "base/guard.h"
#include "brep/edge.h"
#include "brep/finish/finish.h"

#define DEGREE (FR_PI / 180)

/* Normals closer than these count as one. Planes are exact; round faces are placed by iteration;
 * spline blends only approximate their neighbours. A Morse taper's 1.4 degrees stays an edge. */
static const double FLAT_LIMIT = 0.1 * DEGREE, ROUND_LIMIT = 0.5 * DEGREE,
                    SPLINE_LIMIT = 2 * DEGREE;
/* A face is flat across an edge if its radius there is this many times the size of the part. */
static const double FLAT_RADIUS = 200;

static const fr_dihedral UNKNOWN = {FR_PI, FR_UNKNOWN, FR_UNKNOWN};

/* A face at one point of an edge. */
typedef struct {
    const fr_face *face;
    fr_uv at;
    fr_vec normal; /* outward */
} side;

static side side_of(const fr_face *face, fr_uv at, fr_vec natural_normal) {
    return (side){face, at, face->reversed ? fr_negate(natural_normal) : natural_normal};
}

static side side_at(const fr_solid *solid, const fr_face *face, fr_vec point) {
    const fr_surface *surface = face->surface;
    if (surface->kind <= FR_CYLINDER) /* which curves alike everywhere */
        return side_of(face, (fr_uv){0, 0}, fr_surface_normal_near(surface, point));
    fr_uv at = fr_surface_invert_within(surface, point, solid->tolerance);
    return side_of(face, at, fr_surface_normal(surface, at));
}

/* The same from a guess, which saves searching a spline. */
static side side_near(const fr_solid *solid, const fr_face *face, fr_vec point, fr_uv guess) {
    if (face->surface->kind <= FR_TORUS)
        return side_at(solid, face, point);
    fr_uv at = fr_surface_invert_near(face->surface, point, guess);
    return side_of(face, at, fr_surface_normal(face->surface, at));
}

/* Positive where the face is rounded, negative where it is hollow. */
static double curvature_across(const side *s, fr_vec tangent) {
    if (s->face->surface->kind == FR_PLANE)
        return 0;
    fr_vec across = fr_unit(fr_cross(s->normal, tangent));
    double curvature = fr_surface_curvature(s->face->surface, s->at, across);
    return s->face->reversed ? -curvature : curvature;
}

static fr_convexity smooth_bend(const side sides[2], fr_vec tangent, double size) {
    double left = curvature_across(&sides[0], tangent),
           right = curvature_across(&sides[1], tangent);
    double flat = 1 / (FLAT_RADIUS * size);
    if (fr_min(left, right) < -flat)
        return FR_CONCAVE;
    return fr_max(left, right) > flat ? FR_CONVEX : FR_SMOOTH;
}

/* From the left normal to the right one, about the edge: positive where convex. */
static double turn_between(const side sides[2], fr_vec tangent) {
    double sine = fr_dot(fr_cross(sides[0].normal, sides[1].normal), tangent);
    double cosine = fr_dot(sides[0].normal, sides[1].normal);
    return fabs(cosine) < 1e-15 ? copysign(FR_PI / 2, sine) : fr_atan2(sine, cosine);
}

static fr_dihedral dihedral_at(const side sides[2], fr_vec tangent, double limit, double size) {
    double turn = turn_between(sides, tangent);
    if (fabs(turn) <= limit)
        return (fr_dihedral){FR_PI, FR_SMOOTH, smooth_bend(sides, tangent, size)};
    if (fabs(turn) >= FR_PI - limit) {
        /* The faces are back to back, and only their curvature tells a knife edge from a crack. */
        double sum = curvature_across(&sides[0], tangent) + curvature_across(&sides[1], tangent);
        if (sum != 0)
            turn = copysign(turn, -sum);
    }
    if (isnan(turn))
        return UNKNOWN;
    fr_convexity convexity = turn > 0 ? FR_CONVEX : FR_CONCAVE;
    return (fr_dihedral){FR_PI - turn, convexity, convexity};
}

static fr_convexity combine_convexities(fr_convexity a, fr_convexity b) {
    if (a == b || b == FR_UNKNOWN)
        return a;
    if (a == FR_UNKNOWN || a == FR_SMOOTH)
        return b;
    return b == FR_SMOOTH ? a : FR_MIXED;
}

fr_dihedral fr_combine_dihedrals(fr_dihedral middle, fr_dihedral other) {
    middle.convexity = combine_convexities(middle.convexity, other.convexity);
    if (middle.convexity != FR_SMOOTH)
        middle.bend = middle.convexity;
    else if (other.convexity == FR_SMOOTH &&
             (middle.bend == FR_SMOOTH || middle.bend == FR_UNKNOWN))
        middle.bend = other.bend;
    return middle;
}

/* Whether the surface's normal keeps its angle to the curve's own frame all along the curve. */
static bool is_steady(const fr_surface *surface, const fr_curve *curve, double tolerance) {
    if (curve->kind == FR_LINE)
        return surface->kind <= FR_CONE || surface->kind == FR_EXTRUSION;
    if (curve->kind != FR_CIRCLE)
        return false;
    if (surface->kind == FR_PLANE || surface->kind == FR_SPHERE)
        return true;
    if (surface->kind == FR_TORUS && fabs(curve->radius - surface->minor) <= tolerance)
        return true;
    return (surface->kind <= FR_TORUS || surface->kind == FR_REVOLUTION) &&
           fr_is_circle_round(curve, &surface->frame, tolerance);
}

static double smooth_limit(const fr_surface *a, const fr_surface *b) {
    if (a->kind > FR_TORUS || b->kind > FR_TORUS)
        return SPLINE_LIMIT;
    return a->kind == FR_PLANE && b->kind == FR_PLANE ? FLAT_LIMIT : ROUND_LIMIT;
}

/* Takes in samples on both sides of the middle. The very ends are left out: faces often run out
 * to a tangent or a pole there. */
static void sample_along(const fr_finishing *job, const fr_edge *edge, const side middle[2],
                         double limit, fr_dihedral *dihedral) {
    static const double offsets[] = {-0.22, -0.44, 0.22, 0.44};
    /* Each guess is on the line from the middle through the sample before. */
    side sides[2] = {middle[0], middle[1]};
    for (int i = 0; i < FR_COUNT(offsets); i++) {
        fr_vec tangent, point = fr_edge_point(edge, 0.5 + offsets[i], &tangent);
        double stretch = i > 0 ? offsets[i] / offsets[i - 1] : 0;
        for (int k = 0; k < 2; k++)
            sides[k] = side_near(job->solid, middle[k].face, point,
                                 fr_uv_between(middle[k].at, sides[k].at, stretch));
        /* Once the bend is known, a smooth sample adds nothing, and its curvature is dear. */
        bool has_bend = dihedral->bend != FR_SMOOTH && dihedral->bend != FR_UNKNOWN;
        if (has_bend && fabs(turn_between(sides, tangent)) <= limit)
            continue;
        fr_dihedral here = dihedral_at(sides, tangent, limit, job->solid->size);
        *dihedral = fr_combine_dihedrals(*dihedral, here);
    }
}

static fr_dihedral edge_dihedral(const fr_finishing *job, const fr_edge *edge) {
    const fr_solid *solid = job->solid;
    const fr_face *left = &solid->faces.items[edge->faces[0]];
    const fr_face *right = &solid->faces.items[edge->faces[1]];
    if (left->surface->kind == FR_UNSUPPORTED || right->surface->kind == FR_UNSUPPORTED)
        return UNKNOWN;
    bool flat = left->surface->kind == FR_PLANE && right->surface->kind == FR_PLANE;
    fr_vec tangent = edge->curve->frame.z, point = edge->curve->frame.origin;
    if (!flat || edge->curve->kind != FR_LINE) {
        fr_checkpoint();
        point = fr_edge_point(edge, 0.5, &tangent);
    }
    side sides[2] = {side_at(solid, left, point), side_at(solid, right, point)};
    double limit = smooth_limit(left->surface, right->surface);
    fr_dihedral dihedral = dihedral_at(sides, tangent, limit, solid->size);
    if (!flat && left != right &&
        !(is_steady(left->surface, edge->curve, solid->tolerance) &&
          is_steady(right->surface, edge->curve, solid->tolerance)))
        sample_along(job, edge, sides, limit, &dihedral);
    return dihedral;
}

void fr_find_dihedrals(fr_finishing *job) {
    for (int i = 0; i < job->solid->edges.count; i++) {
        fr_edge *edge = &job->solid->edges.items[i];
        bool known = edge->faces[0] != FR_NONE && edge->faces[1] != FR_NONE && !job->conflicts[i] &&
                     !fr_edge_is_point(edge);
        edge->dihedral = known ? edge_dihedral(job, edge) : UNKNOWN;
    }
}

double fr_material_angle(const fr_solid *solid, const fr_edge *edge, fr_index left,
                         fr_index right) {
    const fr_face *a = &solid->faces.items[left], *b = &solid->faces.items[right];
    if (a->surface->kind == FR_UNSUPPORTED || b->surface->kind == FR_UNSUPPORTED)
        return FR_TAU;
    fr_vec tangent, point = fr_edge_point(edge, 0.5, &tangent);
    side sides[2] = {side_at(solid, a, point), side_at(solid, b, point)};
    return dihedral_at(sides, tangent, smooth_limit(a->surface, b->surface), solid->size).angle;
}
