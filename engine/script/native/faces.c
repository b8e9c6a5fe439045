/* native.faces: searches among faces and edges that would make many Lua objects only to drop them.
 * Angles are degrees. */
#include "base/keyed.h"
#include "brep/lie.h"
#include "brep/measure.h"
#include "brep/trim.h"
#include "script/face_lists.h"

/* inner_loops(solid, "convex" | "concave") -> those that bend that way all round */
static int inner_loops(lua_State *L) {
    static const char *const bends[] = {"convex", "concave"};
    fr_view *view = fr_check_object(L, 1, FR_SOLID_CLASS).view;
    fr_convexity bend =
        fr_check_word(L, 2, "a way to bend", bends, FR_COUNT(bends)) ? FR_CONCAVE : FR_CONVEX;
    const fr_solid *solid = view->solid;
    fr_object_list list = fr_begin_list(view, FR_LOOP_CLASS);
    for (fr_index loop = 0; loop < solid->whole_loops.count; loop++)
        if (!solid->whole_loops.items[loop].outer && fr_loop_dihedral(solid, loop).bend == bend)
            fr_list_add(list, loop);
    return fr_give_list(L, list);
}

static bool lie_back_to_back(const fr_whole_face *a, const fr_whole_face *b, double gap,
                             double chord) {
    return a->surface->kind == FR_PLANE && b->surface->kind == FR_PLANE &&
           fabs(fr_dot(a->surface->frame.z, b->surface->frame.z)) > 1 - chord &&
           fabs(fr_plane_level(a) + fr_plane_level(b)) < gap &&
           fr_length(fr_add(fr_plane_normal(a), fr_plane_normal(b))) <= chord;
}

/* back_to_back(faces, gap, angle) -> {face, beyond, face, beyond, ...} | nil: each of the faces
 * that is in one plane with a face beyond a convex edge of any of them, and looks the other way */
static int back_to_back(lua_State *L) {
    double gap = luaL_checknumber(L, 2), chord = luaL_checknumber(L, 3) * (FR_PI / 180);
    fr_face_list faces = fr_check_face_list(L, 1);
    int found = 0;
    for (int i = 0; i < faces.count; i++) {
        const fr_solid *solid = faces.view->solid;
        for (fr_edge_walk walk = fr_walk_edges(solid, faces.items[i]); fr_next_edge(&walk);) {
            fr_index beyond = fr_face_across(solid, walk.edge, faces.items[i]);
            if (beyond == FR_NONE ||
                solid->whole_edges.items[walk.edge].dihedral.convexity != FR_CONVEX)
                continue;
            for (int k = 0; k < faces.count; k++) {
                if (!lie_back_to_back(fr_listed_face(faces, k), &solid->whole_faces.items[beyond],
                                      gap, chord))
                    continue;
                if (!found)
                    lua_newtable(L);
                lua_rawgeti(L, 1, k + 1);
                lua_rawseti(L, -2, ++found);
                fr_push_object(L, faces.view, FR_FACE_CLASS, beyond);
                lua_rawseti(L, -2, ++found);
            }
        }
    }
    return found > 0;
}

/* distinct(faces) -> a copy without repeats */
static int distinct(lua_State *L) {
    fr_face_list faces = fr_check_face_list(L, 1);
    if (!faces.view) {
        lua_newtable(L);
        return 1;
    }
    fr_object_list list = fr_begin_list(faces.view, FR_FACE_CLASS);
    for (int i = 0; i < faces.count; i++)
        fr_list_add(list, faces.items[i]);
    return fr_give_list(L, list);
}

/* by_surface(faces) -> lists of those on one surface, in the order of their first faces */
static int by_surface(lua_State *L) {
    fr_face_list faces = fr_check_face_list(L, 1);
    fr_keyed *entries = lua_newuserdatauv(L, 2 * (size_t)faces.count * sizeof *entries, 0);
    fr_keyed *starts = entries + faces.count;
    int groups = 0;
    for (int i = 0; i < faces.count; i++)
        entries[i] = (fr_keyed){fr_surface_number(L, faces.view, faces.items[i]), i + 1};
    fr_sort_keyed(entries, faces.count);
    for (int i = 0; i < faces.count; i++)
        if (i == 0 || entries[i].key != entries[i - 1].key)
            starts[groups++] = (fr_keyed){entries[i].position, i};
    fr_sort_keyed(starts, groups);
    lua_createtable(L, groups, 0);
    for (int group = 0; group < groups; group++) {
        int first = starts[group].position, count = 1;
        while (first + count < faces.count && entries[first + count].key == entries[first].key)
            count++;
        lua_createtable(L, count, 0);
        for (int i = 0; i < count; i++) {
            lua_rawgeti(L, 1, entries[first + i].position);
            lua_rawseti(L, -2, i + 1);
        }
        lua_rawseti(L, -2, group + 1);
    }
    return 1;
}

