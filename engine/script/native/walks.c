/* native.walks: searches along the edges between faces. Angles are degrees.
 * stdlib/shapes/walks.lua describes the functions. */
#include "brep/lie.h"
#include "script/face_lists.h"
#include "script/objects/relations.h"

/* Edges are parallel within this sine, about 0.05 degrees. */
static const double parallel_sine = 9e-4;

static const fr_whole_edge *edge_at(const fr_edge_walk *walk) {
    return &walk->solid->whole_edges.items[walk->edge];
}

static bool are_parallel(fr_vec a, fr_vec b) {
    fr_vec across = fr_cross(a, b);
    return fr_dot(across, across) <= parallel_sine * parallel_sine;
}

/* Marks the faces as those of the view's current list, so that fr_is_listed can tell them. */
static void mark(fr_face_list faces) {
    fr_object_list list = fr_begin_list(faces.view, FR_FACE_CLASS);
    for (int i = 0; i < faces.count; i++)
        fr_list_add(list, faces.items[i]);
}

static void push_faces(lua_State *L, fr_view *view, const fr_index *faces, int count) {
    lua_createtable(L, count, 0);
    for (int i = 0; i < count; i++) {
        fr_push_object(L, view, FR_FACE_CLASS, faces[i]);
        lua_rawseti(L, -2, i + 1);
    }
}

/* groups(faces, way) -> lists of faces */
static int groups(lua_State *L) {
    static const char *const ways[] = {"any", "hollow", "rounded"};
    static const fr_convexity bends[] = {FR_UNKNOWN, FR_CONCAVE, FR_CONVEX};
    int way = fr_check_word(L, 2, "a way for faces to meet", ways, FR_COUNT(ways));
    fr_face_list faces = fr_check_face_list(L, 1);
    fr_index *group = lua_newuserdatauv(L, (size_t)faces.count * sizeof *group, 0);
    fr_view *view = faces.view;
    lua_newtable(L);
    if (!view)
        return 1;
    mark(faces);
    for (int i = 0, found = 0; i < faces.count; i++) {
        if (!fr_is_listed(view, faces.items[i]))
            continue;
        int count = 0;
        fr_unlist(view, group[count++] = faces.items[i]);
        for (int done = 0; done < count; done++)
            for (fr_edge_walk walk = fr_walk_edges(view->solid, group[done]);
                 fr_next_edge(&walk);) {
                fr_index other = fr_face_across(view->solid, walk.edge, group[done]);
                if (fr_is_listed(view, other) &&
                    (!way || edge_at(&walk)->dihedral.bend == bends[way]))
                    fr_unlist(view, group[count++] = other);
            }
        push_faces(L, view, group, count);
        lua_rawseti(L, -2, ++found);
    }
    return 1;
}

static bool is_in_a_hollow(const fr_solid *solid, fr_index index) {
    const fr_whole_face *face = &solid->whole_faces.items[index];
    if (face->concavity_index > 0 || (face->surface->kind == FR_CYLINDER && face->reversed))
        return true;
    for (fr_edge_walk walk = fr_walk_edges(solid, index);
         face->loops.count > 1 && fr_next_edge(&walk);)
        if (edge_at(&walk)->dihedral.bend == FR_CONCAVE)
            return true;
    return false;
}

/* in_hollows(solid) -> faces */
static int in_hollows(lua_State *L) {
    fr_view *view = fr_check_object(L, 1, FR_SOLID_CLASS).view;
    fr_object_list list = fr_begin_list(view, FR_FACE_CLASS);
    for (fr_index face = 0; face < view->solid->whole_faces.count; face++)
        if (is_in_a_hollow(view->solid, face))
            fr_list_add(list, face);
    return fr_give_list(L, list);
}

