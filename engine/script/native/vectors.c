/* native.vectors: sums on vectors that would otherwise make a new one at each step. */
#include "script/objects/class.h"

/* about(point, origin, axis) -> its distance from that line, and its level along it */
static int about(lua_State *L) {
    fr_vec offset = fr_sub(fr_check_vec(L, 1), fr_check_vec(L, 2)), axis = fr_check_direction(L, 3);
    lua_pushnumber(L, fr_length(fr_across(offset, axis)));
    lua_pushnumber(L, fr_dot(offset, axis));
    return 2;
}

/* at_level(origin, axis, level) -> the point of that line whose dot product with the axis is level
 */
static int at_level(lua_State *L) {
    fr_vec origin = fr_check_vec(L, 1), axis = fr_check_vec(L, 2);
    return fr_give_vec(L, fr_along(origin, axis, fr_check_number(L, 3) - fr_dot(origin, axis)));
}

/* parallel_to_any(direction, unit_vectors, sine) */
static int parallel_to_any(lua_State *L) {
    fr_vec direction = fr_unit(fr_check_vec(L, 1));
    double sine = luaL_checknumber(L, 3);
    bool found = false;
    luaL_checktype(L, 2, LUA_TTABLE);
    for (int i = 1; !found && lua_rawgeti(L, 2, i) != LUA_TNIL; i++) {
        fr_vec across = fr_cross(direction, fr_check_vec(L, -1));
        found = fr_dot(across, across) <= sine * sine;
        lua_pop(L, 1);
    }
    return fr_give_boolean(L, found && fr_dot(direction, direction) > 0);
}

static fr_vec origin_in(lua_State *L, int place) {
    lua_rawgeti(L, 1, place);
    lua_getfield(L, -1, "origin");
    fr_vec origin = fr_check_vec(L, -1);
    lua_pop(L, 2);
    return origin;
}

/* furthest(records, from, direction?) -> the `origin` that is furthest from a point, or from the
 * line through it. Of those that differ only by noise, the first. */
static int furthest(lua_State *L) {
    luaL_checktype(L, 1, LUA_TTABLE);
    bool from_line = !lua_isnoneornil(L, 3);
    fr_vec from = fr_check_vec(L, 2), along = from_line ? fr_check_vec(L, 3) : from, best = from;
    double most = 0;
    for (int i = 1, count = (int)lua_rawlen(L, 1); i <= count; i++) {
        fr_vec point = origin_in(L, i), offset = fr_sub(point, from);
        double measure = fr_length(from_line ? fr_cross(offset, along) : offset);
        if (i == 1 || measure - most > 1e-5 * (1 + measure))
            best = point, most = measure;
    }
    return fr_give_vec(L, best);
}

/* turns(records, centre, axis, tolerance) -> the radians from the first `origin` to each, round the
 * axis; nothing unless they all lie on one circle */
static int turns_round(lua_State *L) {
    luaL_checktype(L, 1, LUA_TTABLE);
    fr_vec centre = fr_check_vec(L, 2), axis = fr_check_vec(L, 3);
    fr_vec x = fr_sub(origin_in(L, 1), centre), y = fr_cross(axis, x);
    double tolerance = luaL_checknumber(L, 4);
    int count = (int)lua_rawlen(L, 1);
    lua_createtable(L, count, 0);
    for (int i = 1; i <= count; i++) {
        fr_vec offset = fr_sub(origin_in(L, i), centre);
        if (fabs(fr_length(offset) - fr_length(x)) > tolerance ||
            fabs(fr_dot(offset, axis)) > tolerance)
            return 0;
        double turn = i > 1 ? atan2(fr_dot(offset, y), fr_dot(offset, x)) : 0;
        lua_pushnumber(L, turn < 0 ? turn + FR_TAU : turn);
        lua_rawseti(L, -2, i);
    }
    return 1;
}

int fr_open_vectors(lua_State *L) {
    static const luaL_Reg functions[] = {
        {"about", about},       {"at_level", at_level},
        {"furthest", furthest}, {"parallel_to_any", parallel_to_any},
        {"turns", turns_round}, {NULL, NULL}};
    luaL_newlib(L, functions);
    return 1;
}
