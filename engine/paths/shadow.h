/* Regions of a setup's XY plane: what the part covers above a height, and where a tool may be. */
#ifndef FR_SHADOW_H
#define FR_SHADOW_H
#include "geom/planar/geos.h"
#include "geom/tree.h"
#include "paths/mill.h"

/* A level's shadow is taken this far above it, so that the floor at that level is no obstacle. */
#define FR_ABOVE 0.005

typedef struct {
    fr_uv from, to;
} fr_side;

/* Sides of closed loops, filed by the bands of y that they cross. */
typedef struct fr_outline {
    fr_side *sides;
    int *first; /* for each band, and one more */
    int bands;
    fr_range y;
} fr_outline;

fr_outline fr_outline_make(fr_arena *arena, const fr_side *sides, int count);
/* The sides that may cross a line of constant y. */
const fr_side *fr_outline_band(const fr_outline *outline, double y, int *count);
/* The nearest point of it, if that is within reach. */
bool fr_outline_nearest(const fr_outline *outline, fr_uv to, double reach, fr_uv *nearest);
bool fr_outline_crosses(const fr_outline *outline, fr_uv from, fr_uv to);

/* Where a side crosses such a line; false if it does not. */
static inline bool fr_side_crosses(const fr_side *side, double y, double *x) {
    if ((side->from.v > y) == (side->to.v > y))
        return false;
    *x = side->from.u +
         (side->to.u - side->from.u) * (y - side->from.v) / (side->to.v - side->from.v);
    return true;
}

typedef struct {
    double z;
    const GEOSGeometry *region;
} fr_shadow;

typedef struct {
    const GEOSGeometry *of, *region;
    double by, chord;
} fr_grown;

/* An upright cylinder of the part. */
typedef struct {
    fr_uv centre;
    double radius;
    bool hollow;
    fr_box box;
} fr_upright;

/* The lowest point of an upright face. */
typedef struct {
    double z;
    fr_index face;
} fr_foot;

/* A face that is neither level nor upright. */
typedef struct {
    fr_range heights;
    double flatness; /* the greatest z of its normals */
} fr_slope;

typedef struct fr_shadows {
    fr_arena *arena;
    const fr_skin *skin; /* that casts them */
    const bool *filled;  /* the faces that it leaves out, or NULL */
    fr_geos *geos;
    double simpler;            /* how far a shadow's sides may stray, to have fewer corners */
    FR_ARRAY(fr_facet) facets; /* that face up, but for those of upright faces */
    FR_ARRAY(fr_shadow) known;
    FR_ARRAY(fr_grown) grown;
    FR_ARRAY(double) flats; /* the heights of level faces, falling */
    FR_ARRAY(fr_slope) slopes;
    FR_ARRAY(fr_upright) uprights;
    fr_tree upright_tree;   /* of their faces, as seen from above */
    FR_ARRAY(fr_foot) feet; /* rising */
} fr_shadows;

/* The mill keeps these, and the regions below. */
fr_shadows *fr_mill_shadows(fr_mill *mill);
/* Ends those, and all their regions. `filled` is as for fr_mesh_faces. */
void fr_mill_new_shadows(fr_mill *mill, const bool *filled);
/* Does so where it helps a pass that is about to begin. Plugs are as in fr_levels. */
void fr_shadows_for_pass(fr_mill *mill, const fr_vec *plugs, int plug_count);
/* What the part covers above a height. Equal regions are mostly one object. NULL for none. */
const GEOSGeometry *fr_shadow_above(fr_mill *mill, double z);
/* The same from a little lower, so that levels on a slope share a few regions: at the next multiple
 * of `step`, unless a floor or the foot of a wall comes first. */
const GEOSGeometry *fr_shadow_about(fr_mill *mill, double z, double step);
/* What it covers between two heights. */
const GEOSGeometry *fr_shadow_between(fr_mill *mill, double low, double high);
/* A region grown all round, with corners whose chords stray by so much. NULL stays NULL. */
const GEOSGeometry *fr_shadow_grown(fr_mill *mill, const GEOSGeometry *region, double by,
                                    double chord);

/* The points of a polygon's ring, from 0 for the outer one, with the polygon on their left and the
 * first not repeated. */
fr_vec *fr_polygon_ring(fr_geos *geos, const GEOSGeometry *polygon, int ring, fr_arena *arena,
                        int *count);

/* A region's outline, filed for finding its nearest point. */
typedef struct fr_walls fr_walls;
const fr_walls *fr_walls_of(fr_geos *geos, const GEOSGeometry *region, fr_arena *arena);

/* Moves a path, at z = 0, that runs about `offset` from a region to just that far from the part's
 * true walls, adding points where they curve. */
fr_vec *fr_shadow_true_up(fr_mill *mill, const fr_walls *walls, double offset, const fr_vec *points,
                          int *count, fr_arena *arena);
#endif
