/* native.tables: quicker ways to make, sort and round tables. Lua itself rebuilds a table each time
 * that it doubles, and calls a function for each comparison. */
#include "base/buffer.h"
#include "base/keyed.h"
#include "script/native.h"
#include "script/objects/class.h"

/* new(items, keys) -> an empty table with room for so many of each */
static int new_table(lua_State *L) {
    lua_createtable(L, (int)luaL_checkinteger(L, 1), (int)luaL_checkinteger(L, 2));
    return 1;
}

/* copy(table, room) -> its raw fields, with room for so many more */
static int copy(lua_State *L) {
    luaL_checktype(L, 1, LUA_TTABLE);
    int count = (int)luaL_checkinteger(L, 2);
    lua_settop(L, 1);
    for (lua_pushnil(L); lua_next(L, 1); lua_pop(L, 1))
        count++;
    lua_createtable(L, 0, count);
    for (lua_pushnil(L); lua_next(L, 1); lua_rawset(L, 2)) {
        lua_pushvalue(L, -2);
        lua_insert(L, -2);
    }
    return 1;
}

/* any_has(list, key): whether one of these tables has a value of its own under the key */
static int any_has(lua_State *L) {
    luaL_checktype(L, 1, LUA_TTABLE);
    lua_settop(L, 2);
    bool found = false;
    for (int i = 1; !found && lua_rawgeti(L, 1, i) == LUA_TTABLE; i++) {
        found = fr_raw_field(L, 3, 2) != LUA_TNIL;
        lua_settop(L, 2);
    }
    lua_pushboolean(L, found);
    return 1;
}

/* The places on the stack while a list is sifted. */
enum { SIFTED = 1, SIFTING_KEY, SIFTING_SET, KEPT, SIFTED_ITEM };

static inline __attribute__((always_inline)) int sift(lua_State *L, bool (*keeps)(lua_State *)) {
    luaL_checktype(L, SIFTED, LUA_TTABLE);
    lua_settop(L, KEPT);
    int kept = 0;
    for (int i = 1; lua_rawgeti(L, SIFTED, i) == LUA_TTABLE; i++) {
        bool is_kept = keeps(L);
        lua_settop(L, is_kept ? SIFTED_ITEM : KEPT);
        if (is_kept && kept == 0) { /* often none is, and then no room is needed */
            lua_createtable(L, (int)lua_rawlen(L, SIFTED) - i + 1, 0);
            lua_replace(L, KEPT);
        }
        if (is_kept)
            lua_rawseti(L, KEPT, ++kept);
    }
    lua_settop(L, KEPT);
    if (kept == 0)
        lua_newtable(L);
    return 1;
}

static bool lacks(lua_State *L) {
    if (fr_raw_field(L, SIFTED_ITEM, SIFTING_KEY) != LUA_TNIL)
        return false;
    if (lua_istable(L, SIFTING_SET))
        fr_raw_field(L, SIFTING_SET, SIFTED_ITEM);
    return !lua_toboolean(L, -1);
}

/* lacking(list, key, set?) -> those of these tables that have no value of their own under the key,
 * and are not in the set */
static int lacking(lua_State *L) { return sift(L, lacks); }

static bool has(lua_State *L) {
    return fr_raw_field(L, SIFTED_ITEM, SIFTING_KEY) != LUA_TNIL &&
           lua_rawget(L, SIFTING_SET) != LUA_TNIL;
}

/* having(list, key, set) -> those of these tables whose own value under the key is in the set */
static int having(lua_State *L) {
    luaL_checktype(L, SIFTING_SET, LUA_TTABLE);
    return sift(L, has);
}

/* assign(list, key, value, owners): gives the value to those of these tables that have none in
 * `owners`, both there and as their own under the key */
static int assign(lua_State *L) {
    enum { KEY = 2, VALUE, OWNERS, ITEM };
    luaL_checktype(L, 1, LUA_TTABLE);
    luaL_checktype(L, OWNERS, LUA_TTABLE);
    lua_settop(L, OWNERS);
    for (int i = 1; lua_rawgeti(L, 1, i) == LUA_TTABLE; i++) {
        if (fr_raw_field(L, OWNERS, ITEM) == LUA_TNIL) {
            lua_pushvalue(L, KEY);
            lua_pushvalue(L, VALUE);
            lua_rawset(L, ITEM);
            lua_pushvalue(L, ITEM);
            lua_pushvalue(L, VALUE);
            lua_rawset(L, OWNERS);
        }
        lua_settop(L, OWNERS);
    }
    return 0;
}

