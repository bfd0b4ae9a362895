/* Probes. Each is aimed at one mechanic: a small level is strewn with what the mechanic needs and a few other
 * things, and played at random. A level in which it fired is the start of half the later ones, so that a rare
 * mechanic is seen often, and in changing company. Effort is counted in probes, never in time. */
#include "base/random.h"
#include "generators/game/mechanic_kinds_internal.h"
#include "vgdl/grid_measures.h"

enum {
    SIDE = 7,
    CELLS = SIDE * SIDE,
    PLAY_TICKS = 24,
    PROBES_EACH = 48,
    MAX_PROBES = 1500,
    MAX_SCRIPTED_PROBES = 400,
    MAX_FAULTS = 8, /* of the script, each of which may have run to its limit */
    MAX_INGREDIENTS = 12
};

typedef struct layout {
    uint8_t tiles[CELLS];
} layout;

typedef struct prober {
    const vg_cause_table *table;
    vg_sighting *seen;
    vg_random random;
    vg_set avatars, things; /* tiles */
    layout *lucky;          /* [mechanic]: the last in which it fired */
    vg_state *state;
    vg_errors *refusals;
    vg_set fired; /* in this tick */
    int faults;
} prober;

/* The mechanics that fired in each tick of a play. */
typedef struct record {
    vg_set fired[PLAY_TICKS], all;
    int ticks;
} record;

/* ---- Levels ---- */

/* -1 if the set is empty. */
static int pick(prober *work, vg_set set) {
    int member = vg_set_next(&set, 0);
    for (int skipped = vg_random_below(&work->random, vg_set_count(set)); skipped > 0; skipped--)
        member = vg_set_next(&set, member + 1);
    return member;
}

static int pick_tile_with(prober *work, vg_set types) {
    return pick(work, vg_set_common(vg_tiles_with(work->table->graph.rules, types), work->things));
}

typedef struct recipe {
    int tiles[MAX_INGREDIENTS], count;
} recipe;

static void add_tile(recipe *list, int tile) {
    if (tile >= 0 && list->count < MAX_INGREDIENTS)
        list->tiles[list->count++] = tile;
}

/* Adds a tile with one of the types, or else the tiles for some link that creates or gives one. */
// NOLINTNEXTLINE(misc-no-recursion): `depth` bounds it
static void add_source(prober *work, recipe *list, vg_set types, int depth) {
    const vg_graph *graph = &work->table->graph;
    int tile = pick_tile_with(work, types), makers = 0;
    add_tile(list, tile);
    if (tile >= 0 || depth == 0 || vg_sets_meet(types, vg_set_common(graph->avatars, work->table->placed)))
        return;
    const vg_link *maker = NULL;
    VG_EACH_LINK(link, graph)
        if (vg_sets_meet(vg_set_union(link->creates, link->gives), types) &&
            vg_random_below(&work->random, ++makers) == 0)
            maker = link;
    if (!maker)
        return;
    add_source(work, list, maker->a, depth - 1);
    add_source(work, list, maker->b, depth - 1);
    if (maker->resource != VG_NO_TYPE)
        add_source(work, list, vg_set_of(maker->resource), depth - 1);
}

static recipe recipe_for(prober *work, int mechanic) {
    const vg_cause_table *table = work->table;
    recipe list = {0};
    VG_EACH_CAUSE(cause, table, mechanic) {
        add_source(work, &list, cause->a, 3);
        add_source(work, &list, cause->b, 3);
        if (cause->rule && cause->rule->arguments.resource != VG_NO_TYPE && vg_set_is_empty(cause->gives))
            add_source(work, &list, vg_set_of(cause->rule->arguments.resource), 3);
    }
    if (vg_set_has(&table->signals, mechanic)) {
        vg_set mentioned = vg_types_mentioned(&table->graph, mechanic);
        VG_EACH_MEMBER(type, &mentioned)
            add_source(work, &list, vg_types_under(table->graph.rules, type), 3);
    }
    for (int others = 1 + vg_random_below(&work->random, list.count ? 2 : 4); others > 0; others--)
        add_tile(&list, pick(work, work->things));
    return list;
}

