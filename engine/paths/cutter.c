#include "paths/cutter.h"
#include "base/guard.h"

#include <string.h>

/* How far a profile may stray from the shape that it is taken for. */
static const double SAME_SHAPE = 0.015;
/* A facet is filed in pieces, until the box of each has no more to spare than a square with this
 * share of the part's size as its side. A long thin facet would otherwise be tried everywhere. */
static const double SPARE_SIDE = 0.04;
enum { LEAF = 4, MOST_CUTS = 6, GOLDEN_STEPS = 22, DEEPEST = 128 };
/* A crowded part with more facets is read from its skin, and a window's are filed together. */
enum { MOST_COPIED = 100000 };

/* A taper counts as two steps. */
static void find_shoulders(fr_tool *tool, double widest) {
    tool->shoulder_count = 0;
    for (int i = 2; i < 2 * tool->body.count; i++) {
        fr_uv low = tool->body.points[i / 2 - 1], high = tool->body.points[i / 2];
        fr_uv middle = fr_uv_between(low, high, 0.5);
        fr_shoulder step =
            i % 2 ? (fr_shoulder){high.u, middle.v}
                  : (fr_shoulder){fr_max(low.u, low.v == high.v ? high.u : middle.u), low.v};
        if (step.radius <= widest)
            continue;
        widest = step.radius;
        if (tool->shoulder_count == FR_MOST_SHOULDERS)
            tool->shoulders[FR_MOST_SHOULDERS - 1].radius = widest;
        else
            tool->shoulders[tool->shoulder_count++] = step;
    }
}

fr_tool fr_tool_make(fr_profile cutter, fr_profile body) {
    fr_tool tool = {.cutter = cutter, .body = body, .plain = true};
    int widest = 0, last_flat = 0;
    for (int i = 0; i < cutter.count; i++) {
        widest = cutter.points[i].u > cutter.points[widest].u + 1e-9 ? i : widest;
        last_flat = cutter.points[i].v <= 0 ? i : last_flat;
    }
    fr_uv rim = cutter.points[widest];
    tool.tip = (fr_tip){rim.u, cutter.points[last_flat].u, 0};
    if (widest == last_flat + 1)
        tool.tip.slope = rim.v / (rim.u - tool.tip.flat);
    tool.flutes = cutter.points[cutter.count - 1].v;
    double corner = rim.u - tool.tip.flat;
    for (int i = last_flat; i < cutter.count; i++) {
        fr_uv p = cutter.points[i];
        double off = i >= widest          ? p.u - rim.u
                     : tool.tip.slope > 0 ? 0
                                          : hypot(p.u - tool.tip.flat, p.v - corner) - corner;
        tool.plain &= fabs(off) < SAME_SHAPE;
    }
    find_shoulders(&tool, tool.tip.radius + 1e-6);
    return tool;
}

fr_tool fr_tool_necked(fr_tool tool) {
    find_shoulders(&tool, 0);
    return tool;
}

fr_tip fr_tip_thinner(fr_tip tip, double by) {
    double radius = fr_max(tip.radius - by, tip.radius / 2);
    return (fr_tip){radius, fr_min(tip.flat, radius), tip.slope};
}

fr_vec fr_tip_offset(fr_tip tip, fr_vec normal) {
    fr_vec out = fr_unit((fr_vec){normal.x, normal.y, 0});
    double corner = tip.radius - tip.flat;
    fr_vec offset = fr_along(fr_scale(out, tip.flat), normal, corner);
    offset.z -= corner;
    return offset;
}

typedef struct fr_relief_facet {
    fr_facet facet;
    fr_vec normal;
    double lean;  /* the sine of its slope */
    fr_uv uphill; /* a unit direction, or zero */
} top_facet;

typedef struct fr_relief_piece {
    fr_box box;
    fr_slice facets;
} piece;
typedef FR_ARRAY(piece) piece_list;

/* A leaf has pieces. Any other node is followed by its first child. */
typedef struct fr_relief_node {
    fr_box box;
    int first, count, second_child;
} node;

static fr_vec middle_of(fr_box box) { return fr_scale(fr_add(box.low, box.high), 0.5); }

