/* As tables.h, for the calls that Lua's interpreter makes. */
#ifndef FR_QUICK_CALLS_H
#define FR_QUICK_CALLS_H
#include "tables.h"

#ifdef FR_QUICK
#include "ldo.h"
#include "ltm.h"
#include "lvm.h"

extern lua_CFunction fr_ipairs_step; /* see script/modules.h */

/* NULL unless there is a frame to use again, and so much room on the stack. */
FR_QUICK CallInfo *fr_spare_frame(const lua_State *L, int room) {
    return L->stack_last - L->top > room && !L->hookmask ? L->ci->next : NULL;
}

FR_QUICK void fr_enter_frame(lua_State *L, CallInfo *frame, StkId callee, int wanted, StkId top,
                             int status) {
    frame->func = callee;
    frame->top = top;
    frame->nresults = (short)wanted;
    frame->callstatus = (unsigned short)status;
    L->ci = frame;
}

FR_QUICK void fr_call_c(lua_State *L, CallInfo *frame, StkId callee, int wanted,
                        lua_CFunction function) {
    fr_enter_frame(L, frame, callee, wanted, L->top + LUA_MINSTACK, CIST_C);
    int given = function(L);
    if (frame->nresults != 1 || L->hookmask) {
        luaD_poscall(L, frame, given);
        return;
    }
    if (given == 0) {
        setnilvalue(s2v(frame->func));
    } else {
        setobjs2s(L, frame->func, L->top - given);
    }
    L->top = frame->func + 1;
    L->ci = frame->previous;
}

FR_QUICK CallInfo *fr_quick_call(lua_State *L, StkId callee, int wanted) {
    if (ttisLclosure(s2v(callee))) {
        const Proto *code = clLvalue(s2v(callee))->p;
        /* Its instructions and constants lie just after it, and are seldom in the cache. */
#pragma GCC unroll 5
        for (int line = 1; line <= 5; line++)
            __builtin_prefetch((const char *)code + 64 * line);
        if (clLvalue(s2v(callee))->nupvalues > 0)
            __builtin_prefetch(clLvalue(s2v(callee))->upvals[0]);
        CallInfo *frame = fr_spare_frame(L, code->maxstacksize);
        if (frame && L->top > callee + code->numparams) {
            frame->u.l.savedpc = code->code;
            fr_enter_frame(L, frame, callee, wanted, callee + 1 + code->maxstacksize, 0);
            return frame;
        }
    } else if (ttislcf(s2v(callee)) && fr_spare_frame(L, LUA_MINSTACK)) {
        fr_call_c(L, L->ci->next, callee, wanted, fvalue(s2v(callee)));
        return NULL;
    }
    return luaD_precall(L, callee, wanted);
}

/* A step of a `for` loop. One of ipairs needs no call. */
FR_QUICK void fr_quick_step(lua_State *L, StkId callee, int wanted) {
    TValue *first = s2v(callee), *second = s2v(callee + 1), *third = s2v(callee + 2);
    if (wanted == 2 && ttislcf(first) && fvalue(first) == fr_ipairs_step && ttistable(second) &&
        ttisinteger(third)) {
        lua_Integer place = intop(+, ivalue(third), 1);
        const TValue *item = fr_quick_item(hvalue(second), place);
        if (!isempty(item)) {
            setivalue(first, place);
            setobj(L, second, item);
            return;
        }
        if (!hvalue(second)->metatable) {
            setnilvalue(first);
            return;
        }
    }
    luaD_call(L, callee, wanted);
}

/* This is how a face fetches a field. Nothing yields, as there are no coroutines. */
FR_QUICK void fr_quick_metamethod(lua_State *L, const TValue *method, const TValue *a,
                                  const TValue *b, StkId result) {
    CallInfo *frame = fr_spare_frame(L, LUA_MINSTACK + 3);
    if (!frame || !ttisCclosure(method) || getCcalls(L) + 1 >= LUAI_MAXCCALLS) {
        luaT_callTMres(L, method, a, b, result);
        return;
    }
    ptrdiff_t place = savestack(L, result);
    StkId callee = L->top;
    setobj2s(L, callee, method);
    setobj2s(L, callee + 1, a);
    setobj2s(L, callee + 2, b);
    L->top += 3;
    L->nCcalls++;
    fr_call_c(L, frame, callee, 1, clCvalue(method)->f);
    L->nCcalls--;
    L->top--;
    setobjs2s(L, restorestack(L, place), L->top);
}

FR_QUICK int fr_quick_equals(const TValue *value, const TValue *constant) {
    if (ttisshrstring(constant))
        return ttisshrstring(value) && tsvalue(value) == tsvalue(constant);
    return luaV_equalobj(NULL, value, constant);
}

inline __attribute__((always_inline)) void luaV_objlen(lua_State *L, StkId result,
                                                       const TValue *of);

#define luaD_precall fr_quick_call
#define luaD_call fr_quick_step
#define luaT_callTMres fr_quick_metamethod
#undef luaV_rawequalobj
#define luaV_rawequalobj fr_quick_equals
#endif
#endif
