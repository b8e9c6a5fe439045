#include "brep/mesh/edges.h"

#include "base/guard.h"

enum { MAX_STEPS = 20000, MAX_HALVINGS = 6 };

/* Even the tiniest circle keeps its shape, unless a wider angle is asked for. */
static const double MAX_ARC = FR_PI / 4;

/* Steps are planned to need 1, and halved only if they turn out to need clearly more. */
static const double SLACK = 1.25;

/* A cylinder's triangles stray no further than the steps of its rims. So in a crowd those may sag
 * this many times as far as usual, which is just too little to have their sides halved. */
static const double CROWDED_RIM = 2.2;

typedef struct {
    const fr_mesher *mesher;
    fr_arena *arena;
    int *next_id;
    const fr_edge *edge;
    const fr_patch *patches[2];
    fr_sample_list samples;
} divider;

static divider begin(const fr_mesher *mesher, fr_index edge, fr_arena *arena, int *next_id) {
    divider d = {mesher, arena, .edge = &mesher->solid->edges.items[edge]};
    d.next_id = next_id;
    for (int side = 0; side < 2; side++)
        if (d.edge->faces[side] != FR_NONE)
            d.patches[side] = mesher->patches[d.edge->faces[side]];
    return d;
}

static fr_sample sample_at(const divider *d, double t, fr_vec point, const fr_sample *near) {
    fr_sample sample = {.t = t, .point = point};
    for (int side = 0; side < 2; side++)
        if (d->patches[side])
            sample.on[side] = fr_patch_find(d->patches[side], point, near ? &near->on[side] : NULL);
    return sample;
}

static fr_sample new_sample(const divider *d, double t, const fr_sample *near) {
    fr_sample sample = sample_at(d, t, fr_curve_point(d->edge->curve, t), near);
    sample.id = (*d->next_id)++;
    return sample;
}

static fr_sample vertex_sample(const divider *d, double t, fr_index vertex, const fr_sample *near) {
    fr_sample sample = sample_at(d, t, fr_vertex_point(d->mesher->solid, vertex), near);
    sample.id = vertex;
    return sample;
}

static double curve_steps(const divider *d, double from, double to) {
    fr_vec a = fr_curve_point(d->edge->curve, from);
    fr_vec middle = fr_curve_point(d->edge->curve, (from + to) / 2);
    fr_vec b = fr_curve_point(d->edge->curve, to);
    double turn = 2 * fr_angle(fr_sub(middle, a), fr_sub(b, middle));
    return fr_steps_for(d->mesher->fineness, fr_distance_to_chord(middle, a, b), turn);
}

/* A face is triangulated in its parameters, so a step must be nearly straight in those too. */
static double face_steps(const divider *d, int side, const fr_sample *a, const fr_sample *b) {
    const fr_patch *patch = d->patches[side];
    if (!patch || patch->chart.surface.kind == FR_PLANE)
        return 0;
    if (patch->chart.surface.kind <= FR_CONE && d->edge->curve->kind <= FR_CIRCLE)
        return 0;
    fr_spot from = fr_patch_spot(patch, a->on[side]);
    fr_spot to = fr_patch_spot(patch, fr_patch_unwrap(patch, b->on[side], a->on[side]));
    return fr_patch_steps(patch, &from, &to);
}

static bool needs_halving(const divider *d, const fr_sample *a, const fr_sample *b) {
    if (d->edge->curve->kind > FR_CIRCLE && curve_steps(d, a->t, b->t) > SLACK)
        return true;
    return face_steps(d, 0, a, b) > SLACK || face_steps(d, 1, a, b) > SLACK;
}

static const fr_sample *last_sample(const divider *d) {
    return &d->samples.items[d->samples.count - 1];
}

static void append(divider *d, fr_sample sample) {
    sample.too_coarse = false;
    FR_PUSH(d->arena, d->samples, sample);
}

/* Appends a sample, after any that are needed on the way to it. */
static void step_to(divider *d, fr_sample goal, int halvings) {
    const fr_sample *last = last_sample(d);
    if (halvings < MAX_HALVINGS && needs_halving(d, last, &goal)) {
        step_to(d, new_sample(d, (last->t + goal.t) / 2, last), halvings + 1);
        step_to(d, goal, halvings + 1);
    } else {
        append(d, goal);
    }
}

static bool is_crowded_rim(const divider *d) {
    for (int side = 0; side < 2; side++)
        if (d->patches[side] && d->patches[side]->chart.surface.kind == FR_CYLINDER &&
            d->patches[!side] && fr_is_crowded(d->mesher->solid, d->edge->faces[!side]))
            return true;
    return false;
}

