#include "script/pieces.h"

void fr_set_integer(lua_State *L, const char *name, lua_Integer value) {
    lua_pushinteger(L, value);
    lua_setfield(L, -2, name);
}

void fr_set_text(lua_State *L, const char *name, const char *text) {
    lua_pushstring(L, text);
    lua_setfield(L, -2, name);
}

void fr_set_flag(lua_State *L, const char *name, bool value) {
    if (!value)
        return;
    lua_pushboolean(L, true);
    lua_setfield(L, -2, name);
}

void fr_set_rect(lua_State *L, fr_rect box) {
    fr_set_number(L, "left", box.u.low);
    fr_set_number(L, "right", box.u.high);
    fr_set_number(L, "bottom", box.v.low);
    fr_set_number(L, "top", box.v.high);
}

void fr_push_steps(lua_State *L, const int *steps, int count) {
    lua_createtable(L, count, 0);
    for (int i = 0; i < count; i++) {
        int edge = steps[i] / 2 + 1;
        lua_pushinteger(L, steps[i] % 2 ? -edge : edge);
        lua_rawseti(L, -2, i + 1);
    }
}

void fr_push_piece(lua_State *L, const fr_piece2d *piece, int more_fields) {
    lua_createtable(L, 0, (piece->sweep == 0 ? 4 : 8) + more_fields);
    fr_set_number(L, "x1", piece->from.u);
    fr_set_number(L, "y1", piece->from.v);
    fr_set_number(L, "x2", piece->to.u);
    fr_set_number(L, "y2", piece->to.v);
    if (piece->sweep == 0)
        return;
    fr_set_number(L, "cx", piece->centre.u);
    fr_set_number(L, "cy", piece->centre.v);
    fr_set_number(L, "radius", piece->radius);
    fr_set_number(L, "sweep", piece->sweep);
}

static double finite_field(lua_State *L, int table, const char *name) {
    lua_getfield(L, table, name);
    double value = lua_isnumber(L, -1) ? lua_tonumber(L, -1) : NAN;
    if (!isfinite(value))
        fr_raise_mistake(L, "a line or arc needs a finite number as its %s", name);
    lua_pop(L, 1);
    return value;
}

static fr_uv point_field(lua_State *L, int table, const char *x, const char *y) {
    double u = finite_field(L, table, x);
    return (fr_uv){u, finite_field(L, table, y)};
}

fr_piece2d fr_check_piece(lua_State *L, int arg) {
    arg = lua_absindex(L, arg);
    if (!lua_istable(L, arg))
        fr_raise_mistake(L, "expected a line or arc, but got %s", luaL_typename(L, arg));
    fr_piece2d piece = {.from = point_field(L, arg, "x1", "y1")};
    piece.to = point_field(L, arg, "x2", "y2");
    if (lua_getfield(L, arg, "sweep") != LUA_TNIL) {
        piece.centre = point_field(L, arg, "cx", "cy");
        piece.radius = finite_field(L, arg, "radius");
        piece.sweep = fr_clamp(finite_field(L, arg, "sweep"), -FR_TAU, FR_TAU);
    }
    lua_pop(L, 1);
    return piece;
}

fr_piece2d *fr_check_pieces(lua_State *L, int arg, fr_arena *arena, int *count) {
    arg = lua_absindex(L, arg);
    luaL_checktype(L, arg, LUA_TTABLE);
    *count = (int)lua_rawlen(L, arg);
    fr_piece2d *pieces = FR_NEW(arena, fr_piece2d, *count);
    for (int i = 0; i < *count; i++) {
        lua_rawgeti(L, arg, i + 1);
        pieces[i] = fr_check_piece(L, -1);
        lua_pop(L, 1);
    }
    return pieces;
}

void fr_push_pieces(lua_State *L, const fr_piece2d *pieces, int count) {
    lua_createtable(L, count, 0);
    for (int i = 0; i < count; i++) {
        fr_push_piece(L, &pieces[i], 0);
        lua_rawseti(L, -2, i + 1);
    }
}
