/* native.mill: a setup on a mill, which makes paths and simulates them (paths/mill.h). */
#include "paths/strategies.h"
#include "script/materials.h"
#include "script/move_list.h"
#include "script/pieces.h"

#define MILL_TYPE "mill"

static const char *const HARMS[] = {NULL,      "part",     "shank", "holder",
                                    "fixture", "material", "shank"};

static fr_mill *check_mill(lua_State *L) {
    fr_mill *mill = *(fr_mill **)luaL_checkudata(L, 1, MILL_TYPE);
    luaL_argcheck(L, mill, 1, "is closed");
    return mill;
}

static fr_mill *check_tooled(lua_State *L) {
    fr_mill *mill = check_mill(L);
    luaL_argcheck(L, mill->tool.tip.radius > 0, 1, "has no tool");
    return mill;
}

static double positive_field(lua_State *L, const char *name) {
    double value = fr_number_field(L, 2, name, NAN);
    if (value <= 0)
        luaL_error(L, "\"%s\" must be above zero", name);
    return value;
}

/* open(material, frame, boxes, {gap, clearance, travel_height}) */
static int open_mill(lua_State *L) {
    fr_material *material = fr_check_material(L, 1);
    fr_frame frame = fr_check_frame(L, 2);
    fr_arena *arena = fr_inner_arena(fr_job_arena(L));
    int count;
    const fr_box *boxes = fr_check_boxes(L, 3, arena, &count);
    fr_fixture *fixtures = FR_NEW(arena, fr_fixture, count);
    for (int i = 0; i < count; i++) {
        lua_geti(L, 3, i + 1);
        fixtures[i] = (fr_fixture){boxes[i], fr_flag_field(L, lua_gettop(L), "sacrificial")};
        lua_pop(L, 1);
    }
    fr_margins margins = {fr_number_field(L, 4, "gap", NAN),
                          fr_number_field(L, 4, "clearance", NAN),
                          fr_number_field(L, 4, "travel_height", NAN)};
    fr_mill *mill = fr_mill_open(arena, material, &frame, fixtures, count, margins);
    *(fr_mill **)lua_newuserdatauv(L, sizeof(void *), 0) = mill;
    luaL_setmetatable(L, MILL_TYPE);
    return 1;
}

/* close(): the material loses what was cut. */
static int close_mill(lua_State *L) {
    fr_mill *mill = check_mill(L);
    fr_mill_close(mill);
    *(fr_mill **)lua_touserdata(L, 1) = NULL;
    fr_arena_free(mill->arena);
    return 0;
}

/* heights() -> the safe height, the top of the waste, the top and the bottom of the part */
static int heights(lua_State *L) {
    const fr_mill *mill = check_mill(L);
    lua_pushnumber(L, mill->safe);
    lua_pushnumber(L, mill->highest);
    lua_pushnumber(L, mill->relief.box.high.z);
    lua_pushnumber(L, mill->relief.box.low.z);
    return 4;
}

/* load({cutter, body}) -> "flat", "round", "cone", or "formed" for any other end */
static int load(lua_State *L) {
    fr_mill *mill = check_mill(L);
    lua_settop(L, 2);
    lua_getfield(L, 2, "cutter");
    lua_getfield(L, 2, "body");
    fr_profile cutter = fr_check_profile(L, 3, mill->arena);
    luaL_argcheck(L, cutter.count >= 2, 2, "has no cutter");
    mill->tool = fr_tool_make(cutter, fr_check_profile(L, 4, mill->arena));
    fr_tip tip = mill->tool.tip;
    lua_pushstring(L, !mill->tool.plain     ? "formed"
                      : fr_tip_is_flat(tip) ? "flat"
                      : tip.slope > 0       ? "cone"
                                            : "round");
    return 1;
}

static void mark_faces(lua_State *L, int arg, const fr_mill *mill, bool *marks) {
    for (int i = 1; lua_geti(L, arg, i) != LUA_TNIL; i++) {
        fr_solid *own;
        fr_index face = fr_check_face(L, lua_gettop(L), &own);
        luaL_argcheck(L, own == mill->material->skin->solid, 2, "holds a face of another solid");
        marks[face] = true;
        lua_pop(L, 1);
    }
    lua_pop(L, 1);
}

