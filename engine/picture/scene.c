#include "picture/scene.h"

#include "base/guard.h"
#include "picture/raster.h"

#include <string.h>

enum { SAMPLES = 3, BAND_ROWS = 8 };
enum { OUTLINE_INK = 1, EDGE_INK, FAILED_INK = EDGE_INK + FR_MIXED + 1 };

static const float SHOWING_THROUGH = 0.4F;

/* A surface seen exactly edge on has no outline of its own, so the line is drawn just short. */
static const double GRAZING = 0.02;

/* A scene in the coordinates of its samples. The eye's frame is measured from the figure's centre.
 */
typedef struct {
    const fr_figure *mesh;
    fr_frame eye;
    double scale;
    fr_vec middle;
    fr_lit_point *corners; /* of one face at a time */
    fr_range *heights;     /* by file face; NULL in a survey, which has one band and no shading */
    bool is_sealed;        /* so that no triangle's back can be seen */
    fr_range *edge_heights;
} projection;

static inline fr_vec project(const projection *p, fr_vec offset) {
    fr_vec local = fr_scale(fr_to_local(&p->eye, offset), p->scale);
    return (fr_vec){p->middle.x + local.x, p->middle.y - local.y, local.z};
}

/* A lamp above the left shoulder and a weak one to the right. The page's shader has the same. */
static double shade_of(fr_vec normal) {
    static const fr_vec key = {-0.48, 0.62, 0.62};
    static const fr_vec fill = {0.35, -0.35, 0.87};
    return 0.60 + 0.44 * fr_max(fr_dot(normal, key), 0) + 0.13 * fr_max(fr_dot(normal, fill), 0);
}

static float shade_at(const projection *p, const fr_figure_corner *corner) {
    fr_vec normal = fr_direction_to_local(&p->eye, fr_figure_normal(corner));
    bool is_back = normal.z < -0.3;
    return (float)shade_of(is_back ? fr_negate(normal) : normal);
}

static fr_box box_in(const fr_figure *mesh, const fr_frame *frame) {
    fr_box box = fr_box_empty();
    for (fr_index f = 0; f < mesh->solid->faces.count; f++) {
        bool is_within_edges = mesh->solid->faces.items[f].surface->kind <= FR_CYLINDER;
        for (int i = 0; !is_within_edges && i < mesh->faces[f].corner_count; i++)
            box = fr_box_with(
                box, fr_to_local(frame, fr_figure_offset(mesh->faces[f].corners[i].point)));
    }
    for (fr_index e = 0; e < mesh->solid->edges.count; e++)
        for (int i = 0; i < mesh->edges[e].count; i++)
            box = fr_box_with(box, fr_to_local(frame, fr_figure_offset(mesh->edges[e].points[i])));
    return box.low.x <= box.high.x ? box : (fr_box){0};
}

static void project_face(const projection *p, const fr_figure_face *face, bool is_lit) {
    for (int i = 0; i < face->corner_count; i++) {
        fr_vec point = project(p, fr_figure_offset(face->corners[i].point));
        p->corners[i] = (fr_lit_point){(float)point.x, (float)point.y, (float)point.z,
                                       is_lit ? shade_at(p, &face->corners[i]) : 0};
    }
}

static projection frame_scene(const fr_scene *scene, int samples) {
    const fr_solid *solid = scene->mesh->solid;
    projection p = {.mesh = scene->mesh, .is_sealed = solid->closed};
    p.eye = fr_frame_make((fr_vec){0}, scene->toward_eye, fr_cross(scene->up, scene->toward_eye));
    fr_box box = box_in(scene->mesh, &p.eye);
    p.eye.origin = fr_to_world(&p.eye, fr_scale(fr_add(box.low, box.high), 0.5));
    fr_vec size = fr_sub(box.high, box.low);
    p.middle = (fr_vec){scene->area.width * samples / 2.0, scene->area.height * samples / 2.0, 0};
    p.scale =
        0.96 * 2 * fr_min(p.middle.x / fr_max(size.x, 1e-9), p.middle.y / fr_max(size.y, 1e-9));
    return p;
}

fr_uv fr_scene_place(const fr_scene *scene, fr_vec point) {
    projection view = frame_scene(scene, 1);
    fr_vec place = project(&view, fr_sub(point, scene->mesh->centre));
    return (fr_uv){scene->area.x + place.x, scene->area.y + place.y};
}

static projection project_scene(const fr_scene *scene, int samples) {
    projection p = frame_scene(scene, samples);
    int most = 0;
    for (fr_index i = 0; i < scene->mesh->solid->faces.count; i++) {
        const fr_figure_face *face = &scene->mesh->faces[i];
        most = face->corner_count > most ? face->corner_count : most;
        p.is_sealed = p.is_sealed && !face->failure;
    }
    p.corners = fr_alloc_raw(fr_scratch(), (size_t)most, sizeof(fr_lit_point));
    return p;
}

