#include "base/arena.h"
#include "script/heap/area.h"
#include "script/heap/chunk.h"

#include <stdlib.h>
#include <string.h>

enum { KEPT_CHUNKS = 8 };

typedef struct {
    void *at;
    size_t size;
} saved_range;

struct fr_snapshot {
    fr_heap_state state;
    size_t pinned, outer_pinned;
    size_t open_pages, count;
    saved_range ranges[]; /* followed by their bytes */
};

static void free_chunks(fr_heap *heap, fr_heap_chunk **link) {
    while (*link) {
        fr_heap_chunk *chunk = *link;
        *link = chunk->next;
        fr_heap_let_go(heap, chunk);
    }
}

void fr_heap_seal(fr_heap *heap, bool guards) {
    fr_heap_state *state = &heap->state;
    if (guards) { /* so that what a job makes lies outside the area */
        free_chunks(heap, &state->current->next);
        memset((void *)state->free_cells, 0, sizeof state->free_cells);
        if (fr_area_holds(heap->area, state->current))
            state->next = state->end;
    }
    fr_area_seal(heap->area, guards);
}

/* The ranges in use: counted, and listed too unless items is NULL. */
typedef struct {
    saved_range *items;
    size_t count, bytes;
} range_list;

static void add_range(range_list *list, void *at, size_t size) {
    if (list->items)
        list->items[list->count] = (saved_range){at, size};
    list->count++;
    list->bytes += size;
}

static range_list list_ranges(const fr_heap *heap, saved_range *items) {
    range_list list = {items, 0, 0};
    const fr_heap_chunk *last = heap->state.current;
    for (fr_heap_chunk *chunk = heap->chunks; chunk != last->next; chunk = chunk->next)
        if (!fr_area_guards(heap->area, chunk))
            add_range(&list, chunk->cells,
                      chunk == last ? fr_heap_used_of_current(heap) : CHUNK_SIZE);
    for (fr_heap_block *block = heap->blocks; block; block = block->older)
        if (!fr_area_guards(heap->area, block))
            add_range(&list, block + 1, block->size);
    for (size_t i = 0, size; i < fr_area_open_count(heap->area); i++) {
        void *page = fr_area_open_page(heap->area, i, &size);
        add_range(&list, page, size);
    }
    return list;
}

fr_snapshot *fr_heap_save(fr_heap *heap) {
    range_list all = list_ranges(heap, NULL);
    fr_snapshot *snapshot = malloc(sizeof *snapshot + all.count * sizeof(saved_range) + all.bytes);
    if (!snapshot)
        fr_heap_exhaust(heap);
    fr_expect_allocation(snapshot, all.bytes);
    snapshot->state = heap->state;
    snapshot->outer_pinned = heap->pinned;
    snapshot->pinned = heap->pinned = heap->blocks_made;
    snapshot->open_pages = fr_area_open_count(heap->area);
    snapshot->count = list_ranges(heap, snapshot->ranges).count;
    char *copy = (char *)(snapshot->ranges + all.count);
    for (size_t i = 0; i < snapshot->count; copy += snapshot->ranges[i++].size)
        memcpy(copy, snapshot->ranges[i].at, snapshot->ranges[i].size);
    return snapshot;
}

static void free_blocks_after(fr_heap *heap, size_t serial) {
    while (heap->blocks && heap->blocks->serial > serial) {
        fr_heap_block *block = heap->blocks;
        heap->blocks = block->older;
        fr_heap_let_go(heap, block);
    }
    if (heap->blocks)
        heap->blocks->newer = NULL;
}

void fr_heap_restore(fr_heap *heap, const fr_snapshot *snapshot) {
    heap->busy = true;
    free_blocks_after(heap, snapshot->pinned);
    heap->state = snapshot->state;
    fr_heap_chunk **spare = &heap->state.current->next, *first_spare = *spare;
    const char *copy = (const char *)(snapshot->ranges + snapshot->count);
    for (size_t i = 0; i < snapshot->count; copy += snapshot->ranges[i++].size)
        memcpy(snapshot->ranges[i].at, copy, snapshot->ranges[i].size);
    fr_area_undo(heap->area, snapshot->open_pages);
    *spare = first_spare; /* the link may lie on a page that has been put back */
    for (int kept = 0; kept < KEPT_CHUNKS && *spare; kept++)
        spare = &(*spare)->next;
    free_chunks(heap, spare);
    heap->busy = false;
}

void fr_heap_discard(fr_heap *heap, fr_snapshot *snapshot) {
    if (snapshot)
        heap->pinned = snapshot->outer_pinned;
    free(snapshot);
}

/* The links are only read, as they may lie on guarded pages. */
void fr_heap_free(fr_heap *heap) {
    for (fr_heap_block *block = heap->blocks, *older; block; block = older) {
        older = block->older;
        fr_heap_let_go(heap, block);
    }
    free_chunks(heap, &heap->chunks);
    fr_area_free(heap->area);
    *heap = (fr_heap){0};
}
