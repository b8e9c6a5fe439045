#include "step/colours.h"
#include "base/guard.h"
#include "step/shells.h"
#include "step/table.h"

#include <strings.h>

/* How strongly a style claims a face or a solid. */
typedef enum { BY_MODEL, BY_SHELL, OWN, OVERRIDING } rank;

typedef struct {
    const step_record *record;
    fr_tint colour;
} known_style;

typedef struct {
    step_file *file;
    fr_arena *arena;
    FR_ARRAY(known_style) styles; /* by memo, as many items share one */
    step_table painted;           /* an item's number -> its rank above its colour */
} painter;

enum { RANK_SHIFT = 25, COLOUR_BITS = (1 << RANK_SHIFT) - 1 };

static fr_tint rgb_colour(const step_instance *in) {
    fr_tint colour = 1;
    for (int i = 0; i < 3; i++) {
        double share = step_number(in, step_get(in, STEP_COLOUR_RGB, 1 + i));
        colour = colour << 8 | (fr_tint)lround(255 * fr_clamp(share, 0, 1));
    }
    return colour;
}

static fr_tint named_colour(const step_instance *in) {
    static const struct {
        const char *name;
        fr_tint rgb;
    } known[] = {{"black", 0x000000}, {"red", 0xff0000},    {"green", 0x00ff00},
                 {"blue", 0x0000ff},  {"yellow", 0xffff00}, {"magenta", 0xff00ff},
                 {"cyan", 0x00ffff},  {"white", 0xffffff}};
    const char *name = step_text(step_get(in, STEP_DRAUGHTING_PRE_DEFINED_COLOUR, 0));
    for (int i = 0; i < FR_COUNT(known); i++)
        if (strcasecmp(name, known[i].name) == 0)
            return FR_COLOURED | known[i].rgb;
    return 0;
}

static fr_tint colour_of_style(painter *p, step_record *style, int depth);

/* The first colour that any reference within the value leads to. */
static fr_tint colour_within(painter *p, const step_value *values, int depth) {
    fr_tint colour = 0;
    for (const step_value *value = values; value < values + values->span && !colour; value++)
        if (value->kind == STEP_REFERENCE)
            colour = colour_of_style(p, step_find(p->file, value->id), depth + 1);
    return colour;
}

/* Styles of curves, points and text are of no known type, and so are passed over. */
static fr_tint colour_of_style(painter *p, step_record *style, int depth) {
    step_type type = style ? step_type_of(style) : STEP_UNKNOWN;
    if (type < STEP_PRESENTATION_STYLE_ASSIGNMENT || type > STEP_DRAUGHTING_PRE_DEFINED_COLOUR)
        return 0;
    if (style->memo < (uint32_t)p->styles.count && p->styles.items[style->memo].record == style)
        return p->styles.items[style->memo].colour;
    step_check_depth(p->file, style, depth);
    step_instance in = step_open(p->file, style);
    fr_tint colour = 0;
    if (type == STEP_COLOUR_RGB)
        colour = rgb_colour(&in);
    else if (type == STEP_DRAUGHTING_PRE_DEFINED_COLOUR)
        colour = named_colour(&in);
    else if (type != STEP_SURFACE_STYLE_USAGE ||
             strcasecmp(step_word(step_get(&in, type, 0)), "negative") != 0)
        colour = colour_within(p, in.root, depth);
    style->memo = (uint32_t)p->styles.count;
    FR_PUSH(p->arena, p->styles, (known_style){style, colour});
    return colour;
}

/* Of two equal claims the later holds, as it does in a CAD system that paints them in turn. */
static void paint(painter *p, fr_entity item, rank claim, fr_tint colour) {
    fr_index *entry = step_table_entry(p->arena, &p->painted, (step_key){item, 0, 0});
    if (*entry == FR_NONE || *entry >> RANK_SHIFT <= (fr_index)claim)
        *entry = (fr_index)((fr_tint)claim << RANK_SHIFT | colour);
}

static void paint_faces(painter *p, step_faces faces, rank claim, fr_tint colour) {
    for (int i = 0; i < faces.count; i++)
        paint(p, faces.items[i].id, claim, colour);
}

static void apply(painter *p, step_record *styled) {
    step_instance in = step_open(p->file, styled);
    const step_value *reference = step_get(&in, STEP_STYLED_ITEM, 1);
    step_record *item =
        reference->kind == STEP_REFERENCE ? step_find(p->file, reference->id) : NULL;
    bool is_shell = step_is(item, STEP_CONNECTED_FACE_SET);
    bool is_surfaces = step_is(item, STEP_SHELL_BASED_SURFACE_MODEL) ||
                       step_is(item, STEP_FACE_BASED_SURFACE_MODEL);
    if (!is_shell && !is_surfaces && !step_is(item, STEP_FACE) &&
        !step_is(item, STEP_MANIFOLD_SOLID_BREP))
        return;
    fr_tint colour = colour_within(p, step_get(&in, STEP_STYLED_ITEM, 0), 0);
    if (!colour)
        return;
    if (is_shell)
        paint_faces(p, step_faces_of_shell(p->file, item), BY_SHELL, colour);
    else if (is_surfaces)
        paint_faces(p, step_faces_of(p->file, &item, 1), BY_MODEL, colour);
    else
        paint(p, step_id(item), step_is(styled, STEP_OVER_RIDING_STYLED_ITEM) ? OVERRIDING : OWN,
              colour);
}

static fr_tint painted_as(const painter *p, fr_entity item, fr_tint otherwise) {
    fr_index entry = step_table_find(&p->painted, (step_key){item, 0, 0});
    return entry == FR_NONE ? otherwise : (fr_tint)entry & COLOUR_BITS;
}

static void read_colours(step_file *file, void *context) {
    const fr_part *part = context;
    painter p = {.file = file, .arena = file->reading};
    step_records styled = step_all(file, STEP_STYLED_ITEM);
    for (int i = 0; i < styled.count; i++) {
        fr_checkpoint();
        fr_mark mark = fr_arena_mark(fr_scratch());
        /* That kind paints one placement in an assembly, and not the part itself. */
        if (!step_is(styled.items[i], STEP_CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM))
            apply(&p, styled.items[i]);
        fr_arena_rewind(fr_scratch(), mark);
    }
    for (int i = 0; i < part->solids.count && p.painted.count > 0; i++) {
        fr_solid *solid = part->solids.items[i];
        solid->colour = painted_as(&p, solid->id, 0);
        for (int k = 0; k < solid->faces.count; k++)
            solid->faces.items[k].colour = painted_as(&p, solid->faces.items[k].id, solid->colour);
    }
}

void step_read_colours(step_file *file, fr_part *part) {
    fr_error err;
    if (step_attempt(file, read_colours, part, &err) != FR_OK)
        fr_warn(file->arena, file->warnings, "the colours are left out: %s",
                step_without_path(file, err.message));
}
