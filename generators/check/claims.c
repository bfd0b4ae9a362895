#include "generators/check/claims.h"

#include "base/numbers.h"
#include "base/text.h"
#include "generators/analysis/ablation.h"
#include "generators/analysis/analysis_json.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    PROOF_FACTOR = 10, /* a proof gets this many times the work of a search, */
    SPENT_FACTOR = 4   /* or of what the run spent on it */
};

typedef struct testing {
    const vg_claims *claims;
    const cJSON *entry;
    const vg_game *game;
    vg_claim_results *results;
    vg_analyzer analyzer;
    vg_win win; /* of the level as it is now, if `results->winnable` says that there is one */
    vg_effort *effort;
    vg_errors *errors;
} testing;

void vg_add_sentence(vg_buffer *sentences, const char *format, ...) {
    vg_buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    vg_buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    vg_text_add_printable(sentences, text.data ? text.data : "");
    vg_buffer_char(sentences, '\n');
    sentences->failed |= text.failed;
    vg_buffer_free(&text);
}

void vg_claim_results_free(vg_claim_results *results) {
    vg_buffer_free(&results->failures);
    vg_buffer_free(&results->notes);
}

static const cJSON *field(const cJSON *object, const char *key) {
    return cJSON_GetObjectItemCaseSensitive(object, key);
}

/* 0 if it is not a count. */
static int64_t count_at(const cJSON *object, const char *key) {
    double value = cJSON_GetNumberValue(field(object, key));
    return value > 0 && value < 1e13 ? (int64_t)value : 0;
}

static bool is_text(const cJSON *value, const char *text) {
    return cJSON_IsString(value) && strcmp(value->valuestring, text) == 0;
}

/* Those of a list's names that the game has. */
static vg_set mechanics_in(const vg_game *game, const cJSON *names) {
    vg_set mechanics = {0};
    const cJSON *name;
    cJSON_ArrayForEach(name, names) {
        int mechanic = cJSON_IsString(name) ? vg_game_find_mechanic(game, name->valuestring) : -1;
        if (mechanic >= 0)
            vg_set_add(&mechanics, mechanic);
    }
    return mechanics;
}

/* ---- Plays ---- */

/* Sets `is_read`, which is false, with a failure, if the file is bad. */
static bool replay_file(testing *test, const char *name, vg_win *play, bool *is_read) {
    char *path = vg_format("%s/%s", test->claims->run->folder, name);
    vg_errors *problems = vg_errors_new();
    bool has_memory = path && problems;
    *is_read = has_memory && vg_replay_read(&play->replay, NULL, path, problems);
    if (has_memory && !*is_read)
        vg_add_sentence(&test->results->failures, "%s cannot be read: %s.", name,
                        vg_errors_message(problems, vg_errors_count(problems) - 1));
    vg_errors_free(problems);
    free(path);
    if (!has_memory)
        return vg_out_of_memory(test->errors);
    return !*is_read || vg_win_replay(play, &test->analyzer.searcher.state, test->claims->level,
                                      test->claims->run->tracking, test->errors);
}

static void compare_mechanics(testing *test, const char *subject, const cJSON *stated, vg_set triggered) {
    vg_buffer *failures = &test->results->failures;
    const cJSON *name;
    cJSON_ArrayForEach(name, stated) {
        if (!cJSON_IsString(name))
            continue;
        int mechanic = vg_game_find_mechanic(test->game, name->valuestring);
        if (mechanic < 0 || !vg_set_has(&triggered, mechanic))
            vg_add_sentence(failures, "%s no longer triggers %s%s.", subject, name->valuestring,
                            mechanic < 0 ? ", which this game lacks" : "");
    }
    vg_set added = vg_set_without(triggered, mechanics_in(test->game, stated));
    VG_EACH_MEMBER(mechanic, &added)
        vg_add_sentence(failures, "%s now also triggers %s.", subject,
                        vg_game_mechanic_name(test->game, mechanic));
}

