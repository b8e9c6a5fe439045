/* The search of engine/sequence for Lua. Its callers have checked the user's input; the checks
 * here only keep a mistake in stdlib from reading outside an array. */
#include "sequence/sequence.h"

#include "script/native.h"
#include "script/objects.h"
#include "sequence/path.h"

#include <math.h>

enum { NUMBERS_IN_A_WAY = 4 };

static double number_field(lua_State *L, int table, const char *name) {
    lua_getfield(L, table, name);
    double number = lua_tonumber(L, -1);
    lua_pop(L, 1);
    if (!isfinite(number) || number < 0)
        luaL_error(L, "%s is out of range", name);
    return number;
}

/* An item of the list on top of the stack. */
static double number_item(lua_State *L, int index, double low, double high) {
    lua_rawgeti(L, -1, index);
    double number = lua_tonumber(L, -1);
    lua_pop(L, 1);
    if (!(number >= low && number <= high))
        luaL_error(L, "item %d is out of range", index);
    return number;
}

/* Pushes a list that is a field of a table, and returns its length. */
static int push_list(lua_State *L, int table, const char *name) {
    if (lua_getfield(L, table, name) != LUA_TTABLE)
        luaL_error(L, "%s is not a list", name);
    return (int)lua_rawlen(L, -1);
}

static void read_ways(lua_State *L, fr_arena *arena, fr_task *task) {
    task->way_count = push_list(L, -1, "ways") / NUMBERS_IN_A_WAY;
    luaL_argcheck(L, task->way_count > 0, 1, "a task has no ways");
    fr_way *ways = FR_NEW(arena, fr_way, task->way_count);
    for (int i = 0; i < task->way_count; i++) {
        int at = i * NUMBERS_IN_A_WAY;
        ways[i] = (fr_way){.machine = (int)number_item(L, at + 1, 0, INT32_MAX),
                           .tool = (int)number_item(L, at + 2, 0, INT32_MAX),
                           .direction = (int)number_item(L, at + 3, 0, INT32_MAX),
                           .cost = number_item(L, at + 4, 0, 1e300)};
    }
    task->ways = ways;
    lua_pop(L, 1);
}

/* The task on top of the stack. */
static fr_task read_task(lua_State *L, fr_arena *arena, int task_count) {
    luaL_checktype(L, -1, LUA_TTABLE);
    fr_task task = {.group = (int)fmin(number_field(L, -1, "group"), task_count)};
    read_ways(L, arena, &task);
    task.after_count = push_list(L, -1, "after");
    int *after = FR_NEW(arena, int, task.after_count);
    for (int i = 0; i < task.after_count; i++)
        after[i] = (int)number_item(L, i + 1, 1, task_count) - 1;
    task.after = after;
    lua_pop(L, 1);
    return task;
}

static fr_sequence_problem read_problem(lua_State *L, fr_arena *arena) {
    luaL_checktype(L, 1, LUA_TTABLE);
    fr_sequence_problem problem = {.machine_change = number_field(L, 1, "machine_change"),
                                   .tool_change = number_field(L, 1, "tool_change"),
                                   .setup_change = number_field(L, 1, "setup_change"),
                                   .seed = (uint64_t)fmin(number_field(L, 1, "seed"), 1e18),
                                   .work = (int64_t)fmin(number_field(L, 1, "work"), 1e14)};
    lua_getfield(L, 1, "batch");
    problem.batch = lua_toboolean(L, -1);
    problem.task_count = (int)fmin(number_field(L, 1, "count"), INT32_MAX);
    fr_task *tasks = FR_NEW(arena, fr_task, problem.task_count);
    for (int i = 0; i < problem.task_count; i++) {
        lua_getfield(L, 1, "task");
        lua_pushinteger(L, i + 1);
        lua_call(L, 1, 1);
        tasks[i] = read_task(L, arena, problem.task_count);
        lua_pop(L, 1);
    }
    problem.tasks = tasks;
    return problem;
}

/* solve{count, task, machine_change, tool_change, setup_change, batch, seed, work}
 * -> the tasks in order, the way of each, whether that is proved optimal. All count from 1.
 * task(n) gives {ways = {machine, tool, direction, cost, ...}, after = {task...}, group = n}. */
static int solve(lua_State *L) {
    fr_arena *arena = fr_inner_arena(fr_job_arena(L));
    fr_sequence_problem problem = read_problem(L, arena);
    fr_sequence_result result;
    if (!fr_sequence(arena, &problem, &result))
        return luaL_error(L, "the tasks wait in a cycle");
    lua_createtable(L, result.step_count, 0);
    lua_createtable(L, result.step_count, 0);
    for (int i = 0; i < result.step_count; i++) {
        lua_pushinteger(L, result.steps[i].task + 1);
        lua_rawseti(L, -3, i + 1);
        lua_pushinteger(L, result.steps[i].way + 1);
        lua_rawseti(L, -2, i + 1);
    }
    lua_pushboolean(L, result.optimal);
    fr_arena_free(arena);
    return 3;
}

/* short_path(points, start, tolerance) -> the points' indices, in the order to visit them. */
static int short_path(lua_State *L) {
    luaL_checktype(L, 1, LUA_TTABLE);
    fr_vec start = fr_check_vec(L, 2);
    double tolerance = fmax(luaL_checknumber(L, 3), 1e-9);
    int count = (int)lua_rawlen(L, 1);
    fr_mark mark = fr_arena_mark(fr_scratch());
    fr_vec *points = FR_NEW(fr_scratch(), fr_vec, count);
    int *order = FR_NEW(fr_scratch(), int, count);
    for (int i = 0; i < count; i++) {
        lua_rawgeti(L, 1, i + 1);
        points[i] = fr_check_vec(L, lua_gettop(L));
        lua_pop(L, 1);
    }
    fr_short_path(points, count, start, tolerance, order);
    lua_createtable(L, count, 0);
    for (int i = 0; i < count; i++) {
        lua_pushinteger(L, order[i] + 1);
        lua_rawseti(L, -2, i + 1);
    }
    fr_arena_rewind(fr_scratch(), mark);
    return 1;
}

int fr_open_sequence(lua_State *L) {
    static const luaL_Reg functions[] = {{"solve", solve}, {"short_path", short_path}, {0}};
    luaL_newlib(L, functions);
    return 1;
}
