#include "engine/observe/trace.h"
#include "generators/game/mechanic_queries.h"
#include "generators/judge/judge.h"
#include "tests/agents/yard.h"

#include "base/random.h"
#include "base/table.h"

static const char KEY[] = "key avatar", DOOR[] = "door avatar", COIN[] = "coin avatar",
                  SPIKES[] = "avatar spikes";

static void free_judge(void *judge) {
    vg_judge_free(judge);
}

static vg_set rule(const char *text) {
    return mechanics_of(yard("Ag"), text);
}

static int only(vg_set mechanics) {
    cr_assert_eq(vg_set_count(mechanics), 1);
    return vg_set_next(&mechanics, 0);
}

/* Fills in what a test leaves out of its brief. */
static vg_verdict hear(const vg_level *level, vg_brief brief) {
    brief.game = vg_level_game(level);
    brief.tracking = VG_TRACK_APPLIED;
    brief.agents = brief.agents ? brief.agents : VG_SOLVER;
    brief.move_budget = 100;
    brief.search_budget = 5000;
    brief.most_ticks = brief.most_ticks ? brief.most_ticks : 60;
    brief.least_search = brief.least_search ? brief.least_search : 50000;
    vg_errors *errors = new_errors();
    vg_palette palette = {0};
    cr_assert(vg_set_is_empty(brief.essential) || vg_palette_new(&palette, brief.game, errors), "%s",
              problems_in(errors));
    brief.palette = &palette;
    vg_judge *judge = vg_judge_new(brief.agents, errors);
    vg_verdict verdict;
    cr_assert(judge && vg_judge_level(judge, &brief, vg_level_grid(level), NULL, 1, &verdict, errors), "%s",
              problems_in(errors));
    vg_judge_free(judge);
    vg_palette_free(&palette);
    return verdict;
}
#define HEAR(level, ...) hear(yard(level), (vg_brief){__VA_ARGS__})

Test(judge, a_feasible_level_comes_with_the_play_that_proves_it) {
    vg_verdict verdict = HEAR("Ak d g", 0);
    cr_assert(verdict.flaw == VG_FEASIBLE && verdict.shortfall == 0 && !verdict.idle_wins);
    cr_assert(verdict.replay.result == VG_WIN && replays_as_stated(yard("Ak d g"), &verdict.replay));
    cr_assert(vg_sets_meet(verdict.mechanics, rule(KEY)) && vg_sets_meet(verdict.mechanics, rule(DOOR)));
    cr_assert(!vg_sets_meet(verdict.mechanics, rule(COIN)));
}

Test(judge, each_flaw_is_named_and_a_later_one_is_nearer) {
    vg_verdict unwon = HEAR("A d g", 0), quick = HEAR("A g", .least_ticks = 4),
               slower = HEAR("A  g", .least_ticks = 4), bypassed = HEAR("cA g", .need = rule(COIN));
    cr_assert_eq(unwon.flaw, VG_UNWON);
    cr_assert_eq(HEAR("A     g", .most_ticks = 5).flaw, VG_UNWON);
    cr_assert(quick.flaw == VG_TOO_QUICK && slower.flaw == VG_TOO_QUICK);
    cr_assert_eq(bypassed.flaw, VG_BYPASSED);
    cr_assert(unwon.shortfall > quick.shortfall && quick.shortfall > slower.shortfall &&
              slower.shortfall > bypassed.shortfall && bypassed.shortfall > 0);
    cr_assert(bypassed.bypassed == only(rule(COIN)) && bypassed.other.result == VG_WIN);
    cr_assert_eq(bypassed.other.score, 0);
}

Test(judge, the_win_shows_and_avoids_what_it_is_asked_to) {
    cr_assert_eq(HEAR("c A g", .show = rule(COIN)).replay.score, 1);
    vg_verdict around = HEAR("Acg\n   \nwww", .avoid = rule(COIN));
    cr_assert(around.flaw == VG_FEASIBLE && around.replay.score == 0);
    cr_assert_neq(HEAR("Acg", .avoid = rule(COIN)).flaw, VG_FEASIBLE);
    cr_assert_neq(HEAR("A g", .show = rule(COIN)).flaw, VG_FEASIBLE);
}

