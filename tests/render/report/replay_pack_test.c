/* A film, unpacked as web/film.js does it, must show what the engine held at every tick. */
#include "base/random.h"
#include "render/report/replay_pack.h"
#include "tests/support/files.h"

typedef struct projector {
    const char *rest;
    struct shown {
        int type, x, y, dx, dy;
    } sprites[5000];
    int count;
    int64_t score;
    vg_set fired;
} projector;

static int number(projector *film) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
    if (!*film->rest)
        cr_assert_fail("the film ends too soon");
    int digit = (int)(strchr(digits, *film->rest++) - digits);
    return digit < 32 ? digit : digit - 32 + 32 * number(film);
}

static int signed_number(projector *film) {
    int packed = number(film);
    return packed % 2 ? -(packed + 1) / 2 : packed / 2;
}

static void read_grid(projector *film, const vg_rules *rules) {
    int width = number(film), height = number(film), block = number(film);
    for (int cell = 0; cell < width * height;)
        for (int tile = number(film), run = number(film); run > 0; run--, cell++)
            VG_EACH_TYPE(type, rules->tiles[tile].types)
                film->sprites[film->count++] =
                    (struct shown){type, cell % width * block, cell / width * block, 0, 0};
}

static void read_frame(projector *film) {
    static const int number_counts[] = {2, 0, 2, 2, 1, 2, 1, 1, 1, 2};
    for (int notes = number(film) / VG_ACTION_COUNT; notes > 0; notes--) {
        int note = number(film), kind = note % 16, n[2] = {0};
        for (int i = 0; i < number_counts[kind]; i++)
            n[i] = signed_number(film);
        struct shown *it = &film->sprites[note / 16];
        if (kind == 0)
            film->sprites[film->count++] = (struct shown){note / 16, n[0], n[1], 0, 0};
        else if (kind == 1)
            it->type = -1;
        else if (kind == 2)
            *it = (struct shown){it->type, it->x + n[0], it->y + n[1], 0, 0};
        else if (kind == 3)
            *it = (struct shown){it->type, it->x, it->y, n[0], n[1]};
        else if (kind == 7)
            film->score += n[0];
        else if (kind == 9)
            vg_set_add(&film->fired, note / 16);
    }
    for (struct shown *it = film->sprites; it < film->sprites + film->count; it++) {
        it->x += it->dx;
        it->y += it->dy;
    }
}

static void add_sprite(void *sum, const vg_sprite_view *sprite) {
    *(uint64_t *)sum += vg_mix((uint64_t)sprite->type << 40 ^ (uint64_t)(sprite->x + 999) << 20 ^
                               (uint64_t)(sprite->y + 999));
}

static void check_frame(const projector *film, const vg_state *state) {
    uint64_t shown = 0, real = 0;
    for (const struct shown *it = film->sprites; it < film->sprites + film->count; it++)
        if (it->type >= 0)
            add_sprite(&shown, &(vg_sprite_view){.type = it->type, .x = it->x, .y = it->y});
    vg_state_sprites(state, -1, add_sprite, &real);
    cr_assert_eq(shown, real, "the sprites differ after %d ticks", vg_state_ticks(state));
    cr_assert_eq(film->score, vg_state_score(state));
    cr_assert(vg_set_equal(film->fired, vg_state_mechanics(state)));
}

/* Returns the film's size. */
static size_t check_film(vg_camera *camera, const vg_level *level, const vg_replay *replay) {
    static projector film;
    vg_buffer json = {0};
    vg_json_begin(&json, NULL, '{');
    cr_assert(vg_camera_pack(camera, level, replay, &json, NULL));
    film =
        (projector){.rest = cJSON_GetObjectItem(parse_json(text_of("%s}", json.data)), "film")->valuestring};
    vg_buffer_free(&json);
    size_t size = strlen(film.rest);
    vg_state *state = vg_state_new(level, replay->seed);
    vg_state_track(state, VG_TRACK_APPLIED);
    read_grid(&film, vg_game_rules(vg_level_game(level)));
    for (int tick = 0;; vg_state_step(state, replay->actions[tick++])) {
        read_frame(&film);
        check_frame(&film, state);
        if (tick == replay->ticks || vg_state_result(state) != VG_OPEN)
            break;
    }
    cr_assert_str_empty(film.rest);
    vg_state_free(state);
    return size;
}

Test(film, it_shows_what_the_engine_held) {
    const char *const names[] = {"zelda", "solarfox", "plants", "realportals"};
    for (int i = 0; i < VG_LENGTH(names); i++) {
        const char *stem = text_of(SOURCE_DIR "/games/%s/%s", names[i], names[i]);
        vg_game *game = vg_game_load(text_of("%s.txt", stem), NULL, NULL);
        vg_camera *camera = vg_camera_new(game, VG_TRACK_APPLIED, false);
        for (int seed = 0; seed < 10; seed++) {
            vg_level *level = vg_level_load(game, text_of("%s_lvl%d.txt", stem, seed % 5), NULL);
            vg_replay replay = {.seed = seed, .ticks = 300};
            vg_random random = {(uint64_t)seed};
            for (int tick = 0; tick < replay.ticks; tick++)
                replay.actions[tick] = (uint8_t)vg_random_below(&random, VG_ACTION_COUNT);
            check_film(camera, level, &replay);
            vg_level_free(level);
        }
        vg_camera_free(camera);
        vg_game_free(game);
    }
}

Test(film, steady_motion_costs_nothing) {
    vg_game *game =
        vg_game_parse("g.txt",
                      "BasicGame\n  SpriteSet\n    avatar > MovingAvatar\n"
                      "    car > Missile orientation=RIGHT speed=0.1\n  LevelMapping\n    c > car\n"
                      "  InteractionSet\n    avatar wall > stepBack\n"
                      "  TerminationSet\n    SpriteCounter stype=avatar win=False\n",
                      NULL);
    vg_level *level = vg_level_parse(game, "l.txt", "Acccccccccc\nccccccccccc\n", NULL);
    vg_camera *camera = vg_camera_new(game, VG_TRACK_APPLIED, false);
    cr_assert_lt(check_film(camera, level, &(vg_replay){.ticks = 2000}), 2500);
    vg_camera_free(camera);
    vg_level_free(level);
    vg_game_free(game);
}
