/* native.host: the command line, failures, limits and jobs within jobs. */
#include "script/host.h"
#include "base/number.h"
#include "base/output.h"
#include "base/stage.h"
#include "script/failure.h"
#include "script/modules.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static fr_text check_text(lua_State *L, int arg) {
    fr_text text;
    text.bytes = luaL_checklstring(L, arg, &text.length);
    return text;
}

static int environment_variable(lua_State *L) {
    const char *value = getenv(luaL_checkstring(L, 1));
    lua_pushstring(L, value && *value ? value : NULL);
    return 1;
}

/* is_terminal(descriptor) */
static int is_terminal(lua_State *L) {
    lua_pushboolean(L, isatty((int)luaL_checkinteger(L, 1)));
    return 1;
}

/* write(text): to standard output, at once. */
static int write_out(lua_State *L) {
    fr_error err;
    return fr_write_file(NULL, check_text(L, 1), &err) == FR_OK ? 0 : fr_raise(L, &err);
}

/* answer(text): adds to the job's answer, which is kept outside Lua since it may be long. */
static int answer(lua_State *L) {
    fr_spool_add(&fr_host_of(L)->answer, check_text(L, 1));
    return 0;
}

/* answer_first(text): puts it before what is there. Only once. */
static int answer_first(lua_State *L) {
    fr_spool_lead(&fr_host_of(L)->answer, check_text(L, 1));
    return 0;
}

/* say(text): to standard error. */
static int say(lua_State *L) {
    fr_host_say(fr_host_of(L), check_text(L, 1));
    return 0;
}

/* failure(status, message) -> failure */
static int failure(lua_State *L) {
    fr_push_failure(L, (int)luaL_checkinteger(L, 1), luaL_checkstring(L, 2));
    return 1;
}

/* mistake(text, file?, line?) -> failure */
static int mistake(lua_State *L) {
    fr_error err;
    fr_word_mistake(L, luaL_optstring(L, 2, NULL), (int)luaL_optinteger(L, 3, 0),
                    luaL_checkstring(L, 1), &err);
    fr_push_failure(L, (int)err.status, err.message);
    return 1;
}

/* rule_line() -> file, line */
static int rule_line(lua_State *L) {
    const char *file;
    int line;
    if (!fr_find_rule_line(L, &file, &line))
        return 0;
    lua_pushstring(L, file);
    lua_pushinteger(L, line);
    return 2;
}

/* allow(seconds, megabytes, is_loading): from now on. Zero is no limit. */
static int allow(lua_State *L) {
    fr_host *host = fr_host_of(L);
    double bytes = fmin(luaL_checknumber(L, 2) * (1 << 20), (double)(SIZE_MAX / 4));
    host->allowed_seconds = luaL_checknumber(L, 1);
    host->is_loading = lua_toboolean(L, 3);
    host->heap.limit = bytes > 0 ? host->heap.state.footprint + (size_t)bytes : 0;
    fr_watchdog_allow(&host->watchdog, host->allowed_seconds);
    return 0;
}

/* load_late(name): see fr_host_load_late. */
static int load_late(lua_State *L) {
    fr_host_load_late(fr_host_of(L), luaL_checkstring(L, 1));
    return 0;
}

/* stage(name): where time goes from now on. */
static int stage(lua_State *L) {
    static const char *const names[] = {"start", "parse", "brep", "rules", "output", NULL};
    fr_enter_stage((fr_stage)luaL_checkoption(L, 1, NULL, names));
    return 0;
}

static int push_outcome(lua_State *L, fr_status status, const fr_error *err) {
    lua_pushboolean(L, status == FR_OK);
    if (status == FR_OK)
        return 1;
    fr_push_failure(L, (int)status, err->message);
    return 2;
}

static int call_and_keep_text(lua_State *L) {
    fr_text *kept = lua_touserdata(L, 1);
    lua_call(L, 0, 1);
    const char *text = lua_tolstring(L, -1, &kept->length);
    kept->bytes = text ? fr_copy_text(fr_job_arena(L), text, kept->length) : NULL;
    return 0;
}

