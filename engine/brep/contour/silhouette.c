/* Where a spinning solid grazes the air. A point bounds what the solid sweeps only if it travels
 * along the surface there, and its circle curves off into air on both sides. */
#include "base/guard.h"
#include "brep/contour/half_plane.h"
#include "brep/edge.h"
#include "brep/trim.h"

enum { MOST_CELLS = 16, STEPS = 8, ROOT_ROUNDS = 40 };

/* A normal that leans less than this into its travel does not lean. */
static const double no_lean = 1e-5;

typedef struct {
    const fr_spin *spin;
    const fr_edge *edge;
} edge_path;

typedef struct {
    fr_vec point, normals[2];
    double leans[2];
} edge_sides;

static edge_sides sides_at(const edge_path *path, double t) {
    edge_sides sides = {.point = fr_curve_point(path->edge->curve, t)};
    fr_vec travel = fr_spin_travel(path->spin, sides.point);
    for (int i = 0; i < 2; i++) {
        sides.normals[i] = fr_face_normal(path->spin->solid, path->edge->faces[i], sides.point);
        sides.leans[i] = fr_dot(sides.normals[i], travel);
    }
    return sides;
}

/* One face leads and the other trails. */
static bool edge_grazes(const void *context, double t) {
    edge_sides sides = sides_at(context, t);
    return fr_min(sides.leans[0], sides.leans[1]) <= no_lean &&
           fr_max(sides.leans[0], sides.leans[1]) >= -no_lean;
}

/* The normal is the blend of the two that does not lean. */
static fr_path_point edge_point(const void *context, double t) {
    edge_sides sides = sides_at(context, t);
    fr_vec first = fr_scale(sides.normals[0], fabs(sides.leans[1]) + no_lean);
    return (fr_path_point){sides.point,
                           fr_along(first, sides.normals[1], fabs(sides.leans[0]) + no_lean)};
}

/* An edge of a revolved face lies in that face's section. */
static bool may_graze(const fr_solid *solid, const fr_edge *edge, const bool *revolved) {
    fr_convexity convexity = edge->dihedral.convexity;
    return edge->whole != FR_NONE && convexity != FR_CONCAVE && convexity != FR_UNKNOWN &&
           !fr_edge_is_point(edge) && !revolved[solid->faces.items[edge->faces[0]].whole] &&
           !revolved[solid->faces.items[edge->faces[1]].whole];
}

static void add_edge(fr_path path, const fr_edge *edge) {
    edge_path context = {path.spin, edge};
    path.face = path.spin->solid->faces.items[edge->faces[0]].whole;
    path.at = edge_point;
    path.counts = edge_grazes;
    path.context = &context;
    /* A face's own silhouette may cross a smooth edge; only one that runs along it is missed. */
    if (edge->dihedral.convexity == FR_SMOOTH &&
        !(edge_grazes(&context, fr_range_at(edge->span, 0.3)) &&
          edge_grazes(&context, fr_range_at(edge->span, 0.6))))
        return;
    fr_breaks breaks = fr_edge_breaks(path.spin->solid, edge);
    for (int i = 0; i < breaks.steps; i++)
        fr_add_path(&path, fr_break_step(&breaks, i), STEPS / 2);
}

/* A face's silhouette within one cell of a grid over its parameters. */
typedef struct {
    const fr_spin *spin;
    fr_index index;
    const fr_face *face;
    fr_uv from, to;
    fr_range u, v; /* of the cell */
} face_path;

/* How fast the surface moves along its normal. On a plane this is linear. */
static double advance_at(const face_path *path, fr_uv at) {
    const fr_surface *surface = path->face->surface;
    fr_vec arm = fr_sub(fr_surface_point(surface, at), path->spin->origin);
    return fr_dot(fr_surface_normal(surface, at), fr_cross(path->spin->axis, arm));
}

/* Where the advance is zero between two places, by the Illinois method. False if it is the same
 * way at both. */
static bool find_root(const face_path *path, fr_uv a, fr_uv b, fr_uv *out) {
    double at_a = advance_at(path, a), at_b = advance_at(path, b);
    if ((at_a > 0) == (at_b > 0))
        return false;
    for (int i = 0; i < ROOT_ROUNDS && fabs(at_b) > 1e-10 * path->spin->solid->size; i++) {
        fr_uv next = fr_xy_along(b, fr_xy_sub(a, b), at_b / (at_b - at_a));
        double at_next = advance_at(path, next);
        if ((at_next > 0) == (at_b > 0)) {
            at_a /= 2;
        } else {
            a = b;
            at_a = at_b;
        }
        b = next;
        at_b = at_next;
    }
    *out = b;
    return true;
}

/* Goes along the chord, then across the cell to the silhouette. */
static fr_uv face_place(const face_path *path, double t) {
    fr_uv run = fr_xy_sub(path->to, path->from), at = fr_xy_along(path->from, run, t);
    if (t <= 0 || t >= 1 || path->face->surface->kind == FR_PLANE)
        return at;
    /* Where two branches cross, a search would wander off along the other. */
    if (fabs(advance_at(path, at)) < no_lean * path->spin->solid->size / 10)
        return at;
    if (fabs(run.u) * (path->v.high - path->v.low) > fabs(run.v) * (path->u.high - path->u.low))
        find_root(path, (fr_uv){at.u, path->v.low}, (fr_uv){at.u, path->v.high}, &at);
    else
        find_root(path, (fr_uv){path->u.low, at.v}, (fr_uv){path->u.high, at.v}, &at);
    return at;
}

