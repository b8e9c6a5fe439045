/* Evaluating B-splines. Each piece is turned into a polynomial about its middle, which is several
 * times quicker to evaluate than its basis functions are, and is usually asked for many times. */
#include "geom/spline.h"

/* Exporters close a spline only as well as they round its points. */
static const double CLOSING_GAP = 1e-6;      /* mm */
static const double CLOSING_FRACTION = 1e-5; /* of the spline's size */

/* Once a store holds this many bytes, a spline keeps only the polynomial that it last used. */
enum { STORE_LIMIT = 6 << 20 };
enum { MOST_TERMS = FR_MAX_DEGREE + 1 };

/* So many numbers are worked on at once. The results are the same either way. */
#ifdef __AVX__
enum { LANES = 4 };
#else
enum { LANES = 2 };
#endif
typedef double lanes __attribute__((vector_size(LANES * sizeof(double)), aligned(16)));

/* A point times its weight, and the weight. With four lanes, its first half is also its last. */
typedef struct {
    lanes halves[4 / LANES];
} weighted;
enum { LAST_HALF = 4 / LANES - 1 };

/* One piece of one direction. Its polynomial is in (t - middle) * scale, from -1 to 1. */
typedef struct {
    double low, high; /* it serves low <= t < high */
    double middle, scale;
    int index;
} interval;

typedef struct {
    interval u, v;   /* a curve has only u */
    weighted origin; /* terms are measured from here, which keeps the digits of derivatives */
} polynomial_head;

typedef struct {
    polynomial_head head;
    weighted terms[]; /* by rising power of u, then of v */
} polynomial;

/* Room for any polynomial. */
typedef union {
    polynomial made;
    char room[sizeof(polynomial) + sizeof(weighted) * MOST_TERMS * MOST_TERMS];
} any_polynomial;

struct fr_spline_memo {
    const polynomial *last;
    polynomial **kept; /* by piece; made on first use */
    polynomial *spare; /* for when the store is full */
    fr_spline_store *store;
    bool closed_u, closed_v;
};

/* What `last` is at first: it is no piece, and serves no parameter. */
static const polynomial NO_POLYNOMIAL;

int fr_basis_piece(const fr_basis *basis, double t) {
    const double *knots = basis->knots;
    int low = basis->degree, last = basis->count - 1;
    while (last > low && knots[last] == knots[basis->count])
        last--;
    t = fr_max(t, knots[low]);
    /* In this form the search compiles without branches, which the processor could not predict. */
    for (unsigned left = (unsigned)(last - low) + 1; left > 1; left -= left / 2)
        low = knots[low + (int)(left / 2)] <= t ? low + (int)(left / 2) : low;
    return low;
}

FR_ALWAYS_INLINE weighted of_halves(lanes first, lanes last) {
    weighted made;
    made.halves[LAST_HALF] = last;
    made.halves[0] = first;
    return made;
}

FR_ALWAYS_INLINE weighted of_point(fr_vec p, double weight) {
#ifdef __AVX__
    return (weighted){{{p.x, p.y, p.z, weight}}};
#else
    return (weighted){{{p.x, p.y}, {p.z, weight}}};
#endif
}

FR_ALWAYS_INLINE weighted scaled(weighted a, double factor) {
    return of_halves(a.halves[0] * factor, a.halves[LAST_HALF] * factor);
}

FR_ALWAYS_INLINE weighted add_share(weighted sum, weighted term, double share) {
    return of_halves(sum.halves[0] + term.halves[0] * share,
                     sum.halves[LAST_HALF] + term.halves[LAST_HALF] * share);
}

FR_ALWAYS_INLINE fr_vec vector_of(weighted a) {
    return (fr_vec){a.halves[0][0], a.halves[0][1], a.halves[LAST_HALF][LANES - 2]};
}

FR_ALWAYS_INLINE double weight_of(weighted a) { return a.halves[LAST_HALF][LANES - 1]; }

FR_ALWAYS_INLINE fr_vec point_of(const polynomial *p, weighted a) {
    return vector_of(add_share(a, p->head.origin, 1));
}

