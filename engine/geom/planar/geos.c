#include "geom/planar/geos.h"
#include "base/guard.h"
#include "base/library.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static fr_geos_functions functions;
static const char *missing;

static void find(void *library, const char *name, void *slot) {
    if (!fr_find_function(library, name, slot))
        missing = name;
}

static void load(void) {
    void *library = dlopen(FR_GEOS_LIBRARY, RTLD_LAZY);
    if (!library)
        library = dlopen("libgeos_c.so.1", RTLD_LAZY);
    if (!library) {
        missing = "libgeos_c.so.1";
        return;
    }
#define FIND(name) find(library, "GEOS" #name "_r", (void *)&functions.name);
    FR_GEOS_FUNCTIONS(FIND)
#undef FIND
}

static void note_complaint(const char *message, void *context) {
    fr_geos *geos = context;
    snprintf(geos->complaint, sizeof geos->complaint, "%s", message);
}

static void close_context(void *resource) {
    fr_geos *geos = resource;
    fr_geos_rewind(geos, 0);
    free((void *)geos->kept);
    functions._finish(geos->context);
}

fr_geos *fr_geos_open(fr_arena *arena) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    if (missing)
        fr_abandon(FR_BAD_CALL,
                   "tool paths need GEOS 3.11 or later, and %s was not found; install "
                   "it with scripts/install-packages",
                   missing);
    fr_geos *geos = fr_alloc_resource(arena, sizeof *geos, close_context);
    geos->call = &functions;
    geos->context = functions._init();
    FR_GEOS(geos, Context_setErrorMessageHandler, note_complaint, geos);
    return geos;
}

GEOSGeometry *fr_geos_keep(fr_geos *geos, GEOSGeometry *made) {
    if (!made)
        fr_abandon(FR_BAD_INPUT, "an outline of the part could not be worked out (%s)",
                   geos->complaint);
    if (geos->kept_count == geos->kept_capacity) {
        /* Not in the arena, which frees what is newer than the context before it closes that. */
        int capacity = 2 * geos->kept_capacity + 64;
        void *grown = realloc((void *)geos->kept, (size_t)capacity * sizeof(GEOSGeometry *));
        if (!grown) {
            FR_GEOS(geos, Geom_destroy, made);
            fr_abandon(FR_BAD_INPUT, "there is not enough memory for its outlines");
        }
        geos->kept = (GEOSGeometry **)grown;
        geos->kept_capacity = capacity;
    }
    return geos->kept[geos->kept_count++] = made;
}

void fr_geos_rewind(fr_geos *geos, int kept_count) {
    while (geos->kept_count > kept_count)
        FR_GEOS(geos, Geom_destroy, geos->kept[--geos->kept_count]);
}
