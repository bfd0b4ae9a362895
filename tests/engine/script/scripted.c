#include "tests/engine/script/scripted.h"

static const char *or_else(const char *text, const char *fallback) {
    return text ? text : fallback;
}

static void free_game(void *game) {
    vg_game_free(game);
}

static void free_level(void *level) {
    vg_level_free(level);
}

static void free_state(void *state) {
    vg_state_free(state);
}

vg_game *load_scripted(scripted parts, vg_errors *errors) {
    const char *text =
        text_of("BasicGame square_size=10\n SpriteSet\n  coin > Immovable\n  key > Resource limit=3\n"
                "  foe > Immovable\n   bat >\n  %s\n"
                " LevelMapping\n  c > coin\n  b > bat\n  t > thing\n"
                " InteractionSet\n  avatar wall > stepBack\n  %s\n"
                " TerminationSet\n  SpriteCounter stype=avatar\n  %s\n",
                or_else(parts.sprites, "thing > Immovable"), or_else(parts.rules, ""),
                or_else(parts.terminations, ""));
    scratch_file("game.lua", parts.lua);
    const char *mechanics = parts.mechanics ? scratch_file("chosen.json", parts.mechanics) : NULL;
    vg_game *game = vg_game_load(scratch_file("game.txt", text), mechanics, errors);
    return game ? keep(game, free_game) : NULL;
}

static vg_state *start(const vg_game *game, scripted parts) {
    vg_errors *errors = new_errors();
    vg_level *level =
        vg_level_parse(game, "level", or_else(parts.level, "wwwwwww\nwAc bcw\nw  t  w\nwwwwwww"), errors);
    cr_assert(level, "%s", problems_in(errors));
    vg_state *state = keep(vg_state_new(keep(level, free_level), 1), free_state);
    vg_state_track(state, VG_TRACK_APPLIED);
    return state;
}

vg_state *start_scripted(scripted parts) {
    vg_errors *errors = new_errors();
    vg_game *game = load_scripted(parts, errors);
    cr_assert(game, "%s", problems_in(errors));
    return start(game, parts);
}

vg_state *play_letters(vg_state *state, const char *letters) {
    static const char known[] = ".ULDRX";
    for (; *letters; letters++)
        vg_state_step(state, (vg_action)(strchr(known, *letters) - known));
    return state;
}

static void note_printed(void *context, const vg_event *event) {
    const char **text = context;
    if (event->text)
        *text = text_of("%s%s|", *text, event->text);
}

const char *printed_by(scripted parts, const char *letters) {
    vg_state *state = start_scripted(parts);
    vg_errors *errors = new_errors();
    const char *text = "";
    vg_state_observe(state, note_printed, &text);
    cr_assert(vg_state_check(play_letters(state, letters), errors), "%s", problems_in(errors));
    return text;
}

const char *error_from(scripted parts, const char *letters) {
    vg_errors *errors = new_errors();
    vg_game *game = load_scripted(parts, errors);
    if (game) {
        vg_state *state = play_letters(start(game, parts), letters);
        cr_assert_not(vg_state_check(state, errors), "no error from: %s", parts.lua);
        cr_assert_eq(vg_state_result(state), VG_LOSS);
    }
    return problems_in(errors);
}
