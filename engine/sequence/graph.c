/* Turns a problem into the graph that is searched.
 *
 * Tasks are alike when they have the same ways and wait for tasks of the same nodes. In any order,
 * like tasks can all move up to the first of them without breaking a precedence or adding a change.
 * So joining them loses nothing if their ways all cost the same, and a plate of 500 holes becomes
 * a handful of nodes. */
#include "base/guard.h"
#include "sequence/search.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The dearest single cost is scaled to at most this, which leaves room to add millions of them. */
static const double LARGEST_COST = 1e11;

/* Numbers lists of integers in the order in which they are first seen. */
typedef struct {
    const int *key;
    int length, number;
} numbered;

/* Zeroed is empty. */
typedef struct {
    numbered *slots;
    size_t size; /* a power of two */
    int count;
} numbering;

typedef struct {
    fr_arena *arena;
    const fr_sequence_problem *problem;
    fr_graph *graph;
    bool batch;
    double scale;
    numbering machines, tools, setups, states, nodes, choices;
    int *node_of_task;
    fr_int_list key;
} builder;

/* The slot that holds a key, or the empty one where it would go. */
static numbered *slot_of(const numbering *table, const int *key, int length) {
    uint64_t hash = 0;
    for (int i = 0; i < length; i++)
        hash = fr_scramble(hash + (uint64_t)key[i] + 1);
    for (;; hash++) {
        numbered *slot = &table->slots[hash & (table->size - 1)];
        if (!slot->key ||
            (slot->length == length && memcmp(slot->key, key, (size_t)length * sizeof *key) == 0))
            return slot;
    }
}

static void enlarge(fr_arena *arena, numbering *table) {
    numbering old = *table;
    table->size = old.size ? 4 * old.size : 16;
    table->slots = FR_NEW(arena, numbered, table->size);
    for (size_t i = 0; i < old.size; i++)
        if (old.slots[i].key)
            *slot_of(table, old.slots[i].key, old.slots[i].length) = old.slots[i];
}

static int number_of(fr_arena *arena, numbering *table, const int *key, int length) {
    if (2 * (size_t)table->count >= table->size)
        enlarge(arena, table);
    numbered *slot = slot_of(table, key, length);
    if (!slot->key) {
        int *copy = memcpy(FR_NEW(arena, int, length), key, (size_t)length * sizeof *key);
        *slot = (numbered){copy, length, table->count++};
    }
    return slot->number;
}

static bool are_alternatives(const fr_task *a, const fr_task *b) {
    return a->group != 0 && a->group == b->group;
}

/* The tasks, each after those that it waits for and otherwise as given. NULL if there is a cycle.
 */
static int *sort_tasks(fr_arena *arena, const fr_sequence_problem *problem) {
    enum { NEW, OPEN, SORTED };
    int count = problem->task_count, sorted_count = 0;
    int *sorted = FR_NEW(arena, int, count), *stack = FR_NEW(arena, int, count);
    int *followed = FR_NEW(arena, int, count), *status = FR_NEW(arena, int, count);
    for (int root = 0; root < count; root++) {
        int depth = 0;
        if (status[root] == NEW)
            stack[depth++] = root;
        while (depth > 0) {
            int top = stack[depth - 1];
            const fr_task *task = &problem->tasks[top];
            status[top] = OPEN;
            if (followed[top] == task->after_count) {
                status[top] = SORTED;
                sorted[sorted_count++] = top;
                depth--;
                continue;
            }
            int earlier = task->after[followed[top]++];
            if (status[earlier] == SORTED || are_alternatives(task, &problem->tasks[earlier]))
                continue;
            if (status[earlier] == OPEN)
                return NULL;
            stack[depth++] = earlier;
        }
    }
    return sorted;
}

/* A power of ten, so that costs written in decimals stay exact. */
static double cost_scale(const fr_sequence_problem *problem) {
    double dearest = problem->machine_change + problem->tool_change + problem->setup_change;
    for (int i = 0; i < problem->task_count; i++)
        for (int way = 0; way < problem->tasks[i].way_count; way++)
            dearest = fmax(dearest, problem->tasks[i].ways[way].cost);
    double scale = 1e15;
    while (dearest * scale > LARGEST_COST)
        scale /= 10;
    return scale;
}

static int compare_ints(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }

/* The nodes that a task waits for, sorted and each once. */
static fr_int_list awaited_nodes(const builder *b, const fr_task *task) {
    fr_int_list list = {.items = FR_NEW(b->arena, int, task->after_count + 1)};
    int count = 0;
    for (int i = 0; i < task->after_count; i++)
        if (!are_alternatives(task, &b->problem->tasks[task->after[i]]))
            list.items[count++] = b->node_of_task[task->after[i]];
    qsort(list.items, (size_t)count, sizeof *list.items, compare_ints);
    for (int i = 0; i < count; i++)
        if (i == 0 || list.items[i] != list.items[i - 1])
            list.items[list.count++] = list.items[i];
    return list;
}

static bool has_one_cost(const fr_task *task) {
    for (int way = 1; way < task->way_count; way++)
        if (task->ways[way].cost != task->ways[0].cost)
            return false;
    return true;
}

