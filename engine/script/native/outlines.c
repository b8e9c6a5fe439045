/* native.outlines: what walls look like when they are seen along an axis. Angles are degrees.
 * stdlib/shapes/outlines.lua describes the functions. */
#include "brep/lie.h"
#include "brep/measure.h"
#include "brep/trim.h"
#include "geom/hull.h"
#include "script/face_lists.h"
#include "script/objects/relations.h"
#include "script/pieces.h"

/* of(walls, axis) -> {flats, rounds, curves, normals}, with the first face on each surface */
static int outline_of(lua_State *L) {
    enum { FLATS, ROUNDS, CURVES, NORMALS, LISTS };
    static const char *const names[LISTS] = {"flats", "rounds", "curves", "normals"};
    fr_face_list faces = fr_check_face_list(L, 1);
    int counts[LISTS] = {0}, planes = 0;
    for (int i = 0; i < faces.count; i++)
        planes += fr_listed_face(faces, i)->surface->kind == FR_PLANE;
    fr_vec axis = planes ? fr_check_direction(L, 2) : (fr_vec){0};
    lua_createtable(L, 0, LISTS);
    int record = lua_gettop(L);
    for (int list = 0; list < LISTS; list++)
        lua_createtable(L, list == ROUNDS ? faces.count - planes : list == CURVES ? 0 : planes, 0);
    fr_object_list seen =
        faces.view ? fr_begin_list(faces.view, FR_FACE_CLASS) : (fr_object_list){0};
    for (int i = 0; i < faces.count; i++) {
        fr_index surface = fr_surface_number(L, faces.view, faces.items[i]);
        if (fr_is_listed(faces.view, surface))
            continue;
        fr_list_add(seen, surface);
        const fr_whole_face *face = fr_listed_face(faces, i);
        fr_surface_kind kind = face->surface->kind;
        int list = kind == FR_PLANE ? FLATS : kind <= FR_TORUS ? ROUNDS : CURVES;
        lua_rawgeti(L, 1, i + 1);
        lua_rawseti(L, record + 1 + list, ++counts[list]);
        if (list == FLATS) {
            fr_vec across = fr_across(fr_plane_normal(face), axis);
            fr_push_vec(L, fr_length(across) > 1e-9 ? fr_unit(across) : fr_perpendicular(axis));
            lua_rawseti(L, record + 1 + NORMALS, counts[FLATS]);
        }
    }
    for (int list = LISTS - 1; list >= 0; list--)
        lua_setfield(L, record, names[list]);
    return 1;
}

static fr_vec vector_in(lua_State *L, int list, int place) {
    lua_rawgeti(L, list, place);
    fr_vec found = fr_check_vec(L, -1);
    lua_pop(L, 1);
    return found;
}

/* turns_by(normals, degrees, within) */
static int turns_by(lua_State *L) {
    luaL_checktype(L, 1, LUA_TTABLE);
    int count = (int)lua_rawlen(L, 1);
    if (count < 2)
        return fr_give_boolean(L, true);
    double step = fr_check_number(L, 2), within = fr_check_number(L, 3);
    fr_vec first = fr_unit(vector_in(L, 1, 1));
    for (int i = 2; i <= count; i++) {
        fr_vec normal = fr_unit(vector_in(L, 1, i));
        double turn = fr_settled(fr_angle(first, normal) / FR_PI * 180);
        if (fabs(turn - step * floor(turn / step + 0.5)) > within)
            return fr_give_boolean(L, false);
    }
    double chord = fr_chord_of(within);
    for (int i = 2; i <= count; i++) {
        fr_vec normal = fr_unit(vector_in(L, 1, i));
        for (int j = 1; j < i; j++)
            if (fr_distance(normal, fr_unit(vector_in(L, 1, j))) <= chord)
                return fr_give_boolean(L, false);
    }
    return fr_give_boolean(L, true);
}

/* Whether an earlier way, which is along this one or square to it, gave the same rectangle. */
static bool repeats(const fr_vec *ways, int count, fr_vec x, fr_vec y) {
    for (int i = 0; i < count; i++)
        if (fr_min(fabs(fr_dot(ways[i], x)), fabs(fr_dot(ways[i], y))) < 1e-10)
            return true;
    return false;
}

/* box(walls, ways, axis, most?) -> length, width, centre, along: the smallest rectangle that lies
 * along one of the first few ways */
