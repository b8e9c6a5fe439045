#include "paths/outline.h"
#include "brep/measure.h"
#include "paths/shadow.h"
#include "stock/hollows.h"
#include "stock/rings.h"

/* The mill's rays have nothing to tell, so it has next to none. */
enum { RAYS_ALONG = 8 };
static const fr_fineness FINENESS = {0.002, 30 * FR_PI / 180};
/* The shadow keeps all but the corners that rounding makes. */
static const double SIMPLER = 1.5e-4;
static const double CHORD = 0.002;
/* The lap is first made so much tighter, lest it pass over a hollow that the cutter just fills. */
static const double SNUG = 0.009;

fr_mill *fr_mill_round(fr_arena *arena, fr_solid *solid, const fr_frame *frame) {
    fr_box box =
        fr_box_of_ranges(fr_solid_extent(solid, frame->x), fr_solid_extent(solid, frame->y),
                         fr_solid_extent(solid, frame->z));
    fr_blank none = {FR_NO_BLANK, *frame, .size = fr_sub(box.high, box.low)};
    none.frame.origin = fr_direction_to_world(frame, box.low);
    fr_mark mark = fr_arena_mark(fr_scratch());
    fr_hollows unseen = fr_hollows_of(fr_scratch(), solid, &frame->z);
    bool *filled = unseen.count ? FR_NEW(fr_scratch(), bool, solid->faces.count) : NULL;
    for (fr_index face = 0; face < solid->faces.count && filled; face++)
        filled[face] = unseen.of_face[face] != FR_NONE;
    const fr_skin *skin = fr_skin_make(arena, solid, FINENESS, filled, 0);
    fr_arena_rewind(fr_scratch(), mark);
    fr_material *material = fr_material_round(arena, skin, &none, solid->size / RAYS_ALONG);
    fr_mill *mill = fr_mill_open(arena, material, frame, NULL, 0, (fr_margins){0});
    fr_mill_shadows(mill)->simpler = SIMPLER;
    return mill;
}

void fr_chain_fit(fr_arena *arena, fr_chain *chain, const fr_uv *points, int count,
                  double tolerance) {
    fr_move *moves = FR_NEW(arena, fr_move, count);
    for (int i = 0; i < count; i++)
        moves[i] = (fr_move){.to = {points[i].u, points[i].v, 0}, .pace = FR_CUTTING};
    count = fr_fit_moves(moves, count, tolerance);
    for (int i = 1; i < count; i++) {
        fr_vec from = moves[i - 1].to, to = moves[i].to;
        FR_PUSH(arena, *chain,
                fr_piece2d_bent((fr_uv){from.x, from.y}, (fr_uv){to.x, to.y},
                                fr_move_sweep(from, &moves[i])));
    }
}

static fr_uv in_plan(fr_vec p) { return (fr_uv){p.x, p.y}; }

static int nearest_side(const fr_vec *ring, int count, fr_uv p) {
    int nearest = 0;
    double least = INFINITY;
    for (int i = 0; i < count; i++) {
        fr_piece2d side = fr_piece2d_line(in_plan(ring[i]), in_plan(ring[(i + 1) % count]));
        if (fr_piece2d_distance(&side, p) < least) {
            least = fr_piece2d_distance(&side, p);
            nearest = i;
        }
    }
    return nearest;
}

fr_chain fr_mill_lap(fr_mill *m, fr_uv start, double tolerance) {
    fr_geos *geos = fr_mill_shadows(m)->geos;
    double radius = m->tool.tip.radius;
    const GEOSGeometry *shadow = fr_shadow_above(m, m->relief.box.low.z - 1);
    fr_ring outer =
        fr_outer_rings(geos, m->arena,
                       fr_shadow_grown(m, shadow, fr_max(radius - SNUG, radius / 2), CHORD))
            .items[0];
    int count = outer.count;
    fr_vec *ring = FR_NEW(m->arena, fr_vec, count);
    for (int i = 0; i < count; i++)
        ring[i] = (fr_vec){outer.items[i].u, outer.items[i].v, 0};
    ring =
        fr_shadow_true_up(m, fr_walls_of(geos, shadow, m->arena), radius, ring, &count, m->arena);
    fr_ring points = {0};
    FR_PUSH(m->arena, points, start);
    for (int i = nearest_side(ring, count, start) + 1, left = count; left > 0; i++, left--)
        if (fr_xy_distance(in_plan(ring[i % count]), start) > FR_FILM)
            FR_PUSH(m->arena, points, in_plan(ring[i % count]));
    FR_PUSH(m->arena, points, start);
    fr_chain lap = {0};
    fr_chain_fit(m->arena, &lap, points.items, points.count, tolerance);
    return lap;
}

bool fr_mill_gouges_along(const fr_mill *m, const fr_piece2d *pieces, int count) {
    double z = m->relief.box.low.z - 1;
    for (const fr_piece2d *piece = pieces; piece < pieces + count; piece++) {
        int steps = (int)fr_max(1, ceil(fabs(piece->sweep) * sqrt(piece->radius / (8 * CHORD))));
        for (int i = 0; i < steps; i++) {
            fr_uv from = fr_piece2d_point(piece, (double)i / steps),
                  to = fr_piece2d_point(piece, (i + 1.0) / steps);
            if (fr_mill_gouges(m, (fr_vec){from.u, from.v, z}, (fr_vec){to.u, to.v, z}))
                return true;
        }
    }
    return false;
}
