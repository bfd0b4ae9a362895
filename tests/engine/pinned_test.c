/* The bundled games play tick for tick as when they were released. Change a hash only with its game or its
 * levels.
 */
#include "base/random.h"
#include "engine/observe/trace.h"
#include "tests/agents/yard.h"

enum {
    LEVELS = 5,
    TICKS = 400
};

/* An episode that ends gives way to one with another seed. */
static uint64_t fold_ticks(uint64_t hash, const vg_level *level) {
    vg_random random = vg_random_stream(hash, 0);
    vg_state *state = vg_state_new(level, vg_random_game_seed(&random));
    for (int tick = 0; tick < TICKS; tick++) {
        vg_state_step(state, (vg_action)vg_random_below(&random, VG_ACTION_COUNT));
        hash = vg_mix(hash + vg_state_digest(state));
        hash = vg_mix(hash + (uint64_t)vg_state_score(state));
        hash = vg_mix(hash + vg_state_result(state));
        if (vg_state_result(state) != VG_OPEN)
            cr_assert(vg_state_reset(state, level, vg_random_game_seed(&random)));
    }
    vg_state_free(state);
    return hash;
}

Test(pinned, every_tick_of_the_bundled_games) {
    const struct {
        const char *game, *hash;
    } pins[] = {
        {"lasers", "85a24f72dcaaba7f"},     {"plants", "15efc5261ab559e8"},
        {"platformer", "0bc6c11e2740c75c"}, {"realportals", "328d7003a05ce30f"},
        {"snake", "82a999189a5cf410"},      {"solarfox", "a84584aa978e4d57"},
        {"vault", "947e5fff29901921"},      {"zelda", "43e1570769ce874c"},
    };
    for (int i = 0; i < VG_LENGTH(pins); i++) {
        uint64_t hash = 0;
        for (int level = 0; level < LEVELS; level++)
            hash = fold_ticks(hash, bundled_level(pins[i].game, level));
        const char *found = text_of("%016llx", (unsigned long long)hash);
        cr_expect_str_eq(found, pins[i].hash, "%s now gives %s", pins[i].game, found);
    }
}
