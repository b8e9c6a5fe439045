/* A step of the build: precompile PACK FILE... (see script/precompiled.h) */
#include "base/buffer.h"
#include "base/file.h"
#include "base/output.h"
#include "formats/yaml_events.h"
#include "script/precompiled.h"

#include <lauxlib.h>
#include <stdio.h>
#include <string.h>

static int gather(lua_State *L, const void *bytes, size_t length, void *code) {
    (void)L;
    fr_buffer_add(code, bytes, length);
    return 0;
}

/* Whether renaming the chunk gives the very bytes that this Lua would write for the other name. */
static bool can_be_renamed(lua_State *L, fr_arena *arena, fr_text source, fr_text code,
                           const char *name) {
    /* Long enough that its length takes two bytes. */
    const char *other = lua_pushfstring(L, "@%s%s", LUA_COPYRIGHT, LUA_COPYRIGHT LUA_AUTHORS);
    fr_buffer wanted = {.arena = arena};
    luaL_loadbufferx(L, source.bytes, source.length, other, "t");
    lua_dump(L, gather, &wanted, false);
    fr_text renamed = fr_rename_chunk(arena, code, name, other);
    return renamed.length == wanted.length &&
           memcmp(renamed.bytes, wanted.text, wanted.length) == 0;
}

static bool add_code(lua_State *L, const char *name, fr_text source, bool is_yaml,
                     fr_buffer *code) {
    fr_yaml_events events = {0};
    fr_error err;
    if (!is_yaml)
        return luaL_loadbufferx(L, source.bytes, source.length, name, "t") == LUA_OK &&
               lua_dump(L, gather, code, false) == 0;
    if (fr_yaml_scan(code->arena, source, name, FR_BAD_CALL, &events, &err) != FR_OK)
        return false;
    fr_yaml_pack(events, code);
    return true;
}

/* A file that does not compile is left out, to fail with its message when it is loaded. */
static void add_file(lua_State *L, const char *path, fr_buffer *pack, fr_buffer *code) {
    fr_text source;
    fr_error err;
    const char *name = lua_pushfstring(L, "=%s", path);
    bool is_yaml = strstr(path, ".yaml") != NULL;
    size_t offset = code->length;
    if (fr_read_file(pack->arena, path, &source, &err) != FR_OK ||
        !add_code(L, name, source, is_yaml, code))
        return;
    fr_text own = {code->text + offset, code->length - offset};
    fr_precompiled entry = {fr_source_checksum((fr_text){name, strlen(name)}),
                            (uint32_t)offset,
                            (uint32_t)own.length,
                            (uint32_t)source.length,
                            fr_source_checksum(source),
                            !is_yaml && can_be_renamed(L, pack->arena, source, own, name)};
    fr_buffer_add(pack, (const char *)&entry, sizeof entry);
}

int main(int argc, char **argv) {
    lua_State *L = argc > 1 ? luaL_newstate() : NULL;
    if (!L)
        return 2;
    fr_arena arena = {0};
    fr_buffer pack = {.arena = &arena}, code = {.arena = &arena};
    uint32_t code_start = 0;
    fr_buffer_add(&pack, (const char *)&code_start, sizeof code_start);
    for (int i = 2; i < argc; i++) {
        add_file(L, argv[i], &pack, &code);
        lua_settop(L, 0);
    }
    code_start = (uint32_t)pack.length;
    memcpy(pack.text, &code_start, sizeof code_start);
    fr_buffer_add(&pack, code.text, code.length);
    fr_error err;
    fr_status status = fr_write_file(argv[1], (fr_text){pack.text, pack.length}, &err);
    if (status != FR_OK)
        fprintf(stderr, "%s\n", err.message);
    lua_close(L);
    fr_arena_free(&arena);
    return (int)status;
}
