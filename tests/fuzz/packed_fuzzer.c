/* libFuzzer target for what comes before every reader: zip, gzip and the encodings of text.
 * scripts/fuzz packed. Most mutations change one field of a zip record and leave the rest whole. */
#include "base/file.h"
#include "base/guard.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed);

typedef struct {
    fr_arena arena;
    char path[32];
    fr_text text;
} trial;

static fr_status read_text(void *context, fr_error *err) {
    trial *run = context;
    return fr_read_text_file(&run->arena, run->path, &run->text, err);
}

/* The answer must be UTF-8, or else a message that names the file and says what to do. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    int file = memfd_create("input", 0);
    if (file < 0 || write(file, data, size) != (ssize_t)size)
        abort();
    trial run = {0};
    (void)snprintf(run.path, sizeof run.path, "/proc/self/fd/%d", file);
    fr_error err;
    fr_status status = fr_guarded(read_text, &run, &err);
    bool is_refusal =
        status == FR_BAD_INPUT && strstr(err.message, run.path) && strchr(err.message, ';');
    if (status == FR_OK ? !fr_is_utf8(run.text) : !is_refusal)
        abort();
    fr_arena_free(&run.arena);
    close(file);
    return 0;
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed) {
    enum { LONGEST_RECORD = 46 };
    size_t from = size ? seed % size : 0, choice = seed >> 12;
    uint8_t *record = memmem(data + from, size - from, "PK", 2);
    size_t field =
        record ? (size_t)(record - data) + 4 + 2 * (choice % (LONGEST_RECORD / 2)) : size;
    if (field + 4 > size || seed % 3 == 0)
        return LLVMFuzzerMutate(data, size, room);
    const size_t values[] = {0, 1, 8, 0xFFFF, 0xFFFFFFFF, size, size - field, from, size - 22};
    uint32_t value = (uint32_t)values[(choice >> 6) % FR_COUNT(values)];
    memcpy(data + field, &value, choice >> 12 & 1 ? 2 : 4);
    return size;
}