/* ---- Making polynomials */

/* The basis functions that are not zero on a piece: terms[function][power]. */
typedef struct {
    double terms[MOST_TERMS][MOST_TERMS];
} blend;

/* The Cox-de Boor recurrence, on polynomials. knots points at the start of the piece. */
FR_ALWAYS_INLINE void blend_of_degree(const double *knots, int degree, double middle, blend *b) {
    double half = (knots[1] - knots[0]) / 2;
    b->terms[0][0] = 1;
#pragma GCC unroll 3
    for (int step = 1; step <= degree; step++) {
        double *carried = b->terms[step]; /* over from the function before */
#pragma GCC unroll 4
        for (int k = 0; k <= step; k++)
            carried[k] = 0;
#pragma GCC unroll 3
        for (int i = 0; i < step; i++) {
            double low = knots[i + 1 - step], inverse = 1 / (knots[i + 1] - low);
            double share = (middle - low) * inverse, rate = half * inverse, below = 0;
#pragma GCC unroll 3
            for (int k = 0; k < step; k++) {
                double term = b->terms[i][k], rising = share * term + rate * below;
                b->terms[i][k] = carried[k] + (term - rising);
                carried[k] = rising;
                below = term;
            }
            b->terms[i][step] = carried[step] - rate * below;
            carried[step] = rate * below;
        }
    }
}

static interval blend_piece(const fr_basis *basis, int piece, blend *b) {
    const double *knots = basis->knots + piece;
    double middle = (knots[0] + knots[1]) / 2;
    if (basis->degree == 3)
        blend_of_degree(knots, 3, middle, b);
    else if (basis->degree == 1)
        blend_of_degree(knots, 1, middle, b);
    else
        blend_of_degree(knots, basis->degree, middle, b);
    /* The last piece serves the end of the domain too. */
    double high = knots[1] == basis->knots[basis->count] ? nextafter(knots[1], INFINITY) : knots[1];
    return (interval){knots[0], high, middle, 2 / (knots[1] - knots[0]), piece};
}

FR_ALWAYS_INLINE void combine_of_degree(const blend *b, int degree, const weighted *points,
                                        weighted *terms, int stride) {
#pragma GCC unroll 4
    for (int k = 0; k <= degree; k++, terms += stride) {
        weighted sum = scaled(points[0], b->terms[0][k]);
#pragma GCC unroll 3
        for (int i = 1; i <= degree; i++)
            sum = add_share(sum, points[i], b->terms[i][k]);
        *terms = sum;
    }
}

/* The terms, stride apart, of the polynomial that a run of control points shapes. */
static void combine(const blend *b, int degree, const weighted *points, weighted *terms,
                    int stride) {
    if (degree == 3)
        combine_of_degree(b, 3, points, terms, stride);
    else
        combine_of_degree(b, degree, points, terms, stride);
}

/* A line of control points, stride apart. */
typedef struct {
    const fr_basis *basis;
    const fr_vec *points;
    const double *weights;
    int stride;
} run;

static void blend_run(run line, int piece, const blend *b, fr_vec origin, weighted *terms) {
    weighted points[MOST_TERMS];
    int degree = line.basis->degree;
    for (int i = 0; i <= degree; i++) {
        int index = (piece - degree + i) * line.stride;
        fr_vec p = fr_sub(line.points[index], origin);
        points[i] = of_point(p, 1);
        if (line.weights)
            points[i] = scaled(points[i], line.weights[index]);
    }
    combine(b, degree, points, terms, 1);
}

static void make_for_run(run line, int piece, polynomial *out) {
    blend b;
    int first = (piece - line.basis->degree) * line.stride;
    fr_vec origin = line.points[first];
    out->head.u = blend_piece(line.basis, piece, &b);
    out->head.origin = of_point(origin, 0);
    blend_run(line, piece, &b, origin, out->terms);
}

static run run_of_curve(const fr_spline_curve *spline) {
    return (run){&spline->basis, spline->points, spline->weights, 1};
}

