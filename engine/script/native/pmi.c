/* native.pmi: read(solid) gives the solid's datums, tolerances and dimensions as plain tables, and
 * then its texts.
 * Faces and edges are STEP entity numbers, lengths mm and angles degrees. */
#include "step/pmi.h"
#include "script/objects.h"
#include "script/pieces.h"

/* Rounded to a nanometre, so that 0.005 inch is 0.127 and not a hair more. */
static void set_measure(lua_State *L, const char *key, double value) {
    if (!isnan(value))
        fr_set_number(L, key, fabs(value) < 1e9 ? round(value * 1e6) / 1e6 + 0.0 : value);
}

static void set_entities(lua_State *L, const char *key, fr_entities list) {
    lua_createtable(L, list.count, 0);
    for (int i = 0; i < list.count; i++) {
        lua_pushinteger(L, list.items[i]);
        lua_rawseti(L, -2, i + 1);
    }
    lua_setfield(L, -2, key);
}

static void set_words(lua_State *L, const char *key, fr_words list) {
    lua_createtable(L, list.count, 0);
    for (int i = 0; i < list.count; i++) {
        lua_pushstring(L, list.items[i]);
        lua_rawseti(L, -2, i + 1);
    }
    lua_setfield(L, -2, key);
}

static void push_with_target(lua_State *L, fr_pmi_target target) {
    lua_createtable(L, 0, 8);
    set_entities(L, "faces", target.faces);
    set_entities(L, "edges", target.edges);
}

static void push_datum(lua_State *L, const fr_pmi *pmi, int place) {
    push_with_target(L, pmi->datums.items[place].target);
    fr_set_text(L, "label", pmi->datums.items[place].label);
}

/* A list of words for each label that has any. */
static void set_datum_modifiers(lua_State *L, const fr_geometric_tolerance *tolerance) {
    if (tolerance->datum_modifiers.count == 0)
        return;
    lua_newtable(L);
    for (int i = 0; i < tolerance->datum_modifiers.count; i++) {
        luaL_getsubtable(L, -1, tolerance->datum_modifiers.items[i].label);
        lua_pushstring(L, tolerance->datum_modifiers.items[i].modifier);
        lua_rawseti(L, -2, (lua_Integer)lua_rawlen(L, -2) + 1);
        lua_pop(L, 1);
    }
    lua_setfield(L, -2, "datum_modifiers");
}

static void push_tolerance(lua_State *L, const fr_pmi *pmi, int place) {
    const fr_geometric_tolerance *tolerance = &pmi->tolerances.items[place];
    push_with_target(L, tolerance->target);
    fr_set_integer(L, "id", tolerance->id);
    fr_set_text(L, "type", tolerance->type);
    set_measure(L, "value", tolerance->value);
    set_words(L, "datums", tolerance->datums);
    set_words(L, "modifiers", tolerance->modifiers);
    set_datum_modifiers(L, tolerance);
    set_measure(L, "projected", tolerance->projected);
    set_measure(L, "per_length", tolerance->per_length);
    set_measure(L, "per_width", tolerance->per_width);
    set_measure(L, "displacement", tolerance->displacement);
}

static void push_dimension(lua_State *L, const fr_pmi *pmi, int place) {
    const fr_dimension *dimension = &pmi->dimensions.items[place];
    double scale = dimension->is_angle ? 180 / FR_PI : 1;
    push_with_target(L, dimension->target);
    fr_set_integer(L, "id", dimension->id);
    fr_set_text(L, "type", dimension->type);
    set_measure(L, "value", scale * dimension->value);
    set_measure(L, "lower", scale * dimension->lower);
    set_measure(L, "upper", scale * dimension->upper);
    fr_set_text(L, "fit", dimension->fit);
    set_words(L, "modifiers", dimension->modifiers);
    if (dimension->is_between) {
        lua_pushboolean(L, true);
        lua_setfield(L, -2, "is_between");
    }
    if (dimension->is_location) {
        set_entities(L, "from", dimension->from.faces);
        set_entities(L, "to", dimension->to.faces);
    }
}

static void push_callout(lua_State *L, const fr_pmi *pmi, int place) {
    push_with_target(L, pmi->callouts.items[place].target);
    fr_set_integer(L, "id", pmi->callouts.items[place].id);
    fr_set_text(L, "text", pmi->callouts.items[place].text);
}

static void set_list(lua_State *L, const char *key, const fr_pmi *pmi, int count,
                     void (*push)(lua_State *, const fr_pmi *, int)) {
    lua_createtable(L, count, 0);
    for (int i = 0; i < count; i++) {
        push(L, pmi, i);
        lua_rawseti(L, -2, i + 1);
    }
    lua_setfield(L, -2, key);
}

static int read_pmi(lua_State *L) {
    fr_part *part;
    fr_solid *solid = fr_check_solid(L, 1, &part);
    fr_pmi pmi;
    fr_error err;
    if (fr_step_pmi(part, solid, &pmi, &err) != FR_OK)
        return fr_raise(L, &err);
    lua_createtable(L, 0, 5);
    set_list(L, "datums", &pmi, pmi.datums.count, push_datum);
    set_list(L, "tolerances", &pmi, pmi.tolerances.count, push_tolerance);
    set_list(L, "dimensions", &pmi, pmi.dimensions.count, push_dimension);
    lua_createtable(L, 0, 3);
    set_list(L, "callouts", &pmi, pmi.callouts.count, push_callout);
    fr_set_integer(L, "unread", pmi.unread);
    fr_set_text(L, "first_unread", pmi.first_unread);
    return 2;
}

int fr_open_pmi(lua_State *L) {
    static const luaL_Reg functions[] = {{"read", read_pmi}, {NULL, NULL}};
    luaL_newlib(L, functions);
    return 1;
}
