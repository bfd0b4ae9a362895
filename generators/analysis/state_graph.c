#include "generators/analysis/state_graph.h"

#include "base/random.h"
#include "vgdl/graph.h"
#include "vgdl/grid_measures.h"

#include <stdlib.h>
#include <string.h>

enum {
    /* Its moves, its slots in the hash table when that is emptiest, and what the sweeps keep for it. */
    BYTES_A_STATE = sizeof(vg_moves_from) + 36 + 28,
    MOST_STATES = 1 << 28,
    WORK_A_REPORT = 1 << 14,
    DEADLOCKED_KEY = 0,
    ACTION_BITS = 3,
    ALL_KEYS = (1 << VG_ACTION_COUNT) - 1,
    MOST_SETTLING = 60 /* ticks */
};

void vg_state_graph_free(vg_state_graph *graph) {
    free(graph->states);
    free(graph->labels);
    free(graph->order);
    free(graph->came_from);
    free(graph->label_flags);
    vg_table_free(&graph->by_hash);
    vg_table_free(&graph->label_by_hash);
    vg_state_queue_free(&graph->queue);
    vg_state_free(graph->scratch);
    *graph = (vg_state_graph){0};
}

static bool restart(vg_state **state, const vg_level *level, int64_t seed, vg_tracking tracking) {
    if (*state ? !vg_state_reset(*state, level, seed) : !(*state = vg_state_new(level, seed)))
        return false;
    vg_state_track(*state, tracking ? tracking : VG_TRACK_APPLIED);
    return true;
}

bool vg_win_replay(vg_win *win, vg_state **state, const vg_level *level, vg_tracking tracking,
                   vg_errors *errors) {
    vg_replay *play = &win->replay;
    if (!restart(state, level, play->seed, tracking))
        return vg_out_of_memory(errors);
    for (int tick = 0; tick < play->ticks && vg_state_result(*state) == VG_OPEN; tick++)
        vg_state_step(*state, play->actions[tick]);
    play->result = vg_state_result(*state);
    play->score = vg_state_score(*state);
    play->ticks = vg_state_ticks(*state);
    win->mechanics = vg_state_mechanics(*state);
    return !vg_state_script_failed(*state) || vg_state_check(*state, errors);
}

/* ---- Building ---- */

/* What tells states apart besides their hash. */
typedef struct key_parts {
    bool tick, score;
    int ammo; /* a resource of which plenty is all one, or VG_NO_TYPE */
} key_parts;

static key_parts find_key_parts(const vg_game *game) {
    const vg_rules *rules = vg_game_rules(game);
    key_parts parts = {.ammo = vg_game_plain_ammo(game)};
    for (const vg_termination *end = rules->terminations;
         end < rules->terminations + rules->termination_count; end++) {
        parts.score |= end->by_score;
        parts.tick |= vg_termination_is_timeout(end) && (end->win || end->by_score);
    }
    return parts;
}

static uint64_t key_of(vg_state *state, key_parts parts) {
    if (parts.ammo != VG_NO_TYPE)
        vg_state_top_up_ammo(state, parts.ammo);
    uint64_t key = vg_state_hash(state);
    if (parts.tick)
        key = vg_mix(key + (uint64_t)vg_state_ticks(state));
    return parts.score ? vg_mix(key + (uint64_t)vg_state_score(state)) : key;
}

/* -1 if memory ran out. */
static int label_of(vg_state_graph *graph, vg_set mechanics) {
    uint64_t key = 0;
    for (int i = 0; i < VG_SET_WORDS; i++)
        key = vg_mix(key + mechanics.words[i]);
    uint32_t known = vg_table_get(&graph->label_by_hash, key);
    if (known)
        return (int)known - 1;
    if (!vg_table_reserve(&graph->label_by_hash, 1) ||
        !VG_RESERVE(graph->labels, graph->label_capacity, graph->label_count + 1))
        return -1;
    graph->labels[graph->label_count] = mechanics;
    graph->possible = vg_set_union(graph->possible, mechanics);
    return (int)(*vg_table_put(&graph->label_by_hash, key) = (uint32_t)++graph->label_count) - 1;
}

