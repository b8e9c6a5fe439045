#include "step/read.h"
#include "base/mapping.h"
#include "base/stage.h"
#include "brep/build.h"
#include "step/arrays.h"
#include "step/bounds.h"
#include "step/colours.h"
#include "step/foreign.h"
#include "step/groups.h"
#include "step/prefetch.h"
#include "step/sew.h"
#include "step/shrink.h"
#include "step/syntax.h"
#include "step/topology.h"

#include <inttypes.h>
#include <string.h>

bool fr_is_step(fr_text text) {
    if (text.length == 0)
        return false;
    char word[STEP_KEYWORD_SIZE];
    step_copy_keyword(step_skip_blanks(text.bytes), word);
    return strcmp(word, "ISO-10303-21") == 0;
}

/* NULL if the group has no faces. */
static fr_solid *read_solid(step_file *file, const step_group *source, fr_arena *working,
                            fr_solid *workspace) {
    const step_body *body = source->body;
    step_faces faces = step_faces_of(file, source->models.items, source->models.count);
    if (faces.count == 0) {
        fr_warn(file->arena, file->warnings, "solid #%" PRId64 " has no faces, and is left out",
                step_id(body->record));
        return NULL;
    }
    fr_solid *solid = fr_solid_begin(file->arena, step_id(body->record), body->units.uncertainty);
    solid->name = source->name;
    solid->unit = body->units.length;
    solid->placements = body->placements;
    solid->instances = body->instances;
    if (workspace)
        step_borrow_arrays(solid, workspace);
    else
        step_reserve_arrays(solid, file);
    step_geometry g = {.file = file, .working = working, .units = body->units};
    step_read_faces(&g, faces, solid);
    fr_arena_clear(working);
    if (!step_is(body->record, STEP_MANIFOLD_SOLID_BREP))
        step_sew(solid);
    if (workspace)
        step_return_arrays(solid, workspace);
    return solid;
}

static void warn_of_parts(step_file *file, step_lost_parts lost, const char *shape,
                          const char *remedy) {
    bool several = lost.count > 1;
    if (lost.count > 0)
        fr_warn(file->arena, file->warnings,
                "%d part%s with only %s (%s\"%.200s\") %s left out; %s", lost.count,
                several ? "s" : "", shape, several ? "such as " : "", lost.first,
                several ? "are" : "is", remedy);
}

static void warn_of_gaps(step_file *file, const step_assembly *assembly, step_groups groups) {
    for (int i = 0; i < groups.count; i++)
        if (!groups.items[i].body->units.stated) {
            fr_warn(file->arena, file->warnings,
                    "the file states no length unit, so millimetres are assumed");
            break;
        }
    step_lost_parts empty = assembly->empty;
    if (empty.count > 0)
        fr_warn(file->arena, file->warnings,
                "the assembly places %d part%s with no shape in this file (%s\"%.200s\")",
                empty.count, empty.count > 1 ? "s" : "", empty.count > 1 ? "such as " : "",
                empty.first);
    warn_of_parts(file, assembly->meshes, "a mesh", "export exact geometry (B-rep)");
    warn_of_parts(file, assembly->wireframes, "a wireframe or loose surfaces", "export solids");
    if (assembly->unread)
        fr_warn(file->arena, file->warnings,
                "%s #%" PRId64 " and any like it are left out; export each body as a solid with "
                "exact geometry (B-rep)",
                step_type_name(file, assembly->unread), step_id(assembly->unread));
    static const step_type unread[] = {STEP_CSG_SOLID,           STEP_EXTRUDED_AREA_SOLID,
                                       STEP_EXTRUDED_FACE_SOLID, STEP_REVOLVED_AREA_SOLID,
                                       STEP_REVOLVED_FACE_SOLID, STEP_SOLID_REPLICA};
    for (int i = 0; i < FR_COUNT(unread); i++)
        if (file->type_counts[unread[i]] > 0)
            fr_warn(file->arena, file->warnings,
                    "%s #%" PRId64 " and any like it have no faces, and are left out",
                    step_types[unread[i]].name, step_id(step_all(file, unread[i]).items[0]));
}

static void read_solids(step_file *file, void *context) {
    fr_part *part = context;
    step_scan(file);
    step_index(file);
    file->is_scattered = step_seems_scattered(file);
    step_shrink_text(file);
    step_assembly assembly = step_read_assembly(file);
    step_groups groups = step_group_bodies(file, &assembly);
    fr_arena *working = fr_inner_arena(file->reading);
    fr_solid workspace = {0};
    for (int i = 0; i < groups.count; i++) {
        fr_mark mark = fr_arena_mark(fr_scratch());
        fr_solid *solid =
            read_solid(file, &groups.items[i], working, groups.count > 1 ? &workspace : NULL);
        if (solid)
            FR_PUSH(file->arena, part->solids, solid);
        fr_arena_rewind(fr_scratch(), mark);
    }
    if (part->solids.count == 0)
        step_refuse_without_solids(file, &assembly);
    warn_of_gaps(file, &assembly, groups);
}

/* A mapped text always is, as its file may change. Many faces need the room sooner than few. */
static bool is_worth_freeing(const step_file *file, fr_text text) {
    const size_t bytes_a_face = 1000;
    return fr_is_mapped(text) ||
           text.length + bytes_a_face * file->type_counts[STEP_ADVANCED_FACE] >= STEP_WORTH_FREEING;
}

static fr_status decode(fr_arena *arena, const char *path, fr_text text, fr_part *out,
                        fr_error *err) {
    step_file *file = FR_NEW(arena, step_file, 1);
    file->arena = file->splines.arena = arena;
    file->reading = fr_inner_arena(arena);
    file->path = fr_copy_text(arena, path, strlen(path));
    file->text = text;
    file->is_mapped = fr_is_mapped(text);
    file->allowance = STEP_MAX_REUSE * (int64_t)text.length + STEP_REUSE_ALLOWANCE;
    *out = (fr_part){.path = file->path, .source = file};
    file->warnings = &out->warnings;
    FR_TRY(step_attempt(file, read_solids, out, err));
    step_read_colours(file, out);
    file->warnings = NULL;
    if (is_worth_freeing(file, text)) {
        out->source = step_keep_only_pmi(file, out);
        fr_arena_trim(fr_scratch());
    }
    return FR_OK;
}

fr_status fr_step_decode(fr_arena *arena, const char *path, fr_text text, fr_part *out,
                         fr_error *err) {
    fr_status status = fr_is_step(text) ? decode(arena, path, text, out, err)
                                        : step_refuse_foreign(path, text, err);
    if (fr_mapping_changed(text))
        return fr_fail(err, FR_BAD_INPUT,
                       "%s: the file changed while it was being read; run again once it is saved",
                       path);
    return status;
}

static fr_status finish_solids(fr_part *part, fr_error *err) {
    fr_stage was = fr_enter_stage(FR_STAGE_BREP);
    fr_status status = FR_OK;
    for (int i = 0; i < part->solids.count && status == FR_OK; i++)
        status = fr_solid_finish(part->solids.items[i], part->path, &part->warnings, err);
    fr_enter_stage(was);
    return status;
}

fr_status fr_step_read(fr_arena *arena, const char *path, fr_text text, fr_part *out,
                       fr_error *err) {
    FR_TRY(fr_step_decode(arena, path, text, out, err));
    return finish_solids(out, err);
}
