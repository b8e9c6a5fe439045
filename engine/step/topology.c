#include "step/topology.h"
#include "base/guard.h"
#include "brep/build.h"
#include "step/prefetch.h"
#include "step/shrink.h"
#include "step/table.h"

#include <inttypes.h>
#include <string.h>

/* A loop of the face being read: so many of its uses, or a lone vertex. */
typedef struct {
    int use_count;
    fr_index vertex;
} pending_loop;

typedef struct {
    step_geometry *g;
    fr_arena *arena; /* for the arrays and tables here */
    fr_solid *solid;
    FR_ARRAY(step_fault) edge_faults; /* by edge */
    step_table corners, sides;        /* of polygons, which have no vertices or edges */
    /* The face being read. */
    FR_ARRAY(fr_use) uses;
    FR_ARRAY(pending_loop) loops;
    bool flipped;
    step_fault fault;
} reader;

typedef step_shape (*shape_reader)(reader *r, step_instance from);

/* Reads a curve or surface, going round geometry that is impossible. */
static step_shape read_shape(reader *r, shape_reader read, step_instance from, step_fault *fault) {
    jmp_buf way_round;
    r->g->file->way_round = &way_round;
    if (setjmp(way_round)) {
        r->g->file->way_round = NULL;
        r->g->depth = 0;
        *fault = r->g->file->flaw;
        return (step_shape){0};
    }
    step_shape shape = read(r, from);
    r->g->file->way_round = NULL;
    if (shape.unsupported)
        *fault = (step_fault){shape.unsupported, NULL};
    return shape;
}

static fr_index read_vertex(reader *r, const step_instance *in, const step_value *reference) {
    step_record *record = step_target(in, reference, STEP_VERTEX_POINT);
    if (record->memo < (uint32_t)r->solid->vertices.count &&
        r->solid->vertices.items[record->memo].id == step_id(record))
        return (fr_index)record->memo;
    step_instance vertex = step_open(in->file, record);
    fr_vec point = step_any_point(r->g, &vertex, step_get(&vertex, STEP_VERTEX_POINT, 0));
    fr_index added = fr_solid_add_vertex(r->solid, step_id(record), point);
    record->memo = (uint32_t)added;
    return added;
}

/* A subedge lies on the curve of its parent, and runs the same way. */
static step_shape curve_of_edge(reader *r, step_instance edge) {
    bool flipped = false;
    for (int depth = 0; !step_has(&edge, STEP_EDGE_CURVE); depth++) {
        step_check_depth(edge.file, edge.record, depth);
        step_type type = step_has(&edge, STEP_SUBEDGE) ? STEP_SUBEDGE : STEP_ORIENTED_EDGE;
        if (!step_has(&edge, type))
            return (step_shape){0};
        if (type == STEP_ORIENTED_EDGE)
            flipped ^= !step_flag(&edge, step_get(&edge, type, 1));
        edge = step_follow(&edge, step_get(&edge, type, 0), STEP_EDGE);
    }
    const step_value *geometry = step_get(&edge, STEP_EDGE_CURVE, 0);
    if (geometry->kind == STEP_UNSET)
        step_flawed(edge.file, edge.record, "has no curve");
    step_shape shape = step_curve(r->g, &edge, geometry);
    shape.flipped ^= flipped ^ !step_flag(&edge, step_get(&edge, STEP_EDGE_CURVE, 1));
    return shape;
}

static fr_index read_edge(reader *r, step_record *record) {
    if (record->memo < (uint32_t)r->solid->edges.count &&
        r->solid->edges.items[record->memo].id == step_id(record))
        return (fr_index)record->memo;
    step_prefetch_round(r->g->file, record);
    step_instance edge = step_open(r->g->file, record);
    fr_index start = read_vertex(r, &edge, step_get(&edge, STEP_EDGE, 0));
    fr_index end = read_vertex(r, &edge, step_get(&edge, STEP_EDGE, 1));
    r->g->ends[0] = r->solid->vertices.items[start].point;
    r->g->ends[1] = r->solid->vertices.items[end].point;
    r->g->whole_edge = true;
    step_fault fault = {0};
    step_shape shape = read_shape(r, curve_of_edge, edge, &fault);
    r->g->whole_edge = false;
    fr_index added =
        fr_solid_add_edge(r->solid, step_id(record), shape.curve, start, end, !shape.flipped);
    FR_PUSH(r->arena, r->edge_faults, fault);
    record->memo = (uint32_t)added;
    return added;
}

static fr_use read_use(reader *r, const step_instance *loop, const step_value *reference) {
    fr_mark mark = fr_arena_mark(fr_scratch());
    step_record *record = step_target(loop, reference, STEP_EDGE);
    bool forward = true;
    for (int depth = 0; step_is(record, STEP_ORIENTED_EDGE); depth++) {
        step_check_depth(loop->file, record, depth);
        step_instance use = {loop->file, record, NULL};
        step_value used;
        bool same_way;
        if (!step_usual_use(loop->file, record, &used, &same_way)) {
            use = step_open(loop->file, record);
            same_way = step_flag(&use, step_get(&use, STEP_ORIENTED_EDGE, 1));
            used = *step_get(&use, STEP_ORIENTED_EDGE, 0);
        }
        forward ^= !same_way;
        record = step_target(&use, &used, STEP_EDGE);
    }
    fr_index edge = read_edge(r, record);
    if (!r->fault.record && r->edge_faults.items)
        r->fault = r->edge_faults.items[edge];
    fr_arena_rewind(fr_scratch(), mark);
    return (fr_use){edge, forward};
}

