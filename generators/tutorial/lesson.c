/* The last tests of a lesson, which are too dear for each draft. */
#include "generators/tutorial/lesson.h"

#include "generators/generate/missing.h"

#include <string.h>

enum {
    BLIND_TICKS = 100,
    TRIVIAL_TICKS = 6, /* any long play wins such a level by accident */
    HELD_SEEDS = 6,
    RANDOM_PLAYS = 400,
    MOST_RANDOM_WINS = 1 /* of a puzzle's finale */
};

typedef struct trial {
    const vg_course_slot *slot;
    vg_lesson *lesson;
    vg_level *level;
    vg_state *state;
    vg_random random;
    int64_t spent;
} trial;

static bool is_a_repeat(trial *work) {
    const vg_palette *palette = work->slot->maker->request.palette;
    uint64_t layout = vg_layout_hash(palette, &work->lesson->grid);
    VG_EACH(const vg_grid, example, palette->examples, palette->example_count)
        if (vg_layout_hash(palette, example) == layout)
            return true;
    VG_EACH(const vg_lesson, other, work->slot->others, work->slot->other_count) {
        VG_OWNED(vg_level) level = vg_level_new(palette->game, &other->grid, NULL);
        if (!level || vg_layout_hash(palette, &other->grid) == layout ||
            (other->verdict.replay.ticks > TRIVIAL_TICKS &&
             vg_actions_win(level, &work->lesson->verdict.replay, &work->state)) ||
            vg_actions_win(work->level, &other->verdict.replay, &work->state))
            return true;
    }
    return false;
}

/* How many plays win that hold one key, or with a key of -1 press any. */
static int count_blind_wins(trial *work, int key, int plays) {
    int wins = 0;
    for (int i = 0; i < plays; i++) {
        vg_state_reset(work->state, work->level, vg_random_game_seed(&work->random));
        for (int tick = 0; tick < BLIND_TICKS && vg_state_result(work->state) == VG_OPEN; tick++) {
            vg_action actions[VG_ACTION_COUNT];
            int count = vg_state_actions(work->state, actions);
            vg_state_step(work->state,
                          key < 0 ? actions[vg_random_below(&work->random, count)] : (vg_action)key);
        }
        work->spent += vg_state_ticks(work->state) * vg_tick_work(work->state) / 2;
        wins += vg_state_result(work->state) == VG_WIN;
    }
    return wins;
}

static bool is_won_blind(trial *work) {
    const vg_course_slot *slot = work->slot;
    for (int key = 0; key < VG_ACTION_COUNT && slot->earlier > 0; key++)
        if (count_blind_wins(work, key, HELD_SEEDS) > 1)
            return true;
    return slot->role == VG_ROLE_FINALE && !slot->maker->is_action &&
           count_blind_wins(work, -1, RANDOM_PLAYS) > MOST_RANDOM_WINS;
}

static vg_judge *judge_of(const vg_lesson_maker *maker) {
    return maker->judges->workers[0].judge;
}

/* The judge is a second opinion on the needs, and holds the level to what the user asked of it. */
static bool ask_judge(trial *work, bool has_chance, bool *passes) {
    const vg_lesson_maker *maker = work->slot->maker;
    vg_lesson *lesson = work->lesson;
    vg_brief brief = maker->brief;
    brief.least_ticks = 0;
    brief.most_ticks = VG_MAX_TICKS;
    brief.show = maker->request.show;
    /* The search has confirmed skills, and by the rule for chance, which forgives a lucky way round. */
    vg_set unconfirmed = vg_set_without(brief.need, lesson->needs);
    bool trusts_search = has_chance && !maker->tests_chance;
    brief.only_screens = vg_set_is_empty(unconfirmed);
    brief.need = vg_set_union(unconfirmed, trusts_search ? (vg_set){0} : lesson->needs);
    brief.fresh_seeds *= !trusts_search;
    brief.opening *= brief.idles_always;
    vg_verdict verdict, own = {.flaw = VG_FEASIBLE};
    uint64_t seed = vg_random_next(&work->random);
    if (!vg_judge_again(judge_of(maker), &brief, &lesson->grid, &lesson->verdict, seed, &verdict,
                        maker->errors))
        return false;
    brief.show = vg_set_union(brief.show, vg_set_common(lesson->teaches, lesson->needs));
    brief.need = (vg_set){0};
    if (maker->lets_agents_play && verdict.flaw == VG_FEASIBLE &&
        !vg_judge_level(judge_of(maker), &brief, &lesson->grid, NULL, seed, &own, maker->errors))
        return false;
    work->spent += verdict.simulated + own.simulated;
    *passes = verdict.flaw == VG_FEASIBLE && own.flaw == VG_FEASIBLE;
    lesson->needs = vg_set_union(lesson->needs, unconfirmed);
    lesson->verdict.proved = vg_set_union(lesson->verdict.proved, verdict.proved);
    lesson->verdict.need_budget = verdict.need_budget;
    return true;
}

