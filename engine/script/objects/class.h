/* How solids, faces, edges, loops and circles show in Lua. Each is a table that fetches a field
 * from the kernel when first asked and then keeps it, so later reads cost no call. The objects of a
 * large solid keep only what is costly to fetch again, since memory matters more there. */
#ifndef FR_CLASS_H
#define FR_CLASS_H
#include "script/host.h"
#include "script/objects.h"
#include "script/objects/groups.h"

typedef enum {
    FR_SOLID_CLASS,
    FR_FACE_CLASS,
    FR_EDGE_CLASS,
    FR_LOOP_CLASS,
    FR_CIRCLE_CLASS,
    FR_CLASS_COUNT
} fr_class_id;

typedef struct fr_object fr_object;

/* One solid as Lua sees it. */
typedef struct {
    fr_part *part;
    fr_solid *solid;
    int objects[FR_CLASS_COUNT];           /* registry references to the objects made so far */
    fr_object *identities[FR_CLASS_COUNT]; /* attached to the objects' tables */
    bool is_large;
    unsigned *marks[FR_CLASS_COUNT], mark;
    FR_ARRAY(fr_index) listed; /* the list being made */
    const fr_groups *circles, *surfaces;
} fr_view;

/* An object's identity. Faces, edges and loops are the whole ones. */
struct fr_object {
    fr_view *view;
    fr_index index;
    fr_class_id class_id;
};

/* Pushes the field's value and returns true, or returns false where the field does not apply. */
typedef bool (*fr_getter)(lua_State *L, fr_object self);

typedef struct {
    const char *name;
    fr_getter get; /* NULL for a field that Lua sets */
} fr_field;

typedef struct {
    const char *name;
    const fr_field *fields; /* both lists end with a NULL name */
    const luaL_Reg *methods;
    int usual_fields; /* the room that a new object gets */
    lua_CFunction describe;
} fr_class;

enum { FR_FIELD_SLOTS = 128, FR_SHORT_LIST = 256 };

/* What a host keeps so that the commonest steps need no look-up in Lua. */
typedef struct fr_class_tables {
    int metatables[FR_CLASS_COUNT], vector_metatable, recent_vectors; /* registry references */
    bool is_watched;                                                  /* see fr_watch_kept */
    struct {
        const void *name; /* Lua's one copy of it */
        const fr_field *field;
    } slots[FR_CLASS_COUNT][FR_FIELD_SLOTS];
    fr_index short_lists[2][FR_SHORT_LIST]; /* see fr_check_face_list */
} fr_class_tables;

extern const fr_class fr_solid_class, fr_face_class, fr_edge_class, fr_loop_class, fr_circle_class;
extern const fr_class *const fr_classes[FR_CLASS_COUNT];
extern const luaL_Reg fr_face_methods[];

/* Pushes a class's table of members, by name. A getter written in Lua is held in a list, followed
 * by true if what it gives may change and so must not be kept. */
void fr_push_members(lua_State *L, fr_class_id class_id);

/* From now on, the function on top of the stack, which is popped, is given each table that an
 * object keeps, and large solids keep their fields as small ones do. That costs memory, and is for
 * a site's rules, which could otherwise tell the two apart. */
void fr_watch_kept(lua_State *L);
/* Shows the watcher, if there is one, the value on top of the stack. */
void fr_note_kept(lua_State *L);
/* Keeps the list on top of the stack in the object that is the first argument. */
void fr_keep_list(lua_State *L, const void *key);

/* The same Lua value every time. */
void fr_push_object(lua_State *L, fr_view *view, fr_class_id class_id, fr_index index);
_Noreturn void fr_refuse_object(lua_State *L, int arg, fr_class_id wanted);

/* For a value that is known to be a table. NULL unless it is an object. */
static inline const fr_object *fr_identity_of(lua_State *L, int table) {
    return fr_heap_attachment(&fr_host_of(L)->heap, lua_topointer(L, table));
}

static inline bool fr_to_object(lua_State *L, int arg, fr_object *out) {
    const fr_object *identity = lua_istable(L, arg) ? fr_identity_of(L, arg) : NULL;
    if (identity)
        *out = *identity;
    return identity != NULL;
}

static inline fr_object fr_check_object(lua_State *L, int arg, fr_class_id class_id) {
    fr_object object;
    if (!fr_to_object(L, arg, &object) || object.class_id != class_id)
        fr_refuse_object(L, arg, class_id);
    return object;
}

static inline fr_object fr_face_argument(lua_State *L, int arg) {
    return fr_check_object(L, arg, FR_FACE_CLASS);
}

static inline const fr_whole_face *fr_whole_face_of(fr_object face) {
    return &face.view->solid->whole_faces.items[face.index];
}

/* Whether a face or a loop has so many edges that what is found by walking them should be kept. */
bool fr_has_many_edges(fr_object object);

/* A list that holds each object once. One at a time for each view. */
typedef struct {
    fr_view *view;
    fr_class_id class_id;
} fr_object_list;