/* Some writers give each polygon its own copy of a point. */
static fr_index read_corner(reader *r, const step_instance *loop, const step_value *reference) {
    fr_vec p = step_point(r->g, loop, reference);
    fr_index *known = step_table_entry(r->arena, &r->corners, step_point_key(p));
    if (*known == FR_NONE)
        *known = fr_solid_add_vertex(r->solid, reference->id, p);
    return *known;
}

/* A side has no entity, so it takes the number of the first polygon that has it. */
static void add_side(reader *r, fr_entity polygon, fr_index from, fr_index to) {
    if (from == to)
        return;
    fr_index low = from < to ? from : to, high = from < to ? to : from;
    fr_index *known = step_table_entry(r->arena, &r->sides, (step_key){low, high, 0});
    if (*known == FR_NONE) {
        *known = fr_solid_add_edge(r->solid, polygon, NULL, low, high, true);
        FR_PUSH(r->arena, r->edge_faults, (step_fault){0});
    }
    FR_PUSH(r->arena, r->uses, (fr_use){*known, from == low});
}

static void read_polygon(reader *r, const step_instance *loop) {
    fr_index first = FR_NONE, last = FR_NONE;
    STEP_EACH(item, step_list(loop, step_get(loop, STEP_POLY_LOOP, 0))) {
        fr_index corner = read_corner(r, loop, item);
        if (first == FR_NONE)
            first = corner;
        else
            add_side(r, step_id(loop->record), last, corner);
        last = corner;
    }
    add_side(r, step_id(loop->record), last, first);
}

static void reverse_uses(fr_use *uses, int count) {
    for (int low = 0, high = count - 1; low <= high; low++, high--) {
        fr_use first = uses[low], last = uses[high];
        uses[low] = (fr_use){last.edge, !last.forward};
        uses[high] = (fr_use){first.edge, !first.forward};
    }
}

static void read_bound(reader *r, const step_instance *bound) {
    step_instance loop = step_follow(bound, step_get(bound, STEP_FACE_BOUND, 0), STEP_LOOP);
    int first = r->uses.count;
    fr_index vertex = FR_NONE;
    if (step_is(loop.record, STEP_VERTEX_LOOP)) {
        vertex = read_vertex(r, &loop, step_get(&loop, STEP_VERTEX_LOOP, 0));
    } else if (step_is(loop.record, STEP_POLY_LOOP)) {
        read_polygon(r, &loop);
    } else {
        STEP_EACH(item, step_list(&loop, step_get(&loop, STEP_PATH, 0))) {
            fr_use use = read_use(r, &loop, item);
            FR_PUSH(r->arena, r->uses, use);
        }
    }
    int count = r->uses.count - first;
    if (count > 0 && step_flag(bound, step_get(bound, STEP_FACE_BOUND, 1)) == r->flipped)
        reverse_uses(r->uses.items + first, count);
    if (count > 0 || vertex != FR_NONE)
        FR_PUSH(r->arena, r->loops, (pending_loop){count, vertex});
}

/* The plane that the loops of a face without a surface run round anticlockwise. */
static step_shape plane_of_loops(reader *r, const step_record *face) {
    fr_vec origin = {0}, area = {0};
    for (int i = 0; i < r->uses.count; i++) {
        fr_use use = r->uses.items[i];
        const fr_edge *edge = &r->solid->edges.items[use.edge];
        fr_vec a = r->solid->vertices.items[edge->start].point;
        fr_vec b = r->solid->vertices.items[edge->end].point;
        origin = i == 0 ? a : origin;
        fr_vec swept = fr_cross(fr_sub(a, origin), fr_sub(b, origin));
        area = fr_along(area, swept, use.forward ? 1 : -1);
    }
    if (fr_length(area) < 1e-24)
        step_flawed(r->g->file, face, "has no area");
    fr_surface *plane = FR_NEW(r->solid->arena, fr_surface, 1);
    *plane = (fr_surface){.kind = FR_PLANE, .frame = fr_frame_make(origin, area, (fr_vec){0})};
    return (step_shape){.surface = plane};
}

static step_shape surface_of_face(reader *r, step_instance face) {
    for (int depth = 0; step_has(&face, STEP_SUBFACE); depth++) {
        step_check_depth(face.file, face.record, depth);
        face = step_follow(&face, step_get(&face, STEP_SUBFACE, 0), STEP_FACE);
    }
    if (!step_has(&face, STEP_FACE_SURFACE))
        return plane_of_loops(r, face.record);
    const step_value *geometry = step_get(&face, STEP_FACE_SURFACE, 0);
    if (geometry->kind == STEP_UNSET)
        step_flawed(face.file, face.record, "has no surface");
    step_shape shape = step_surface(r->g, &face, geometry);
    shape.flipped ^= r->flipped ^ !step_flag(&face, step_get(&face, STEP_FACE_SURFACE, 1));
    return shape;
}

