/* Linked into the program by scripts/fuzz-coverage. It appends each line of Lua that runs to the
 * file FEATRULES_LUA_LINES, once. */
#include <fcntl.h>
#include <lua.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { SLOTS = 1 << 20 };

static int lines_file;

/* The places written so far, by their hash. A collision only writes a line twice. */
static uint64_t seen[SLOTS];

static void note_line(lua_State *L, lua_Debug *frame) {
    lua_getinfo(L, "S", frame);
    uint64_t place = ((uintptr_t)frame->source << 16) + (uint64_t)frame->currentline;
    uint64_t *slot = &seen[(place * 0x9e3779b97f4a7c15U >> 32) % SLOTS];
    if (*slot != place)
        dprintf(lines_file, "%s:%d\n", frame->source + 1, frame->currentline);
    *slot = place;
}

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names */
lua_State *__real_lua_newstate(lua_Alloc allocate, void *heap);

lua_State *__wrap_lua_newstate(lua_Alloc allocate, void *heap) {
    lua_State *L = __real_lua_newstate(allocate, heap);
    const char *path = getenv("FEATRULES_LUA_LINES");
    lines_file = path ? open(path, O_WRONLY | O_CREAT | O_APPEND, 0644) : -1;
    if (lines_file >= 0)
        lua_sethook(L, note_line, LUA_MASKLINE, 0);
    return L;
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