static int box(lua_State *L) {
    enum { MOST_WAYS = 12 };
    luaL_checktype(L, 2, LUA_TTABLE);
    fr_vec axis = fr_check_vec(L, 3), ways[MOST_WAYS], centre = {0}, along = {0};
    int count = (int)fr_min(fr_min(MOST_WAYS, fr_optional_number(L, 4, MOST_WAYS)),
                            (double)lua_rawlen(L, 2));
    double length = 0, width = 0;
    for (int i = 0; i < count; i++) {
        fr_vec x = ways[i] = vector_in(L, 2, i + 1), y = fr_cross(axis, x);
        if (fr_dot(y, y) == 0)
            return fr_wrong_argument(L, 3, "an axis along the walls");
        if (repeats(ways, i, x, y))
            continue;
        fr_range on_x = fr_check_extent(L, 1, fr_unit(x)), on_y = fr_check_extent(L, 1, fr_unit(y));
        double a = fr_settled(on_x.high - on_x.low), b = fr_settled(on_y.high - on_y.low);
        if (i > 0 && !(a * b < length * width * (1 - 1e-6)))
            continue;
        centre = fr_along(fr_scale(x, (on_x.low + on_x.high) / 2), y, (on_y.low + on_y.high) / 2);
        length = fr_max(a, b), width = fr_min(a, b), along = a >= b ? x : y;
    }
    lua_pushnumber(L, length);
    lua_pushnumber(L, width);
    fr_push_vec(L, centre);
    fr_push_vec(L, along);
    return 4;
}

static fr_vec way_at(fr_vec x, fr_vec y, double turn) {
    return fr_add(fr_scale(x, cos(turn)), fr_scale(y, sin(turn)));
}

static double area_at(lua_State *L, fr_vec x, fr_vec y, double turn) {
    fr_range along = fr_check_extent(L, 1, fr_unit(way_at(x, y, turn)));
    fr_range across = fr_check_extent(L, 1, fr_unit(way_at(x, y, turn + FR_PI / 2)));
    return fr_settled(along.high - along.low) * fr_settled(across.high - across.low);
}

/* tightest_way(walls, axis) -> a side of the smallest rectangle round them, found by trial */
static int tightest_way(lua_State *L) {
    enum { COARSE_WAYS = 6, HALVINGS = 14 };
    fr_vec x = fr_perpendicular(fr_check_direction(L, 2)), y = fr_cross(fr_check_vec(L, 2), x);
    double step = FR_PI / 2 / COARSE_WAYS, best = 0, least = INFINITY;
    for (int i = 1; i <= COARSE_WAYS; i++) {
        double area = area_at(L, x, y, i * step);
        if (area < least)
            best = i * step, least = area;
    }
    for (int i = 0; i < HALVINGS; i++) {
        double middle = best;
        step /= 2;
        for (int side = -1; side <= 1; side += 2) {
            double area = area_at(L, x, y, middle + side * step);
            if (area < least)
                best = middle + side * step, least = area;
        }
    }
    return fr_give_vec(L, way_at(x, y, best));
}

/* Directions round an axis. Only the extremes of each quarter turn are kept, since any gap between
 * those is narrow. */
typedef struct {
    fr_vec x, y;
    fr_range quarters[4];
} compass;

static void add_bearing(compass *seen, fr_vec direction) {
    double along_x = fr_dot(direction, seen->x), along_y = fr_dot(direction, seen->y);
    if (!(fabs(along_x) + fabs(along_y) > 1e-9))
        return;
    double turn = atan2(along_y, along_x);
    fr_range *quarter = &seen->quarters[(turn > -FR_PI / 2) + (turn > 0) + (turn > FR_PI / 2)];
    *quarter = fr_range_with(*quarter, turn);
}

static bool goes_all_round(const compass *seen) {
    const double widest_gap = FR_PI - 0.01;
    double first = NAN, last = NAN;
    for (const fr_range *quarter = seen->quarters; quarter < seen->quarters + 4; quarter++) {
        if (quarter->low > quarter->high)
            continue;
        if (quarter->low - last > widest_gap)
            return false;
        first = isnan(first) ? quarter->low : first;
        last = quarter->high;
    }
    return first + FR_TAU - last <= widest_gap;
}

/* face_every_way(walls, normals, axis): no half turn round the axis is without one of the normals,
 * or that of a curved wall at one of its edges */
