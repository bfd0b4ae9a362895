#include "generators/style/play.h"

#include "base/file.h"
#include "generators/game/playback.h"

#include <math.h>
#include <string.h>

/* A count c is compared as c / (c + this), so that none and one are further apart than ten and twelve. */
static const double USUAL_TIMES = 2;

static void count_event(void *context, const vg_event *event) {
    vg_trigger_counts *triggers = context;
    VG_EACH_MEMBER(mechanic, &event->mechanics)
        triggers->times[mechanic]++;
}

static void note_result(void *context, const vg_state *state) {
    vg_trigger_counts *triggers = context;
    triggers->is_won = vg_state_result(state) == VG_WIN;
}

bool vg_count_triggers(vg_trigger_counts *triggers, const vg_game *game, const vg_grid *grid,
                       const vg_replay *play, vg_errors *errors) {
    *triggers = (vg_trigger_counts){0};
    return vg_play_back(game, grid, play, (vg_watcher){VG_TRACK_APPLIED, count_event, note_result, triggers},
                        errors);
}

typedef struct batch {
    vg_trigger_counts *counts;
    const vg_corpus *corpus;
    const vg_brief *brief;
    uint64_t seed;
} batch;

static bool count_example(void *context, int index, vg_judge *judge, vg_errors *errors) {
    const batch *work = context;
    const vg_example *example = &work->corpus->examples[index];
    VG_OWNED(char) recording = vg_format("%.*s.actions", vg_path_stem_size(example->path), example->path);
    if (!recording)
        return vg_out_of_memory(errors);
    vg_verdict verdict;
    bool has_play = vg_file_exists(recording) ? vg_replay_read(&verdict.replay, NULL, recording, errors)
                                              : vg_judge_level(judge, work->brief, &example->grid, NULL,
                                                               work->seed, &verdict, errors);
    return has_play && vg_count_triggers(&work->counts[index], work->brief->game, &example->grid,
                                         &verdict.replay, errors);
}

vg_play_options vg_default_play_options(void) {
    return (vg_play_options){.agents = VG_SOLVER, .budget = 300, .search_budget = 500 * 1000, .seed = 1};
}

bool vg_count_example_triggers(vg_trigger_counts *counts, const vg_corpus *corpus,
                               const vg_play_options *options, vg_errors *errors) {
    const vg_brief brief = {.game = corpus->legend.game,
                            .tracking = VG_TRACK_APPLIED,
                            .agents = options->agents,
                            .move_budget = options->budget,
                            .search_budget = options->search_budget,
                            .most_ticks = VG_MAX_TICKS};
    batch work = {counts, corpus, &brief, options->seed};
    VG_SCOPED(vg_judge_pool) judges = {0};
    bool done = vg_judge_pool_new(&judges, brief.agents, options->threads, errors) &&
                vg_judge_pool_run(&judges, corpus->count, count_example, &work, errors);
    for (int i = 0; done && i < corpus->count; i++) {
        const char *path = corpus->examples[i].path;
        if (!counts[i].is_won)
            vg_report(errors, VG_WARNING, (vg_place){.file = path},
                      "this level was not won, so it has no play style; put a win in %.*s.actions",
                      vg_path_stem_size(path), path);
    }
    const vg_play_error *error = done ? vg_judge_pool_play_error(&judges) : NULL;
    if (error) {
        vg_pass_on(errors, error->problems);
        done = error->is_forfeit;
    }
    return done;
}

bool vg_profile_learn_play(vg_profile *profile, const vg_game *game, const vg_trigger_counts *counts,
                           int count, vg_errors *errors) {
    int wins = 0;
    for (int i = 0; i < count; i++)
        wins += counts[i].is_won;
    if (wins == 0)
        return vg_fail(errors, "none of the examples was won; raise `search-budget`, or leave out `play`");
    for (int mechanic = 0; mechanic < vg_game_mechanic_count(game); mechanic++) {
        const char *name = vg_game_mechanic_name(game, mechanic);
        double times = 0;
        for (int i = 0; i < count; i++)
            times += counts[i].is_won ? counts[i].times[mechanic] : 0;
        profile->play[profile->play_count++] = (vg_play_target){
            vg_arena_text(&profile->arena, name, strlen(name)), fmin(times / wins, VG_MOST_TIMES)};
    }
    return !profile->arena.failed || vg_out_of_memory(errors);
}

double vg_play_adherence(const vg_style *style, const vg_trigger_counts *triggers) {
    double distance = 0;
    VG_EACH_MEMBER(mechanic, &style->mechanics) {
        double times = triggers->times[mechanic], wanted = style->times[mechanic];
        distance += fabs(times / (times + USUAL_TIMES) - wanted / (wanted + USUAL_TIMES));
    }
    return 1 - distance / fmax(vg_set_count(style->mechanics), 1);
}

void vg_json_trigger_counts(vg_buffer *out, const char *key, const vg_style *style,
                            const vg_trigger_counts *triggers) {
    VG_JSON_OBJECT(out, key)
        VG_EACH_MEMBER(mechanic, &style->mechanics)
            vg_json_integer(out, vg_game_mechanic_name(style->tileset->legend->game, mechanic),
                            triggers->times[mechanic]);
}
