/* A shadow is a polygon. This finds which of the part's edges each of its sides stands for. */
#include "brep/measure.h"
#include "geom/planar/search.h"
#include "paths/outline.h"
#include "paths/shadow.h"
#include "stock/rings.h"

/* How far rounding may have moved a corner of the shadow. */
static const double ROUNDED = 4e-4;
/* Where two edges cross at a slant, their chords may cross this far from there. */
static const double CROSSING = 0.1;
static const double HAIRLINE = 0.001, SHORT = 0.05, FITTED = 0.003;

typedef struct {
    fr_chain edges; /* the lines and the level circles, as seen from above */
    int cylinders;  /* from here on they are upright cylinders, whose ends mean nothing */
    fr_rect_tree *tree;
    double chord;
} guides;

static fr_uv seen(const fr_frame *frame, fr_vec p) {
    p = fr_to_local(frame, p);
    return (fr_uv){p.x, p.y};
}

static guides guides_of(fr_mill *m) {
    fr_solid *solid = m->material->skin->solid;
    const fr_frame *frame = &m->grid.frame;
    const bool *sheltered = fr_sheltered_edges(solid);
    guides g = {{FR_NEW(m->arena, fr_piece2d, 1), 0, 1}, .chord = m->material->skin->chord};
    for (fr_index i = 0; i < solid->edges.count; i++) {
        const fr_edge *edge = &solid->edges.items[i];
        const fr_curve *curve = edge->curve;
        if (sheltered[i] || curve->kind > FR_CIRCLE)
            continue;
        fr_piece2d piece = fr_piece2d_line(seen(frame, fr_vertex_point(solid, edge->start)),
                                           seen(frame, fr_vertex_point(solid, edge->end)));
        if (curve->kind == FR_CIRCLE) {
            if (curve->radius * fr_length(fr_cross(curve->frame.z, frame->z)) > g.chord)
                continue;
            piece.centre = seen(frame, curve->frame.origin);
            piece.radius = curve->radius;
            piece.sweep =
                copysign(edge->span.high - edge->span.low, fr_dot(curve->frame.z, frame->z));
        }
        if (fr_piece2d_length(&piece) > ROUNDED)
            FR_PUSH(m->arena, g.edges, piece);
    }
    g.cylinders = g.edges.count;
    const fr_shadows *s = fr_mill_shadows(m);
    for (const fr_upright *u = s->uprights.items; u < s->uprights.items + s->uprights.count; u++)
        FR_PUSH(m->arena, g.edges, fr_piece2d_arc(u->centre, u->radius, 0, FR_TAU));
    g.tree = fr_rect_tree_of_pieces(m->arena, g.edges.items, g.edges.count);
    return g;
}

/* From the whole line or circle. */
static double off_guide(const fr_piece2d *guide, fr_uv p) {
    if (guide->sweep != 0)
        return fabs(fr_xy_distance(p, guide->centre) - guide->radius);
    return fabs(
        fr_xy_cross(fr_xy_unit(fr_xy_sub(guide->to, guide->from)), fr_xy_sub(p, guide->from)));
}

/* A line before a circle, and else the nearest. NULL if the side lies on none. */
static const fr_piece2d *guide_of(const guides *g, fr_uv from, fr_uv to) {
    fr_uv middle = fr_uv_between(from, to, 0.5);
    const fr_id_list *near = fr_rect_tree_near(g->tree, fr_rect_at(middle), 2 * g->chord);
    const fr_piece2d *best = NULL;
    double least = g->chord;
    for (int i = 0; i < near->count; i++) {
        const fr_piece2d *guide = &g->edges.items[near->items[i]];
        double ends = fr_max(off_guide(guide, from), off_guide(guide, to));
        double off = fr_max(ends, fr_piece2d_distance(guide, middle));
        if (guide->sweep == 0 && off < ROUNDED)
            return guide;
        if (guide->sweep != 0 && off < 2 * g->chord && ends < least) {
            best = guide;
            least = ends;
        }
    }
    return best;
}

