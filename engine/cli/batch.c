#include "cli/batch.h"
#include "base/guard.h"
#include "base/output.h"
#include "cli/progress.h"
#include "cli/worker.h"

#include <poll.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Workers run ahead of a slow part only so far, which keeps memory flat. */
enum { MOST_WAITING_RESULTS = 4096, MOST_WAITING_BYTES = 32 << 20 };
enum { MOST_JOBS = 256 };

typedef struct {
    fr_result result;
    bool is_ready;
} slot;

typedef struct {
    fr_host *host;
    fr_usage *usage;
    const fr_settings *settings;
    const fr_work *work;
    double started;
    bool shows_progress, writes_to_terminal;

    fr_worker workers[MOST_JOBS];
    int worker_count;
    slot *slots; /* a ring, by the input's number */
    int slot_count, claimed, finished, written;
    size_t waiting_bytes;
    fr_output output;
    bool has_output;
    fr_buffer results; /* that are to be combined */
    int status, failures, findings, repeats;
    char last_mistake[FR_MESSAGE_SIZE];
    bool is_stopped;
    fr_error why_stopped;
} batch;

/* A mistake in the call or a rule outranks a bad input, which outranks findings. */
static int worse(int a, int b) {
    return a == FR_BAD_CALL || b == FR_BAD_CALL ? FR_BAD_CALL : a > b ? a : b;
}

static void stop(batch *run, const fr_error *why) {
    if (!run->is_stopped)
        run->why_stopped = *why;
    run->is_stopped = true;
}

/* A rule's mistake tends to strike part after part, and is printed once. The line that names the
 * part comes last, and is left out of the comparison. */
static void print_error(batch *run, const fr_result *result) {
    const char *text = result->error.bytes, *last_line = strrchr(text, '\n');
    if (result->status == FR_BAD_CALL && last_line) {
        char mistake[sizeof run->last_mistake];
        snprintf(mistake, sizeof mistake, "%.*s", (int)(last_line - text), text);
        if (strcmp(mistake, run->last_mistake) == 0) {
            run->repeats++;
            return;
        }
        memcpy(run->last_mistake, mistake, sizeof mistake);
    }
    fr_print_message(text);
}

typedef struct {
    fr_buffer *all;
    fr_text more;
} gathering;

static fr_status gather(void *context, fr_error *err) {
    (void)err;
    const gathering *results = context;
    fr_buffer_add(results->all, results->more.bytes, results->more.length);
    return FR_OK;
}

static void write_result(batch *run, const fr_result *result) {
    if (run->writes_to_terminal || result->messages.length || result->error.length)
        fr_progress_hide();
    if (result->messages.length)
        fwrite(result->messages.bytes, 1, result->messages.length, stderr);
    if (result->error.length)
        print_error(run, result);
    run->status = worse(run->status, result->status);
    run->failures += result->status >= FR_BAD_CALL;
    run->findings += result->status == 1;
    if (result->status >= FR_BAD_CALL && !result->output.length)
        return;
    fr_error err;
    if (run->work->combines) {
        if (fr_guarded(gather, &(gathering){&run->results, result->output}, &err) != FR_OK)
            stop(run, &err);
        return;
    }
    fr_text lead = run->has_output ? run->work->separator : run->work->header;
    run->has_output = true;
    if (fr_output_write(&run->output, lead, &err) != FR_OK ||
        fr_output_write(&run->output, result->output, &err) != FR_OK)
        stop(run, &err);
}

static void hand_in(batch *run, int number, fr_result result) {
    run->slots[number % run->slot_count] = (slot){result, true};
    run->waiting_bytes += result.output.length + result.messages.length;
    run->finished++;
    for (;;) {
        slot *next = &run->slots[run->written % run->slot_count];
        if (!next->is_ready)
            break;
        if (!run->is_stopped)
            write_result(run, &next->result);
        run->waiting_bytes -= next->result.output.length + next->result.messages.length;
        fr_result_free(&next->result);
        next->is_ready = false;
        run->written++;
    }
    if (run->shows_progress)
        fr_progress_show(run->finished, run->work->inputs.count, run->started);
}

