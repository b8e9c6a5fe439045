#include "script/objects/class.h"

#include <string.h>

const fr_class *const fr_classes[FR_CLASS_COUNT] = {&fr_solid_class, &fr_face_class, &fr_edge_class,
                                                    &fr_loop_class, &fr_circle_class};

enum { LEAST_FACES_OF_LARGE_SOLID = 3000, MOST_EDGES_TO_WALK_AGAIN = 16, LONG_LIST = 1000 };

void fr_refuse_object(lua_State *L, int arg, fr_class_id wanted) {
    static const char *const nouns[] = {"a solid", "a face", "an edge", "a loop", "a circle"};
    fr_wrong_argument(L, arg, nouns[wanted]);
    __builtin_unreachable();
}

static fr_class_id own_class(lua_State *L) {
    return (fr_class_id)lua_tointeger(L, lua_upvalueindex(2));
}

bool fr_has_many_edges(fr_object object) {
    const fr_solid *solid = object.view->solid;
    fr_slice loops = object.class_id == FR_FACE_CLASS ? solid->whole_faces.items[object.index].loops
                                                      : (fr_slice){object.index, 1};
    int count = 0;
    for (int i = 0; i < loops.count && count <= MOST_EDGES_TO_WALK_AGAIN; i++)
        count += solid->whole_loops.items[loops.first + i].uses.count;
    return count > MOST_EDGES_TO_WALK_AGAIN;
}

static bool keeps_its_fields(fr_object object) {
    if (!object.view->is_large)
        return true;
    if (object.class_id == FR_FACE_CLASS || object.class_id == FR_LOOP_CLASS)
        return fr_has_many_edges(object);
    return object.class_id != FR_EDGE_CLASS;
}

static const char watcher_key;

void fr_watch_kept(lua_State *L) {
    fr_host_of(L)->classes->is_watched = true;
    lua_rawsetp(L, LUA_REGISTRYINDEX, &watcher_key);
}

void fr_note_kept(lua_State *L) {
    if (!fr_host_of(L)->classes->is_watched || !lua_istable(L, -1) || fr_identity_of(L, -1))
        return;
    if (lua_rawgetp(L, LUA_REGISTRYINDEX, &watcher_key) == LUA_TNIL) { /* its job is over */
        lua_pop(L, 1);
        return;
    }
    lua_pushvalue(L, -2);
    lua_call(L, 1, 0);
}

void fr_keep_list(lua_State *L, const void *key) {
    fr_note_kept(L);
    lua_pushvalue(L, -1);
    lua_rawsetp(L, 1, key);
}

/* Stores the value on top of the stack in the object, under the name asked for. */
static int keep_member(lua_State *L) {
    fr_note_kept(L);
    lua_pushvalue(L, 2);
    lua_pushvalue(L, -2);
    lua_rawset(L, 1);
    return 1;
}

/* The slot that holds a name, or the empty one where it would go. */
static size_t slot_of(const fr_class_tables *tables, fr_class_id class_id, const void *name) {
    size_t slot = ((uintptr_t)name >> 4) % FR_FIELD_SLOTS;
    while (tables->slots[class_id][slot].name && tables->slots[class_id][slot].name != name)
        slot = (slot + 1) % FR_FIELD_SLOTS;
    return slot;
}

/* A method, a field that stdlib has added, or a mistake. */
static int fetch_other_member(lua_State *L, fr_object self) {
    switch (fr_raw_field(L, lua_upvalueindex(1), 2)) {
    case LUA_TTABLE: {
        bool may_change = lua_rawlen(L, -1) > 1;
        lua_rawgeti(L, -1, 1);
        lua_pushvalue(L, 1);
        lua_call(L, 1, 1);
        return may_change ? 1 : keep_member(L);
    }
    case LUA_TFUNCTION:
        return keeps_its_fields(self) ? keep_member(L) : 1;
    default:
        return fr_unknown_member(L, fr_classes[self.class_id]->name, 2, lua_upvalueindex(1));
    }
}

/* What nothing refers to can be made again, and no rule can tell. */
static void hold_weakly(lua_State *L) {
    lua_createtable(L, 0, 1);
    lua_pushliteral(L, "v");
    lua_setfield(L, -2, "__mode");
    lua_setmetatable(L, -2);
}

/* A long list of a large solid is kept only until garbage is next collected. */
static int fetch_sparingly(lua_State *L, fr_object self, const fr_field *field) {
    if (!keeps_its_fields(self))
        return field->get(L, self);
    if (lua_rawgetp(L, 1, field) == LUA_TTABLE && lua_rawgeti(L, -1, 1) != LUA_TNIL)
        return 1;
    lua_settop(L, 2);
    if (!field->get(L, self))
        return 0;
    if (!lua_istable(L, -1) || lua_rawlen(L, -1) < LONG_LIST)
        return keep_member(L);
    lua_createtable(L, 1, 0);
    hold_weakly(L);
    lua_pushvalue(L, -2);
    lua_rawseti(L, -2, 1);
    lua_rawsetp(L, 1, field);
    return 1;
}

