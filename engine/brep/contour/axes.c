/* The axes that a solid may have been turned about. */
#include "brep/contour/half_plane.h"
#include "brep/edge.h"

enum { MOST_AXES = 64 };

typedef struct {
    fr_spin spin; /* its origin is the middle of the solid */
    double reach;
    fr_spin_axis axes[MOST_AXES];
    int count;
} ballot;

/* Exact for lines and circles, so that it does not matter where a file splits them. */
static fr_vec wire_centroid(const fr_edge *edge) {
    const fr_curve *curve = edge->curve;
    fr_vec middle = fr_edge_point(edge, 0.5, NULL);
    if (curve->kind == FR_LINE)
        return middle;
    if (curve->kind != FR_CIRCLE)
        return fr_scale(fr_add(fr_edge_point(edge, 0.25, NULL), fr_edge_point(edge, 0.75, NULL)),
                        0.5);
    double half = (edge->span.high - edge->span.low) / 2;
    return fr_along(curve->frame.origin, fr_sub(middle, curve->frame.origin), sin(half) / half);
}

static fr_vec middle_of(const fr_solid *solid, double *lengths) {
    fr_vec sum = {0};
    double total = 0;
    for (int i = 0; i < solid->edges.count; i++) {
        const fr_edge *edge = &solid->edges.items[i];
        lengths[i] = edge->whole == FR_NONE ? 0 : fr_edge_rough_length(edge);
        if (edge->whole == FR_NONE || fr_edge_is_point(edge))
            continue;
        sum = fr_along(sum, wire_centroid(edge), lengths[i]);
        total += lengths[i];
    }
    return total > 0 ? fr_scale(sum, 1 / total) : solid->whole_faces.items[0].surface->frame.origin;
}

static bool exceeds(double a, double b) { return a > b * (1 + 1e-6) + 1e-9; }

static bool outweighs(const fr_spin_axis *a, const fr_spin_axis *b) {
    return exceeds(a->body, b->body) ||
           (!exceeds(b->body, a->body) && exceeds(a->weight, b->weight));
}

/* A torus is left out: it may be rounded across its tube and still line a hole. */
static bool is_rounded(const fr_face *face) {
    return !face->reversed && face->surface->kind != FR_TORUS;
}

static void vote(ballot *b, const fr_frame *frame, double weight, bool is_body) {
    fr_vec offset = fr_across(fr_sub(frame->origin, b->spin.origin), frame->z);
    if (fr_length(offset) > b->reach)
        return;
    int lightest = 0;
    double near = 4 * b->spin.tolerance * (1 + fr_length(offset) / b->spin.solid->size);
    for (int i = 0; i < b->count; i++) {
        fr_spin known = {b->spin.solid, b->axes[i].origin, b->axes[i].axis, b->spin.tolerance, 0};
        /* Most axes that differ do so plainly. */
        fr_vec gap = fr_sub(fr_sub(known.origin, b->spin.origin), offset);
        if (fr_dot(gap, gap) <= near * near && fr_spin_shares_axis(&known, frame)) {
            b->axes[i].weight += weight;
            b->axes[i].body += is_body ? weight : 0;
            return;
        }
        lightest = outweighs(&b->axes[lightest], &b->axes[i]) ? i : lightest;
    }
    b->axes[b->count < MOST_AXES ? b->count++ : lightest] =
        (fr_spin_axis){fr_add(b->spin.origin, offset), frame->z, weight, is_body ? weight : 0};
}

static bool has_curved_face(const fr_solid *solid) {
    for (int i = 0; i < solid->whole_faces.count; i++)
        if (solid->whole_faces.items[i].surface->kind != FR_PLANE)
            return true;
    return false;
}

/* Faces vote first, since their axes are the more exact. Seams do not count. */
static void gather_votes(ballot *b, const double *lengths) {
    const fr_solid *solid = b->spin.solid;
    for (int i = 0; i < solid->faces.count; i++) {
        const fr_face *face = &solid->faces.items[i];
        if (!fr_surface_has_axis(face->surface))
            continue;
        fr_slice uses = fr_face_uses(solid, i);
        double length = 0;
        for (int k = 0; k < uses.count; k++)
            length += lengths[solid->uses.items[uses.first + k].edge];
        vote(b, &face->surface->frame, length, is_rounded(face));
    }
    for (int i = 0; i < solid->edges.count; i++) {
        const fr_edge *edge = &solid->edges.items[i];
        if (edge->whole != FR_NONE && edge->curve->kind == FR_CIRCLE)
            vote(b, &edge->curve->frame, lengths[i], false);
    }
    /* Any axis will do for a ball. */
    if (b->count == 0 && solid->whole_faces.items[0].surface->kind == FR_SPHERE)
        vote(b, &solid->whole_faces.items[0].surface->frame, 0, false);
}

int fr_spin_axes(fr_solid *solid, double tolerance, double reach, fr_spin_axis *out, int most) {
    if (!has_curved_face(solid))
        return 0;
    fr_mark mark = fr_arena_mark(fr_scratch());
    double *lengths = fr_alloc_raw(fr_scratch(), solid->edges.count, sizeof *lengths);
    ballot b = {
        .spin = {.solid = solid, .origin = middle_of(solid, lengths), .tolerance = tolerance},
        .reach = solid->whole_edges.count > 0 ? reach : INFINITY};
    gather_votes(&b, lengths);
    fr_arena_rewind(fr_scratch(), mark);
    int count = 0;
    for (; count < most && count < b.count; count++) {
        int best = 0;
        for (int i = 1; i < b.count; i++)
            best = outweighs(&b.axes[i], &b.axes[best]) ? i : best;
        /* Of the axes that have only holes, none but the likeliest can be the body's. */
        if (count > 0 && b.axes[best].body <= 0)
            break;
        out[count] = b.axes[best];
        b.axes[best].body = -1;
    }
    return count;
}