/* The run along u that has this index in v, or the other way round. */
static run run_of_surface(const fr_spline_surface *spline, bool in_u, int index) {
    int first = in_u ? index : index * spline->v.count;
    return (run){in_u ? &spline->u : &spline->v, spline->points + first,
                 spline->weights ? spline->weights + first : NULL, in_u ? spline->v.count : 1};
}

static void make_for_patch(const fr_spline_surface *spline, int piece_u, int piece_v,
                           polynomial *out) {
    blend in_u, in_v;
    int first_row = piece_u - spline->u.degree, columns = spline->v.degree + 1;
    fr_vec origin = spline->points[first_row * spline->v.count + piece_v - spline->v.degree];
    out->head = (polynomial_head){blend_piece(&spline->u, piece_u, &in_u),
                                  blend_piece(&spline->v, piece_v, &in_v), of_point(origin, 0)};
    for (int i = 0, at = 0; i <= spline->u.degree; i++, at += columns)
        blend_run(run_of_surface(spline, false, first_row + i), piece_v, &in_v, origin,
                  &out->terms[at]);
    for (int j = 0; j < columns; j++) {
        weighted column[MOST_TERMS];
        for (int i = 0; i <= spline->u.degree; i++)
            column[i] = out->terms[i * columns + j];
        combine(&in_u, spline->u.degree, column, &out->terms[j], columns);
    }
}

/* ---- Keeping polynomials */

static void *take_from(fr_spline_store *store, size_t bytes) {
    store->used += bytes;
    return fr_alloc_raw(store->arena, 1, bytes);
}

/* Where to make the polynomial of one of so many pieces. It becomes the last one. */
FR_NEVER_INLINE polynomial *room_for(fr_spline_memo *memo, int piece, int pieces, int terms) {
    size_t bytes = sizeof(polynomial) + (size_t)terms * sizeof(weighted);
    polynomial *room;
    if (memo->store->used < STORE_LIMIT) {
        if (!memo->kept) {
            memo->kept = FR_NEW(memo->store->arena, polynomial *, pieces);
            memo->store->used += (size_t)pieces * sizeof(polynomial *);
        }
        room = memo->kept[piece] = take_from(memo->store, bytes);
    } else {
        room = memo->spare = memo->spare ? memo->spare : take_from(memo->store, bytes);
    }
    memo->last = room;
    return room;
}

static int piece_count(const fr_basis *basis) { return basis->count - basis->degree; }

static bool recall(fr_spline_memo *memo, int piece) {
    if (!memo->kept || !memo->kept[piece])
        return false;
    memo->last = memo->kept[piece];
    return true;
}

static void turn_to_piece(const fr_spline_curve *spline, int piece) {
    const fr_basis *basis = &spline->basis;
    int place = piece - basis->degree;
    if (!recall(spline->memo, place))
        make_for_run(run_of_curve(spline), piece,
                     room_for(spline->memo, place, piece_count(basis), basis->degree + 1));
}

static void turn_to_patch(const fr_spline_surface *spline, int piece_u, int piece_v) {
    const fr_basis *u = &spline->u, *v = &spline->v;
    int place = (piece_u - u->degree) * piece_count(v) + piece_v - v->degree;
    if (!recall(spline->memo, place))
        make_for_patch(spline, piece_u, piece_v,
                       room_for(spline->memo, place, piece_count(u) * piece_count(v),
                                (u->degree + 1) * (v->degree + 1)));
}

static fr_spline_memo *new_memo(fr_spline_store *store, bool closed_u, bool closed_v) {
    fr_spline_memo *memo = fr_alloc_raw(store->arena, 1, sizeof *memo);
    *memo = (fr_spline_memo){&NO_POLYNOMIAL, NULL, NULL, store, closed_u, closed_v};
    return memo;
}

void fr_spline_curve_add_memo(fr_spline_curve *spline, fr_spline_store *store) {
    spline->memo = NULL;
    spline->memo = new_memo(store, fr_spline_curve_is_closed(spline), false);
}

void fr_spline_surface_add_memo(fr_spline_surface *spline, fr_spline_store *store) {
    spline->memo = NULL;
    spline->memo = new_memo(store, fr_spline_surface_is_closed(spline, true),
                            fr_spline_surface_is_closed(spline, false));
}

