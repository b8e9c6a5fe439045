/* Whether a point is in a region: the signed count of the pieces that pass above it. Only pieces
 * whose loop reaches down to the point can matter, so a tree finds them quickly among any number of
 * windows. All coordinates here are upright, and scaled to be about mm. */
#include "base/guard.h"
#include "brep/trim/region.h"

enum { LEAF_SIZE = 8, MOST_PERIODS = 1000, DEEPEST_SPLIT = 30, DEEPEST_BY_POSITION = 40 };
enum { SCANS_BEFORE_TREE = 12 };
/* A point that is still undecided after so many is on an edge that makes no sense on its face. */
enum { MOST_SPLITS = 4000 };

/* The area in which a piece, or any below a node, has an effect. */
typedef struct {
    fr_rect box;
    int piece; /* the region's windows are counted on from its pieces */
} entry;

typedef struct {
    fr_rect box;
    fr_slice entries; /* of a leaf */
    int after;        /* the node that follows this one's descendants */
} node;

typedef struct fr_piece_tree {
    entry *entries;
    FR_ARRAY(node) nodes; /* parents before their children */
} piece_tree;

static fr_uv to_plane(const fr_region *region, fr_uv at) {
    fr_uv scale = region->chart.scale;
    return fr_region_upright(region, (fr_uv){at.u * scale.u, at.v * scale.v});
}

static fr_rect box_to_plane(const fr_region *region, fr_rect box) {
    fr_uv low = to_plane(region, (fr_uv){box.u.low, box.v.low});
    fr_uv high = to_plane(region, (fr_uv){box.u.high, box.v.high});
    return (fr_rect){{low.u, high.u}, {low.v, high.v}};
}

static double sort_key(const entry *e, bool by_u) { return by_u ? e->box.u.high : e->box.v.high; }

/* Splits the entries across the middle of their longer side. Returns how many come first. */
static int partition(entry *entries, int count) {
    fr_range u = fr_range_empty(), v = u;
    for (int i = 0; i < count; i++) {
        u = fr_range_with(u, sort_key(&entries[i], true));
        v = fr_range_with(v, sort_key(&entries[i], false));
    }
    bool by_u = u.high - u.low > v.high - v.low;
    double middle = by_u ? (u.low + u.high) / 2 : (v.low + v.high) / 2;
    int before = 0;
    for (int i = 0; i < count; i++) {
        if (sort_key(&entries[i], by_u) >= middle)
            continue;
        entry moved = entries[i];
        entries[i] = entries[before];
        entries[before++] = moved;
    }
    return before == 0 || before == count ? count / 2 : before;
}

static fr_rect add_node(fr_arena *arena, piece_tree *tree, int first, int count, int depth) {
    int index = tree->nodes.count;
    node made = {.box = fr_rect_empty()};
    FR_PUSH(arena, tree->nodes, made);
    if (count <= LEAF_SIZE) {
        made.entries = (fr_slice){first, count};
        for (int i = 0; i < count; i++)
            made.box = fr_rect_union(made.box, tree->entries[first + i].box);
    } else {
        int half =
            depth < DEEPEST_BY_POSITION ? partition(tree->entries + first, count) : count / 2;
        made.box = add_node(arena, tree, first, half, depth + 1);
        made.box =
            fr_rect_union(made.box, add_node(arena, tree, first + half, count - half, depth + 1));
    }
    made.after = tree->nodes.count;
    tree->nodes.items[index] = made;
    return made.box;
}

/* In the scratch arena. */
static fr_pieces trace_window(const fr_solid *solid, const fr_region *region, int window) {
    fr_tracer tracer = {
        .solid = solid, .chart = &region->chart, .arena = fr_scratch(), .fine = true};
    fr_slice uses = solid->loops.items[region->windows[window]].uses;
    fr_trace_loop(&tracer, solid->uses.items + uses.first, uses.count);
    return tracer.pieces;
}

static fr_rect window_box(const fr_solid *solid, const fr_region *region, int window) {
    fr_mark mark = fr_arena_mark(fr_scratch());
    fr_pieces pieces = trace_window(solid, region, window);
    fr_rect box = fr_rect_empty();
    for (int i = 0; i < pieces.count; i++)
        box = fr_rect_union(box, fr_piece_box(&region->chart, &pieces.items[i]));
    fr_arena_rewind(fr_scratch(), mark);
    return box_to_plane(region, box);
}