/* `stated` is an object with "actions". */
static bool test_play(testing *test, const cJSON *stated) {
    static const char *const endings[] = {
        [VG_OPEN] = "is unfinished", [VG_WIN] = "wins", [VG_LOSS] = "loses"};
    const char *name = cJSON_GetStringValue(field(stated, "actions"));
    const char *result = cJSON_GetStringValue(field(stated, "result"));
    const char *subject = stated == test->entry ? "The replay" : name;
    vg_win play;
    bool is_read = false;
    if (name && !replay_file(test, name, &play, &is_read))
        return false;
    if (!is_read)
        return true;
    if (play.replay.result == VG_WIN && test->results->winnable != VG_WIN_FOUND) {
        test->results->winnable = VG_WIN_FOUND;
        test->win = play;
    }
    if (result && strcmp(result, vg_result_name(play.replay.result)) != 0)
        vg_add_sentence(&test->results->failures, "%s was a %s, and now %s after %d ticks.", subject, result,
                        endings[play.replay.result], play.replay.ticks);
    else if (field(stated, "ticks") && count_at(stated, "ticks") != play.replay.ticks)
        vg_add_sentence(&test->results->failures, "%s took %" PRId64 " ticks, and now %s after %d.", subject,
                        count_at(stated, "ticks"), endings[play.replay.result], play.replay.ticks);
    else if (field(stated, "mechanics"))
        compare_mechanics(test, subject, field(stated, "mechanics"), play.mechanics);
    return true;
}

/* The play in which a lesson's hazard strikes. */
static bool test_mistake(testing *test) {
    const char *name = cJSON_GetStringValue(field(test->entry, "mistake"));
    vg_win play;
    bool is_read = false;
    if (name && !replay_file(test, name, &play, &is_read))
        return false;
    const cJSON *hazards = field(test->entry, "teaches");
    if (is_read && hazards && !vg_sets_meet(play.mechanics, mechanics_in(test->game, hazards)))
        vg_add_sentence(&test->results->failures, "The mistake no longer meets the hazard that it shows.");
    return true;
}

static bool test_plays(testing *test) {
    const cJSON *other;
    bool done = test_play(test, test->entry);
    cJSON_ArrayForEach(other, field(test->entry, "other_wins"))
        done = done && test_play(test, other);
    return done && test_mistake(test);
}

/* ---- Searches ---- */

static bool search(testing *test, const vg_level *level, vg_set banned, bool must_prove,
                   vg_win_answer *answer) {
    const vg_claims *claims = test->claims;
    bool has_win = test->results->winnable == VG_WIN_FOUND;
    vg_win_query query = vg_default_win_query(level, has_win ? &test->win.replay : NULL);
    query.tracking = claims->run->tracking;
    query.seed = claims->options->seed;
    query.banned = banned;
    query.memory = vg_min(query.memory, claims->options->memory);
    if (!vg_search_for_win(&test->analyzer.searcher, &query, answer, test->effort, test->errors))
        return false;
    if (!must_prove || answer->finding != VG_NONE_FOUND || answer->plays > 0)
        return true;
    /* Without chance, a larger graph may yet give the proof. */
    int64_t spent = vg_max(count_at(test->entry, "spent"),
                           count_at(test->entry, "need_budget") * vg_level_tick_work(level));
    query.graph_budget = vg_max(PROOF_FACTOR * query.graph_budget, SPENT_FACTOR * spent);
    query.solver_budget = vg_max(query.solver_budget, SPENT_FACTOR * spent);
    query.memory = claims->options->memory / 3 * 2;
    return vg_search_for_win(&test->analyzer.searcher, &query, answer, test->effort, test->errors);
}

/* No win was found against a claim that there is none. */
static void weigh_absence(testing *test, vg_finding finding, bool was_proved, const char *claim,
                          const char *name) {
    vg_claim_results *results = test->results;
    if (finding == VG_NONE_PROVED || (finding == VG_NONE_FOUND && !was_proved))
        return;
    results->is_unsettled = true;
    results->lacks_proof |= was_proved;
    if (finding == VG_NOT_SOUGHT)
        vg_add_sentence(&results->notes, "Whether %s%s was not settled.", claim, name);
    else
        vg_add_sentence(test->claims->may_have_changed ? &results->failures : &results->notes,
                        "It could not be proved again that %s%s, though no search showed otherwise.", claim,
                        name);
}

