/* A tree of boxes, for finding the few items that a ray, tool or point comes near. */
#ifndef FR_TREE_H
#define FR_TREE_H
#include "base/arena.h"
#include "geom/vec.h"

/* A box that either sweeps along a direction or grows on all sides. A visitor may shorten the
 * reach, to skip what can no longer matter. */
typedef struct {
    fr_box start, bounds; /* the bounds hold all that it can reach */
    bool sweeps;
    fr_vec inverse; /* of the direction's components, or zero where it does not move */
    fr_range reach;
} fr_probe;

fr_probe fr_probe_sweeping(fr_box box, double margin, fr_vec direction, fr_range reach);
fr_probe fr_probe_growing(fr_box box, double margin, double reach);
/* Lets it miss boxes that stay below a level, if that is along an axis to within 1e-9. */
void fr_probe_skip_below(fr_probe *probe, fr_vec up, double level);

static inline fr_range fr_clip_to_slab(fr_range span, double low, double high, double inverse) {
    if (inverse == 0)
        return span;
    double a = low * inverse, b = high * inverse;
    return (fr_range){fr_max(span.low, fr_min(a, b)), fr_min(span.high, fr_max(a, b))};
}

/* How far the probe goes before it meets a box; infinite if that is beyond its reach. */
FR_ALWAYS_INLINE double fr_probe_entry(const fr_probe *probe, const fr_box *box) {
    if (!fr_boxes_meet(&probe->bounds, box))
        return INFINITY;
    fr_vec low = fr_sub(box->low, probe->start.high), high = fr_sub(box->high, probe->start.low);
    if (!probe->sweeps) {
        double distance = sqrt(fr_box_distance_squared((fr_box){low, high}, (fr_vec){0, 0, 0}));
        return distance <= probe->reach.high ? distance : INFINITY;
    }
    fr_range span = fr_clip_to_slab(probe->reach, low.x, high.x, probe->inverse.x);
    span = fr_clip_to_slab(span, low.y, high.y, probe->inverse.y);
    span = fr_clip_to_slab(span, low.z, high.z, probe->inverse.z);
    return span.low <= span.high ? span.low : INFINITY;
}

typedef struct {
    const fr_box *boxes; /* by item */
    struct fr_tree_node *nodes;
    int count;
} fr_tree;

/* The boxes must outlive the tree. */
fr_tree fr_tree_build(fr_arena *arena, const fr_box *boxes, int count);

/* Returns true to end the search. */
typedef bool (*fr_tree_visitor)(void *context, int item);

/* Visits the items that the probe meets, roughly nearest first. True if a visitor ended it. */
bool fr_tree_search(const fr_tree *tree, const fr_probe *probe, fr_tree_visitor visit,
                    void *context);

/* Visits the items whose boxes reach higher along a direction than *height, roughly highest first.
 * The visitor raises it as it goes. */
void fr_tree_search_highest(const fr_tree *tree, fr_vec direction, const double *height,
                            void (*visit)(void *context, int item), void *context);
#endif