/* For a lone input, or when the system has no process to give. */
static void run_here(batch *run, int number) {
    fr_result result;
    fr_error err;
    if (fr_session_run_input(run->host, run->work->inputs.items[number], &result, &err) != FR_OK)
        stop(run, &err);
    fr_enter_stage(FR_STAGE_OUTPUT);
    hand_in(run, number, result);
}

static void start_worker(batch *run, fr_worker *worker) {
    fr_progress_hide();
    if (fr_worker_start(worker, run->host, run->work, run->settings->timings))
        return;
    for (int i = 0; i < worker->queued; i++)
        run_here(run, worker->queue[i]);
    worker->queued = 0;
}

/* A worker that dies loses the input that it was on. Another takes over the rest. */
static void take_result(batch *run, fr_worker *worker) {
    int number = worker->queue[0];
    fr_result result;
    if (!fr_worker_receive(worker, &run->host->program->sources, &result, run->usage)) {
        const char *fate = fr_worker_fate(fr_worker_end(worker, run->usage));
        fr_error err;
        if (fr_session_fail_input(run->host, run->work->inputs.items[number], fate, &result,
                                  &err) != FR_OK)
            stop(run, &err);
        start_worker(run, worker);
    }
    hand_in(run, number, result);
}

/* Being woken for each result would add a tenth to the time of small parts. So while every worker
 * has plenty to go on with, their results are left to gather. */
static void let_results_gather(const batch *run) {
    enum { MILLISECONDS = 4 };
    for (int i = 0; i < run->worker_count; i++)
        if (run->workers[i].queued < FR_WORKER_QUEUE / 2)
            return;
    poll(NULL, 0, MILLISECONDS);
}

/* False if there were none within the time, which is endless if it is negative. */
static bool take_results(batch *run, int milliseconds) {
    struct pollfd channels[MOST_JOBS];
    for (int i = 0; i < run->worker_count; i++) {
        const fr_worker *worker = &run->workers[i];
        channels[i] =
            (struct pollfd){.fd = worker->queued > 0 ? worker->channel : -1, .events = POLLIN};
    }
    if (poll(channels, (nfds_t)run->worker_count, milliseconds) <= 0)
        return false;
    for (int i = 0; i < run->worker_count && !run->is_stopped; i++)
        if (channels[i].revents)
            take_result(run, &run->workers[i]);
    return true;
}

static void wait_for_results(batch *run) {
    if (take_results(run, 0))
        return;
    let_results_gather(run);
    take_results(run, -1);
}

/* NULL if none is running. */
static fr_worker *least_busy(batch *run) {
    fr_worker *best = NULL;
    for (fr_worker *worker = run->workers; worker < run->workers + run->worker_count; worker++)
        if (worker->process && (!best || worker->queued < best->queued))
            best = worker;
    return best;
}

/* A queue spares a worker from waiting between small parts. It shortens toward the end, so that all
 * finish together, and a large part is kept for whichever worker is free first. */
static bool may_queue(const batch *run, const fr_worker *worker) {
    enum { SMALL_PART = 512 << 10 };
    if (worker->queued == 0 || worker->queued == FR_WORKER_QUEUE || run->worker_count == 1)
        return worker->queued < FR_WORKER_QUEUE;
    struct stat about;
    return worker->queued < (run->work->inputs.count - run->claimed) / (2 * run->worker_count) &&
           (stat(run->work->inputs.items[run->claimed], &about) != 0 || about.st_size < SMALL_PART);
}

/* False if the next input must wait, or there is none. */
static bool share_out_next(batch *run) {
    if (run->claimed == run->work->inputs.count || run->claimed - run->written == run->slot_count ||
        run->waiting_bytes >= MOST_WAITING_BYTES)
        return false;
    fr_worker *worker = least_busy(run);
    if (!worker)
        run_here(run, run->claimed++);
    else if (may_queue(run, worker))
        fr_worker_give(worker, run->claimed++);
    else
        return false;
    return true;
}

