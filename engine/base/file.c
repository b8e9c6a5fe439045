#include "base/file.h"
#include "base/buffer.h"
#include "base/mapping.h"
#include "base/zip.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

/* Bytes being gathered, with room for the padding after them. */
typedef struct {
    fr_arena *arena;
    char *bytes;
    size_t length, capacity;
} gathered;

static void reserve(gathered *data, size_t capacity) {
    capacity = capacity > FR_MAX_FILE_SIZE ? FR_MAX_FILE_SIZE + 1 : capacity;
    data->bytes = fr_resize(data->arena, data->bytes, data->capacity + FR_TEXT_PADDING,
                            capacity + FR_TEXT_PADDING, 1);
    data->capacity = capacity;
}

static fr_status too_large(const char *path, const char *what, fr_error *err) {
    return fr_fail(err, FR_BAD_INPUT,
                   "%s: %s larger than the limit of 2 GiB; export the parts one by one", path,
                   what);
}

static fr_status unreadable(const char *path, fr_error *err) {
    char reason[128];
    return fr_fail(err, FR_BAD_INPUT, "%s: cannot be read: %s", path,
                   strerror_r(errno, reason, sizeof reason));
}

/* The size is what the file had when it was opened, or zero if it is a stream. */
static fr_status read_all(int file, size_t size, const char *path, gathered *data, fr_error *err) {
    reserve(data, size + 1);
    for (;;) {
        if (data->length > FR_MAX_FILE_SIZE)
            return too_large(path, "the file is", err);
        if (data->length == data->capacity)
            reserve(data, 2 * data->capacity + 4096);
        ssize_t got = read(file, data->bytes + data->length, data->capacity - data->length);
        if (got < 0 && errno != EINTR)
            return unreadable(path, err);
        data->length += got > 0 ? (size_t)got : 0;
        if (got == 0 || (got > 0 && data->length == size))
            return FR_OK;
    }
}

static fr_text padded(gathered data) {
    memset(data.bytes + data.length, 0, FR_TEXT_PADDING);
    return (fr_text){data.bytes, data.length};
}

static void close_file(void *file) {
    if (*(int *)file >= 0)
        close(*(int *)file);
    *(int *)file = -1;
}

static fr_status read_open_file(fr_arena *arena, int file, const char *path, fr_text *out,
                                fr_error *err) {
    struct stat about;
    if (fstat(file, &about) != 0)
        return unreadable(path, err);
    size_t size = S_ISREG(about.st_mode) ? (size_t)about.st_size : 0;
    if (size > FR_MAX_FILE_SIZE)
        return too_large(path, "the file is", err);
    if (size >= FR_LARGE_FILE && fr_map_file(arena, file, size, out))
        return FR_OK;
    gathered data = {.arena = arena};
    FR_TRY(read_all(file, size, path, &data, err));
    *out = padded(data);
    return FR_OK;
}

static bool is_gzip(const void *bytes, size_t length) {
    return length >= 2 && memcmp(bytes, "\x1f\x8b", 2) == 0;
}

static void *zlib_alloc(void *arena, unsigned count, unsigned size) {
    return fr_alloc_raw(arena, count, size);
}

static void zlib_free(void *arena, void *items) { (void)arena, (void)items; }

/* Unpacks every member into data. Once that is full the rest is only counted, so that a file
 * that unpacks to an absurd size costs no memory. */
static fr_status inflate_all(fr_text packed, bool is_zip, const char *path, gathered *data,
                             fr_error *err) {
    z_stream stream = {.next_in = (Bytef *)packed.bytes,
                       .avail_in = (uInt)packed.length,
                       .zalloc = zlib_alloc,
                       .zfree = zlib_free,
                       .opaque = data->arena};
    Bytef overflow[1 << 15];
    int state = inflateInit2(&stream, is_zip ? -MAX_WBITS : MAX_WBITS + 16);
    for (data->length = 0; state == Z_OK;) {
        bool fits = data->length < data->capacity;
        uInt room = (uInt)(fits ? data->capacity - data->length : sizeof overflow);
        stream.next_out = fits ? (Bytef *)data->bytes + data->length : overflow;
        stream.avail_out = room;
        state = inflate(&stream, Z_NO_FLUSH);
        data->length += room - stream.avail_out;
        if (data->length > FR_MAX_FILE_SIZE)
            return too_large(path, "unpacked, the file is", err);
        if (state == Z_STREAM_END && !is_zip && is_gzip(stream.next_in, stream.avail_in))
            state = inflateReset(&stream);
    }
    if (state == Z_STREAM_END)
        return FR_OK;
    return fr_fail(err, FR_BAD_INPUT, "%s: the %s data is %s; ask for the file again", path,
                   is_zip ? "zip" : "gzip", state == Z_BUF_ERROR ? "cut short" : "damaged");
}

