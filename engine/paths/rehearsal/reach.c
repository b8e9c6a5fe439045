#include "paths/rehearsal/reach.h"
#include "base/guard.h"

#include <string.h>

/* The normal of a wall rises by less than this. */
static const double UPRIGHT = 0.02;
/* A tool that lies on one facet of a hollow of its own radius enters the next by some chords. */
static const double SLACK_IN_CHORDS = 2;
/* Radii are searched between these. */
static const double THINNEST = 0.1, WIDEST = 40;
/* Holders are taken to be alike within this ratio, from this radius up. */
static const double HOLDER_RATIO = 1.3, THINNEST_HOLDER = 8;
/* Steps of this size go evenly round the whole numbers. */
static const uint32_t GOLDEN_STEP = 2654435769u;
enum { MOST_SPOTS = 700, MOST_FEET = 60 };

static fr_place place_at(fr_vec point, fr_vec normal, int index) {
    fr_lie lie = normal.z <= UPRIGHT ? FR_WALL : fr_is_slope(normal) ? FR_SLOPE : FR_FLOOR;
    fr_place place = {point, normal, lie, index, .fails = INFINITY, .stuck = INFINITY};
    for (int k = 0; k < FR_HOLDER_SIZES; k++)
        place.holder_floors[k] = NAN;
    return place;
}

static bool rests_under(const fr_mill *m, fr_tip tip, fr_vec p) {
    fr_range near = {p.z, p.z + FR_NEAR};
    return fr_relief_drop_within(&m->relief, tip, p.x, p.y, near) < near.high;
}

static void add_spots(fr_rehearsal *r) {
    const fr_mill *m = r->mill;
    const fr_skin *skin = m->material->skin;
    for (int i = 0; i < skin->witnesses.count; i++) {
        const fr_witness *w = &skin->witnesses.items[i];
        fr_vec normal = fr_direction_to_local(&m->grid.frame, w->normal);
        if (m->material->covers[i] != FR_COVERED || normal.z < -1e-3)
            continue;
        bool is_plane = skin->solid->whole_faces.items[w->face].surface->kind == FR_PLANE;
        fr_vec point = fr_along(fr_to_local(&m->grid.frame, w->point), normal,
                                FR_NEAR + (is_plane ? 0 : SLACK_IN_CHORDS * skin->chord));
        if (rests_under(m, fr_flat_tip(FR_NEAR / 2), point))
            FR_PUSH(m->arena, r->spots, place_at(point, normal, i));
    }
}

void fr_trust_rays(fr_mill *m) {
    for (int i = 0; i < m->tile_columns * m->tile_rows; i++) {
        fr_mill_refresh(m, i);
        m->tiles[i].ceiling = m->tiles[i].top;
    }
    memcpy(m->ceilings, m->tops, (size_t)fr_grid_size(&m->grid) * sizeof *m->tops);
}

fr_rehearsal *fr_rehearsal_open(fr_mill *m) {
    const fr_skin *skin = m->material->skin;
    fr_rehearsal *r = FR_NEW(m->arena, fr_rehearsal, 1);
    r->mill = m;
    for (int k = 0; k < FR_COUNT(r->radii); k++)
        r->radii[k] = FR_NEW(m->arena, float, skin->solid->whole_edges.count + 1);
    fr_trust_rays(m);
    add_spots(r);
    for (int i = 0; i < fr_grid_size(&m->grid); i++) {
        fr_vec foot = fr_grid_point(&m->grid, i);
        foot.z = m->waste[i].count ? fr_max(m->part_tops[i], m->waste[i].items[0].low) : INFINITY;
        if (m->tops[i] > foot.z + FR_NEAR)
            FR_PUSH(m->arena, r->feet, place_at(foot, (fr_vec){0, 0, 1}, i));
    }
    return r;
}

fr_vec fr_place_tip(const fr_place *place, fr_tip tip) {
    fr_vec out = fr_unit((fr_vec){place->normal.x, place->normal.y, 0});
    return tip.slope > 0 ? fr_along(place->point, out, tip.flat)
                         : fr_add(place->point, fr_tip_offset(tip, place->normal));
}

