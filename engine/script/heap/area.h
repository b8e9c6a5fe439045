/* The area holds what a Lua state loads before its first job. A job writes to very little of that,
 * so the area can be write-protected, and each page copied only when it is first written to. Such a
 * page is then open. One heap of a process can have its area guarded so. */
#ifndef FR_HEAP_AREA_H
#define FR_HEAP_AREA_H
#include "script/heap.h"

/* NULL if the area is sealed or full, or there is none. What it gives is never given back. */
void *fr_area_take(fr_heap_area *area, size_t size);
bool fr_area_holds(const fr_heap_area *area, const void *memory);
bool fr_area_guards(const fr_heap_area *area, const void *memory);

/* Where the system refuses to protect it, the area is left unguarded. */
void fr_area_seal(fr_heap_area *area, bool guards);

/* The open pages, in the order in which they were opened. */
size_t fr_area_open_count(const fr_heap_area *area);
void *fr_area_open_page(const fr_heap_area *area, size_t number, size_t *size);

/* For a job that will write to most of it, or give pages of it to the system. */
void fr_area_open_all(fr_heap_area *area);

/* Puts the open pages from this number on back as they were when the area was sealed. */
void fr_area_undo(fr_heap_area *area, size_t first);

void fr_area_free(fr_heap_area *area);
#endif
