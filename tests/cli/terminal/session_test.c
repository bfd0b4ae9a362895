#include "cli/terminal/session.h"
#include "tests/support/files.h"

#include <unistd.h>

static cli_session session;
static cli_play_level levels[2];
static cli_play_options settings;
static double now;

static const char *write_game(const char *coin_rule) {
    return scratch_file("g.txt",
                        text_of("BasicGame\n  SpriteSet\n    avatar > MovingAvatar\n    coin > Immovable\n"
                                "  LevelMapping\n    c > coin\n  InteractionSet\n    coin avatar > %s\n"
                                "  TerminationSet\n    SpriteCounter stype=coin win=True\n",
                                coin_rule));
}

static void set_up(void) {
    levels[0].level_path = scratch_file("one.txt", "Ac c\n");
    levels[1].level_path = scratch_file("two.txt", "Ac\n");
    levels[1].actions_path = scratch_file("two.play", "7 1 1 1\nACTION_NIL\nACTION_RIGHT\n");
    settings = (cli_play_options){.game_path = write_game("killSprite scoreChange=1"),
                                  .levels = levels,
                                  .level_count = 2,
                                  .tracking = VG_TRACK_APPLIED,
                                  .seed = 5,
                                  .pace = 10};
    cr_assert(cli_session_open(&session, &settings, NULL));
}

static void tear_down(void) {
    cli_session_close(&session);
}

TestSuite(session, .init = set_up, .fini = tear_down);

static void type(const char *keys) {
    for (; *keys; keys++)
        cli_session_press(&session, *keys);
}

/* Lets time pass as the screen's loop does, without sleeping. */
static void wait_for(double seconds) {
    for (double end = now + seconds; now < end;)
        now += 1e-6 + cli_session_update(&session, now);
}

#define STATE (session.scene->playback.state)

Test(session, time_runs_from_the_first_move_and_stops_for_a_pause) {
    wait_for(5);
    cr_assert_eq(vg_state_ticks(STATE), 0);
    cli_session_press(&session, CLI_KEY_RIGHT);
    wait_for(0.95);
    cr_assert_eq(vg_state_ticks(STATE), 10);
    cr_assert_eq(vg_state_score(STATE), 1);
    type("p");
    wait_for(5);
    cr_assert_eq(vg_state_ticks(STATE), 10);
}

Test(session, rewinding_undoes_mechanics_and_stepping_redoes_them) {
    type("p.dd");
    cr_assert_eq(session.scene->playback.tally_count, 1);
    type(",,");
    cr_assert(vg_state_ticks(STATE) == 1 && vg_state_score(STATE) == 0 &&
              session.scene->playback.tally_count == 0);
    type(".");
    cr_assert_eq(vg_state_score(STATE), 1);
    type("<<s.");
    cr_assert(vg_state_ticks(STATE) == 2 && vg_state_score(STATE) == 0, "a new move drops the old future");
}

Test(session, an_edit_is_reloaded_and_a_mistake_keeps_the_old_game) {
    type("pd");
    write_game("kilSprite");
    wait_for(1);
    assert_contains(session.message, "g.txt:8:");
    cr_assert(session.message_is_error && vg_state_score(STATE) == 1);
    write_game("killSprite scoreChange=40");
    wait_for(1);
    cr_assert(!session.message_is_error && vg_state_score(STATE) == 40);
    scratch_file("one.txt", "Ac\n");
    wait_for(1);
    cr_assert_eq(vg_state_result(STATE), VG_WIN);
}

Test(session, a_scripts_error_is_shown_and_mending_it_carries_on) {
    scratch_file("g.lua", "on_tick(function()\n  if game.score > 0 then error('boom') end\nend)\n");
    wait_for(1);
    type("pdd");
    assert_contains(session.message, "g.lua:2: error: boom");
    cr_assert_eq(vg_state_ending(STATE), VG_ENDED_BY_FAULT);
    scratch_file(
        "g.lua",
        "mechanic('rich')\non_tick(function()\n  if game.score > 0 then game.emit('rich') end\nend)\n");
    wait_for(1);
    cr_assert_not(session.message_is_error, "%s", session.message);
    type("d");
    cr_assert_eq(vg_state_result(STATE), VG_WIN);
    cr_assert_eq(session.scene->playback.tally_count, 2);
}

Test(session, what_a_script_prints_is_kept_until_it_is_rewound) {
    scratch_file("g.lua", "on_tick(function() if game.tick == 1 then print('seen', 7) end end)\n");
    wait_for(1);
    type("p...");
    assert_contains(session.scene->playback.printed, "seen");
    cr_assert_eq(session.scene->playback.printed_tick, 1);
    type(",,");
    cr_assert_str_empty(session.scene->playback.printed);
}

Test(session, saving_never_replaces_a_file) {
    cr_assert_eq(chdir(scratch_path("")), 0);
    const char *mine = scratch_file("one.actions", "mine");
    type("pdddv");
    cr_assert_str_eq(read_file(mine), "mine");
    cr_assert_str_eq(read_file("one-2.actions"), "5 1 2 2\nACTION_RIGHT\nACTION_RIGHT\nACTION_RIGHT\n");
}

Test(session, a_win_leads_on_and_a_level_can_be_shown) {
    type("\n");
    cr_assert_eq(session.index, 0);
    type("pddd\n");
    cr_assert(session.index == 1 && session.scene->playback.replay.seed == 7);
    type("h");
    wait_for(1);
    cr_assert(vg_state_result(STATE) == VG_WIN && vg_state_ticks(STATE) == 2);
    type("n");
    assert_contains(session.message, "last level");
}

Test(session, an_agent_is_watched_until_a_move_takes_over) {
    settings.agent = vg_agent_new("idle", NULL);
    type("n");
    wait_for(1);
    cr_assert(session.mode == CLI_WATCHING && vg_state_ticks(STATE) >= 10 &&
              vg_state_result(STATE) == VG_OPEN);
    cr_assert_eq(session.scene->episode.replay.ticks, vg_state_ticks(STATE), "it plays only what is shown");
    type("d");
    wait_for(1);
    cr_assert_eq(vg_state_result(STATE), VG_WIN);
    vg_agent_free(settings.agent);
}
