#include "generators/sat/mechanics.h"

#include "generators/game/mechanic_queries.h"
#include "generators/game/playback.h"
#include "vgdl/grid_measures.h"

enum {
    WATCHED_EXAMPLES = 24,
    AVOIDING_PATIENCE = 8 /* a level that keeps a danger which the win avoids is the better level */
};

static vg_set avatar_tiles(const vg_game *game) {
    vg_set tiles = {0};
    for (int tile = 0; tile < VG_TILE_COUNT; tile++)
        if (vg_tile_has_avatar(vg_game_rules(game), tile))
            vg_set_add(&tiles, tile);
    return tiles;
}

bool vg_is_playable(const vg_game *game, const vg_grid *grid) {
    return vg_game_rules(game)->has_script || vg_grid_count(grid, avatar_tiles(game)) > 0;
}

/* ---- Finding the required tiles ---- */

static void add_set(vg_required_tiles *required, vg_set tiles) {
    for (int i = 0; i < required->count; i++)
        if (vg_set_equal(required->sets[i], tiles))
            return;
    if (required->count < VG_MAX_REQUIRED_SETS)
        required->sets[required->count++] = tiles;
}

/* A guess: the tiles that place some types, the avatar aside. */
static void add_set_of_types(vg_required_tiles *required, const vg_problem *problem, vg_set types) {
    const vg_game *game = problem->brief.game;
    vg_set tiles = vg_set_common(vg_tiles_with(vg_game_rules(game), types), problem->patterns->tiles);
    if (!vg_set_is_empty(tiles) && !vg_sets_meet(tiles, avatar_tiles(game)))
        add_set(required, tiles);
}

/* Whether the mechanic graph has every way in which a mechanic can come about. */
static bool graph_is_complete(const vg_rules *rules) {
    VG_EACH(const vg_rule, rule, rules->rules, rules->rule_count) {
        if (!rule->arguments.enabled || (rule->effect->does & VG_DELAYS))
            return false;
        for (int i = 0; i < rule->pair_count; i++)
            if (rule->pairs[i].a >= VG_EDGE || rule->pairs[i].b == VG_TIME)
                return false;
    }
    return !rules->has_script;
}

typedef struct graph_query {
    const vg_game *game;
    int mechanic;
    vg_graph graph;
    bool failed;
} graph_query;

static bool can_occur_among(graph_query *work, vg_set tiles) {
    const vg_rules *rules = vg_game_rules(work->game);
    vg_set placed = {0};
    VG_EACH_MEMBER(tile, &tiles)
        placed = vg_set_union(placed, vg_types_of_tile(rules, tile));
    work->failed |= !vg_graph_build(&work->graph, rules, vg_game_mechanics(work->game), &placed);
    for (size_t i = 0; i < work->graph.link_count; i++)
        if (vg_set_has(&work->graph.links[i].mechanics, work->mechanic))
            return true;
    return false;
}

/* Takes on tiles for as long as the mechanic cannot occur among them. What is left over is a required set.
 * Each tile has its turn to come last, which finds the other sets. */
static void deduce_sets(graph_query *work, vg_required_tiles *required, vg_set all) {
    VG_EACH_MEMBER(last, &all) {
        vg_set taken = {0};
        for (int i = 1; i <= VG_TILE_COUNT; i++) {
            int tile = (last + i) % VG_TILE_COUNT;
            if (vg_set_has(&all, tile) && !can_occur_among(work, vg_set_union(taken, vg_set_of(tile))))
                vg_set_add(&taken, tile);
        }
        if (!vg_set_equal(vg_set_without(all, taken), vg_set_common(all, avatar_tiles(work->game))))
            add_set(required, vg_set_without(all, taken));
    }
}

static bool find_in_rules(vg_required_tiles *required, const vg_problem *problem) {
    graph_query work = {problem->brief.game, required->mechanic};
    const vg_rules *rules = vg_game_rules(work.game);
    vg_link causes[VG_MAX_CAUSES];
    work.failed = !vg_graph_build(&work.graph, rules, vg_game_mechanics(work.game), NULL);
    int count = work.failed ? 0 : vg_mechanic_causes(&work.graph, required->mechanic, causes);
    required->are_certain = count > 0 && graph_is_complete(rules);
    if (required->are_certain)
        deduce_sets(&work, required, problem->patterns->tiles);
    else {
        vg_set a = {0}, b = {0};
        for (int i = 0; i < count; i++) {
            a = vg_set_union(a, causes[i].a);
            b = vg_set_union(b, causes[i].b);
        }
        add_set_of_types(required, problem, a);
        add_set_of_types(required, problem, b);
    }
    vg_graph_free(&work.graph);
    return !work.failed;
}

typedef struct participants {
    int mechanic;
    bool has_occurred;
    vg_set types; /* that take part in its events */
} participants;

static void note_event(void *context, const vg_event *event) {
    participants *seen = context;
    if (!vg_set_has(&event->mechanics, seen->mechanic))
        return;
    seen->has_occurred = true;
    const int sides[] = {event->a, event->b};
    for (int i = 0; i < VG_LENGTH(sides); i++)
        if (sides[i] >= 0 && sides[i] < VG_EDGE)
            vg_set_add(&seen->types, sides[i]);
}

