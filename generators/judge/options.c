#include "generators/judge/options.h"

#include "base/numbers.h"

#include <math.h>
#include <string.h>

/* ---- Defaults ---- */

/* The ticks until a timer wins the game, or 0. `is_only_way` says whether nothing else does. */
static int winning_timer(const vg_rules *rules, bool *is_only_way) {
    int ticks = 0;
    *is_only_way = true;
    VG_EACH(const vg_termination, end, rules->terminations, rules->termination_count) {
        if (end->win && vg_termination_is_timeout(end) && (!ticks || end->limit < ticks))
            ticks = vg_clamp(end->limit, 1, VG_MAX_TICKS);
        *is_only_way &= !end->win || vg_termination_is_timeout(end);
    }
    return ticks;
}

/* How long it takes for the spawners that a win waits for to run out. */
static int spawning_time(const vg_rules *rules) {
    vg_set awaited = {0};
    VG_EACH(const vg_termination, end, rules->terminations, rules->termination_count)
        if (end->win)
            awaited = vg_set_union(awaited, vg_termination_types(rules, end));
    double longest = 0;
    VG_EACH_MEMBER(type, &awaited) {
        const vg_traits *traits = &rules->types[type].traits;
        if (vg_class_does(&rules->types[type], VG_SPAWNS_STYPE) && traits->prob > 0)
            longest = fmax(longest, traits->total * fmax(traits->cooldown, 1) / traits->prob);
    }
    return (int)fmin(longest, VG_MAX_TICKS);
}

/* The ticks that the avatar takes from one corner to the opposite one. */
static int crossing_time(const vg_palette *palette) {
    return (int)lround(palette->pace * (palette->width + palette->height - 4));
}

int vg_ideal_ticks(const vg_palette *palette) {
    bool is_only_way;
    int timer = winning_timer(palette->rules, &is_only_way);
    return timer && is_only_way
               ? timer
               : vg_min(crossing_time(palette) + spawning_time(palette->rules), VG_MAX_TICKS);
}

vg_brief vg_default_brief(const vg_palette *palette) {
    bool is_only_way;
    int timer = winning_timer(palette->rules, &is_only_way), spawning = spawning_time(palette->rules);
    int crossing = crossing_time(palette), ideal = vg_ideal_ticks(palette);
    return (vg_brief){.game = palette->game,
                      .tracking = VG_TRACK_APPLIED,
                      .agents = VG_SOLVER,
                      .move_budget = 300,
                      .search_budget = 32000 + 100 * ideal,
                      .least_ticks = vg_min((int)(crossing / 2.4), ideal),
                      .most_ticks = vg_min(vg_max(12 * crossing + 2 * spawning, timer + 1), VG_MAX_TICKS),
                      .opening = vg_clamp(crossing, 20, 30),
                      .idle_passes = VG_IDLE_RUNS,
                      .least_search = 100000,
                      .search_factor = VG_SEARCH_FACTOR,
                      .reliability = 0.75};
}

/* ---- The user's changes ---- */

const char *vg_given_judge_option(const vg_judge_options *options) {
    const struct {
        const char *name;
        bool is_given;
    } all[] = {
        {"mechanics", options->mechanics},
        {"show", options->show},
        {"need", options->need},
        {"avoid", options->avoid},
        {"agents", options->agents},
        {"all-agents", options->all_agents},
        {"budget", options->budget},
        {"search-budget", options->search_budget},
        {"need-budget", options->need_budget},
        {"opening", options->opening != VG_AUTO},
        {"fresh-seeds", options->fresh_seeds != VG_AUTO},
        {"floor", options->floor},
        {"border", options->border},
    };
    for (int i = 0; i < VG_LENGTH(all); i++)
        if (all[i].is_given)
            return all[i].name;
    return NULL;
}

static bool find_tile(const vg_palette *palette, const char *option, const char *glyph, int *found,
                      vg_errors *errors) {
    const vg_rules *rules = palette->rules;
    *found = strcmp(glyph, " ") == 0 ? VG_BLANK : VG_NO_TILE;
    for (int tile = 0; tile < VG_TILE_COUNT; tile++)
        if (rules->tiles[tile].glyph && strcmp(rules->tiles[tile].glyph, glyph) == 0)
            *found = tile;
    if (*found == VG_NO_TILE)
        return vg_refuse(errors, "`%s` takes a character of the game's LevelMapping, not '%s'", option,
                         glyph);
    return !vg_tile_has_avatar(rules, *found) ||
           vg_refuse(errors, "`%s` cannot be '%s', which places an avatar", option, glyph);
}

bool vg_adjust_palette(vg_palette *palette, const vg_judge_options *options, vg_errors *errors) {
    int floor = palette->floor, border = VG_NO_TILE;
    if (options->floor && !find_tile(palette, "floor", options->floor, &floor, errors))
        return false;
    if (options->border && strcmp(options->border, "none") != 0 &&
        !find_tile(palette, "border", options->border, &border, errors))
        return false;
    vg_palette_set_floor(palette, floor);
    if (options->border)
        vg_palette_set_border(palette, border);
    return true;
}

static bool read_list(const vg_game *game, const char *list, const char *option, vg_set *set,
                      vg_errors *errors) {
    return !list || vg_mechanics_parse_list(vg_game_mechanics(game), list, vg_spell_option(errors, option),
                                            set, errors);
}

bool vg_adjust_brief(vg_brief *brief, const vg_judge_options *options, vg_errors *errors) {
    const vg_limit limits[] = {
        {"budget", options->budget, 1, 1e9, .is_optional = true},
        {"search-budget", options->search_budget, 1, 2e9, .is_optional = true},
        {"need-budget", options->need_budget, 1, 2e9, .is_optional = true},
        {"opening", options->opening, 0, VG_MAX_TICKS, .is_optional = true},
        {"fresh-seeds", options->fresh_seeds, 0, 1000, .is_optional = true},
    };
    if (!vg_check_limits(limits, VG_LENGTH(limits), errors))
        return false;
    brief->agents = options->agents ? options->agents : brief->agents;
    brief->unanimous = options->all_agents;
    brief->move_budget = options->budget ? options->budget : brief->move_budget;
    brief->search_budget = options->search_budget ? options->search_budget : brief->search_budget;
    brief->least_search = options->need_budget ? options->need_budget : brief->least_search;
    brief->opening = options->opening != VG_AUTO ? options->opening : brief->opening;
    brief->fresh_seeds = options->fresh_seeds != VG_AUTO ? options->fresh_seeds : brief->fresh_seeds;
    if (!read_list(brief->game, options->show, "show", &brief->show, errors) ||
        !read_list(brief->game, options->need, "need", &brief->need, errors) ||
        !read_list(brief->game, options->avoid, "avoid", &brief->avoid, errors))
        return false;
    vg_set both = vg_set_common(vg_set_union(brief->show, brief->need), brief->avoid);
    return vg_set_is_empty(both) || vg_refuse(errors, "'%s' is both asked for and in `avoid`",
                                              vg_game_mechanic_name(brief->game, vg_set_next(&both, 0)));
}
