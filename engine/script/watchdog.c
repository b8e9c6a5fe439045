#include "script/watchdog.h"
#include "base/guard.h"

#include <link.h>
#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <ucontext.h>
#include <unistd.h>

#ifndef sigev_notify_thread_id
#define sigev_notify_thread_id _sigev_un._tid
#endif

enum { TICKS_A_SECOND = 20, TICKS_OF_GRACE = 6, MOST_TICKS = 1 << 30 };
enum { LONGEST_SEARCH_CODE = 8 << 10 }; /* bytes, in any of glibc's versions of them */

static _Thread_local fr_watchdog *own;

/* The code of the library that holds malloc, which must never be left half way. */
static uintptr_t allocator_start, allocator_size;

static int find_allocator(struct dl_phdr_info *library, size_t size, void *unused) {
    (void)size, (void)unused;
    for (int i = 0; i < library->dlpi_phnum; i++) {
        uintptr_t start = library->dlpi_addr + library->dlpi_phdr[i].p_vaddr;
        if (library->dlpi_phdr[i].p_type == PT_LOAD &&
            (uintptr_t)malloc - start < library->dlpi_phdr[i].p_memsz) {
            allocator_start = start;
            allocator_size = library->dlpi_phdr[i].p_memsz;
            return 1;
        }
    }
    return 0;
}

static uintptr_t instruction_of(const ucontext_t *context) {
#if defined(__x86_64__)
    return (uintptr_t)context->uc_mcontext.gregs[REG_RIP];
#elif defined(__aarch64__)
    return (uintptr_t)context->uc_mcontext.pc;
#else
    (void)context;
    return 0;
#endif
}

/* The searches that a text pattern can keep busy for hours lie in malloc's library too, but it
 * never calls them. They are told by their addresses, and by being found there tick after tick. */
static bool may_leave_from(fr_watchdog *dog, uintptr_t instruction) {
    bool is_searching = instruction - (uintptr_t)memcmp < LONGEST_SEARCH_CODE ||
                        instruction - (uintptr_t)memchr < LONGEST_SEARCH_CODE;
    dog->searching_ticks = is_searching ? dog->searching_ticks + 1 : 0;
    return instruction - allocator_start >= allocator_size || dog->searching_ticks > TICKS_OF_GRACE;
}

static void leave_lua(lua_State *L, lua_Debug *frame) {
    (void)L, (void)frame;
    fr_checkpoint();
}

static void ask_to_stop(fr_watchdog *dog) {
    atomic_store_explicit(&dog->stop, true, memory_order_relaxed);
    if (!dog->heap->busy) /* the state may be half way through being put back */
        lua_sethook(dog->L, leave_lua, LUA_MASKCOUNT, 1); /* made to be called from a signal */
}

static void on_tick(int number, siginfo_t *info, void *context) {
    (void)number, (void)info;
    fr_watchdog *dog = own;
    if (!dog || !dog->is_armed || !dog->allowed_ticks)
        return;
    dog->ticks++;
    if (dog->ticks > dog->allowed_ticks)
        ask_to_stop(dog);
    if (may_leave_from(dog, instruction_of(context)) &&
        dog->ticks > dog->allowed_ticks + TICKS_OF_GRACE && !dog->heap->busy)
        fr_checkpoint();
}

static void prepare_process(void) {
    /* The handler may not return, so the signal must not be blocked while it runs. */
    struct sigaction action = {.sa_sigaction = on_tick,
                               .sa_flags = SA_SIGINFO | SA_RESTART | SA_NODEFER};
    sigaction(SIGVTALRM, &action, NULL);
    dl_iterate_phdr(find_allocator, NULL);
}

bool fr_watchdog_start(fr_watchdog *dog, lua_State *L, const fr_heap *heap) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, prepare_process);
    dog->L = L;
    dog->heap = heap;
    own = dog;
    fr_watch_flag(&dog->stop);

    sigset_t tick_signal;
    sigemptyset(&tick_signal);
    sigaddset(&tick_signal, SIGVTALRM);
    pthread_sigmask(SIG_UNBLOCK, &tick_signal, NULL);

    struct sigevent event = {.sigev_notify = SIGEV_THREAD_ID, .sigev_signo = SIGVTALRM};
    event.sigev_notify_thread_id = gettid();
    dog->has_timer = timer_create(CLOCK_THREAD_CPUTIME_ID, &event, &dog->timer) == 0;
    const struct timespec tick = {.tv_nsec = 1000000000 / TICKS_A_SECOND};
    return dog->has_timer &&
           timer_settime(dog->timer, 0, &(struct itimerspec){tick, tick}, NULL) == 0;
}

void fr_watchdog_end(fr_watchdog *dog) {
    if (dog->has_timer)
        timer_delete(dog->timer);
    own = NULL;
    fr_watch_flag(NULL);
}

void fr_watchdog_allow(fr_watchdog *dog, double seconds) {
    dog->ticks = 0;
    dog->allowed_ticks = (int)fmin(ceil(seconds * TICKS_A_SECOND), MOST_TICKS);
    dog->is_interrupted = false;
    atomic_store_explicit(&dog->stop, false, memory_order_relaxed);
    if (lua_gethook(dog->L) == leave_lua)
        lua_sethook(dog->L, NULL, 0, 0);
}

void fr_watchdog_interrupt(void) {
    if (!own || !own->is_armed)
        return;
    own->is_interrupted = true;
    own->ticks = own->allowed_ticks = 1;
    ask_to_stop(own);
}
