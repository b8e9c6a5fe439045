/* Sorting lists that are mostly short. */
#ifndef FR_SORT_H
#define FR_SORT_H
#include <stdlib.h>
#include <string.h>

/* As qsort. Inlined with its comparison, insertion is several times as quick for a few items. */
static inline __attribute__((always_inline)) void
fr_sort(void *items, int count, size_t size, int (*compare)(const void *, const void *)) {
    enum { FEW = 48, LARGEST_ITEM = 32 };
    if (count > FEW || size > LARGEST_ITEM) {
        qsort(items, (size_t)count, size, compare);
        return;
    }
    for (int i = 1; i < count; i++) {
        _Alignas(16) char added[LARGEST_ITEM];
        char *at = (char *)items + (size_t)i * size;
        memcpy(added, at, size);
        for (; at != items && compare(added, at - size) < 0; at -= size)
            memcpy(at, at - size, size);
        memcpy(at, added, size);
    }
}
#endif
