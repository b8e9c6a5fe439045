#include "brep/mesh/face.h"

#include "base/guard.h"
#include "brep/mesh/layout.h"

#include <stdlib.h>

enum { MAX_DETOURS = 64, MAX_PASSES = 40, MAX_ADDED_POINTS = 200000 };
enum { UNSEEN, EVEN, ODD };    /* regions: crossing the boundary swaps the last two */
enum { WALL = INT32_MAX - 1 }; /* a tag; those of segments are their indexes */

/* Above what the steps of edges are held to, or sides beside them would be halved for ever. */
static const double MOST_STEPS = 1.5;

typedef struct {
    fr_layout layout;
    fr_triangulation triangles;
    fr_index wall_sides[4]; /* one along each wall, with the window on its left */
    int detours;            /* left for the segment in hand */
    bool tangled;
    char inside;
} face_job;

static fr_side *side_at(const face_job *job, fr_index side) {
    return &job->triangles.sides.items[side];
}

static const fr_node *node_at(const face_job *job, fr_index node) {
    return &job->layout.nodes.items[node];
}

static void triangulate_nodes(face_job *job) {
    fr_layout *layout = &job->layout;
    int count = layout->nodes.count;
    fr_grid_point *points = FR_NEW(fr_scratch(), fr_grid_point, count);
    for (int i = 0; i < count; i++)
        points[i] = node_at(job, i)->grid;
    job->triangles =
        fr_triangulate(fr_scratch(), points, count, layout->steps[1] / layout->steps[0]);
    /* Points and nodes share their indexes, so the far corners need nodes. */
    while (layout->nodes.count < job->triangles.points.count)
        FR_PUSH(fr_scratch(), layout->nodes, (fr_node){0});
}

static void fix_walls(face_job *job) {
    for (int index = 0; index < 4; index++) {
        const fr_wall *wall = &job->layout.walls[index];
        bool window_on_left = index == 1 || index == 2;
        for (int i = 1; i < wall->nodes.count; i++) {
            fr_index from = job->triangles.stand_in[wall->nodes.items[i - 1]];
            fr_index to = job->triangles.stand_in[wall->nodes.items[i]];
            if (from != to)
                job->wall_sides[index] =
                    fr_constrain(&job->triangles, from, to, WALL).side ^ !window_on_left;
        }
    }
}

/* The end of a side that makes the shorter way from one node to another. */
static fr_index way_round(const face_job *job, fr_index side, fr_index from, fr_index to) {
    fr_index ends[2] = {side_at(job, side)->from, fr_side_end(&job->triangles, side)};
    double lengths[2];
    for (int i = 0; i < 2; i++)
        lengths[i] = fr_distance(node_at(job, from)->point, node_at(job, ends[i])->point) +
                     fr_distance(node_at(job, to)->point, node_at(job, ends[i])->point);
    return ends[lengths[1] < lengths[0]];
}

static void mark_too_coarse(const face_job *job, fr_index segment) {
    fr_sample *step = job->layout.segments.items[segment].step;
    if (step)
        step->too_coarse = true;
}

/* Fixes a line of the boundary, going round the end of any other that is in its way. */
static bool fix_line(face_job *job, fr_index from, fr_index to, fr_index segment) {
    while (from != to) {
        fr_progress progress = fr_constrain(&job->triangles, from, to, segment);
        if (progress.reached == FR_NONE) {
            fr_index other = side_at(job, progress.side)->tag;
            if (other >= WALL)
                return false;
            job->tangled = true;
            mark_too_coarse(job, segment);
            mark_too_coarse(job, other);
            progress.reached = way_round(job, progress.side, from, to);
            if (job->detours-- <= 0 || !fix_line(job, from, progress.reached, segment))
                return false;
        }
        fr_layout_stitch(&job->layout, from, progress.reached, to);
        from = progress.reached;
    }
    return true;
}

