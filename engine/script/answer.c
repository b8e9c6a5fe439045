#include "script/answer.h"
#include "base/buffer.h"
#include "base/guard.h"
#include "base/sort.h"
#include "formats/json.h"
#include "script/objects/class.h"

#include <stdlib.h>
#include <string.h>

enum { KEY_DECIMALS = 6, DEEPEST = 64, LONGEST_TEXT = 1 << 30, LONG_PIECE = 32 << 10 };

/* Keys come in this order, with any others in alphabetical order at the gap. */
static const char *const key_order[] = {
    "format", "file",         "id",        "type",   "rule",     "faces",
    "name",   "kind",         "instances", "error",  "warnings", "shape",
    "role",   "diameter",     "diameter2", "length", "width",    "depth",
    "height", "through",      "bottom",    "origin", "axis",     "before",
    "after",  "from",         "to",        NULL,     "segments", "directions",
    "edges",  "unrecognised", "features",  "pmi",    "plan",     "solids"};

typedef struct {
    const char *name;
    size_t length;
    int rank;
    int slot; /* of its value on the stack */
} member;

typedef FR_ARRAY(lua_Integer) id_list;

typedef struct {
    lua_State *L;
    fr_buffer *text;
    fr_spool *spool; /* whose end the text is, or NULL */
    bool has_taker;  /* the second argument takes the text whenever it has grown long */
    size_t taken, longest;
    fr_arena *arena;
    int other_rank;
    id_list ids;              /* of the list that is being written */
    FR_ARRAY(member) members; /* of all the objects that are being written */
} encoder;

/* A feature is spelt out where the answer lists it, and is its id everywhere else. */
typedef enum { ELSEWHERE, ON_THE_WAY, LISTED } position;

static void put_value(encoder *out, int index, position where, int depth);

static void put(encoder *out, char c) { fr_buffer_add_char(out->text, c); }

static void put_vector(encoder *out, fr_vec v) {
    put(out, '[');
    fr_json_add_number(out->text, v.x);
    put(out, ',');
    fr_json_add_number(out->text, v.y);
    put(out, ',');
    fr_json_add_number(out->text, v.z);
    put(out, ']');
}

static int by_value(const void *a, const void *b) {
    lua_Integer x = *(const lua_Integer *)a, y = *(const lua_Integer *)b;
    return (x > y) - (x < y);
}

static void add_ids(fr_arena *arena, id_list *ids, fr_object object) {
    const fr_solid *solid = object.view->solid;
    if (object.class_id == FR_FACE_CLASS) {
        for (int i = 0; i < solid->whole_faces.items[object.index].parts.count; i++)
            FR_PUSH(arena, *ids, solid->faces.items[fr_face_part(solid, object.index, i)].id);
        return;
    }
    fr_slice parts = solid->whole_edges.items[object.index].parts;
    for (int i = parts.first; i < parts.first + parts.count; i++)
        FR_PUSH(arena, *ids, solid->edges.items[solid->whole_edge_parts.items[i].edge].id);
}

/* False, with nothing written, unless the list holds only faces and edges. */
static bool put_ids(encoder *out, int list, int count) {
    out->ids.count = 0;
    for (int i = 1; i <= count; i++) {
        const fr_object *item =
            lua_rawgeti(out->L, list, i) == LUA_TTABLE ? fr_identity_of(out->L, -1) : NULL;
        lua_pop(out->L, 1);
        if (!item || (item->class_id != FR_FACE_CLASS && item->class_id != FR_EDGE_CLASS))
            return false;
        add_ids(out->arena, &out->ids, *item);
    }
    id_list ids = out->ids;
    fr_sort(ids.items, ids.count, sizeof *ids.items, by_value);
    for (int i = 0; i < ids.count; i++) {
        if (i > 0 && ids.items[i] == ids.items[i - 1])
            continue;
        if (i > 0)
            put(out, ',');
        fr_json_add_integer(out->text, ids.items[i]);
    }
    return true;
}

static void put_list(encoder *out, int list, int count, position where, int depth) {
    put(out, '[');
    if (!put_ids(out, list, count)) {
        for (int i = 1; i <= count; i++) {
            if (i > 1)
                put(out, ',');
            lua_rawgeti(out->L, list, i);
            put_value(out, lua_gettop(out->L), where, depth + 1);
            lua_pop(out->L, 1);
        }
    }
    put(out, ']');
}

static int by_rank(const void *a, const void *b) {
    const member *x = a, *y = b;
    return x->rank != y->rank ? x->rank - y->rank : strcmp(x->name, y->name);
}

