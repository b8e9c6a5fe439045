#include "cli/session.h"
#include "cli/prompt.h"
#include "cli/signals.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Pushes one of app.cli.main's functions in place of the context, which it returns. */
static void *begin_call(lua_State *L, const char *function) {
    void *context = lua_touserdata(L, 1);
    lua_settop(L, 0);
    fr_push_module_field(L, "app.cli.main", function);
    return context;
}

static bool is_set(lua_State *L, const char *field) {
    lua_getfield(L, 1, field);
    return lua_toboolean(L, -1);
}

static int start(lua_State *L) {
    const fr_program *program = fr_host_of(L)->program;
    fr_offer_prompt(L);
    fr_settings *settings = begin_call(L, "start");
    lua_createtable(L, program->word_count, 0);
    for (int i = 0; i < program->word_count; i++) {
        lua_pushstring(L, program->words[i]);
        lua_rawseti(L, -2, i + 1);
    }
    lua_call(L, 1, 1);
    settings->is_tool = is_set(L, "is_tool");
    settings->watch = is_set(L, "watch");
    settings->timings = is_set(L, "timings");
    settings->quiet = is_set(L, "quiet");
    settings->jobs = is_set(L, "jobs") ? (int)lua_tointeger(L, -1) : 0;
    return 0;
}

fr_status fr_session_start(fr_host *host, fr_program *program, fr_settings *out, fr_error *err) {
    FR_TRY(fr_host_open(host, program, err));
    return fr_host_run(host, start, out, err);
}

static int prepare(lua_State *L) {
    begin_call(L, "prepare");
    lua_call(L, 0, 0);
    return 0;
}

fr_status fr_session_prepare(fr_host *host, fr_error *err) {
    return fr_host_run(host, prepare, NULL, err);
}

static int run_tool(lua_State *L) {
    int *status = begin_call(L, "run_tool");
    lua_call(L, 0, 1);
    *status = (int)lua_tointeger(L, 1);
    return 0;
}

fr_status fr_session_run_tool(fr_host *host, int *status, fr_error *err) {
    return fr_host_run(host, run_tool, status, err);
}

static fr_text keep_field(lua_State *L, const char *field) {
    fr_text text = {NULL, 0};
    lua_getfield(L, 1, field);
    const char *bytes = lua_tolstring(L, -1, &text.length);
    text.bytes = bytes ? fr_copy_text(fr_job_arena(L), bytes, text.length) : NULL;
    return text;
}

static int list_work(lua_State *L) {
    fr_work *work = begin_call(L, "list_work");
    lua_call(L, 0, 1);
    work->output = keep_field(L, "output").bytes;
    work->header = keep_field(L, "header");
    work->separator = keep_field(L, "separator");
    work->combines = is_set(L, "combines");
    fr_text paths = keep_field(L, "inputs"); /* each ends in a zero byte */
    for (size_t at = 0; paths.bytes && at < paths.length; at += strlen(paths.bytes + at) + 1)
        FR_PUSH(fr_job_arena(L), work->inputs, paths.bytes + at);
    return 0;
}

fr_status fr_session_list_work(fr_host *host, fr_work *out, fr_error *err) {
    return fr_host_run(host, list_work, out, err);
}

typedef struct {
    const char *path;
    fr_result *result;
    fr_error failure;
    bool lacks_memory;
} job;

static fr_text copy_out(job *task, const char *bytes, size_t length) {
    char *copy = length ? malloc(length + 1) : NULL;
    task->lacks_memory |= length && !copy;
    if (!copy)
        return (fr_text){NULL, 0};
    copy[length] = 0;
    return (fr_text){memcpy(copy, bytes, length), length};
}

static fr_text copy_answer(job *task, const fr_spool *answer) {
    size_t length = fr_spool_length(answer);
    char *copy = length ? malloc(length + 1) : NULL;
    if (copy && fr_spool_copy(answer, copy)) {
        copy[length] = 0;
        return (fr_text){copy, length};
    }
    free(copy);
    task->lacks_memory |= length > 0;
    return (fr_text){NULL, 0};
}

