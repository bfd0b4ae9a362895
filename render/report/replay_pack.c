#include "render/report/replay_pack.h"

#include "base/json.h"
#include "render/art/art.h"

#include <stdlib.h>
#include <string.h>

enum note_kind {
    BORN,     /* type: x, y. It fills a cell and faces nowhere */
    GONE,     /* sprite */
    STEPS,    /* sprite: dx, dy, this once */
    GLIDES,   /* sprite: dx, dy, at each tick until its next move */
    FACES,    /* sprite: angle */
    RESIZES,  /* sprite: width, height */
    HEALTH,   /* sprite: health */
    SCORES,   /* 0: the change */
    HOLDS,    /* type: how much the avatar has */
    MECHANIC, /* mechanic: x, y of where it first fired in this tick */
    EVENT,    /* line: kind, a, b, x, y, applied, how often, the length of the effect's name, its letters */
    PRINTS,   /* the size of a script's text: its bytes */
    NOTE_KINDS = 16
};

enum {
    MAX_EVENTS = 200,  /* different ones in a tick */
    MAX_PRINTED = 2000 /* bytes in a tick */
};

/* A sprite as the page will know it. */
typedef struct known_sprite {
    uint32_t id;
    int number, x, y, width, height, angle, health;
    int step_x, step_y; /* its last move */
    bool is_gliding;
} known_sprite;

typedef struct sprite_list {
    known_sprite *items;
    size_t count, capacity;
} sprite_list;

struct vg_replay_packer {
    const vg_game *game;
    vg_tracking tracking;
    bool with_rules, failed;
    vg_set scenery, seen;
    vg_state *state;

    sprite_list known[VG_MAX_TYPES], present;
    int held[VG_MAX_TYPES], next_number, block_size;
    int64_t score;
    vg_buffer text;

    /* The frame being made. */
    vg_buffer notes;
    int note_count, event_count, printed;
    vg_set fired;
    struct counted_event {
        vg_event event;
        int times;
    } events[MAX_EVENTS];
};

static void pack(vg_buffer *out, uint64_t number) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
    for (; number >= 32; number >>= 5)
        vg_buffer_char(out, digits[32 | (number & 31)]);
    vg_buffer_char(out, digits[number]);
}

static void pack_signed(vg_buffer *out, int64_t number) {
    pack(out, number < 0 ? ~((uint64_t)number << 1) : (uint64_t)number << 1);
}

#define NOTE(packer, kind, subject, ...)                                                                     \
    note(packer, kind, subject, (int64_t[]){__VA_ARGS__}, VG_LENGTH(((int64_t[]){__VA_ARGS__})))

static void note(vg_replay_packer *packer, enum note_kind kind, int subject, const int64_t *numbers,
                 int count) {
    packer->note_count++;
    pack(&packer->notes, kind + NOTE_KINDS * (uint64_t)subject);
    for (int i = 0; i < count; i++)
        pack_signed(&packer->notes, numbers[i]);
}

/* ---- Sprites ---- */

static void add_sprite(vg_replay_packer *packer, sprite_list *to, known_sprite one) {
    packer->failed |= !VG_APPEND(to->items, to->capacity, to->count, one);
}

static void see_sprite(void *context, const vg_sprite_view *sprite) {
    vg_replay_packer *packer = context;
    add_sprite(packer, &packer->present,
               (known_sprite){.id = sprite->id,
                              .x = sprite->x,
                              .y = sprite->y,
                              .width = sprite->width,
                              .height = sprite->height,
                              .angle = vg_angle_of(sprite->facing_x, sprite->facing_y),
                              .health = sprite->health});
}

static int by_id(const void *a, const void *b) {
    const known_sprite *first = a, *second = b;
    return (first->id > second->id) - (first->id < second->id);
}

static int by_place(const void *a, const void *b) {
    const known_sprite *first = a, *second = b;
    if (first->y != second->y)
        return first->y > second->y ? 1 : -1;
    return (first->x > second->x) - (first->x < second->x);
}

typedef int comparison(const void *a, const void *b);

static void sort(sprite_list *these, comparison *compare) {
    for (size_t i = 1; i < these->count; i++)
        if (compare(&these->items[i - 1], &these->items[i]) > 0) {
            qsort(these->items, these->count, sizeof(known_sprite), compare);
            return;
        }
}

static known_sprite new_sprite(vg_replay_packer *packer, int x, int y) {
    return (known_sprite){.number = packer->next_number++,
                          .x = x,
                          .y = y,
                          .width = packer->block_size,
                          .height = packer->block_size,
                          .angle = VG_FACES_NOWHERE};
}

