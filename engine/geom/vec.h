/* Points, directions, frames and boxes. Lengths are mm and angles radians throughout the engine. */
#ifndef FR_VEC_H
#define FR_VEC_H
#include <math.h>
#include <stdbool.h>

#define FR_PI 3.14159265358979323846
#define FR_TAU (2 * FR_PI)

/* For small functions on hot paths, whose vectors would otherwise pass through memory. */
#define FR_ALWAYS_INLINE static inline __attribute__((always_inline))
/* For the rare branch of a hot function, which would otherwise make it save registers. */
#define FR_NEVER_INLINE static __attribute__((noinline))

/* Makes an enumeration one byte, where a large solid holds it many times over. */
#define FR_PACKED __attribute__((packed))

/* Two numbers, which the compiler works on at once where the processor can. */
typedef double fr_pair __attribute__((vector_size(2 * sizeof(double))));

typedef struct {
    double x, y, z;
} fr_vec;

/* A point of a surface's parameter plane, or of any other plane. */
typedef struct {
    double u, v;
} fr_uv;

typedef struct {
    double low, high;
} fr_range;

/* Right-handed and orthonormal. */
typedef struct {
    fr_vec origin, x, y, z;
} fr_frame;

typedef struct {
    fr_vec low, high;
} fr_box;

/* Unlike fmin and fmax, these compile to one instruction. */
static inline double fr_min(double a, double b) { return a < b ? a : b; }
static inline double fr_max(double a, double b) { return a > b ? a : b; }
static inline double fr_clamp(double x, double low, double high) {
    return fr_min(fr_max(x, low), high);
}

