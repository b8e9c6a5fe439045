/* Elementary shapes are written as splines and sweeps, placed at random, and recovered. */
#include "splines.h"

#include "geom/recover.h"

enum { ROUNDS = 100 };
static const double TOLERANCE = 1e-3;

static double random_sweep(void) { return fr_min(FR_TAU, exp(uniform(-1.5, 2.5))); }

/* Recovers a surface about the z axis after moving it, and checks the result against it. */
static fr_recovered_surface recover(const fr_surface *original, fr_surface_kind kind,
                                    double within) {
    fr_frame motion = random_frame();
    const fr_surface *surface = moved_surface(&motion, original);
    fr_uv at = {0.3, 0.6};
    fr_vec point = fr_surface_point(surface, at);
    fr_recovered_surface found;
    assert_true(fr_recover_face_surface(surface, &point, 1, TOLERANCE, &found));
    assert_int_equal(found.surface.kind, kind);
    assert_near(found.deviation, 0, within);
    fr_uv foot = fr_surface_invert(&found.surface, point);
    assert_same_point(fr_surface_point(&found.surface, foot), point, within);
    assert_near(fr_dot(fr_surface_normal(&found.surface, foot), fr_surface_normal(surface, at)),
                found.opposed ? -1 : 1, 1e-4);
    return found;
}

static const fr_curve *slope(double radius, double angle, double height) {
    return spline_segment((fr_vec){radius, 0, 0},
                          (fr_vec){radius + fabs(height) * tan(angle), 0, height});
}

static void exact_cylinders_and_cones(void **state) {
    (void)state;
    for (int i = 0; i < ROUNDS; i++) {
        double radius = uniform(0.5, 80), angle = uniform(0.01, 1.5), height = exp(uniform(-3, 4));
        const fr_curve *arc = unit_arc(random_sweep());
        height *= i % 2 ? -1 : 1;
        fr_recovered_surface found =
            recover(spun(slope(radius, 0, height), arc), FR_CYLINDER, 1e-8);
        assert_near(found.surface.radius, radius, 1e-9);
        assert_int_equal(found.opposed, i % 2);
        found = recover(spun(slope(i % 5 ? radius : 0, angle, height), arc), FR_CONE, 1e-8);
        assert_near(found.surface.angle, angle, 1e-9);
    }
}

static void exact_planes_and_spheres(void **state) {
    (void)state;
    for (int i = 0; i < ROUNDS; i++) {
        double radius = uniform(0.5, 80);
        const fr_curve *arc = unit_arc(random_sweep());
        recover(spun(spline_segment(WORLD.origin, (fr_vec){radius, 0, 0}), arc), FR_PLANE, 1e-9);
        fr_range rise = {i % 3 ? uniform(-1.5, 1.3) : -FR_PI / 2, FR_PI / 2};
        rise.high = i % 2 ? rise.high : rise.low + 0.2;
        assert_near(
            recover(spun(tube_profile(0, radius, rise), arc), FR_SPHERE, 1e-8).surface.radius,
            radius, 1e-9);
    }
}

static void exact_rings_apples_and_lemons(void **state) {
    (void)state;
    for (int i = 0; i < 3 * ROUNDS; i++) {
        double minor = uniform(0.3, 10), start = uniform(0, FR_TAU);
        double major =
            minor * (i % 3 == 0 ? uniform(1.1, 20) : uniform(0.1, 0.9) * (i % 3 == 1 ? 1 : -1));
        fr_range turn = {start, start + random_sweep()};
        if (major < minor)
            turn = (fr_range){uniform(-1, 0.5) * acos(-major / minor), acos(-major / minor)};
        const fr_surface *spline = spun(tube_profile(major, minor, turn), unit_arc(random_sweep()));
        fr_surface torus = recover(spline, FR_TORUS, 1e-8).surface;
        assert_near(torus.radius, major, 1e-7);
        assert_near(torus.minor, minor, 1e-8);
    }
}

