/* Lua values, with their faces and features, as the JSON of an answer. */
#ifndef FR_ANSWER_H
#define FR_ANSWER_H
#include "script/native.h"

/* Lua's stand-in for null, in JSON and YAML alike, is the NULL light userdata. */
static inline bool fr_is_null(lua_State *L, int index) {
    return lua_islightuserdata(L, index) && !lua_touserdata(L, index);
}

/* The name of the metatable that keeps a table an object, even if empty or like a feature. */
#define FR_JSON_OBJECT "object"
/* That of {list, function}, which is written as the list of what the function gives for each item.
 */
#define FR_JSON_MAPPED "mapped list"

/* Adds to the table on top of the stack encode(value) -> one line of text; answer(value), which
 * adds that text to the job's answer; and write(value, take), which gives it to `take` in pieces.
 */
void fr_add_json_encoders(lua_State *L);
#endif
