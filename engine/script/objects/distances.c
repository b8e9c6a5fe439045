/* Distances and extents, for Lua. */
#include "base/guard.h"
#include "brep/measure.h"
#include "brep/space.h"
#include "script/objects/class.h"

static int clearance(lua_State *L) {
    fr_object a = fr_check_object(L, 1, FR_FACE_CLASS), b = fr_check_object(L, 2, FR_FACE_CLASS);
    fr_solid *solid = a.view->solid;
    if (solid != b.view->solid)
        return fr_raise_mistake(L,
                                "these faces are of different solids, each in its own coordinates");
    double least = INFINITY;
    for (int i = 0; i < fr_whole_face_of(a)->parts.count; i++)
        for (int j = 0; j < fr_whole_face_of(b)->parts.count; j++)
            least = fr_min(least, fr_faces_distance(solid, fr_face_part(solid, a.index, i),
                                                    fr_face_part(solid, b.index, j)));
    return fr_give_size(L, least);
}

/* Planes whose normals differ by less than this many radians have one distance between them. */
static const double parallel_within = 1e-4;

static int face_to_face(lua_State *L, fr_object a, fr_object b) {
    const fr_surface *first = fr_whole_face_of(a)->surface, *second = fr_whole_face_of(b)->surface;
    if (first->kind != FR_PLANE || second->kind != FR_PLANE ||
        fr_length(fr_cross(first->frame.z, second->frame.z)) > parallel_within)
        return clearance(L);
    fr_edge_walk walk = fr_walk_edges(b.view->solid, b.index);
    fr_vec on_second = second->frame.origin;
    if (fr_next_edge(&walk))
        on_second =
            walk.solid->vertices.items[walk.solid->whole_edges.items[walk.edge].start].point;
    return fr_give_size(L, fabs(fr_to_local(&first->frame, on_second).z));
}

static int face_to_point(lua_State *L, fr_object face, fr_vec point) {
    const fr_surface *surface = fr_whole_face_of(face)->surface;
    if (surface->kind == FR_PLANE)
        return fr_give_size(L, fabs(fr_to_local(&surface->frame, point).z));
    return fr_give_size(
        L, fr_distance(fr_whole_face_nearest(face.view->solid, face.index, point), point));
}

static double edge_to_point(const fr_solid *solid, fr_index whole_edge, fr_vec point) {
    fr_slice parts = solid->whole_edges.items[whole_edge].parts;
    double least = INFINITY;
    for (int i = parts.first; i < parts.first + parts.count; i++) {
        const fr_edge *edge = &solid->edges.items[solid->whole_edge_parts.items[i].edge];
        double at = fr_curve_invert_within(edge->curve, edge->span, point);
        least = fr_min(least, fr_distance(fr_curve_point(edge->curve, at), point));
    }
    return least;
}

/* One end of a distance: a point, or else a face or an edge. */
typedef struct {
    bool is_point;
    fr_vec point;
    fr_object object;
} end;

static double from_edge_point(fr_object edge, double fraction, fr_object other) {
    fr_vec point = fr_whole_edge_point(edge.view->solid, edge.index, fraction, NULL);
    if (other.class_id == FR_EDGE_CLASS)
        return edge_to_point(other.view->solid, other.index, point);
    return fr_distance(fr_whole_face_nearest(other.view->solid, other.index, point), point);
}

/* By golden section, between two fractions of the edge that hold one low point. */
static double least_between(fr_object edge, fr_range between, fr_object other) {
    enum { NARROWINGS = 48 }; /* to a ten-thousand-millionth */
    const double share = 0.6180339887498949;
    double a = between.high - share * (between.high - between.low),
           b = between.low + share * (between.high - between.low);
    double at_a = from_edge_point(edge, a, other), at_b = from_edge_point(edge, b, other);
    for (int i = 0; i < NARROWINGS; i++)
        if (at_a < at_b) {
            between.high = b, b = a, at_b = at_a;
            a = between.high - share * (between.high - between.low);
            at_a = from_edge_point(edge, a, other);
        } else {
            between.low = a, a = b, at_a = at_b;
            b = between.low + share * (between.high - between.low);
            at_b = from_edge_point(edge, b, other);
        }
    return fr_min(at_a, at_b);
}

/* Samples the edge, and looks closely round each sample that is nearer than those beside it. */
static double edge_to_end(lua_State *L, fr_object edge, end other) {
    enum { STEPS = 32 };
    if (other.is_point)
        return edge_to_point(edge.view->solid, edge.index, other.point);
    if (edge.view->solid != other.object.view->solid)
        fr_raise_mistake(L, "these are of different solids, each in its own coordinates");
    double gaps[STEPS + 1], least = INFINITY, level = edge.view->solid->tolerance / 1000;
    for (int i = 0; i <= STEPS; i++)
        gaps[i] = from_edge_point(edge, (double)i / STEPS, other.object);
    for (int i = 0; i <= STEPS; i++) {
        int before = i > 0 ? i - 1 : i, after = i < STEPS ? i + 1 : i;
        least = fr_min(least, gaps[i]);
        if (gaps[i] <= fr_min(gaps[before], gaps[after]) &&
            fr_max(gaps[before], gaps[after]) > gaps[i] + level) {
            fr_range between = {(double)before / STEPS, (double)after / STEPS};
            least = fr_min(least, least_between(edge, between, other.object));
        }
    }
    return least;
}