static int fetch_member(lua_State *L) {
    fr_object self;
    if (!fr_to_object(L, 1, &self))
        fr_refuse_object(L, 1, own_class(L));
    const fr_class_tables *tables = fr_host_of(L)->classes;
    const fr_field *field =
        tables->slots[self.class_id][slot_of(tables, self.class_id, lua_topointer(L, 2))].field;
    if (!field)
        return fetch_other_member(L, self);
    if (field->get && self.view->is_large)
        return fetch_sparingly(L, self, field);
    return field->get && field->get(L, self) ? keep_member(L) : 0;
}

static int set_member(lua_State *L) {
    lua_pushvalue(L, 2);
    int kind = lua_rawget(L, lua_upvalueindex(1));
    const fr_field *field = lua_touserdata(L, -1);
    if (!lua_istable(L, 1) || (kind != LUA_TTABLE && (!field || field->get)))
        return fr_raise_mistake(
            L, "a rule cannot set \"%s\" on the %s; keep notes in a table of your own",
            luaL_tolstring(L, 2, NULL), fr_classes[own_class(L)]->name);
    lua_settop(L, 3);
    lua_rawset(L, 1);
    return 0;
}

void fr_push_members(lua_State *L, fr_class_id class_id) {
    const fr_class *class = fr_classes[class_id];
    if (lua_rawgetp(L, LUA_REGISTRYINDEX, class->fields) == LUA_TTABLE)
        return;
    lua_pop(L, 1);
    lua_createtable(L, 0, 64);
    luaL_setfuncs(L, class->methods, 0);
    for (const fr_field *field = class->fields; field->name; field++) {
        lua_pushlightuserdata(L, (void *)field);
        lua_setfield(L, -2, field->name);
    }
    lua_pushvalue(L, -1);
    lua_rawsetp(L, LUA_REGISTRYINDEX, class->fields);
}

static void push_metatable(lua_State *L, fr_class_id class_id) {
    static const luaL_Reg access[] = {{"__index", fetch_member}, {"__newindex", set_member}, {0}};
    const fr_class *class = fr_classes[class_id];
    lua_createtable(L, 0, 5);
    fr_push_members(L, class_id);
    lua_pushinteger(L, class_id);
    luaL_setfuncs(L, access, 2);
    lua_pushcfunction(L, class->describe);
    lua_setfield(L, -2, "__tostring");
    lua_pushstring(L, class->name);
    lua_setfield(L, -2, "__name");
    lua_pushstring(L, class->name);
    lua_setfield(L, -2, "__metatable");
}

/* The table of members holds each name, so its address does not change. */
static void note_fields(lua_State *L, fr_class_tables *tables, fr_class_id class_id) {
    for (const fr_field *field = fr_classes[class_id]->fields; field->name; field++) {
        lua_pushstring(L, field->name);
        size_t slot = slot_of(tables, class_id, lua_topointer(L, -1));
        tables->slots[class_id][slot].name = lua_topointer(L, -1);
        tables->slots[class_id][slot].field = field;
        lua_pop(L, 1);
    }
}

void fr_open_objects(lua_State *L) {
    fr_host *host = fr_host_of(L);
    fr_class_tables *tables = host->classes = FR_NEW(&host->lasting, fr_class_tables, 1);
    for (fr_class_id class_id = 0; class_id < FR_CLASS_COUNT; class_id++) {
        push_metatable(L, class_id);
        tables->metatables[class_id] = luaL_ref(L, LUA_REGISTRYINDEX);
        note_fields(L, tables, class_id);
    }
    fr_push_vector_metatable(L);
    tables->vector_metatable = luaL_ref(L, LUA_REGISTRYINDEX);
    lua_newtable(L);
    tables->recent_vectors = luaL_ref(L, LUA_REGISTRYINDEX);
}

/* There are never more circles than edges. */
static int most_objects(const fr_solid *solid, fr_class_id class_id) {
    return class_id == FR_SOLID_CLASS  ? 1
           : class_id == FR_FACE_CLASS ? solid->whole_faces.count
           : class_id == FR_LOOP_CLASS ? solid->whole_loops.count
                                       : solid->whole_edges.count;
}

static void begin_class(lua_State *L, fr_view *view, fr_class_id class_id) {
    int count = most_objects(view->solid, class_id);
    view->identities[class_id] = fr_alloc_raw(view->solid->arena, count, sizeof(fr_object));
    lua_createtable(L, count, 0);
    if (view->is_large && class_id > FR_FACE_CLASS)
        hold_weakly(L);
    view->objects[class_id] = luaL_ref(L, LUA_REGISTRYINDEX);
}

