/* Reading whole files. */
#ifndef FR_FILE_H
#define FR_FILE_H
#include "base/error.h"
#include "base/text.h"

#define FR_MAX_FILE_SIZE ((size_t)2 << 30)
/* From this size, a file is mapped if it can be (base/mapping.h).
 */
enum { FR_LARGE_FILE = 4 << 20 };

/* The file's bytes, unpacked if gzip and passed through fr_decode_marked. Fails with FR_BAD_INPUT.
 */
fr_status fr_read_file(fr_arena *arena, const char *path, fr_text *out, fr_error *err);

/* A file as people save it: fr_read_file, then fr_decode_legacy, with every line ending as "\n". */
fr_status fr_read_text_file(fr_arena *arena, const char *path, fr_text *out, fr_error *err);
#endif
