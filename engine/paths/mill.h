/* One setup on a three-axis mill, simulated as its paths are made: each move is judged against the
 * part, the material that is left and the holding, and only then cut. Points are those of the
 * tool's tip, in the setup's frame. */
#ifndef FR_MILL_H
#define FR_MILL_H
#include "paths/cutter.h"

/* How far a cutter may go into the part's facets. With their chord it stays under 0.04. */
#define FR_GOUGE 0.025
/* Material thinner than this is no work for a cutter, and no obstacle to it. */
#define FR_FILM 0.03

typedef enum {
    FR_SAFE,
    FR_GOUGES,
    FR_RUBS,
    FR_HITS_HOLDER,
    FR_HITS_FIXTURE,
    FR_TOO_DEEP,
    FR_MAY_RUB /* nothing shows in the shank's way, but that is not proved clear */
} fr_harm;

typedef enum FR_PACKED {
    FR_RAPID,
    FR_CUTTING,
    FR_HEAVY, /* wider than the pass meant to cut */
    FR_RAMPING,
    FR_PLUNGING,
    FR_RETURNING /* back through what it has just cleared */
} fr_pace;

typedef struct {
    fr_vec to;
    fr_pace pace;
    signed char turn; /* 1 for an arc that runs anticlockwise, -1 clockwise, 0 for a line */
    float volume;
    fr_uv centre;
} fr_move;

typedef struct {
    fr_box box;
    bool sacrificial;
} fr_fixture;

/* A witness that still has something on it, in the setup's frame. */
typedef struct {
    float x, y, z;    /* FR_BARE out from the surface */
    float dx, dy, dz; /* on from there to FR_FINISHED */
    int witness;
} fr_spot;

enum { FR_TILE = 8 }; /* rays along the side of a tile */

typedef struct {
    float top;      /* of its waste */
    fr_spot *spots; /* highest first */
    int spot_count;
    float ceiling;        /* the highest of its cells', or more */
    FR_ARRAY(int) swaths; /* the cuts that have covered a part of a cell */
} fr_tile;

typedef struct {
    double gap, clearance; /* as in fr_mill */
    double travel; /* above the stock and the holding, where the tool goes from cut to cut */
} fr_margins;

/* How the present pass cuts. */
typedef struct {
    double depth, stepover; /* that it is meant to take */
    double ramp;            /* fall over run on the way in, or zero if it may not ramp */
    double lead;            /* the radius of an arc on to a wall, or zero */
    double skin;            /* so much may be plunged through, under the tip or beside it */
    double tolerance;       /* of arcs and lines that are fitted to it */
    bool follows_surface;   /* it is a ball's or a cone's, and may run either way */
    const bool *focus;      /* for each tile, whether it may cut there; NULL for all */
    double section;         /* the most that a cut may have, in mm², or zero for no bound */
    double aim;             /* the lesser one that it keeps to where loops have room */
    double loop;            /* their greatest radius, or zero */
    /* Where the axis may be: the area that the present path goes round, and the next one out. */
    const struct fr_outline *room, *wider_room;
} fr_pass;

enum { FR_GAUGE_BINS = 4 };

/* Measures the section of a cut: the volume that a short way of it takes, over that way. */
typedef struct {
    double bins[FR_GAUGE_BINS]; /* the volumes of the last steps of the way */
    double filled;              /* the share of the last step that it has gone */
    double greatest;
    double travelled;
    fr_range excess; /* from the first to the last place at which the aim was passed */
    int trial;       /* its number, or zero for moves that are made */
} fr_gauge;

/* A hole that is another tool's work. */
typedef struct {
    fr_vec point, axis;
    double radius;
} fr_plug;

static inline bool fr_plug_holds(const fr_plug *plug, fr_vec p, double margin) {
    return fr_length(fr_across(fr_sub(p, plug->point), plug->axis)) < plug->radius + margin;
}

typedef struct {
    fr_arena *arena;
    fr_material *material;
    fr_grid grid;
    fr_relief relief;
    fr_ray *waste;
    fr_arena *waste_arena;
    float *tops;     /* of the waste on each ray */
    float *ceilings; /* that no waste in the cell round each ray stands above */
    float *floors;   /* the lowest that a plain tool has been over it */
    fr_ray *uncut;   /* where undercuts have not been; NULL, or empty, until one is */
    const float *part_tops;
    FR_ARRAY(struct fr_swath) swaths; /* that the tiles name */
    fr_tile *tiles;
    int tile_columns, tile_rows;
    const fr_fixture *fixtures;
    int fixture_count;
    double gap;       /* that shanks and holders keep from everything, and cutters from fixtures */
    double clearance; /* above the material, where rapid moves end */
    double safe;      /* the height at which the tool travels */
    double spacing;   /* of the witnesses */
    double highest;   /* of the waste; it may be out of date on the high side */
    struct fr_shadows *shadows;
    bool *reserved; /* for each whole face: no tool is fetched for it, for a later setup cuts it */
    FR_ARRAY(fr_plug) plugs; /* the holes among those */
    struct {
        FR_ARRAY(int) rays;           /* those with thick waste above `bottom` */
        FR_ARRAY(int) spots;          /* witnesses that are covered, and can be seen above it */
        double ray_share, spot_share; /* how many each stands for */
        double bottom, corner;
        bool fresh; /* nothing has been cut since they were taken */
    } samples;

    fr_tool tool;
    fr_pass pass;
    bool sees_poorly; /* the cutter is small beside the spacing of the witnesses */
    fr_gauge gauge;
    int *claims, trials; /* for each ray, the last trial that took it; made on first use */
    fr_vec at;
    FR_ARRAY(fr_move) moves; /* of the present pass */
} fr_mill;

