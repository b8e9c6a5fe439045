/* Meshing what FreeCAD will not write: bare rims, vertex loops, bad loops and huge faces. */
#include "brep/build.h"
#include "brep/mesh.h"
#include "brep/mesh/triangulation.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>

#include <cmocka.h>

static fr_arena arena;
static const fr_vec UP = {0, 0, 1};
static const fr_fineness USUAL = {0.05, FR_PI / 18};

static int free_arenas(void **state) {
    (void)state;
    fr_arena_free(&arena);
    fr_arena_free(fr_scratch());
    return 0;
}

static fr_frame level_frame(fr_vec origin) { return fr_frame_make(origin, UP, (fr_vec){1, 0, 0}); }

static fr_index add_vertex(fr_solid *solid, fr_vec point) {
    return fr_solid_add_vertex(solid, solid->vertices.count + 1, point);
}

static fr_index add_circle(fr_solid *solid, fr_vec centre, double radius) {
    fr_curve *curve = FR_NEW(&arena, fr_curve, 1);
    *curve = (fr_curve){.kind = FR_CIRCLE, .frame = level_frame(centre), .radius = radius};
    fr_index vertex = add_vertex(solid, fr_curve_point(curve, 0));
    return fr_solid_add_edge(solid, solid->edges.count + 1, curve, vertex, vertex, true);
}

static void add_face(fr_solid *solid, fr_surface shape, double height, bool reversed) {
    fr_surface *surface = FR_NEW(&arena, fr_surface, 1);
    *surface = shape;
    surface->frame = level_frame((fr_vec){0, 0, height});
    fr_solid_add_face(solid, solid->faces.count + 1, surface, reversed, 0);
}

static void add_rim(fr_solid *solid, fr_index circle, bool forward) {
    fr_solid_add_loop(solid, FR_NONE);
    fr_solid_add_use(solid, circle, forward);
}

static void add_disc(fr_solid *solid, fr_index circle, double height, bool faces_up) {
    add_face(solid, (fr_surface){.kind = FR_PLANE}, height, !faces_up);
    add_rim(solid, circle, faces_up);
}

static fr_mesh *mesh_of(fr_solid *solid, fr_fineness fineness) {
    fr_warnings warnings = {0};
    fr_error err;
    assert_int_equal(fr_solid_finish(solid, "test", &warnings, &err), FR_OK);
    return fr_solid_mesh(solid, fineness);
}

static void assert_encloses(const fr_mesh *mesh, double volume) {
    assert_int_equal(fr_mesh_open_sides(mesh), 0);
    assert_float_equal(fr_mesh_volume(mesh) / volume, 1, 0.01);
}

static fr_solid *rod(fr_surface_kind wall) {
    fr_solid *solid = fr_solid_begin(&arena, 1, 0);
    fr_index bottom = add_circle(solid, (fr_vec){0}, 10);
    fr_index top = add_circle(solid, (fr_vec){0, 0, 30}, 10);
    add_face(solid, (fr_surface){.kind = wall, .radius = 10}, 0, false);
    add_rim(solid, bottom, true);
    add_rim(solid, top, false);
    add_disc(solid, bottom, 0, false);
    add_disc(solid, top, 30, true);
    return solid;
}

static void bare_rims_need_no_seam(void **state) {
    (void)state;
    assert_encloses(mesh_of(rod(FR_CYLINDER), USUAL), FR_PI * 100 * 30);
}

static void a_cone_reaches_its_apex_with_or_without_a_vertex_loop(void **state) {
    (void)state;
    for (int has_loop = 0; has_loop < 2; has_loop++) {
        fr_solid *solid = fr_solid_begin(&arena, 1, 0);
        fr_index rim = add_circle(solid, (fr_vec){0}, 10);
        fr_index apex = add_vertex(solid, (fr_vec){0, 0, -10});
        add_face(solid, (fr_surface){.kind = FR_CONE, .radius = 10, .angle = FR_PI / 4}, 0, false);
        add_rim(solid, rim, false);
        if (has_loop)
            fr_solid_add_loop(solid, apex);
        add_disc(solid, rim, 0, true);
        assert_encloses(mesh_of(solid, USUAL), FR_PI * 1000 / 3);
    }
}

/* A ball of radius 10, cut at a height of 6. */
static const fr_mesh *cut_ball(bool keeps_top, fr_fineness fineness) {
    fr_solid *solid = fr_solid_begin(&arena, 1, 0);
    fr_index rim = add_circle(solid, (fr_vec){0, 0, 6}, 8);
    add_face(solid, (fr_surface){.kind = FR_SPHERE, .radius = 10}, 0, false);
    add_rim(solid, rim, keeps_top);
    add_disc(solid, rim, 6, !keeps_top);
    return mesh_of(solid, fineness);
}

static void the_way_a_rim_runs_chooses_the_side_of_a_sphere(void **state) {
    (void)state;
    fr_fineness fine = {0.02, USUAL.angle};
    assert_encloses(cut_ball(true, fine), FR_PI * 4 * 4 * (30 - 4) / 3);
    assert_encloses(cut_ball(false, fine), FR_PI * 16 * 16 * (30 - 16) / 3);
}

static void triangles_keep_within_the_chord_tolerance(void **state) {
    (void)state;
    for (int power = 1; power <= 2; power++) {
        double chord = pow(0.1, power);
        const fr_face_mesh *face = &cut_ball(false, (fr_fineness){chord, FR_PI})->faces[0];
        double furthest = 0;
        for (int t = 0; t < face->triangles.count; t++) {
            fr_vec sum = {0};
            for (int i = 0; i < 3; i++)
                sum = fr_add(sum, face->corners.items[face->triangles.items[t].corners[i]].point);
            furthest = fr_max(furthest, 10 - fr_length(sum) / 3);
        }
        assert_true(furthest <= chord);
        assert_true(furthest > chord / 4);
    }
}

