/* Kernel objects as Lua values. The check functions raise a mistake that names what was passed. */
#ifndef FR_OBJECTS_H
#define FR_OBJECTS_H
#include "brep/part.h"
#include "script/native.h"

typedef struct {
    const void *tag;
    fr_vec value;
} fr_boxed_vec;

extern const char fr_vector_tag;

/* Makes the metatables. Called once, before the state is saved, so that no job need do it. */
void fr_open_objects(lua_State *L);

void fr_push_vec(lua_State *L, fr_vec v);

/* NULL unless the value is a vector. */
static inline const fr_vec *fr_to_vec(lua_State *L, int arg) {
    const fr_boxed_vec *boxed = lua_touserdata(L, arg);
    return boxed && boxed->tag == &fr_vector_tag ? &boxed->value : NULL;
}

/* For fr_check_vec, when the value is not a sound vector. */
fr_vec fr_check_coordinates(lua_State *L, int arg);

/* Takes a vector or a list of three numbers. */
FR_ALWAYS_INLINE fr_vec fr_check_vec(lua_State *L, int arg) {
    const fr_vec *given = fr_to_vec(L, arg);
    return given && fr_is_finite(*given) ? *given : fr_check_coordinates(L, arg);
}

/* The same, made a unit vector. Zero is a mistake. */
fr_vec fr_check_direction(lua_State *L, int arg);

/* Each sets a field of the table on top of the stack. */
void fr_set_number(lua_State *L, const char *name, double value);
void fr_set_vec(lua_State *L, const char *name, fr_vec value);

/* A new Lua object for one of the part's solids, valid until the job ends. */
void fr_push_solid(lua_State *L, fr_part *part, fr_solid *solid);
/* Returns the solid, and through part, unless NULL, the file that it came from. */
fr_solid *fr_check_solid(lua_State *L, int arg, fr_part **part);

/* Lua's faces are whole faces. solid_arg is where their solid is on the stack. */
void fr_push_face(lua_State *L, int solid_arg, fr_index whole_face);
fr_index fr_check_face(lua_State *L, int arg, fr_solid **solid);

/* After garbage has been collected: gives up the room for objects of a solid that have gone. */
void fr_shrink_objects(lua_State *L, int solid_arg);
#endif