static void a_strip_that_would_pass_for_flat_is_still_a_cylinder(void **state) {
    (void)state;
    const fr_surface *strip = spun(slope(50, 0, 10), unit_arc(0.006));
    assert_near(recover(strip, FR_CYLINDER, 1e-8).surface.radius, 50, 1e-5);
}

static void approximations_report_their_deviation(void **state) {
    (void)state;
    for (int i = 0; i < ROUNDS / 4; i++) {
        double sweep = fr_max(0.8, random_sweep());
        const fr_curve *arc = rough_unit_arc(sweep, 1 + (int)(sweep / 0.35));
        fr_recovered_surface found = recover(spun(slope(10, 0, 25), arc), FR_CYLINDER, 5e-4);
        assert_true(found.deviation > 1e-6);
        assert_near(found.surface.radius, 10, 3e-3);
        assert_near(recover(spun(slope(6, 0.5, 8), arc), FR_CONE, 5e-4).surface.angle, 0.5, 1e-3);
        found = recover(spun(tube_profile(10, 2, (fr_range){0, 1.6}), arc), FR_TORUS, 5e-4);
        assert_near(found.surface.minor, 2, 1e-3);
    }
}

static fr_surface swept(fr_surface_kind kind, const fr_curve *curve) {
    return (fr_surface){.kind = kind, .frame = WORLD, .curve = curve};
}

static void sweeps_and_offsets(void **state) {
    (void)state;
    fr_frame meridian = fr_frame_make((fr_vec){8, 0, 0}, fr_negate(WORLD.y), WORLD.x);
    fr_curve line = {.kind = FR_LINE,
                     .frame = fr_frame_make(meridian.origin, (fr_vec){1, 0, 1}, WORLD.y)};
    fr_curve circle = {FR_CIRCLE, meridian, 3, 0, NULL};
    fr_curve section = {FR_ELLIPSE, fr_frame_make(WORLD.origin, (fr_vec){0, 3, 4}, WORLD.x), 4, 5,
                        NULL};
    fr_surface plane = swept(FR_EXTRUSION, &line), cylinder = swept(FR_EXTRUSION, &section);
    fr_surface cone = swept(FR_REVOLUTION, &line), torus = swept(FR_REVOLUTION, &circle);
    fr_surface thinner = {.kind = FR_OFFSET, .base = &torus, .offset = -1};
    fr_surface wider = {.kind = FR_OFFSET, .base = spun(slope(5, 0, 9), unit_arc(3)), .offset = 2};
    recover(&plane, FR_PLANE, 1e-9);
    assert_near(recover(&cylinder, FR_CYLINDER, 1e-9).surface.radius, 4, 1e-9);
    assert_near(recover(&cone, FR_CONE, 1e-9).surface.angle, FR_PI / 4, 1e-9);
    assert_near(recover(&torus, FR_TORUS, 1e-9).surface.radius, 8, 1e-9);
    assert_near(recover(&thinner, FR_TORUS, 1e-9).surface.minor, 2, 1e-9);
    assert_near(recover(&wider, FR_CYLINDER, 1e-9).surface.radius, 7, 1e-9);
}

static void the_face_chooses_the_sheet_of_a_profile_that_crosses_its_axis(void **state) {
    (void)state;
    fr_curve circle = {FR_CIRCLE, fr_frame_make((fr_vec){2, 0, 0}, WORLD.y, WORLD.x), 5, 0, NULL};
    fr_surface both = swept(FR_REVOLUTION, &circle);
    fr_recovered_surface found;
    assert_true(fr_recover_face_surface(&both, &(fr_vec){0, 7, 0}, 1, TOLERANCE, &found));
    assert_near(found.surface.radius, 2, 1e-9);
    assert_true(fr_recover_face_surface(&both, &(fr_vec){0, 3, 0}, 1, TOLERANCE, &found));
    assert_near(found.surface.radius, -2, 1e-9);
}

