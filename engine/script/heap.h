/* The memory of one Lua state, which can be saved and put back byte for byte.
 * That is how nothing passes from one part to the next, and how a job can be left from any depth.
 */
#ifndef FR_HEAP_H
#define FR_HEAP_H
#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

enum { FR_HEAP_CLASSES = 64 };

typedef struct fr_heap_chunk fr_heap_chunk;
typedef struct fr_heap_area fr_heap_area;
typedef struct fr_heap_block fr_heap_block;
typedef struct fr_snapshot fr_snapshot;

/* What a snapshot puts back besides the contents. */
typedef struct {
    void *free_cells[FR_HEAP_CLASSES + 1]; /* by size */
    char *next, *end;                      /* where new cells are cut from */
    struct fr_heap_span *spans;            /* long free stretches that the system has had back */
    fr_heap_chunk *current;                /* chunks after this one are spare */
    size_t footprint, chunks_before_joining;
    size_t next_check; /* past the limit, the footprint at which garbage is collected again */
    enum { FR_HEAP_WITHIN, FR_HEAP_TO_COLLECT, FR_HEAP_COLLECTED } standing;
    bool is_collecting;     /* garbage may have been collected */
    bool shares_directions; /* the job has a large solid; kept here so that it is put back */
    uint32_t tables_made;
} fr_heap_state;

/* Zeroed is empty and unlimited. */
typedef struct {
    fr_heap_state state;
    fr_heap_chunk *chunks; /* oldest first */
    fr_heap_block *blocks; /* large allocations, newest first */
    fr_heap_area *area;    /* see heap/area.h */
    size_t calm_limit;     /* the footprint up to which the collector rests */
    size_t blocks_made;
    size_t pinned;              /* blocks up to this serial belong to a snapshot */
    size_t limit;               /* on what is in use; going past it abandons the job */
    bool exhausted;             /* that has happened */
    size_t table_size;          /* from a table's address to the end of its allocation */
    volatile sig_atomic_t busy; /* the lists are being changed */
} fr_heap;

/* A lua_Alloc. It returns NULL only where Lua then collects its garbage and asks again, so Lua code
 * cannot catch a want of memory. */
void *fr_heap_allocate(void *heap, void *old, size_t old_size, size_t size);

/* What is made from now on goes into the heap's area, until it is sealed. */
void fr_heap_begin_area(fr_heap *heap);

/* Ends the area. If it is guarded, a snapshot copies only those pages of it that are written to,
 * which is worth its cost where there will be many jobs. There must be no snapshot. */
void fr_heap_seal(fr_heap *heap, bool guards);

/* The collector writes to every object, and leaves free cells behind. */
void fr_heap_expect_collection(fr_heap *heap);

/* Gives the system the whole pages that are free. Their addresses are used again later. */
void fr_heap_shrink(fr_heap *heap);

/* Snapshots nest: discard the newer before restoring the older. Abandons when memory is short. */
fr_snapshot *fr_heap_save(fr_heap *heap);
void fr_heap_restore(fr_heap *heap, const fr_snapshot *snapshot);
void fr_heap_discard(fr_heap *heap, fr_snapshot *snapshot);

/* A number that orders objects the same way on every run, as their addresses do not. Tables are
 * ordered by age. */
double fr_heap_rank(const fr_heap *heap, const void *object, bool is_table);

/* Each table has a word after it. That holds its age, made odd, until a binding attaches something
 * of its own, which is then far quicker to find than a key would be. */
static inline void fr_heap_attach(const fr_heap *heap, const void *table, const void *attachment) {
    memcpy((char *)table + heap->table_size, (const void *)&attachment, sizeof attachment);
}

/* NULL if nothing has been attached. */
static inline const void *fr_heap_attachment(const fr_heap *heap, const void *table) {
    const void *word;
    memcpy((void *)&word, (const char *)table + heap->table_size, sizeof word);
    return (uintptr_t)word & 1 ? NULL : word;
}

void fr_heap_free(fr_heap *heap);
#endif