static bool carries_on(const fr_piece2d *a, const fr_piece2d *b) {
    if (!a || !b || a == b)
        return a == b;
    return a->sweep != 0 && b->sweep != 0 && fr_xy_distance(a->centre, b->centre) < ROUNDED &&
           fabs(a->radius - b->radius) < ROUNDED;
}

/* The end of an edge that is nearest to a side, within a reach, and at least `apart` from the
 * side's own ends. False if there is none. */
static bool find_end(const guides *g, fr_piece2d side, double reach, double apart, fr_uv *out) {
    const fr_id_list *near = fr_rect_tree_near(g->tree, fr_piece2d_box(&side), reach);
    double least = reach;
    for (int i = 0; i < 2 * near->count; i++) {
        const fr_piece2d *guide = &g->edges.items[near->items[i / 2]];
        fr_uv end = i % 2 ? guide->to : guide->from;
        if (near->items[i / 2] < g->cylinders && fr_piece2d_distance(&side, end) < least &&
            fr_min(fr_xy_distance(end, side.from), fr_xy_distance(end, side.to)) >= apart) {
            least = fr_piece2d_distance(&side, end);
            *out = end;
        }
    }
    return least < reach;
}

static bool lies_on(const guides *g, fr_uv p, fr_uv from, fr_uv to) {
    fr_piece2d side = fr_piece2d_line(from, to);
    return fr_piece2d_distance(&side, p) <= g->chord;
}

static bool is_needless(const guides *g, fr_uv before, fr_uv p, fr_uv after) {
    fr_uv end;
    if (fr_xy_distance(p, after) > SHORT || !lies_on(g, p, before, after) ||
        find_end(g, fr_piece2d_line(p, p), ROUNDED, 0, &end))
        return false;
    const fr_piece2d *guide = guide_of(g, before, p);
    return !guide || !carries_on(guide, guide_of(g, p, after));
}

/* Whether the ring doubles back at a point, from a crack or from a sliver that is too short to be
 * an edge of the part. `sense` is 1 if the air is on its left, and else -1. */
static bool is_hairpin(const guides *g, fr_uv before, fr_uv p, fr_uv after, int sense) {
    return lies_on(g, after, before, p) &&
           (sense * fr_xy_cross(fr_xy_sub(p, before), fr_xy_sub(after, p)) > 0 ||
            fr_xy_distance(p, after) < FR_GOUGE);
}

/* Where one wall is meshed twice, the shadow has hairline steps and cracks, and short sides whose
 * directions mean nothing. */
static fr_ring without_steps(const guides *g, fr_ring ring, int sense) {
    fr_uv *p = ring.items;
    bool moved = false; /* twice running, it would creep away from a curve */
    int kept = (int)fr_min(2, ring.count);
    for (int i = kept; i < ring.count; i++) {
        fr_uv before = p[kept - 2], last = p[kept - 1];
        if (fr_xy_distance(last, p[i]) <= g->chord)
            continue;
        moved = !moved && is_needless(g, before, last, p[i]);
        if (moved || is_hairpin(g, before, last, p[i], sense))
            p[kept - 1] = p[i];
        else
            p[kept++] = p[i];
    }
    ring.count = kept;
    return ring;
}

static fr_ring reversed_from_middle(fr_arena *arena, fr_ring ring) {
    fr_ring other = {FR_NEW(arena, fr_uv, ring.count), ring.count, ring.count};
    for (int i = 0; i < ring.count; i++)
        other.items[i] = ring.items[(ring.count - i + ring.count / 2) % ring.count];
    return other;
}

/* The chords on either side of a joint may be in line, and the shadow then has no corner there. */
static void add_side(fr_arena *arena, const guides *g, fr_ring *ring, fr_uv from, fr_uv to) {
    fr_uv end;
    if (!guide_of(g, from, to) && find_end(g, fr_piece2d_line(from, to), ROUNDED, g->chord, &end)) {
        add_side(arena, g, ring, from, end);
        add_side(arena, g, ring, end, to);
    } else {
        FR_PUSH(arena, *ring, from);
    }
}

