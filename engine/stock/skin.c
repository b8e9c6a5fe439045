#include "stock/skin.h"
#include "base/guard.h"

#include <string.h>

enum { FEWEST_WITNESSES = 4, MOST_IN_BUNDLE = 160 };

/* The faces as the mesher hands them over: in order, but for those that it meshes again. */
typedef struct {
    fr_skin *skin;
    fr_arena *arena, *working;
    FR_ARRAY(fr_vec) points;
    FR_ARRAY(fr_triangle) triangles;
    FR_ARRAY(fr_vec) normals;
    FR_ARRAY(int) piece_ends; /* in the triangles */
    struct taken_face {
        fr_slice triangles, pieces;
        int first_normal;
        bool failed;
    } * faces;
} gathering;

static bool is_freeform(const fr_solid *solid, fr_index whole) {
    return solid->whole_faces.items[whole].surface->kind > FR_TORUS;
}

static void take_piece(void *context, fr_index face, int number, const fr_face_mesh *piece) {
    gathering *g = context;
    const fr_solid *solid = g->skin->solid;
    struct taken_face *own = &g->faces[face];
    if (number == 0)
        *own = (struct taken_face){
            {g->triangles.count, 0}, {g->piece_ends.count, 0}, g->normals.count, piece->failure};
    bool freeform = is_freeform(solid, solid->faces.items[face].whole);
    for (int i = 0; i < piece->triangles.count; i++) {
        fr_triangle triangle;
        for (int k = 0; k < 3; k++) {
            const fr_corner *corner = &piece->corners.items[piece->triangles.items[i].corners[k]];
            while (g->points.count <= corner->id)
                FR_PUSH(g->arena, g->points, corner->point);
            g->points.items[triangle.corners[k] = corner->id] = corner->point;
            if (freeform)
                FR_PUSH(g->working, g->normals, corner->normal);
        }
        FR_PUSH(g->arena, g->triangles, triangle);
    }
    FR_PUSH(g->working, g->piece_ends, g->triangles.count);
    own->triangles.count += piece->triangles.count;
    own->pieces.count++;
}

static void add_bundles(const gathering *g, fr_index whole, const struct taken_face *face) {
    fr_skin *skin = g->skin;
    int shift = skin->facets.count - face->triangles.first, first = face->triangles.first;
    for (int i = 0; i < face->pieces.count; i++)
        for (int end = g->piece_ends.items[face->pieces.first + i]; first < end;) {
            int count = (int)fr_min(end - first, MOST_IN_BUNDLE);
            FR_PUSH(g->arena, skin->bundles, (fr_bundle){{first + shift, count}, .face = whole});
            first += count;
        }
}

static void add_face(const gathering *g, fr_index whole, fr_triangle *ordered) {
    fr_skin *skin = g->skin;
    fr_slice slice = skin->solid->whole_faces.items[whole].parts;
    const fr_index *parts = skin->solid->whole_face_parts.items + slice.first;
    size_t total = 0;
    for (int k = 0; k < slice.count; k++)
        total += (size_t)g->faces[parts[k]].triangles.count;
    if (is_freeform(skin->solid, whole))
        skin->normals[whole] = FR_NEW(g->arena, fr_vec, 3 * total);
    for (int k = 0; k < slice.count; k++) {
        const struct taken_face *face = &g->faces[parts[k]];
        size_t count = (size_t)face->triangles.count;
        if (face->failed && !skin->unmeshed)
            skin->unmeshed = skin->solid->faces.items[parts[k]].id;
        if (count && ordered != g->triangles.items)
            memcpy(ordered + skin->facets.count, g->triangles.items + face->triangles.first,
                   count * sizeof *ordered);
        if (count && skin->normals[whole])
            memcpy(skin->normals[whole] +
                       3 * (size_t)(skin->facets.count - skin->first_facet[whole]),
                   g->normals.items + face->first_normal, 3 * count * sizeof(fr_vec));
        add_bundles(g, whole, face);
        skin->facets.count += (int)count;
    }
    skin->first_facet[whole + 1] = skin->facets.count;
}

static bool came_in_order(const gathering *g) {
    const fr_solid *solid = g->skin->solid;
    int end = 0;
    for (int i = 0; i < solid->faces.count; i++) {
        fr_slice own = g->faces[solid->whole_face_parts.items[i]].triangles;
        if (own.count && own.first != end)
            return false;
        end += own.count;
    }
    return true;
}

static void add_facets(fr_arena *arena, fr_skin *skin, const bool *filled) {
    gathering g = {skin, arena, .working = fr_inner_arena(skin->solid->arena)};
    g.faces = FR_NEW(g.working, struct taken_face, skin->solid->faces.count);
    fr_mesh_faces(skin->solid, skin->fineness, filled, take_piece, &g);
    fr_triangle *ordered =
        came_in_order(&g) ? g.triangles.items : FR_NEW(arena, fr_triangle, g.triangles.count);
    skin->facets = (fr_facets){g.points.items, ordered, 0};
    for (fr_index whole = 0; whole < skin->solid->whole_faces.count; whole++)
        add_face(&g, whole, ordered);
    if (ordered != g.triangles.items)
        fr_discard(g.triangles.items, (size_t)g.triangles.count * sizeof *ordered);
    fr_arena_free(g.working);
}

static fr_vec facet_normal(const fr_facet *facet) {
    const fr_vec *p = facet->corners;
    return fr_cross(fr_sub(p[1], p[0]), fr_sub(p[2], p[0]));
}

