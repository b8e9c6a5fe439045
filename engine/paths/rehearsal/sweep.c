/* Sends a tool to every place that is left, and takes what it covers there. */
#include "paths/rehearsal/sweep.h"
#include "base/guard.h"

/* A round tool leaves too little to matter, up to the root of this times its radius from where it
 * stops in a corner. */
static const double SLIDE = 0.25;

/* A hole that is another tool's work is only cut as deep as what lies round it. */
static fr_vec beside_plugs(const fr_sweep_record *s, fr_vec p) {
    const fr_mill *m = s->of->mill;
    for (const fr_vec *plug = s->pass->plugs; plug < s->pass->plugs + s->pass->plug_count; plug++)
        if (plug->z > s->tip.radius && hypot(p.x - plug->x, p.y - plug->y) < plug->z)
            return (fr_vec){plug->x + plug->z, plug->y, p.z};
    for (const fr_plug *plug = m->plugs.items; plug < m->plugs.items + m->plugs.count; plug++)
        if (plug->radius > s->tip.radius && fabs(plug->axis.z) > 0.99 && fr_plug_holds(plug, p, 0))
            return (fr_vec){plug->point.x + plug->radius, plug->point.y, p.z};
    return p;
}

static void note_floor(fr_sweep_record *s, fr_vec tip) {
    const fr_grid *grid = &s->of->mill->grid;
    double radius = s->tip.radius + 2 * FR_NEAR;
    fr_patch_of_rays rays =
        fr_grid_patch(grid, fr_box_grown((fr_box){tip, tip}, (fr_vec){radius, radius, 0}));
    for (int j = rays.bottom; j <= rays.top; j++) {
        double y = grid->y + j * grid->cell - tip.y,
               half = sqrt(fr_max(0, radius * radius - y * y));
        int left = (int)fr_max(rays.left, ceil((tip.x - half - grid->x) / grid->cell));
        int right = (int)fr_min(rays.right, floor((tip.x + half - grid->x) / grid->cell));
        for (float *row = s->floors + (ptrdiff_t)j * grid->columns; left <= right; left++)
            row[left] = tip.z < row[left] ? (float)tip.z : row[left];
    }
}

/* Sends the tool down at a point by a place, if it gets under a ceiling. Returns how low it got. */
static double sink(fr_sweep_record *s, fr_place *place, fr_vec tip, double ceiling) {
    const fr_mill *m = s->of->mill;
    tip.z = s->pass->bottom;
    fr_vec at = beside_plugs(s, tip);
    tip.z = fr_place_held_at(m, place, at);
    if (tip.z < ceiling)
        tip.z = fr_relief_drop_within(&m->relief, s->tip, at.x, at.y, (fr_range){tip.z, ceiling});
    if (tip.z < ceiling && fr_tip_is_flat(s->tip))
        note_floor(s, tip);
    return tip.z;
}

static bool stops_near(const fr_sweep_record *s, fr_place *spot, fr_vec tip) {
    const fr_mill *m = s->of->mill;
    double way = sqrt(SLIDE * s->tip.radius);
    fr_vec level = fr_unit((fr_vec){-spot->normal.y, spot->normal.x, 0});
    for (int k = 0; k < (spot->lie == FR_WALL ? 2 : 4); k++) {
        fr_vec p = fr_along(tip, k < 2 ? level : fr_cross(spot->normal, level), k & 1 ? way : -way);
        fr_range near = {p.z, p.z + FR_NEAR / 4};
        if (fr_place_held_at(m, spot, p) < near.high &&
            fr_relief_drop_within(&m->relief, s->tip, p.x, p.y, near) < near.high)
            return true;
    }
    return false;
}

static bool cuts_floor(fr_sweep_record *s, fr_place *spot) {
    const fr_mill *m = s->of->mill;
    fr_vec p = spot->point, at;
    int ray = fr_grid_ray(&m->grid, p.x, p.y);
    if (ray >= 0 && s->floors[ray] < p.z + FR_NEAR && s->tip.radius > 2 * m->grid.cell)
        return true;
    if ((float)s->tip.radius >= spot->fails || fr_place_held_at(m, spot, p) > p.z + s->tip.radius)
        return false;
    return fr_lowest_covering(m, p, s->tip.radius, p.z + 2 * FR_NEAR, &at) <= p.z + FR_NEAR &&
           sink(s, spot, at, p.z + FR_NEAR) < p.z + FR_NEAR;
}

static bool suits(const fr_sweep_record *s, const fr_place *spot) {
    if (fr_tip_is_flat(s->tip))
        return s->pass->leave > 0 ? !spot->is_roughed : spot->lie != FR_SLOPE;
    const fr_mill *m = s->of->mill;
    return !m->reserved[fr_witness_of(m, spot)->face] &&
           (s->tip.slope > 0 ? fr_cone_fits(s->tip, spot->normal) : fr_is_slope(spot->normal));
}

