/* native.json */
#include "formats/json.h"
#include "script/answer.h"

static void take_event(void *context, const fr_json_event *event) {
    lua_State *L = context;
    luaL_checkstack(L, 2, NULL);
    switch (event->kind) {
    case FR_JSON_NULL:
        lua_pushlightuserdata(L, NULL);
        break;
    case FR_JSON_FALSE:
    case FR_JSON_TRUE:
        lua_pushboolean(L, event->kind == FR_JSON_TRUE);
        break;
    case FR_JSON_INTEGER:
        lua_pushinteger(L, (lua_Integer)event->number);
        break;
    case FR_JSON_NUMBER:
        lua_pushnumber(L, event->number);
        break;
    case FR_JSON_TEXT:
        lua_pushlstring(L, event->text.bytes, event->text.length);
        break;
    case FR_JSON_LIST:
    case FR_JSON_MAP:
        lua_newtable(L);
        break;
    case FR_JSON_EMPTY_MAP:
        lua_newtable(L);
        luaL_setmetatable(L, FR_JSON_OBJECT);
        break;
    case FR_JSON_ITEM_END:
        lua_rawseti(L, -2, (lua_Integer)lua_rawlen(L, -2) + 1);
        break;
    case FR_JSON_MEMBER_END:
        lua_rawset(L, -3);
        break;
    }
}

/* decode(text) -> value | nil, message */
static int decode(lua_State *L) {
    fr_text text;
    text.bytes = luaL_checklstring(L, 1, &text.length);
    fr_mark mark = fr_arena_mark(fr_scratch());
    size_t stopped_at;
    const char *problem = fr_json_scan(fr_scratch(), text, take_event, L, &stopped_at);
    fr_arena_rewind(fr_scratch(), mark);
    if (!problem)
        return 1;
    luaL_checkstack(L, 2, NULL);
    lua_pushnil(L);
    lua_pushfstring(L, "%s at character %I", problem, (lua_Integer)stopped_at + 1);
    return 2;
}

static int mark_as_object(lua_State *L) {
    luaL_checktype(L, 1, LUA_TTABLE);
    lua_settop(L, 1);
    luaL_setmetatable(L, FR_JSON_OBJECT);
    return 1;
}

/* mapped(list, change) -> what is encoded as lists.map(list, change) is, but never held whole */
static int mapped(lua_State *L) {
    luaL_checktype(L, 1, LUA_TTABLE);
    luaL_checktype(L, 2, LUA_TFUNCTION);
    lua_createtable(L, 2, 0);
    for (int i = 1; i <= 2; i++) {
        lua_pushvalue(L, i);
        lua_rawseti(L, -2, i);
    }
    luaL_setmetatable(L, FR_JSON_MAPPED);
    return 1;
}

int fr_open_json(lua_State *L) {
    static const luaL_Reg functions[] = {
        {"decode", decode}, {"mapped", mapped}, {"object", mark_as_object}, {NULL, NULL}};
    luaL_newmetatable(L, FR_JSON_OBJECT);
    luaL_newmetatable(L, FR_JSON_MAPPED);
    luaL_newlib(L, functions);
    fr_add_json_encoders(L);
    lua_pushlightuserdata(L, NULL);
    lua_setfield(L, -2, "null");
    return 1;
}
