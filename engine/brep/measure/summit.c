#include "brep/measure/summit.h"
#include "base/guard.h"
#include "brep/trim/grid.h"
#include "brep/trim/region.h"

enum { MOST_STRETCHES = 200, MOST_SAMPLES = 4000, MOST_STEPS = 30, TILE = 6 };

/* In cells, from a sample that is higher than those round it. */
enum { FURTHEST_SUMMIT = 4 };

/* An even grid over the bounds of a region. */
struct fr_face_samples {
    int columns, rows;
    fr_uv first, step;
    fr_vec *points; /* points[column * rows + row] */
    double sag;     /* the surface is about this close to the grid's facets */
    fr_box *tiles;  /* round each square of TILE by TILE points, in the same order */
};

typedef struct {
    fr_solid *solid;
    fr_region *region;
    fr_vec up;
    double height; /* the greatest so far */
} ascent;

static void take_if_covered(ascent *a, fr_uv at, double height) {
    if (height > a->height && fr_region_covers(a->solid, a->region, at))
        a->height = height;
}

/* A sphere or torus has one summit, or one ring of them, where its normal is the direction. */
static void reach_round_summit(ascent *a) {
    const fr_surface *surface = &a->region->chart.surface;
    fr_vec up = fr_direction_to_local(&surface->frame, a->up);
    double across = sqrt(up.x * up.x + up.y * up.y);
    double height =
        fr_dot(surface->frame.origin, a->up) +
        (surface->kind == FR_SPHERE ? surface->radius : surface->radius * across + surface->minor);
    fr_range v = a->region->chart.v;
    if (height <= a->height)
        return;
    fr_uv at = {fr_atan2(up.y, up.x), fr_atan2(up.z, across)};
    if (at.v >= v.low && at.v <= v.high)
        take_if_covered(a, at, height);
}

/* Closures stand for poles, or for ends of the domain that no edge marks. */
static fr_range with_closures(const fr_region *region, fr_vec direction, fr_range extent) {
    for (int i = region->count - 1; i >= 0 && region->pieces[i].closure; i--) {
        const fr_piece *piece = &region->pieces[i];
        fr_vec point = fr_surface_point(&region->chart.surface, piece->from);
        if (region->chart.period.u == 0 || region->chart.period.v == 0)
            extent = fr_range_with(extent, fr_dot(point, direction));
    }
    return extent;
}

static double second_difference(const fr_vec *middle, int stride) {
    return fr_length(fr_along(fr_add(middle[-stride], middle[stride]), *middle, -2));
}

static double grid_sag(const fr_face_samples *grid) {
    double across = 0, up = 0;
    for (int i = 0; i < grid->columns; i++) {
        for (int k = 0; k < grid->rows; k++) {
            const fr_vec *point = &grid->points[i * grid->rows + k];
            if (i > 0 && i < grid->columns - 1)
                across = fr_max(across, second_difference(point, grid->rows));
            if (k > 0 && k < grid->rows - 1)
                up = fr_max(up, second_difference(point, 1));
        }
    }
    /* An eighth on a parabola. */
    return (across + up) / 2;
}

static fr_uv sample_at(const fr_face_samples *grid, int column, int row) {
    return (fr_uv){grid->first.u + column * grid->step.u, grid->first.v + row * grid->step.v};
}

static int tiles_across(int points) { return (points + TILE - 1) / TILE; }

static fr_face_samples *take_samples(fr_arena *arena, const fr_region *region) {
    const fr_chart *chart = &region->chart;
    fr_rect bounds = fr_region_rough_bounds(region);
    fr_range u = bounds.u, v = bounds.v;
    int columns = 4 + 2 * fr_grid_stretches(chart, true, u, MOST_STRETCHES);
    int rows = 4 + 2 * fr_grid_stretches(chart, false, v, MOST_STRETCHES);
    while (columns * rows > MOST_SAMPLES) {
        columns -= columns / 8;
        rows -= rows / 8;
    }
    fr_face_samples *grid = FR_NEW(arena, fr_face_samples, 1);
    *grid = (fr_face_samples){columns,
                              rows,
                              {u.low, v.low},
                              {(u.high - u.low) / (columns - 1), (v.high - v.low) / (rows - 1)},
                              FR_NEW(arena, fr_vec, columns * rows),
                              0,
                              FR_NEW(arena, fr_box, tiles_across(columns) * tiles_across(rows))};
    for (int i = 0; i < columns; i++)
        for (int k = 0; k < rows; k++) {
            fr_vec p = fr_surface_point(&chart->surface, sample_at(grid, i, k));
            fr_box *tile = &grid->tiles[i / TILE * tiles_across(rows) + k / TILE];
            *tile = fr_box_with(i % TILE || k % TILE ? *tile : fr_box_empty(), p);
            grid->points[i * rows + k] = p;
        }
    grid->sag = grid_sag(grid);
    return grid;
}

static fr_uv kept_in_domain(const fr_chart *chart, fr_uv at) {
    return (fr_uv){chart->period.u > 0 ? at.u : fr_clamp(at.u, chart->u.low, chart->u.high),
                   chart->period.v > 0 ? at.v : fr_clamp(at.v, chart->v.low, chart->v.high)};
}

/* How much of a slope can be climbed without leaving the domain. */
static double open_slope(double slope, double at, fr_range domain, double period) {
    return period == 0 && (slope > 0 ? at >= domain.high : at <= domain.low) ? 0 : fabs(slope);
}

