#include "stock/hollows.h"
#include "brep/measure.h"
#include "brep/mesh.h"
#include "brep/sets.h"
#include "brep/space.h"

/* Faces that are joined without passing through a window of a crowded plane. */
typedef struct {
    fr_solid *solid;
    const fr_vec *seen_along;
    int *sets;
    bool *stays;     /* for each set */
    fr_index *under; /* for each set, two planes that it opens in, counted from 1 */
} grouping;

static bool is_window(const fr_solid *solid, const fr_loop *loop) {
    return !loop->outer && loop->uses.count && fr_is_crowded(solid, loop->face);
}

static fr_index face_beyond(const fr_solid *solid, const fr_loop *loop, int use) {
    const fr_index *faces =
        solid->edges.items[solid->uses.items[loop->uses.first + use].edge].faces;
    return faces[faces[0] == loop->face];
}

static void join_faces(const grouping *g) {
    const fr_solid *solid = g->solid;
    bool *in_window = FR_NEW(fr_scratch(), bool, solid->edges.count);
    for (const fr_loop *loop = solid->loops.items; loop < solid->loops.items + solid->loops.count;
         loop++)
        for (int k = 0; k < loop->uses.count && is_window(solid, loop); k++) {
            in_window[solid->uses.items[loop->uses.first + k].edge] = true;
            fr_sets_join(g->sets, face_beyond(solid, loop, 0), face_beyond(solid, loop, k));
        }
    for (fr_index i = 0; i < solid->edges.count; i++)
        if (!in_window[i])
            fr_sets_join(g->sets, solid->edges.items[i].faces[0], solid->edges.items[i].faces[1]);
}

static fr_hollow measure_window(const fr_solid *solid, const fr_loop *loop) {
    const fr_use *uses = &solid->uses.items[loop->uses.first];
    int count = 4 * loop->uses.count;
    fr_hollow window = {{0, 0, 0}, 0};
    for (int k = 0; k < 2 * count; k++) {
        fr_use use = uses[k % count / 4];
        double along = k % 4 / 4.0;
        fr_vec p =
            fr_edge_point(&solid->edges.items[use.edge], use.forward ? along : 1 - along, NULL);
        if (k < count)
            window.middle = fr_along(window.middle, p, 1.0 / count);
        else
            window.width = fr_max(window.width, 2 * fr_distance(window.middle, p));
    }
    return window;
}

static void note_window(const grouping *g, const fr_loop *loop) {
    int set = fr_set_of(g->sets, face_beyond(g->solid, loop, 0));
    fr_index *under = &g->under[2 * (size_t)set];
    under += *under && *under != loop->face + 1;
    g->stays[set] |= *under && *under != loop->face + 1;
    *under = loop->face + 1;
}

static bool stands_out(const grouping *g, fr_index face, fr_index plane) {
    fr_solid *solid = g->solid;
    const fr_frame *frame = &solid->faces.items[plane].surface->frame;
    fr_vec out = solid->faces.items[plane].reversed ? fr_negate(frame->z) : frame->z;
    if (g->seen_along && fr_length(fr_cross(out, *g->seen_along)) < 1e-9 &&
        !fr_face_looks_away(solid, face, out))
        return false;
    return fr_face_extent(solid, face, out).high > fr_dot(frame->origin, out) + solid->tolerance;
}

static void judge_face(const grouping *g, fr_index face) {
    int set = fr_set_of(g->sets, face);
    const fr_index *under = &g->under[2 * (size_t)set];
    g->stays[set] |= !under[0] || fr_is_crowded(g->solid, face) ||
                     g->solid->faces.items[face].surface->kind == FR_UNSUPPORTED;
    for (int k = 0; k < 2 && under[k] && !g->stays[set]; k++)
        g->stays[set] = stands_out(g, face, under[k] - 1);
}

static void group_faces(const grouping *g) {
    const fr_solid *solid = g->solid;
    join_faces(g);
    for (int i = 0; i < solid->loops.count; i++)
        if (is_window(solid, &solid->loops.items[i]))
            note_window(g, &solid->loops.items[i]);
    for (fr_index face = 0; face < solid->faces.count; face++)
        judge_face(g, face);
}

fr_hollows fr_hollows_of(fr_arena *arena, fr_solid *solid, const fr_vec *seen_along) {
    int count = solid->faces.count;
    if (!solid->closed || !fr_has_crowd(solid))
        return (fr_hollows){0};
    int *of_face = FR_NEW(arena, int, count);
    fr_hollows hollows = {.of_face = of_face};
    fr_mark mark = fr_arena_mark(fr_scratch());
    grouping g = {solid, seen_along, fr_sets_make(fr_scratch(), count),
                  FR_NEW(fr_scratch(), bool, count), FR_NEW(fr_scratch(), fr_index, 2 * count)};
    group_faces(&g);
    for (fr_index face = 0; face < count; face++) {
        int set = fr_set_of(g.sets, face);
        of_face[face] = g.stays[set] ? FR_NONE : set == face ? hollows.count++ : of_face[set];
    }
    fr_arena_rewind(fr_scratch(), mark);
    hollows.items = FR_NEW(arena, fr_hollow, hollows.count);
    for (const fr_loop *loop = solid->loops.items; loop < solid->loops.items + solid->loops.count;
         loop++) {
        int own = is_window(solid, loop) ? of_face[face_beyond(solid, loop, 0)] : FR_NONE;
        fr_hollow window = own == FR_NONE ? (fr_hollow){.width = 0} : measure_window(solid, loop);
        if (own != FR_NONE && window.width > hollows.items[own].width)
            hollows.items[own] = window;
    }
    return hollows;
}
