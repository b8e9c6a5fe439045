#include "script/host.h"
#include "base/guard.h"
#include "script/failure.h"
#include "script/modules.h"

#include <stdio.h>
#include <string.h>

/* Most parts are done before this much is allocated, and so never pay for the collector. */
enum { KILOBYTES_BEFORE_COLLECTING = 8 << 10, MOST_GATHERED_MESSAGES = 1 << 20 };
enum { USUAL_STACK = 400 };
/* For a large solid: how far the heap may grow between collections. */
enum { MINOR_PERCENT = 5, MAJOR_PERCENT = 25 };
/* Once the heap is this large, most of it lasts, and it may grow by less. */
enum { LARGE_HEAP = 14 << 20, THRIFTY_PERCENT = 14 };

fr_arena *fr_job_arena(lua_State *L) { return fr_host_of(L)->arena; }

/* A step of negative size is credit: the collector waits until it has been used up. */
static void postpone_collection(fr_host *host) {
    lua_gc(host->L, LUA_GCRESTART);
    lua_gc(host->L, LUA_GCSTEP, -KILOBYTES_BEFORE_COLLECTING);
    host->heap.calm_limit = host->heap.state.footprint + (KILOBYTES_BEFORE_COLLECTING << 10);
    host->heap.state.is_collecting = false;
}

static fr_status make_state(void *context, fr_error *err) {
    fr_host *host = context;
    fr_heap_begin_area(&host->heap);
    host->L = lua_newstate(fr_heap_allocate, &host->heap);
    *(fr_host **)lua_getextraspace(host->L) = host;
    postpone_collection(host);
    if (!fr_watchdog_start(&host->watchdog, host->L, &host->heap))
        return fr_fail(err, FR_BAD_CALL,
                       "featrules: the system gave no timer, so rules cannot be kept to their "
                       "time limit; raise `ulimit -i`");
    return fr_host_run(host, fr_open_libraries, NULL, err);
}

fr_status fr_host_open(fr_host *host, fr_program *program, fr_error *err) {
    host->program = program;
    host->arena = &host->lasting;
    return fr_guarded(make_state, host, err);
}

/* Lua owns nothing outside its heap, so the state needs no closing of its own. */
void fr_host_close(fr_host *host) {
    fr_watchdog_end(&host->watchdog);
    fr_heap_discard(&host->heap, host->snapshot);
    fr_heap_free(&host->heap);
    fr_arena_free(&host->lasting);
    fr_arena_free(&host->passing);
    fr_spool_free(&host->answer);
    fr_arena_free(fr_scratch());
}

typedef struct {
    fr_host *host;
    int argument_count, result_count;
    bool came_back;
} lua_call;

static fr_status call_protected(void *context, fr_error *err) {
    lua_call *call = context;
    lua_State *L = call->host->L;
    int handler = lua_gettop(L) - call->argument_count;
    lua_pushcfunction(L, fr_handle_error);
    lua_insert(L, handler);
    call->host->watchdog.is_armed = true;
    int outcome = lua_pcall(L, call->argument_count, call->result_count, handler);
    call->host->watchdog.is_armed = false;
    call->came_back = true;
    lua_remove(L, handler);
    return outcome == LUA_OK ? FR_OK : fr_pop_failure(L, err);
}

fr_status fr_host_call(fr_host *host, int argument_count, int result_count, fr_error *err) {
    lua_call call = {host, argument_count, result_count, false};
    const sig_atomic_t was_armed = host->watchdog.is_armed;
    const size_t outer_bytes = host->heap.limit;
    const double outer_seconds = host->allowed_seconds;
    fr_status status = fr_guarded(call_protected, &call, err);
    host->watchdog.is_armed = false;
    if (!call.came_back)
        status = fr_explain_abandonment(host, err);
    host->heap.exhausted = false;
    host->heap.limit = outer_bytes;
    host->allowed_seconds = outer_seconds;
    fr_watchdog_allow(&host->watchdog, outer_seconds);
    host->watchdog.is_armed = was_armed;
    return status;
}

