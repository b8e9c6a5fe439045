/* Makes the material as it is bought. */
#include "brep/space.h"
#include "stock/hollows.h"
#include "stock/material.h"

/* A bar's sides stray a ten-thousandth of its radius. */
enum { ROUND_SIDES = 256 };
/* Keeps rays off the faces of parts whose sizes are round numbers. */
static const double NUDGE = 3.71e-4;
/* The chord is this share of a cell, within what a finishing pass can use and a picture needs. */
static const double CHORD_IN_CELLS = 0.04, FINEST_CHORD = 0.004, COARSEST_CHORD = 0.2;
/* With this many rays it is meant for tool paths, and the chord is a tolerance on the work.
 * programs.rays may not be less. */
enum { FINE_RAYS = 100000 };
static const double FINE_CHORD = 0.008;
/* The most that an edge turns in one step; the chord rules all but the smallest rounds. */
static const double STEP_ANGLE = 30 * FR_PI / 180;
/* Where a solid has more faces than this share of the rays, its small rounds fall between them, and
 * their facets would only take memory. */
static const double CROWDED = 0.5, CROWDED_CHORD_IN_CELLS = 0.2, CROWDED_ANGLE = 90 * FR_PI / 180;

/* A hollow that is narrower than so many cells has hardly a ray in it. */
static const double LOST_HOLLOW = 1.5;

typedef struct {
    FR_ARRAY(fr_vec) points;
    FR_ARRAY(fr_triangle) triangles;
} facet_list;

static fr_vec outline_point(const fr_blank *blank, int sides, int k, double scale) {
    double x = blank->size.x / 2, y = blank->size.y / 2;
    k %= sides;
    if (blank->shape == FR_BLOCK)
        return (fr_vec){k == 1 || k == 2 ? 2 * x : 0, k >= 2 ? 2 * y : 0, 0};
    double angle = FR_TAU * k / sides;
    return (fr_vec){x + scale * x * cos(angle), y + scale * x * sin(angle), 0};
}

static void add_quad(facet_list *list, const fr_frame *frame, fr_vec a, fr_vec b, fr_vec c,
                     fr_vec d) {
    int first = list->points.count;
    fr_vec corners[] = {a, b, c, d};
    for (int k = 0; k < 4; k++)
        FR_PUSH(fr_scratch(), list->points, fr_to_world(frame, corners[k]));
    FR_PUSH(fr_scratch(), list->triangles, (fr_triangle){{first, first + 1, first + 2}});
    FR_PUSH(fr_scratch(), list->triangles, (fr_triangle){{first, first + 2, first + 3}});
}

static fr_facets facets_of(fr_arena *arena, const fr_blank *blank, double chord) {
    if (blank->shape == FR_NO_BLANK)
        return (fr_facets){0};
    if (blank->shape == FR_GIVEN_SOLID)
        return fr_skin_make(arena, blank->given, (fr_fineness){chord, STEP_ANGLE}, NULL, 0)->facets;
    facet_list list = {0};
    int sides = blank->shape == FR_BLOCK ? 4 : blank->shape == FR_HEXAGON ? 6 : ROUND_SIDES;
    double hollow = blank->shape == FR_TUBE ? blank->bore / blank->size.x : 0;
    fr_vec up = {0, 0, blank->size.z}, middle = {blank->size.x / 2, blank->size.y / 2, 0};
    for (int k = 0; k < sides; k++) {
        fr_vec a = outline_point(blank, sides, k, 1), b = outline_point(blank, sides, k + 1, 1);
        fr_vec c = hollow > 0 ? outline_point(blank, sides, k + 1, hollow) : middle;
        fr_vec d = hollow > 0 ? outline_point(blank, sides, k, hollow) : middle;
        add_quad(&list, &blank->frame, a, b, fr_add(b, up), fr_add(a, up));
        add_quad(&list, &blank->frame, d, c, b, a);
        add_quad(&list, &blank->frame, fr_add(a, up), fr_add(b, up), fr_add(c, up), fr_add(d, up));
        if (hollow > 0)
            add_quad(&list, &blank->frame, c, d, fr_add(d, up), fr_add(c, up));
    }
    return (fr_facets){list.points.items, list.triangles.items, list.triangles.count};
}

static bool blank_holds(const fr_blank *blank, fr_vec point) {
    if (blank->shape == FR_NO_BLANK)
        return false;
    if (blank->shape == FR_GIVEN_SOLID)
        return fr_solid_locate(blank->given, point) != FR_OUTSIDE;
    fr_vec half = fr_scale(blank->size, 0.5), p = fr_sub(fr_to_local(&blank->frame, point), half);
    if (fabs(p.x) > half.x || fabs(p.y) > half.y || fabs(p.z) > half.z)
        return false;
    if (blank->shape == FR_HEXAGON)
        return fabs(p.x) + fabs(p.y) / sqrt(3) <= half.x;
    double radius = hypot(p.x, p.y);
    return blank->shape == FR_BLOCK ||
           (radius <= half.x && (blank->shape == FR_BAR || 2 * radius >= blank->bore));
}