/* Describes the key and value on top of the stack. The name is NULL for what is left out. */
static member describe_member(encoder *out) {
    lua_State *L = out->L;
    member found = {NULL, 0, out->other_rank, lua_gettop(L)};
    if (lua_type(L, -2) == LUA_TSTRING) {
        found.name = lua_tolstring(L, -2, &found.length);
        lua_pushvalue(L, -2);
        if (lua_rawget(L, lua_upvalueindex(1)) == LUA_TNUMBER)
            found.rank = (int)lua_tointeger(L, -1);
        lua_pop(L, 1);
    } else if (lua_type(L, -2) == LUA_TNUMBER) {
        fr_buffer name = {.arena = out->arena};
        fr_buffer_add_number(&name, lua_tonumber(L, -2), KEY_DECIMALS);
        found.name = name.text;
        found.length = name.length;
    }
    if (lua_isfunction(L, -1) || (found.name && found.name[0] == '_'))
        found.name = NULL;
    return found;
}

static position position_under(position where, const char *key) {
    if (where == ELSEWHERE)
        return ELSEWHERE;
    return strcmp(key, "features") == 0 ? LISTED
           : strcmp(key, "solids") == 0 ? ON_THE_WAY
                                        : ELSEWHERE;
}

static void put_key(encoder *out, member key) {
    if (key.rank == out->other_rank) {
        fr_json_add_text(out->text, out->arena, (fr_text){key.name, strlen(key.name)});
        put(out, ':');
        return;
    }
    put(out, '"'); /* one of our own, which needs no escapes */
    fr_buffer_add(out->text, key.name, key.length);
    fr_buffer_add(out->text, "\":", 2);
}

static void put_object(encoder *out, int table, position where, int depth) {
    lua_State *L = out->L;
    int top = lua_gettop(L);
    int first = out->members.count;
    for (lua_pushnil(L); lua_next(L, table); lua_pushvalue(L, -2)) {
        luaL_checkstack(L, 8, "a table has too many keys to write");
        member found = describe_member(out);
        if (found.name)
            FR_PUSH(out->arena, out->members, found);
    }
    int end = out->members.count;
    if (end > first)
        fr_sort(out->members.items + first, end - first, sizeof(member), by_rank);
    put(out, '{');
    for (int i = first; i < end; i++) {
        member next = out->members.items[i];
        if (i > first)
            put(out, ',');
        put_key(out, next);
        put_value(out, next.slot, position_under(where, next.name), depth + 1);
    }
    out->members.count = first;
    put(out, '}');
    lua_settop(L, top);
}

static bool has_field(lua_State *L, int table, const char *name) {
    lua_pushstring(L, name);
    bool has = lua_rawget(L, table) != LUA_TNIL;
    lua_pop(L, 1);
    return has;
}

static bool is_marked(lua_State *L, int table, const char *mark) {
    if (!lua_getmetatable(L, table))
        return false;
    luaL_getmetatable(L, mark);
    bool marked = lua_rawequal(L, -1, -2);
    lua_pop(L, 2);
    return marked;
}

static bool is_feature(lua_State *L, int table) {
    return has_field(L, table, "rule") && has_field(L, table, "type") &&
           has_field(L, table, "id") && !is_marked(L, table, FR_JSON_OBJECT);
}

static bool is_empty_list(lua_State *L, int table) {
    int top = lua_gettop(L);
    lua_pushnil(L);
    bool empty = !lua_next(L, table);
    lua_settop(L, top);
    return empty && !is_marked(L, table, FR_JSON_OBJECT);
}

static void put_field(encoder *out, int table, const char *name, int depth) {
    lua_getfield(out->L, table, name);
    put_value(out, lua_gettop(out->L), ELSEWHERE, depth + 1);
    lua_pop(out->L, 1);
}

static size_t length_so_far(const encoder *out) {
    return out->spool ? fr_spool_length(out->spool) : out->taken + out->text->length;
}

static void hand_over(encoder *out) {
    lua_pushvalue(out->L, 2);
    lua_pushlstring(out->L, out->text->text, out->text->length);
    lua_call(out->L, 1, 0);
    out->taken += out->text->length;
    out->text->length = 0;
}

/* The list and the function are the table's two items. */
static void put_mapped(encoder *out, int table, int depth) {
    lua_State *L = out->L;
    lua_rawgeti(L, table, 1);
    int list = lua_gettop(L), count = (int)lua_rawlen(L, list);
    put(out, '[');
    for (int i = 1; i <= count; i++) {
        if (i > 1)
            put(out, ',');
        lua_rawgeti(L, table, 2);
        lua_rawgeti(L, list, i);
        lua_call(L, 1, 1);
        put_value(out, list + 1, ELSEWHERE, depth + 1);
        lua_settop(L, list);
    }
    put(out, ']');
    lua_pop(L, 1);
}

