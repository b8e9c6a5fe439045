/* The simulation of a mill: rays along its spindle, in tiles that let most of them be skipped. */
#include "paths/mill.h"
#include "base/guard.h"
#include "paths/engagement.h"
#include "paths/tracks.h"

#include <stdlib.h>

/* How deep a point of the part may slip between two tries of the cutter along a move. */
static const double UNSEEN_GOUGE = 0.008;
/* A tip may be this share of its radius wide in material as deep as a finishing pass allows. */
static const double CORE = 0.5;
/* With fewer on a strip of wall a radius wide and as high as the flutes, some strips have none. */
static const double FEW_WITNESSES = 30;
/* What is thinner than this, on a slope, is only the ridge between two finishing passes. */
static const double RIDGE = 0.08;

/* On a slope it is tried at a few places, so it may come out a little high but never low. */
static double lowest_on_slope(const track *t, const fr_tip *tip, double x, double y) {
    double dx = x - t->from.x, dy = y - t->from.y, square = dx * dx + dy * dy;
    if (t->inverse == 0)
        return t->low + fr_tip_rise(tip, sqrt(square));
    double nearest = (dx * t->way.x + dy * t->way.y) * t->inverse;
    double off = fr_max(0, square - nearest * nearest / t->inverse);
    double half = sqrt(fr_max(0, t->radius * t->radius - off) * t->inverse);
    double downhill = fr_clamp(t->way.z < 0 ? nearest + half : nearest - half, 0, 1);
    double first = fr_clamp(nearest, 0, 1), lowest = INFINITY;
    for (int i = fr_tip_is_flat(*tip) ? 2 : 0; i <= 2; i++) {
        double at = first + (downhill - first) * i / 2, run = at - nearest;
        lowest = fr_min(lowest, t->from.z + at * t->way.z +
                                    fr_tip_rise(tip, sqrt(off + run * run / t->inverse)));
    }
    return lowest;
}

/* How low the cutter gets over a point; infinite if it passes by. If that is above a ceiling, the
 * answer may be any height above it. */
FR_ALWAYS_INLINE double lowest_over(const track *t, const fr_tip *tip, double x, double y,
                                    double ceiling) {
    double square = off_squared(t, x, y);
    if (square > t->radius * t->radius)
        return INFINITY;
    double if_level =
        square <= tip->flat * tip->flat ? t->low : t->low + fr_tip_rise(tip, sqrt(square));
    return t->way.z == 0 || if_level > ceiling + FR_FILM ? if_level : lowest_on_slope(t, tip, x, y);
}

void fr_mill_refresh(fr_mill *m, int tile) {
    tile_walk w = {m, .i = tile % m->tile_columns, .j = tile / m->tile_columns};
    float top = -INFINITY;
    m->samples.fresh = false;
    EACH_RAY(w) {
        const fr_ray *waste = &m->waste[ray];
        m->tops[ray] = waste->count ? waste->items[waste->count - 1].high : -INFINITY;
        top = m->tops[ray] > top ? m->tops[ray] : top;
    }
    m->tiles[tile].top = top;
}

static int higher_spot_first(const void *a, const void *b) {
    const fr_spot *p = a, *q = b;
    return p->z != q->z ? (p->z < q->z) - (p->z > q->z) : p->witness - q->witness;
}

static fr_tile *tile_of_spot(const fr_mill *m, int witness, fr_spot *spot) {
    const fr_witness *w = &m->material->skin->witnesses.items[witness];
    fr_vec p = fr_to_local(&m->grid.frame, fr_along(w->point, w->normal, FR_BARE));
    fr_vec on = fr_scale(fr_direction_to_local(&m->grid.frame, w->normal), FR_FINISHED - FR_BARE);
    int ray = fr_grid_ray(&m->grid, p.x, p.y);
    *spot = (fr_spot){(float)p.x,  (float)p.y,  (float)p.z, (float)on.x,
                      (float)on.y, (float)on.z, witness};
    if (ray < 0 || m->material->covers[witness] == FR_NOTHING)
        return NULL;
    return &m->tiles[ray / m->grid.columns / FR_TILE * m->tile_columns +
                     ray % m->grid.columns / FR_TILE];
}

