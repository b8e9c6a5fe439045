/* Finishing of sloping faces. The places of the tool that touch their facets make a surface, which
 * is sliced into paths; each path is then lifted wherever anything else of the part is in the way.
 */
#include "base/guard.h"
#include "brep/sets.h"
#include "paths/strategies.h"

#include <stdlib.h>

/* The tool stands this far off the facets, which may lie a chord in front of a hollow face. */
static const double STAND_OFF = 0.012;
static const double CHORD = 0.006;
/* How far a corner of the part may get into a ball between two places where it is clear. */
static const double DEEPEST_BETWEEN = 0.022;
/* A path that must be lifted by more than this share of a ball's radius has left its face. */
static const double MOST_LIFT = 0.4;
/* A cone cuts this share of its way out from its point, which does not cut. */
static const double CONE_CONTACT = 0.1;
static const double JOINED = 1e-3, STRAIGHT = 1e-5;

typedef struct {
    fr_vec point, normal;
} contact;

typedef struct {
    contact corners[3];
    fr_vec tips[3];
    double lean;      /* the sine of its slope */
    fr_range heights; /* along the axis that it is being sliced across */
    fr_index group;
} patch;

typedef struct {
    contact from, to;
    fr_vec start, end;
    bool used, led;
} stroke;

typedef struct {
    fr_slice contacts;
    fr_vec ends[2];
    int slice;
    bool cut;
} chain;

typedef struct {
    fr_mill *mill;
    double bottom;
    FR_ARRAY(contact) contacts;
    FR_ARRAY(chain) chains;
    FR_ARRAY(fr_vec) path;
    fr_arena *arena;
} finishing;

static fr_vec tip_at(const fr_mill *m, contact c) {
    fr_tip tip = m->tool.tip;
    fr_vec p = fr_along(c.point, c.normal, STAND_OFF);
    if (tip.slope == 0)
        return fr_add(p, fr_tip_offset(tip, c.normal));
    double out = CONE_CONTACT * (tip.radius - tip.flat);
    p = fr_along(p, fr_unit((fr_vec){c.normal.x, c.normal.y, 0}), tip.flat + out);
    p.z -= out * tip.slope;
    return p;
}

static contact between(contact a, contact b, double share) {
    return (contact){fr_along(a.point, fr_sub(b.point, a.point), share),
                     fr_unit(fr_along(a.normal, fr_sub(b.normal, a.normal), share))};
}

/* A long step is judged and cut as quickly as a short one. Returns the new count. */
static int join_straight_steps(fr_vec *p, int count) {
    int kept = count > 0;
    for (int i = 1; i < count; i++) {
        fr_vec way = fr_unit(fr_sub(p[i], p[kept - 1])),
               next = fr_sub(p[i + (i + 1 < count)], p[i]);
        if (fr_dot(next, way) <= 0 || fr_length(fr_across(next, way)) > STRAIGHT)
            p[kept++] = p[i];
    }
    return kept;
}

static void end_path(finishing *f) {
    fr_vec *p = f->path.items;
    int count = join_straight_steps(p, f->path.count);
    bool closed = count > 3 && fr_distance(p[0], p[count - 1]) < JOINED;
    if (count > 1)
        fr_mill_follow(f->mill, p, count - closed, closed);
    f->path.count = 0;
}

static double rest_height(const fr_mill *m, fr_vec p) {
    return fr_relief_drop(&m->relief, m->tool.tip, p.x, p.y, p.z);
}

/* The tool is clear at both ends of each step. A ball is then clear between them if they are near
 * enough; any other step is judged, and the path is broken there if it gouges. */
static void step_to(finishing *f, fr_vec to) {
    fr_tip tip = f->mill->tool.tip;
    fr_vec from = f->path.items[f->path.count - 1];
    bool is_short = tip.flat == 0 && tip.slope == 0 &&
                    fr_distance_squared(from, to) < 8 * tip.radius * DEEPEST_BETWEEN;
    if (!is_short && fr_mill_gouges(f->mill, from, to))
        end_path(f);
    FR_PUSH(f->arena, f->path, to);
}

