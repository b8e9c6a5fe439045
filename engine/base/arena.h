/* Memory that is freed all at once. A zeroed fr_arena is an empty one.
 * Allocation never returns NULL: when memory runs out it abandons the job (base/guard.h). */
#ifndef FR_ARENA_H
#define FR_ARENA_H
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct fr_block fr_block;

typedef struct {
    char *next, *end; /* the free part of the current chunk */
    fr_block *blocks; /* newest first */
    fr_block *spare;  /* chunks kept for reuse */
    size_t serial;
} fr_arena;

typedef struct {
    char *next, *end;
    size_t serial;
} fr_mark;

/* Large allocations can grow in place. Under AddressSanitizer all are large, so it sees overruns.
 */
#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define FR_SANITIZED
#endif
#endif
#if defined(__SANITIZE_ADDRESS__) || defined(FR_SANITIZED)
enum { FR_LARGE_ALLOCATION = 1 };
#else
enum { FR_LARGE_ALLOCATION = 24 << 10 };
#endif
enum { FR_ALIGNMENT = 16 };

/* For fr_alloc_raw, when the current chunk will not do. */
void *fr_alloc_afresh(fr_arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));

/* Room for count items, not zeroed. */
__attribute__((returns_nonnull)) static inline void *fr_alloc_raw(fr_arena *arena, size_t count,
                                                                  size_t size) {
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes == 0 || bytes >= FR_LARGE_ALLOCATION ||
        bytes > (uintptr_t)arena->end - (uintptr_t)arena->next)
        return fr_alloc_afresh(arena, count, size);
    char *items = arena->next;
    arena->next += (bytes + FR_ALIGNMENT - 1) & ~(size_t)(FR_ALIGNMENT - 1);
    return items;
}

/* The same, zeroed. */
void *fr_alloc(fr_arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));
/* Moves an allocation of old_count items to one of count items. New items are not zeroed. */
void *fr_resize(fr_arena *arena, void *items, size_t old_count, size_t count, size_t size)
    __attribute__((returns_nonnull));
/* A copy with a zero byte after it. */
char *fr_copy_text(fr_arena *arena, const char *text, size_t length);

static inline fr_mark fr_arena_mark(const fr_arena *arena) {
    return (fr_mark){arena->next, arena->end, arena->serial};
}

/* For fr_arena_rewind. */
void fr_free_blocks_after(fr_arena *arena, size_t serial);

/* Frees all that came after the mark. Older arrays must not have grown in between. */
static inline void fr_arena_rewind(fr_arena *arena, fr_mark mark) {
    if (arena->serial != mark.serial)
        fr_free_blocks_after(arena, mark.serial);
    arena->next = mark.next;
    arena->end = mark.end;
}

/* Empties the arena but keeps a few chunks for the next job. */
void fr_arena_clear(fr_arena *arena);
void fr_arena_free(fr_arena *arena);
/* Frees the chunks that rewinding has left spare, and has the system take back all free memory
 * unless that is being hoarded. */
void fr_arena_trim(fr_arena *arena);
/* Whether freed memory is kept, so that the next small part need not fault it in again. A large
 * part would hold much that it cannot use. */
void fr_hoard_freed_memory(bool hoards);

/* Zeroed room for something that holds more than memory. The arena calls `release` with it before
 * freeing it. */
void *fr_alloc_resource(fr_arena *arena, size_t size, void (*release)(void *resource))
    __attribute__((returns_nonnull));
/* An arena that may be freed early, and is otherwise freed with its owner. */
fr_arena *fr_inner_arena(fr_arena *owner);

/* Has the system supply fresh memory in one call, which is far quicker than a fault for each page.
 */
void fr_expect_use(void *memory, size_t size);
/* The same for what malloc has just given. */
void fr_expect_allocation(void *memory, size_t size);
/* An arena cannot free one allocation, but this gives its whole pages back to the system. */
void fr_discard(const void *memory, size_t size);

/* In the usual model, the linker's rewriting of an access upsets UBSan's test for NULL. */
extern _Thread_local fr_arena fr_scratch_arena __attribute__((tls_model("local-exec")));
/* This thread's arena for temporaries: mark, use, rewind. Free it before the thread ends. */
static inline fr_arena *fr_scratch(void) { return &fr_scratch_arena; }

#define FR_NEW(arena, type, count) ((type *)fr_alloc((arena), (size_t)(count), sizeof(type)))

/* A growing array; zeroed is empty. */
#define FR_ARRAY(type)                                                                             \
    struct {                                                                                       \
        type *items; /* NOLINT(bugprone-macro-parentheses): a type cannot be bracketed */          \
        int count, capacity;                                                                       \
    }

/* Doubles *capacity and returns the moved items. For FR_PUSH. */
void *fr_grow(fr_arena *arena, void *items, int *capacity, size_t size)
    __attribute__((returns_nonnull));

/* Appends a value. The array expression is evaluated more than once. */
#define FR_PUSH(arena, array, ...)                                                                 \
    do {                                                                                           \
        if ((array).count == (array).capacity)                                                     \
            (array).items =                                                                        \
                fr_grow((arena), (void *)(array).items, &(array).capacity, sizeof *(array).items); \
        (array).items[(array).count] = (__VA_ARGS__);                                              \
        (array).count++;                                                                           \
    } while (0)

#define FR_COUNT(fixed_array) ((int)(sizeof(fixed_array) / sizeof *(fixed_array)))
#endif
