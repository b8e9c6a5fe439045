/* Telling outer loops from windows, by their shape on the surface. */
#include "base/guard.h"
#include "brep/edge.h"
#include "brep/finish/finish.h"
#include "brep/measure/flat.h"
#include "brep/trim/chart.h"

#include <string.h>

/* A loop's shape, signed as if the face were seen from outside. */
typedef struct {
    double area;  /* positive if it encloses its face; in no particular unit */
    int turns;    /* positive if its face lies toward higher levels */
    double level; /* where it goes round */
    bool outer;
    fr_sense sense;
} loop_shape;

/* The loops of one face or whole face. */
typedef struct {
    fr_solid *solid;
    fr_index face;
    const fr_use *uses;
    const fr_slice *paths;
    loop_shape *shapes;
    int count;
} loop_set;

/* Returns the sum of all the loops, with its moment about the origin of the solid's coordinates. */
static fr_flat_area measure_flat(const loop_set *set) {
    const fr_face *face = &set->solid->faces.items[set->face];
    fr_vec normal = face->reversed ? fr_negate(face->surface->frame.z) : face->surface->frame.z;
    fr_flat_area sum = {0};
    for (int i = 0; i < set->count; i++) {
        if (set->paths[i].count == 0)
            continue;
        const fr_use *uses = set->uses + set->paths[i].first;
        fr_vec origin = fr_vertex_point(set->solid, fr_use_start(set->solid, uses[0]));
        fr_flat_area flat = fr_flat_area_of(set->solid, uses, set->paths[i].count, origin, normal);
        set->shapes[i].area = flat.area;
        sum.area += flat.area;
        sum.moment = fr_add(sum.moment, fr_along(flat.moment, origin, flat.area));
    }
    return sum;
}

/* With no surface to go by, the longest loop is taken for the outer one. */
static void classify_by_length(const loop_set *set) {
    int longest = 0;
    for (int i = 0; i < set->count; i++) {
        for (int k = 0; k < set->paths[i].count; k++) {
            fr_index edge = set->uses[set->paths[i].first + k].edge;
            set->shapes[i].area += fr_edge_rough_length(&set->solid->edges.items[edge]);
        }
        if (set->shapes[i].area > set->shapes[longest].area)
            longest = i;
    }
    set->shapes[longest].outer = set->paths[longest].count > 0;
}

/* The share of a sphere that lies to the left of a traced loop. */
static double share_of_sphere(const fr_tracer *tracer, int turns) {
    double area = turns ? FR_TAU : 0;
    for (int i = 0; i < tracer->pieces.count; i++) {
        const fr_piece *piece = &tracer->pieces.items[i];
        double height = (sin(piece->from.v) + sin(piece->to.v)) / 2;
        area -= tracer->chart->sense * height * (piece->to.u - piece->from.u);
    }
    return area / (2 * FR_TAU) + (area < 0);
}

static fr_chart chart_for(const loop_set *set) {
    int first = set->paths[0].first, end = first;
    for (int i = 0; i < set->count; i++) {
        fr_slice path = set->paths[i];
        first = path.first < first ? path.first : first;
        end = path.first + path.count > end ? path.first + path.count : end;
    }
    return fr_chart_make(set->solid, set->face, set->uses + first, end - first);
}

static void measure_curved(const loop_set *set, const fr_chart *chart, bool fine) {
    fr_tracer tracer = {.solid = set->solid, .chart = chart, .arena = fr_scratch(), .fine = fine};
    int sense = chart->sense > 0 ? 1 : -1;
    for (int i = 0; i < set->count; i++) {
        if (set->paths[i].count == 0)
            continue;
        fr_checkpoint();
        tracer.pieces.count = 0;
        fr_outline outline =
            fr_trace_loop(&tracer, set->uses + set->paths[i].first, set->paths[i].count);
        loop_shape *shape = &set->shapes[i];
        *shape =
            (loop_shape){.turns = sense * (outline.turns_u ? outline.turns_u : -outline.turns_v),
                         .level = outline.level};
        if (chart->surface.kind == FR_SPHERE)
            shape->area = share_of_sphere(&tracer, shape->turns);
        else if (!shape->turns)
            shape->area = sense * outline.area * chart->scale.u * chart->scale.v;
    }
}

