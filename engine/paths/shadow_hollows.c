/* A plate with thousands of holes makes a polygon that is slow to offset. So shadows are cast with
 * every hollow filled that the present pass has no work in. */
#include "geom/planar/search.h"
#include "paths/shadow.h"
#include "stock/hollows.h"

#include <string.h>

/* A plug may be this much smaller than its hole. */
static const double SNUG = 0.01;

static void note_work(const fr_mill *m, const fr_hollows *hollows, bool *has_work) {
    const fr_skin *skin = m->material->skin;
    for (fr_index face = 0; face < skin->solid->faces.count; face++) {
        int own = hollows->of_face[face];
        fr_index whole = skin->solid->faces.items[face].whole;
        if (own == FR_NONE || m->reserved[whole] ||
            hollows->items[own].width < 2 * m->tool.tip.radius - SNUG)
            continue;
        for (int i = skin->first_witness[whole]; i < skin->first_witness[whole + 1]; i++)
            has_work[own] |= m->material->covers[i] != FR_NOTHING;
    }
}

static void pass_over_plugs(const fr_mill *m, const fr_hollows *hollows, const fr_vec *plugs,
                            int count, bool *has_work) {
    fr_rect *boxes = FR_NEW(fr_scratch(), fr_rect, count);
    for (int i = 0; i < count; i++)
        boxes[i] = (fr_rect){{plugs[i].x - plugs[i].z, plugs[i].x + plugs[i].z},
                             {plugs[i].y - plugs[i].z, plugs[i].y + plugs[i].z}};
    fr_rect_tree *tree = fr_rect_tree_make(fr_scratch(), boxes, count);
    for (int own = 0; own < hollows->count; own++) {
        fr_vec p = fr_to_local(&m->grid.frame, hollows->items[own].middle);
        const fr_id_list *near = fr_rect_tree_near(tree, fr_rect_at((fr_uv){p.x, p.y}), 0);
        for (int i = 0; i < near->count; i++) {
            fr_vec plug = plugs[near->items[i]];
            if (hypot(p.x - plug.x, p.y - plug.y) + hollows->items[own].width / 2 < plug.z + SNUG)
                has_work[own] = false;
        }
    }
}

void fr_shadows_for_pass(fr_mill *m, const fr_vec *plugs, int plug_count) {
    const fr_skin *skin = m->material->skin;
    size_t faces = (size_t)skin->solid->faces.count;
    fr_mark mark = fr_arena_mark(fr_scratch());
    fr_hollows hollows = fr_hollows_of(fr_scratch(), skin->solid, NULL);
    if (hollows.count) {
        bool *has_work = FR_NEW(fr_scratch(), bool, hollows.count);
        bool *filled = FR_NEW(fr_scratch(), bool, faces), any = false;
        note_work(m, &hollows, has_work);
        if (plug_count)
            pass_over_plugs(m, &hollows, plugs, plug_count, has_work);
        for (size_t face = 0; face < faces; face++)
            any |= filled[face] =
                hollows.of_face[face] != FR_NONE && !has_work[hollows.of_face[face]];
        const bool *before = m->shadows ? m->shadows->filled : NULL;
        if (before ? memcmp(before, filled, faces) != 0 : any)
            fr_mill_new_shadows(m, any ? filled : NULL);
    }
    fr_arena_rewind(fr_scratch(), mark);
}