/* Whether the tool finishes a spot or, in roughing, passes along it. */
static bool visit(fr_sweep_record *s, fr_place *spot) {
    const fr_mill *m = s->of->mill;
    const fr_witness *w = fr_witness_of(m, spot);
    fr_touched_face *face = &s->faces[w->face];
    if (spot->lie == FR_FLOOR) {
        bool is_cut = cuts_floor(s, spot);
        face->floor += is_cut ? w->area : 0;
        return is_cut;
    }
    bool is_flat = fr_tip_is_flat(s->tip), roughs = s->pass->leave > 0;
    fr_vec tip = fr_place_tip(spot, s->tip);
    bool is_its_own = s->tip.slope == 0 && is_flat == (spot->lie == FR_WALL);
    double floor = is_its_own && (float)s->tip.radius >= spot->fails
                       ? INFINITY
                       : sink(s, spot, tip, tip.z + FR_NEAR);
    if (floor >= tip.z + FR_NEAR)
        return is_its_own && stops_near(s, spot, tip);
    if (!is_flat || spot->lie == FR_SLOPE) {
        face->slope += w->area;
        face->upright += w->area * hypot(spot->normal.x, spot->normal.y);
        return true;
    }
    fr_touch touch = {{tip.x, tip.y, floor},
                      spot->normal,
                      w->area,
                      tip.z,
                      fr_mill_top(m, tip, tip, s->tip.radius, floor),
                      !roughs && !spot->is_roughed};
    FR_PUSH(fr_scratch(), s->touches, touch);
    /* On a drafted wall, each level leaves a wedge. */
    return roughs || fmod(tip.z - s->pass->bottom, s->pass->depth) * spot->normal.z < FR_FINISHED;
}

static void visit_spots(fr_sweep_record *s) {
    const fr_mill *m = s->of->mill;
    for (fr_place *spot = s->of->spots.items; spot < s->of->spots.items + s->of->spots.count;
         spot++) {
        if (!fr_spot_is_covered(m, spot) || spot->point.z < s->pass->bottom ||
            (s->pass->focus && !s->pass->focus[fr_witness_of(m, spot)->face]) || !suits(s, spot) ||
            !visit(s, spot))
            continue;
        if (s->pass->leave > 0)
            spot->is_roughed = true;
        else
            m->material->covers[spot->index] = FR_NOTHING;
    }
    fr_checkpoint();
}

static void visit_feet(fr_sweep_record *s) {
    const fr_mill *m = s->of->mill;
    for (fr_place *foot = s->of->feet.items; foot < s->of->feet.items + s->of->feet.count; foot++) {
        double ceiling = fr_min(s->floors[foot->index], m->tops[foot->index]) - FR_NEAR;
        fr_vec low = {foot->point.x, foot->point.y, fr_max(foot->point.z, s->pass->bottom)}, at;
        if (ceiling <= low.z)
            continue;
        bool looks_round = s->pass->leave > 0 && ceiling > low.z + FR_BULK;
        at = low;
        low.z = fr_place_held_at(m, foot, low);
        if (low.z < ceiling &&
            (!looks_round || fr_lowest_covering(m, low, s->tip.radius, ceiling, &at) < ceiling))
            sink(s, foot, at, ceiling);
    }
    fr_checkpoint();
}

static void take_waste(const fr_sweep_record *s) {
    fr_mill *m = s->of->mill;
    for (int i = 0; i < fr_grid_size(&m->grid); i++)
        if (s->floors[i] < m->tops[i]) {
            fr_ray_take(m->arena, &m->waste[i], (fr_range){s->floors[i], INFINITY});
            m->floors[i] = s->floors[i];
        }
    fr_trust_rays(m);
}

fr_work fr_rehearse(fr_rehearsal *r, const fr_rehearsed_pass *pass) {
    const fr_mill *m = r->mill;
    fr_mark mark = fr_arena_mark(fr_scratch());
    bool is_flat = fr_tip_is_flat(m->tool.tip);
    int size = fr_grid_size(&m->grid), faces = m->material->skin->solid->whole_faces.count;
    fr_sweep_record record = {
        r, pass, is_flat ? fr_flat_tip(m->tool.tip.radius + pass->leave) : m->tool.tip,
        FR_NEW(fr_scratch(), float, size), .faces = FR_NEW(fr_scratch(), fr_touched_face, faces)};
    for (int i = 0; i < size; i++)
        record.floors[i] = INFINITY;
    visit_spots(&record);
    if (is_flat && !pass->focus)
        visit_feet(&record);
    fr_work work = fr_measure_work(&record);
    take_waste(&record);
    fr_arena_rewind(fr_scratch(), mark);
    return work;
}

void fr_rehearse_faces(fr_rehearsal *r, const bool *faces) {
    fr_material *material = r->mill->material;
    r->mill->samples.fresh = false;
    for (int i = 0; i < material->skin->witnesses.count; i++)
        if (faces[material->skin->witnesses.items[i].face])
            material->covers[i] = FR_NOTHING;
}
