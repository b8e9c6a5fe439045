#include "brep/mesh/collars.h"

#include "geom/planar/search.h"

/* A window of fewer steps costs little more than its collar would. */
enum { FEWEST_STEPS = 16 };
/* As a share of the window's size. */
static const double MARGIN = 0.03;

typedef struct {
    FR_ARRAY(fr_rect) boxes;    /* of each loop, and then of each step round the outside */
    FR_ARRAY(fr_piece2d) steps; /* those steps */
    int *step_counts;           /* for each loop */
} survey;

static fr_uv place_of(const fr_edge *edge, fr_index face, const fr_sample *sample) {
    const double *at = sample->on[edge->faces[0] != face].at;
    return (fr_uv){at[0], at[1]};
}

static fr_rect grown(fr_rect rect, double by) {
    return (fr_rect){{rect.u.low - by, rect.u.high + by}, {rect.v.low - by, rect.v.high + by}};
}

static void survey_loop(fr_mesher *mesher, const fr_loop *loop, int index, survey *s) {
    fr_rect box = fr_rect_empty();
    for (int u = 0; u < loop->uses.count && !fr_loop_is_filled(mesher, loop); u++) {
        fr_index e = mesher->solid->uses.items[loop->uses.first + u].edge;
        const fr_edge *edge = &mesher->solid->edges.items[e];
        fr_mark mark = fr_arena_mark(fr_scratch());
        fr_sample_list samples = fr_edge_samples(mesher, e);
        for (int i = 1; i < samples.count; i++) {
            fr_piece2d step = fr_piece2d_line(place_of(edge, loop->face, &samples.items[i - 1]),
                                              place_of(edge, loop->face, &samples.items[i]));
            if (loop->outer)
                FR_PUSH(fr_scratch(), s->steps, step);
            else
                box = fr_rect_with(box, step.to);
            s->step_counts[index]++;
        }
        if (!loop->outer)
            fr_arena_rewind(fr_scratch(), mark);
    }
    double size = fr_max(0, fr_max(box.u.high - box.u.low, box.v.high - box.v.low));
    FR_PUSH(fr_scratch(), s->boxes,
            size > 0 ? grown(box, MARGIN * size + 2 * mesher->fineness.chord) : (fr_rect){0});
}

static bool has_room(const survey *s, fr_rect_tree *tree, int loop, double chord) {
    fr_rect box = s->boxes.items[loop];
    fr_uv middle = {fr_range_at(box.u, 0.5), fr_range_at(box.v, 0.5)};
    double reach = hypot(box.u.high - middle.u, box.v.high - middle.v) + 2 * chord;
    const fr_id_list *near = fr_rect_tree_near(tree, box, 2 * chord);
    for (int i = 0; i < near->count; i++) {
        int step = near->items[i] - (s->boxes.count - s->steps.count);
        if (step < 0 ? near->items[i] != loop && s->boxes.items[near->items[i]].u.low <
                                                     s->boxes.items[near->items[i]].u.high
                     : fr_piece2d_distance(&s->steps.items[step], middle) < reach)
            return false;
    }
    return true;
}

const fr_collar *fr_face_collars(fr_mesher *mesher, fr_index face) {
    fr_slice loops = mesher->solid->faces.items[face].loops;
    fr_collar *collars = FR_NEW(fr_scratch(), fr_collar, loops.count);
    fr_mark mark = fr_arena_mark(fr_scratch());
    survey s = {.step_counts = FR_NEW(fr_scratch(), int, loops.count)};
    for (int i = 0; i < loops.count; i++)
        survey_loop(mesher, &mesher->solid->loops.items[loops.first + i], i, &s);
    for (int i = 0; i < s.steps.count; i++)
        FR_PUSH(fr_scratch(), s.boxes, fr_piece2d_box(&s.steps.items[i]));
    fr_rect_tree *tree = fr_rect_tree_make(fr_scratch(), s.boxes.items, s.boxes.count);
    for (int i = 0; i < loops.count; i++)
        if (!mesher->solid->loops.items[loops.first + i].outer &&
            s.step_counts[i] >= FEWEST_STEPS && has_room(&s, tree, i, mesher->fineness.chord)) {
            collars[i] = (fr_collar){s.boxes.items[i], mesher->point_count};
            mesher->point_count += 4;
        }
    fr_arena_rewind(fr_scratch(), mark);
    return collars;
}
