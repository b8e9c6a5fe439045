/* native.lie: how faces lie, against a direction and against one another. Angles are degrees.
 * stdlib/shapes/lie.lua describes the functions. */
#include "brep/lie.h"
#include "brep/measure.h"
#include "brep/space.h"
#include "script/face_lists.h"

/* What the functions share, as their first upvalue. */
typedef struct {
    double noise;         /* the sine of the angle within which directions are one */
    double slack;         /* mm by which a face may be behind a plane and still count as in it */
    double lean, degrees; /* the last lean that was asked for, and its sine */
} settings;

static settings *settings_of(lua_State *L) { return lua_touserdata(L, lua_upvalueindex(1)); }

/* configure(noise, slack) */
static int configure(lua_State *L) {
    *settings_of(L) = (settings){.noise = sin(luaL_checknumber(L, 1) * (FR_PI / 180)),
                                 .slack = luaL_checknumber(L, 2)};
    return 0;
}

static fr_lie_limits check_limits(lua_State *L, int arg) {
    settings *own = settings_of(L);
    double degrees = fr_optional_number(L, arg, 0);
    if (degrees != own->degrees) {
        own->degrees = degrees;
        own->lean = sin(degrees * (FR_PI / 180));
    }
    return (fr_lie_limits){own->noise, fr_max(own->lean, own->noise)};
}

/* A sculptured face's normals are kept in its object. */
static fr_sampled_normals *kept_normals(lua_State *L, fr_view *view, fr_index face) {
    static const char key;
    if (!fr_is_sculptured(view->solid->whole_faces.items[face].surface))
        return NULL;
    fr_push_object(L, view, FR_FACE_CLASS, face);
    lua_rawgetp(L, -1, &key);
    fr_sampled_normals *kept = lua_touserdata(L, -1);
    lua_pop(L, 1);
    if (!kept) {
        kept = lua_newuserdatauv(L, sizeof *kept, 0);
        kept->known = 0;
        lua_rawsetp(L, -2, &key);
    }
    lua_pop(L, 1);
    return kept;
}

static fr_lie lie_of(lua_State *L, fr_view *view, fr_index face, fr_vec direction,
                     fr_lie_limits limits) {
    return fr_face_lie(view->solid, face, direction, limits, kept_normals(L, view, face));
}

static bool lies_along(lua_State *L, fr_view *view, fr_index face, fr_vec axis,
                       fr_lie_limits limits) {
    return lie_of(L, view, face, axis, limits) == FR_ALONG ||
           lie_of(L, view, face, fr_negate(axis), limits) == FR_ALONG;
}

/* to_tool(face, direction, lean) -> a word */
static int to_tool(lua_State *L) {
    static const char *const words[] = {[FR_FACING] = "floor",
                                        [FR_ALONG] = "wall",
                                        [FR_SLOPING] = "slope",
                                        [FR_AWAY] = "overhang",
                                        [FR_TURNING] = "round"};
    fr_object face = fr_face_argument(L, 1);
    return fr_give_text(
        L, words[lie_of(L, face.view, face.index, fr_check_direction(L, 2), check_limits(L, 3))]);
}

/* is_along(face, axis, lean) */
static int is_along(lua_State *L) {
    fr_object face = fr_face_argument(L, 1);
    return fr_give_boolean(
        L, lies_along(L, face.view, face.index, fr_check_direction(L, 2), check_limits(L, 3)));
}

/* along(faces, axis, lean) -> those that are, and the others */
static int along(lua_State *L) {
    fr_vec axis = fr_check_direction(L, 2);
    fr_lie_limits limits = check_limits(L, 3);
    fr_face_list faces = fr_check_face_list(L, 1);
    int counts[2] = {0, 0};
    lua_createtable(L, faces.count, 0);
    lua_createtable(L, faces.count, 0);
    for (int i = 0; i < faces.count; i++) {
        bool is = lies_along(L, faces.view, faces.items[i], axis, limits);
        lua_rawgeti(L, 1, i + 1);
        lua_rawseti(L, is ? -3 : -2, ++counts[is]);
    }
    return 2;
}

/* aligned(faces, direction) -> those whose normal or axis is parallel to it */
static int aligned(lua_State *L) {
    fr_vec direction = fr_check_direction(L, 2);
    fr_face_list faces = fr_check_face_list(L, 1);
    lua_createtable(L, faces.count, 0);
    for (int i = 0, found = 0; i < faces.count; i++) {
        const fr_surface *surface = fr_listed_face(faces, i)->surface;
        if ((surface->kind == FR_PLANE || fr_surface_has_axis(surface)) &&
            fr_length(fr_cross(surface->frame.z, direction)) <= settings_of(L)->noise) {
            lua_rawgeti(L, 1, i + 1);
            lua_rawseti(L, -2, ++found);
        }
    }
    return 1;
}

