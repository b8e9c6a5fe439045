/* A mesh as the report's page loads it; engine/app/report/viewer/model.js is the reader. */
#ifndef FR_PICTURE_PACK_H
#define FR_PICTURE_PACK_H
#include "base/text.h"
#include "picture/figure.h"

/* The zlib form of little-endian 32-bit words:
 *   the numbers of whole faces, edges, corners, triangles and edge points;
 *   for each whole face, its numbers of corners and triangles;
 *   for each edge, its number of points, its convexity (5 beside a face with no mesh) and its two
 *     whole faces;
 *   x, y and z of each corner, then of each edge point, as floats measured from its centre;
 *   each corner's normal, as three signed bytes and a zero;
 *   each triangle's corners, each as its difference from the one before. */
fr_text fr_pack_mesh(fr_arena *arena, const fr_figure *mesh);

fr_text fr_base64(fr_arena *arena, fr_text bytes);
#endif