static int face_every_way(lua_State *L) {
    luaL_checktype(L, 2, LUA_TTABLE);
    fr_vec axis = fr_check_direction(L, 3), x = fr_perpendicular(axis);
    const fr_range none = fr_range_empty();
    compass seen = {x, fr_cross(axis, x), {none, none, none, none}};
    for (int i = 1, count = (int)lua_rawlen(L, 2); i <= count; i++)
        add_bearing(&seen, vector_in(L, 2, i));
    fr_face_list walls = fr_check_face_list(L, 1);
    for (int i = 0; i < walls.count; i++) {
        fr_solid *solid = walls.view->solid;
        fr_surface_kind kind = fr_listed_face(walls, i)->surface->kind;
        if (kind == FR_PLANE || kind == FR_UNSUPPORTED)
            continue;
        fr_index part = fr_face_part(solid, walls.items[i], 0);
        for (fr_edge_walk walk = fr_walk_edges(solid, walls.items[i]); fr_next_edge(&walk);) {
            if (goes_all_round(&seen))
                return fr_give_boolean(L, true);
            fr_vec from = solid->vertices.items[solid->whole_edges.items[walk.edge].start].point;
            add_bearing(&seen, fr_face_normal(solid, part, from));
            add_bearing(&seen, fr_face_normal(solid, part,
                                              fr_whole_edge_point(solid, walk.edge, 0.5, NULL)));
        }
    }
    return fr_give_boolean(L, goes_all_round(&seen));
}

/* The corners of the hull of the pieces at argument 1, from the leftmost. */
static fr_uv *hull_of_pieces(lua_State *L, fr_arena *arena, int *corners) {
    const double arc_step = 0.1;
    int count;
    const fr_piece2d *pieces = fr_check_pieces(L, 1, arena, &count);
    FR_ARRAY(fr_uv) points = {0};
    for (const fr_piece2d *piece = pieces; piece < pieces + count; piece++) {
        int steps = (int)fr_max(ceil(fr_min(fabs(piece->sweep), FR_TAU) / arc_step), 1);
        for (int i = 1; i <= steps; i++)
            FR_PUSH(arena, points, fr_piece2d_point(piece, (double)i / steps));
    }
    fr_uv *hull = FR_NEW(arena, fr_uv, 2 * points.count + 1), *first = hull;
    *corners = fr_convex_hull(points.items, points.count, 1e-8, hull);
    for (int i = 0; i < *corners; i++) {
        hull[*corners + i] = hull[i];
        if (hull[i].u < first->u || (hull[i].u == first->u && hull[i].v < first->v))
            first = &hull[i];
    }
    return first;
}

/* hull_sides(pieces) -> turns, areas: for the longest sides of the hull of some lines and arcs,
 * longest first, the direction in radians and the area of the hull's rectangle along it */
static int hull_sides(lua_State *L) {
    enum { MOST = 64 };
    struct {
        double length, turn;
    } sides[MOST + 1];
    fr_arena *arena = fr_job_arena(L);
    fr_mark mark = fr_arena_mark(arena);
    int corners, count = 0;
    const fr_uv *hull = hull_of_pieces(L, arena, &corners);
    for (int i = 0; i < corners; i++) {
        fr_uv to = hull[(i + 1) % corners], way = {to.u - hull[i].u, to.v - hull[i].v};
        double length = fr_xy_length(way);
        int at = count;
        /* Those that differ only by noise keep their order. */
        for (; at > 0 && length - sides[at - 1].length > 1e-5 * (1 + length); at--)
            sides[at] = sides[at - 1];
        sides[at].length = length, sides[at].turn = atan2(way.v, way.u);
        count += count < MOST;
    }
    lua_createtable(L, count, 0);
    lua_createtable(L, count, 0);
    for (int i = 0; i < count; i++) {
        lua_pushnumber(L, sides[i].turn);
        lua_rawseti(L, -3, i + 1);
        lua_pushnumber(
            L, fr_rectangle_area(hull, corners, (fr_uv){cos(sides[i].turn), sin(sides[i].turn)}));
        lua_rawseti(L, -2, i + 1);
    }
    fr_arena_rewind(arena, mark);
    return 2;
}

int fr_open_outlines(lua_State *L) {
    static const luaL_Reg functions[] = {
        {"box", box},       {"face_every_way", face_every_way}, {"hull_sides", hull_sides},
        {"of", outline_of}, {"tightest_way", tightest_way},     {"turns_by", turns_by},
        {NULL, NULL}};
    luaL_newlib(L, functions);
    return 1;
}
