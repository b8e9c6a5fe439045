/* Curves and surfaces: values, and seeded properties. */
#include "splines.h"

#include "geom/hull.h"
#include "geom/intersect.h"
#include "geom/tree.h"

enum { ROUNDS = 40 };

static fr_range bounded(fr_range range, double reach) {
    return (fr_range){isinf(range.low) ? -reach : range.low,
                      isinf(range.high) ? reach : range.high};
}

static const fr_curve *random_curve(int kind) {
    fr_frame frame = random_frame();
    if (kind == FR_SPLINE_CURVE)
        return moved_curve(&frame, random_spline_curve());
    double radius = uniform(1, 30), radius2 = uniform(1, 30);
    return moved_curve(&frame, &(fr_curve){(fr_curve_kind)kind, WORLD, radius, radius2, NULL});
}

static const fr_curve *random_profile(bool for_revolution) {
    fr_frame frame = fr_frame_make((fr_vec){20, 0, 0}, (fr_vec){0, 1, 0}, WORLD.x);
    double choice = uniform(0, 4);
    if (choice < 1)
        return random_spline_curve();
    if (choice < 2)
        return tube_profile(20, 5, (fr_range){-1, 2});
    if (choice < 3)
        return moved_curve(&frame, &(fr_curve){FR_ELLIPSE, WORLD, 9, 4, NULL});
    frame = fr_frame_make(frame.origin, (fr_vec){0.3, for_revolution ? 0.5 : 0, 1}, WORLD.x);
    return moved_curve(&frame, &(fr_curve){.kind = FR_LINE, .frame = WORLD});
}

static const fr_surface *random_surface(int kind) {
    fr_frame frame = random_frame();
    fr_surface surface = {.kind = (fr_surface_kind)kind, .frame = WORLD, .radius = uniform(1, 30)};
    surface.angle = uniform(0.05, 1.5);
    surface.minor = uniform(1, 10);
    if (kind == FR_TORUS) /* rings, apples and lemons */
        surface.radius = surface.minor * uniform(-0.8, 3);
    if (kind == FR_SPLINE_SURFACE)
        surface = *random_spline_surface();
    if (kind == FR_EXTRUSION || kind == FR_REVOLUTION)
        surface.curve = random_profile(kind == FR_REVOLUTION);
    if (kind == FR_EXTRUSION)
        surface.frame = fr_frame_make(WORLD.origin, (fr_vec){0.2, 1, 0.1}, WORLD.x);
    if (kind == FR_OFFSET) {
        surface.base = random_spline_surface();
        surface.offset = uniform(-0.5, 0.5);
    }
    return moved_surface(&frame, &surface);
}

static fr_uv random_place(const fr_surface *surface) {
    fr_range u, v;
    fr_surface_domain(surface, &u, &v);
    double across = uniform(0.01, 0.99), up = uniform(0.01, 0.99);
    return (fr_uv){fr_range_at(bounded(u, 20), across), fr_range_at(bounded(v, 20), up)};
}

static fr_vec slope(fr_vec before, fr_vec after, double step) {
    return fr_scale(fr_sub(after, before), 0.5 / step);
}

static void curve_derivatives_match_differences(void **state) {
    (void)state;
    for (int i = 0; i < 6 * ROUNDS; i++) {
        const fr_curve *curve = random_curve(i % 6);
        double t = fr_range_at(bounded(fr_curve_domain(curve), 2), uniform(0.01, 0.99));
        fr_vec here[3], before[2], after[2];
        fr_curve_derivatives(curve, t, 2, here);
        fr_curve_derivatives(curve, t - 1e-6, 1, before);
        fr_curve_derivatives(curve, t + 1e-6, 1, after);
        assert_same_point(here[1], slope(before[0], after[0], 1e-6), 1e-5);
        assert_same_point(here[2], slope(before[1], after[1], 1e-6), 1e-5);
    }
}

