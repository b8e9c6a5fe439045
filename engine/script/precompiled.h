/* The program's Lua and the shipped rules as bytecode, made by the build, since compiling them
 * would be most of the start-up time. A file's bytecode is used only while its source is unchanged,
 * so all can still be edited. The shipped configuration is kept in the same way, as its events. */
#ifndef FR_PRECOMPILED_H
#define FR_PRECOMPILED_H
#include "base/text.h"

/* A pack holds where its bytecode starts, as a uint32_t; one of these for each chunk; and last the
 * bytecode, so that a search touches few pages. */
typedef struct {
    uint32_t name_checksum, code_offset, code_length;
    uint32_t source_length, source_checksum;
    uint32_t can_be_renamed; /* the build has tried fr_rename_chunk on it */
} fr_precompiled;

typedef struct {
    fr_text text;
    bool can_be_renamed;
} fr_bytecode;

uint32_t fr_source_checksum(fr_text source);

bool fr_find_precompiled(fr_text pack, const char *name, fr_text source, fr_bytecode *code);

/* A copy of a chunk's bytecode that bears another name. Empty if this Lua's layout is unknown. */
fr_text fr_rename_chunk(fr_arena *arena, fr_text code, const char *name, const char *new_name);
#endif