Test(judge, a_player_who_does_nothing_must_survive_the_opening) {
    cr_assert_eq(HEAR("gAm", 0).flaw, VG_FEASIBLE);
    cr_assert_eq(HEAR("gAm", .opening = 60, .idle_passes = VG_IDLE_RUNS).flaw, VG_AMBUSH);
    cr_assert_eq(HEAR("gAwm", .opening = 60, .idle_passes = VG_IDLE_RUNS).flaw, VG_FEASIBLE);
}

Test(judge, a_need_is_proved_by_the_rules_or_by_exhausting_a_level_without_chance) {
    vg_verdict exhausted = HEAR("Acg", .need = rule(COIN)), by_chance = HEAR("Acgwm ", .need = rule(COIN)),
               by_rules = HEAR("A gwm ", .need = rule("goal avatar"));
    cr_assert(exhausted.flaw == VG_FEASIBLE && vg_set_equal(exhausted.proved, rule(COIN)));
    cr_assert(by_chance.flaw == VG_FEASIBLE && vg_set_is_empty(by_chance.proved));
    cr_assert(by_chance.fresh_plays == 20 && by_chance.fresh_wins == 20);
    cr_assert(by_rules.flaw == VG_FEASIBLE && !vg_set_is_empty(by_rules.proved) && by_rules.fresh_plays == 0);
}

Test(judge, the_need_budget_is_that_of_the_screening) {
    vg_verdict screened = HEAR("A      cg", .need = rule(COIN), .least_search = 2, .only_screens = true),
               confirmed = HEAR("A      cg", .need = rule(COIN), .least_search = 2),
               scaled = HEAR("Acg", .need = rule(COIN), .least_search = 2, .search_factor = 20);
    cr_assert(screened.flaw == VG_FEASIBLE && vg_set_is_empty(screened.proved) && screened.need_budget == 2);
    cr_assert(confirmed.flaw == VG_FEASIBLE && vg_set_equal(confirmed.proved, rule(COIN)));
    cr_assert_eq(scaled.need_budget, 20 * scaled.win_cost);
}

Test(judge, a_bypass_that_the_screening_misses_is_found_in_confirming) {
    const vg_level *level = yard("A   c g\n wwwww \n       ");
    vg_brief brief = {.need = rule(COIN), .least_search = 2, .only_screens = true};
    vg_verdict verdict = hear(level, brief);
    cr_assert_eq(verdict.flaw, VG_FEASIBLE);
    brief = (vg_brief){vg_level_game(level), VG_TRACK_APPLIED, .need = brief.need};
    vg_judge *judge = keep(vg_judge_new(VG_SOLVER, NULL), free_judge);
    cr_assert(vg_judge_confirm(judge, &brief, vg_level_grid(level), 1, &verdict, NULL));
    cr_assert(verdict.flaw == VG_BYPASSED && verdict.bypassed == only(rule(COIN)));
    cr_assert(verdict.other.result == VG_WIN && verdict.other.score == 0);
    cr_assert(replays_as_stated(level, &verdict.other));
}

Test(judge, a_need_that_only_luck_can_meet_is_not_claimed) {
    char *rules = text_of("%s", yard_rules);
    strstr(rules, "prob=0.5")[7] = '1';
    const vg_level *level = level_of(game_of(rules), "A?????cg");
    cr_assert_eq(hear(level, (vg_brief){.need = rule(COIN), .only_screens = true}).flaw, VG_FEASIBLE);
    cr_assert_eq(hear(level, (vg_brief){.need = rule(COIN)}).flaw, VG_LUCKY);
}

Test(judge, a_zelda_level_whose_monsters_can_be_dodged_does_not_need_the_sword) {
    const vg_game *game = vg_level_game(bundled_level("zelda", 0));
    const vg_level *level = level_of(game, "wwwwwwwwwwwwwwwww\n"
                                           "w...w.......w...w\n"
                                           "w.+...........+.w\n"
                                           "w...wwwwwww.w...w\n"
                                           "wwwwww..23w.wwwww\n"
                                           "w.......w.......w\n"
                                           "w....w..ww...1..w\n"
                                           "w....w...w......w\n"
                                           "w.A....g.w......w\n"
                                           "w....w...w......w\n"
                                           "wwwwwwwwwwwwwwwww\n");
    vg_set kill = vg_set_of(vg_game_find_mechanic(game, "sword-kill"));
    vg_verdict verdict = hear(level, (vg_brief){.need = kill, .least_search = 2, .most_ticks = 200});
    cr_assert_eq(verdict.flaw, VG_BYPASSED);
    cr_assert(verdict.other.result == VG_WIN && replays_as_stated(level, &verdict.other));
}