static void file_spots(fr_mill *m) {
    int witnesses = m->material->skin->witnesses.count, tiles = m->tile_columns * m->tile_rows;
    fr_spot spot, *next = FR_NEW(m->arena, fr_spot, witnesses + 1);
    for (int i = 0; i < witnesses; i++) {
        fr_tile *tile = tile_of_spot(m, i, &spot);
        if (tile)
            tile->spot_count++;
    }
    for (int i = 0; i < tiles; i++) {
        m->tiles[i].spots = next;
        next += m->tiles[i].spot_count;
        m->tiles[i].spot_count = 0;
    }
    for (int i = 0; i < witnesses; i++) {
        fr_tile *tile = tile_of_spot(m, i, &spot);
        if (tile)
            tile->spots[tile->spot_count++] = spot;
    }
    for (int i = 0; i < tiles; i++)
        qsort(m->tiles[i].spots, (size_t)m->tiles[i].spot_count, sizeof spot, higher_spot_first);
}

static void find_highest(fr_mill *m) {
    m->highest = -INFINITY;
    for (int i = 0; i < m->tile_columns * m->tile_rows; i++)
        m->highest = fr_max(m->highest, m->tiles[i].top);
}

fr_mill *fr_mill_open(fr_arena *arena, fr_material *material, const fr_frame *frame,
                      const fr_fixture *fixtures, int fixture_count, fr_margins margins) {
    fr_mill *m = FR_NEW(arena, fr_mill, 1);
    *m = (fr_mill){arena,
                   material,
                   fr_material_view(material, frame, 0),
                   .fixtures = fixtures,
                   .fixture_count = fixture_count,
                   .gap = margins.gap,
                   .clearance = margins.clearance};
    m->tile_columns = (m->grid.columns + FR_TILE - 1) / FR_TILE;
    m->tile_rows = (m->grid.rows + FR_TILE - 1) / FR_TILE;
    m->grid.columns = m->tile_columns * FR_TILE;
    m->grid.rows = m->tile_rows * FR_TILE;
    int size = fr_grid_size(&m->grid);
    m->relief = fr_relief_make(arena, material->skin, frame);
    m->waste_arena = fr_inner_arena(arena);
    m->waste = fr_material_waste_on(material, &m->grid, m->waste_arena);
    m->part_tops = fr_tops_of_facets(arena, &m->grid, &material->skin->facets);
    m->tops = FR_NEW(arena, float, size);
    m->floors = FR_NEW(arena, float, size);
    m->reserved = FR_NEW(arena, bool, material->skin->solid->whole_faces.count);
    m->spacing = sqrt(material->skin->area / fr_max(1, material->skin->witnesses.count));
    m->tiles = FR_NEW(arena, fr_tile, m->tile_columns * m->tile_rows);
    for (int i = 0; i < size; i++)
        m->floors[i] = INFINITY;
    for (int i = 0; i < m->tile_columns * m->tile_rows; i++)
        fr_mill_refresh(m, i);
    file_spots(m);
    fr_ceilings_open(m);
    find_highest(m);
    m->safe = fr_max(m->highest + material->cell, m->relief.box.high.z);
    for (int i = 0; i < fixture_count; i++)
        m->safe = fr_max(m->safe, fixtures[i].box.high.z);
    m->safe = ceil(m->safe + fr_max(margins.travel, m->gap + m->clearance));
    material->exact_covers = true;
    return m;
}

