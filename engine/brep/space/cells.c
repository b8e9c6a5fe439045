/* Cutting curved faces into cells. Splines are cut only where a search goes, since their control
 * points bound whatever is still whole. */
#include "brep/space/index.h"

#include "base/guard.h"
#include "brep/trim.h"
#include "geom/net.h"

/* A little over 45 degrees, so that a full turn takes eight cells. */
static const double MOST_BEND = 0.8;
/* Halvings within one piece of a spline; only a cusp needs more. */
enum { MAX_DEPTH = 9 };

typedef struct fr_cell {
    fr_range u, v;
    fr_box box;
    struct fr_cell *halves;
    bool is_leaf;
} cell;

typedef struct {
    fr_arena *arena;
    const fr_frame *frame;
    const fr_surface *surface;
    const fr_basis *basis_u, *basis_v;
} cutter;

/* The first and last pieces that a range reaches into. */
typedef struct {
    int first, last;
} piece_run;

static piece_run pieces_in(const fr_basis *basis, fr_range range) {
    if (!basis)
        return (piece_run){0, 0};
    piece_run run = {fr_basis_piece(basis, range.low), fr_basis_piece(basis, range.high)};
    while (run.last > run.first && basis->knots[run.last] >= range.high)
        run.last--;
    return run;
}

static fr_box control_box(const cutter *cut, piece_run u, piece_run v) {
    const fr_spline_surface *spline = cut->surface->spline;
    fr_box box = fr_box_empty();
    for (int i = u.first - spline->u.degree; i <= u.last; i++)
        for (int j = v.first - spline->v.degree; j <= v.last; j++)
            box =
                fr_box_with(box, fr_to_local(cut->frame, spline->points[i * spline->v.count + j]));
    return box;
}

static fr_box net_box(const fr_frame *frame, const fr_net *net) {
    return fr_box_in_frame(frame, fr_net_extent(net, frame->x), fr_net_extent(net, frame->y),
                           fr_net_extent(net, frame->z));
}

static void outline_cell(const cutter *cut, cell *c, int depth);

static void halve(const cutter *cut, cell *c, bool in_u, double at, int depth) {
    cell *halves = FR_NEW(cut->arena, cell, 2);
    halves[0].u = halves[1].u = c->u;
    halves[0].v = halves[1].v = c->v;
    if (in_u)
        halves[0].u.high = halves[1].u.low = at;
    else
        halves[0].v.high = halves[1].v.low = at;
    outline_cell(cut, &halves[0], depth);
    outline_cell(cut, &halves[1], depth);
    c->halves = halves;
    c->box = fr_box_union(halves[0].box, halves[1].box);
}

/* Makes the cell a leaf or gives it halves, and sets its box. */
static void open_cell(const cutter *cut, cell *c, int depth) {
    piece_run u = pieces_in(cut->basis_u, c->u), v = pieces_in(cut->basis_v, c->v);
    fr_checkpoint();
    if (u.last > u.first || v.last > v.first) {
        bool in_u = u.last - u.first >= v.last - v.first;
        piece_run run = in_u ? u : v;
        const fr_basis *basis = in_u ? cut->basis_u : cut->basis_v;
        halve(cut, c, in_u, basis->knots[(run.first + run.last + 1) / 2], 0);
        return;
    }
    /* The parameters of a round surface are its angles, which saves measuring a wide cell. */
    fr_surface_kind kind = cut->surface->kind;
    double turn_u = c->u.high - c->u.low, turn_v = kind > FR_CONE ? c->v.high - c->v.low : 0;
    if (kind != FR_PLANE && kind <= FR_TORUS && depth < MAX_DEPTH &&
        fr_max(turn_u, turn_v) > 1.25 * MOST_BEND) {
        halve(cut, c, turn_u >= turn_v, fr_range_at(turn_u >= turn_v ? c->u : c->v, 0.5),
              depth + 1);
        return;
    }
    fr_net net;
    fr_net_of_surface(cut->surface, c->u, c->v, &net);
    fr_uv bends = fr_net_bends(&net);
    if (depth < MAX_DEPTH && fr_max(bends.u, bends.v) > MOST_BEND) {
        bool in_u = bends.u >= bends.v;
        halve(cut, c, in_u, fr_range_at(in_u ? c->u : c->v, 0.5), depth + 1);
        return;
    }
    c->is_leaf = true;
    c->box = net_box(cut->frame, &net);
}

/* Sets the box of a new cell. */
static void outline_cell(const cutter *cut, cell *c, int depth) {
    if (cut->surface->kind == FR_SPLINE_SURFACE && depth == 0)
        c->box = control_box(cut, pieces_in(cut->basis_u, c->u), pieces_in(cut->basis_v, c->v));
    else
        open_cell(cut, c, depth);
}

/* Cells of a spline keep to its domain, so a face that crosses the seam takes all of it. */
static fr_range range_to_cut(fr_range bounds, const fr_basis *basis, double period) {
    if (!basis)
        return bounds;
    fr_range domain = fr_basis_domain(basis);
    fr_range within = {fr_max(bounds.low, domain.low), fr_min(bounds.high, domain.high)};
    bool crosses = period > 0 && (bounds.low < domain.low || bounds.high > domain.high);
    return crosses || !(within.low < within.high) ? domain : within;
}

static cell *root_of(fr_solid *solid, fr_index face, cutter *cut) {
    fr_space_cache *space = solid->space;
    *cut = (cutter){fr_search_arena(solid), &space->frame, solid->faces.items[face].surface, NULL,
                    NULL};
    fr_surface_bases(cut->surface, &cut->basis_u, &cut->basis_v);
    fr_face_space *known = fr_face_space_of(solid, face);
    if (!known->cell) {
        cell *root = FR_NEW(fr_search_arena(solid), cell, 1);
        fr_face_rough_uv_bounds(solid, face, &root->u, &root->v);
        fr_uv periods = fr_surface_periods(cut->surface);
        root->u = range_to_cut(root->u, cut->basis_u, periods.u);
        root->v = range_to_cut(root->v, cut->basis_v, periods.v);
        outline_cell(cut, root, 0);
        known->cell = root;
    }
    return known->cell;
}

fr_box fr_face_cells_box(fr_solid *solid, fr_index face) {
    cutter cut;
    return root_of(solid, face, &cut)->box;
}

typedef struct {
    cutter cut;
    const fr_probe *probe;
    fr_cell_visitor visit;
    void *context;
} cell_search;

static bool search_cell(const cell_search *search, cell *c) {
    if (!(fr_probe_entry(search->probe, &c->box) < INFINITY))
        return false;
    if (!c->halves && !c->is_leaf) {
        open_cell(&search->cut, c, 0);
        /* Test the tighter box, as every later search will. */
        return search_cell(search, c);
    }
    if (c->is_leaf)
        return search->visit(search->context, c->u, c->v);
    int nearer = fr_probe_entry(search->probe, &c->halves[1].box) <
                 fr_probe_entry(search->probe, &c->halves[0].box);
    return search_cell(search, &c->halves[nearer]) || search_cell(search, &c->halves[!nearer]);
}

bool fr_search_face_cells(fr_solid *solid, fr_index face, const fr_probe *probe,
                          fr_cell_visitor visit, void *context) {
    fr_space_of(solid);
    cell_search search = {.probe = probe, .visit = visit, .context = context};
    cell *root = root_of(solid, face, &search.cut);
    return search_cell(&search, root);
}
