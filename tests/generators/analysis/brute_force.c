#include "tests/generators/analysis/brute_force.h"

#include "base/random.h"
#include "base/table.h"
#include "engine/script/script.h"
#include "tests/support/files.h"

#include <stdlib.h>

enum {
    NEAR_TIMEOUT = 100, /* no shortest way through a small level comes near a later one */
    FIRST_TICKS = 2     /* are always told apart, as much starts in them */
};

/* ---- Telling states apart ---- */

static void add(uint64_t *key, int64_t number) {
    *key = vg_mix(*key + (uint64_t)number + 1);
}

static void add_real(uint64_t *key, double number) {
    add(key, (int64_t)(number * 0x1p32));
}

static void add_view(void *key, const vg_sprite_view *sprite) {
    add(key, ((sprite->type * INT64_C(4096) + sprite->x) * 4096 + sprite->y) * 4096 + sprite->health);
    add_real(key, sprite->facing_x * 1024 + sprite->facing_y);
}

static void add_memory(uint64_t *key, const vg_state *state, const vg_sprite *sprite) {
    const vg_kind *kind = vg_kind_of(state, sprite);
    int tick = vg_state_ticks(state);
    add(key, sprite->flags & (VG_DISABLED | VG_NEWBORN | VG_ORIENTED | VG_ON_GROUND | VG_IN_WATER));
    add(key, sprite->time_to_live);
    if (kind->class->memory == VG_SPAWNER_MEMORY) {
        add(key, kind->traits.total > 0 ? sprite->memory.spawner.made : 0);
        add(key,
            sprite->memory.spawner.start < 0 ? -1 : sprite->memory.spawner.start % kind->traits.cooldown);
        add(key, tick % kind->traits.cooldown);
        *key = vg_mix_bytes(*key, sprite->memory.spawner.types, sizeof sprite->memory.spawner.types);
    } else {
        *key = vg_mix_bytes(*key, &sprite->memory, sizeof sprite->memory);
    }
}

/* What a view does not show. It adds nothing for a sprite that is as a tile would be. */
static void add_record(uint64_t *key, const vg_state *state, vg_sprite *sprite) {
    const vg_kind *kind = vg_kind_of(state, sprite);
    int64_t wait = sprite->ready_at == INT32_MAX ? 0 : (int64_t)sprite->ready_at - vg_state_ticks(state) - 1;
    const int32_t *held = vg_resources(sprite);
    uint64_t more = 0;
    if (wait > 0)
        add(&more, wait);
    if (sprite->speed != kind->traits.speed)
        add_real(&more, sprite->speed);
    for (int i = 0; i < (int)((state->game->record_size - sizeof *sprite) / sizeof *held); i++)
        if (held[i])
            add(&more, held[i] * INT64_C(4096) + i);
    if (!kind->is_inert)
        add_memory(&more, state, sprite);
    if (more)
        add(key, (int64_t)(more + (uint64_t)sprite->rect.x * 4096 + (uint64_t)sprite->rect.y));
}

static uint64_t contents_of(const vg_state *state, bool counts_clock) {
    const vg_world *world = state->world;
    const vg_script *script = state->game->script;
    uint64_t key = world->may_end;
    add(&key, counts_clock || world->tick < FIRST_TICKS ? world->tick : FIRST_TICKS);
    for (int type = 0; type < state->game->rules.type_count; type++) {
        vg_state_sprites(state, type, add_view, &key);
        VG_EACH_RECORD(sprite, state, type)
            add_record(&key, state, sprite);
    }
    for (const vg_sprite *timer = vg_follow(state, world->timers); timer;
         timer = vg_follow(state, timer->next)) {
        add(&key, 2 * timer->memory.timer.rule + timer->memory.timer.delayed);
        add(&key, timer->memory.timer.due - world->tick);
    }
    if (!script)
        return key;
    add(&key, script->reads_tick ? world->tick : 0);
    add(&key, script->reads_score ? world->score : 0);
    return vg_mix_bytes(key, (const char *)world + state->level->variables_at,
                        (size_t)script->game_variable_count * sizeof(vg_value));
}

/* ---- Exploring ---- */

typedef struct explorer {
    plays all;
    size_t capacity;
    vg_table known;
    sameness same;
    bool time_runs_out, lasting_wins, score_wins;
} explorer;

static bool is_timeout(const vg_termination *end) {
    return strcmp(end->kind->name, "Timeout") == 0;
}

