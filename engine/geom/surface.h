/* Unbounded surfaces. With e(u) = cos u x + sin u y in the frame, the natural normal du x dv of
 * each round surface points away from its axis or centre. */
#ifndef FR_SURFACE_H
#define FR_SURFACE_H
#include "geom/curve.h"

typedef enum FR_PACKED {
    FR_PLANE,          /* origin + u x + v y */
    FR_CYLINDER,       /* origin + radius e(u) + v z */
    FR_CONE,           /* origin + (radius + v tan angle) e(u) + v z; 0 < angle < pi/2 */
    FR_SPHERE,         /* origin + radius (cos v e(u) + sin v z) */
    FR_TORUS,          /* origin + (radius + minor cos v) e(u) + minor sin v z; see radius */
    FR_SPLINE_SURFACE, /* spline(u, v) */
    FR_EXTRUSION,      /* curve(u) + v z */
    FR_REVOLUTION,     /* curve(v) turned by u about the frame's z axis */
    FR_OFFSET,         /* base(u, v) + offset normal(u, v) */
    FR_UNSUPPORTED     /* keeps a face's place in the topology; must not be evaluated */
} fr_surface_kind;

typedef struct fr_surface {
    fr_surface_kind kind;
    fr_frame frame;
    /* A torus's radius may be less than minor (an apple) or negative (a lemon). Only the sheet
     * where radius + minor cos v >= 0 counts. */
    double radius;
    double minor, angle, offset;
    const fr_spline_surface *spline;
    const fr_curve *curve;
    const struct fr_surface *base;
} fr_surface;

/* "plane", "cylinder", "cone", "sphere", "torus", "bspline", "extrusion", "revolution", "offset"
 * or "unsupported". */
const char *fr_surface_name(fr_surface_kind kind);

void fr_surface_domain(const fr_surface *surface, fr_range *u, fr_range *v);
/* Zero in a direction that is not closed. A closed direction takes any parameter. */
fr_uv fr_surface_periods(const fr_surface *surface);

/* Fills the members of out up to that order, 0 to 2. */
void fr_surface_evaluate(const fr_surface *surface, fr_uv at, int order, fr_second_jet *out);
fr_vec fr_surface_point(const fr_surface *surface, fr_uv at);
/* The nine points at the ends and middles of two ranges, by u and then v. */
void fr_surface_nine_points(const fr_surface *surface, fr_range u, fr_range v, fr_vec out[3][3]);
fr_surface_jet fr_surface_derivatives(const fr_surface *surface, fr_uv at);
/* The same at several values of one parameter, while the other stays fixed. */
void fr_surface_derivatives_along(const fr_surface *surface, bool along_u, double fixed,
                                  const double *values, int count, fr_surface_jet *out);
fr_second_jet fr_surface_second_derivatives(const fr_surface *surface, fr_uv at);
/* The natural unit normal; at a pole or apex, its limit from inside the domain. */
fr_vec fr_surface_normal(const fr_surface *surface, fr_uv at);
/* The same at the point that is nearest to p. */
fr_vec fr_surface_normal_near(const fr_surface *surface, fr_vec p);
/* The normal curvature along a unit tangent: positive where the surface falls away from its
 * natural normal, as a sphere does. */
double fr_surface_curvature(const fr_surface *surface, fr_uv at, fr_vec tangent);

/* The parameters, within the domain, of the point nearest to p. */
fr_uv fr_surface_invert(const fr_surface *surface, fr_vec p);
/* The same, but any foot that is within a distance will do, which ends a search sooner. */
fr_uv fr_surface_invert_within(const fr_surface *surface, fr_vec p, double distance);
/* The same from a nearby start: quicker on splines, and in the period nearest to the start. */
fr_uv fr_surface_invert_near(const fr_surface *surface, fr_vec p, fr_uv start);

/* Whether two surfaces are one within a distance, over a region of this size round a point on
 * them. If so, *opposed says whether their natural normals point opposite ways. */
bool fr_surfaces_coincide(const fr_surface *a, const fr_surface *b, fr_vec near, double size,
                          double tolerance, bool *opposed);

/* The foot of p that is reached by going downhill from a start, without leaving these ranges. */
fr_uv fr_surface_descend(const fr_surface *surface, fr_vec p, fr_uv start, fr_range u, fr_range v);
/* The same, which also says how far p is from that foot. */
fr_uv fr_surface_descend_measuring(const fr_surface *surface, fr_vec p, fr_uv start, fr_range u,
                                   fr_range v, double *distance);
/* Whether it is turned about one axis, which a sphere is not. */
static inline bool fr_surface_has_axis(const fr_surface *surface) {
    fr_surface_kind kind = surface->kind;
    return kind == FR_CYLINDER || kind == FR_CONE || kind == FR_TORUS || kind == FR_REVOLUTION;
}

/* Whether its lines along u, or along v, are all straight. */
bool fr_surface_is_straight(const fr_surface *surface, bool along_u);
static inline bool fr_surface_is_ruled(const fr_surface *surface) {
    return fr_surface_is_straight(surface, false) || fr_surface_is_straight(surface, true);
}
/* The knots that break each direction into pieces; NULL where no spline shapes it. */
void fr_surface_bases(const fr_surface *surface, const fr_basis **u, const fr_basis **v);
#endif
