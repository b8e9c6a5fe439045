#include "geom/tree.h"

#include "base/guard.h"

/* Below MAX_SKEWED_DEPTH, items are split into equal halves, which bounds the depth. */
enum { LANES = 4, MAX_SKEWED_DEPTH = 40, MAX_DEPTH = MAX_SKEWED_DEPTH + 32 };

/* A number for each child of a node, and the outcome of comparing two such. */
typedef float lanes __attribute__((vector_size(LANES * sizeof(float))));
typedef int verdicts __attribute__((vector_size(LANES * sizeof(int))));

/* Its children's boxes are tested all at once. One that is missing has no numbers. */
typedef struct fr_tree_node {
    lanes low[3], high[3];
    int children[LANES]; /* a node, or the complement of an item */
} node;

/* Single precision, with enough to spare for the rounding of a few more steps. */
static float just_below(double x) { return (float)(x - 5e-7 * fabs(x)); }
static float just_above(double x) { return (float)(x + 5e-7 * fabs(x)); }

static void set_lane(lanes low[3], lanes high[3], int lane, const fr_box *box) {
    low[0][lane] = just_below(box->low.x);
    low[1][lane] = just_below(box->low.y);
    low[2][lane] = just_below(box->low.z);
    high[0][lane] = just_above(box->high.x);
    high[1][lane] = just_above(box->high.y);
    high[2][lane] = just_above(box->high.z);
}

/* ---- Probes */

static fr_box grown_evenly(fr_box box, double by) {
    return fr_box_grown(box, (fr_vec){by, by, by});
}

fr_probe fr_probe_growing(fr_box box, double margin, double reach) {
    box = grown_evenly(box, margin);
    return (fr_probe){.start = box, .bounds = grown_evenly(box, reach), .reach = {0, reach}};
}

/* Stretches a range over the reach of a sweep, and returns the inverse of its speed. Most sweeps
 * run along an axis, and what is left of their other components is only rounding. */
static double sweep_range(double *low, double *high, double speed, fr_range reach) {
    if (!(fabs(speed) > 1e-13))
        return 0;
    *low += speed * (speed > 0 ? reach.low : reach.high);
    *high += speed * (speed > 0 ? reach.high : reach.low);
    return 1 / speed;
}

fr_probe fr_probe_sweeping(fr_box box, double margin, fr_vec direction, fr_range reach) {
    fr_box start = grown_evenly(box, margin), bounds = start;
    fr_vec inverse = {sweep_range(&bounds.low.x, &bounds.high.x, direction.x, reach),
                      sweep_range(&bounds.low.y, &bounds.high.y, direction.y, reach),
                      sweep_range(&bounds.low.z, &bounds.high.z, direction.z, reach)};
    return (fr_probe){start, bounds, true, inverse, reach};
}

static void cut_range(double *low, double *high, double up, double level) {
    if (up > 0)
        *low = fr_max(*low, level);
    else
        *high = fr_min(*high, -level);
}

void fr_probe_skip_below(fr_probe *probe, fr_vec up, double level) {
    fr_box *bounds = &probe->bounds;
    bool x = fabs(up.x) > 1e-9, y = fabs(up.y) > 1e-9, z = fabs(up.z) > 1e-9;
    if (x + y + z != 1)
        return;
    if (x)
        cut_range(&bounds->low.x, &bounds->high.x, up.x, level);
    else if (y)
        cut_range(&bounds->low.y, &bounds->high.y, up.y, level);
    else
        cut_range(&bounds->low.z, &bounds->high.z, up.z, level);
}

/* ---- Building */

static fr_vec twice_centre(const fr_box *box) { return fr_add(box->low, box->high); }

/* Puts first the items whose boxes, by their ends along an axis, score below a limit. */
static int gather(const fr_tree *tree, int *items, int count, fr_vec axis, double low_factor,
                  double limit) {
    int gathered = 0;
    for (int i = 0; i < count; i++) {
        int item = items[i];
        const fr_box *box = &tree->boxes[item];
        if (fr_dot(fr_along(box->high, box->low, low_factor), axis) < limit) {
            items[i] = items[gathered];
            items[gathered++] = item;
        }
    }
    return gathered;
}

/* Splits the items across the longest spread of their centres, and returns how many come first.
 * But a few long boxes would spoil both halves, so they are set apart instead. */