/* ---- Evaluating polynomials. The steps are compiled afresh for each constant degree and order. */

/* One half of a point, its derivative, and half its second derivative. */
typedef struct {
    lanes value, slope, bend;
} horner;

FR_ALWAYS_INLINE horner first_step(lanes top, lanes next, double x) {
    return (horner){top * x + next, top, {0}};
}

FR_ALWAYS_INLINE horner next_step(horner h, lanes term, double x) {
    return (horner){h.value * x + term, h.slope * x + h.value, h.bend * x + h.slope};
}

FR_ALWAYS_INLINE horner sum_terms(const weighted *terms, int degree, int half, double x) {
    horner h = first_step(terms[degree].halves[half], terms[degree - 1].halves[half], x);
    if (degree == 1)
        return h;
    h = (horner){h.value * x + terms[degree - 2].halves[half], h.slope * x + h.value, h.slope};
    for (int k = degree - 3; k >= 0; k--)
        h = next_step(h, terms[k].halves[half], x);
    return h;
}

/* A weighted point and its derivatives along one direction. */
typedef struct {
    weighted value, slope, bend;
} run_sum;

FR_ALWAYS_INLINE run_sum joined(horner xy, horner zw, double scale) {
    return (run_sum){of_halves(xy.value, zw.value), scaled(of_halves(xy.slope, zw.slope), scale),
                     scaled(of_halves(xy.bend, zw.bend), 2 * scale * scale)};
}

/* Turns the derivatives of the weighted point into those of the point, by the quotient rule. */
FR_ALWAYS_INLINE run_sum divided(run_sum sum) {
    double inverse = 1 / weight_of(sum.value), rate = weight_of(sum.slope);
    weighted value = scaled(sum.value, inverse);
    weighted slope = scaled(add_share(sum.slope, value, -rate), inverse);
    weighted bend = add_share(add_share(sum.bend, slope, -2 * rate), value, -weight_of(sum.bend));
    return (run_sum){value, slope, scaled(bend, inverse)};
}

FR_ALWAYS_INLINE void sum_curve(const polynomial *p, int degree, bool rational, double t, int order,
                                fr_vec *out) {
    double x = (t - p->head.u.middle) * p->head.u.scale;
    run_sum sum = joined(sum_terms(p->terms, degree, 0, x),
                         sum_terms(p->terms, degree, LAST_HALF, x), p->head.u.scale);
    if (rational)
        sum = divided(sum);
    out[0] = point_of(p, sum.value);
    if (order >= 1)
        out[1] = vector_of(sum.slope);
    if (order >= 2)
        out[2] = vector_of(sum.bend);
}

FR_ALWAYS_INLINE void sum_curve_to_order(const polynomial *p, const fr_spline_curve *spline,
                                         double t, int order, fr_vec *out) {
    if (spline->basis.degree == 3 && !spline->weights)
        sum_curve(p, 3, false, t, order, out);
    else
        sum_curve(p, spline->basis.degree, spline->weights, t, order, out);
}

static void evaluate_curve(const fr_spline_curve *spline, const polynomial *p, double t, int order,
                           fr_vec *out) {
    if (order == 0)
        sum_curve_to_order(p, spline, t, 0, out);
    else if (order == 1)
        sum_curve_to_order(p, spline, t, 1, out);
    else
        sum_curve_to_order(p, spline, t, 2, out);
}

/* The point, and its derivatives in v, each with its own in u. */
typedef struct {
    horner point, dv, dvv;
} patch_sum;

FR_ALWAYS_INLINE patch_sum sum_rows(const weighted *terms, int degree_u, int degree_v, int half,
                                    fr_uv at) {
    int columns = degree_v + 1, first = degree_u * columns;
    horner top = sum_terms(&terms[first], degree_v, half, at.v);
    horner row = sum_terms(&terms[first -= columns], degree_v, half, at.v);
    patch_sum sum = {first_step(top.value, row.value, at.u), first_step(top.slope, row.slope, at.u),
                     first_step(top.bend, row.bend, at.u)};
#pragma GCC unroll 2
    for (int i = degree_u - 2; i >= 0; i--) {
        row = sum_terms(&terms[first -= columns], degree_v, half, at.v);
        sum = (patch_sum){next_step(sum.point, row.value, at.u), next_step(sum.dv, row.slope, at.u),
                          next_step(sum.dvv, row.bend, at.u)};
    }
    return sum;
}