/* The number of the scratch state, which is queued if it is new. VG_NO_MOVE if memory ran out. */
static uint32_t enter(vg_state_graph *graph, uint64_t key) {
    if (!vg_table_reserve(&graph->by_hash, 1))
        return VG_NO_MOVE;
    if (graph->options.deadlocks && !vg_table_get(&graph->by_hash, key) &&
        vg_is_deadlocked(graph->options.deadlocks, graph->scratch))
        key = DEADLOCKED_KEY;
    uint32_t *number = vg_table_put(&graph->by_hash, key);
    if (*number)
        return *number;
    *number = graph->count;
    vg_state_forget_mechanics(graph->scratch);
    if (!vg_state_queue_push(&graph->queue, graph->scratch) ||
        (graph->count >= graph->state_capacity &&
         !VG_RESERVE(graph->states, graph->state_capacity, graph->count + 1)))
        return VG_NO_MOVE;
    graph->states[graph->count] = (vg_moves_from){0};
    return graph->count++;
}

/* Waits until a tick changes nothing, and returns how many came before that one. */
static int settle(vg_state *state) {
    int ticks = 0;
    for (uint64_t hash = vg_state_hash(state); ticks < MOST_SETTLING && vg_state_result(state) == VG_OPEN;
         ticks++) {
        uint64_t before = hash;
        vg_state_step(state, VG_NIL);
        if ((hash = vg_state_hash(state)) == before)
            break;
    }
    return ticks;
}

static vg_action opposite(vg_action step) {
    return (step - VG_UP + 2) % 4 + VG_UP;
}

/* Fills in the moves that leave a state as it is. Returns whether a step from here can be undone. */
static bool guess_moves(const vg_state_graph *graph, vg_moves_from *moves) {
    static const int across[VG_ACTION_COUNT] = {[VG_LEFT] = -1, [VG_RIGHT] = 1},
                     down[VG_ACTION_COUNT] = {[VG_UP] = -1, [VG_DOWN] = 1};
    const vg_walking *walking = graph->options.walking;
    const vg_grid *grid = vg_level_grid(graph->level);
    vg_sprite_view avatar;
    vg_state_avatar(graph->scratch, &avatar);
    int x = avatar.x / vg_level_block_size(graph->level), y = avatar.y / vg_level_block_size(graph->level);
    moves->to[VG_NIL] = graph->expanded;
    for (vg_action step = VG_UP; step <= VG_RIGHT; step++)
        if (vg_grid_has_cell(grid, x + across[step], y + down[step]) &&
            vg_set_has(&walking->walls, grid->tiles[(y + down[step]) * grid->width + x + across[step]]))
            moves->to[step] = graph->expanded;
    return vg_grid_has_cell(grid, x, y) && !vg_set_has(&walking->slippery, grid->tiles[y * grid->width + x]);
}