static fr_mill *begin_pass(lua_State *L, bool follows_surface) {
    fr_mill *mill = check_tooled(L);
    lua_settop(L, 2);
    fr_pass pass = {.depth = fr_min(positive_field(L, "depth"), 0.95 * mill->tool.flutes),
                    .stepover = fr_min(positive_field(L, "stepover"), 1.9 * mill->tool.tip.radius),
                    .ramp = tan(fr_number_field(L, 2, "ramp", 0) * FR_PI / 180),
                    .lead = fr_number_field(L, 2, "lead", 0),
                    .skin = fr_number_field(L, 2, "skin", 0),
                    .tolerance = fr_min(positive_field(L, "tolerance"), FR_GOUGE),
                    .follows_surface = follows_surface};
    pass.section = pass.aim =
        fr_number_field(L, 2, "engagement", 0) * 2 * mill->tool.tip.radius * pass.depth;
    pass.loop = fr_number_field(L, 2, "loops", 0);
    fr_mill_begin(mill, pass);
    if (lua_getfield(L, 2, "focus") != LUA_TNIL) {
        bool *faces = FR_NEW(mill->arena, bool, mill->material->skin->solid->whole_faces.count);
        mark_faces(L, 3, mill, faces);
        fr_mill_focus(mill, faces);
    }
    lua_pop(L, 1);
    return mill;
}

/* Gives the moves as app.base.moves has them, their minutes, and the greatest engagement.
 * `feeds` names each pace's. */
static int end_pass(lua_State *L, fr_mill *mill) {
    static const char *const PACES[] = {NULL,      "cutting",  "heavy",
                                        "ramping", "plunging", "returning"};
    double feeds[FR_COUNT(PACES)] = {0};
    fr_mill_end(mill);
    lua_getfield(L, 2, "feeds");
    for (int i = 1; i < FR_COUNT(PACES); i++)
        feeds[i] = fr_number_field(L, lua_gettop(L), PACES[i], NAN);
    lua_pushnumber(L, fr_push_move_list(L, mill->moves.items, mill->moves.count, feeds));
    fr_discard(mill->moves.items, (size_t)mill->moves.capacity * sizeof *mill->moves.items);
    lua_pushnumber(L, mill->gauge.greatest / (2 * mill->tool.tip.radius * mill->pass.depth));
    return 3;
}

/* Each pass takes depth, stepover, tolerance, feeds and bottom, and perhaps ramp, lead, skin and
 * the faces to `focus` on.
 * levels({..., inside_below, leave, leave_floor, slope_step, plugs, engagement, loops})
 * -> moves, minutes, engagement */
static int levels(lua_State *L) {
    fr_mill *mill = begin_pass(L, false);
    luaL_argcheck(L, mill->tool.plain && fr_tip_is_flat(mill->tool.tip), 1, "needs a flat cutter");
    fr_levels wanted = {.bottom = fr_number_field(L, 2, "bottom", NAN),
                        .inside_below = fr_number_field(L, 2, "inside_below", -INFINITY),
                        .leave = fr_max(0, fr_number_field(L, 2, "leave", 0)),
                        .leave_floor = fr_max(0, fr_number_field(L, 2, "leave_floor", 0)),
                        .slope_step = fr_number_field(L, 2, "slope_step", 0)};
    lua_getfield(L, 2, "plugs");
    wanted.plugs = fr_check_discs(L, 3, &mill->grid.frame, mill->arena, &wanted.plug_count);
    fr_mill_levels(mill, &wanted);
    return end_pass(L, mill);
}

/* slopes({..., steep}) -> moves, minutes */
static int slopes(lua_State *L) {
    fr_mill *mill = begin_pass(L, true);
    luaL_argcheck(L, mill->tool.plain && !fr_tip_is_flat(mill->tool.tip), 1,
                  "needs a ball or a cone");
    fr_mill_slopes(mill, fr_clamp(fr_number_field(L, 2, "steep", 45), 5, 80) * FR_PI / 180,
                   fr_number_field(L, 2, "bottom", NAN));
    return end_pass(L, mill);
}