static void find_heights(projection *p) {
    p->heights = FR_NEW(fr_scratch(), fr_range, p->mesh->solid->faces.count);
    for (fr_index f = 0; f < p->mesh->solid->faces.count; f++) {
        project_face(p, &p->mesh->faces[f], false);
        p->heights[f] = fr_range_empty();
        for (int i = 0; i < p->mesh->faces[f].corner_count; i++)
            p->heights[f] = fr_range_with(p->heights[f], p->corners[i].y);
    }
}

/* Where a curved face turns away from the eye. */
static void draw_outline(fr_band *band, const projection *p, fr_index index, double width) {
    const fr_figure_face *face = &p->mesh->faces[index];
    for (int t = 0; t < face->triangle_count; t++) {
        const int *corners = face->triangles[t].corners;
        fr_vec ends[3];
        int found = 0;
        for (int i = 0; i < 3; i++) {
            const fr_figure_corner *a = &face->corners[corners[i]];
            const fr_figure_corner *b = &face->corners[corners[(i + 1) % 3]];
            double at_a = fr_dot(fr_figure_normal(a), p->eye.z) - GRAZING;
            double at_b = fr_dot(fr_figure_normal(b), p->eye.z) - GRAZING;
            fr_vec from = fr_figure_offset(a->point), to = fr_figure_offset(b->point);
            if ((at_a < 0) != (at_b < 0))
                ends[found++] = fr_along(from, fr_sub(to, from), at_a / (at_a - at_b));
        }
        if (found == 2)
            fr_band_line(band, project(p, ends[0]), project(p, ends[1]), width, OUTLINE_INK);
    }
}

/* The edge must be one that is drawn. */
static unsigned char ink_of(const fr_figure *mesh, fr_index index) {
    const fr_edge *edge = &mesh->solid->edges.items[index];
    if (fr_borders_failure(mesh, index))
        return FAILED_INK;
    return (unsigned char)(EDGE_INK +
                           mesh->solid->whole_edges.items[edge->whole].dihedral.convexity);
}

static void find_edge_heights(projection *p) {
    const fr_solid *solid = p->mesh->solid;
    p->edge_heights = FR_NEW(fr_scratch(), fr_range, solid->edges.count);
    for (fr_index edge = 0; edge < solid->edges.count; edge++) {
        fr_figure_edge line = p->mesh->edges[edge];
        p->edge_heights[edge] = fr_range_empty();
        for (int i = 0; i < line.count; i++)
            p->edge_heights[edge] = fr_range_with(p->edge_heights[edge],
                                                  project(p, fr_figure_offset(line.points[i])).y);
    }
}

static bool reaches(const fr_band *band, fr_range heights, double margin) {
    return heights.high + margin >= band->top && heights.low - margin <= band->top + band->height;
}

static void draw_lines(fr_band *band, const projection *p, double width) {
    const fr_solid *solid = p->mesh->solid;
    for (fr_index face = 0; face < solid->faces.count; face++)
        if (solid->faces.items[face].surface->kind != FR_PLANE &&
            reaches(band, p->heights[face], width))
            draw_outline(band, p, face, width);
    for (fr_index edge = 0; edge < p->mesh->solid->edges.count; edge++) {
        if (p->mesh->edges[edge].count == 0 || !reaches(band, p->edge_heights[edge], width))
            continue;
        unsigned char ink = ink_of(p->mesh, edge);
        fr_figure_edge line = p->mesh->edges[edge];
        for (int i = 1; i < line.count; i++)
            fr_band_line(band, project(p, fr_figure_offset(line.points[i - 1])),
                         project(p, fr_figure_offset(line.points[i])),
                         ink == FAILED_INK ? 2 * width : width, ink);
    }
}

static bool faces_away(const fr_lit_point *a, const fr_lit_point *b, const fr_lit_point *c) {
    double x = a->x, y = a->y;
    return (b->x - x) * (c->y - y) > (b->y - y) * (c->x - x);
}

static bool is_hidden_plane(const projection *p, fr_index index) {
    const fr_figure_face *face = &p->mesh->faces[index];
    return p->is_sealed && p->mesh->solid->faces.items[index].surface->kind == FR_PLANE &&
           face->corner_count > 0 && fr_dot(fr_figure_normal(face->corners), p->eye.z) < -GRAZING;
}

/* With `only`, just the faces that show through, and those from both sides. */
static void fill_band(fr_band *band, const projection *p, const fr_face_style *only) {
    const fr_solid *solid = p->mesh->solid;
    for (fr_index f = 0; f < solid->faces.count; f++) {
        fr_index whole = solid->faces.items[f].whole;
        const fr_figure_face *face = &p->mesh->faces[f];
        if ((p->heights && !reaches(band, p->heights[f], 0)) ||
            (only ? !only[whole].shows_through : is_hidden_plane(p, f)))
            continue;
        fr_checkpoint();
        project_face(p, face, p->heights);
        for (int t = 0; t < face->triangle_count; t++) {
            const int *corners = face->triangles[t].corners;
            const fr_lit_point *a = &p->corners[corners[0]];
            const fr_lit_point *b = &p->corners[corners[1]];
            const fr_lit_point *c = &p->corners[corners[2]];
            if (only || !p->is_sealed || !faces_away(a, b, c))
                fr_band_triangle(band, a, b, c, whole);
        }
    }
}

