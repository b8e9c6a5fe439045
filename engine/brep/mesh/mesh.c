#include "brep/mesh.h"

#include "base/guard.h"
#include "brep/mesh/face.h"

#include <stdlib.h>

/* Edges that pass close to each other may cross once they are chords. Each try halves those. */
enum { MAX_TRIES = 6 };

/* The middle of a triangle can stray this many times as far as a step of an edge. */
static const double STRAY = 3;

static bool borders_crowd(const fr_solid *solid, fr_index edge) {
    const fr_index *faces = solid->edges.items[edge].faces;
    return (faces[0] != FR_NONE && fr_is_crowded(solid, faces[0])) ||
           (faces[1] != FR_NONE && fr_is_crowded(solid, faces[1]));
}

static void begin(fr_mesher *mesher) {
    const fr_solid *solid = mesher->solid;
    mesher->fineness.chord /= STRAY;
    mesher->working = fr_inner_arena(solid->arena);
    mesher->passing = fr_inner_arena(mesher->working);
    mesher->point_count = solid->vertices.count;
    mesher->patches = FR_NEW(mesher->working, const fr_patch *, solid->faces.count);
    mesher->edges = FR_NEW(mesher->working, fr_sample_list, solid->edges.count);
    mesher->first_ids = FR_NEW(mesher->working, int, solid->edges.count);
    for (fr_index face = 0; face < solid->faces.count; face++) {
        fr_checkpoint();
        if (solid->faces.items[face].surface->kind == FR_UNSUPPORTED ||
            (mesher->filled && mesher->filled[face]))
            continue;
        fr_patch *patch = FR_NEW(mesher->working, fr_patch, 1);
        *patch = fr_face_patch(solid, face, mesher->fineness);
        mesher->patches[face] = patch;
    }
    for (fr_index edge = 0; edge < solid->edges.count; edge++)
        if (!fr_edge_is_filled(mesher, edge))
            fr_divide_edge(mesher, edge, !borders_crowd(solid, edge));
}

static void refine_edges(fr_mesher *mesher, bool *done) {
    for (fr_index edge = 0; edge < mesher->solid->edges.count; edge++) {
        if (!fr_refine_edge(mesher, edge))
            continue;
        const fr_index *faces = mesher->solid->edges.items[edge].faces;
        for (int side = 0; side < 2; side++)
            if (faces[side] != FR_NONE)
                done[faces[side]] = false;
    }
}

static void mesh_faces(fr_mesher *mesher, const fr_index *order) {
    int count = mesher->solid->faces.count;
    bool *done = FR_NEW(mesher->working, bool, count);
    for (int try = 1; try <= MAX_TRIES; try++) {
        fr_index *node_of = FR_NEW(mesher->working, fr_index, mesher->point_count);
        bool all_done = true;
        for (int i = 0; i < count; i++) {
            fr_index face = order[i];
            if (!done[face])
                done[face] = (mesher->filled && mesher->filled[face]) ||
                             fr_mesh_face(mesher, face, node_of, try == MAX_TRIES);
            all_done = all_done && done[face];
        }
        if (all_done)
            return;
        refine_edges(mesher, done);
    }
}

void fr_mesh_faces(fr_solid *solid, fr_fineness fineness, const bool *filled, fr_mesh_taker take,
                   void *context) {
    fr_mesher mesher = {solid,           fineness, .lasting = fr_scratch(), take, context,
                        .sparing = true, filled};
    begin(&mesher);
    mesh_faces(&mesher, solid->whole_face_parts.items);
    fr_arena_free(mesher.working);
}

/* Those need most room while they are meshed, and nothing else is held yet. */
static const fr_index *crowds_first(const fr_mesher *mesher) {
    int count = mesher->solid->faces.count, placed = 0;
    fr_index *order = FR_NEW(mesher->working, fr_index, count);
    for (int pass = 0; pass < 2; pass++)
        for (fr_index face = 0; face < count; face++)
            if (fr_is_crowded(mesher->solid, face) == (pass == 0))
                order[placed++] = face;
    return order;
}

static fr_polyline polyline_of(const fr_mesher *mesher, fr_index edge, fr_arena *arena) {
    fr_sample_list samples = fr_edge_samples(mesher, edge);
    fr_vec *points = FR_NEW(arena, fr_vec, samples.count);
    for (int i = 0; i < samples.count; i++)
        points[i] = samples.items[i].point;
    return (fr_polyline){points, samples.count};
}

void fr_mesh_faces_and_edges(fr_solid *solid, fr_fineness fineness, fr_mesh_taker take_face,
                             fr_edge_taker take_edge, void *context) {
    fr_mesher mesher = {solid, fineness, .lasting = fr_scratch(), take_face, context};
    begin(&mesher);
    mesh_faces(&mesher, crowds_first(&mesher));
    for (fr_index edge = 0; edge < solid->edges.count; edge++) {
        fr_mark mark = fr_arena_mark(fr_scratch());
        take_edge(context, edge, polyline_of(&mesher, edge, fr_scratch()));
        fr_arena_rewind(fr_scratch(), mark);
    }
    fr_arena_free(mesher.working);
}