static bool is_ring_round(const loop_set *set, int loop, const fr_frame *frame) {
    for (int k = 0; k < set->paths[loop].count; k++) {
        const fr_edge *edge = &set->solid->edges.items[set->uses[set->paths[loop].first + k].edge];
        if (!fr_is_circle_round(edge->curve, frame, 10 * set->solid->tolerance))
            return false;
    }
    return true;
}

/* A sphere has no axis of its own, so its frame must play no part. One or two circles on one axis
 * are rims. Otherwise a loop is outer if it is alone, or holds the face within half the sphere. */
static void classify_on_sphere(const loop_set *set, double radius) {
    const fr_frame *axis = NULL;
    int loops = 0, rings = 0;
    double least = 1;
    for (int i = 0; i < set->count; i++) {
        if (set->paths[i].count == 0)
            continue;
        if (!axis)
            axis = &set->solid->edges.items[set->uses[set->paths[i].first].edge].curve->frame;
        loops++;
        rings += is_ring_round(set, i, axis);
        least = fr_min(least, set->shapes[i].area);
    }
    for (int i = 0; i < set->count; i++) {
        loop_shape *shape = &set->shapes[i];
        if (set->paths[i].count == 0)
            continue;
        shape->turns = rings == loops;
        shape->outer = shape->turns || loops == 1 || shape->area < 0.52;
    }
    /* A ball is wider than its edges show. The very largest shares may be slivers, misjudged. */
    if (least > 0.52 && least < 0.99999)
        set->solid->size = fr_max(set->solid->size, 2 * radius);
}

static fr_sense sense_of(bool right) { return right ? FR_SENSE_RIGHT : FR_SENSE_WRONG; }

/* On a tube, the face lies between its two rims; on a cone with one rim, toward the apex. */
static void judge_rims(const loop_set *set, fr_surface_kind kind) {
    loop_shape *rims[2] = {NULL, NULL};
    int count = 0;
    for (int i = 0; i < set->count; i++)
        if (set->shapes[i].turns && count++ < 2)
            rims[count - 1] = &set->shapes[i];
    if (count == 1 && kind == FR_CONE)
        rims[0]->sense = sense_of(rims[0]->turns < 0);
    if (count != 2 || rims[0]->level == rims[1]->level)
        return;
    for (int i = 0; i < 2; i++)
        rims[i]->sense = sense_of((rims[i]->turns > 0) == (rims[i]->level < rims[1 - i]->level));
}

/* `endless` surfaces, such as a torus, can be a face with nothing but windows. Returns whether any
 * loop seems to run the wrong way. */
static bool classify_by_area(const loop_set *set, bool endless) {
    fr_solid *solid = set->solid;
    loop_shape *shapes = set->shapes;
    int largest = 0;
    bool has_rims = false, wrong = false;
    for (int i = 0; i < set->count; i++) {
        has_rims = has_rims || shapes[i].turns;
        if (fabs(shapes[i].area) > fabs(shapes[largest].area) || set->paths[largest].count == 0)
            largest = i;
    }
    if (has_rims && !endless)
        judge_rims(set, solid->faces.items[set->face].surface->kind);
    /* A sliver's direction is lost in the gaps between its edges. */
    double sliver = solid->tolerance * solid->size;
    for (int i = 0; i < set->count; i++) {
        bool bounds = i == largest && !has_rims && !endless && set->paths[i].count > 0;
        shapes[i].outer = shapes[i].turns || bounds || shapes[i].area > (i == largest ? 0 : sliver);
        if (!endless && fabs(shapes[i].area) > sliver)
            shapes[i].sense = sense_of((shapes[i].area > 0) == bounds);
        wrong = wrong || shapes[i].sense == FR_SENSE_WRONG;
    }
    return wrong;
}

