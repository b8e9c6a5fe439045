#include "script/heap/area.h"
#include "base/arena.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    AREA_SIZE = 6656 << 10,
    MAPPED_SIZE = 2 * AREA_SIZE,
    MOST_PAGES = AREA_SIZE / 4096,
    MOST_OPENED_SINGLY = 200, /* past this, the faults cost more than copying it all */
    SUPPLY = 128 << 10,       /* asked of the system at a time */
    ALIGNMENT = 16
};

struct fr_heap_area {
    char *start;
    char *originals; /* a copy of each open page, in their order */
    size_t used, supplied, page_size, page_count;
    bool is_sealed, is_guarded;
    struct sigaction earlier;
    volatile size_t open_count;
    uint16_t opened[MOST_PAGES];
    bool is_open[MOST_PAGES];
};

static fr_heap_area *volatile guarded;

void fr_heap_begin_area(fr_heap *heap) {
    fr_heap_area *area = calloc(1, sizeof *area);
    char *mapped =
        area ? mmap(NULL, MAPPED_SIZE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)
             : MAP_FAILED;
    if (mapped == MAP_FAILED) {
        free(area);
        return;
    }
    area->start = mapped;
    area->originals = area->start + AREA_SIZE;
    area->page_size = (size_t)sysconf(_SC_PAGESIZE);
    heap->area = area;
}

void *fr_area_take(fr_heap_area *area, size_t size) {
    if (!area || area->is_sealed || size > AREA_SIZE - area->used)
        return NULL;
    char *memory = area->start + area->used;
    area->used += (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    for (; area->supplied < area->used; area->supplied += SUPPLY)
        fr_expect_use(area->start + area->supplied, SUPPLY);
    return memory;
}

bool fr_area_holds(const fr_heap_area *area, const void *memory) {
    return area && (uintptr_t)memory - (uintptr_t)area->start < area->used;
}

bool fr_area_guards(const fr_heap_area *area, const void *memory) {
    return fr_area_holds(area, memory) && area->is_guarded;
}

static char *page_at(const fr_heap_area *area, size_t page) {
    return area->start + page * area->page_size;
}

static bool protect(const fr_heap_area *area, size_t page, size_t count, int access) {
    return mprotect(page_at(area, page), count * area->page_size, access) == 0;
}

static void keep_original(fr_heap_area *area, size_t page) {
    memcpy(area->originals + area->open_count * area->page_size, page_at(area, page),
           area->page_size);
    area->opened[area->open_count++] = (uint16_t)page;
    area->is_open[page] = true;
}

static bool open_all(fr_heap_area *area) {
    fr_expect_use(area->originals, area->page_count * area->page_size);
    for (size_t page = 0; page < area->page_count; page++)
        if (!area->is_open[page])
            keep_original(area, page);
    return protect(area, 0, area->page_count, PROT_READ | PROT_WRITE);
}

static bool open_one(fr_heap_area *area, size_t page) {
    if (!area->is_open[page])
        keep_original(area, page);
    return area->open_count <= MOST_OPENED_SINGLY && protect(area, page, 1, PROT_READ | PROT_WRITE);
}

/* Any other fault is a crash, and goes to the handler that was there before. */
static void take_fault(int number, siginfo_t *fault, void *context) {
    (void)context;
    fr_heap_area *area = guarded;
    size_t page = ((uintptr_t)fault->si_addr - (uintptr_t)area->start) / area->page_size;
    if (fault->si_code == SEGV_ACCERR && page < area->page_count &&
        (open_one(area, page) || open_all(area)))
        return;
    sigaction(number, &area->earlier, NULL);
    raise(number);
}

/* Valgrind does not resume a long memmove rightly after a fault. */
static bool is_under_valgrind(void) {
    const char *preloaded = getenv("LD_PRELOAD");
    return preloaded && strstr(preloaded, "vgpreload");
}

void fr_area_seal(fr_heap_area *area, bool guards) {
    if (!area || area->is_sealed)
        return;
    area->is_sealed = true;
    area->page_count = (area->used + area->page_size - 1) / area->page_size;
    if (!guards || guarded || is_under_valgrind())
        return;
    guarded = area;
    struct sigaction action = {.sa_sigaction = take_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK};
    sigfillset(&action.sa_mask); /* the watchdog would leave the job from inside the handler */
    sigaction(SIGSEGV, &action, &area->earlier);
    area->is_guarded = protect(area, 0, area->page_count, PROT_READ);
}

size_t fr_area_open_count(const fr_heap_area *area) { return area ? area->open_count : 0; }

void *fr_area_open_page(const fr_heap_area *area, size_t number, size_t *size) {
    *size = area->page_size;
    return page_at(area, area->opened[number]);
}

void fr_area_open_all(fr_heap_area *area) {
    if (area && area->is_guarded && area->open_count < area->page_count)
        open_all(area);
}

/* Pages stay open, as the next job is likely to write to the same ones; but not all of them. A page
 * that counts as open and is protected is opened again by the next write to it. */
void fr_area_undo(fr_heap_area *area, size_t first) {
    for (size_t i = first; i < fr_area_open_count(area); i++)
        memcpy(page_at(area, area->opened[i]), area->originals + i * area->page_size,
               area->page_size);
    if (fr_area_open_count(area) <= MOST_OPENED_SINGLY || first > MOST_OPENED_SINGLY ||
        !protect(area, 0, area->page_count, PROT_READ))
        return;
    while (area->open_count > first)
        area->is_open[area->opened[--area->open_count]] = false;
}

void fr_area_free(fr_heap_area *area) {
    if (!area)
        return;
    if (area == guarded) {
        sigaction(SIGSEGV, &area->earlier, NULL);
        guarded = NULL;
    }
    munmap(area->start, MAPPED_SIZE);
    free(area);
}
