/* native.part21: the text of a STEP-NC instance, of which a long program has a million. */
#include "base/buffer.h"
#include "script/native.h"

#include <string.h>

enum { DECIMALS = 6, ITEMS_ON_A_LINE = 10, DEEPEST = 8 };

/* Some readers of STEP-NC take no exponents. */
static void add_real(fr_buffer *text, double value) {
    size_t start = text->length;
    fr_buffer_add_number(text, value, DECIMALS);
    if (!memchr(text->text + start, '.', text->length - start))
        fr_buffer_add_char(text, '.');
}

/* NOLINTNEXTLINE(misc-no-recursion): lists are nested to a limit */
static void add_value(lua_State *L, fr_buffer *text, int index, int depth) {
    size_t length;
    switch (lua_type(L, index)) {
    case LUA_TSTRING: {
        const char *bytes = lua_tolstring(L, index, &length);
        fr_buffer_add(text, bytes, length);
        return;
    }
    case LUA_TNUMBER:
        add_real(text, lua_tonumber(L, index));
        return;
    case LUA_TBOOLEAN:
        fr_buffer_add_text(text, lua_toboolean(L, index) ? ".T." : ".F.");
        return;
    case LUA_TNIL:
        fr_buffer_add_char(text, '$');
        return;
    default:
        luaL_checktype(L, index, LUA_TTABLE);
        luaL_argcheck(L, depth < DEEPEST, index, "is nested too deeply");
    }
    fr_buffer_add_char(text, '(');
    for (int done = 0; lua_rawgeti(L, index, done + 1) != LUA_TNIL; done++) {
        if (done > 0)
            fr_buffer_add_text(text, done % ITEMS_ON_A_LINE ? "," : ",\n  ");
        add_value(L, text, lua_gettop(L), depth + 1);
        lua_pop(L, 1);
    }
    lua_pop(L, 1);
    fr_buffer_add_char(text, ')');
}

/* instance(entity, ...) -> "ENTITY(...)". Strings are written as they are, numbers as reals, tables
 * as lists and nil as $. */
static int instance(lua_State *L) {
    fr_mark mark = fr_arena_mark(fr_scratch());
    fr_buffer text = {.arena = fr_scratch()};
    fr_buffer_add_text(&text, luaL_checkstring(L, 1));
    fr_buffer_add_char(&text, '(');
    for (int arg = 2, count = lua_gettop(L); arg <= count; arg++) {
        if (arg > 2)
            fr_buffer_add_char(&text, ',');
        add_value(L, &text, arg, 0);
    }
    fr_buffer_add_char(&text, ')');
    lua_pushlstring(L, text.text, text.length);
    fr_arena_rewind(fr_scratch(), mark);
    return 1;
}

int fr_open_part21(lua_State *L) {
    static const luaL_Reg functions[] = {{"instance", instance}, {NULL, NULL}};
    luaL_newlib(L, functions);
    return 1;
}