/* is_alone(face): no other lies on its surface */
static int is_alone(lua_State *L) {
    fr_object face = fr_face_argument(L, 1);
    bool is_first = fr_surface_number(L, face.view, face.index) == face.index;
    const fr_groups *surfaces = face.view->surfaces;
    return fr_give_boolean(L, is_first && (surfaces->group_of[face.index] == FR_NONE ||
                                           surfaces->next[face.index] == FR_NONE));
}

/* count_edges(face) -> #face.edges */
static int count_edges(lua_State *L) {
    fr_object face = fr_face_argument(L, 1);
    fr_object_list list = fr_begin_list(face.view, FR_EDGE_CLASS);
    for (fr_edge_walk walk = fr_walk_edges(face.view->solid, face.index); fr_next_edge(&walk);)
        fr_list_add(list, walk.edge);
    return fr_give_integer(L, face.view->listed.count);
}

/* count_blends(faces) -> how many run smoothly into two or more others, and go less than all round
 */
static int count_blends(lua_State *L) {
    fr_face_list faces = fr_check_face_list(L, 1);
    int count = 0;
    for (int i = 0; i < faces.count; i++) {
        fr_solid *solid = faces.view->solid;
        fr_object_list smooth = fr_begin_list(faces.view, FR_FACE_CLASS);
        for (fr_edge_walk walk = fr_walk_edges(solid, faces.items[i]); fr_next_edge(&walk);)
            if (solid->whole_edges.items[walk.edge].dihedral.convexity == FR_SMOOTH)
                fr_list_add(smooth, fr_face_across(solid, walk.edge, faces.items[i]));
        count += faces.view->listed.count >= 2 &&
                 !(fr_surface_has_axis(fr_listed_face(faces, i)->surface) &&
                   fr_is_full_turn(fr_whole_face_sweep(solid, faces.items[i])));
    }
    return fr_give_integer(L, count);
}

/* meeting(faces, convexity, count) -> those that meet so many others, or more, in such edges */
static int meeting(lua_State *L) {
    static const char *const words[] = {"convex", "concave", "smooth"};
    static const fr_convexity ways[] = {FR_CONVEX, FR_CONCAVE, FR_SMOOTH};
    fr_convexity way = ways[fr_check_word(L, 2, "a way to meet", words, FR_COUNT(words))];
    lua_Integer least = luaL_checkinteger(L, 3);
    fr_face_list faces = fr_check_face_list(L, 1);
    lua_newtable(L);
    for (int i = 0, kept = 0; i < faces.count; i++) {
        const fr_solid *solid = faces.view->solid;
        fr_object_list met = fr_begin_list(faces.view, FR_FACE_CLASS);
        for (fr_edge_walk walk = fr_walk_edges(solid, faces.items[i]);
             faces.view->listed.count < least && fr_next_edge(&walk);)
            if (solid->whole_edges.items[walk.edge].dihedral.convexity == way)
                fr_list_add(met, fr_face_across(solid, walk.edge, faces.items[i]));
        if (faces.view->listed.count >= least) {
            lua_rawgeti(L, 1, i + 1);
            lua_rawseti(L, -2, ++kept);
        }
    }
    return 1;
}

/* cylinders_beside(faces) -> those that meet any of them in a spline */
static int cylinders_beside(lua_State *L) {
    fr_face_list faces = fr_check_face_list(L, 1);
    if (!faces.view) {
        lua_newtable(L);
        return 1;
    }
    const fr_solid *solid = faces.view->solid;
    fr_object_list list = fr_begin_list(faces.view, FR_FACE_CLASS);
    for (int i = 0; i < faces.count; i++)
        for (fr_edge_walk walk = fr_walk_edges(solid, faces.items[i]); fr_next_edge(&walk);) {
            fr_index other = fr_face_across(solid, walk.edge, faces.items[i]);
            if (other != FR_NONE && solid->whole_faces.items[other].surface->kind == FR_CYLINDER &&
                solid->whole_edges.items[walk.edge].curve->kind == FR_SPLINE_CURVE)
                fr_list_add(list, other);
        }
    return fr_give_list(L, list);
}

/* count_shared_surfaces(faces, others) */
static int count_shared_surfaces(lua_State *L) {
    luaL_checkany(L, 2);
    fr_face_list faces = fr_check_face_list(L, 1), others = fr_check_face_list(L, 2);
    fr_view *view = faces.view;
    if (!view || others.view != view)
        return fr_give_integer(L, 0);
    fr_object_list surfaces = fr_begin_list(view, FR_FACE_CLASS);
    for (int i = 0; i < faces.count; i++)
        fr_list_add(surfaces, fr_surface_number(L, view, faces.items[i]));
    int count = 0;
    for (int i = 0; i < others.count; i++) {
        fr_index surface = fr_surface_number(L, view, others.items[i]);
        if (fr_is_listed(view, surface)) {
            fr_unlist(view, surface);
            count++;
        }
    }
    return fr_give_integer(L, count);
}