static int inner_cell(prober *work) {
    int row = 1 + vg_random_below(&work->random, SIDE - 2);
    return row * SIDE + 1 + vg_random_below(&work->random, SIDE - 2);
}

/* What the terminations count goes along the top, so that the game does not end at once. */
static void add_counted(prober *work, layout *level) {
    const vg_rules *rules = work->table->graph.rules;
    for (int i = 0, cell = 0; i < rules->termination_count && cell < SIDE; i++) {
        vg_set counted = vg_termination_types(rules, &rules->terminations[i]);
        int tile = pick_tile_with(work, counted);
        if (tile >= 0 && vg_counts_down(&rules->terminations[i]) &&
            !vg_sets_meet(counted, work->table->graph.avatars))
            for (int n = 0; n <= rules->terminations[i].limit && cell < SIDE; n++)
                level->tiles[cell++] = (uint8_t)tile;
    }
}

static layout new_layout(prober *work, int mechanic) {
    layout level;
    bool is_walled = vg_set_has(&work->things, 'w') && vg_random_below(&work->random, 4) > 0;
    for (int cell = 0; cell < CELLS; cell++) {
        int x = cell % SIDE, y = cell / SIDE;
        level.tiles[cell] = is_walled && (x % (SIDE - 1) == 0 || y % (SIDE - 1) == 0) ? 'w' : VG_BLANK;
    }
    recipe list = recipe_for(work, mechanic);
    for (int n = 6 + vg_random_below(&work->random, 14); n > 0 && list.count > 0; n--)
        level.tiles[inner_cell(work)] = (uint8_t)list.tiles[n % list.count];
    add_counted(work, &level);
    if (!vg_set_is_empty(work->avatars)) {
        int cell = inner_cell(work);
        level.tiles[cell] = (uint8_t)pick(work, work->avatars);
    }
    return level;
}

static layout varied_layout(prober *work, layout level) {
    for (int n = 0; n < 3; n++) {
        int cell = inner_cell(work), tile = n == 0 ? pick(work, work->things) : VG_BLANK;
        if (tile >= 0 && !vg_set_has(&work->avatars, level.tiles[cell]))
            level.tiles[cell] = (uint8_t)tile;
    }
    return level;
}

/* ---- Plays ---- */

static void note_event(void *context, const vg_event *event) {
    prober *work = context;
    work->fired = vg_set_union(work->fired, event->mechanics);
    VG_EACH_MEMBER(mechanic, &event->mechanics) {
        if (event->a >= 0)
            vg_set_add(&work->seen[mechanic].subjects, event->a);
        if (event->b >= 0)
            vg_set_add(&work->seen[mechanic].subjects, event->b);
    }
}

static void note_tick(prober *work, record *play, bool hurt) {
    vg_set firsts = vg_set_without(work->fired, play->all);
    VG_EACH_MEMBER(mechanic, &work->fired) {
        vg_sighting *sighting = &work->seen[mechanic];
        sighting->always = vg_set_common(sighting->always, work->fired);
        sighting->harmless |= !hurt;
        if (vg_set_has(&firsts, mechanic))
            sighting->at_first = vg_set_common(sighting->at_first, firsts);
    }
    play->fired[play->ticks++] = work->fired;
    play->all = vg_set_union(play->all, work->fired);
}

static int health_of(const vg_state *state) {
    vg_sprite_view avatar = {0};
    return vg_state_avatar(state, &avatar) ? avatar.health : -1;
}