/* Asks only if the level was said to be unwinnable, or its win has failed. */
static bool test_winnable(testing *test) {
    vg_claim_results *results = test->results;
    bool was_unwinnable = is_text(field(test->entry, "winnable"), "no");
    bool was_won = is_text(field(test->entry, "result"), "win");
    if (results->winnable == VG_WIN_FOUND || (!was_won && !was_unwinnable))
        return true;
    vg_win_answer answer;
    if (!search(test, test->claims->level, (vg_set){0}, true, &answer))
        return false;
    results->winnable = answer.finding;
    test->win = answer.win;
    if (answer.finding == VG_WIN_FOUND)
        vg_add_sentence(was_won ? &results->notes : &results->failures, "It can %s be won, in %d ticks.",
                        was_won ? "still" : "now", answer.win.replay.ticks);
    else if (was_unwinnable)
        weigh_absence(test, answer.finding, true, "nothing wins", "");
    else
        vg_add_sentence(&results->notes, answer.finding == VG_NONE_PROVED
                                             ? "It can no longer be won: that is proved."
                                             : "No other win was found, and none was ruled out.");
    return true;
}

static bool test_need(testing *test, const char *name, bool was_proved) {
    vg_buffer *failures = &test->results->failures;
    int mechanic = vg_game_find_mechanic(test->game, name);
    if (mechanic < 0) {
        vg_add_sentence(failures, "It needed %s, which this game lacks.", name);
        return true;
    }
    vg_win_answer answer;
    if (!search(test, test->claims->level, vg_set_of(mechanic), was_proved, &answer))
        return false;
    /* One lucky win is enough against a proof. */
    bool is_bypassed = answer.finding == VG_WIN_FOUND || (was_proved && answer.win.replay.result == VG_WIN);
    if (is_bypassed && answer.wins > 0)
        vg_add_sentence(failures, "It does not need %s: it was won without it on %d of %d fresh seeds.", name,
                        answer.wins, answer.plays);
    else if (is_bypassed)
        vg_add_sentence(failures, "It does not need %s: a win of %d ticks does without it.", name,
                        answer.win.replay.ticks);
    else
        weigh_absence(test, answer.finding, was_proved, "it needs ", name);
    return true;
}

static bool test_needs(testing *test) {
    const cJSON *need;
    cJSON_ArrayForEach(need, field(test->entry, "needs"))
        if (need->string && !test_need(test, need->string, is_text(need, "proved")))
            return false;
    return true;
}

/* Twins are switched off together, as the analysis does. */
static bool test_essentials(testing *test) {
    const vg_analysis_options *options = test->claims->options;
    vg_set proved = mechanics_in(test->game, field(test->entry, "essential_proved"));
    for (vg_set left = mechanics_in(test->game, field(test->entry, "essential")); !vg_set_is_empty(left);) {
        int mechanic = vg_set_next(&left, 0);
        vg_set twins = vg_with_twins(options->kinds, vg_set_of(mechanic));
        left = vg_set_without(left, twins);
        vg_level *ablation = vg_level_without(options->palette, test->claims->level, twins, &test->win.replay,
                                              NULL, test->errors);
        vg_win_answer answer;
        bool done = ablation && search(test, ablation, twins, vg_set_has(&proved, mechanic), &answer);
        vg_level_free(ablation);
        if (!done)
            return false;
        const char *name = vg_game_mechanic_name(test->game, mechanic);
        if (answer.finding == VG_WIN_FOUND)
            vg_add_sentence(&test->results->failures,
                            "%s is not essential: with its effect switched off, a win takes %d ticks.", name,
                            answer.win.replay.ticks);
        else
            weigh_absence(test, answer.finding, vg_set_has(&proved, mechanic),
                          "it is lost without the effect of ", name);
    }
    return true;
}

