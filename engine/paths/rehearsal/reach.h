/* Which places a tool reaches in a rehearsal. Each place remembers what has been learnt of it. */
#ifndef FR_REHEARSAL_REACH_H
#define FR_REHEARSAL_REACH_H
#include "paths/rehearsal.h"

/* A surface is reached by a tool that gets this near. */
#define FR_NEAR 0.12
/* Material that is thinner than this is left to finishing. */
#define FR_BULK 0.8
enum { FR_HOLDER_SIZES = 6 };

typedef enum FR_PACKED { FR_WALL, FR_SLOPE, FR_FLOOR } fr_lie;

/* A point to be cut, in the setup's frame: just off a witness, or at the foot of a ray's waste. */
typedef struct {
    fr_vec point, normal;
    fr_lie lie;
    int index;         /* of its witness or its ray */
    bool is_roughed;   /* a roughing pass has been along it */
    float fits, fails; /* the widest radius that gets to it, and the least that does not */
    float stuck;       /* the least radius that gets no way into the waste over it */
    float holder_floors[FR_HOLDER_SIZES]; /* the part's top under holders, or not a number */
} fr_place;

struct fr_rehearsal {
    fr_mill *mill;
    FR_ARRAY(fr_place) spots;                  /* the witnesses that are covered, and in sight */
    FR_ARRAY(fr_place) feet;                   /* of the rays that have waste above the part */
    FR_ARRAY(int) sampled_spots, sampled_feet; /* in place of the mill's own samples */
    double spot_share, foot_share;
    const bool *cornered; /* for each ray, whether it is near to an inside corner */
    float *radii[2];      /* for each whole edge, the least that has finished it, and roughed it */
};

/* Nothing is to be proved, so no waste is taken to stand between the rays. */
void fr_trust_rays(fr_mill *mill);

/* Where the tip of a tool is that touches a wall or a slope. */
fr_vec fr_place_tip(const fr_place *place, fr_tip tip);
/* Whether a flat cutter of a radius gets to a wall or a floor, or a ball to a slope, if it has no
 * holder. */
bool fr_place_admits(const fr_mill *mill, fr_place *place, double radius);
/* The lowest that the holder and the holding let the tip go at a point by a place. */
double fr_place_held_at(const fr_mill *mill, fr_place *place, fr_vec tip);
/* The lowest that a flat cutter with no holder gets, from a ceiling down to a point, anywhere that
 * it covers the point. `at` is where. */
double fr_lowest_covering(const fr_mill *mill, fr_vec point, double radius, double ceiling,
                          fr_vec *at);

static inline const fr_witness *fr_witness_of(const fr_mill *mill, const fr_place *spot) {
    return &mill->material->skin->witnesses.items[spot->index];
}

static inline bool fr_spot_is_covered(const fr_mill *mill, const fr_place *spot) {
    return mill->material->covers[spot->index] == FR_COVERED;
}
#endif
