/* A mill's passes without their paths: each takes from the material what its tool reaches, and
 * measures that. It works on a coarse material, in a small share of the time that paths need. */
#ifndef FR_REHEARSAL_H
#define FR_REHEARSAL_H
#include "paths/strategies.h"

typedef struct {
    double bottom, depth; /* the lowest that the tool may go, and the most that one level takes */
    double layer;         /* the same where it cuts with its whole width */
    double leave;         /* on the walls; above zero, it roughs */
    const fr_vec *plugs;  /* as in fr_levels */
    int plug_count;
    const bool *focus; /* for each whole face, whether the pass is for it; NULL for all */
} fr_rehearsed_pass;

/* Walls and slopes are measured where the tool's tip goes, and not on the part. What is said to be
 * by levels is summed over them. */
typedef struct {
    double volume;
    fr_vec size;    /* of the box round that volume */
    double layers;  /* the area that it is cut over, by levels */
    double rims;    /* the length of its edges to the air, by levels */
    double descent; /* how far the tool must ramp down, where it has no way in from the side */
    double laps;    /* the length along walls, by levels */
    double slots;   /* the same by layers, for walls that are finished with no roughing */
    double runs;    /* how many pieces those laps are in */
    double corners; /* the sharp inside corners that a wider tool has left, by levels */
    double floors, floor_rims; /* their area, and the length of their edges to the air */
    double stairs;             /* the area of roughed slopes, as seen from the side */
    double slopes, slope_length;
    int floor_count, slope_count;
} fr_work;

typedef struct fr_rehearsal fr_rehearsal;

/* It lives in the mill's arena. The rest work with the mill's present tool. */
fr_rehearsal *fr_rehearsal_open(fr_mill *mill);
/* In place of fr_mill_gain, which would measure the same places again for every tool. */
fr_gain fr_rehearsal_gain(fr_rehearsal *rehearsal, double bottom, double corner);
fr_work fr_rehearse(fr_rehearsal *rehearsal, const fr_rehearsed_pass *pass);
/* Takes some whole faces for finished, as by a tool that is not rehearsed. */
void fr_rehearse_faces(fr_rehearsal *rehearsal, const bool *faces);

/* The same samples serve every tool, until something is cut. If this is false, take new ones. */
bool fr_mill_keeps_samples(fr_mill *mill, double bottom, double corner);
/* For each ray, whether it is so near to a sharp inside corner that runs along the spindle. */
const bool *fr_mill_rays_in_corners(const fr_mill *mill, fr_arena *arena, double reach);
#endif