static void freeform_surfaces_stay_freeform(void **state) {
    (void)state;
    fr_recovered_surface found;
    for (int i = 0; i < ROUNDS; i++)
        assert_false(fr_recover_face_surface(random_spline_surface(), NULL, 0, TOLERANCE, &found));
    const fr_curve *oval =
        spline_arc(WORLD.origin, WORLD.x, (fr_vec){0, 1.001, 0}, (fr_range){0, FR_TAU});
    assert_false(fr_recover_face_surface(spun(slope(10, 0, 5), oval), NULL, 0, TOLERANCE, &found));
}

/* As a narrow chamfer round a blend is. Its chord is within the tolerance of the ball. */
static void a_ruled_strip_is_never_a_ball_or_a_ring(void **state) {
    (void)state;
    enum { STOPS = 30 };
    fr_vec points[STOPS][2];
    for (int i = 0; i < STOPS; i++)
        for (int side = 0; side < 2; side++) {
            double turn = 0.03 * i, rise = 0.1 * sin(7 * turn) + 0.005 * side;
            points[i][side] =
                fr_scale((fr_vec){cos(rise) * cos(turn), cos(rise) * sin(turn), sin(rise)}, 3);
        }
    const fr_surface *strip =
        spline_surface(even_basis(3, STOPS, false), even_basis(1, 2, true), points[0], NULL);
    fr_recovered_surface found;
    assert_true(!fr_recover_face_surface(strip, NULL, 0, TOLERANCE, &found) ||
                found.surface.kind <= FR_CONE);
}

static void one_small_dent_is_noticed(void **state) {
    (void)state;
    enum { SIDE = 40 };
    fr_vec *points = FR_NEW(&arena, fr_vec, SIDE * SIDE);
    for (int i = 0; i < SIDE; i++)
        for (int j = 0; j < SIDE; j++)
            points[i * SIDE + j] = (fr_vec){i, j, 0};
    fr_basis basis = even_basis(3, SIDE, true);
    const fr_surface *sheet = spline_surface(basis, basis, points, NULL);
    recover(sheet, FR_PLANE, 1e-9);
    points[14 * SIDE + 24].z = 0.01;
    fr_recovered_surface found;
    assert_false(fr_recover_face_surface(sheet, NULL, 0, TOLERANCE, &found));
}

static void recovered_frames_move_with_the_part(void **state) {
    (void)state;
    const fr_surface *shapes[] = {spun(slope(5, 0, 9), unit_arc(FR_TAU)),
                                  spun(slope(5, 0.3, -9), unit_arc(2)),
                                  spun(tube_profile(0, 4, (fr_range){-1, 1}), unit_arc(2)),
                                  spun(tube_profile(9, 2, (fr_range){0, 2}), unit_arc(1))};
    for (int i = 0; i < ROUNDS; i++) {
        fr_frame motion = random_frame();
        fr_recovered_surface plain, moved;
        assert_true(fr_recover_face_surface(shapes[i % 4], NULL, 0, TOLERANCE, &plain));
        assert_true(fr_recover_face_surface(moved_surface(&motion, shapes[i % 4]), NULL, 0,
                                            TOLERANCE, &moved));
        fr_frame expected = moved_frame(&motion, plain.surface.frame);
        assert_same_point(moved.surface.frame.origin, expected.origin, 1e-8);
        assert_same_point(moved.surface.frame.z, expected.z, 1e-8);
        assert_same_point(moved.surface.frame.x, expected.x, 1e-8);
    }
}