/* isolated(fn, keeps_arena?) -> true, text | false, failure. Only the text that fn returns
 * survives it in Lua. Keep the arena if fn works on a part that was loaded before. */
static int isolated(lua_State *L) {
    fr_host *host = fr_host_of(L);
    luaL_checktype(L, 1, LUA_TFUNCTION);
    fr_snapshot *before = fr_heap_save(&host->heap);
    fr_arena own = {0}, *outer = host->arena;
    fr_text kept = {0};
    fr_error err;
    host->arena = lua_toboolean(L, 2) ? outer : &own;
    lua_pushcfunction(L, call_and_keep_text);
    lua_pushlightuserdata(L, &kept);
    lua_pushvalue(L, 1);
    fr_status status = fr_host_call(host, 2, 0, &err);
    host->arena = outer;
    fr_heap_restore(&host->heap, before);
    fr_heap_discard(&host->heap, before);
    int count = push_outcome(L, status, &err);
    if (status == FR_OK && kept.bytes) {
        lua_pushlstring(L, kept.bytes, kept.length);
        count++;
    }
    fr_arena_free(&own);
    return count;
}

/* attempt(fn) -> true | false, failure. If fn fails, even at a limit, all that it did is undone. */
static int attempt(lua_State *L) {
    fr_host *host = fr_host_of(L);
    luaL_checktype(L, 1, LUA_TFUNCTION);
    fr_snapshot *before = fr_heap_save(&host->heap);
    fr_error err;
    lua_pushvalue(L, 1);
    fr_status status = fr_host_call(host, 0, 0, &err);
    if (status != FR_OK)
        fr_heap_restore(&host->heap, before);
    fr_heap_discard(&host->heap, before);
    return push_outcome(L, status, &err);
}

/* suggest(word, choices) -> choice? */
static int suggest(lua_State *L) {
    const char *word = luaL_checkstring(L, 1);
    luaL_checktype(L, 2, LUA_TTABLE);
    int count = (int)lua_rawlen(L, 2);
    const char **choices = lua_newuserdatauv(L, (size_t)count * sizeof *choices, 0);
    for (int i = 0; i < count; i++) {
        choices[i] = lua_rawgeti(L, 2, i + 1) == LUA_TSTRING ? lua_tostring(L, -1) : "";
        lua_pop(L, 1);
    }
    lua_pushstring(L, fr_suggest(word, choices, count));
    return 1;
}

/* number(value, decimals) -> text without trailing zeros */
static int number(lua_State *L) {
    char text[FR_NUMBER_SIZE];
    size_t length = fr_format_number(luaL_checknumber(L, 1), (int)luaL_checkinteger(L, 2), text);
    lua_pushlstring(L, text, length);
    return 1;
}

/* as_utf8(text): from whatever encoding a file's name is in. */
static int as_utf8(lua_State *L) {
    fr_text text = fr_decode_legacy(fr_job_arena(L), check_text(L, 1));
    lua_pushlstring(L, text.bytes, text.length);
    return 1;
}

int fr_open_host(lua_State *L) {
    static const luaL_Reg functions[] = {{"allow", allow},
                                         {"answer", answer},
                                         {"answer_first", answer_first},
                                         {"as_built", fr_chunk_as_built},
                                         {"as_utf8", as_utf8},
                                         {"attempt", attempt},
                                         {"failure", failure},
                                         {"getenv", environment_variable},
                                         {"handle_error", fr_handle_error},
                                         {"is_terminal", is_terminal},
                                         {"isolated", isolated},
                                         {"load_late", load_late},
                                         {"mistake", mistake},
                                         {"number", number},
                                         {"rule_line", rule_line},
                                         {"say", say},
                                         {"stage", stage},
                                         {"suggest", suggest},
                                         {"write", write_out},
                                         {NULL, NULL}};
    const fr_program *program = fr_host_of(L)->program;
    luaL_newlib(L, functions);
    lua_pushstring(L, program->home);
    lua_setfield(L, -2, "home");
    lua_pushstring(L, program->version);
    lua_setfield(L, -2, "version");
    return 1;
}
