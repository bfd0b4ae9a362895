/* The options that give ranges, and the axes of the expressive range. */
#include "generators/sat/solve.h"

#include <string.h>

enum {
    DENSITY_BIN = 10,
    DIFFICULTY_BIN = 2
};

static bool find_axis(const vg_sat *self, const char *name, vg_axis *axis, vg_errors *errors) {
    const vg_legend *legend = &self->examples.corpus.legend;
    int mechanic = legend->game ? vg_game_find_mechanic(legend->game, name) : -1;
    vg_set tiles = {0};
    if (strcmp(name, "density") == 0)
        *axis = (vg_axis){vg_density_count(legend), .bin = DENSITY_BIN};
    else if (strcmp(name, "difficulty") == 0)
        *axis = (vg_axis){vg_difficulty_count(legend), .bin = DIFFICULTY_BIN};
    else if (mechanic >= 0 || vg_legend_find(legend, name, "axes",
                                             legend->game ? " (a mechanic also serves)" : "", &tiles, errors))
        *axis = (vg_axis){vg_count_of(name, tiles), mechanic >= 0, {mechanic}, .bin = 1};
    else
        return false;
    return true;
}

bool vg_sat_choose_axes(vg_sat *self, const char *names, const int bins[VG_AXES], vg_errors *errors) {
    const char *comma = *names ? strchr(names + 1, ',') : NULL;
    if (!comma || !comma[1])
        return vg_refuse(errors, "`axes` takes two names, such as density,difficulty, not '%s'", names);
    const char *each[VG_AXES] = {vg_arena_text(&self->arena, names, (size_t)(comma - names)), comma + 1};
    for (int i = 0; i < VG_AXES; i++) {
        vg_axis *axis = &self->range.axes[i];
        if (!find_axis(self, each[i], axis, errors))
            return false;
        axis->bin = bins[i] ? bins[i] : axis->bin;
    }
    return strcmp(each[0], each[1]) != 0 || vg_refuse(errors, "`axes` names '%s' twice", each[0]);
}

typedef struct limit_reader {
    vg_sat *self;
    bool limits_axes;
    vg_judge *judge;
    vg_errors *errors;
} limit_reader;

/* Says whether an axis took it. */
static bool limit_axis(const limit_reader *work, const char *name, bool is_mechanic, vg_range range) {
    for (vg_axis *axis = work->self->range.axes; work->limits_axes && axis < work->self->range.axes + VG_AXES;
         axis++)
        if (strcmp(axis->count.name, name) == 0 && axis->counts_mechanic == is_mechanic) {
            axis->count.range = range;
            return true;
        }
    return false;
}

static bool add_count(const limit_reader *work, const char *option, const char *text, vg_count count) {
    vg_problem *problem = &work->self->problem;
    if (!vg_parse_range(&count.range, option, text, work->errors))
        return false;
    if (problem->count_count == VG_MAX_USER_COUNTS)
        return vg_refuse(work->errors, "a level can have at most %d counts", VG_MAX_USER_COUNTS);
    if (!limit_axis(work, count.name, false, count.range))
        vg_problem_add(problem, count);
    return true;
}

static bool add_tile_count(void *context, const char *name, const char *text) {
    const limit_reader *work = context;
    vg_set tiles;
    return vg_legend_find(&work->self->examples.corpus.legend, name, "tiles", "", &tiles, work->errors) &&
           add_count(work, "tiles", text, vg_count_of(name, tiles));
}

static bool add_trigger_limit(void *context, const char *name, const char *text) {
    const limit_reader *work = context;
    vg_problem *problem = &work->self->problem;
    vg_errors *errors = work->errors;
    vg_set named = {0};
    vg_range times = {0};
    vg_required_tiles required;
    if (!vg_mechanics_parse_list(vg_game_mechanics(problem->brief.game), name,
                                 vg_spell_option(errors, "triggers"), &named, errors) ||
        !vg_parse_range(&times, "triggers", text, errors))
        return false;
    if (problem->trigger_count == VG_MAX_USER_TRIGGERS || vg_set_count(named) != 1)
        return vg_refuse(errors, "`triggers` takes up to %d mechanics, each with its own range",
                         VG_MAX_USER_TRIGGERS);
    if (limit_axis(work, name, true, times))
        return true;
    if (!vg_find_required_tiles(&required, problem, vg_set_next(&named, 0), work->judge, errors))
        return false;
    vg_problem_limit_triggers(problem, &required, times);
    return !vg_sets_meet(vg_set_union(problem->brief.show, problem->brief.need), problem->brief.avoid) ||
           vg_refuse(errors, "'%s' is both asked for and ruled out", name);
}

bool vg_sat_add_limits(vg_sat *self, bool limits_axes, vg_judge *judge, vg_errors *errors) {
    const vg_sat_options *options = &self->options;
    const vg_legend *legend = &self->examples.corpus.legend;
    limit_reader work = {self, limits_axes, judge, errors};
    if ((options->density && !add_count(&work, "density", options->density, vg_density_count(legend))) ||
        (options->difficulty &&
         !add_count(&work, "difficulty", options->difficulty, vg_difficulty_count(legend))) ||
        !vg_each_named_range("tiles", options->tiles, add_tile_count, &work, &self->arena, errors) ||
        (legend->game && !vg_problem_follow_brief(&self->problem, judge, errors)) ||
        !vg_each_named_range("triggers", options->triggers, add_trigger_limit, &work, &self->arena, errors))
        return false;
    vg_problem_prefer_common_tiles(&self->problem);
    return true;
}
