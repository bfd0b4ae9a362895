/* A replay pack, unpacked as web/replay_pack.js does it, must show what the engine held at every tick. */
#include "base/random.h"
#include "render/report/replay_pack.h"
#include "tests/support/files.h"

typedef struct unpacker {
    const char *rest;
    struct shown {
        int type, x, y, dx, dy;
    } sprites[5000];
    int count;
    int64_t score;
    vg_set fired;
} unpacker;

static int number(unpacker *pack) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
    if (!*pack->rest)
        cr_assert_fail("the pack ends too soon");
    int digit = (int)(strchr(digits, *pack->rest++) - digits);
    return digit < 32 ? digit : digit - 32 + 32 * number(pack);
}

static int signed_number(unpacker *pack) {
    int packed = number(pack);
    return packed % 2 ? -(packed + 1) / 2 : packed / 2;
}

static void read_grid(unpacker *pack, const vg_rules *rules) {
    int width = number(pack), height = number(pack), block = number(pack);
    for (int cell = 0; cell < width * height;)
        for (int tile = number(pack), run = number(pack); run > 0; run--, cell++)
            VG_EACH_TYPE(type, rules->tiles[tile].types)
                pack->sprites[pack->count++] =
                    (struct shown){type, cell % width * block, cell / width * block, 0, 0};
}

static void read_frame(unpacker *pack) {
    static const int number_counts[] = {2, 0, 2, 2, 1, 2, 1, 1, 1, 2};
    for (int notes = number(pack) / VG_ACTION_COUNT; notes > 0; notes--) {
        int note = number(pack), kind = note % 16, n[2] = {0};
        for (int i = 0; i < number_counts[kind]; i++)
            n[i] = signed_number(pack);
        struct shown *it = &pack->sprites[note / 16];
        if (kind == 0)
            pack->sprites[pack->count++] = (struct shown){note / 16, n[0], n[1], 0, 0};
        else if (kind == 1)
            it->type = -1;
        else if (kind == 2)
            *it = (struct shown){it->type, it->x + n[0], it->y + n[1], 0, 0};
        else if (kind == 3)
            *it = (struct shown){it->type, it->x, it->y, n[0], n[1]};
        else if (kind == 7)
            pack->score += n[0];
        else if (kind == 9)
            vg_set_add(&pack->fired, note / 16);
    }
    for (struct shown *it = pack->sprites; it < pack->sprites + pack->count; it++) {
        it->x += it->dx;
        it->y += it->dy;
    }
}

static void add_sprite(void *sum, const vg_sprite_view *sprite) {
    *(uint64_t *)sum += vg_mix((uint64_t)sprite->type << 40 ^ (uint64_t)(sprite->x + 999) << 20 ^
                               (uint64_t)(sprite->y + 999));
}

static void check_frame(const unpacker *pack, const vg_state *state) {
    uint64_t shown = 0, real = 0;
    for (const struct shown *it = pack->sprites; it < pack->sprites + pack->count; it++)
        if (it->type >= 0)
            add_sprite(&shown, &(vg_sprite_view){.type = it->type, .x = it->x, .y = it->y});
    vg_state_sprites(state, -1, add_sprite, &real);
    cr_assert_eq(shown, real, "the sprites differ after %d ticks", vg_state_ticks(state));
    cr_assert_eq(pack->score, vg_state_score(state));
    cr_assert(vg_set_equal(pack->fired, vg_state_mechanics(state)));
}

/* Returns the pack's size. */
static size_t check_pack(vg_replay_packer *packer, const vg_level *level, const vg_replay *replay) {
    static unpacker pack;
    vg_buffer json = {0};
    vg_json_begin(&json, NULL, '{');
    cr_assert(vg_replay_pack(packer, level, replay, &json, NULL));
    pack =
        (unpacker){.rest = cJSON_GetObjectItem(parse_json(text_of("%s}", json.data)), "film")->valuestring};
    vg_buffer_free(&json);
    size_t size = strlen(pack.rest);
    vg_state *state = vg_state_new(level, replay->seed);
    vg_state_track(state, VG_TRACK_APPLIED);
    read_grid(&pack, vg_game_rules(vg_level_game(level)));
    for (int tick = 0;; vg_state_step(state, replay->actions[tick++])) {
        read_frame(&pack);
        check_frame(&pack, state);
        if (tick == replay->ticks || vg_state_result(state) != VG_OPEN)
            break;
    }
    cr_assert_str_empty(pack.rest);
    vg_state_free(state);
    return size;
}

Test(replay_pack, it_shows_what_the_engine_held) {
    const char *const names[] = {"zelda", "solarfox", "plants", "realportals"};
    for (int i = 0; i < VG_LENGTH(names); i++) {
        const char *stem = text_of(SOURCE_DIR "/games/%s/%s", names[i], names[i]);
        vg_game *game = vg_game_load(text_of("%s.txt", stem), NULL, NULL);
        vg_replay_packer *packer = vg_replay_packer_new(game, VG_TRACK_APPLIED, false);
        for (int seed = 0; seed < 10; seed++) {
            vg_level *level = vg_level_load(game, text_of("%s_lvl%d.txt", stem, seed % 5), NULL);
            vg_replay replay = {.seed = seed, .ticks = 300};
            vg_random random = {(uint64_t)seed};
            for (int tick = 0; tick < replay.ticks; tick++)
                replay.actions[tick] = (uint8_t)vg_random_below(&random, VG_ACTION_COUNT);
            check_pack(packer, level, &replay);
            vg_level_free(level);
        }
        vg_replay_packer_free(packer);
        vg_game_free(game);
    }
}

Test(replay_pack, steady_motion_costs_nothing) {
    vg_game *game =
        vg_game_parse("g.txt",
                      "BasicGame\n  SpriteSet\n    avatar > MovingAvatar\n"
                      "    car > Missile orientation=RIGHT speed=0.1\n  LevelMapping\n    c > car\n"
                      "  InteractionSet\n    avatar wall > stepBack\n"
                      "  TerminationSet\n    SpriteCounter stype=avatar win=False\n",
                      NULL);
    vg_level *level = vg_level_parse(game, "l.txt", "Acccccccccc\nccccccccccc\n", NULL);
    vg_replay_packer *packer = vg_replay_packer_new(game, VG_TRACK_APPLIED, false);
    cr_assert_lt(check_pack(packer, level, &(vg_replay){.ticks = 2000}), 2500);
    vg_replay_packer_free(packer);
    vg_level_free(level);
    vg_game_free(game);
}
