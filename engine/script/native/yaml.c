/* native.yaml: parse(text, path, status?) -> value, places.
 * places[table] holds its `line`, `is_list`, its `keys` in the file's order, their `lines`, and in
 * `texts` how numbers were typed, where tostring may differ.
 * An alias gives the same table again. */
#include "base/number.h"
#include "formats/yaml_events.h"
#include "script/answer.h"
#include "script/host.h"
#include "script/precompiled.h"

#include <math.h>
#include <string.h>
#include <strings.h>

enum { MOST_ALIASED_VALUES = 1000000 };
enum { PLACES = 4, ANCHORS, ANCHOR_SIZES };    /* on the stack */
enum { KEYS = 1, LINES, TEXTS, PLACE_FIELDS }; /* above a table that is being filled */

typedef struct {
    lua_State *L;
    const char *path;
    fr_status status;
    const fr_yaml_event *next;
    lua_Integer values, aliased_values;
} builder;

static void push_node(builder *from);

static void refuse(const builder *from, int line, const char *before, const char *word,
                   const char *after) {
    fr_error err;
    fr_fail(&err, from->status, "%s:%d: %s%s%s", from->path, line, before, word, after);
    fr_raise(from->L, &err);
}

static void push_scalar(lua_State *L, const fr_yaml_event *event) {
    const char *text = event->text.bytes, *end = text + event->text.length;
    double number;
    if (!event->is_plain) {
        lua_pushlstring(L, text, event->text.length);
    } else if (text == end || strcmp(text, "~") == 0 || strcasecmp(text, "null") == 0) {
        lua_pushlightuserdata(L, NULL);
    } else if (strcasecmp(text, "true") == 0 || strcasecmp(text, "false") == 0) {
        lua_pushboolean(L, strcasecmp(text, "true") == 0);
    } else if (fr_parse_number(text, &number) == end && isfinite(number)) {
        if (text + strspn(text, "+-0123456789") == end && fabs(number) < 1e15)
            lua_pushinteger(L, (lua_Integer)number);
        else
            lua_pushnumber(L, number);
    } else {
        lua_pushstring(L, text);
    }
}

static void push_alias(builder *from, const fr_yaml_event *event) {
    lua_State *L = from->L;
    if (lua_getfield(L, ANCHORS, event->anchor) == LUA_TNIL)
        refuse(from, event->line, "nothing above is marked &", event->anchor,
               "; put a value that starts with * in quotes");
    lua_getfield(L, ANCHOR_SIZES, event->anchor);
    from->values += lua_tointeger(L, -1);
    from->aliased_values += lua_tointeger(L, -1);
    lua_pop(L, 1);
    if (from->aliased_values > MOST_ALIASED_VALUES)
        refuse(from, event->line, "aliases such as *", event->anchor,
               " repeat more than a million values; write the file without them");
}

static int count_children(const fr_yaml_event *parent) {
    int count = 0, depth = 1;
    for (const fr_yaml_event *event = parent + 1; depth > 0; event++) {
        count += depth == 1 && event->kind != FR_YAML_END;
        depth += (event->kind == FR_YAML_LIST || event->kind == FR_YAML_MAP) -
                 (event->kind == FR_YAML_END);
    }
    return count;
}

/* Pushes a new table and the fields of its place, and returns where the table is. */
static int begin_table(lua_State *L, const fr_yaml_event *event) {
    static const char *const fields[PLACE_FIELDS] = {NULL, "keys", "lines", "texts"};
    int children = count_children(event), table = lua_gettop(L) + 1;
    int items = event->kind == FR_YAML_LIST ? children : 0, keys = (children - items) / 2;
    lua_createtable(L, items, keys);
    lua_createtable(L, items + keys, 0);
    lua_createtable(L, items, keys);
    lua_newtable(L);
    lua_pushvalue(L, table);
    lua_createtable(L, 0, 8);
    for (int i = KEYS; i < PLACE_FIELDS; i++) {
        lua_pushvalue(L, table + i);
        lua_setfield(L, -2, fields[i]);
    }
    lua_pushinteger(L, event->line);
    lua_setfield(L, -2, "line");
    lua_pushboolean(L, event->kind == FR_YAML_LIST);
    lua_setfield(L, -2, "is_list");
    lua_rawset(L, PLACES);
    return table;
}

/* Whether the number on top of the stack may not print as it was typed, as 1.10 and 007 do not. */
static bool may_print_otherwise(lua_State *L, const char *typed) {
    return !lua_isinteger(L, -1) || typed[0] == '0' || typed[0] == '+';
}

/* Stores the key and value on top of the stack, and pops them. */
static void store(lua_State *L, int table, int line, const char *typed) {
    lua_pushvalue(L, -2);
    if (lua_rawget(L, table) == LUA_TNIL) {
        lua_pushvalue(L, -3);
        lua_rawseti(L, table + KEYS, (lua_Integer)lua_rawlen(L, table + KEYS) + 1);
    }
    lua_pop(L, 1);
    lua_pushvalue(L, -2);
    lua_pushinteger(L, line);
    lua_rawset(L, table + LINES);
    if (typed && lua_type(L, -1) == LUA_TNUMBER && may_print_otherwise(L, typed)) {
        lua_pushvalue(L, -2);
        lua_pushstring(L, typed);
        lua_rawset(L, table + TEXTS);
    }
    lua_rawset(L, table);
}

