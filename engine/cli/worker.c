#include "cli/worker.h"
#include "base/output.h"
#include "cli/signals.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

/* A worker is sent the number of each input. It answers with a reply, and then these texts. */
enum { OUTPUT, MESSAGES, ERROR, SOURCES, TEXT_COUNT };

typedef struct {
    size_t lengths[TEXT_COUNT];
    double seconds[FR_STAGE_COUNT];
    int64_t status;
} reply;

static bool receive_all(int channel, void *bytes, size_t length) {
    for (size_t done = 0; done < length;) {
        ssize_t got = read(channel, (char *)bytes + done, length - done);
        if (got == 0 || (got < 0 && errno != EINTR))
            return false;
        done += got > 0 ? (size_t)got : 0;
    }
    return true;
}

/* In one call where there is room, so that the other end is woken once. */
static bool send_all(int channel, struct iovec *pieces, size_t count) {
    struct msghdr left = {.msg_iov = pieces, .msg_iovlen = count};
    while (left.msg_iovlen > 0) {
        ssize_t sent = sendmsg(channel, &left, MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR)
            return false;
        size_t done = sent > 0 ? (size_t)sent : 0;
        for (; left.msg_iovlen > 0 && done >= left.msg_iov->iov_len; left.msg_iovlen--)
            done -= left.msg_iov++->iov_len;
        if (left.msg_iovlen > 0)
            *left.msg_iov =
                (struct iovec){(char *)left.msg_iov->iov_base + done, left.msg_iov->iov_len - done};
    }
    return true;
}

/* The worker's side */

static bool answer_input(int channel, fr_host *host, const char *path, reply *head) {
    const fr_sources known = host->program->sources;
    fr_result result;
    fr_error err;
    if (fr_session_run_input(host, path, &result, &err) != FR_OK)
        return false;
    fr_enter_stage(FR_STAGE_OUTPUT);
    fr_mark mark = fr_arena_mark(fr_scratch());
    fr_buffer paths = {.arena = fr_scratch()};
    fr_sources_list_new(&host->program->sources, known, &paths);
    const fr_text texts[TEXT_COUNT] = {
        result.output, result.messages, result.error, {paths.text, paths.length}};
    struct iovec pieces[1 + TEXT_COUNT] = {{head, sizeof *head}};
    for (int i = 0; i < TEXT_COUNT; i++) {
        head->lengths[i] = texts[i].length;
        pieces[1 + i] = (struct iovec){(void *)texts[i].bytes, texts[i].length};
    }
    head->status = result.status;
    bool was_sent = send_all(channel, pieces, FR_COUNT(pieces));
    *head = (reply){0};
    fr_result_free(&result);
    fr_arena_rewind(fr_scratch(), mark);
    return was_sent;
}

static _Noreturn void serve(int channel, fr_host *host, const fr_work *work, bool keeps_time) {
    reply head = {0};
    fr_hoard_freed_memory(true);
    fr_time_stages(keeps_time ? head.seconds : NULL);
    bool is_fit =
        fr_watchdog_start(&host->watchdog, host->L, &host->heap); /* a fork has no timer */
    for (int number; is_fit && receive_all(channel, &number, sizeof number);)
        is_fit = answer_input(channel, host, work->inputs.items[number], &head);
    _exit(is_fit ? 0 : FR_BAD_INPUT);
}

/* Signals wait until the child has disowned the drafts, which its handlers would remove. */
static pid_t fork_worker(void) {
    sigset_t all, blocked;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &blocked);
    pid_t parent = getpid(), child = fork();
    if (child == 0) {
        fr_disown_drafts();
        fr_crash_in_silence();
        if (prctl(PR_SET_PDEATHSIG, SIGTERM) != 0 || getppid() != parent)
            _exit(FR_BAD_INPUT);
    }
    sigprocmask(SIG_SETMASK, &blocked, NULL);
    return child;
}

/* The batch's side */

/* Were a standard stream closed, what is written to it must not reach a worker. */
static int above_streams(int file) {
    if (file > STDERR_FILENO)
        return file;
    int moved = fcntl(file, F_DUPFD, STDERR_FILENO + 1);
    close(file);
    return moved;
}

/* If the worker has died this fails, and its channel will show that. */
static void send_number(const fr_worker *worker, int number) {
    send_all(worker->channel, &(struct iovec){&number, sizeof number}, 1);
}

bool fr_worker_start(fr_worker *worker, fr_host *host, const fr_work *work, bool keeps_time) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0)
        return false;
    int ours = above_streams(ends[0]), theirs = above_streams(ends[1]);
    pid_t child = ours >= 0 && theirs >= 0 ? fork_worker() : -1;
    if (child == 0) {
        close(ours);
        serve(theirs, host, work, keeps_time);
    }
    close(theirs);
    if (child < 0) {
        close(ours);
        return false;
    }
    worker->process = child;
    worker->channel = ours;
    for (int i = 0; i < worker->queued; i++)
        send_number(worker, worker->queue[i]);
    return true;
}

void fr_worker_give(fr_worker *worker, int number) {
    worker->queue[worker->queued++] = number;
    send_number(worker, number);
}

static bool receive_text(int channel, size_t length, fr_text *out) {
    if (length == 0)
        return true;
    char *bytes = length < SIZE_MAX ? malloc(length + 1) : NULL;
    if (!bytes)
        return false;
    bytes[length] = 0;
    *out = (fr_text){bytes, length};
    return receive_all(channel, bytes, length);
}

bool fr_worker_receive(fr_worker *worker, fr_sources *sources, fr_result *out, fr_usage *usage) {
    worker->queued--;
    memmove(worker->queue, worker->queue + 1, (size_t)worker->queued * sizeof *worker->queue);
    reply head;
    fr_text texts[TEXT_COUNT] = {{0}};
    bool is_whole = receive_all(worker->channel, &head, sizeof head);
    for (int i = 0; i < TEXT_COUNT && is_whole; i++)
        is_whole = receive_text(worker->channel, head.lengths[i], &texts[i]);
    *out =
        (fr_result){texts[OUTPUT], texts[MESSAGES], texts[ERROR], is_whole ? (int)head.status : 0};
    const char *paths = texts[SOURCES].bytes;
    for (size_t at = 0; is_whole && at < texts[SOURCES].length; at += strlen(paths + at) + 1)
        fr_sources_note(sources, paths + at);
    for (int i = 0; i < FR_STAGE_COUNT && is_whole; i++)
        usage->seconds[i] += head.seconds[i];
    free((void *)paths);
    if (!is_whole)
        fr_result_free(out);
    return is_whole;
}

int fr_worker_end(fr_worker *worker, fr_usage *usage) {
    shutdown(worker->channel, SHUT_RDWR); /* younger workers hold this end too */
    close(worker->channel);
    if (worker->queued > 0)
        kill(worker->process, SIGTERM);
    int status = 0;
    struct rusage used = {0};
    while (wait4(worker->process, &status, 0, &used) < 0 && errno == EINTR)
        continue;
    if (used.ru_maxrss > usage->peak_kilobytes)
        usage->peak_kilobytes = used.ru_maxrss;
    worker->process = 0;
    return status;
}

const char *fr_worker_fate(int status) {
    if (WIFEXITED(status) && WEXITSTATUS(status) == FR_BAD_INPUT)
        return "there is not enough memory; try it alone, or with fewer --jobs";
    if (WIFEXITED(status) || fr_is_crash(WTERMSIG(status)))
        return FR_CRASH_MESSAGE;
    return "the work on it was stopped from outside, perhaps for lack of memory; "
           "try it alone, or with fewer --jobs";
}