/* It lives in the arena, as the fixtures must. */
fr_mill *fr_mill_open(fr_arena *arena, fr_material *material, const fr_frame *frame,
                      const fr_fixture *fixtures, int fixture_count, fr_margins margins);
/* Takes what has been cut from the material. */
void fr_mill_close(fr_mill *mill);

/* Starts a pass, with no moves and the tool far above. */
void fr_mill_begin(fr_mill *mill, fr_pass pass);
/* Keeps the pass near to what is left on some faces, given as a flag for each whole face. */
void fr_mill_focus(fr_mill *mill, const bool *faces);
bool fr_mill_is_in_focus(const fr_mill *mill, fr_vec point);
/* Lifts the tool clear, and fits lines and arcs to the pass's moves. */
void fr_mill_end(fr_mill *mill);

/* The highest waste within a radius of a move, or `floor` if that is higher. */
double fr_mill_top(const fr_mill *mill, fr_vec from, fr_vec to, double radius, double floor);
/* The same for what lies on witnesses. */
double fr_mill_spot_top(const fr_mill *mill, fr_vec from, fr_vec to, double radius, double floor);
/* The least height of the tip over a move at which a holder, a shank that is wider than the cutter
 * and the cutter itself are clear of the fixtures; at least `floor`. */
double fr_mill_over_fixtures(const fr_mill *mill, fr_vec from, fr_vec to, double floor);
/* The same for the first two and the part, and with `waste` for that too. */
double fr_mill_under_holder(const fr_mill *mill, fr_vec from, fr_vec to, double floor, bool waste);
/* Whether they keep their gap from all that shows, and are proved clear of what might not. */
bool fr_mill_holder_passes(const fr_mill *mill, fr_vec from, fr_vec to);

/* So many cells from the part, a ceiling may be as high as it is, until cutters have been there. */
#define FR_CEILING_CELLS 2.2

void fr_ceilings_open(fr_mill *mill);
void fr_ceilings_lower(fr_mill *mill, fr_vec from, fr_vec to);
/* Whether it is proved that no waste stands above a height, within a radius of a move. */
bool fr_mill_is_clear(const fr_mill *mill, fr_vec from, fr_vec to, double radius, double above);
bool fr_mill_cell_is_clear(const fr_mill *mill, int column, int row, double above);
/* A height, from `floor` up, above which that is proved round a point. */
double fr_mill_clear_above(const fr_mill *mill, fr_vec at, double radius, double floor);

fr_harm fr_mill_judge(const fr_mill *mill, fr_vec from, fr_vec to);
/* Its three parts: whether the cutter enters the part, FR_MAY_RUB, and every other harm. */
bool fr_mill_gouges(const fr_mill *mill, fr_vec from, fr_vec to);
bool fr_mill_may_rub(const fr_mill *mill, fr_vec from, fr_vec to);
fr_harm fr_mill_judge_room(const fr_mill *mill, fr_vec from, fr_vec to);
/* Whether a move would take anything. */
bool fr_mill_meets(const fr_mill *mill, fr_vec from, fr_vec to);
/* Takes what a move sweeps, and returns the volume. */
double fr_mill_sweep(fr_mill *mill, fr_vec from, fr_vec to);
/* Makes a move that has been judged. */
void fr_mill_go(fr_mill *mill, fr_vec to, fr_pace pace);
/* The lowest that a rapid may come down to over a point, on its way to it. */
double fr_mill_rapid_floor(const fr_mill *mill, fr_vec to);
/* Brings the records of a tile's height up to date after its rays have changed. */
void fr_mill_refresh(fr_mill *mill, int tile);

/* Cuts those stretches of a path that meet material and are safe, with the way in to each. The
 * wall, if there is one, is on the right. A closed path does not repeat its first point. One that
 * follows a surface must be known not to gouge. */
void fr_mill_follow(fr_mill *mill, const fr_vec *points, int count, bool closed);

/* In radians, anticlockwise; zero for a line. */
double fr_move_sweep(fr_vec from, const fr_move *move);
double fr_move_length(fr_vec from, const fr_move *move);

/* Replaces runs of moves by lines and arcs that keep within a tolerance. Returns the new count. */
int fr_fit_moves(fr_move *moves, int count, double tolerance);
#endif