/* Takes the keys that the table lacks from the map, or list of maps, on top of the stack. */
static void merge(builder *from, int table, int line) {
    lua_State *L = from->L;
    int source = lua_gettop(L);
    if (!lua_istable(L, source))
        refuse(from, line, "<< needs a map, such as *name", "", "");
    luaL_checkstack(L, 8, NULL);
    bool is_list = lua_rawlen(L, source) > 0;
    lua_pushvalue(L, source);
    lua_rawget(L, PLACES);
    lua_getfield(L, -1, "keys");
    for (int i = 1; lua_rawgeti(L, source + 2, i) != LUA_TNIL; i++) {
        lua_pushvalue(L, -1);
        bool is_new = lua_rawget(L, table) == LUA_TNIL;
        lua_copy(L, -2, -1);
        lua_rawget(L, source);
        if (is_list)
            merge(from, table, line);
        else if (is_new)
            store(L, table, line, NULL);
        lua_settop(L, source + 2);
    }
    lua_settop(L, source - 1);
}

static void fill_list(builder *from, int table) {
    for (lua_Integer i = 1; from->next->kind != FR_YAML_END; i++) {
        const fr_yaml_event *item = from->next;
        lua_pushinteger(from->L, i);
        push_node(from);
        store(from->L, table, item->line, item->text.bytes);
    }
}

static void fill_map(builder *from, int table) {
    lua_State *L = from->L;
    lua_createtable(
        L, 0, count_children(from->next - 1) / 2); /* the keys written here, as against merged in */
    int written = lua_gettop(L);
    while (from->next->kind != FR_YAML_END) {
        const fr_yaml_event *key = from->next++, *value = from->next;
        if (key->kind != FR_YAML_SCALAR)
            refuse(from, key->line, "a key must be a word or a number", "", "");
        if (key->is_plain && strcmp(key->text.bytes, "<<") == 0) {
            push_node(from);
            merge(from, table, key->line);
            continue;
        }
        if (lua_getfield(L, written, key->text.bytes) != LUA_TNIL)
            refuse(from, key->line, "\"", key->text.bytes,
                   lua_pushfstring(L, "\" is already given on line %s; make one of the two",
                                   lua_tostring(L, -1)));
        lua_pop(L, 1);
        lua_pushinteger(L, key->line);
        lua_setfield(L, written, key->text.bytes);
        lua_pushstring(L, key->text.bytes);
        push_node(from);
        store(L, table, key->line, value->text.bytes);
    }
}

static void push_node(builder *from) {
    lua_State *L = from->L;
    const fr_yaml_event *event = from->next++;
    lua_Integer values_before = from->values++;
    luaL_checkstack(L, 16, NULL);
    if (event->kind == FR_YAML_ALIAS) {
        push_alias(from, event);
        return;
    }
    if (event->kind == FR_YAML_SCALAR) {
        push_scalar(L, event);
    } else {
        int table = begin_table(L, event);
        (event->kind == FR_YAML_LIST ? fill_list : fill_map)(from, table);
        from->next++;
        lua_settop(L, table);
    }
    if (event->anchor) { /* known only once it is complete, so nothing can hold itself */
        lua_pushvalue(L, -1);
        lua_setfield(L, ANCHORS, event->anchor);
        lua_pushinteger(L, from->values - values_before);
        lua_setfield(L, ANCHOR_SIZES, event->anchor);
    }
}

static int parse(lua_State *L) {
    fr_text text;
    text.bytes = luaL_checklstring(L, 1, &text.length);
    builder from = {.L = L,
                    .path = luaL_checkstring(L, 2),
                    .status = (fr_status)luaL_optinteger(L, 3, FR_BAD_CALL)};
    fr_mark mark = fr_arena_mark(fr_scratch());
    fr_yaml_events events = {0};
    fr_error err;
    fr_bytecode packed;
    if (fr_find_precompiled(fr_host_of(L)->program->pack, "=config.yaml", text, &packed))
        events = fr_yaml_unpack(fr_scratch(), packed.text);
    else if (fr_yaml_scan(fr_scratch(), text, from.path, from.status, &events, &err) != FR_OK)
        return fr_raise(L, &err);
    lua_settop(L, PLACES - 1);
    for (int i = PLACES; i <= ANCHOR_SIZES; i++)
        lua_newtable(L);
    from.next = events.items;
    if (events.count)
        push_node(&from);
    else
        lua_pushlightuserdata(L, NULL);
    fr_arena_rewind(fr_scratch(), mark);
    lua_pushvalue(L, PLACES);
    return 2;
}

int fr_open_yaml(lua_State *L) {
    lua_createtable(L, 0, 2);
    lua_pushcfunction(L, parse);
    lua_setfield(L, -2, "parse");
    lua_pushlightuserdata(L, NULL);
    lua_setfield(L, -2, "null");
    return 1;
}
