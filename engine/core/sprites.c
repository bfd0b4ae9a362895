#include "engine/core/sprites.h"

#include "engine/collision/position.h"
#include "engine/core/tables.h"

/* ---- The lists ---- */

static void join_type(vg_state *state, vg_sprite *sprite) {
    vg_sprite_list *list = &state->world->by_type[sprite->type];
    vg_ref ref = vg_ref_of(state, sprite), before = list->last;
    while (before && vg_at(state, before)->serial > sprite->serial)
        before = vg_at(state, before)->previous;
    vg_ref *link = before ? &vg_at(state, before)->next : &list->first;
    sprite->previous = before;
    sprite->next = *link;
    *link = ref;
    *(sprite->next ? &vg_at(state, sprite->next)->previous : &list->last) = ref;
    list->records++;
    state->world->present |= vg_kind_of(state, sprite)->bit;
}

static void leave_type(vg_state *state, vg_sprite *sprite) {
    vg_sprite_list *list = &state->world->by_type[sprite->type];
    *(sprite->previous ? &vg_at(state, sprite->previous)->next : &list->first) = sprite->next;
    *(sprite->next ? &vg_at(state, sprite->next)->previous : &list->last) = sprite->previous;
    if (--list->records == 0 && sprite->type < VG_SHARED_BIT)
        state->world->present &= ~vg_kind_of(state, sprite)->bit;
}

vg_sprite *vg_take_record(vg_state *state) {
    vg_world *world = state->world;
    vg_sprite *record = vg_at(state, world->spare ? world->spare : world->size);
    if (world->spare)
        world->spare = record->next;
    else
        world->size += (uint32_t)state->game->record_size;
    VG_ASSERT(world->size <= state->level->capacity);
    return record;
}

void vg_give_back_record(vg_state *state, vg_sprite *record) {
    record->next = state->world->spare;
    state->world->spare = vg_ref_of(state, record);
}

/* Has a sprite look around: when the steps begin, or during them when the running rule is done. */
static inline void queue_probe(vg_state *state, vg_sprite *sprite) {
    vg_agenda *agenda = &state->agenda;
    if (agenda->step >= 0 && (sprite->flags & (VG_AWAKE | VG_PROBED)) != VG_AWAKE)
        agenda->to_probe[agenda->to_probe_count++] = sprite;
    VG_ASSERT(agenda->to_probe_count <= state->level->max_records);
    vg_wake(state, sprite);
    sprite->flags &= ~VG_PROBED;
}

/* ---- Birth ---- */

vg_sprite *vg_add_record(vg_state *state, int type, int32_t x, int32_t y, uint32_t serial) {
    const vg_sprite *prototype = &state->level->prototypes[type];
    vg_rect rect = {x, y, prototype->rect.width, prototype->rect.height};
    vg_sprite *sprite = vg_take_record(state);
    *sprite = *prototype;
    if (state->game->record_size > sizeof *sprite)
        memset(sprite + 1, 0, state->game->record_size - sizeof *sprite);
    sprite->rect = rect;
    sprite->serial = serial;
    join_type(state, sprite);
    vg_note_size(state, sprite);
    sprite->cell = vg_find_footing(state, sprite);
    sprite->last = sprite->rect;
    vg_enter_bucket(state, sprite);
    return sprite;
}

bool vg_singleton_forbids(const vg_state *state, int type) {
    VG_EACH_TYPE(name, state->kinds[type].singletons)
        if (vg_count_all(state, name) > 0)
            return true;
    return false;
}

vg_sprite *vg_spawn_despite_singletons(vg_state *state, int type, int32_t x, int32_t y) {
    vg_world *world = state->world;
    const vg_kind *kind = &state->kinds[type];
    if (world->sprites >= state->level->sprite_limit)
        world->limits_hit |= VG_HIT_SPRITE_LIMIT;
    if (world->sprites >= state->level->sprite_limit || !kind->class)
        return NULL;
    vg_sprite *sprite = vg_add_record(state, type, x, y, world->next_serial++);
    bool moves_this_tick = kind->turn < state->turn && !kind->is_avatar;
    if (kind->turn >= 0)
        sprite->ready_at = world->tick + !moves_this_tick + kind->traits.cooldown;
    world->by_type[type].count++;
    world->sprites++;
    world->counts_changed = true;
    queue_probe(state, sprite);
    return sprite;
}

vg_sprite *vg_spawn(vg_state *state, int type, int32_t x, int32_t y) {
    return vg_singleton_forbids(state, type) ? NULL : vg_spawn_despite_singletons(state, type, x, y);
}

/* ---- Moving ---- */

bool vg_move_to(vg_state *state, vg_sprite *sprite, int32_t x, int32_t y) {
    if (sprite->rect.x == x && sprite->rect.y == y)
        return false;
    sprite->rect.x = x;
    sprite->rect.y = y;
    vg_refile(state, sprite);
    queue_probe(state, sprite);
    return true;
}

bool vg_resize(vg_state *state, vg_sprite *sprite, vg_rect rect) {
    sprite->rect = rect;
    vg_note_size(state, sprite);
    vg_refile(state, sprite);
    queue_probe(state, sprite);
    return true;
}

/* ---- Death ---- */

/* A cooldown runs down in a sprite's turns, so for one that gets none it lasts for ever. */
static void freeze_cooldown(const vg_world *world, vg_sprite *sprite) {
    if (sprite->ready_at > world->tick + 1)
        sprite->ready_at = INT32_MAX;
}

