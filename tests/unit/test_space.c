/* Rays, tool access, distances and stock, on the parts of scripts/parts/space.py. Each is moved at
 * random first, so every value is also a test that placement does not matter. */
#include "seeded.h"

#include "base/file.h"
#include "brep/build.h"
#include "brep/measure.h"
#include "brep/space/index.h"
#include "brep/stock.h"
#include "brep/trim.h"
#include "step/read.h"

#include <stdio.h>

static const char *const PARTS[] = {"overhangs", "turned", "freeform", "slanted", "oval"};
static const fr_vec UP = {0, 0, 1}, DOWN = {0, 0, -1};

static fr_solid *solid;
static fr_frame motion; /* from the coordinates of the script to those of the solid */

static void load(const char *name) {
    char path[100];
    snprintf(path, sizeof path, "tests/parts/space/%s.stpZ", name);
    fr_text text;
    fr_part part = {0};
    fr_error err;
    assert_int_equal(fr_read_file(&arena, path, &text, &err), FR_OK);
    assert_int_equal(fr_step_decode(&arena, path, text, &part, &err), FR_OK);
    solid = part.solids.items[0];
    motion = random_frame();
    for (int i = 0; i < solid->vertices.count; i++)
        solid->vertices.items[i].point = fr_to_world(&motion, solid->vertices.items[i].point);
    for (int i = 0; i < solid->edges.count; i++)
        solid->edges.items[i].curve = moved_curve(&motion, solid->edges.items[i].curve);
    for (int i = 0; i < solid->faces.count; i++)
        solid->faces.items[i].surface = moved_surface(&motion, solid->faces.items[i].surface);
    assert_int_equal(fr_solid_finish(solid, path, &part.warnings, &err), FR_OK);
    assert_true(solid->closed);
}

static fr_vec at(double x, double y, double z) { return fr_to_world(&motion, (fr_vec){x, y, z}); }

static fr_vec way(fr_vec direction) { return fr_direction_to_world(&motion, fr_unit(direction)); }

static fr_hit first_hit(fr_vec from, fr_vec direction) {
    fr_hit hit;
    assert_true(fr_solid_ray(solid, from, way(direction), (fr_range){0, INFINITY}, &hit));
    return hit;
}

static fr_index face_at(fr_vec p) {
    for (fr_index i = 0; i < solid->faces.count; i++)
        if (fr_distance(fr_face_nearest(solid, i, p), p) < 1e-6)
            return i;
    fail_msg("no face there");
    return 0;
}

static fr_index random_face(void) { return (fr_index)uniform(0, solid->faces.count); }

static fr_vec random_point_of(fr_index face) {
    fr_range u, v;
    fr_face_uv_bounds(solid, face, &u, &v);
    for (;;) {
        double across = within(u), up = within(v);
        if (fr_face_covers(solid, face, (fr_uv){across, up}))
            return fr_surface_point(solid->faces.items[face].surface, (fr_uv){across, up});
    }
}

static void rays_meet_each_kind_of_surface(void **state) {
    (void)state;
    load("turned");
    const fr_vec inward = {0, -1, 0};
    assert_near(first_hit(at(0, 50, 3), inward).distance, 35, 1e-9);
    assert_near(first_hit(at(0, 50, 10), inward).distance, 37, 1e-9);
    assert_near(first_hit(at(0, 50, 25), inward).distance, 37.5, 1e-9);
    assert_near(first_hit(at(0, 0, 70), DOWN).distance, 12, 1e-9);
    assert_near(first_hit(at(0, 0, 0), UP).distance, 14.4, 1e-5);
    assert_near(first_hit(at(9, 0, 70), DOWN).distance, 20, 1e-9);
    assert_same_point(first_hit(at(0, 50, 25), inward).normal, way((fr_vec){0, 2, 1}), 1e-9);
    fr_hit hit;
    assert_false(
        fr_solid_ray(solid, at(-50, 0, 40), way((fr_vec){1, 0, 0}), (fr_range){0, INFINITY}, &hit));
    assert_false(fr_solid_ray(solid, at(0, 50, 3), way(inward), (fr_range){0, 34}, &hit));
    assert_true(fr_solid_ray(solid, at(0, 50, 3), way(inward), (fr_range){36, 99}, &hit));
    assert_near(hit.distance, 46, 1e-9);
}

