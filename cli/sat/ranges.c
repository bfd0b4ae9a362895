/* The options that give ranges, and the axes of the expressive range. */
#include "cli/sat/request.h"

#include "base/text.h"

#include <string.h>

enum {
    DENSITY_BIN = 10,
    DIFFICULTY_BIN = 2,
    MOST_IN_A_RANGE = 1000000
};

bool cli_sat_find_axis(cli_call *call, const cli_sat_request *asked, const char *name, vg_axis *axis) {
    const vg_legend *legend = &asked->examples.corpus.legend;
    int mechanic = legend->game ? vg_game_find_mechanic(legend->game, name) : -1;
    vg_set tiles = {0};
    if (strcmp(name, "density") == 0)
        *axis = (vg_axis){vg_density_count(legend), .bin = DENSITY_BIN};
    else if (strcmp(name, "difficulty") == 0)
        *axis = (vg_axis){vg_difficulty_count(legend), .bin = DIFFICULTY_BIN};
    else if (mechanic >= 0 ||
             vg_legend_find(legend, name, legend->game ? "--axes (a mechanic also serves)" : "--axes", &tiles,
                            call->errors))
        *axis = (vg_axis){vg_count_of(name, tiles), mechanic >= 0, {mechanic}, .bin = 1};
    else
        return false;
    return true;
}

typedef struct ranger {
    cli_call *call;
    cli_sat_request *asked;
    bool limits_axes;
} ranger;

static bool parse_end(const char *text, int missing, int *end) {
    int64_t value = missing;
    bool is_good = !*text || (vg_parse_integer(text, &value) && value >= 0 && value <= MOST_IN_A_RANGE);
    *end = (int)value;
    return is_good;
}

static bool parse_range(cli_call *call, const char *option, const char *text, vg_range *range) {
    int split = (int)strcspn(text, ":");
    if (!*text || !parse_end(cli_text(call, "%.*s", split, text), 0, &range->least) ||
        !parse_end(text[split] ? text + split + 1 : text, VG_NO_LIMIT, &range->most))
        return vg_refuse(call->errors,
                         "--%s takes a range of whole numbers up to %d, such as 2:5, 2:, :5 or 3, not '%s'",
                         option, MOST_IN_A_RANGE, text);
    return range->least <= range->most ||
           vg_refuse(call->errors, "--%s %s is an empty range; put the smaller number first", option, text);
}

/* Says whether an axis took it. */
static bool limit_axis(const ranger *work, const char *name, bool is_mechanic, vg_range range) {
    for (vg_axis *axis = work->asked->range.axes;
         work->limits_axes && axis < work->asked->range.axes + VG_AXES; axis++)
        if (strcmp(axis->count.name, name) == 0 && axis->counts_mechanic == is_mechanic) {
            axis->count.range = range;
            return true;
        }
    return false;
}

static bool add_count(const ranger *work, const char *option, const char *text, vg_count count) {
    vg_problem *problem = &work->asked->problem;
    if (!parse_range(work->call, option, text, &count.range))
        return false;
    if (problem->count_count == VG_MAX_USER_COUNTS)
        return vg_refuse(work->call->errors, "a level can have at most %d counts", VG_MAX_USER_COUNTS);
    if (!limit_axis(work, count.name, false, count.range))
        vg_problem_add(problem, count);
    return true;
}

static bool add_tile_count(const ranger *work, const char *name, const char *text) {
    vg_set tiles;
    return vg_legend_find(&work->asked->examples.corpus.legend, name, "--tiles", &tiles,
                          work->call->errors) &&
           add_count(work, "tiles", text, vg_count_of(name, tiles));
}

static bool add_trigger_limit(const ranger *work, const char *name, const char *text) {
    vg_problem *problem = &work->asked->problem;
    vg_errors *errors = work->call->errors;
    vg_set named = {0};
    vg_range times = {0};
    vg_required_tiles required;
    if (!vg_mechanics_parse_list(vg_game_mechanics(problem->brief.game), name, "--triggers", &named,
                                 errors) ||
        !parse_range(work->call, "triggers", text, &times))
        return false;
    if (problem->trigger_count == VG_MAX_USER_TRIGGERS || vg_set_count(named) != 1)
        return vg_refuse(errors, "--triggers takes up to %d mechanics, each with its own range",
                         VG_MAX_USER_TRIGGERS);
    if (limit_axis(work, name, true, times))
        return true;
    if (!vg_find_required_tiles(&required, problem, vg_set_next(&named, 0), work->asked->judges.seats->judge,
                                errors))
        return false;
    vg_problem_limit_triggers(problem, &required, times);
    return !vg_sets_meet(vg_set_union(problem->brief.show, problem->brief.need), problem->brief.avoid) ||
           vg_refuse(errors, "'%s' is both asked for and ruled out", name);
}

/* A name has at least one character, so it may be a comma or an equals sign. */
static bool add_each(const ranger *work, const char *option, const char *list,
                     bool (*add)(const ranger *, const char *name, const char *range)) {
    while (list && *list) {
        const char *equals = strchr(list + 1, '=');
        if (!equals)
            return vg_refuse(work->call->errors, "--%s takes a name and a range, as in NAME=2:5, not '%s'",
                             option, list);
        int size = (int)strcspn(equals + 1, ",");
        if (!add(work, cli_text(work->call, "%.*s", (int)(equals - list), list),
                 cli_text(work->call, "%.*s", size, equals + 1)))
            return false;
        list = equals + 1 + size;
        list += *list == ',';
    }
    return true;
}

bool cli_sat_set_ranges(cli_call *call, cli_sat_request *asked, bool limits_axes) {
    const vg_legend *legend = &asked->examples.corpus.legend;
    vg_problem *problem = &asked->problem;
    const ranger work = {call, asked, limits_axes};
    if ((asked->density && !add_count(&work, "density", asked->density, vg_density_count(legend))) ||
        (asked->difficulty &&
         !add_count(&work, "difficulty", asked->difficulty, vg_difficulty_count(legend))) ||
        !add_each(&work, "tiles", asked->tiles, add_tile_count) ||
        (legend->game && !vg_problem_follow_brief(problem, asked->judges.seats->judge, call->errors)) ||
        !add_each(&work, "triggers", asked->triggers, add_trigger_limit))
        return false;
    vg_problem_prefer_common_tiles(problem);
    return vg_range_measure(&asked->range, problem, &asked->judges, (uint64_t)call->seed, call->errors);
}