Test(judge, a_mechanic_that_is_merely_in_the_way_is_not_essential) {
    vg_set both = vg_set_union(rule(COIN), rule(KEY));
    cr_assert_eq(HEAR("Ackdg", .need = both).flaw, VG_FEASIBLE);
    cr_assert_eq(HEAR("Ackdg", .need = both, .essential = rule(KEY)).flaw, VG_FEASIBLE);
    vg_verdict verdict = HEAR("Ackdg", .need = both, .essential = rule(COIN));
    cr_assert(verdict.flaw == VG_BYPASSED && verdict.is_ablated && verdict.bypassed == only(rule(COIN)));
}

static void free_game(void *game) {
    vg_game_free(game);
}

static const vg_game *vault(void) {
    vg_game *game = vg_game_load(SOURCE_DIR "/tests/generators/analysis/games/vault.txt", NULL, NULL);
    cr_assert(game);
    return keep(game, free_game);
}

Test(judge, a_gate_that_a_script_opens_is_essential_only_if_the_win_goes_through_it) {
    const vg_game *game = vault();
    vg_set gate = vg_set_of(vg_game_find_mechanic(game, "open-gate"));
    const vg_level *aside = level_of(game, "wwwww\nwAc_w\nwwew=\nwwwww"),
                   *across = level_of(game, "wwwww\nwAc_w\nww=ww\nwweww");
    cr_assert(vg_set_equal(hear(aside, (vg_brief){.need = gate}).proved, gate));
    cr_assert_eq(hear(aside, (vg_brief){.need = gate, .essential = gate}).flaw, VG_BYPASSED);
    cr_assert_eq(hear(across, (vg_brief){.need = gate, .essential = gate}).flaw, VG_FEASIBLE);
}

Test(judge, the_palette_knows_a_scripts_hazard) {
    const vg_game *game = vault();
    vg_palette palette;
    cr_assert(vg_palette_new(&palette, game, NULL));
    int blown_up = vg_game_find_mechanic(game, "blown-up");
    cr_assert(vg_set_has(&palette.hazards, blown_up) && !vg_set_has(&palette.deeds, blown_up));
    cr_assert(vg_set_has(&palette.deeds, vg_game_find_mechanic(game, "open-gate")));
    vg_palette_free(&palette);
}

Test(judge, a_hazard_must_be_met_by_a_careless_play) {
    vg_brief brief = {.meet = rule(SPIKES), .dangers = vg_set_of('x')};
    const vg_level *level = yard("A x g\nw   w\nwwwww");
    vg_verdict verdict = hear(level, brief);
    cr_assert(verdict.flaw == VG_FEASIBLE && verdict.carelessness == VG_RUSHES);
    cr_assert(verdict.other.result == VG_LOSS && replays_as_stated(level, &verdict.other));
    cr_assert_eq(hear(yard("A gwx"), brief).flaw, VG_HARMLESS);
}

Test(judge, a_lucky_win_fails_on_fresh_seeds) {
    char *rules = text_of("%s", yard_rules);
    strstr(rules, "prob=0.5")[7] = '1';
    const vg_game *game = game_of(rules);
    vg_brief brief = {.fresh_seeds = 60, .reliability = 0.99};
    cr_assert_eq(hear(level_of(game, "A ?g"), brief).flaw, VG_LUCKY);
    vg_verdict certain = hear(level_of(game, "A g?"), brief);
    cr_assert(certain.flaw == VG_FEASIBLE && certain.fresh_plays == 0);
}

