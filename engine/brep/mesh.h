/* Triangles for the faces of a solid. Each edge is divided once and shared by its faces, so a
 * closed solid gives a mesh with no cracks. Faces and edges are the file's own. */
#ifndef FR_MESH_H
#define FR_MESH_H
#include "brep/solid.h"

typedef struct {
    double chord; /* how far the triangles may stray from the surface */
    double angle; /* how far an edge may turn in one step, unless it is tiny beside the chord */
} fr_fineness;

typedef struct {
    fr_vec point, normal; /* the normal points out of the material */
    int id;               /* the same for all corners at one point of the mesh, in any face */
} fr_corner;

/* Anticlockwise from outside. */
typedef struct {
    int corners[3];
} fr_triangle;

typedef struct {
    struct {
        fr_corner *items;
        int count;
    } corners;
    struct {
        fr_triangle *items;
        int count;
    } triangles;
    const char *failure; /* why it has no triangles, else NULL */
} fr_face_mesh;

typedef struct {
    fr_vec *points;
    int count;
} fr_polyline;

typedef struct {
    const fr_solid *solid;
    fr_arena *arena;     /* of the faces and edges */
    fr_face_mesh *faces; /* one for each of the solid's */
    fr_polyline *edges;  /* likewise */
    int point_count;     /* every corner's id is below it */
} fr_mesh;

/* Lives in the solid's arena. A face that cannot be meshed does not stop the others. */
fr_mesh *fr_solid_mesh(fr_solid *solid, fr_fineness fineness);
/* Frees the faces and edges before the solid is freed, and leaves them NULL. */
void fr_mesh_release(fr_mesh *mesh);

/* Is given a face's mesh, which lasts only for the call, in one piece or more. A face may have to
 * be meshed again, so a piece with the number 0 replaces all that came before it for that face. */
typedef void (*fr_mesh_taker)(void *context, fr_index face, int number, const fr_face_mesh *piece);

/* Meshes one face after another, whole face by whole face, and never holds much at once. Faces
 * that are marked in `filled`, which may be NULL, are left out, and the windows that lead to them
 * are closed. */
void fr_mesh_faces(fr_solid *solid, fr_fineness fineness, const bool *filled, fr_mesh_taker take,
                   void *context);

/* Is given the points of an edge, which last only for the call. */
typedef void (*fr_edge_taker)(void *context, fr_index edge, fr_polyline line);

/* The same mesh as fr_solid_mesh gives: each face in one piece, and then each edge. */
void fr_mesh_faces_and_edges(fr_solid *solid, fr_fineness fineness, fr_mesh_taker take_face,
                             fr_edge_taker take_edge, void *context);

/* Whether a face is a plane with a great many windows. */
static inline bool fr_is_crowded(const fr_solid *solid, fr_index face) {
    return solid->faces.items[face].loops.count > 64 &&
           solid->faces.items[face].surface->kind == FR_PLANE;
}

static inline bool fr_has_crowd(const fr_solid *solid) {
    for (fr_index face = 0; face < solid->faces.count; face++)
        if (fr_is_crowded(solid, face))
            return true;
    return false;
}

double fr_mesh_volume(const fr_mesh *mesh);
double fr_face_mesh_area(const fr_face_mesh *face);

/* How many sides of triangles have no opposite side to match them. Zero if watertight. */
int fr_mesh_open_sides(const fr_mesh *mesh);
#endif