static fr_text copy_value(lua_State *L, job *task, int index) {
    size_t length = 0;
    const char *bytes = lua_tolstring(L, index, &length);
    return copy_out(task, bytes, length);
}

static int run_input(lua_State *L) {
    job *task = begin_call(L, "run_input");
    lua_pushstring(L, task->path);
    lua_call(L, 1, 1);
    task->result->status = (int)lua_tointeger(L, 1);
    return 0;
}

static int report_failure(lua_State *L) {
    job *task = begin_call(L, "report_failure");
    lua_pushstring(L, task->path);
    lua_pushinteger(L, task->failure.status);
    lua_pushstring(L, task->failure.message);
    lua_call(L, 3, 2);
    task->result->output = copy_value(L, task, 1);
    task->result->error = copy_value(L, task, 2);
    return 0;
}

static fr_status word_failure(fr_host *host, job *task, fr_error *err) {
    task->result->status = (int)task->failure.status;
    fr_host_begin_job(host);
    FR_TRY(fr_host_run(host, report_failure, task, err));
    return fr_host_end_job(host, err);
}

static fr_status run_job(fr_host *host, job *task, fr_error *err) {
    fr_buffer messages = {.arena = &host->passing};
    fr_host_begin_job(host);
    host->messages = &messages;
    fr_status status = fr_host_run(host, run_input, task, &task->failure);
    task->result->messages = copy_out(task, messages.text, messages.length);
    fr_enter_stage(FR_STAGE_START);
    FR_TRY(fr_host_end_job(host, err));
    /* Only now, so that a long answer is never held twice beside its part. */
    if (status == FR_OK)
        task->result->output = copy_answer(task, &host->answer);
    fr_spool_clear(&host->answer);
    task->failure.status = status;
    return status == FR_OK ? FR_OK : word_failure(host, task, err);
}

fr_status fr_session_run_input(fr_host *host, const char *path, fr_result *out, fr_error *err) {
    job task = {.path = path, .result = out};
    *out = (fr_result){0};
    fr_name_input(path);
    fr_status status = run_job(host, &task, err);
    fr_name_input(NULL);
    if (task.lacks_memory)
        return fr_fail(err, FR_BAD_INPUT, "%s: there is not enough memory for the result", path);
    return status;
}

fr_status fr_session_fail_input(fr_host *host, const char *path, const char *cause, fr_result *out,
                                fr_error *err) {
    job task = {.path = path, .result = out};
    *out = (fr_result){0};
    fr_fail(&task.failure, FR_BAD_INPUT, "%s", cause);
    return word_failure(host, &task, err);
}

static int combine(lua_State *L) {
    fr_text *text = begin_call(L, "combine");
    lua_pushlstring(L, text->bytes, text->length);
    lua_call(L, 1, 1);
    const char *output = luaL_checklstring(L, 1, &text->length);
    text->bytes = fr_copy_text(fr_job_arena(L), output, text->length);
    return 0;
}

fr_status fr_session_combine(fr_host *host, fr_text results, fr_text *out, fr_error *err) {
    *out = results;
    return fr_host_run(host, combine, out, err);
}

void fr_result_free(fr_result *result) {
    free((void *)result->output.bytes);
    free((void *)result->messages.bytes);
    free((void *)result->error.bytes);
    *result = (fr_result){0};
}

void fr_print_message(const char *message) {
    char line[2 * FR_MESSAGE_SIZE];
    snprintf(line, sizeof line, "%s", message);
    for (char *c = line; *c; c++)
        if (((unsigned char)*c < ' ' && *c != '\n' && *c != '\t') || *c == 0x7f)
            *c = '?';
    fprintf(stderr, "%s\n", line);
}
