#include "picture/figure.h"

#include <string.h>

/* An arena for each small solid of an assembly would be mostly empty. */
enum { FEW_FACES = 50 };

static fr_figure_point point_in(const fr_figure *figure, fr_vec point) {
    fr_vec offset = fr_sub(point, figure->centre);
    return (fr_figure_point){(float)offset.x, (float)offset.y, (float)offset.z};
}

static int in_units(double part) { return (int)(fabs(part) < 1.001 ? part * FR_FIGURE_UNIT : 0); }

static void keep_face(void *context, fr_index face, int number, const fr_face_mesh *mesh) {
    (void)number;
    fr_figure *figure = context;
    fr_figure_corner *corners = FR_NEW(figure->arena, fr_figure_corner, mesh->corners.count);
    for (int i = 0; i < mesh->corners.count; i++) {
        fr_vec normal = mesh->corners.items[i].normal;
        corners[i] =
            (fr_figure_corner){point_in(figure, mesh->corners.items[i].point),
                               {in_units(normal.x), in_units(normal.y), in_units(normal.z)}};
    }
    fr_triangle *triangles = FR_NEW(figure->arena, fr_triangle, mesh->triangles.count);
    if (mesh->triangles.count > 0)
        memcpy(triangles, mesh->triangles.items, (size_t)mesh->triangles.count * sizeof *triangles);
    figure->faces[face] = (fr_figure_face){corners, triangles, mesh->corners.count,
                                           mesh->triangles.count, mesh->failure};
}

static void keep_edge(void *context, fr_index edge, fr_polyline line) {
    fr_figure *figure = context;
    if (!fr_is_drawn(figure, edge))
        return;
    fr_figure_point *points = FR_NEW(figure->arena, fr_figure_point, line.count);
    for (int i = 0; i < line.count; i++)
        points[i] = point_in(figure, line.points[i]);
    figure->edges[edge] = (fr_figure_edge){points, line.count};
}

fr_figure *fr_figure_make(fr_solid *solid, fr_fineness fineness, fr_vec centre) {
    bool is_small = solid->faces.count <= FEW_FACES;
    fr_figure *figure = FR_NEW(solid->arena, fr_figure, 1);
    *figure = (fr_figure){solid, is_small ? solid->arena : fr_inner_arena(solid->arena),
                          .centre = centre};
    figure->faces = FR_NEW(figure->arena, fr_figure_face, solid->faces.count);
    figure->edges = FR_NEW(figure->arena, fr_figure_edge, solid->edges.count);
    fr_mesh_faces_and_edges(solid, fineness, keep_face, keep_edge, figure);
    return figure;
}

void fr_figure_release(fr_figure *figure) {
    if (figure->arena != figure->solid->arena)
        fr_arena_free(figure->arena);
    figure->faces = NULL;
    figure->edges = NULL;
}

bool fr_borders_failure(const fr_figure *figure, fr_index edge) {
    const fr_index *faces = figure->solid->edges.items[edge].faces;
    return (faces[0] != FR_NONE && figure->faces[faces[0]].failure) ||
           (faces[1] != FR_NONE && figure->faces[faces[1]].failure);
}
