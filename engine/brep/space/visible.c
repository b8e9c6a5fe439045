/* Whether a face is in another's shadow. Only a face that looks away from the viewer can hide one.
 * Seen from there, either its outline crosses the border of the lower face, or one lies within the
 * other, which a ray shows. The border is first moved a little into the face and off it, so that
 * walls count and neighbours that only touch do not. */
#include "brep/space/index.h"

#include "base/guard.h"
#include "brep/edge.h"
#include "brep/measure.h"
#include "brep/space/stretch.h"
#include "brep/trim.h"
#include "geom/fit.h"

/* The border moves this many times further in than off, to stay clear of sharp inside corners. */
static const double INSET_PER_LIFT = 10;
static const double EDGE_ON = 1e-5;
enum { MAX_DEPTH = 40 };

typedef enum { BORDER, EDGE, SILHOUETTE, RULING, HORIZON } path_kind;

/* A curve to compare with another, as seen by the viewer. */
typedef struct fr_path {
    path_kind kind;
    fr_use use;    /* of a border or edge */
    fr_range u, v; /* a silhouette's cell, or the line of a ruling */
    bool runs_in_u;
    bool is_plain;       /* a line, circle or ellipse */
    double *last_across; /* where a silhouette was last found in its cell; not a number at first */
} path;

/* A stretch of the upper face's outline, and the strip that the viewer sees it in. */
typedef struct {
    const stretch *seen;
    fr_vec middle, aside; /* in the solid's coordinates */
    double half_width;
} outline_view;

typedef struct {
    fr_solid *solid;
    fr_index face, upper; /* the one asked about, and the one that may hide it */
    fr_frame view;
    fr_vec up;          /* the direction, in the frame of the boxes */
    double floor;       /* along it, the least height that could hide the face */
    fr_vec front;       /* a plane face's normal in that frame, else zero, */
    double front_level; /* and the least height along it that could */
    double lift;
    fr_uv *last_on_border;       /* not a number at first */
    fr_probe above;              /* the space over the face */
    outline_view outline;        /* the stretch of the upper face in hand, */
    const fr_edge *outline_edge; /* and its edge, if it has one */
} shadow;

static const fr_surface *surface_of(const shadow *s, fr_index face) {
    return s->solid->faces.items[face].surface;
}

static const fr_edge *edge_of(const shadow *s, fr_use use) {
    return &s->solid->edges.items[use.edge];
}

static double least_lift(const fr_solid *solid) { return 5 * solid->tolerance; }

/* ---- Paths */

/* Border points come in runs, so on a freeform face the last is a good start for the next. */
static fr_vec normal_at_border(const shadow *s, fr_vec p) {
    const fr_face *face = &s->solid->faces.items[s->face];
    fr_vec normal;
    if (face->surface->kind <= FR_TORUS) {
        fr_signed_distance(face->surface, p, &normal);
    } else {
        fr_uv *at = s->last_on_border;
        *at = isnan(at->u) ? fr_surface_invert_within(face->surface, p, s->lift)
                           : fr_surface_invert_near(face->surface, p, *at);
        normal = fr_surface_normal(face->surface, *at);
    }
    return face->reversed ? fr_negate(normal) : normal;
}

static fr_vec border_point(const shadow *s, fr_use use, double t) {
    fr_vec jet[2];
    fr_curve_derivatives(edge_of(s, use)->curve, t, 1, jet);
    fr_vec normal = normal_at_border(s, jet[0]);
    fr_vec inward = fr_unit(fr_cross(normal, use.forward ? jet[1] : fr_negate(jet[1])));
    return fr_along(fr_along(jet[0], inward, INSET_PER_LIFT * s->lift), normal, s->lift);
}

/* Negative where the upper face looks away from the viewer. */
static double facing_at(const shadow *s, fr_uv at) {
    const fr_face *upper = &s->solid->faces.items[s->upper];
    double facing = fr_dot(fr_surface_normal(upper->surface, at), s->view.z);
    return (upper->reversed ? -facing : facing) - fr_facing_limit(upper->surface);
}

