/* What the layers above may ask of the engine, beyond the public header. */
#pragma once

#include "vgdl/actions.h"
#include "vgdl/grid.h"
#include "vgdl/mechanics.h"
#include "vgdlab/vgdlab.h"

VG_OWNABLE(vg_game, vg_game_free)
VG_OWNABLE(vg_level, vg_level_free)
VG_OWNABLE(vg_state, vg_state_free)

/* ---- Games and levels ---- */

/* A game from memory, with mechanics worked out from its rules; `name` stands for the file in messages. */
vg_game *vg_game_parse(const char *name, const char *text, vg_errors *errors);

/* The same, with a script. */
vg_game *vg_game_parse_scripted(const char *name, const char *text, const char *script, vg_errors *errors);

const vg_rules *vg_game_rules(const vg_game *game);
const vg_mechanics *vg_game_mechanics(const vg_game *game);

/* Whether it has a script with an on_tick hook. */
bool vg_game_has_tick_hook(const vg_game *game);

/* The files that a game was made from, so that a run folder can keep them. A part that it lacks is NULL. */
typedef struct vg_game_sources {
    const char *vgdl, *script, *mechanics; /* decoded text */
} vg_game_sources;
vg_game_sources vg_game_source_texts(const vg_game *game);
/* The reverse. The names stand for the files in messages. */
vg_game *vg_game_restore(const char *name, vg_game_sources sources, const char *mechanics_name,
                         vg_errors *errors);

/* Takes a copy of the grid. Tiles that the game does not map make no sprite. Refused if it has no avatar. */
vg_level *vg_level_new(const vg_game *game, const vg_grid *grid, vg_errors *errors);
const vg_grid *vg_level_grid(const vg_level *level);

/* The bytes of its first state. */
size_t vg_level_start_size(const vg_level *level);

/* True only if no play of this level can depend on the seed. */
bool vg_level_is_deterministic(const vg_level *level);

/* These two read the rules and which tiles the level has, wherever they lie, and play nothing. The first is
 * false only if no play wins without triggering one of the banned mechanics. The second holds every mechanic
 * that such a play can trigger under VG_TRACK_APPLIED, and maybe more: with a script, all but the banned. */
bool vg_level_may_be_won(const vg_level *level, vg_set banned);
vg_set vg_level_possible_mechanics(const vg_level *level, vg_set banned);

/* The types of a puzzle like Sokoban. The avatar steps one cell at a time, a crate moves only when the avatar
 * walks into it, and nothing else moves or appears. */
typedef struct vg_pushing {
    vg_set crates;
    vg_set loose;                     /* crates of which a win leaves none */
    vg_set goals;                     /* only on one of these can a crate cease to be loose, */
    vg_set pits;                      /* and only on one of these can it vanish */
    vg_set avatar_walls, crate_walls; /* are there for good, and never let it in */
    bool can_jam;                     /* a crate never shares a cell with another, or with the avatar */
} vg_pushing;

/* False unless the rules show the level to be such a puzzle. */
bool vg_level_pushing(const vg_level *level, vg_pushing *pushing);

/* What does not run in a level: each rule, for the sprites with which it would count as one of the mechanics;
 * USE, if it would; and some of the script's effects, numbered as in vg_event. */
typedef struct vg_rule_mask {
    vg_set mechanics, script_effects;
} vg_rule_mask;

/* For a new level, before it has any state. Its states always track their mechanics. */
void vg_level_switch_off(vg_level *level, const vg_rule_mask *mask);

/* ---- States, for planners ---- */

/* A state reserves megabytes of address space for a tick's worst case, so keep a few and store the rest as
 * snapshots: just the live bytes, at any alignment. A snapshot loads only into a state of the same level. */
size_t vg_state_size(const vg_state *state);
void vg_state_save(const vg_state *state, void *snapshot);
void vg_state_load(vg_state *state, const void *snapshot);
/* The same into a state of any level; `level` is the snapshot's. It can fail as vg_state_reset can. */
bool vg_state_restore(vg_state *state, const vg_level *level, const void *snapshot);

