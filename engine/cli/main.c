/* The program. What each command does is in engine/app; workers, signals and the order of the
 * output are here. */
#include "base/tally.h"
#include "cli/batch.h"
#include "cli/home.h"
#include "cli/pack.h"
#include "cli/progress.h"
#include "cli/signals.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* With no workers to fork, the rules are loaded into ordinary memory, which can be used again. */
static void work_alone(fr_host *host) {
    fr_heap_seal(&host->heap, false);
    fr_hoard_freed_memory(true);
}

static fr_status run_command(fr_host *host, const fr_settings *settings, fr_usage *usage,
                             int *status, fr_error *err) {
    if (settings->is_tool) {
        work_alone(host);
        FR_TRY(fr_session_prepare(host, err));
        return fr_session_run_tool(host, status, err);
    }
    fr_work work = {0};
    FR_TRY(fr_session_list_work(host, &work, err));
    /* After a lone input the state has at most to word a failure, for which it needs no rules. */
    const bool has_one_job = work.inputs.count == 1;
    if (has_one_job) {
        work_alone(host);
        FR_TRY(fr_host_save(host, err));
    }
    FR_TRY(fr_session_prepare(host, err));
    if (!has_one_job)
        FR_TRY(fr_host_save(host, err));
    *status = fr_run_batch(host, settings, &work, usage);
    return FR_OK;
}

/* In kB. The figure from getrusage would include the program that started this one. */
static long own_peak_memory(void) {
    FILE *status = fopen("/proc/self/status", "re");
    long peak = 0;
    for (char line[256]; status && fgets(line, sizeof line, status);)
        if (strncmp(line, "VmHWM:", 6) == 0)
            peak = strtol(line + 6, NULL, 10);
    if (status)
        fclose(status);
    return peak;
}

static void print_timings(const fr_usage *usage, double elapsed) {
    static const char *const names[FR_STAGE_COUNT] = {"start", "parse", "brep", "rules", "output"};
    fprintf(stderr, "timings:");
    for (int i = 0; i < FR_STAGE_COUNT; i++)
        fprintf(stderr, " %s %.2f ms,", names[i], 1e3 * usage->seconds[i]);
    fprintf(stderr, " elapsed %.2f ms, peak memory %.1f MB\n", 1e3 * elapsed,
            fmax((double)own_peak_memory(), (double)usage->peak_kilobytes) * 1024 / 1e6);
    fr_print_tallies(stderr);
}

static int run_once(fr_program *program, fr_settings *settings) {
    fr_usage usage = {0};
    double started = fr_seconds_now();
    fr_host host = {0};
    fr_error err;
    int status = 0;
    fr_status outcome = fr_session_start(&host, program, settings, &err);
    fr_time_stages(settings->timings ? usage.seconds : NULL);
    if (settings->timings)
        fr_start_tallies();
    if (outcome == FR_OK)
        outcome = run_command(&host, settings, &usage, &status, &err);
    if (outcome != FR_OK) {
        fr_print_message(err.message);
        status = (int)outcome;
    }
    fr_host_close(&host);
    fr_enter_stage(FR_STAGE_START);
    fr_time_stages(NULL);
    if (settings->timings)
        print_timings(&usage, fr_seconds_now() - started);
    return status;
}

static bool wait_for_change(fr_program *program) {
    fprintf(stderr, "Watching for changes to the rules; Ctrl-C stops.\n");
    const char *changed = fr_sources_wait(&program->sources);
    if (changed)
        fprintf(stderr, "%s%s changed.\n", isatty(STDERR_FILENO) ? "\x1b[H\x1b[2J" : "", changed);
    return changed != NULL;
}

int main(int argc, char **argv) {
    char home[PATH_MAX];
    fr_error err;
    if (fr_find_home(home, &err) != FR_OK) {
        fr_print_message(err.message);
        return (int)err.status;
    }
    fr_handle_signals();
    fr_program program = {home, FR_VERSION, argc - 1, argv + 1, fr_stdlib_pack(), {0}};
    for (;;) {
        fr_settings settings = {0};
        int status = run_once(&program, &settings);
        bool again = settings.watch && wait_for_change(&program);
        fr_sources_free(&program.sources);
        if (!again)
            return status;
    }
}
