#include "generators/tutorial/traits.h"

#include "base/numbers.h"
#include "vgdl/grid_measures.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_PUSHED = 8,
    LEAST_DETOUR = 2, /* cells */
    DELAYS = 6,
    IDLE_TICKS = 4
};

typedef struct place {
    int x, y;
} place;

/* A thing that the win pushes. */
typedef struct pushed {
    place start, now;
    unsigned ways; /* a bit for each action that has pushed it */
    int along_wall;
} pushed;

typedef struct watch {
    const vg_level_request *request;
    const vg_grid *grid;
    place start;
    pushed things[MOST_PUSHED];
    int count, last;
    int traits;
} watch;

const char *vg_twist_name(vg_trait twist) {
    static const char *const names[VG_TWIST_COUNT] = {"corner", "wall",  "two",   "back",        "order",
                                                      "switch", "three", "twice", "combination", "more"};
    return names[twist];
}

static int distance(place one, place other) {
    return abs(one.x - other.x) + abs(one.y - other.y);
}

static place place_of_avatar(const vg_state *state) {
    vg_sprite_view avatar;
    int block = vg_level_block_size(vg_state_level(state));
    vg_state_avatar(state, &avatar);
    return (place){(avatar.x + avatar.width / 2) / block, (avatar.y + avatar.height / 2) / block};
}

static int tile_at(const vg_grid *grid, int x, int y) {
    return vg_grid_has_cell(grid, x, y) ? grid->tiles[y * grid->width + x] : VG_NO_TILE;
}

static bool is_wall(const watch *work, int x, int y) {
    return tile_at(work->grid, x, y) == work->request->palette->wall;
}

static bool is_pushable(const watch *work, place at) {
    const vg_palette *palette = work->request->palette;
    int tile = tile_at(work->grid, at.x, at.y);
    return tile != VG_NO_TILE &&
           vg_sets_meet(vg_types_of_tile(palette->rules, tile), palette->graph.pushable);
}

static bool has_both(unsigned ways, unsigned some, unsigned others) {
    return (ways & some) && (ways & others);
}

static bool has_opposites(unsigned ways) {
    return has_both(ways, 1U << VG_UP, 1U << VG_DOWN) || has_both(ways, 1U << VG_LEFT, 1U << VG_RIGHT);
}

/* The avatar has stepped into the thing's cell, and the thing has gone one further. */
static void note_push(watch *work, place from, place to, vg_action action) {
    int index = 0, dx = to.x - from.x, dy = to.y - from.y;
    while (index < work->count && distance(work->things[index].now, to) > 0)
        index++;
    if (index == MOST_PUSHED || (index == work->count && !is_pushable(work, to)))
        return;
    if (index == work->count)
        work->things[work->count++] = (pushed){to};
    else if (index != work->last)
        work->traits |= 1 << VG_SWITCHES_THINGS;
    pushed *thing = &work->things[work->last = index];
    thing->now = (place){to.x + dx, to.y + dy};
    thing->ways |= 1U << action;
    bool hugs_wall = false;
    for (int side = -1; side <= 1; side += 2)
        hugs_wall |= is_wall(work, to.x + side * dy, to.y + side * dx) &&
                     is_wall(work, thing->now.x + side * dy, thing->now.y + side * dx);
    thing->along_wall = hugs_wall ? thing->along_wall + 1 : 0;
    work->traits |= (thing->along_wall >= 2) << VG_PUSHES_ALONG_A_WALL |
                    has_opposites(thing->ways) << VG_PUSHES_BACK |
                    has_both(thing->ways, 1U << VG_UP | 1U << VG_DOWN, 1U << VG_LEFT | 1U << VG_RIGHT)
                        << VG_PUSHES_ROUND_A_CORNER;
}

static int traits_of_pushes(const watch *work) {
    int traits = work->traits | (work->count >= 2) << VG_PUSHES_TWO | (work->count >= 3) << VG_PUSHES_THREE;
    for (int i = 1; i < work->count; i++)
        if (distance(work->start, work->things[i].start) + LEAST_DETOUR <=
            distance(work->start, work->things[0].start))
            traits |= 1 << VG_PUSHES_THE_FAR_ONE_FIRST;
    return traits;
}