static double nearest_by_brute_force(fr_ray ray, double from) {
    double nearest = INFINITY;
    fr_hit hit;
    for (fr_index i = 0; i < solid->faces.count; i++)
        if (fr_face_ray(solid, i, ray, (fr_range){from, INFINITY}, &hit))
            nearest = fr_min(nearest, hit.distance);
    return nearest;
}

static void rays_go_in_and_out_by_turns(void **state) {
    (void)state;
    for (int i = 0; i < 3 * 150; i++) {
        if (i % 150 == 0)
            load(PARTS[i / 150]);
        fr_vec target = random_point_of(random_face()), direction = random_direction();
        fr_ray ray = {fr_along(target, direction, -200), direction};
        double from = 0, miss = INFINITY, gap = solid->tolerance;
        bool inside = false;
        fr_hit hit;
        while (fr_solid_ray(solid, ray.from, direction, (fr_range){from, INFINITY}, &hit)) {
            assert_near(hit.distance, nearest_by_brute_force(ray, from), gap);
            assert_int_equal(fr_dot(hit.normal, direction) > 0, inside);
            fr_place before =
                fr_solid_locate(solid, fr_along(ray.from, direction, (from + hit.distance) / 2));
            assert_true(before != (inside ? FR_OUTSIDE : FR_INSIDE));
            assert_int_equal(fr_solid_locate(solid, hit.point), FR_ON_BOUNDARY);
            miss = fr_min(miss, fabs(hit.distance - 200));
            inside = !inside;
            from = hit.distance + gap;
        }
        assert_false(inside);
        assert_near(miss, 0, gap);
    }
}

/* The first direction that fr_solid_locate tries, so that its ray runs through each vertex. */
static void locating_survives_rays_through_vertices(void **state) {
    (void)state;
    load("slanted");
    fr_vec tried =
        fr_unit(fr_direction_to_world(&fr_space_of(solid)->frame, (fr_vec){0.531, 0.293, 0.795}));
    for (int i = 0; i < solid->vertices.count; i++) {
        fr_vec p = fr_along(solid->vertices.items[i].point, tried, -1);
        bool inside = true; /* the part is convex */
        for (fr_index k = 0; k < solid->faces.count; k++)
            inside &=
                fr_dot(fr_sub(p, fr_face_inner_point(solid, k)), fr_face_normal(solid, k, p)) < 0;
        assert_int_equal(fr_solid_locate(solid, p), inside ? FR_INSIDE : FR_OUTSIDE);
        assert_int_equal(fr_solid_locate(solid, solid->vertices.items[i].point), FR_ON_BOUNDARY);
    }
}

static bool bore_is_clear(double x, double radius, double length) {
    return fr_cylinder_is_clear(solid, at(x, 20, 2), way(UP), radius, length);
}

static void a_tool_may_touch_but_not_cut(void **state) {
    (void)state;
    for (int round = 0; round < 5; round++) {
        load("overhangs");
        assert_true(bore_is_clear(15, 5, INFINITY));
        assert_true(bore_is_clear(16, 4, INFINITY));
        assert_true(bore_is_clear(15, 0, INFINITY));
        assert_false(bore_is_clear(15, 5.01, INFINITY));
        assert_false(bore_is_clear(16.01, 4, 3));
        assert_false(fr_cylinder_is_clear(solid, at(15, 20, 1.99), way(UP), 1, INFINITY));
        assert_false(fr_cylinder_is_clear(solid, at(15, 20, 1.99), way(UP), 0, INFINITY));
        assert_false(fr_cylinder_is_clear(solid, at(27, 20, 3), way(UP), 1, 2)); /* buried */
        assert_true(fr_cylinder_is_clear(solid, at(0, 5, 12), way((fr_vec){1, 0, 0}), 2, 105));
    }
}

static void slivers_and_wires_block_a_tool(void **state) {
    (void)state;
    for (int round = 0; round < 5; round++) {
        load("overhangs");
        assert_false(bore_is_clear(40, 5, INFINITY));
        assert_true(bore_is_clear(40, 4.95, INFINITY));
        assert_true(bore_is_clear(40, 5, 18));
        assert_false(bore_is_clear(65, 2.3, INFINITY));
        assert_true(bore_is_clear(65, 2.25, INFINITY));
        assert_false(bore_is_clear(90, 4.92, INFINITY));
        assert_true(bore_is_clear(90, 4.9, INFINITY));
    }
}

