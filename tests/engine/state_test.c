/* What planners rely on: hashes, chance and sharing a level between threads. */
#include "base/pool.h"
#include "engine/observe/trace.h"
#include "tests/support/stage.h"

static uint64_t hash_after(const char *actions) {
    vg_state_reset(staged_state(), vg_state_level(staged_state()), 1);
    play(actions);
    return vg_state_hash(staged_state());
}

Test(state, the_hash_follows_the_position_and_not_the_way_there) {
    stage("coin > Immovable", "coin avatar > killSprite;avatar wall > stepBack", "wA.c/....");
    cr_expect_eq(hash_after("RD"), hash_after("LDR.."));
    cr_expect_neq(hash_after("R"), hash_after("D"));
    cr_expect_neq(hash_after("R"), hash_after("RRL"));
}

Test(state, the_hash_of_a_dead_avatar_does_not_change_with_time) {
    stage("pit > Immovable", "avatar pit > killSprite", "Ap");
    cr_expect_eq(hash_after("R"), hash_after("R..."));
}

Test(state, chance_counts_only_where_a_draw_can_differ) {
    stage("nest > SpawnPoint stype=egg;egg > Immovable;bat > RandomNPC", "", "An");
    play("..");
    cr_expect(vg_level_is_deterministic(vg_state_level(staged_state())) &&
              !vg_state_met_chance(staged_state()));
    stage("nest > SpawnPoint stype=egg prob=0.5;egg > Immovable", "", "An");
    play("..");
    cr_expect(!vg_level_is_deterministic(vg_state_level(staged_state())) &&
              vg_state_met_chance(staged_state()));
}

Test(state, the_digest_sums_the_hashes_of_names_and_places) {
    const char *text =
        "BasicGame square_size=61\n SpriteSet\n  nokey > MovingAvatar\n LevelMapping\n  A > nokey\n";
    const vg_game *game = keep(vg_game_parse("g.txt", text, NULL), release_game);
    const vg_level *level = keep(vg_level_parse(game, "l.txt", "  \n A", NULL), release_level);
    cr_expect_eq(vg_state_digest(keep(vg_state_new(level, 1), release_state)), 2433214779U);
}

enum {
    PLAYS = 16
};

typedef struct plays {
    const vg_level *level;
    uint32_t digests[PLAYS];
} plays;

static void play_one(void *context, int index, int worker) {
    (void)worker;
    plays *all = context;
    vg_state *state = vg_state_new(all->level, index);
    for (int tick = 0; tick < 30; tick++)
        vg_state_step(state, (vg_action)((index + tick / 3) % VG_ACTION_COUNT));
    all->digests[index] = vg_state_digest(state);
    vg_state_free(state);
}

/* Paths are the one thing that a level learns while it is played. */
Test(threads_engine, threads_that_share_a_level_play_as_one_does) {
    plays results[2];
    for (int i = 0; i < 2; i++) {
        stage("hound > RandomPathAltChaser stype1=avatar epsilon=0.3", "avatar wall EOS > stepBack",
              "h.w...h/..w.w../....w.A/h......");
        results[i].level = vg_state_level(staged_state());
        vg_pool *pool = vg_pool_new(i == 0 ? 1 : 4, NULL);
        vg_pool_run(pool, PLAYS, play_one, &results[i]);
        vg_pool_free(pool);
    }
    cr_expect_arr_eq(results[0].digests, results[1].digests, sizeof results[0].digests);
}
