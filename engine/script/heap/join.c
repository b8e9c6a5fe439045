#include "base/arena.h"
#include "script/heap/chunk.h"

#include <stdlib.h>

enum { WORD_BITS = 64, CHUNK_WORDS = CHUNK_GRAINS / WORD_BITS };
enum { LEAST_SPAN = 8 << 10 }; /* it holds a whole page, wherever it starts */

typedef struct {
    fr_heap_chunk *chunk;
    size_t age;
} chunk_entry;

typedef struct {
    uint64_t words[CHUNK_WORDS]; /* a bit for each free grain */
} free_map;

static int by_address(const void *a, const void *b) {
    uintptr_t x = (uintptr_t)((const chunk_entry *)a)->chunk,
              y = (uintptr_t)((const chunk_entry *)b)->chunk;
    return (x > y) - (x < y);
}

static const chunk_entry *entry_holding(const chunk_entry *entries, size_t count,
                                        const void *cell) {
    while (count > 1) {
        size_t half = count / 2;
        entries += (uintptr_t)entries[half].chunk <= (uintptr_t)cell ? half : 0;
        count -= half;
    }
    return entries;
}

static void mark_free(free_map *map, size_t grain, size_t grains) {
    uint64_t bits = UINT64_MAX >> (WORD_BITS - grains);
    size_t shift = grain % WORD_BITS;
    map->words[grain / WORD_BITS] |= bits << shift;
    if (shift + grains > WORD_BITS)
        map->words[grain / WORD_BITS + 1] |= bits >> (WORD_BITS - shift);
}

/* The first grain from this one on that is free, or that is not; CHUNK_GRAINS if there is none. */
static size_t next_grain(const free_map *map, size_t grain, bool is_free) {
    while (grain < CHUNK_GRAINS) {
        uint64_t word = map->words[grain / WORD_BITS];
        word = (is_free ? word : ~word) >> grain % WORD_BITS;
        if (word)
            return grain + (size_t)__builtin_ctzll(word);
        grain += WORD_BITS - grain % WORD_BITS;
    }
    return CHUNK_GRAINS;
}

static void give_back(fr_heap_state *state, void *start, size_t size) {
    fr_heap_span *span = start;
    *span = (fr_heap_span){state->spans, size};
    state->spans = span;
    fr_discard(span + 1, size - sizeof *span);
}

static void free_runs(fr_heap_state *state, fr_heap_chunk *chunk, const free_map *map,
                      bool shrinks) {
    for (size_t at = next_grain(map, 0, true); at < CHUNK_GRAINS; at = next_grain(map, at, true))
        for (size_t end = next_grain(map, at, false); at < end;) {
            if (shrinks && (end - at) * GRAIN >= LEAST_SPAN) {
                give_back(state, chunk->cells + at * GRAIN, (end - at) * GRAIN);
                at = end;
                break;
            }
            size_t class = end - at < FR_HEAP_CLASSES ? end - at : FR_HEAP_CLASSES;
            fr_heap_free_cell(state, chunk->cells + at * GRAIN, class);
            at += class;
        }
}

/* The lists are made again by the chunks' age, as their addresses differ from run to run. */
static void join(fr_heap *heap, chunk_entry *entries, free_map *maps, size_t count, bool shrinks) {
    fr_heap_chunk *chunk = heap->chunks;
    for (size_t age = 0; age < count; age++, chunk = chunk->next)
        entries[age] = (chunk_entry){chunk, age};
    qsort(entries, count, sizeof *entries, by_address);
    for (size_t class = 1; class <= FR_HEAP_CLASSES; class ++)
        for (void **list = &heap->state.free_cells[class]; *list; *list = *(void **)*list) {
            const chunk_entry *entry = entry_holding(entries, count, *list);
            mark_free(&maps[entry->age], (size_t)((char *)*list - entry->chunk->cells) / GRAIN,
                      class);
        }
    chunk = heap->chunks;
    for (size_t age = 0; age < count; age++, chunk = chunk->next)
        free_runs(&heap->state, chunk, &maps[age], shrinks);
}

static void join_all(fr_heap *heap, bool shrinks) {
    _Static_assert((int)FR_HEAP_CLASSES <= (int)WORD_BITS, "a cell spans two words at most");
    size_t count = 1;
    for (const fr_heap_chunk *chunk = heap->chunks; chunk != heap->state.current;
         chunk = chunk->next)
        count++;
    heap->busy = true;
    chunk_entry *entries = malloc(count * sizeof *entries);
    free_map *maps = calloc(count, sizeof *maps);
    if (entries && maps)
        join(heap, entries, maps, count, shrinks);
    free(entries);
    free(maps);
    heap->busy = false;
}

void fr_heap_join_free_cells(fr_heap *heap) { join_all(heap, false); }

void fr_heap_shrink(fr_heap *heap) {
    fr_heap_expect_collection(heap);
    join_all(heap, true);
}