/* Over a lifted stretch the tool rides on something else, whose shape needs more points. */
static void ride_to(finishing *f, fr_vec to, int halvings) {
    fr_vec middle = fr_scale(fr_add(f->path.items[f->path.count - 1], to), 0.5);
    double z = halvings ? rest_height(f->mill, middle) : middle.z;
    if (z > middle.z + 2 * CHORD) {
        ride_to(f, (fr_vec){middle.x, middle.y, z}, halvings - 1);
        ride_to(f, to, halvings - 1);
    } else {
        step_to(f, to);
    }
}

static void add_point(finishing *f, fr_vec p, bool *lifted) {
    fr_tip tip = f->mill->tool.tip;
    double z = fr_max(rest_height(f->mill, p), f->bottom);
    bool was_lifted = *lifted;
    *lifted = z > p.z;
    if (z - p.z > (tip.slope > 0 ? FR_BARE : MOST_LIFT * tip.radius))
        end_path(f);
    else if (f->path.count)
        ride_to(f, (fr_vec){p.x, p.y, z}, *lifted || was_lifted ? 3 : 0);
    else
        FR_PUSH(f->arena, f->path, (fr_vec){p.x, p.y, z});
}

static void cut_chain(finishing *f, const chain *c, bool backwards) {
    const contact *contacts = f->contacts.items + c->contacts.first;
    int last = c->contacts.count - 1;
    double spacing = 1.5 * sqrt(8 * f->mill->tool.tip.radius * CHORD);
    bool lifted = false;
    fr_vec at = tip_at(f->mill, contacts[backwards ? last : 0]);
    add_point(f, at, &lifted);
    for (int i = 1; i <= last; i++) {
        contact from = contacts[backwards ? last - i + 1 : i - 1],
                to = contacts[backwards ? last - i : i];
        double length = fr_distance(at, tip_at(f->mill, to));
        if (length < spacing / 4 && i < last)
            continue;
        int steps = (int)ceil(length / spacing);
        for (int k = 1; k <= steps; k++)
            add_point(f, at = tip_at(f->mill, between(from, to, (double)k / steps)), &lifted);
    }
    end_path(f);
}

/* On to the next slice while that is near, and otherwise back to the first that is left. */
static void cut_chains(finishing *f) {
    chain *chains = f->chains.items;
    double near = 4 * f->mill->pass.stepover + f->mill->tool.tip.radius;
    for (int first = 0; first < f->chains.count; first++)
        for (int i = chains[first].cut ? -1 : first; i >= 0;) {
            chain *own = &chains[i];
            bool backwards = fr_distance(f->mill->at, own->ends[1]) <
                             fr_distance(f->mill->at, own->ends[0]) - JOINED;
            cut_chain(f, own, backwards);
            own->cut = true;
            double least = near;
            int next = -1;
            for (int k = i + 1; k < f->chains.count && chains[k].slice <= own->slice + 1; k++) {
                fr_vec at = own->ends[!backwards];
                double distance =
                    fr_min(fr_distance(at, chains[k].ends[0]), fr_distance(at, chains[k].ends[1]));
                if (!chains[k].cut && distance < least) {
                    least = distance;
                    next = k;
                }
            }
            i = next;
        }
    f->chains.count = f->contacts.count = 0;
}

static double key_of(fr_vec p) { return p.x + 0.618 * p.y + 0.271 * p.z; }

static int by_start(const void *a, const void *b) {
    double p = key_of(((const stroke *)a)->start), q = key_of(((const stroke *)b)->start);
    return (p > q) - (p < q);
}

static int stroke_after(const stroke *strokes, int count, int before) {
    fr_vec p = strokes[before].end;
    int low = 0, high = count, best = -1;
    while (low < high) {
        int middle = (low + high) / 2;
        if (key_of(strokes[middle].start) < key_of(p) - 2 * JOINED)
            low = middle + 1;
        else
            high = middle;
    }
    double least = JOINED;
    for (; low < count && key_of(strokes[low].start) < key_of(p) + 2 * JOINED; low++)
        if (low != before && !strokes[low].used && fr_distance(p, strokes[low].start) < least) {
            least = fr_distance(p, strokes[low].start);
            best = low;
        }
    return best;
}