/* Returns the area of each whole face, in the scratch arena. */
static const double *measure(fr_arena *arena, fr_skin *skin) {
    double *areas = FR_NEW(fr_scratch(), double, skin->solid->whole_faces.count);
    fr_box *boxes = FR_NEW(arena, fr_box, skin->bundles.count);
    for (int b = 0; b < skin->bundles.count; b++) {
        const fr_bundle *bundle = &skin->bundles.items[b];
        boxes[b] = fr_box_empty();
        for (int i = 0; i < bundle->facets.count; i++) {
            fr_facet facet = fr_facet_at(&skin->facets, bundle->facets.first + i);
            double area = fr_length(facet_normal(&facet)) / 2;
            areas[bundle->face] += area;
            skin->area += area;
            for (int k = 0; k < 3; k++)
                boxes[b] = fr_box_with(boxes[b], facet.corners[k]);
        }
    }
    skin->tree = fr_tree_build(arena, boxes, skin->bundles.count);
    return areas;
}

/* Steps by the plastic number's powers, which fill a square more evenly than chance does. */
static fr_vec spread_point(const fr_facet *facet, int serial) {
    double u = fmod(0.5 + serial * 0.7548776662466927, 1);
    double v = fmod(0.5 + serial * 0.5698402909980532, 1);
    if (u + v > 1) {
        u = 1 - u;
        v = 1 - v;
    }
    const fr_vec *p = facet->corners;
    return fr_along(fr_along(p[0], fr_sub(p[1], p[0]), u), fr_sub(p[2], p[0]), v);
}

/* Each stands for the same area. Returns the share of one that is still owed. */
static double add_witnesses(fr_arena *arena, fr_skin *skin, fr_bundle *bundle, double each,
                            double owed) {
    bundle->witnesses.first = skin->witnesses.count;
    for (int i = 0; i < bundle->facets.count && each > 0; i++) {
        fr_facet facet = fr_facet_at(&skin->facets, bundle->facets.first + i);
        fr_vec normal = facet_normal(&facet);
        owed += fr_length(normal) / 2 / each;
        for (int left = (int)owed; left > 0; left--) {
            fr_witness witness = {spread_point(&facet, skin->witnesses.count), fr_unit(normal),
                                  (float)each, bundle->face};
            FR_PUSH(arena, skin->witnesses, witness);
        }
        owed -= floor(owed);
    }
    bundle->witnesses.count = skin->witnesses.count - bundle->witnesses.first;
    return owed;
}

fr_skin *fr_skin_make(fr_arena *arena, fr_solid *solid, fr_fineness fineness, const bool *filled,
                      int witnesses) {
    int faces = solid->whole_faces.count;
    fr_skin *skin = FR_NEW(arena, fr_skin, 1);
    *skin = (fr_skin){solid,
                      fineness,
                      fineness.chord,
                      .first_facet = FR_NEW(arena, int, faces + 1),
                      .first_witness = FR_NEW(arena, int, faces + 1),
                      .normals = (fr_vec **)fr_alloc(arena, (size_t)faces, sizeof(void *))};
    add_facets(arena, skin, filled);
    fr_mark mark = fr_arena_mark(fr_scratch());
    const double *areas = measure(arena, skin);
    for (int whole = 0, b = 0; whole < faces && witnesses; whole++) {
        double wanted = fr_max(FEWEST_WITNESSES, round(areas[whole] * (witnesses / skin->area)));
        for (double owed = 0.5; b < skin->bundles.count && skin->bundles.items[b].face == whole;)
            owed =
                add_witnesses(arena, skin, &skin->bundles.items[b++], areas[whole] / wanted, owed);
        skin->first_witness[whole + 1] = skin->witnesses.count;
        fr_checkpoint();
    }
    fr_arena_rewind(fr_scratch(), mark);
    return skin;
}

fr_vec fr_skin_normal(const fr_skin *skin, fr_index face, int facet, int corner) {
    if (skin->normals[face])
        return skin->normals[face][3 * (facet - skin->first_facet[face]) + corner];
    const fr_whole_face *whole = &skin->solid->whole_faces.items[face];
    const fr_frame *frame = &whole->surface->frame;
    fr_vec normal = frame->z;
    if (whole->surface->kind != FR_PLANE) {
        fr_facet own = fr_facet_at(&skin->facets, facet);
        fr_vec p = own.corners[corner];
        /* At a point on the axis, it is the normal on the facet's side of it. */
        if (whole->surface->kind != FR_SPHERE &&
            fr_length(fr_across(fr_sub(p, frame->origin), frame->z)) < skin->chord / 50)
            p = fr_along(fr_scale(p, 0.998),
                         fr_add(own.corners[(corner + 1) % 3], own.corners[(corner + 2) % 3]),
                         1e-3);
        normal = whole->surface->kind == FR_CYLINDER
                     ? fr_unit(fr_across(fr_sub(p, frame->origin), frame->z))
                     : fr_surface_normal(whole->surface, fr_surface_invert(whole->surface, p));
    }
    return whole->reversed ? fr_negate(normal) : normal;
}

void fr_skin_search(const fr_skin *skin, const fr_frame *frame, fr_box box, double margin,
                    fr_tree_visitor visit, void *context) {
    fr_probe probe = fr_probe_growing(fr_box_between(frame, box, &FR_WORLD), margin, 0);
    fr_tree_search(&skin->tree, &probe, visit, context);
}