/* rims(faces, own, along) -> { {edge, beyond}, ... } */
static int rims(lua_State *L) {
    bool is_directed = !lua_isnoneornil(L, 3);
    fr_vec along = is_directed ? fr_check_direction(L, 3) : (fr_vec){0};
    luaL_checkany(L, 2);
    fr_face_list faces = fr_check_face_list(L, 1), own = fr_check_face_list(L, 2);
    fr_view *view = faces.view;
    lua_createtable(L, 4, 0);
    if (!view)
        return 1;
    if (own.view && own.view != view)
        return fr_raise_mistake(L, "these faces are of different solids");
    own.view = view;
    mark(own);
    for (int i = 0, found = 0; i < faces.count; i++)
        for (fr_edge_walk walk = fr_walk_outer_edges(view->solid, faces.items[i]);
             fr_next_edge(&walk);) {
            const fr_whole_edge *edge = edge_at(&walk);
            fr_index beyond = fr_face_across(view->solid, walk.edge, faces.items[i]);
            if (beyond == FR_NONE || fr_is_listed(view, beyond) ||
                (edge->dihedral.bend == FR_CONCAVE &&
                 !fr_is_rounded_off(view->solid, walk.edge, faces.items[i])) ||
                (is_directed &&
                 !(edge->curve->kind == FR_LINE && are_parallel(edge->curve->frame.z, along))))
                continue;
            fr_push_record(L, "rim", 2);
            fr_push_object(L, view, FR_EDGE_CLASS, walk.edge);
            lua_setfield(L, -2, "edge");
            fr_push_object(L, view, FR_FACE_CLASS, beyond);
            lua_setfield(L, -2, "beyond");
            lua_rawseti(L, -2, ++found);
        }
    return 1;
}

typedef struct {
    fr_index edge;
    double turn; /* in degrees; negative where it is concave */
} side;

/* A strip has two sides, but other cuts may have parted each. */
enum { MOST_SIDES = 16 };

static int find_sides(fr_object face, fr_curve_kind curve, double least, side sides[MOST_SIDES]) {
    const fr_solid *solid = face.view->solid;
    int count = 0;
    for (fr_edge_walk walk = fr_walk_outer_edges(solid, face.index);
         count < MOST_SIDES && fr_next_edge(&walk);) {
        const fr_whole_edge *edge = edge_at(&walk);
        double turn = 180 - edge->dihedral.angle / FR_PI * 180;
        fr_convexity convexity = edge->dihedral.convexity;
        if (fabs(turn) >= least && fabs(turn) <= 90 - least && edge->curve->kind == curve &&
            (convexity == FR_CONVEX || convexity == FR_CONCAVE))
            sides[count++] = (side){walk.edge, turn};
    }
    return count;
}

static double width_between(const fr_curve *a, const fr_curve *b) {
    fr_vec offset = fr_sub(b->frame.origin, a->frame.origin);
    if (a->kind == FR_LINE)
        return fr_length(fr_across(offset, a->frame.z));
    return hypot(fr_dot(offset, a->frame.z), b->radius - a->radius);
}

static void push_strip(lua_State *L, fr_object face, side near, side far, double width) {
    fr_solid *solid = face.view->solid;
    double first = fabs(near.turn), second = fabs(far.turn), radians = FR_PI / 180;
    fr_index joins[2] = {fr_face_across(solid, near.edge, face.index),
                         fr_face_across(solid, far.edge, face.index)};
    fr_push_record(L, "strip", 7);
    fr_set_number(L, "width", fr_settled(width));
    fr_set_number(L, "length",
                  fr_settled(fr_max(fr_whole_edge_length(solid, near.edge),
                                    fr_whole_edge_length(solid, far.edge))));
    fr_set_number(L, "size",
                  fr_settled(width * sin(second * radians) / sin((first + second) * radians)));
    fr_set_number(L, "angle", fr_settled(first));
    fr_set_number(L, "turn", fr_settled(first + second));
    lua_pushboolean(L, near.turn > 0);
    lua_setfield(L, -2, "convex");
    push_faces(L, face.view, joins, 2);
    lua_setfield(L, -2, "joins");
}

