#include "tests/support/lockstep.h"

#include "base/random.h"
#include "engine/core/state.h"
#include "tests/support/reference.h"

#include <stdlib.h>

enum {
    MOST_SPRITES = 200,
    MOST_EVENTS = 5000
};

typedef struct side {
    vg_game *game;
    vg_level *level;
    vg_state *state;
    uint64_t events; /* a hash of all so far */
    int event_count;
} side;

static void mix_in(uint64_t *hash, const int64_t *values, int count) {
    for (int i = 0; i < count; i++)
        *hash = vg_mix(*hash + (uint64_t)values[i] + 1);
}

static void hash_event(void *context, const vg_event *event) {
    side *own = context;
    int64_t values[] = {event->kind, event->line, event->a, event->b, event->x, event->y, event->applied};
    mix_in(&own->events, values, VG_LENGTH(values));
    own->event_count++;
}

static void hash_sprite(void *hash, const vg_sprite_view *sprite) {
    int64_t values[] = {sprite->type,
                        sprite->x,
                        sprite->y,
                        sprite->width,
                        sprite->height,
                        vg_pixels(sprite->facing_x * 1e6),
                        vg_pixels(sprite->facing_y * 1e6),
                        sprite->health,
                        sprite->is_player};
    mix_in(hash, values, VG_LENGTH(values));
}

static uint64_t hash_sprites(const vg_state *state) {
    uint64_t hash = 0;
    vg_state_sprites(state, -1, hash_sprite, &hash);
    return hash;
}

static const char *compare(rival other, const side *ours, const side *theirs) {
    const vg_state *a = ours->state, *b = theirs->state;
    if (other == RIVAL_REFERENCE && ours->events != theirs->events)
        return "the events differ";
    if (hash_sprites(a) != hash_sprites(b))
        return "the sprites differ";
    if (vg_state_score(a) != vg_state_score(b) || vg_state_ending(a) != vg_state_ending(b))
        return "the outcomes differ";
    if (a->world->dice.state != b->world->dice.state)
        return "the random generators differ";
    if (a->world->tracking && !vg_set_equal(vg_state_mechanics(a), vg_state_mechanics(b)))
        return "the mechanics differ";
    if (other == RIVAL_COPY && vg_state_hash(a) != vg_state_hash(b))
        return "the hashes differ";
    return NULL;
}

/* The new state has played something else, so whatever a copy leaves out will show. */
static void move_house(side *own, vg_state **spare) {
    vg_state *old = own->state;
    vg_state_step(*spare, VG_LEFT);
    void *snapshot = vg_state_ticks(old) % 2 ? malloc(vg_state_size(old)) : NULL;
    if (snapshot) {
        vg_state_save(old, snapshot);
        vg_state_load(*spare, snapshot);
    } else {
        vg_state_copy(*spare, old);
    }
    free(snapshot);
    own->state = *spare;
    *spare = old;
}

static bool open_side(side *own, bool plain, const char *game, const char *level, int64_t seed) {
    own->game = vg_game_parse("game.txt", game, NULL);
    if (own->game && plain)
        reference_simplify(own->game);
    own->level = own->game ? vg_level_parse(own->game, "level.txt", level, NULL) : NULL;
    own->state = own->level ? vg_state_new(own->level, seed) : NULL;
    return own->state != NULL;
}

static void close_side(side *own) {
    vg_state_free(own->state);
    vg_level_free(own->level);
    vg_game_free(own->game);
}

static lockstep play(rival other, side *ours, side *theirs, const vg_replay *replay) {
    /* Tracking has paths of its own, so the seed chooses among its settings. */
    vg_tracking tracking = (vg_tracking)((uint64_t)replay->seed % 3);
    vg_state_track(ours->state, tracking);
    vg_state_track(theirs->state, tracking ? tracking : VG_TRACK_APPLIED);
    vg_state_observe(ours->state, other == RIVAL_REFERENCE ? hash_event : NULL, ours);
    vg_state_observe(theirs->state, other == RIVAL_COPY ? NULL : hash_event, theirs);
    vg_state *spare = other == RIVAL_COPY ? vg_state_new(theirs->level, 0) : NULL;
    lockstep played = {0};
    while (played.ticks < replay->ticks && vg_state_result(ours->state) == VG_OPEN) {
        vg_action action = (vg_action)replay->actions[played.ticks];
        vg_state_step(ours->state, action);
        const vg_world *world = ours->state->world;
        if (world->sprites > MOST_SPRITES || world->limits_hit || theirs->event_count > MOST_EVENTS)
            break;
        if (spare)
            move_house(theirs, &spare);
        (other == RIVAL_REFERENCE ? reference_step : vg_state_step)(theirs->state, action);
        if ((played.difference = compare(other, ours, theirs)))
            break;
        played.ticks++;
    }
    vg_state_free(spare);
    return played;
}

lockstep play_in_lockstep(rival other, const char *game, const char *level, const vg_replay *replay) {
    side ours = {0}, theirs = {0};
    lockstep played = {0};
    if (open_side(&ours, false, game, level, replay->seed) &&
        open_side(&theirs, other == RIVAL_REFERENCE, game, level, replay->seed))
        played = play(other, &ours, &theirs, replay);
    close_side(&ours);
    close_side(&theirs);
    return played;
}
