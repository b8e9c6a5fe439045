/* Turns a path into runs that are cut: leaves out air and what is unsafe. */
#include "base/guard.h"
#include "paths/entry.h"

/* Air is cut through for so many radii of the tool, and at least so many mm. */
static const double BRIDGE = 3, LEAST_BRIDGE = 8;
enum { MOST_RAISED = 40 };

typedef FR_ARRAY(fr_vec) point_list;

static point_list in_pieces(const fr_mill *m, const fr_vec *points, int count, bool closed) {
    point_list list = {0};
    FR_PUSH(fr_scratch(), list, points[0]);
    for (int i = 1; i < count + closed; i++) {
        fr_vec from = list.items[list.count - 1], way = fr_sub(points[i % count], from);
        int steps = (int)ceil(fr_length(way) / fr_longest_piece(m) - 1e-5);
        for (int k = 1; k <= steps; k++)
            FR_PUSH(fr_scratch(), list,
                    k == steps ? points[i % count] : fr_along(from, way, (double)k / steps));
    }
    return list;
}

static void bridge_gaps(const fr_mill *m, const fr_vec *points, bool *wanted, int pieces,
                        bool closed) {
    double gap = 0, longest = fr_max(BRIDGE * m->tool.tip.radius, LEAST_BRIDGE);
    for (int step = 0, last = -1; step < (closed ? 2 : 1) * pieces; step++) {
        int i = step % pieces;
        if (!wanted[i]) {
            gap += fr_distance(points[i], points[i + 1]);
            continue;
        }
        for (int k = last + 1; last >= 0 && gap < longest && k < step; k++)
            wanted[k % pieces] = true;
        last = step;
        gap = 0;
    }
}

static bool may_rub(const fr_mill *m, const fr_vec *run, int count) {
    for (int i = 1; i < count; i++)
        if (fr_mill_may_rub(m, run[i - 1], run[i]))
            return true;
    return false;
}

static const fr_vec *raised(fr_vec *out, const fr_vec *run, int count, double by) {
    for (int i = 0; i < count; i++)
        out[i] = fr_at_height(run[i], run[i].z + by);
    return out;
}

/* Cuts over a run, from a height at which the shank is clear, to make way for it lower down. */
static void cut_above(fr_mill *m, const fr_vec *run, int count, bool closed) {
    double full_width = m->tool.flutes - fr_tip_rise(&m->tool.tip, m->tool.tip.radius), fall = 0;
    for (int i = 1; i < count; i++)
        fall = fr_max(fall, fabs(run[i].z - run[i - 1].z));
    double step =
        m->sees_poorly && !m->pass.follows_surface ? m->pass.depth : 0.95 * full_width - fall;
    fr_vec *above = FR_NEW(fr_scratch(), fr_vec, count);
    int level = 1;
    while (level <= MOST_RAISED && may_rub(m, raised(above, run, count, level * step), count))
        level++;
    while (step > 0 && level > 0 && !may_rub(m, raised(above, run, count, level * step), count) &&
           fr_mill_cut_run(m, above, count, closed))
        level--;
}

/* Where a sliver that no ray shows might rub the shank, the way is first cut higher up. */
static void cut_run_from_above(fr_mill *m, const fr_vec *run, int count, bool closed) {
    int pieces = count - 1, doubts = 0;
    bool *doubtful = FR_NEW(fr_scratch(), bool, count);
    for (int i = 0; i < pieces; i++)
        doubts += doubtful[i] = fr_mill_may_rub(m, run[i], run[i + 1]);
    if (doubts)
        bridge_gaps(m, run, doubtful, pieces, closed);
    for (int i = 0, first = 0; i <= pieces && doubts; i++) {
        if (!doubtful[i] && i > first)
            cut_above(m, run + first, i - first + 1, closed && i - first == pieces);
        first = doubtful[i] ? first : i + 1;
    }
    for (int i = 0, first = 0; i <= pieces; i++) {
        if (i < pieces && !(doubtful[i] && fr_mill_may_rub(m, run[i], run[i + 1])))
            continue;
        if (i > first)
            fr_mill_cut_run(m, run + first, i - first + 1, closed && i - first == pieces);
        first = i + 1;
    }
}

static void follow_pieces(fr_mill *m, const fr_vec *points, int pieces, bool closed) {
    bool *wanted = FR_NEW(fr_scratch(), bool, pieces), *meets = FR_NEW(fr_scratch(), bool, pieces);
    for (int i = 0; i < pieces; i++)
        wanted[i] = meets[i] =
            fr_mill_is_in_focus(m, points[i]) && fr_mill_meets(m, points[i], points[i + 1]);
    bridge_gaps(m, points, wanted, pieces, closed);
    int first = -1;
    for (int i = 0; i < pieces; i++) {
        wanted[i] = wanted[i] && !fr_mill_judge_room(m, points[i], points[i + 1]) &&
                    (m->pass.follows_surface || !fr_mill_gouges(m, points[i], points[i + 1]));
        first = first < 0 && !wanted[i] ? i : first;
    }
    bool whole = closed && first < 0, useful = false;
    first = whole ? fr_mill_start_of_ring(m, points, pieces) : closed ? first : 0;
    fr_vec *run = FR_NEW(fr_scratch(), fr_vec, pieces + 1);
    for (int step = 0, count = 0; step <= pieces; step++) {
        int i = (first + step) % pieces;
        if (step < pieces && wanted[i]) {
            run[count++] = points[i];
            run[count] = points[i + 1];
            useful = useful || (meets[i] && fr_mill_meets(m, points[i], points[i + 1]));
            continue;
        }
        if (useful)
            cut_run_from_above(m, run, count + 1, whole);
        count = 0;
        useful = false;
    }
}

void fr_mill_follow(fr_mill *m, const fr_vec *points, int count, bool closed) {
    fr_mark mark = fr_arena_mark(fr_scratch());
    point_list list = in_pieces(m, points, count, closed);
    if (list.count > 1)
        follow_pieces(m, list.items, list.count - 1, closed);
    fr_arena_rewind(fr_scratch(), mark);
    fr_checkpoint();
}
