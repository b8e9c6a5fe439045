#include "base/keyed.h"
#include "base/sort.h"

static int by_key(const void *first, const void *second) {
    const fr_keyed *a = first, *b = second;
    int order = (a->key > b->key) - (a->key < b->key);
    return order ? order : a->position - b->position;
}

void fr_sort_keyed(fr_keyed *entries, int count) {
    fr_sort(entries, count, sizeof *entries, by_key);
}
