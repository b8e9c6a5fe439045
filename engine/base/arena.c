#include "base/arena.h"
#include "base/guard.h"

#include <limits.h>
#include <malloc.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* A chunk that small allocations share, or the home of one large allocation or resource. */
struct fr_block {
    _Alignas(FR_ALIGNMENT) fr_block *newer;
    fr_block *older;
    size_t serial;
    bool is_chunk;
    void (*release)(void *resource);
};

enum { CHUNK_SIZE = 120 << 10, KEPT_CHUNKS = 32 };

_Thread_local fr_arena fr_scratch_arena;
static bool is_hoarding;
static char *supplied; /* the end of malloc's memory, when that was last looked at */

/* What malloc has added to a hoard will soon be used, so it is all asked for at once. */
static bool supply_hoard(void) {
    if (!is_hoarding || !supplied)
        return false;
    char *end = sbrk(0);
    if (end > supplied)
        fr_expect_use(supplied, (size_t)(end - supplied));
    supplied = end;
    return true;
}

static _Noreturn void out_of_memory(void) {
    fr_abandon(FR_BAD_INPUT, "there is not enough memory");
}

static size_t byte_count(size_t count, size_t size) {
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2)
        out_of_memory();
    return bytes ? bytes : 1;
}

static char *link_block(fr_arena *arena, fr_block *block, bool is_chunk) {
    if (!block)
        out_of_memory();
    supply_hoard();
    *block = (fr_block){NULL, arena->blocks, ++arena->serial, is_chunk, NULL};
    if (arena->blocks)
        arena->blocks->newer = block;
    arena->blocks = block;
    return (char *)(block + 1);
}

static void start_chunk(fr_arena *arena) {
    fr_block *chunk = arena->spare;
    if (chunk) {
        arena->spare = chunk->older;
    } else {
        chunk = malloc(sizeof *chunk + CHUNK_SIZE);
        if (chunk && arena->serial > KEPT_CHUNKS) /* a large job, which will fill it */
            fr_expect_allocation(chunk, CHUNK_SIZE);
    }
    arena->next = link_block(arena, chunk, true);
    arena->end = arena->next + CHUNK_SIZE;
}

void *fr_alloc_afresh(fr_arena *arena, size_t count, size_t size) {
    size_t bytes = byte_count(count, size);
    if (bytes >= FR_LARGE_ALLOCATION)
        return link_block(arena, malloc(sizeof(fr_block) + bytes), false);
    bytes = (bytes + FR_ALIGNMENT - 1) & ~(size_t)(FR_ALIGNMENT - 1);
    if (!arena->next || (size_t)(arena->end - arena->next) < bytes)
        start_chunk(arena);
    char *items = arena->next;
    arena->next += bytes;
    return items;
}

void *fr_alloc(fr_arena *arena, size_t count, size_t size) {
    size_t bytes = byte_count(count, size);
    if (bytes >= FR_LARGE_ALLOCATION)
        return link_block(arena, calloc(1, sizeof(fr_block) + bytes), false);
    return memset(fr_alloc_raw(arena, 1, bytes), 0, bytes);
}

void *fr_resize(fr_arena *arena, void *items, size_t old_count, size_t count, size_t size) {
    size_t old_bytes = old_count * size, bytes = byte_count(count, size);
    if (!items || old_bytes < FR_LARGE_ALLOCATION || bytes < FR_LARGE_ALLOCATION) {
        void *moved = fr_alloc_raw(arena, 1, bytes);
        return items ? memcpy(moved, items, old_bytes < bytes ? old_bytes : bytes) : moved;
    }
    fr_block *block = realloc((fr_block *)items - 1, sizeof *block + bytes);
    if (!block)
        out_of_memory();
    *(block->newer ? &block->newer->older : &arena->blocks) = block;
    if (block->older)
        block->older->newer = block;
    return block + 1;
}