void fr_shrink_objects(lua_State *L, int solid_arg) {
    const fr_view *view = fr_check_object(L, solid_arg, FR_SOLID_CLASS).view;
    for (fr_class_id id = FR_EDGE_CLASS; view->is_large && id < FR_CLASS_COUNT; id++) {
        if (!view->objects[id])
            continue;
        lua_newtable(L);
        hold_weakly(L);
        lua_rawgeti(L, LUA_REGISTRYINDEX, view->objects[id]);
        for (lua_pushnil(L); lua_next(L, -2);)
            lua_rawseti(L, -4, lua_tointeger(L, -2));
        lua_pop(L, 1);
        lua_rawseti(L, LUA_REGISTRYINDEX, view->objects[id]);
    }
}

static void push_new_object(lua_State *L, fr_view *view, fr_class_id class_id, fr_index index) {
    fr_object *identity = &view->identities[class_id][index];
    *identity = (fr_object){view, index, class_id};
    lua_createtable(L, 0, view->is_large ? 0 : fr_classes[class_id]->usual_fields);
    fr_heap_attach(&fr_host_of(L)->heap, lua_topointer(L, -1), identity);
    lua_rawgeti(L, LUA_REGISTRYINDEX, fr_host_of(L)->classes->metatables[class_id]);
    lua_setmetatable(L, -2);
}

static void push_objects_made(lua_State *L, fr_view *view, fr_class_id class_id) {
    if (!view->objects[class_id])
        begin_class(L, view, class_id);
    lua_rawgeti(L, LUA_REGISTRYINDEX, view->objects[class_id]);
}

/* made is where the objects made so far are, counted from the top of the stack. */
static void push_one(lua_State *L, fr_object object, int made) {
    if (lua_rawgeti(L, made, object.index + 1) != LUA_TNIL)
        return;
    lua_pop(L, 1);
    push_new_object(L, object.view, object.class_id, object.index);
    lua_pushvalue(L, -1);
    lua_rawseti(L, made - 2, object.index + 1);
}

void fr_push_object(lua_State *L, fr_view *view, fr_class_id class_id, fr_index index) {
    push_objects_made(L, view, class_id);
    push_one(L, (fr_object){view, index, class_id}, -1);
    lua_replace(L, -2);
}

fr_object_list fr_begin_list(fr_view *view, fr_class_id class_id) {
    if (!view->marks[class_id])
        view->marks[class_id] =
            FR_NEW(view->solid->arena, unsigned, most_objects(view->solid, class_id));
    view->mark++;
    view->listed.count = 0;
    return (fr_object_list){view, class_id};
}

void fr_list_add(fr_object_list list, fr_index index) {
    fr_view *view = list.view;
    if (index == FR_NONE || view->marks[list.class_id][index] == view->mark)
        return;
    view->marks[list.class_id][index] = view->mark;
    FR_PUSH(view->solid->arena, view->listed, index);
}

bool fr_give_list(lua_State *L, fr_object_list list) {
    fr_view *view = list.view;
    lua_createtable(L, view->listed.count, 0);
    if (view->listed.count == 0)
        return true;
    push_objects_made(L, view, list.class_id);
    for (int i = 0; i < view->listed.count; i++) {
        push_one(L, (fr_object){view, view->listed.items[i], list.class_id}, -1);
        lua_rawseti(L, -3, i + 1);
    }
    lua_pop(L, 1);
    return true;
}

void fr_push_group(lua_State *L, fr_view *view, fr_class_id class_id, const fr_groups *groups,
                   fr_index group) {
    fr_object_list list = fr_begin_list(view, class_id);
    for (fr_index member = groups->firsts.items[group]; member != FR_NONE;
         member = groups->next[member])
        fr_list_add(list, member);
    fr_give_list(L, list);
}

void fr_push_solid(lua_State *L, fr_part *part, fr_solid *solid) {
    fr_view *view = FR_NEW(fr_job_arena(L), fr_view, 1);
    view->part = part;
    view->solid = solid;
    fr_host *host = fr_host_of(L);
    if (solid->whole_faces.count >= LEAST_FACES_OF_LARGE_SOLID) {
        fr_host_collect_often(host);
        view->is_large = host->heap.state.shares_directions = !host->classes->is_watched;
    }
    fr_push_object(L, view, FR_SOLID_CLASS, 0);
}

fr_solid *fr_check_solid(lua_State *L, int arg, fr_part **part) {
    fr_view *view = fr_check_object(L, arg, FR_SOLID_CLASS).view;
    if (part)
        *part = view->part;
    return view->solid;
}

void fr_push_face(lua_State *L, int solid_arg, fr_index whole_face) {
    fr_push_object(L, fr_check_object(L, solid_arg, FR_SOLID_CLASS).view, FR_FACE_CLASS,
                   whole_face);
}

fr_index fr_check_face(lua_State *L, int arg, fr_solid **solid) {
    fr_object face = fr_check_object(L, arg, FR_FACE_CLASS);
    if (solid)
        *solid = face.view->solid;
    return face.index;
}
