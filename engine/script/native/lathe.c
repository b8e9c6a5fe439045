/* native.lathe: the material on a lathe (stock/spun.h), and paths for it (paths/turning.h).
 * A point is {u, v}, a ring a list of points, and a box {low u, low v, high u, high v}. */
#include "paths/turning.h"
#include "script/pieces.h"
#include "stock/spun.h"

static const char WORK[] = "lathe work";

typedef struct {
    fr_spun *spun;   /* NULL once it is released */
    fr_arena *home;  /* the spun's */
    fr_arena *arena; /* for one call; the next call frees it, so an error loses none */
} work;

static work *check_work(lua_State *L) {
    work *own = luaL_checkudata(L, 1, WORK);
    luaL_argcheck(L, own->spun, 1, "the work was released");
    fr_arena_clear(own->arena);
    return own;
}

static double number_at(lua_State *L, int table, int index) {
    int is_number;
    lua_geti(L, table, index);
    double value = lua_tonumberx(L, -1, &is_number);
    if (!is_number || !isfinite(value))
        luaL_error(L, "a place on the lathe is not a number");
    lua_pop(L, 1);
    return value;
}

static fr_uv point_at(lua_State *L, int list, int index) {
    lua_geti(L, list, index);
    fr_uv point = {number_at(L, -1, 1), number_at(L, -1, 2)};
    lua_pop(L, 1);
    return point;
}

static fr_ring check_ring(lua_State *L, int arg, fr_arena *arena) {
    fr_ring ring = {0};
    for (int i = 1, count = (int)luaL_len(L, arg); i <= count; i++)
        FR_PUSH(arena, ring, point_at(L, arg, i));
    luaL_argcheck(L, ring.count > 0, arg, "no points");
    return ring;
}

static fr_rings check_rings(lua_State *L, int arg, fr_arena *arena) {
    fr_rings rings = {0};
    for (int i = 1, count = (int)luaL_len(L, arg); i <= count; i++) {
        lua_geti(L, arg, i);
        FR_PUSH(arena, rings, check_ring(L, lua_gettop(L), arena));
        lua_pop(L, 1);
    }
    return rings;
}

static fr_rect check_box(lua_State *L, int arg) {
    return (fr_rect){{number_at(L, arg, 1), number_at(L, arg, 3)},
                     {number_at(L, arg, 2), number_at(L, arg, 4)}};
}

static int push_ring(lua_State *L, fr_ring ring) {
    lua_createtable(L, ring.count, 1);
    for (int i = 0; i < ring.count; i++) {
        lua_createtable(L, 2, 0);
        lua_pushnumber(L, ring.items[i].u);
        lua_rawseti(L, -2, 1);
        lua_pushnumber(L, ring.items[i].v);
        lua_rawseti(L, -2, 2);
        lua_rawseti(L, -2, i + 1);
    }
    return 1;
}

/* Each ring has its `area` too. */
static int push_rings(lua_State *L, fr_rings rings) {
    lua_createtable(L, rings.count, 0);
    for (int i = 0; i < rings.count; i++) {
        push_ring(L, rings.items[i]);
        fr_set_number(L, "area", fabs(fr_ring_area(rings.items[i])));
        lua_rawseti(L, -2, i + 1);
    }
    return 1;
}

/* new(stock, part, fixture rings) */
static int new_work(lua_State *L) {
    fr_arena *arena = fr_job_arena(L);
    work *own = lua_newuserdatauv(L, sizeof *own, 0);
    own->arena = fr_inner_arena(arena);
    own->home = fr_inner_arena(arena);
    own->spun = fr_spun_new(own->home, check_ring(L, 1, own->arena), check_ring(L, 2, own->arena),
                            check_rings(L, 3, own->arena));
    luaL_setmetatable(L, WORK);
    return 1;
}

/* work:release(): frees it before the job ends. */
static int release(lua_State *L) {
    work *own = check_work(L);
    own->spun = NULL;
    fr_arena_free(own->home);
    fr_arena_free(own->arena);
    return 0;
}

static fr_spun_move *check_moves(lua_State *L, int arg, fr_arena *arena, int *count) {
    fr_ring points = check_ring(L, arg, arena);
    fr_spun_move *moves = FR_NEW(arena, fr_spun_move, *count = points.count);
    for (int i = 0; i < points.count; i++) {
        lua_geti(L, arg, i + 1);
        lua_getfield(L, -1, "rapid");
        moves[i] = (fr_spun_move){points.items[i], lua_toboolean(L, -1)};
        lua_pop(L, 2);
    }
    return moves;
}