static void lay_grids(fr_material *m) {
    const fr_frame *f = &m->blank.frame;
    fr_vec axes[] = {f->x, f->y, f->z};
    double size[] = {m->blank.size.x, m->blank.size.y, m->blank.size.z}, first[3];
    int count[3];
    for (int k = 0; k < 3; k++) {
        count[k] = (int)fr_max(1, round(size[k] / m->cell));
        first[k] = (size[k] - (count[k] - 1) * m->cell) / 2 + NUDGE * (1 + 0.37 * k);
    }
    for (int k = 0; k < 3; k++) {
        int u = (k + 1) % 3, v = (k + 2) % 3;
        m->grids[k] = (fr_grid){{f->origin, axes[u], axes[v], axes[k]},
                                first[u],
                                first[v],
                                m->cell,
                                count[u],
                                count[v]};
        if (fr_grid_size(&m->grids[k]) >= fr_grid_size(&m->grids[m->main])) {
            m->main = k;
            m->ray_area = size[u] * size[v] / fr_grid_size(&m->grids[k]);
        }
    }
}

/* Rays that have grown have room to spare, and their copies have none. */
static void fill_grid(fr_material *m, int k, const fr_facets *blank, fr_arena *working) {
    fr_mark mark = fr_arena_mark(working);
    int size = fr_grid_size(&m->grids[k]);
    m->part[k] =
        fr_rays_copy(m->arena, fr_rays_of_facets(working, &m->grids[k], &m->skin->facets), size);
    fr_arena_rewind(working, mark);
    fr_ray *waste = fr_rays_of_facets(working, &m->grids[k], blank);
    for (int i = 0; i < size; i++)
        for (int s = 0; s < m->part[k][i].count; s++) {
            fr_stretch kept = m->part[k][i].items[s];
            fr_ray_take(working, &waste[i], (fr_range){kept.low, kept.high});
        }
    m->waste[k] = fr_rays_copy(m->arena, waste, size);
    fr_arena_rewind(working, mark);
}

static const fr_skin *coarse_skin(fr_arena *arena, fr_solid *part, double cell, int rays) {
    double chord = fr_clamp(CHORD_IN_CELLS * cell, FINEST_CHORD, COARSEST_CHORD);
    fr_mark mark = fr_arena_mark(fr_scratch());
    fr_hollows hollows = fr_hollows_of(fr_scratch(), part, NULL);
    bool *filled = hollows.count ? FR_NEW(fr_scratch(), bool, part->faces.count) : NULL;
    int left = part->faces.count;
    for (fr_index face = 0; face < part->faces.count && filled; face++) {
        int own = hollows.of_face[face];
        filled[face] = own != FR_NONE && hollows.items[own].width < LOST_HOLLOW * cell;
        left -= filled[face];
    }
    fr_fineness fineness = {chord, STEP_ANGLE};
    if (left > CROWDED * rays)
        fineness = (fr_fineness){fr_max(chord, CROWDED_CHORD_IN_CELLS * cell), CROWDED_ANGLE};
    const fr_skin *skin = fr_skin_make(arena, part, fineness, filled, rays / 2);
    fr_arena_rewind(fr_scratch(), mark);
    return skin;
}

fr_material *fr_material_round(fr_arena *arena, const fr_skin *skin, const fr_blank *blank,
                               double cell) {
    fr_material *m = FR_NEW(arena, fr_material, 1);
    *m = (fr_material){arena, *blank, skin, .cell = cell};
    double chord = fr_min(skin->chord, COARSEST_CHORD);
    fr_mark mark = fr_arena_mark(fr_scratch());
    lay_grids(m);
    fr_arena *working = fr_inner_arena(arena);
    fr_facets facets = facets_of(working, blank, chord);
    for (int k = 0; k < 3; k++)
        fill_grid(m, k, &facets, working);
    fr_arena_free(working);
    fr_arena_rewind(fr_scratch(), mark);
    m->covers = FR_NEW(arena, fr_cover, m->skin->witnesses.count);
    for (int i = 0; i < m->skin->witnesses.count; i++) {
        const fr_witness *w = &m->skin->witnesses.items[i];
        m->covers[i] = blank_holds(blank, fr_along(w->point, w->normal, FR_FINISHED)) ? FR_COVERED
                       : blank_holds(blank, fr_along(w->point, w->normal, FR_BARE + chord))
                           ? FR_TRACE
                           : FR_NOTHING;
    }
    return m;
}

fr_material *fr_material_make(fr_arena *arena, fr_solid *part, const fr_blank *blank, int rays) {
    fr_vec size = blank->size;
    double cell = sqrt((size.x * size.y + size.y * size.z + size.z * size.x) / rays);
    fr_fineness fine = {fr_clamp(CHORD_IN_CELLS * cell, FINEST_CHORD, FINE_CHORD), STEP_ANGLE};
    return fr_material_round(arena,
                             rays >= FINE_RAYS ? fr_skin_make(arena, part, fine, NULL, rays / 2)
                                               : coarse_skin(arena, part, cell, rays),
                             blank, cell);
}
