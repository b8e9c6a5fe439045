/* A tool that spins, and the height at which it comes to rest on a part. */
#ifndef FR_CUTTER_H
#define FR_CUTTER_H
#include "stock/material.h"

/* The end of a cutter: flat out to `flat`, and from there a cone or a round out to `radius`. */
typedef struct {
    double radius, flat;
    double slope; /* of a cone: rise over run. Zero for a round */
} fr_tip;

/* From this height above the tip upward, the tool is taken to be this wide. */
typedef struct {
    double radius, height;
} fr_shoulder;

enum { FR_MOST_SHOULDERS = 6 };

typedef struct {
    fr_tip tip;
    double flutes;                            /* how high it cuts */
    fr_shoulder shoulders[FR_MOST_SHOULDERS]; /* wider than the cutter, and ever wider */
    int shoulder_count;
    fr_profile cutter, body;
    bool plain; /* `tip` is its true shape, so that it cuts nothing that it cannot rise out of */
} fr_tool;

/* The profiles must outlive the tool. */
fr_tool fr_tool_make(fr_profile cutter, fr_profile body);

/* The same with every step of its body as a shoulder, however narrow. */
fr_tool fr_tool_necked(fr_tool tool);

static inline fr_tip fr_flat_tip(double radius) { return (fr_tip){radius, radius, 0}; }
static inline bool fr_tip_is_flat(fr_tip tip) { return tip.flat >= tip.radius; }
/* The same with a layer taken off its side. Its lowest point does not move. */
fr_tip fr_tip_thinner(fr_tip tip, double by);

/* How far above its lowest point it is, at a distance from its axis up to its radius. */
static inline double fr_tip_rise(const fr_tip *tip, double distance) {
    double out = distance - tip->flat, corner = tip->radius - tip->flat;
    if (out <= 0)
        return 0;
    return tip->slope > 0 ? out * tip->slope
                          : corner - sqrt(fr_max(0, corner * corner - out * out));
}

/* From a point with this normal to the lowest point of a tip that touches it there. */
fr_vec fr_tip_offset(fr_tip tip, fr_vec normal);

/* The facets of a part that face up, in a setup's frame. */
typedef struct {
    const fr_skin *skin;
    fr_frame frame;
    struct fr_relief_facet *facets; /* or NULL, where there are too many to copy from the skin */
    struct fr_relief_piece *pieces;
    struct fr_relief_node *nodes;
    int count;  /* of the pieces */
    fr_box box; /* of the whole part */
} fr_relief;

fr_relief fr_relief_make(fr_arena *arena, const fr_skin *skin, const fr_frame *frame);

/* The height at which a tip that is lowered over a point meets the part, or `floor` if that is
 * higher. The higher the floor, the quicker the answer. */
double fr_relief_drop(const fr_relief *relief, fr_tip tip, double x, double y, double floor);
/* The same from the low end of a range. Past the high end it gives up, with any height above. */
double fr_relief_drop_within(const fr_relief *relief, fr_tip tip, double x, double y,
                             fr_range heights);
#endif
