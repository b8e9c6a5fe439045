#include "base/arena.h"
#include "base/guard.h"
#include "lua_layout.h"
#include "script/heap/area.h"
#include "script/heap/chunk.h"

#include <lua.h>
#include <stdlib.h>
#include <string.h>

enum {
    THRIFTY_SIZE = 6 << 20, /* a heap beyond this grows only when no free cell will do */
    JOINING_SHARE = 32,  /* and its free cells are joined each time that it grows by this share */
    CHECKING_SHARE = 16, /* of the limit, that a heap beyond it grows by between collections */
    LARGEST_LUA_STACK = 32 << 20
};

void fr_heap_exhaust(fr_heap *heap) {
    heap->busy = false;
    heap->exhausted = true;
    heap->limit = 0;
    fr_abandon(FR_BAD_INPUT, "there is not enough memory");
}

void fr_heap_expect_collection(fr_heap *heap) {
    heap->busy = heap->state.is_collecting = true;
    fr_area_open_all(heap->area);
    heap->busy = false;
}

/* Garbage does not count against the limit, and Lua can collect only when it makes a new object.
 * Until then the heap may overdraw. What may be the stack may go further, since while Lua moves it,
 * it cannot be read to say which rule is at fault. */
static void charge(fr_heap *heap, size_t bytes, bool may_be_stack) {
    fr_heap_state *state = &heap->state;
    size_t most = heap->limit + (may_be_stack ? LARGEST_LUA_STACK : 0);
    if (heap->limit && (bytes > most || state->footprint > most + heap->limit))
        fr_heap_exhaust(heap);
    state->footprint += bytes;
    if (!state->is_collecting && state->footprint > heap->calm_limit)
        fr_heap_expect_collection(heap);
    if (heap->limit && state->footprint > heap->limit && state->footprint > state->next_check)
        state->standing = FR_HEAP_TO_COLLECT;
}

static size_t free_bytes(const fr_heap_state *state) {
    size_t bytes = (size_t)((uintptr_t)state->end - (uintptr_t)state->next);
    for (const fr_heap_span *span = state->spans; span; span = span->next)
        bytes += span->size;
    for (size_t class = 1; class <= FR_HEAP_CLASSES; class ++)
        for (void *cell = state->free_cells[class]; cell; cell = *(void **)cell)
            bytes += class * GRAIN;
    return bytes;
}

/* True the first time that it is asked, which makes Lua collect and ask again. */
static __attribute__((cold)) bool must_collect_first(fr_heap *heap) {
    fr_heap_state *state = &heap->state;
    if (heap->limit && state->standing == FR_HEAP_TO_COLLECT) {
        state->standing = FR_HEAP_COLLECTED;
        fr_heap_expect_collection(heap);
        return true;
    }
    state->standing = FR_HEAP_WITHIN;
    if (heap->limit && state->footprint - free_bytes(state) > heap->limit)
        fr_heap_exhaust(heap);
    state->next_check = state->footprint + heap->limit / CHECKING_SHARE;
    return false;
}

static size_t class_of(size_t size) { return (size + GRAIN - 1) / GRAIN; }

static void *obtain(fr_heap *heap, size_t size) {
    void *memory = fr_area_take(heap->area, size);
    memory = memory ? memory : malloc(size);
    if (!memory)
        fr_heap_exhaust(heap);
    return memory;
}

void fr_heap_let_go(fr_heap *heap, void *chunk_or_block) {
    if (!fr_area_holds(heap->area, chunk_or_block))
        free(chunk_or_block);
}

static void start_chunk(fr_heap *heap) {
    fr_heap_state *state = &heap->state;
    fr_heap_chunk **link = state->current ? &state->current->next : &heap->chunks;
    charge(heap, CHUNK_SIZE, false);
    if (!*link) {
        fr_heap_chunk *chunk = obtain(heap, sizeof *chunk);
        if (!fr_area_holds(heap->area, chunk))
            fr_expect_allocation(chunk, sizeof *chunk);
        chunk->next = NULL;
        *link = chunk;
    }
    state->current = *link;
    state->next = state->current->cells;
    state->end = state->next + CHUNK_SIZE;
}

static bool start_larger_cell(fr_heap_state *state, size_t wanted) {
    for (size_t class = wanted; class <= FR_HEAP_CLASSES; class ++)
        if (state->free_cells[class]) {
            state->next = state->free_cells[class];
            state->end = state->next + class * GRAIN;
            state->free_cells[class] = *(void **)state->next;
            return true;
        }
    return false;
}

static void start_span(fr_heap_state *state) {
    state->next = (char *)state->spans;
    state->end = state->next + state->spans->size;
    state->spans = state->spans->next;
}