FR_ALWAYS_INLINE void sum_patch(const polynomial *p, int degree_u, int degree_v, bool rational,
                                fr_uv at, int order, fr_second_jet *out) {
    const interval *u = &p->head.u, *v = &p->head.v;
    at = (fr_uv){(at.u - u->middle) * u->scale, (at.v - v->middle) * v->scale};
    patch_sum xy = sum_rows(p->terms, degree_u, degree_v, 0, at);
    patch_sum zw = LAST_HALF ? sum_rows(p->terms, degree_u, degree_v, LAST_HALF, at) : xy;
    run_sum across = joined(xy.point, zw.point, u->scale);
    run_sum up = joined((horner){xy.point.value, xy.dv.value, xy.dvv.value},
                        (horner){zw.point.value, zw.dv.value, zw.dvv.value}, v->scale);
    weighted twist = scaled(of_halves(xy.dv.slope, zw.dv.slope), u->scale * v->scale);
    if (rational) {
        double weight = weight_of(up.value), in_u = weight_of(across.slope);
        double in_v = weight_of(up.slope);
        across = divided(across);
        up = divided(up);
        twist = add_share(twist, across.value, -weight_of(twist));
        twist = add_share(add_share(twist, across.slope, -in_v), up.slope, -in_u);
        twist = scaled(twist, 1 / weight);
    }
    out->point = point_of(p, across.value);
    if (order >= 1) {
        out->du = vector_of(across.slope);
        out->dv = vector_of(up.slope);
    }
    if (order >= 2) {
        out->duu = vector_of(across.bend);
        out->duv = vector_of(twist);
        out->dvv = vector_of(up.bend);
    }
}

FR_ALWAYS_INLINE void sum_patch_to_order(const polynomial *p, const fr_spline_surface *spline,
                                         fr_uv at, int order, fr_second_jet *out) {
    int in_u = spline->u.degree, in_v = spline->v.degree;
    bool rational = spline->weights;
    if (in_u == 3 && in_v == 3)
        sum_patch(p, 3, 3, rational, at, order, out);
    else if (in_v == 1)
        sum_patch(p, in_u, 1, rational, at, order, out);
    else if (in_v == 2)
        sum_patch(p, in_u, 2, rational, at, order, out);
    else if (in_v == 3)
        sum_patch(p, in_u, 3, rational, at, order, out);
    else
        sum_patch(p, in_u, in_v, rational, at, order, out);
}

static void evaluate_patch(const fr_spline_surface *spline, const polynomial *p, fr_uv at,
                           int order, fr_second_jet *out) {
    if (order == 0)
        sum_patch_to_order(p, spline, at, 0, out);
    else if (order == 1)
        sum_patch_to_order(p, spline, at, 1, out);
    else
        sum_patch_to_order(p, spline, at, 2, out);
}

/* ---- Whether a spline is closed */

/* Whether the spline starts and ends on its first and last points. */
static bool is_clamped(const fr_basis *basis) {
    const double *knots = basis->knots;
    int degree = basis->degree, count = basis->count;
    return knots[1] == knots[degree] && knots[degree] < knots[degree + 1] &&
           knots[count] == knots[count + degree - 1] && knots[count - 1] < knots[count];
}

static fr_vec end_of_run(run line, bool last) {
    const fr_basis *basis = line.basis;
    if (is_clamped(basis)) {
        int index = last ? (basis->count - 1) * line.stride : 0;
        return line.points[index];
    }
    double t = basis->knots[last ? basis->count : basis->degree];
    any_polynomial piece;
    make_for_run(line, fr_basis_piece(basis, t), &piece.made);
    fr_vec end;
    sum_curve(&piece.made, basis->degree, true, t, 0, &end);
    return end;
}