/* Keeps a careless play that meets a hazard which the lesson brings in, if the judge finds one. */
static bool find_mistake(const vg_lesson_maker *maker, vg_lesson *lesson) {
    const vg_palette *palette = maker->request.palette;
    vg_brief brief = {.game = palette->game,
                      .tracking = VG_TRACK_APPLIED,
                      .agents = maker->brief.agents,
                      .move_budget = maker->brief.move_budget,
                      .search_budget = maker->brief.search_budget,
                      .most_ticks = VG_MAX_TICKS,
                      .palette = palette,
                      .meet = vg_set_without(lesson->teaches, lesson->verdict.mechanics)};
    if (vg_set_is_empty(brief.meet) || !vg_role_brings_ideas(lesson->role))
        return true;
    brief.dangers = vg_danger_tiles(&palette->graph, brief.meet);
    vg_verdict verdict;
    if (!vg_judge_again(judge_of(maker), &brief, &lesson->grid, &lesson->verdict, maker->request.seed,
                        &verdict, maker->errors))
        return false;
    if (verdict.flaw == VG_FEASIBLE) {
        lesson->verdict.other = verdict.other;
        lesson->verdict.carelessness = verdict.carelessness;
    }
    return true;
}

/* A hazard is taught by escaping it, so one that the win runs into is not. */
static vg_set what_it_teaches(const vg_course_slot *slot, const vg_rated_level *level) {
    const vg_lesson_maker *maker = slot->maker;
    vg_set demands = vg_set_union(level->needs, vg_set_without(level->hazards, level->win.mechanics));
    if (slot->is_asked)
        return vg_set_union(maker->brief.need, maker->brief.show);
    VG_EACH_MEMBER(mechanic, &demands) {
        int idea = maker->request.kinds->variant_of[mechanic];
        if (vg_set_has(&level->unearned, idea) ||
            (vg_role_brings_ideas(slot->role) && vg_set_has(&slot->known, idea)))
            vg_set_remove(&demands, mechanic);
    }
    return demands;
}

static vg_lesson lesson_from(const vg_course_slot *slot, const vg_rated_level *level) {
    vg_lesson lesson = {
        .role = slot->role,
        .teaches = what_it_teaches(slot, level),
        .needs = level->needs,
        .essential = level->essential,
        .hazards = level->hazards,
        .verdict = {.replay = level->win.replay,
                    .mechanics = level->win.mechanics,
                    .proved = level->proved,
                    .win_cost = level->size,
                    .fresh_wins = level->fresh_wins,
                    .fresh_plays = level->fresh_plays},
        .shortest = level->shortest,
        .challenge = level->challenge,
        .challenge_method = level->challenge_method,
        .traits = level->traits,
        .repeated = level->repeated,
        .topic = slot->topic,
        .twists = slot->role == VG_ROLE_PRACTICE ? vg_new_twists(slot, level) : 0,
    };
    if (lesson.role == VG_ROLE_HAZARD && vg_sets_meet(lesson.teaches, level->needs))
        lesson.role = VG_ROLE_LESSON;
    return lesson;
}

bool vg_admit_lesson(const vg_course_slot *slot, const vg_rated_level *level, vg_lesson *lesson,
                     int64_t *spent) {
    const vg_lesson_maker *maker = slot->maker;
    *lesson = lesson_from(slot, level);
    if (!vg_grid_crop(&lesson->grid, &level->grid, level->box))
        return vg_out_of_memory(maker->errors);
    trial work = {slot, lesson, vg_level_new(maker->brief.game, &lesson->grid, maker->errors),
                  .random = vg_random_stream(slot->seed, (uint64_t)*spent)};
    bool done = work.level && ((work.state = vg_state_new(work.level, 0)) || vg_out_of_memory(maker->errors));
    bool passes = done && !is_won_blind(&work) && !is_a_repeat(&work);
    if (passes)
        done = ask_judge(&work, level->has_chance, &passes) && (!passes || find_mistake(maker, lesson));
    if (!done || !passes)
        vg_grid_free(&lesson->grid);
    *spent += work.spent;
    vg_state_free(work.state);
    vg_level_free(work.level);
    return done;
}

bool vg_analyze_lesson(const vg_lesson_maker *maker, vg_lesson *lesson) {
    const vg_mechanic_kinds *kinds = maker->request.kinds;
    VG_OWNED(vg_level) level = vg_level_new(maker->brief.game, &lesson->grid, maker->errors);
    vg_analysis_options options = vg_default_analysis_options(maker->request.palette, kinds);
    vg_verdict *verdict = &lesson->verdict;
    bool has_win = verdict->replay.ticks > 0;
    options.seed = maker->request.seed;
    options.known_win = has_win ? &verdict->replay : NULL;
    options.is_quick = has_win;
    options.finds_idle = false;
    vg_analysis analysis = {0};
    bool done = level && vg_analyze(&maker->raters->analyzer, level, &options, &analysis, maker->errors);
    if (done && analysis.winnable == VG_WIN_FOUND) {
        if (!has_win) {
            *verdict = (vg_verdict){.replay = analysis.wins->replay,
                                    .mechanics = analysis.wins->mechanics,
                                    .proved = analysis.proved,
                                    .fresh_wins = analysis.fresh_wins,
                                    .fresh_plays = analysis.fresh_plays};
            lesson->needs = vg_set_common(analysis.needs, vg_set_common(kinds->skills, verdict->mechanics));
            lesson->essential = vg_set_common(analysis.essential, lesson->needs);
        }
        lesson->hazards = vg_set_common(lesson->teaches, kinds->hazards);
        lesson->shortest = analysis.shortest;
        lesson->challenge = analysis.challenge;
        lesson->challenge_method = analysis.challenge_method;
        done = has_win || find_mistake(maker, lesson);
    }
    lesson->topic = vg_ideas_of(kinds, lesson->teaches);
    vg_analysis_free(&analysis);
    vg_analyzer_free(&maker->raters->analyzer);
    maker->raters->analyzer = (vg_analyzer){0};
    return done;
}
