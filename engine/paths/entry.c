/* The ways in to a run of a path, and out of it: links, leads, ramps and helices. */
#include "paths/entry.h"
#include "base/guard.h"
#include "paths/engagement.h"

#include <stdlib.h>

/* These are in radii of the tool. It stays down for so far. */
static const double LINK = 5;
/* A ramp to and fro is this long at most, and a path shorter than the least has no room for one. */
static const double LONGEST_RAMP = 4, SHORTEST_RAMP = 0.25;
/* In stepovers: the longest step from one path to the next, and the same at a slant. */
static const double STEP_OVER = 1.5, SLANT_OVER = 5;
/* A cut whose section is this many times the one meant is heavy. */
static const double HEAVY = 1.3;
enum { LEAD_STEPS = 8 };

static double run_between(fr_vec a, fr_vec b) { return hypot(a.x - b.x, a.y - b.y); }

static bool is_safe(const fr_mill *m, fr_vec from, fr_vec to) {
    int steps = (int)fr_max(1, ceil(run_between(from, to) / fr_longest_piece(m)));
    fr_vec way = fr_scale(fr_sub(to, from), 1.0 / steps);
    for (int i = 0; i < steps; i++)
        if (fr_mill_judge(m, fr_along(from, way, i), fr_along(from, way, i + 1)))
            return false;
    return true;
}

bool fr_mill_allows_loop(const fr_mill *m, const fr_tool_loop *loop) {
    for (int i = 0; i < loop->count; i++)
        if (!is_safe(m, loop->points[i], loop->points[i + 1]))
            return false;
    return true;
}

/* The top of what a plunge would have to drill through, or the point's own height. */
static double buried_under(const fr_mill *m, fr_vec p) {
    if (m->pass.follows_surface)
        return p.z;
    double radius = m->tool.tip.radius, floor = p.z + m->pass.skin;
    double top = fr_mill_top(m, p, p, fr_max(radius - m->pass.skin, 0.6 * radius), floor);
    return top > floor ? fr_mill_top(m, p, p, radius - FR_FILM, top) : p.z;
}

/* A short way over a surface, which rises where the surface does. */
static bool hop(fr_mill *m, fr_vec to) {
    if (is_safe(m, m->at, to)) {
        fr_mill_go(m, to, FR_CUTTING);
        return true;
    }
    double z = fr_max(m->at.z, to.z) + m->clearance / 2;
    if (!is_safe(m, fr_at_height(m->at, z), fr_at_height(to, z)))
        return false;
    fr_mill_go(m, fr_at_height(m->at, z), FR_CUTTING);
    fr_mill_go(m, fr_at_height(to, z), FR_CUTTING);
    fr_mill_go(m, to, FR_PLUNGING);
    return true;
}

static bool may_slant_over(fr_mill *m, fr_vec to) {
    return run_between(m->at, to) <=
               fr_min(SLANT_OVER * m->pass.stepover, LINK * m->tool.tip.radius) &&
           fr_mill_joins_lightly(m, to);
}

/* Goes on at the present height, through air or no further into material than one step. */
static bool link_at_depth(fr_mill *m, fr_vec to) {
    double run = run_between(m->at, to);
    fr_vec over = fr_at_height(to, m->at.z);
    if (run > LINK * m->tool.tip.radius || to.z > m->at.z + 1e-9 || m->at.z >= m->safe)
        return false;
    bool steps_over =
        over.z - to.z < 1e-9 && (run <= STEP_OVER * m->pass.stepover || may_slant_over(m, to));
    if ((!steps_over && fr_mill_meets(m, m->at, over)) || !is_safe(m, m->at, over))
        return false;
    fr_mill_feed(m, &over, 1);
    return true;
}

/* The point must have been judged, and must not be buried. */
static void go_down_to(fr_mill *m, fr_vec to) {
    bool near =
        fr_distance(m->at, to) < fr_max(LINK * m->tool.tip.radius / 2, 3 * m->pass.stepover);
    if (m->pass.follows_surface ? !(near && hop(m, to)) : !link_at_depth(m, to)) {
        if (m->at.z < m->safe)
            fr_mill_go(m, fr_at_height(m->at, m->safe), FR_RAPID);
        fr_mill_go(m, fr_at_height(to, m->safe), FR_RAPID);
    }
    if (m->at.z <= to.z)
        return;
    fr_mill_go(m, fr_at_height(to, fr_min(m->at.z, fr_mill_rapid_floor(m, to))), FR_RAPID);
    double radius = m->tool.tip.radius;
    double top = fr_mill_top(m, to, to, fr_max(radius - m->pass.skin, 0.6 * radius), to.z);
    if (top > to.z)
        fr_mill_go(m, fr_at_height(to, fr_min(m->at.z, top + m->pass.skin)), FR_CUTTING);
    fr_mill_go(m, to, top > to.z ? FR_PLUNGING : FR_CUTTING);
}

