/* The containers of a long search. */
#include "agents/search/incremental_table.h"
#include "agents/search/state_cache.h"
#include "base/random.h"
#include "tests/agents/yard.h"

Test(incremental_table, keeps_every_count_while_it_grows) {
    enum {
        KEYS = 100000
    };
    vg_incremental_table table = {0};
    int wrong = 0, while_carrying = 0;
    for (uint64_t key = 0; key < KEYS; key++) {
        wrong += !vg_incremental_table_reserve(&table, 2);
        wrong += (*vg_incremental_table_put(&table, vg_mix(key)))++ != 0;
        wrong += (*vg_incremental_table_put(&table, vg_mix(key / 2)))++ != 1 + key % 2;
        while_carrying += table.old.size > 0;
    }
    cr_assert(wrong == 0 && while_carrying > 1000);
    vg_incremental_table_clear(&table);
    cr_assert(vg_incremental_table_reserve(&table, 1) && *vg_incremental_table_put(&table, vg_mix(1)) == 0);
    vg_incremental_table_free(&table);
}

Test(state_cache, gives_back_the_newest_states_and_admits_to_losing_the_oldest) {
    enum {
        STATES = 80
    };
    vg_state *state = vg_state_new(bundled_level("plants", 4), 1);
    vg_state_cache cache = {0};
    vg_cache_handle handles[STATES];
    uint64_t hashes[STATES];
    cr_assert(vg_state_cache_restart(&cache, state, 4096));
    for (int i = 0; i < STATES; i++) {
        vg_state_step(state, i % 3 ? VG_USE : VG_DOWN);
        handles[i] = vg_state_cache_add(&cache, state);
        hashes[i] = vg_state_hash(state);
        for (int earlier = 0; earlier <= i; earlier++)
            if (vg_state_cache_has(&cache, handles[earlier])) {
                vg_state_cache_open(&cache, handles[earlier]);
                vg_state_cache_load(&cache, state);
                cr_assert_eq(vg_state_hash(state), hashes[earlier]);
            }
        cr_assert(vg_state_cache_has(&cache, handles[i]));
    }
    cr_assert_not(vg_state_cache_has(&cache, handles[0]));
    vg_state_cache_free(&cache);
    vg_state_free(state);
}
