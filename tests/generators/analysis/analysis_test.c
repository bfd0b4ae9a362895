/* Levels whose answers are known by hand. */
#include "tests/generators/analysis/brute_force.h"
#include "tests/generators/analysis/subjects.h"
#include "tests/support/allocations.h"
#include "tests/support/stage.h"

#include <stdlib.h>

static subject *of;

static void load(const char *name) {
    of = load_subject(text_of("%s/%s.txt", OWN_GAMES, name));
    cr_assert_not_null(of);
}

/* Rows have '/' between them. */
static vg_level *level_of(const char *rows) {
    char *text = text_of("%s", rows);
    for (char *slash; (slash = strchr(text, '/'));)
        *slash = '\n';
    vg_errors *errors = new_errors();
    vg_level *level = vg_level_parse(of->game, "level.txt", text, errors);
    cr_assert_not_null(level, "%s", problems_in(errors));
    return keep(level, release_level);
}

static void release_analysis(void *analysis) {
    vg_analysis_free(analysis);
    free(analysis);
}

static const vg_analysis *analyze(const char *rows) {
    vg_analysis *found = keep(calloc(1, sizeof *found), release_analysis);
    vg_errors *errors = new_errors();
    cr_assert(vg_analyze(&of->analyzer, level_of(rows), &of->options, found, errors), "%s",
              problems_in(errors));
    return found;
}

static vg_set named(const char *list) {
    vg_set mechanics = {0};
    vg_errors *errors = new_errors();
    cr_assert(vg_mechanics_parse_list(vg_game_mechanics(of->game), list, "test", &mechanics, errors), "%s",
              problems_in(errors));
    return mechanics;
}

