/* The calls that the program makes to engine/app/cli/main.lua, in the order it makes them. */
#ifndef FR_SESSION_H
#define FR_SESSION_H
#include "base/stage.h"
#include "script/host.h"

/* What the command line asks of the program itself. */
typedef struct {
    bool is_tool; /* the command runs once, and not for each input */
    bool watch, timings, quiet;
    int jobs; /* zero for one to a core */
} fr_settings;

/* For --timings. */
typedef struct {
    double seconds[FR_STAGE_COUNT]; /* of all processes together */
    long peak_kilobytes;            /* of the largest */
} fr_usage;

/* Texts last as long as the host. */
typedef struct {
    FR_ARRAY(const char *) inputs;
    const char *output; /* NULL for standard output */
    fr_text header;     /* before the first result */
    fr_text separator;  /* between results */
    bool combines;      /* the results are not written, but given to fr_session_combine */
} fr_work;

/* What one input gave. The texts are from malloc. */
typedef struct {
    fr_text output, messages, error;
    int status; /* 0 to 3, as the program's */
} fr_result;

fr_status fr_session_start(fr_host *host, fr_program *program, fr_settings *out, fr_error *err);
/* Loads the configuration and the rules. */
fr_status fr_session_prepare(fr_host *host, fr_error *err);
fr_status fr_session_run_tool(fr_host *host, int *status, fr_error *err);
fr_status fr_session_list_work(fr_host *host, fr_work *out, fr_error *err);

/* The host must have been saved. Fails only if the host is no longer usable; out is always set. */
fr_status fr_session_run_input(fr_host *host, const char *path, fr_result *out, fr_error *err);
/* Likewise, the result for an input that could not be used, for a reason found elsewhere. */
fr_status fr_session_fail_input(fr_host *host, const char *path, const char *cause, fr_result *out,
                                fr_error *err);
/* Makes one output of all the results, which lasts as long as the host. */
fr_status fr_session_combine(fr_host *host, fr_text results, fr_text *out, fr_error *err);
void fr_result_free(fr_result *result);

/* To standard error, with control characters made harmless. */
void fr_print_message(const char *message);
#endif
