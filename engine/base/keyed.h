/* Putting things in order by a number. */
#ifndef FR_KEYED_H
#define FR_KEYED_H

typedef struct {
    double key;
    int position;
} fr_keyed;

/* By rising key, and then by position. */
void fr_sort_keyed(fr_keyed *entries, int count);
#endif