static void surface_derivatives_match_differences(void **state) {
    (void)state;
    for (int i = 0; i < 9 * ROUNDS; i++) {
        const fr_surface *surface = random_surface(i % 9);
        fr_uv at = random_place(surface);
        const double h = 1e-6, loose = surface->kind == FR_OFFSET ? 0.02 : 1e-5;
        fr_second_jet here = fr_surface_second_derivatives(surface, at);
        fr_surface_jet left = fr_surface_derivatives(surface, (fr_uv){at.u - h, at.v});
        fr_surface_jet right = fr_surface_derivatives(surface, (fr_uv){at.u + h, at.v});
        fr_surface_jet below = fr_surface_derivatives(surface, (fr_uv){at.u, at.v - h});
        fr_surface_jet above = fr_surface_derivatives(surface, (fr_uv){at.u, at.v + h});
        assert_same_point(here.du, slope(left.point, right.point, h), 1e-5);
        assert_same_point(here.dv, slope(below.point, above.point, h), 1e-5);
        assert_same_point(here.duu, slope(left.du, right.du, h), loose);
        assert_same_point(here.duv, slope(left.dv, right.dv, h), loose);
        assert_same_point(here.dvv, slope(below.dv, above.dv, h), loose);
        assert_same_point(fr_surface_normal(surface, at), fr_unit(fr_cross(here.du, here.dv)),
                          1e-9);
    }
}

static void a_line_of_points_is_its_points_one_by_one(void **state) {
    (void)state;
    enum { STOPS = 12 };
    for (int i = 0; i < 4 * ROUNDS; i++) {
        const fr_surface *surface = random_surface(i % 8 < 6 ? FR_SPLINE_SURFACE : FR_REVOLUTION);
        bool along_u = i % 2;
        fr_range u, v;
        fr_surface_domain(surface, &u, &v);
        fr_uv through = random_place(surface);
        double values[STOPS];
        for (int k = 0; k < STOPS; k++) /* from before the start to after the end */
            values[k] = fr_range_at(bounded(along_u ? u : v, 20), (k - 1.0) / (STOPS - 3));
        fr_surface_jet jets[STOPS];
        fr_surface_derivatives_along(surface, along_u, along_u ? through.v : through.u, values,
                                     STOPS, jets);
        for (int k = 0; k < STOPS; k++) {
            *(along_u ? &through.u : &through.v) = values[k];
            fr_surface_jet alone = fr_surface_derivatives(surface, through);
            assert_same_point(jets[k].point, alone.point, 1e-9);
            assert_same_point(jets[k].du, alone.du, 1e-9);
            assert_same_point(jets[k].dv, alone.dv, 1e-9);
        }
    }
}

/* De Boor's algorithm, to check the polynomials against. */
static fr_vec de_boor_point(const fr_basis *basis, const fr_vec *points, double t) {
    int degree = basis->degree, first = fr_basis_piece(basis, t) - degree;
    fr_vec level[FR_MAX_DEGREE + 1];
    for (int i = 0; i <= degree; i++)
        level[i] = points[first + i];
    for (int step = 1; step <= degree; step++) {
        for (int i = degree; i >= step; i--) {
            double low = basis->knots[first + i],
                   high = basis->knots[first + i + degree + 1 - step];
            level[i] =
                fr_along(level[i - 1], fr_sub(level[i], level[i - 1]), (t - low) / (high - low));
        }
    }
    return level[degree];
}

