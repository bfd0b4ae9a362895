#include "generators/judge/trial.h"

bool vg_trial_judge(vg_trial *trial, const vg_grid *grid, const vg_goal *aim, vg_verdict *verdict) {
    uint64_t seed = vg_random_next(&trial->random);
    bool done = vg_judge_level(trial->judge, trial->brief, grid, aim, seed, verdict, trial->errors);
    trial->simulated += verdict->simulated;
    return done;
}

bool vg_trial_judge_again(vg_trial *trial, const vg_grid *grid, const vg_verdict *earlier,
                          vg_verdict *verdict) {
    uint64_t seed = vg_random_next(&trial->random);
    bool done = vg_judge_again(trial->judge, trial->brief, grid, earlier, seed, verdict, trial->errors);
    trial->simulated += verdict->simulated;
    return done;
}

bool vg_trial_confirm(vg_trial *trial, const vg_brief *brief, const vg_grid *grid, vg_verdict *verdict) {
    int64_t before = verdict->simulated;
    bool done =
        vg_judge_confirm(trial->judge, brief, grid, vg_random_next(&trial->random), verdict, trial->errors);
    trial->simulated += verdict->simulated - before;
    return done;
}

bool vg_trial_depends_on(vg_trial *trial, const vg_grid *grid, const vg_verdict *win, int mechanic,
                         vg_dependence dependence, vg_verdict *evidence, bool *holds) {
    const vg_brief *given = trial->brief;
    vg_brief brief = *given;
    bool plays_without = dependence == VG_SAVES_TIME;
    brief.need = brief.essential = (vg_set){0};
    vg_set_add(plays_without ? &brief.avoid : &brief.need, mechanic);
    if (dependence == VG_ESSENTIAL)
        brief.essential = brief.need;
    trial->brief = &brief;
    bool done = plays_without ? vg_trial_judge(trial, grid, NULL, evidence)
                              : vg_trial_judge_again(trial, grid, win, evidence);
    trial->brief = given;
    *holds = done && (evidence->flaw == VG_FEASIBLE) != plays_without;
    return done;
}
