/* The order of a tick, and GVGAI's surprises as docs/vgdl.md tells them. */
#include "tests/support/stage.h"

Test(tick, later_types_move_first) {
    stage("trailer > Chaser stype=leader;leader > Chaser stype=avatar speed=3", "", "ltA");
    play(".");
    expect_places("leader", "30,0");
    expect_places("trailer", "20,0");

    stage("leader > Chaser stype=avatar speed=3;trailer > Chaser stype=leader", "", "ltA");
    play(".");
    expect_places("leader", "30,0");
    expect_places("trailer", "0,0");
}

Test(tick, the_dead_are_met_until_the_tick_ends) {
    stage("coin > Immovable", "coin avatar > killSprite;avatar coin > stepBack", "Ac");
    play("R");
    expect_places("coin", "");
    expect_places("avatar", "0,0");
}

Test(tick, rules_are_grouped_by_their_first_pair) {
    stage("coin > Immovable", "avatar coin > halfSpeed;coin avatar > killSprite;avatar coin > stepBack",
          "Ac");
    play("R");
    expect_places("coin", "10,0");
}

Test(tick, edge_rules_run_before_collisions) {
    stage("coin > Immovable;avatar > OrientedAvatar orientation=LEFT",
          "coin avatar > killSprite;avatar EOS > wrapAround", "A.c");
    play("L");
    expect_int(count_of("coin"), 0);
}

Test(tick, two_edge_rules_of_one_sprite_both_run_twice) {
    stage("", "avatar EOS > halfSpeed scoreChange=1;avatar EOS > halfSpeed scoreChange=10", "A");
    play("L");
    expect_score(22);
}

Test(tick, repeat_runs_a_rule_again) {
    stage("pad > Immovable", "avatar pad > halfSpeed scoreChange=1 repeat=3", "Ap");
    play("R");
    expect_score(3);
}

Test(tick, a_timed_rule_runs_at_once_without_next_execution) {
    stage("",
          "avatar TIME > halfSpeed scoreChange=1 timer=3 repeating=True;avatar TIME > halfSpeed "
          "scoreChange=10 timer=2 nextExecution=99",
          "A");
    play(".");
    expect_score(1);
    play("..");
    expect_score(11);
    play(".");
    expect_score(12);
}

Test(tick, a_name_also_stands_for_its_ancestors) {
    stage("foe > Immovable;  gnat >;  rat >", "rat avatar > killSprite", "Afg");
    play("RR");
    expect_places("foe", "");
    expect_places("gnat", "20,0");
}

Test(tick, the_first_termination_that_holds_decides) {
    stage_with_ending("", "", "Timeout limit=0;Timeout limit=0 win=True", "A");
    play(".");
    expect_result(VG_LOSS);
}

Test(tick, a_singleton_is_placed_and_spawned_once) {
    stage("sun > Immovable singleton=True;nest > SpawnPoint stype=sun", "", "Assn");
    play("..");
    expect_places("sun", "10,0");
}

Test(tick, a_singleton_yields_only_to_kin_placed_before_it) {
    stage("group > Immovable;  sun > singleton=True", "", "Asg");
    play(".");
    expect_places("sun", "10,0");
}

Test(tick, a_sprite_that_was_not_placed_is_no_obstacle) {
    stage("wall > Immovable singleton=True;hound > PathChaser stype=avatar", "", "w../hwA");
    play(".");
    expect_places("hound", "10,10");
}

Test(tick, time_to_live_counts_turns) {
    stage("spark > Immovable timeToLive=2", "", "sA");
    play("..");
    expect_int(count_of("spark"), 1);
    play(".");
    expect_int(count_of("spark"), 0);
}

Test(tick, a_dead_avatar_stays_and_its_cooldown_never_ends) {
    stage("pit > Immovable;raft > Missile orientation=RIGHT speed=0.5",
          "avatar pit > killSprite;avatar raft > pullWithIt;pit avatar > halfSpeed scoreChange=1", "rp/.A");
    play("U......");
    expect_int(count_of("avatar"), 0);
    expect_score(7);
}

Test(tick, an_edge_rule_that_spawns_its_own_type_skips_the_rest) {
    stage("missile > Missile orientation=UP", "missile EOS > cloneSprite", "mmA");
    play("..");
    expect_int(count_of("missile"), 3);
}