/* Recovers a curve after moving it, and checks that the result has the same ends. */
static fr_recovered_curve recover_curve(const fr_curve *original, fr_curve_kind kind,
                                        double within) {
    fr_frame motion = random_frame();
    const fr_curve *curve = moved_curve(&motion, original);
    fr_range span = fr_curve_domain(curve);
    fr_recovered_curve found;
    assert_true(fr_recover_curve(curve, span, TOLERANCE, &found));
    assert_int_equal(found.curve.kind, kind);
    assert_near(found.deviation, 0, within);
    assert_same_point(fr_curve_point(&found.curve, found.span.low), fr_curve_point(curve, span.low),
                      within);
    assert_same_point(fr_curve_point(&found.curve, found.span.high),
                      fr_curve_point(curve, span.high), within);
    return found;
}

static void lines_circles_and_ellipses(void **state) {
    (void)state;
    for (int i = 0; i < ROUNDS; i++) {
        double a = uniform(1, 80), b = a * uniform(0.2, 0.9), start = uniform(0, 6);
        fr_range turn = {start, start + random_sweep()};
        fr_vec x = {a, 0, 0};
        assert_near(recover_curve(spline_segment(WORLD.origin, x), FR_LINE, 1e-9).span.high, a,
                    1e-9);
        fr_recovered_curve found =
            recover_curve(spline_arc(x, x, (fr_vec){0, a, 0}, turn), FR_CIRCLE, 1e-9);
        assert_near(found.curve.radius, a, 1e-9);
        assert_near(found.span.high - found.span.low, turn.high - turn.low, 1e-9);
        found = recover_curve(spline_arc(x, x, (fr_vec){0, b, 0}, turn), FR_ELLIPSE, 1e-8);
        assert_near(found.curve.radius, a, 1e-5);
        assert_near(found.curve.radius2, b, 1e-5);
    }
    fr_recovered_curve rough = recover_curve(rough_unit_arc(FR_TAU, 10), FR_CIRCLE, 5e-4);
    assert_near(rough.span.high - rough.span.low, FR_TAU, 0);
}

static void a_nearly_straight_spline_is_a_line_in_any_placement(void **state) {
    (void)state;
    const fr_curve *bowed =
        spline_arc(WORLD.origin, WORLD.x, (fr_vec){0, 0.002, 0}, (fr_range){0.5, 1.1});
    for (int i = 0; i < ROUNDS; i++)
        recover_curve(bowed, FR_LINE, 2e-4);
}

static void other_curves_stay_splines(void **state) {
    (void)state;
    fr_recovered_curve found;
    for (int i = 0; i < ROUNDS; i++) {
        const fr_curve *curve = random_spline_curve();
        assert_false(fr_recover_curve(curve, fr_curve_domain(curve), TOLERANCE, &found));
    }
    const fr_vec there_and_back[] = {{0, 0, 0}, {9, 0, 0}, {4, 0, 0}};
    const fr_curve *folded = spline_curve(even_basis(1, 3, true), there_and_back, NULL);
    assert_false(fr_recover_curve(folded, (fr_range){0, 2}, TOLERANCE, &found));
    assert_false(fr_recover_curve(unit_arc(9), (fr_range){0, 5}, TOLERANCE, &found));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SEEDED_TEST(exact_cylinders_and_cones),
        SEEDED_TEST(exact_planes_and_spheres),
        SEEDED_TEST(exact_rings_apples_and_lemons),
        SEEDED_TEST(a_strip_that_would_pass_for_flat_is_still_a_cylinder),
        SEEDED_TEST(approximations_report_their_deviation),
        SEEDED_TEST(sweeps_and_offsets),
        SEEDED_TEST(the_face_chooses_the_sheet_of_a_profile_that_crosses_its_axis),
        SEEDED_TEST(freeform_surfaces_stay_freeform),
        SEEDED_TEST(a_ruled_strip_is_never_a_ball_or_a_ring),
        SEEDED_TEST(one_small_dent_is_noticed),
        SEEDED_TEST(recovered_frames_move_with_the_part),
        SEEDED_TEST(lines_circles_and_ellipses),
        SEEDED_TEST(a_nearly_straight_spline_is_a_line_in_any_placement),
        SEEDED_TEST(other_curves_stay_splines),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
