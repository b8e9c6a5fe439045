/* What a tool could still do, judged at samples of the material that is left. */
#include "base/guard.h"
#include "paths/rehearsal.h"

enum { RAY_SAMPLES = 120, SPOT_SAMPLES = 300 };
/* Material that is thinner than this is left to finishing. */
static const double BULK = 0.8;
static const double STAND_OFF = 0.02;

typedef struct {
    const fr_mill *mill;
    bool cramped;
} trial;

/* The lowest that the tool can be over a point, from the point up to a ceiling. */
static double lowest_at(trial *t, fr_vec p, double ceiling) {
    const fr_mill *m = t->mill;
    double z = fr_relief_drop_within(&m->relief, m->tool.tip, p.x, p.y, (fr_range){p.z, ceiling});
    if (z >= ceiling)
        return ceiling;
    double held = fr_mill_under_holder(m, p, p, fr_mill_over_fixtures(m, p, p, z), false);
    t->cramped |= held > z;
    return fr_min(held, ceiling);
}

/* The same for a flat cutter that need only cover the point. */
static double lowest_covering(trial *t, fr_vec p, double ceiling) {
    static const fr_vec WAYS[] = {{0, 0, 0},      {1, 0, 0},      {-1, 0, 0},
                                  {0, 1, 0},      {0, -1, 0},     {0.7, 0.7, 0},
                                  {-0.7, 0.7, 0}, {0.7, -0.7, 0}, {-0.7, -0.7, 0}};
    for (int k = 0; k < FR_COUNT(WAYS) && ceiling > p.z + FR_BARE; k++)
        ceiling = lowest_at(t, fr_along(p, WAYS[k], 0.99 * t->mill->tool.tip.radius), ceiling);
    return ceiling;
}

static bool gets_to(trial *t, fr_vec p) { return lowest_at(t, p, p.z + FR_BARE) < p.z + FR_BARE; }

static bool would_finish(trial *t, const fr_witness *w) {
    const fr_mill *m = t->mill;
    fr_tip tip = m->tool.tip;
    fr_vec p = fr_to_local(&m->grid.frame, fr_along(w->point, w->normal, STAND_OFF));
    fr_vec normal = fr_direction_to_local(&m->grid.frame, w->normal);
    if (tip.slope > 0)
        return fr_cone_fits(tip, normal) &&
               gets_to(t, fr_along(p, fr_unit((fr_vec){normal.x, normal.y, 0}), tip.flat));
    if (fr_tip_is_flat(tip) == (normal.z > 0.02 && normal.z < 1 - 1e-7))
        return false;
    if (fr_tip_is_flat(tip) && normal.z > 0.5)
        return lowest_covering(t, p, p.z + 2 * FR_BARE) < p.z + FR_BARE;
    return gets_to(t, fr_add(p, fr_tip_offset(tip, normal)));
}

/* Keeps about so many of a list, and returns how many each stands for. They are taken unevenly,
 * lest they fall in step with the rows. */
static double thin_out(int *items, int *count, int wanted) {
    if (*count <= wanted)
        return 1;
    double share = (double)*count / wanted;
    for (int i = 0; i < wanted; i++)
        items[i] = items[(int)(share * (i + fmod(0.5 + i * 0.618034, 1)))];
    *count = wanted;
    return share;
}

/* The part hides a spot if it stands well above it on all the four rays round it. */
static bool is_in_sight(const fr_mill *m, const fr_spot *s) {
    double half = m->grid.cell / 2;
    for (int k = 0; k < 4 && s->dz > -0.01 * FR_FINISHED; k++) {
        int ray =
            fr_grid_ray(&m->grid, s->x + (k & 1 ? half : -half), s->y + (k & 2 ? half : -half));
        if (ray < 0 || m->part_tops[ray] < s->z + m->grid.cell)
            return true;
    }
    return false;
}