/* A quick look at a few rays, which spares most of the drops that would fail. */
static bool is_plainly_blocked(const fr_mill *m, fr_vec tip, double radius, double ceiling) {
    static const fr_vec WAYS[] = {{0, 0, 0}, {1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}};
    double within = radius - m->grid.cell * M_SQRT1_2;
    for (int k = 0; k < FR_COUNT(WAYS) && within > 0; k++) {
        int ray = fr_grid_ray(&m->grid, tip.x + within * WAYS[k].x, tip.y + within * WAYS[k].y);
        if (ray >= 0 && m->part_tops[ray] >= ceiling)
            return true;
    }
    return false;
}

double fr_lowest_covering(const fr_mill *m, fr_vec p, double radius, double ceiling, fr_vec *at) {
    static const fr_vec WAYS[] = {{0, 0, 0},           {1, 0, 0},          {-1, 0, 0},
                                  {0, 1, 0},           {0, -1, 0},         {0.707, 0.707, 0},
                                  {-0.707, -0.707, 0}, {0.707, -0.707, 0}, {-0.707, 0.707, 0}};
    *at = p;
    for (int k = 0; k < FR_COUNT(WAYS) && ceiling > p.z + FR_NEAR; k++) {
        fr_vec tip = fr_along(p, WAYS[k], radius + FR_NEAR);
        if (is_plainly_blocked(m, tip, radius, ceiling))
            continue;
        double z = fr_relief_drop_within(&m->relief, fr_flat_tip(radius), tip.x, tip.y,
                                         (fr_range){p.z, ceiling});
        if (z < ceiling) {
            ceiling = z;
            *at = tip;
        }
    }
    return ceiling;
}

static bool fits(const fr_mill *m, const fr_place *place, double radius) {
    fr_vec at, p = place->point;
    if (place->lie == FR_FLOOR)
        return fr_lowest_covering(m, p, radius, p.z + 2 * FR_NEAR, &at) <= p.z + FR_NEAR;
    fr_tip tip = {radius, place->lie == FR_WALL ? radius : 0, 0};
    return rests_under(m, tip, fr_place_tip(place, tip));
}

bool fr_place_admits(const fr_mill *m, fr_place *place, double radius) {
    while (place->fits < (float)radius && (float)radius < place->fails) {
        double low = fr_max(place->fits, THINNEST), high = fr_min(place->fails, WIDEST);
        /* Most places admit every tool, or none that is worth trying. */
        double trial = high < 2 * low          ? radius
                       : place->fails > WIDEST ? fr_max(radius, WIDEST / 4)
                                               : sqrt(low * high);
        *(fits(m, place, trial) ? &place->fits : &place->fails) = (float)trial;
    }
    return (float)radius <= place->fits;
}

double fr_place_held_at(const fr_mill *m, fr_place *place, fr_vec tip) {
    double z = fr_mill_over_fixtures(m, tip, tip, tip.z);
    const fr_shoulder *holder = m->tool.shoulders + m->tool.shoulder_count - 1;
    if (!m->tool.shoulder_count || z + holder->height - m->gap >= m->relief.box.high.z)
        return z;
    int size = (int)fr_clamp(log(holder->radius / THINNEST_HOLDER) / log(HOLDER_RATIO), 0,
                             FR_HOLDER_SIZES - 1);
    float *floor = &place->holder_floors[size];
    if (isnan(*floor))
        *floor = (float)fr_relief_drop(&m->relief, fr_flat_tip(holder->radius + m->gap), tip.x,
                                       tip.y, fr_min(place->point.z, tip.z));
    return fr_max(z, *floor - holder->height + m->gap);
}

static bool is_plugged(const fr_mill *m, fr_vec top) {
    for (int i = 0; i < m->plugs.count; i++)
        if (fr_plug_holds(&m->plugs.items[i], top, FR_BULK))
            return true;
    return false;
}

/* The same places serve as samples for as long as they last, so what is known of them is used. */
static bool is_sample(const fr_place *place, double share) {
    return (uint32_t)place->index * GOLDEN_STEP < share * UINT32_MAX + 1;
}

static bool has_bulk(const fr_mill *m, const fr_place *foot, double bottom) {
    return m->tops[foot->index] > fr_max(bottom, foot->point.z) + FR_BULK;
}

static fr_vec top_over(const fr_mill *m, const fr_place *foot) {
    return (fr_vec){foot->point.x, foot->point.y, m->tops[foot->index] - FR_BULK / 2};
}