void fr_mill_begin(fr_mill *m, fr_pass pass) {
    find_highest(m);
    m->pass = pass;
    /* On a ramp the whole end of the cutter cuts, and that may take half the bound. */
    m->pass.ramp = fr_min(pass.ramp, fr_mill_slot_depth(m) / (FR_PI * m->tool.tip.radius));
    m->moves.count = 0;
    m->gauge = (fr_gauge){0};
    m->sees_poorly = m->tool.tip.radius * m->tool.flutes < FEW_WITNESSES * m->spacing * m->spacing;
    m->at = (fr_vec){INFINITY, INFINITY, m->safe};
}

void fr_mill_focus(fr_mill *m, const bool *faces) {
    bool *focus = FR_NEW(m->arena, bool, m->tile_columns * m->tile_rows);
    int reach = (int)ceil(2 * m->tool.tip.radius / (FR_TILE * m->grid.cell));
    for (int t = 0; t < m->tile_columns * m->tile_rows; t++) {
        bool wanted = false;
        for (int k = 0; k < m->tiles[t].spot_count && !wanted; k++)
            wanted = faces[m->material->skin->witnesses.items[m->tiles[t].spots[k].witness].face];
        int column = t % m->tile_columns, row = t / m->tile_columns;
        for (int j = row - reach; wanted && j <= row + reach; j++)
            for (int i = column - reach; i <= column + reach; i++)
                if (i >= 0 && j >= 0 && i < m->tile_columns && j < m->tile_rows)
                    focus[j * m->tile_columns + i] = true;
    }
    m->pass.focus = focus;
}

bool fr_mill_is_in_focus(const fr_mill *m, fr_vec p) {
    int ray = m->pass.focus ? fr_grid_ray(&m->grid, p.x, p.y) : -1;
    return ray < 0 ? !m->pass.focus
                   : m->pass.focus[ray / m->grid.columns / FR_TILE * m->tile_columns +
                                   ray % m->grid.columns / FR_TILE];
}

void fr_mill_end(fr_mill *m) {
    if (m->at.z < m->safe)
        fr_mill_go(m, (fr_vec){m->at.x, m->at.y, m->safe}, FR_RAPID);
    m->moves.count = fr_fit_moves(m->moves.items, m->moves.count, m->pass.tolerance);
}

double fr_mill_top(const fr_mill *m, fr_vec from, fr_vec to, double radius, double floor) {
    track t = track_of(from, to, radius);
    for (tile_walk w = walk_tiles(m, &t); m->highest > floor && next_tile(&w, floor, OF_RAYS);)
        EACH_RAY(w) {
            if (m->tops[ray] > floor && off_squared(&t, RAY_X(m), RAY_Y(m)) <= radius * radius)
                floor = m->tops[ray];
        }
    return floor;
}

double fr_mill_spot_top(const fr_mill *m, fr_vec from, fr_vec to, double radius, double floor) {
    track t = track_of(from, to, radius);
    for (tile_walk w = walk_tiles(m, &t); next_tile(&w, floor, OF_SPOTS);)
        for (const fr_spot *s = w.tile->spots;
             s < w.tile->spots + w.tile->spot_count && s->z > floor; s++)
            if (off_squared(&t, s->x, s->y) <= radius * radius ||
                (m->material->covers[s->witness] == FR_COVERED &&
                 off_squared(&t, s->x + s->dx, s->y + s->dy) <= radius * radius))
                floor = s->z;
    return floor;
}

static double distance_to_box(const track *t, fr_box box) {
    double square = INFINITY;
    fr_vec to = fr_add(t->from, t->way);
    int sides = 0;
    for (int k = 0; k < 4; k++) {
        double x = k & 1 ? box.high.x : box.low.x, y = k & 2 ? box.high.y : box.low.y;
        square = fr_min(square, off_squared(t, x, y));
        sides |= t->way.x * (y - t->from.y) > t->way.y * (x - t->from.x) ? 1 : 2;
    }
    box.low.z = -INFINITY;
    box.high.z = INFINITY;
    fr_box own = fr_box_with((fr_box){t->from, t->from}, to);
    if (sides == 3 && fr_boxes_meet(&own, &box))
        return 0;
    return sqrt(fr_min(
        square, fr_min(fr_box_distance_squared(box, t->from), fr_box_distance_squared(box, to))));
}

