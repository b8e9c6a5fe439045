/* Keeps the section of a flat cutter's cut within the pass's bound. Each move is first tried on the
 * material that is left, by the same gauge that measures it when it is made. */
#ifndef FR_ENGAGEMENT_H
#define FR_ENGAGEMENT_H
#include "paths/mill.h"

/* The length of one of a gauge's steps. */
double fr_gauge_step(const fr_mill *mill);
/* Goes on from the mill's own gauge, with moves that are not made. It ends any earlier trial. */
fr_gauge fr_gauge_trial(fr_mill *mill);
/* Adds a move, which starts where the tool has been. Returns the volume that it would take. */
double fr_gauge_weigh(const fr_mill *mill, fr_gauge *gauge, fr_vec from, fr_vec to);

static inline bool fr_gauge_is_over(const fr_gauge *gauge) {
    return gauge->excess.low < gauge->excess.high;
}

/* The greatest depth at which a cut of the tool's whole width keeps within the bound. */
double fr_mill_slot_depth(const fr_mill *mill);
/* Whether a straight move from where the tool is keeps within the bound and the pass's room. */
bool fr_mill_joins_lightly(fr_mill *mill, fr_vec to);

/* Cuts from where the tool is through points that have been judged. Under a bound they must lie at
 * its own height. */
void fr_mill_feed(fr_mill *mill, const fr_vec *points, int count);

/* In radii of the tool. A tighter loop takes hardly less than a slot does. */
#define FR_TIGHTEST_LOOP 0.4
enum { FR_MOST_LOOP_POINTS = 128 };

/* An anticlockwise circle. */
typedef struct {
    double radius;
    int count;
    fr_vec points[FR_MOST_LOOP_POINTS + 1]; /* the first comes again at the end */
} fr_tool_loop;

bool fr_mill_may_loop(const fr_mill *mill);
/* The widest that touches a path on its open side, within the pass's room. False for none. */
bool fr_mill_fit_loop(const fr_mill *mill, fr_vec on, fr_vec way, fr_tool_loop *loop);
bool fr_mill_allows_loop(const fr_mill *mill, const fr_tool_loop *loop);
/* Cuts a loop at whose start the tool is, in layers if need be. */
void fr_mill_feed_round(fr_mill *mill, const fr_tool_loop *loop);
#endif