static void splines_of_any_degree_keep_their_digits(void **state) {
    (void)state;
    for (int round = 0; round < 4 * FR_MAX_DEGREE; round++) {
        int degree = 1 + round / 4, count = degree + 1 + round % 4 * 2;
        double *knots = FR_NEW(&arena, double, count + degree + 1);
        for (int i = 1; i <= count + degree; i++)
            knots[i] = knots[i - 1] + (i > degree && i <= count ? pow(10, uniform(-5, 1)) : 0);
        fr_vec *points = FR_NEW(&arena, fr_vec, count);
        for (int i = 0; i < count; i++)
            points[i] = fr_add((fr_vec){5000, 0, 0}, random_point(100));
        fr_basis basis = {degree, count, knots};
        const fr_curve *curve = spline_curve(basis, points, NULL);
        for (int i = degree; i <= count; i++) {
            double t = i < count ? uniform(knots[i], knots[i + 1]) : knots[i];
            assert_same_point(fr_curve_point(curve, t), de_boor_point(&basis, points, t), 1e-9);
            assert_same_point(fr_curve_point(curve, knots[i]),
                              de_boor_point(&basis, points, knots[i]), 1e-9);
        }
    }
}

static void memos_change_no_digit_and_keep_to_their_limit(void **state) {
    (void)state;
    for (int i = 0; i < ROUNDS; i++) {
        const fr_surface *surface = random_spline_surface();
        fr_spline_surface bare = *surface->spline, starved = bare;
        fr_spline_store full = {&arena, (size_t)1 << 30};
        bare.memo = NULL;
        fr_spline_surface_add_memo(&starved, &full);
        for (int k = 0; k < 40; k++) {
            fr_uv at = random_place(surface);
            at.u = k % 3 ? at.u : floor(at.u); /* a knot, which two patches share */
            fr_second_jet kept = fr_surface_second_derivatives(surface, at), other;
            fr_spline_surface_evaluate(&bare, at, 2, &other);
            assert_memory_equal(&kept, &other, sizeof kept);
            fr_spline_surface_evaluate(&starved, at, 2, &other);
            assert_memory_equal(&kept, &other, sizeof kept);
        }
        assert_true(full.used - ((size_t)1 << 30) < 2000); /* one patch */
    }
}

static void angles_agree_with_the_c_library(void **state) {
    (void)state;
    for (int i = 0; i < 20000; i++) {
        double angle = i < 64 ? (i - 32) * FR_PI / 4 : uniform(-1, 1) * pow(10, uniform(-3, 7));
        fr_uv unit = fr_unit_at(angle);
        assert_near(unit.u, cos(angle), 3e-16);
        assert_near(unit.v, sin(angle), 3e-16);
        assert_near(fr_atan2(7 * unit.v, 7 * unit.u), atan2(7 * unit.v, 7 * unit.u), 5e-16);
    }
    const double special[] = {0, -0.0, 1, -1, INFINITY, -INFINITY, 1e-310};
    for (int i = 0; i < FR_COUNT(special); i++)
        for (int k = 0; k < FR_COUNT(special); k++)
            assert_near(fr_atan2(special[i], special[k]), atan2(special[i], special[k]), 0);
    assert_true(isnan(fr_atan2(NAN, 1)) && isnan(fr_atan2(1, NAN)) && isnan(fr_unit_at(NAN).u));
}

static void curves_invert_to_their_nearest_point(void **state) {
    (void)state;
    for (int i = 0; i < 6 * ROUNDS; i++) {
        const fr_curve *curve = random_curve(i % 6);
        fr_range span = bounded(fr_curve_domain(curve), 2);
        fr_vec on = fr_curve_point(curve, within(span)), off = fr_add(on, random_point(25));
        assert_same_point(fr_curve_point(curve, fr_curve_invert(curve, on)), on, 1e-8);
        fr_range part = {fr_range_at(span, 0.3), fr_range_at(span, 0.8)};
        double t = fr_curve_invert_within(curve, part, off);
        double nearest = fr_distance(fr_curve_point(curve, fr_curve_invert(curve, off)), off);
        double nearest_in_part = fr_distance(fr_curve_point(curve, t), off);
        assert_true(t >= part.low && t <= part.high);
        for (int k = 0; k < 100; k++) {
            assert_true(nearest <= fr_distance(fr_curve_point(curve, within(span)), off) + 1e-9);
            assert_true(nearest_in_part <=
                        fr_distance(fr_curve_point(curve, within(part)), off) + 1e-9);
        }
    }
}