/* `state` is on the level already. */
static void follow_win(const vg_level_request *request, vg_state *state, vg_rated_level *level) {
    const vg_replay *win = &level->win.replay;
    place path[VG_MAX_TICKS + 1];
    vg_state_reset(state, vg_state_level(state), win->seed);
    vg_state_track(state, VG_TRACK_APPLIED);
    watch work = {request, &level->grid, path[0] = place_of_avatar(state)};
    vg_set seen = {0}, before = {0};
    unsigned keys = 0;
    for (int tick = 0; tick < win->ticks; tick++) {
        vg_state_forget_mechanics(state);
        vg_state_step(state, win->actions[tick]);
        vg_set fired = vg_set_common(vg_state_mechanics(state), request->kinds->skills);
        path[tick + 1] = place_of_avatar(state);
        if (vg_sets_meet(fired, request->moving) && distance(path[tick], path[tick + 1]) == 1)
            note_push(&work, path[tick], path[tick + 1], win->actions[tick]);
        fired = vg_ideas_of(request->kinds, vg_set_without(fired, request->moving));
        level->repeated = vg_set_union(level->repeated, vg_set_common(vg_set_without(fired, before), seen));
        seen = vg_set_union(seen, before = fired);
        keys |= 1U << win->actions[tick];
    }
    level->traits = traits_of_pushes(&work);
    place end = path[win->ticks];
    for (int tick = 0; tick < win->ticks; tick++)
        if (distance(path[tick], end) >= distance(work.start, end) + LEAST_DETOUR)
            level->traits |= 1 << VG_TURNS_AWAY;
    if (!has_opposites(keys) && !(keys & (1U << VG_USE | 1U << VG_NIL)))
        level->traits |= 1 << VG_NEVER_TURNS_BACK;
}

/* Plays the win blind with a wait of one tick, at each of a few places. */
static bool try_delays(vg_rater *rater, vg_rated_level *level) {
    const vg_replay *win = &level->win.replay;
    vg_state **state = &rater->analyzer.searcher.state;
    int spoiled = 0;
    for (int i = 0; i < DELAYS; i++) {
        int at = i * win->ticks / DELAYS;
        vg_win late = {*win};
        late.replay.ticks = vg_min(win->ticks + 1, VG_MAX_TICKS);
        late.replay.actions[at] = VG_NIL;
        memcpy(late.replay.actions + at + 1, win->actions + at, (size_t)(late.replay.ticks - at - 1));
        if (!vg_win_replay(&late, state, rater->level, VG_TRACK_APPLIED, rater->problems))
            return false;
        rater->effort.spent += late.replay.ticks * vg_tick_work(*state) / 2;
        spoiled += late.replay.result != VG_WIN;
    }
    level->traits |= (2 * spoiled > DELAYS) << VG_HANGS_ON_A_TICK;
    return true;
}

static void do_nothing(const vg_level_request *request, vg_state *state, vg_rated_level *level) {
    vg_state_reset(state, vg_state_level(state), level->win.replay.seed);
    vg_state_track(state, VG_TRACK_APPLIED);
    for (int tick = 0; tick < IDLE_TICKS; tick++)
        vg_state_step(state, VG_NIL);
    level->unearned =
        vg_ideas_of(request->kinds, vg_set_common(vg_state_mechanics(state), request->kinds->skills));
}

bool vg_observe_traits(vg_rater *rater, vg_rated_level *level) {
    do_nothing(rater->request, rater->analyzer.searcher.state, level);
    follow_win(rater->request, rater->analyzer.searcher.state, level);
    /* A blind play says nothing about chance, and a settled win leaves time for each key. */
    return !rater->request->has_movers || level->has_chance || level->method == VG_RATED_SETTLED ||
           try_delays(rater, level);
}