/* reserve(faces, point?, axis?, radius?): leaves a feature, or a hole, to a later setup. */
static int reserve(lua_State *L) {
    fr_mill *mill = check_mill(L);
    mark_faces(L, 2, mill, mill->reserved);
    mill->samples.fresh = false;
    const fr_frame *frame = &mill->grid.frame;
    if (!lua_isnoneornil(L, 3)) {
        fr_plug plug = {fr_to_local(frame, fr_check_vec(L, 3)),
                        fr_direction_to_local(frame, fr_check_direction(L, 4)),
                        luaL_checknumber(L, 5)};
        FR_PUSH(mill->arena, mill->plugs, plug);
    }
    return 0;
}

/* undercuts({..., faces}) -> moves, minutes */
static int undercuts(lua_State *L) {
    fr_mill *mill = begin_pass(L, false);
    const fr_solid *solid = mill->material->skin->solid;
    bool *faces = FR_NEW(mill->arena, bool, solid->whole_faces.count);
    lua_getfield(L, 2, "faces");
    mark_faces(L, 3, mill, faces);
    fr_mill_undercuts(mill, faces, fr_number_field(L, 2, "bottom", NAN));
    return end_pass(L, mill);
}

static int push_plunge(lua_State *L, const fr_plunge *found, bool cuts) {
    if (cuts) {
        lua_createtable(L, 0, 3);
        fr_set_number(L, "z", found->bottom.z);
        fr_set_number(L, "top", found->top);
        fr_set_number(L, "retract", found->retract);
    } else {
        lua_pushboolean(L, false);
    }
    lua_pushstring(L, HARMS[found->stopped]);
    return 2;
}

/* plunge(point, core?, threads?) -> {z, top, retract} or false, and what stopped it short */
static int plunge(lua_State *L) {
    fr_mill *mill = check_tooled(L);
    fr_plunge hole = {.bottom = fr_check_vec(L, 2),
                      .core = luaL_optnumber(L, 3, 0),
                      .threads = lua_toboolean(L, 4)};
    mill->pass = (fr_pass){0};
    return push_plunge(L, &hole, fr_mill_plunge(mill, &hole));
}

/* orbit(bottom, top, lead, stud's radius, least and greatest radius of the way round) -> the same
 */
static int orbit(lua_State *L) {
    fr_mill *mill = check_tooled(L);
    fr_orbit round = {{.bottom = fr_check_vec(L, 2), .top = luaL_checknumber(L, 3)},
                      luaL_checknumber(L, 4),
                      luaL_checknumber(L, 5),
                      {luaL_checknumber(L, 6), luaL_checknumber(L, 7)}};
    luaL_argcheck(L, round.stud > 0, 5, "must be above zero");
    mill->pass = (fr_pass){0};
    return push_plunge(L, &round.down, fr_mill_orbit(mill, &round));
}

/* gain(bottom, corner) -> volume, area, whether a longer tool could do more */
static int gain(lua_State *L) {
    fr_gain found = fr_mill_gain(check_tooled(L), luaL_checknumber(L, 2), luaL_checknumber(L, 3));
    lua_pushnumber(L, found.volume);
    lua_pushnumber(L, found.area);
    lua_pushboolean(L, found.cramped);
    return 3;
}

int fr_open_mill(lua_State *L) {
    static const luaL_Reg methods[] = {
        {"close", close_mill}, {"heights", heights},     {"load", load},     {"levels", levels},
        {"slopes", slopes},    {"undercuts", undercuts}, {"plunge", plunge}, {"orbit", orbit},
        {"gain", gain},        {"reserve", reserve},     {NULL, NULL}};
    static const luaL_Reg functions[] = {{"open", open_mill}, {NULL, NULL}};
    luaL_newmetatable(L, MILL_TYPE);
    luaL_newlib(L, methods);
    lua_setfield(L, -2, "__index");
    luaL_newlib(L, functions);
    return 1;
}