/* Tries each action in the oldest state that has no moves yet, and adds the work to `work`. */
static bool expand(vg_state_graph *graph, key_parts parts, int64_t *work, vg_errors *errors) {
    vg_state *state = graph->scratch;
    vg_state_queue_pop(&graph->queue);
    vg_state_load(state, vg_state_queue_current(&graph->queue));
    vg_action actions[VG_ACTION_COUNT];
    int action_count = vg_state_actions(state, actions);
    vg_moves_from moves = graph->states[graph->expanded];
    /* The first tick may set a level up. */
    bool can_step_back =
        graph->options.walking && graph->expanded > VG_START_STATE && guess_moves(graph, &moves);
    *work += graph->options.walking != NULL;
    for (int i = 0, played = 0; i < action_count; i++) {
        if (moves.to[actions[i]])
            continue;
        if (played++ > 0)
            vg_state_load(state, vg_state_queue_current(&graph->queue));
        vg_state_step(state, actions[i]);
        *work += vg_tick_work(state);
        if (graph->options.settles) {
            int waited = settle(state);
            graph->has_waited |= waited > 0;
            graph->is_restless |= waited == MOST_SETTLING;
            *work += (waited + 1) * vg_tick_work(state);
        }
        vg_set mechanics = vg_state_mechanics(state);
        vg_result result = vg_state_result(state);
        int label = vg_set_is_empty(mechanics) ? 0 : label_of(graph, mechanics);
        uint32_t *to = &moves.to[actions[i]];
        if (label < 0)
            return vg_out_of_memory(errors);
        if (result == VG_LOSS && vg_state_script_failed(state))
            return vg_state_check(state, errors);
        if (vg_state_met_chance(state))
            *to = VG_UP_TO_CHANCE;
        else if (label > 0 && vg_sets_meet(mechanics, graph->options.banned))
            continue;
        else if (result != VG_OPEN)
            *to = result == VG_WIN ? VG_WON_STATE : VG_LOST_STATE;
        else if (!(*to = enter(graph, key_of(state, parts))))
            return vg_out_of_memory(errors);
        moves.label[actions[i]] = (uint16_t)label;
        if (can_step_back && label == 0 && *to > graph->expanded)
            graph->states[*to].to[opposite(actions[i])] = graph->expanded;
        graph->has_win |= *to == VG_WON_STATE;
        graph->met_chance |= *to == VG_UP_TO_CHANCE;
    }
    graph->states[graph->expanded++] = moves;
    return true;
}

static bool should_go_on(const vg_state_graph *graph) {
    const vg_state_graph_options *options = &graph->options;
    size_t bytes = (size_t)graph->count * BYTES_A_STATE + vg_state_queue_bytes(&graph->queue);
    return graph->expanded < graph->count && !graph->is_restless && bytes < options->memory &&
           graph->count < MOST_STATES && graph->label_count < UINT16_MAX - VG_ACTION_COUNT &&
           !(options->stops_at_win && graph->has_win) && !(options->stops_at_chance && graph->met_chance);
}

bool vg_state_graph_extend(vg_state_graph *graph, int64_t budget, vg_effort *effort, vg_errors *errors) {
    key_parts parts = find_key_parts(vg_level_game(graph->level));
    for (bool goes_on = !vg_effort_is_over(effort); goes_on && budget > 0 && should_go_on(graph);) {
        int64_t work = 0;
        while (work < WORK_A_REPORT && work < budget && should_go_on(graph))
            if (!expand(graph, parts, &work, errors))
                return false;
        budget -= work;
        goes_on = vg_effort_spend(effort, work);
    }
    return (VG_RESERVE(graph->order, graph->order_capacity, graph->count) &&
            VG_RESERVE(graph->came_from, graph->came_from_capacity, graph->count) &&
            VG_RESERVE(graph->label_flags, graph->label_flags_capacity, graph->label_count)) ||
           vg_out_of_memory(errors);
}

bool vg_state_graph_build(vg_state_graph *graph, const vg_level *level, const vg_state_graph_options *options,
                          vg_effort *effort, vg_errors *errors) {
    graph->level = level;
    graph->options = *options;
    graph->count = graph->expanded = VG_START_STATE;
    graph->label_count = 0;
    graph->possible = (vg_set){0};
    vg_table_clear(&graph->by_hash);
    vg_table_clear(&graph->label_by_hash);
    vg_state_queue_clear(&graph->queue);
    if (!restart(&graph->scratch, level, 0, options->tracking) || label_of(graph, (vg_set){0}) < 0 ||
        !enter(graph, key_of(graph->scratch, find_key_parts(vg_level_game(level)))))
        return vg_out_of_memory(errors);
    memset(graph->states, 0, VG_START_STATE * sizeof *graph->states);
    graph->has_win = graph->met_chance = graph->has_waited = graph->is_restless = false;
    return vg_state_graph_extend(graph, options->budget, effort, errors);
}