/* The steps needed up to the end of each of `count` equal pieces of the edge. */
static double *running_steps(const divider *d, int count) {
    const fr_curve *curve = d->edge->curve;
    fr_range span = d->edge->span;
    double piece = (span.high - span.low) / count;
    double *running = FR_NEW(fr_scratch(), double, count + 1);
    if (curve->kind == FR_CIRCLE) {
        double sag = curve->radius * piece * piece / 8;
        fr_fineness fineness = d->mesher->fineness;
        fineness.chord *= is_crowded_rim(d) ? CROWDED_RIM : 1;
        double widest = fr_max(MAX_ARC, fineness.angle);
        running[1] = fr_max(fr_steps_for(fineness, sag, piece), piece / widest);
    } else if (curve->kind != FR_LINE) {
        for (int i = 0; i < count; i++)
            running[i + 1] =
                running[i] + curve_steps(d, span.low + i * piece, span.low + (i + 1) * piece);
    }
    return running;
}

static int piece_count(const fr_curve *curve) {
    if (curve->kind <= FR_CIRCLE)
        return 1;
    return curve->kind == FR_SPLINE_CURVE ? 8 + 2 * curve->spline->basis.count : 32;
}

/* Two edges between the same two vertices must not both be one straight step. */
static int least_steps(const fr_edge *edge) {
    if (edge->start == edge->end)
        return 4;
    return edge->curve->kind == FR_LINE ? 1 : 2;
}

static fr_sample_list divide(divider d) {
    fr_range span = d.edge->span;
    int pieces = piece_count(d.edge->curve);
    double *running = running_steps(&d, pieces);
    for (int i = 1; i <= pieces; i++) /* so that a straight spline is divided evenly */
        running[i] += 1e-3 * i / pieces;
    int steps = (int)fr_clamp(ceil(running[pieces] - 0.01), least_steps(d.edge), MAX_STEPS);

    /* An end may be on a pole or a seam, so the search for it starts from inside the edge. */
    double just_inside = span.low + (span.high - span.low) / (4.0 * steps);
    fr_sample inside = sample_at(&d, 0, fr_curve_point(d.edge->curve, just_inside), NULL);
    d.samples.items = FR_NEW(d.arena, fr_sample, steps + 1);
    d.samples.capacity = steps + 1;
    append(&d, vertex_sample(&d, span.low, d.edge->start, &inside));
    for (int step = 1, piece = 0; step < steps; step++) {
        fr_checkpoint();
        double wanted = running[pieces] * step / steps;
        while (piece + 1 < pieces && running[piece + 1] < wanted)
            piece++;
        double place = piece + (wanted - running[piece]) / (running[piece + 1] - running[piece]);
        double t = span.low + (span.high - span.low) * place / pieces;
        step_to(&d, new_sample(&d, t, last_sample(&d)), 0);
    }
    step_to(&d, vertex_sample(&d, span.high, d.edge->end, last_sample(&d)), 0);
    return d.samples;
}

void fr_divide_edge(fr_mesher *mesher, fr_index edge, bool keep) {
    fr_mark mark = fr_arena_mark(fr_scratch());
    mesher->first_ids[edge] = mesher->point_count;
    fr_sample_list samples =
        divide(begin(mesher, edge, keep ? mesher->working : fr_scratch(), &mesher->point_count));
    if (keep)
        mesher->edges[edge] = samples;
    fr_arena_rewind(fr_scratch(), mark);
}

static fr_sample_list samples_in(const fr_mesher *mesher, fr_index edge, fr_arena *arena) {
    int next_id = mesher->first_ids[edge];
    return mesher->edges[edge].items ? mesher->edges[edge]
                                     : divide(begin(mesher, edge, arena, &next_id));
}

fr_sample_list fr_edge_samples(const fr_mesher *mesher, fr_index edge) {
    fr_mark mark = fr_arena_mark(fr_scratch());
    fr_arena_clear(mesher->passing);
    fr_sample_list samples = samples_in(mesher, edge, mesher->passing);
    fr_arena_rewind(fr_scratch(), mark);
    return samples;
}

void fr_keep_samples(fr_mesher *mesher, fr_index edge) {
    mesher->edges[edge] = samples_in(mesher, edge, mesher->working);
}

bool fr_refine_edge(fr_mesher *mesher, fr_index edge) {
    fr_sample_list old = mesher->edges[edge];
    bool marked = false;
    for (int i = 0; i + 1 < old.count; i++)
        marked = marked || old.items[i].too_coarse;
    if (!marked)
        return false;
    divider d = begin(mesher, edge, mesher->working, &mesher->point_count);
    for (int i = 0; i < old.count; i++) {
        const fr_sample *sample = &old.items[i];
        append(&d, *sample);
        if (sample->too_coarse && i + 1 < old.count)
            append(&d, new_sample(&d, (sample[0].t + sample[1].t) / 2, sample));
    }
    mesher->edges[edge] = d.samples;
    return true;
}
