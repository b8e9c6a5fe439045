/* A step of the build. The heap (script/heap.h) must know where a table lies within its allocation,
 * which Lua's manual does not say. This tries it on the Lua at hand, and prints a header. */
#include <lua.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    void *at;
    size_t size;
} allocation;

static void *note_tables(void *last_table, void *old, size_t old_size, size_t size) {
    if (size == 0) {
        free(old);
        return NULL;
    }
    allocation made = {realloc(old, size), size};
    if (!old && old_size == LUA_TTABLE)
        *(allocation *)last_table = made;
    return made.at;
}

int main(void) {
    allocation table = {0};
    lua_State *L = lua_newstate(note_tables, &table);
    lua_newtable(L);
    size_t offset = (uintptr_t)lua_topointer(L, -1) - (uintptr_t)table.at;
    lua_close(L);
    if (offset >= table.size) {
        fputs("featrules: this Lua does not give a table's address; build with Lua 5.4 from "
              "lua.org or your system\n",
              stderr);
        return 1;
    }
    printf("#define FR_LUA_TABLE_OFFSET %zu\n", offset);
    return 0;
}
