/* native.geometry: the functions that rules use on kernel objects, and stdlib's hooks into them. */
#include "script/objects/class.h"

static int set_tolerance(lua_State *L) {
    fr_set_tolerances(L, luaL_checknumber(L, 1), luaL_checknumber(L, 2));
    return 0;
}

/* watch_kept(watcher): see fr_watch_kept. */
static int watch_kept(lua_State *L) {
    luaL_checktype(L, 1, LUA_TFUNCTION);
    lua_settop(L, 1);
    fr_watch_kept(L);
    return 0;
}

/* extend(class, name, getter, may_change?): a new field, which getter(object) gives on first use,
 * or on every use if it may change. */
static int extend(lua_State *L) {
    const char *names[FR_CLASS_COUNT + 1] = {0};
    for (int i = 0; i < FR_CLASS_COUNT; i++)
        names[i] = fr_classes[i]->name;
    fr_class_id class_id = (fr_class_id)luaL_checkoption(L, 1, NULL, names);
    const char *name = luaL_checkstring(L, 2);
    luaL_checktype(L, 3, LUA_TFUNCTION);
    bool may_change = lua_toboolean(L, 4);
    fr_push_members(L, class_id);
    lua_createtable(L, 2, 0);
    if (may_change) {
        lua_pushboolean(L, true);
        lua_rawseti(L, -2, 2);
    }
    lua_pushvalue(L, 3);
    lua_rawseti(L, -2, 1);
    lua_setfield(L, -2, name);
    return 0;
}

/* is_large(solid): whether its objects are made afresh and shared, to save memory */
static int is_large(lua_State *L) {
    return fr_give_boolean(L, fr_check_object(L, 1, FR_SOLID_CLASS).view->is_large);
}

/* forget_searches(solid): frees what has been made to search it */
static int forget_searches(lua_State *L) {
    fr_solid_forget_searches(fr_check_solid(L, 1, NULL));
    return 0;
}

/* make_room(solid?): between the stages of large work. Frees what has been made to search the
 * solid, and from now on trades time for memory. */
static int make_room(lua_State *L) {
    bool has_solid = !lua_isnoneornil(L, 1);
    if (has_solid)
        forget_searches(L);
    fr_host_collect_often(fr_host_of(L));
    if (has_solid)
        fr_shrink_objects(L, 1);
    return 0;
}

/* class_of(value): "solid", "face", "edge", "loop", "circle", "vector" or nil. */
static int class_of(lua_State *L) {
    fr_object object;
    lua_pushstring(L, fr_to_vec(L, 1)               ? "vector"
                      : fr_to_object(L, 1, &object) ? fr_classes[object.class_id]->name
                                                    : NULL);
    return 1;
}

/* Replaces the members on top of the stack by name = "field" or "method", stored under class. */
static void list_members(lua_State *L, const char *class) {
    lua_newtable(L);
    for (lua_pushnil(L); lua_next(L, -3); lua_pop(L, 1)) {
        lua_pushstring(L, lua_isfunction(L, -1) ? "method" : "field");
        lua_setfield(L, -4, lua_tostring(L, -3));
    }
    lua_setfield(L, -3, class);
    lua_pop(L, 1);
}

/* names(): {face = {radius = "field", neighbours = "method", ...}, ...} */
static int names(lua_State *L) {
    lua_newtable(L);
    for (int i = 0; i < FR_CLASS_COUNT; i++) {
        fr_push_members(L, (fr_class_id)i);
        list_members(L, fr_classes[i]->name);
    }
    fr_push_vector_members(L);
    list_members(L, "vector");
    return 1;
}

int fr_open_geometry(lua_State *L) {
    static const luaL_Reg functions[] = {{"set_tolerance", set_tolerance},
                                         {"all_visible", fr_all_visible},
                                         {"extend", extend},
                                         {"watch_kept", watch_kept},
                                         {"class_of", class_of},
                                         {"forget_searches", forget_searches},
                                         {"is_large", is_large},
                                         {"make_room", make_room},
                                         {"names", names},
                                         {0}};
    luaL_newlib(L, functions);
    lua_newtable(L);
    fr_add_vector_functions(L);
    fr_add_relations(L);
    fr_add_distances(L);
    lua_setfield(L, -2, "globals");
    return 1;
}