static fr_uv in_cell(const path *p, double along, double across) {
    return (fr_uv){fr_range_at(p->u, p->runs_in_u ? along : across),
                   fr_range_at(p->v, p->runs_in_u ? across : along)};
}

/* Where the surface turns away, a fraction of the way along the cell; failing that, the side of the
 * cell where it comes nearest to it. */
static fr_uv silhouette_at(const shadow *s, const path *p, double along) {
    if (p->kind == RULING)
        return in_cell(p, along, 0);
    /* Most silhouettes follow a parameter line. */
    fr_uv as_before = in_cell(p, along, *p->last_across);
    if (!isnan(*p->last_across) && fabs(facing_at(s, as_before)) < EDGE_ON)
        return as_before;
    fr_range across = {0, 1};
    double first = facing_at(s, in_cell(p, along, 0)), last = facing_at(s, in_cell(p, along, 1));
    *p->last_across = NAN;
    if (first * last >= 0)
        return in_cell(p, along, fabs(first) < fabs(last) ? 0 : 1);
    double root = 0.5;
    for (int i = 0; i < 5; i++) {
        root = fr_range_at(across, first / (first - last));
        double facing = facing_at(s, in_cell(p, along, root));
        if (fabs(facing) < EDGE_ON)
            break;
        *(facing * first > 0 ? &across.low : &across.high) = root;
        *(facing * first > 0 ? &first : &last) = facing;
    }
    *p->last_across = root;
    return in_cell(p, along, root);
}

/* The silhouette of a sphere, at an angle round the line of sight. */
static fr_vec horizon_point(const shadow *s, double angle) {
    const fr_face *upper = &s->solid->faces.items[s->upper];
    const fr_surface *ball = upper->surface;
    double rise = upper->reversed ? -fr_facing_limit(ball) : fr_facing_limit(ball);
    fr_vec normal =
        fr_along(fr_scale(s->view.z, rise), fr_spoke(&s->view, angle), sqrt(1 - rise * rise));
    return fr_along(ball->frame.origin, normal, ball->radius);
}

static fr_vec path_point(const shadow *s, const path *p, double t) {
    if (p->kind == BORDER)
        return border_point(s, p->use, t);
    if (p->kind == EDGE)
        return fr_curve_point(edge_of(s, p->use)->curve, t);
    if (p->kind == HORIZON)
        return horizon_point(s, t);
    return fr_surface_point(surface_of(s, s->upper), silhouette_at(s, p, t));
}

static fr_vec seen_point(const shadow *s, const path *p, double t) {
    return fr_to_local(&s->view, path_point(s, p, t));
}

static stretch stretch_between(const shadow *s, const path *p, fr_range span, fr_vec from,
                               fr_vec to) {
    fr_vec middle = seen_point(s, p, fr_range_at(span, 0.5));
    fr_vec bulge = fr_scale(fr_along(middle, fr_add(from, to), -0.5), 1.2);
    double play = p->is_plain ? 0 : fr_length(bulge) / 4;
    return (stretch){p, span, from, middle, to, bulge, play, fr_length(bulge) + play, 0};
}

static stretch stretch_from(const shadow *s, const path *p, fr_range span, fr_vec from) {
    stretch whole = stretch_between(s, p, span, from, seen_point(s, p, span.high));
    /* The middle of an S lies on its chord. */
    if (!p->is_plain) {
        fr_vec quarter = seen_point(s, p, fr_range_at(span, 0.25));
        fr_vec expected = fr_along(whole.from, fr_sub(whole.to, whole.from), 0.25);
        whole.play += 1.5 * fr_distance(quarter, fr_along(expected, whole.bulge, 0.75 / 1.2));
        whole.sag = fr_length(whole.bulge) + whole.play;
    }
    whole.radius = fr_distance(whole.from, whole.to) / 2 + 2 * whole.sag;
    return whole;
}

