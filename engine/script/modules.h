/* What a new Lua state can load: Lua's own libraries, LPeg, native modules and stdlib. */
#ifndef FR_MODULES_H
#define FR_MODULES_H
#include <lua.h>

int fr_open_libraries(lua_State *L);

/* as_built(name, text, path) -> the chunk of a shipped file such as "rules/holes.lua", named as if
 * compiled from the path; nothing if the text is not what the program was built with. */
int fr_chunk_as_built(lua_State *L);

/* The function that ipairs returns, once the libraries are open. */
extern lua_CFunction fr_ipairs_step;
#endif
