/* Lists of faces, between Lua and the searches that take many at once. */
#ifndef FR_FACE_LISTS_H
#define FR_FACE_LISTS_H
#include "script/objects/class.h"

/* Whole faces of one solid. view is NULL if there are none. */
typedef struct {
    fr_view *view;
    fr_index *items;
    int count;
} fr_face_list;

/* The list at argument 1 or 2, good until Lua is next called. The items of a long one lie in a
 * userdata that is left on the stack, since an error would skip the rewinding of an arena. */
static inline fr_face_list fr_check_face_list(lua_State *L, int arg) {
    if (!lua_istable(L, arg) || fr_identity_of(L, arg))
        fr_wrong_argument(L, arg, "a list of faces");
    fr_face_list list = {.count = (int)lua_rawlen(L, arg)};
    list.items = list.count <= FR_SHORT_LIST
                     ? fr_host_of(L)->classes->short_lists[arg - 1]
                     : lua_newuserdatauv(L, (size_t)list.count * sizeof *list.items, 0);
    for (int i = 0; i < list.count; i++) {
        lua_rawgeti(L, arg, i + 1);
        fr_object face = {0};
        if (!fr_to_object(L, -1, &face) || face.class_id != FR_FACE_CLASS)
            fr_wrong_argument(L, -1, "a list of faces");
        if (list.view && face.view != list.view)
            fr_raise_mistake(L, "these faces are of different solids");
        list.view = face.view;
        list.items[i] = face.index;
        lua_pop(L, 1);
    }
    return list.view ? list : (fr_face_list){0};
}

static inline const fr_whole_face *fr_listed_face(fr_face_list list, int i) {
    return &list.view->solid->whole_faces.items[list.items[i]];
}

/* Whether a face is in the view's current list. */
static inline bool fr_is_listed(const fr_view *view, fr_index face) {
    return face != FR_NONE && view->marks[FR_FACE_CLASS][face] == view->mark;
}

/* Makes fr_is_listed false for a face. The list itself keeps it. */
static inline void fr_unlist(fr_view *view, fr_index face) {
    view->marks[FR_FACE_CLASS][face] = view->mark - 1;
}

/* Which of the solid's surfaces a face lies on: the same number for all its siblings. */
static inline fr_index fr_surface_number(lua_State *L, fr_view *view, fr_index face) {
    if (!view->surfaces)
        view->surfaces = fr_group_by_surface(view->solid, fr_tolerance_for(L, view->solid));
    fr_index group = view->surfaces->group_of[face];
    return group == FR_NONE ? face : view->surfaces->firsts.items[group];
}
#endif