void *fr_grow(fr_arena *arena, void *items, int *capacity, size_t size) {
    if (*capacity > INT_MAX / 2)
        out_of_memory();
    int larger = *capacity ? 2 * *capacity : 8;
    items = fr_resize(arena, items, (size_t)*capacity, (size_t)larger, size);
    *capacity = larger;
    return items;
}

char *fr_copy_text(fr_arena *arena, const char *text, size_t length) {
    char *copy = fr_alloc_raw(arena, length + 1, 1);
    if (length)
        memcpy(copy, text, length);
    copy[length] = 0;
    return copy;
}

/* Serial numbers are used again, so that the next rewind to the same mark finds nothing to do. */
void fr_free_blocks_after(fr_arena *arena, size_t serial) {
    while (arena->blocks && arena->blocks->serial > serial) {
        fr_block *block = arena->blocks;
        arena->blocks = block->older;
        if (block->release)
            block->release(block + 1);
        if (block->is_chunk) {
            block->older = arena->spare;
            arena->spare = block;
        } else {
            free(block);
        }
    }
    if (arena->blocks)
        arena->blocks->newer = NULL;
    arena->serial = serial;
}

static void free_spare_chunks(fr_arena *arena, int kept) {
    fr_block **link = &arena->spare;
    for (int i = 0; i < kept && *link; i++)
        link = &(*link)->older;
    while (*link) {
        fr_block *chunk = *link;
        *link = chunk->older;
        free(chunk);
    }
}

void fr_arena_clear(fr_arena *arena) {
    fr_arena_rewind(arena, (fr_mark){0});
    free_spare_chunks(arena, KEPT_CHUNKS);
}

void fr_arena_free(fr_arena *arena) {
    fr_arena_rewind(arena, (fr_mark){0});
    free_spare_chunks(arena, 0);
}

void fr_arena_trim(fr_arena *arena) {
    free_spare_chunks(arena, 0);
#ifdef __GLIBC__
    if (!is_hoarding)
        malloc_trim(0);
#endif
}

/* It is only advice, so failing does no harm. */
static void advise_whole_pages(const void *memory, size_t size, int advice) {
    size_t page = (size_t)sysconf(_SC_PAGESIZE), skipped = -(uintptr_t)memory % page;
    if (size >= skipped + page)
        madvise((char *)memory + skipped, (size - skipped) / page * page, advice);
}

/* Huge pages would spare more faults, but cost a fifth more time where a virtual machine has given
 * its free ones back to its host. */
void fr_hoard_freed_memory(bool hoards) {
    is_hoarding = hoards;
#ifdef M_TRIM_THRESHOLD
    supplied = sbrk(0);
    mallopt(M_TRIM_THRESHOLD, hoards ? 28 << 20 : 1 << 20);
    mallopt(M_MMAP_THRESHOLD, hoards ? 4 << 20 : 128 << 10);
    mallopt(M_TOP_PAD, hoards ? 512 << 10 : 128 << 10);
#endif
}

void fr_expect_allocation(void *memory, size_t size) {
    if (!supply_hoard())
        fr_expect_use(memory, size);
}

void *fr_alloc_resource(fr_arena *arena, size_t size, void (*release)(void *resource)) {
    void *resource = link_block(arena, calloc(1, sizeof(fr_block) + size), false);
    arena->blocks->release = release;
    return resource;
}

static void free_inner_arena(void *arena) { fr_arena_free(arena); }

fr_arena *fr_inner_arena(fr_arena *owner) {
    return fr_alloc_resource(owner, sizeof(fr_arena), free_inner_arena);
}

void fr_expect_use(void *memory, size_t size) {
#ifdef MADV_POPULATE_WRITE
    advise_whole_pages(memory, size, MADV_POPULATE_WRITE);
#else
    (void)memory, (void)size;
#endif
}

void fr_discard(const void *memory, size_t size) {
    advise_whole_pages(memory, size, MADV_DONTNEED);
}
