/* A pass's moves as a list that Lua can only read. Each is made into a table (app.base.moves) when
 * it is asked for: as tables they would take five times the memory. */
#ifndef FR_SCRIPT_MOVE_LIST_H
#define FR_SCRIPT_MOVE_LIST_H
#include "paths/mill.h"
#include "script/objects.h"

/* `feeds` has one for each pace. The list also has the field rapid_length. Returns the minutes of
 * its feed moves. */
double fr_push_move_list(lua_State *L, const fr_move *moves, int count, const double *feeds);
#endif
