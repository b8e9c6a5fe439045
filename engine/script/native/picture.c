/* Meshes and pictures of solids, for engine/app/report. Lists "by face" run parallel to
 * solid.faces. A colour is an integer 0xRRGGBB, and a paint {colour, pattern?, shows_through?}. */
#include "base/file.h"
#include "picture/embedded.h"
#include "picture/pack.h"
#include "picture/scene.h"
#include "script/objects.h"

static const char MESH[] = "featrules.mesh";
static const char CANVAS[] = "featrules.canvas";
static const char FONT[] = "featrules.font";

static fr_figure *check_mesh(lua_State *L, int arg) {
    fr_figure *mesh = *(fr_figure **)luaL_checkudata(L, arg, MESH);
    luaL_argcheck(L, mesh->faces, arg, "the mesh has been released");
    return mesh;
}

typedef struct {
    fr_canvas canvas;
    fr_arena *arena;
} easel;

static easel *check_easel(lua_State *L) {
    easel *own = luaL_checkudata(L, 1, CANVAS);
    luaL_argcheck(L, own->canvas.bytes, 1, "the canvas has been used up");
    return own;
}

static fr_canvas *check_canvas(lua_State *L) { return &check_easel(L)->canvas; }

static int push_text(lua_State *L, fr_text text) {
    lua_pushlstring(L, text.bytes, text.length);
    return 1;
}

static void set_integer(lua_State *L, const char *key, lua_Integer value) {
    lua_pushinteger(L, value);
    lua_setfield(L, -2, key);
}

static double number_field(lua_State *L, int table, const char *key) {
    lua_getfield(L, table, key);
    double value = luaL_checknumber(L, -1);
    lua_pop(L, 1);
    return value;
}

static fr_colour colour_of(double number) {
    uint32_t rgb = (uint32_t)number;
    return (fr_colour){(float)(rgb >> 16) / 255, (float)(rgb >> 8 & 255) / 255,
                       (float)(rgb & 255) / 255};
}

static fr_face_style check_paint(lua_State *L, int table) {
    static const char *const patterns[] = {"plain", "stripes", "dots", "lines", NULL};
    table = lua_absindex(L, table);
    fr_face_style style = {.paint.colour = colour_of(number_field(L, table, "colour"))};
    lua_getfield(L, table, "pattern");
    lua_getfield(L, table, "shows_through");
    style.paint.pattern = (fr_pattern)luaL_checkoption(L, -2, "plain", patterns);
    style.shows_through = lua_toboolean(L, -1);
    lua_pop(L, 2);
    return style;
}

static fr_rectangle check_area(lua_State *L, int table) {
    return (fr_rectangle){(int)number_field(L, table, "x"), (int)number_field(L, table, "y"),
                          (int)fr_max(number_field(L, table, "width"), 1),
                          (int)fr_max(number_field(L, table, "height"), 1)};
}

/* The arguments mesh, {toward_eye, up}, area. */
static fr_scene check_scene(lua_State *L, int first) {
    fr_scene scene = {.mesh = check_mesh(L, first), .area = check_area(L, first + 2)};
    lua_getfield(L, first + 1, "toward_eye");
    scene.toward_eye = fr_check_direction(L, lua_gettop(L));
    lua_getfield(L, first + 1, "up");
    scene.up = fr_check_direction(L, lua_gettop(L));
    lua_pop(L, 2);
    return scene;
}

/* The arguments after the solid. */
static fr_fineness check_fineness(lua_State *L) {
    fr_fineness fineness = {luaL_checknumber(L, 2), luaL_checknumber(L, 3) * FR_PI / 180};
    luaL_argcheck(L, fineness.chord > 0 && fineness.angle > 0, 2, "must be positive");
    return fineness;
}

/* mesh(solid, chord, degrees, centre) */
static int make_mesh(lua_State *L) {
    fr_figure *figure =
        fr_figure_make(fr_check_solid(L, 1, NULL), check_fineness(L), fr_check_vec(L, 4));
    *(fr_figure **)lua_newuserdatauv(L, sizeof(void *), 0) = figure;
    luaL_setmetatable(L, MESH);
    return 1;
}

/* mesh:failures() -> {id, reason}[] */
static int failures(lua_State *L) {
    const fr_figure *mesh = check_mesh(L, 1);
    lua_newtable(L);
    for (fr_index face = 0, count = 0; face < mesh->solid->faces.count; face++) {
        if (!mesh->faces[face].failure)
            continue;
        lua_newtable(L);
        set_integer(L, "id", mesh->solid->faces.items[face].id);
        lua_pushstring(L, mesh->faces[face].failure);
        lua_setfield(L, -2, "reason");
        lua_rawseti(L, -2, ++count);
    }
    return 1;
}

