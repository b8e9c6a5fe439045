/* Questions about the space in and round a solid. Directions are unit vectors.
 * Faces are the file's own. */
#ifndef FR_SPACE_H
#define FR_SPACE_H
#include "brep/solid.h"

typedef struct {
    fr_index face;
    double distance;
    fr_vec point, normal; /* the normal points out of the material */
} fr_hit;

typedef enum { FR_OUTSIDE, FR_ON_BOUNDARY, FR_INSIDE } fr_place;

/* The first face that a ray meets within a range of distances. */
bool fr_solid_ray(fr_solid *solid, fr_vec from, fr_vec direction, fr_range reach, fr_hit *out);

/* Whether it meets any face at all, which is quicker to tell. *likely is tried first, unless it is
 * FR_NONE, and becomes the face that was met. */
bool fr_ray_is_stopped(fr_solid *solid, fr_vec from, fr_vec direction, fr_range reach,
                       fr_index *likely);

fr_place fr_solid_locate(fr_solid *solid, fr_vec p);

/* The point of the trimmed face nearest to p. */
fr_vec fr_face_nearest(fr_solid *solid, fr_index face, fr_vec p);

/* The least distance between two trimmed faces. */
double fr_faces_distance(fr_solid *solid, fr_index a, fr_index b);
/* Whether that is no more than a reach, which is far quicker to tell. */
bool fr_faces_are_within(fr_solid *solid, fr_index a, fr_index b, double reach);

/* Whether a cylinder that starts at base and runs along direction for length, which may be
 * infinite, is free of material. Touching is allowed, so one that just fills a bore is clear. */
bool fr_cylinder_is_clear(fr_solid *solid, fr_vec base, fr_vec direction, double radius,
                          double length);

/* Whether all of a face can be seen from far along a direction. A face that lies along the
 * direction is seen if nothing overhangs it. */
bool fr_face_is_visible(fr_solid *solid, fr_index face, fr_vec direction);

/* Calls visit, in no set order, for every face that enters the box and for some that come close. */
void fr_faces_in_box(fr_solid *solid, fr_box box, void (*visit)(void *context, fr_index face),
                     void *context);

/* Whether some part of the face has an outward normal that points clearly against a direction. */
bool fr_face_looks_away(fr_solid *solid, fr_index face, fr_vec direction);
#endif