static void a_tool_fits_round_faces_on_its_own_axis(void **state) {
    (void)state;
    load("turned");
    assert_true(fr_cylinder_is_clear(solid, at(0, 0, 12), way(DOWN), 4, INFINITY));
    assert_true(fr_cylinder_is_clear(solid, at(0, 0, 13.2), way(DOWN), 2, INFINITY));
    assert_false(fr_cylinder_is_clear(solid, at(0, 0, 13.3), way(DOWN), 2, INFINITY));
    assert_true(fr_cylinder_is_clear(solid, at(0, 0, 58), way(UP), 20, INFINITY));
    assert_false(fr_cylinder_is_clear(solid, at(0, 0, 57.99), way(UP), 20, INFINITY));
    assert_true(fr_cylinder_is_clear(solid, at(-30, 0, 40), way((fr_vec){1, 0, 0}), 2.5, 60));
}

/* Each tool is so thin that it meets no edge. */
static void a_tool_meets_round_faces_that_run_across_it(void **state) {
    (void)state;
    load("turned");
    const fr_vec inward = {0, -1, 0};
    assert_true(fr_cylinder_is_clear(solid, at(0, 50, 3), way(inward), 1, 35));
    assert_false(fr_cylinder_is_clear(solid, at(0, 50, 3), way(inward), 1, 35.01));
    assert_true(fr_cylinder_is_clear(solid, at(16, 50, 3), way(inward), 1, INFINITY));
    assert_false(fr_cylinder_is_clear(solid, at(15.99, 50, 3), way(inward), 1, INFINITY));
    /* From the middle of the cross hole, the rim of its end is the first to touch. */
    assert_true(fr_cylinder_is_clear(solid, at(0, 0, 40), way(UP), 1.5, 2));
    assert_false(fr_cylinder_is_clear(solid, at(0, 0, 40), way(UP), 1.5, 2.01));
    /* Along that hole, it passes through the body's surface where the face is cut away. */
    assert_true(fr_cylinder_is_clear(solid, at(-30, 1, 40), way((fr_vec){1, 0, 0}), 1, INFINITY));
}

static void a_clear_cylinder_holds_no_point_of_any_face(void **state) {
    (void)state;
    int clear = 0;
    for (int i = 0; i < 3 * 60; i++) {
        if (i % 60 == 0)
            load(PARTS[i / 60]);
        fr_index face = random_face();
        fr_vec p = random_point_of(face), axis = random_direction();
        double radius = uniform(0.5, 4), length = uniform(1, 30);
        fr_vec base = fr_along(p, fr_face_normal(solid, face, p), radius * uniform(0.8, 1.5));
        if (!fr_cylinder_is_clear(solid, base, axis, radius, length))
            continue;
        clear++;
        for (int k = 0; k < 8 * solid->faces.count; k++) {
            fr_vec near = fr_along(base, axis, uniform(0, length));
            fr_vec offset = fr_sub(fr_face_nearest(solid, k / 8, near), base);
            double height = fr_dot(offset, axis), aside = fr_length(fr_across(offset, axis));
            assert_false(height > 0.01 && height < length - 0.01 && aside < radius - 0.01);
        }
    }
    assert_in_range(clear, 30, 150);
}

static bool seen(fr_vec on_face, fr_vec direction) {
    return fr_face_is_visible(solid, face_at(on_face), way(direction));
}

static void overhangs_hide_floors_and_walls(void **state) {
    (void)state;
    for (int round = 0; round < 5; round++) {
        load("overhangs");
        for (int x = 15; x <= 90; x += 25) {
            assert_int_equal(seen(at(x, 20, 2), UP), x == 15);
            assert_int_equal(seen(at(x, 25, 6), UP), x == 15);
        }
        assert_false(seen(at(15, 20, 2), (fr_vec){0.01, 0, 1}));
        assert_false(seen(at(15, 25, 6), DOWN));
        assert_false(seen(at(5, 5, 10), UP));
        assert_false(seen(at(5, 36, 20), UP));
        assert_true(seen(at(40, 30, 22), UP));
        assert_true(seen(at(40, 24.95, 21), UP));
        assert_true(seen(at(5, 5, 0), (fr_vec){1, 2, -0.1}));
        assert_false(seen(at(5, 5, 0), UP));
    }
}