/* Equal for states that differ only in the tick, the score, the generator, the mechanics triggered and the
 * order in which sprites were created. Pending timers, cooldowns and spawners' phases count by how far off
 * they are. The tick and the score do count if the game's script reads them. */
uint64_t vg_state_hash(const vg_state *state);

/* For searches. The first gives a resource that only shooting reads, or VG_NO_TYPE. If the avatar holds more
 * of it than a play can spend, and none is left to collect, the second sets it to one such amount; the game
 * goes on the same. */
int vg_game_plain_ammo(const vg_game *game);
void vg_state_top_up_ammo(vg_state *state, int resource);

/* Whether any draw so far had more than one possible outcome. If not, every seed plays these actions alike.
 */
bool vg_state_met_chance(const vg_state *state);

/* False if the avatar is dead, and then `avatar` is where it died. */
bool vg_state_avatar(const vg_state *state, vg_sprite_view *avatar);
/* How much the avatar holds of the resource that is named like `type`. */
int vg_state_resource(const vg_state *state, int type);
/* Living sprites whose own type is `type`. */
int vg_state_count_exact(const vg_state *state, int type);
/* The sprites beyond those of the start and four more a cell. So many must share cells, and a tick's cost
 * grows with the square of the sprites on one cell. */
int vg_state_excess_sprites(const vg_state *state);
/* About how many plain ticks the last one cost in overlaps, path finding and Lua. It is counted, not timed.
 * Ask straight after the step: it is not part of a copy or a snapshot. */
int64_t vg_state_last_tick_cost(const vg_state *state);
/* Whether a sprite of one of the types overlaps a rectangle of pixels. It costs about as much as a short
 * tick. */
bool vg_state_overlaps(const vg_state *state, int x, int y, int width, int height, const vg_set *types);

/* Which events count as mechanics. The setting and the set are part of the state, and are copied with it. */
typedef enum vg_tracking {
    VG_TRACK_NOTHING,
    VG_TRACK_APPLIED,
    VG_TRACK_EVERY_EVENT
} vg_tracking;
void vg_state_track(vg_state *state, vg_tracking tracking);
vg_set vg_state_mechanics(const vg_state *state); /* triggered so far */
void vg_state_forget_mechanics(vg_state *state);

/* The termination that ended the game: an index into the rules', or one of these. */
enum {
    VG_NOT_ENDED = -1,
    VG_ENDED_BY_TICK_LIMIT = -2,
    VG_ENDED_BY_SCRIPT = -3,
    VG_ENDED_BY_FAULT = -4
};
int vg_state_ending(const vg_state *state);

/* If so, vg_state_check gives the error. */
bool vg_state_script_failed(const vg_state *state);

/* ---- Events ---- */

typedef enum vg_event_kind {
    VG_EVENT_COLLISION,
    VG_EVENT_EDGE,
    VG_EVENT_TIMER,
    VG_EVENT_USE,
    VG_EVENT_SPAWN,
    VG_EVENT_TERMINATION,
    VG_EVENT_SCRIPT,
} vg_event_kind;

typedef struct vg_event {
    vg_event_kind kind;
    int line;           /* in the game file, or 0 */
    const char *effect; /* or the termination's name, or NULL */
    int a, b;           /* types, VG_EDGE, VG_TIME or VG_NO_TYPE */
    int x, y;           /* of A, before the effect */
    bool applied;
    vg_set mechanics; /* that it counts for, under the state's tracking */
    const char *text; /* what a script printed, or NULL */
    /* For a mechanic that a script emits: the number, from 1, of its effect that is running; 0 in another
     * hook. */
    int script_effect;
} vg_event;

/* Calls `observe` for each event of this state's ticks; NULL stops it. A copy does not inherit it. */
typedef void vg_observer(void *context, const vg_event *event);
void vg_state_observe(vg_state *state, vg_observer *observe, void *context);