double fr_mill_over_fixtures(const fr_mill *m, fr_vec from, fr_vec to, double floor) {
    track t = track_of(from, to, 0);
    for (const fr_fixture *f = m->fixtures; f < m->fixtures + m->fixture_count; f++) {
        double top = f->box.high.z + m->gap;
        if (top <= floor)
            continue;
        double room = distance_to_box(&t, f->box) - m->gap;
        if (room < m->tool.tip.radius)
            floor = fr_max(
                floor, f->sacrificial ? fr_max(top - m->tool.flutes, f->box.low.z + m->gap) : top);
        for (int i = 0; i < m->tool.shoulder_count; i++)
            if (room < m->tool.shoulders[i].radius)
                floor = fr_max(floor, top - m->tool.shoulders[i].height);
    }
    return floor;
}

double fr_mill_under_holder(const fr_mill *m, fr_vec from, fr_vec to, double floor, bool waste) {
    double half = hypot(to.x - from.x, to.y - from.y) / 2;
    for (int i = 0; i < m->tool.shoulder_count; i++) {
        double radius = m->tool.shoulders[i].radius + m->gap,
               lift = m->tool.shoulders[i].height - m->gap;
        double top = floor + lift;
        for (int end = 0; end < (half > 0 ? 2 : 1) && top < m->relief.box.high.z; end++)
            top = fr_relief_drop(&m->relief, fr_flat_tip(hypot(radius, half)), end ? to.x : from.x,
                                 end ? to.y : from.y, top);
        if (waste)
            top = fr_mill_top(m, from, to, radius + m->grid.cell, top);
        if (top > floor + lift)
            floor = top - lift;
    }
    return floor;
}

/* Two wider discs cover a level move, and most moves keep well off the part. */
static bool keeps_well_off(const fr_mill *m, fr_vec from, fr_vec to) {
    fr_vec way = fr_sub(to, from);
    fr_tip wider = fr_flat_tip(hypot(m->tool.tip.radius, fr_length(way) / 2));
    fr_range at = {from.z + FR_GOUGE, from.z + FR_GOUGE};
    return fr_relief_drop_within(&m->relief, wider, from.x, from.y, at) <= at.high &&
           fr_relief_drop_within(&m->relief, wider, to.x, to.y, at) <= at.high;
}

bool fr_mill_gouges(const fr_mill *m, fr_vec from, fr_vec to) {
    fr_tip tip = fr_tip_thinner(m->tool.tip, FR_GOUGE);
    fr_vec way = fr_sub(to, from);
    if (fr_min(from.z, to.z) + FR_GOUGE >= m->relief.box.high.z)
        return false;
    /* A sharp rim or point that climbs or falls can clip an edge between tries, so they are closer.
     */
    double spacing = sqrt(8 * tip.radius * UNSEEN_GOUGE), run = hypot(way.x, way.y);
    if (tip.slope > 0)
        spacing = fr_min(spacing, 8 * FR_GOUGE);
    int steps = (int)ceil((tip.flat > 0 || run < 1e-9 ? run : fr_length(way)) / spacing);
    if (steps > 2 && way.z == 0 && fr_tip_is_flat(tip) && keeps_well_off(m, from, to))
        return false;
    for (int i = 0; i <= steps; i++) {
        fr_vec p = steps ? fr_along(from, way, (double)i / steps) : way.z < 0 ? to : from;
        fr_range at = {p.z + FR_GOUGE, p.z + FR_GOUGE};
        if (fr_relief_drop_within(&m->relief, tip, p.x, p.y, at) > at.high)
            return true;
    }
    return false;
}