static int build(fr_relief *relief, int at, int first, int count, int depth) {
    piece *pieces = relief->pieces + first;
    fr_box box = fr_box_empty(), middles = fr_box_empty();
    for (int i = 0; i < count; i++) {
        box = fr_box_union(box, pieces[i].box);
        middles = fr_box_with(middles, middle_of(pieces[i].box));
    }
    relief->nodes[at] = (node){box, first, count, 0};
    if (count <= LEAF)
        return at + 1;
    fr_vec size = fr_sub(middles.high, middles.low);
    fr_vec axis = size.z > fr_max(size.x, size.y) ? (fr_vec){0, 0, 1}
                  : size.x > size.y               ? (fr_vec){1, 0, 0}
                                                  : (fr_vec){0, 1, 0};
    double split = fr_dot(middle_of(middles), axis);
    int left = 0;
    for (int i = 0; i < count; i++)
        if (fr_dot(middle_of(pieces[i].box), axis) < split) {
            piece other = pieces[left];
            pieces[left++] = pieces[i];
            pieces[i] = other;
        }
    if (left == 0 || left == count || depth > DEEPEST / 2)
        left = count / 2;
    int second = build(relief, at + 1, first, left, depth + 1);
    relief->nodes[at].second_child = second;
    return build(relief, second, first + left, count - left, depth + 1);
}

static void add_pieces(fr_arena *arena, piece_list *list, int facet, const fr_vec *corners,
                       int count, double spare, int cuts) {
    fr_box box = fr_box_empty();
    double area = 0;
    for (int k = 0; k < count; k++) {
        box = fr_box_with(box, corners[k]);
        area += fr_cross(corners[k], corners[(k + 1) % count]).z / 2;
    }
    fr_vec size = fr_sub(box.high, box.low);
    if (!cuts || size.x * size.y - area < spare) {
        FR_PUSH(arena, *list, (piece){box, {facet, 1}});
        return;
    }
    for (int side = -1; side <= 1; side += 2) {
        fr_vec half[FR_MOST_CLIPPED],
            axis = {side * (size.x > size.y), side * (size.x <= size.y), 0};
        memcpy(half, corners, (size_t)count * sizeof *half);
        int left = fr_clip_polygon(half, count, axis, fr_dot(middle_of(box), axis));
        add_pieces(arena, list, facet, half, left, spare, cuts - 1);
    }
}

/* False unless it faces up. */
FR_ALWAYS_INLINE bool read_facet(const fr_relief *relief, int index, top_facet *out) {
    out->facet = fr_facet_in(&relief->frame, &relief->skin->facets, index);
    const fr_vec *p = out->facet.corners;
    out->normal = fr_unit(fr_cross(fr_sub(p[1], p[0]), fr_sub(p[2], p[0])));
    fr_vec n = out->normal;
    if (!(n.z > 1e-7))
        return false;
    out->lean = sqrt(n.x * n.x + n.y * n.y);
    out->uphill = out->lean > 1e-12 ? (fr_uv){-n.x / out->lean, -n.y / out->lean} : (fr_uv){0, 0};
    return true;
}

/* Returns the box of the facets that face up, and adds the others' to the relief's. */
static fr_box survey(fr_relief *relief, fr_slice facets, int *tops) {
    fr_box box = fr_box_empty();
    for (int i = facets.first; i < facets.first + facets.count; i++) {
        top_facet own;
        bool is_top = read_facet(relief, i, &own);
        *tops += is_top;
        for (int k = 0; k < 3; k++) {
            relief->box = fr_box_with(relief->box, own.facet.corners[k]);
            box = is_top ? fr_box_with(box, own.facet.corners[k]) : box;
        }
    }
    return box;
}

