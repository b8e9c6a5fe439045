/* The comparisons that rules make, for searches that must agree with them. */
#ifndef FR_RELATIONS_H
#define FR_RELATIONS_H
#include "script/objects/class.h"

typedef struct {
    double length, angle; /* the angle is in degrees */
    double sine, chord;   /* of the angle */
} fr_tolerances;

/* The configured ones. */
const fr_tolerances *fr_tolerances_of(lua_State *L);

static inline double fr_sine_of(double degrees) {
    return sin(fr_min(degrees * (FR_PI / 180), FR_PI / 2));
}

static inline double fr_chord_of(double degrees) {
    return 2 * sin(fr_min(degrees * (FR_PI / 180), FR_PI) / 2);
}

/* coaxial(edge, round) */
bool fr_curve_is_about(const fr_tolerances *within, const fr_curve *curve, fr_object round);

/* Whether a face of the same solid is coaxial with a round one, or is flat and square to it. */
bool fr_face_is_about(const fr_tolerances *within, fr_index face, fr_object round);
#endif