bool fr_mill_holder_passes(const fr_mill *m, fr_vec from, fr_vec to) {
    double low = fr_min(from.z, to.z);
    bool passes = fr_mill_under_holder(m, from, to, low, true) <= low;
    for (int i = 0; i < m->tool.shoulder_count && passes; i++)
        passes = fr_mill_is_clear(m, from, to, m->tool.shoulders[i].radius,
                                  low + m->tool.shoulders[i].height);
    return passes;
}

fr_harm fr_mill_judge_room(const fr_mill *m, fr_vec from, fr_vec to) {
    double low = fr_min(from.z, to.z), radius = m->tool.tip.radius - FR_FILM;
    double flutes = low + m->tool.flutes, deepest = low + m->pass.depth;
    if (fr_mill_over_fixtures(m, from, to, low) > low)
        return FR_HITS_FIXTURE;
    if (!fr_mill_holder_passes(m, from, to))
        return FR_HITS_HOLDER;
    if (fr_mill_top(m, from, to, radius, flutes) > flutes ||
        fr_mill_spot_top(m, from, to, radius, flutes) > flutes)
        return FR_RUBS;
    if (m->pass.follows_surface && fr_mill_top(m, from, to, CORE * radius, deepest) > deepest)
        return FR_TOO_DEEP;
    return FR_SAFE;
}

bool fr_mill_may_rub(const fr_mill *m, fr_vec from, fr_vec to) {
    return !fr_mill_is_clear(m, from, to, m->tool.tip.radius - FR_FILM,
                             fr_min(from.z, to.z) + m->tool.flutes);
}

fr_harm fr_mill_judge(const fr_mill *m, fr_vec from, fr_vec to) {
    fr_harm harm = fr_mill_judge_room(m, from, to);
    if (harm)
        return harm;
    return fr_mill_gouges(m, from, to)    ? FR_GOUGES
           : fr_mill_may_rub(m, from, to) ? FR_MAY_RUB
                                          : FR_SAFE;
}

/* What a cut leaves on a witness. */
FR_ALWAYS_INLINE fr_cover cover_after(const track *t, const fr_tip *tip, const fr_spot *s,
                                      fr_cover before) {
    double reach = t->radius + FR_FINISHED;
    if (off_squared(t, s->x, s->y) > reach * reach)
        return before;
    if (lowest_over(t, tip, s->x, s->y, s->z) <= s->z)
        return FR_NOTHING;
    float outer = s->z + s->dz;
    return before == FR_COVERED && lowest_over(t, tip, s->x + s->dx, s->y + s->dy, outer) <= outer
               ? FR_TRACE
               : before;
}

bool fr_mill_meets(const fr_mill *m, fr_vec from, fr_vec to) {
    const fr_tip *tip = &m->tool.tip;
    double layer = m->pass.follows_surface ? RIDGE : FR_FILM;
    fr_tip inner = fr_tip_thinner(*tip, layer);
    track t = track_of(from, to, inner.radius);
    double floor = t.low + layer;
    for (tile_walk w = walk_tiles(m, &t); next_tile(&w, floor, OF_RAYS);) {
        double lowest = floor + fr_tip_rise(&inner, w.nearest);
        if (w.tile->top > lowest)
            EACH_RAY(w) {
                if (m->tops[ray] <= lowest)
                    continue;
                double z =
                    lowest_over(&t, &inner, RAY_X(m), RAY_Y(m), m->tops[ray] - layer) + layer;
                if (z < m->tops[ray] && fr_ray_within(&m->waste[ray], (fr_range){z, INFINITY}) > 0)
                    return true;
            }
    }
    t.radius = tip->radius;
    floor = t.low - FR_FINISHED;
    for (tile_walk w = walk_tiles(m, &t); next_tile(&w, floor, OF_SPOTS);) {
        double lowest = floor + fr_tip_rise(tip, w.nearest);
        for (const fr_spot *s = w.tile->spots;
             s < w.tile->spots + w.tile->spot_count && s->z > lowest; s++)
            if (cover_after(&t, tip, s, m->material->covers[s->witness]) !=
                m->material->covers[s->witness])
                return true;
    }
    return false;
}

