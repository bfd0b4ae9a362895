#include "engine/core/firing.h"
#include "engine/core/sprites.h"

static void schedule(vg_state *state, vg_sprite *timer) {
    vg_ref *link = &state->world->timers;
    while (*link && vg_at(state, *link)->memory.timer.due < timer->memory.timer.due)
        link = &vg_at(state, *link)->next;
    timer->next = *link;
    *link = vg_ref_of(state, timer);
}

/* A tick this late never comes, and adding to it cannot overflow. */
static int32_t capped_tick(int64_t tick) {
    return tick > INT32_MAX / 2 ? INT32_MAX / 2 : (int32_t)tick;
}

bool vg_set_timer(vg_state *state, const vg_compiled_rule *rule, int delay, bool delayed) {
    vg_world *world = state->world;
    if (world->timer_count == VG_MAX_TIMERS) {
        world->limits_hit |= VG_HIT_TIMER_LIMIT;
        return false;
    }
    world->timer_count++;
    vg_sprite *timer = vg_take_record(state);
    memset(timer, 0, state->game->record_size);
    timer->memory.timer.due = capped_tick((int64_t)world->tick + delay);
    timer->memory.timer.rule = (int32_t)(rule - state->game->compiled_rules);
    timer->memory.timer.delayed = delayed;
    schedule(state, timer);
    return true;
}

static void fire_for_each_sprite(vg_firing *firing) {
    vg_state *state = firing->state;
    VG_EACH_TYPE(type, vg_family(state, firing->rule->source->pairs[0].a)) {
        uint32_t serial_limit = state->world->next_serial;
        vg_record_all(state, type);
        VG_EACH_RECORD(sprite, state, type) {
            firing->a = sprite;
            sprite->flags &= ~VG_CRUISING;
            if (sprite->serial < serial_limit && !(sprite->flags & (VG_DYING | VG_DISABLED)))
                vg_fire(firing, VG_EVENT_TIMER);
        }
    }
}

void vg_run_timers(vg_state *state) {
    vg_world *world = state->world;
    while (world->timers && vg_at(state, world->timers)->memory.timer.due <= world->tick) {
        vg_sprite *timer = vg_at(state, world->timers);
        world->timers = timer->next;
        const vg_compiled_rule *rule = &state->game->compiled_rules[timer->memory.timer.rule];
        vg_firing firing = {.state = state, .rule = rule, .arguments = &rule->arguments};
        if (timer->memory.timer.delayed)
            vg_fire(&firing, VG_EVENT_TIMER);
        else
            fire_for_each_sprite(&firing);
        if (rule->arguments.repeating) {
            timer->memory.timer.due = capped_tick((int64_t)world->tick + rule->arguments.timer);
            schedule(state, timer);
        } else {
            world->timer_count--;
            vg_give_back_record(state, timer);
        }
    }
}