static void surfaces_invert_to_their_nearest_point(void **state) {
    (void)state;
    for (int i = 0; i < 9 * ROUNDS; i++) {
        const fr_surface *surface = random_surface(i % 9);
        fr_uv at = random_place(surface), start = {at.u + 0.05, at.v - 0.05};
        fr_vec on = fr_surface_point(surface, at), off = fr_add(on, random_point(5));
        assert_same_point(fr_surface_point(surface, fr_surface_invert(surface, on)), on, 1e-7);
        fr_uv some = fr_surface_invert_within(surface, on, 1e-4);
        assert_same_point(fr_surface_point(surface, some), on, 1e-4);
        fr_uv again = fr_surface_invert_near(surface, on, start);
        assert_near(again.u, at.u, 1e-6);
        assert_near(again.v, at.v, 1e-6);
        double nearest =
            fr_distance(fr_surface_point(surface, fr_surface_invert(surface, off)), off);
        for (int k = 0; k < 50 && surface->kind != FR_OFFSET; k++)
            assert_true(nearest <=
                        fr_distance(fr_surface_point(surface, random_place(surface)), off) + 1e-9);
    }
}

static void an_ellipse_inverts_from_inside_on_its_long_axis(void **state) {
    (void)state;
    fr_curve ellipse = {FR_ELLIPSE, WORLD, 5, 3, NULL};
    assert_near(cos(fr_curve_invert(&ellipse, (fr_vec){1.6, 0, 0})), 0.5, 1e-9);
    assert_near(cos(fr_curve_invert(&ellipse, (fr_vec){0, 0, 0})), 0, 1e-9);
    assert_near(cos(fr_curve_invert(&ellipse, (fr_vec){-4, 0, 0})), -1, 1e-9);
}

static void a_long_thread_inverts_to_the_right_turn(void **state) {
    (void)state;
    enum { COUNT = 4000 };
    fr_vec *crest = FR_NEW(&arena, fr_vec, COUNT), *flank = FR_NEW(&arena, fr_vec, 2 * COUNT);
    for (int i = 0; i < COUNT; i++) {
        flank[i] = crest[i] = (fr_vec){5 * cos(i * 0.7), 5 * sin(i * 0.7), i * 0.03};
        flank[COUNT + i] = (fr_vec){4.8 * cos(i * 0.7), 4.8 * sin(i * 0.7), i * 0.03 + 0.1};
    }
    fr_basis along = even_basis(3, COUNT, true);
    const fr_curve *helix = spline_curve(along, crest, NULL);
    const fr_surface *thread = spline_surface(even_basis(1, 2, true), along, flank, NULL);
    for (int i = 0; i < ROUNDS; i++) {
        fr_uv at = random_place(thread);
        assert_near(fr_curve_invert(helix, fr_curve_point(helix, at.v)), at.v, 1e-7);
        assert_near(fr_surface_invert(thread, fr_surface_point(thread, at)).v, at.v, 1e-7);
    }
}

static void one_patch_of_high_degree_may_coil(void **state) {
    (void)state;
    fr_vec points[24];
    for (int i = 0; i < 24; i++) {
        double radius = i < 12 ? 20 : 17, turn = i % 12 * 0.8;
        points[i] = (fr_vec){radius * cos(turn), radius * sin(turn), 0.1 * turn};
    }
    const fr_surface *coil =
        spline_surface(even_basis(1, 2, true), even_basis(11, 12, true), points, NULL);
    for (int i = 0; i < 5 * ROUNDS; i++) {
        fr_vec on = fr_surface_point(coil, random_place(coil));
        assert_same_point(fr_surface_point(coil, fr_surface_invert(coil, on)), on, 1e-7);
    }
}

