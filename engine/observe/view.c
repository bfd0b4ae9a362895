/* Looking at a state from outside. */
#include "engine/collision/contacts.h"
#include "engine/script/script.h"

const vg_level *vg_state_level(const vg_state *state) {
    return state->level;
}

vg_result vg_state_result(const vg_state *state) {
    return (vg_result)state->world->result;
}

int64_t vg_state_score(const vg_state *state) {
    return state->world->score;
}

int vg_state_ticks(const vg_state *state) {
    return state->world->tick;
}

int vg_state_ending(const vg_state *state) {
    return state->world->ending;
}

vg_set vg_state_mechanics(const vg_state *state) {
    return state->world->mechanics;
}

bool vg_state_met_chance(const vg_state *state) {
    return state->world->dice.mattered;
}

int vg_state_actions(const vg_state *state, vg_action actions[VG_ACTION_COUNT]) {
    const vg_sprite *avatar = vg_follow(state, state->world->players[0]);
    int count = 0;
    actions[count++] = VG_NIL;
    for (unsigned rest = avatar ? vg_kind_of(state, avatar)->class->actions : 0; rest; rest &= rest - 1)
        actions[count++] = (vg_action)__builtin_ctz(rest);
    return count;
}

static bool is_type(const vg_state *state, int type) {
    return type >= 0 && type < state->game->rules.type_count;
}

int vg_state_count(const vg_state *state, int type) {
    return is_type(state, type) ? vg_count_living(state, type) : 0;
}

int vg_state_count_exact(const vg_state *state, int type) {
    return state->world->by_type[type].count - state->world->by_type[type].disabled;
}

int vg_state_excess_sprites(const vg_state *state) {
    int excess = state->world->sprites - state->level->excess_threshold;
    return excess > 0 ? excess : 0;
}

int64_t vg_state_last_tick_cost(const vg_state *state) {
    enum {
        CONTACTS_A_TICK = 8,
        PATH_CELLS_A_TICK = 16,
        INSTRUCTIONS_A_TICK = 64
    };
    const vg_agenda *agenda = &state->agenda;
    return (VG_MAX_CONTACTS - agenda->budget) / CONTACTS_A_TICK + agenda->path_cells / PATH_CELLS_A_TICK +
           agenda->instructions / INSTRUCTIONS_A_TICK;
}

int vg_state_resource(const vg_state *state, int type) {
    vg_sprite *avatar = vg_follow(state, state->world->players[0]);
    return avatar && is_type(state, type) && state->kinds[type].resource_slot >= 0
               ? *vg_holding(state, avatar, type)
               : 0;
}

vg_vector vg_shown_facing(const vg_state *state, const vg_sprite *sprite) {
    const vg_class *class = vg_kind_of(state, sprite)->class;
    bool steers = class->memory == VG_PILOT_MEMORY && class->steers;
    return steers ? vg_at_angle(sprite->memory.pilot.rotation) : sprite->facing;
}

static vg_sprite_view view_of(const vg_state *state, const vg_sprite *sprite, bool is_player) {
    vg_vector facing = vg_shown_facing(state, sprite);
    return (vg_sprite_view){sprite->type,        sprite->rect.x, sprite->rect.y, sprite->rect.width,
                            sprite->rect.height, facing.x,       facing.y,       sprite->health,
                            is_player,           sprite->serial};
}

bool vg_state_avatar(const vg_state *state, vg_sprite_view *avatar) {
    const vg_world *world = state->world;
    const vg_sprite *sprite = vg_follow(state, world->players[0]);
    *avatar = view_of(state, sprite ? sprite : &state->level->prototypes[world->died_as], true);
    if (!sprite) {
        avatar->x = world->died_at.x;
        avatar->y = world->died_at.y;
    }
    return sprite && !(sprite->flags & VG_DISABLED);
}

static void visit_type(const vg_state *state, int type, vg_sprite_visitor *visit, void *context) {
    const vg_sprite *player = vg_follow(state, state->world->players[0]);
    for (vg_cursor cursor = vg_cursor_at(state, type); vg_cursor_next(state, &cursor);) {
        const vg_sprite *sprite = cursor.found.sprite;
        if (sprite && (sprite->flags & VG_DISABLED))
            continue;
        vg_sprite_view view =
            view_of(state, sprite ? sprite : &state->level->prototypes[type], sprite && sprite == player);
        if (!sprite) {
            view.x = cursor.found.cell.x * state->level->block;
            view.y = cursor.found.cell.y * state->level->block;
            view.id = vg_cell_serial(state->level, cursor.found.cell);
        }
        visit(context, &view);
    }
}

/* Groups have no place in the order. One that a level places is drawn first. */
void vg_state_sprites(const vg_state *state, int type, vg_sprite_visitor *visit, void *context) {
    const vg_rules *rules = &state->game->rules;
    if (type != -1) {
        if (is_type(state, type))
            visit_type(state, type, visit, context);
        return;
    }
    vg_set ordered = vg_type_list_set(rules->order);
    for (int group = 0; group < rules->type_count; group++)
        if (!vg_set_has(&ordered, group))
            visit_type(state, group, visit, context);
    VG_EACH_TYPE(next, rules->order)
        visit_type(state, next, visit, context);
}

bool vg_state_overlaps(const vg_state *state, int x, int y, int width, int height, const vg_set *types) {
    vg_rect rect = {vg_pixels(x), vg_pixels(y), vg_pixels(width), vg_pixels(height)};
    int count = width > 0 && height > 0
                    ? vg_find_overlaps(state, rect, vg_mask_of_set(types), NULL, state->nearby)
                    : 0;
    VG_EACH(const vg_found, found, state->nearby, count)
        if (vg_set_has(types, found->type) && !(found->sprite && (found->sprite->flags & VG_DISABLED)))
            return true;
    return false;
}

bool vg_state_check(const vg_state *state, vg_errors *errors) {
    const vg_world *world = state->world;
    const vg_rules *rules = &state->game->rules;
    vg_place game = {.file = rules->path, .line = 1};
    int commonest = 0;
    for (int type = 0; type < rules->type_count; type++)
        if (world->by_type[type].records > world->by_type[commonest].records)
            commonest = type;
    const vg_type *crowd = &rules->types[commonest];
    if (world->limits_hit & VG_HIT_SPRITE_LIMIT)
        vg_report(
            errors, VG_WARNING, crowd->place.line ? crowd->place : game,
            "spawning stopped at the limit of %d more live sprites than the level starts with; most are '%s'",
            VG_MAX_SPAWNED, crowd->name);
    if (world->limits_hit & VG_HIT_TIMER_LIMIT)
        vg_report(errors, VG_WARNING, game, "addTimer stopped at the limit of %d timers", VG_MAX_TIMERS);
    if (world->limits_hit & VG_HIT_CONTACT_LIMIT)
        vg_report(errors, VG_WARNING, crowd->place.line ? crowd->place : game,
                  "the game was stopped, as a loss, at the limit on overlaps in one tick; '%s' has piled up",
                  crowd->name);
    return !world->fault || vg_script_report(state, errors);
}

bool vg_state_script_failed(const vg_state *state) {
    return state->world->fault != 0;
}