static fr_path_point face_point(const void *context, double t) {
    const face_path *path = context;
    fr_uv at = face_place(path, t);
    return (fr_path_point){fr_surface_point(path->face->surface, at),
                           fr_outward_normal(path->face, at)};
}

/* The surface falls away faster than the point's circle does. */
static bool face_grazes(const void *context, double t) {
    const face_path *path = context;
    const fr_face *face = path->face;
    fr_uv at = face_place(path, t);
    fr_vec point = fr_surface_point(face->surface, at), radial = fr_spin_radial(path->spin, point);
    double curvature = fr_surface_curvature(face->surface, at, fr_spin_travel(path->spin, point));
    return (face->reversed ? -curvature : curvature) * fr_dot(radial, radial) >
               fr_dot(fr_outward_normal(face, at), radial) &&
           fr_face_covers(path->spin->solid, path->index, at);
}

static void add_cell(const fr_path *path, face_path *cell) {
    const fr_uv corners[4] = {{cell->u.low, cell->v.low},
                              {cell->u.high, cell->v.low},
                              {cell->u.high, cell->v.high},
                              {cell->u.low, cell->v.high}};
    fr_uv roots[4];
    int count = 0;
    for (int i = 0; i < 4; i++)
        count += find_root(cell, corners[i], corners[(i + 1) % 4], &roots[count]);
    /* Symmetry makes two branches cross far more often than chance makes them just miss. */
    int apart = count / 2;
    for (int i = 0; i < apart; i++) {
        cell->from = roots[i];
        cell->to = roots[i + apart];
        fr_add_path(path, (fr_range){0, 1},
                    cell->face->surface->kind == FR_PLANE ? 4 * STEPS : STEPS);
    }
}

/* A little wider, and lopsided, so that the grid's lines keep off edges and planes of symmetry. */
static fr_range widened(fr_range range, fr_range domain, double period) {
    double width = range.high - range.low;
    fr_range wider = {range.low - 0.0013 * width, range.high + 0.0029 * width};
    return period > 0 ? wider
                      : (fr_range){fr_max(wider.low, domain.low), fr_min(wider.high, domain.high)};
}

/* Uneven too, for a range that ends with its surface cannot be widened. */
static double grid_line(fr_range range, int line, int cells) {
    double share = (double)line / cells;
    return fr_range_at(range, share + 0.0071 * share * (1 - share));
}

static fr_range cell_of(fr_range range, int cell, int cells) {
    return (fr_range){grid_line(range, cell, cells), grid_line(range, cell + 1, cells)};
}

static void add_face(fr_path path, fr_index index) {
    const fr_face *face = &path.spin->solid->faces.items[index];
    face_path cell = {.spin = path.spin, .index = index, .face = face};
    path.face = face->whole;
    path.at = face_point;
    path.counts = face_grazes;
    path.context = &cell;

    fr_range u, v, u_domain, v_domain;
    fr_face_uv_bounds(path.spin->solid, index, &u, &v);
    fr_surface_domain(face->surface, &u_domain, &v_domain);
    fr_uv periods = fr_surface_periods(face->surface);
    u = widened(u, u_domain, periods.u);
    v = widened(v, v_domain, periods.v);
    fr_surface_kind kind = face->surface->kind;
    bool is_ruled = kind == FR_CYLINDER || kind == FR_CONE || kind == FR_EXTRUSION;
    int columns = kind == FR_PLANE ? 1 : MOST_CELLS, rows = is_ruled ? 1 : columns;

    bool advances[MOST_CELLS + 1][MOST_CELLS + 1];
    for (int i = 0; i <= columns; i++)
        for (int k = 0; k <= rows; k++) {
            fr_uv at = {cell_of(u, i, columns).low, cell_of(v, k, rows).low};
            advances[i][k] = advance_at(&cell, at) > 0;
            if (i == 0 || k == 0)
                continue;
            int count =
                advances[i][k] + advances[i - 1][k] + advances[i][k - 1] + advances[i - 1][k - 1];
            cell.u = cell_of(u, i - 1, columns);
            cell.v = cell_of(v, k - 1, rows);
            if (count % 4 != 0)
                add_cell(&path, &cell);
        }
}

void fr_add_silhouettes(const fr_spin *spin, const bool *revolved, fr_arena *arena,
                        fr_spun_pieces *out) {
    const fr_solid *solid = spin->solid;
    fr_path path = {.spin = spin, .arena = arena, .out = out};
    for (fr_index i = 0; i < solid->edges.count; i++) {
        fr_checkpoint();
        if (may_graze(solid, &solid->edges.items[i], revolved))
            add_edge(path, &solid->edges.items[i]);
    }
    for (fr_index i = 0; i < solid->faces.count; i++) {
        fr_checkpoint();
        const fr_face *face = &solid->faces.items[i];
        if (!revolved[face->whole] && face->surface->kind != FR_UNSUPPORTED)
            add_face(path, i);
    }
}
