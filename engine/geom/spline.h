/* B-spline curves and surfaces, rational or not. */
#ifndef FR_SPLINE_H
#define FR_SPLINE_H
#include "base/arena.h"
#include "geom/vec.h"

enum { FR_MAX_DEGREE = 25 };

/* One direction of a spline. Knots are written out in full (count + degree + 1 of them) and never
 * decrease. They need not be clamped: the domain is knots[degree] to knots[count], and is not
 * empty. */
typedef struct {
    int degree, count;
    const double *knots;
} fr_basis;

/* What a spline has worked out so far. One without a memo gives the same results, more slowly. */
typedef struct fr_spline_memo fr_spline_memo;

/* Where the memos of a part keep it. They share a limit, so a large part does not fill memory. */
typedef struct {
    fr_arena *arena; /* must not be rewound while the splines live */
    size_t used;
} fr_spline_store;

typedef struct {
    fr_basis basis;
    const fr_vec *points;
    const double *weights; /* positive; NULL if not rational */
    fr_spline_memo *memo;
} fr_spline_curve;

typedef struct {
    fr_basis u, v;
    const fr_vec *points; /* points[i * v.count + j] */
    const double *weights;
    fr_spline_memo *memo;
} fr_spline_surface;

/* A point of a surface with its first derivatives, and with its second too. */
typedef struct {
    fr_vec point, du, dv;
} fr_surface_jet;

typedef struct {
    fr_vec point, du, dv, duu, duv, dvv;
} fr_second_jet;

static inline fr_range fr_basis_domain(const fr_basis *basis) {
    return (fr_range){basis->knots[basis->degree], basis->knots[basis->count]};
}
/* The index i of the piece knots[i] to knots[i + 1] that holds t, or of the nearest piece. It is
 * never an empty one. Points i - degree to i shape it. */
int fr_basis_piece(const fr_basis *basis, double t);

/* For a spline that is complete. From then on, only one thread at a time may evaluate it. */
void fr_spline_curve_add_memo(fr_spline_curve *spline, fr_spline_store *store);
void fr_spline_surface_add_memo(fr_spline_surface *spline, fr_spline_store *store);

bool fr_spline_curve_is_closed(const fr_spline_curve *spline);
bool fr_spline_surface_is_closed(const fr_spline_surface *spline, bool in_u);

/* Beyond its domain a closed spline repeats and an open one stays at its end. order is 0 to 2. */
void fr_spline_curve_evaluate(const fr_spline_curve *spline, double t, int order, fr_vec *out);
/* The same within one piece, so that a corner at its end is seen from this side. */
void fr_spline_piece_evaluate(const fr_spline_curve *spline, int piece, double t, int order,
                              fr_vec *out);
/* Fills the members of out up to that order. */
void fr_spline_surface_evaluate(const fr_spline_surface *spline, fr_uv at, int order,
                                fr_second_jet *out);
/* At several values of one parameter, while the other stays fixed. */
void fr_spline_surface_along(const fr_spline_surface *spline, bool along_u, double fixed,
                             const double *values, int count, fr_surface_jet *out);
#endif