/* Each rule leaves free cells of other sizes than the next one needs, so without thrift a large
 * heap would grow to twice what is in use. */
static void find_room(fr_heap *heap, size_t class) {
    fr_heap_state *state = &heap->state;
    if (state->footprint < THRIFTY_SIZE || !state->is_collecting) {
        start_chunk(heap);
        return;
    }
    if (state->next != state->end)
        fr_heap_free_cell(state, state->next, (size_t)(state->end - state->next) / GRAIN);
    state->next = state->end;
    if (start_larger_cell(state, class))
        return;
    if (state->chunks_before_joining-- == 0) {
        state->chunks_before_joining = state->footprint / JOINING_SHARE / CHUNK_SIZE;
        fr_heap_join_free_cells(heap);
        if (start_larger_cell(state, class))
            return;
    }
    if (state->spans)
        start_span(state);
    else
        start_chunk(heap);
}

static inline void *new_cell(fr_heap *heap, size_t size) {
    fr_heap_state *state = &heap->state;
    size_t class = class_of(size);
    void *cell = state->free_cells[class];
    if (cell) {
        state->free_cells[class] = *(void **)cell;
        return cell;
    }
    if ((uintptr_t)state->end - (uintptr_t)state->next < class * GRAIN)
        find_room(heap, class);
    cell = state->next;
    state->next += class * GRAIN;
    __builtin_prefetch(state->next + 512, 1); /* fresh cells are not in the cache */
    return cell;
}

static void *new_block(fr_heap *heap, size_t size, bool may_be_stack) {
    charge(heap, size, may_be_stack);
    heap->busy = true;
    fr_heap_block *block = obtain(heap, sizeof *block + size);
    *block = (fr_heap_block){NULL, heap->blocks, ++heap->blocks_made, size};
    if (heap->blocks)
        heap->blocks->newer = block;
    heap->blocks = block;
    heap->busy = false;
    return block + 1;
}

static void free_block(fr_heap *heap, fr_heap_block *block) {
    heap->busy = true;
    *(block->newer ? &block->newer->older : &heap->blocks) = block->older;
    if (block->older)
        block->older->newer = block->newer;
    heap->state.footprint -= block->size;
    fr_heap_let_go(heap, block);
    heap->busy = false;
}

static inline void release(fr_heap *heap, void *old, size_t size) {
    if (size <= LARGEST_CELL)
        fr_heap_free_cell(&heap->state, old, class_of(size));
    else if (((fr_heap_block *)old - 1)->serial > heap->pinned)
        free_block(heap, (fr_heap_block *)old - 1);
}

static void *new_table(fr_heap *heap, size_t size) {
    uintptr_t age = (uintptr_t)++heap->state.tables_made << 1 | 1;
    char *cell = new_cell(heap, size + sizeof age);
    heap->table_size = size - FR_LUA_TABLE_OFFSET;
    memcpy(cell + size, &age, sizeof age);
    return cell;
}

static inline void *new_of_kind(fr_heap *heap, size_t kind, size_t size) {
    if (heap->state.standing != FR_HEAP_WITHIN && kind && must_collect_first(heap))
        return NULL;
    if (kind == LUA_TTABLE)
        return new_table(heap, size);
    return size > LARGEST_CELL ? new_block(heap, size, false) : new_cell(heap, size);
}

void *fr_heap_allocate(void *heap, void *old, size_t old_size, size_t size) {
    if (size == 0) {
        if (old)
            release(heap, old, old_size);
        return NULL;
    }
    if (!old) /* old_size then says what kind of object is being made */
        return new_of_kind(heap, old_size, size);
    if (size <= LARGEST_CELL && class_of(size) == class_of(old_size))
        return old;
    void *moved = size > LARGEST_CELL ? new_block(heap, size, true) : new_cell(heap, size);
    memcpy(moved, old, old_size < size ? old_size : size);
    release(heap, old, old_size);
    return moved;
}

double fr_heap_rank(const fr_heap *heap, const void *object, bool is_table) {
    if (is_table) {
        uintptr_t age;
        memcpy(&age, (const char *)object + heap->table_size, sizeof age);
        return (double)age;
    }
    double before = 0;
    for (const fr_heap_chunk *chunk = heap->chunks; chunk; chunk = chunk->next) {
        uintptr_t offset = (uintptr_t)object - (uintptr_t)chunk->cells;
        if (offset < CHUNK_SIZE)
            return before + (double)offset;
        before += CHUNK_SIZE;
    }
    return before + (double)(uintptr_t)object; /* a C function: their order is the linker's */
}