static void join_strokes(finishing *f, stroke *strokes, int count, int slice) {
    qsort(strokes, (size_t)count, sizeof *strokes, by_start);
    for (int i = 0; i < count; i++) {
        int next = stroke_after(strokes, count, i);
        if (next >= 0)
            strokes[next].led = true;
    }
    for (int turn = 0; turn < 2 * count; turn++) { /* open chains first, then loops */
        int i = turn % count;
        if (strokes[i].used || (turn < count && strokes[i].led))
            continue;
        chain c = {{f->contacts.count, 1}, {strokes[i].start}, slice, false};
        FR_PUSH(f->arena, f->contacts, strokes[i].from);
        for (; i >= 0; i = stroke_after(strokes, count, i), c.contacts.count++) {
            strokes[i].used = true;
            FR_PUSH(f->arena, f->contacts, strokes[i].to);
            c.ends[1] = strokes[i].end;
        }
        FR_PUSH(f->arena, f->chains, c);
    }
}

/* The stroke has the higher ground on its right, which is climb milling. */
static stroke slice_patch(const patch *p, fr_vec axis, double level) {
    stroke s = {0};
    for (int k = 0; k < 3; k++) {
        int next = (k + 1) % 3;
        double a = fr_dot(p->tips[k], axis), b = fr_dot(p->tips[next], axis);
        if ((a > level) == (b > level))
            continue;
        double share = (level - a) / (b - a);
        *(b > a ? &s.from : &s.to) = between(p->corners[k], p->corners[next], share);
        *(b > a ? &s.start : &s.end) =
            fr_along(p->tips[k], fr_sub(p->tips[next], p->tips[k]), share);
    }
    return s;
}

static int higher_patch_first(const void *a, const void *b) {
    double p = ((const patch *)a)->heights.high, q = ((const patch *)b)->heights.high;
    return (p < q) - (p > q);
}

/* How far apart slices across the axis may be on a patch. */
static double slice_step(const fr_mill *m, const patch *p, fr_vec axis, double least_lean) {
    if (m->tool.tip.slope > 0)
        return m->pass.stepover;
    return m->pass.stepover *
           (axis.z > 0 ? fr_max(p->lean, least_lean) : sqrt(1 - p->lean * p->lean));
}

static void slice_patches(finishing *f, patch *patches, int count, fr_vec axis, double least_lean) {
    const fr_mill *m = f->mill;
    fr_range all = fr_range_empty();
    for (int i = 0; i < count; i++) {
        patches[i].heights = fr_range_empty();
        for (int k = 0; k < 3; k++)
            patches[i].heights =
                fr_range_with(patches[i].heights, fr_dot(patches[i].tips[k], axis));
        all = fr_range_union(all, patches[i].heights);
    }
    if (!count)
        return;
    qsort(patches, (size_t)count, sizeof *patches, higher_patch_first);
    stroke *strokes = FR_NEW(f->arena, stroke, count);
    double edge = fr_min(STAND_OFF, (all.high - all.low) / 2), last = all.low + edge,
           level = all.high - edge;
    if (m->tool.tip.slope > 0) /* A cone cuts above its path. */
        level =
            fr_max(last, all.high - (all.high - last) / ceil((all.high - last) / m->pass.stepover));
    for (int slice = 0, begun = 0, ended = 0; level >= last; slice++) {
        double step = slice_step(m, &patches[0], axis, 1);
        int found = 0;
        while (begun < count && patches[begun].heights.high > level - step)
            begun++;
        for (int i = ended; i < begun; i++) {
            if (patches[i].heights.low > level) {
                patches[i] = patches[ended++];
                continue;
            }
            step = fr_min(step, slice_step(m, &patches[i], axis, least_lean));
            if (patches[i].heights.high > level)
                strokes[found++] = slice_patch(&patches[i], axis, level);
        }
        join_strokes(f, strokes, found, slice);
        if (level < last + (m->tool.tip.slope > 0 ? 1e-9 : step / 4))
            break;
        level = fr_max(last, level - step);
        fr_checkpoint();
    }
    cut_chains(f);
}

static void cut_group(finishing *f, patch *patches, int count, double steep) {
    fr_range leans = fr_range_empty();
    for (int i = 0; i < count; i++)
        leans = fr_range_with(leans, patches[i].lean);
    /* An even slope is all cut by levels, however shallow. */
    double limit = leans.low > 0.9 * leans.high ? leans.low : sin(steep);
    int shallow = 0;
    fr_box box = fr_box_empty();
    for (int i = 0; i < count; i++)
        if (patches[i].lean < limit) {
            patch own = patches[i];
            patches[i] = patches[shallow];
            patches[shallow++] = own;
            box = fr_box_with(box, own.tips[0]);
        }
    slice_patches(f, patches + shallow, count - shallow, (fr_vec){0, 0, 1}, limit);
    bool long_in_x = box.high.x - box.low.x > box.high.y - box.low.y;
    slice_patches(f, patches, shallow, (fr_vec){!long_in_x, long_in_x, 0}, 0);
}

