#include "picture/raster.h"

#include <string.h>

/* Beyond this slope, lines behind a face would show through it. */
static const double STEEPEST = 6;

fr_band fr_band_make(fr_arena *arena, int width, int height, double line_width) {
    size_t count = (size_t)width * (size_t)height;
    fr_band band = {.width = width, .height = height, .line_width = line_width};
    band.fragments = fr_alloc_raw(arena, count, sizeof(fr_fragment));
    band.inks = fr_alloc_raw(arena, count, 1);
    fr_band_clear(&band, 0);
    return band;
}

void fr_band_clear(fr_band *band, int top) {
    size_t count = (size_t)band->width * (size_t)band->height;
    band->top = top;
    for (size_t i = 0; i < count; i++)
        band->fragments[i] = (fr_fragment){-INFINITY, -INFINITY, 0, FR_NONE};
    memset(band->inks, 0, count);
}

/* The samples, between two limits, whose centres lie in a range. */
static fr_slice samples_in(fr_range range, int first, int count) {
    int low = (int)fr_clamp(ceil(range.low - 0.5), first, first + count);
    int high = (int)fr_clamp(ceil(range.high - 0.5), first, first + count);
    return (fr_slice){low, high - low};
}

/* Where a row crosses a side. Both triangles of the side get the same answer. */
static fr_range with_crossing(fr_range range, fr_vec a, fr_vec b, double y) {
    if ((a.y <= y) == (b.y <= y))
        return range;
    fr_vec upper = a.y < b.y ? a : b;
    fr_vec lower = a.y < b.y ? b : a;
    return fr_range_with(range,
                         upper.x + (lower.x - upper.x) * (y - upper.y) / (lower.y - upper.y));
}

/* How a value changes with x and y, from its changes along two sides. */
static fr_uv gradient(fr_vec ab, fr_vec ac, double along_ab, double along_ac) {
    double area = ab.x * ac.y - ab.y * ac.x;
    return (fr_uv){(along_ab * ac.y - along_ac * ab.y) / area,
                   (along_ac * ab.x - along_ab * ac.x) / area};
}

void fr_band_triangle(fr_band *band, const fr_lit_point *a, const fr_lit_point *b,
                      const fr_lit_point *c, fr_index face) {
    const fr_vec at_a = {a->x, a->y, a->z}, at_b = {b->x, b->y, b->z}, at_c = {c->x, c->y, c->z};
    fr_range heights = {fr_min(at_a.y, fr_min(at_b.y, at_c.y)),
                        fr_max(at_a.y, fr_max(at_b.y, at_c.y))};
    if (heights.high < band->top || heights.low > band->top + band->height)
        return;
    fr_vec ab = fr_sub(at_b, at_a);
    fr_vec ac = fr_sub(at_c, at_a);
    if (fabs(ab.x * ac.y - ab.y * ac.x) < 1e-9)
        return;
    fr_uv slope = gradient(ab, ac, ab.z, ac.z);
    fr_uv shading = gradient(ab, ac, b->shade - a->shade, c->shade - a->shade);
    double slack = 1 + (band->line_width / 2 + 0.5) * fr_min(hypot(slope.u, slope.v), STEEPEST);
    fr_slice rows = samples_in(heights, band->top, band->height);
    for (int y = rows.first; y < rows.first + rows.count; y++) {
        fr_range across = with_crossing(fr_range_empty(), at_a, at_b, y + 0.5);
        across = with_crossing(across, at_b, at_c, y + 0.5);
        across = with_crossing(across, at_c, at_a, y + 0.5);
        fr_slice columns = samples_in(across, 0, band->width);
        fr_fragment *row = band->fragments + (size_t)(y - band->top) * (size_t)band->width;
        double down = y + 0.5 - at_a.y;
        for (int x = columns.first; x < columns.first + columns.count; x++) {
            double right = x + 0.5 - at_a.x;
            double depth = at_a.z + slope.u * right + slope.v * down;
            if (depth > row[x].depth)
                row[x] =
                    (fr_fragment){(float)depth, (float)(depth - slack),
                                  (float)(a->shade + shading.u * right + shading.v * down), face};
        }
    }
}

/* The columns in which a thick line may touch a row. */
static fr_range line_across(fr_vec from, fr_vec run, double y, double radius) {
    double first = 0;
    double last = 1;
    if (fabs(run.y) > 1e-9) {
        first = fr_clamp((y - radius - from.y) / run.y, 0, 1);
        last = fr_clamp((y + radius - from.y) / run.y, 0, 1);
    }
    double a = from.x + run.x * first;
    double b = from.x + run.x * last;
    return (fr_range){fr_min(a, b) - radius, fr_max(a, b) + radius};
}

void fr_band_line(fr_band *band, fr_vec from, fr_vec to, double width, unsigned char ink) {
    double radius = width / 2;
    fr_range heights = {fr_min(from.y, to.y) - radius, fr_max(from.y, to.y) + radius};
    fr_slice rows = samples_in(heights, band->top, band->height);
    fr_vec run = fr_sub(to, from);
    double squared = fr_max(run.x * run.x + run.y * run.y, 1e-12);
    for (int y = rows.first; y < rows.first + rows.count; y++) {
        fr_slice columns = samples_in(line_across(from, run, y + 0.5, radius), 0, band->width);
        size_t row = (size_t)(y - band->top) * (size_t)band->width;
        for (int x = columns.first; x < columns.first + columns.count; x++) {
            fr_vec offset = {x + 0.5 - from.x, y + 0.5 - from.y, 0};
            double along = fr_clamp(fr_dot(offset, run) / squared, 0, 1);
            offset = fr_along(offset, run, -along);
            size_t at = row + (size_t)x;
            if (offset.x * offset.x + offset.y * offset.y <= radius * radius &&
                from.z + run.z * along >= band->fragments[at].reach && ink > band->inks[at])
                band->inks[at] = ink;
        }
    }
}
