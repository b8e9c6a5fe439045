/* Quicker ways through the commonest cases of Lua's tables. The tuned build includes this ahead of
 * Lua's own files. Each way leaves a table exactly as Lua would, and hands other cases to Lua.
 * They rest on its private layout, so they serve only the release that they were checked against.
 */
#ifndef FR_QUICK_TABLES_H
#define FR_QUICK_TABLES_H
#define LUA_CORE
#include "lprefix.h"

#include "lua.h"

#include <stdbool.h>

#if LUA_VERSION_RELEASE_NUM == 50404
#define FR_QUICK static inline __attribute__((always_inline))
#include "lgc.h"
#include "lmem.h"
#include "ltable.h"

static const TValue fr_no_such_key = {ABSTKEYCONSTANT};
enum { FR_QUICK_MOST = 1 << 16 }; /* far from any overflow */

FR_QUICK Node *fr_home_of_name(const Table *t, const TString *name) {
    return gnode(t, name->hash & ((1U << t->lsizenode) - 1));
}

FR_QUICK Node *fr_home_of(const Table *t, const TValue *name_or_table) {
    return ttistable(name_or_table)
               ? gnode(t, point2uint(gcvalue(name_or_table)) % ((sizenode(t) - 1) | 1))
               : fr_home_of_name(t, tsvalue(name_or_table));
}

FR_QUICK const TValue *fr_search_chain(const Node *node, const void *key, int tag) {
    for (; keytt(node) != ctb(tag) || gckey(node) != key; node += gnext(node))
        if (!gnext(node))
            return &fr_no_such_key;
    return gval(node);
}

/* The compiler does not always see that Lua's own must be inlined. */
FR_QUICK const TValue *fr_quick_field(const Table *t, const TString *name) {
    return fr_search_chain(fr_home_of_name(t, name), name, LUA_VSHRSTR);
}

/* Rules keep many sets of faces. */
FR_QUICK const TValue *fr_quick_get(Table *t, const TValue *key) {
    if (ttisshrstring(key))
        return fr_quick_field(t, tsvalue(key));
    return ttistable(key) ? fr_search_chain(fr_home_of(t, key), gcvalue(key), LUA_VTABLE)
                          : luaH_get(t, key);
}

FR_QUICK bool fr_is_plain_list(const Table *t) { return isdummy(t) && isrealasize(t); }

FR_QUICK const TValue *fr_quick_item(Table *t, lua_Integer place) {
    if (l_castS2U(place) - 1 < t->alimit)
        return &t->array[place - 1];
    return fr_is_plain_list(t) ? &fr_no_such_key : luaH_getint(t, place);
}

FR_QUICK lua_Unsigned fr_quick_length(Table *t) {
    bool is_full = fr_is_plain_list(t) && (t->alimit == 0 || !isempty(&t->array[t->alimit - 1]));
    return is_full ? t->alimit : luaH_getn(t);
}

/* The least power of two that is no less than the count. */
FR_QUICK int fr_power_for(unsigned count) { return count > 1 ? 32 - __builtin_clz(count - 1) : 0; }

static inline void fr_lengthen(lua_State *L, Table *t, unsigned length) {
    t->array = luaM_saferealloc_(L, t->array, t->alimit * sizeof(TValue), length * sizeof(TValue));
    for (unsigned i = t->alimit; i < length; i++)
        setempty(&t->array[i]);
    t->alimit = length;
}

/* A table that has just been made has nothing to move. */
static inline void fr_quick_resize(lua_State *L, Table *t, unsigned items, unsigned keys) {
    if (t->array || !isdummy(t) || items > FR_QUICK_MOST || keys > FR_QUICK_MOST) {
        luaH_resize(L, t, items, keys);
        return;
    }
    if (keys > 0) {
        int power = fr_power_for(keys);
        t->node = luaM_newvector(L, 1 << power, Node);
        t->lsizenode = (lu_byte)power;
        t->lastfree = gnode(t, 1 << power);
        for (Node *node = t->node; node < t->lastfree; node++) {
            gnext(node) = 0;
            setnilkey(node);
            setempty(gval(node));
        }
    }
    if (items > 0)
        fr_lengthen(L, t, items);
}

static inline bool fr_follows_full_list(const Table *t, const TValue *key) {
    if (!ttisinteger(key) || !fr_is_plain_list(t) || t->alimit > FR_QUICK_MOST ||
        ivalue(key) != t->alimit + 1)
        return false;
    for (unsigned i = 0; i < t->alimit; i++)
        if (isempty(&t->array[i]))
            return false;
    return true;
}

/* The slot is what looking the key up has given. */
FR_QUICK void fr_quick_store(lua_State *L, Table *t, const TValue *key, const TValue *slot,
                             TValue *value) {
    if (isabstkey(slot) && !ttisnil(value)) {
        if (fr_follows_full_list(t, key)) {
            fr_lengthen(L, t, 1U << fr_power_for(t->alimit + 1));
            slot = &t->array[ivalue(key) - 1];
        } else if ((ttisshrstring(key) || ttistable(key)) && !isdummy(t) &&
                   isempty(gval(fr_home_of(t, key)))) {
            Node *home = fr_home_of(t, key);
            setnodekey(L, home, key);
            luaC_barrierback(L, obj2gco(t), key);
            slot = gval(home);
        }
    }
    if (isabstkey(slot)) {
        luaH_newkey(L, t, key, value);
    } else {
        setobj2t(L, (TValue *)slot, value);
    }
}

FR_QUICK void fr_quick_set(lua_State *L, Table *t, const TValue *key, TValue *value) {
    fr_quick_store(L, t, key, fr_quick_get(t, key), value);
}

FR_QUICK void fr_quick_set_item(lua_State *L, Table *t, lua_Integer place, TValue *value) {
    TValue key;
    setivalue(&key, place);
    fr_quick_store(L, t, &key, fr_quick_item(t, place), value);
}

#define luaH_getshortstr fr_quick_field
#define luaH_get fr_quick_get
#define luaH_getint fr_quick_item
#define luaH_getn fr_quick_length
#define luaH_resize fr_quick_resize
#define luaH_finishset fr_quick_store
#define luaH_set fr_quick_set
#define luaH_setint fr_quick_set_item
#endif
#endif
