#include "engine/observe/trace.h"

#include "base/json.h"

enum {
    MAX_TRACE_SIZE = 1 << 30
};

static uint32_t fnv_text(uint32_t hash, const char *text) {
    for (; *text; text++)
        hash = (hash ^ (unsigned char)*text) * 16777619U;
    return hash;
}

/* Hashes a space and a number in decimal. */
static uint32_t fnv_number(uint32_t hash, int number) {
    char digits[16] = "", *start = digits + sizeof digits - 1;
    int rest = number < 0 ? -number : number;
    do
        *--start = (char)('0' + rest % 10);
    while (rest /= 10);
    if (number < 0)
        *--start = '-';
    *--start = ' ';
    return fnv_text(hash, start);
}

typedef struct digester {
    const vg_game *game;
    uint32_t sum;
} digester;

static void digest_sprite(void *context, const vg_sprite_view *sprite) {
    digester *digest = context;
    uint32_t hash = fnv_text(2166136261U, vg_game_type_name(digest->game, sprite->type));
    digest->sum += fnv_number(fnv_number(hash, sprite->x), sprite->y);
}

uint32_t vg_state_digest(const vg_state *state) {
    digester digest = {vg_level_game(vg_state_level(state)), 0};
    vg_state_sprites(state, -1, digest_sprite, &digest);
    return digest.sum;
}

void vg_json_mechanics(vg_buffer *out, const char *key, const vg_game *game, vg_set mechanics) {
    VG_JSON_LIST(out, key)
        VG_EACH_MEMBER(mechanic, &mechanics)
            vg_json_string(out, NULL, vg_game_mechanic_name(game, mechanic));
}

typedef struct writer {
    const vg_game *game;
    vg_buffer *out;
} writer;

static void write_event(void *context, const vg_event *event) {
    static const char *const kinds[] = {"collision", "edge",        "timer", "use",
                                        "spawn",     "termination", "script"};
    const writer *to = context;
    vg_buffer *out = to->out;
    if (out->size > MAX_TRACE_SIZE)
        return;
    vg_json_begin(out, NULL, '{');
    vg_json_string(out, "kind", kinds[event->kind]);
    vg_json_integer(out, "line", event->line);
    if (event->effect)
        vg_json_string(out, "effect", event->effect);
    if (event->a != VG_NO_TYPE)
        vg_json_string(out, "a", vg_game_type_name(to->game, event->a));
    if (event->b != VG_NO_TYPE)
        vg_json_string(out, "b", vg_game_type_name(to->game, event->b));
    if (event->a != VG_NO_TYPE && event->kind != VG_EVENT_TERMINATION) {
        vg_json_integer(out, "x", event->x);
        vg_json_integer(out, "y", event->y);
    }
    if (event->text)
        vg_json_string(out, "text", event->text);
    vg_json_bool(out, "applied", event->applied);
    if (!vg_set_is_empty(event->mechanics))
        vg_json_mechanics(out, "mechanics", to->game, event->mechanics);
    vg_json_end(out, '}');
}

static void write_sprite(void *context, const vg_sprite_view *sprite) {
    const writer *to = context;
    vg_json_begin(to->out, NULL, '[');
    vg_json_string(to->out, NULL, vg_game_type_name(to->game, sprite->type));
    vg_buffer_printf(to->out, ",%d,%d]", sprite->x, sprite->y);
}

static void write_tick(vg_buffer *out, const vg_state *state, vg_action action, vg_buffer *events,
                       bool with_sprites) {
    vg_json_begin(out, NULL, '{');
    vg_json_integer(out, "tick", vg_state_ticks(state) - 1);
    vg_json_string(out, "action", vg_action_name(action));
    vg_json_integer(out, "score", vg_state_score(state));
    vg_json_integer(out, "digest", vg_state_digest(state));
    VG_JSON_LIST(out, "events")
        vg_buffer_add(out, events->data, events->size);
    out->failed |= events->failed;
    events->size = 0;
    if (with_sprites) {
        VG_JSON_LIST(out, "sprites")
            vg_state_sprites(state, -1, write_sprite, &(writer){vg_level_game(vg_state_level(state)), out});
    }
    vg_buffer_text(out, "}\n");
}

