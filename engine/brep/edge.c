#include "brep/edge.h"

#include <string.h>

double fr_edge_rough_length(const fr_edge *edge) {
    enum { CHORDS = 6 };
    double width = edge->span.high - edge->span.low;
    if (edge->curve->kind == FR_LINE)
        return width;
    if (edge->curve->kind == FR_CIRCLE)
        return width * edge->curve->radius;
    double length = 0;
    fr_vec from = fr_edge_point(edge, 0, NULL);
    for (int i = 1; i <= CHORDS; i++) {
        fr_vec to = fr_edge_point(edge, (double)i / CHORDS, NULL);
        length += fr_distance(from, to);
        from = to;
    }
    return length;
}

void fr_edge_sample(const fr_edge *edge, int steps, fr_vec *out) {
    const fr_curve *curve = edge->curve;
    if (curve->kind != FR_CIRCLE) {
        for (int i = 0; i <= steps; i++)
            out[i] = fr_curve_point(curve, fr_range_at(edge->span, (double)i / steps));
        return;
    }
    fr_uv at = fr_unit_at(edge->span.low),
          turn = fr_unit_at((edge->span.high - edge->span.low) / steps);
    at = (fr_uv){curve->radius * at.u, curve->radius * at.v};
    for (int i = 0; i <= steps; i++) {
        out[i] = fr_plane_point(&curve->frame, at);
        at = (fr_uv){at.u * turn.u - at.v * turn.v, at.v * turn.u + at.u * turn.v};
    }
}

typedef FR_ARRAY(double) place_list;

static void add_even_steps(place_list *out, double to, int steps) {
    double from = out->items[out->count - 1];
    for (int i = 1; i < steps; i++)
        FR_PUSH(fr_scratch(), *out, from + (to - from) * i / steps);
    FR_PUSH(fr_scratch(), *out, to);
}

/* A piece of a spline turns no further than its control polygon. */
static double turn_in_piece(const fr_spline_curve *spline, int piece) {
    const fr_vec *points = spline->points + piece - spline->basis.degree;
    fr_vec leg = fr_unit(fr_sub(points[1], points[0]));
    double turn = 0;
    for (int i = 1; i < spline->basis.degree; i++) {
        fr_vec next = fr_unit(fr_sub(points[i + 1], points[i]));
        turn += fr_distance(leg, next);
        leg = next;
    }
    return turn;
}

typedef struct {
    const fr_edge *edge;
    place_list *out;
    /* The run of pieces since the last break but one. */
    int last_piece, pieces;
    double turn, width;
} break_search;

/* Curves fitted to intersections have far more pieces than their shape needs, so those that join
 * smoothly and turn little are run together. One piece of high degree, though, can hold more than a
 * whole turn of a helix. */
static void add_stretch(void *context, fr_range stretch) {
    enum { LONGEST_RUN = 6 };
    const double most_turn_in_run = 0.41, most_turn_in_step = 0.93;
    break_search *s = context;
    const fr_basis *basis = &s->edge->curve->spline->basis;
    double whole = s->edge->span.high - s->edge->span.low, width = stretch.high - stretch.low;
    if (width <= 1e-9 * whole)
        return;
    fr_range domain = fr_basis_domain(basis);
    int piece = fr_basis_piece(
        basis, fr_wrap(fr_range_at(stretch, 0.5), domain.low, domain.high - domain.low));
    double turn = turn_in_piece(s->edge->curve->spline, piece);
    bool smooth = s->pieces > 0 && piece > s->last_piece && piece - s->last_piece < basis->degree;
    if (smooth && s->pieces < LONGEST_RUN && s->turn + turn < most_turn_in_run &&
        s->width + width < 0.23 * whole) {
        s->out->items[s->out->count - 1] = stretch.high;
    } else {
        int steps = 1 + (int)fr_min(turn / most_turn_in_step, basis->degree);
        add_even_steps(s->out, stretch.high, steps + (width > 0.7 * whole));
        s->pieces = 0;
        s->turn = s->width = 0;
    }
    s->last_piece = piece;
    s->pieces++;
    s->turn += turn;
    s->width += width;
}

void fr_edge_keep_breaks(fr_solid *solid, fr_edge *edge) {
    fr_mark mark = fr_arena_mark(fr_scratch());
    place_list places = {0};
    FR_PUSH(fr_scratch(), places, edge->span.low);
    fr_curve_stretches(edge->curve, edge->span, add_stretch,
                       &(break_search){.edge = edge, .out = &places});
    if (places.count == 1)
        FR_PUSH(fr_scratch(), places, edge->span.high);
    double *kept = fr_alloc_raw(solid->arena, (size_t)places.count, sizeof *kept);
    memcpy(kept, places.items, (size_t)places.count * sizeof *kept);
    fr_arena_rewind(fr_scratch(), mark);
    edge->spline = solid->spline_edges.count;
    FR_PUSH(solid->arena, solid->spline_edges, (fr_spline_edge){kept, places.count - 1});
}

fr_breaks fr_edge_breaks(const fr_solid *solid, const fr_edge *edge) {
    fr_range span = edge->span;
    switch (edge->curve->kind) {
    case FR_LINE:
        return (fr_breaks){span, 2, NULL};
    case FR_CIRCLE:
    case FR_ELLIPSE:
        /* A little over an eighth of a turn, so that rounding never decides the count. */
        return (fr_breaks){
            span, 2 + (int)fr_clamp((span.high - span.low) / 0.9, 0, FR_MOST_ARC_STEPS - 2), NULL};
    case FR_SPLINE_CURVE: {
        const fr_spline_edge *kept = &solid->spline_edges.items[edge->spline];
        return (fr_breaks){span, kept->steps, kept->breaks};
    }
    default:
        return (fr_breaks){span, 8, NULL};
    }
}

bool fr_is_circle_round(const fr_curve *curve, const fr_frame *frame, double tolerance) {
    if (curve->kind != FR_CIRCLE)
        return false;
    fr_vec tilt = fr_scale(fr_cross(curve->frame.z, frame->z), curve->radius);
    fr_vec offset = fr_across(fr_sub(curve->frame.origin, frame->origin), frame->z);
    double allowed = fr_min(tolerance, 1e-3 * curve->radius);
    return fr_dot(tilt, tilt) + fr_dot(offset, offset) <= allowed * allowed;
}