/* joined(first, second) -> a new list. Either may be a view of a list, as in the configuration. */
static int joined(lua_State *L) {
    lua_settop(L, 2);
    int counts[] = {(int)luaL_len(L, 1), (int)luaL_len(L, 2)};
    lua_createtable(L, counts[0] + counts[1], 0);
    for (int list = 1, count = 0; list <= 2; list++)
        for (int i = 1; i <= counts[list - 1]; i++) {
            lua_geti(L, list, i);
            lua_rawseti(L, 3, ++count);
        }
    return 1;
}

/* settle(size) -> it, rounded as the kernel's sizes are. settle(table, metatable?) does so to each
 * of the table's own, and gives it back with that metatable. */
static int settle(lua_State *L) {
    if (!lua_istable(L, 1))
        return fr_give_size(L, luaL_checknumber(L, 1));
    if (lua_istable(L, 2)) {
        lua_settop(L, 2);
        lua_setmetatable(L, 1);
    }
    lua_settop(L, 1);
    for (lua_pushnil(L); lua_next(L, 1); lua_pop(L, 1)) {
        if (lua_type(L, 3) != LUA_TNUMBER || lua_isinteger(L, 3))
            continue;
        double size = lua_tonumber(L, 3), settled = fr_settled(size);
        if (settled != size) {
            lua_pushvalue(L, 2);
            lua_pushnumber(L, settled);
            lua_rawset(L, 1);
        }
    }
    return 1;
}

/* Adds the value on top of the stack, which is popped. */
static void add_to_key(lua_State *L, fr_buffer *key) {
    size_t length = 0;
    const char *text = lua_type(L, -1) == LUA_TSTRING ? lua_tolstring(L, -1, &length) : "";
    /* The steps are set off from round numbers, which is where designed sizes lie. */
    double steps = length ? 0 : floor(lua_tonumber(L, -1) * 100 + 0.37);
    char digits[sizeof steps];
    memcpy(digits, &steps, sizeof steps);
    if (steps != 0)
        fr_buffer_add(key, digits, sizeof digits);
    fr_buffer_add(key, text, length);
    fr_buffer_add_char(key, steps != 0 ? '#' : '\0');
    lua_pop(L, 1);
}

/* coarse_key(table, names, ...) -> a string that stands for those fields of its own and the further
 * values, with numbers taken to a hundredth */
static int coarse_key(lua_State *L) {
    luaL_checktype(L, 1, LUA_TTABLE);
    luaL_checktype(L, 2, LUA_TTABLE);
    fr_mark mark = fr_arena_mark(fr_scratch());
    fr_buffer key = {.arena = fr_scratch()};
    while (lua_gettop(L) > 2)
        add_to_key(L, &key);
    for (int i = 1; lua_rawgeti(L, 2, i) != LUA_TNIL; i++) {
        lua_rawget(L, 1);
        add_to_key(L, &key);
    }
    lua_pushlstring(L, key.text, key.length);
    fr_arena_rewind(fr_scratch(), mark);
    return 1;
}

/* rising(numbers) -> their positions, from that of the least. Equal ones keep their order. */
static int rising(lua_State *L) {
    luaL_checktype(L, 1, LUA_TTABLE);
    int count = (int)lua_rawlen(L, 1);
    lua_createtable(L, count, 0);
    fr_mark mark = fr_arena_mark(fr_scratch());
    fr_keyed *entries = fr_alloc_raw(fr_scratch(), (size_t)count, sizeof *entries);
    for (int i = 0; i < count; i++) {
        lua_rawgeti(L, 1, i + 1);
        entries[i] = (fr_keyed){lua_tonumber(L, -1), i + 1};
        lua_pop(L, 1);
    }
    fr_sort_keyed(entries, count);
    for (int i = 0; i < count; i++) {
        lua_pushinteger(L, entries[i].position);
        lua_rawseti(L, -2, i + 1);
    }
    fr_arena_rewind(fr_scratch(), mark);
    return 1;
}

int fr_open_tables(lua_State *L) {
    static const luaL_Reg functions[] = {
        {"any_has", any_has}, {"assign", assign}, {"coarse_key", coarse_key},
        {"copy", copy},       {"having", having}, {"joined", joined},
        {"lacking", lacking}, {"new", new_table}, {"rising", rising},
        {"settle", settle},   {NULL, NULL}};
    luaL_newlib(L, functions);
    return 1;
}
