/* The kernel on parts whose measures are known, as stored, moved about and damaged. */
#include "base/file.h"
#include "brep/build.h"
#include "brep/measure.h"
#include "brep/measure/moments.h"
#include "brep/trim.h"
#include "brep/trim/chart.h"
#include "step/read.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include <cmocka.h>

#define PI FR_PI
#define TEST(name) static void name(__attribute__((unused)) void **state)
#define assert_near(value, wanted, tolerance)                                                      \
    check_near((value), (wanted), (tolerance), #value, __LINE__)

static fr_arena arena;
static fr_warnings warnings;
static const char *current = "";
static uint64_t seed = 1;

static const struct {
    const char *name;
    double volume, area; /* zero where there is no closed form */
    int faces, edges;    /* whole ones */
} PARTS[] = {
    {"ball", 4000 * PI / 3, 400 * PI, 1, 0},
    {"bead", 4096 * PI / 6, 320 * PI + 192 * PI, 2, 2},
    {"half_ball", 2000 * PI / 3, 300 * PI, 2, 1},
    {"ring", 1000 * PI *PI, 400 * PI *PI, 1, 0},
    {"closed_ring", 250 * PI *PI, 100 * PI *PI, 1, 0},
    {"drilled_ring", 0, 0, 3, 2},
    {"elbow", 250 * PI *PI, 100 * PI *PI + 50 * PI, 3, 2},
    {"spike", 96 * PI, 96 * PI, 2, 1},
    {"ogive", PI *(236.0 / 3 - 75 * 0.9272952180016122), PI *(44 - 30 * 0.9272952180016122), 2, 1},
    {"dish", 1000 * PI / 3, 0, 2, 1},
    {"egg", 1000 * PI, 0, 1, 0},
    {"dome", 500 * PI, 100 * PI + 100 * PI / 6 * (5 * 2.23606797749979 - 1), 2, 1},
    {"mitred_bar", 500 * PI, 225 * PI + 25 * PI * 1.4142135623730951, 3, 2},
    {"crossed_bores", 27000 - 1500 * PI + 2000.0 / 3, 5400 + 500 * PI - 400, 10, 20},
    {"split_block", 8000 - 250 * PI, 2800 + 50 * PI, 7, 14},
    {"hollow_block", 8000 - 500 * PI / 3, 2400 + 100 * PI, 7, 12},
    {"tray", 0, 0, 23, 52},
    {"tight_blend", 0, 3285.22903, 18, 40},
    {"spline_tube", 2250 * PI, 1050 * PI, 4, 4},
};

static void check_near(double value, double wanted, double tolerance, const char *what, int line) {
    if (!(fabs(value - wanted) <= tolerance))
        fail_msg("%s, line %d: %s is %.10g, not %.10g", current, line, what, value, wanted);
}

/* From -1 to 1. */
static double random_number(void) {
    seed = seed * 6364136223846793005U + 1442695040888963407U;
    return ldexp((double)(seed >> 11), -52) - 1;
}

static fr_vec random_vec(double size) {
    double x = random_number(), y = random_number(), z = random_number();
    return fr_scale((fr_vec){x, y, z}, size);
}

static fr_solid *decoded(const char *name) {
    char path[100];
    snprintf(path, sizeof path, "tests/parts/kernel/%s.stpZ", name);
    fr_text text;
    fr_part part;
    fr_error err;
    current = name;
    assert_int_equal(fr_read_file(&arena, path, &text, &err), FR_OK);
    assert_int_equal(fr_step_decode(&arena, path, text, &part, &err), FR_OK);
    return part.solids.items[0];
}

static fr_solid *finished(fr_solid *solid) {
    fr_error err;
    warnings = (fr_warnings){0};
    assert_int_equal(fr_solid_finish(solid, current, &warnings, &err), FR_OK);
    return solid;
}

static fr_solid *load(const char *name) { return finished(decoded(name)); }

static void assert_warned(const char *words) {
    assert_int_equal(warnings.count, 1);
    assert_non_null(strstr(warnings.items[0], words));
}

static fr_index face_of_kind(const fr_solid *solid, fr_surface_kind kind) {
    for (int i = 0; i < solid->faces.count; i++)
        if (solid->faces.items[i].surface->kind == kind)
            return i;
    fail_msg("%s has no %s", current, fr_surface_name(kind));
    return 0;
}

static const fr_whole_face *whole_of_kind(const fr_solid *solid, fr_surface_kind kind) {
    return &solid->whole_faces.items[solid->faces.items[face_of_kind(solid, kind)].whole];
}

static bool covers(fr_solid *solid, fr_index face, fr_vec p) {
    return fr_face_covers(solid, face, fr_surface_invert(solid->faces.items[face].surface, p));
}

/* ---- Rigid motion */

static fr_frame moved_frame(const fr_frame *by, fr_frame f) {
    return (fr_frame){fr_to_world(by, f.origin), fr_direction_to_world(by, f.x),
                      fr_direction_to_world(by, f.y), fr_direction_to_world(by, f.z)};
}

static const fr_vec *moved_points(const fr_frame *by, const fr_vec *points, int count) {
    fr_vec *moved = FR_NEW(&arena, fr_vec, count);
    for (int i = 0; i < count; i++)
        moved[i] = fr_to_world(by, points[i]);
    return moved;
}

static const fr_curve *moved_curve(const fr_frame *by, const fr_curve *curve) {
    fr_curve *moved = FR_NEW(&arena, fr_curve, 1);
    *moved = *curve;
    moved->frame = moved_frame(by, curve->frame);
    if (curve->kind == FR_SPLINE_CURVE) {
        fr_spline_curve *spline = FR_NEW(&arena, fr_spline_curve, 1);
        *spline = *curve->spline;
        spline->memo = NULL;
        spline->points = moved_points(by, spline->points, spline->basis.count);
        moved->spline = spline;
    }
    return moved;
}

static const fr_surface *moved_surface(const fr_frame *by, const fr_surface *surface) {
    fr_surface *moved = FR_NEW(&arena, fr_surface, 1);
    *moved = *surface;
    moved->frame = moved_frame(by, surface->frame);
    if (surface->curve)
        moved->curve = moved_curve(by, surface->curve);
    if (surface->kind == FR_SPLINE_SURFACE) {
        fr_spline_surface *spline = FR_NEW(&arena, fr_spline_surface, 1);
        *spline = *surface->spline;
        spline->memo = NULL;
        spline->points = moved_points(by, spline->points, spline->u.count * spline->v.count);
        moved->spline = spline;
    }
    return moved;
}

static fr_solid *moved_solid(const fr_frame *by, fr_solid *solid) {
    for (int i = 0; i < solid->vertices.count; i++)
        solid->vertices.items[i].point = fr_to_world(by, solid->vertices.items[i].point);
    for (int i = 0; i < solid->edges.count; i++)
        solid->edges.items[i].curve = moved_curve(by, solid->edges.items[i].curve);
    for (int i = 0; i < solid->faces.count; i++)
        solid->faces.items[i].surface = moved_surface(by, solid->faces.items[i].surface);
    return solid;
}

static void assert_same_face(fr_solid *a, fr_solid *b, const fr_frame *by, fr_index face) {
    assert_near(fr_face_area(b, face), fr_face_area(a, face), 1e-4);
    assert_near(fr_distance(fr_face_centroid(b, face), fr_to_world(by, fr_face_centroid(a, face))),
                0, 1e-5);
    fr_vec inner = fr_face_inner_point(a, face);
    assert_true(covers(a, face, inner));
    assert_near(fr_distance(fr_face_inner_point(b, face), fr_to_world(by, inner)), 0, 1e-4);
    fr_vec direction = fr_unit(random_vec(1)), turned = fr_direction_to_world(by, direction);
    fr_range was = fr_face_extent(a, face, direction), is = fr_face_extent(b, face, turned);
    assert_near(is.high - is.low, was.high - was.low, 1e-4);
}

TEST(moving_a_part_changes_nothing) {
    for (int i = 0; i < 3 * FR_COUNT(PARTS); i++) {
        fr_vec origin = random_vec(5000), z = random_vec(1);
        fr_frame by = fr_frame_make(origin, z, random_vec(1));
        const char *name = PARTS[i / 3].name;
        fr_solid *a = load(name), *b = finished(moved_solid(&by, decoded(name)));
        assert_near(b->size, a->size, 1e-6);
        assert_near(fr_solid_volume(b), fr_solid_volume(a), 1e-3);
        assert_int_equal(b->whole_faces.count, a->whole_faces.count);
        assert_int_equal(b->whole_edges.count, a->whole_edges.count);
        for (int k = 0; k < a->edges.count; k++)
            assert_int_equal(b->edges.items[k].dihedral.bend, a->edges.items[k].dihedral.bend);
        for (int k = 0; k < a->faces.count; k++)
            assert_same_face(a, b, &by, k);
    }
}

/* ---- Measures */

TEST(parts_have_their_known_measures) {
    for (int i = 0; i < FR_COUNT(PARTS); i++) {
        fr_solid *solid = load(PARTS[i].name);
        assert_near(warnings.count, 0, 0);
        assert_true(solid->closed);
        if (PARTS[i].volume > 0)
            assert_near(fr_solid_volume(solid), PARTS[i].volume, 1e-6 * PARTS[i].volume);
        if (PARTS[i].area > 0)
            assert_near(fr_solid_area(solid), PARTS[i].area, 1e-6 * PARTS[i].area);
        assert_near(solid->whole_faces.count, PARTS[i].faces, 0);
        assert_near(solid->whole_edges.count, PARTS[i].edges, 0);
    }
}

TEST(volume_is_the_same_from_any_point) {
    for (int i = 0; i < FR_COUNT(PARTS); i++) {
        fr_solid *solid = load(PARTS[i].name);
        fr_vec from = random_vec(100);
        double volume = 0;
        for (int k = 0; k < solid->faces.count; k++)
            volume += fr_face_moments(solid, k, from).flux / 3;
        assert_near(volume, fr_solid_volume(solid), 2e-5 * volume);
    }
}

/* Adds up the covered cells of a grid, and checks that each is within the face's extent. */
static double sampled_area(fr_solid *solid, fr_index face) {
    enum { CELLS = 40 };
    fr_range u, v;
    fr_face_uv_bounds(solid, face, &u, &v);
    fr_vec direction = fr_unit(random_vec(1));
    fr_range extent = fr_face_extent(solid, face, direction);
    double area = 0;
    for (int i = 0; i < CELLS * CELLS; i++) {
        fr_uv at = {fr_range_at(u, (i + 0.5) / (CELLS * CELLS)),
                    fr_range_at(v, fmod(0.3 + i * 0.618034, 1))};
        if (!fr_face_covers(solid, face, at))
            continue;
        fr_surface_jet jet = fr_surface_derivatives(solid->faces.items[face].surface, at);
        area += fr_length(fr_cross(jet.du, jet.dv));
        double height = fr_dot(jet.point, direction);
        assert_near(height, fr_clamp(height, extent.low, extent.high), 1e-3);
    }
    return area * (u.high - u.low) * (v.high - v.low) / (CELLS * CELLS);
}

TEST(what_a_face_covers_adds_up_to_its_area) {
    for (int i = 0; i < FR_COUNT(PARTS); i++) {
        fr_solid *solid = load(PARTS[i].name);
        for (int k = 0; k < solid->faces.count; k++)
            assert_near(sampled_area(solid, k), fr_face_area(solid, k),
                        0.03 * fr_face_area(solid, k));
    }
}

TEST(covering_is_exact_beside_curved_edges) {
    fr_solid *bar = load("mitred_bar");
    fr_index wall = face_of_kind(bar, FR_CYLINDER), end = face_of_kind(bar, FR_PLANE);
    for (int i = 0; i < 100; i++) {
        double x = 5 * cos(i * PI / 50), y = 5 * sin(i * PI / 50);
        assert_true(covers(bar, wall, (fr_vec){x, y, 20 + y}));
        assert_true(covers(bar, wall, (fr_vec){x, y, 20 + y - 2e-4}));
        assert_false(covers(bar, wall, (fr_vec){x, y, 20 + y + 2e-4}));
        assert_true(covers(bar, end, (fr_vec){x * 0.9999, y * 0.9999, 20 + y * 0.9999}));
        assert_false(covers(bar, end, (fr_vec){x * 1.0001, y * 1.0001, 20 + y * 1.0001}));
    }
}

TEST(extents_reach_the_inside_of_faces) {
    fr_solid *egg = load("egg"), *ring = load("ring"), *dome = load("dome");
    for (int i = 0; i < 20; i++) {
        fr_vec d = fr_unit(random_vec(1));
        double across = hypot(d.x, d.y);
        assert_near(fr_solid_extent(egg, d).high, fr_length((fr_vec){5 * d.x, 10 * d.y, 15 * d.z}),
                    1e-5);
        assert_near(fr_solid_extent(ring, d).low, -20 * across - 5, 1e-9);
        double summit = d.z > across / 2 ? 10 * d.z + 2.5 * across * across / d.z : 10 * across;
        assert_near(fr_solid_extent(dome, d).high, summit, 1e-5);
    }
}

TEST(centroids_are_where_the_textbooks_put_them) {
    fr_solid *spike = load("spike"), *elbow = load("elbow");
    assert_near(
        fr_distance(fr_face_centroid(spike, face_of_kind(spike, FR_CONE)), (fr_vec){0, 0, 8.0 / 3}),
        0, 1e-9);
    double out = (20 + 25.0 / 40) * 2 / PI;
    assert_near(
        fr_distance(fr_face_centroid(elbow, face_of_kind(elbow, FR_TORUS)), (fr_vec){out, out, 0}),
        0, 1e-7);
}

/* ---- Topology */

/* Vertices - edges + faces - windows is 2 for each shell, less 2 for each handle. */
static int euler_number(const fr_solid *solid) {
    bool *used = FR_NEW(&arena, bool, solid->vertices.count);
    int number = 2 * solid->whole_faces.count - solid->whole_loops.count - solid->whole_edges.count;
    for (int i = 0; i < 2 * solid->whole_edges.count; i++) {
        const fr_whole_edge *edge = &solid->whole_edges.items[i / 2];
        fr_index vertex = i % 2 ? edge->end : edge->start;
        number += !used[vertex];
        used[vertex] = true;
    }
    return number;
}

TEST(whole_faces_obey_eulers_formula) {
    const struct {
        const char *name;
        int number;
    } cases[] = {{"ball", 2},        {"half_ball", 2},    {"spike", 2},
                 {"tray", 2},        {"bead", 0},         {"split_block", 0},
                 {"spline_tube", 0}, {"hollow_block", 4}, {"crossed_bores", -4}};
    for (int i = 0; i < FR_COUNT(cases); i++)
        assert_near(euler_number(load(cases[i].name)), cases[i].number, 0);
}

TEST(split_faces_and_edges_are_joined) {
    fr_solid *solid = load("split_block");
    const fr_whole_face *bore = whole_of_kind(solid, FR_CYLINDER);
    assert_true(bore->parts.count >= 2);
    assert_near(fr_whole_face_sweep(solid, (fr_index)(bore - solid->whole_faces.items)), FR_TAU, 0);
    assert_int_equal(bore->loops.count, 2);
    for (int i = 0; i < 2; i++) {
        const fr_loop *rim = &solid->whole_loops.items[bore->loops.first + i];
        assert_true(rim->outer && rim->winds && rim->uses.count == 1);
        const fr_whole_edge *edge =
            &solid->whole_edges.items[solid->whole_uses.items[rim->uses.first].edge];
        assert_int_equal(edge->start, edge->end);
        assert_near(edge->span.high - edge->span.low, FR_TAU, 1e-12);
    }
    for (int i = 0; i < solid->whole_edges.count; i++) {
        const fr_whole_edge *edge = &solid->whole_edges.items[i];
        assert_near(fr_distance(fr_whole_edge_point(solid, i, 0, NULL),
                                solid->vertices.items[edge->start].point),
                    0, 1e-9);
        assert_near(fr_distance(fr_whole_edge_point(solid, i, 1, NULL),
                                solid->vertices.items[edge->end].point),
                    0, 1e-9);
    }
}

TEST(windows_are_told_from_outer_loops) {
    fr_solid *ring = load("drilled_ring");
    const fr_whole_face *tube = whole_of_kind(ring, FR_TORUS);
    assert_int_equal(tube->loops.count, 1);
    assert_false(ring->whole_loops.items[tube->loops.first].outer);
    fr_solid *bead = load("bead");
    const fr_whole_face *zone = whole_of_kind(bead, FR_SPHERE);
    assert_int_equal(zone->loops.count, 2);
    assert_true(bead->whole_loops.items[zone->loops.first + 1].outer);
}

TEST(blends_count_in_the_concavity_index) {
    fr_solid *tray = load("tray");
    int planes_with_index[9] = {0};
    for (int i = 0; i < tray->whole_faces.count; i++) {
        const fr_whole_face *face = &tray->whole_faces.items[i];
        if (face->surface->kind == FR_PLANE)
            planes_with_index[face->concavity_index]++;
        if (face->surface->kind == FR_TORUS)
            assert_near(fr_whole_face_sweep(tray, i), PI / 2, 1e-9);
    }
    const int wanted[9] = {[0] = 6, [3] = 4, [8] = 1};
    assert_memory_equal(planes_with_index, wanted, sizeof wanted);
}

/* ---- Imperfect models */

static void reverse_loop(fr_solid *solid, fr_index loop, bool order, bool directions) {
    fr_slice slice = solid->loops.items[loop].uses;
    if (slice.count == 0)
        return;
    fr_use *uses = solid->uses.items + slice.first;
    for (int i = 0; order && i < slice.count / 2; i++) {
        fr_use kept = uses[i];
        uses[i] = uses[slice.count - 1 - i];
        uses[slice.count - 1 - i] = kept;
    }
    for (int i = 0; directions && i < slice.count; i++)
        uses[i].forward = !uses[i].forward;
}

static void assert_mended(fr_solid *damaged, fr_solid *sound) {
    finished(damaged);
    assert_near(fr_solid_volume(damaged), fr_solid_volume(sound), 1e-6);
    for (int i = 0; i < sound->edges.count; i++)
        assert_int_equal(damaged->edges.items[i].dihedral.bend,
                         sound->edges.items[i].dihedral.bend);
}

TEST(any_one_face_may_be_the_wrong_way_round) {
    const char *names[] = {"tray", "split_block"};
    for (int n = 0; n < FR_COUNT(names); n++) {
        fr_solid *sound = load(names[n]);
        for (int i = 0; i < 3 * sound->faces.count; i++) {
            fr_solid *solid = decoded(names[n]);
            fr_face *face = &solid->faces.items[i / 3];
            if (i % 3 != 0)
                face->reversed = !face->reversed;
            for (int k = 0; i % 3 != 1 && k < face->loops.count; k++)
                reverse_loop(solid, face->loops.first + k, true, true);
            assert_mended(solid, sound);
            assert_warned("1 face the wrong way round");
        }
    }
}

TEST(loops_on_cylinders_are_classified_as_if_traced) {
    const char *names[] = {"tray", "split_block"};
    int checked = 0;
    for (int n = 0; n < FR_COUNT(names); n++) {
        fr_solid *solid = load(names[n]);
        for (int i = 0; i < solid->loops.count; i++) {
            const fr_loop *loop = &solid->loops.items[i];
            if (solid->faces.items[loop->face].surface->kind != FR_CYLINDER)
                continue;
            const fr_use *uses = solid->uses.items + loop->uses.first;
            fr_chart chart = fr_chart_make(solid, loop->face, uses, loop->uses.count);
            fr_tracer tracer = {.solid = solid, .chart = &chart, .arena = solid->arena};
            fr_outline outline = fr_trace_loop(&tracer, uses, loop->uses.count);
            assert_int_equal(loop->winds, outline.turns_u != 0);
            assert_int_equal(loop->outer, loop->winds || chart.sense * outline.area > 0);
            checked++;
        }
    }
    assert_true(checked > 0);
}

TEST(edges_out_of_order_are_put_in_order) {
    fr_solid *sound = load("tray"), *solid = decoded("tray");
    for (int i = 0; i < solid->loops.count; i++)
        reverse_loop(solid, i, true, false);
    assert_mended(solid, sound);
    assert_int_equal(warnings.count, 0);
}

static fr_solid *with_shell_turned(const char *name, int shell) {
    fr_solid *solid = decoded(name);
    for (int i = 0; i < solid->faces.count; i++) {
        fr_face *face = &solid->faces.items[i];
        face->reversed = face->reversed != (face->shell == shell);
        for (int k = 0; face->shell == shell && k < face->loops.count; k++)
            reverse_loop(solid, face->loops.first + k, true, true);
    }
    return solid;
}

TEST(shells_may_be_inside_out) {
    for (int i = 0; i < FR_COUNT(PARTS); i++) {
        assert_mended(with_shell_turned(PARTS[i].name, 0), load(PARTS[i].name));
        assert_warned("inside out");
    }
    assert_mended(with_shell_turned("hollow_block", 1), load("hollow_block"));
}

TEST(a_missing_face_leaves_an_open_shell) {
    fr_solid *solid = decoded("tray");
    fr_slice loops = solid->faces.items[--solid->faces.count].loops;
    solid->uses.count = solid->loops.items[loops.first].uses.first;
    solid->loops.count = loops.first;
    assert_false(finished(solid)->closed);
    assert_warned("open shell");
    assert_int_equal(solid->whole_faces.count, 22);
}

TEST(an_unsupported_face_costs_only_its_own_edges) {
    static const fr_surface unsupported = {.kind = FR_UNSUPPORTED};
    fr_solid *solid = decoded("mitred_bar");
    fr_index end = face_of_kind(solid, FR_PLANE);
    solid->faces.items[end].surface = &unsupported;
    assert_near(fr_solid_volume(finished(solid)), 500 * PI, 1e-6);
    assert_false(fr_face_covers(solid, end, (fr_uv){0, 0}));
    int unknown = 0;
    for (int i = 0; i < solid->whole_edges.count; i++)
        unknown += solid->whole_edges.items[i].dihedral.convexity == FR_UNKNOWN;
    assert_int_equal(unknown, 1);
}

/* ---- Solids built by hand */

static fr_index vertex_at(fr_solid *solid, fr_vec p) {
    for (int i = 0; i < solid->vertices.count; i++)
        if (fr_distance(solid->vertices.items[i].point, p) == 0)
            return i;
    return fr_solid_add_vertex(solid, solid->vertices.count + 1, p);
}

static void add_side(fr_solid *solid, fr_index from, fr_index to) {
    for (int i = 0; i < solid->edges.count; i++) {
        const fr_edge *edge = &solid->edges.items[i];
        if (edge->start + edge->end == from + to && (edge->start == from || edge->start == to)) {
            fr_solid_add_use(solid, i, edge->start == from);
            return;
        }
    }
    fr_solid_add_use(solid, fr_solid_add_edge(solid, solid->edges.count + 1, NULL, from, to, true),
                     true);
}

/* A NULL surface is the plane of the corners. */
static void add_polygon(fr_solid *solid, const fr_surface *surface, const fr_vec *corners,
                        int count) {
    if (!surface) {
        fr_surface *plane = FR_NEW(&arena, fr_surface, 1);
        fr_vec x = fr_sub(corners[1], corners[0]);
        plane->frame = fr_frame_make(corners[0], fr_cross(x, fr_sub(corners[2], corners[1])), x);
        surface = plane;
    }
    fr_solid_add_face(solid, solid->faces.count + 1, surface, false, 0);
    fr_solid_add_loop(solid, FR_NONE);
    for (int i = 0; i < count; i++) {
        fr_index from = vertex_at(solid, corners[i]);
        add_side(solid, from, vertex_at(solid, corners[(i + 1) % count]));
    }
}

TEST(bodies_that_share_an_edge_are_parted_there) {
    fr_solid *solid = fr_solid_begin(&arena, 1, 0);
    for (int i = 0; i < 8; i++) {
        double side = i % 2 ? 6 : -6;
        fr_vec o = {0, 0, 0}, x = {side, 0, 0}, y = {0, side, 0}, z = {0, 0, 6};
        const fr_vec faces[4][3] = {{o, x, z}, {o, z, y}, {o, y, x}, {x, y, z}};
        add_polygon(solid, NULL, faces[i / 2], 3);
    }
    assert_true(finished(solid)->closed);
    assert_warned("more than two faces");
    assert_near(fr_solid_volume(solid), 72, 1e-9);
    assert_int_equal(solid->whole_edges.count, 12);
    for (int i = 0; i < solid->edges.count; i++)
        assert_int_equal(solid->edges.items[i].dihedral.convexity, FR_CONVEX);
}

/* The later directions are answered from a tree. */
TEST(a_solid_reaches_as_far_as_its_faces_in_any_number_of_directions) {
    fr_solid *solid = fr_solid_begin(&arena, 1, 0);
    for (int i = 0; i < 120; i++) {
        fr_vec low[2], high[2];
        for (int k = 0; k < 2; k++) {
            double turn = (i + k) % 120 * PI / 60;
            low[k] = high[k] = (fr_vec){30 * cos(turn), 20 * sin(turn), 0};
            high[k].z = 7;
        }
        add_polygon(solid, NULL, (fr_vec[]){low[0], low[1], high[1], high[0]}, 4);
    }
    const fr_frame aside = {{25, 15, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
                   below = {{-9, 0, -20}, {0, 1, 0}, {0, 0, 1}, {1, 0, 0}};
    fr_surface ball = {.kind = FR_SPHERE, .frame = aside, .radius = 6},
               disc = {.kind = FR_PLANE, .frame = below};
    fr_curve rim = {.kind = FR_CIRCLE, .frame = below, .radius = 8};
    fr_solid_add_face(solid, 121, &ball, false, 0);
    fr_solid_add_face(solid, 122, &disc, false, 0);
    fr_solid_add_loop(solid, FR_NONE);
    fr_index vertex = vertex_at(solid, (fr_vec){-9, 8, -20});
    fr_solid_add_use(solid, fr_solid_add_edge(solid, 999, &rim, vertex, vertex, true), true);
    finished(solid);
    for (int i = 0; i < 200; i++) {
        fr_vec direction = fr_unit((fr_vec){cos(i), sin(i), tan(i * 0.37)});
        fr_range wanted = fr_range_empty(), found = fr_solid_extent(solid, direction);
        for (fr_index face = 0; face < solid->faces.count; face++)
            wanted = fr_range_union(wanted, fr_face_extent(solid, face, direction));
        assert_near(found.low, wanted.low, 1e-9);
        assert_near(found.high, wanted.high, 1e-9);
    }
}

/* The edge between a floor and a twisted sheet whose far corners are at these heights. */
static fr_convexity twisted_edge(double near_height, double far_height) {
    static const double knots[] = {0, 0, 1, 1};
    const fr_vec net[] = {{0, 0, 0}, {0, 9, 0}, {9, 0, near_height}, {9, 9, far_height}};
    fr_spline_surface spline = {{1, 2, knots}, {1, 2, knots}, net, NULL, NULL};
    fr_surface sheet = {.kind = FR_SPLINE_SURFACE, .spline = &spline};
    fr_solid *solid = fr_solid_begin(&arena, 1, 0);
    add_polygon(solid, NULL, (fr_vec[]){net[0], net[1], {-9, 0, 0}}, 3);
    add_polygon(solid, &sheet, (fr_vec[]){net[0], net[2], net[3], net[1]}, 4);
    return finished(solid)->edges.items[0].dihedral.convexity;
}

TEST(convexity_is_judged_all_along_an_edge) {
    assert_int_equal(twisted_edge(-3, 3), FR_MIXED);
    assert_int_equal(twisted_edge(0, 3), FR_CONCAVE);
    assert_int_equal(twisted_edge(0.1, -3), FR_CONVEX);
    assert_int_equal(twisted_edge(0.1, -0.1), FR_SMOOTH);
}

/* A wall 4 high that runs straight to (0, -3), half way round the z axis, and straight back. */
static const fr_surface *hairpin_wall(void) {
    static const double along[] = {0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4}, up[] = {0, 0, 1, 1};
    static const fr_uv plan[] = {{-8, -3}, {-4, -3}, {0, -3}, {3, -3}, {3, 0},
                                 {3, 3},   {0, 3},   {-4, 3}, {-8, 3}};
    fr_vec *net = FR_NEW(&arena, fr_vec, 18);
    double *weights = FR_NEW(&arena, double, 18);
    for (int i = 0; i < 18; i++) {
        net[i] = (fr_vec){plan[i / 2].u, plan[i / 2].v, i % 2 ? 4 : 0};
        weights[i] = i / 2 == 3 || i / 2 == 5 ? sqrt(0.5) : 1;
    }
    fr_spline_surface *spline = FR_NEW(&arena, fr_spline_surface, 1);
    *spline = (fr_spline_surface){{2, 9, along}, {1, 2, up}, net, weights, NULL};
    fr_surface *wall = FR_NEW(&arena, fr_surface, 1);
    *wall = (fr_surface){.kind = FR_SPLINE_SURFACE, .spline = spline};
    return wall;
}

/* The round end of that wall, and as much of the straight before it. */
static fr_solid *hairpin_end(double straight) {
    fr_solid *solid = fr_solid_begin(&arena, 1, 0);
    fr_solid_add_face(solid, 1, hairpin_wall(), false, 0);
    fr_solid_add_loop(solid, FR_NONE);
    const fr_vec corners[] = {{-straight, -3, 0}, {0, -3, 0}, {0, 3, 0},
                              {0, 3, 4},          {0, -3, 4}, {-straight, -3, 4}};
    for (int i = 0; i < 6; i++) {
        fr_index from = vertex_at(solid, corners[i]), to = vertex_at(solid, corners[(i + 1) % 6]);
        fr_curve *arc = i == 1 || i == 3 ? FR_NEW(&arena, fr_curve, 1) : NULL;
        if (arc)
            *arc = (fr_curve){.kind = FR_CIRCLE,
                              .frame = {{0, 0, corners[i].z}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
                              .radius = 3};
        if (from != to)
            fr_solid_add_use(solid, fr_solid_add_edge(solid, i + 1, arc, from, to, i != 3), true);
    }
    return finished(solid);
}

TEST(a_spline_is_judged_where_its_face_uses_it) {
    fr_solid *solid = hairpin_end(0);
    const fr_face *face = &solid->faces.items[0];
    assert_int_equal(face->surface->kind, FR_CYLINDER);
    assert_int_equal(face->stored_as, FR_SPLINE_SURFACE);
    assert_false(face->reversed);
    assert_near(face->surface->radius, 3, 1e-9);
    assert_near(fr_face_area(solid, 0), 12 * PI, 1e-9);
    assert_near(fr_whole_face_sweep(solid, 0), PI, 1e-9);

    assert_int_equal(hairpin_end(0.5)->faces.items[0].surface->kind, FR_SPLINE_SURFACE);

    solid = fr_solid_begin(&arena, 1, 0);
    add_polygon(solid, hairpin_wall(), (fr_vec[]){{-7, -3, 1}, {-1, -3, 1}, {-1, -3, 3}}, 3);
    assert_int_equal(finished(solid)->faces.items[0].surface->kind, FR_PLANE);
    assert_near(fr_face_normal(solid, 0, (fr_vec){-2, -3, 2}).y, -1, 1e-9);
}

/* Files often give a cone one bare rim, with neither seam nor apex. */
TEST(a_bare_rim_holds_the_apex) {
    const fr_frame frame = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    fr_curve circle = {.kind = FR_CIRCLE, .frame = frame, .radius = 3};
    fr_surface cone = {.kind = FR_CONE, .frame = frame, .radius = 3, .angle = atan(0.75)};
    fr_surface plane = {.kind = FR_PLANE, .frame = frame};
    fr_solid *solid = fr_solid_begin(&arena, 1, 0);
    fr_index vertex = vertex_at(solid, (fr_vec){0, 3, 0});
    fr_index rim = fr_solid_add_edge(solid, 1, &circle, vertex, vertex, true);
    for (int i = 0; i < 2; i++) {
        fr_solid_add_face(solid, i + 1, i ? &plane : &cone, false, 0);
        fr_solid_add_loop(solid, FR_NONE);
        fr_solid_add_use(solid, rim, i == 1);
    }
    assert_near(fr_solid_volume(finished(solid)), 12 * PI, 1e-9);
    assert_int_equal(warnings.count, 0);
    assert_near(fr_solid_box(solid).low.z, -4, 1e-9);
    assert_true(covers(solid, 0, (fr_vec){0, 0, -4}));
    assert_false(covers(solid, 0, (fr_vec){6, 0, 4}));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(moving_a_part_changes_nothing),
        cmocka_unit_test(parts_have_their_known_measures),
        cmocka_unit_test(volume_is_the_same_from_any_point),
        cmocka_unit_test(what_a_face_covers_adds_up_to_its_area),
        cmocka_unit_test(covering_is_exact_beside_curved_edges),
        cmocka_unit_test(extents_reach_the_inside_of_faces),
        cmocka_unit_test(centroids_are_where_the_textbooks_put_them),
        cmocka_unit_test(whole_faces_obey_eulers_formula),
        cmocka_unit_test(split_faces_and_edges_are_joined),
        cmocka_unit_test(windows_are_told_from_outer_loops),
        cmocka_unit_test(blends_count_in_the_concavity_index),
        cmocka_unit_test(any_one_face_may_be_the_wrong_way_round),
        cmocka_unit_test(loops_on_cylinders_are_classified_as_if_traced),
        cmocka_unit_test(edges_out_of_order_are_put_in_order),
        cmocka_unit_test(shells_may_be_inside_out),
        cmocka_unit_test(a_missing_face_leaves_an_open_shell),
        cmocka_unit_test(an_unsupported_face_costs_only_its_own_edges),
        cmocka_unit_test(bodies_that_share_an_edge_are_parted_there),
        cmocka_unit_test(convexity_is_judged_all_along_an_edge),
        cmocka_unit_test(a_spline_is_judged_where_its_face_uses_it),
        cmocka_unit_test(a_solid_reaches_as_far_as_its_faces_in_any_number_of_directions),
        cmocka_unit_test(a_bare_rim_holds_the_apex),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    fr_arena_free(&arena);
    fr_arena_free(fr_scratch());
    return failures;
}