static stretch half_of(const shadow *s, const stretch *whole, int which) {
    double middle = fr_range_at(whole->span, 0.5);
    if (which == 0)
        return stretch_between(s, whole->path, (fr_range){whole->span.low, middle}, whole->from,
                               whole->middle);
    return stretch_between(s, whole->path, (fr_range){middle, whole->span.high}, whole->middle,
                           whole->to);
}

/* ---- Crossings */

/* Near a corner, a moved border runs out of the face, or close to its next edge. */
static bool is_well_inside(const shadow *s, fr_vec p) {
    return isinf(fr_face_edge_distance(s->solid, s->face, p, INSET_PER_LIFT * s->lift / 2)) &&
           fr_face_covers_foot(s->solid, s->face, p);
}

static bool is_on_upper_face(const shadow *s, const path *p, double t) {
    if (p->kind == HORIZON)
        return fr_face_covers_foot(s->solid, s->upper, horizon_point(s, t));
    return p->kind == EDGE || fr_face_covers(s->solid, s->upper, silhouette_at(s, p, t));
}

static bool is_round_wall(const shadow *s) {
    const fr_surface *wall = surface_of(s, s->face);
    return wall->kind == FR_CYLINDER &&
           fr_length(fr_cross(wall->frame.z, s->view.z)) * s->solid->size < s->lift / 2;
}

/* Whether an outline goes round on the wall, or just behind it. It then runs beside the border
 * without crossing it, which halving is slow to show. */
static bool follows_wall(const shadow *s, const stretch *outline) {
    if (!is_round_wall(s))
        return false;
    const fr_face *wall = &s->solid->faces.items[s->face];
    fr_vec centre = fr_to_local(&s->view, wall->surface->frame.origin);
    const fr_vec known[] = {outline->middle, outline->from, outline->to};
    fr_range ahead = fr_range_empty();
    for (int i = 0; i < FR_COUNT(known) + 2; i++) {
        double quarter = fr_range_at(outline->span, i % 2 ? 0.25 : 0.75);
        fr_vec p = i < FR_COUNT(known) ? known[i] : seen_point(s, outline->path, quarter);
        double outward = fr_length(flat(fr_sub(p, centre))) - wall->surface->radius;
        ahead = fr_range_with(ahead, wall->reversed ? -outward : outward);
        if (!(ahead.high - ahead.low < s->lift && ahead.high < s->lift / 2))
            return false;
    }
    return true;
}

static bool passes_over(const shadow *s, const stretch *high, const stretch *low, int depth) {
    double sag = high->sag + low->sag, on_high, on_low;
    const fr_vec up = {0, 0, 1};
    /* A damaged curve may run far outside its part, and could not be halved finely enough. */
    if (sag > 4 * s->solid->size || extent_of(high, up).high < extent_of(low, up).low + s->lift ||
        !(chords_apart(high, low, &on_high, &on_low) <= sag + s->lift / 100) ||
        is_beside(high, low, s->lift / 100) || is_beside(low, high, s->lift / 100))
        return false;
    if (sag < s->lift / 4 || depth == MAX_DEPTH) {
        double t_high = fr_range_at(high->span, on_high);
        fr_vec under = path_point(s, low->path, fr_range_at(low->span, on_low));
        fr_vec rise = fr_sub(path_point(s, high->path, t_high), under);
        return fr_dot(rise, s->view.z) > s->lift &&
               fr_length(fr_across(rise, s->view.z)) < s->lift && is_well_inside(s, under) &&
               is_on_upper_face(s, high->path, t_high);
    }
    if (depth % 8 == 7)
        fr_checkpoint();
    bool split_high = high->sag > low->sag;
    for (int which = 0; which < 2; which++) {
        stretch half = half_of(s, split_high ? high : low, which);
        if (split_high && follows_wall(s, &half))
            continue;
        if (passes_over(s, split_high ? &half : high, split_high ? low : &half, depth + 1))
            return true;
    }
    return false;
}

