#include "script/modules.h"
#include "script/host.h"
#include "script/objects.h"
#include "script/precompiled.h"

#include <lualib.h>
#include <string.h>
#include <unistd.h>

int luaopen_lpeg(lua_State *L);

static const luaL_Reg standard_libraries[] = {
    {LUA_GNAME, luaopen_base},       {LUA_LOADLIBNAME, luaopen_package},
    {LUA_TABLIBNAME, luaopen_table}, {LUA_STRLIBNAME, luaopen_string},
    {LUA_MATHLIBNAME, luaopen_math}, {LUA_UTF8LIBNAME, luaopen_utf8},
    {LUA_DBLIBNAME, luaopen_debug}};

static const luaL_Reg native_modules[] = {
#define FR_NATIVE(name) {"native." #name, fr_open_##name},
#include "native_modules.h"
#undef FR_NATIVE
    {"lpeg", luaopen_lpeg}, {NULL, NULL}};

/* Pushes the module's compiled chunk. Its name starts with "=", as only rule files' start with "@".
 */
static bool load_from(lua_State *L, const char *file) {
    fr_host *host = fr_host_of(L);
    const char *name = lua_pushfstring(L, "=%s", file);
    const char *path = lua_pushfstring(L, "%s/%s", host->program->home, name + 1);
    fr_mark mark = fr_arena_mark(fr_scratch());
    fr_text text;
    fr_bytecode code;
    fr_error err;
    if (fr_read_file(fr_scratch(), path, &text, &err) != FR_OK) {
        if (access(path, F_OK) != 0)
            return false;
        fr_raise(L, &err);
    }
    int outcome = LUA_ERRSYNTAX;
    if (fr_find_precompiled(host->program->pack, name, text, &code))
        outcome = luaL_loadbufferx(L, code.text.bytes, code.text.length, name, "b");
    if (outcome != LUA_OK)
        outcome = luaL_loadbufferx(L, text.bytes, text.length, name, "t");
    fr_arena_rewind(fr_scratch(), mark);
    if (outcome != LUA_OK)
        lua_error(L);
    return true;
}

int fr_chunk_as_built(lua_State *L) {
    fr_text text;
    fr_bytecode code;
    text.bytes = luaL_checklstring(L, 2, &text.length);
    const char *path = luaL_checkstring(L, 3);
    const char *name = lua_pushfstring(L, "=%s", luaL_checkstring(L, 1));
    const char *new_name = lua_pushfstring(L, "@%s", path);
    if (!fr_find_precompiled(fr_host_of(L)->program->pack, name, text, &code))
        return 0;
    if (!code.can_be_renamed)
        return luaL_loadbufferx(L, text.bytes, text.length, new_name, "t") == LUA_OK;
    fr_mark mark = fr_arena_mark(fr_scratch());
    fr_text renamed = fr_rename_chunk(fr_scratch(), code.text, name, new_name);
    int outcome = luaL_loadbufferx(L, renamed.bytes, renamed.length, new_name, "b");
    fr_arena_rewind(fr_scratch(), mark);
    return outcome == LUA_OK;
}

/* The program's own modules are named app.FOLDER.NAME; all others are stdlib's. */
static int search_module(lua_State *L) {
    fr_host *host = fr_host_of(L);
    const char *module = luaL_checkstring(L, 1);
    const char *folder = strncmp(module, "app.", strlen("app.")) == 0 ? "engine" : "stdlib";
    const char *file = lua_pushfstring(L, "%s/%s.lua", folder, luaL_gsub(L, module, ".", "/"));
    if (!load_from(L, file)) {
        lua_pushfstring(L, "no file %s/%s", host->program->home, file);
        return 1;
    }
    fr_host_load_late(host, module);
    return 1;
}

/* Leaves only preloaded modules and our own to `require`: LUA_PATH and its like play no part. */
static void set_searchers(lua_State *L) {
    luaL_getsubtable(L, LUA_REGISTRYINDEX, LUA_PRELOAD_TABLE);
    luaL_setfuncs(L, native_modules, 0);
    lua_getglobal(L, LUA_LOADLIBNAME);
    lua_getfield(L, -1, "searchers");
    lua_pushcfunction(L, search_module);
    lua_rawseti(L, -2, 2);
    for (int i = 4; i > 2; i--) {
        lua_pushnil(L);
        lua_rawseti(L, -2, i);
    }
    lua_pop(L, 3);
}

lua_CFunction fr_ipairs_step;

static void note_ipairs_step(lua_State *L) {
    lua_getglobal(L, "ipairs");
    lua_pushboolean(L, true);
    lua_call(L, 1, 1);
    fr_ipairs_step = lua_tocfunction(L, -1);
    lua_pop(L, 1);
}

int fr_open_libraries(lua_State *L) {
    for (int i = 0; i < FR_COUNT(standard_libraries); i++) {
        luaL_requiref(L, standard_libraries[i].name, standard_libraries[i].func, true);
        lua_pop(L, 1);
    }
    note_ipairs_step(L);
    set_searchers(L);
    fr_open_objects(L);
    lua_pushnil(L); /* the heap must know when garbage may have been collected */
    lua_setglobal(L, "collectgarbage");
    return 0;
}
