/* native.points: a set of points in which those near a place are found quickly. Each goes by its
 * position in the list that the set was made from, and may have an axis. */
#include "base/keyed.h"
#include "script/objects/relations.h"

#include <stdlib.h>

static const char set_class[] = "points";

static const double same_place = 1e-3, same_distance = 1e-4;

/* The nearest point is looked for among this many on either side. */
enum { WINDOW = 256 };

typedef struct {
    fr_vec point, axis;
    double key;
    lua_Integer rank;
    int number; /* in the list that was given */
    int place;  /* of the entry whose number is this entry's place */
    bool is_removed;
} entry;

typedef struct {
    int count;
    entry entries[];
} point_set;

static int by_key(const void *first, const void *second) {
    const entry *a = first, *b = second;
    int order = (a->key > b->key) - (a->key < b->key);
    return order ? order : a->number - b->number;
}

/* of(points, ranks, axes?) -> set. Of two that are equally near, the one of lower rank is chosen.
 */
static int make_set(lua_State *L) {
    luaL_checktype(L, 1, LUA_TTABLE);
    luaL_checktype(L, 2, LUA_TTABLE);
    bool has_axes = lua_istable(L, 3);
    size_t count = lua_rawlen(L, 1);
    point_set *set = lua_newuserdatauv(L, sizeof *set + count * sizeof(entry), 0);
    set->count = (int)count;
    for (int i = 0; i < set->count; i++) {
        lua_rawgeti(L, 1, i + 1);
        lua_rawgeti(L, 2, i + 1);
        fr_vec point = fr_check_vec(L, -2);
        set->entries[i] = (entry){.point = point,
                                  .key = fr_dot(point, fr_skew),
                                  .rank = lua_tointeger(L, -1),
                                  .number = i};
        if (has_axes && lua_rawgeti(L, 3, i + 1) != LUA_TNIL)
            set->entries[i].axis = fr_unit(fr_check_vec(L, -1));
        lua_pop(L, 2 + has_axes);
    }
    qsort(set->entries, count, sizeof(entry), by_key);
    for (int i = 0; i < set->count; i++)
        set->entries[set->entries[i].number].place = i;
    luaL_setmetatable(L, set_class);
    return 1;
}

/* The methods have the metatable as an upvalue, which is far quicker to find than by its name. */
static point_set *check_set(lua_State *L) {
    if (!lua_getmetatable(L, 1) || !lua_rawequal(L, -1, lua_upvalueindex(1)))
        luaL_typeerror(L, 1, set_class);
    lua_pop(L, 1);
    return lua_touserdata(L, 1);
}

static int check_place(lua_State *L, const point_set *set, int arg) {
    lua_Integer number = luaL_checkinteger(L, arg);
    luaL_argcheck(L, number >= 1 && number <= set->count, arg, "no such point");
    return set->entries[number - 1].place;
}

/* set:remove(number): no search finds it again, though one may still start from it */
static int remove_point(lua_State *L) {
    point_set *set = check_set(L);
    set->entries[check_place(L, set, 2)].is_removed = true;
    return 0;
}

typedef struct {
    const point_set *set;
    fr_vec centre;
    double radius, last_key;
    int place;
} ball_walk;

static ball_walk begin_ball(const point_set *set, fr_vec centre, double radius) {
    ball_walk walk = {set, centre, .radius = radius};
    double key = fr_dot(walk.centre, fr_skew);
    for (int high = walk.set->count; walk.place < high;) {
        int middle = (walk.place + high) / 2;
        if (walk.set->entries[middle].key < key - walk.radius)
            walk.place = middle + 1;
        else
            high = middle;
    }
    walk.last_key = key + walk.radius;
    return walk;
}

static ball_walk check_ball(lua_State *L) {
    return begin_ball(check_set(L), fr_check_vec(L, 2), luaL_checknumber(L, 3));
}

static const entry *next_in_ball(ball_walk *walk) {
    while (walk->place < walk->set->count) {
        const entry *next = &walk->set->entries[walk->place++];
        if (next->key > walk->last_key)
            break;
        if (!next->is_removed && fr_distance(next->point, walk->centre) <= walk->radius)
            return next;
    }
    return NULL;
}

/* set:at(point, tolerance) -> number | nil */
static int point_at(lua_State *L) {
    ball_walk walk = check_ball(L);
    const entry *found = next_in_ball(&walk);
    return found && fr_give_integer(L, found->number + 1);
}

/* set:within(point, radius) -> numbers */
static int within(lua_State *L) {
    ball_walk walk = check_ball(L);
    lua_newtable(L);
    int count = 0;
    for (const entry *found = next_in_ball(&walk); found; found = next_in_ball(&walk)) {
        lua_pushinteger(L, found->number + 1);
        lua_rawseti(L, -2, ++count);
    }
    return 1;
}

static bool are_parallel(fr_vec a, fr_vec b, double sine) {
    return fr_length(fr_cross(a, b)) <= sine;
}

/* The point that lies a step on from another, with its axis the same way. */
static const entry *beside(const point_set *set, const entry *from, fr_vec step, double tolerance,
                           double sine) {
    ball_walk walk = begin_ball(set, fr_add(from->point, step), tolerance);
    const entry *found = next_in_ball(&walk);
    return found && are_parallel(found->axis, from->axis, sine) ? found : NULL;
}

/* set:beside(number, step, tolerance) -> number | nil */
static int point_beside(lua_State *L) {
    const point_set *set = check_set(L);
    const entry *found = beside(set, &set->entries[check_place(L, set, 2)], fr_check_vec(L, 3),
                                luaL_checknumber(L, 4), fr_tolerances_of(L)->sine);
    return found && fr_give_integer(L, found->number + 1);
}

