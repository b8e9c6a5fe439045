#include "picture/pack.h"

#include "picture/deflate.h"

#include <string.h>

enum { BESIDE_FAILURE = FR_MIXED + 1 };

/* The sections are compressed as they are made, so a large mesh is never held a second time. */
typedef struct {
    const fr_figure *mesh;
    fr_deflater *out;
    int corners, last_corner;
} packer;

static void add_word(packer *p, uint32_t word) {
    const char bytes[4] = {(char)word, (char)(word >> 8), (char)(word >> 16), (char)(word >> 24)};
    fr_deflater_add(p->out, bytes, sizeof bytes);
}

static void add_point(packer *p, fr_figure_point point) {
    const float floats[3] = {point.x, point.y, point.z};
    uint32_t words[3];
    memcpy(words, floats, sizeof words);
    for (int i = 0; i < 3; i++)
        add_word(p, words[i]);
}

static const fr_figure_face *part_of(const fr_figure *mesh, fr_slice parts, int i) {
    return &mesh->faces[mesh->solid->whole_face_parts.items[parts.first + i]];
}

/* Whole face by whole face. */
static void each_part(packer *p, void (*add)(packer *, const fr_figure_face *)) {
    const fr_solid *solid = p->mesh->solid;
    for (fr_index face = 0; face < solid->whole_faces.count; face++)
        for (int i = 0; i < solid->whole_faces.items[face].parts.count; i++)
            add(p, part_of(p->mesh, solid->whole_faces.items[face].parts, i));
}

static void each_edge(packer *p, void (*add)(packer *, fr_index)) {
    for (fr_index edge = 0; edge < p->mesh->solid->edges.count; edge++)
        if (fr_is_drawn(p->mesh, edge))
            add(p, edge);
}

static void add_counts(packer *p) {
    const fr_figure *mesh = p->mesh;
    int edges = 0, corners = 0, triangles = 0, edge_points = 0;
    for (fr_index face = 0; face < mesh->solid->faces.count; face++) {
        corners += mesh->faces[face].corner_count;
        triangles += mesh->faces[face].triangle_count;
    }
    for (fr_index edge = 0; edge < mesh->solid->edges.count; edge++) {
        edges += fr_is_drawn(mesh, edge);
        edge_points += mesh->edges[edge].count;
    }
    const int counts[] = {mesh->solid->whole_faces.count, edges, corners, triangles, edge_points};
    for (int i = 0; i < FR_COUNT(counts); i++)
        add_word(p, (uint32_t)counts[i]);
}

static void add_face_counts(packer *p, fr_slice parts) {
    int corners = 0, triangles = 0;
    for (int i = 0; i < parts.count; i++) {
        corners += part_of(p->mesh, parts, i)->corner_count;
        triangles += part_of(p->mesh, parts, i)->triangle_count;
    }
    add_word(p, (uint32_t)corners);
    add_word(p, (uint32_t)triangles);
}

static void add_edge(packer *p, fr_index index) {
    const fr_solid *solid = p->mesh->solid;
    const fr_edge *edge = &solid->edges.items[index];
    add_word(p, (uint32_t)p->mesh->edges[index].count);
    add_word(p, fr_borders_failure(p->mesh, index)
                    ? BESIDE_FAILURE
                    : solid->whole_edges.items[edge->whole].dihedral.convexity);
    for (int side = 0; side < 2; side++) {
        fr_index face = edge->faces[side];
        add_word(p, (uint32_t)(face == FR_NONE ? FR_NONE : solid->faces.items[face].whole));
    }
}

static void add_corners(packer *p, const fr_figure_face *face) {
    for (int i = 0; i < face->corner_count; i++)
        add_point(p, face->corners[i].point);
}

static void add_edge_points(packer *p, fr_index index) {
    for (int i = 0; i < p->mesh->edges[index].count; i++)
        add_point(p, p->mesh->edges[index].points[i]);
}

static uint32_t signed_byte(int units) {
    return (uint32_t)lround(units * 127.0 / FR_FIGURE_UNIT) & 0xFF;
}

static void add_normals(packer *p, const fr_figure_face *face) {
    for (int i = 0; i < face->corner_count; i++) {
        const fr_figure_corner *at = &face->corners[i];
        add_word(p, signed_byte(at->normal.x) | signed_byte(at->normal.y) << 8 |
                        signed_byte(at->normal.z) << 16);
    }
}

static void add_triangles(packer *p, const fr_figure_face *face) {
    for (int i = 0; i < 3 * face->triangle_count; i++) {
        int corner = p->corners + face->triangles[i / 3].corners[i % 3];
        add_word(p, (uint32_t)(corner - p->last_corner));
        p->last_corner = corner;
    }
    p->corners += face->corner_count;
}

fr_text fr_base64(fr_arena *arena, fr_text bytes) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    char *text = fr_alloc(arena, bytes.length / 3 + 2, 4);
    size_t length = 0;
    for (size_t at = 0; at < bytes.length; at += 3) {
        uint32_t group = 0;
        for (size_t i = 0; i < 3; i++)
            group = group << 8 | (at + i < bytes.length ? (unsigned char)bytes.bytes[at + i] : 0U);
        for (size_t i = 0; i < 4; i++)
            text[length++] =
                (char)(at + i > bytes.length ? '=' : digits[group >> (18 - 6 * i) & 63]);
    }
    return (fr_text){text, length};
}

fr_text fr_pack_mesh(fr_arena *arena, const fr_figure *mesh) {
    const fr_solid *solid = mesh->solid;
    packer p = {.mesh = mesh, .out = fr_deflater_start(arena)};
    add_counts(&p);
    for (fr_index face = 0; face < solid->whole_faces.count; face++)
        add_face_counts(&p, solid->whole_faces.items[face].parts);
    each_edge(&p, add_edge);
    each_part(&p, add_corners);
    each_edge(&p, add_edge_points);
    each_part(&p, add_normals);
    each_part(&p, add_triangles);
    return fr_deflater_finish(p.out);
}