/* strip(face, least, least_turn, most_turn) -> a record, or nothing */
static int strip(lua_State *L) {
    fr_object face = fr_face_argument(L, 1);
    fr_solid *solid = face.view->solid;
    fr_surface_kind kind = fr_whole_face_of(face)->surface->kind;
    if (kind != FR_PLANE && kind != FR_CONE)
        return 0;
    side sides[MOST_SIDES], near = {0}, far = {0};
    int count =
        find_sides(face, kind == FR_PLANE ? FR_LINE : FR_CIRCLE, fr_check_number(L, 2), sides);
    if (count < 2)
        return 0;
    double least_turn = fr_check_number(L, 3), most_turn = fr_check_number(L, 4);
    double longest = 0, width = 0, tolerance = fr_tolerance_for(L, solid);
    for (int i = 1; i < count; i++)
        for (int j = 0; j < i; j++) {
            const fr_curve *a = solid->whole_edges.items[sides[i].edge].curve,
                           *b = solid->whole_edges.items[sides[j].edge].curve;
            if (sides[i].turn * sides[j].turn < 0 || !are_parallel(a->frame.z, b->frame.z))
                continue;
            double turn = fr_settled(fabs(sides[i].turn + sides[j].turn));
            if (turn < least_turn || turn > most_turn || width_between(a, b) < tolerance)
                continue;
            double length = fr_whole_edge_length(solid, sides[i].edge) +
                            fr_whole_edge_length(solid, sides[j].edge);
            if (length > longest + 1e-4) {
                bool is_nearer = fabs(sides[i].turn) <= fabs(sides[j].turn) + 1e-6;
                near = sides[is_nearer ? i : j];
                far = sides[is_nearer ? j : i];
                longest = length;
                width = width_between(a, b);
            }
        }
    if (longest > 0)
        push_strip(L, face, near, far, width);
    return longest > 0;
}

/* How far a path has turned about a normal, to the left. */
typedef struct {
    fr_vec normal, heading;
    double turn;
} course;

static void follow(course *path, const fr_solid *solid, fr_use use) {
    enum { STEPS_OF_A_CURVE = 6 };
    int steps = solid->whole_edges.items[use.edge].curve->kind == FR_LINE ? 0 : STEPS_OF_A_CURVE;
    for (int i = 0; i <= steps; i++) {
        double fraction = steps ? (double)i / steps : 0;
        fr_vec tangent;
        fr_whole_edge_point(solid, use.edge, use.forward ? fraction : 1 - fraction, &tangent);
        tangent = use.forward ? tangent : fr_negate(tangent);
        if (fr_dot(path->heading, path->heading) > 0)
            path->turn += atan2(fr_dot(fr_cross(path->heading, tangent), path->normal),
                                fr_dot(path->heading, tangent));
        path->heading = tangent;
    }
}

static bool is_hollow_use(const fr_solid *solid, fr_slice uses, int i) {
    fr_index edge = solid->whole_uses.items[uses.first + i % uses.count].edge;
    return solid->whole_edges.items[edge].dihedral.bend == FR_CONCAVE;
}

/* Adds a record to the list on top of the stack for each stretch that turns far enough. */
static void add_stretches(lua_State *L, fr_view *view, fr_index face, double least) {
    const fr_solid *solid = view->solid;
    const fr_whole_face *plane = &solid->whole_faces.items[face];
    fr_slice uses = solid->whole_loops.items[plane->loops.first].uses;
    for (int start = 1; start <= uses.count; start++) {
        if (is_hollow_use(solid, uses, start - 1) || !is_hollow_use(solid, uses, start))
            continue;
        course path = {.normal = fr_plane_normal(plane)};
        fr_object_list beyond = fr_begin_list(view, FR_FACE_CLASS);
        for (int i = start; is_hollow_use(solid, uses, i); i++) {
            fr_use use = solid->whole_uses.items[uses.first + i % uses.count];
            follow(&path, solid, use);
            fr_list_add(beyond, fr_face_across(solid, use.edge, face));
        }
        double turn = fr_settled(-path.turn / FR_PI * 180);
        if (turn < least)
            continue;
        fr_push_record(L, "foot", 3);
        fr_give_list(L, beyond);
        lua_setfield(L, -2, "beyond");
        fr_push_object(L, view, FR_FACE_CLASS, face);
        lua_setfield(L, -2, "face");
        fr_set_number(L, "turn", turn);
        lua_rawseti(L, -2, (lua_Integer)lua_rawlen(L, -2) + 1);
    }
}