/* measures(solid, chord, degrees) -> {triangles, area, volume, open_sides} of its exact mesh */
static int measures(lua_State *L) {
    fr_mesh *mesh = fr_solid_mesh(fr_check_solid(L, 1, NULL), check_fineness(L));
    lua_Integer triangles = 0;
    double area = 0;
    for (fr_index face = 0; face < mesh->solid->faces.count; face++) {
        triangles += mesh->faces[face].triangles.count;
        area += fr_face_mesh_area(&mesh->faces[face]);
    }
    lua_newtable(L);
    set_integer(L, "triangles", triangles);
    fr_set_number(L, "area", area);
    fr_set_number(L, "volume", fr_mesh_volume(mesh));
    set_integer(L, "open_sides", fr_mesh_open_sides(mesh));
    fr_mesh_release(mesh);
    return 1;
}

/* mesh:pack() -> base 64 of what picture/pack.h describes. The mesh is released. */
static int pack(lua_State *L) {
    fr_figure *mesh = check_mesh(L, 1);
    fr_mark mark = fr_arena_mark(fr_scratch());
    fr_text packed = fr_pack_mesh(fr_scratch(), mesh);
    fr_figure_release(mesh);
    push_text(L, fr_base64(fr_scratch(), packed));
    fr_arena_rewind(fr_scratch(), mark);
    return 1;
}

/* mesh:release() frees it; it cannot be used again */
static int release(lua_State *L) {
    fr_figure_release(check_mesh(L, 1));
    return 0;
}

/* For the arguments mesh, view, area. One for each face, in the scratch arena. */
static const fr_sighting *sightings(lua_State *L, int *count) {
    fr_scene scene = check_scene(L, 1);
    *count = scene.mesh->solid->whole_faces.count;
    fr_sighting *seen = fr_alloc_raw(fr_scratch(), (size_t)*count, sizeof *seen);
    fr_survey_scene(&scene, seen);
    return seen;
}

/* mesh:pixels(view, area, list) fills the list with how many show of each face */
static int pixels(lua_State *L) {
    luaL_checktype(L, 4, LUA_TTABLE);
    fr_mark mark = fr_arena_mark(fr_scratch());
    int count;
    const fr_sighting *seen = sightings(L, &count);
    for (int face = 0; face < count; face++) {
        lua_pushinteger(L, seen[face].pixels);
        lua_rawseti(L, 4, face + 1);
    }
    fr_arena_rewind(fr_scratch(), mark);
    return 0;
}

/* mesh:survey(view, area) -> {pixels, x, y, room} by face; faces out of sight are left out */
static int survey(lua_State *L) {
    fr_mark mark = fr_arena_mark(fr_scratch());
    int count;
    const fr_sighting *seen = sightings(L, &count);
    lua_newtable(L);
    for (int face = 0; face < count; face++) {
        if (seen[face].pixels == 0)
            continue;
        lua_createtable(L, 0, 4);
        set_integer(L, "pixels", seen[face].pixels);
        set_integer(L, "x", seen[face].x);
        set_integer(L, "y", seen[face].y);
        set_integer(L, "room", seen[face].room);
        lua_rawseti(L, -2, face + 1);
    }
    fr_arena_rewind(fr_scratch(), mark);
    return 1;
}

/* mesh:place(view, area, point) -> x, y */
static int place(lua_State *L) {
    fr_scene scene = check_scene(L, 1);
    fr_uv at = fr_scene_place(&scene, fr_check_vec(L, 4));
    lua_pushnumber(L, at.u);
    lua_pushnumber(L, at.v);
    return 2;
}

/* canvas(width, height, scale) */
static int make_canvas(lua_State *L) {
    lua_Integer width = luaL_checkinteger(L, 1);
    lua_Integer height = luaL_checkinteger(L, 2);
    double scale = luaL_checknumber(L, 3);
    luaL_argcheck(L, width > 0 && height > 0 && width <= 1 << 14 && height <= 1 << 14, 1, "size");
    easel *own = lua_newuserdatauv(L, sizeof *own, 0);
    own->arena = fr_inner_arena(fr_job_arena(L));
    own->canvas = fr_canvas_make(own->arena, (int)width, (int)height, scale);
    luaL_setmetatable(L, CANVAS);
    return 1;
}

/* canvas:solid(mesh, view, area, paints by face, {line_width, outline, failed, CONVEXITY...}) */
static int draw_solid(lua_State *L) {
    fr_scene scene = check_scene(L, 2);
    int count = scene.mesh->solid->whole_faces.count;
    fr_face_style *faces = FR_NEW(check_easel(L)->arena, fr_face_style, count);
    for (int face = 0; face < count; face++) {
        lua_geti(L, 5, face + 1);
        faces[face] = check_paint(L, -1);
        lua_pop(L, 1);
    }
    fr_scene_style style = {.faces = faces,
                            .outline = colour_of(number_field(L, 6, "outline")),
                            .failed = colour_of(number_field(L, 6, "failed")),
                            .line_width = number_field(L, 6, "line_width")};
    for (int kind = 0; kind < FR_COUNT(style.edges); kind++)
        style.edges[kind] = colour_of(number_field(L, 6, fr_convexity_name((fr_convexity)kind)));
    fr_draw_scene(check_canvas(L), &scene, &style);
    return 0;
}