static void a_failed_face_leaves_the_others_and_its_outline(void **state) {
    (void)state;
    const fr_mesh *mesh = mesh_of(rod(FR_UNSUPPORTED), USUAL);
    assert_non_null(mesh->faces[0].failure);
    assert_int_equal(mesh->faces[0].triangles.count, 0);
    assert_float_equal(fr_face_mesh_area(&mesh->faces[1]), FR_PI * 100, 3);
    assert_int_equal(fr_mesh_open_sides(mesh), mesh->edges[0].count + mesh->edges[1].count - 2);
}

/* A disc with holes of radius 1. */
static double pierced_area(double radius, const fr_vec *centres, int count, bool holes_forward) {
    fr_solid *solid = fr_solid_begin(&arena, 1, 0);
    add_circle(solid, (fr_vec){0}, radius);
    for (int i = 0; i < count; i++)
        add_circle(solid, centres[i], 1);
    add_disc(solid, 0, 0, true);
    for (int i = 0; i < count; i++)
        add_rim(solid, i + 1, holes_forward);
    return fr_face_mesh_area(&mesh_of(solid, (fr_fineness){0.01, FR_PI / 12})->faces[0]);
}

static void a_window_that_runs_the_wrong_way_is_still_a_window(void **state) {
    (void)state;
    assert_float_equal(pierced_area(2, &(fr_vec){0.5, 0, 0}, 1, true), FR_PI * 3, 0.05);
}

static void loops_that_cross_slightly_still_give_the_face(void **state) {
    (void)state;
    assert_float_equal(pierced_area(2, &(fr_vec){0.6006, 0.8008, 0}, 1, false), FR_PI * 3, 0.05);
}

static void a_face_may_have_thousands_of_holes(void **state) {
    (void)state;
    enum { ACROSS = 50, COUNT = ACROSS * ACROSS };
    fr_vec *centres = FR_NEW(&arena, fr_vec, COUNT);
    for (int i = 0; i < COUNT; i++) {
        div_t place = div(i, ACROSS);
        centres[i] = (fr_vec){3.0 * place.rem - 75, 3.0 * place.quot - 75, 0};
    }
    assert_float_equal(pierced_area(110, centres, COUNT, false), FR_PI * (110 * 110 - COUNT), 40);
}

static int64_t doubled_area(const fr_triangulation *t, fr_index side) {
    const int *a = t->points.items[t->sides.items[side].from].at;
    const int *b = t->points.items[fr_side_end(t, side)].at;
    const int *c = t->points.items[fr_side_end(t, t->sides.items[side].next)].at;
    return (int64_t)(b[0] - a[0]) * (c[1] - a[1]) - (int64_t)(b[1] - a[1]) * (c[0] - a[0]);
}

/* On a small lattice nearly every test of orientation or of a circle is a tie. */
static void a_lattice_with_repeats_gives_only_proper_triangles(void **state) {
    (void)state;
    enum { COUNT = 600, ACROSS = 16 };
    fr_grid_point points[COUNT];
    uint32_t random = 1;
    for (int i = 0; i < 2 * COUNT; i++) {
        random = random * 1103515245U + 12345U;
        points[i / 2].at[i % 2] = (int)(random >> 16) % ACROSS * (FR_GRID / ACROSS);
    }
    fr_triangulation t = fr_triangulate(&arena, points, COUNT, 1);
    int places = 0;
    int fixed = 0;
    for (int i = 0; i < COUNT; i++) {
        places += t.stand_in[i] == i;
        fr_index to = t.stand_in[(i + 1) % COUNT];
        if (t.stand_in[i] != to)
            fixed += fr_constrain(&t, t.stand_in[i], to, i).reached != FR_NONE;
    }
    assert_true(fixed > 10 && places <= ACROSS * ACROSS);
    int proper = 0;
    for (fr_index side = 0; side < t.sides.count; side++)
        proper += doubled_area(&t, side) > 0;
    assert_int_equal(proper, 3 * (2 * places + 2)); /* Euler's count, with four far corners */
}

static void a_released_mesh_leaves_its_solid_whole(void **state) {
    (void)state;
    const fr_fineness fineness = {0.01, 0.3};
    fr_solid *solid = rod(FR_CYLINDER);
    fr_mesh *mesh = mesh_of(solid, fineness);
    double volume = fr_mesh_volume(mesh);
    fr_mesh_release(mesh);
    assert_null(mesh->faces);
    assert_encloses(fr_solid_mesh(solid, fineness), volume);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bare_rims_need_no_seam),
        cmocka_unit_test(a_cone_reaches_its_apex_with_or_without_a_vertex_loop),
        cmocka_unit_test(the_way_a_rim_runs_chooses_the_side_of_a_sphere),
        cmocka_unit_test(triangles_keep_within_the_chord_tolerance),
        cmocka_unit_test(a_failed_face_leaves_the_others_and_its_outline),
        cmocka_unit_test(a_window_that_runs_the_wrong_way_is_still_a_window),
        cmocka_unit_test(loops_that_cross_slightly_still_give_the_face),
        cmocka_unit_test(a_face_may_have_thousands_of_holes),
        cmocka_unit_test(a_released_mesh_leaves_its_solid_whole),
        cmocka_unit_test(a_lattice_with_repeats_gives_only_proper_triangles),
    };
    return cmocka_run_group_tests(tests, NULL, free_arenas);
}