/* Planes that are closer to parallel than this sine give no sure line. */
static const double least_crossing = 0.0175;

/* The axis of the first curved face, or the line along which the first two unlike planes run. */
static bool propose_axis(fr_face_list faces, fr_vec *axis) {
    const fr_whole_face *first = NULL;
    for (int i = 0; i < faces.count; i++) {
        const fr_whole_face *face = fr_listed_face(faces, i);
        if (fr_surface_has_axis(face->surface) || face->surface->kind == FR_EXTRUSION) {
            *axis = face->surface->frame.z;
            return true;
        }
        if (face->surface->kind != FR_PLANE)
            continue;
        first = first ? first : face;
        fr_vec line = fr_cross(fr_plane_normal(first), fr_plane_normal(face));
        if (fr_length(line) > least_crossing) {
            *axis = fr_unit(line);
            return true;
        }
    }
    return false;
}

/* common_axis(faces, lean) -> the direction in which they all run. Only a cone or a sculptured face
 * may lean. */
static int common_axis(lua_State *L) {
    fr_lie_limits limits = check_limits(L, 2), exact = {limits.noise, limits.noise};
    fr_face_list faces = fr_check_face_list(L, 1);
    fr_vec axis;
    bool found = propose_axis(faces, &axis);
    for (int i = 0; found && i < faces.count; i++) {
        const fr_surface *surface = fr_listed_face(faces, i)->surface;
        bool may_lean = surface->kind == FR_CONE || fr_is_sculptured(surface);
        found = lies_along(L, faces.view, faces.items[i], axis, may_lean ? limits : exact);
    }
    if (!found)
        lua_pushnil(L);
    return !found || fr_give_vec(L, axis);
}

static bool is_in_front(fr_face_list faces, const fr_whole_face *plane, double slack) {
    for (int i = 0; i < faces.count; i++)
        if (fr_whole_face_extent(faces.view->solid, faces.items[i], fr_plane_normal(plane)).low <
            fr_plane_level(plane) - slack)
            return false;
    return true;
}

static const fr_whole_face *check_plane(lua_State *L, int arg) {
    const fr_whole_face *plane = fr_whole_face_of(fr_face_argument(L, arg));
    if (plane->surface->kind != FR_PLANE)
        fr_wrong_argument(L, arg, "a plane");
    return plane;
}

/* level(plane) */
static int level(lua_State *L) { return fr_give_number(L, fr_plane_level(check_plane(L, 1))); }

/* in_front(face or faces, plane) */
static int in_front(lua_State *L) {
    const fr_whole_face *plane = check_plane(L, 2);
    fr_object one;
    fr_face_list faces = fr_to_object(L, 1, &one) && one.class_id == FR_FACE_CLASS
                             ? (fr_face_list){one.view, &one.index, 1}
                             : fr_check_face_list(L, 1);
    return fr_give_boolean(L, is_in_front(faces, plane, settings_of(L)->slack));
}

static bool is_before_all(fr_face_list faces, fr_face_list others, double slack) {
    for (int i = 0; i < others.count; i++) {
        const fr_whole_face *other = fr_listed_face(others, i);
        if (other->surface->kind == FR_PLANE && !is_in_front(faces, other, slack))
            return false;
    }
    return true;
}

/* face_each_other(faces, others) */
static int face_each_other(lua_State *L) {
    luaL_checkany(L, 2);
    fr_face_list one = fr_check_face_list(L, 1), other = fr_check_face_list(L, 2);
    double slack = settings_of(L)->slack;
    return fr_give_boolean(L, is_before_all(one, other, slack) && is_before_all(other, one, slack));
}

/* are_within(face, other, reach) */
static int are_within(lua_State *L) {
    fr_object a = fr_face_argument(L, 1), b = fr_face_argument(L, 2);
    double reach = fr_check_number(L, 3);
    fr_solid *solid = a.view->solid;
    if (solid != b.view->solid)
        return fr_raise_mistake(L, "these faces are of different solids");
    for (int i = 0; i < fr_whole_face_of(a)->parts.count; i++)
        for (int j = 0; j < fr_whole_face_of(b)->parts.count; j++)
            if (fr_faces_are_within(solid, fr_face_part(solid, a.index, i),
                                    fr_face_part(solid, b.index, j), reach))
                return fr_give_boolean(L, true);
    return fr_give_boolean(L, false);
}

/* is_stopped(solid, from, direction, reach?): whether solid:ray would meet a face */
static int is_stopped(lua_State *L) {
    fr_solid *solid = fr_check_solid(L, 1, NULL);
    fr_vec from = fr_check_vec(L, 2), direction = fr_check_direction(L, 3);
    fr_range reach = {2 * solid->tolerance, fr_optional_number(L, 4, INFINITY)};
    return fr_give_boolean(L,
                           fr_ray_is_stopped(solid, from, direction, reach, &(fr_index){FR_NONE}));
}

