/* A solid: flat arrays in one arena, in two layers. Faces, loops and edges are the file's own.
 * Whole faces, loops and edges are what rules see: neighbours on one surface or curve are joined
 * and seams are gone. The order of every array follows from the entities, never from the order of
 * records. Queries take a mutable solid because they cache what they compute. */
#ifndef FR_SOLID_H
#define FR_SOLID_H
#include "base/arena.h"
#include "geom/surface.h"

/* A STEP entity number. */
typedef int64_t fr_entity;

/* A place in one of the solid's arrays. */
typedef int fr_index;
enum { FR_NONE = -1 };

typedef struct {
    fr_index first;
    int count;
} fr_slice;

/* FR_COLOURED | 0xRRGGBB, or zero for none. */
typedef uint32_t fr_tint;
enum { FR_COLOURED = 1 << 24, FR_COLOUR_TEXT_SIZE = sizeof "#rrggbb" };

typedef enum FR_PACKED { FR_UNKNOWN, FR_CONVEX, FR_CONCAVE, FR_SMOOTH, FR_MIXED } fr_convexity;

/* How two faces meet. */
typedef struct __attribute__((packed, aligned(2))) {
    double angle;           /* through material, at the middle: pi/2 on a cube, pi where smooth */
    fr_convexity convexity; /* unknown on a free edge or beside an unsupported face */
    /* For a smooth edge: concave if either face is hollow across it, else convex if either is
     * rounded, else smooth. For any other, the convexity. */
    fr_convexity bend;
} fr_dihedral;

typedef struct {
    fr_entity id;
    fr_vec point;
} fr_vertex;

/* Runs from start to end with its curve's parameter rising over span. */
typedef struct {
    fr_entity id;
    const fr_curve *curve;
    fr_range span;
    fr_dihedral dihedral;
    fr_curve_kind stored_as;
    bool swapped : 1; /* start and end are the other way round in the source */
    bool loose : 1;   /* its curve ends a little way from its vertices */
    float deviation;  /* of a recovered curve from the stored one */
    fr_index start, end;
    fr_index faces[2]; /* on its left and right, seen from outside; FR_NONE where open */
    fr_index whole;    /* FR_NONE for a seam or a split inside a whole face */
    fr_index spline;   /* in spline_edges, if its curve is one */
} fr_edge;

/* What is asked of an edge time and again, and is slow to find on a spline. See edge.h. */
typedef struct {
    const double *breaks;
    int steps;
} fr_spline_edge;

/* An edge in a loop. Loops keep their face on the left, seen from outside the material. */
typedef struct {
    fr_index edge;
    bool forward;
} fr_use;

typedef struct {
    fr_index face;
    fr_slice uses;
    fr_index vertex; /* the only point of a loop with no edges, else FR_NONE */
    bool outer;      /* not a window in the face. Both rims of a bare cylinder are outer */
    bool winds;      /* goes right round a closed direction of the surface */
} fr_loop;

typedef struct {
    fr_entity id;
    const fr_surface *surface;
    fr_surface_kind stored_as;
    bool reversed;   /* the outward normal is opposite to the surface's natural one */
    float deviation; /* of a recovered surface from the stored one */
    fr_slice loops;  /* outer ones first */
    int shell;       /* 0 for the outside; voids follow */
    fr_index whole;
    int number;       /* from 1, in the order of the shells' lists: FreeCAD's Face1, Face2, ... */
    fr_tint colour;   /* its own, else its solid's */
    const char *name; /* UTF-8, or NULL */
} fr_face;

typedef struct {
    fr_slice parts; /* in whole_edge_parts, from start to end */
    /* The curve of one of its parts. For lines, circles and ellipses span covers all the parts,
     * and rises from start to end. */
    const fr_curve *curve;
    fr_range span;
    fr_index start, end; /* vertices; the same if it is closed */
    fr_index faces[2];   /* whole faces on its left and right */
    fr_dihedral dihedral;
} fr_whole_edge;

typedef struct {
    fr_slice parts;            /* in whole_face_parts, by rising id */
    const fr_surface *surface; /* and reversed: those of its first part */
    bool reversed;
    fr_slice loops; /* in whole_loops, outer ones first; none is without edges */
    int concavity_index;
} fr_whole_face;

typedef struct fr_solid {
    fr_arena *arena;
    fr_entity id;
    const char *name;     /* UTF-8, never NULL */
    fr_frame *placements; /* where an assembly puts it; at least one */
    int instances;
    fr_tint colour;
    double unit;      /* mm in the length unit of its context */
    double tolerance; /* points closer than this are one */
    double size;      /* about its diameter, the same however it is placed */
    bool closed;      /* every edge has two faces */

    FR_ARRAY(fr_vertex) vertices;
    FR_ARRAY(fr_edge) edges;
    FR_ARRAY(fr_use) uses;
    FR_ARRAY(fr_loop) loops;
    FR_ARRAY(fr_face) faces; /* by rising id */
    FR_ARRAY(fr_spline_edge) spline_edges;

    FR_ARRAY(fr_whole_edge) whole_edges;
    FR_ARRAY(fr_use) whole_edge_parts; /* file edges, and whether each runs with the whole */
    FR_ARRAY(fr_use) whole_uses;       /* whole edges */
    FR_ARRAY(fr_loop) whole_loops;     /* of whole faces and whole_uses */
    FR_ARRAY(fr_whole_face) whole_faces;
    FR_ARRAY(fr_index) whole_face_parts;

    /* Made on first use, each by the module that declares its contents. */
    fr_arena *searches; /* see fr_search_arena */
    struct fr_trim_cache *trims;
    struct fr_measure_cache *measures;
    struct fr_extent_cache *extents;
    struct fr_space_cache *space;
    struct fr_stock *stock;
} fr_solid;

/* Where the trims and the space are kept. */
fr_arena *fr_search_arena(fr_solid *solid);
/* Frees those two. No query may be under way. */
void fr_solid_forget_searches(fr_solid *solid);

/* For when faces have changed. */
void fr_solid_forget_caches(fr_solid *solid);

/* "unknown", "convex", "concave", "smooth" or "mixed". */
const char *fr_convexity_name(fr_convexity convexity);

/* Writes "#rrggbb" into text and returns it. NULL for no colour. */
const char *fr_colour_text(fr_tint colour, char text[FR_COLOUR_TEXT_SIZE]);

static inline fr_index fr_use_start(const fr_solid *solid, fr_use use) {
    const fr_edge *edge = &solid->edges.items[use.edge];
    return use.forward ? edge->start : edge->end;
}

static inline fr_index fr_use_end(const fr_solid *solid, fr_use use) {
    return fr_use_start(solid, (fr_use){use.edge, !use.forward});
}

static inline fr_vec fr_vertex_point(const fr_solid *solid, fr_index vertex) {
    return solid->vertices.items[vertex].point;
}

/* The uses of all the face's loops, which lie together. */
fr_slice fr_face_uses(const fr_solid *solid, fr_index face);

/* The point at a fraction of the edge's span and, unless NULL, the unit tangent there. */
fr_vec fr_edge_point(const fr_edge *edge, double fraction, fr_vec *tangent);

/* The outward unit normal at the point of the face's surface nearest to p; zero if the surface is
 * unsupported. */
fr_vec fr_face_normal(const fr_solid *solid, fr_index face, fr_vec p);

/* The point at a fraction of the way along a whole edge and, unless NULL, the unit tangent there.
 */
fr_vec fr_whole_edge_point(const fr_solid *solid, fr_index edge, double fraction, fr_vec *tangent);
#endif
