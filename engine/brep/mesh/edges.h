/* Dividing edges into the steps that both of their faces use. */
#ifndef FR_MESH_EDGES_H
#define FR_MESH_EDGES_H
#include "brep/mesh/patch.h"

typedef struct {
    double t;
    fr_vec point;
    fr_parameters on[2]; /* on the edge's two faces */
    int id;
    bool too_coarse; /* the step to the next sample crosses another in some face */
} fr_sample;

typedef FR_ARRAY(fr_sample) fr_sample_list;

/* What the faces of one solid share while they are meshed. */
typedef struct {
    const fr_solid *solid;
    fr_fineness fineness;
    fr_arena *working; /* for what is needed until all faces are done */
    fr_arena *lasting; /* for what is handed to `take` */
    fr_mesh_taker take;
    void *context;
    bool sparing;             /* it uses collars */
    const bool *filled;       /* for each face, or NULL */
    fr_arena *passing;        /* for the samples of one edge that are not kept */
    const fr_patch **patches; /* for each face; NULL where the surface is unsupported */
    fr_sample_list *edges;    /* with no items where they are not kept */
    int *first_ids;           /* of each edge's samples */
    int point_count;          /* a vertex's id is its index; other points follow */
} fr_mesher;

static inline bool fr_edge_is_filled(const fr_mesher *mesher, fr_index edge) {
    const fr_index *faces = mesher->solid->edges.items[edge].faces;
    return mesher->filled && (mesher->filled[faces[0]] || mesher->filled[faces[1]]);
}

static inline bool fr_loop_is_filled(const fr_mesher *mesher, const fr_loop *loop) {
    return loop->uses.count &&
           fr_edge_is_filled(mesher, mesher->solid->uses.items[loop->uses.first].edge);
}

/* Gives its samples their ids. */
void fr_divide_edge(fr_mesher *mesher, fr_index edge, bool keep);
/* Those that were not kept are made again, and last until the next call. */
fr_sample_list fr_edge_samples(const fr_mesher *mesher, fr_index edge);
void fr_keep_samples(fr_mesher *mesher, fr_index edge);

/* Halves the steps that are marked as too coarse. False if there are none. */
bool fr_refine_edge(fr_mesher *mesher, fr_index edge);
#endif
