#include "cli/prompt.h"
#include "base/library.h"
#include "cli/signals.h"
#include "script/native.h"

#include <errno.h>
#include <histedit.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { REMEMBERED_LINES = 1000 };

/* libedit is loaded on first use, as linking it and what it needs would slow every start. */
// clang-format off
#define EDIT_FUNCTIONS(X) X(el_end) X(el_gets) X(el_init) X(el_insertstr) X(el_line) X(el_set) \
                          X(el_source) X(history) X(history_end) X(history_init)
// clang-format on

#define DECLARE(name) __typeof__(name) *name; /* NOLINT(bugprone-macro-parentheses): a name */
static struct { EDIT_FUNCTIONS(DECLARE) } edit;

/* Without it, lines are read plainly. */
static bool load_libedit(void) {
    void *library = dlopen(FR_EDIT_LIBRARY, RTLD_LAZY);
#define FIND(name) &&fr_find_function(library, #name, (void *)&edit.name)
    return library EDIT_FUNCTIONS(FIND);
}

/* There is one terminal. libedit's callbacks find the call in progress here. */
static struct {
    EditLine *editor;
    History *lines;
    lua_State *L;
    const char *prompt;
} terminal;

static const char *give_prompt(EditLine *editor) {
    (void)editor;
    return terminal.prompt;
}

/* Asks read's second argument, which gives text to insert or else choices to show. */
static unsigned char complete(EditLine *editor, int key) {
    (void)key;
    lua_State *L = terminal.L;
    const LineInfo *line = edit.el_line(editor);
    int top = lua_gettop(L);
    unsigned char outcome = CC_REFRESH_BEEP;
    lua_pushvalue(L, 2);
    lua_pushlstring(L, line->buffer, (size_t)(line->cursor - line->buffer));
    if (lua_pcall(L, 1, 2, 0) == LUA_OK) {
        if (lua_isstring(L, -2) && edit.el_insertstr(editor, lua_tostring(L, -2)) == 0) {
            outcome = CC_REFRESH;
        } else if (lua_isstring(L, -1)) {
            printf("\n%s\n", lua_tostring(L, -1));
            outcome = CC_REDISPLAY;
        }
    }
    lua_settop(L, top);
    return outcome;
}

static void close_terminal(void) {
    edit.el_end(terminal.editor);
    edit.history_end(terminal.lines);
}

/* open(history_file?) -> whether there is a terminal */
static int open_terminal(lua_State *L) {
    const char *history_file = luaL_optstring(L, 1, NULL);
    if (!terminal.editor && isatty(STDIN_FILENO) && isatty(STDOUT_FILENO) && load_libedit()) {
        HistEvent event;
        setlocale(LC_CTYPE, ""); /* libedit reads Ø only in a UTF-8 locale */
        terminal.lines = edit.history_init();
        terminal.editor = terminal.lines ? edit.el_init("featrules", stdin, stdout, stderr) : NULL;
        if (!terminal.editor)
            return 0;
        edit.history(terminal.lines, &event, H_SETSIZE, REMEMBERED_LINES);
        edit.history(terminal.lines, &event, H_SETUNIQUE, 1);
        if (history_file)
            edit.history(terminal.lines, &event, H_LOAD, history_file);
        edit.el_set(terminal.editor, EL_EDITOR, "emacs");
        edit.el_set(terminal.editor, EL_SIGNAL, 1);
        edit.el_set(terminal.editor, EL_PROMPT, give_prompt);
        edit.el_set(terminal.editor, EL_HIST, edit.history, terminal.lines);
        edit.el_set(terminal.editor, EL_ADDFN, "complete", "Complete a name", complete);
        edit.el_set(terminal.editor, EL_BIND, "^I", "complete", NULL);
        edit.el_set(terminal.editor, EL_BIND, "^R", "em-inc-search-prev", NULL);
        edit.el_source(terminal.editor, NULL);
        atexit(close_terminal);
        fr_interrupt_jobs_only();
    }
    lua_pushboolean(L, terminal.editor != NULL);
    return 1;
}

static int read_plain_line(lua_State *L) {
    luaL_Buffer line;
    luaL_buffinit(L, &line);
    int c = getchar();
    if (c == EOF)
        return 0;
    for (; c != EOF && c != '\n'; c = getchar())
        luaL_addchar(&line, (char)c);
    luaL_pushresult(&line);
    return 1;
}

/* read(prompt, complete) -> a line; false after Ctrl-C; nothing at the end of the input */
static int read_line(lua_State *L) {
    if (!terminal.editor)
        return read_plain_line(L);
    terminal.L = L;
    terminal.prompt = luaL_checkstring(L, 1);
    int length;
    errno = 0;
    const char *line = edit.el_gets(terminal.editor, &length);
    if (line) {
        lua_pushlstring(L, line, strcspn(line, "\n"));
        return 1;
    }
    bool was_interrupted = errno == EINTR;
    puts("");
    fflush(stdout);
    lua_pushboolean(L, false);
    return was_interrupted;
}

/* remember(line, history_file?) */
static int remember(lua_State *L) {
    const char *line = luaL_checkstring(L, 1), *history_file = luaL_optstring(L, 2, NULL);
    HistEvent event;
    if (terminal.editor)
        edit.history(terminal.lines, &event, H_ENTER, line);
    if (terminal.editor && history_file)
        edit.history(terminal.lines, &event, H_SAVE, history_file);
    return 0;
}

static int open_module(lua_State *L) {
    static const luaL_Reg functions[] = {
        {"open", open_terminal}, {"read", read_line}, {"remember", remember}, {NULL, NULL}};
    luaL_newlib(L, functions);
    return 1;
}

void fr_offer_prompt(lua_State *L) {
    lua_getfield(L, LUA_REGISTRYINDEX, LUA_PRELOAD_TABLE);
    lua_pushcfunction(L, open_module);
    lua_setfield(L, -2, "native.prompt");
    lua_pop(L, 1);
}