static fr_status unpack(fr_arena *arena, const char *path, bool is_zip, fr_text *text,
                        fr_error *err) {
    enum { USUAL_RATIO = 12 };
    gathered data = {.arena = arena};
    reserve(&data, USUAL_RATIO * text->length);
    FR_TRY(inflate_all(*text, is_zip, path, &data, err));
    while (data.length > data.capacity) {
        reserve(&data, data.length);
        FR_TRY(inflate_all(*text, is_zip, path, &data, err));
    }
    fr_discard(text->bytes, text->length);
    *text = padded(data);
    return FR_OK;
}

/* Leaves the text as it is unless it is an archive that stands for one file. */
static fr_status unzip(fr_arena *arena, const char *path, fr_text *text, fr_error *err) {
    fr_zip_member member;
    int count = fr_zip_find(*text, &member);
    if (count == 0)
        return FR_OK;
    if (count > 1)
        return fr_fail(
            err, FR_BAD_INPUT,
            "%s: this is a zip archive of %d STEP files; unpack it and give them one by one", path,
            count);
    if (member.is_encrypted || (member.method != FR_ZIP_STORED && member.method != FR_ZIP_DEFLATED))
        return fr_fail(err, FR_BAD_INPUT,
                       "%s: this zip archive %s; unpack it and give the file inside", path,
                       member.is_encrypted ? "has a password" : "is packed in an unusual way");
    *text = member.data;
    if (member.method == FR_ZIP_DEFLATED) {
        FR_TRY(unpack(arena, path, true, text, err));
    } else {
        char *copy = fr_alloc(arena, text->length + FR_TEXT_PADDING, 1);
        text->bytes = memcpy(copy, text->bytes, text->length);
    }
    if (crc32_z(0, (const Bytef *)text->bytes, text->length) != member.checksum)
        return fr_fail(err, FR_BAD_INPUT, "%s: the zip data is damaged; ask for the file again",
                       path);
    return FR_OK;
}

fr_status fr_read_file(fr_arena *arena, const char *path, fr_text *out, fr_error *err) {
    int *file = fr_alloc_resource(arena, sizeof *file, close_file); /* the job may be abandoned */
    *file = open(path, O_RDONLY | O_CLOEXEC);
    if (*file < 0)
        return unreadable(path, err);
    fr_text text = {"", 0};
    fr_status status = read_open_file(arena, *file, path, &text, err);
    close_file(file);
    FR_TRY(status);
    if (is_gzip(text.bytes, text.length))
        FR_TRY(unpack(arena, path, false, &text, err));
    else
        FR_TRY(unzip(arena, path, &text, err));
    *out = fr_decode_marked(arena, text);
    if (out->bytes + out->length != text.bytes + text.length)
        fr_discard(text.bytes, text.length);
    return FR_OK;
}

/* Line by line, as one pasted byte of another encoding must not garble the rest of a UTF-8 file. */
static fr_text decode_lines(fr_arena *arena, fr_text text) {
    fr_buffer decoded = {.arena = arena};
    const char *at = text.bytes, *end = at + text.length;
    do {
        const char *line_end = memchr(at, '\n', (size_t)(end - at));
        fr_text line = {at, (size_t)((line_end ? line_end + 1 : end) - at)};
        at += line.length;
        line = fr_decode_legacy(arena, line);
        fr_buffer_add(&decoded, line.bytes, line.length);
    } while (at < end);
    return (fr_text){decoded.text, decoded.length};
}

fr_status fr_read_text_file(fr_arena *arena, const char *path, fr_text *out, fr_error *err) {
    fr_text text = {"", 0};
    FR_TRY(fr_read_file(arena, path, &text, err));
    if (!fr_is_utf8(text))
        text = decode_lines(arena, text);
    char *lines = fr_alloc(arena, text.length + FR_TEXT_PADDING, 1);
    const char *first_return = memchr(text.bytes, '\r', text.length);
    size_t length = first_return ? (size_t)(first_return - text.bytes) : text.length;
    memcpy(lines, text.bytes, length);
    for (size_t at = length; at < text.length; at++) {
        if (text.bytes[at] != '\r')
            lines[length++] = text.bytes[at];
        else if (text.bytes[at + 1] != '\n')
            lines[length++] = '\n';
    }
    *out = (fr_text){lines, length};
    return FR_OK;
}