#define expect_mechanics(found, list)                                                                        \
    cr_expect(vg_set_equal((found), named(list)), "%s is %s", #found, names_of(of->game, (found)))

Test(analysis, a_coin_in_the_only_corridor_is_needed_but_not_essential) {
    load("cellar");
    const vg_analysis *found = analyze("A.o.e");
    expect_int(found->shortest, 4);
    expect_mechanics(found->proved, "avatar-takes-coin,avatar-takes-exit");
    expect_mechanics(found->essential, "avatar-takes-exit");
    expect_mechanics(analyze("A.o.e/.....")->needs, "avatar-takes-exit");
}

Test(analysis, a_key_is_essential_only_with_a_door) {
    load("cellar");
    const vg_analysis *found = analyze("A.k.e");
    expect_mechanics(found->proved, "avatar-collects-key,avatar-takes-exit");
    expect_mechanics(found->essential, "avatar-takes-exit");
    expect_int(found->idle_count, 1);
    expect_int(found->idle[0], 2);
    found = analyze("k.A.d.e");
    expect_mechanics(found->proved_essential,
                     "avatar-collects-key,avatar-clears-door-with-key,avatar-takes-exit");
    expect_int(found->idle_count, 0);
}

Test(analysis, two_ways_mean_one_or_the_other) {
    load("cellar");
    const vg_analysis *found = analyze("A.kd.e/.wwww./.cp...");
    expect_mechanics(found->needs, "avatar-takes-exit");
    cr_expect(found->knows_all_ways);
    cr_assert_eq(found->way_count, 2);
    expect_mechanics(found->ways[0].skills,
                     "avatar-collects-key,avatar-clears-door-with-key,avatar-takes-exit");
    expect_mechanics(found->ways[1].skills, "avatar-pushes-crate,crate-and-pit-destroyed,avatar-takes-exit");
}

Test(analysis, walking_is_no_challenge) {
    load("cellar");
    const char *const walks[] = {"A............................e",
                                 "pppppppppppppp/A...p...p...pe/ppp.p.p.p.p.p./ppp...p...p..."};
    for (int i = 0; i < VG_LENGTH(walks); i++) {
        const vg_analysis *found = analyze(walks[i]);
        cr_expect_gt(found->shortest, 20);
        expect_int(found->challenge_method, VG_BY_DECISIONS);
        cr_expect_eq(found->challenge, 0, "%s: %g", walks[i], found->challenge);
    }
    cr_expect_gt(analyze("....www/.c..ppe/.c..www/A...www")->challenge, 0);
}

Test(analysis, a_level_that_cannot_be_won_is_proved_so) {
    load("cellar");
    expect_int(analyze("A.d.e")->winnable, VG_NONE_PROVED);
    expect_int(analyze("A.d.ke")->winnable, VG_NONE_PROVED);
    load("hurry");
    expect_int(analyze("A........e")->shortest, 9);
    expect_int(analyze("A.........e")->winnable, VG_NONE_PROVED);
}

/* ---- Scripts ---- */

Test(analysis, what_a_script_emits_can_be_essential) {
    load("belfry");
    expect_mechanics(analyze("b.A.=.e")->proved_essential, "ring,raise-bars,avatar-takes-exit");
    const vg_analysis *found = analyze("=Ab.b.e");
    expect_mechanics(found->proved, "ring,raise-bars,avatar-takes-exit");
    expect_mechanics(found->essential, "avatar-takes-exit");
    cr_expect(is_subset(named("thaw"), analyze("t.A.s.e")->proved_essential));
    found = analyze("A...e/wwsww");
    expect_mechanics(found->proved, "thaw,avatar-takes-exit");
    expect_mechanics(found->essential, "avatar-takes-exit");
}

Test(analysis, a_mask_stops_a_scripts_effect_and_leaves_the_rest) {
    load("belfry");
    vg_replay play = {.ticks = 5, .actions = {VG_RIGHT, VG_NIL, VG_RIGHT, VG_RIGHT, VG_RIGHT}}, masked = play;
    expect_mechanics(play_through(level_of("Abt=e"), &play),
                     "ring,raise-bars,avatar-takes-torch,avatar-takes-exit");
    expect_int(play.result, VG_WIN);
    vg_level *level = level_of("Abt=e");
    vg_level_switch_off(level, &(vg_rule_mask){.mechanics = named("ring")});
    expect_mechanics(vg_set_without(play_through(level, &masked), of->kinds.blocks), "avatar-takes-torch");
    expect_int(masked.result, VG_OPEN);
}

/* ---- Limits ---- */

static const char ROOMY[] = "A.......w./.c.c.c..p./........w./.c.c.c..wp/........we";

static void expect_unknown(const vg_analysis *found) {
    cr_expect(found->winnable == VG_NONE_FOUND || found->winnable == VG_NOT_SOUGHT);
    cr_expect_not(found->is_exhausted);
    expect_int(found->shortest, 0);
    expect_int(found->challenge_method, VG_NO_CHALLENGE);
    cr_expect(vg_set_is_empty(found->needs));
}

Test(analysis, past_its_budget_the_answer_is_unknown) {
    load("cellar");
    of->options.budget = 2000;
    const vg_analysis *found = analyze(ROOMY);
    expect_unknown(found);
    cr_expect_lt(found->spent, 4 * of->options.budget, "%d", (int)found->spent);
}

static void stop_at_once(void *stop, int64_t spent) {
    *(atomic_bool *)stop = spent > 0;
}

Test(analysis, once_it_is_stopped_the_answer_is_unknown) {
    load("cellar");
    atomic_bool stop = false;
    of->options.stop = of->options.context = &stop;
    of->options.report = stop_at_once;
    const vg_analysis *found = analyze(ROOMY);
    expect_unknown(found);
    cr_expect_lt(found->spent, 50000);
    stop = true;
    expect_unknown(analyze("A.e"));
}

Test(analysis, the_answer_does_not_depend_on_earlier_levels) {
    load("cellar");
    vg_analysis_options plenty = of->options;
    plenty.budget = 100000;
    of->options.memory = 100000;
    vg_analysis_options little = of->options;
    const vg_analysis *first = analyze("k.A.d.e");
    cr_assert(first->is_exhausted);
    of->options = plenty;
    analyze(ROOMY);
    of->options = little;
    const vg_analysis *again = analyze("k.A.d.e");
    expect_int(again->states, first->states);
    expect_int(again->spent, first->spent);
}

Test(analysis, a_sword_is_not_needed_where_a_player_can_slip_past) {
    of = load_subject(SOURCE_DIR "/games/zelda/zelda.txt");
    const vg_analysis *found = analyze("wwwwwwwwwwwwwwwww/w...w.......w...w/w.+...........+.w/"
                                       "w...wwwwwww.w...w/wwwwww..23w.wwwww/w.......w.......w/"
                                       "w....w..ww...1..w/w....w...w......w/w.A....g.w......w/"
                                       "w....w...w......w/wwwwwwwwwwwwwwwww");
    expect_int(found->winnable, VG_WIN_FOUND);
    cr_expect_not(vg_sets_meet(vg_set_union(found->needs, found->unsettled), named("sword-kill")));
    cr_expect_not_null(vg_analysis_bypass(found, named("sword-kill")));
}

/* Fails each allocation in turn. The result must be an error that says so, or else the right analysis. */
static void starve(const char *rows) {
    const vg_level *level = level_of(rows);
    vg_errors *errors = new_errors();
    vg_analyzer_free(&of->analyzer);
    long start = allocation_count();
    const vg_analysis *right = analyze(rows);
    for (long number = allocation_count() - start; number > 0; number--) {
        vg_analysis found;
        vg_analyzer_free(&of->analyzer);
        vg_errors_clear(errors);
        fail_allocation(allocation_count() + number);
        bool done = vg_analyze(&of->analyzer, level, &of->options, &found, errors);
        fail_allocation(0);
        cr_assert(done ? found.shortest == right->shortest && vg_set_equal(found.proved, right->proved) &&
                             vg_set_equal(found.essential, right->essential) &&
                             found.way_count == right->way_count &&
                             (!found.knows_idle || found.idle_count == right->idle_count)
                       : strstr(problems_in(errors), "out of memory") != NULL,
                  "allocation %ld in %s: %s", number, rows, done ? "a wrong answer" : problems_in(errors));
        vg_analysis_free(&found);
    }
}

Test(analysis, running_out_of_memory_is_an_error_and_never_a_wrong_answer) {
    load("cellar");
    starve("pkAod.e");
    of->options.memory = 1;
    starve("kAde");
}