/* A few of the vertices settle it for most faces, far sooner than the solid's extent does. */
static bool has_vertex_beyond(const fr_solid *solid, fr_vec direction, double level) {
    enum { TRIED = 24 };
    for (int i = 0; i < solid->vertices.count; i += 1 + solid->vertices.count / TRIED)
        if (fr_dot(fr_vertex_point(solid, i), direction) > level)
            return true;
    return false;
}

/* is_outermost(face): a plane with nothing of the solid in front of it */
static int is_outermost(lua_State *L) {
    fr_object face = fr_face_argument(L, 1);
    const fr_whole_face *plane = fr_whole_face_of(face);
    if (plane->surface->kind != FR_PLANE || plane->concavity_index > 0)
        return fr_give_boolean(L, false);
    fr_vec normal = fr_plane_normal(plane);
    double level = fr_plane_level(plane) + settings_of(L)->slack;
    return fr_give_boolean(L, !has_vertex_beyond(face.view->solid, normal, level) &&
                                  fr_solid_extent(face.view->solid, normal).high <= level);
}

/* The sine of the angle by which a face leans from a direction; 1 if it is no wall along it. */
static double lean_of(const fr_whole_face *face, fr_vec way, double noise) {
    const fr_surface *surface = face->surface;
    if (surface->kind == FR_PLANE)
        return fr_dot(fr_plane_normal(face), way);
    if (surface->kind > FR_CONE || fr_length(fr_cross(surface->frame.z, way)) > noise)
        return 1;
    return surface->kind == FR_CONE ? sin(surface->angle) : 0;
}

/* leaning_areas(solid, way, least, most) -> the area of the planes, cylinders and cones whose lean
 * has a sine between those two, that of those which lean less, and how much of the first leans one
 * way with nothing to face it; nothing if the first is zero */
static int leaning_areas(lua_State *L) {
    fr_solid *solid = fr_check_solid(L, 1, NULL);
    fr_vec way = fr_check_vec(L, 2), slant = {0, 0, 0};
    double least = fr_check_number(L, 3), most = fr_check_number(L, 4), leaning = 0, upright = 0;
    double noise = settings_of(L)->noise;
    for (fr_index i = 0; i < solid->whole_faces.count; i++) {
        const fr_whole_face *face = &solid->whole_faces.items[i];
        double lean = lean_of(face, way, noise);
        if (fabs(lean) < least || fabs(lean) >= most)
            continue;
        double area = fr_whole_face_area(solid, i);
        leaning += area;
        if (face->surface->kind == FR_PLANE)
            slant = fr_along(slant, fr_plane_normal(face), lean > 0 ? area : -area);
    }
    if (leaning == 0)
        return 0;
    for (fr_index i = 0; i < solid->whole_faces.count; i++)
        if (fabs(lean_of(&solid->whole_faces.items[i], way, noise)) < least)
            upright += fr_whole_face_area(solid, i);
    lua_pushnumber(L, leaning);
    lua_pushnumber(L, upright);
    lua_pushnumber(L, fr_length(slant));
    return 3;
}

/* hidden_share(faces, direction, both_ways) */
static int hidden_share(lua_State *L) {
    fr_vec direction = fr_check_direction(L, 2);
    bool both_ways = lua_toboolean(L, 3);
    fr_face_list faces = fr_check_face_list(L, 1);
    double area = 0, hidden = 0;
    for (int i = 0; i < faces.count; i++) {
        fr_solid *solid = faces.view->solid;
        double own = fr_whole_face_area(solid, faces.items[i]);
        area += own;
        hidden += own * fr_face_hidden_share(solid, faces.items[i], direction, both_ways);
    }
    return fr_give_size(L, area > 0 ? hidden / area : 0);
}

static bool is_square_or_along(fr_lie lie) { return lie == FR_FACING || lie == FR_ALONG; }

/* slopes_beside(faces, axis, lean) -> the faces beyond their convex or rounded edges that neither
 * run along the axis nor are square to it; nothing if there are none */