static int least(int a, int b) { return a < b ? a : b; }

static int core_count(void) {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

static void run_workers(batch *run) {
    int count = run->work->inputs.count,
        jobs = run->settings->jobs ? run->settings->jobs : core_count();
    run->worker_count = count > 1 ? least(least(jobs, MOST_JOBS), count) : 0;
    for (int i = 0; i < run->worker_count; i++)
        start_worker(run, &run->workers[i]);
    fr_enter_stage(FR_STAGE_OUTPUT);
    while (!run->is_stopped && run->written < count)
        if (!share_out_next(run))
            wait_for_results(run);
    for (int i = 0; i < run->worker_count; i++)
        if (run->workers[i].process)
            fr_worker_end(&run->workers[i], run->usage);
}

/* A run that stops early leaves the results that were waiting for a slower one. */
static void free_slots(batch *run) {
    for (int i = 0; run->slots && i < run->slot_count; i++)
        if (run->slots[i].is_ready)
            fr_result_free(&run->slots[i].result);
    free(run->slots);
}

static void print_summary(const batch *run) {
    int total = run->work->inputs.count;
    if (run->repeats)
        fprintf(stderr, "The same mistake stopped %d more file%s.\n", run->repeats,
                run->repeats == 1 ? "" : "s");
    /* One list of all the inputs is its own summary, unless some are missing from it. */
    if (total < 2 || run->settings->quiet || (run->work->combines && !run->failures))
        return;
    fprintf(stderr, "%d files: %d done", total, total - run->failures);
    if (run->findings)
        fprintf(stderr, " (%d with findings)", run->findings);
    if (run->failures)
        fprintf(stderr, ", %d failed", run->failures);
    if (run->shows_progress)
        fprintf(stderr, ", in %.1f s", fr_seconds_now() - run->started);
    fprintf(stderr, "\n");
}

/* After a mistake in a rule, totals would mislead. */
static void write_combined(batch *run) {
    if (run->is_stopped || run->status == FR_BAD_CALL)
        return;
    fr_text results = {run->results.text, run->results.length}, output;
    fr_error err;
    if (fr_session_combine(run->host, results, &output, &err) != FR_OK ||
        fr_output_write(&run->output, output, &err) != FR_OK)
        stop(run, &err);
    run->has_output = output.length > 0;
}

/* When every input failed, and the format has no way to say so, an earlier file is left alone. */
static fr_status run_and_write(batch *run, fr_error *err) {
    if (!run->slots)
        return fr_fail(err, FR_BAD_INPUT, "featrules: there is not enough memory");
    FR_TRY(fr_output_open(&run->output, run->work->output, err));
    run->writes_to_terminal = isatty(run->output.file);
    run_workers(run);
    fr_progress_hide();
    if (run->work->combines)
        write_combined(run);
    if (!run->is_stopped && (run->has_output || !run->failures))
        return fr_output_finish(&run->output, err);
    fr_output_cancel(&run->output);
    *err = run->why_stopped;
    return err->status;
}

int fr_run_batch(fr_host *host, const fr_settings *settings, const fr_work *work, fr_usage *usage) {
    const char *terminal = getenv("TERM");
    batch run = {.host = host,
                 .usage = usage,
                 .settings = settings,
                 .work = work,
                 .results.arena = &host->lasting,
                 .started = fr_seconds_now(),
                 .shows_progress = work->inputs.count > 1 && !settings->quiet &&
                                   isatty(STDERR_FILENO) &&
                                   !(terminal && strcmp(terminal, "dumb") == 0),
                 .slot_count = least(work->inputs.count + 1, MOST_WAITING_RESULTS)};
    run.slots = calloc((size_t)run.slot_count, sizeof *run.slots);
    fr_error err;
    fr_status status = run_and_write(&run, &err);
    free_slots(&run);
    if (status != FR_OK) {
        fr_print_message(err.message);
        return (int)status;
    }
    print_summary(&run);
    return run.status;
}