static bool fix_boundary(face_job *job) {
    bool fixed = true;
    for (int i = 0; i < job->layout.segments.count; i++) {
        fr_checkpoint();
        fr_segment segment = job->layout.segments.items[i];
        fr_index from = job->triangles.stand_in[segment.from];
        fr_index to = job->triangles.stand_in[segment.to];
        int pole = node_at(job, from)->spot.where.pole;
        if (pole != FR_NONE && pole == node_at(job, to)->spot.where.pole)
            continue;
        fr_layout_stitch(&job->layout, segment.from, from, segment.to);
        fr_layout_stitch(&job->layout, from, to, segment.to);
        job->detours = MAX_DETOURS;
        fixed = fix_line(job, from, to, i) && fixed;
    }
    return fixed;
}

static void set_region(face_job *job, fr_index side, char region) {
    for (int i = 0; i < 3; i++, side = side_at(job, side)->next)
        side_at(job, side)->region = region;
}

/* Gives each triangle in the window its region. False if the boundary has a gap. */
static bool flood(face_job *job) {
    FR_ARRAY(fr_index) pending = {0};
    set_region(job, job->wall_sides[0], EVEN);
    FR_PUSH(fr_scratch(), pending, job->wall_sides[0]);
    while (pending.count > 0) {
        fr_index side = pending.items[--pending.count];
        for (int i = 0; i < 3; i++, side = side_at(job, side)->next) {
            const fr_side *here = side_at(job, side);
            if (here->tag == WALL)
                continue;
            char beyond = (char)(here->border ? EVEN + ODD - here->region : here->region);
            if (side_at(job, side ^ 1)->region == UNSEEN) {
                set_region(job, side ^ 1, beyond);
                FR_PUSH(fr_scratch(), pending, side ^ 1);
            } else if (side_at(job, side ^ 1)->region != beyond) {
                return false;
            }
        }
    }
    return true;
}

/* The region that most of the boundary's length has on the face's side. */
static char region_on_the_left(const face_job *job) {
    double lead = 0;
    for (fr_index side = 0; side < job->triangles.sides.count; side++) {
        const fr_side *here = side_at(job, side);
        if (!here->border || here->tag >= WALL)
            continue;
        fr_segment segment = job->layout.segments.items[here->tag];
        fr_vec run = fr_sub(node_at(job, fr_side_end(&job->triangles, side))->point,
                            node_at(job, here->from)->point);
        fr_vec forward = fr_sub(node_at(job, segment.to)->point, node_at(job, segment.from)->point);
        lead += fr_dot(run, fr_unit(forward)) * (here->region == ODD ? 1 : -1);
    }
    return (job->layout.patch->reversed ? -lead : lead) > 0 ? ODD : EVEN;
}

/* An open wall settles it, even if the file has some loop the wrong way round. */
static bool choose_inside(face_job *job) {
    char outside = UNSEEN;
    for (int wall = 0; wall < 4; wall++) {
        if (job->layout.walls[wall].kind != FR_OPEN_WALL)
            continue;
        char region = side_at(job, job->wall_sides[wall])->region;
        if (outside != UNSEEN && region != outside)
            return false;
        outside = region;
    }
    job->inside = (char)(outside == UNSEEN ? region_on_the_left(job) : EVEN + ODD - outside);
    return true;
}

typedef struct {
    double length;
    fr_index side;
} long_side;

static int longest_first(const void *a, const void *b) {
    const long_side *p = a;
    const long_side *q = b;
    return p->length != q->length ? (p->length < q->length) - (p->length > q->length)
                                  : p->side - q->side;
}

