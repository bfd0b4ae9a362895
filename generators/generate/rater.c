/* Rating on a state graph, and what every method shares. */
#include "generators/generate/rater.h"

#include "base/numbers.h"
#include "generators/analysis/ablation.h"
#include "generators/edit/edits.h"
#include "generators/generate/variation.h"

enum {
    LEVEL_WORK = 80,   /* of compiling a level and scoring it */
    STATES_A_UNIT = 6, /* in a sweep */
    GRAPH_MEMORY = 96 << 20,
    SMALL_GRAPH = 6000, /* work that is tried before a dearer method */
    LEAST_TICKS = 3,    /* of a win that takes playing */
    MOST_RATING_WORK = 1000000,
    LEAST_PLOT = 6, /* decisions */
    HELD_TICKS = 120
};

void vg_rater_free(vg_rater *rater) {
    vg_analyzer_free(&rater->analyzer);
    vg_agent_free(rater->rival);
    vg_level_free(rater->level);
    vg_grid_free(&rater->faulty);
    vg_errors_free(rater->problems);
    vg_errors_free(rater->fault);
    *rater = (vg_rater){0};
}

bool vg_rater_excuse(vg_rater *rater, vg_rated_level *level) {
    int count = vg_errors_count(rater->problems);
    level->is_won = false;
    if (count == 0 || vg_errors_severity(rater->problems, count - 1) == VG_FAILURE)
        return false;
    if (rater->faulty.tiles)
        return true;
    vg_errors_clear(rater->fault);
    vg_pass_on(rater->fault, rater->problems);
    return vg_grid_clone(&rater->faulty, &level->grid);
}

bool vg_rater_replay(vg_rater *rater, vg_win *play) {
    vg_state **state = &rater->analyzer.searcher.state;
    vg_replay *replay = &play->replay;
    int most = replay->ticks;
    replay->ticks = 0;
    if (!vg_win_replay(play, state, rater->level, VG_TRACK_APPLIED, rater->problems))
        return false;
    while (replay->ticks < most && replay->result == VG_OPEN && !vg_effort_is_over(&rater->effort)) {
        vg_state_step(*state, replay->actions[replay->ticks++]);
        replay->result = vg_state_result(*state);
        rater->effort.spent += vg_tick_work(*state);
    }
    play->mechanics = vg_state_mechanics(*state);
    return !vg_state_script_failed(*state) || vg_state_check(*state, rater->problems);
}

static bool is_complete(const vg_state_graph *graph) {
    return graph->expanded == graph->count && !graph->met_chance && !graph->is_restless;
}

static const vg_walking *walking_of(const vg_rater *rater) {
    return rater->request->only_walks ? &rater->request->walking : NULL;
}

static vg_finding sweep(vg_rater *rater, vg_state_graph *graph, vg_set banned, vg_win *win) {
    rater->effort.spent += 1 + graph->count / STATES_A_UNIT;
    return vg_state_graph_win(graph, banned, win);
}

/* Searches the level with some mechanics switched off, as far as its first win. */
static bool win_without(vg_rater *rater, const vg_rated_level *level, vg_set off, vg_set banned, vg_win *win,
                        bool *won) {
    vg_level *ablation = vg_level_without(rater->request->palette, rater->level, off, &level->win.replay,
                                          &rater->analyzer.searcher.state, rater->problems);
    vg_state_graph *graph = &rater->analyzer.searcher.graph;
    vg_state_graph_options options = {.banned = banned,
                                      .stops_at_win = true,
                                      .settles = level->method == VG_RATED_SETTLED,
                                      .walking = walking_of(rater),
                                      .budget = 2 * level->size + SMALL_GRAPH,
                                      .memory = GRAPH_MEMORY};
    rater->effort.spent += LEVEL_WORK;
    bool may_win = ablation && vg_level_may_be_won(ablation, banned);
    bool done = ablation && (!may_win || vg_state_graph_build(graph, ablation, &options, &rater->effort,
                                                              rater->problems));
    *won = done && may_win && sweep(rater, graph, banned, win) == VG_WIN_FOUND;
    vg_level_free(ablation);
    return done;
}

