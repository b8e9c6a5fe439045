/* A face's boundary laid out flat in a rectangular window of its parameters.
 *
 * The file's seams are dropped. Where the face goes right round, it is cut open at a place of our
 * choosing, and two opposite walls of the window are then the same line. A wall may also be a
 * pole. Any other wall is open: it lies outside the face. */
#ifndef FR_MESH_LAYOUT_H
#define FR_MESH_LAYOUT_H
#include "brep/mesh/collars.h"
#include "brep/mesh/triangulation.h"

typedef struct {
    fr_grid_point grid;
    fr_spot spot;
    fr_vec point; /* on an edge this is the edge's point, which may be slightly off the surface */
    int id;
} fr_node;

/* A piece of the boundary, with the face on its left in space. */
typedef struct {
    fr_index from, to;
    fr_sample *step; /* the step of an edge that it comes from, if there is one and it is kept */
} fr_segment;

typedef enum { FR_OPEN_WALL, FR_CUT_WALL, FR_POLE_WALL } fr_wall_kind;

typedef struct {
    fr_wall_kind kind;
    FR_ARRAY(fr_index) nodes; /* by rising coordinate, from corner to corner */
} fr_wall;

typedef struct {
    fr_mesher *mesher;
    const fr_patch *patch;
    fr_range window[2];
    double steps[2];  /* about how many it takes to cross the window along each axis */
    fr_wall walls[4]; /* by 2 * axis + end */
    FR_ARRAY(fr_node) nodes;
    FR_ARRAY(fr_segment) segments;
    /* Triangles of nodes, with no area to speak of, that join a step to the pieces that it was cut
     * into. The face beyond knows only the whole step. */
    FR_ARRAY(fr_triangle) stitches;
} fr_layout;

/* Collects nodes and segments in the scratch arena. node_of has a place for each id of an edge's
 * point, and may hold anything. */
void fr_trace_boundary(fr_layout *layout, const fr_loop *loop, fr_index *node_of);
void fr_trace_collar(fr_layout *layout, const fr_collar *collar);

/* Chooses the window and the kinds of its walls. False if the boundary cannot enclose anything. */
bool fr_choose_window(fr_layout *layout);

/* Puts the nodes on the grid, cuts the segments that cross a wall, and gives the walls nodes. */
void fr_build_walls(fr_layout *layout);

/* Adds the surface's point at a place on the grid, with a new id. */
fr_index fr_layout_add_node(fr_layout *layout, fr_grid_point grid);

/* The distance between two nodes on the grid, in steps of the window's average size. */
double fr_layout_length(const fr_layout *layout, fr_index a, fr_index b);

/* Whether the line between two nodes needs more than so many steps to follow the surface. */
bool fr_layout_is_coarse(const fr_layout *layout, fr_index a, fr_index b, double most_steps);

void fr_layout_stitch(fr_layout *layout, fr_index from, fr_index via, fr_index to);
#endif
