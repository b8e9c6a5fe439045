/* The sizes of what a rehearsed pass has touched, from which the length of its path follows. */
#include "base/guard.h"
#include "brep/sets.h"
#include "paths/rehearsal/sweep.h"

/* A wider tool has left work in a corner if its radius is greater by this. */
static const double WIDER = 0.1;
/* A step in the waste that is lower than this is no edge to it. */
static const double LEAST_RIM = 0.5;
/* A path goes on through a gap of so many radii, or so many mm. */
static const double BRIDGE = 3, LEAST_BRIDGE = 8;
/* Points of a drafted wall may lie so far before each other. */
static const double DRAFT = 2.5;
/* Hollows with no way in from the side are looked for at so many heights. */
enum { SOUNDINGS = 10, MOST_TOUCHES = 600 };

static double levels_in(double height, double depth) {
    return fr_max(1, ceil(height / depth - 0.02));
}

static bool is_air(const fr_mill *m, int ray, double z) {
    return m->tops[ray] <= z && m->part_tops[ray] <= z;
}

static bool is_cut(const fr_sweep_record *s, int ray, double z) {
    const fr_mill *m = s->of->mill;
    return s->floors[ray] <= z && m->tops[ray] > z && m->part_tops[ray] <= z;
}

/* The rays whose waste a pass cuts into. */
typedef struct {
    FR_ARRAY(int) rays;
    int *places; /* in that list, for each of those */
} cut_rays;

/* How many pieces of what is cut at a height have no air beside them. */
static int closed_pieces(const fr_sweep_record *s, const cut_rays *cut, double z) {
    const fr_mill *m = s->of->mill;
    int size = fr_grid_size(&m->grid), columns = m->grid.columns, air = cut->rays.count, count = 0;
    fr_mark mark = fr_arena_mark(fr_scratch());
    int *sets = fr_sets_make(fr_scratch(), air + 1);
    for (int i = 0; i < cut->rays.count; i++) {
        int ray = cut->rays.items[i];
        if (!is_cut(s, ray, z))
            continue;
        int column = ray % columns;
        int around[] = {column ? ray - 1 : -1, column + 1 < columns ? ray + 1 : -1, ray - columns,
                        ray + columns < size ? ray + columns : -1};
        for (int k = 0; k < FR_COUNT(around); k++)
            if (around[k] >= 0 && is_air(m, around[k], z))
                fr_sets_join(sets, i, air);
            else if (around[k] >= 0 && around[k] < ray && is_cut(s, around[k], z))
                fr_sets_join(sets, i, cut->places[around[k]]);
    }
    for (int i = 0, open = fr_set_of(sets, air); i < cut->rays.count; i++)
        count += sets[i] == i && i != open && is_cut(s, cut->rays.items[i], z);
    fr_arena_rewind(fr_scratch(), mark);
    return count;
}

/* How often a ray's waste stands open to one of the four rays round it, by levels. */
static double open_sides(const fr_sweep_record *s, int ray, double length) {
    const fr_mill *m = s->of->mill;
    int around[] = {ray - 1, ray + 1, ray - m->grid.columns, ray + m->grid.columns};
    double sides = 0;
    for (int k = 0; k < FR_COUNT(around); k++) {
        int j = around[k];
        bool is_off = j < 0 || j >= fr_grid_size(&m->grid);
        double open =
            is_off ? length : fr_min(length, m->tops[ray] - fr_max(m->tops[j], m->part_tops[j]));
        sides += open > LEAST_RIM ? levels_in(open, s->pass->depth) : 0;
    }
    return sides;
}

static void measure_waste(const fr_sweep_record *s, fr_work *work) {
    const fr_mill *m = s->of->mill;
    double cell = m->grid.cell;
    fr_box box = fr_box_empty();
    cut_rays cut = {.places = FR_NEW(fr_scratch(), int, fr_grid_size(&m->grid))};
    for (int i = 0; i < fr_grid_size(&m->grid); i++) {
        if (s->floors[i] >= m->tops[i])
            continue;
        cut.places[i] = cut.rays.count;
        FR_PUSH(fr_scratch(), cut.rays, i);
        double length = fr_ray_within(&m->waste[i], (fr_range){s->floors[i], INFINITY});
        if (length <= FR_FILM)
            continue;
        fr_vec p = fr_grid_point(&m->grid, i);
        box = fr_box_with(fr_box_with(box, (fr_vec){p.x, p.y, m->tops[i]}),
                          (fr_vec){p.x, p.y, m->tops[i] - length});
        work->volume += length * cell * cell;
        work->layers += levels_in(length, s->pass->depth) * cell * cell;
        work->rims += open_sides(s, i, length) * cell;
    }
    if (work->volume == 0)
        return;
    work->size = fr_add(fr_sub(box.high, box.low), (fr_vec){cell, cell, 0});
    double step = work->size.z / SOUNDINGS;
    for (int k = 0; k < SOUNDINGS; k++)
        work->descent += step * closed_pieces(s, &cut, box.low.z + (k + 0.5) * step);
}

