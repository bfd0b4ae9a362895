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
typedef struct actor {
    uint32_t id;
    int number, x, y, width, height, angle, health;
    int step_x, step_y; /* its last move */
    bool is_gliding;
} actor;

typedef struct troupe {
    actor *actors;
    size_t count, capacity;
} troupe;

struct vg_camera {
    const vg_game *game;
    vg_tracking tracking;
    bool with_rules, failed;
    vg_set scenery, seen;
    vg_state *state;

    troupe known[VG_MAX_TYPES], present;
    int held[VG_MAX_TYPES], next_number, block_size;
    int64_t score;
    vg_buffer film;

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

#define NOTE(camera, kind, subject, ...)                                                                     \
    note(camera, kind, subject, (int64_t[]){__VA_ARGS__}, VG_LENGTH(((int64_t[]){__VA_ARGS__})))

static void note(vg_camera *camera, enum note_kind kind, int subject, const int64_t *numbers, int count) {
    camera->note_count++;
    pack(&camera->notes, kind + NOTE_KINDS * (uint64_t)subject);
    for (int i = 0; i < count; i++)
        pack_signed(&camera->notes, numbers[i]);
}

/* ---- Sprites ---- */

static void enlist(vg_camera *camera, troupe *to, actor one) {
    if (VG_RESERVE(to->actors, to->capacity, to->count + 1))
        to->actors[to->count++] = one;
    else
        camera->failed = true;
}

static void see_sprite(void *context, const vg_sprite_view *sprite) {
    vg_camera *camera = context;
    enlist(camera, &camera->present,
           (actor){.id = sprite->id,
                   .x = sprite->x,
                   .y = sprite->y,
                   .width = sprite->width,
                   .height = sprite->height,
                   .angle = vg_angle_of(sprite->facing_x, sprite->facing_y),
                   .health = sprite->health});
}

static int by_id(const void *a, const void *b) {
    const actor *first = a, *second = b;
    return (first->id > second->id) - (first->id < second->id);
}

static int by_place(const void *a, const void *b) {
    const actor *first = a, *second = b;
    if (first->y != second->y)
        return first->y > second->y ? 1 : -1;
    return (first->x > second->x) - (first->x < second->x);
}

typedef int comparison(const void *a, const void *b);

static void sort(troupe *these, comparison *compare) {
    for (size_t i = 1; i < these->count; i++)
        if (compare(&these->actors[i - 1], &these->actors[i]) > 0) {
            qsort(these->actors, these->count, sizeof(actor), compare);
            return;
        }
}

static actor newborn(vg_camera *camera, int x, int y) {
    return (actor){.number = camera->next_number++,
                   .x = x,
                   .y = y,
                   .width = camera->block_size,
                   .height = camera->block_size,
                   .angle = VG_FACES_NOWHERE};
}

/* A move that repeats the one before starts a glide, which then costs nothing. */
static void note_changes(vg_camera *camera, const actor *before, actor *now) {
    now->number = before->number;
    now->step_x = (int)((int64_t)now->x - before->x);
    now->step_y = (int)((int64_t)now->y - before->y);
    bool moves = now->x != before->x || now->y != before->y;
    now->is_gliding = moves && now->step_x == before->step_x && now->step_y == before->step_y;
    if (now->is_gliding ? !before->is_gliding : moves || before->is_gliding)
        NOTE(camera, now->is_gliding ? GLIDES : STEPS, now->number, now->step_x, now->step_y);
    if (now->angle != before->angle)
        NOTE(camera, FACES, now->number, now->angle);
    if (now->width != before->width || now->height != before->height)
        NOTE(camera, RESIZES, now->number, now->width, now->height);
    if (now->health != before->health)
        NOTE(camera, HEALTH, now->number, now->health);
}

/* Merges the sprites of a type that the page knows with those that there are. Sprites from the grid have no
 * id yet, so the first frame matches them by place. */
static void follow_type(vg_camera *camera, int type, comparison *compare) {
    troupe *known = &camera->known[type], *present = &camera->present;
    present->count = 0;
    vg_state_sprites(camera->state, type, see_sprite, camera);
    sort(known, compare);
    sort(present, compare);
    for (size_t old = 0, young = 0; old < known->count || young < present->count;) {
        int order = old == known->count       ? 1
                    : young == present->count ? -1
                                              : compare(&known->actors[old], &present->actors[young]);
        if (order < 0)
            note(camera, GONE, known->actors[old++].number, NULL, 0);
        else if (order == 0)
            note_changes(camera, &known->actors[old++], &present->actors[young++]);
        else {
            actor *born = &present->actors[young++], blank = newborn(camera, born->x, born->y);
            NOTE(camera, BORN, type, born->x, born->y);
            note_changes(camera, &blank, born);
        }
    }
    if (present->count > 0)
        vg_set_add(&camera->seen, type);
    troupe spare = *known;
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

static void count_event(vg_camera *camera, const vg_event *event) {
    for (struct counted_event *known = camera->events; known < camera->events + camera->event_count; known++)
        if (known->event.kind == event->kind && known->event.line == event->line &&
            known->event.effect == event->effect && known->event.a == event->a &&
            known->event.b == event->b && known->event.applied == event->applied) {
            known->times++;
            return;
        }
    if (camera->event_count < MAX_EVENTS)
        camera->events[camera->event_count++] = (struct counted_event){*event, 1};
}

static void note_print(vg_camera *camera, const char *text) {
    int size = (int)strnlen(text, (size_t)(MAX_PRINTED - camera->printed));
    if (size == 0)
        return;
    camera->printed += size;
    note(camera, PRINTS, size, NULL, 0);
    for (int i = 0; i < size; i++)
        pack(&camera->notes, (unsigned char)text[i]);
}

static void see_event(void *context, const vg_event *event) {
    vg_camera *camera = context;
    vg_set fresh = vg_set_without(event->mechanics, camera->fired);
    VG_EACH_MEMBER(mechanic, &fresh)
        NOTE(camera, MECHANIC, mechanic, event->x, event->y);
    camera->fired = vg_set_union(camera->fired, fresh);
    if (camera->with_rules && event->text)
        note_print(camera, event->text);
    else if (camera->with_rules)
        count_event(camera, event);
}

static void note_event(vg_camera *camera, const vg_event *event, int times) {
    const char *effect = event->effect ? event->effect : "";
    NOTE(camera, EVENT, event->line, event->kind, event->a, event->b, event->x, event->y, event->applied,
         times, (int64_t)strlen(effect));
    for (; *effect; effect++)
        pack(&camera->notes, (unsigned char)*effect);
}

/* ---- Frames ---- */

static void finish_frame(vg_camera *camera, vg_action action, bool is_first) {
    const vg_rules *rules = vg_game_rules(camera->game);
    for (int type = 0; type < rules->type_count; type++) {
        size_t count = (size_t)vg_state_count_exact(camera->state, type);
        bool may_move = count > 0 && !vg_set_has(&camera->scenery, type);
        if (is_first || may_move || count != camera->known[type].count)
            follow_type(camera, type, is_first ? by_place : by_id);
        int held = vg_state_resource(camera->state, type);
        if (held != camera->held[type]) {
            NOTE(camera, HOLDS, type, held);
            camera->held[type] = held;
        }
    }
    if (vg_state_score(camera->state) != camera->score)
        NOTE(camera, SCORES, 0, vg_state_score(camera->state) - camera->score);
    for (int i = 0; i < camera->event_count; i++)
        note_event(camera, &camera->events[i].event, camera->events[i].times);

    pack(&camera->film, action + VG_ACTION_COUNT * (uint64_t)camera->note_count);
    vg_buffer_add(&camera->film, camera->notes.data, camera->notes.size);
    camera->score = vg_state_score(camera->state);
    camera->notes.size = 0;
    camera->note_count = camera->event_count = camera->printed = 0;
    camera->fired = (vg_set){0};
}

static void film_grid(vg_camera *camera, const vg_grid *grid) {
    const vg_rules *rules = vg_game_rules(camera->game);
    int cell_count = grid->width * grid->height, size = camera->block_size;
    pack(&camera->film, (uint64_t)grid->width);
    pack(&camera->film, (uint64_t)grid->height);
    pack(&camera->film, (uint64_t)size);
    for (int start = 0, cell = 0; cell < cell_count; cell++) {
        VG_EACH_TYPE(type, rules->tiles[grid->tiles[cell]].types)
            enlist(camera, &camera->known[type],
                   newborn(camera, cell % grid->width * size, cell / grid->width * size));
        if (cell + 1 == cell_count || grid->tiles[cell + 1] != grid->tiles[cell]) {
            pack(&camera->film, grid->tiles[cell]);
            pack(&camera->film, (uint64_t)(cell + 1 - start));
            start = cell + 1;
        }
    }
}

static bool rewind_to(vg_camera *camera, const vg_level *level, int64_t seed) {
    if (!(camera->state = vg_state_new(level, seed)))
        return false;
    vg_state_track(camera->state, camera->tracking);
    vg_state_observe(camera->state, see_event, camera);
    for (int type = 0; type < VG_MAX_TYPES; type++)
        camera->known[type].count = 0;
    memset(camera->held, 0, sizeof camera->held);
    camera->block_size = vg_level_block_size(level);
    camera->next_number = 0;
    camera->score = 0;
    camera->film.size = 0;
    return true;
}

bool vg_camera_pack(vg_camera *camera, const vg_level *level, const vg_replay *replay, vg_buffer *json,
                    vg_errors *errors) {
    if (!rewind_to(camera, level, replay ? replay->seed : 1))
        return vg_out_of_memory(errors);
    vg_state *state = camera->state;
    film_grid(camera, vg_level_grid(level));
    finish_frame(camera, VG_NIL, true);
    for (int tick = 0; replay && tick < replay->ticks && vg_state_result(state) == VG_OPEN; tick++) {
        vg_state_step(state, replay->actions[tick]);
        finish_frame(camera, replay->actions[tick], false);
    }
    bool filmed = camera->failed || camera->film.failed || camera->notes.failed
                      ? vg_out_of_memory(errors)
                      : vg_state_check(state, errors);
    if (filmed)
        vg_json_string(json, "film", camera->film.data);
    if (filmed && replay) {
        vg_json_string(json, "result", vg_result_name(vg_state_result(state)));
        vg_json_integer(json, "score", vg_state_score(state));
        vg_json_integer(json, "ticks", vg_state_ticks(state));
    }
    vg_state_free(state);
    camera->state = NULL;
    return filmed;
}

vg_camera *vg_camera_new(const vg_game *game, vg_tracking tracking, bool with_rules) {
    vg_camera *camera = calloc(1, sizeof *camera);
    if (camera) {
        camera->game = game;
        camera->tracking = tracking;
        camera->with_rules = with_rules;
        camera->scenery = find_scenery(game);
    }
    return camera;
}

void vg_camera_free(vg_camera *camera) {
    if (!camera)
        return;
    for (int type = 0; type < VG_MAX_TYPES; type++)
        free(camera->known[type].actors);
    free(camera->present.actors);
    vg_buffer_free(&camera->film);
    vg_buffer_free(&camera->notes);
    free(camera);
}

vg_set vg_camera_seen(const vg_camera *camera) {
    return camera->seen;
}
