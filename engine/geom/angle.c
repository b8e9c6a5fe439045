#include "geom/angle.h"

enum { SPOKES = 32 };

/* From spoke to spoke, in two parts. The first has so few bits that its multiples are exact. */
static const double SPOKE_HIGH = 1.5707963267341256 / 8, SPOKE_LOW = 6.077100506506192e-11 / 8;
static const double MOST_EXACT_ANGLE = 1e5;

/* Of each spoke, and on for a quarter of a turn, to give the cosines too. */
static const double SINES[SPOKES + SPOKES / 4] = {0,
                                                  0.19509032201612828,
                                                  0.3826834323650898,
                                                  0.5555702330196022,
                                                  0.7071067811865476,
                                                  0.8314696123025452,
                                                  0.9238795325112867,
                                                  0.9807852804032304,
                                                  1,
                                                  0.9807852804032304,
                                                  0.9238795325112867,
                                                  0.8314696123025452,
                                                  0.7071067811865476,
                                                  0.5555702330196022,
                                                  0.3826834323650898,
                                                  0.19509032201612828,
                                                  0,
                                                  -0.19509032201612828,
                                                  -0.3826834323650898,
                                                  -0.5555702330196022,
                                                  -0.7071067811865476,
                                                  -0.8314696123025452,
                                                  -0.9238795325112867,
                                                  -0.9807852804032304,
                                                  -1,
                                                  -0.9807852804032304,
                                                  -0.9238795325112867,
                                                  -0.8314696123025452,
                                                  -0.7071067811865476,
                                                  -0.5555702330196022,
                                                  -0.3826834323650898,
                                                  -0.19509032201612828,
                                                  0,
                                                  0.19509032201612828,
                                                  0.3826834323650898,
                                                  0.5555702330196022,
                                                  0.7071067811865476,
                                                  0.8314696123025452,
                                                  0.9238795325112867,
                                                  0.9807852804032304};

/* Taylor's series for the cosine and the sine, in the square of the angle, from the last term. The
 * terms left out are below 3e-17 within half a spoke. */
static const fr_pair SERIES[] = {{1 / 40320.0, 1 / 362880.0},
                                 {-1 / 720.0, -1 / 5040.0},
                                 {1 / 24.0, 1 / 120.0},
                                 {-1 / 2.0, -1 / 6.0}};

/* The nearest whole number, sooner than by way of an integer. */
static double rounded(double x) {
    double with_no_fraction = x + 0x1.8p52;
    return with_no_fraction - 0x1.8p52;
}

fr_uv fr_unit_at(double angle) {
    if (!(fabs(angle) < MOST_EXACT_ANGLE))
        return (fr_uv){cos(angle), sin(angle)};
    double whole = rounded(angle * (SPOKES / FR_TAU));
    double rest = angle - whole * SPOKE_HIGH - whole * SPOKE_LOW, square = rest * rest;
    fr_pair series =
        (((SERIES[0] * square + SERIES[1]) * square + SERIES[2]) * square + SERIES[3]) * square;
    double drop = series[0], rise = rest + rest * series[1];
    const double *spoke = &SINES[(int)whole & (SPOKES - 1)];
    double sine = spoke[0], cosine = spoke[SPOKES / 4];
    return (fr_uv){cosine + (cosine * drop - sine * rise), sine + (sine * drop + cosine * rise)};
}

enum { STEPS = 16 };

/* Of 0 to 1, in STEPS. */
static const double ARC_TANGENTS[STEPS + 1] = {0.0,
                                               0.06241880999595735,
                                               0.12435499454676144,
                                               0.18534794999569476,
                                               0.24497866312686414,
                                               0.3028848683749714,
                                               0.35877067027057225,
                                               0.4124104415973873,
                                               0.4636476090008061,
                                               0.5123894603107377,
                                               0.5585993153435624,
                                               0.6022873461349642,
                                               0.6435011087932844,
                                               0.6823165548747481,
                                               0.7188299996216245,
                                               0.7531512809621944,
                                               0.7853981633974483};

double fr_atan2(double y, double x) {
    double across = fabs(x), up = fabs(y);
    bool steep = up > across;
    double ratio = fr_min(across, up) / fr_max(up, across);
    if (!(ratio <= 1) || isnan(x + y)) /* both are zero or infinite, or one is no number */
        return atan2(y, x);
    /* What is left beyond the nearest step is so small that a short series serves. */
    double step = rounded(ratio * STEPS), known = step * (1.0 / STEPS);
    double rest = (ratio - known) / (1 + ratio * known), square = rest * rest;
    double series =
        (-1 / 3.0 + square * (1 / 5.0)) + square * square * (-1 / 7.0 + square * (1 / 9.0));
    double angle = ARC_TANGENTS[(int)step] + (rest + rest * square * series);
    static const struct {
        double start, way;
    } OCTANTS[2][2] = {{{0, 1}, {FR_PI / 2, -1}}, {{FR_PI, -1}, {FR_PI / 2, 1}}};
    return copysign(OCTANTS[x < 0][steep].start + OCTANTS[x < 0][steep].way * angle, y);
}
