/* native.inspect: the file's own faces and edges, which rules never see, as plain tables. */
#include "brep/edge.h"
#include "brep/flaws.h"
#include "brep/measure.h"
#include "script/objects.h"

#include <stdlib.h>

static void set_integer(lua_State *L, const char *name, lua_Integer value) {
    lua_pushinteger(L, value);
    lua_setfield(L, -2, name);
}

/* NULL sets nothing. */
static void set_text(lua_State *L, const char *name, const char *text) {
    lua_pushstring(L, text);
    lua_setfield(L, -2, name);
}

static void set_stored_as(lua_State *L, const char *name, double deviation) {
    set_text(L, "stored_as", name);
    fr_set_number(L, "deviation", deviation);
}

static void push_face(lua_State *L, fr_solid *solid, fr_index index) {
    const fr_face *face = &solid->faces.items[index];
    const fr_whole_face *whole = &solid->whole_faces.items[face->whole];
    lua_createtable(L, 0, 8);
    set_integer(L, "id", face->id);
    set_integer(L, "index", face->number);
    char colour[FR_COLOUR_TEXT_SIZE];
    set_text(L, "colour", fr_colour_text(face->colour, colour));
    set_text(L, "name", face->name);
    set_text(L, "surface", fr_surface_name(face->surface->kind));
    if (face->stored_as != face->surface->kind)
        set_stored_as(L, fr_surface_name(face->stored_as), face->deviation);
    fr_set_number(L, "area", fr_face_area(solid, index));
    fr_push_vec(L, fr_face_centroid(solid, index));
    lua_setfield(L, -2, "centroid");
    set_integer(L, "whole_face",
                solid->faces.items[solid->whole_face_parts.items[whole->parts.first]].id);
    set_integer(L, "concavity_index", whole->concavity_index);
}

static int faces(lua_State *L) {
    fr_solid *solid = fr_check_solid(L, 1, NULL);
    lua_createtable(L, solid->faces.count, 0);
    for (int i = 0; i < solid->faces.count; i++) {
        push_face(L, solid, i);
        lua_rawseti(L, -2, i + 1);
    }
    return 1;
}

/* Faces are stored by rising id, so this lists the lower id first. */
static void set_edge_faces(lua_State *L, const fr_solid *solid, const fr_edge *edge) {
    int lower = edge->faces[1] < edge->faces[0];
    lua_createtable(L, 2, 0);
    for (int i = 0, count = 0; i < 2; i++) {
        fr_index face = edge->faces[i ? 1 - lower : lower];
        if (face == FR_NONE)
            continue;
        lua_pushinteger(L, solid->faces.items[face].id);
        lua_rawseti(L, -2, ++count);
    }
    lua_setfield(L, -2, "faces");
}

static void push_edge(lua_State *L, fr_solid *solid, fr_index index) {
    const fr_edge *edge = &solid->edges.items[index];
    lua_createtable(L, 0, 8);
    set_integer(L, "id", edge->id);
    set_text(L, "curve", fr_curve_name(edge->curve->kind));
    if (edge->stored_as != edge->curve->kind)
        set_stored_as(L, fr_curve_name(edge->stored_as), edge->deviation);
    set_edge_faces(L, solid, edge);
    fr_set_number(L, "length", fr_edge_length(solid, index));
    set_text(L, "convexity", fr_convexity_name(edge->dihedral.convexity));
    if (edge->dihedral.convexity != FR_UNKNOWN)
        fr_set_number(L, "angle", edge->dihedral.angle * 180 / FR_PI);
    if (edge->whole == FR_NONE) {
        lua_pushboolean(L, true);
        lua_setfield(L, -2, "seam");
    } else if (edge->dihedral.convexity == FR_SMOOTH) {
        set_text(L, "bend", fr_convexity_name(edge->dihedral.bend));
    }
}

typedef struct {
    fr_entity id;
    fr_index index;
} numbered_edge;

/* The sides of a faceted face share one id, and then keep the solid's own order. */
static int by_id(const void *first, const void *second) {
    const numbered_edge *a = first, *b = second;
    return a->id != b->id ? (a->id > b->id) - (a->id < b->id) : a->index - b->index;
}

/* By rising id, without those that are only a point. */
static int edges(lua_State *L) {
    fr_solid *solid = fr_check_solid(L, 1, NULL);
    numbered_edge *order = FR_NEW(fr_job_arena(L), numbered_edge, solid->edges.count);
    int count = 0;
    for (int i = 0; i < solid->edges.count; i++)
        if (!fr_edge_is_point(&solid->edges.items[i]))
            order[count++] = (numbered_edge){solid->edges.items[i].id, i};
    qsort(order, (size_t)count, sizeof *order, by_id);
    lua_createtable(L, count, 0);
    for (int i = 0; i < count; i++) {
        push_edge(L, solid, order[i].index);
        lua_rawseti(L, -2, i + 1);
    }
    return 1;
}

/* The faces' ids, in the order in which the file's shells list them. */
static int shell(lua_State *L) {
    fr_solid *solid = fr_check_solid(L, 1, NULL);
    lua_createtable(L, solid->faces.count, 0);
    for (int i = 0; i < solid->faces.count; i++) {
        lua_pushinteger(L, solid->faces.items[i].id);
        lua_rawseti(L, -2, solid->faces.items[i].number);
    }
    return 1;
}

/* The least x, y and z, and then the greatest. */
static int bbox(lua_State *L) {
    fr_box box = fr_solid_box(fr_check_solid(L, 1, NULL));
    const double limits[] = {box.low.x, box.low.y, box.low.z, box.high.x, box.high.y, box.high.z};
    lua_createtable(L, 6, 0);
    for (int i = 0; i < 6; i++) {
        lua_pushnumber(L, limits[i]);
        lua_rawseti(L, -2, i + 1);
    }
    return 1;
}

/* flaw(solid) -> kind, face's id, edge's id, place; nothing if the solid is sound */
static int flaw(lua_State *L) {
    static const char *const kinds[] = {[FR_EDGE_MISSES_END] = "misses_end",
                                        [FR_EDGE_OFF_FACE] = "off_face",
                                        [FR_EDGE_THROUGH_FACE] = "through_face",
                                        [FR_TANGLED_OUTLINE] = "tangled",
                                        [FR_ENDLESS_FACE] = "endless",
                                        [FR_EMPTY_FACE] = "empty",
                                        [FR_BURIED_FACE] = "buried"};
    fr_flaw found = fr_solid_flaw(fr_check_solid(L, 1, NULL));
    if (found.kind == FR_NO_FLAW)
        return 0;
    lua_pushstring(L, kinds[found.kind]);
    lua_pushinteger(L, found.face);
    lua_pushinteger(L, found.edge);
    fr_push_vec(L, found.place);
    return 4;
}

int fr_open_inspect(lua_State *L) {
    static const luaL_Reg functions[] = {{"faces", faces}, {"edges", edges}, {"shell", shell},
                                         {"bbox", bbox},   {"flaw", flaw},   {0}};
    luaL_newlib(L, functions);
    return 1;
}
