/* Text that is gathered a piece at a time and read once. What grows long waits in a temporary file
 * that has no name, or stays in memory where no such file can be written. Zeroed is empty. */
#ifndef FR_SPOOL_H
#define FR_SPOOL_H
#include "base/buffer.h"
#include "base/text.h"

typedef struct {
    fr_arena arena;
    fr_buffer first, last; /* what comes before and after the file */
    int file;
    size_t filed; /* bytes */
    enum { FR_SPOOL_UNTRIED, FR_SPOOL_OPEN, FR_SPOOL_FULL, FR_SPOOL_REFUSED } state;
} fr_spool;

/* To add to. Call fr_spool_relieve now and then. */
static inline fr_buffer *fr_spool_end(fr_spool *spool) {
    spool->last.arena = &spool->arena;
    return &spool->last;
}

/* Moves the end to the file, if it has grown long. */
void fr_spool_relieve(fr_spool *spool);
void fr_spool_add(fr_spool *spool, fr_text text);
/* Puts a text before all that has been added. Only once. */
void fr_spool_lead(fr_spool *spool, fr_text text);

static inline size_t fr_spool_length(const fr_spool *spool) {
    return spool->first.length + spool->filed + spool->last.length;
}

/* False if the file cannot be read. */
bool fr_spool_copy(const fr_spool *spool, char *out);
/* Empties it, but keeps a little memory. */
void fr_spool_clear(fr_spool *spool);
void fr_spool_free(fr_spool *spool);
#endif
