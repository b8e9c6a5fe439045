/* What one rehearsed pass has touched, before it is measured. */
#ifndef FR_REHEARSAL_SWEEP_H
#define FR_REHEARSAL_SWEEP_H
#include "paths/rehearsal/reach.h"

/* A place where the tool touches a wall. */
typedef struct {
    fr_vec tip; /* at the lowest that it goes there */
    fr_vec normal;
    double area, z;
    double top;   /* of the waste under the tool */
    bool is_slot; /* it is finished with no roughing */
} fr_touch;

/* The areas of one whole face that are touched. `upright` is the slope's, seen from the side. */
typedef struct {
    double slope, upright, floor;
} fr_touched_face;

typedef struct {
    fr_rehearsal *of;
    const fr_rehearsed_pass *pass;
    fr_tip tip;    /* with what the pass leaves on walls */
    float *floors; /* for each ray, the lowest that the tool has been */
    fr_touched_face *faces;
    FR_ARRAY(fr_touch) touches;
} fr_sweep_record;

/* The waste must not have been taken yet. */
fr_work fr_measure_work(fr_sweep_record *record);
#endif
