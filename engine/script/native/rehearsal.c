/* native.rehearsal: a mill's passes without their paths (paths/rehearsal.h). */
#include "paths/rehearsal.h"
#include "script/materials.h"

static fr_mill *check_open(lua_State *L, int index) {
    fr_mill *mill = *(fr_mill **)luaL_checkudata(L, index, "mill");
    luaL_argcheck(L, mill, 1, "needs a mill that is open");
    return mill;
}

static const bool *faces_field(lua_State *L, const char *name, const fr_mill *mill) {
    if (lua_getfield(L, 1, name) == LUA_TNIL)
        return NULL;
    const fr_solid *solid = mill->material->skin->solid;
    bool *marks = FR_NEW(mill->arena, bool, solid->whole_faces.count);
    for (int list = lua_gettop(L), i = 1; lua_geti(L, list, i) != LUA_TNIL; i++) {
        fr_solid *own;
        fr_index face = fr_check_face(L, lua_gettop(L), &own);
        luaL_argcheck(L, own == solid, 1, "holds a face of another solid");
        marks[face] = true;
        lua_pop(L, 1);
    }
    return marks;
}

static void push_work(lua_State *L, fr_work work) {
    lua_createtable(L, 0, 16);
    fr_set_number(L, "volume", work.volume);
    fr_set_number(L, "length", fr_max(work.size.x, work.size.y));
    fr_set_number(L, "width", fr_min(work.size.x, work.size.y));
    fr_set_number(L, "height", work.size.z);
    fr_set_number(L, "layers", work.layers);
    fr_set_number(L, "rims", work.rims);
    fr_set_number(L, "descent", work.descent);
    fr_set_number(L, "laps", work.laps);
    fr_set_number(L, "slots", work.slots);
    fr_set_number(L, "runs", work.runs);
    fr_set_number(L, "corners", work.corners);
    fr_set_number(L, "floors", work.floors);
    fr_set_number(L, "floor_rims", work.floor_rims);
    fr_set_number(L, "floor_count", work.floor_count);
    fr_set_number(L, "stairs", work.stairs);
    fr_set_number(L, "slopes", work.slopes);
    fr_set_number(L, "slope_length", work.slope_length);
    fr_set_number(L, "slope_count", work.slope_count);
}

/* rehearse({bottom, depth, engagement, leave, plugs, focus}) -> the fields of fr_work, and
 * widest_step */
static int rehearse(lua_State *L) {
    const fr_mill *mill = check_open(L, lua_upvalueindex(1));
    luaL_argcheck(L, mill->tool.tip.radius > 0, 1, "needs a tool");
    fr_rehearsed_pass pass = {
        .bottom = fr_number_field(L, 1, "bottom", NAN),
        .depth = fr_min(fr_number_field(L, 1, "depth", NAN), 0.95 * mill->tool.flutes),
        .leave = fr_max(0, fr_number_field(L, 1, "leave", 0)),
        .focus = faces_field(L, "focus", mill)};
    pass.layer = pass.depth * fr_number_field(L, 1, "engagement", 1);
    luaL_argcheck(L, pass.depth > 0 && pass.layer > 0, 1, "needs a depth above zero");
    lua_getfield(L, 1, "plugs");
    pass.plugs = fr_check_discs(L, lua_gettop(L), &mill->grid.frame, mill->arena, &pass.plug_count);
    push_work(L, fr_rehearse(lua_touserdata(L, lua_upvalueindex(2)), &pass));
    fr_set_number(L, "widest_step", fr_mill_widest_step(mill));
    return 1;
}

/* gain(bottom, corner) -> volume, area, whether a longer tool could do more */
static int gain(lua_State *L) {
    luaL_argcheck(L, check_open(L, lua_upvalueindex(1))->tool.tip.radius > 0, 1, "needs a tool");
    fr_gain found = fr_rehearsal_gain(lua_touserdata(L, lua_upvalueindex(2)),
                                      luaL_checknumber(L, 1), luaL_checknumber(L, 2));
    lua_pushnumber(L, found.volume);
    lua_pushnumber(L, found.area);
    lua_pushboolean(L, found.cramped);
    return 3;
}

/* finish({faces}) */
static int finish(lua_State *L) {
    const bool *faces = faces_field(L, "faces", check_open(L, lua_upvalueindex(1)));
    luaL_argcheck(L, faces, 1, "needs faces");
    fr_rehearse_faces(lua_touserdata(L, lua_upvalueindex(2)), faces);
    return 0;
}

/* on(mill) -> rehearse, gain, finish */
static int on_mill(lua_State *L) {
    fr_rehearsal *rehearsal = fr_rehearsal_open(check_open(L, 1));
    static const lua_CFunction made[] = {rehearse, gain, finish};
    for (int i = 0; i < FR_COUNT(made); i++) {
        lua_pushvalue(L, 1);
        lua_pushlightuserdata(L, rehearsal);
        lua_pushcclosure(L, made[i], 2);
    }
    return FR_COUNT(made);
}

int fr_open_rehearsal(lua_State *L) {
    static const luaL_Reg functions[] = {{"on", on_mill}, {NULL, NULL}};
    luaL_newlib(L, functions);
    return 1;
}
