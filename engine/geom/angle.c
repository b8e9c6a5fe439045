#include "geom/angle.h"

/* A quarter turn in two parts. The first has so few bits that its multiples are exact. */
static const double QUARTER_HIGH = 1.5707963267341256, QUARTER_LOW = 6.077100506506192e-11;
static const double MOST_EXACT_ANGLE = 1e5;

/* Taylor's series for the cosine and the sine, in the square of the angle, from the last term. The
 * terms left out are below 1e-17 within an eighth of a turn. */
static const fr_pair SERIES[] = {{1 / 20922789888000.0, 1 / 355687428096000.0},
                                 {-1 / 87178291200.0, -1 / 1307674368000.0},
                                 {1 / 479001600.0, 1 / 6227020800.0},
                                 {-1 / 3628800.0, -1 / 39916800.0},
                                 {1 / 40320.0, 1 / 362880.0},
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
    double whole = rounded(angle * (2 / FR_PI));
    double rest = angle - whole * QUARTER_HIGH - whole * QUARTER_LOW, square = rest * rest;
    /* Two short chains of products finish sooner than one long one. */
    fr_pair late = ((SERIES[0] * square + SERIES[1]) * square + SERIES[2]) * square + SERIES[3];
    fr_pair early = ((SERIES[4] * square + SERIES[5]) * square + SERIES[6]) * square + SERIES[7];
    fr_pair first = {1, rest};
    fr_pair sum =
        first + (late * ((square * square) * (square * square)) + early) * (first * square);
    /* By look-up, since the processor could not predict a branch here. */
    static const fr_uv QUARTERS[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    fr_uv turn = QUARTERS[(int)whole & 3];
    return (fr_uv){sum[0] * turn.u - sum[1] * turn.v, sum[1] * turn.u + sum[0] * turn.v};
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
