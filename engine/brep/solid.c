#include "brep/solid.h"
#include "brep/edge.h"

#include <stdio.h>

const char *fr_colour_text(fr_tint colour, char text[FR_COLOUR_TEXT_SIZE]) {
    snprintf(text, FR_COLOUR_TEXT_SIZE, "#%06x", colour & 0xffffff);
    return colour ? text : NULL;
}

const char *fr_convexity_name(fr_convexity convexity) {
    static const char *const names[] = {"unknown", "convex", "concave", "smooth", "mixed"};
    return names[convexity];
}

fr_arena *fr_search_arena(fr_solid *solid) {
    if (!solid->searches)
        solid->searches = fr_inner_arena(solid->arena);
    return solid->searches;
}

void fr_solid_forget_searches(fr_solid *solid) {
    if (!solid->searches)
        return;
    solid->trims = NULL;
    solid->space = NULL;
    fr_arena_free(solid->searches);
}

void fr_solid_forget_caches(fr_solid *solid) {
    solid->trims = NULL;
    solid->measures = NULL;
    solid->extents = NULL;
    solid->space = NULL;
    solid->stock = NULL;
}

fr_slice fr_face_uses(const fr_solid *solid, fr_index face) {
    fr_slice loops = solid->faces.items[face].loops, all = {0, 0};
    for (int i = 0; i < loops.count; i++) {
        fr_slice uses = solid->loops.items[loops.first + i].uses;
        if (i == 0 || uses.first < all.first)
            all.first = uses.first;
        all.count += uses.count;
    }
    return all;
}

static fr_vec point_in_span(const fr_curve *curve, fr_range span, double fraction,
                            fr_vec *tangent) {
    double t = span.low + fraction * (span.high - span.low);
    if (!tangent)
        return fr_curve_point(curve, t);
    fr_vec jet[3];
    fr_curve_derivatives(curve, t, 1, jet);
    fr_vec point = jet[0];
    /* A spline stands still where control points repeat. */
    if (fr_dot(jet[1], jet[1]) < 1e-24)
        fr_curve_derivatives(curve, t + (fraction < 0.5 ? 1e-4 : -1e-4) * (span.high - span.low), 1,
                             jet);
    *tangent = fr_unit(jet[1]);
    return point;
}

fr_vec fr_edge_point(const fr_edge *edge, double fraction, fr_vec *tangent) {
    return point_in_span(edge->curve, edge->span, fraction, tangent);
}

fr_vec fr_face_normal(const fr_solid *solid, fr_index face, fr_vec p) {
    const fr_face *f = &solid->faces.items[face];
    const fr_surface *surface = f->surface;
    if (surface->kind == FR_UNSUPPORTED)
        return (fr_vec){0, 0, 0};
    fr_vec normal =
        surface->kind == FR_SPLINE_SURFACE
            ? fr_surface_normal(surface, fr_surface_invert_within(surface, p, solid->tolerance))
            : fr_surface_normal_near(surface, p);
    return f->reversed ? fr_negate(normal) : normal;
}

/* The part that holds a fraction of a whole edge. Makes the fraction one of that part. */
static fr_use part_at(const fr_solid *solid, fr_slice slice, double *fraction) {
    const fr_use *parts = solid->whole_edge_parts.items + slice.first;
    if (slice.count == 1)
        return parts[0];
    double total = 0;
    for (int i = 0; i < slice.count; i++)
        total += fr_edge_rough_length(&solid->edges.items[parts[i].edge]);
    double left = *fraction * total;
    for (int i = 0;; i++) {
        double length = fr_edge_rough_length(&solid->edges.items[parts[i].edge]);
        if (left <= length || i == slice.count - 1) {
            *fraction = length > 0 ? fr_clamp(left / length, 0, 1) : 0;
            return parts[i];
        }
        left -= length;
    }
}

fr_vec fr_whole_edge_point(const fr_solid *solid, fr_index edge, double fraction, fr_vec *tangent) {
    const fr_whole_edge *whole = &solid->whole_edges.items[edge];
    if (whole->curve->kind <= FR_ELLIPSE)
        return point_in_span(whole->curve, whole->span, fraction, tangent);
    fr_use part = part_at(solid, whole->parts, &fraction);
    fr_vec point = fr_edge_point(&solid->edges.items[part.edge],
                                 part.forward ? fraction : 1 - fraction, tangent);
    if (tangent && !part.forward)
        *tangent = fr_negate(*tangent);
    return point;
}