fr_object_list fr_begin_list(fr_view *view, fr_class_id class_id);
/* Passes over FR_NONE. */
void fr_list_add(fr_object_list list, fr_index index);
/* Pushes the list and returns true. */
bool fr_give_list(lua_State *L, fr_object_list list);

/* Pushes the members of a group as a list. */
void fr_push_group(lua_State *L, fr_view *view, fr_class_id class_id, const fr_groups *groups,
                   fr_index group);

/* Raises "NAME needs WANTED, but got ...". */
int fr_wrong_argument(lua_State *L, int arg, const char *wanted);
/* Raises "a NOUN has no NAME", with the nearest of the names that are keys of the table. */
int fr_unknown_member(lua_State *L, const char *noun, int name_arg, int members);
double fr_check_number(lua_State *L, int arg);
double fr_optional_number(lua_State *L, int arg, double otherwise);
/* The place of a word among the choices; another word is a mistake. */
int fr_check_word(lua_State *L, int arg, const char *what, const char *const *choices, int count);

/* Pushes a plain table in which reading a field that it lacks is a mistake. noun is a literal. */
void fr_push_record(lua_State *L, const char *noun, int fields);

/* For getters: each pushes its value and returns true. */
static inline bool fr_give_number(lua_State *L, double value) {
    lua_pushnumber(L, value);
    return true;
}

/* Rounds to a millionth. A width of 12 then equals a rule's limit of 12, however the part lies. */
static inline double fr_settled(double size) { return floor(size * 1e6 + 0.5) / 1e6; }

static inline bool fr_give_size(lua_State *L, double size) {
    return fr_give_number(L, fr_settled(size));
}

static inline bool fr_give_boolean(lua_State *L, bool value) {
    lua_pushboolean(L, value);
    return true;
}

static inline bool fr_give_vec(lua_State *L, fr_vec value) {
    fr_push_vec(L, value);
    return true;
}

bool fr_give_degrees(lua_State *L, double radians);
bool fr_give_integer(lua_State *L, lua_Integer value);
bool fr_give_text(lua_State *L, const char *text);
/* Pushes nothing and returns false where there is no colour. */
bool fr_give_colour(lua_State *L, fr_tint colour);

/* A face's edges: for (fr_edge_walk walk = fr_walk_edges(solid, face); fr_next_edge(&walk);) */
typedef struct {
    const fr_solid *solid;
    fr_slice loops, uses;
    fr_index edge;
} fr_edge_walk;

fr_edge_walk fr_walk_edges(const fr_solid *solid, fr_index whole_face);
fr_edge_walk fr_walk_outer_edges(const fr_solid *solid, fr_index whole_face);
bool fr_next_edge(fr_edge_walk *walk);
/* The whole face across a whole edge, or FR_NONE. */
fr_index fr_face_across(const fr_solid *solid, fr_index whole_edge, fr_index whole_face);
/* Whether a hollow cylinder ends at this edge in a far tighter outside round, as a bore does at the
 * rounded lip of its slit. The edge's bend is concave, but no wall goes on from it. */
bool fr_is_rounded_off(const fr_solid *solid, fr_index whole_edge, fr_index whole_face);
/* The file's face that is one part of a whole face. */
fr_index fr_face_part(const fr_solid *solid, fr_index whole_face, int part);
fr_range fr_whole_face_extent(fr_solid *solid, fr_index whole_face, fr_vec direction);
fr_vec fr_whole_face_nearest(fr_solid *solid, fr_index whole_face, fr_vec p);
double fr_whole_edge_length(fr_solid *solid, fr_index whole_edge);
/* The convexity and the bend are each FR_MIXED unless the two agree. */
fr_dihedral fr_dihedral_in_common(fr_dihedral all, fr_dihedral other);
/* What all the loop's edges have in common. */
fr_dihedral fr_loop_dihedral(const fr_solid *solid, fr_index whole_loop);

/* Whether an angle is a whole turn, allowing for rounding in the file. */
static inline bool fr_is_full_turn(double sweep) { return sweep > FR_TAU - 1e-3; }

int fr_circle_count(lua_State *L, fr_view *view);
const fr_curve *fr_circle_curve(fr_object circle);
/* FR_NONE unless the whole edge is an arc. */
fr_index fr_circle_of_edge(lua_State *L, fr_view *view, fr_index whole_edge);

/* all_visible(faces, direction) */
int fr_all_visible(lua_State *L);
/* visible_among(faces, directions) -> those from which all are visible, each once */
int fr_visible_among(lua_State *L);
/* Of a point, an edge, a face, a solid, or a list of them. The direction is a unit vector. */
fr_range fr_check_extent(lua_State *L, int arg, fr_vec direction);

/* Each adds its functions to the table on top of the stack. */
void fr_add_vector_functions(lua_State *L);
void fr_add_relations(lua_State *L);
void fr_add_distances(lua_State *L);
void fr_push_vector_members(lua_State *L);
void fr_push_vector_metatable(lua_State *L);
void fr_set_tolerances(lua_State *L, double length, double degrees);
/* The configured length tolerance, or the solid's own if that is coarser. */
double fr_tolerance_for(lua_State *L, const fr_solid *solid);
#endif