static void keep_face(void *mesh, fr_index face, int number, const fr_face_mesh *piece) {
    (void)number;
    ((fr_mesh *)mesh)->faces[face] = *piece;
}

fr_mesh *fr_solid_mesh(fr_solid *solid, fr_fineness fineness) {
    fr_mesh *mesh = FR_NEW(solid->arena, fr_mesh, 1);
    mesh->solid = solid;
    mesh->arena = fr_inner_arena(solid->arena);
    fr_mesher mesher = {solid, fineness, .lasting = mesh->arena, keep_face, mesh};
    begin(&mesher);
    mesh->faces = FR_NEW(mesh->arena, fr_face_mesh, solid->faces.count);
    mesh_faces(&mesher, crowds_first(&mesher));
    mesh->point_count = mesher.point_count;
    mesh->edges = FR_NEW(mesh->arena, fr_polyline, solid->edges.count);
    for (fr_index edge = 0; edge < solid->edges.count; edge++)
        mesh->edges[edge] = polyline_of(&mesher, edge, mesh->arena);
    fr_arena_free(mesher.working);
    return mesh;
}

void fr_mesh_release(fr_mesh *mesh) {
    fr_arena_free(mesh->arena);
    mesh->faces = NULL;
    mesh->edges = NULL;
}

static const fr_corner *corner_of(const fr_face_mesh *face, int triangle, int corner) {
    return &face->corners.items[face->triangles.items[triangle].corners[corner]];
}

/* Along the triangle's normal, and as long as its area. */
static fr_vec area_vector(const fr_face_mesh *face, int triangle) {
    fr_vec a = corner_of(face, triangle, 0)->point;
    fr_vec b = corner_of(face, triangle, 1)->point;
    fr_vec c = corner_of(face, triangle, 2)->point;
    return fr_scale(fr_cross(fr_sub(b, a), fr_sub(c, a)), 0.5);
}

double fr_face_mesh_area(const fr_face_mesh *face) {
    double area = 0;
    for (int i = 0; i < face->triangles.count; i++)
        area += fr_length(area_vector(face, i));
    return area;
}

double fr_mesh_volume(const fr_mesh *mesh) {
    const fr_solid *solid = mesh->solid;
    fr_vec origin = solid->vertices.count > 0 ? fr_vertex_point(solid, 0) : (fr_vec){0};
    double volume = 0;
    for (fr_index f = 0; f < solid->faces.count; f++) {
        const fr_face_mesh *face = &mesh->faces[f];
        for (int i = 0; i < face->triangles.count; i++)
            volume += fr_dot(fr_sub(corner_of(face, i, 0)->point, origin), area_vector(face, i));
    }
    return volume / 3;
}

static int rising(const void *a, const void *b) {
    uint64_t x = *(const uint64_t *)a;
    uint64_t y = *(const uint64_t *)b;
    return (x > y) - (x < y);
}

/* The same for a side and its opposite, but for the lowest bit. */
static uint64_t side_key(uint64_t from, uint64_t to) {
    return from < to ? from << 33 | to << 1 : to << 33 | from << 1 | 1;
}

/* The sides are sorted a share at a time, since all would take as much memory as the mesh. */
enum { SHARES = 8 };

static int open_sides_in(const fr_mesh *mesh, int share) {
    fr_mark mark = fr_arena_mark(fr_scratch());
    FR_ARRAY(uint64_t) keys = {0};
    for (fr_index f = 0; f < mesh->solid->faces.count; f++) {
        const fr_face_mesh *face = &mesh->faces[f];
        for (int i = 0; i < 3 * face->triangles.count; i++) {
            int from = corner_of(face, i / 3, i % 3)->id,
                to = corner_of(face, i / 3, (i + 1) % 3)->id;
            if ((from < to ? from : to) % SHARES == share)
                FR_PUSH(fr_scratch(), keys, side_key((uint64_t)from, (uint64_t)to));
        }
    }
    if (keys.count > 1)
        qsort(keys.items, (size_t)keys.count, sizeof *keys.items, rising);
    int open = 0;
    for (int i = 0, balance = 0; i < keys.count; i++) {
        balance += keys.items[i] & 1 ? 1 : -1;
        if (i + 1 == keys.count || keys.items[i] >> 1 != keys.items[i + 1] >> 1) {
            open += abs(balance);
            balance = 0;
        }
    }
    fr_arena_rewind(fr_scratch(), mark);
    return open;
}

int fr_mesh_open_sides(const fr_mesh *mesh) {
    int open = 0;
    for (int share = 0; share < SHARES; share++)
        open += open_sides_in(mesh, share);
    return open;
}