static stretch *cut_path(const shadow *s, const path *p, int *count) {
    const fr_edge *edge = edge_of(s, p->use);
    fr_breaks breaks = fr_edge_breaks(s->solid, edge);
    if (edge->curve->kind == FR_LINE &&
        (p->kind == EDGE || surface_of(s, s->face)->kind <= FR_CYLINDER))
        breaks.steps = 1;
    *count = fr_edge_is_point(edge) ? 0 : breaks.steps;
    stretch *stretches = fr_alloc_raw(fr_search_arena(s->solid), *count, sizeof *stretches);
    fr_vec from = *count ? seen_point(s, p, edge->span.low) : (fr_vec){0, 0, 0};
    for (int i = 0; i < *count; i++) {
        stretches[i] = stretch_from(s, p, fr_break_step(&breaks, i), from);
        from = stretches[i].to;
    }
    return stretches;
}

static path path_of(const shadow *s, path_kind kind, fr_use use) {
    return (path){.kind = kind, .use = use, .is_plain = edge_of(s, use)->curve->kind <= FR_ELLIPSE};
}

/* The stretches of a border at one lift, in the solid's own coordinates. They serve for
 * every direction and every outline. At a lift of zero they are the edge's own. */
typedef struct fr_border {
    const stretch *stretches;
    int count;
    double lift;
    const struct fr_border *next; /* at another lift */
} border;