static fr_mode mode_of(builder *b, const fr_way *way) {
    int tool[] = {way->machine, way->tool}, setup[] = {way->machine, way->direction};
    int state[] = {way->machine, way->tool, way->direction};
    return (fr_mode){.machine = number_of(b->arena, &b->machines, &way->machine, 1),
                     .tool = number_of(b->arena, &b->tools, tool, 2),
                     .setup = number_of(b->arena, &b->setups, setup, 2),
                     .state = number_of(b->arena, &b->states, state, 3)};
}

/* The node for a task, whose modes have been written after the graph's last one. */
static int find_node(builder *b, int index, fr_int_list after) {
    const fr_task *task = &b->problem->tasks[index];
    bool may_join = task->group == 0 && (b->batch || has_one_cost(task));
    b->key.count = 0;
    FR_PUSH(b->arena, b->key, may_join ? task->way_count : -1 - index);
    for (int way = 0; way < task->way_count; way++)
        FR_PUSH(b->arena, b->key, b->graph->modes[b->graph->mode_count + way].state);
    for (int i = 0; i < after.count; i++)
        FR_PUSH(b->arena, b->key, after.items[i]);
    return number_of(b->arena, &b->nodes, b->key.items, b->key.count);
}

static void add_node(builder *b, const fr_task *task, fr_int_list after) {
    fr_graph *graph = b->graph;
    int node = graph->node_count++;
    int group = task->group != 0 ? -task->group : node;
    int choice = number_of(b->arena, &b->choices, &group, 1);
    graph->nodes[node] = (fr_node){.after = after,
                                   .first_mode = graph->mode_count,
                                   .mode_count = task->way_count,
                                   .choice = choice};
    graph->mode_count += task->way_count;
    FR_PUSH(b->arena, graph->choices[choice], node);
}

static void add_task(builder *b, int index) {
    fr_graph *graph = b->graph;
    const fr_task *task = &b->problem->tasks[index];
    for (int way = 0; way < task->way_count; way++)
        graph->modes[graph->mode_count + way] = mode_of(b, &task->ways[way]);
    fr_int_list after = awaited_nodes(b, task);
    int number = find_node(b, index, after);
    if (number == graph->node_count)
        add_node(b, task, after);
    fr_node *node = &graph->nodes[number];
    if (node->tasks.count > 0 &&
        !(has_one_cost(task) && has_one_cost(&b->problem->tasks[node->tasks.items[0]])))
        graph->lossless = false;
    b->node_of_task[index] = number;
    FR_PUSH(b->arena, node->tasks, index);
    node->least_cost = FR_NO_COST;
    for (int way = 0; way < task->way_count; way++) {
        fr_mode *mode = &graph->modes[node->first_mode + way];
        mode->node = number;
        mode->cost += llround(task->ways[way].cost * b->scale);
        if (mode->cost < node->least_cost)
            node->least_cost = mode->cost;
    }
}

bool fr_graph_build(fr_arena *arena, const fr_sequence_problem *problem, bool batch,
                    fr_graph *out) {
    const int *sorted = sort_tasks(arena, problem);
    if (!sorted)
        return false;
    size_t tasks = (size_t)problem->task_count, ways = 0;
    for (size_t i = 0; i < tasks; i++)
        ways += (size_t)problem->tasks[i].way_count;
    builder b = {.arena = arena,
                 .problem = problem,
                 .graph = out,
                 .batch = batch,
                 .scale = cost_scale(problem),
                 .node_of_task = FR_NEW(arena, int, tasks)};
    *out = (fr_graph){.nodes = FR_NEW(arena, fr_node, tasks),
                      .modes = FR_NEW(arena, fr_mode, ways),
                      .choices = FR_NEW(arena, fr_int_list, tasks),
                      .machine_change = llround(problem->machine_change * b.scale),
                      .tool_change = llround(problem->tool_change * b.scale),
                      .setup_change = llround(problem->setup_change * b.scale),
                      .lossless = true};
    for (size_t i = 0; i < tasks; i++) {
        fr_checkpoint();
        add_task(&b, sorted[i]);
    }
    out->choice_count = b.choices.count;
    out->state_count = b.states.count;
    return true;
}

void fr_graph_add_ancestors(fr_arena *arena, fr_graph *graph) {
    graph->words = (graph->node_count + 63) / 64;
    size_t words = (size_t)graph->words;
    graph->ancestors = FR_NEW(arena, uint64_t, words * (size_t)graph->node_count);
    for (int node = 0; node < graph->node_count; node++) {
        uint64_t *set = graph->ancestors + words * (size_t)node;
        const fr_int_list *after = &graph->nodes[node].after;
        fr_checkpoint();
        for (int i = 0; i < after->count; i++) {
            int earlier = after->items[i];
            fr_set_add(set, earlier);
            if (fr_has_alternatives(graph, earlier))
                continue;
            for (size_t word = 0; word < words; word++)
                set[word] |= fr_ancestors(graph, earlier)[word];
        }
    }
}
