/* native.outline: a mill that goes round the outside of a part (paths/outline.h). */
#include "paths/outline.h"
#include "script/materials.h"
#include "script/pieces.h"

#define OUTLINE_TYPE "outline"

static fr_mill *check_outline(lua_State *L) {
    fr_mill *mill = *(fr_mill **)luaL_checkudata(L, 1, OUTLINE_TYPE);
    luaL_argcheck(L, mill, 1, "is released");
    return mill;
}

static fr_mill *with_cutter(lua_State *L) {
    fr_mill *mill = check_outline(L);
    mill->tool.tip = fr_flat_tip(luaL_checknumber(L, 2));
    luaL_argcheck(L, mill->tool.tip.radius > 0, 2, "must be above zero");
    return mill;
}

static int give_chain(lua_State *L, fr_chain chain) {
    fr_push_pieces(L, chain.items, chain.count);
    return 1;
}

/* of(solid, frame) -> outline, and the number of a face whose shape is not known, or nil */
static int open_outline(lua_State *L) {
    fr_frame frame = fr_check_frame(L, 2);
    fr_mill *mill =
        fr_mill_round(fr_inner_arena(fr_job_arena(L)), fr_check_solid(L, 1, NULL), &frame);
    *(fr_mill **)lua_newuserdatauv(L, sizeof(void *), 0) = mill;
    luaL_setmetatable(L, OUTLINE_TYPE);
    if (!mill->material->skin->unmeshed)
        return 1;
    lua_pushinteger(L, mill->material->skin->unmeshed);
    return 2;
}

/* contour() -> pieces */
static int contour(lua_State *L) { return give_chain(L, fr_mill_contour(check_outline(L))); }

/* lap(radius, x, y, tolerance) -> pieces */
static int lap(lua_State *L) {
    fr_uv start = {luaL_checknumber(L, 3), luaL_checknumber(L, 4)};
    return give_chain(L, fr_mill_lap(with_cutter(L), start, luaL_checknumber(L, 5)));
}

/* gouges(radius, pieces) */
static int gouges(lua_State *L) {
    const fr_mill *mill = with_cutter(L);
    int count;
    const fr_piece2d *pieces = fr_check_pieces(L, 3, mill->arena, &count);
    lua_pushboolean(L, fr_mill_gouges_along(mill, pieces, count));
    return 1;
}

/* release(): frees it before the job ends. */
static int release(lua_State *L) {
    fr_arena *arena = check_outline(L)->arena;
    *(fr_mill **)lua_touserdata(L, 1) = NULL;
    fr_arena_free(arena);
    return 0;
}

int fr_open_outline(lua_State *L) {
    static const luaL_Reg methods[] = {
        {"contour", contour}, {"lap", lap}, {"gouges", gouges}, {"release", release}, {NULL, NULL}};
    static const luaL_Reg functions[] = {{"of", open_outline}, {NULL, NULL}};
    luaL_newmetatable(L, OUTLINE_TYPE);
    luaL_newlib(L, methods);
    lua_setfield(L, -2, "__index");
    luaL_newlib(L, functions);
    return 1;
}