/* A quarter turn that touches the path at `on`, from the open side. The first point is the far one.
 * `way` is along the path for a way in, and against it for a way out. */
static bool find_lead(const fr_mill *m, fr_vec on, fr_vec way, double side,
                      fr_vec arc[LEAD_STEPS + 1]) {
    fr_vec open = {-way.y * side, way.x * side, 0};
    for (int shrink = 1; shrink <= 4 && m->pass.lead > 0; shrink *= 4) {
        double radius = m->pass.lead / shrink;
        bool safe = true;
        for (int i = 0; i <= LEAD_STEPS && safe; i++) {
            double angle = FR_PI / 2 * (LEAD_STEPS - i) / LEAD_STEPS;
            arc[i] =
                fr_along(fr_along(on, way, -radius * sin(angle)), open, radius * (1 - cos(angle)));
            safe = !i || !fr_mill_judge(m, arc[i - 1], arc[i]);
        }
        if (safe && buried_under(m, arc[0]) <= on.z)
            return true;
    }
    return false;
}

/* A place in the air on the open side of a path's start, from which it can be joined at a slant. */
static bool find_side_door(const fr_mill *m, fr_vec on, fr_vec way, fr_vec *door) {
    enum { TRIES = 4 };
    fr_vec out = {-way.y - way.x / 2, way.x - way.y / 2, 0};
    for (int i = 1; i <= TRIES; i++) {
        *door = fr_along(on, out, i * m->tool.tip.radius / 2);
        if (fr_mill_top(m, *door, *door, m->tool.tip.radius, on.z + FR_FILM) <= on.z + FR_FILM)
            return is_safe(m, *door, on);
    }
    return false;
}

/* Round and round a closed path. Returns the point at which it is down. */
static int spiral_in(fr_mill *m, const fr_vec *run, int count, double z) {
    go_down_to(m, fr_at_height(run[0], z));
    int i = 0;
    while (z > run[0].z) {
        z = fr_max(run[0].z, z - m->pass.ramp * run_between(run[i], run[i + 1]));
        fr_mill_go(m, fr_at_height(run[i + 1], z), FR_RAMPING);
        i = (i + 1) % (count - 1);
    }
    return i;
}

/* To and fro over the start of any other. */
static void zigzag_in(fr_mill *m, const fr_vec *run, int count, double z) {
    double length = 0, fall = z - run[0].z;
    double wanted = fr_min(LONGEST_RAMP * m->tool.tip.radius, fall / m->pass.ramp / 2);
    int last = 0;
    for (; last < count - 1 && length < wanted; last++)
        length += run_between(run[last], run[last + 1]);
    int laps = (int)ceil(fall / fr_min(2 * length * m->pass.ramp, fr_mill_slot_depth(m)));
    go_down_to(m, fr_at_height(run[0], z));
    for (int step = 1; step <= 2 * last * laps; step++) {
        fr_vec to = run[last - abs(last - step % (2 * last))];
        z -= fall / (2 * length * laps) * run_between(m->at, to);
        fr_mill_go(m, fr_at_height(to, step == 2 * last * laps ? to.z : z), FR_RAMPING);
    }
}

/* Down a loop beside the start of a path, if one fits. */
static bool helix_in(fr_mill *m, const fr_vec *run, double z) {
    fr_tool_loop loop;
    if (!fr_mill_fit_loop(m, run[0], fr_unit(fr_sub(run[1], run[0])), &loop) ||
        !fr_mill_allows_loop(m, &loop))
        return false;
    double fall = z - run[0].z,
           pitch = fr_min(FR_TAU * loop.radius * m->pass.ramp, fr_mill_slot_depth(m));
    int steps = loop.count * (int)ceil(fall / pitch);
    go_down_to(m, fr_at_height(run[0], z));
    for (int i = 1; i <= steps; i++)
        fr_mill_go(m,
                   fr_at_height(loop.points[i % loop.count], run[0].z + fall * (steps - i) / steps),
                   FR_RAMPING);
    fr_mill_feed_round(m, &loop);
    return true;
}

