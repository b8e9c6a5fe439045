#include "script/move_list.h"
#include "script/pieces.h"

#include <string.h>

#define MOVE_LIST_TYPE "move list"

typedef struct FR_PACKED {
    fr_vec to;
    fr_uv centre;
    fr_pace pace;
    bool changes_feed;
    signed char turn;
} listed_move;

typedef struct {
    double rapid_length, feeds[FR_RETURNING + 1];
    int count;
    listed_move items[];
} move_list;

static void push_move(lua_State *L, const listed_move *move, const double *feeds) {
    lua_createtable(L, 0, move->turn ? 8 : 4);
    fr_set_text(L, "kind", move->pace == FR_RAPID ? "rapid" : move->turn ? "arc" : "line");
    fr_set_number(L, "x", move->to.x);
    fr_set_number(L, "y", move->to.y);
    fr_set_number(L, "z", move->to.z);
    if (move->changes_feed)
        fr_set_number(L, "feed", feeds[move->pace]);
    if (move->turn) {
        fr_set_number(L, "cx", move->centre.u);
        fr_set_number(L, "cy", move->centre.v);
        fr_set_flag(L, "clockwise", move->turn < 0);
    }
}

static int read_list(lua_State *L) {
    const move_list *list = luaL_checkudata(L, 1, MOVE_LIST_TYPE);
    lua_Integer place = lua_isinteger(L, 2) ? lua_tointeger(L, 2) : 0;
    if (place >= 1 && place <= list->count)
        push_move(L, &list->items[place - 1], list->feeds);
    else if (lua_type(L, 2) == LUA_TSTRING && strcmp(lua_tostring(L, 2), "rapid_length") == 0)
        lua_pushnumber(L, list->rapid_length);
    else
        lua_pushnil(L);
    return 1;
}

static int length(lua_State *L) {
    lua_pushinteger(L, ((const move_list *)luaL_checkudata(L, 1, MOVE_LIST_TYPE))->count);
    return 1;
}

double fr_push_move_list(lua_State *L, const fr_move *moves, int count, const double *feeds) {
    static const luaL_Reg methods[] = {{"__index", read_list}, {"__len", length}, {NULL, NULL}};
    move_list *list = lua_newuserdatauv(L, sizeof *list + (size_t)count * sizeof(listed_move), 0);
    *list = (move_list){.count = count};
    memcpy(list->feeds, feeds, sizeof list->feeds);
    double feed = 0, minutes = 0;
    for (int i = 0; i < count; i++) {
        const fr_move *move = &moves[i];
        list->items[i] = (listed_move){move->to, move->centre, move->pace, false, move->turn};
        double way = fr_move_length(moves[i ? i - 1 : 0].to, move);
        if (move->pace == FR_RAPID) {
            list->rapid_length += way;
            continue;
        }
        list->items[i].changes_feed = feeds[move->pace] != feed;
        feed = feeds[move->pace];
        minutes += way / feed;
    }
    if (luaL_newmetatable(L, MOVE_LIST_TYPE))
        luaL_setfuncs(L, methods, 0);
    lua_setmetatable(L, -2);
    return minutes;
}
