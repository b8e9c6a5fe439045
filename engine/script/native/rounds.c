/* native.rounds: questions about round faces and what lies next to them. Angles are degrees. */
#include "script/objects/relations.h"

static const fr_whole_edge *edge_at(const fr_edge_walk *walk) {
    return &walk->solid->whole_edges.items[walk->edge];
}

/* is_about(face, round): the face goes round the other's axis, or is flat and square to it */
static int is_about(lua_State *L) {
    fr_object face = fr_face_argument(L, 1), round = fr_face_argument(L, 2);
    return fr_give_boolean(L, face.view == round.view &&
                                  fr_face_is_about(fr_tolerances_of(L), face.index, round));
}

/* stands_on_rings(round): that holds of every face that it meets in a hollow edge */
static int stands_on_rings(lua_State *L) {
    fr_object round = fr_face_argument(L, 1);
    const fr_solid *solid = round.view->solid;
    const fr_tolerances *within = fr_tolerances_of(L);
    for (fr_edge_walk walk = fr_walk_edges(solid, round.index); fr_next_edge(&walk);) {
        fr_index other = fr_face_across(solid, walk.edge, round.index);
        if (other != FR_NONE && edge_at(&walk)->dihedral.bend == FR_CONCAVE &&
            !fr_face_is_about(within, other, round))
            return fr_give_boolean(L, false);
    }
    return fr_give_boolean(L, true);
}

static double turn_between(const fr_curve *a, const fr_curve *b, double minor_radius) {
    double along = fr_settled(fr_distance(a->frame.origin, b->frame.origin));
    double across = fr_settled(a->radius) - fr_settled(b->radius);
    double chord = sqrt(along * along + across * across);
    return 2 * (asin(fr_min(chord / 2 / fr_settled(minor_radius), 1)) * (180 / FR_PI));
}

/* flanks(face) -> the faces that a cylinder or torus runs smoothly into along its length, and the
 * angle across a torus */
static int flanks(lua_State *L) {
    fr_object face = fr_face_argument(L, 1);
    const fr_solid *solid = face.view->solid;
    const fr_surface *surface = fr_whole_face_of(face)->surface;
    const fr_tolerances *within = fr_tolerances_of(L);
    const fr_curve *first = NULL;
    double sweep = 0;
    int found = 0;
    lua_createtable(L, 2, 0);
    for (fr_edge_walk walk = fr_walk_edges(solid, face.index); fr_next_edge(&walk);) {
        const fr_curve *curve = edge_at(&walk)->curve;
        if (surface->kind == FR_TORUS && curve->kind == FR_CIRCLE &&
            fr_curve_is_about(within, curve, face)) {
            first = first ? first : curve;
            sweep = fr_max(sweep, turn_between(first, curve, surface->minor));
        } else if (surface->kind != FR_CYLINDER || curve->kind != FR_LINE) {
            continue;
        }
        fr_index other = fr_face_across(solid, walk.edge, face.index);
        if (other != FR_NONE && edge_at(&walk)->dihedral.convexity == FR_SMOOTH) {
            fr_push_object(L, face.view, FR_FACE_CLASS, other);
            lua_rawseti(L, -2, ++found);
        }
    }
    lua_pushnumber(L, sweep);
    return 2;
}

static bool has_corner_at(const fr_solid *solid, fr_index face, fr_vec point, double within) {
    /* The end of a folded strip has fewer; the face of a plate may have thousands. */
    enum { MOST_EDGES = 100 };
    const fr_whole_face *plane = &solid->whole_faces.items[face];
    const fr_loop *loop = &solid->whole_loops.items[plane->loops.first];
    if (plane->surface->kind != FR_PLANE || plane->loops.count == 0 || !loop->outer ||
        loop->uses.count > MOST_EDGES)
        return false;
    for (int i = 0; i < loop->uses.count; i++) {
        fr_use use = solid->whole_uses.items[loop->uses.first + i];
        const fr_whole_edge *edge = &solid->whole_edges.items[use.edge];
        fr_index corner = use.forward ? edge->start : edge->end;
        if (fr_distance(solid->vertices.items[corner].point, point) <= within)
            return true;
    }
    return false;
}

/* ends_with_a_corner(round, within) -> the flat faces at its arcs that have a corner at the arc's
 * centre; nothing if there are none */
static int ends_with_a_corner(lua_State *L) {
    fr_object round = fr_face_argument(L, 1);
    const fr_solid *solid = round.view->solid;
    double within = fr_check_number(L, 2);
    fr_object_list list = fr_begin_list(round.view, FR_FACE_CLASS);
    for (fr_edge_walk walk = fr_walk_edges(solid, round.index); fr_next_edge(&walk);) {
        const fr_curve *arc = edge_at(&walk)->curve;
        fr_index end = fr_face_across(solid, walk.edge, round.index);
        if (arc->kind == FR_CIRCLE && end != FR_NONE &&
            has_corner_at(solid, end, arc->frame.origin, within))
            fr_list_add(list, end);
    }
    return round.view->listed.count > 0 && fr_give_list(L, list);
}

int fr_open_rounds(lua_State *L) {
    static const luaL_Reg functions[] = {{"ends_with_a_corner", ends_with_a_corner},
                                         {"flanks", flanks},
                                         {"is_about", is_about},
                                         {"stands_on_rings", stands_on_rings},
                                         {NULL, NULL}};
    luaL_newlib(L, functions);
    return 1;
}
