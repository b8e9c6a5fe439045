/* Measures the section of a flat cutter's cut. Each ray's waste is booked to the place along the
 * way at which the cutter first reaches it, so the answer does not depend on how a path is split.
 */
#include "base/guard.h"
#include "paths/engagement.h"
#include "paths/tracks.h"

#include <string.h>

/* The section is the mean over this share of the radius, or over as many cells as there are bins.
 */
static const double WINDOW = 0.5;

double fr_gauge_step(const fr_mill *m) {
    return fr_max(WINDOW * m->tool.tip.radius / FR_GAUGE_BINS, m->grid.cell);
}

fr_gauge fr_gauge_trial(fr_mill *m) {
    if (!m->claims)
        m->claims = FR_NEW(m->arena, int, fr_grid_size(&m->grid));
    fr_gauge trial = {.filled = m->gauge.filled, .trial = ++m->trials};
    memcpy(trial.bins, m->gauge.bins, sizeof trial.bins);
    return trial;
}

/* Whether the tool has covered all of a tile before it starts. */
static bool lies_under(const tile_walk *w, fr_vec from) {
    const fr_grid *grid = &w->mill->grid;
    double half = (FR_TILE - 1) * grid->cell / 2, radius = w->over->radius;
    double x = fabs(grid->x + w->i * FR_TILE * grid->cell + half - from.x) + half,
           y = fabs(grid->y + w->j * FR_TILE * grid->cell + half - from.y) + half;
    return x * x + y * y < radius * radius;
}

/* `bins` starts with the one that is being filled. */
static double book_rays(const fr_mill *m, const fr_gauge *gauge, const track *t, double run,
                        double *bins) {
    double volume = 0, square = t->radius * t->radius, per_step = 1 / fr_gauge_step(m);
    double way_x = t->way.x / run, way_y = t->way.y / run, slope = t->way.z / run;
    for (tile_walk w = walk_tiles(m, t); next_tile(&w, t->low, OF_RAYS);) {
        if (slope == 0 && lies_under(&w, t->from))
            continue;
        EACH_RAY(w) {
            if (m->tops[ray] <= t->low || (gauge->trial && m->claims[ray] == gauge->trial))
                continue;
            double x = RAY_X(m) - t->from.x, y = RAY_Y(m) - t->from.y;
            double along = x * way_x + y * way_y, off = x * way_y - y * way_x;
            if (off * off > square)
                continue;
            double half = sqrt(square - off * off);
            if (along - half > run || along + half < 0)
                continue;
            double z = fr_min(t->from.z, t->from.z + slope * fr_min(along + half, run));
            double taken = fr_ray_within(&m->waste[ray], (fr_range){(float)z, INFINITY}) *
                           m->grid.cell * m->grid.cell;
            bins[(int)(gauge->filled + fr_max(along - half, 0) * per_step)] += taken;
            volume += taken;
            if (gauge->trial)
                m->claims[ray] = gauge->trial;
        }
    }
    return volume;
}

double fr_gauge_weigh(const fr_mill *m, fr_gauge *gauge, fr_vec from, fr_vec to) {
    double run = hypot(to.x - from.x, to.y - from.y), step = fr_gauge_step(m);
    if (run < 1e-9)
        return 0;
    int steps = (int)(gauge->filled + run / step);
    fr_mark mark = fr_arena_mark(fr_scratch());
    double *bins = FR_NEW(fr_scratch(), double, FR_GAUGE_BINS + steps + 1);
    memcpy(bins, gauge->bins, sizeof gauge->bins);
    track t = track_of(from, to, m->tool.tip.radius);
    double volume = book_rays(m, gauge, &t, run, bins + FR_GAUGE_BINS - 1);
    for (int i = 0; i <= steps; i++) {
        double section = 0, end = gauge->travelled + (i + 1 - gauge->filled) * step;
        for (int k = 0; k < FR_GAUGE_BINS; k++)
            section += bins[i + k] / (FR_GAUGE_BINS * step);
        gauge->greatest = fr_max(gauge->greatest, section);
        if (section <= m->pass.aim)
            continue;
        if (!fr_gauge_is_over(gauge))
            gauge->excess.low = end - FR_GAUGE_BINS * step;
        gauge->excess.high = end;
    }
    memcpy(gauge->bins, bins + steps, sizeof gauge->bins);
    gauge->filled += run / step - steps;
    gauge->travelled += run;
    fr_arena_rewind(fr_scratch(), mark);
    return volume;
}