static bool suits(fr_tip tip, fr_vec normal) {
    return tip.slope > 0 ? fr_cone_fits(tip, normal) : fr_is_slope(normal);
}

/* Whether the tool can finish some of what is left on a face. */
static bool has_work(const fr_mill *m, fr_index face) {
    enum { TRIES = 60 };
    const fr_skin *skin = m->material->skin;
    int first = skin->first_witness[face], end = skin->first_witness[face + 1], covered = 0;
    for (int i = first; i < end; i++)
        covered += m->material->covers[i] == FR_COVERED;
    for (int i = first, seen = 0; i < end; i++) {
        if (m->material->covers[i] != FR_COVERED || seen++ % (covered / TRIES + 1))
            continue;
        contact c = {fr_to_local(&m->grid.frame, skin->witnesses.items[i].point),
                     fr_direction_to_local(&m->grid.frame, skin->witnesses.items[i].normal)};
        fr_vec tip = tip_at(m, c);
        if (m->tool.tip.slope > 0
                ? fabs(c.normal.z - 1 / hypot(1, m->tool.tip.slope)) < 0.05
                : fr_is_slope(c.normal) && rest_height(m, tip) < tip.z + FR_FINISHED)
            return true;
    }
    return false;
}

static int by_group(const void *a, const void *b) {
    return ((const patch *)a)->group - ((const patch *)b)->group;
}

void fr_mill_slopes(fr_mill *m, double steep, double bottom) {
    const fr_skin *skin = m->material->skin;
    const fr_solid *solid = skin->solid;
    finishing f = {m, bottom, .arena = fr_inner_arena(m->arena)};
    bool *chosen = FR_NEW(f.arena, bool, solid->whole_faces.count);
    int *groups = fr_sets_make(f.arena, solid->whole_faces.count);
    for (fr_index face = 0; face < solid->whole_faces.count; face++)
        chosen[face] = !m->reserved[face] && has_work(m, face);
    for (const fr_whole_edge *e = solid->whole_edges.items;
         e < solid->whole_edges.items + solid->whole_edges.count; e++)
        if (e->dihedral.convexity == FR_SMOOTH && chosen[e->faces[0]] && chosen[e->faces[1]])
            fr_sets_join(groups, e->faces[0], e->faces[1]);
    FR_ARRAY(patch) patches = {0};
    for (int i = 0, face = 0; i < skin->facets.count; i++) {
        while (i >= skin->first_facet[face + 1])
            face++;
        if (!chosen[face])
            continue;
        fr_facet facet = fr_facet_in(&m->grid.frame, &skin->facets, i);
        patch p = {.group = fr_set_of(groups, face)};
        fr_vec sum = {0, 0, 0};
        int suited = 0;
        for (int k = 0; k < 3; k++) {
            fr_vec normal = fr_skin_normal(skin, face, i, k);
            p.corners[k] =
                (contact){facet.corners[k], fr_direction_to_local(&m->grid.frame, normal)};
            p.tips[k] = tip_at(m, p.corners[k]);
            p.lean += hypot(p.corners[k].normal.x, p.corners[k].normal.y) / 3;
            sum = fr_add(sum, p.corners[k].normal);
            suited += suits(m->tool.tip, p.corners[k].normal);
        }
        p.lean = m->tool.tip.slope > 0 ? 1 : p.lean;
        if (m->tool.tip.slope > 0 ? suited == 3 : suited > 0 || (sum.z > 0.1 && p.lean > 1e-3))
            FR_PUSH(f.arena, patches, p);
    }
    if (patches.count)
        qsort(patches.items, (size_t)patches.count, sizeof(patch), by_group);
    for (int first = 0, end = 0; first < patches.count; first = end) {
        while (end < patches.count && patches.items[end].group == patches.items[first].group)
            end++;
        cut_group(&f, patches.items + first, end - first, steep);
    }
    fr_arena_free(f.arena);
}
