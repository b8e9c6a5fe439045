/* What may be there, where the rays tell only what is. Each cell has a ceiling that no waste stands
 * above, and it falls only when a cutter covers the whole cell. A cut that covers a part of one is
 * kept as it was made. So a place is proved clear however far apart the rays lie. */
#include "base/guard.h"
#include "paths/tracks.h"

/* Half the diagonal of the smallest square that a proof looks at. */
static const double FINEST = 0.01;
/* What lies on a wall may reach so many spacings above the highest witness that shows it. */
static const double UNWITNESSED = 2;

/* All is clear above `z`, within a radius of a line. */
typedef struct fr_swath {
    float x, y, way_x, way_y, inverse, radius, z;
} swath;

static void raise_cells(fr_mill *m, fr_vec at, double reach) {
    fr_patch_of_rays near =
        fr_grid_patch(&m->grid, fr_box_grown((fr_box){at, at}, (fr_vec){reach, reach, 0}));
    for (int j = near.bottom; j <= near.top; j++)
        for (int i = j * m->grid.columns + near.left; i <= j * m->grid.columns + near.right; i++)
            m->ceilings[i] = (float)fr_max(m->ceilings[i], at.z);
}

/* Waste is taken to reach from each ray that has some to the next, and likewise for witnesses. So
 * is the part, for an earlier setup may have left a patch on it that neither shows. Rays that are
 * askew to the material's own were sampled from those, which doubles the doubt. */
void fr_ceilings_open(fr_mill *m) {
    const fr_material *material = m->material;
    const fr_frame *frame = &m->grid.frame;
    int size = fr_grid_size(&m->grid);
    double cell = m->grid.cell,
           top = fr_box_between(&material->blank.frame, (fr_box){{0, 0, 0}, material->blank.size},
                                frame)
                     .high.z;
    fr_vec own = material->grids[fr_material_grid_along(material, frame->z)].frame.z;
    double doubt = fabs(fr_dot(own, frame->z)) < 1 - 1e-9 ? cell : 0;
    m->ceilings = FR_NEW(m->arena, float, size);
    for (int i = 0; i < size; i++)
        m->ceilings[i] = -INFINITY;
    for (int i = 0; i < size; i++) {
        fr_vec at = fr_grid_point(&m->grid, i);
        at.z = fr_min(m->tops[i] + doubt, top);
        if (m->tops[i] > -INFINITY)
            raise_cells(m, at, 1.5 * cell + doubt);
        at.z = fr_min(m->part_tops[i] + FR_FINISHED, top);
        if (at.z > m->tops[i])
            raise_cells(m, at, 1.5 * cell);
    }
    for (const fr_tile *tile = m->tiles; tile < m->tiles + m->tile_columns * m->tile_rows; tile++)
        for (const fr_spot *s = tile->spots; s < tile->spots + tile->spot_count; s++) {
            double upright = 1 - fabsf(s->dz) / (FR_FINISHED - FR_BARE);
            double z = s->z + FR_FINISHED + UNWITNESSED * m->spacing * upright;
            raise_cells(m, (fr_vec){s->x, s->y, fr_min(z, top)}, m->spacing + cell / 2);
        }
    for (int t = 0; t < m->tile_columns * m->tile_rows; t++) {
        tile_walk w = {m, .i = t % m->tile_columns, .j = t / m->tile_columns};
        m->tiles[t].ceiling = -INFINITY;
        EACH_RAY(w) { m->tiles[t].ceiling = (float)fr_max(m->tiles[t].ceiling, m->ceilings[ray]); }
    }
}

/* Returns whether the tile needs the cut, which is to be the mill's next swath. */
static bool lower_tile(fr_mill *m, const tile_walk *w, swath cut) {
    double corner = m->grid.cell * M_SQRT1_2, inner = cut.radius - corner,
           outer = cut.radius + corner;
    fr_tile *tile = w->tile;
    float ceiling = cut.z;
    bool covers_a_part = false;
    EACH_RAY(*w) {
        if (m->ceilings[ray] <= cut.z)
            continue;
        double square = off_squared(w->over, RAY_X(m), RAY_Y(m));
        if (inner > 0 && square <= inner * inner) {
            m->ceilings[ray] = cut.z;
            continue;
        }
        covers_a_part |= square < outer * outer;
        ceiling = m->ceilings[ray] > ceiling ? m->ceilings[ray] : ceiling;
    }
    if (ceiling < tile->ceiling) {
        int kept = 0;
        for (int i = 0; i < tile->swaths.count; i++)
            if (m->swaths.items[tile->swaths.items[i]].z < ceiling)
                tile->swaths.items[kept++] = tile->swaths.items[i];
        tile->swaths.count = kept;
        tile->ceiling = ceiling;
    }
    if (covers_a_part)
        FR_PUSH(m->arena, tile->swaths, m->swaths.count);
    return covers_a_part;
}