static piece_list pieces_of(fr_arena *arena, fr_relief *relief, const fr_box *top_boxes) {
    const fr_skin *skin = relief->skin;
    fr_vec spare = fr_scale(fr_sub(relief->box.high, relief->box.low), SPARE_SIDE);
    piece_list list = {0};
    for (int b = 0, copied = 0; b < skin->bundles.count; b++) {
        fr_bundle bundle = skin->bundles.items[b];
        fr_vec size = fr_sub(top_boxes[b].high, top_boxes[b].low);
        if (size.x < 0)
            continue;
        if (!relief->facets && size.x * size.y < spare.x * spare.y &&
            skin->solid->whole_faces.items[bundle.face].surface->kind <= FR_CONE) {
            FR_PUSH(arena, list, (piece){top_boxes[b], bundle.facets});
            continue;
        }
        for (int i = bundle.facets.first; i < bundle.facets.first + bundle.facets.count; i++) {
            top_facet own;
            if (!read_facet(relief, i, &own))
                continue;
            if (relief->facets)
                relief->facets[copied] = own;
            add_pieces(arena, &list, relief->facets ? copied++ : i, own.facet.corners, 3,
                       spare.x * spare.y, MOST_CUTS);
        }
    }
    return list;
}

fr_relief fr_relief_make(fr_arena *arena, const fr_skin *skin, const fr_frame *frame) {
    fr_relief relief = {skin, *frame, .box = fr_box_empty()};
    fr_mark mark = fr_arena_mark(fr_scratch());
    fr_box *top_boxes = FR_NEW(fr_scratch(), fr_box, skin->bundles.count);
    int tops = 0;
    for (int b = 0; b < skin->bundles.count; b++)
        top_boxes[b] = survey(&relief, skin->bundles.items[b].facets, &tops);
    if (skin->facets.count <= MOST_COPIED || !fr_has_crowd(skin->solid))
        relief.facets = FR_NEW(arena, top_facet, tops);
    piece_list list = pieces_of(arena, &relief, top_boxes);
    fr_arena_rewind(fr_scratch(), mark);
    relief.count = list.count;
    relief.pieces = list.count ? list.items : FR_NEW(arena, piece, 1);
    relief.nodes = FR_NEW(arena, node, 2 * relief.count + 1);
    build(&relief, 0, 0, relief.count, 0);
    return relief;
}

/* The side runs from a to b, about the tool's axis. */
static double drop_on_side(const fr_tip *tip, fr_vec a, fr_vec b, double best) {
    double dx = b.x - a.x, dy = b.y - a.y, square = dx * dx + dy * dy;
    if (fr_max(a.z, b.z) <= best || square < 1e-18)
        return best;
    double cross = a.x * dy - a.y * dx, off_squared = cross * cross / square;
    double half_squared = tip->radius * tip->radius - off_squared;
    if (half_squared < 0)
        return best;
    double length = sqrt(square), half = sqrt(half_squared), start = (a.x * dx + a.y * dy) / length;
    double low = fr_max(start, -half), high = fr_min(start + length, half);
    double rise = (b.z - a.z) / length, level = a.z - rise * start;
    if (low > high)
        return best;
    double highest = level + fr_max(rise * low, rise * high);
    if (highest <= best || fr_tip_is_flat(*tip))
        return fr_max(best, highest);
    double s;
    if (tip->flat == 0 && tip->slope == 0) {
        s = half * rise / sqrt(1 + rise * rise);
    } else if (tip->flat == 0) {
        double spare = tip->slope * tip->slope - rise * rise;
        s = spare > 1e-12 ? rise * sqrt(off_squared / spare) : rise > 0 ? high : low;
    } else { /* The height is concave along the side. */
        double from = low, to = high;
        for (int i = 0; i < GOLDEN_STEPS; i++) {
            double p = from + 0.382 * (to - from), q = from + 0.618 * (to - from);
            bool rises = rise * (q - p) > fr_tip_rise(tip, sqrt(off_squared + q * q)) -
                                              fr_tip_rise(tip, sqrt(off_squared + p * p));
            *(rises ? &from : &to) = rises ? p : q;
        }
        s = (from + to) / 2;
    }
    s = fr_clamp(s, low, high);
    return fr_max(best, level + rise * s - fr_tip_rise(tip, sqrt(off_squared + s * s)));
}

