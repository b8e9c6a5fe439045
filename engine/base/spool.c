#include "base/spool.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Most answers are shorter than the first, and never touch a disk. */
enum { MOST_BEFORE_FILING = 1 << 20, MOST_WHILE_FILING = 64 << 10 };

static void open_file(fr_spool *spool) {
    const char *folder = getenv("TMPDIR");
    spool->file = open(folder && *folder ? folder : "/tmp", O_TMPFILE | O_RDWR | O_CLOEXEC, 0600);
    spool->state = spool->file < 0 ? FR_SPOOL_REFUSED : FR_SPOOL_OPEN;
}

/* False if the text must stay in memory, and all that follows it. */
static bool file_text(fr_spool *spool, fr_text text) {
    if (spool->state == FR_SPOOL_UNTRIED)
        open_file(spool);
    for (size_t done = 0; spool->state == FR_SPOOL_OPEN && done < text.length;) {
        ssize_t written = write(spool->file, text.bytes + done, text.length - done);
        if (written > 0)
            done += (size_t)written;
        else if (written == 0 || errno != EINTR)
            spool->state = FR_SPOOL_FULL;
    }
    spool->filed += spool->state == FR_SPOOL_OPEN ? text.length : 0;
    return spool->state == FR_SPOOL_OPEN;
}

static bool file_end(fr_spool *spool) {
    if (!file_text(spool, (fr_text){spool->last.text, spool->last.length}))
        return false;
    if (spool->last.length > MOST_BEFORE_FILING)
        fr_discard(spool->last.text, spool->last.length);
    spool->last.length = 0;
    return true;
}

void fr_spool_relieve(fr_spool *spool) {
    if (spool->last.length > (spool->filed ? MOST_WHILE_FILING : MOST_BEFORE_FILING))
        file_end(spool);
}

void fr_spool_add(fr_spool *spool, fr_text text) {
    if (text.length > MOST_BEFORE_FILING && file_end(spool) && file_text(spool, text))
        return;
    fr_buffer_add(fr_spool_end(spool), text.bytes, text.length);
    fr_spool_relieve(spool);
}

void fr_spool_lead(fr_spool *spool, fr_text text) {
    spool->first = (fr_buffer){.arena = &spool->arena};
    fr_buffer_add(&spool->first, text.bytes, text.length);
}

bool fr_spool_copy(const fr_spool *spool, char *out) {
    if (spool->first.length)
        memcpy(out, spool->first.text, spool->first.length);
    out += spool->first.length;
    for (size_t done = 0; done < spool->filed;) {
        ssize_t got = pread(spool->file, out + done, spool->filed - done, (off_t)done);
        if (got == 0 || (got < 0 && errno != EINTR))
            return false;
        done += got > 0 ? (size_t)got : 0;
    }
    if (spool->last.length)
        memcpy(out + spool->filed, spool->last.text, spool->last.length);
    return true;
}

void fr_spool_clear(fr_spool *spool) {
    if (spool->state == FR_SPOOL_OPEN || spool->state == FR_SPOOL_FULL)
        close(spool->file);
    fr_arena_clear(&spool->arena);
    *spool = (fr_spool){.arena = spool->arena};
}

void fr_spool_free(fr_spool *spool) {
    fr_spool_clear(spool);
    fr_arena_free(&spool->arena);
}