static void a_cross_hole_does_not_hide_the_wall_it_breaks(void **state) {
    (void)state;
    load("turned");
    assert_true(seen(at(0, 10, 35), UP));
    assert_true(seen(at(0, 12.5, 25), UP));
    assert_true(seen(at(0, 0, 58), UP));
    assert_false(seen(at(0, 0, 58), (fr_vec){0.1, 0, 1}));
    assert_false(seen(at(0, 13, 10), UP));
    assert_false(seen(at(0, 10, 35), DOWN));
    assert_true(seen(at(0, 2.5, 40), (fr_vec){1, 0, 0}));
    assert_true(seen(at(2, 0, 13.2), DOWN));
}

/* The first answers come before a region has its tree, and before a verdict is remembered. */
static void answers_do_not_depend_on_what_was_asked_before(void **state) {
    (void)state;
    enum { ASKED = 10 };
    load("overhangs");
    for (fr_index face = 0; face < solid->faces.count; face++) {
        fr_range u, v;
        fr_solid_forget_searches(solid);
        fr_face_uv_bounds(solid, face, &u, &v);
        fr_uv places[ASKED];
        bool first[ASKED];
        for (int i = 0; i < ASKED; i++) {
            places[i].u = within(u);
            places[i].v = within(v);
            first[i] = fr_face_covers(solid, face, places[i]);
        }
        for (int i = 0; i < 3 * ASKED; i++)
            assert_int_equal(fr_face_covers(solid, face, places[i % ASKED]), first[i % ASKED]);
    }
    for (int round = 0; round < 2; round++) {
        assert_true(seen(at(15, 20, 2), UP));
        assert_false(seen(at(15, 20, 2), (fr_vec){0.01, 0, 1}));
    }
}

static void visibility_is_the_same_in_any_placement_and_agrees_with_rays(void **state) {
    (void)state;
    for (int i = 0; i < 3; i++) {
        load(PARTS[i]);
        fr_solid *other = solid;
        fr_frame other_motion = motion;
        load(PARTS[i]);
        for (int k = 0; k < 10 * solid->faces.count; k++) {
            fr_vec local = k % 10 < 2 ? (k % 2 ? UP : DOWN) : random_direction();
            bool visible = fr_face_is_visible(solid, k / 10, way(local));
            assert_int_equal(
                fr_face_is_visible(other, k / 10, fr_direction_to_world(&other_motion, local)),
                visible);
            for (int ray = 0; ray < 20 && visible; ray++) {
                fr_vec p = random_point_of(k / 10);
                fr_hit hit;
                p = fr_along(p, fr_face_normal(solid, k / 10, p), 0.002);
                assert_false(fr_solid_ray(solid, p, way(local), (fr_range){0, INFINITY}, &hit));
            }
        }
    }
}

static void a_face_passes_just_the_heights_below_its_extent(void **state) {
    (void)state;
    for (int i = 0; i < FR_COUNT(PARTS); i++) {
        load(PARTS[i]);
        for (fr_index face = 0; face < solid->faces.count; face++) {
            fr_vec up = random_direction();
            double top = fr_face_extent(solid, face, up).high;
            assert_true(fr_face_passes(solid, face, up, top - solid->tolerance));
            assert_false(fr_face_passes(solid, face, up, top + solid->tolerance));
        }
    }
}

static void distances_have_known_values(void **state) {
    (void)state;
    load("overhangs");
    fr_index floor = face_at(at(15, 20, 2)), wall = face_at(at(15, 25, 6));
    fr_index ball = face_at(at(90, 24.9, 22)), wire = face_at(at(67.3, 9, 15.05));
    assert_same_point(fr_face_nearest(solid, floor, at(15, 40, 7)), at(15, 25, 2), 1e-9);
    assert_near(fr_faces_distance(solid, floor, wall), 0, 0);
    assert_near(fr_faces_distance(solid, floor, face_at(at(5, 5, 0))), 2, 1e-9);
    assert_near(fr_faces_distance(solid, floor, face_at(at(5, 5, 10))), 8, 1e-9);
    assert_near(fr_faces_distance(solid, wall, face_at(at(40, 25, 6))), 15, 1e-8);
    assert_near(fr_faces_distance(solid, ball, face_at(at(5, 5, 10))), 6, 1e-7);
    assert_near(fr_faces_distance(solid, wire, ball), hypot(22.7, 7) - 6.05, 1e-7);
}