/* A polygon through the ends and thirds of a loop's edges: its area, as a vector, and its length.
 */
static fr_vec rough_area_of(const loop_set *set, double *length) {
    const fr_use *uses = set->uses + set->paths[0].first;
    fr_vec origin = fr_vertex_point(set->solid, fr_use_start(set->solid, uses[0]));
    fr_vec area = {0, 0, 0}, last = area;
    for (int i = 0; i < set->paths[0].count; i++)
        for (int third = 1; third <= 3; third++) {
            fr_vec point = third == 3
                               ? fr_vertex_point(set->solid, fr_use_end(set->solid, uses[i]))
                               : fr_edge_point(&set->solid->edges.items[uses[i].edge],
                                               (uses[i].forward ? third : 3 - third) / 3.0, NULL);
            point = fr_sub(point, origin);
            area = fr_along(area, fr_cross(last, point), 0.5);
            *length += fr_distance(last, point);
            last = point;
        }
    return area;
}

/* Most splines are gentle patches with one loop. If every facet of the control net looks the way
 * that the loop turns, the loop is outer and runs the right way, which saves tracing it. */
static bool is_plainly_outer(const loop_set *set) {
    const fr_face *face = &set->solid->faces.items[set->face];
    if (set->count > 1 || set->paths[0].count < 3 || face->surface->kind != FR_SPLINE_SURFACE)
        return false;
    fr_uv periods = fr_surface_periods(face->surface);
    if (periods.u > 0 || periods.v > 0)
        return false;
    const double least_width = 0.02; /* for its length; a thinner polygon may cut across the face */
    double length = 0;
    fr_vec up = rough_area_of(set, &length);
    if (!(fr_length(up) > least_width * length * length / 2 &&
          fr_length(up) > 2 * set->solid->tolerance * set->solid->size))
        return false;
    up = fr_unit(face->reversed ? fr_negate(up) : up);
    const fr_spline_surface *spline = face->surface->spline;
    int rows = spline->v.count;
    for (int i = 0; i + 1 < spline->u.count; i++)
        for (int k = 0; k + 1 < rows; k++) {
            const fr_vec *corner = &spline->points[i * rows + k];
            fr_vec normal =
                fr_cross(fr_sub(corner[rows + 1], corner[0]), fr_sub(corner[1], corner[rows]));
            double rise = fr_dot(normal, up);
            if (!(rise > 0 && rise * rise > 0.1 * fr_dot(normal, normal)))
                return false;
        }
    return true;
}

/* Most loops on a cylinder are chains of rulings and of arcs round its axis. Each arc says how far
 * round it goes, so there is no need to trace them. False for any other loop. */
static bool measure_on_cylinder(const loop_set *set, int loop) {
    const fr_solid *solid = set->solid;
    const fr_face *face = &solid->faces.items[set->face];
    const fr_frame *frame = &face->surface->frame;
    const fr_use *uses = set->uses + set->paths[loop].first;
    int count = set->paths[loop].count, sense = face->reversed ? -1 : 1;
    if (count == 0)
        return false;
    fr_index reached = fr_use_end(solid, uses[count - 1]);
    fr_vec start = fr_vertex_point(solid, reached);
    double angle = 0, swept = 0;
    for (int i = 0; i < count; i++) {
        const fr_edge *edge = &solid->edges.items[uses[i].edge];
        double lean = fr_dot(edge->curve->frame.z, frame->z);
        if (edge->loose || fabs(lean) < 1 - 1e-12 || fr_use_start(solid, uses[i]) != reached)
            return false;
        reached = fr_use_end(solid, uses[i]);
        if (edge->curve->kind == FR_LINE)
            continue;
        if (!fr_is_circle_round(edge->curve, frame, solid->tolerance))
            return false;
        double turn = (uses[i].forward == (lean > 0) ? 1 : -1) * (edge->span.high - edge->span.low);
        angle += turn;
        swept += turn * fr_dot(fr_sub(fr_vertex_point(solid, reached), start), frame->z);
    }
    int turns = (angle > FR_PI) - (angle < -FR_PI);
    loop_shape shape = {.turns = sense * turns};
    if (turns)
        shape.level = fr_to_local(frame, start).z + swept / angle;
    else
        shape.area = -sense * swept * face->surface->radius;
    set->shapes[loop] = shape;
    return fabs(angle - turns * FR_TAU) * face->surface->radius <= solid->tolerance;
}

