/* The chunks from which a Lua heap's small allocations, its cells, are cut. */
#ifndef FR_HEAP_CHUNK_H
#define FR_HEAP_CHUNK_H
#include "script/heap.h"

enum {
    GRAIN = 16, /* a cell's class is its size in these */
    LARGEST_CELL = GRAIN * FR_HEAP_CLASSES,
    CHUNK_SIZE = 64 << 10,
    CHUNK_GRAINS = CHUNK_SIZE / GRAIN
};

struct fr_heap_chunk {
    fr_heap_chunk *next;
    _Alignas(GRAIN) char cells[CHUNK_SIZE];
};

/* The head of a long free stretch of a chunk. */
typedef struct fr_heap_span {
    struct fr_heap_span *next;
    size_t size;
} fr_heap_span;

/* The head of an allocation that is too large for a cell. */
struct fr_heap_block {
    fr_heap_block *newer, *older;
    size_t serial, size;
};

/* Abandons the job for want of memory. */
_Noreturn void fr_heap_exhaust(fr_heap *heap);

void fr_heap_let_go(fr_heap *heap, void *chunk_or_block);

static inline void fr_heap_free_cell(fr_heap_state *state, void *cell, size_t class) {
    *(void **)cell = state->free_cells[class];
    state->free_cells[class] = cell;
}

static inline size_t fr_heap_used_of_current(const fr_heap *heap) {
    const fr_heap_state *state = &heap->state;
    bool has_unused_end = state->end == state->current->cells + CHUNK_SIZE;
    return has_unused_end ? (size_t)(state->next - state->current->cells) : CHUNK_SIZE;
}

/* Joins free cells that lie side by side, so that they can serve for other sizes. Does nothing if
 * memory is too short. */
void fr_heap_join_free_cells(fr_heap *heap);
#endif
