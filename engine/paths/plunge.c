/* Tools that cut along their axis, or round one. */
#include "paths/strategies.h"

/* A drill may be this much wider than its hole, in radius, beside the chord of the hole's facets.
 */
static const double OVERSIZE = 0.026, LEAST_CHORD = 0.008;
/* The circle round a stud is judged along chords that stray by this much. */
static const double ORBIT_CHORD = 0.005;
/* In pitches. So much of a stud above its thread is taken for a chamfer. */
static const double CHAMFER = 1.5;

static void raise_to(fr_plunge *p, double z, fr_harm because) {
    if (z > p->bottom.z + 1e-6) {
        p->bottom.z = z;
        p->stopped = because;
    }
}

static void rest_on_part(const fr_mill *m, fr_plunge *p, fr_tip tip, double height,
                         fr_harm because) {
    double floor = p->bottom.z + height + FR_GOUGE / 2;
    double z = fr_relief_drop(&m->relief, tip, p->bottom.x, p->bottom.y, floor);
    if (z > floor)
        raise_to(p, z - height, because);
}

/* The thread is not in the model, so only a tap's core and its neck are held against the part. */
static void limit_tap(const fr_mill *m, fr_plunge *p) {
    rest_on_part(m, p, fr_flat_tip(p->core), -m->gap, FR_GOUGES);
    for (int i = 1; i < m->tool.body.count; i++) {
        fr_uv low = m->tool.body.points[i - 1], high = m->tool.body.points[i];
        rest_on_part(m, p, fr_flat_tip(fr_max(low.u, high.u)), low.v, FR_RUBS);
    }
}

static void keep_holder_clear(const fr_mill *m, fr_plunge *p, fr_vec from, fr_vec to) {
    raise_to(p, fr_mill_over_fixtures(m, from, to, p->bottom.z), FR_HITS_FIXTURE);
    raise_to(p, fr_mill_under_holder(m, from, to, p->bottom.z, true), FR_HITS_HOLDER);
    for (const fr_shoulder *s = m->tool.shoulders; s < m->tool.shoulders + m->tool.shoulder_count;
         s++)
        raise_to(p,
                 fr_mill_clear_above(m, from, s->radius + fr_distance(from, to),
                                     p->bottom.z + s->height) -
                     s->height,
                 FR_HITS_HOLDER);
}

bool fr_mill_plunge(fr_mill *m, fr_plunge *p) {
    fr_vec at = p->bottom;
    fr_tip tip = m->tool.tip;
    p->stopped = FR_SAFE;
    if (p->threads)
        limit_tap(m, p);
    else
        rest_on_part(m, p,
                     fr_tip_thinner(tip, OVERSIZE + fr_max(LEAST_CHORD, m->material->skin->chord)),
                     0, FR_GOUGES);
    if (p->core > 0) {
        double core = fr_max(p->core, fr_min(m->grid.cell, 0.75 * tip.radius));
        raise_to(p, fr_mill_top(m, at, at, core, -INFINITY), FR_TOO_DEEP);
        raise_to(p, fr_mill_spot_top(m, at, at, p->core, -INFINITY), FR_TOO_DEEP);
    }
    keep_holder_clear(m, p, at, at);
    at = p->bottom;
    p->top = fr_mill_spot_top(m, at, at, tip.radius,
                              fr_mill_top(m, at, at, fr_max(tip.radius, m->grid.cell), at.z));
    if (p->threads)
        p->top = fr_relief_drop(&m->relief, fr_flat_tip(tip.radius), at.x, at.y, p->top);
    p->retract = fr_mill_rapid_floor(m, (fr_vec){at.x, at.y, p->top});
    fr_vec above = {at.x, at.y, p->retract};
    if (p->top < at.z + FR_FILM || !(p->core > 0 || fr_mill_meets(m, above, at)))
        return false;
    fr_mill_sweep(m, above, at);
    return true;
}

static fr_vec on_circle(fr_vec centre, double radius, double turns) {
    return fr_along(centre, (fr_vec){cos(FR_TAU * turns), sin(FR_TAU * turns), 0}, radius);
}

/* What the cutter sweeps outside the crests is a ring, and must be clear already. */
static void limit_orbit(const fr_mill *m, fr_orbit *o, double from, double to) {
    fr_plunge *p = &o->down;
    double inner = o->stud + FR_BARE + FR_FILM, outer = o->orbit.high + m->tool.tip.radius,
           half = (outer - inner) / 2, top = p->bottom.z - m->gap;
    fr_vec a = on_circle(p->bottom, inner + half, from), b = on_circle(p->bottom, inner + half, to);
    raise_to(p, fr_relief_drop(&m->relief, fr_flat_tip(half), a.x, a.y, top) + m->gap, FR_GOUGES);
    raise_to(p, fr_mill_spot_top(m, a, b, half, fr_mill_top(m, a, b, half, top)) + m->gap,
             FR_TOO_DEEP);
    half = (o->stud - (o->orbit.low - m->tool.tip.radius)) / 2;
    a = on_circle(p->bottom, o->stud - half, from);
    p->top =
        fr_relief_drop(&m->relief, fr_flat_tip(fr_max(half - FR_FILM, FR_FILM)), a.x, a.y, p->top);
    for (int far = 0; far < 2; far++) {
        a = on_circle(p->bottom, fr_range_at(o->orbit, far), from);
        b = on_circle(p->bottom, fr_range_at(o->orbit, far), to);
        keep_holder_clear(m, p, a, b);
    }
}

bool fr_mill_orbit(fr_mill *m, fr_orbit *o) {
    fr_plunge *p = &o->down;
    double radius = m->tool.tip.radius, highest = p->top + CHAMFER * fabs(o->lead);
    int steps = (int)ceil(FR_TAU * o->orbit.high / sqrt(8 * ORBIT_CHORD * fr_min(radius, o->stud)));
    p->stopped = FR_SAFE;
    m->tool = fr_tool_necked(m->tool);
    for (int i = 0; i < steps; i++)
        limit_orbit(m, o, (double)i / steps, (i + 1.0) / steps);
    if (p->top > highest)
        raise_to(p, p->top, FR_GOUGES);
    if (p->bottom.z > p->top - FR_FINISHED)
        return false;
    fr_vec door = on_circle(p->bottom, o->orbit.high, 0);
    p->retract = fr_mill_rapid_floor(m, (fr_vec){door.x, door.y, p->top});
    fr_vec from = on_circle(p->bottom, o->orbit.low, 0);
    for (int i = 1; i <= steps; i++) { /* the lowest turn takes all that the others do */
        fr_vec to = on_circle(p->bottom, o->orbit.low, copysign(i, o->lead) / steps);
        to.z += fabs(o->lead) * i / steps;
        fr_mill_sweep(m, from, to);
        from = to;
    }
    return true;
}