typedef struct {
    fr_canvas *canvas;
    const fr_scene_style *style;
    fr_rectangle area;
    fr_band front, through; /* the second has no fragments if nothing shows through */
} painter;

static fr_colour lit(const painter *p, fr_fragment fragment, int x, int y) {
    fr_colour colour = fr_paint_at(p->canvas, p->style->faces[fragment.face].paint,
                                   (x + 0.5) / SAMPLES, (y + 0.5) / SAMPLES);
    return fr_mix((fr_colour){0, 0, 0}, colour, fragment.shade);
}

static fr_colour sample_colour(const painter *p, int x, int y) {
    size_t at = (size_t)(y - p->front.top) * (size_t)p->front.width + (size_t)x;
    int ink = p->front.inks[at];
    if (ink == FAILED_INK)
        return p->style->failed;
    if (ink)
        return ink == OUTLINE_INK ? p->style->outline : p->style->edges[ink - EDGE_INK];
    fr_fragment front = p->front.fragments[at];
    if (front.face == FR_NONE)
        return (fr_colour){1, 1, 1};
    fr_colour colour = lit(p, front, x, y);
    if (p->through.fragments && p->through.fragments[at].face != FR_NONE &&
        !p->style->faces[front.face].shows_through)
        return fr_mix(colour, lit(p, p->through.fragments[at], x, y), SHOWING_THROUGH);
    return colour;
}

static void paint_rows(const painter *p, int top) {
    for (int y = top; y < top + BAND_ROWS && y < p->area.height; y++) {
        for (int x = 0; x < p->area.width; x++) {
            fr_colour sum = {0};
            for (int i = 0; i < SAMPLES * SAMPLES; i++) {
                fr_colour c =
                    sample_colour(p, x * SAMPLES + i % SAMPLES, y * SAMPLES + i / SAMPLES);
                sum = (fr_colour){sum.red + c.red, sum.green + c.green, sum.blue + c.blue};
            }
            fr_colour mean = fr_mix((fr_colour){0}, sum, 1.0F / (SAMPLES * SAMPLES));
            fr_canvas_blend(p->canvas, p->area.x + x, p->area.y + y, mean, 1);
        }
    }
}

void fr_draw_scene(fr_canvas *canvas, const fr_scene *scene, const fr_scene_style *style) {
    fr_mark mark = fr_arena_mark(fr_scratch());
    projection view = project_scene(scene, SAMPLES);
    find_heights(&view);
    find_edge_heights(&view);
    double width = style->line_width * SAMPLES;
    painter p = {.canvas = canvas, .style = style, .area = scene->area};
    p.front = fr_band_make(fr_scratch(), p.area.width * SAMPLES, BAND_ROWS * SAMPLES, width);
    for (fr_index face = 0; face < scene->mesh->solid->whole_faces.count; face++)
        if (style->faces[face].shows_through && !p.through.fragments)
            p.through = fr_band_make(fr_scratch(), p.front.width, p.front.height, width);
    for (int top = 0; top < p.area.height; top += BAND_ROWS) {
        fr_band_clear(&p.front, top * SAMPLES);
        fill_band(&p.front, &view, NULL);
        draw_lines(&p.front, &view, width);
        if (p.through.fragments) {
            fr_band_clear(&p.through, top * SAMPLES);
            fill_band(&p.through, &view, style->faces);
        }
        paint_rows(&p, top);
    }
    fr_arena_rewind(fr_scratch(), mark);
}

/* The side of the largest square of one face whose bottom right corner is this pixel. */
static int square_at(const fr_band *band, const int *squares, int x, int y) {
    if (x == 0 || y == 0)
        return 1;
    int at = y * band->width + x;
    const int others[3] = {at - 1, at - band->width, at - band->width - 1};
    int least = INT32_MAX;
    for (int i = 0; i < 3; i++) {
        bool same = band->fragments[others[i]].face == band->fragments[at].face;
        int side = same ? squares[others[i]] : 0;
        least = side < least ? side : least;
    }
    return least + 1;
}

void fr_survey_scene(const fr_scene *scene, fr_sighting *out) {
    fr_mark mark = fr_arena_mark(fr_scratch());
    projection view = project_scene(scene, 1);
    fr_band band = fr_band_make(fr_scratch(), scene->area.width, scene->area.height, 0);
    fill_band(&band, &view, NULL);
    memset(out, 0, (size_t)scene->mesh->solid->whole_faces.count * sizeof *out);
    int *squares = FR_NEW(fr_scratch(), int, band.width *band.height);
    for (int at = 0; at < band.width * band.height; at++) {
        if (band.fragments[at].face == FR_NONE)
            continue;
        int x = at % band.width;
        int y = at / band.width;
        int side = squares[at] = square_at(&band, squares, x, y);
        fr_sighting *seen = &out[band.fragments[at].face];
        seen->pixels++;
        if (side > seen->room)
            *seen = (fr_sighting){seen->pixels, scene->area.x + x - side / 2,
                                  scene->area.y + y - side / 2, side};
    }
    fr_arena_rewind(fr_scratch(), mark);
}