static void put_table(encoder *out, int table, position where, int depth) {
    lua_State *L = out->L;
    if (depth > DEEPEST || length_so_far(out) > out->longest)
        fr_raise_mistake(L, "a rule gave a table that holds itself, which cannot be written; start "
                            "that field's name with _ to leave it out");
    luaL_checkstack(L, 8, NULL);
    fr_checkpoint();
    if (out->spool)
        fr_spool_relieve(out->spool);
    else if (out->has_taker && out->text->length > LONG_PIECE)
        hand_over(out);
    fr_object object;
    int count = (int)lua_rawlen(L, table);
    if (count == 2 && is_marked(L, table, FR_JSON_MAPPED)) {
        put_mapped(out, table, depth);
    } else if (count > 0) {
        put_list(out, table, count, where, depth);
    } else if (fr_to_object(L, table, &object)) {
        bool has_id = object.class_id != FR_LOOP_CLASS && object.class_id != FR_CIRCLE_CLASS;
        put_field(out, table, has_id ? "id" : "edges", depth);
    } else if (luaL_getmetafield(L, table, "__data") != LUA_TNIL) { /* a read-only view */
        put_value(out, lua_gettop(L), where, depth + 1);
        lua_pop(L, 1);
    } else if (is_empty_list(L, table)) {
        fr_buffer_add_text(out->text, "[]");
    } else if (where == ELSEWHERE && is_feature(L, table)) {
        put_field(out, table, "id", depth);
    } else {
        put_object(out, table, where == LISTED ? ELSEWHERE : where, depth);
    }
}

static void put_value(encoder *out, int index, position where, int depth) {
    lua_State *L = out->L;
    fr_text text;
    switch (lua_type(L, index)) {
    case LUA_TNUMBER:
        if (lua_isinteger(L, index))
            fr_json_add_integer(out->text, lua_tointeger(L, index));
        else
            fr_json_add_number(out->text, lua_tonumber(L, index));
        break;
    case LUA_TSTRING:
        text.bytes = lua_tolstring(L, index, &text.length);
        fr_json_add_text(out->text, out->arena, text);
        break;
    case LUA_TBOOLEAN:
        fr_buffer_add_text(out->text, lua_toboolean(L, index) ? "true" : "false");
        break;
    case LUA_TTABLE:
        put_table(out, index, where, depth);
        break;
    default: {
        const fr_vec *v = fr_to_vec(L, index);
        if (v)
            put_vector(out, *v);
        else
            fr_buffer_add_text(out->text, "null");
    }
    }
}

static void put_argument(encoder *out) {
    lua_settop(out->L, 2);
    out->arena = fr_scratch();
    out->longest = length_so_far(out) + LONGEST_TEXT;
    while (key_order[out->other_rank])
        out->other_rank++;
    put_value(out, 1, ON_THE_WAY, 0);
}

static int encode(lua_State *L) {
    fr_mark mark = fr_arena_mark(fr_scratch());
    fr_buffer text = {.arena = fr_scratch()};
    put_argument(&(encoder){.L = L, .text = &text});
    lua_pushlstring(L, text.text, text.length);
    fr_arena_rewind(fr_scratch(), mark);
    return 1;
}

static int write_in_pieces(lua_State *L) {
    fr_mark mark = fr_arena_mark(fr_scratch());
    encoder out = {.L = L, .text = &(fr_buffer){.arena = fr_scratch()}, .has_taker = true};
    put_argument(&out);
    hand_over(&out);
    fr_arena_rewind(fr_scratch(), mark);
    return 0;
}

static int answer(lua_State *L) {
    fr_mark mark = fr_arena_mark(fr_scratch());
    fr_spool *spool = &fr_host_of(L)->answer;
    put_argument(&(encoder){.L = L, .text = fr_spool_end(spool), .spool = spool});
    fr_arena_rewind(fr_scratch(), mark);
    return 0;
}

void fr_add_json_encoders(lua_State *L) {
    static const luaL_Reg functions[] = {
        {"answer", answer}, {"encode", encode}, {"write", write_in_pieces}, {0}};
    lua_createtable(L, 0, FR_COUNT(key_order));
    for (int rank = 0; rank < FR_COUNT(key_order); rank++)
        if (key_order[rank]) {
            lua_pushinteger(L, rank);
            lua_setfield(L, -2, key_order[rank]);
        }
    luaL_setfuncs(L, functions, 1);
}