static void closed_splines_repeat(void **state) {
    (void)state;
    const fr_curve *unclamped = rough_unit_arc(FR_TAU, 12), *circle = unit_arc(FR_TAU);
    assert_near(fr_curve_period(unclamped), 12, 0);
    assert_near(fr_curve_period(unit_arc(6.2)), 0, 0);
    assert_same_point(fr_curve_point(unclamped, -1.5), fr_curve_point(unclamped, 22.5), 1e-12);
    fr_range over_seam = {2, 4};
    assert_near(fr_curve_length(circle, over_seam), FR_TAU * 2 / 3, 1e-9);
    assert_near(fr_curve_extent(circle, over_seam, WORLD.y).high, 1, 1e-12);
    assert_near(fr_curve_invert_within(circle, over_seam, fr_curve_point(circle, 0.3)), 3.3, 1e-9);

    const fr_surface *ring = spun(tube_profile(10, 2, (fr_range){0, FR_TAU}), unclamped);
    assert_near(fr_surface_periods(ring).u, 12, 0);
    assert_near(fr_surface_periods(ring).v, 3, 0);
    fr_uv at =
        fr_surface_invert_near(ring, fr_surface_point(ring, (fr_uv){0.1, 2.9}), (fr_uv){11.9, 0});
    assert_near(at.u, 12.1, 1e-8);
    assert_near(at.v, -0.1, 1e-8);
}

static void poles_have_normals_and_let_searches_pass(void **state) {
    (void)state;
    const fr_surface *ball =
        spun(tube_profile(0, 7, (fr_range){-FR_PI / 2, FR_PI / 2}), unit_arc(FR_TAU));
    assert_same_point(fr_surface_normal(ball, (fr_uv){0.4, 2}), WORLD.z, 1e-5);
    assert_same_point(fr_surface_normal(ball, (fr_uv){2.2, 0}), fr_negate(WORLD.z), 1e-5);
    assert_near(fr_surface_periods(ball).v, 0, 0);
    for (int i = 0; i < ROUNDS; i++) {
        fr_vec p = fr_surface_point(ball, (fr_uv){uniform(0, 3), 2 - pow(10, uniform(-6, -1))});
        assert_same_point(fr_surface_point(ball, fr_surface_invert(ball, p)), p, 1e-6);
        fr_uv at = fr_surface_invert_near(ball, p, (fr_uv){0, 2});
        assert_same_point(fr_surface_point(ball, at), p, 1e-4);
    }
}

static void lengths_have_known_values(void **state) {
    (void)state;
    assert_near(fr_curve_length(&(fr_curve){FR_ELLIPSE, WORLD, 2, 1, NULL}, (fr_range){0, FR_TAU}),
                9.688448220547675, 1e-9);
    assert_near(fr_curve_length(&(fr_curve){FR_PARABOLA, WORLD, 1, 0, NULL}, (fr_range){0, 1}),
                sqrt(2) + asinh(1), 1e-9);
    assert_near(fr_curve_length(unit_arc(5), (fr_range){0, 3}), 5, 1e-9);
}

static void extents_are_tight(void **state) {
    (void)state;
    for (int i = 0; i < 6 * ROUNDS; i++) {
        const fr_curve *curve = random_curve(i % 6);
        fr_range domain = bounded(fr_curve_domain(curve), 2), sampled = fr_range_empty();
        fr_range span = {fr_range_at(domain, uniform(0, 0.4)), fr_range_at(domain, 0.9)};
        fr_vec direction = random_direction();
        for (int k = 0; k <= 2000; k++)
            sampled = fr_range_with(
                sampled, fr_dot(fr_curve_point(curve, fr_range_at(span, k / 2000.0)), direction));
        fr_range extent = fr_curve_extent(curve, span, direction);
        assert_near(extent.high - sampled.high, 1e-4, 1e-4 + 1e-9);
        assert_near(sampled.low - extent.low, 1e-4, 1e-4 + 1e-9);
    }
}