static void sweep_spots(fr_mill *m, const track *t) {
    const fr_tip *tip = &m->tool.tip;
    fr_cover *covers = m->material->covers;
    for (tile_walk w = walk_tiles(m, t); next_tile(&w, t->low - FR_FINISHED, OF_SPOTS);) {
        double lowest = t->low - FR_FINISHED + fr_tip_rise(tip, w.nearest);
        fr_spot *spots = w.tile->spots;
        int seen = 0, bared = 0;
        for (; seen < w.tile->spot_count && spots[seen].z > lowest; seen++) {
            fr_cover *cover = &covers[spots[seen].witness];
            *cover = cover_after(t, tip, &spots[seen], *cover);
            bared += *cover == FR_NOTHING;
        }
        for (int i = seen - 1, kept = seen; i >= 0 && bared; i--)
            if (covers[spots[i].witness] != FR_NOTHING)
                spots[--kept] = spots[i];
        w.tile->spots += bared;
        w.tile->spot_count -= bared;
    }
}

double fr_mill_sweep(fr_mill *m, fr_vec from, fr_vec to) {
    const fr_tip *tip = &m->tool.tip;
    track t = track_of(from, to, tip->radius);
    double length = 0;
    for (tile_walk w = walk_tiles(m, &t); next_tile(&w, t.low, OF_RAYS);) {
        double lowest = t.low + fr_tip_rise(tip, w.nearest);
        float top = -INFINITY;
        if (w.tile->top <= lowest)
            continue;
        EACH_RAY(w) {
            float z = m->tops[ray] > lowest
                          ? (float)lowest_over(&t, tip, RAY_X(m), RAY_Y(m), m->tops[ray])
                          : INFINITY;
            if (z < m->tops[ray]) {
                fr_ray *waste = &m->waste[ray];
                length += fr_ray_take(m->arena, waste, (fr_range){z, INFINITY});
                m->tops[ray] = waste->count ? waste->items[waste->count - 1].high : -INFINITY;
                m->floors[ray] = z;
            }
            top = m->tops[ray] > top ? m->tops[ray] : top;
        }
        w.tile->top = top;
    }
    sweep_spots(m, &t);
    fr_ceilings_lower(m, from, to);
    m->samples.fresh = false;
    return length * m->grid.cell * m->grid.cell;
}

void fr_mill_go(fr_mill *m, fr_vec to, fr_pace pace) {
    if (fr_distance_squared(m->at, to) < 1e-14)
        return;
    if (pace == FR_RAPID || (to.x == m->at.x && to.y == m->at.y))
        m->gauge = (fr_gauge){.greatest = m->gauge.greatest};
    else if (!m->pass.follows_surface)
        fr_gauge_weigh(m, &m->gauge, m->at, to);
    double volume = pace == FR_RAPID ? 0 : fr_mill_sweep(m, m->at, to);
    FR_PUSH(m->arena, m->moves, (fr_move){.to = to, .pace = pace, .volume = (float)volume});
    m->at = to;
}

double fr_mill_rapid_floor(const fr_mill *m, fr_vec to) {
    double radius = m->tool.tip.radius;
    double top = fr_mill_clear_above(m, to, radius - FR_FILM, fr_mill_top(m, to, to, radius, to.z));
    track t = track_of(to, to, 0);
    for (const fr_fixture *f = m->fixtures; f < m->fixtures + m->fixture_count; f++)
        if (distance_to_box(&t, f->box) < radius)
            top = fr_max(top, f->box.high.z);
    return fr_min(top + m->clearance, m->safe);
}
