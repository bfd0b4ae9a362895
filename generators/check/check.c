#include "generators/check/check.h"

#include "base/file.h"

#include <stdlib.h>
#include <string.h>

enum {
    BRIEF_BUDGET = 5000000
};

typedef struct checking {
    const vg_check_options *options;
    const vg_game *game; /* NULL if the run has none */
    vg_run_record record;
    vg_change game_change;
    vg_analysis_options settings;
    vg_checked_level *levels;
} checking;

static void add_error(vg_buffer *failures, const char *what, const vg_errors *problems) {
    for (int i = 0; problems && i < vg_errors_count(problems); i++)
        if (vg_errors_severity(problems, i) != VG_WARNING) {
            vg_place place = vg_errors_place(problems, i);
            if (place.file && place.line > 0)
                vg_add_sentence(failures, "%s: %s:%d: %s.", what, vg_path_name(place.file), place.line,
                                vg_errors_message(problems, i));
            else
                vg_add_sentence(failures, "%s: %s.", what, vg_errors_message(problems, i));
            return;
        }
    vg_add_sentence(failures, "%s.", what);
}

static void test_level(const checking *all, vg_checked_level *own, const vg_level *level, vg_effort *effort,
                       vg_errors *problems) {
    own->change = vg_level_change(&all->record, own->entry, level);
    const vg_claims claims = {all->options->run, own->entry, level,
                              own->change == VG_CHANGED || all->game_change == VG_CHANGED, &all->settings};
    own->is_tested = all->game != NULL;
    if (all->game && !vg_test_claims(&claims, &own->results, effort, problems))
        add_error(&own->results.failures, "It cannot be played", problems);
    if (!all->game && own->change == VG_CHANGED)
        vg_add_sentence(&own->results.failures,
                        "Its route and its measures are those of the level as it was.");
}

static void check_level(void *context, int index, vg_effort *effort) {
    const checking *all = context;
    const vg_run *run = all->options->run;
    vg_checked_level *own = &all->levels[index];
    *own = (vg_checked_level){&run->levels[index], VG_NOT_RECORDED};
    if (!run->drawn_game || !vg_run_level_is_playable(own->entry))
        return;
    vg_errors *problems = vg_errors_new();
    vg_level *level = all->game ? vg_level_load(all->game, own->entry->path, problems)
                                : vg_run_load_level(run, own->entry, problems);
    if (level)
        test_level(all, own, level, effort, problems);
    else
        add_error(&own->results.failures, "It does not load", problems);
    vg_level_free(level);
    vg_errors_free(problems);
}

static void take_level(void *context, int index) {
    checking *all = context;
    all->options->on_level(all->options->jobs.context, &all->levels[index]);
    vg_claim_results_free(&all->levels[index].results);
}

/* What was asked for, or else the setting of an analysis, or else `usual`. */
static int64_t choose_limit(const vg_run *run, int64_t asked, const char *setting, int64_t unit,
                            int64_t usual) {
    double had = cJSON_GetNumberValue(
                     cJSON_GetObjectItem(cJSON_GetObjectItem(run->summary.root, "settings"), setting)) *
                 (double)unit;
    if (asked > 0)
        return asked;
    return strcmp(run->command, "analyze") == 0 && had > (double)usual && had < 1e18 ? (int64_t)had : usual;
}

bool vg_check_run(const vg_check_options *options, vg_errors *errors) {
    const vg_run *run = options->run;
    if (options->game && !run->game)
        return vg_report(errors, VG_BAD_INPUT, (vg_place){.file = run->folder},
                         "this run was made without a game, so it claims nothing that `game` could change");
    vg_palette palette = {0};
    vg_mechanic_kinds kinds = {0};
    checking all = {options, options->game ? options->game : run->game,
                    .settings = vg_default_analysis_options(&palette, &kinds),
                    .levels = calloc((size_t)run->level_count + 1, sizeof(vg_checked_level))};
    vg_run_record_open(&all.record, run);
    all.game_change = all.game ? vg_game_change(&all.record, all.game) : VG_AS_RECORDED;
    all.settings.seed = (uint64_t)options->seed;
    all.settings.budget = choose_limit(run, options->budget, "budget", 1, all.settings.budget);
    all.settings.memory =
        (size_t)choose_limit(run, (int64_t)options->memory, "memory", 1 << 20, (int64_t)all.settings.memory);
    const vg_level_jobs jobs = {run->level_count, all.settings.budget, all.settings.memory,
                                check_level,      take_level,          &all};
    bool done = (all.levels || vg_out_of_memory(errors)) &&
                (!all.game || (vg_palette_new(&palette, all.game, errors) &&
                               vg_classify_mechanics(&kinds, all.game, errors))) &&
                vg_run_level_jobs(&jobs, &options->jobs, errors);
    vg_run_record_close(&all.record);
    vg_palette_free(&palette);
    free(all.levels);
    return done;
}

static bool has_mechanics_of(const vg_game *game, const vg_game *other) {
    for (int mechanic = 0; mechanic < vg_game_mechanic_count(other); mechanic++)
        if (vg_game_find_mechanic(game, vg_game_mechanic_name(other, mechanic)) < 0)
            return false;
    return true;
}

vg_game *vg_load_changed_game(const vg_run *run, const char *path, vg_errors *errors) {
    vg_game *game = vg_game_load(path, NULL, errors);
    if (!game || !run->game || !vg_game_source_texts(run->game).mechanics ||
        has_mechanics_of(game, run->game))
        return game;
    const char *copy = vg_game_rules(run->game)->path;
    char *mechanics = vg_format("%.*smechanics.json", (int)(vg_path_name(copy) - copy), copy);
    vg_game *renamed = mechanics ? vg_game_load(path, mechanics, NULL) : NULL;
    free(mechanics);
    if (renamed)
        vg_game_free(game);
    return renamed ? renamed : game;
}

const char *vg_doubt_about_level(const vg_run_record *record, const vg_run_level *entry,
                                 const vg_level *level) {
    const vg_run *run = record->run;
    vg_change change = vg_level_change(record, entry, level);
    vg_change game_change = run->game ? vg_game_change(record, run->game) : VG_AS_RECORDED;
    if (change == VG_CHANGED)
        return "This level has changed since the run was made.";
    if (game_change == VG_CHANGED)
        return "The game has changed since the run was made.";
    if (!run->game || (change == VG_AS_RECORDED && game_change == VG_AS_RECORDED))
        return NULL;
    const vg_analysis_options options = vg_default_analysis_options(NULL, NULL);
    vg_claim_results results = {0};
    bool holds = vg_test_claims(&(vg_claims){run, entry, level, true, &options}, &results,
                                &(vg_effort){.limit = BRIEF_BUDGET}, NULL) &&
                 results.failures.size == 0 && !results.lacks_proof;
    vg_claim_results_free(&results);
    return holds ? NULL : "This level may have changed: a new test did not bear out what the run says of it.";
}