static piece_tree *make_tree(fr_solid *solid, const fr_region *region) {
    piece_tree *tree = FR_NEW(region->arena, piece_tree, 1);
    int count = region->count + region->window_count;
    tree->entries = fr_alloc_raw(region->arena, (size_t)count, sizeof(entry));
    double scale = fr_region_upright(region, region->chart.scale).v;
    for (int i = 0; i < region->count; i++) {
        fr_rect box = box_to_plane(region, fr_piece_box(&region->chart, &region->pieces[i]));
        box.v.low = region->floors[i] * scale;
        tree->entries[i] = (entry){box, i};
    }
    for (int i = region->count; i < count; i++)
        tree->entries[i] = (entry){window_box(solid, region, i - region->count), i};
    tree->nodes.capacity = 1 + count / 3;
    tree->nodes.items = fr_alloc_raw(region->arena, (size_t)tree->nodes.capacity, sizeof(node));
    add_node(region->arena, tree, 0, count, 0);
    return tree;
}

/* NULL while looking at every piece is cheaper. Most regions are small, or are asked only once. */
static const piece_tree *tree_of(fr_solid *solid, fr_region *region) {
    if (!region->tree && (region->window_count > 0 ||
                          (region->count > LEAF_SIZE && ++region->scans > SCANS_BEFORE_TREE)))
        region->tree = make_tree(solid, region);
    return region->tree;
}

typedef struct query {
    const fr_solid *solid;
    const fr_region *region;
    void (*visit)(struct query *q, const fr_piece *piece);
    fr_uv at;
    double reach; /* pieces further than this are of no interest */
    fr_rect near; /* holds all that is within reach */
    int winding;
    bool on_edge;
    int splits;
} query;

static bool is_near(const fr_rect *box, const query *q) {
    return (q->near.u.high >= box->u.low) & (q->near.u.low <= box->u.high) &
           (q->near.v.high >= box->v.low) & (q->near.v.low <= box->v.high);
}

static void visit_window(query *q, int window) {
    fr_mark mark = fr_arena_mark(fr_scratch());
    fr_pieces pieces = trace_window(q->solid, q->region, window);
    for (int i = 0; i < pieces.count; i++)
        q->visit(q, &pieces.items[i]);
    fr_arena_rewind(fr_scratch(), mark);
}

static void scan_pieces(query *q) {
    const fr_region *region = q->region;
    double scale = fr_region_upright(region, region->chart.scale).v;
    for (int i = 0; i < region->count; i++) {
        const fr_piece *piece = &region->pieces[i];
        fr_uv a = to_plane(region, piece->from), b = to_plane(region, piece->to);
        if (fr_max(a.u, b.u) + piece->sag >= q->near.u.low &&
            fr_min(a.u, b.u) - piece->sag <= q->near.u.high &&
            fr_max(a.v, b.v) + piece->sag >= q->near.v.low &&
            region->floors[i] * scale <= q->near.v.high && !q->on_edge)
            q->visit(q, piece);
    }
}

static void search_tree(const piece_tree *tree, query *q) {
    for (int i = 0; i < tree->nodes.count && !q->on_edge;) {
        const node *n = &tree->nodes.items[i];
        if (!is_near(&n->box, q)) {
            i = n->after;
            continue;
        }
        const entry *entries = tree->entries + n->entries.first;
        for (int k = 0; k < n->entries.count; k++) {
            if (!is_near(&entries[k].box, q))
                continue;
            if (entries[k].piece < q->region->count)
                q->visit(q, &q->region->pieces[entries[k].piece]);
            else
                visit_window(q, entries[k].piece - q->region->count);
        }
        i++;
    }
}

/* The copies of x, a period apart, that lie within reach of a range: the first, and how many. */
static int copies_within(double *x, fr_range range, double reach, double period) {
    if (!(period > 0))
        return *x >= range.low - reach && *x <= range.high + reach;
    reach = fr_min(reach, period); /* a collapsed surface has thousands within the tolerance */
    double low = range.low - reach, high = range.high + reach;
    *x = fr_wrap(*x, low, period);
    if (*x + period > high)
        return *x <= high;
    return (int)fr_min(fr_max(1 + floor((high - *x) / period), 0), MOST_PERIODS);
}

static void search_all_periods(const piece_tree *tree, query *q) {
    fr_uv period = to_plane(q->region, q->region->chart.period), first = q->at;
    fr_rect bounds = box_to_plane(q->region, q->region->bounds);
    int across = copies_within(&first.u, bounds.u, q->reach, period.u);
    int up = copies_within(&first.v, bounds.v, q->reach, period.v);
    for (int i = 0; i < across; i++) {
        for (int k = 0; k < up; k++) {
            q->at = (fr_uv){first.u + i * period.u, first.v + k * period.v};
            q->near = (fr_rect){{q->at.u - q->reach, q->at.u + q->reach},
                                {q->at.v - q->reach, q->at.v + q->reach}};
            if (tree)
                search_tree(tree, q);
            else
                scan_pieces(q);
        }
    }
}

