#include "script/precompiled.h"
#include "base/buffer.h"

#include <string.h>
#include <zlib.h>

uint32_t fr_source_checksum(fr_text source) {
    return (uint32_t)crc32_z(0, (const Bytef *)source.bytes, source.length);
}

static size_t code_start(fr_text pack) {
    uint32_t start;
    memcpy(&start, pack.bytes, sizeof start);
    return start;
}

bool fr_find_precompiled(fr_text pack, const char *name, fr_text source, fr_bytecode *code) {
    const uint32_t wanted = fr_source_checksum((fr_text){name, strlen(name)});
    fr_precompiled entry;
    for (size_t at = sizeof(uint32_t), end = code_start(pack); at < end; at += sizeof entry) {
        memcpy(&entry, pack.bytes + at, sizeof entry);
        if (entry.name_checksum == wanted) {
            *code = (fr_bytecode){
                {pack.bytes + code_start(pack) + entry.code_offset, entry.code_length},
                entry.can_be_renamed};
            return entry.source_length == source.length &&
                   entry.source_checksum == fr_source_checksum(source);
        }
    }
    return false;
}

/* As lua_dump writes a string: its size with a zero byte, seven bits at a time, then its bytes. */
static void add_dumped(fr_buffer *out, const char *text) {
    size_t size = strlen(text) + 1;
    int shift = 0;
    while (size >> shift >> 7)
        shift += 7;
    for (; shift >= 0; shift -= 7)
        fr_buffer_add_char(out, (char)((size >> shift & 0x7f) | (shift ? 0 : 0x80)));
    fr_buffer_add_text(out, text);
}

/* The name is written once, straight after the header. */
fr_text fr_rename_chunk(fr_arena *arena, fr_text code, const char *name, const char *new_name) {
    fr_buffer old = {.arena = arena}, renamed = {.arena = arena};
    add_dumped(&old, name);
    const char *at = memmem(code.bytes, code.length, old.text, old.length);
    if (!at || !FR_LUA_SHORTCUTS)
        return (fr_text){"", 0};
    size_t header = (size_t)(at - code.bytes);
    fr_buffer_add(&renamed, code.bytes, header);
    add_dumped(&renamed, new_name);
    fr_buffer_add(&renamed, at + old.length, code.length - header - old.length);
    return (fr_text){renamed.text, renamed.length};
}
