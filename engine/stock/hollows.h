/* The holes and pockets of a part that has a crowd of them. Most of its facets would be theirs. */
#ifndef FR_HOLLOWS_H
#define FR_HOLLOWS_H
#include "brep/solid.h"

/* Faces that lie behind windows in crowded planes (fr_is_crowded), and open nowhere else. */
typedef struct {
    fr_vec middle; /* of its widest window */
    double width;  /* of that window, through there */
} fr_hollow;

typedef struct {
    fr_hollow *items;
    int count;
    const int *of_face; /* for each of the file's faces, its hollow or FR_NONE. NULL with none */
} fr_hollows;

/* Given a direction to look along, it counts those bosses too that cover only their own windows. */
fr_hollows fr_hollows_of(fr_arena *arena, fr_solid *solid, const fr_vec *seen_along);
#endif