/* Holds each action for a while, since many avatars turn before they move, or take ticks to cross a cell. */
static bool play_level(prober *work, const vg_level *level, int64_t seed, bool stands_still, record *play) {
    if (work->state ? !vg_state_reset(work->state, level, seed) : !(work->state = vg_state_new(level, seed)))
        return false;
    vg_state *state = work->state;
    vg_state_track(state, VG_TRACK_APPLIED);
    vg_state_observe(state, note_event, work);
    vg_action action = VG_NIL, actions[VG_ACTION_COUNT];
    while (play->ticks < PLAY_TICKS && vg_state_result(state) == VG_OPEN &&
           vg_state_excess_sprites(state) <= 0) {
        int count = vg_state_actions(state, actions), health = health_of(state);
        if (!stands_still && count > 0 &&
            (action == VG_NIL || action == VG_USE || vg_random_below(&work->random, 2)))
            action = actions[vg_random_below(&work->random, count)];
        work->fired = (vg_set){0};
        vg_state_step(state, action);
        if (!vg_state_script_failed(state))
            note_tick(work, play, vg_state_result(state) == VG_LOSS || health_of(state) < health);
    }
    work->faults += vg_state_script_failed(state);
    return true;
}

/* Plays again with a player who does nothing, if that can tell something new about a signal. */
static bool compare_with_rest(prober *work, const vg_level *level, int64_t seed, const record *play) {
    vg_set signals = vg_set_common(play->all, work->table->signals);
    bool in_doubt = false;
    VG_EACH_MEMBER(signal, &signals)
        in_doubt |= !work->seen[signal].swayed;
    record rest = {0};
    if (in_doubt && !play_level(work, level, seed, true, &rest))
        return false;
    for (int tick = 0; tick < rest.ticks && tick < play->ticks; tick++)
        VG_EACH_MEMBER(signal, &signals)
            work->seen[signal].swayed |=
                vg_set_has(&play->fired[tick], signal) != vg_set_has(&rest.fired[tick], signal);
    return true;
}

/* A level that the game refuses tells nothing, but is no failure. */
static bool was_refused(const vg_errors *errors) {
    return vg_errors_count(errors) > 0 && vg_errors_severity(errors, 0) == VG_BAD_INPUT;
}

static bool probe(prober *work, int target) {
    bool varies = work->seen[target].levels > 0 && vg_random_below(&work->random, 2);
    layout tiles = varies ? varied_layout(work, work->lucky[target]) : new_layout(work, target);
    vg_errors_clear(work->refusals);
    vg_level *level = vg_level_new(work->table->game, &(vg_grid){SIDE, SIDE, tiles.tiles}, work->refusals);
    int64_t seed = vg_random_game_seed(&work->random);
    record play = {0};
    bool done =
        level ? play_level(work, level, seed, false, &play) && compare_with_rest(work, level, seed, &play)
              : was_refused(work->refusals);
    VG_EACH_MEMBER(mechanic, &play.all) {
        work->seen[mechanic].levels++;
        work->lucky[mechanic] = tiles;
    }
    vg_level_free(level);
    return done;
}

bool vg_probe_mechanics(const vg_cause_table *table, vg_set wanted, vg_sighting seen[VG_MAX_MECHANICS]) {
    const vg_rules *rules = table->graph.rules;
    vg_set all = vg_all_mechanics(table->game);
    VG_EACH_MEMBER(mechanic, &all)
        seen[mechanic] = (vg_sighting){.always = all, .at_first = all};
    layout lucky[VG_MAX_MECHANICS];
    prober work = {.table = table, .seen = seen, .lucky = lucky, .refusals = vg_errors_new()};
    VG_EACH_MEMBER(tile, &table->tiles)
        vg_set_add(vg_tile_has_avatar(rules, tile) ? &work.avatars : &work.things, tile);
    int left = rules->has_script ? MAX_SCRIPTED_PROBES : MAX_PROBES;
    bool done = work.refusals != NULL;
    for (int round = 0; round < PROBES_EACH; round++)
        VG_EACH_MEMBER(target, &wanted)
            if (done && left-- > 0 && work.faults < MAX_FAULTS)
                done = probe(&work, target);
    vg_state_free(work.state);
    vg_errors_free(work.refusals);
    return done;
}
