/* The invariants of state.h. They are tested in time that follows the number of records, not the level's
 * area. */
#include "engine/collision/position.h"

#define REQUIRE(condition)                                                                                   \
    do {                                                                                                     \
        if (!(condition))                                                                                    \
            return #condition;                                                                               \
    } while (0)

typedef struct tally {
    int unseen; /* records on no list so far; a list that loops uses them up */
    int sprites, awake;
    bool has_player;
} tally;

static bool is_record(const vg_state *state, vg_ref ref) {
    size_t start = state->level->records_at;
    return ref >= start && ref < state->world->size && (ref - start) % state->game->record_size == 0;
}

static const char *validate_bucket(const vg_state *state, const vg_sprite *sprite) {
    const vg_ref *head = vg_bucket(state, sprite->cell.x, sprite->cell.y);
    vg_ref self = vg_ref_of(state, sprite), next = sprite->next_in_bucket,
           before = sprite->link_in_bucket - (vg_ref)offsetof(vg_sprite, next_in_bucket);
    if (sprite->link_in_bucket == vg_ref_of(state, head)) {
        REQUIRE(*head == self);
    } else {
        REQUIRE(is_record(state, before) && vg_at(state, before)->next_in_bucket == self);
        REQUIRE(vg_bucket(state, vg_at(state, before)->cell.x, vg_at(state, before)->cell.y) == head);
    }
    REQUIRE(!next || is_record(state, next));
    REQUIRE(!next || vg_at(state, next)->link_in_bucket == vg_ref_of(state, &sprite->next_in_bucket));
    return NULL;
}

static const char *validate_sprite(const vg_state *state, const vg_sprite *sprite) {
    const vg_world *world = state->world;
    vg_mask bit = vg_kind_of(state, sprite)->bit;
    REQUIRE(!(sprite->flags & VG_DYING) && sprite->serial < world->next_serial);
    REQUIRE(world->present & bit);
    if (!(sprite->footing & VG_IRREGULAR)) {
        REQUIRE(sprite->cell.x == vg_cell_of(state->level, sprite->rect.x));
        REQUIRE(sprite->cell.y == vg_cell_of(state->level, sprite->rect.y));
        REQUIRE(!(sprite->footing & VG_ACROSS_COLUMNS) || (world->across_columns & bit));
        REQUIRE(!(sprite->footing & VG_ACROSS_ROWS) || (world->across_rows & bit));
    }
    return validate_bucket(state, sprite);
}

static const char *validate_type(const vg_state *state, int type, tally *all) {
    const vg_sprite_list *list = &state->world->by_type[type];
    int records = 0, disabled = 0;
    vg_ref previous = 0;
    for (vg_ref ref = list->first; ref; previous = ref, ref = vg_at(state, ref)->next) {
        REQUIRE(is_record(state, ref) && all->unseen-- > 0);
        const vg_sprite *sprite = vg_at(state, ref);
        REQUIRE(sprite->type == type && sprite->previous == previous);
        REQUIRE(!previous || vg_at(state, previous)->serial <= sprite->serial);
        const char *broken = validate_sprite(state, sprite);
        if (broken)
            return broken;
        records++;
        disabled += (sprite->flags & VG_DISABLED) != 0;
        all->awake += (sprite->flags & VG_AWAKE) != 0;
        all->has_player |= ref == state->world->players[0];
    }
    REQUIRE(list->last == previous && list->records == records && list->disabled == disabled);
    REQUIRE(list->count >= records && list->count - records <= state->level->tiles_of[type].count);
    REQUIRE(records > 0 || type >= VG_SHARED_BIT || !(state->world->present & vg_mask_of(type)));
    all->sprites += list->count;
    return NULL;
}

const char *vg_state_validate(const vg_state *state) {
    const vg_world *world = state->world;
    if (world->fault) /* its text lies among the records, and the game is over */
        return NULL;
    REQUIRE(world->size >= state->level->records_at && world->size <= state->level->capacity);
    tally all = {.unseen = (int)((world->size - state->level->records_at) / state->game->record_size)};
    for (int type = 0; type < state->game->rules.type_count; type++) {
        const char *broken = validate_type(state, type, &all);
        if (broken)
            return broken;
    }
    REQUIRE(all.sprites == world->sprites);
    REQUIRE(all.has_player || !world->players[0]);
    for (vg_ref ref = world->first_awake; ref; ref = vg_at(state, ref)->next_awake) {
        REQUIRE(is_record(state, ref) && (vg_at(state, ref)->flags & VG_AWAKE) && all.awake-- > 0);
        REQUIRE(vg_at(state, ref)->next_awake || ref == world->last_awake);
    }
    REQUIRE(all.awake == 0);
    int32_t timers = 0, due = INT32_MIN;
    for (vg_ref ref = world->timers; ref; ref = vg_at(state, ref)->next, timers++) {
        REQUIRE(is_record(state, ref) && all.unseen-- > 0 && vg_at(state, ref)->memory.timer.due >= due);
        due = vg_at(state, ref)->memory.timer.due;
    }
    REQUIRE(timers == world->timer_count);
    for (vg_ref spare = world->spare; spare; spare = vg_at(state, spare)->next)
        REQUIRE(is_record(state, spare) && all.unseen-- > 0);
    REQUIRE(all.unseen == 0);
    return NULL;
}
