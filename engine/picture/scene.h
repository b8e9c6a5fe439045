/* A meshed solid in parallel projection. Faces are whole faces. */
#ifndef FR_SCENE_H
#define FR_SCENE_H
#include "picture/canvas.h"
#include "picture/figure.h"

typedef struct {
    const fr_figure *mesh;
    fr_vec toward_eye, up; /* not parallel */
    fr_rectangle area;     /* the solid fills it */
} fr_scene;

typedef struct {
    fr_paint paint;
    bool shows_through; /* faintly, where faces that do not are in front of it */
} fr_face_style;

typedef struct {
    const fr_face_style *faces;
    fr_colour edges[FR_MIXED + 1]; /* by convexity */
    fr_colour outline, failed;     /* of curved faces; of faces that have no mesh */
    double line_width;             /* in pixels */
} fr_scene_style;

/* How much of a face is in view. */
typedef struct {
    int pixels;
    int x, y, room; /* the middle and the side of the largest square that it fills */
} fr_sighting;

void fr_draw_scene(fr_canvas *canvas, const fr_scene *scene, const fr_scene_style *style);

/* Where a point is on the canvas, whether or not it is hidden. */
fr_uv fr_scene_place(const fr_scene *scene, fr_vec point);

/* Fills one sighting for each face. */
void fr_survey_scene(const fr_scene *scene, fr_sighting *out);
#endif
