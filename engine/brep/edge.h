/* Small facts about one edge, shared within the kernel. */
#ifndef FR_EDGE_H
#define FR_EDGE_H
#include "brep/solid.h"

/* Exact for lines and circles, and within a few per cent for most other curves. */
double fr_edge_rough_length(const fr_edge *edge);

/* Writers put such an edge at a pole or apex. It has no length and no second face. */
static inline bool fr_edge_is_point(const fr_edge *edge) {
    return !(edge->span.high > edge->span.low);
}

/* Rising parameters, from one end of an edge to the other, between which it is smooth and turns
 * little. */
typedef struct {
    fr_range span;
    int steps;            /* one fewer than the breaks */
    const double *places; /* NULL if the steps are even */
} fr_breaks;

enum { FR_MOST_ARC_STEPS = 8 };

fr_breaks fr_edge_breaks(const fr_solid *solid, const fr_edge *edge);

static inline double fr_break_at(const fr_breaks *breaks, int index) {
    if (breaks->places)
        return breaks->places[index];
    return index == breaks->steps ? breaks->span.high
                                  : fr_range_at(breaks->span, (double)index / breaks->steps);
}

static inline fr_range fr_break_step(const fr_breaks *breaks, int step) {
    return (fr_range){fr_break_at(breaks, step), fr_break_at(breaks, step + 1)};
}

/* Finds the breaks of an edge on a spline, once its span is settled. */
void fr_edge_keep_breaks(fr_solid *solid, fr_edge *edge);

/* The points at even steps of the edge's span, with both its ends: one more than the steps. */
void fr_edge_sample(const fr_edge *edge, int steps, fr_vec *out);

/* Whether the curve is a circle round the frame's z axis. */
bool fr_is_circle_round(const fr_curve *curve, const fr_frame *frame, double tolerance);
#endif
