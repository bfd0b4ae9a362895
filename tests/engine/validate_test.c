#include "engine/collision/position.h"
#include "tests/support/stage.h"

#include <signal.h>

/* It has sleepers, a timer and a spare record. */
static vg_state *busy_state(void) {
    stage("rock > Missile orientation=RIGHT speed=0.1;gem > Passive;avatar > MovingAvatar",
          "gem avatar > killSprite;rock TIME > addHealthPoints timer=50 repeating=True", "Ag.../r.r..");
    play("R.");
    cr_assert_null(vg_state_validate(staged_state()), "%s", vg_state_validate(staged_state()));
    return staged_state();
}

static void expect_caught(const vg_state *state, uint32_t *field, uint32_t wrong, const char *invariant) {
    uint32_t right = *field;
    *field = wrong;
    const char *broken = vg_state_validate(state);
    cr_expect(broken && strstr(broken, invariant), "expected %s, found %s", invariant,
              broken ? broken : "nothing");
    *field = right;
}

Test(validate, it_names_what_is_corrupt) {
    vg_state *state = busy_state();
    vg_world *world = state->world;
    vg_sprite_list *rocks = &world->by_type[vg_game_find_type(state->game, "rock")];
    vg_sprite *rock = vg_at(state, rocks->first);
    expect_caught(state, &rock->next, 0, "list->last");
    expect_caught(state, &rock->next, rocks->first, "previous");
    expect_caught(state, &rock->next, 1, "is_record");
    expect_caught(state, (uint32_t *)&rock->rect.x, 40, "cell.x");
    expect_caught(state, vg_bucket(state, rock->cell.x, rock->cell.y), 0, "== self");
    expect_caught(state, (uint32_t *)&world->sprites, 99, "sprites");
    expect_caught(state, &world->players[0], world->spare, "has_player");
    expect_caught(state, &world->first_awake, world->timers, "VG_AWAKE");
    expect_caught(state, &world->timers, 0, "timer_count");
    expect_caught(state, &world->spare, 0, "unseen == 0");
    expect_caught(state, &vg_at(state, world->spare)->next, world->spare, "unseen--");
    world->present = 0;
    assert_contains(vg_state_validate(state), "present");
}

#ifdef VG_ASSERTIONS
Test(validate, it_runs_after_each_tick, .signal = SIGABRT) {
    busy_state()->world->sprites++;
    play(".");
}
#endif
