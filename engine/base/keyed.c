#include "base/keyed.h"

#include <stdlib.h>

/* Up to here, insertion is several times as quick as qsort. */
enum { FEW = 48 };

static int by_key(const void *first, const void *second) {
    const fr_keyed *a = first, *b = second;
    int order = (a->key > b->key) - (a->key < b->key);
    return order ? order : a->position - b->position;
}

void fr_sort_keyed(fr_keyed *entries, int count) {
    if (count > FEW) {
        qsort(entries, (size_t)count, sizeof *entries, by_key);
        return;
    }
    for (int i = 1; i < count; i++) {
        fr_keyed entry = entries[i];
        int at = i;
        for (; at > 0 && by_key(&entry, &entries[at - 1]) < 0; at--)
            entries[at] = entries[at - 1];
        entries[at] = entry;
    }
}