/* A script's event names the sprites that take part, so one play that triggers it is enough. */
static bool find_by_playing(vg_required_tiles *required, const vg_problem *problem, vg_judge *judge,
                            vg_errors *errors) {
    const vg_corpus *corpus = problem->corpus;
    const vg_brief *asked = &problem->brief;
    vg_brief brief = {.game = asked->game,
                      .tracking = asked->tracking,
                      .agents = asked->agents,
                      .move_budget = asked->move_budget,
                      .search_budget = asked->search_budget,
                      .most_ticks = asked->most_ticks,
                      .show = vg_set_of(required->mechanic)};
    participants seen = {required->mechanic};
    const vg_watcher watcher = {brief.tracking, note_event, .context = &seen};
    for (int i = 0; i < corpus->count && !seen.has_occurred; i += 1 + corpus->count / WATCHED_EXAMPLES) {
        const vg_grid *grid = &corpus->examples[i].grid;
        vg_verdict verdict;
        if (vg_is_playable(brief.game, grid) &&
            (!vg_judge_level(judge, &brief, grid, NULL, 0, &verdict, errors) ||
             !vg_play_back(brief.game, grid, &verdict.replay, watcher, errors)))
            return false;
    }
    VG_EACH_MEMBER(type, &seen.types)
        add_set_of_types(required, problem, vg_set_of(type));
    return true;
}

static void put_rarest_first(vg_required_tiles *required, const vg_corpus *corpus) {
    int64_t fewest = INT64_MAX;
    for (int i = 0; i < required->count; i++) {
        vg_set tiles = required->sets[i];
        int64_t cells = 0;
        for (int k = 0; k < corpus->count; k++)
            cells += vg_grid_count(&corpus->examples[k].grid, tiles);
        if (cells < fewest) {
            fewest = cells;
            required->sets[i] = required->sets[0];
            required->sets[0] = tiles;
        }
    }
}

bool vg_find_required_tiles(vg_required_tiles *required, const vg_problem *problem, int mechanic,
                            vg_judge *judge, vg_errors *errors) {
    *required = (vg_required_tiles){.mechanic = mechanic};
    if (!find_in_rules(required, problem))
        return vg_out_of_memory(errors);
    if (!required->are_certain && required->count == 0 && !find_by_playing(required, problem, judge, errors))
        return false;
    put_rarest_first(required, problem->corpus);
    return true;
}

/* ---- Constraints from them ---- */

static vg_count implied(const vg_problem *problem, const vg_required_tiles *required, int index,
                        vg_range range) {
    vg_count count =
        vg_count_of(vg_game_mechanic_name(problem->brief.game, required->mechanic), required->sets[index]);
    count.range = range;
    count.is_implied = count.is_soft = true;
    return count;
}

static void show(vg_problem *problem, const vg_required_tiles *required) {
    for (int i = 0; i < required->count; i++) {
        vg_count count = implied(problem, required, i, (vg_range){1, VG_NO_LIMIT});
        count.is_soft = !required->are_certain;
        vg_problem_add(problem, count);
    }
}

/* The way should lead through the required tile, even a solid one: the mechanic may be what clears it. */
static void need(vg_problem *problem, const vg_required_tiles *required) {
    const vg_legend *legend = &problem->corpus->legend;
    if (required->count == 0 || !problem->has_path ||
        vg_sets_meet(required->sets[0], problem->soft_reach.goals))
        return;
    problem->barrier = vg_set_union(problem->barrier, required->sets[0]);
    if (!problem->path_is_hard &&
        !vg_set_equal(required->sets[0], vg_set_common(legend->solid, problem->patterns->tiles)))
        problem->soft_reach.open = vg_set_union(problem->soft_reach.open, required->sets[0]);
}

/* Once the judge has turned down a few levels, leave out a required set that no other count calls for. */
static void avoid(vg_problem *problem, const vg_required_tiles *required) {
    for (int i = 0; i < required->count; i++) {
        vg_count count = implied(problem, required, i, (vg_range){0, 0});
        count.patience = AVOIDING_PATIENCE;
        bool is_wanted = false;
        VG_EACH(const vg_count, other, problem->counts, problem->count_count)
            is_wanted |= other->range.least > 0 && vg_set_is_empty(vg_set_without(other->tiles, count.tiles));
        if (!is_wanted) {
            vg_problem_add(problem, count);
            return;
        }
    }
}

/* Only a script can start a game without an avatar. */
static void require_one_avatar(vg_problem *problem) {
    vg_count count = vg_count_of("the avatar", avatar_tiles(problem->brief.game));
    count.range = (vg_range){!vg_game_rules(problem->brief.game)->has_script, 1};
    count.is_implied = true;
    vg_problem_add(problem, count);
}

bool vg_problem_follow_brief(vg_problem *problem, vg_judge *judge, vg_errors *errors) {
    const vg_brief *brief = &problem->brief;
    const struct {
        vg_set mechanics;
        void (*apply)(vg_problem *, const vg_required_tiles *);
    } uses[] = {{vg_set_union(brief->show, brief->need), show}, {brief->need, need}, {brief->avoid, avoid}};
    require_one_avatar(problem);
    for (int i = 0; i < VG_LENGTH(uses); i++)
        VG_EACH_MEMBER(mechanic, &uses[i].mechanics) {
            vg_required_tiles required;
            if (!vg_find_required_tiles(&required, problem, mechanic, judge, errors))
                return false;
            uses[i].apply(problem, &required);
        }
    return true;
}

void vg_problem_limit_triggers(vg_problem *problem, const vg_required_tiles *required, vg_range times) {
    vg_brief *brief = &problem->brief;
    problem->triggers[problem->trigger_count++] = (vg_trigger_limit){required->mechanic, times};
    if (times.most == 0) {
        vg_set_add(&brief->avoid, required->mechanic);
        avoid(problem, required);
    } else if (times.least > 0) {
        vg_set_add(&brief->show, required->mechanic);
        show(problem, required);
    }
    if (times.least > 1 && required->count > 0)
        vg_problem_add(problem, implied(problem, required, 0, (vg_range){times.least, VG_NO_LIMIT}));
}