/* work:try(cutters, bodies, oversize, points, parts_off): the area that they would take, or nil and
 * the fault. A point that has `rapid` is gone to at speed. */
static int try_moves(lua_State *L) {
    static const char *const faults[] = {[FR_SPUN_GOUGE] = "gouge",
                                         [FR_SPUN_RAPID_IN_STOCK] = "rapid",
                                         [FR_SPUN_BODY_IN_STOCK] = "body",
                                         [FR_SPUN_HITS_FIXTURE] = "fixture",
                                         [FR_SPUN_CUTS_LOOSE] = "loose"};
    work *own = check_work(L);
    fr_spun_tool tool = {check_rings(L, 2, own->arena), check_rings(L, 3, own->arena),
                         luaL_checknumber(L, 4), lua_toboolean(L, 6)};
    int count;
    const fr_spun_move *moves = check_moves(L, 5, own->arena, &count);
    double area;
    fr_spun_fault fault = fr_spun_try(own->spun, &tool, moves, count, &area);
    if (fault == FR_SPUN_SAFE) {
        lua_pushnumber(L, area);
        return 1;
    }
    lua_pushnil(L);
    lua_pushstring(L, faults[fault]);
    return 2;
}

/* work:try_unproved(cutters, points): the area, whatever harm they do. */
static int try_unproved(lua_State *L) {
    work *own = check_work(L);
    int count;
    const fr_spun_move *moves = check_moves(L, 3, own->arena, &count);
    lua_pushnumber(L, fr_spun_try_unproved(own->spun, check_rings(L, 2, own->arena), moves, count));
    return 1;
}

/* work:keep() */
static int keep(lua_State *L) {
    fr_spun_keep(check_work(L)->spun);
    return 0;
}

/* work:contour() */
static int contour(lua_State *L) {
    work *own = check_work(L);
    return push_ring(L, fr_spun_contour(own->spun, own->arena));
}

/* work:within(region, film) */
static int within(lua_State *L) {
    work *own = check_work(L);
    return push_rings(L, fr_spun_within(own->spun, own->arena, check_ring(L, 2, own->arena),
                                        luaL_checknumber(L, 3)));
}

/* work:floor(obstacles, allowance, shapes, box) */
static int floor_of(lua_State *L) {
    work *own = check_work(L);
    fr_arena *arena = own->arena;
    return push_ring(L, fr_turning_floor(fr_spun_geos(own->spun), arena, check_rings(L, 2, arena),
                                         luaL_checknumber(L, 3), check_rings(L, 4, arena),
                                         check_box(L, 5)));
}

/* work:reach(floor, cutter, top) */
static int reach(lua_State *L) {
    work *own = check_work(L);
    fr_arena *arena = own->arena;
    return push_ring(L, fr_turning_reach(fr_spun_geos(own->spun), arena, check_ring(L, 2, arena),
                                         check_ring(L, 3, arena), luaL_checknumber(L, 4)));
}

/* work:passes(floor, box) */
static int passes(lua_State *L) {
    fr_arena *arena = check_work(L)->arena;
    return push_rings(L, fr_turning_passes(arena, check_ring(L, 2, arena), check_box(L, 3)));
}

/* work:fit(points, tolerance): pieces, as script/pieces.h has them. */
static int fit(lua_State *L) {
    fr_arena *arena = check_work(L)->arena;
    fr_turning_path path = fr_turning_fit(arena, check_ring(L, 2, arena), luaL_checknumber(L, 3));
    fr_push_pieces(L, path.items, path.count);
    return 1;
}

int fr_open_lathe(lua_State *L) {
    static const luaL_Reg methods[] = {{"try", try_moves}, {"try_unproved", try_unproved},
                                       {"keep", keep},     {"contour", contour},
                                       {"within", within}, {"floor", floor_of},
                                       {"reach", reach},   {"passes", passes},
                                       {"fit", fit},       {"release", release},
                                       {NULL, NULL}};
    static const luaL_Reg functions[] = {{"new", new_work}, {NULL, NULL}};
    luaL_newmetatable(L, WORK);
    luaL_newlib(L, methods);
    lua_setfield(L, -2, "__index");
    luaL_newlib(L, functions);
    return 1;
}