static void curvatures_have_known_values(void **state) {
    (void)state;
    fr_surface cylinder = {.kind = FR_CYLINDER, .frame = WORLD, .radius = 4};
    fr_surface torus = {.kind = FR_TORUS, .frame = WORLD, .radius = 10, .minor = 2};
    fr_surface thicker = {.kind = FR_OFFSET, .base = &cylinder, .offset = 1};
    fr_uv start = {0, 0}, throat = {0, FR_PI};
    assert_near(fr_surface_curvature(&cylinder, start, WORLD.y), 0.25, 1e-12);
    assert_near(fr_surface_curvature(&cylinder, start, fr_unit((fr_vec){0, 1, 1})), 0.125, 1e-12);
    assert_near(fr_surface_curvature(&torus, throat, WORLD.y), -0.125, 1e-12);
    assert_near(fr_surface_curvature(&torus, throat, WORLD.z), 0.5, 1e-12);
    assert_near(fr_surface_curvature(&thicker, start, WORLD.y), 0.2, 1e-6);
    const fr_surface *ring = spun(tube_profile(10, 2, (fr_range){0, 3}), unit_arc(2));
    assert_near(fr_surface_curvature(ring, start, WORLD.y), 1.0 / 12, 1e-12);
}

static bool coincide(const fr_surface *a, const fr_surface *b, bool *opposed) {
    return fr_surfaces_coincide(a, b, fr_surface_point(a, random_place(a)), 50, 1e-4, opposed);
}

static void surfaces_coincide_only_with_themselves(void **state) {
    (void)state;
    bool opposed = true;
    for (int i = 0; i < 27; i++) {
        const fr_surface *surface = random_surface(i % 9);
        fr_frame nudge = WORLD;
        nudge.origin = fr_scale(random_direction(), 0.05);
        assert_true(coincide(surface, moved_surface(&WORLD, surface), &opposed));
        assert_false(opposed);
        assert_false(coincide(surface, moved_surface(&nudge, surface), &opposed));
    }
    fr_surface plane = {.kind = FR_PLANE, .frame = WORLD}, flipped = plane;
    flipped.frame = fr_frame_make((fr_vec){7, 8, 0}, fr_negate(WORLD.z), WORLD.y);
    assert_true(coincide(&plane, &flipped, &opposed) && opposed);

    fr_surface cone = {.kind = FR_CONE, .frame = WORLD, .radius = 3, .angle = FR_PI / 4};
    fr_surface further = cone;
    further.frame.origin.z = 2;
    assert_false(coincide(&cone, &further, &opposed));
    further.radius = 5;
    assert_true(coincide(&cone, &further, &opposed) && !opposed);

    const fr_surface *lower = spun(tube_profile(9, 2, (fr_range){0, 1}), unit_arc(2));
    const fr_surface *upper = spun(tube_profile(9, 2, (fr_range){1, 2}), unit_arc(2));
    fr_vec on_both = fr_surface_point(upper, (fr_uv){0.5, 0});
    assert_false(fr_surfaces_coincide(lower, upper, on_both, 5, 1e-4, &opposed));
}

static void lines_cross_surfaces_where_they_were_aimed(void **state) {
    (void)state;
    for (int i = 0; i < 25 * ROUNDS; i++) {
        const fr_surface *surface = random_surface(i % 5);
        fr_vec target = fr_surface_point(surface, random_place(surface));
        fr_vec direction = random_direction();
        fr_ray ray = {fr_along(target, direction, -500), direction};
        double distances[4], miss = INFINITY;
        int count = fr_elementary_crossings(surface, ray, distances);
        for (int k = 0; k < count; k++) {
            fr_vec p = fr_along(ray.from, direction, distances[k]);
            assert_same_point(fr_surface_point(surface, fr_surface_invert(surface, p)), p, 1e-6);
            assert_true(k == 0 || distances[k] >= distances[k - 1]);
            miss = fr_min(miss, fabs(distances[k] - 500));
        }
        assert_near(miss, 0, 1e-6);
    }
}