/* ---- The analysis ---- */

static bool has_item(const cJSON *list, const cJSON *wanted) {
    const cJSON *item;
    cJSON_ArrayForEach(item, list)
        if (cJSON_Compare(item, wanted, true))
            return true;
    return false;
}

/* A list is compared only if both analyses have all of it. */
static bool list_differs(const cJSON *before, const cJSON *now, const char *key, const char *complete_key) {
    if (!cJSON_IsTrue(field(before, complete_key)) || !cJSON_IsTrue(field(now, complete_key)))
        return false;
    const cJSON *item;
    cJSON_ArrayForEach(item, field(before, key))
        if (!has_item(field(now, key), item))
            return true;
    return cJSON_GetArraySize(field(before, key)) != cJSON_GetArraySize(field(now, key));
}

static void compare_analyses(testing *test, const cJSON *now) {
    const cJSON *before = test->entry;
    vg_buffer *failures = &test->results->failures;
    int64_t shortest = count_at(before, "shortest"), best = count_at(now, "best_known");
    if (best > 0 && (field(now, "shortest")->type == cJSON_Number ? best != shortest : best < shortest))
        vg_add_sentence(failures, "The shortest win was %" PRId64 " ticks, and is now %" PRId64 ".", shortest,
                        best);
    else if (count_at(now, "shortest") == 0)
        weigh_absence(test, vg_effort_is_over(test->effort) ? VG_NOT_SOUGHT : VG_NONE_FOUND, true,
                      "no win is shorter", "");
    double was = cJSON_GetNumberValue(field(before, "challenge")),
           is = cJSON_GetNumberValue(field(now, "challenge"));
    if (is_text(field(before, "challenge_method"), "decisions") &&
        is_text(field(now, "challenge_method"), "decisions") && fabs(was - is) > 0.05)
        vg_add_sentence(failures, "The challenge was %.1f, and is now %.1f.", was, is);
    if (list_differs(before, now, "ways", "ways_complete"))
        vg_add_sentence(failures, "The ways to win are not those that the run lists.");
    if (list_differs(before, now, "idle", "idle_complete"))
        vg_add_sentence(failures, "The idle things are not those that the run lists.");
}

static bool test_analysis(testing *test) {
    if (count_at(test->entry, "shortest") == 0)
        return true;
    vg_effort *effort = test->effort;
    vg_analysis_options options = *test->claims->options;
    options.tracking = test->claims->run->tracking;
    options.finds_idle = cJSON_GetArraySize(field(test->entry, "idle")) > 0;
    options.stop = effort->stop;
    options.report = effort->report;
    options.context = effort->context;
    vg_analysis analysis = {0};
    vg_buffer text = {0};
    bool done = vg_analyze(&test->analyzer, test->claims->level, &options, &analysis, test->errors);
    vg_json_begin(&text, NULL, '{');
    if (done)
        vg_json_analysis(&text, test->claims->level, &analysis);
    vg_json_end(&text, '}');
    cJSON *now = text.failed ? NULL : cJSON_Parse(text.data);
    done = done && (now || vg_out_of_memory(test->errors));
    if (done)
        compare_analyses(test, now);
    cJSON_Delete(now);
    vg_buffer_free(&text);
    vg_analysis_free(&analysis);
    return done;
}

bool vg_test_claims(const vg_claims *claims, vg_claim_results *results, vg_effort *effort,
                    vg_errors *errors) {
    testing test = {claims,  claims->entry->entry, vg_level_game(claims->level),
                    results, .effort = effort,     .errors = errors};
    /* The other claims are about wins, so they say nothing of a level that has none. */
    bool done = test_plays(&test) && test_winnable(&test) &&
                (results->winnable != VG_WIN_FOUND ||
                 (test_needs(&test) &&
                  (!claims->options->kinds || (test_essentials(&test) && test_analysis(&test)))));
    vg_analyzer_free(&test.analyzer);
    return done && (!(results->failures.failed || results->notes.failed) || vg_out_of_memory(errors));
}
