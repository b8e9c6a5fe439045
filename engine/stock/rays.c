#include "stock/rays.h"
#include "base/guard.h"

#include <string.h>

/* Less than this is the rounding of a float, and no material. */
static const double THINNEST = 2e-3;

static int first_at(double at, int count) { return (int)fr_clamp(ceil(at), 0, count); }
static int last_at(double at, int count) { return (int)fr_clamp(floor(at), -1, count - 1); }

fr_patch_of_rays fr_grid_patch(const fr_grid *grid, fr_box box) {
    return (fr_patch_of_rays){first_at((box.low.x - grid->x) / grid->cell, grid->columns),
                              last_at((box.high.x - grid->x) / grid->cell, grid->columns),
                              first_at((box.low.y - grid->y) / grid->cell, grid->rows),
                              last_at((box.high.y - grid->y) / grid->cell, grid->rows)};
}

double fr_ray_within(const fr_ray *ray, fr_range range) {
    double length = 0;
    for (int i = 0; i < ray->count; i++)
        length += fr_max(0, fr_min(ray->items[i].high, range.high) -
                                fr_max(ray->items[i].low, range.low));
    return length;
}

static void move_items(fr_arena *arena, fr_ray *ray, int capacity) {
    const fr_stretch *old = ray->items;
    ray->capacity = capacity;
    ray->items = fr_alloc_raw(arena, (size_t)capacity, sizeof *old);
    for (int i = 0; i < ray->count; i++)
        ray->items[i] = old[i];
}

static void insert(fr_arena *arena, fr_ray *ray, int place, fr_stretch stretch) {
    if (ray->count == ray->capacity)
        move_items(arena, ray, 2 * ray->capacity + 2);
    for (int i = ray->count++; i > place; i--)
        ray->items[i] = ray->items[i - 1];
    ray->items[place] = stretch;
}

double fr_ray_take(fr_arena *arena, fr_ray *ray, fr_range range) {
    double taken = 0;
    for (int i = ray->count - 1; i >= 0 && ray->items[i].high > range.low; i--) {
        fr_stretch was = ray->items[i];
        if (was.low >= range.high)
            continue;
        if (!ray->capacity)
            move_items(arena, ray, ray->count);
        taken += fr_min(was.high, range.high) - fr_max(was.low, range.low);
        bool below = range.low - was.low > THINNEST, above = was.high - range.high > THINNEST;
        if (below)
            ray->items[i].high = (float)range.low;
        if (below && above)
            insert(arena, ray, i + 1, (fr_stretch){(float)range.high, was.high});
        else if (above)
            ray->items[i].low = (float)range.high;
        else if (!below)
            memmove(&ray->items[i], &ray->items[i + 1], (size_t)(--ray->count - i) * sizeof was);
    }
    return taken;
}

void fr_ray_append(fr_arena *arena, fr_ray *ray, fr_range range) {
    if (ray->count && range.low - ray->items[ray->count - 1].high < THINNEST)
        ray->items[ray->count - 1].high = (float)range.high;
    else if (range.high - range.low > THINNEST)
        insert(arena, ray, ray->count, (fr_stretch){(float)range.low, (float)range.high});
}

static bool are_alike(const fr_ray *a, const fr_ray *b) {
    bool alike = a->count == b->count;
    for (int k = 0; alike && k < a->count; k++)
        alike = a->items[k].low == b->items[k].low && a->items[k].high == b->items[k].high;
    return alike;
}

fr_ray *fr_rays_copy(fr_arena *arena, const fr_ray *rays, int count) {
    fr_ray *copy = fr_alloc_raw(arena, (size_t)count, sizeof *copy);
    for (int i = 0; i < count; i++) {
        if (i > 0 && are_alike(&rays[i], &rays[i - 1])) {
            copy[i - 1].capacity = 0;
            copy[i] = copy[i - 1];
            continue;
        }
        copy[i] = rays[i];
        move_items(arena, &copy[i], rays[i].count);
    }
    return copy;
}

typedef void (*crossing_visitor)(void *context, int ray, double z, bool leaves);