static bool mark_item(void *context, int item) {
    ((int *)context)[item]++;
    return false;
}

/* The moves that make a box, grown by a margin, meet another. */
static fr_box meeting_moves(const fr_box *moving, double margin, const fr_box *fixed) {
    fr_box moves = {fr_sub(fixed->low, moving->high), fr_sub(fixed->high, moving->low)};
    return fr_box_grown(moves, (fr_vec){margin, margin, margin});
}

static double gap_between(const fr_box *moving, double margin, const fr_box *fixed) {
    return sqrt(fr_box_distance_squared(meeting_moves(moving, margin, fixed), WORLD.origin));
}

/* If they ever meet, they do at the start or just as two of their sides come level. */
static bool sweep_meets(const fr_box *moving, double margin, fr_vec way, const fr_box *fixed) {
    fr_box b = meeting_moves(moving, margin, fixed);
    const double times[] = {0,
                            b.low.x / way.x,
                            b.low.y / way.y,
                            b.low.z / way.z,
                            b.high.x / way.x,
                            b.high.y / way.y,
                            b.high.z / way.z};
    for (int i = 0; i < FR_COUNT(times); i++)
        if (times[i] >= 0 && isfinite(times[i]) &&
            fr_box_distance_squared(b, fr_scale(way, times[i])) < 1e-20)
            return true;
    return false;
}

static void the_tree_finds_what_brute_force_does(void **state) {
    (void)state;
    enum { COUNT = 700 };
    fr_box boxes[COUNT];
    for (int i = 0; i < COUNT; i++) {
        fr_vec corner = i < 50 ? WORLD.x : random_point(100); /* some all in one place */
        boxes[i] =
            fr_box_with((fr_box){corner, corner}, fr_add(corner, random_point(i < 50 ? 0 : 20)));
    }
    fr_tree tree = fr_tree_build(&arena, boxes, COUNT);
    int found = 0;
    for (int i = 0; i < ROUNDS; i++) {
        fr_vec direction = i % 4 ? random_direction() : WORLD.y;
        fr_probe probe =
            i % 2 ? fr_probe_growing(boxes[i * 9], 1, 15)
                  : fr_probe_sweeping(boxes[i * 9], 1, direction, (fr_range){0, INFINITY});
        int visits[COUNT] = {0};
        fr_tree_search(&tree, &probe, mark_item, visits);
        for (int k = 0; k < COUNT; k++) {
            assert_int_equal(visits[k], fr_probe_entry(&probe, &boxes[k]) < INFINITY);
            assert_int_equal(visits[k], i % 2
                                            ? gap_between(&boxes[i * 9], 1, &boxes[k]) <= 15
                                            : sweep_meets(&boxes[i * 9], 1, direction, &boxes[k]));
            found += visits[k];
        }
    }
    assert_in_range(found, 2 * ROUNDS, COUNT * ROUNDS / 10);
}

typedef struct {
    const fr_box *boxes;
    fr_vec up;
    double height;
} climber;

static void climb_box(void *context, int item) {
    climber *c = context;
    c->height = fr_box_top(&c->boxes[item], c->up);
}

/* The tree's own boxes are of single precision, which cannot tell these apart. */
static void the_tree_misses_nothing_far_from_the_origin(void **state) {
    (void)state;
    enum { COUNT = 90 };
    fr_box boxes[COUNT];
    for (int i = 0; i < COUNT; i++)
        boxes[i].low = boxes[i].high = fr_add((fr_vec){1e6, -3e6, 2e6}, random_point(0.05));
    fr_tree tree = fr_tree_build(&arena, boxes, COUNT);
    for (int i = 0; i < COUNT; i++) {
        climber c = {boxes, random_direction(), -INFINITY};
        fr_vec from = fr_along(boxes[i].low, c.up, -7);
        fr_probe probe = fr_probe_sweeping((fr_box){from, from}, 1e-8, c.up, (fr_range){0, 7.001});
        int visits[COUNT] = {0};
        fr_tree_search(&tree, &probe, mark_item, visits);
        assert_int_equal(visits[i], 1);
        fr_tree_search_highest(&tree, c.up, &c.height, climb_box, &c);
        for (int k = 0; k < COUNT; k++)
            assert_true(fr_box_top(&boxes[k], c.up) <= c.height);
    }
}

