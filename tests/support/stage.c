#include "tests/support/stage.h"

#include <math.h>
#include <stdlib.h>

static vg_state *state;

void release_game(void *game) {
    vg_game_free(game);
}

void release_level(void *level) {
    vg_level_free(level);
}

void release_state(void *any_state) {
    vg_state_free(any_state);
}

static const char *after_line(const char *line) {
    line += strcspn(line, ";");
    return *line ? line + 1 : line;
}

static void add_section(vg_buffer *text, const char *heading, const char *lines) {
    vg_buffer_printf(text, "  %s\n", heading);
    for (const char *line = lines; *line; line = after_line(line))
        vg_buffer_printf(text, "    %.*s\n", (int)strcspn(line, ";"), line);
}

const char *game_text(const char *sprites, const char *rules, const char *terminations, const char *level) {
    vg_buffer text = {0};
    vg_buffer_text(&text, "BasicGame square_size=10 obs=wall\n");
    add_section(&text, "SpriteSet", sprites);
    add_section(&text, "InteractionSet", rules);
    add_section(&text, "TerminationSet", terminations);
    add_section(&text, "LevelMapping", strstr(sprites, "hero >") ? ". >;A > hero" : ". >");
    bool mapped[UINT8_MAX + 1] = {false};
    for (const char *line = sprites; *line; line = after_line(line)) {
        const char *name = line + strspn(line, " ");
        if (strchr(level, *name) && !mapped[(uint8_t)*name])
            vg_buffer_printf(&text, "    %c > %.*s\n", *name, (int)strcspn(name, " "), name);
        mapped[(uint8_t)*name] = true;
    }
    return keep(vg_buffer_take(&text), free);
}

void stage_with_ending(const char *sprites, const char *rules, const char *terminations, const char *level) {
    char *rows = text_of("%s", level);
    for (char *slash; (slash = strchr(rows, '/'));)
        *slash = '\n';
    vg_errors *errors = new_errors();
    vg_game *game = vg_game_parse("game.txt", game_text(sprites, rules, terminations, level), errors);
    cr_assert_not_null(game, "%s", problems_in(errors));
    vg_level *built = vg_level_parse(keep(game, release_game), "level.txt", rows, errors);
    cr_assert_eq(vg_errors_count(errors), 0, "%s", problems_in(errors));
    state = keep(vg_state_new(keep(built, release_level), 1), release_state);
}

void stage(const char *sprites, const char *rules, const char *level) {
    stage_with_ending(sprites, rules, "Timeout limit=1000", level);
}

vg_state *staged_state(void) {
    return state;
}

void play(const char *actions) {
    static const char letters[] = ".ULDRX";
    for (; *actions; actions++)
        vg_state_step(state, (vg_action)(strchr(letters, *actions) - letters));
}

static int type_named(const char *name) {
    int type = vg_game_find_type(vg_level_game(vg_state_level(state)), name);
    cr_assert_geq(type, 0, "no sprite is named %s", name);
    return type;
}

static void add_place(void *text, const vg_sprite_view *sprite) {
    vg_buffer_printf(text, " %d,%d", sprite->x, sprite->y);
}

/* Adding zero turns -0 into 0. */
static void add_facing(void *text, const vg_sprite_view *sprite) {
    vg_buffer_printf(text, " %g,%g", round(sprite->facing_x * 100) / 100 + 0.0,
                     round(sprite->facing_y * 100) / 100 + 0.0);
}

static void add_health(void *text, const vg_sprite_view *sprite) {
    vg_buffer_printf(text, " %d", sprite->health);
}

static const char *describe(const char *name, vg_sprite_visitor *add) {
    vg_buffer text = {0};
    vg_state_sprites(state, type_named(name), add, &text);
    const char *list = keep(vg_buffer_take(&text), free);
    return *list ? list + 1 : list;
}

const char *places_of(const char *name) {
    return describe(name, add_place);
}

const char *facings_of(const char *name) {
    return describe(name, add_facing);
}

int count_of(const char *name) {
    return vg_state_count(state, type_named(name));
}

int health_of(const char *name) {
    return (int)strtol(describe(name, add_health), NULL, 10);
}

int amount_held(const char *resource) {
    return vg_state_resource(state, type_named(resource));
}
