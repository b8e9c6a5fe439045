/* The material that a part is cut from, as three crossed grids of rays. It is kept in two layers:
 * the part, which no cut changes, and the waste round it. A length along a ray is exact, and one
 * across the rays is good to a cell. */
#ifndef FR_MATERIAL_H
#define FR_MATERIAL_H
#include "stock/skin.h"

typedef enum { FR_BLOCK, FR_BAR, FR_HEXAGON, FR_TUBE, FR_GIVEN_SOLID, FR_NO_BLANK } fr_blank_shape;

/* It fills the box from the frame's origin to `size`, along z. A hexagon's flats face y. */
typedef struct {
    fr_blank_shape shape;
    fr_frame frame;
    fr_vec size;
    double bore;     /* a tube's */
    fr_solid *given; /* in the part's coordinates */
} fr_blank;

typedef struct {
    fr_arena *arena;
    fr_blank blank;
    const fr_skin *skin;
    double cell;
    fr_grid grids[3];
    int main;        /* the grid with the most rays, which volumes are measured on */
    double ray_area; /* what one of those stands for */
    const fr_ray *part[3];
    fr_ray *waste[3];
    fr_cover *covers;  /* for each witness */
    bool exact_covers; /* they come from true tool paths, and not from an estimate */
} fr_material;

/* `rays` is about how many it has in all. The arena owns it. */
fr_material *fr_material_make(fr_arena *arena, fr_solid *part, const fr_blank *blank, int rays);
/* The same round a skin that is made already, with rays that lie a cell apart. */
fr_material *fr_material_round(fr_arena *arena, const fr_skin *skin, const fr_blank *blank,
                               double cell);
/* It shares the part's layer with the original, which must outlive it. */
fr_material *fr_material_copy(fr_arena *arena, const fr_material *material);

double fr_material_volume(const fr_material *material, double *waste);

/* The box, in a frame, of the material inside a box of that frame. False if there is none. */
bool fr_material_bounds(const fr_material *material, const fr_frame *frame, fr_box within,
                        fr_box *out);

/* The greatest dot product with a direction of the material within a radius of a line along it. */
double fr_material_top(const fr_material *material, fr_vec direction, fr_vec point, double radius);

/* The area of the faces, or of all if NULL, and through `finished` how much of that is. */
double fr_material_area(const fr_material *material, const fr_index *faces, int count,
                        double *finished);

/* The grid whose rays run most nearly along a direction. */
int fr_material_grid_along(const fr_material *material, fr_vec direction);

/* A region to take away, known point by point. */
typedef struct {
    fr_frame frame; /* of the points that `takes` is given */
    bool (*takes)(const void *context, fr_vec point);
    const void *context;
    /* How far from a point along a unit direction the answer is sure to be the same. May be NULL.
     */
    double (*lasts)(const void *context, fr_vec point, fr_vec way);
    double blur; /* how far its border may be out, across the frame's z */
} fr_carving;

/* For `lasts`, where all above a floor is taken. Zero unless the direction is upright. */
static inline double fr_run_to_floor(fr_vec point, fr_vec way, double floor) {
    if (fabs(way.z) < 1 - 1e-12)
        return 0;
    return (point.z > floor) == (way.z > 0) ? INFINITY : 0.999 * fabs(point.z - floor);
}

/* Returns the volume. A trial only measures it. The witnesses are the caller's to settle. */
double fr_material_carve(fr_material *material, const fr_carving *carving, bool trial);

/* Keeps what lies inside a polygon of (radius, z), spun about the frame's z. */
double fr_material_turn(fr_material *material, const fr_frame *frame, const fr_uv *polygon,
                        int count);

/* A tool that spins, as points (radius, height above its tip) from the bottom up. */
typedef struct {
    const fr_uv *points;
    int count;
} fr_profile;

typedef struct {
    fr_frame frame;
    fr_profile profile;
    const fr_vec *points; /* of its tip, in the frame */
    int count;
} fr_sweep;

/* Returns the volume. A trial only measures it. */
double fr_material_cut(fr_material *material, const fr_sweep *sweep, bool trial);
bool fr_material_touches(const fr_material *material, const fr_sweep *sweep);

/* Where the line from `from` along the unit `way` is inside the cone between two points of a
 * profile. Empty if nowhere. */
fr_range fr_line_in_cone(fr_vec from, fr_vec way, fr_uv low, fr_uv high);

/* Takes away what is not joined to the part. Returns the volume, and how many pieces fell. With a
 * `web` above zero, waste that is thinner than that joins nothing and goes too; so does a layer of
 * half that on the sides of what stays. */
double fr_material_drop_loose(fr_material *material, double web, int *pieces);

/* All that a flat cutter reaches from along the frame's z without touching the part. */
typedef struct {
    fr_frame frame;
    double radius, allowance, floor;
    double reach, holder; /* from the tip to the holder, and the holder's radius, or 0 */
    const fr_box *avoided;
    int avoided_count;
    const fr_vec *plugs; /* discs that stay: x and y in the frame, and the radius as z */
    int plug_count;
} fr_clearing;

typedef struct {
    double volume, lowest;
    double area; /* that it finishes */
} fr_cleared;

fr_cleared fr_material_clear(fr_material *material, const fr_clearing *clearing, bool trial);

/* The area that is still covered and that the part does not hide from along a direction. */
double fr_material_in_sight(const fr_material *material, fr_vec direction);

/* A grid over the material, with a margin, whose rays run along the frame's z. Where the frame
 * lies square to the blank they are the material's own. */
fr_grid fr_material_view(const fr_material *material, const fr_frame *frame, double margin);
/* The waste on the rays of such a grid. */
fr_ray *fr_material_waste_on(const fr_material *material, const fr_grid *view, fr_arena *arena);
#endif