/* feet(solid, least) -> { {face, beyond, turn}, ... } */
static int feet(lua_State *L) {
    fr_view *view = fr_check_object(L, 1, FR_SOLID_CLASS).view;
    double least = fr_check_number(L, 2);
    lua_newtable(L);
    for (fr_index i = 0; i < view->solid->whole_faces.count; i++) {
        const fr_whole_face *face = &view->solid->whole_faces.items[i];
        if (face->surface->kind == FR_PLANE && face->concavity_index > 0)
            add_stretches(L, view, i, least);
    }
    return 1;
}

static bool is_plane_through(const fr_whole_face *face, fr_vec point, fr_vec normal,
                             const fr_tolerances *within) {
    return face->surface->kind == FR_PLANE &&
           fr_distance(fr_plane_normal(face), normal) <= within->chord &&
           fr_settled(fabs(fr_to_local(&face->surface->frame, point).z)) <= within->length;
}

/* Moves on to the next face that lies beyond a convex or rounded edge; FR_NONE at the end. */
static fr_index next_rounded(fr_edge_walk *walk, fr_index face) {
    while (fr_next_edge(walk)) {
        fr_index beyond = fr_face_across(walk->solid, walk->edge, face);
        if (beyond != FR_NONE && edge_at(walk)->dihedral.bend == FR_CONVEX)
            return beyond;
    }
    return FR_NONE;
}

/* planes_beside(faces, point, normal) -> the faces of that plane that lie beyond their convex or
 * rounded edges, or beyond a torus there; nothing if there are none */
static int planes_beside(lua_State *L) {
    fr_vec point = fr_check_vec(L, 2), normal = fr_check_direction(L, 3);
    const fr_tolerances *within = fr_tolerances_of(L);
    fr_face_list faces = fr_check_face_list(L, 1);
    if (!faces.view)
        return 0;
    const fr_solid *solid = faces.view->solid;
    const fr_whole_face *all = solid->whole_faces.items;
    fr_object_list list = fr_begin_list(faces.view, FR_FACE_CLASS);
    for (int i = 0; i < faces.count; i++) {
        fr_edge_walk walk = fr_walk_edges(solid, faces.items[i]);
        for (fr_index rim; (rim = next_rounded(&walk, faces.items[i])) != FR_NONE;) {
            if (is_plane_through(&all[rim], point, normal, within))
                fr_list_add(list, rim);
            if (all[rim].surface->kind != FR_TORUS)
                continue;
            fr_edge_walk further = fr_walk_edges(solid, rim);
            for (fr_index beyond; (beyond = next_rounded(&further, rim)) != FR_NONE;)
                if (is_plane_through(&all[beyond], point, normal, within))
                    fr_list_add(list, beyond);
        }
    }
    return faces.view->listed.count > 0 && fr_give_list(L, list);
}

int fr_open_walks(lua_State *L) {
    static const luaL_Reg functions[] = {{"feet", feet},
                                         {"groups", groups},
                                         {"in_hollows", in_hollows},
                                         {"planes_beside", planes_beside},
                                         {"rims", rims},
                                         {"strip", strip},
                                         {NULL, NULL}};
    luaL_newlib(L, functions);
    return 1;
}