static const border *border_of(const shadow *s, const path *p) {
    fr_solid *solid = s->solid;
    if (!solid->space->borders)
        solid->space->borders =
            FR_NEW(fr_search_arena(solid), const border *, 2 * solid->edges.count);
    const border **first = &solid->space->borders[2 * p->use.edge + p->use.forward];
    double lift = p->kind == EDGE ? 0 : s->lift;
    for (const border *known = *first; known; known = known->next)
        if (known->lift == lift)
            return known;
    shadow unturned = *s;
    unturned.view = (fr_frame){{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    border *made = FR_NEW(fr_search_arena(solid), border, 1);
    *made = (border){.lift = lift, .next = *first};
    made->stretches = cut_path(&unturned, p, &made->count);
    return *first = made;
}

static stretch as_seen(const shadow *s, const path *p, const stretch *kept) {
    const fr_frame *view = &s->view;
    return (stretch){p,
                     kept->span,
                     fr_to_local(view, kept->from),
                     fr_to_local(view, kept->middle),
                     fr_to_local(view, kept->to),
                     fr_direction_to_local(view, kept->bulge),
                     kept->play,
                     kept->sag,
                     kept->radius};
}

/* A border runs beside a circle straight above its own edge, at great cost and without crossing. */
static bool are_stacked_circles(const shadow *s, const fr_curve *a, const fr_curve *b) {
    if (a->kind != FR_CIRCLE || b->kind != FR_CIRCLE)
        return false;
    double tilt =
        fr_length(fr_cross(a->frame.z, s->view.z)) + fr_length(fr_cross(b->frame.z, s->view.z));
    double aside = fr_length(fr_across(fr_sub(a->frame.origin, b->frame.origin), s->view.z));
    return aside + fabs(a->radius - b->radius) + tilt * tilt * a->radius < s->lift / 2;
}

/* A quick look at a stretch that is still in the solid's coordinates. */
static bool may_pass_under(const shadow *s, const stretch *kept, const outline_view *outline) {
    fr_vec offset = fr_sub(kept->middle, outline->middle);
    double reach = kept->radius + s->lift;
    double rise = fr_dot(offset, s->view.z), aside = fr_dot(offset, outline->aside);
    if (fabs(aside) > reach + outline->half_width || rise > reach + outline->seen->radius)
        return false;
    reach += outline->seen->radius;
    return fr_dot(offset, offset) - rise * rise <= reach * reach;
}

static bool border_is_crossed(void *context, fr_use use) {
    shadow *s = context;
    const fr_edge *edge = edge_of(s, use);
    if (edge->faces[0] == edge->faces[1] ||
        (s->outline_edge && are_stacked_circles(s, edge->curve, s->outline_edge->curve)))
        return false;
    path p = path_of(s, BORDER, use);
    const border *cut = border_of(s, &p);
    for (int i = 0; i < cut->count; i++) {
        if (!may_pass_under(s, &cut->stretches[i], &s->outline))
            continue;
        stretch low = as_seen(s, &p, &cut->stretches[i]);
        if (passes_over(s, s->outline.seen, &low, 0))
            return true;
    }
    return false;
}

/* ---- One within the other */

static fr_range from_lift(const shadow *s) { return (fr_range){s->lift, INFINITY}; }

static bool is_under_upper_face(const shadow *s, fr_vec p) {
    fr_hit hit;
    return fr_face_ray(s->solid, s->upper, (fr_ray){p, s->view.z}, from_lift(s), &hit);
}

static bool border_is_covered(void *context, fr_use use) {
    const shadow *s = context;
    const fr_edge *edge = edge_of(s, use);
    if (fr_edge_is_point(edge))
        return false;
    fr_vec p = border_point(s, use, fr_range_at(edge->span, 0.5));
    return is_under_upper_face(s, p) && is_well_inside(s, p);
}

static bool is_over_face(const shadow *s, fr_vec p) {
    fr_hit hit;
    return fr_face_ray(s->solid, s->face, (fr_ray){p, fr_negate(s->view.z)}, from_lift(s), &hit) &&
           hit.distance * fr_dot(hit.normal, s->view.z) > s->lift && is_well_inside(s, hit.point) &&
           fr_distance(p, fr_face_nearest(s->solid, s->face, p)) > s->lift;
}

/* ---- The upper face's outline */

static fr_probe probe_below(const shadow *s, fr_box box, double margin) {
    return fr_probe_sweeping(box, margin + (INSET_PER_LIFT + 2) * s->lift, fr_negate(s->up),
                             (fr_range){0, INFINITY});
}

static bool is_behind_plane(const shadow *s, const stretch *outline) {
    const fr_face *face = &s->solid->faces.items[s->face];
    const fr_frame *plane = &face->surface->frame;
    if (face->surface->kind != FR_PLANE)
        return false;
    fr_vec normal =
        fr_direction_to_local(&s->view, face->reversed ? fr_negate(plane->z) : plane->z);
    return extent_of(outline, normal).high <
           fr_dot(fr_to_local(&s->view, plane->origin), normal) + s->lift / 2;
}

static fr_box chord_box(const shadow *s, const stretch *seen) {
    const fr_space_cache *space = s->solid->space;
    return fr_box_union(fr_space_point_box(space, fr_to_world(&s->view, seen->from)),
                        fr_space_point_box(space, fr_to_world(&s->view, seen->to)));
}

static bool outline_hides(shadow *s, const stretch *outline) {
    if (is_behind_plane(s, outline) || follows_wall(s, outline))
        return false;
    const fr_space_cache *space = s->solid->space;
    fr_probe below = probe_below(s, chord_box(s, outline), outline->sag);
    if (isinf(fr_probe_entry(&below, &space->face_boxes[s->face])))
        return false;
    fr_vec middle = fr_to_world(&s->view, outline->middle);
    if (is_over_face(s, middle) &&
        is_on_upper_face(s, outline->path, fr_range_at(outline->span, 0.5)))
        return true;
    fr_vec way = fr_unit(flat(fr_sub(outline->to, outline->from)));
    s->outline = (outline_view){
        outline, middle, fr_plane_direction(&s->view, (fr_uv){-way.y, way.x}), 2 * outline->sag};
    return fr_search_face_edges(s->solid, s->face, &below, border_is_crossed, s);
}

/* Whether a face is part of the one asked about, or carries on the same round wall, as the crests
 * of a thread do. Its edges then run beside the border without ever crossing it. */
static bool is_flush(const shadow *s, fr_index other) {
    if (other == FR_NONE)
        return false;
    const fr_solid *solid = s->solid;
    bool opposed;
    return other == s->face ||
           (is_round_wall(s) &&
            fr_surfaces_coincide(surface_of(s, s->face), surface_of(s, other),
                                 solid->space->frame.origin, solid->size, s->lift / 2, &opposed));
}

/* Whether anything in the box is both higher than some of the face, and in front of it. */
static bool may_overhang(const shadow *s, const fr_box *box) {
    return fr_box_top(box, s->up) >= s->floor && fr_box_top(box, s->front) >= s->front_level;
}

/* Whether another face's edges are already known not to hide this one. */
static bool is_cleared(const shadow *s, fr_index other) {
    const fr_space_cache *space = s->solid->space;
    return other != FR_NONE && s->lift == least_lift(s->solid) && space->of_face[other] &&
           space->of_face[other]->cleared_in == space->shadows_sought;
}

static bool edge_hides(void *context, fr_use use) {
    shadow *s = context;
    s->outline_edge = edge_of(s, use);
    if (is_cleared(s, s->outline_edge->faces[0]) || is_cleared(s, s->outline_edge->faces[1]))
        return false;
    fr_box box = fr_space_edge_box(s->solid, use.edge);
    if (!may_overhang(s, &box) || is_flush(s, s->outline_edge->faces[0]) ||
        is_flush(s, s->outline_edge->faces[1]))
        return false;
    path p = path_of(s, EDGE, use);
    const border *cut = border_of(s, &p);
    for (int i = 0; i < cut->count; i++) {
        stretch outline = as_seen(s, &p, &cut->stretches[i]);
        if (outline_hides(s, &outline))
            return true;
    }
    return false;
}

static bool cell_hides(void *context, fr_range u, fr_range v) {
    shadow *s = context;
    path silhouette = {
        .kind = SILHOUETTE, .u = u, .v = v, .runs_in_u = true, .last_across = &(double){NAN}};
    double facing[2][2];
    int away = 0;
    for (int i = 0; i < 4; i++) {
        facing[i >> 1][i & 1] = facing_at(s, in_cell(&silhouette, i >> 1, i & 1));
        away += facing[i >> 1][i & 1] < 0;
    }
    if (away == 0 || away == 4)
        return false;
    double change_in_u = facing[1][0] + facing[1][1] - facing[0][0] - facing[0][1];
    double change_in_v = facing[0][1] + facing[1][1] - facing[0][0] - facing[1][0];
    silhouette.runs_in_u = fabs(change_in_v) > fabs(change_in_u);
    s->outline_edge = NULL;
    stretch whole = stretch_from(s, &silhouette, (fr_range){0, 1}, seen_point(s, &silhouette, 0));
    return outline_hides(s, &whole);
}

/* The silhouettes of a cylinder or cone are the two rulings at which it starts to look away. */
static bool ruling_hides(shadow *s) {
    const fr_face *upper = &s->solid->faces.items[s->upper];
    const fr_surface *surface = upper->surface;
    fr_vec view =
        fr_direction_to_local(&surface->frame, upper->reversed ? fr_negate(s->view.z) : s->view.z);
    fr_uv tilt = fr_unit_at(surface->kind == FR_CONE ? surface->angle : 0);
    double swing = tilt.u * sqrt(view.x * view.x + view.y * view.y);
    double cosine = (fr_facing_limit(surface) + tilt.v * view.z) / swing;
    if (!(fabs(cosine) < 1))
        return false;
    fr_range u, v;
    fr_face_uv_bounds(s->solid, s->upper, &u, &v);
    double toward = fr_atan2(view.y, view.x), aside = fr_atan2(sqrt(1 - cosine * cosine), cosine);
    s->outline_edge = NULL;
    for (int side = -1; side <= 1; side += 2) {
        double at = fr_wrap(toward + side * aside, u.low, FR_TAU);
        if (at > u.high)
            continue;
        path ruling = {.kind = RULING, .u = {at, at}, .v = v, .is_plain = true};
        stretch whole = stretch_from(s, &ruling, (fr_range){0, 1}, seen_point(s, &ruling, 0));
        if (outline_hides(s, &whole))
            return true;
    }
    return false;
}

static bool horizon_hides(shadow *s) {
    enum { STEPS = 12 };
    const fr_space_cache *space = s->solid->space;
    const path horizon = {.kind = HORIZON, .is_plain = true};
    s->outline_edge = NULL;
    fr_vec from = seen_point(s, &horizon, 0);
    for (int i = 0; i < STEPS; i++) {
        fr_range span = {FR_TAU * i / STEPS, FR_TAU * (i + 1) / STEPS};
        stretch arc = stretch_from(s, &horizon, span, from);
        fr_probe near = fr_probe_growing(chord_box(s, &arc), arc.sag + space->margin, 0);
        if (fr_boxes_meet(&near.bounds, &space->face_boxes[s->upper]) && outline_hides(s, &arc))
            return true;
        from = arc.to;
    }
    return false;
}

/* ---- Faces */

/* A point of the first border usually serves, and costs far less than the face's inner point. */
static fr_vec find_lifted_point(const shadow *s) {
    fr_slice uses = fr_face_uses(s->solid, s->face);
    if (uses.count > 0) {
        fr_use use = s->solid->uses.items[uses.first];
        fr_vec p = border_point(s, use, fr_range_at(edge_of(s, use)->span, 0.5));
        if (is_well_inside(s, p))
            return p;
    }
    fr_vec inner = fr_face_inner_point(s->solid, s->face);
    return fr_along(inner, fr_face_normal(s->solid, s->face, inner), s->lift);
}

static fr_vec lifted_point(const shadow *s) {
    fr_face_space *known = fr_face_space_of(s->solid, s->face);
    if (s->lift != least_lift(s->solid))
        return find_lifted_point(s);
    if (!known->has_lifted_point)
        known->lifted_point = find_lifted_point(s);
    known->has_lifted_point = true;
    return known->lifted_point;
}

static fr_probe probe_above(const shadow *s, double margin) {
    return fr_probe_sweeping(s->solid->space->face_boxes[s->face], margin, s->up,
                             (fr_range){0, INFINITY});
}

/* Only what is well inside a face counts, so its box can be drawn in along its straight lines. That
 * leaves out most of the neighbours that only touch it. */
static fr_probe probe_above_inside(const shadow *s) {
    const fr_space_cache *space = s->solid->space;
    const fr_surface *surface = surface_of(s, s->face);
    if (surface->kind > FR_CYLINDER)
        return probe_above(s, space->margin);
    fr_vec z = fr_direction_to_local(&space->frame, surface->frame.z);
    fr_vec straight = {z.x * z.x, z.y * z.y, z.z * z.z};
    if (surface->kind == FR_PLANE)
        straight = fr_sub((fr_vec){1, 1, 1}, straight);
    double lift = least_lift(s->solid);
    fr_box box = space->face_boxes[s->face];
    fr_vec most = fr_scale(fr_sub(box.high, box.low), 0.25);
    fr_vec inset = fr_scale(straight, 0.4 * INSET_PER_LIFT * lift);
    box = fr_box_grown(box, (fr_vec){-fr_min(inset.x, most.x), -fr_min(inset.y, most.y),
                                     -fr_min(inset.z, most.z)});
    return fr_probe_sweeping(box, 1.5 * lift, s->up, (fr_range){0, INFINITY});
}

/* A box says this too, but only if it is square to the plane. */
static bool stays_behind_plane(const shadow *s, fr_index upper) {
    if (surface_of(s, s->face)->kind != FR_PLANE || surface_of(s, upper)->kind > FR_TORUS)
        return false;
    const fr_frame *frame = &s->solid->space->frame;
    fr_vec front = fr_direction_to_world(frame, s->front);
    return !fr_face_passes(s->solid, upper, front, s->front_level + fr_dot(frame->origin, front));
}

/* All but the case of an upper face that covers the lower one whole. */
static bool hides_a_part(shadow *s) {
    fr_solid *solid = s->solid;
    double lift = s->lift;
    fr_probe above = lift == least_lift(solid) ? s->above : probe_above(s, solid->space->margin);
    fr_probe below = probe_below(s, solid->space->face_boxes[s->upper], 0);
    if (fr_search_face_edges(solid, s->face, &below, border_is_covered, s) ||
        fr_search_face_edges(solid, s->upper, &above, edge_hides, s))
        return true;
    fr_surface_kind kind = surface_of(s, s->upper)->kind;
    if (kind == FR_CYLINDER || kind == FR_CONE)
        return ruling_hides(s);
    if (kind == FR_SPHERE)
        return horizon_hides(s);
    return kind != FR_PLANE && kind != FR_UNSUPPORTED &&
           fr_search_face_cells(solid, s->upper, &above, cell_hides, s);
}

static bool may_hide(const shadow *s, fr_index upper) {
    return upper != s->face && may_overhang(s, &s->solid->space->face_boxes[upper]) &&
           fr_face_looks_away(s->solid, upper, s->view.z) && !stays_behind_plane(s, upper);
}

/* What overhangs may be only the error of a rough edge. */
static bool still_hides(shadow *s) {
    double lift = s->lift;
    double stray = 3 * fr_max(fr_face_stray(s->solid, s->face), fr_face_stray(s->solid, s->upper));
    if (stray < lift / 2)
        return true;
    /* Doubling, rather than adding, lets many faces share one set of borders. */
    s->lift = lift * exp2(ceil(log2(1 + stray / lift)));
    bool hides = is_under_upper_face(s, lifted_point(s)) || hides_a_part(s);
    s->lift = lift;
    return hides;
}

static bool hides_lifted_point(void *context, int upper) {
    shadow *s = context;
    s->upper = upper;
    return may_hide(s, upper) && is_under_upper_face(s, lifted_point(s)) && still_hides(s);
}

static bool hides_any_point(void *context, int upper) {
    shadow *s = context;
    if (!may_hide(s, upper))
        return false;
    /* Most faces that are hidden at all are hidden all over, so try what is over one point first.
     */
    if (s->upper == FR_NONE) {
        const fr_space_cache *space = s->solid->space;
        fr_probe ray =
            fr_space_ray_probe(space, (fr_ray){lifted_point(s), s->view.z}, from_lift(s));
        if (fr_tree_search(&space->faces, &ray, hides_lifted_point, s))
            return true;
    }
    s->upper = upper;
    if (hides_a_part(s))
        return still_hides(s);
    fr_face_space_of(s->solid, upper)->cleared_in = s->solid->space->shadows_sought;
    return false;
}

bool fr_face_is_visible(fr_solid *solid, fr_index face, fr_vec direction) {
    if (fr_face_looks_away(solid, face, direction))
        return false;
    fr_space_cache *space = fr_space_of(solid);
    for (int hidden = 0; hidden < 2 && space->of_face[face]; hidden++)
        if (fr_distance_squared(space->of_face[face]->last_views[hidden], direction) < 1e-24)
            return !hidden;
    space->shadows_sought++;
    shadow s = {.solid = solid,
                .face = face,
                .upper = FR_NONE,
                .lift = least_lift(solid),
                .last_on_border = &(fr_uv){NAN, NAN},
                .view = fr_frame_make(space->frame.origin, direction, space->frame.x),
                .up = fr_direction_to_local(&space->frame, direction)};
    s.floor = least_lift(solid) - fr_box_top(&space->face_boxes[face], fr_negate(s.up));
    const fr_face *own = &solid->faces.items[face];
    if (own->surface->kind == FR_PLANE) {
        const fr_frame *plane = &own->surface->frame;
        s.front =
            fr_direction_to_local(&space->frame, own->reversed ? fr_negate(plane->z) : plane->z);
        s.front_level =
            fr_dot(fr_to_local(&space->frame, plane->origin), s.front) + least_lift(solid) / 4;
    }
    s.above = probe_above_inside(&s);
    fr_probe_skip_below(&s.above, s.up, s.floor - solid->tolerance / 10);
    fr_probe_skip_below(&s.above, s.front, s.front_level - solid->tolerance / 10);
    bool hidden = fr_tree_search(&space->faces, &s.above, hides_any_point, &s);
    if (s.upper != FR_NONE) /* else the answer was quick, and is not worth the memory */
        fr_face_space_of(solid, face)->last_views[hidden] = direction;
    return !hidden;
}