Test(judge, any_agent_or_several_can_play) {
    cr_assert_eq(HEAR("A  g", .agents = "idle").flaw, VG_UNWON);
    cr_assert_eq(HEAR("A  g", .agents = "idle,auto").flaw, VG_FEASIBLE);
    cr_assert_eq(HEAR("A  g", .agents = "auto,idle", .unanimous = true).flaw, VG_UNWON);
    cr_assert_eq(HEAR("A  g", .agents = "mcts,solver,auto", .unanimous = true).flaw, VG_FEASIBLE);
    vg_errors *errors = new_errors();
    cr_assert_null(vg_judge_new("auto,mtcs", errors));
    assert_contains(problems_in(errors), "did you mean 'mcts'");
}

Test(judge, a_verdict_does_not_depend_on_earlier_levels) {
    const vg_level *level = yard("A m \n   g"), *other = yard("Akm d g");
    vg_brief brief = {vg_level_game(level), VG_TRACK_APPLIED, "auto", .move_budget = 50, .most_ticks = 40};
    vg_judge *judge = keep(vg_judge_new(brief.agents, NULL), free_judge);
    vg_verdict first, again;
    cr_assert(vg_judge_level(judge, &brief, vg_level_grid(level), NULL, 7, &first, NULL));
    cr_assert(vg_judge_level(judge, &brief, vg_level_grid(other), NULL, 8, &again, NULL));
    cr_assert(vg_judge_level(judge, &brief, vg_level_grid(level), NULL, 7, &again, NULL));
    cr_assert(is_same_play(&first.replay, &again.replay) && first.simulated == again.simulated);
}

/* ---- Against brute force ---- */

/* Tries every action in every arrangement of the sprites. It shares nothing with the solver, not even the
 * hash; in the yard the sprites also tell whether the key is held. */
static bool wins_without(const vg_state *state, vg_set forbidden, vg_table *seen) {
    if (vg_sets_meet(vg_state_mechanics(state), forbidden))
        return false;
    if (vg_state_result(state) != VG_OPEN)
        return vg_state_result(state) == VG_WIN;
    cr_assert(vg_table_reserve(seen, 1));
    if ((*vg_table_put(seen, vg_mix(vg_state_digest(state) + 1ULL)))++)
        return false;
    vg_state *next = vg_state_new(vg_state_level(state), 0);
    bool wins = false;
    for (vg_action action = VG_UP; !wins && action <= VG_RIGHT; action++) {
        vg_state_copy(next, state);
        vg_state_step(next, action);
        wins = wins_without(next, forbidden, seen);
    }
    vg_state_free(next);
    return wins;
}

static bool can_be_won_without(const vg_level *level, vg_set forbidden) {
    vg_state *start = vg_state_new(level, 0);
    vg_state_track(start, VG_TRACK_APPLIED);
    vg_table seen = {0};
    bool wins = wins_without(start, forbidden, &seen);
    vg_table_free(&seen);
    vg_state_free(start);
    return wins;
}

static const vg_level *tiny_level(vg_random *random, const char *things) {
    char text[] = "wwwwwww\nw     w\nw     w\nwwwwwww\n";
    for (; *things; things++) {
        int at;
        do
            at = vg_random_below(random, sizeof text - 1);
        while (text[at] != ' ');
        text[at] = *things;
    }
    return yard(text);
}

Test(judge, proved_agrees_with_brute_force_on_tiny_levels) {
    const char *things[] = {"Agkdww", "Agboww", "Agccwx"}, *rules[] = {DOOR, "hole box", COIN};
    vg_random random = {1};
    int proved[3] = {0}, bypassed = 0;
    for (int round = 0; round < 900; round++) {
        const vg_level *level = tiny_level(&random, things[round % 3]);
        vg_set need = rule(rules[round % 3]);
        vg_verdict verdict = hear(level, (vg_brief){.need = need});
        if (verdict.flaw != VG_FEASIBLE && verdict.flaw != VG_BYPASSED)
            continue;
        cr_assert_eq(vg_set_is_empty(verdict.proved), can_be_won_without(level, need), "round %d", round);
        cr_assert_eq(vg_set_is_empty(verdict.proved), verdict.flaw == VG_BYPASSED);
        proved[round % 3] += verdict.flaw == VG_FEASIBLE;
        bypassed += verdict.flaw == VG_BYPASSED;
    }
    cr_assert(proved[0] > 0 && proved[1] > 0 && proved[2] > 0 && bypassed > 50, "%d %d %d %d", proved[0],
              proved[1], proved[2], bypassed);
}