/* The hazards that hit a player who stops on the way of the win. */
static vg_set hazards_of_waiting(const vg_state_graph *graph, const vg_replay *moves, vg_set hazards) {
    enum {
        WAIT = 6
    };
    vg_set met = {0};
    uint32_t state = VG_START_STATE;
    for (int move = 0; move < moves->ticks; state = graph->states[state].to[moves->actions[move++]])
        for (uint32_t at = state, waited = 0; at >= VG_START_STATE && waited < WAIT; waited++) {
            met = vg_set_union(met, graph->labels[graph->states[at].label[VG_NIL]]);
            at = graph->states[at].to[VG_NIL];
        }
    return vg_set_common(met, hazards);
}

/* A hazard is in the way if the win would be shorter without it, or if it punishes a pause. */
static bool find_hazards(vg_rater *rater, vg_rated_level *level, const vg_replay *moves) {
    const vg_mechanic_kinds *kinds = rater->request->kinds;
    const vg_state_graph *graph = &rater->analyzer.graph;
    vg_set all = vg_set_common(graph->possible, kinds->hazards);
    level->hazards =
        vg_set_union(hazards_of_waiting(graph, moves, all), vg_set_common(all, level->win.mechanics));
    vg_set left =
        vg_without_twins(kinds, rater->request->look.is_action ? all : vg_set_without(all, level->hazards));
    VG_EACH_MEMBER(hazard, &left) {
        vg_set twins = vg_with_twins(kinds, vg_set_of(hazard));
        vg_win win;
        bool won;
        if (!win_without(rater, level, twins, (vg_set){0}, &win, &won))
            return false;
        if (won && rater->analyzer.searcher.graph.moves.ticks < moves->ticks) {
            level->hazards = vg_set_union(level->hazards, twins);
            rater->careless = win.replay;
        }
    }
    return true;
}

static bool is_straight(vg_state_graph *graph) {
    for (int corner = 0; corner < 4; corner++)
        if (vg_state_graph_wins_with(graph, 1U << (corner & 1 ? VG_UP : VG_DOWN) |
                                                1U << (corner & 2 ? VG_LEFT : VG_RIGHT)))
            return true;
    return false;
}

static int plot_of(vg_state_graph *graph, const vg_replay *moves, vg_set skills) {
    const uint8_t *is_decision = vg_state_graph_flag_labels(graph, skills);
    uint64_t hash = 0;
    int count = 0;
    uint32_t state = VG_START_STATE;
    for (int move = 0, last = -1; move < moves->ticks;
         state = graph->states[state].to[moves->actions[move++]]) {
        int action =
            is_decision[graph->states[state].label[moves->actions[move]]] ? moves->actions[move] : -1;
        bool is_last = move + 1 == moves->ticks;
        if (action >= 0 && action != last && !is_last) {
            hash = vg_mix(hash + (uint64_t)action);
            count++;
        }
        last = action;
    }
    return count >= LEAST_PLOT ? (int)(hash >> 34) + 1 : 0;
}

static bool read_graph(vg_rater *rater, vg_rated_level *level) {
    const vg_mechanic_kinds *kinds = rater->request->kinds;
    vg_state_graph *graph = &rater->analyzer.graph;
    level->is_won = sweep(rater, graph, (vg_set){0}, &level->win) == VG_WIN_FOUND &&
                    level->win.replay.ticks >= LEAST_TICKS;
    if (!level->is_won)
        return true;
    vg_replay moves = graph->moves;
    vg_win other;
    vg_set open = vg_without_twins(kinds, vg_set_common(level->win.mechanics, vg_claimable(rater->request)));
    VG_EACH_MEMBER(skill, &open)
        if (sweep(rater, graph, vg_set_of(skill), &other) == VG_WIN_FOUND)
            open = vg_set_common(open, other.mechanics);
    level->needs = vg_set_common(vg_with_twins(kinds, open), level->win.mechanics);
    level->is_straight = is_straight(graph);
    level->plot = plot_of(graph, &moves, kinds->skills);
    if (!vg_decisions_find(&rater->analyzer.decisions, graph, kinds->skills))
        return vg_out_of_memory(rater->problems);
    rater->effort.spent += 4 * graph->count / STATES_A_UNIT;
    level->challenge = vg_decisions_challenge(&rater->analyzer.decisions, &moves);
    level->challenge_method = graph->options.settles ? VG_BY_SETTLED_DECISIONS : VG_BY_DECISIONS;
    level->shortest = graph->options.settles ? 0 : level->win.replay.ticks;
    return find_hazards(rater, level, &moves);
}