static end check_end(lua_State *L, int arg) {
    end found = {0};
    if (fr_to_object(L, arg, &found.object) && found.object.class_id != FR_SOLID_CLASS)
        return found;
    if (!fr_to_vec(L, arg) && !(lua_istable(L, arg) && lua_rawlen(L, arg) == 3))
        fr_wrong_argument(L, arg, "a face, an edge or a point");
    return (end){.is_point = true, .point = fr_check_vec(L, arg)};
}

static bool is_of_edges(end one) { return !one.is_point && one.object.class_id != FR_FACE_CLASS; }

/* Pushes an edge, a loop or a circle as a list of edges, and returns how many there are. */
static int push_edges(lua_State *L, int arg, fr_object object) {
    if (object.class_id == FR_EDGE_CLASS) {
        lua_createtable(L, 1, 0);
        lua_pushvalue(L, arg);
        lua_rawseti(L, -2, 1);
    } else {
        lua_getfield(L, arg, "edges");
    }
    return (int)lua_rawlen(L, -1);
}

static fr_object edge_in(lua_State *L, int list, int place) {
    lua_rawgeti(L, list, place);
    fr_object edge = fr_check_object(L, lua_gettop(L), FR_EDGE_CLASS);
    lua_pop(L, 1);
    return edge;
}

/* The argument at arg is made of edges. */
static int edges_to_end(lua_State *L, int arg) {
    enum { OWN = 3, OTHERS };
    end other = check_end(L, 3 - arg);
    lua_settop(L, 2);
    int count = push_edges(L, arg, check_end(L, arg).object);
    bool has_list = is_of_edges(other);
    int others = has_list ? push_edges(L, 3 - arg, other.object) : 1;
    double least = INFINITY;
    for (int j = 1; j <= others; j++) {
        if (has_list)
            other.object = edge_in(L, OTHERS, j);
        for (int i = 1; i <= count; i++) {
            fr_checkpoint();
            least = fr_min(least, edge_to_end(L, edge_in(L, OWN, i), other));
        }
    }
    return fr_give_size(L, least);
}

static int distance(lua_State *L) {
    end a = check_end(L, 1), b = check_end(L, 2);
    if (a.is_point && b.is_point)
        return fr_give_size(L, fr_distance(a.point, b.point));
    if (is_of_edges(a) || is_of_edges(b))
        return edges_to_end(L, is_of_edges(a) ? 1 : 2);
    if (a.is_point || b.is_point)
        return face_to_point(L, a.is_point ? b.object : a.object, a.is_point ? a.point : b.point);
    return face_to_face(L, a.object, b.object);
}

static fr_range edge_extent(const fr_solid *solid, fr_index whole_edge, fr_vec direction) {
    fr_slice parts = solid->whole_edges.items[whole_edge].parts;
    fr_range reach = fr_range_empty();
    for (int i = 0; i < parts.count; i++) {
        const fr_edge *edge =
            &solid->edges.items[solid->whole_edge_parts.items[parts.first + i].edge];
        reach = fr_range_union(reach, fr_curve_extent(edge->curve, edge->span, direction));
    }
    return reach;
}

/* Widens reach by one point, edge, face or solid. False for any other value. */
static bool widen(lua_State *L, int arg, fr_vec direction, fr_range *reach) {
    const fr_vec *point = fr_to_vec(L, arg);
    fr_object object;
    if (point) {
        *reach = fr_range_with(*reach, fr_dot(*point, direction));
        return true;
    }
    if (!fr_to_object(L, arg, &object) || object.class_id == FR_LOOP_CLASS ||
        object.class_id == FR_CIRCLE_CLASS)
        return false;
    fr_solid *solid = object.view->solid;
    *reach = fr_range_union(*reach, object.class_id == FR_FACE_CLASS
                                        ? fr_whole_face_extent(solid, object.index, direction)
                                    : object.class_id == FR_EDGE_CLASS
                                        ? edge_extent(solid, object.index, direction)
                                        : fr_solid_extent(solid, direction));
    return true;
}

fr_range fr_check_extent(lua_State *L, int arg, fr_vec direction) {
    fr_range reach = fr_range_empty();
    if (widen(L, arg, direction, &reach))
        return reach;
    lua_Integer count = lua_istable(L, arg) ? (lua_Integer)lua_rawlen(L, arg) : 0;
    if (count == 0)
        fr_wrong_argument(L, arg, "at least one face, edge or point");
    for (lua_Integer i = 1; i <= count; i++) {
        lua_rawgeti(L, arg, i);
        if (!widen(L, -1, direction, &reach))
            fr_wrong_argument(L, -1, "a list of faces, edges or points");
        lua_pop(L, 1);
    }
    return reach;
}

static int extent(lua_State *L) {
    fr_range reach = fr_check_extent(L, 1, fr_check_direction(L, 2));
    lua_pushnumber(L, reach.low);
    lua_pushnumber(L, reach.high);
    return 2;
}

static int span(lua_State *L) {
    fr_range reach = fr_check_extent(L, 1, fr_check_direction(L, 2));
    return fr_give_size(L, reach.high - reach.low);
}

void fr_add_distances(lua_State *L) {
    static const luaL_Reg functions[] = {
        {"distance", distance}, {"clearance", clearance}, {"extent", extent}, {"span", span}, {0}};
    luaL_setfuncs(L, functions, 0);
}
