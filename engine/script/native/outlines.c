/* native.outlines: what walls look like when they are seen along an axis. Angles are degrees.
 * stdlib/shapes/outlines.lua describes the functions. */
#include "brep/lie.h"
#include "script/face_lists.h"
#include "script/objects/relations.h"

/* of(walls, axis) -> {flats, rounds, curves, normals}, with the first face on each surface */
static int outline_of(lua_State *L) {
    enum { FLATS, ROUNDS, CURVES, NORMALS, LISTS };
    static const char *const names[LISTS] = {"flats", "rounds", "curves", "normals"};
    fr_face_list faces = fr_check_face_list(L, 1);
    int counts[LISTS] = {0}, planes = 0;
    for (int i = 0; i < faces.count; i++)
        planes += fr_listed_face(faces, i)->surface->kind == FR_PLANE;
    fr_vec axis = planes ? fr_check_direction(L, 2) : (fr_vec){0};
    lua_createtable(L, 0, LISTS);
    int record = lua_gettop(L);
    for (int list = 0; list < LISTS; list++)
        lua_createtable(L, list == ROUNDS ? faces.count - planes : list == CURVES ? 0 : planes, 0);
    fr_object_list seen =
        faces.view ? fr_begin_list(faces.view, FR_FACE_CLASS) : (fr_object_list){0};
    for (int i = 0; i < faces.count; i++) {
        fr_index surface = fr_surface_number(L, faces.view, faces.items[i]);
        if (fr_is_listed(faces.view, surface))
            continue;
        fr_list_add(seen, surface);
        const fr_whole_face *face = fr_listed_face(faces, i);
        fr_surface_kind kind = face->surface->kind;
        int list = kind == FR_PLANE ? FLATS : kind <= FR_TORUS ? ROUNDS : CURVES;
        lua_rawgeti(L, 1, i + 1);
        lua_rawseti(L, record + 1 + list, ++counts[list]);
        if (list == FLATS) {
            fr_vec across = fr_across(fr_plane_normal(face), axis);
            fr_push_vec(L, fr_length(across) > 1e-9 ? fr_unit(across) : fr_perpendicular(axis));
            lua_rawseti(L, record + 1 + NORMALS, counts[FLATS]);
        }
    }
    for (int list = LISTS - 1; list >= 0; list--)
        lua_setfield(L, record, names[list]);
    return 1;
}

static fr_vec vector_in(lua_State *L, int list, int place) {
    lua_rawgeti(L, list, place);
    fr_vec found = fr_check_vec(L, -1);
    lua_pop(L, 1);
    return found;
}

/* turns_by(normals, degrees, within) */
static int turns_by(lua_State *L) {
    luaL_checktype(L, 1, LUA_TTABLE);
    int count = (int)lua_rawlen(L, 1);
    if (count < 2)
        return fr_give_boolean(L, true);
    double step = fr_check_number(L, 2), within = fr_check_number(L, 3);
    fr_vec first = fr_unit(vector_in(L, 1, 1));
    for (int i = 2; i <= count; i++) {
        fr_vec normal = fr_unit(vector_in(L, 1, i));
        double turn = fr_settled(fr_angle(first, normal) / FR_PI * 180);
        if (fabs(turn - step * floor(turn / step + 0.5)) > within)
            return fr_give_boolean(L, false);
    }
    double chord = fr_chord_of(within);
    for (int i = 2; i <= count; i++) {
        fr_vec normal = fr_unit(vector_in(L, 1, i));
        for (int j = 1; j < i; j++)
            if (fr_distance(normal, fr_unit(vector_in(L, 1, j))) <= chord)
                return fr_give_boolean(L, false);
    }
    return fr_give_boolean(L, true);
}

/* Whether an earlier way, which is along this one or square to it, gave the same rectangle. */
static bool repeats(const fr_vec *ways, int count, fr_vec x, fr_vec y) {
    for (int i = 0; i < count; i++)
        if (fr_min(fabs(fr_dot(ways[i], x)), fabs(fr_dot(ways[i], y))) < 1e-10)
            return true;
    return false;
}

/* box(walls, ways, axis, most?) -> length, width, centre, along: the smallest rectangle that lies
 * along one of the first few ways */
static int box(lua_State *L) {
    enum { MOST_WAYS = 12 };
    luaL_checktype(L, 2, LUA_TTABLE);
    fr_vec axis = fr_check_vec(L, 3), ways[MOST_WAYS], centre = {0}, along = {0};
    int count = (int)fr_min(fr_min(MOST_WAYS, fr_optional_number(L, 4, MOST_WAYS)),
                            (double)lua_rawlen(L, 2));
    double length = 0, width = 0;
    for (int i = 0; i < count; i++) {
        fr_vec x = ways[i] = vector_in(L, 2, i + 1), y = fr_cross(axis, x);
        if (fr_dot(y, y) == 0)
            return fr_wrong_argument(L, 3, "an axis along the walls");
        if (repeats(ways, i, x, y))
            continue;
        fr_range on_x = fr_check_extent(L, 1, fr_unit(x)), on_y = fr_check_extent(L, 1, fr_unit(y));
        double a = fr_settled(on_x.high - on_x.low), b = fr_settled(on_y.high - on_y.low);
        if (i > 0 && !(a * b < length * width * (1 - 1e-6)))
            continue;
        centre = fr_along(fr_scale(x, (on_x.low + on_x.high) / 2), y, (on_y.low + on_y.high) / 2);
        length = fr_max(a, b), width = fr_min(a, b), along = a >= b ? x : y;
    }
    lua_pushnumber(L, length);
    lua_pushnumber(L, width);
    fr_push_vec(L, centre);
    fr_push_vec(L, along);
    return 4;
}

int fr_open_outlines(lua_State *L) {
    static const luaL_Reg functions[] = {
        {"box", box}, {"of", outline_of}, {"turns_by", turns_by}, {NULL, NULL}};
    luaL_newlib(L, functions);
    return 1;
}