static int enter(explorer *search, const vg_state *state, int parent, int action) {
    uint64_t hash = vg_state_hash(state);
    add(&hash, search->lasting_wins ? vg_state_ticks(state) : 0);
    add(&hash, search->score_wins ? vg_state_score(state) : 0);
    uint64_t key =
        search->same == SAME_HASH ? hash : contents_of(state, search->time_runs_out || search->lasting_wins);
    add(&key, search->score_wins ? vg_state_score(state) : 0);
    if (!vg_table_reserve(&search->known, 1) ||
        !VG_RESERVE(search->all.nodes, search->capacity, (size_t)search->all.count + 1))
        abort();
    uint32_t *number = vg_table_put(&search->known, key);
    if (!*number) {
        node *added = &search->all.nodes[search->all.count++];
        *added = (node){.depth = vg_state_ticks(state), parent, action, hash};
        added->snapshot = malloc(vg_state_size(state));
        vg_state_save(state, added->snapshot);
        *number = (uint32_t)search->all.count;
    }
    return (int)*number - 1;
}

static int ending_of(const vg_state *state) {
    int ending = vg_state_ending(state);
    return vg_state_result(state) == VG_WIN                                      ? WON
           : ending >= 0 && is_timeout(&state->game->rules.terminations[ending]) ? TIMED_OUT
                                                                                 : LOST;
}

static void expand(explorer *search, vg_state *state, int from) {
    plays *all = &search->all;
    vg_action actions[VG_ACTION_COUNT];
    vg_state_load(state, all->nodes[from].snapshot);
    int count = vg_state_actions(state, actions);
    for (int action = 0; action < VG_ACTION_COUNT; action++)
        all->nodes[from].to[action] = NOWHERE;
    for (int i = 0; i < count; i++) {
        vg_state_load(state, all->nodes[from].snapshot);
        vg_state_forget_mechanics(state);
        vg_state_step(state, actions[i]);
        int to =
            vg_state_result(state) == VG_OPEN ? enter(search, state, from, actions[i]) : ending_of(state);
        all->nodes[from].to[actions[i]] = to;
        all->nodes[from].triggers[actions[i]] = vg_state_mechanics(state);
        all->possible = vg_set_union(all->possible, vg_state_mechanics(state));
        all->met_chance |= vg_state_met_chance(state);
        if (to == WON && all->shortest == 0)
            all->shortest = vg_state_ticks(state);
    }
}

static bool leads_to_win(const plays *all, int to) {
    return to == WON || (to >= 0 && all->nodes[to].can_win);
}

static void find_dead_ends(plays *all) {
    all->dead_ends = all->count;
    for (int before = -1; before != all->dead_ends;) {
        before = all->dead_ends;
        for (int from = all->count - 1; from >= 0; from--)
            for (int action = 0; action < VG_ACTION_COUNT && !all->nodes[from].can_win; action++) {
                all->nodes[from].can_win = leads_to_win(all, all->nodes[from].to[action]);
                all->dead_ends -= all->nodes[from].can_win;
            }
    }
}

plays explore(const vg_level *level, sameness same, int most_nodes) {
    const vg_rules *rules = vg_game_rules(vg_level_game(level));
    explorer search = {.same = same};
    for (int i = 0; i < rules->termination_count; i++) {
        const vg_termination *end = &rules->terminations[i];
        search.time_runs_out |= is_timeout(end) && end->limit < NEAR_TIMEOUT;
        search.lasting_wins |= is_timeout(end) && (end->win || end->by_score);
        search.score_wins |= end->by_score;
    }
    vg_state *state = vg_state_new(level, 1);
    vg_state_track(state, VG_TRACK_APPLIED);
    enter(&search, state, NOWHERE, VG_NIL);
    plays *all = &search.all;
    int next = 0;
    while (next < all->count && all->count <= most_nodes && !all->met_chance &&
           vg_state_excess_sprites(state) == 0)
        expand(&search, state, next++);
    all->is_whole = next == all->count && !all->met_chance;
    if (all->is_whole)
        find_dead_ends(all);
    for (int i = 0; i < all->count; i++)
        free(all->nodes[i].snapshot);
    vg_table_free(&search.known);
    vg_state_free(state);
    return *all;
}

void free_plays(plays *all) {
    free(all->nodes);
    *all = (plays){0};
}

/* ---- Questions ---- */

bool is_subset(vg_set part, vg_set whole) {
    return vg_set_equal(vg_set_common(part, whole), part);
}

/* Returns whether the set was added. */
static bool add_if_least(least_sets *least, vg_set set) {
    for (int i = 0; i < least->count; i++)
        if (is_subset(least->sets[i], set))
            return false;
    int kept = 0;
    for (int i = 0; i < least->count; i++)
        if (!is_subset(set, least->sets[i]))
            least->sets[kept++] = least->sets[i];
    vg_set *sets = realloc(least->sets, (size_t)(kept + 1) * sizeof set);
    if (!sets)
        abort();
    sets[kept] = set;
    *least = (least_sets){sets, kept + 1};
    return true;
}