/* canvas:fill(area, paint, opacity?) */
static int fill(lua_State *L) {
    fr_canvas_fill(check_canvas(L), check_area(L, 2), check_paint(L, 3).paint,
                   (float)luaL_optnumber(L, 4, 1));
    return 0;
}

static fr_uv check_place(lua_State *L, int first) {
    return (fr_uv){luaL_checknumber(L, first), luaL_checknumber(L, first + 1)};
}

/* canvas:line(x1, y1, x2, y2, width, colour) */
static int line(lua_State *L) {
    fr_canvas_line(check_canvas(L), check_place(L, 2), check_place(L, 4), luaL_checknumber(L, 6),
                   colour_of(luaL_checknumber(L, 7)));
    return 0;
}

/* font(path) -> font | nil. It lasts as long as the job. */
static int open_font(lua_State *L) {
    enum { SHORTEST_FONT = 1024 };
    fr_text bytes;
    fr_error err;
    if (fr_read_file(fr_job_arena(L), luaL_checkstring(L, 1), &bytes, &err) != FR_OK ||
        bytes.length < SHORTEST_FONT)
        return 0;
    *(const char **)lua_newuserdatauv(L, sizeof(void *), 0) = bytes.bytes;
    luaL_setmetatable(L, FONT);
    return 1;
}

static const char *optional_font(lua_State *L, int arg) {
    return lua_isnoneornil(L, arg) ? NULL : *(const char **)luaL_checkudata(L, arg, FONT);
}

/* missing_characters(text, font?) -> count */
static int missing_characters(lua_State *L) {
    lua_pushinteger(L, fr_missing_characters(luaL_checkstring(L, 1), optional_font(L, 2)));
    return 1;
}

/* canvas:text(x, baseline, size, text, colour, font?) */
static int text(lua_State *L) {
    fr_pen pen = {luaL_checknumber(L, 4), colour_of(luaL_checknumber(L, 6)), optional_font(L, 7)};
    fr_canvas_text(check_canvas(L), check_place(L, 2), luaL_checkstring(L, 5), pen);
    return 0;
}

/* text_width(size, text, font?) */
static int text_width(lua_State *L) {
    fr_pen pen = {.size = luaL_checknumber(L, 1), .spare_font = optional_font(L, 3)};
    lua_pushnumber(L, fr_canvas_text(NULL, (fr_uv){0}, luaL_checkstring(L, 2), pen));
    return 1;
}

/* canvas:png() -> bytes; the canvas cannot be used again */
static int png(lua_State *L) {
    easel *own = check_easel(L);
    push_text(L, fr_canvas_png(own->arena, &own->canvas));
    own->canvas.bytes = NULL;
    fr_arena_free(own->arena);
    return 1;
}

static int base64(lua_State *L) {
    fr_text bytes;
    bytes.bytes = luaL_checklstring(L, 1, &bytes.length);
    fr_mark mark = fr_arena_mark(fr_scratch());
    push_text(L, fr_base64(fr_scratch(), bytes));
    fr_arena_rewind(fr_scratch(), mark);
    return 1;
}

static int three_js(lua_State *L) {
    lua_pushstring(L, fr_embedded_three_js);
    return 1;
}

static void add_class(lua_State *L, const char *name, const luaL_Reg *methods) {
    luaL_newmetatable(L, name);
    lua_newtable(L);
    luaL_setfuncs(L, methods, 0);
    lua_setfield(L, -2, "__index");
    lua_pop(L, 1);
}

int fr_open_picture(lua_State *L) {
    static const luaL_Reg mesh_methods[] = {{"failures", failures},
                                            {"pack", pack},
                                            {"release", release},
                                            {"pixels", pixels},
                                            {"place", place},
                                            {"survey", survey},
                                            {0}};
    static const luaL_Reg canvas_methods[] = {{"solid", draw_solid}, {"fill", fill}, {"line", line},
                                              {"text", text},        {"png", png},   {0}};
    static const luaL_Reg functions[] = {{"mesh", make_mesh},
                                         {"measures", measures},
                                         {"canvas", make_canvas},
                                         {"text_width", text_width},
                                         {"base64", base64},
                                         {"three_js", three_js},
                                         {"font", open_font},
                                         {"missing_characters", missing_characters},
                                         {0}};
    add_class(L, MESH, mesh_methods);
    add_class(L, CANVAS, canvas_methods);
    luaL_newmetatable(L, FONT);
    luaL_newlib(L, functions);
    return 1;
}