const bool *fr_mill_rays_in_corners(const fr_mill *m, fr_arena *arena, double reach) {
    const fr_solid *solid = m->material->skin->solid;
    bool *near = FR_NEW(arena, bool, fr_grid_size(&m->grid));
    for (int e = 0; e < solid->whole_edges.count && reach > 0; e++) {
        const fr_whole_edge *edge = &solid->whole_edges.items[e];
        if (edge->dihedral.convexity != FR_CONCAVE || edge->curve->kind != FR_LINE)
            continue;
        fr_vec from = fr_to_local(&m->grid.frame, solid->vertices.items[edge->start].point),
               to = fr_to_local(&m->grid.frame, solid->vertices.items[edge->end].point);
        if (hypot(to.x - from.x, to.y - from.y) > FR_FILM)
            continue;
        fr_patch_of_rays patch =
            fr_grid_patch(&m->grid, fr_box_grown((fr_box){from, from}, (fr_vec){reach, reach, 0}));
        for (int j = patch.bottom; j <= patch.top; j++)
            for (int i = patch.left; i <= patch.right; i++)
                near[j * m->grid.columns + i] = true;
    }
    return near;
}

static void leave_out_plugs(fr_mill *m) {
    int kept = 0, *rays = m->samples.rays.items;
    for (int k = 0; k < m->samples.rays.count; k++) {
        fr_vec top = fr_grid_point(&m->grid, rays[k]);
        top.z = m->tops[rays[k]] - BULK / 2;
        bool plugged = false;
        for (int i = 0; i < m->plugs.count && !plugged; i++)
            plugged = fr_plug_holds(&m->plugs.items[i], top, BULK);
        if (!plugged)
            rays[kept++] = rays[k];
    }
    m->samples.rays.count = kept;
}

static void take_samples(fr_mill *m, double bottom, double corner) {
    const fr_skin *skin = m->material->skin;
    m->samples.rays.count = m->samples.spots.count = 0;
    for (int i = 0; i < fr_grid_size(&m->grid); i++)
        if (m->tops[i] > fr_max(bottom, m->part_tops[i]) + BULK)
            FR_PUSH(m->arena, m->samples.rays, i);
    fr_mark mark = fr_arena_mark(fr_scratch());
    const bool *cornered = fr_mill_rays_in_corners(m, fr_scratch(), corner);
    for (const fr_tile *tile = m->tiles; tile < m->tiles + m->tile_columns * m->tile_rows; tile++)
        for (const fr_spot *s = tile->spots; s < tile->spots + tile->spot_count; s++)
            if (s->z > bottom && m->material->covers[s->witness] == FR_COVERED &&
                is_in_sight(m, s) && !m->reserved[skin->witnesses.items[s->witness].face] &&
                (s->dz > FR_BARE || !cornered[(int)fr_max(0, fr_grid_ray(&m->grid, s->x, s->y))]))
                FR_PUSH(m->arena, m->samples.spots, s->witness);
    fr_arena_rewind(fr_scratch(), mark);
    m->samples.ray_share = thin_out(m->samples.rays.items, &m->samples.rays.count, RAY_SAMPLES);
    m->samples.spot_share = thin_out(m->samples.spots.items, &m->samples.spots.count, SPOT_SAMPLES);
    leave_out_plugs(m);
}

bool fr_mill_keeps_samples(fr_mill *m, double bottom, double corner) {
    bool keeps = m->samples.fresh && m->samples.bottom == bottom && m->samples.corner == corner;
    m->samples.bottom = bottom;
    m->samples.corner = corner;
    m->samples.fresh = true;
    return keeps;
}

fr_gain fr_mill_gain(fr_mill *m, double bottom, double corner) {
    if (!fr_mill_keeps_samples(m, bottom, corner))
        take_samples(m, bottom, corner);
    trial t = {m, false};
    double length = 0, area = 0;
    for (int k = 0; k < m->samples.rays.count && fr_tip_is_flat(m->tool.tip); k++) {
        int i = m->samples.rays.items[k];
        fr_vec p = fr_grid_point(&m->grid, i);
        p.z = fr_max(fr_max(bottom, m->part_tops[i]), m->waste[i].items[0].low);
        double lowest = lowest_covering(&t, p, m->tops[i] - BULK / 2);
        length += fr_ray_within(&m->waste[i], (fr_range){lowest + BULK / 2, INFINITY});
    }
    for (int k = 0; k < m->samples.spots.count; k++) {
        const fr_witness *w = &m->material->skin->witnesses.items[m->samples.spots.items[k]];
        area += would_finish(&t, w) ? w->area : 0;
    }
    fr_checkpoint();
    return (fr_gain){m->samples.ray_share * length * m->grid.cell * m->grid.cell,
                     m->samples.spot_share * area, t.cramped};
}