static int slopes_beside(lua_State *L) {
    fr_vec axis = fr_check_direction(L, 2);
    fr_lie_limits limits = check_limits(L, 3);
    fr_face_list faces = fr_check_face_list(L, 1);
    if (!faces.view)
        return 0;
    const fr_solid *solid = faces.view->solid;
    fr_object_list list = fr_begin_list(faces.view, FR_FACE_CLASS);
    for (int i = 0; i < faces.count; i++)
        for (fr_edge_walk walk = fr_walk_outer_edges(solid, faces.items[i]); fr_next_edge(&walk);) {
            fr_index beyond = fr_face_across(solid, walk.edge, faces.items[i]);
            if (beyond == FR_NONE ||
                (solid->whole_edges.items[walk.edge].dihedral.bend != FR_CONVEX &&
                 !fr_is_rounded_off(solid, walk.edge, faces.items[i])))
                continue;
            if (!is_square_or_along(lie_of(L, faces.view, beyond, axis, limits)) &&
                !is_square_or_along(lie_of(L, faces.view, beyond, fr_negate(axis), limits)))
                fr_list_add(list, beyond);
        }
    return faces.view->listed.count > 0 && fr_give_list(L, list);
}

/* square_axes(solid) -> three directions, or nothing */
static int square_axes(lua_State *L) {
    fr_vec axes[3];
    if (!fr_solid_square_axes(fr_check_solid(L, 1, NULL), settings_of(L)->noise, axes))
        return 0;
    for (int i = 0; i < 3; i++)
        fr_push_vec(L, axes[i]);
    return 3;
}

/* Whether the face is the first on its plane, and every other flat face is a wall to it. */
static bool is_first_floor(lua_State *L, fr_face_list faces, int floor, fr_lie_limits limits) {
    fr_index surface = fr_surface_number(L, faces.view, faces.items[floor]);
    fr_vec normal = fr_plane_normal(fr_listed_face(faces, floor));
    for (int i = 0; i < faces.count; i++) {
        if (fr_listed_face(faces, i)->surface->kind != FR_PLANE)
            continue;
        if (fr_surface_number(L, faces.view, faces.items[i]) == surface
                ? i < floor
                : lie_of(L, faces.view, faces.items[i], normal, limits) != FR_ALONG)
            return false;
    }
    return true;
}

static void push_sorted(lua_State *L, fr_face_list faces, int floor, fr_lie_limits limits) {
    enum { FLOOR, WALLS, OTHERS, LISTS, ROOM_TO_GROW = 16 };
    static const char *const names[LISTS] = {"floor", "walls", "others"};
    fr_index surface = fr_surface_number(L, faces.view, faces.items[floor]);
    fr_vec normal = fr_plane_normal(fr_listed_face(faces, floor));
    int counts[LISTS] = {0};
    lua_createtable(L, 0, ROOM_TO_GROW);
    int record = lua_gettop(L);
    lua_createtable(L, 1, 0);
    lua_createtable(L, faces.count - 1, 0);
    lua_newtable(L);
    for (int i = 0; i < faces.count; i++) {
        int list = fr_surface_number(L, faces.view, faces.items[i]) == surface         ? FLOOR
                   : lie_of(L, faces.view, faces.items[i], normal, limits) == FR_ALONG ? WALLS
                                                                                       : OTHERS;
        lua_rawgeti(L, 1, i + 1);
        lua_rawseti(L, record + 1 + list, ++counts[list]);
    }
    for (int list = LISTS - 1; list >= 0; list--)
        lua_setfield(L, record, names[list]);
    fr_set_vec(L, "axis", normal);
}

/* floors_among(faces, lean) -> { {floor, walls, others, axis}, ... } */
static int floors_among(lua_State *L) {
    fr_lie_limits limits = check_limits(L, 2);
    fr_face_list faces = fr_check_face_list(L, 1);
    lua_createtable(L, 2, 0);
    if (!faces.view)
        return 1;
    for (int i = 0, found = 0; i < faces.count; i++)
        if (fr_listed_face(faces, i)->surface->kind == FR_PLANE &&
            is_first_floor(L, faces, i, limits)) {
            push_sorted(L, faces, i, limits);
            lua_rawseti(L, -2, ++found);
        }
    return 1;
}

int fr_open_lie(lua_State *L) {
    static const luaL_Reg functions[] = {{"aligned", aligned},
                                         {"along", along},
                                         {"are_within", are_within},
                                         {"common_axis", common_axis},
                                         {"configure", configure},
                                         {"face_each_other", face_each_other},
                                         {"floors_among", floors_among},
                                         {"hidden_share", hidden_share},
                                         {"in_front", in_front},
                                         {"is_along", is_along},
                                         {"is_outermost", is_outermost},
                                         {"is_stopped", is_stopped},
                                         {"leaning_areas", leaning_areas},
                                         {"level", level},
                                         {"slopes_beside", slopes_beside},
                                         {"square_axes", square_axes},
                                         {"to_tool", to_tool},
                                         {NULL, NULL}};
    luaL_newlibtable(L, functions);
    *(settings *)lua_newuserdatauv(L, sizeof(settings), 0) = (settings){0};
    luaL_setfuncs(L, functions, 1);
    return 1;
}