/* Only the cutter's full width counts, from the higher end of the move. */
void fr_ceilings_lower(fr_mill *m, fr_vec from, fr_vec to) {
    const fr_tip *tip = &m->tool.tip;
    track t = track_of(from, to, tip->radius);
    double z = (t.inverse == 0 ? t.low : fr_max(from.z, to.z)) + fr_tip_rise(tip, tip->radius);
    swath cut = {(float)from.x,    (float)from.y,   (float)t.way.x, (float)t.way.y,
                 (float)t.inverse, (float)t.radius, (float)z};
    bool needed = false;
    for (tile_walk w = walk_tiles(m, &t); next_tile(&w, cut.z, OF_CEILINGS);)
        needed |= lower_tile(m, &w, cut);
    if (needed)
        FR_PUSH(m->arena, m->swaths, cut);
}

/* From the nearest point of its line. */
static fr_vec off_swath(const swath *s, fr_vec p) {
    double x = p.x - s->x, y = p.y - s->y;
    double along = fr_clamp((x * s->way_x + y * s->way_y) * s->inverse, 0, 1);
    return (fr_vec){x - along * s->way_x, y - along * s->way_y, 0};
}

static bool holds(const swath *s, fr_vec p, double margin) {
    fr_vec off = off_swath(s, p);
    return s->radius + margin > 0 &&
           fr_dot(off, off) <= (s->radius + margin) * (s->radius + margin);
}

/* Whether a swath holds all of a square that a track passes over. Both are convex, so it is enough
 * to try the corners of what lies behind one of the track's tangents. */
static bool holds_square(const swath *s, const track *t, fr_vec middle, double half) {
    fr_vec corners[FR_MOST_CLIPPED], out = fr_unit(off_swath(s, middle));
    for (int k = 0; k < 4; k++)
        corners[k] = fr_along(middle, (fr_vec){k == 1 || k == 2 ? 1 : -1, k < 2 ? -1 : 1, 0}, half);
    int count = fr_clip_polygon(corners, 4, out,
                                fr_dot(t->from, out) + fr_max(0, fr_dot(t->way, out)) + t->radius);
    for (int k = 0; k < count; k++)
        if (!holds(s, corners[k], 0))
            return false;
    return true;
}

typedef struct {
    const swath *all;
    const track *over;
    float above;
    swath last; /* that held a square, and is likely to hold the next */
} proof;

static bool proves_square(proof *p, const int *swaths, int count, fr_vec middle, double half) {
    double corner = half * M_SQRT2, off = sqrt(off_squared(p->over, middle.x, middle.y));
    if (off > p->over->radius + corner ||
        (holds(&p->last, middle, corner) && holds_square(&p->last, p->over, middle, half)))
        return true;
    bool proved = off > p->over->radius;
    fr_mark mark = fr_arena_mark(fr_scratch());
    FR_ARRAY(int) near = {0};
    for (int i = count - 1; i >= 0; i--) {
        const swath *s = &p->all[swaths[i]];
        if (s->z > p->above || !holds(s, middle, corner))
            continue;
        if (holds_square(s, p->over, middle, half)) {
            p->last = *s;
            fr_arena_rewind(fr_scratch(), mark);
            return true;
        }
        proved = proved || holds(s, middle, 0);
        FR_PUSH(fr_scratch(), near, swaths[i]);
    }
    for (int k = 0; k < 4 && proved && corner > FINEST; k++)
        proved = proves_square(
            p, near.items, near.count,
            fr_along(middle, (fr_vec){k & 1 ? 1 : -1, k & 2 ? 1 : -1, 0}, half / 2), half / 2);
    fr_arena_rewind(fr_scratch(), mark);
    return proved;
}

bool fr_mill_is_clear(const fr_mill *m, fr_vec from, fr_vec to, double radius, double above) {
    track t = track_of(from, to, radius);
    proof p = {m->swaths.items, &t, (float)(above + FR_FILM), {.radius = -INFINITY}};
    for (tile_walk w = walk_tiles(m, &t); next_tile(&w, p.above, OF_CEILINGS);)
        EACH_RAY(w) {
            if (m->ceilings[ray] > p.above &&
                !proves_square(&p, w.tile->swaths.items, w.tile->swaths.count,
                               (fr_vec){RAY_X(m), RAY_Y(m), 0}, m->grid.cell / 2))
                return false;
        }
    return true;
}

double fr_mill_clear_above(const fr_mill *m, fr_vec at, double radius, double floor) {
    double step = m->clearance;
    while (floor < m->safe && !fr_mill_is_clear(m, at, at, radius, floor)) {
        floor += step;
        step *= 1.5;
    }
    return floor;
}

bool fr_mill_cell_is_clear(const fr_mill *m, int column, int row, double above) {
    fr_vec middle = {RAY_X(m), RAY_Y(m), 0};
    track all = track_of(middle, middle, m->grid.cell);
    proof p = {m->swaths.items, &all, (float)(above + FR_FILM), {.radius = -INFINITY}};
    const fr_tile *tile = &m->tiles[row / FR_TILE * m->tile_columns + column / FR_TILE];
    return m->ceilings[row * m->grid.columns + column] <= p.above ||
           proves_square(&p, tile->swaths.items, tile->swaths.count, middle, m->grid.cell / 2);
}
