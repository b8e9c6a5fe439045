/* The methods of a face. */
#include "brep/space.h"
#include "script/objects/relations.h"

/* The ways to meet are the convexities, and then these. */
enum { HOLLOW = FR_MIXED + 1, ROUNDED, ANY };

static bool meets_as(fr_dihedral dihedral, int way) {
    if (way == HOLLOW || way == ROUNDED)
        return dihedral.bend == (way == HOLLOW ? FR_CONCAVE : FR_CONVEX);
    return way == ANY || (int)dihedral.convexity == way;
}

static int check_way(lua_State *L, int arg) {
    static const char *const words[] = {
        [FR_UNKNOWN] = "unknown", [FR_CONVEX] = "convex", [FR_CONCAVE] = "concave",
        [FR_SMOOTH] = "smooth",   [FR_MIXED] = "mixed",   [HOLLOW] = "hollow",
        [ROUNDED] = "rounded",    [ANY] = "any"};
    if (lua_isnoneornil(L, arg))
        return ANY;
    return fr_check_word(L, arg, "a way for faces to meet", words, FR_COUNT(words));
}

static int neighbours(lua_State *L) {
    static const char list_keys[ANY + 1];
    fr_object self = fr_face_argument(L, 1);
    const fr_solid *solid = self.view->solid;
    int wanted = check_way(L, 2);
    bool is_kept = fr_has_many_edges(self);
    if (is_kept && lua_rawgetp(L, 1, &list_keys[wanted]) == LUA_TTABLE)
        return 1;
    fr_object_list list = fr_begin_list(self.view, FR_FACE_CLASS);
    for (fr_edge_walk walk = fr_walk_edges(solid, self.index); fr_next_edge(&walk);)
        if (meets_as(solid->whole_edges.items[walk.edge].dihedral, wanted))
            fr_list_add(list, fr_face_across(solid, walk.edge, self.index));
    fr_give_list(L, list);
    if (is_kept)
        fr_keep_list(L, &list_keys[wanted]);
    return 1;
}

/* Two faces whose shared edges are wanted. */
typedef struct {
    fr_view *view;
    fr_edge_walk walk;
    fr_index walked, other;
} face_pair;

static int rough_edge_count(fr_object face) {
    fr_slice loops = fr_whole_face_of(face)->loops;
    return loops.count ? loops.count + face.view->solid->whole_loops.items[loops.first].uses.count
                       : 0;
}

/* Walks the smaller face, as the other may have thousands of edges. */
static face_pair check_pair(lua_State *L) {
    fr_object a = fr_face_argument(L, 1), b = fr_face_argument(L, 2);
    if (a.view->solid != b.view->solid)
        return (face_pair){.view = a.view, .walk = {.solid = a.view->solid}};
    if (rough_edge_count(b) < rough_edge_count(a))
        return (face_pair){a.view, fr_walk_edges(a.view->solid, b.index), b.index, a.index};
    return (face_pair){a.view, fr_walk_edges(a.view->solid, a.index), a.index, b.index};
}

static bool next_shared_edge(face_pair *pair) {
    while (fr_next_edge(&pair->walk))
        if (fr_face_across(pair->walk.solid, pair->walk.edge, pair->walked) == pair->other)
            return true;
    return false;
}

static int edges_with(lua_State *L) {
    face_pair pair = check_pair(L);
    fr_object_list list = fr_begin_list(pair.view, FR_EDGE_CLASS);
    while (next_shared_edge(&pair))
        fr_list_add(list, pair.walk.edge);
    return fr_give_list(L, list);
}

static int meets(lua_State *L) {
    face_pair pair = check_pair(L);
    const fr_whole_edge *edges = pair.view->solid->whole_edges.items;
    if (!next_shared_edge(&pair)) {
        lua_pushnil(L);
        return 1;
    }
    fr_dihedral all = edges[pair.walk.edge].dihedral;
    while (next_shared_edge(&pair))
        all = fr_dihedral_in_common(all, edges[pair.walk.edge].dihedral);
    lua_pushstring(L, fr_convexity_name(all.convexity));
    lua_pushstring(L, fr_convexity_name(all.bend));
    return 2;
}

static int normal_at(lua_State *L) {
    fr_object self = fr_face_argument(L, 1);
    fr_solid *solid = self.view->solid;
    fr_vec point = fr_check_vec(L, 2);
    if (fr_whole_face_of(self)->surface->kind == FR_UNSUPPORTED)
        return fr_give_vec(L, (fr_vec){0});
    return fr_give_vec(L, fr_face_normal(solid, fr_face_part(solid, self.index, 0), point));
}