/* What a step from one point to another must be like. Each is square to the first one's axis. */
typedef struct {
    double sine; /* within which directions are one */
    bool needs_like_axis;
    double least;
    fr_vec square_to; /* it goes no further along this than the tolerance; or zero */
    double tolerance;
    fr_vec aside_from; /* it turns from this by more than aside_sine; or zero */
    double aside_sine;
} wanted_step;

static bool fits(const wanted_step *wanted, const entry *start, const entry *other, fr_vec step) {
    fr_vec way = fr_unit(step);
    return fr_length(step) > wanted->least && fabs(fr_dot(way, start->axis)) <= wanted->sine &&
           (!wanted->needs_like_axis || are_parallel(other->axis, start->axis, wanted->sine)) &&
           !are_parallel(way, wanted->aside_from, wanted->aside_sine);
}

static int give_shortest_step(lua_State *L, const wanted_step *wanted) {
    const point_set *set = check_set(L);
    int from = check_place(L, set, 2);
    double least = INFINITY;
    const entry *start = &set->entries[from], *best = NULL;
    for (int step = 1; step <= 2 * WINDOW; step++) {
        int place = from + (step % 2 ? -(step + 1) / 2 : step / 2);
        if (place < 0 || place >= set->count) {
            if (step > 2 * set->count)
                break;
            continue;
        }
        const entry *other = &set->entries[place];
        fr_vec way = fr_sub(other->point, start->point);
        if (other->is_removed || fabs(other->key - start->key) > least + same_distance ||
            fabs(fr_dot(way, wanted->square_to)) > wanted->tolerance)
            continue;
        double gap = fr_length(way);
        bool is_nearer = gap < least - same_distance ||
                         (best && gap < least + same_distance && other->rank < best->rank);
        if (gap > same_place && is_nearer && fits(wanted, start, other, way)) {
            best = other;
            least = gap;
        }
    }
    return best && fr_give_vec(L, fr_sub(best->point, start->point));
}

static fr_vec optional_direction(lua_State *L, int arg) {
    return lua_isnoneornil(L, arg) ? (fr_vec){0} : fr_check_direction(L, arg);
}

/* set:step_to_like(number, tolerance, square_to?) -> vector | nil */
static int step_to_like(lua_State *L) {
    double tolerance = luaL_checknumber(L, 3);
    return give_shortest_step(L, &(wanted_step){.sine = fr_tolerances_of(L)->sine,
                                                .needs_like_axis = true,
                                                .least = 2 * tolerance,
                                                .square_to = optional_direction(L, 4),
                                                .tolerance = tolerance,
                                                .aside_sine = -1});
}

/* set:step_aside(number, from?, degrees?) -> vector | nil */
static int step_aside(lua_State *L) {
    double sine = fr_tolerances_of(L)->sine;
    double aside = lua_isnoneornil(L, 4) ? sine : fr_sine_of(luaL_checknumber(L, 4));
    return give_shortest_step(L, &(wanted_step){.sine = sine,
                                                .aside_from = optional_direction(L, 3),
                                                .aside_sine = lua_isnoneornil(L, 3) ? -1 : aside});
}

static void push_ring(lua_State *L, fr_keyed *members, int count) {
    /* Within a ring the keys differ only by noise, which must not decide the order. */
    for (int i = 0; i < count; i++)
        members[i].key = 0;
    fr_sort_keyed(members, count);
    lua_createtable(L, count, 0);
    for (int i = 0; i < count; i++) {
        lua_pushinteger(L, members[i].position);
        lua_rawseti(L, -2, i + 1);
    }
}

/* set:rings(origin, axis, tolerance) -> lists of three or more numbers, each at one distance from
 * that line and one level along it */
static int rings(lua_State *L) {
    const point_set *set = check_set(L);
    fr_vec origin = fr_check_vec(L, 2), axis = fr_check_direction(L, 3);
    double tolerance = luaL_checknumber(L, 4);
    fr_keyed *keys = lua_newuserdatauv(L, (size_t)set->count * sizeof *keys, 0);
    int count = 0, found = 0;
    for (const entry *each = set->entries; each < set->entries + set->count; each++) {
        fr_vec offset = fr_sub(each->point, origin);
        if (!each->is_removed)
            keys[count++] =
                (fr_keyed){fr_length(fr_across(offset, axis)) + FR_PI * fr_dot(offset, axis),
                           each->number + 1};
    }
    fr_sort_keyed(keys, count);
    lua_newtable(L);
    for (int first = 0, end = 1; end <= count; end++) {
        if (end < count && !(keys[end].key - keys[end - 1].key > tolerance))
            continue;
        if (end - first >= 3) {
            push_ring(L, keys + first, end - first);
            lua_rawseti(L, -2, ++found);
        }
        first = end;
    }
    return 1;
}

int fr_open_points(lua_State *L) {
    static const luaL_Reg methods[] = {{"at", point_at},
                                       {"beside", point_beside},
                                       {"rings", rings},
                                       {"step_aside", step_aside},
                                       {"step_to_like", step_to_like},
                                       {"remove", remove_point},
                                       {"within", within},
                                       {NULL, NULL}};
    static const luaL_Reg functions[] = {{"of", make_set}, {NULL, NULL}};
    luaL_newmetatable(L, set_class);
    luaL_newlibtable(L, methods);
    lua_pushvalue(L, -2);
    luaL_setfuncs(L, methods, 1);
    lua_setfield(L, -2, "__index");
    luaL_newlib(L, functions);
    return 1;
}
