/* Sweeps a tool of any profile through the material, from any side. */
#include "base/guard.h"
#include "stock/material.h"

/* A tool that goes no deeper than this only grazes. */
static const double GRAZE = 0.05;

fr_range fr_line_in_cone(fr_vec from, fr_vec way, fr_uv low, fr_uv high) {
    fr_range span = {-INFINITY, INFINITY}, none = fr_range_empty();
    if (high.v <= low.v)
        return none;
    if (fabs(way.z) > 1e-12)
        span =
            fr_range_with(fr_range_with(none, (low.v - from.z) / way.z), (high.v - from.z) / way.z);
    else if (from.z < low.v || from.z > high.v)
        return none;
    double slope = (high.u - low.u) / (high.v - low.v), radius = low.u + slope * (from.z - low.v);
    double growth = slope * way.z, a = way.x * way.x + way.y * way.y - growth * growth;
    double b = from.x * way.x + from.y * way.y - radius * growth;
    double c = from.x * from.x + from.y * from.y - radius * radius;
    /* Inside where a t^2 + 2 b t + c <= 0. */
    if (fabs(a) < 1e-14) {
        if (fabs(b) < 1e-9)
            return c <= 0 ? span : none;
        return b > 0 ? (fr_range){span.low, fr_min(span.high, -c / (2 * b))}
                     : (fr_range){fr_max(span.low, -c / (2 * b)), span.high};
    }
    double square = b * b - a * c;
    if (square < 0)
        return a > 0 ? none : span;
    double first = -b / a - sqrt(square) / fabs(a), second = -b / a + sqrt(square) / fabs(a);
    if (a > 0)
        return (fr_range){fr_max(span.low, first), fr_min(span.high, second)};
    return growth > 0 ? (fr_range){fr_max(span.low, second), span.high}
                      : (fr_range){span.low, fr_min(span.high, first)};
}

typedef struct {
    const fr_material *material;
    const fr_frame *frame;
    bool touching; /* only asks whether it meets anything, the part too */
    double volume;
} stamping;

typedef struct {
    const stamping *job;
    fr_vec tip;
    fr_uv low, high;
} cone;

static bool uncover(void *context, int bundle) {
    const cone *c = context;
    const fr_material *m = c->job->material;
    fr_slice own = m->skin->bundles.items[bundle].witnesses;
    fr_uv low = c->low, high = c->high;
    for (int i = own.first; i < own.first + own.count; i++) {
        if (!m->covers[i])
            continue;
        const fr_witness *w = &m->skin->witnesses.items[i];
        fr_vec out = fr_along(w->point, w->normal, FR_BARE + m->skin->chord);
        fr_vec p = fr_sub(fr_to_local(c->job->frame, out), c->tip);
        double radius = low.u + (high.u - low.u) * (p.z - low.v) / (high.v - low.v);
        if (p.z >= low.v && p.z <= high.v && p.x * p.x + p.y * p.y <= radius * radius)
            m->covers[i] = FR_NOTHING;
    }
    return false;
}

static void stamp_cone(stamping *job, fr_vec tip, fr_uv low, fr_uv high) {
    const fr_material *m = job->material;
    if (job->touching) {
        low = (fr_uv){fr_max(0, low.u - GRAZE), low.v + GRAZE};
        high = (fr_uv){fr_max(0, high.u - GRAZE), high.v - GRAZE};
    }
    if (high.v <= low.v)
        return;
    double r = fr_max(low.u, high.u);
    fr_box box = {fr_add(tip, (fr_vec){-r, -r, low.v}), fr_add(tip, (fr_vec){r, r, high.v})};
    for (int k = 0; k < 3; k++) {
        const fr_grid *grid = &m->grids[k];
        fr_patch_of_rays patch = fr_grid_patch(grid, fr_box_between(job->frame, box, &grid->frame));
        fr_vec way = fr_direction_to_local(job->frame, grid->frame.z);
        for (int j = patch.bottom; j <= patch.top; j++)
            for (int i = j * grid->columns + patch.left; i <= j * grid->columns + patch.right;
                 i++) {
                if (!job->touching && !m->waste[k][i].count)
                    continue;
                fr_vec from =
                    fr_to_local(job->frame, fr_to_world(&grid->frame, fr_grid_point(grid, i)));
                fr_range span = fr_line_in_cone(fr_sub(from, tip), way, low, high);
                if (span.low >= span.high)
                    continue;
                if (job->touching)
                    job->volume +=
                        fr_ray_within(&m->waste[k][i], span) + fr_ray_within(&m->part[k][i], span);
                else
                    job->volume += fr_ray_take(m->arena, &m->waste[k][i], span) *
                                   (k == m->main ? m->ray_area : 0);
            }
    }
    if (!job->touching)
        fr_skin_search(m->skin, job->frame, box, FR_BARE + m->skin->chord, uncover,
                       &(cone){job, tip, low, high});
}

/* A move along the axis is exact. Any other is the tool at steps of half a cell. */
static void sweep_move(stamping *job, fr_profile profile, fr_vec from, fr_vec to) {
    double rise = fabs(to.z - from.z);
    bool axial = hypot(to.x - from.x, to.y - from.y) < 1e-6;
    int steps = axial ? 1 : (int)ceil(2 * fr_distance(from, to) / job->material->cell);
    for (int k = 1; k < profile.count; k++) {
        fr_uv low = profile.points[k - 1], high = profile.points[k];
        for (int i = 0; i <= steps && !(axial && i && low.u == high.u); i++)
            stamp_cone(job, fr_along(from, fr_sub(to, from), (double)i / steps), low, high);
        fr_uv widest = low.u > high.u ? low : high;
        if (axial)
            stamp_cone(job, from.z < to.z ? from : to, low.u == high.u ? low : widest,
                       (fr_uv){widest.u, widest.v + rise});
        fr_checkpoint();
    }
}

static double sweep_all(stamping job, const fr_sweep *sweep) {
    for (int i = sweep->count > 1; i < sweep->count && !(job.touching && job.volume > 0); i++)
        sweep_move(&job, sweep->profile, sweep->points[i ? i - 1 : 0], sweep->points[i]);
    return job.volume;
}

double fr_material_cut(fr_material *material, const fr_sweep *sweep, bool trial) {
    if (!trial)
        return sweep_all((stamping){material, &sweep->frame, false, 0}, sweep);
    fr_mark mark = fr_arena_mark(fr_scratch());
    double volume = sweep_all(
        (stamping){fr_material_copy(fr_scratch(), material), &sweep->frame, false, 0}, sweep);
    fr_arena_rewind(fr_scratch(), mark);
    return volume;
}

bool fr_material_touches(const fr_material *material, const fr_sweep *sweep) {
    return sweep_all((stamping){material, &sweep->frame, true, 0}, sweep) > 0;
}
