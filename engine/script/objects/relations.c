/* Tolerant comparisons: near, parallel, coaxial and the like. */
#include "script/objects/relations.h"

static const char tolerances_key;

/* Anything with a direction or a centre. */
typedef struct {
    enum { NOTHING, DIRECTION, PLANE, AXIS, CENTRE } kind;
    fr_vec direction, point;
    bool placed;      /* point is known */
    double tolerance; /* of its solid */
} directed;

FR_ALWAYS_INLINE directed from_face(const fr_solid *solid, fr_index index) {
    const fr_whole_face *face = &solid->whole_faces.items[index];
    const fr_surface *surface = face->surface;
    directed found = {NOTHING, surface->frame.z, surface->frame.origin, false, solid->tolerance};
    if (surface->kind == FR_PLANE) {
        found.kind = PLANE;
        found.direction = fr_scale(found.direction, face->reversed ? -1 : 1);
    } else if (surface->kind == FR_SPHERE || fr_surface_has_axis(surface)) {
        found.kind = surface->kind == FR_SPHERE ? CENTRE : AXIS;
        found.placed = true;
    } else if (surface->kind == FR_EXTRUSION) {
        found.kind = AXIS;
    }
    return found;
}

static directed from_curve(const fr_solid *solid, const fr_curve *curve) {
    bool has_axis = curve->kind == FR_LINE || curve->kind == FR_CIRCLE || curve->kind == FR_ELLIPSE;
    return (directed){has_axis ? AXIS : NOTHING, curve->frame.z, curve->frame.origin, has_axis,
                      solid->tolerance};
}

static bool raw_vec(lua_State *L, int table, const char *name, fr_vec *out) {
    lua_pushstring(L, name);
    lua_rawget(L, table);
    const fr_vec *found = fr_to_vec(L, -1);
    if (found)
        *out = *found;
    lua_pop(L, 1);
    return found != NULL;
}

FR_ALWAYS_INLINE directed from_direction(fr_vec given) {
    fr_vec direction = fr_unit(given);
    return (directed){.kind = fr_dot(direction, direction) > 0 ? DIRECTION : NOTHING,
                      .direction = direction};
}

static directed from_anything(lua_State *L, int arg) {
    fr_object object;
    directed found = {NOTHING};
    if (fr_to_vec(L, arg) || (lua_istable(L, arg) && lua_rawlen(L, arg) == 3))
        return from_direction(fr_check_vec(L, arg));
    if (fr_to_object(L, arg, &object)) {
        const fr_solid *solid = object.view->solid;
        if (object.class_id == FR_EDGE_CLASS)
            return from_curve(solid, solid->whole_edges.items[object.index].curve);
        if (object.class_id == FR_CIRCLE_CLASS)
            return from_curve(solid, fr_circle_curve(object));
        fr_wrong_argument(L, arg, "a face, an edge or a direction");
    } else if (!lua_istable(L, arg) || lua_rawlen(L, arg) > 0) {
        fr_wrong_argument(L, arg, "a face, an edge or a direction");
    } else if (raw_vec(L, arg, "axis", &found.direction)) {
        found.kind = AXIS;
        found.direction = fr_unit(found.direction);
        found.placed = raw_vec(L, arg, "origin", &found.point);
    }
    return found;
}

/* Nearly all arguments are vectors or faces. */
FR_ALWAYS_INLINE directed check_directed(lua_State *L, int arg) {
    const fr_vec *vector = fr_to_vec(L, arg);
    fr_object object;
    if (vector && fr_is_finite(*vector))
        return from_direction(*vector);
    if (fr_to_object(L, arg, &object) && object.class_id == FR_FACE_CLASS)
        return from_face(object.view->solid, object.index);
    return from_anything(L, arg);
}

static const fr_tolerances *defaults(lua_State *L) {
    return lua_touserdata(L, lua_upvalueindex(1));
}

static bool points_somewhere(directed d) { return d.kind != NOTHING && d.kind != CENTRE; }

/* Whether the first two arguments are parallel, or else perpendicular. */
static int compare_lie(lua_State *L, bool parallel) {
    directed a = check_directed(L, 1), b = check_directed(L, 2);
    bool aligned = parallel == ((a.kind == PLANE) == (b.kind == PLANE));
    double sine = aligned ? fr_length(fr_cross(a.direction, b.direction))
                          : fabs(fr_dot(a.direction, b.direction));
    double limit = lua_isnoneornil(L, 3) ? defaults(L)->sine : fr_sine_of(fr_check_number(L, 3));
    return fr_give_boolean(L, points_somewhere(a) && points_somewhere(b) && sine <= limit);
}

static int parallel(lua_State *L) { return compare_lie(L, true); }

static int perpendicular(lua_State *L) { return compare_lie(L, false); }

static int compare_sense(lua_State *L, double sign) {
    directed a = check_directed(L, 1), b = check_directed(L, 2);
    double chord = fr_distance(a.direction, fr_scale(b.direction, sign));
    double limit = lua_isnoneornil(L, 3) ? defaults(L)->chord : fr_chord_of(fr_check_number(L, 3));
    return fr_give_boolean(L, points_somewhere(a) && points_somewhere(b) && chord <= limit);
}