static double distance_to_chord(fr_uv p, fr_uv a, fr_uv b) {
    fr_uv along = {b.u - a.u, b.v - a.v}, offset = {p.u - a.u, p.v - a.v};
    double square = along.u * along.u + along.v * along.v;
    double t = square > 0 ? fr_clamp((offset.u * along.u + offset.v * along.v) / square, 0, 1) : 0;
    offset = (fr_uv){offset.u - t * along.u, offset.v - t * along.v};
    return sqrt(offset.u * offset.u + offset.v * offset.v);
}

/* What an arc on a plane adds to the count of its chord: a turn, for a point between the two. False
 * for any other piece, and for a point too near the circle to tell. */
static bool count_segment(query *q, const fr_piece *piece) {
    const fr_surface *surface = &q->region->chart.surface;
    if (surface->kind != FR_PLANE || piece->edge == FR_NONE)
        return false;
    const fr_edge *edge = &q->solid->edges.items[piece->edge];
    const fr_curve *circle = edge->curve;
    if (circle->kind != FR_CIRCLE || edge->loose ||
        fabs(fr_dot(circle->frame.z, surface->frame.z)) < 1 - 1e-12)
        return false;
    fr_vec local = fr_to_local(&surface->frame, circle->frame.origin);
    fr_uv centre = {local.x, local.y}, chord = fr_xy_sub(piece->to, piece->from);
    double outward = fr_xy_distance(q->at, centre) - circle->radius;
    double left = fr_xy_cross(chord, fr_xy_sub(q->at, piece->from));
    bool runs_anticlockwise = fr_xy_cross(chord, fr_xy_sub(centre, piece->from)) > 0;
    if (fabs(outward) <= 2 * q->reach || fabs(left) < 1e-3 * q->reach * q->reach)
        return false;
    if (outward < 0 && (left < 0) == runs_anticlockwise)
        q->winding += runs_anticlockwise ? 1 : -1;
    return true;
}

/* A chord stands for its curve unless the point may lie between them. */
static void count_crossings(query *q, const fr_piece *piece, int depth) {
    fr_uv a = to_plane(q->region, piece->from), b = to_plane(q->region, piece->to), p = q->at;
    bool is_far_above = fr_min(a.v, b.v) - piece->sag > q->near.v.high;
    double distance = is_far_above || piece->closure ? INFINITY : distance_to_chord(p, a, b);
    if (distance <= piece->sag + q->reach && !count_segment(q, piece)) {
        if (distance + piece->sag <= q->reach || piece->sag <= q->reach / 4 ||
            depth == DEEPEST_SPLIT || ++q->splits > MOST_SPLITS) {
            q->on_edge = true;
            return;
        }
        fr_piece halves[2];
        fr_checkpoint();
        fr_piece_split(q->solid, &q->region->chart, piece, halves);
        count_crossings(q, &halves[0], depth + 1);
        if (!q->on_edge)
            count_crossings(q, &halves[1], depth + 1);
    } else if ((a.u <= p.u) != (b.u <= p.u) &&
               (is_far_above || a.v + (p.u - a.u) / (b.u - a.u) * (b.v - a.v) > p.v)) {
        q->winding += b.u < a.u ? 1 : -1;
    }
}

static void visit_for_crossings(query *q, const fr_piece *piece) { count_crossings(q, piece, 0); }

bool fr_region_covers(fr_solid *solid, fr_region *region, fr_uv at) {
    if (region->count == 0)
        return false;
    const fr_chart *chart = &region->chart;
    /* Points are often exactly at a seam or pole, where rounding would decide. Step aside. */
    fr_uv step = {1.37e-3 * chart->tolerance / chart->scale.u,
                  1.37e-3 * chart->tolerance / chart->scale.v};
    at.u += at.u + 2 * step.u < chart->u.high || chart->period.u > 0 ? step.u : -step.u;
    at.v += at.v + 2 * step.v < chart->v.high || chart->period.v > 0 ? step.v : -step.v;
    query q = {solid, region, visit_for_crossings, to_plane(region, at), .reach = chart->tolerance};
    search_all_periods(tree_of(solid, region), &q);
    return q.on_edge || q.winding * (region->along_u ? -chart->sense : chart->sense) > 0;
}

static void visit_for_clearance(query *q, const fr_piece *piece) {
    if (piece->seam)
        return;
    fr_uv a = to_plane(q->region, piece->from), b = to_plane(q->region, piece->to);
    q->reach = fr_min(q->reach, distance_to_chord(q->at, a, b));
}

double fr_region_clearance(fr_solid *solid, fr_region *region, fr_uv at, double limit) {
    query q = {solid, region, visit_for_clearance, to_plane(region, at), .reach = limit};
    if (region->count > 0)
        search_all_periods(tree_of(solid, region), &q);
    return q.reach;
}
