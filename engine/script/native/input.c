/* native.input: an input file's bytes, which stay in the job's arena, and the solids in them. */
#include "base/buffer.h"
#include "base/file.h"
#include "base/mapping.h"
#include "script/objects.h"
#include "step/read.h"

#include <string.h>

static const char input_class[] = "input";

static int push_input(lua_State *L, fr_text text) {
    *(fr_text *)lua_newuserdatauv(L, sizeof text, 0) = text;
    luaL_setmetatable(L, input_class);
    return 1;
}

static fr_text check_input(lua_State *L) { return *(fr_text *)luaL_checkudata(L, 1, input_class); }

/* open(path) -> input */
static int open_file(lua_State *L) {
    fr_text text;
    fr_error err;
    if (fr_read_file(fr_job_arena(L), luaL_checkstring(L, 1), &text, &err) != FR_OK)
        return fr_raise(L, &err);
    return push_input(L, text);
}

static int take_piece(lua_State *L) {
    size_t length;
    const char *piece = luaL_checklstring(L, 1, &length);
    fr_buffer_add(lua_touserdata(L, lua_upvalueindex(1)), piece, length);
    return 0;
}

/* written_by(writer) -> input. The writer is called with a function that takes each piece. */
static int written_by(lua_State *L) {
    static const char padding[FR_TEXT_PADDING];
    fr_buffer *text = FR_NEW(fr_job_arena(L), fr_buffer, 1);
    text->arena = fr_job_arena(L);
    lua_settop(L, 1);
    lua_pushlightuserdata(L, text);
    lua_pushcclosure(L, take_piece, 1);
    lua_call(L, 1, 0);
    fr_buffer_add(text, padding, sizeof padding);
    return push_input(L, (fr_text){text->text, text->length - sizeof padding});
}

static int size(lua_State *L) {
    lua_pushinteger(L, (lua_Integer)check_input(L).length);
    return 1;
}

static int is_step(lua_State *L) {
    lua_pushboolean(L, fr_is_step(check_input(L)));
    return 1;
}

/* input:bytes(most?, offset?). A mapped file is not held as well as the copy. */
static int bytes(lua_State *L) {
    enum { STRETCH = 1 << 20 };
    fr_text text = check_input(L);
    size_t most = (size_t)luaL_optinteger(L, 2, (lua_Integer)text.length);
    size_t start = (size_t)luaL_optinteger(L, 3, 0);
    luaL_argcheck(L, start <= text.length, 3, "is beyond the end");
    size_t length = most < text.length - start ? most : text.length - start;
    lua_pushlstring(L, text.bytes + start, length);
    if (fr_is_mapped(text) && start / STRETCH != (start + length) / STRETCH)
        fr_discard(text.bytes, start + length);
    return 1;
}

/* input:line(offset) -> the line that starts there, and where the next does; nothing at the end */
static int line(lua_State *L) {
    fr_text text = check_input(L);
    size_t start = (size_t)luaL_checkinteger(L, 2);
    if (start >= text.length)
        return 0;
    const char *end = memchr(text.bytes + start, '\n', text.length - start);
    size_t length = end ? (size_t)(end - text.bytes) - start : text.length - start;
    lua_pushlstring(L, text.bytes + start, length);
    lua_pushinteger(L, (lua_Integer)(start + length) + 1);
    return 2;
}

/* input:solids(path) -> solids, warnings. This uses the input up. */
static int solids(lua_State *L) {
    fr_arena *arena = fr_job_arena(L);
    size_t length;
    const char *path = luaL_checklstring(L, 2, &length);
    fr_part *part = FR_NEW(arena, fr_part, 1);
    fr_error err;
    if (fr_step_read(arena, fr_copy_text(arena, path, length), check_input(L), part, &err) != FR_OK)
        return fr_raise(L, &err);
    *(fr_text *)lua_touserdata(L, 1) = (fr_text){"", 0};
    lua_createtable(L, part->solids.count, 0);
    for (int i = 0; i < part->solids.count; i++) {
        fr_push_solid(L, part, part->solids.items[i]);
        lua_rawseti(L, -2, i + 1);
    }
    lua_createtable(L, part->warnings.count, 0);
    for (int i = 0; i < part->warnings.count; i++) {
        lua_pushstring(L, part->warnings.items[i]);
        lua_rawseti(L, -2, i + 1);
    }
    return 2;
}

int fr_open_input(lua_State *L) {
    static const luaL_Reg methods[] = {{"bytes", bytes}, {"is_step", is_step}, {"line", line},
                                       {"size", size},   {"solids", solids},   {NULL, NULL}};
    static const luaL_Reg functions[] = {
        {"open", open_file}, {"written_by", written_by}, {NULL, NULL}};
    luaL_newmetatable(L, input_class);
    luaL_newlib(L, methods);
    lua_setfield(L, -2, "__index");
    luaL_newlib(L, functions);
    return 1;
}
