/* Lines and arcs as Lua tables: x1, y1, x2, y2 and, for an arc, cx, cy, radius and sweep. */
#ifndef FR_SCRIPT_PIECES_H
#define FR_SCRIPT_PIECES_H
#include "geom/planar/piece.h"
#include "script/objects.h"

/* Pushes a new table, with room for more fields. */
void fr_push_piece(lua_State *L, const fr_piece2d *piece, int more_fields);
void fr_push_pieces(lua_State *L, const fr_piece2d *pieces, int count);
/* Reads a list of pieces into the arena. */
fr_piece2d *fr_check_pieces(lua_State *L, int arg, fr_arena *arena, int *count);
fr_piece2d fr_check_piece(lua_State *L, int arg);

/* Each sets a field of the table on top of the stack. */
void fr_set_integer(lua_State *L, const char *name, lua_Integer value);
void fr_set_text(lua_State *L, const char *name, const char *text);
void fr_set_flag(lua_State *L, const char *name, bool value);
/* Sets left, right, bottom and top. */
void fr_set_rect(lua_State *L, fr_rect box);
/* Pushes a list of steps: an edge's number from 1, negative where it is walked backwards. */
void fr_push_steps(lua_State *L, const int *steps, int count);
#endif
