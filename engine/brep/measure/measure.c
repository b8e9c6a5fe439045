/* Lengths, areas, volumes and sweeps. */
#include "brep/measure.h"
#include "base/guard.h"
#include "brep/edge.h"
#include "brep/measure/flat.h"
#include "brep/measure/moments.h"
#include "brep/trim.h"

#include <stdlib.h>

struct fr_measure_cache {
    fr_vec reference;    /* near the solid, so that sums keep their digits far from the origin */
    fr_moments *moments; /* by face; made on first use */
    bool *has_moments;
    double *edge_lengths; /* of curves with no closed form; zero until asked */
    bool has_totals;
    double area, volume;
};

/* Gaps between faces upset a volume least when it is measured from the middle. */
static fr_vec middle_of_vertices(const fr_solid *solid) {
    int count = solid->vertices.count;
    fr_vec sum = {0, 0, 0};
    for (int i = 0; i < count; i++)
        sum = fr_add(sum, fr_vertex_point(solid, i));
    return count ? fr_scale(sum, 1.0 / count) : solid->faces.items[0].surface->frame.origin;
}

static struct fr_measure_cache *cache_of(fr_solid *solid) {
    if (!solid->measures) {
        struct fr_measure_cache *cache = FR_NEW(solid->arena, struct fr_measure_cache, 1);
        cache->reference = middle_of_vertices(solid);
        solid->measures = cache;
    }
    return solid->measures;
}

double fr_edge_length(fr_solid *solid, fr_index edge) {
    const fr_edge *e = &solid->edges.items[edge];
    if (e->curve->kind <= FR_CIRCLE)
        return fr_edge_rough_length(e);
    struct fr_measure_cache *cache = cache_of(solid);
    if (!cache->edge_lengths)
        cache->edge_lengths = FR_NEW(solid->arena, double, solid->edges.count);
    if (cache->edge_lengths[edge] == 0)
        cache->edge_lengths[edge] = fr_curve_length(e->curve, e->span);
    return cache->edge_lengths[edge];
}

static void keep_moments(fr_solid *solid, fr_index face, fr_moments found) {
    struct fr_measure_cache *cache = solid->measures;
    if (!cache->has_moments) {
        cache->moments = fr_alloc_raw(solid->arena, solid->faces.count, sizeof(fr_moments));
        cache->has_moments = FR_NEW(solid->arena, bool, solid->faces.count);
    }
    bool finite = isfinite(found.area + found.flux + fr_dot(found.moment, found.moment));
    cache->moments[face] = finite ? found : (fr_moments){0};
    cache->has_moments[face] = true;
}

void fr_keep_plane_area(fr_solid *solid, fr_index index, fr_flat_area flat) {
    const fr_face *face = &solid->faces.items[index];
    const fr_frame *plane = &face->surface->frame;
    fr_vec reference = cache_of(solid)->reference;
    double height = fr_dot(fr_sub(plane->origin, reference), plane->z);
    keep_moments(solid, index,
                 (fr_moments){flat.area, fr_along(flat.moment, reference, -flat.area),
                              (face->reversed ? -height : height) * flat.area});
}

static const fr_moments *moments_of(fr_solid *solid, fr_index face) {
    struct fr_measure_cache *cache = cache_of(solid);
    if (!cache->has_moments || !cache->has_moments[face]) {
        fr_checkpoint();
        keep_moments(solid, face, fr_face_moments(solid, face, cache->reference));
    }
    return &cache->moments[face];
}

double fr_face_area(fr_solid *solid, fr_index face) { return fabs(moments_of(solid, face)->area); }

double fr_face_volume(fr_solid *solid, fr_index face) { return moments_of(solid, face)->flux / 3; }

fr_vec fr_face_centroid(fr_solid *solid, fr_index face) {
    const fr_moments *moments = moments_of(solid, face);
    if (fabs(moments->area) > solid->tolerance * solid->tolerance)
        return fr_along(solid->measures->reference, moments->moment, 1 / moments->area);
    fr_box box = fr_face_box(solid, face);
    return fr_scale(fr_add(box.low, box.high), 0.5);
}

static const struct fr_measure_cache *totals_of(fr_solid *solid) {
    struct fr_measure_cache *cache = cache_of(solid);
    if (!cache->has_totals) {
        cache->area = cache->volume = 0;
        for (int i = 0; i < solid->faces.count; i++) {
            cache->area += fr_face_area(solid, i);
            cache->volume += fr_face_volume(solid, i);
        }
        cache->has_totals = true;
    }
    return cache;
}

double fr_solid_area(fr_solid *solid) { return totals_of(solid)->area; }

double fr_solid_volume(fr_solid *solid) { return totals_of(solid)->volume; }

/* The angles that a face covers, in another frame on its axis. low is from 0 to 2 pi. */
static fr_range arc_in_frame(fr_solid *solid, fr_index face, const fr_frame *frame) {
    const fr_frame *own = &solid->faces.items[face].surface->frame;
    fr_range u, v;
    fr_face_uv_bounds(solid, face, &u, &v);
    double start = fr_dot(own->z, frame->z) > 0 ? u.low : u.high;
    fr_vec spoke = fr_spoke(own, start);
    if (solid->faces.items[face].surface->kind == FR_REVOLUTION) {
        fr_uv at = {start, (v.low + v.high) / 2};
        spoke = fr_sub(fr_surface_point(solid->faces.items[face].surface, at), frame->origin);
    }
    double low = FR_PI + fr_atan2(fr_dot(spoke, frame->y), fr_dot(spoke, frame->x));
    return (fr_range){low, low + u.high - u.low};
}

static int by_low_end(const void *a, const void *b) {
    double x = ((const fr_range *)a)->low, y = ((const fr_range *)b)->low;
    return (x > y) - (x < y);
}

static double sweep_less(double gaps) { return gaps < 1e-5 ? FR_TAU : FR_TAU - gaps; }

/* How much of the circle the arcs cover together. */
static double arcs_union(fr_range *arcs, int count) {
    qsort(arcs, (size_t)count, sizeof *arcs, by_low_end);
    double reached = -INFINITY, gaps = 0;
    for (int i = 0; i < count; i++)
        reached = fr_max(reached, arcs[i].high - FR_TAU);
    for (int i = 0; i < count; i++) {
        gaps += fr_max(arcs[i].low - reached, 0);
        reached = fr_max(reached, arcs[i].high);
    }
    return sweep_less(gaps);
}

double fr_whole_face_sweep(fr_solid *solid, fr_index whole_face) {
    const fr_whole_face *whole = &solid->whole_faces.items[whole_face];
    if (whole->loops.count == 0 ||
        (whole->surface->kind <= FR_CONE && solid->whole_loops.items[whole->loops.first].winds))
        return FR_TAU;
    if (whole->parts.count == 1) {
        fr_range u, v;
        fr_face_uv_bounds(solid, solid->whole_face_parts.items[whole->parts.first], &u, &v);
        return sweep_less(FR_TAU - (u.high - u.low));
    }
    fr_mark mark = fr_arena_mark(fr_scratch());
    fr_range *arcs = FR_NEW(fr_scratch(), fr_range, whole->parts.count);
    for (int i = 0; i < whole->parts.count; i++)
        arcs[i] = arc_in_frame(solid, solid->whole_face_parts.items[whole->parts.first + i],
                               &whole->surface->frame);
    double sweep = arcs_union(arcs, whole->parts.count);
    fr_arena_rewind(fr_scratch(), mark);
    return sweep;
}