typedef enum { RUN_OPEN, RUN_CLOSED, RUN_POINT } run_shape;

static run_shape shape_of_run(run line) {
    fr_vec start = end_of_run(line, false);
    double gap = fr_distance(start, end_of_run(line, true));
    int middle = line.basis->count / 2 * line.stride, third = line.basis->count / 3 * line.stride;
    double size =
        fr_max(fr_distance(start, line.points[middle]), fr_distance(start, line.points[third]));
    if (gap > CLOSING_GAP + CLOSING_FRACTION * size)
        return RUN_OPEN;
    return size > 10 * CLOSING_GAP ? RUN_CLOSED : RUN_POINT;
}

bool fr_spline_curve_is_closed(const fr_spline_curve *spline) {
    return spline->memo ? spline->memo->closed_u : shape_of_run(run_of_curve(spline)) == RUN_CLOSED;
}

bool fr_spline_surface_is_closed(const fr_spline_surface *spline, bool in_u) {
    if (spline->memo)
        return in_u ? spline->memo->closed_u : spline->memo->closed_v;
    bool closed = false;
    for (int i = 0; i < (in_u ? spline->v.count : spline->u.count); i++) {
        run_shape shape = shape_of_run(run_of_surface(spline, in_u, i));
        if (shape == RUN_OPEN)
            return false;
        closed |= shape == RUN_CLOSED;
    }
    return closed;
}

/* ---- Evaluating splines */

static bool serves(const interval *piece, double t) { return t >= piece->low && t < piece->high; }

/* Points are mostly asked for in order, so the piece beside the last is worth trying. */
static int piece_near(const fr_basis *basis, const interval *last, double t) {
    int next = last->index + (t >= last->high) - (t < last->low);
    bool holds_it = next >= basis->degree && next < basis->count && t >= basis->knots[next] &&
                    t < basis->knots[next + 1];
    return holds_it ? next : fr_basis_piece(basis, t);
}

static bool holds(fr_range domain, double t) { return t >= domain.low && t <= domain.high; }

static double bring_within(fr_range domain, double t, bool closed) {
    if (closed)
        t = fr_wrap(t, domain.low, domain.high - domain.low);
    return fr_clamp(t, domain.low, domain.high);
}

void fr_spline_piece_evaluate(const fr_spline_curve *spline, int piece, double t, int order,
                              fr_vec *out) {
    if (!spline->memo) {
        any_polynomial own;
        make_for_run(run_of_curve(spline), piece, &own.made);
        evaluate_curve(spline, &own.made, t, order, out);
        return;
    }
    if (spline->memo->last->head.u.index != piece)
        turn_to_piece(spline, piece);
    evaluate_curve(spline, spline->memo->last, t, order, out);
}

FR_NEVER_INLINE void evaluate_in_other_piece(const fr_spline_curve *spline, double t, int order,
                                             fr_vec *out) {
    fr_range domain = fr_basis_domain(&spline->basis);
    if (!holds(domain, t))
        t = bring_within(domain, t, fr_spline_curve_is_closed(spline));
    const polynomial *last = spline->memo ? spline->memo->last : &NO_POLYNOMIAL;
    fr_spline_piece_evaluate(spline, piece_near(&spline->basis, &last->head.u, t), t, order, out);
}

void fr_spline_curve_evaluate(const fr_spline_curve *spline, double t, int order, fr_vec *out) {
    if (spline->memo && serves(&spline->memo->last->head.u, t))
        evaluate_curve(spline, spline->memo->last, t, order, out);
    else
        evaluate_in_other_piece(spline, t, order, out);
}

/* The polynomial for a place, which is brought within the domain. It is made in `own` if the spline
 * has no memo. */
