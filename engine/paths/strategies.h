/* The ways of making a mill's paths. Each cuts with the mill's present tool and pass, from the
 * part's own shape and the material that is left. */
#ifndef FR_STRATEGIES_H
#define FR_STRATEGIES_H
#include "paths/mill.h"

/* A flat cutter goes round at one level after another, from the open toward the walls. */
typedef struct {
    double bottom;
    double inside_below; /* under this height it keeps within the part's outline */
    double leave, leave_floor;
    double slope_step;   /* between the further levels that follow slopes, or zero */
    const fr_vec *plugs; /* holes that are not its work: x, y, and the radius as z */
    int plug_count;
} fr_levels;

/* Between the paths of a level. With more, pips would stand between them. */
static inline double fr_mill_widest_step(const fr_mill *mill) {
    return 0.95 * mill->tool.tip.radius;
}

void fr_mill_levels(fr_mill *mill, const fr_levels *levels);

/* A ball follows sloping faces, round them where they are steeper than `steep` radians and to and
 * fro elsewhere. A cone follows the faces that have its own slope. */
void fr_mill_slopes(fr_mill *mill, double steep, double bottom);

/* A cutter that is wider than its neck goes in from the side, under what overhangs. `faces`
 * says of each whole face whether it is to be cut. */
void fr_mill_undercuts(fr_mill *mill, const bool *faces, double bottom);

typedef struct {
    fr_vec bottom;   /* where the tip is to go, and then where it may */
    double core;     /* the radius that must find the hole clear already, or zero */
    bool threads;    /* outside its core it may enter the part */
    double top;      /* out: of the material that it meets */
    double retract;  /* out: where its feed starts */
    fr_harm stopped; /* out: what kept it from going deeper */
} fr_plunge;

/* Sends the tool down its axis as far as is safe. False if it would cut nothing. */
bool fr_mill_plunge(fr_mill *mill, fr_plunge *plunge);

/* A thread mill goes round a stud. It may enter the part only within the stud's radius. */
typedef struct {
    fr_plunge down; /* along the stud's axis */
    double lead;    /* the thread's rise in a turn anticlockwise */
    double stud;    /* the radius of its crests */
    fr_range
        orbit; /* of the tool's axis: at the thread's full depth, and where it comes and goes */
} fr_orbit;

/* Takes it as low as is safe. False if that is not below the thread's top, which is given,
 * or if the teeth would cut a plain length of the stud above that. */
bool fr_mill_orbit(fr_mill *mill, fr_orbit *orbit);

/* An estimate of what the present tool could still do, from samples. */
typedef struct {
    double volume;
    double area;  /* that it would finish */
    bool cramped; /* its holder or shank keeps it from some more */
} fr_gain;

/* Walls within `corner` of a sharp inside corner do not count, for no cutter finishes those. */
fr_gain fr_mill_gain(fr_mill *mill, double bottom, double corner);

/* Whether a cone lies along a surface with this normal. */
static inline bool fr_cone_fits(fr_tip tip, fr_vec normal) {
    return fabs(normal.z - 1 / hypot(1, tip.slope)) < 4e-3;
}

/* Whether a surface with this normal faces up, and is neither level nor upright. */
static inline bool fr_is_slope(fr_vec normal) { return normal.z > 1e-3 && normal.z < 1 - 1e-7; }
#endif
