#include "script/heap/area.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include <cmocka.h>
#include <lua.h>

enum { MEGABYTE = 1 << 20 };

typedef struct {
    unsigned char *at;
    size_t size;
} piece;

static piece make(fr_heap *heap, size_t size, size_t number) {
    return (piece){memset(fr_heap_allocate(heap, NULL, LUA_TUSERDATA, size), (int)number, size),
                   size};
}

static void drop(fr_heap *heap, piece *old) {
    fr_heap_allocate(heap, old->at, old->size, 0);
    *old = (piece){0};
}

static void expect_whole(const piece *pieces, size_t count) {
    for (size_t i = 0; i < count; i++)
        for (size_t at = 0; at < pieces[i].size; at++)
            if (pieces[i].at[at] != (unsigned char)i)
                fail_msg("piece %zu is overwritten", i);
}

/* Frees three of every four pieces and makes others, of mixed sizes, in their place. */
static void churn(fr_heap *heap, piece *pieces, size_t count, size_t round) {
    for (size_t i = 0; i < count; i++)
        if ((i + round) % 4 && pieces[i].at)
            drop(heap, &pieces[i]);
    for (size_t i = 0; i < count; i++)
        if (!pieces[i].at)
            pieces[i] = make(heap, 1 + (i * 7919 + round) % (200 * round), i);
}

static void freed_cells_serve_for_other_sizes(void **state) {
    (void)state;
    enum { BYTES = 12 * MEGABYTE };
    static const size_t sizes[] = {48, 400, 64, 1000, 160};
    fr_heap heap = {0};
    piece *pieces = calloc(BYTES / sizes[0], sizeof *pieces);
    for (size_t round = 0; round < sizeof sizes / sizeof *sizes; round++) {
        size_t count = BYTES / sizes[round];
        for (size_t i = 0; i < count; i++)
            pieces[i] = make(&heap, sizes[round], i);
        expect_whole(pieces, count);
        for (size_t i = 0; i < count; i++)
            drop(&heap, &pieces[i]);
    }
    assert_in_range(heap.state.footprint, BYTES, BYTES + BYTES / 3);
    free(pieces);
    fr_heap_free(&heap);
}

static void a_snapshot_survives_the_joining_of_cells(void **state) {
    (void)state;
    enum { COUNT = 40000 };
    fr_heap heap = {0};
    piece *pieces = calloc(COUNT, sizeof *pieces), *saved = calloc(COUNT, sizeof *saved);
    churn(&heap, pieces, COUNT, 2);
    churn(&heap, pieces, COUNT, 3);
    assert_true(heap.state.footprint > 8 * (size_t)MEGABYTE);
    memcpy(saved, pieces, COUNT * sizeof *saved);
    fr_snapshot *snapshot = fr_heap_save(&heap);
    for (size_t round = 4; round < 8; round++) {
        churn(&heap, pieces, COUNT, round);
        expect_whole(pieces, COUNT);
    }
    fr_heap_restore(&heap, snapshot);
    expect_whole(saved, COUNT);
    churn(&heap, saved, COUNT, 5);
    expect_whole(saved, COUNT);
    fr_heap_discard(&heap, snapshot);
    free(pieces);
    free(saved);
    fr_heap_free(&heap);
}

enum { LOADED = 6000, LARGE = 50000 };

static void load(fr_heap *heap, piece *pieces) {
    *heap = (fr_heap){.calm_limit = 64 * (size_t)MEGABYTE};
    fr_heap_begin_area(heap);
    for (size_t i = 0; i < LOADED; i++)
        pieces[i] = make(heap, i % 1000 ? 16 + i % 500 : LARGE, i);
    fr_heap_seal(heap, true);
}

static void overwrite(const piece *pieces, size_t first, size_t stride, size_t flipped) {
    for (size_t i = first; i < LOADED; i += stride)
        memset(pieces[i].at, (int)(i ^ flipped), pieces[i].size);
}

static void a_guarded_area_is_put_back_whole(void **state) {
    (void)state;
    fr_heap heap;
    piece pieces[LOADED];
    load(&heap, pieces);
    fr_snapshot *snapshot = fr_heap_save(&heap);
    for (size_t job = 0; job < 12; job++) {
        overwrite(pieces, job % 3, job == 5 ? 1 : 500, 0xff); /* one job writes everywhere */
        for (size_t i = job; job == 8 && i < LOADED; i++)
            drop(&heap, &(piece){pieces[i].at, pieces[i].size});
        if (job == 8)
            fr_heap_shrink(&heap);
        make(&heap, 900, job);
        make(&heap, LARGE, job);
        fr_heap_restore(&heap, snapshot);
        expect_whole(pieces, LOADED);
        assert_in_range(fr_area_open_count(heap.area), 0, 150);
    }
    assert_true(fr_area_open_count(heap.area) > 0);
    fr_heap_discard(&heap, snapshot);
    fr_heap_free(&heap);
}

static void snapshots_of_a_guarded_area_nest(void **state) {
    (void)state;
    fr_heap heap;
    piece pieces[LOADED];
    load(&heap, pieces);
    fr_snapshot *outer = fr_heap_save(&heap);
    static const size_t strides[][2] = {{700, 300}, {700, 1}, {1, 300}, {700, 300}};
    for (size_t job = 0; job < sizeof strides / sizeof *strides; job++) {
        overwrite(pieces, 1, strides[job][0], 0xff);
        fr_snapshot *inner = fr_heap_save(&heap);
        overwrite(pieces, 1, strides[job][1], 0x55);
        fr_heap_restore(&heap, inner);
        fr_heap_discard(&heap, inner);
        for (size_t i = 1; i < LOADED; i++)
            assert_int_equal(pieces[i].at[0], (unsigned char)((i - 1) % strides[job][0] ? i : ~i));
        overwrite(pieces, 1, 900, 0x33);
        fr_heap_restore(&heap, outer);
        expect_whole(pieces, LOADED);
    }
    fr_heap_discard(&heap, outer);
    fr_heap_free(&heap);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(freed_cells_serve_for_other_sizes),
                                       cmocka_unit_test(a_snapshot_survives_the_joining_of_cells),
                                       cmocka_unit_test(a_guarded_area_is_put_back_whole),
                                       cmocka_unit_test(snapshots_of_a_guarded_area_nest)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
