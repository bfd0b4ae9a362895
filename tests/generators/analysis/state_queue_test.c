#include "base/random.h"
#include "generators/analysis/state_queue.h"
#include "tests/support/allocations.h"
#include "tests/support/stage.h"

#include <stdlib.h>

enum {
    STATES = 300
};

/* Its states grow by many blocks of words. */
static vg_state *stage_shooting(void) {
    stage("gun > SpawnPoint stype=dart cooldown=1;dart > Missile orientation=RIGHT speed=0.25;"
          "avatar > MovingAvatar",
          "avatar EOS > stepBack;dart EOS > killSprite", "g......./A.......");
    return staged_state();
}

static void *snapshot_of(const vg_state *state) {
    void *snapshot = keep(malloc(vg_state_size(state)), free);
    vg_state_save(state, snapshot);
    return snapshot;
}

Test(state_queue, states_of_any_size_come_out_in_order_and_whole) {
    vg_state *state = stage_shooting();
    vg_state_queue queue = {0};
    vg_random random = {1};
    const void *start = snapshot_of(state), *snapshots[STATES];
    size_t sizes[STATES];
    int shrinks = 0;
    for (int round = 0; round < 2; round++) {
        for (int pushed = 0, popped = 0; popped < STATES - 10;) {
            if (pushed == STATES || (popped < pushed && vg_random_below(&random, 5) < 2)) {
                vg_state_queue_pop(&queue);
                cr_assert_arr_eq(vg_state_queue_current(&queue), snapshots[popped], sizes[popped]);
                popped++;
                continue;
            }
            if (vg_random_below(&random, 25) == 0)
                vg_state_load(state, start);
            vg_state_step(state, (vg_action)vg_random_below(&random, VG_ACTION_COUNT));
            snapshots[pushed] = snapshot_of(state);
            sizes[pushed] = vg_state_size(state);
            shrinks += pushed > 0 && sizes[pushed] < sizes[pushed - 1];
            cr_assert(vg_state_queue_push(&queue, state));
            pushed++;
        }
        vg_state_queue_clear(&queue);
    }
    cr_expect_gt(shrinks, 0);
    vg_state_queue_free(&queue);
}

Test(state_queue, like_states_take_little_room) {
    stage("avatar > MovingAvatar", "avatar EOS > stepBack", "A...");
    vg_state_queue queue = {0};
    for (int i = 0; i < STATES; i++) {
        play(i % 2 ? "L" : "R");
        cr_assert(vg_state_queue_push(&queue, staged_state()));
    }
    cr_expect_lt(vg_state_queue_bytes(&queue), STATES * vg_state_size(staged_state()) / 2);
    vg_state_queue_free(&queue);
}

Test(state_queue, a_push_that_fails_loses_nothing) {
    vg_state *state = stage_shooting();
    vg_state_queue queue = {0};
    const void *first = snapshot_of(state);
    size_t size = vg_state_size(state);
    cr_assert(vg_state_queue_push(&queue, state));
    play("....................");
    fail_allocation(allocation_count() + 1);
    bool pushed = vg_state_queue_push(&queue, state);
    fail_allocation(0);
    cr_assert_not(pushed);
    cr_assert(vg_state_queue_push(&queue, state));
    vg_state_queue_pop(&queue);
    cr_expect_arr_eq(vg_state_queue_current(&queue), first, size);
    vg_state_queue_pop(&queue);
    cr_expect_arr_eq(vg_state_queue_current(&queue), snapshot_of(state), vg_state_size(state));
    vg_state_queue_free(&queue);
}