/* The square of the distance, if one path could go through both. */
static double link_between(const fr_touch *a, const fr_touch *b) {
    fr_vec way = fr_sub(b->tip, a->tip);
    double square = way.x * way.x + way.y * way.y;
    bool is_drafted = fr_is_slope(a->normal) && fr_is_slope(b->normal);
    if (a->is_slot != b->is_slot || fr_dot(a->normal, b->normal) < -0.5 ||
        (!is_drafted && way.z * way.z > FR_NEAR * FR_NEAR + 0.1 * square))
        return INFINITY;
    double out = way.x * a->normal.x + way.y * a->normal.y;
    return is_drafted && fabs(out) < DRAFT ? fr_max(square - out * out, 0) : square;
}

/* Takes from the touches the run that the first is in, each joined to its nearest. Returns how many
 * are left. */
static int measure_run(const fr_sweep_record *s, fr_touch *left, double *links, int count,
                       fr_work *work) {
    double bridge = fr_max(BRIDGE * s->tip.radius, LEAST_BRIDGE), depth = s->pass->depth;
    double length = 0, area = 0, waste_levels = 0, taken = 0;
    fr_range heights = fr_range_empty();
    bool is_slot = left[0].is_slot;
    for (int next = 0; next >= 0; taken++) {
        fr_touch last = left[next];
        length += taken > 0 ? sqrt(links[next]) : 0;
        waste_levels +=
            last.top > last.tip.z + FR_NEAR ? levels_in(last.top - last.tip.z, depth) : 0;
        heights = fr_range_with(heights, last.z);
        area += last.area;
        left[next] = left[--count];
        links[next] = links[count];
        next = -1;
        for (int i = 0; i < count; i++) {
            links[i] = fr_min(taken > 0 ? links[i] : INFINITY, link_between(&last, &left[i]));
            next = links[i] < (next < 0 ? bridge * bridge : links[next]) ? i : next;
        }
    }
    /* A few points spread over less than the whole of a wall. */
    double height =
        taken > 1 ? (heights.high - heights.low) * (taken + 1) / (taken - 1) : sqrt(area);
    double levels = fr_max(levels_in(height, depth), waste_levels / taken);
    work->laps += length * levels;
    work->runs += levels;
    work->slots += is_slot ? length * levels_in(height, s->pass->layer) : 0;
    return count;
}

static void measure_runs(fr_sweep_record *s, fr_work *work) {
    int count = 0, stride = s->touches.count / MOST_TOUCHES + 1;
    for (int i = 0; i < s->touches.count; i += stride)
        s->touches.items[count++] = s->touches.items[i];
    double *links = FR_NEW(fr_scratch(), double, count + 1);
    while (count > 0)
        count = measure_run(s, s->touches.items, links, count, work);
}

static double area_of(fr_facet facet) {
    const fr_vec *p = facet.corners;
    return fr_length(fr_cross(fr_sub(p[1], p[0]), fr_sub(p[2], p[0]))) / 2;
}

typedef struct {
    double area, height;
    double stretch; /* the area on which the tool's tip follows it, over its own */
} face_size;

static face_size size_of(const fr_sweep_record *s, fr_index face) {
    const fr_skin *skin = s->of->mill->material->skin;
    const fr_frame *frame = &s->of->mill->grid.frame;
    fr_range heights = fr_range_empty();
    double area = 0, tip_area = 0;
    for (int i = skin->first_facet[face]; i < skin->first_facet[face + 1]; i++) {
        fr_facet facet = fr_facet_in(frame, &skin->facets, i), tips = facet;
        for (int k = 0; k < 3; k++) {
            fr_vec normal = fr_direction_to_local(frame, fr_skin_normal(skin, face, i, k));
            if (s->tip.slope == 0)
                tips.corners[k] = fr_add(facet.corners[k], fr_tip_offset(s->tip, normal));
            heights = fr_range_with(heights, facet.corners[k].z);
        }
        area += area_of(facet);
        tip_area += area_of(tips);
    }
    return (face_size){area, fr_max(heights.high - heights.low, FR_NEAR), tip_area / area};
}