static int same_direction(lua_State *L) { return compare_sense(L, 1); }

static int opposite(lua_State *L) { return compare_sense(L, -1); }

static int angle(lua_State *L) {
    directed a = check_directed(L, 1), b = check_directed(L, 2);
    if (!points_somewhere(a) || !points_somewhere(b))
        return fr_wrong_argument(L, points_somewhere(a) ? 2 : 1, "a plane, an axis or a direction");
    double between = fr_angle(a.direction, b.direction), acute = fr_min(between, FR_PI - between);
    if (a.kind == b.kind && a.kind != AXIS)
        return fr_give_degrees(L, between);
    return fr_give_degrees(L, a.kind == PLANE || b.kind == PLANE ? FR_PI / 2 - acute : acute);
}

FR_ALWAYS_INLINE bool are_coaxial(directed a, directed b, double degrees, double tolerance) {
    if (!a.placed || !b.placed)
        return false;
    fr_vec offset = fr_sub(b.point, a.point);
    if (a.kind == AXIS || b.kind == AXIS)
        offset = fr_across(offset, a.kind == AXIS ? a.direction : b.direction);
    bool aligned = a.kind != AXIS || b.kind != AXIS ||
                   fr_length(fr_cross(a.direction, b.direction)) <= degrees * (FR_PI / 180);
    return aligned && fr_length(offset) <= tolerance;
}

static int coaxial(lua_State *L) {
    directed a = check_directed(L, 1), b = check_directed(L, 2);
    double tolerance =
        fr_optional_number(L, 3, fr_max(defaults(L)->length, fr_max(a.tolerance, b.tolerance)));
    return fr_give_boolean(L, are_coaxial(a, b, defaults(L)->angle, tolerance));
}

bool fr_curve_is_about(const fr_tolerances *within, const fr_curve *curve, fr_object round) {
    const fr_solid *solid = round.view->solid;
    return are_coaxial(from_curve(solid, curve), from_face(solid, round.index), within->angle,
                       fr_max(within->length, solid->tolerance));
}

bool fr_face_is_about(const fr_tolerances *within, fr_index face, fr_object round) {
    const fr_solid *solid = round.view->solid;
    directed a = from_face(solid, face), b = from_face(solid, round.index);
    if (a.kind == PLANE)
        return b.kind == AXIS && fr_length(fr_cross(a.direction, b.direction)) <= within->sine;
    return are_coaxial(a, b, within->angle, fr_max(within->length, solid->tolerance));
}

static int same_surface(lua_State *L) {
    fr_solid *solid, *other_solid;
    fr_index first = fr_check_face(L, 1, &solid), second = fr_check_face(L, 2, &other_solid);
    double tolerance = fr_optional_number(L, 3, fr_max(defaults(L)->length, solid->tolerance));
    return fr_give_boolean(L, solid == other_solid &&
                                  fr_share_surface(solid, first, second, tolerance));
}

static int near(lua_State *L) {
    double tolerance = fr_optional_number(L, 3, defaults(L)->length);
    if (lua_isnoneornil(L, 1) || lua_isnoneornil(L, 2))
        return fr_give_boolean(L, false);
    if (lua_type(L, 1) == LUA_TNUMBER)
        return fr_give_boolean(L, fabs(lua_tonumber(L, 1) - fr_check_number(L, 2)) <= tolerance);
    if (!fr_to_vec(L, 1) && lua_rawlen(L, 1) != 3)
        return fr_wrong_argument(L, 1, "a number or a point");
    return fr_give_boolean(L, fr_distance(fr_check_vec(L, 1), fr_check_vec(L, 2)) <= tolerance);
}

void fr_set_tolerances(lua_State *L, double length, double degrees) {
    lua_rawgetp(L, LUA_REGISTRYINDEX, &tolerances_key);
    *(fr_tolerances *)lua_touserdata(L, -1) =
        (fr_tolerances){length, degrees, fr_sine_of(degrees), fr_chord_of(degrees)};
    lua_pop(L, 1);
}

const fr_tolerances *fr_tolerances_of(lua_State *L) {
    static const fr_tolerances none;
    lua_rawgetp(L, LUA_REGISTRYINDEX, &tolerances_key);
    const fr_tolerances *configured = lua_touserdata(L, -1);
    lua_pop(L, 1);
    return configured ? configured : &none;
}

double fr_tolerance_for(lua_State *L, const fr_solid *solid) {
    return fr_max(fr_tolerances_of(L)->length, solid->tolerance);
}

void fr_add_relations(lua_State *L) {
    static const luaL_Reg functions[] = {{"near", near},
                                         {"parallel", parallel},
                                         {"perpendicular", perpendicular},
                                         {"same_direction", same_direction},
                                         {"opposite", opposite},
                                         {"angle", angle},
                                         {"coaxial", coaxial},
                                         {"same_surface", same_surface},
                                         {0}};
    *(fr_tolerances *)lua_newuserdatauv(L, sizeof(fr_tolerances), 0) = (fr_tolerances){0};
    lua_pushvalue(L, -1);
    lua_rawsetp(L, LUA_REGISTRYINDEX, &tolerances_key);
    luaL_setfuncs(L, functions, 1);
}