static int partition(const fr_tree *tree, int *items, int count) {
    fr_box centres = fr_box_empty();
    for (int i = 0; i < count; i++)
        centres = fr_box_with(centres, twice_centre(&tree->boxes[items[i]]));
    fr_vec size = fr_sub(centres.high, centres.low), axis = {0, 0, 1};
    if (size.x >= size.y && size.x >= size.z)
        axis = (fr_vec){1, 0, 0};
    else if (size.y >= size.z)
        axis = (fr_vec){0, 1, 0};
    int short_ones = gather(tree, items, count, axis, -1, fr_dot(size, axis) / 4);
    if (short_ones < count && short_ones > count / 2)
        return short_ones;
    return gather(tree, items, count, axis, 1, fr_dot(twice_centre(&centres), axis) / 2);
}

/* Items that will be one child. */
typedef struct {
    int *items, count;
} bunch;

/* Splits the largest bunches, then gives any spare lanes to the items of the smallest. */
static int share_out(const fr_tree *tree, bunch bunches[LANES], int depth) {
    int count = 1;
    while (count < LANES) {
        bunch *largest = bunches, *smallest = NULL;
        for (bunch *b = bunches; b < bunches + count; b++) {
            largest = b->count > largest->count ? b : largest;
            smallest = b->count > 1 && (!smallest || b->count < smallest->count) ? b : smallest;
        }
        if (largest->count > LANES) {
            int near =
                depth < MAX_SKEWED_DEPTH ? partition(tree, largest->items, largest->count) : 0;
            near = near == 0 || near == largest->count ? largest->count / 2 : near;
            bunches[count++] = (bunch){largest->items + near, largest->count - near};
            largest->count = near;
        } else if (smallest && count + smallest->count - 1 <= LANES) {
            while (smallest->count > 1)
                bunches[count++] = (bunch){smallest->items + --smallest->count, 1};
        } else {
            break;
        }
    }
    return count;
}

/* Returns the box round the items. */
static fr_box build_node(fr_tree *tree, int *used, bunch all, int depth) {
    node *here = &tree->nodes[(*used)++];
    bunch bunches[LANES] = {all};
    int count = share_out(tree, bunches, depth);
    fr_box whole = fr_box_empty();
    for (int i = 0; i < count; i++) {
        bool is_item = bunches[i].count == 1;
        here->children[i] = is_item ? ~bunches[i].items[0] : *used;
        fr_box box = is_item ? tree->boxes[bunches[i].items[0]]
                             : build_node(tree, used, bunches[i], depth + 1);
        set_lane(here->low, here->high, i, &box);
        whole = fr_box_union(whole, box);
    }
    for (int i = count; i < LANES; i++) {
        set_lane(here->low, here->high, i, &(fr_box){{NAN, NAN, NAN}, {NAN, NAN, NAN}});
        here->children[i] = 0;
    }
    return whole;
}

fr_tree fr_tree_build(fr_arena *arena, const fr_box *boxes, int count) {
    fr_tree tree = {boxes, fr_alloc_raw(arena, (size_t)count + 1, sizeof(node)), 0};
    int *items = fr_alloc_raw(arena, (size_t)count + 1, sizeof *items), used = 0;
    for (int i = 0; i < count; i++)
        if (boxes[i].low.x <= boxes[i].high.x)
            items[tree.count++] = i;
    if (tree.count > 0)
        build_node(&tree, &used, (bunch){items, tree.count}, 0);
    return tree;
}

/* ---- Searching */

typedef struct {
    float rank;
    int child;
} task;

/* The children that are still to be visited. The last is next. */
typedef struct {
    task waiting[LANES * MAX_DEPTH];
    int count;
} agenda;

static void start_at_root(agenda *a, const fr_tree *tree) {
    a->waiting[0] = (task){-INFINITY, 0};
    a->count = tree->count > 0;
}

/* Adds those that are wanted, so that the lowest in rank comes off first. */
FR_ALWAYS_INLINE void add_children(agenda *a, const node *here, verdicts wanted, lanes ranks) {
    int first = a->count, end = first;
#pragma GCC unroll 4
    for (int i = LANES - 1; i >= 0; i--) {
        a->waiting[end] = (task){ranks[i], here->children[i]};
        end -= wanted[i];
    }
    for (int i = first + 1; i < end; i++)
        for (int k = i; k > first && a->waiting[k].rank > a->waiting[k - 1].rank; k--) {
            task moved = a->waiting[k];
            a->waiting[k] = a->waiting[k - 1];
            a->waiting[k - 1] = moved;
        }
    a->count = end;
}