static void no_two_points_are_closer_than_their_faces(void **state) {
    (void)state;
    for (int i = 0; i < 3 * 30; i++) {
        if (i % 30 == 0)
            load(PARTS[i / 30]);
        fr_index a = random_face(), b = random_face();
        double distance = fr_faces_distance(solid, a, b);
        assert_near(fr_faces_distance(solid, b, a), distance, 0);
        for (int k = 0; k < 10; k++) {
            fr_vec p = random_point_of(a), on_b = fr_face_nearest(solid, b, p);
            assert_true(fr_distance(p, on_b) <= fr_distance(p, random_point_of(b)) + 1e-9);
            assert_true(distance <=
                        fr_distance(on_b, fr_face_nearest(solid, a, on_b)) + solid->tolerance);
        }
    }
}

static void count_face(void *context, fr_index face) { ((int *)context)[face]++; }

static void a_box_finds_the_faces_in_it(void **state) {
    (void)state;
    load("overhangs");
    for (fr_index face = 0; face < solid->faces.count; face++) {
        int *visits = FR_NEW(&arena, int, solid->faces.count), total = 0;
        fr_faces_in_box(solid, fr_box_with(fr_box_empty(), random_point_of(face)), count_face,
                        visits);
        assert_int_equal(visits[face], 1);
        for (fr_index k = 0; k < solid->faces.count; k++)
            total += visits[k];
        assert_true(total < solid->faces.count / 2);
    }
}

static void the_stock_is_the_smallest_block(void **state) {
    (void)state;
    const struct {
        const char *part;
        fr_vec size;
        double within;
    } cases[] = {{"overhangs", {105, 40, 30}, 1e-7},
                 {"turned", {58, 30, 30}, 1e-7},
                 {"slanted", {40 * sqrt(2), 5 * sqrt(2), 5}, 1e-7},
                 {"oval", {60, 24, 10}, 1e-3}};
    for (int i = 0; i < 3 * FR_COUNT(cases); i++) {
        load(cases[i / 3].part);
        assert_same_point(fr_solid_stock(solid)->size, cases[i / 3].size, cases[i / 3].within);
    }
}

static void the_stock_holds_the_part_and_moves_with_it(void **state) {
    (void)state;
    for (int i = 0; i < FR_COUNT(PARTS); i++) {
        load(PARTS[i]);
        const fr_stock *first = fr_solid_stock(solid);
        fr_vec corner = fr_to_local(&motion, first->frame.origin);
        fr_vec x = fr_direction_to_local(&motion, first->frame.x);
        load(PARTS[i]);
        const fr_stock *stock = fr_solid_stock(solid);
        assert_same_point(stock->frame.origin, fr_to_world(&motion, corner), 1e-6);
        assert_same_point(stock->frame.x, way(x), 1e-6);
        for (int k = 0; k < 100; k++) {
            fr_vec local = fr_to_local(&stock->frame, random_point_of(random_face()));
            assert_near(fr_box_distance_squared((fr_box){{0, 0, 0}, stock->size}, local), 0, 1e-8);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SEEDED_TEST(rays_meet_each_kind_of_surface),
        SEEDED_TEST(rays_go_in_and_out_by_turns),
        SEEDED_TEST(locating_survives_rays_through_vertices),
        SEEDED_TEST(a_tool_may_touch_but_not_cut),
        SEEDED_TEST(slivers_and_wires_block_a_tool),
        SEEDED_TEST(a_tool_fits_round_faces_on_its_own_axis),
        SEEDED_TEST(a_tool_meets_round_faces_that_run_across_it),
        SEEDED_TEST(a_clear_cylinder_holds_no_point_of_any_face),
        SEEDED_TEST(overhangs_hide_floors_and_walls),
        SEEDED_TEST(a_cross_hole_does_not_hide_the_wall_it_breaks),
        SEEDED_TEST(answers_do_not_depend_on_what_was_asked_before),
        SEEDED_TEST(visibility_is_the_same_in_any_placement_and_agrees_with_rays),
        SEEDED_TEST(distances_have_known_values),
        SEEDED_TEST(a_face_passes_just_the_heights_below_its_extent),
        SEEDED_TEST(no_two_points_are_closer_than_their_faces),
        SEEDED_TEST(a_box_finds_the_faces_in_it),
        SEEDED_TEST(the_stock_is_the_smallest_block),
        SEEDED_TEST(the_stock_holds_the_part_and_moves_with_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