static double drop_on_facet(const fr_tip *tip, const top_facet *own, fr_vec axis, double best) {
    const fr_facet *facet = &own->facet;
    fr_vec n = own->normal;
    fr_vec p[] = {fr_sub(facet->corners[0], axis), fr_sub(facet->corners[1], axis),
                  fr_sub(facet->corners[2], axis)};
    double lean = own->lean;
    double out = tip->slope > 0 ? (lean > tip->slope * n.z ? tip->radius : tip->flat)
                                : tip->flat + (tip->radius - tip->flat) * lean;
    double x = own->uphill.u * out, y = own->uphill.v * out;
    double on_plane =
        p[0].z - (n.x * (x - p[0].x) + n.y * (y - p[0].y)) / n.z - fr_tip_rise(tip, out);
    if (on_plane <= best)
        return best;
    bool inside = true;
    for (int k = 0; k < 3; k++) {
        fr_vec a = p[k], b = p[k == 2 ? 0 : k + 1];
        inside &= (b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x) > 0;
    }
    if (inside)
        return on_plane;
    for (int k = 0; k < 3; k++)
        best = drop_on_side(tip, p[k], p[k == 2 ? 0 : k + 1], best);
    return best;
}

static inline double highest_on(const fr_tip *tip, const fr_box *box, double x, double y) {
    double dx = fr_max(0, fr_max(box->low.x - x, x - box->high.x));
    double dy = fr_max(0, fr_max(box->low.y - y, y - box->high.y)), square = dx * dx + dy * dy;
    if (square > tip->radius * tip->radius)
        return -INFINITY;
    return square <= tip->flat * tip->flat ? box->high.z
                                           : box->high.z - fr_tip_rise(tip, sqrt(square));
}

static double drop_on_piece(const fr_relief *relief, const fr_tip *tip, const piece *p, fr_vec axis,
                            double best) {
    if (relief->facets)
        return drop_on_facet(tip, &relief->facets[p->facets.first], axis, best);
    for (int i = 0; i < p->facets.count && best < p->box.high.z; i++) {
        top_facet own;
        if (read_facet(relief, p->facets.first + i, &own))
            best = drop_on_facet(tip, &own, axis, best);
    }
    return best;
}

static inline bool lies_under_flat(const fr_tip *tip, const fr_box *box, double x, double y) {
    double dx = fr_max(x - box->low.x, box->high.x - x),
           dy = fr_max(y - box->low.y, box->high.y - y);
    return dx * dx + dy * dy < tip->flat * tip->flat;
}

double fr_relief_drop(const fr_relief *relief, fr_tip tip, double x, double y, double floor) {
    return fr_relief_drop_within(relief, tip, x, y, (fr_range){floor, INFINITY});
}

double fr_relief_drop_within(const fr_relief *relief, fr_tip tip, double x, double y,
                             fr_range heights) {
    double floor = heights.low;
    struct {
        const node *node;
        double highest;
    } open[DEEPEST];
    open[0].node = relief->nodes;
    open[0].highest = INFINITY;
    for (int count = relief->count > 0; count > 0 && floor <= heights.high;) {
        const node *own = open[--count].node;
        double highest = open[count].highest;
        while (highest > floor && own->second_child && !lies_under_flat(&tip, &own->box, x, y)) {
            const node *first = own + 1, *second = &relief->nodes[own->second_child];
            double on_first = highest_on(&tip, &first->box, x, y),
                   on_second = highest_on(&tip, &second->box, x, y);
            own = on_first > on_second ? first : second;
            highest = fr_max(on_first, on_second);
            open[count].node = on_first > on_second ? second : first;
            open[count].highest = fr_min(on_first, on_second);
            count += open[count].highest > floor;
        }
        if (highest <= floor)
            continue;
        if (lies_under_flat(&tip, &own->box, x, y)) {
            floor = fr_max(floor, own->box.high.z);
            continue;
        }
        const piece *p = relief->pieces + own->first;
        for (const piece *end = p + own->count; p < end; p++)
            if (highest_on(&tip, &p->box, x, y) > floor)
                floor = drop_on_piece(relief, &tip, p, (fr_vec){x, y, 0}, floor);
    }
    return floor;
}
