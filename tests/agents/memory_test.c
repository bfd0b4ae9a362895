/* The containers of a long search. */
#include "agents/search/incremental_table.h"
#include "agents/search/state_cache.h"
#include "base/random.h"
#include "tests/agents/yard.h"

Test(roster, keeps_every_count_while_it_grows) {
    enum {
        KEYS = 100000
    };
    vg_incremental_table roster = {0};
    int wrong = 0, while_carrying = 0;
    for (uint64_t key = 0; key < KEYS; key++) {
        wrong += !vg_incremental_table_reserve(&roster, 2);
        wrong += (*vg_incremental_table_put(&roster, vg_mix(key)))++ != 0;
        wrong += (*vg_incremental_table_put(&roster, vg_mix(key / 2)))++ != 1 + key % 2;
        while_carrying += roster.old.size > 0;
    }
    cr_assert(wrong == 0 && while_carrying > 1000);
    vg_incremental_table_clear(&roster);
    cr_assert(vg_incremental_table_reserve(&roster, 1) && *vg_incremental_table_put(&roster, vg_mix(1)) == 0);
    vg_incremental_table_free(&roster);
}

Test(store, gives_back_the_newest_states_and_admits_to_losing_the_oldest) {
    enum {
        STATES = 80
    };
    vg_state *state = vg_state_new(bundled_level("plants", 4), 1);
    vg_state_cache store = {0};
    vg_cache_handle tickets[STATES];
    uint64_t hashes[STATES];
    cr_assert(vg_state_cache_restart(&store, state, 4096));
    for (int i = 0; i < STATES; i++) {
        vg_state_step(state, i % 3 ? VG_USE : VG_DOWN);
        tickets[i] = vg_state_cache_add(&store, state);
        hashes[i] = vg_state_hash(state);
        for (int earlier = 0; earlier <= i; earlier++)
            if (vg_state_cache_has(&store, tickets[earlier])) {
                vg_state_cache_open(&store, tickets[earlier]);
                vg_state_cache_load(&store, state);
                cr_assert_eq(vg_state_hash(state), hashes[earlier]);
            }
        cr_assert(vg_state_cache_has(&store, tickets[i]));
    }
    cr_assert_not(vg_state_cache_has(&store, tickets[0]));
    vg_state_cache_free(&store);
    vg_state_free(state);
}