/* Fetches ahead along a face's list of bounds, where that is longer than one batch. */
static void prefetch_bounds(const step_file *file, const step_value *list, const step_value *next) {
    ptrdiff_t done = next - (list + 1), left = list->span - 1 - done;
    if (done < STEP_PREFETCH_BATCH)
        return;
    if (left > 2 && next[1].kind == STEP_REFERENCE && next[2].kind == STEP_REFERENCE) {
        step_prefetch_number(file, next[2].id);
        step_prefetch_round(file, step_find(file, next[1].id));
    }
    if (!file->is_scattered || done % STEP_PREFETCH_BATCH != 0)
        return;
    fr_entity ids[STEP_PREFETCH_BATCH];
    int count = 0;
    for (int i = 0; i < STEP_PREFETCH_BATCH && i < left; i++)
        if (next[i].kind == STEP_REFERENCE)
            ids[count++] = next[i].id;
    step_prefetch_from(file, ids, count);
}

static void prefetch_faces(const step_file *file, step_faces faces, int next) {
    if (next + 1 < faces.count)
        step_prefetch_round(file, faces.items[next + 1].record);
    if (!file->is_scattered || next % STEP_PREFETCH_BATCH != 0)
        return;
    fr_entity ids[STEP_PREFETCH_BATCH];
    int count = 0;
    for (; count < STEP_PREFETCH_BATCH && next + count < faces.count; count++)
        ids[count] = faces.items[next + count].id;
    step_prefetch_from(file, ids, count);
}

/* NULL if it has none. SolidWorks and others write NONE for that. */
static const char *name_of_face(const reader *r, const step_instance *face) {
    const step_value *value = step_get(face, STEP_REPRESENTATION_ITEM, 0);
    if (value->kind != STEP_STRING || strncmp(value->text, "'',", 3) == 0 ||
        strncmp(value->text, "'NONE'", 6) == 0)
        return NULL;
    const char *name = step_text(value);
    return *name && strcasecmp(name, "NONE") != 0
               ? fr_copy_text(r->solid->arena, name, strlen(name))
               : NULL;
}

static void read_face(reader *r, step_face source) {
    static const fr_surface unsupported = {.kind = FR_UNSUPPORTED};
    step_instance face = step_open(r->g->file, source.record);
    r->uses.count = r->loops.count = 0;
    r->flipped = source.flipped;
    r->fault = (step_fault){0};
    const step_value *bounds = step_list(&face, step_get(&face, STEP_FACE, 0));
    STEP_EACH(item, bounds) {
        step_shed_text(face.file);
        prefetch_bounds(face.file, bounds, item);
        fr_mark mark = fr_arena_mark(fr_scratch());
        step_instance bound = step_follow(&face, item, STEP_FACE_BOUND);
        read_bound(r, &bound);
        fr_arena_rewind(fr_scratch(), mark);
    }
    step_shape shape = read_shape(r, surface_of_face, face, &r->fault);
    fr_index added = fr_solid_add_face(r->solid, step_id(source.record),
                                       r->fault.record ? &unsupported : shape.surface,
                                       shape.flipped, source.shell);
    r->solid->faces.items[added].number = source.place;
    r->solid->faces.items[added].name = name_of_face(r, &face);
    for (int loop = 0, next = 0; loop < r->loops.count; loop++) {
        fr_solid_add_loop(r->solid, r->loops.items[loop].vertex);
        for (int i = 0; i < r->loops.items[loop].use_count; i++, next++)
            fr_solid_add_use(r->solid, r->uses.items[next].edge, r->uses.items[next].forward);
    }
}

static void warn_of_face(step_file *file, const step_record *face, step_fault fault) {
    const char *cause = fault.cause ? fault.cause : "is of a kind that is not supported";
    fr_warn(file->arena, file->warnings,
            "face #%" PRId64 " is left out, because %s #%" PRId64 " %s; features on it are missed",
            step_id(face), step_type_name(file, fault.record), step_id(fault.record), cause);
}

void step_read_faces(step_geometry *g, step_faces faces, fr_solid *solid) {
    enum { NAMED_FAULTS = 5 };
    reader r = {.g = g, .arena = g->working, .solid = solid};
    int faults = 0;
    for (int i = 0; i < faces.count; i++) {
        fr_checkpoint();
        fr_mark mark = fr_arena_mark(fr_scratch());
        prefetch_faces(g->file, faces, i);
        read_face(&r, faces.items[i]);
        if (r.fault.record && ++faults <= NAMED_FAULTS)
            warn_of_face(g->file, faces.items[i].record, r.fault);
        fr_arena_rewind(fr_scratch(), mark);
    }
    if (faults > NAMED_FAULTS)
        fr_warn(solid->arena, g->file->warnings, "solid #%" PRId64 " has %d more faces left out",
                solid->id, faults - NAMED_FAULTS);
}
