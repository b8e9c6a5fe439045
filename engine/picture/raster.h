/* Triangles and lines into a band of samples, nearest first. Points are in samples, with x to the
 * right, y down and z toward the eye. */
#ifndef FR_RASTER_H
#define FR_RASTER_H
#include "brep/solid.h"

typedef struct {
    float depth;
    float reach; /* a line down to this depth still shows: it may lie on the face */
    float shade;
    fr_index face;
} fr_fragment;

typedef struct {
    int width, top, height;
    double line_width; /* the widest that will be drawn */
    fr_fragment *fragments;
    unsigned char *inks; /* for each sample, the line that covers it, or zero */
} fr_band;

typedef struct {
    float x, y, z, shade;
} fr_lit_point;

fr_band fr_band_make(fr_arena *arena, int width, int height, double line_width);
/* Empties it and moves it to start at a row. */
void fr_band_clear(fr_band *band, int top);
void fr_band_triangle(fr_band *band, const fr_lit_point *a, const fr_lit_point *b,
                      const fr_lit_point *c, fr_index face);
/* A higher ink covers a lower one. */
void fr_band_line(fr_band *band, fr_vec from, fr_vec to, double width, unsigned char ink);
#endif