bool vg_remove(vg_state *state, vg_sprite *sprite) {
    if (sprite->flags & VG_DYING)
        return false;
    sprite->flags |= VG_DYING | (sprite->flags & VG_AWAKE ? 0 : VG_PROBED);
    vg_wake(state, sprite);
    return true;
}

bool vg_kill(vg_state *state, vg_sprite *sprite) {
    if (!vg_kind_of(state, sprite)->is_avatar)
        return vg_remove(state, sprite);
    if (sprite->flags & VG_DISABLED)
        return false;
    sprite->flags |= VG_DISABLED;
    freeze_cooldown(state->world, sprite);
    state->world->by_type[sprite->type].disabled++;
    state->world->counts_changed = true;
    return true;
}

void vg_hand_over(vg_state *state, vg_sprite *old, vg_sprite *heir) {
    heir->last = old->last;
    memcpy(heir + 1, old + 1, state->game->record_size - sizeof *old);
    for (int32_t *held = vg_resources(heir); held < vg_resources(heir) + state->game->resource_count; held++)
        *held = *held > 0 ? *held : 0;
    if (vg_kind_of(state, old)->is_avatar && vg_kind_of(state, heir)->is_avatar) {
        state->world->players[0] = vg_ref_of(state, heir);
        vg_remove(state, old);
    } else {
        vg_kill(state, old);
    }
}

/* A hunter goes on to where its prey died. */
static void tell_hunters(vg_state *state, const vg_sprite *prey) {
    VG_EACH_TYPE(type, state->level->movers) {
        if (state->kinds[type].class->memory != VG_HUNTER_MEMORY)
            continue;
        VG_EACH_RECORD(hunter, state, type)
            if (hunter->memory.hunter.prey == vg_ref_of(state, prey)) {
                hunter->memory.hunter.prey = 0;
                hunter->memory.hunter.remains = prey->rect;
            }
    }
}

VG_OUT_OF_LINE static void free_sprite(vg_state *state, vg_sprite *sprite) {
    vg_world *world = state->world;
    if (vg_kind_of(state, sprite)->is_hunted)
        tell_hunters(state, sprite);
    if (world->players[0] == vg_ref_of(state, sprite)) {
        world->players[0] = 0;
        world->died_at = (vg_point){sprite->rect.x, sprite->rect.y};
        world->died_as = sprite->type;
    }
    world->by_type[sprite->type].count--;
    world->by_type[sprite->type].disabled -= (sprite->flags & VG_DISABLED) != 0;
    world->sprites--;
    world->counts_changed = true;
    vg_leave_bucket(state, sprite);
    leave_type(state, sprite);
    vg_give_back_record(state, sprite);
}

/* GVGAI forgets a sprite's last place when it next takes a turn, and some sprites never do. */
static bool takes_turns(const vg_state *state, const vg_sprite *sprite, const vg_kind *kind) {
    if (kind->is_avatar)
        return state->world->players[0] == vg_ref_of(state, sprite) && !(sprite->flags & VG_DISABLED);
    return kind->turn >= 0;
}

void vg_settle_sprites(vg_state *state) {
    vg_world *world = state->world;
    vg_mask always_awake = state->level->always_awake;
    vg_ref *link = &world->first_awake;
    for (vg_ref ref = *link, next; ref; ref = next) {
        vg_sprite *sprite = vg_at(state, ref);
        const vg_kind *kind = vg_kind_of(state, sprite);
        next = sprite->next_awake;
        if (sprite->flags & VG_DYING) {
            free_sprite(state, sprite);
            continue;
        }
        bool stays_awake = (sprite->touching & ~(always_awake | kind->relies_on)) ||
                           (sprite->flags & VG_STALE) || (kind->bit & always_awake);
        if (takes_turns(state, sprite, kind)) {
            sprite->last = sprite->rect;
        } else {
            freeze_cooldown(world, sprite);
            stays_awake |= !vg_rects_equal(&sprite->last, &sprite->rect);
        }
        sprite->touching = 0;
        sprite->had_once = 0;
        sprite->flags &= ~(VG_PROBED | VG_STALE | VG_CROWDED | VG_CRUISING | (stays_awake ? 0 : VG_AWAKE));
        if (stays_awake) {
            *link = world->last_awake = ref;
            link = &sprite->next_awake;
        }
    }
    *link = 0;
}

/* ---- Counting ---- */

int vg_count_all(const vg_state *state, int name) {
    int count = 0;
    VG_EACH_TYPE(type, vg_family(state, name))
        count += state->world->by_type[type].count;
    return count;
}

int vg_count_living(const vg_state *state, int name) {
    int count = 0;
    VG_EACH_TYPE(type, vg_family(state, name))
        count += state->world->by_type[type].count - state->world->by_type[type].disabled;
    return count;
}

int vg_count_variety(const vg_state *state, int name) {
    int variety = 0;
    VG_EACH_TYPE(type, vg_family(state, name))
        variety += state->world->by_type[type].count > 0 && vg_count_living(state, type) > 0;
    return variety;
}

bool vg_add_resource(const vg_state *state, vg_sprite *sprite, int resource, int amount) {
    int32_t *held = vg_holding(state, sprite, resource), before = *held;
    *held = before + amount > 0 ? before + amount : 0;
    return *held != before;
}