/* A move that repeats the one before starts a glide, which then costs nothing. */
static void note_changes(vg_replay_packer *packer, const known_sprite *before, known_sprite *now) {
    now->number = before->number;
    now->step_x = (int)((int64_t)now->x - before->x);
    now->step_y = (int)((int64_t)now->y - before->y);
    bool moves = now->x != before->x || now->y != before->y;
    now->is_gliding = moves && now->step_x == before->step_x && now->step_y == before->step_y;
    if (now->is_gliding ? !before->is_gliding : moves || before->is_gliding)
        NOTE(packer, now->is_gliding ? GLIDES : STEPS, now->number, now->step_x, now->step_y);
    if (now->angle != before->angle)
        NOTE(packer, FACES, now->number, now->angle);
    if (now->width != before->width || now->height != before->height)
        NOTE(packer, RESIZES, now->number, now->width, now->height);
    if (now->health != before->health)
        NOTE(packer, HEALTH, now->number, now->health);
}

/* Merges the sprites of a type that the page knows with those that there are. Sprites from the grid have no
 * id yet, so the first frame matches them by place. */
static void follow_type(vg_replay_packer *packer, int type, comparison *compare) {
    sprite_list *known = &packer->known[type], *present = &packer->present;
    present->count = 0;
    vg_state_sprites(packer->state, type, see_sprite, packer);
    sort(known, compare);
    sort(present, compare);
    for (size_t old = 0, new = 0; old < known->count || new < present->count;) {
        int order = old == known->count     ? 1
                    : new == present->count ? -1
                                            : compare(&known->items[old], &present->items[new]);
        if (order < 0)
            note(packer, GONE, known->items[old++].number, NULL, 0);
        else if (order == 0)
            note_changes(packer, &known->items[old++], &present->items[new ++]);
        else {
            known_sprite *born = &present->items[new ++], blank = new_sprite(packer, born->x, born->y);
            NOTE(packer, BORN, type, born->x, born->y);
            note_changes(packer, &blank, born);
        }
    }
    if (present->count > 0)
        vg_set_add(&packer->seen, type);
    sprite_list spare = *known;
    *known = *present;
    *present = spare;
}

/* The types that nothing can move or make. Most sprites are such, and counting them shows any change. */
static vg_set find_scenery(const vg_game *game) {
    const vg_rules *rules = vg_game_rules(game);
    vg_set scenery = {0}, touched = {0};
    for (int type = 0; type < rules->type_count; type++) {
        if (rules->types[type].traits.is_static && !vg_game_source_texts(game).script)
            vg_set_add(&scenery, type);
        touched = vg_set_union(touched, vg_type_creates(rules, type));
    }
    for (const vg_rule *rule = rules->rules; rule < rules->rules + rules->rule_count; rule++) {
        touched = vg_set_union(touched, vg_rule_creates(rules, rule));
        for (int i = 0; i < rule->pair_count; i++) {
            int a = rule->pairs[i].a, b = rule->pairs[i].b;
            if (a >= 0 && a < rules->type_count)
                touched = vg_set_union(touched, rules->types[a].subtypes);
            if (b >= 0 && b < rules->type_count && vg_rule_outcome(rule)->does & VG_CHANGES_B)
                touched = vg_set_union(touched, rules->types[b].subtypes);
        }
    }
    return vg_set_without(scenery, touched);
}

/* ---- Events ---- */

static void count_event(vg_replay_packer *packer, const vg_event *event) {
    for (struct counted_event *known = packer->events; known < packer->events + packer->event_count; known++)
        if (known->event.kind == event->kind && known->event.line == event->line &&
            known->event.effect == event->effect && known->event.a == event->a &&
            known->event.b == event->b && known->event.applied == event->applied) {
            known->times++;
            return;
        }
    if (packer->event_count < MAX_EVENTS)
        packer->events[packer->event_count++] = (struct counted_event){*event, 1};
}

static void note_print(vg_replay_packer *packer, const char *text) {
    int size = (int)strnlen(text, (size_t)(MAX_PRINTED - packer->printed));
    if (size == 0)
        return;
    packer->printed += size;
    note(packer, PRINTS, size, NULL, 0);
    for (int i = 0; i < size; i++)
        pack(&packer->notes, (unsigned char)text[i]);
}

static void see_event(void *context, const vg_event *event) {
    vg_replay_packer *packer = context;
    vg_set fresh = vg_set_without(event->mechanics, packer->fired);
    VG_EACH_MEMBER(mechanic, &fresh)
        NOTE(packer, MECHANIC, mechanic, event->x, event->y);
    packer->fired = vg_set_union(packer->fired, fresh);
    if (packer->with_rules && event->text)
        note_print(packer, event->text);
    else if (packer->with_rules)
        count_event(packer, event);
}

static void note_event(vg_replay_packer *packer, const vg_event *event, int times) {
    const char *effect = event->effect ? event->effect : "";
    NOTE(packer, EVENT, event->line, event->kind, event->a, event->b, event->x, event->y, event->applied,
         times, (int64_t)strlen(effect));
    for (; *effect; effect++)
        pack(&packer->notes, (unsigned char)*effect);
}