/* A search over pairs of a node and the mechanics so far. */
least_sets winning_sets(const plays *all, vg_set counted) {
    least_sets wins = {0}, *seen = calloc((size_t)all->count, sizeof *seen);
    struct pair {
        int node;
        vg_set so_far;
    } *queue = calloc(1, sizeof *queue);
    for (size_t next = 0, count = 1, capacity = 1; next < count; next++)
        for (int action = 0; action < VG_ACTION_COUNT; action++) {
            const node *from = &all->nodes[queue[next].node];
            int to = from->to[action];
            vg_set so_far = vg_set_union(queue[next].so_far, vg_set_common(from->triggers[action], counted));
            if (to == WON)
                add_if_least(&wins, so_far);
            if (to < 0 || !add_if_least(&seen[to], so_far))
                continue;
            if (!VG_RESERVE(queue, capacity, count + 1))
                abort();
            queue[count++] = (struct pair){to, so_far};
        }
    for (int i = 0; i < all->count; i++)
        free(seen[i].sets);
    free(seen);
    free(queue);
    return wins;
}

bool wins_without(const plays *all, vg_set banned) {
    least_sets wins = winning_sets(all, banned);
    bool found = wins.count > 0 && vg_set_is_empty(wins.sets[0]);
    free(wins.sets);
    return found;
}

int node_after(const plays *all, const vg_replay *play, int ticks) {
    int at = 0;
    for (int tick = 0; tick < ticks && at >= 0; tick++)
        at = all->nodes[at].to[play->actions[tick]];
    return at;
}

bool is_mistake(const plays *all, int from, int action) {
    return from >= 0 && all->nodes[from].to[action] != NOWHERE &&
           !leads_to_win(all, all->nodes[from].to[action]);
}

static const char LETTERS[] = ".ULDRX";

static const char *way_to(const plays *all, int at) {
    return at == 0 ? "" : text_of("%s%c", way_to(all, all->nodes[at].parent), LETTERS[all->nodes[at].action]);
}

static bool act_alike(const plays *all, const node *one, const node *other, int action) {
    int a = one->to[action], b = other->to[action];
    return a == TIMED_OUT || b == TIMED_OUT ||
           (vg_set_equal(one->triggers[action], other->triggers[action]) &&
            (a < 0 || b < 0 ? a == b : all->nodes[a].hash == all->nodes[b].hash));
}

const char *find_false_merge(const plays *all) {
    vg_table first_with_hash = {0};
    const char *found = NULL;
    if (!vg_table_reserve(&first_with_hash, (size_t)all->count))
        abort();
    for (int at = 0; at < all->count && !found; at++) {
        uint32_t *first = vg_table_put(&first_with_hash, all->nodes[at].hash);
        *first = *first ? *first : (uint32_t)at + 1;
        for (int action = 0; action < VG_ACTION_COUNT && !found; action++)
            if (!act_alike(all, &all->nodes[*first - 1], &all->nodes[at], action))
                found = text_of("'%s' and '%s' have one hash, but differ on '%c'",
                                way_to(all, (int)*first - 1), way_to(all, at), LETTERS[action]);
    }
    vg_table_free(&first_with_hash);
    return found;
}

/* ---- Single plays ---- */

static vg_set finish(const vg_state *state, vg_replay *play) {
    play->result = vg_state_result(state);
    play->score = vg_state_score(state);
    play->ticks = vg_state_ticks(state);
    return vg_state_mechanics(state);
}

vg_set play_through(const vg_level *level, vg_replay *play) {
    vg_state *state = vg_state_new(level, play->seed);
    vg_state_track(state, VG_TRACK_APPLIED);
    for (int tick = 0; tick < play->ticks && vg_state_result(state) == VG_OPEN; tick++)
        vg_state_step(state, play->actions[tick]);
    vg_set triggered = finish(state, play);
    vg_state_free(state);
    return triggered;
}

vg_set play_at_random(vg_state *state, const vg_level *level, vg_replay *play) {
    vg_random random = vg_random_stream((uint64_t)play->seed, 0);
    if (!vg_state_reset(state, level, play->seed))
        abort();
    vg_state_track(state, VG_TRACK_APPLIED);
    for (int tick = 0;
         tick < play->ticks && vg_state_result(state) == VG_OPEN && !vg_state_excess_sprites(state); tick++) {
        bool repeats = tick > 0 && vg_random_below(&random, 3) == 0;
        play->actions[tick] =
            repeats ? play->actions[tick - 1] : (uint8_t)vg_random_below(&random, VG_ACTION_COUNT);
        vg_state_step(state, play->actions[tick]);
    }
    return finish(state, play);
}
