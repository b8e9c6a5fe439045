/* Libraries that are loaded on first use. */
#ifndef FR_LIBRARY_H
#define FR_LIBRARY_H
#include <dlfcn.h>
#include <stdbool.h>
#include <string.h>

/* The slot is the address of a pointer to a function. False if the library lacks the name. */
static inline bool fr_find_function(void *library, const char *name, void *slot) {
    void *found = dlsym(library, name);
    memcpy(slot, (const void *)&found, sizeof found);
    return found != NULL;
}
#endif