static void sample_feet(fr_rehearsal *r, double bottom) {
    const fr_mill *m = r->mill;
    double count = 0;
    for (int i = 0; i < r->feet.count; i++)
        count += has_bulk(m, &r->feet.items[i], bottom);
    r->foot_share = fr_min(1, MOST_FEET / fr_max(count, 1));
    r->sampled_feet.count = 0;
    for (int i = 0; i < r->feet.count; i++) {
        const fr_place *foot = &r->feet.items[i];
        if (has_bulk(m, foot, bottom) && is_sample(foot, r->foot_share) &&
            !is_plugged(m, top_over(m, foot)))
            FR_PUSH(m->arena, r->sampled_feet, i);
    }
}

static void add_volume(fr_rehearsal *r, double bottom, fr_gain *gain) {
    const fr_mill *m = r->mill;
    double radius = m->tool.tip.radius;
    for (int i = 0; i < r->sampled_feet.count; i++) {
        fr_place *foot = &r->feet.items[r->sampled_feet.items[i]];
        fr_vec at = foot->point, top = top_over(m, foot);
        if ((float)radius >= foot->stuck)
            continue;
        fr_vec low = {at.x, at.y, at.z = fr_max(at.z, bottom)};
        if (!fr_place_admits(m, foot, radius)) {
            double lowest = fr_lowest_covering(m, low, radius, top.z, &at);
            at.z = lowest;
            foot->stuck = lowest >= top.z ? (float)radius : foot->stuck;
        }
        double z = at.z < top.z ? fr_place_held_at(m, foot, at) : at.z;
        gain->cramped |= z > at.z;
        gain->volume +=
            m->grid.cell * m->grid.cell / r->foot_share *
            fr_ray_within(&m->waste[foot->index], (fr_range){z + FR_BULK / 2, INFINITY});
    }
}

static bool would_finish(const fr_mill *m, fr_place *spot, bool *cramped) {
    fr_tip tip = m->tool.tip;
    if (tip.slope > 0
            ? !fr_cone_fits(tip, spot->normal) || !rests_under(m, tip, fr_place_tip(spot, tip))
            : fr_tip_is_flat(tip) == (spot->lie == FR_SLOPE) ||
                  !fr_place_admits(m, spot, tip.radius))
        return false;
    fr_vec at = spot->lie == FR_FLOOR ? spot->point : fr_place_tip(spot, tip);
    bool is_held = fr_place_held_at(m, spot, at) > at.z + FR_NEAR;
    *cramped |= is_held;
    return !is_held;
}

static bool is_wanted(const fr_rehearsal *r, const fr_place *spot, double bottom) {
    const fr_mill *m = r->mill;
    if (!fr_spot_is_covered(m, spot) || spot->point.z <= bottom ||
        m->reserved[fr_witness_of(m, spot)->face])
        return false;
    return spot->normal.z > 0.43 ||
           !r->cornered[(int)fr_max(0, fr_grid_ray(&m->grid, spot->point.x, spot->point.y))];
}

static void sample_spots(fr_rehearsal *r, double bottom) {
    const fr_mill *m = r->mill;
    double count = 0;
    for (int i = 0; i < r->spots.count; i++)
        count += fr_spot_is_covered(m, &r->spots.items[i]);
    r->spot_share = fr_min(1, MOST_SPOTS / fr_max(count, 1));
    r->sampled_spots.count = 0;
    for (int i = 0; i < r->spots.count; i++)
        if (is_sample(&r->spots.items[i], r->spot_share) &&
            is_wanted(r, &r->spots.items[i], bottom))
            FR_PUSH(m->arena, r->sampled_spots, i);
}

fr_gain fr_rehearsal_gain(fr_rehearsal *r, double bottom, double corner) {
    fr_mill *m = r->mill;
    if (!r->cornered || m->samples.corner != corner)
        r->cornered = fr_mill_rays_in_corners(m, m->arena, corner);
    if (!fr_mill_keeps_samples(m, bottom, corner)) {
        sample_feet(r, bottom);
        sample_spots(r, bottom);
    }
    fr_gain gain = {0};
    if (fr_tip_is_flat(m->tool.tip))
        add_volume(r, bottom, &gain);
    for (int i = 0; i < r->sampled_spots.count; i++) {
        fr_place *spot = &r->spots.items[r->sampled_spots.items[i]];
        if (would_finish(m, spot, &gain.cramped))
            gain.area += fr_witness_of(m, spot)->area / r->spot_share;
    }
    fr_checkpoint();
    return gain;
}
