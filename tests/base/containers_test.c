#include "base/arena.h"
#include "base/heap.h"
#include "base/random.h"
#include "base/set.h"
#include "base/table.h"
#include "tests/support/allocations.h"
#include "tests/support/files.h"

#include <stdlib.h>

Test(containers, a_set_lists_its_members_across_words) {
    const int members[] = {0, 63, 64, VG_SET_SIZE - 1};
    vg_set set = {0};
    for (int i = 0; i < VG_LENGTH(members); i++)
        vg_set_add(&set, members[i]);
    int seen = 0;
    VG_EACH_MEMBER(member, &set)
        cr_assert(seen < VG_LENGTH(members) && member == members[seen++]);
    cr_expect(seen == 4 && vg_set_count(set) == 4 && vg_set_is_empty(vg_set_without(set, set)));
}

Test(containers, a_heap_gives_its_words_in_order) {
    vg_heap heap = {0};
    for (uint64_t i = 0; i < 1000; i++)
        cr_assert(vg_heap_push(&heap, i * 387 % 1000));
    for (uint64_t i = 0; i < 1000; i++)
        cr_assert_eq(vg_heap_pop(&heap), i);
    free(heap.items);
}

Test(containers, a_table_keeps_its_keys_as_it_grows) {
    vg_table table = {0};
    for (uint32_t i = 1; i <= 5000; i++) {
        cr_assert(vg_table_reserve(&table, 1));
        *vg_table_put(&table, vg_mix(i)) = i;
    }
    for (uint32_t i = 1; i <= 6000; i++)
        cr_assert_eq(vg_table_get(&table, vg_mix(i)), i <= 5000 ? i : 0);
    vg_table_clear(&table);
    cr_expect_eq(vg_table_get(&table, vg_mix(1)), 0);
    vg_table_free(&table);
}

Test(containers, an_arena_gives_zeroed_and_aligned_memory) {
    vg_arena arena = {0};
    for (size_t size = 1; size < 1 << 20; size *= 3) {
        char *bytes = vg_arena_alloc(&arena, size);
        cr_assert((uintptr_t)bytes % _Alignof(max_align_t) == 0 && !bytes[0] && !bytes[size - 1]);
        memset(bytes, 1, size);
    }
    vg_arena_free(&arena);
}

Test(containers, a_buffer_remembers_that_it_ran_out_of_memory) {
    vg_buffer text = {0};
    fail_allocation(allocation_count() + 1);
    vg_buffer_text(&text, "lost");
    vg_buffer_text(&text, "and what follows");
    cr_expect(text.failed);
    cr_expect_null(vg_buffer_take(&text));
}

/* The first output of SplitMix64 from a state of 0. A change here would change every stored run. */
Test(containers, random_streams_are_pinned_and_distinct) {
    vg_random zero = {0}, first = vg_random_stream(1, 0), second = vg_random_stream(1, 1);
    cr_expect_eq(vg_random_next(&zero), UINT64_C(0xE220A8397B1DCDAF));
    cr_expect_neq(vg_random_next(&first), vg_random_next(&second));
}