static int radius_at(lua_State *L) {
    const fr_surface *surface = fr_whole_face_of(fr_face_argument(L, 1))->surface;
    double level = fr_to_local(&surface->frame, fr_check_vec(L, 2)).z;
    if (surface->kind == FR_CONE)
        lua_pushnumber(L, surface->radius + level * tan(surface->angle));
    else if (surface->kind == FR_CYLINDER)
        lua_pushnumber(L, surface->radius);
    else
        lua_pushnil(L);
    return 1;
}

static int nearest(lua_State *L) {
    fr_object self = fr_face_argument(L, 1);
    return fr_give_vec(L, fr_whole_face_nearest(self.view->solid, self.index, fr_check_vec(L, 2)));
}

static int contains(lua_State *L) {
    fr_object self = fr_face_argument(L, 1);
    fr_solid *solid = self.view->solid;
    fr_vec point = fr_check_vec(L, 2);
    return fr_give_boolean(L, fr_distance(fr_whole_face_nearest(solid, self.index, point), point) <=
                                  solid->tolerance);
}

static bool is_visible(fr_object face, fr_vec direction) {
    fr_solid *solid = face.view->solid;
    for (int i = 0; i < fr_whole_face_of(face)->parts.count; i++)
        if (!fr_face_is_visible(solid, fr_face_part(solid, face.index, i), direction))
            return false;
    return true;
}

static bool faces_viewer(fr_object face, fr_vec direction) {
    fr_solid *solid = face.view->solid;
    for (int i = 0; i < fr_whole_face_of(face)->parts.count; i++)
        if (fr_face_looks_away(solid, fr_face_part(solid, face.index, i), direction))
            return false;
    return true;
}

static int visible_from(lua_State *L) {
    fr_object self = fr_face_argument(L, 1);
    return fr_give_boolean(L, is_visible(self, fr_check_direction(L, 2)));
}

static bool holds_for_all(lua_State *L, bool (*test)(fr_object, fr_vec), fr_vec direction) {
    for (int i = 1; lua_rawgeti(L, 1, i) != LUA_TNIL; i++) {
        if (!test(fr_face_argument(L, -1), direction))
            return false;
        lua_pop(L, 1);
    }
    return true;
}

/* Shadows are costly, so they are not looked for while some face may simply look away. */
static bool are_all_visible(lua_State *L, fr_vec direction) {
    if (!lua_istable(L, 1) || fr_identity_of(L, 1))
        fr_wrong_argument(L, 1, "a list of faces");
    int top = lua_gettop(L);
    bool are = holds_for_all(L, faces_viewer, direction) && holds_for_all(L, is_visible, direction);
    lua_settop(L, top);
    return are;
}

int fr_all_visible(lua_State *L) {
    return fr_give_boolean(L, are_all_visible(L, fr_check_direction(L, 2)));
}

int fr_visible_among(lua_State *L) {
    enum { DIRECTIONS = 2, FOUND, DIRECTION };
    if (!lua_istable(L, DIRECTIONS))
        return fr_wrong_argument(L, DIRECTIONS, "a list of directions");
    double chord = fr_tolerances_of(L)->chord;
    lua_settop(L, DIRECTIONS);
    lua_createtable(L, 2, 0);
    for (int i = 1, found = 0; lua_rawgeti(L, DIRECTIONS, i) != LUA_TNIL; i++) {
        fr_vec direction = fr_check_direction(L, DIRECTION);
        bool is_new = true;
        for (int j = 1; j < i && is_new; j++) {
            lua_rawgeti(L, DIRECTIONS, j);
            is_new = fr_distance(direction, fr_unit(fr_check_vec(L, -1))) > chord;
            lua_pop(L, 1);
        }
        if (is_new && are_all_visible(L, direction))
            lua_rawseti(L, FOUND, ++found);
        lua_settop(L, FOUND);
    }
    lua_settop(L, FOUND);
    return 1;
}

const luaL_Reg fr_face_methods[] = {
    {"neighbours", neighbours}, {"edges_with", edges_with},     {"meets", meets},
    {"normal_at", normal_at},   {"radius_at", radius_at},       {"contains", contains},
    {"nearest", nearest},       {"visible_from", visible_from}, {0}};