/* Halves the sides that stray from the surface. Returns how many points that added. */
static int refine_once(face_job *job) {
    fr_triangulation *triangles = &job->triangles;
    FR_ARRAY(long_side) coarse = {0};
    for (fr_index side = 0; side < triangles->sides.count; side += 2) {
        fr_side *here = side_at(job, side);
        if (here->checked || here->tag != FR_NONE || here->region != job->inside)
            continue;
        fr_checkpoint();
        here->checked = true;
        fr_index end = fr_side_end(triangles, side);
        if (fr_layout_is_coarse(&job->layout, here->from, end, MOST_STEPS))
            FR_PUSH(fr_scratch(), coarse,
                    (long_side){fr_layout_length(&job->layout, here->from, end), side});
    }
    if (coarse.count > 1)
        qsort(coarse.items, (size_t)coarse.count, sizeof *coarse.items, longest_first);
    int added = 0;
    for (int i = 0; i < coarse.count; i++) {
        fr_index side = coarse.items[i].side;
        if (side_at(job, side)->checked && fr_halve_side(triangles, side)) {
            fr_layout_add_node(&job->layout, triangles->points.items[triangles->points.count - 1]);
            added++;
        }
    }
    return added;
}

static void refine(face_job *job) {
    int total = 0;
    for (int pass = 0; pass < MAX_PASSES && total < MAX_ADDED_POINTS; pass++) {
        int added = refine_once(job);
        if (added == 0)
            return;
        total += added;
    }
}

typedef FR_ARRAY(fr_triangle) triangle_list;

/* Leaves out a triangle that has two corners at one point. */
static void add_triangle(const face_job *job, fr_triangle nodes, triangle_list *list) {
    for (int i = 0; i < 3; i++)
        if (node_at(job, nodes.corners[i])->id == node_at(job, nodes.corners[(i + 1) % 3])->id)
            return;
    FR_PUSH(fr_scratch(), *list, nodes);
}

static triangle_list triangles_of_nodes(const face_job *job) {
    triangle_list list = {0};
    bool reversed = job->layout.patch->reversed;
    for (fr_index side = 0; side < job->triangles.sides.count; side++) {
        if (side_at(job, side)->region != job->inside)
            continue;
        fr_index second = side_at(job, side)->next;
        fr_index third = side_at(job, second)->next;
        fr_triangle nodes = {{side_at(job, side)->from,
                              side_at(job, reversed ? third : second)->from,
                              side_at(job, reversed ? second : third)->from}};
        if (side < second && side < third)
            add_triangle(job, nodes, &list);
    }
    for (int i = 0; i < job->layout.stitches.count; i++)
        add_triangle(job, job->layout.stitches.items[i], &list);
    return list;
}

/* The nodes that triangles use become corners. They are counted first, so no room is wasted. */
static void emit(const face_job *job, fr_face_mesh *out) {
    fr_arena *arena = job->layout.mesher->lasting;
    triangle_list list = triangles_of_nodes(job);
    int *corner_of = FR_NEW(fr_scratch(), int, job->layout.nodes.count); /* from 1; else zero */
    out->triangles.count = list.count;
    out->triangles.items =
        arena == fr_scratch() ? list.items : FR_NEW(arena, fr_triangle, list.count);
    for (int i = 0; i < 3 * list.count; i++) {
        int *corner = &corner_of[list.items[i / 3].corners[i % 3]];
        if (*corner == 0)
            *corner = ++out->corners.count;
        out->triangles.items[i / 3].corners[i % 3] = *corner - 1;
    }
    out->corners.items = FR_NEW(arena, fr_corner, out->corners.count);
    for (fr_index i = 0; i < job->layout.nodes.count; i++) {
        const fr_node *node = node_at(job, i);
        if (corner_of[i] > 0)
            out->corners.items[corner_of[i] - 1] =
                (fr_corner){node->point, node->spot.normal, node->id};
    }
}

/* Returns why the face has no inside, or NULL. */
static const char *find_inside(face_job *job) {
    if (!fr_choose_window(&job->layout))
        return "its edges enclose nothing";
    fr_build_walls(&job->layout);
    triangulate_nodes(job);
    fix_walls(job);
    if (!fix_boundary(job))
        return "its edges cross each other";
    if (!flood(job) || !choose_inside(job))
        return "its edges do not close on its surface";
    return NULL;
}

