/* One Lua state, and the jobs that run in it. A host belongs to the thread that opened it. */
#ifndef FR_HOST_H
#define FR_HOST_H
#include "base/spool.h"
#include "script/heap.h"
#include "script/native.h"
#include "script/sources.h"
#include "script/watchdog.h"

/* What all the hosts of a run share. */
typedef struct {
    const char *home; /* holds config.yaml, rules/ and stdlib/ */
    const char *version;
    int word_count; /* of the command line, without the program's name */
    char *const *words;
    fr_text pack; /* see script/precompiled.h */
    fr_sources sources;
} fr_program;

typedef struct {
    fr_program *program;
    lua_State *L;
    fr_heap heap;
    fr_watchdog watchdog;
    fr_arena lasting; /* for what is made outside any job */
    fr_arena passing; /* cleared after each job */
    fr_arena *arena;  /* the one in use */
    fr_spool answer;  /* what the job has to show; it outlives the job */
    fr_snapshot *snapshot;
    struct fr_class_tables *classes; /* see script/objects/class.h */
    double allowed_seconds;
    bool is_thrifty;             /* see fr_host_collect_often */
    bool is_loading;             /* the limit in force is the one for loading rules */
    fr_buffer *messages;         /* gathers what would go to standard error, unless NULL */
    FR_ARRAY(char *) late_loads; /* modules first required in this job */
} fr_host;

/* The host must be zeroed. Close it whether or not this succeeds. */
fr_status fr_host_open(fr_host *host, fr_program *program, fr_error *err);
void fr_host_close(fr_host *host);

static inline fr_host *fr_host_of(lua_State *L) { return *(fr_host **)lua_getextraspace(L); }

/* Calls the function that is on top of the stack, under its arguments, as lua_pcall does. After a
 * failure the state is fit only to be restored or closed. */
fr_status fr_host_call(fr_host *host, int argument_count, int result_count, fr_error *err);

/* Calls body with the context as a light userdata. */
fr_status fr_host_run(fr_host *host, lua_CFunction body, void *context, fr_error *err);

/* Makes the present state the one that every job starts from. */
fr_status fr_host_save(fr_host *host, fr_error *err);
void fr_host_begin_job(fr_host *host);
/* Frees the job's memory and returns to the saved state. */
fr_status fr_host_end_job(fr_host *host, fr_error *err);

/* For the rest of the job, keeps garbage to a small share of the heap. What is free
 * now goes back to the system. */
void fr_host_collect_often(fr_host *host);

/* Has app.cli.main's `preload` called with the name after this job, for the jobs to come. */
void fr_host_load_late(fr_host *host, const char *name);

/* Pushes a field of a stdlib module, which is loaded if need be. */
void fr_push_module_field(lua_State *L, const char *module, const char *field);

/* Writes to standard error, or to the job's messages. */
void fr_host_say(fr_host *host, fr_text text);
#endif