static const polynomial *patch_at(const fr_spline_surface *spline, fr_uv *at, polynomial *own) {
    fr_range u = fr_basis_domain(&spline->u), v = fr_basis_domain(&spline->v);
    if (!holds(u, at->u))
        at->u = bring_within(u, at->u, fr_spline_surface_is_closed(spline, true));
    if (!holds(v, at->v))
        at->v = bring_within(v, at->v, fr_spline_surface_is_closed(spline, false));
    const polynomial_head *last = spline->memo ? &spline->memo->last->head : &NO_POLYNOMIAL.head;
    int piece_u = piece_near(&spline->u, &last->u, at->u);
    int piece_v = piece_near(&spline->v, &last->v, at->v);
    if (spline->memo)
        turn_to_patch(spline, piece_u, piece_v);
    else
        make_for_patch(spline, piece_u, piece_v, own);
    return spline->memo ? spline->memo->last : own;
}

FR_NEVER_INLINE void evaluate_in_other_patch(const fr_spline_surface *spline, fr_uv at, int order,
                                             fr_second_jet *out) {
    any_polynomial own;
    const polynomial *p = patch_at(spline, &at, &own.made);
    evaluate_patch(spline, p, at, order, out);
}

void fr_spline_surface_evaluate(const fr_spline_surface *spline, fr_uv at, int order,
                                fr_second_jet *out) {
    const polynomial *last = spline->memo ? spline->memo->last : &NO_POLYNOMIAL;
    if (serves(&last->head.u, at.u) && serves(&last->head.v, at.v))
        evaluate_patch(spline, last, at, order, out);
    else
        evaluate_in_other_patch(spline, at, order, out);
}

/* ---- Many points on one parameter line */

/* Where the line crosses a patch: the terms of the point, and of its derivative across the line. */
typedef struct {
    weighted point[MOST_TERMS], across[MOST_TERMS];
} section;

static void cut_patch(const fr_spline_surface *spline, const polynomial *p, bool along_u,
                      double fixed, section *out) {
    const interval *piece = along_u ? &p->head.v : &p->head.u;
    int columns = spline->v.degree + 1, stride = along_u ? 1 : columns;
    int degree = along_u ? spline->v.degree : spline->u.degree;
    double x = (fixed - piece->middle) * piece->scale;
    for (int k = 0; k <= (along_u ? spline->u.degree : spline->v.degree); k++) {
        const weighted *first = &p->terms[along_u ? k * columns : k];
        weighted slope = first[(ptrdiff_t)degree * stride];
        weighted value = add_share(first[(ptrdiff_t)(degree - 1) * stride], slope, x);
        for (ptrdiff_t i = degree - 2; i >= 0; i--) {
            slope = add_share(value, slope, x);
            value = add_share(first[i * stride], value, x);
        }
        out->point[k] = value;
        out->across[k] = scaled(slope, piece->scale);
    }
}

void fr_spline_surface_along(const fr_spline_surface *spline, bool along_u, double fixed,
                             const double *values, int count, fr_surface_jet *out) {
    any_polynomial own;
    section cut;
    int degree = along_u ? spline->u.degree : spline->v.degree;
    for (int i = 0; i < count;) {
        fr_uv at = along_u ? (fr_uv){values[i], fixed} : (fr_uv){fixed, values[i]};
        const polynomial *p = patch_at(spline, &at, &own.made);
        const interval *piece = along_u ? &p->head.u : &p->head.v;
        cut_patch(spline, p, along_u, along_u ? at.v : at.u, &cut);
        double t = along_u ? at.u : at.v;
        do {
            double x = (t - piece->middle) * piece->scale;
            run_sum ahead = joined(sum_terms(cut.point, degree, 0, x),
                                   sum_terms(cut.point, degree, LAST_HALF, x), piece->scale);
            run_sum aside = {ahead.value,
                             of_halves(sum_terms(cut.across, degree, 0, x).value,
                                       sum_terms(cut.across, degree, LAST_HALF, x).value),
                             ahead.bend};
            if (spline->weights) {
                ahead = divided(ahead);
                aside = divided(aside);
            }
            out[i].point = point_of(p, ahead.value);
            *(along_u ? &out[i].du : &out[i].dv) = vector_of(ahead.slope);
            *(along_u ? &out[i].dv : &out[i].du) = vector_of(aside.slope);
        } while (++i < count && serves(piece, t = values[i]));
    }
}
