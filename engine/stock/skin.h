/* A part's surface as facets, and as witnesses: points spread over it that tell, more finely than
 * any grid, where it has been laid bare and where a tool has gone into it. */
#ifndef FR_SKIN_H
#define FR_SKIN_H
#include "geom/tree.h"
#include "stock/rays.h"

/* A surface counts as finished with less than this on it. */
#define FR_FINISHED 0.2
/* With less than this on it, it is not worth another pass. */
#define FR_BARE 0.06

/* What lies on a witness: under FR_BARE, under FR_FINISHED, or more. */
typedef enum FR_PACKED { FR_NOTHING, FR_TRACE, FR_COVERED } fr_cover;

typedef struct {
    fr_vec point, normal;
    float area;    /* that it stands for */
    fr_index face; /* a whole face */
} fr_witness;

/* Facets of one face that follow each other, and the witnesses on them. Most lie close together. */
typedef struct {
    fr_slice facets, witnesses;
    fr_index face; /* a whole face */
} fr_bundle;

typedef struct {
    fr_solid *solid;
    fr_fineness fineness;
    double chord;                     /* how far the facets may stray from the surface */
    fr_facets facets;                 /* face by face */
    FR_ARRAY(fr_witness) witnesses;   /* likewise */
    FR_ARRAY(fr_bundle) bundles;      /* likewise */
    fr_tree tree;                     /* of the bundles */
    int *first_facet, *first_witness; /* for each whole face, and one more */
    fr_vec **normals;                 /* for each freeform whole face, three for each facet */
    double area;
    fr_entity unmeshed; /* a face that has no facets, or 0 */
} fr_skin;

/* `filled` is as for fr_mesh_faces, and `witnesses` is about how many are wanted. */
fr_skin *fr_skin_make(fr_arena *arena, fr_solid *solid, fr_fineness fineness, const bool *filled,
                      int witnesses);

/* The true surface's normal at a corner of a whole face's facet. */
fr_vec fr_skin_normal(const fr_skin *skin, fr_index face, int facet, int corner);

/* Visits the bundles that come within a margin of a box in a frame, and a few more. */
void fr_skin_search(const fr_skin *skin, const fr_frame *frame, fr_box box, double margin,
                    fr_tree_visitor visit, void *context);
#endif