/* Sets `fits` if the graph holds the whole level. */
static bool rate_on_graph(vg_rater *rater, vg_rated_level *level, bool settles, int64_t budget, bool *fits) {
    vg_state_graph *graph = &rater->analyzer.graph;
    vg_state_graph_options options = {.stops_at_chance = true,
                                      .settles = settles,
                                      .walking = walking_of(rater),
                                      .budget = budget,
                                      .memory = GRAPH_MEMORY};
    int64_t before = rater->effort.spent;
    if (!vg_state_graph_build(graph, rater->level, &options, &rater->effort, rater->problems))
        return false;
    level->size = rater->effort.spent - before;
    level->has_chance = graph->met_chance;
    level->possible = vg_set_common(graph->possible, rater->request->kinds->skills);
    if (!(*fits = is_complete(graph)))
        return true;
    /* If nothing ever had to settle, this is the level's own graph. */
    graph->options.settles &= graph->has_waited;
    level->method = graph->options.settles ? VG_RATED_SETTLED : VG_RATED_EXACTLY;
    return read_graph(rater, level);
}

/* Sets the rater's trail. Its state must be of its level. */
static void follow_win(vg_rater *rater, vg_rated_level *level) {
    vg_state *state = rater->analyzer.searcher.state;
    memset(rater->trail, 0, sizeof rater->trail);
    vg_state_reset(state, rater->level, level->win.replay.seed); /* cannot fail on the same level */
    for (int tick = 0, block = vg_level_block_size(rater->level);
         tick < level->win.replay.ticks && level->is_won; tick++) {
        vg_sprite_view avatar;
        vg_state_step(state, level->win.replay.actions[tick]);
        bool is_alive = vg_state_avatar(state, &avatar);
        int x = avatar.x + avatar.width / 2, y = avatar.y + avatar.height / 2;
        /* A win that walks off the screen, or dies as it arrives, is none that a person would call one. */
        level->is_won = x >= 0 && y >= 0 && vg_grid_has_cell(&level->grid, x / block, y / block) &&
                        (is_alive || !vg_sets_meet(level->win.mechanics, rater->request->palette->fatal));
        if (level->is_won)
            rater->trail[y / block * level->grid.width + x / block] = true;
    }
}

/* Follows the win, and sees what doing nothing and holding each key come to. */
static bool watch_plays(vg_rater *rater, vg_rated_level *level) {
    const vg_level_request *request = rater->request;
    vg_win play = {{.seed = level->win.replay.seed}};
    for (int key = 0; key < VG_ACTION_COUNT && level->is_won && !level->is_held; key++) {
        /* On a graph, a held key is a straight win, or a shot. */
        if (key != VG_NIL && key != VG_USE && level->method == VG_RATED_EXACTLY && !level->is_straight)
            continue;
        int longest = key == VG_NIL ? request->opening : HELD_TICKS;
        play.replay.ticks = request->has_movers ? vg_clamp(2 * level->win.replay.ticks, longest, VG_MAX_TICKS)
                                                : level->win.replay.ticks + 1;
        memset(play.replay.actions, key, (size_t)play.replay.ticks);
        if (!vg_rater_replay(rater, &play))
            return false;
        level->is_held = play.replay.result == VG_WIN;
        level->is_won = key != VG_NIL || !level->is_held;
        level->is_ambush |=
            key == VG_NIL && play.replay.result == VG_LOSS && play.replay.ticks < request->opening;
    }
    level->is_straight |= level->is_held;
    follow_win(rater, level);
    return true;
}

static bool compile(vg_rater *rater, const vg_rated_level *level) {
    vg_level *compiled = vg_level_new(rater->request->palette->game, &level->grid, rater->problems);
    if (!compiled)
        return false;
    vg_level_free(rater->level);
    rater->level = compiled;
    return true;
}