typedef struct {
    fr_mesher *mesher;
    fr_index face;
    fr_index *node_of;
    bool last_try;
    const fr_collar *collars; /* or NULL */
    int pieces;               /* that have been handed over */
    bool tangled, failed;
} face_work;

/* The piece inside one loop's collar, or with FR_NONE all that is outside the collars. */
static void trace_piece(const face_work *work, fr_layout *layout, int collared) {
    fr_slice slice = work->mesher->solid->faces.items[work->face].loops;
    const fr_loop *loops = work->mesher->solid->loops.items + slice.first;
    if (collared != FR_NONE) {
        fr_trace_collar(layout, &work->collars[collared]);
        fr_trace_boundary(layout, &loops[collared], work->node_of);
    }
    for (int i = 0; i < slice.count && collared == FR_NONE; i++)
        if (work->collars && work->collars[i].first_id)
            fr_trace_collar(layout, &work->collars[i]);
        else if (!fr_loop_is_filled(work->mesher, &loops[i]))
            fr_trace_boundary(layout, &loops[i], work->node_of);
}

static void mesh_piece(face_work *work, int collared) {
    fr_mesher *mesher = work->mesher;
    fr_mark mark = fr_arena_mark(fr_scratch());
    face_job job = {.layout = {.mesher = mesher, .patch = mesher->patches[work->face]}};
    trace_piece(work, &job.layout, collared);
    fr_face_mesh piece = {.failure = find_inside(&job)};
    work->tangled |= job.tangled;
    if (work->last_try || !work->tangled) {
        if (!piece.failure && job.layout.patch->chart.surface.kind != FR_PLANE)
            refine(&job);
        if (!piece.failure)
            emit(&job, &piece);
        if (!piece.failure && piece.triangles.count == 0)
            piece.failure = "its edges enclose nothing";
        work->failed = piece.failure;
        mesher->take(mesher->context, work->face, work->failed ? 0 : work->pieces++, &piece);
    }
    fr_arena_rewind(fr_scratch(), mark);
}

/* Marks on samples that were not kept are lost with them. False if all were kept already. */
static bool keep_samples(fr_mesher *mesher, fr_index face) {
    fr_slice loops = mesher->solid->faces.items[face].loops;
    bool any = false;
    for (int i = 0; i < loops.count; i++) {
        const fr_loop *loop = &mesher->solid->loops.items[loops.first + i];
        for (int u = 0; u < loop->uses.count && !fr_loop_is_filled(mesher, loop); u++) {
            fr_index edge = mesher->solid->uses.items[loop->uses.first + u].edge;
            any |= !mesher->edges[edge].items;
            fr_keep_samples(mesher, edge);
        }
    }
    return any;
}

bool fr_mesh_face(fr_mesher *mesher, fr_index face, fr_index *node_of, bool last_try) {
    if (!mesher->patches[face]) {
        mesher->take(mesher->context, face, 0,
                     &(fr_face_mesh){.failure = "its kind of surface is not supported"});
        return true;
    }
    fr_mark mark = fr_arena_mark(fr_scratch());
    face_work work = {mesher, face, .last_try = last_try};
    work.node_of = node_of;
    if (mesher->sparing && fr_is_crowded(mesher->solid, face))
        work.collars = fr_face_collars(mesher, face);
    mesh_piece(&work, FR_NONE);
    for (int i = 0; work.collars && i < mesher->solid->faces.items[face].loops.count; i++)
        if (work.collars[i].first_id && !work.failed)
            mesh_piece(&work, i);
    bool done = last_try || !work.tangled, again = !done && keep_samples(mesher, face);
    fr_arena_rewind(fr_scratch(), mark);
    return again ? fr_mesh_face(mesher, face, node_of, last_try) : done;
}
