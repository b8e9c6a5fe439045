/* native.file: files and folders. What can fail returns nil and a message. */
#include "base/file.h"
#include "base/output.h"
#include "script/host.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *check_path(lua_State *L) {
    size_t length;
    const char *path = luaL_checklstring(L, 1, &length);
    return strlen(path) == length ? path : ""; /* no file has a zero byte in its name */
}

static int push_refusal(lua_State *L, const char *message) {
    lua_pushnil(L);
    lua_pushstring(L, message);
    return 2;
}

static int push_system_refusal(lua_State *L, const char *path, const char *action) {
    char buffer[128];
    const char *reason = strerror_r(errno, buffer, sizeof buffer);
    return push_refusal(L, lua_pushfstring(L, "%s: cannot be %s: %s", path, action, reason));
}

typedef enum { BYTES, TEXT, SOURCE } reading;

static int read_as(lua_State *L, reading how) {
    const char *path = check_path(L);
    fr_sources *sources = &fr_host_of(L)->program->sources;
    fr_arena *scratch = fr_scratch();
    fr_mark mark = fr_arena_mark(scratch);
    fr_text text;
    fr_error err;
    fr_status status = how == BYTES  ? fr_read_file(scratch, path, &text, &err)
                       : how == TEXT ? fr_read_text_file(scratch, path, &text, &err)
                                     : fr_sources_read(sources, scratch, path, &text, &err);
    if (status == FR_OK)
        lua_pushlstring(L, text.bytes, text.length);
    fr_arena_rewind(scratch, mark);
    return status == FR_OK ? 1 : push_refusal(L, err.message);
}

static int read_bytes(lua_State *L) { return read_as(L, BYTES); }
static int read_text(lua_State *L) { return read_as(L, TEXT); }
static int read_source(lua_State *L) { return read_as(L, SOURCE); }

static int watch(lua_State *L) {
    fr_sources_note(&fr_host_of(L)->program->sources, check_path(L));
    return 0;
}

static int write_file(lua_State *L) {
    fr_text text;
    text.bytes = luaL_checklstring(L, 2, &text.length);
    fr_error err;
    if (fr_write_file(check_path(L), text, &err) != FR_OK)
        return push_refusal(L, err.message);
    lua_pushboolean(L, true);
    return 1;
}

/* kind(path) -> "file"|"folder"|nil */
static int kind(lua_State *L) {
    struct stat about;
    if (stat(check_path(L), &about) != 0)
        lua_pushnil(L);
    else
        lua_pushstring(L, S_ISDIR(about.st_mode) ? "folder" : "file");
    return 1;
}

/* identity(path) -> a text that is the same for every name of one file, and whether that is an
 * ordinary file and not a pipe, a device or a folder */
static int identity(lua_State *L) {
    struct stat about;
    if (stat(check_path(L), &about) != 0)
        return 0;
    lua_pushfstring(L, "%I:%I", (lua_Integer)about.st_dev, (lua_Integer)about.st_ino);
    lua_pushboolean(L, S_ISREG(about.st_mode));
    return 2;
}

static int is_entry(const struct dirent *entry) {
    return strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
}

static int by_bytes(const struct dirent **a, const struct dirent **b) {
    return strcmp((*a)->d_name, (*b)->d_name);
}

static int list(lua_State *L) {
    const char *path = check_path(L);
    struct dirent **entries;
    int count = scandir(path, &entries, is_entry, by_bytes);
    if (count < 0)
        return push_system_refusal(L, path, "read");
    lua_createtable(L, count, 0);
    for (int i = 0; i < count; i++) {
        lua_pushstring(L, entries[i]->d_name);
        lua_rawseti(L, -2, i + 1);
        free(entries[i]);
    }
    free((void *)entries);
    return 1;
}

static bool ensure_folder(const char *path) {
    struct stat about;
    return (stat(path, &about) == 0 && S_ISDIR(about.st_mode)) || mkdir(path, 0777) == 0;
}

static int make_folder(lua_State *L) {
    const char *path = check_path(L);
    char *parent = fr_copy_text(fr_job_arena(L), path, strlen(path));
    for (char *slash = strchr(parent, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = 0;
        if (slash != parent && !ensure_folder(parent))
            return push_system_refusal(L, parent, "made");
        *slash = '/';
    }
    if (!ensure_folder(path))
        return push_system_refusal(L, path, "made");
    lua_pushboolean(L, true);
    return 1;
}

static int remove_file(lua_State *L) {
    const char *path = check_path(L);
    if (unlink(path) != 0)
        return push_system_refusal(L, path, "removed");
    lua_pushboolean(L, true);
    return 1;
}

static int real_path(lua_State *L) {
    char resolved[PATH_MAX];
    const char *path = check_path(L);
    if (!realpath(path, resolved))
        return push_system_refusal(L, path, "found");
    lua_pushstring(L, resolved);
    return 1;
}

static int is_link(lua_State *L) {
    struct stat about;
    lua_pushboolean(L, lstat(check_path(L), &about) == 0 && S_ISLNK(about.st_mode));
    return 1;
}

int fr_open_file(lua_State *L) {
    static const luaL_Reg functions[] = {{"identity", identity},
                                         {"is_link", is_link},
                                         {"kind", kind},
                                         {"list", list},
                                         {"make_folder", make_folder},
                                         {"read", read_bytes},
                                         {"read_source", read_source},
                                         {"read_text", read_text},
                                         {"real_path", real_path},
                                         {"remove", remove_file},
                                         {"watch", watch},
                                         {"write", write_file},
                                         {NULL, NULL}};
    luaL_newlib(L, functions);
    return 1;
}