/* Adds the value on top of the stack to the list, unless it is no face of that solid, or is there.
 */
static bool add_unseen(lua_State *L, fr_object_list *seen, fr_object *face) {
    if (!fr_to_object(L, -1, face) || face->class_id != FR_FACE_CLASS)
        return false;
    if (!seen->view)
        *seen = fr_begin_list(face->view, FR_FACE_CLASS);
    int before = seen->view->listed.count;
    if (face->view == seen->view)
        fr_list_add(*seen, face->index);
    return seen->view->listed.count > before;
}

static fr_entity id_of(fr_object face) {
    const fr_solid *solid = face.view->solid;
    return solid->faces.items[fr_face_part(solid, face.index, 0)].id;
}

/* Pushes the items of the first argument in the order of their keys. */
static int give_in_order(lua_State *L, fr_keyed *entries, int count) {
    fr_sort_keyed(entries, count);
    lua_createtable(L, count, 0);
    for (int i = 0; i < count; i++) {
        lua_rawgeti(L, 1, entries[i].position);
        lua_rawseti(L, -2, i + 1);
    }
    return 1;
}

/* by_first_face(records) -> them, by the id of the first of each one's `faces`; nil unless each is
 * a table with such a list and no `members`, and no face is in two */
static int by_first_face(lua_State *L) {
    luaL_checktype(L, 1, LUA_TTABLE);
    int count = (int)lua_rawlen(L, 1);
    enum { FACES_KEY = 2, MEMBERS_KEY, ENTRIES, RECORD, MEMBERS, FACES };
    lua_settop(L, 1);
    lua_pushliteral(L, "faces");
    lua_pushliteral(L, "members");
    fr_keyed *entries = lua_newuserdatauv(L, (size_t)count * sizeof *entries, 0);
    fr_object_list seen = {0};
    for (int i = 1; i <= count; i++) {
        if (lua_rawgeti(L, 1, i) != LUA_TTABLE ||
            fr_raw_field(L, RECORD, MEMBERS_KEY) != LUA_TNIL ||
            fr_raw_field(L, RECORD, FACES_KEY) != LUA_TTABLE)
            return 0;
        fr_object face;
        int k = (int)lua_rawlen(L, FACES);
        do {
            lua_rawgeti(L, FACES, k);
            if (!add_unseen(L, &seen, &face))
                return 0;
            lua_pop(L, 1);
        } while (--k > 0);
        entries[i - 1] = (fr_keyed){(double)id_of(face), i};
        lua_settop(L, ENTRIES);
    }
    return give_in_order(L, entries, count);
}

/* by_lowest_face(records) -> them, by the lowest id among each one's `faces` */
static int by_lowest_face(lua_State *L) {
    luaL_checktype(L, 1, LUA_TTABLE);
    int count = (int)lua_rawlen(L, 1);
    enum { ENTRIES = 2, RECORD, FACES };
    lua_settop(L, 1);
    fr_keyed *entries = lua_newuserdatauv(L, (size_t)count * sizeof *entries, 0);
    for (int i = 1; i <= count; i++) {
        lua_rawgeti(L, 1, i);
        lua_getfield(L, RECORD, "faces");
        luaL_checktype(L, FACES, LUA_TTABLE);
        double lowest = INFINITY;
        for (int k = 1; lua_rawgeti(L, FACES, k) != LUA_TNIL; k++) {
            lowest = fr_min(lowest, (double)id_of(fr_face_argument(L, -1)));
            lua_pop(L, 1);
        }
        entries[i - 1] = (fr_keyed){lowest, i};
        lua_settop(L, ENTRIES);
    }
    return give_in_order(L, entries, count);
}

int fr_open_faces(lua_State *L) {
    static const luaL_Reg functions[] = {{"back_to_back", back_to_back},
                                         {"by_first_face", by_first_face},
                                         {"by_lowest_face", by_lowest_face},
                                         {"by_surface", by_surface},
                                         {"count_blends", count_blends},
                                         {"count_edges", count_edges},
                                         {"count_shared_surfaces", count_shared_surfaces},
                                         {"cylinders_beside", cylinders_beside},
                                         {"distinct", distinct},
                                         {"inner_loops", inner_loops},
                                         {"is_alone", is_alone},
                                         {"meeting", meeting},
                                         {"visible_among", fr_visible_among},
                                         {NULL, NULL}};
    luaL_newlib(L, functions);
    return 1;
}
