/* From a face's loops to segments in its parameters. */
#include "brep/mesh/layout.h"

#include "base/guard.h"

typedef struct {
    fr_layout *layout;
    fr_index face;
    fr_index *node_of;
} tracer;

static fr_parameters parameters_of(const tracer *t, const fr_edge *edge, const fr_sample *sample) {
    for (int side = 0; side < 2; side++)
        if (edge->faces[side] == t->face)
            return sample->on[side];
    return fr_patch_find(t->layout->patch, sample->point, NULL); /* an edge of three faces */
}

static fr_index add_node(fr_layout *layout, const fr_sample *sample, fr_parameters where) {
    fr_node node = {
        .spot = fr_patch_spot(layout->patch, where), .point = sample->point, .id = sample->id};
    FR_PUSH(fr_scratch(), layout->nodes, node);
    return layout->nodes.count - 1;
}

/* Edges that meet at a point share its node, except at a pole, where each arrives at its own
 * place on the wall. */
static fr_index node_for(const tracer *t, const fr_edge *edge, const fr_sample *sample,
                         const fr_sample *neighbour) {
    fr_layout *layout = t->layout;
    fr_parameters where = parameters_of(t, edge, sample);
    if (where.pole != FR_NONE) {
        int round_pole = 1 - where.pole / 2;
        where.at[round_pole] = parameters_of(t, edge, neighbour).at[round_pole];
        return add_node(layout, sample, where);
    }
    fr_index *known = &t->node_of[sample->id];
    if (*known >= layout->nodes.count || layout->nodes.items[*known].id != sample->id)
        *known = add_node(layout, sample, where);
    return *known;
}

static void trace_use(const tracer *t, fr_use use) {
    const fr_mesher *mesher = t->layout->mesher;
    const fr_edge *edge = &mesher->solid->edges.items[use.edge];
    if (edge->faces[0] == t->face && edge->faces[1] == t->face)
        return;
    fr_sample_list samples = fr_edge_samples(mesher, use.edge);
    bool is_kept = mesher->edges[use.edge].items;
    for (int i = 0; i + 1 < samples.count; i++) {
        fr_sample *step = &samples.items[i];
        fr_index a = node_for(t, edge, step, step + 1);
        fr_index b = node_for(t, edge, step + 1, step);
        FR_PUSH(fr_scratch(), t->layout->segments,
                (fr_segment){use.forward ? a : b, use.forward ? b : a, is_kept ? step : NULL});
    }
}

void fr_trace_boundary(fr_layout *layout, const fr_loop *loop, fr_index *node_of) {
    tracer t = {.layout = layout, .face = loop->face};
    t.node_of = node_of;
    fr_checkpoint();
    for (int u = 0; u < loop->uses.count; u++)
        trace_use(&t, layout->mesher->solid->uses.items[loop->uses.first + u]);
}

void fr_trace_collar(fr_layout *layout, const fr_collar *collar) {
    fr_index first = layout->nodes.count;
    fr_rect rect = collar->rect;
    for (int k = 0; k < 4; k++) {
        fr_parameters where = {
            {k == 1 || k == 2 ? rect.u.high : rect.u.low, k >= 2 ? rect.v.high : rect.v.low},
            FR_NONE};
        fr_sample corner = {.point = fr_patch_spot(layout->patch, where).point,
                            .id = collar->first_id + k};
        add_node(layout, &corner, where);
        FR_PUSH(fr_scratch(), layout->segments, (fr_segment){first + k, first + (k + 1) % 4, NULL});
    }
}