static fr_ring tidied(fr_arena *arena, const guides *g, fr_ring ring) {
    for (int way = 0; way < 4; way++) /* each way round, and each from two places */
        ring = reversed_from_middle(arena, without_steps(g, ring, way % 2 ? -1 : 1));
    fr_ring whole = {0};
    for (int i = 0; i < ring.count; i++)
        add_side(arena, g, &whole, ring.items[i], ring.items[(i + 1) % ring.count]);
    return whole;
}

/* The true place of a corner of the shadow, where one guide gives way to another. */
static fr_uv joint(const guides *g, const fr_piece2d *before, const fr_piece2d *after, fr_uv p) {
    fr_uv best = p, meetings[2];
    if (find_end(g, fr_piece2d_line(p, p), g->chord, 0, &best) || !before || !after)
        return best;
    double least = CROSSING;
    for (int i = fr_piece2d_meetings(before, after, ROUNDED, meetings); i-- > 0;)
        if (fr_xy_distance(meetings[i], p) < least)
            least = fr_xy_distance(best = meetings[i], p);
    return best;
}

/* Adds what runs through some points, the first and last of which are true. */
static void add_run(fr_arena *arena, fr_chain *chain, const fr_piece2d *guide, const fr_uv *points,
                    int count) {
    if (!guide) {
        fr_chain_fit(arena, chain, points, count, FITTED);
        return;
    }
    fr_piece2d piece = {points[0], points[count - 1], guide->centre, guide->radius, 0};
    for (int i = 1; i < count && guide->sweep != 0; i++)
        piece.sweep +=
            fr_xy_turn(fr_xy_sub(points[i - 1], piece.centre), fr_xy_sub(points[i], piece.centre));
    if (fr_piece2d_length(&piece) > 0)
        FR_PUSH(arena, *chain, piece);
}

/* Where the shadows of two steps meet, rounding may leave a hairline between them. */
static const GEOSGeometry *in_one_piece(fr_geos *geos, const GEOSGeometry *shadow) {
    enum { LONGEST_MITRE = 100 };
    for (int way = 1; way >= -1; way -= 2)
        shadow = fr_geos_keep(geos, FR_GEOS(geos, BufferWithStyle, shadow, way * HAIRLINE, 1,
                                            GEOSBUF_CAP_FLAT, GEOSBUF_JOIN_MITRE, LONGEST_MITRE));
    return shadow;
}

fr_chain fr_mill_contour(fr_mill *m) {
    fr_chain contour = {0};
    fr_geos *geos = fr_mill_shadows(m)->geos;
    const GEOSGeometry *shadow = fr_shadow_above(m, m->relief.box.low.z - 1);
    if (!shadow)
        return contour;
    fr_rings rings = fr_outer_rings(geos, m->arena, in_one_piece(geos, shadow));
    if (!rings.count)
        return contour;
    guides g = guides_of(m);
    fr_ring corners = tidied(m->arena, &g, rings.items[0]);
    const fr_uv *ring = corners.items;
    int count = corners.count, first = 0;
    if (count < 3)
        return contour;
    const fr_piece2d **on = (const fr_piece2d **)fr_alloc(m->arena, (size_t)count, sizeof *on);
    for (int i = 0; i < count; i++)
        on[i] = guide_of(&g, ring[i], ring[(i + 1) % count]);
    while (first < count && carries_on(on[(first + count - 1) % count], on[first]))
        first++;
    if (first == count && on[0]) {
        FR_PUSH(m->arena, contour, fr_piece2d_arc(on[0]->centre, on[0]->radius, 0, -FR_TAU));
        return contour;
    }
    fr_ring run = {0};
    for (int i = first; i <= first + count; i++) {
        const fr_piece2d *before = on[(i + count - 1) % count], *after = on[i % count];
        bool goes_on = carries_on(before, after);
        fr_uv p = goes_on ? ring[i % count] : joint(&g, before, after, ring[i % count]);
        FR_PUSH(m->arena, run, p);
        if (i > first && (!goes_on || i == first + count)) {
            add_run(m->arena, &contour, before, run.items, run.count);
            run.items[0] = p;
            run.count = 1;
        }
    }
    return contour;
}