/* Newton's step in cells, damped so that it goes uphill and no further than about one cell. */
static fr_uv uphill_step(const ascent *a, fr_uv cell, const fr_second_jet *jet, fr_uv slope) {
    double uu = -fr_dot(jet->duu, a->up) * cell.u * cell.u,
           vv = -fr_dot(jet->dvv, a->up) * cell.v * cell.v;
    double uv = -fr_dot(jet->duv, a->up) * cell.u * cell.v;
    double least = (uu + vv) / 2 - fr_xy_length((fr_uv){(uu - vv) / 2, uv});
    double damping = fr_max(0, fr_xy_length(slope) - least);
    uu += damping;
    vv += damping;
    double determinant = uu * vv - uv * uv;
    if (!(determinant > 0))
        return (fr_uv){0, 0};
    return (fr_uv){(slope.u * vv - slope.v * uv) / determinant,
                   (slope.v * uu - slope.u * uv) / determinant};
}

static void climb(ascent *a, fr_uv cell, fr_uv at, double height) {
    const fr_chart *chart = &a->region->chart;
    double gain = INFINITY;
    for (int i = 0; i < MOST_STEPS && gain > 1e-3 * chart->tolerance; i++) {
        fr_second_jet jet = fr_surface_second_derivatives(&chart->surface, at);
        fr_uv slope = {fr_dot(jet.du, a->up) * cell.u, fr_dot(jet.dv, a->up) * cell.v};
        double steepness = open_slope(slope.u, at.u, chart->u, chart->period.u) +
                           open_slope(slope.v, at.v, chart->v, chart->period.v);
        /* The first step leaves any hollow or saddle. From there the hill only flattens. */
        if (i > 0 && height + FURTHEST_SUMMIT * steepness < a->height)
            return;
        fr_uv step = uphill_step(a, cell, &jet, slope);
        gain = 0;
        for (int halving = 0; halving < 5 && gain == 0; halving++) {
            fr_uv next = kept_in_domain(chart, (fr_uv){at.u + step.u * cell.u / (1 << halving),
                                                       at.v + step.v * cell.v / (1 << halving)});
            gain = fr_max(fr_dot(fr_surface_point(&chart->surface, next), a->up) - height, 0);
            if (gain > 0)
                at = next;
        }
        height += gain;
    }
    take_if_covered(a, at, height);
}

static bool is_peak(const fr_face_samples *grid, fr_vec up, int column, int row, double height) {
    for (int i = column - (column > 0); i <= column + 1 && i < grid->columns; i++)
        for (int k = row - (row > 0); k <= row + 1 && k < grid->rows; k++)
            if (fr_dot(grid->points[i * grid->rows + k], up) > height)
                return false;
    return true;
}

static void climb_from_peaks(ascent *a, const fr_face_samples *grid, int column, int row) {
    for (int i = column; i < column + TILE && i < grid->columns; i++)
        for (int k = row; k < row + TILE && k < grid->rows; k++) {
            double height = fr_dot(grid->points[i * grid->rows + k], a->up);
            if (height + grid->sag <= a->height ||
                !is_peak(grid, a->up, i, k, height + 1e-3 * a->solid->tolerance))
                continue;
            fr_checkpoint();
            climb(a, grid->step, sample_at(grid, i, k), height);
        }
}

static void reach_freeform_summits(ascent *a, const fr_face_samples *grid) {
    const fr_box *tile = grid->tiles;
    for (int i = 0; i < grid->columns; i += TILE)
        for (int k = 0; k < grid->rows; k += TILE)
            if (fr_box_top(tile++, a->up) + grid->sag > a->height)
                climb_from_peaks(a, grid, i, k);
}

static bool net_is_within(const fr_spline_surface *spline, fr_vec direction, fr_range extent,
                          double tolerance) {
    for (int i = 0; i < spline->u.count * spline->v.count; i++) {
        double height = fr_dot(spline->points[i], direction);
        if (height < extent.low - tolerance || height > extent.high + tolerance)
            return false;
    }
    return true;
}

/* Whether all of a sphere or torus is, so that its edges need not be traced. */
static bool round_is_within(const fr_surface *surface, fr_vec direction, fr_range extent) {
    double middle = fr_dot(surface->frame.origin, direction), reach = surface->radius;
    if (surface->kind == FR_TORUS)
        reach = fabs(reach) * fr_length(fr_across(direction, surface->frame.z)) + surface->minor;
    return middle - reach >= extent.low && middle + reach <= extent.high;
}

fr_range fr_extent_with_summits(fr_solid *solid, fr_index face, fr_vec direction, fr_range extent,
                                fr_face_samples **samples) {
    const fr_face *f = &solid->faces.items[face];
    fr_surface_kind kind = f->surface->kind;
    const fr_loop *loop = f->loops.count ? &solid->loops.items[f->loops.first] : NULL;
    /* Along a straight line, the furthest point is at one end. */
    if (fr_surface_is_ruled(f->surface) && loop && loop->outer && !loop->winds)
        return extent;
    if (kind == FR_SPLINE_SURFACE &&
        net_is_within(f->surface->spline, direction, extent, solid->tolerance / 10))
        return extent;
    if ((kind == FR_SPHERE || kind == FR_TORUS) && round_is_within(f->surface, direction, extent))
        return extent;
    fr_region *region = fr_face_region(solid, face);
    extent = with_closures(region, direction, extent);
    if (region->count == 0 || fr_surface_is_ruled(f->surface))
        return extent;
    if (kind > FR_TORUS && !*samples)
        *samples = take_samples(solid->arena, region);
    ascent ways[2] = {{solid, region, fr_negate(direction), -extent.low},
                      {solid, region, direction, extent.high}};
    for (int i = 0; i < 2; i++) {
        if (kind > FR_TORUS)
            reach_freeform_summits(&ways[i], *samples);
        else
            reach_round_summit(&ways[i]);
    }
    return (fr_range){-ways[0].height, ways[1].height};
}