fr_status fr_host_run(fr_host *host, lua_CFunction body, void *context, fr_error *err) {
    lua_pushcfunction(host->L, body);
    lua_pushlightuserdata(host->L, context);
    return fr_host_call(host, 1, 0, err);
}

static fr_status take_snapshot(void *context, fr_error *err) {
    (void)err;
    fr_host *host = context;
    fr_heap_discard(&host->heap, host->snapshot);
    host->snapshot = NULL;
    lua_checkstack(host->L, USUAL_STACK); /* or each job would enlarge it */
    postpone_collection(host);
    fr_heap_seal(&host->heap, true);
    host->snapshot = fr_heap_save(&host->heap);
    return FR_OK;
}

fr_status fr_host_save(fr_host *host, fr_error *err) {
    return fr_guarded(take_snapshot, host, err);
}

void fr_host_begin_job(fr_host *host) { host->arena = &host->passing; }

void fr_host_collect_often(fr_host *host) {
    fr_heap_expect_collection(&host->heap);
    int growth = host->heap.state.footprint >= LARGE_HEAP ? THRIFTY_PERCENT : MAJOR_PERCENT;
    /* While a heap grows, the generational collector falls back on the incremental one's pause. */
    lua_gc(host->L, LUA_GCINC, 100 + growth, 0, 0);
    lua_gc(host->L, LUA_GCGEN, MINOR_PERCENT, growth);
    lua_gc(host->L, LUA_GCSTEP, 0); /* or it would rest until all that was freed is used again */
    host->is_thrifty = true;
    fr_hoard_freed_memory(false);
    fr_heap_shrink(&host->heap);
    fr_arena_trim(fr_scratch());
}

void fr_host_load_late(fr_host *host, const char *name) {
    if (host->arena == &host->passing)
        FR_PUSH(host->arena, host->late_loads, fr_copy_text(host->arena, name, strlen(name)));
}

static int load_late_modules(lua_State *L) {
    fr_host *host = fr_host_of(L);
    for (int i = 0; i < host->late_loads.count; i++) {
        fr_push_module_field(L, "app.cli.main", "preload");
        lua_pushstring(L, host->late_loads.items[i]);
        lua_call(L, 1, 0);
    }
    return 0;
}

/* Puts what a job had to load into the saved state, so that later jobs find it there. */
static fr_status keep_late_modules(fr_host *host, fr_error *err) {
    fr_buffer already_said = {.arena = &host->passing};
    host->messages = &already_said;
    fr_status status = fr_host_run(host, load_late_modules, NULL, err);
    host->messages = NULL;
    if (status == FR_OK)
        return fr_host_save(host, err);
    fr_heap_restore(&host->heap, host->snapshot); /* each job that needs the module will say why */
    return FR_OK;
}

fr_status fr_host_end_job(fr_host *host, fr_error *err) {
    host->arena = &host->lasting;
    host->messages = NULL;
    fr_heap_restore(&host->heap, host->snapshot);
    fr_status status = host->late_loads.count ? keep_late_modules(host, err) : FR_OK;
    host->late_loads.items = NULL;
    host->late_loads.count = host->late_loads.capacity = 0;
    fr_arena_free(&host->passing);
    if (host->is_thrifty || host->answer.filed) {
        fr_hoard_freed_memory(false);
        fr_arena_trim(fr_scratch());
        fr_hoard_freed_memory(true);
    }
    host->is_thrifty = false;
    return status;
}

void fr_push_module_field(lua_State *L, const char *module, const char *field) {
    lua_getglobal(L, "require");
    lua_pushstring(L, module);
    lua_call(L, 1, 1);
    lua_getfield(L, -1, field);
    lua_remove(L, -2);
}

void fr_host_say(fr_host *host, fr_text text) {
    fr_buffer *messages = host->messages;
    if (!messages) {
        fwrite(text.bytes, 1, text.length, stderr);
        return;
    }
    fr_buffer_add(messages, text.bytes, text.length);
    if (messages->length > MOST_GATHERED_MESSAGES) {
        fwrite(messages->text, 1, messages->length, stderr);
        messages->length = 0;
    }
}