/* False if the loops must be traced after all. */
static bool classify_on_cylinder(const loop_set *set) {
    if (set->solid->faces.items[set->face].surface->kind != FR_CYLINDER)
        return false;
    for (int i = 0; i < set->count; i++)
        if (!measure_on_cylinder(set, i))
            return false;
    return !classify_by_area(set, false);
}

static void classify_curved(const loop_set *set) {
    if (is_plainly_outer(set)) {
        set->shapes[0] = (loop_shape){.outer = true, .sense = FR_SENSE_RIGHT};
        return;
    }
    fr_chart chart = chart_for(set);
    measure_curved(set, &chart, false);
    if (chart.surface.kind == FR_SPHERE) {
        classify_on_sphere(set, chart.surface.radius);
        return;
    }
    bool endless = chart.period.u > 0 && chart.period.v > 0;
    /* A rough trace can cut across a thin face, so look closely before calling it wrong. */
    if (classify_by_area(set, endless) || (endless && !set->shapes[0].outer)) {
        measure_curved(set, &chart, true);
        classify_by_area(set, endless);
    }
}

/* Stores the verdicts, outer loops first and otherwise in order. */
static void store_loops(const loop_set *set, fr_loop *loops, fr_sense *senses) {
    fr_loop only = loops[0];
    const fr_loop *given = &only;
    if (set->count > 1)
        given = memcpy(FR_NEW(fr_scratch(), fr_loop, set->count), loops,
                       (size_t)set->count * sizeof *loops);
    int stored = 0;
    for (int outer = 1; outer >= 0; outer--) {
        for (int i = 0; i < set->count; i++) {
            if (set->shapes[i].outer != outer)
                continue;
            loops[stored] = given[i];
            loops[stored].outer = outer;
            loops[stored].winds = set->shapes[i].turns != 0;
            if (senses)
                senses[stored] = set->shapes[i].sense;
            stored++;
        }
    }
}

void fr_classify_loops(fr_solid *solid, fr_index face, fr_loop *loops, int count,
                       const fr_use *uses, const fr_slice *paths, fr_sense *senses) {
    fr_mark mark = fr_arena_mark(fr_scratch());
    loop_set set = {solid, face, uses, paths, FR_NEW(fr_scratch(), loop_shape, count), count};
    fr_surface_kind kind = solid->faces.items[face].surface->kind;
    if (kind == FR_UNSUPPORTED || !uses) {
        classify_by_length(&set);
    } else if (kind == FR_PLANE) {
        fr_flat_area all = measure_flat(&set);
        if (senses) /* they are the face's own loops */
            fr_keep_plane_area(solid, face, all);
        classify_by_area(&set, false);
    } else if (!classify_on_cylinder(&set)) {
        classify_curved(&set);
    }
    store_loops(&set, loops, senses);
    fr_arena_rewind(fr_scratch(), mark);
}

void fr_classify_face_loops(fr_finishing *job) {
    fr_solid *solid = job->solid;
    job->senses = FR_NEW(job->scratch, fr_sense, solid->loops.count);
    fr_slice *paths = FR_NEW(job->scratch, fr_slice, solid->loops.count);
    for (int i = 0; i < solid->loops.count; i++)
        paths[i] = solid->loops.items[i].uses;
    for (int i = 0; i < solid->faces.count; i++) {
        fr_slice loops = solid->faces.items[i].loops;
        if (loops.count > 0)
            fr_classify_loops(solid, i, solid->loops.items + loops.first, loops.count,
                              solid->uses.items, paths + loops.first, job->senses + loops.first);
    }
}