/* ---- Frames ---- */

static void finish_frame(vg_replay_packer *packer, vg_action action, bool is_first) {
    const vg_rules *rules = vg_game_rules(packer->game);
    for (int type = 0; type < rules->type_count; type++) {
        size_t count = (size_t)vg_state_count_exact(packer->state, type);
        bool may_move = count > 0 && !vg_set_has(&packer->scenery, type);
        if (is_first || may_move || count != packer->known[type].count)
            follow_type(packer, type, is_first ? by_place : by_id);
        int held = vg_state_resource(packer->state, type);
        if (held != packer->held[type]) {
            NOTE(packer, HOLDS, type, held);
            packer->held[type] = held;
        }
    }
    if (vg_state_score(packer->state) != packer->score)
        NOTE(packer, SCORES, 0, vg_state_score(packer->state) - packer->score);
    for (int i = 0; i < packer->event_count; i++)
        note_event(packer, &packer->events[i].event, packer->events[i].times);

    pack(&packer->text, action + VG_ACTION_COUNT * (uint64_t)packer->note_count);
    vg_buffer_add(&packer->text, packer->notes.data, packer->notes.size);
    packer->score = vg_state_score(packer->state);
    packer->notes.size = 0;
    packer->note_count = packer->event_count = packer->printed = 0;
    packer->fired = (vg_set){0};
}

static void pack_grid(vg_replay_packer *packer, const vg_grid *grid) {
    const vg_rules *rules = vg_game_rules(packer->game);
    int cell_count = grid->width * grid->height, size = packer->block_size;
    pack(&packer->text, (uint64_t)grid->width);
    pack(&packer->text, (uint64_t)grid->height);
    pack(&packer->text, (uint64_t)size);
    for (int start = 0, cell = 0; cell < cell_count; cell++) {
        VG_EACH_TYPE(type, rules->tiles[grid->tiles[cell]].types)
            add_sprite(packer, &packer->known[type],
                       new_sprite(packer, cell % grid->width * size, cell / grid->width * size));
        if (cell + 1 == cell_count || grid->tiles[cell + 1] != grid->tiles[cell]) {
            pack(&packer->text, grid->tiles[cell]);
            pack(&packer->text, (uint64_t)(cell + 1 - start));
            start = cell + 1;
        }
    }
}

static bool rewind_to(vg_replay_packer *packer, const vg_level *level, int64_t seed) {
    if (!(packer->state = vg_state_new(level, seed)))
        return false;
    vg_state_track(packer->state, packer->tracking);
    vg_state_observe(packer->state, see_event, packer);
    for (int type = 0; type < VG_MAX_TYPES; type++)
        packer->known[type].count = 0;
    memset(packer->held, 0, sizeof packer->held);
    packer->block_size = vg_level_block_size(level);
    packer->next_number = 0;
    packer->score = 0;
    packer->text.size = 0;
    return true;
}

bool vg_replay_pack(vg_replay_packer *packer, const vg_level *level, const vg_replay *replay, vg_buffer *json,
                    vg_errors *errors) {
    if (!rewind_to(packer, level, replay ? replay->seed : 1))
        return vg_out_of_memory(errors);
    vg_state *state = packer->state;
    pack_grid(packer, vg_level_grid(level));
    finish_frame(packer, VG_NIL, true);
    for (int tick = 0; replay && tick < replay->ticks && vg_state_result(state) == VG_OPEN; tick++) {
        vg_state_step(state, replay->actions[tick]);
        finish_frame(packer, replay->actions[tick], false);
    }
    bool packed = packer->failed || packer->text.failed || packer->notes.failed
                      ? vg_out_of_memory(errors)
                      : vg_state_check(state, errors);
    if (packed)
        vg_json_string(json, "film", packer->text.data);
    if (packed && replay) {
        vg_json_string(json, "result", vg_result_name(vg_state_result(state)));
        vg_json_integer(json, "score", vg_state_score(state));
        vg_json_integer(json, "ticks", vg_state_ticks(state));
    }
    vg_state_free(state);
    packer->state = NULL;
    return packed;
}

vg_replay_packer *vg_replay_packer_new(const vg_game *game, vg_tracking tracking, bool with_rules) {
    vg_replay_packer *packer = calloc(1, sizeof *packer);
    if (packer) {
        packer->game = game;
        packer->tracking = tracking;
        packer->with_rules = with_rules;
        packer->scenery = find_scenery(game);
    }
    return packer;
}

void vg_replay_packer_free(vg_replay_packer *packer) {
    if (!packer)
        return;
    for (int type = 0; type < VG_MAX_TYPES; type++)
        free(packer->known[type].items);
    free(packer->present.items);
    vg_buffer_free(&packer->text);
    vg_buffer_free(&packer->notes);
    free(packer);
}

vg_set vg_replay_packer_seen(const vg_replay_packer *packer) {
    return packer->seen;
}