/* A ray on a side that two facets share crosses just one of them, for both work it out alike. */
FR_ALWAYS_INLINE void cross_facet(const fr_grid *grid, fr_facet facet, crossing_visitor visit,
                                  void *context) {
    const fr_vec *p = facet.corners;
    fr_box box = fr_box_with(fr_box_with((fr_box){p[0], p[0]}, p[1]), p[2]);
    fr_vec normal = fr_cross(fr_sub(p[1], p[0]), fr_sub(p[2], p[0]));
    if (normal.z == 0)
        return;
    int top = last_at((box.high.y - grid->y) / grid->cell, grid->rows);
    for (int j = first_at((box.low.y - grid->y) / grid->cell, grid->rows); j <= top; j++) {
        double y = grid->y + j * grid->cell;
        fr_range span = fr_range_empty();
        for (int k = 0; k < 3; k++) {
            bool rises = p[k].y < p[(k + 1) % 3].y;
            fr_vec a = p[rises ? k : (k + 1) % 3], b = p[rises ? (k + 1) % 3 : k];
            if (a.y <= y && y < b.y)
                span = fr_range_with(span, a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y));
        }
        int end = first_at((span.high - grid->x) / grid->cell, grid->columns);
        for (int i = first_at((span.low - grid->x) / grid->cell, grid->columns); i < end; i++) {
            double x = grid->x + i * grid->cell;
            double z = p[0].z - (normal.x * (x - p[0].x) + normal.y * (y - p[0].y)) / normal.z;
            visit(context, j * grid->columns + i, fr_clamp(z, box.low.z, box.high.z), normal.z > 0);
        }
    }
}

typedef struct {
    float z;
    int next; /* the next higher on its ray, counted from 1 */
    bool leaves;
} crossing;

typedef struct {
    int *lowest;
    FR_ARRAY(crossing) all;
} crossings;

static void note_crossing(void *context, int ray, double z, bool leaves) {
    crossings *found = context;
    FR_PUSH(fr_scratch(), found->all, (crossing){(float)z, 0, leaves});
    int *link = &found->lowest[ray];
    while (*link && found->all.items[*link - 1].z < z)
        link = &found->all.items[*link - 1].next;
    found->all.items[found->all.count - 1].next = *link;
    *link = found->all.count;
}

fr_ray *fr_rays_of_facets(fr_arena *arena, const fr_grid *grid, const fr_facets *facets) {
    fr_ray *rays = FR_NEW(arena, fr_ray, fr_grid_size(grid));
    fr_mark mark = fr_arena_mark(fr_scratch());
    crossings found = {.lowest = FR_NEW(fr_scratch(), int, fr_grid_size(grid))};
    for (int i = 0; i < facets->count; i++)
        cross_facet(grid, fr_facet_in(&grid->frame, facets, i), note_crossing, &found);
    fr_checkpoint();
    for (int i = 0; i < fr_grid_size(grid) && found.all.count; i++) {
        int depth = 0;
        double entered = 0;
        for (int k = found.lowest[i]; k; k = found.all.items[k - 1].next) {
            crossing at = found.all.items[k - 1];
            depth += at.leaves ? -1 : 1;
            if (depth == 1 && !at.leaves)
                entered = at.z;
            else if (depth == 0 && at.leaves)
                fr_ray_append(arena, &rays[i], (fr_range){entered, at.z});
        }
    }
    fr_arena_rewind(fr_scratch(), mark);
    return rays;
}

static void note_top(void *context, int ray, double z, bool leaves) {
    float *tops = context;
    if (leaves && z > tops[ray])
        tops[ray] = (float)z;
}

float *fr_tops_of_facets(fr_arena *arena, const fr_grid *grid, const fr_facets *facets) {
    float *tops = FR_NEW(arena, float, fr_grid_size(grid));
    for (int i = 0; i < fr_grid_size(grid); i++)
        tops[i] = -INFINITY;
    for (int i = 0; i < facets->count; i++)
        cross_facet(grid, fr_facet_in(&grid->frame, facets, i), note_top, tops);
    return tops;
}

fr_box fr_box_between(const fr_frame *from, fr_box box, const fr_frame *to) {
    fr_box boxed = fr_box_empty();
    for (int i = 0; i < 8; i++) {
        fr_vec corner = {i & 1 ? box.high.x : box.low.x, i & 2 ? box.high.y : box.low.y,
                         i & 4 ? box.high.z : box.low.z};
        boxed = fr_box_with(boxed, fr_to_local(to, fr_to_world(from, corner)));
    }
    return boxed;
}

int fr_clip_polygon(fr_vec *corners, int count, fr_vec normal, double limit) {
    fr_vec kept[FR_MOST_CLIPPED];
    int kept_count = 0;
    for (int i = 0; i < count && kept_count < FR_MOST_CLIPPED - 1; i++) {
        fr_vec a = corners[i], b = corners[(i + 1) % count];
        bool a_in = fr_dot(a, normal) <= limit, b_in = fr_dot(b, normal) <= limit;
        if (a_in)
            kept[kept_count++] = a;
        if (a_in == b_in)
            continue;
        /* From the inner end, so that a neighbour across this side finds the very same point. */
        fr_vec in = a_in ? a : b, way = fr_sub(a_in ? b : a, in);
        kept[kept_count++] = fr_along(in, way, (limit - fr_dot(in, normal)) / fr_dot(way, normal));
    }
    memcpy(corners, kept, (size_t)kept_count * sizeof *kept);
    return kept_count;
}