/* Returns the share of each floor that is touched. */
static const double *measure_faces(const fr_sweep_record *s, fr_work *work) {
    int count = s->of->mill->material->skin->solid->whole_faces.count;
    double *shares = FR_NEW(fr_scratch(), double, count);
    for (int i = 0; i < count; i++) {
        const fr_touched_face *face = &s->faces[i];
        if (face->slope + face->floor == 0)
            continue;
        face_size size = size_of(s, i);
        shares[i] = face->floor / size.area;
        work->floors += face->floor;
        work->floor_count += face->floor > 0;
        work->stairs += face->upright;
        work->slopes += size.stretch * face->slope;
        work->slope_length += face->upright / size.height;
        work->slope_count += face->slope > 0;
    }
    return shares;
}

static fr_vec normal_near(const fr_skin *skin, fr_index face, fr_vec at) {
    fr_vec normal = {0, 0, 0};
    double least = INFINITY;
    for (int i = skin->first_witness[face]; i < skin->first_witness[face + 1]; i++) {
        double square = fr_distance_squared(skin->witnesses.items[i].point, at);
        normal = square < least ? skin->witnesses.items[i].normal : normal;
        least = fr_min(least, square);
    }
    return normal;
}

/* The levels at which the tool goes back into an upright inside corner, after a wider one. */
static double corner_levels(const fr_sweep_record *s, int index, fr_vec foot, double top) {
    const fr_mill *m = s->of->mill;
    const fr_skin *skin = m->material->skin;
    const fr_whole_edge *edge = &skin->solid->whole_edges.items[index];
    float *before = &s->of->radii[s->pass->leave > 0][index];
    if ((*before > 0 && *before < s->tip.radius + WIDER) || foot.z >= top ||
        (s->pass->focus && !s->pass->focus[edge->faces[0]]))
        return 0;
    fr_vec start = skin->solid->vertices.items[edge->start].point;
    fr_vec out =
        fr_add(normal_near(skin, edge->faces[0], start), normal_near(skin, edge->faces[1], start));
    double half = fr_max(fr_length(out) / 2, 0.2);
    fr_vec tip = fr_along(foot, fr_unit(fr_direction_to_local(&m->grid.frame, out)),
                          (s->tip.radius + FR_NEAR) / half);
    double z = fr_relief_drop_within(&m->relief, s->tip, tip.x, tip.y, (fr_range){tip.z, top});
    if (z < top)
        z = fr_mill_under_holder(m, tip, tip, fr_mill_over_fixtures(m, tip, tip, z), false);
    double levels = *before > 0 && z < top ? levels_in(top - z, s->pass->depth) : 0;
    *before = z < top ? (float)s->tip.radius : *before;
    return levels;
}

static void measure_edges(const fr_sweep_record *s, const double *shares, fr_work *work) {
    const fr_mill *m = s->of->mill;
    const fr_solid *solid = m->material->skin->solid;
    for (int e = 0; e < solid->whole_edges.count; e++) {
        const fr_whole_edge *edge = &solid->whole_edges.items[e];
        fr_vec from = fr_to_local(&m->grid.frame, solid->vertices.items[edge->start].point),
               to = fr_to_local(&m->grid.frame, solid->vertices.items[edge->end].point);
        double length = edge->curve->kind == FR_CIRCLE ? fr_curve_length(edge->curve, edge->span)
                                                       : fr_distance(from, to);
        for (int k = 0; k < 2 && edge->dihedral.bend != FR_CONCAVE; k++)
            work->floor_rims += shares[edge->faces[k]] * length;
        if (edge->dihedral.convexity != FR_CONCAVE || edge->curve->kind != FR_LINE ||
            hypot(to.x - from.x, to.y - from.y) > FR_FILM)
            continue;
        double top = fr_max(from.z, to.z);
        from.z = fr_max(fr_min(from.z, to.z), s->pass->bottom);
        work->corners += corner_levels(s, e, from, top);
    }
}

fr_work fr_measure_work(fr_sweep_record *s) {
    fr_work work = {0};
    const double *shares = measure_faces(s, &work);
    if (fr_tip_is_flat(s->tip)) {
        measure_waste(s, &work);
        measure_runs(s, &work);
        measure_edges(s, shares, &work);
    }
    return work;
}