/* Returns the point of the run at which it is down. No lap takes more than a slot may. */
static int ramp_in(fr_mill *m, const fr_vec *run, int count, bool closed, double length) {
    double top = run[0].z, gone = 0;
    for (int i = 0; i < count && gone * m->pass.ramp <= top - run[0].z + m->pass.skin; i++) {
        top = fr_max(top, buried_under(m, run[i]));
        gone += i ? run_between(run[i - 1], run[i]) : 0;
    }
    top += m->pass.skin;
    if (closed && fr_min(top - run[0].z, length * m->pass.ramp) <= fr_mill_slot_depth(m))
        return spiral_in(m, run, count, top);
    if (!helix_in(m, run, top))
        zigzag_in(m, run, count, top);
    return 0;
}

/* Slows the moves since `first` where, over a radius of their way, they took too wide a cut. */
static void mark_heavy(fr_mill *m, int first) {
    fr_move *moves = m->moves.items;
    double volume = 0, length = 0, section = HEAVY * m->pass.depth * m->pass.stepover;
    for (int i = first, start = first; i < m->moves.count; i++) {
        volume += moves[i].volume;
        length += fr_distance(moves[i - 1].to, moves[i].to);
        if (length < m->tool.tip.radius && i < m->moves.count - 1)
            continue;
        for (; start <= i; start++)
            if (volume > section * length && moves[start].pace == FR_CUTTING)
                moves[start].pace = FR_HEAVY;
        volume = length = 0;
    }
}

bool fr_mill_cut_run(fr_mill *m, const fr_vec *run, int count, bool closed) {
    fr_vec arc[LEAD_STEPS + 1];
    double top = buried_under(m, run[0]), length = 0;
    int start = 0, first = m->moves.count ? m->moves.count : 1;
    for (int i = 1; i < count; i++)
        length += run_between(run[i - 1], run[i]);
    bool steps_over = fabs(m->at.z - run[0].z) < 1e-9 && link_at_depth(m, run[0]);
    if (steps_over) {
        /* It is there. */
    } else if (top > run[0].z && find_side_door(m, run[0], fr_unit(fr_sub(run[1], run[0])), arc)) {
        go_down_to(m, arc[0]);
        fr_mill_feed(m, run, 1);
    } else if (top > run[0].z) {
        if (m->pass.ramp <= 0 || length < SHORTEST_RAMP * m->tool.tip.radius * (closed ? 2 : 1))
            return false;
        start = ramp_in(m, run, count, closed, length);
    } else if (find_lead(m, run[0], fr_unit(fr_sub(run[1], run[0])), 1, arc)) {
        go_down_to(m, arc[0]);
        fr_mill_feed(m, arc + 1, LEAD_STEPS);
    } else {
        go_down_to(m, run[0]);
    }
    fr_vec *rest = FR_NEW(fr_scratch(), fr_vec, count + LEAD_STEPS);
    for (int i = 1; i < count; i++)
        rest[i - 1] = run[closed ? (start + i) % (count - 1) : i];
    fr_mill_feed(m, rest, count - 1);
    fr_vec before = run[start ? start - 1 : count - 2];
    if (find_lead(m, m->at, fr_unit(fr_sub(before, m->at)), -1, arc)) {
        for (int i = 0; i < LEAD_STEPS; i++)
            rest[i] = arc[LEAD_STEPS - 1 - i];
        fr_mill_feed(m, rest, LEAD_STEPS);
    }
    if (!m->pass.follows_surface && m->pass.section <= 0)
        mark_heavy(m, first);
    return true;
}

int fr_mill_start_of_ring(fr_mill *m, const fr_vec *points, int pieces) {
    enum { TRIES = 24 };
    int nearest = 0;
    for (int i = 1; i < pieces; i++)
        if (run_between(m->at, points[i]) < run_between(m->at, points[nearest]))
            nearest = i;
    bool is_level = fabs(m->at.z - points[0].z) < 1e-9;
    double gone = 0;
    for (int k = 0; is_level && k < pieces && gone < SLANT_OVER * m->pass.stepover; k++) {
        int i = (nearest + k) % pieces;
        if (may_slant_over(m, points[i]))
            return i;
        gone += run_between(points[i], points[i + 1]);
    }
    if (is_level && run_between(m->at, points[nearest]) <= STEP_OVER * m->pass.stepover)
        return nearest;
    for (int k = 0; k < TRIES; k++) {
        int i = (nearest + (int)((long)k * pieces / TRIES)) % pieces;
        if (buried_under(m, points[i]) <= points[i].z)
            return i;
    }
    for (int k = 0; k < TRIES; k++) {
        int i = (nearest + (int)((long)k * pieces / TRIES)) % pieces;
        fr_vec door;
        if (find_side_door(m, points[i], fr_unit(fr_sub(points[i + 1], points[i])), &door))
            return i;
    }
    return nearest;
}