static bool measure(vg_rater *rater, vg_rated_level *level, int64_t most_size) {
    vg_rating_method dearest = level->method;
    *level = (vg_rated_level){
        level->grid, {0, 0, level->grid.width, level->grid.height}, dearest, .rival_rung = level->rival_rung};
    rater->effort.spent += LEVEL_WORK;
    rater->careless.ticks = 0;
    if (vg_grid_count(&level->grid, vg_tiles_with(rater->request->palette->rules,
                                                  rater->request->palette->graph.avatars)) != 1)
        return true;
    if (!compile(rater, level))
        return false;
    bool fits = !vg_level_may_be_won(rater->level, (vg_set){0});
    int64_t small = SMALL_GRAPH * vg_level_tick_work(rater->level);
    if (!fits && !rate_on_graph(rater, level, dearest == VG_RATED_SETTLED,
                                dearest == VG_RATED_BY_PLAY ? small : most_size, &fits))
        return false;
    if (!fits && dearest == VG_RATED_BY_PLAY && !level->has_chance && !rater->request->look.is_action &&
        rater->request->has_movers && !rate_on_graph(rater, level, true, most_size, &fits))
        return false;
    if (!fits && dearest == VG_RATED_BY_PLAY && !vg_rate_by_play(rater, level, most_size))
        return false;
    level->essential = level->needs;
    if (level->is_won && !watch_plays(rater, level))
        return false;
    bool has_danger = rater->request->look.is_action && !vg_set_is_empty(level->hazards);
    /* With hazards to dodge, the way to the goal may well be straight. */
    level->is_straight &= level->is_held || !has_danger;
    return !level->is_won || !has_danger || vg_rate_danger(rater, level);
}

static bool clear_problems(vg_rater *rater) {
    if ((!rater->problems && !(rater->problems = vg_errors_new())) ||
        (!rater->fault && !(rater->fault = vg_errors_new())))
        return false;
    vg_errors_clear(rater->problems);
    return true;
}

bool vg_retrace_level(vg_rater *rater, vg_rated_level *level) {
    vg_win start = {0};
    if (!clear_problems(rater))
        return false;
    if (!compile(rater, level) || !vg_rater_replay(rater, &start))
        return vg_rater_excuse(rater, level);
    follow_win(rater, level);
    return true;
}

bool vg_rate_level(vg_rater *rater, vg_rated_level *level, int64_t most_size) {
    if (!clear_problems(rater))
        return false;
    /* A level whose sprites multiply could use up a whole job. */
    int64_t limit = rater->effort.limit;
    if (!rater->request->rival)
        rater->effort.limit =
            vg_min(limit ? limit : INT64_MAX, rater->effort.spent + MOST_RATING_WORK + 4 * most_size);
    bool done = measure(rater, level, most_size) &&
                (!level->is_won || !rater->request->observe || rater->request->observe(rater, level));
    level->is_won &= !vg_effort_is_over(&rater->effort);
    rater->effort.limit = limit;
    if (!done)
        return vg_rater_excuse(rater, level);
    if (level->is_won)
        vg_score_level(rater->request, level);
    return true;
}

bool vg_rate_essentials(vg_rater *rater, vg_rated_level *level) {
    const vg_mechanic_kinds *kinds = rater->request->kinds;
    if (level->method == VG_RATED_BY_PLAY && !vg_rate_needs_again(rater, level))
        return vg_rater_excuse(rater, level);
    vg_set skills = vg_without_twins(kinds, level->method == VG_RATED_BY_PLAY ? (vg_set){0} : level->needs);
    VG_EACH_MEMBER(skill, &skills) {
        vg_set twins = vg_with_twins(kinds, vg_set_of(skill));
        vg_win win;
        bool won;
        if (!win_without(rater, level, twins, twins, &win, &won))
            return vg_rater_excuse(rater, level);
        if (won)
            level->essential = vg_set_without(level->essential, twins);
    }
    level->is_won &= !vg_effort_is_over(&rater->effort);
    vg_score_level(rater->request, level);
    return true;
}