static void an_octagon_holds_no_corner_of_the_hull(void **state) {
    (void)state;
    int held = 0;
    for (int round = 0; round < ROUNDS; round++) {
        fr_uv points[60], hull[61];
        int count = 1 + round % 60;
        fr_octagon octagon = {0};
        for (int i = 0; i < count; i++) {
            points[i] = (fr_uv){floor(uniform(20, 29)), round % 7 ? uniform(-5, -1) : 3};
            fr_octagon_add(&octagon, points[i]);
        }
        fr_octagon_close(&octagon);
        for (int i = 0; i < count; i++)
            held += fr_octagon_holds(&octagon, points[i], 1e-9);
        for (int i = fr_convex_hull(points, count, 0, hull) - 1; i >= 0; i--)
            assert_false(fr_octagon_holds(&octagon, hull[i], 1e-9));
    }
    assert_true(held > 5 * ROUNDS);
}

static void callipers_match_brute_force(void **state) {
    (void)state;
    enum { COUNT = 60 };
    for (int i = 0; i < ROUNDS; i++) {
        fr_uv points[COUNT], hull[COUNT + 1];
        double areas[COUNT + 1];
        for (int k = 0; k < COUNT; k++) {
            fr_vec p = random_point(4);
            points[k] = i % 2 ? (fr_uv){p.x, p.x + p.y} : (fr_uv){round(p.x), round(p.y)};
        }
        int corners = fr_convex_hull(points, COUNT, 1e-9, hull);
        assert_true(corners >= 3);
        fr_hull_rectangles(hull, corners, areas);
        for (int k = 0; k < corners; k++) {
            fr_uv to = hull[(k + 1) % corners];
            fr_vec side = fr_unit((fr_vec){to.u - hull[k].u, to.v - hull[k].v, 0});
            assert_near(areas[k], fr_rectangle_area(hull, corners, (fr_uv){side.x, side.y}), 1e-9);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SEEDED_TEST(curve_derivatives_match_differences),
        SEEDED_TEST(surface_derivatives_match_differences),
        SEEDED_TEST(a_line_of_points_is_its_points_one_by_one),
        SEEDED_TEST(splines_of_any_degree_keep_their_digits),
        SEEDED_TEST(memos_change_no_digit_and_keep_to_their_limit),
        SEEDED_TEST(angles_agree_with_the_c_library),
        SEEDED_TEST(curves_invert_to_their_nearest_point),
        SEEDED_TEST(surfaces_invert_to_their_nearest_point),
        SEEDED_TEST(an_ellipse_inverts_from_inside_on_its_long_axis),
        SEEDED_TEST(a_long_thread_inverts_to_the_right_turn),
        SEEDED_TEST(one_patch_of_high_degree_may_coil),
        SEEDED_TEST(closed_splines_repeat),
        SEEDED_TEST(poles_have_normals_and_let_searches_pass),
        SEEDED_TEST(lengths_have_known_values),
        SEEDED_TEST(extents_are_tight),
        SEEDED_TEST(curvatures_have_known_values),
        SEEDED_TEST(surfaces_coincide_only_with_themselves),
        SEEDED_TEST(lines_cross_surfaces_where_they_were_aimed),
        SEEDED_TEST(the_tree_finds_what_brute_force_does),
        SEEDED_TEST(the_tree_misses_nothing_far_from_the_origin),
        SEEDED_TEST(an_octagon_holds_no_corner_of_the_hull),
        SEEDED_TEST(callipers_match_brute_force),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