/* ---- Sweeping ---- */

const uint8_t *vg_state_graph_flag_labels(vg_state_graph *graph, vg_set mechanics) {
    for (size_t label = 0; label < graph->label_count; label++)
        graph->label_flags[label] = vg_sets_meet(graph->labels[label], mechanics);
    return graph->label_flags;
}

/* Breadth first, until it comes to the win. Sets `came_from` to each state's parent and action. */
static void sweep(vg_state_graph *graph, vg_set banned, unsigned keys) {
    const uint8_t *is_banned = vg_state_graph_flag_labels(graph, banned);
    uint32_t *came_from = graph->came_from, *head = graph->order, *tail = head;
    memset(came_from, 0, graph->count * sizeof *came_from);
    came_from[VG_NO_MOVE] = came_from[VG_START_STATE] = UINT32_MAX;
    for (*tail++ = VG_START_STATE; head < tail && !came_from[VG_WON_STATE]; head++) {
        const vg_moves_from *moves = &graph->states[*head];
        for (uint32_t action = 0; action < VG_ACTION_COUNT; action++)
            if (!came_from[moves->to[action]] && !is_banned[moves->label[action]] && (keys >> action & 1))
                came_from[ *tail++ = moves->to[action]] = *head << ACTION_BITS | action;
    }
}

bool vg_state_graph_wins_with(vg_state_graph *graph, unsigned keys) {
    sweep(graph, (vg_set){0}, keys);
    return graph->came_from[VG_WON_STATE] != 0;
}

/* Gives each of the graph's moves its ticks of waiting. */
static void add_waits(vg_state_graph *graph, vg_replay *play) {
    vg_state_reset(graph->scratch, graph->level, 0); /* cannot fail on the same level */
    memset(play->actions, VG_NIL, sizeof play->actions);
    int tick = 0;
    for (int move = 0; move < graph->moves.ticks && tick < VG_MAX_TICKS; move++) {
        vg_state_step(graph->scratch, play->actions[tick] = graph->moves.actions[move]);
        tick += 1 + settle(graph->scratch);
    }
    play->ticks = tick < VG_MAX_TICKS ? tick : VG_MAX_TICKS;
}

vg_finding vg_state_graph_win(vg_state_graph *graph, vg_set banned, vg_win *win) {
    vg_finding none = vg_state_graph_is_whole(graph) ? VG_NONE_PROVED : VG_NONE_FOUND;
    if (!graph->has_win)
        return none;
    sweep(graph, banned, ALL_KEYS);
    if (!graph->came_from[VG_WON_STATE])
        return none;
    int ticks = 0;
    for (uint32_t at = VG_WON_STATE; at != VG_START_STATE; at = graph->came_from[at] >> ACTION_BITS)
        ticks++;
    if (ticks > VG_MAX_TICKS)
        return none;
    graph->moves.ticks = ticks;
    for (uint32_t at = VG_WON_STATE; at != VG_START_STATE; at = graph->came_from[at] >> ACTION_BITS)
        graph->moves.actions[--ticks] = graph->came_from[at] & ((1 << ACTION_BITS) - 1);
    win->replay = graph->moves;
    if (graph->options.settles)
        add_waits(graph, &win->replay);
    if (!vg_win_replay(win, &graph->scratch, graph->level, graph->options.tracking, NULL))
        return VG_NONE_FOUND;
    if (win->replay.result == VG_WIN)
        return VG_WIN_FOUND;
    /* If the shortest way runs out of time, so does every other. */
    const vg_rules *rules = vg_game_rules(vg_level_game(graph->level));
    int ending = vg_state_ending(graph->scratch);
    return ending >= 0 && vg_termination_is_timeout(&rules->terminations[ending]) ? none : VG_NONE_FOUND;
}