static void write_termination(vg_buffer *out, const vg_state *state) {
    const vg_rules *rules = vg_game_rules(vg_level_game(vg_state_level(state)));
    int ending = vg_state_ending(state);
    vg_json_begin(out, "termination", '{');
    if (ending == VG_ENDED_BY_TICK_LIMIT) {
        vg_json_string(out, "name", "TickLimit");
        vg_json_integer(out, "limit", VG_MAX_TICKS - 1);
    } else if (ending < 0) {
        vg_json_string(out, "name", ending == VG_ENDED_BY_SCRIPT ? "Script" : "Fault");
    } else {
        const vg_termination *termination = &rules->terminations[ending];
        vg_json_string(out, "name", termination->kind->name);
        vg_json_integer(out, "line", termination->place.line);
        vg_json_integer(out, "limit", termination->limit);
        vg_json_begin(out, "counts", '{');
        vg_set counted = {0};
        for (int i = 0; i < VG_LENGTH(termination->types); i++)
            if (termination->types[i] != VG_NO_TYPE)
                vg_set_add(&counted, termination->types[i]);
        VG_EACH_MEMBER(type, &counted)
            vg_json_integer(out, rules->types[type].name, vg_state_count(state, type));
        vg_json_end(out, '}');
    }
    vg_json_end(out, '}');
}

static void write_outcome(vg_buffer *out, const vg_state *state, vg_result result, const vg_trace *trace) {
    vg_json_begin(out, NULL, '{');
    vg_json_string(out, "result", vg_result_name(result));
    vg_json_integer(out, "score", vg_state_score(state));
    vg_json_integer(out, "ticks", vg_state_ticks(state));
    vg_json_mechanics(out, "mechanics", vg_level_game(vg_state_level(state)), vg_state_mechanics(state));
    if (vg_state_result(state) != VG_OPEN)
        write_termination(out, state);
    if (trace->forfeit)
        vg_json_string(out, "forfeit", trace->forfeit);
    if (trace->is_unwinnable)
        vg_json_string(out, "winnable", "no");
    vg_buffer_text(out, "}\n");
}

static bool play(vg_state *state, const vg_replay *replay, const vg_trace *trace, vg_errors *errors) {
    VG_SCOPED(vg_buffer) events = {0};
    writer to = {vg_level_game(vg_state_level(state)), &events};
    if (trace->lines)
        vg_state_observe(state, write_event, &to);
    bool fits = true;
    for (int tick = 0; fits && tick < replay->ticks && vg_state_result(state) == VG_OPEN; tick++) {
        vg_state_step(state, (vg_action)replay->actions[tick]);
        if (trace->lines)
            write_tick(trace->lines, state, (vg_action)replay->actions[tick], &events, trace->with_sprites);
        fits = !trace->lines || trace->lines->size <= MAX_TRACE_SIZE;
    }
    vg_state_observe(state, NULL, NULL);
    return fits ||
           vg_fail(errors, "the trace passed its limit of 1 GiB at tick %d", vg_state_ticks(state) - 1);
}

bool vg_trace_replay(const vg_level *level, vg_replay *replay, vg_trace *trace, vg_errors *errors) {
    VG_OWNED(vg_state) state = vg_state_new(level, replay->seed);
    if (!state)
        return vg_out_of_memory(errors);
    vg_state_track(state, trace->tracking);
    bool played = play(state, replay, trace, errors);
    replay->result = trace->forfeit ? VG_LOSS : vg_state_result(state);
    replay->score = vg_state_score(state);
    replay->ticks = vg_state_ticks(state);
    trace->mechanics = vg_state_mechanics(state);
    if (trace->lines)
        write_outcome(trace->lines, state, replay->result, trace);
    if (trace->outcome)
        write_outcome(trace->outcome, state, replay->result, trace);
    return vg_state_check(state, errors) && played;
}

bool vg_replay_wait_out_death(const vg_level *level, vg_replay *replay, int64_t last_tick,
                              vg_errors *errors) {
    if (last_tick < replay->ticks)
        return true;
    VG_OWNED(vg_state) state = vg_state_new(level, replay->seed);
    if (!state)
        return vg_out_of_memory(errors);
    for (int tick = 0; tick < replay->ticks; tick++)
        vg_state_step(state, (vg_action)replay->actions[tick]);
    if (!vg_state_avatar(state, &(vg_sprite_view){0}))
        while (replay->ticks <= last_tick && replay->ticks < VG_MAX_TICKS)
            replay->actions[replay->ticks++] = VG_NIL;
    return true;
}