FR_ALWAYS_INLINE lanes each(float x) { return (lanes){x, x, x, x}; }

FR_ALWAYS_INLINE lanes either(verdicts first, lanes a, lanes b) {
    return (lanes)(((verdicts)a & first) | ((verdicts)b & ~first));
}

/* A probe along one axis, in every lane. */
typedef struct {
    lanes low, high, least, most; /* of its start, and of its bounds */
    float inverse;
} probe_axis;

static probe_axis axis_of(double low, double high, double least, double most, double inverse) {
    return (probe_axis){each(just_below(low)), each(just_above(high)), each(just_below(least)),
                        each(just_above(most)), (float)inverse};
}

#define AXIS_OF(probe, a)                                                                          \
    axis_of((probe)->start.low.a, (probe)->start.high.a, (probe)->bounds.low.a,                    \
            (probe)->bounds.high.a, (probe)->inverse.a)

/* As fr_probe_entry, but it may err on the near side, and a growing probe's entry is squared. */
FR_ALWAYS_INLINE verdicts enter(const fr_probe *probe, const probe_axis axes[3], const node *here,
                                lanes *entry) {
    verdicts meets = {-1, -1, -1, -1};
    lanes near = each(probe->sweeps ? just_below(probe->reach.low) : 0);
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++) {
        const probe_axis *a = &axes[k];
        meets &= (here->low[k] <= a->most) & (here->high[k] >= a->least);
        if (!probe->sweeps) {
            lanes above = here->low[k] - a->high, below = a->low - here->high[k];
            lanes gap = either(above > 0, above, either(below > 0, below, each(0)));
            near += gap * gap;
        } else if (a->inverse != 0) {
            lanes arrives =
                (a->inverse > 0 ? here->low[k] - a->high : here->high[k] - a->low) * a->inverse;
            near = either(arrives > near, arrives, near);
        }
    }
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++) {
        const probe_axis *a = &axes[k];
        if (a->inverse != 0)
            meets &= near <= (a->inverse > 0 ? here->high[k] - a->low : here->low[k] - a->high) *
                                 a->inverse;
    }
    *entry = near;
    return meets;
}

bool fr_tree_search(const fr_tree *tree, const fr_probe *probe, fr_tree_visitor visit,
                    void *context) {
    const probe_axis axes[3] = {AXIS_OF(probe, x), AXIS_OF(probe, y), AXIS_OF(probe, z)};
    agenda a;
    start_at_root(&a, tree);
    for (int nodes_seen = 0; a.count > 0;) {
        int child = a.waiting[--a.count].child;
        double reach = probe->reach.high;
        if (child < 0) {
            if (fr_probe_entry(probe, &tree->boxes[~child]) < INFINITY && visit(context, ~child))
                return true;
        } else if (a.waiting[a.count].rank <= (probe->sweeps ? reach : reach * reach)) {
            if (++nodes_seen % 128 == 0)
                fr_checkpoint();
            lanes entry;
            verdicts meets = enter(probe, axes, &tree->nodes[child], &entry);
            add_children(&a, &tree->nodes[child], meets, entry);
        }
    }
    return false;
}

void fr_tree_search_highest(const fr_tree *tree, fr_vec direction, const double *height,
                            void (*visit)(void *context, int item), void *context) {
    const double ways[3] = {direction.x, direction.y, direction.z};
    agenda a;
    start_at_root(&a, tree);
    while (a.count > 0) {
        int child = a.waiting[--a.count].child;
        if (child < 0) {
            if (fr_box_top(&tree->boxes[~child], direction) > *height)
                visit(context, ~child);
        } else if (-a.waiting[a.count].rank > *height) {
            const node *here = &tree->nodes[child];
            lanes tops = each(0);
            for (int k = 0; k < 3; k++)
                tops += (ways[k] > 0 ? here->high[k] : here->low[k]) * (float)ways[k];
            add_children(&a, here, tops >= each(just_below(*height)), -tops);
        }
    }
}