static inline fr_vec fr_add(fr_vec a, fr_vec b) {
    return (fr_vec){a.x + b.x, a.y + b.y, a.z + b.z};
}
static inline fr_vec fr_sub(fr_vec a, fr_vec b) {
    return (fr_vec){a.x - b.x, a.y - b.y, a.z - b.z};
}
static inline fr_vec fr_scale(fr_vec a, double s) { return (fr_vec){a.x * s, a.y * s, a.z * s}; }
static inline fr_vec fr_negate(fr_vec a) { return (fr_vec){-a.x, -a.y, -a.z}; }
/* from + direction * distance */
static inline fr_vec fr_along(fr_vec from, fr_vec direction, double distance) {
    return fr_add(from, fr_scale(direction, distance));
}
static inline double fr_dot(fr_vec a, fr_vec b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
static inline fr_vec fr_cross(fr_vec a, fr_vec b) {
    return (fr_vec){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
static inline bool fr_is_finite(fr_vec a) { return isfinite(a.x + a.y + a.z); }
static inline double fr_length(fr_vec a) { return sqrt(fr_dot(a, a)); }
static inline double fr_distance(fr_vec a, fr_vec b) { return fr_length(fr_sub(a, b)); }
static inline double fr_angle(fr_vec a, fr_vec b) {
    return atan2(fr_length(fr_cross(a, b)), fr_dot(a, b));
}
/* The part of a that is square to a unit axis. */
static inline fr_vec fr_across(fr_vec a, fr_vec axis) {
    return fr_along(a, axis, -fr_dot(a, axis));
}

/* Zero stays zero. */
static inline fr_vec fr_unit(fr_vec a) {
    double square = fr_dot(a, a);
    return square > 0 && square != 1 ? fr_scale(a, 1 / sqrt(square)) : a;
}

/* Some unit vector square to a. */
static inline fr_vec fr_perpendicular(fr_vec a) {
    return fr_unit(fabs(a.x) > fabs(a.z) ? (fr_vec){-a.y, a.x, 0} : (fr_vec){0, -a.z, a.y});
}

/* z must not be zero. x follows the hint as nearly as it can; the hint may be zero. */
static inline fr_frame fr_frame_make(fr_vec origin, fr_vec z, fr_vec x_hint) {
    z = fr_unit(z);
    fr_vec x = fr_across(fr_unit(x_hint), z);
    x = fr_dot(x, x) > 1e-18 ? fr_unit(x) : fr_perpendicular(z);
    return (fr_frame){origin, x, fr_cross(z, x), z};
}

static inline fr_vec fr_direction_to_world(const fr_frame *f, fr_vec d) {
    return fr_along(fr_along(fr_scale(f->x, d.x), f->y, d.y), f->z, d.z);
}
static inline fr_vec fr_direction_to_local(const fr_frame *f, fr_vec d) {
    return (fr_vec){fr_dot(d, f->x), fr_dot(d, f->y), fr_dot(d, f->z)};
}
static inline fr_vec fr_to_world(const fr_frame *f, fr_vec p) {
    return fr_add(f->origin, fr_direction_to_world(f, p));
}
static inline fr_vec fr_to_local(const fr_frame *f, fr_vec p) {
    return fr_direction_to_local(f, fr_sub(p, f->origin));
}

/* The same within the frame's xy plane. */
static inline fr_vec fr_plane_point(const fr_frame *f, fr_uv at) {
    return fr_along(fr_along(f->origin, f->x, at.u), f->y, at.v);
}
static inline fr_vec fr_plane_direction(const fr_frame *f, fr_uv d) {
    return fr_along(fr_scale(f->x, d.u), f->y, d.v);
}

static inline fr_uv fr_uv_between(fr_uv a, fr_uv b, double fraction) {
    return (fr_uv){a.u + (b.u - a.u) * fraction, a.v + (b.v - a.v) * fraction};
}

static inline fr_range fr_range_empty(void) { return (fr_range){INFINITY, -INFINITY}; }
static inline fr_range fr_range_with(fr_range r, double x) {
    return (fr_range){fr_min(r.low, x), fr_max(r.high, x)};
}
static inline fr_range fr_range_union(fr_range a, fr_range b) {
    return (fr_range){fr_min(a.low, b.low), fr_max(a.high, b.high)};
}

static inline fr_box fr_box_empty(void) {
    return (fr_box){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
}
static inline fr_box fr_box_union(fr_box a, fr_box b) {
    return (fr_box){
        {fr_min(a.low.x, b.low.x), fr_min(a.low.y, b.low.y), fr_min(a.low.z, b.low.z)},
        {fr_max(a.high.x, b.high.x), fr_max(a.high.y, b.high.y), fr_max(a.high.z, b.high.z)}};
}
static inline fr_box fr_box_with(fr_box box, fr_vec p) { return fr_box_union(box, (fr_box){p, p}); }

static inline fr_box fr_box_grown(fr_box box, fr_vec by) {
    return (fr_box){fr_sub(box.low, by), fr_add(box.high, by)};
}
static inline fr_box fr_box_of_ranges(fr_range x, fr_range y, fr_range z) {
    return (fr_box){{x.low, y.low, z.low}, {x.high, y.high, z.high}};
}
/* The greatest dot product of its points with a direction. */
static inline double fr_box_top(const fr_box *box, fr_vec d) {
    return fr_max(box->low.x * d.x, box->high.x * d.x) +
           fr_max(box->low.y * d.y, box->high.y * d.y) +
           fr_max(box->low.z * d.z, box->high.z * d.z);
}
/* All six sides are compared, which costs less than guessing wrong which of them will fail. */
static inline bool fr_boxes_meet(const fr_box *a, const fr_box *b) {
    return (a->low.x <= b->high.x) & (a->high.x >= b->low.x) & (a->low.y <= b->high.y) &
           (a->high.y >= b->low.y) & (a->low.z <= b->high.z) & (a->high.z >= b->low.z);
}

static inline double fr_distance_squared(fr_vec a, fr_vec b) {
    fr_vec gap = fr_sub(a, b);
    return fr_dot(gap, gap);
}
/* Zero inside the box. */
static inline double fr_box_distance_squared(fr_box box, fr_vec p) {
    fr_vec inside = {fr_clamp(p.x, box.low.x, box.high.x), fr_clamp(p.y, box.low.y, box.high.y),
                     fr_clamp(p.z, box.low.z, box.high.z)};
    return fr_distance_squared(p, inside);
}

/* The value a fraction of the way through a range. */
static inline double fr_range_at(fr_range r, double fraction) {
    return r.low + (r.high - r.low) * fraction;
}
/* One for a range that is endless. */
static inline double fr_range_width_or_one(fr_range r) {
    return isfinite(r.high - r.low) ? r.high - r.low : 1;
}
/* t moved by whole periods into the period that starts at low. */
static inline double fr_wrap(double t, double low, double period) {
    return t >= low && t - low < period ? t : t - period * floor((t - low) / period);
}
/* t moved by whole periods to be nearest to a target. A period of zero leaves it alone. */
static inline double fr_wrap_near(double t, double target, double period) {
    return period > 0 ? fr_wrap(t, target - period / 2, period) : t;
}
#endif
