/* Loading a game, and the questions that can be asked of one. */
#include "base/file.h"
#include "base/text.h"
#include "engine/script/script.h"

#include <stdlib.h>

void vg_game_free(vg_game *game) {
    if (!game)
        return;
    vg_mechanics_free(&game->mechanics);
    vg_rules_free(&game->rules);
    vg_arena_free(&game->arena);
    free(game);
}

/* What a game is made from. Those after the first two may be NULL. */
typedef struct game_inputs {
    const char *path, *text, *script_path, *script, *mechanics_path, *mechanics;
} game_inputs;

static bool find_mechanics(vg_game *game, const game_inputs *from, vg_errors *errors) {
    if (from->mechanics)
        return vg_mechanics_parse(&game->mechanics, from->mechanics_path, from->mechanics, &game->rules,
                                  &game->vocabulary, errors);
    if (from->mechanics_path)
        return vg_mechanics_read(&game->mechanics, from->mechanics_path, &game->rules, &game->vocabulary,
                                 errors);
    return vg_mechanics_derive(&game->mechanics, &game->rules, &game->vocabulary, errors);
}

static bool build(vg_game *game, const game_inputs *from, vg_errors *errors) {
    game->text = vg_arena_text(&game->arena, from->text, strlen(from->text));
    if (!vg_vocabulary_build(&game->vocabulary, &game->arena) || game->arena.failed)
        return vg_out_of_memory(errors);
    if (from->script && !vg_script_load(game, from->script_path, from->script, errors))
        return false;
    if (!vg_rules_parse(&game->rules, from->path, from->text, &game->vocabulary, errors) ||
        !vg_script_check_settings(game, errors))
        return false;
    return find_mechanics(game, from, errors) && vg_game_compile(game, errors);
}

static vg_game *new_game(const game_inputs *from, vg_errors *errors) {
    vg_game *game = calloc(1, sizeof *game);
    if (game ? build(game, from, errors) : vg_out_of_memory(errors))
        return game;
    vg_game_free(game);
    return NULL;
}

vg_game *vg_game_parse(const char *name, const char *text, vg_errors *errors) {
    return new_game(&(game_inputs){name, text}, errors);
}

vg_game *vg_game_parse_scripted(const char *name, const char *text, const char *script, vg_errors *errors) {
    return new_game(&(game_inputs){name, text, name, script}, errors);
}

vg_game *vg_game_restore(const char *name, vg_game_sources sources, const char *mechanics_name,
                         vg_errors *errors) {
    return new_game(&(game_inputs){name, sources.vgdl, name, sources.script,
                                   sources.mechanics ? mechanics_name : NULL, sources.mechanics},
                    errors);
}

/* Only NAME/NAME.txt has its folder to itself, so only there does mechanics.json belong to the game. */
static bool owns_its_folder(const char *path) {
    char *full = realpath(path, NULL);
    if (!full)
        return false;
    char *name = full + (vg_path_name(full) - full);
    name[vg_path_stem_size(name)] = name[-1] = '\0';
    bool owns = strcmp(vg_path_name(full), name) == 0;
    free(full);
    return owns;
}

static vg_game *read_game(game_inputs from, vg_errors *errors) {
    VG_OWNED(char) text = vg_text_read(from.path, VG_MAX_FILE_SIZE, errors);
    VG_OWNED(char)
    script = text && from.script_path ? vg_text_read(from.script_path, VG_MAX_SCRIPT_SIZE, errors) : NULL;
    from.text = text;
    from.script = script;
    return text && (script || !from.script_path) ? new_game(&from, errors) : NULL;
}

vg_game *vg_game_load(const char *path, const char *mechanics_path, vg_errors *errors) {
    VG_OWNED(char) beside = vg_format("%.*smechanics.json", (int)(vg_path_name(path) - path), path);
    VG_OWNED(char) script_path = vg_format("%.*s.lua", vg_path_stem_size(path), path);
    vg_game *game = NULL;
    if (!beside || !script_path) {
        vg_out_of_memory(errors);
    } else if (strcmp(path, script_path) == 0) {
        vg_report(errors, VG_BAD_INPUT, (vg_place){.file = path, .line = 1},
                  "this is a script; give the game's .txt file, and the script beside it is read too");
    } else {
        if (!mechanics_path && vg_file_exists(beside) && owns_its_folder(path))
            mechanics_path = beside;
        game = read_game((game_inputs){.path = path,
                                       .script_path = vg_file_exists(script_path) ? script_path : NULL,
                                       .mechanics_path = mechanics_path},
                         errors);
    }
    return game;
}

const vg_rules *vg_game_rules(const vg_game *game) {
    return &game->rules;
}

const vg_mechanics *vg_game_mechanics(const vg_game *game) {
    return &game->mechanics;
}

bool vg_game_has_tick_hook(const vg_game *game) {
    return game->script && game->script->on_tick;
}

vg_game_sources vg_game_source_texts(const vg_game *game) {
    return (vg_game_sources){game->text, game->script ? game->script->text : NULL, game->mechanics.source};
}

int vg_game_type_count(const vg_game *game) {
    return game->rules.type_count;
}

const char *vg_game_type_name(const vg_game *game, int type) {
    return vg_rules_type_name(&game->rules, type);
}

int vg_game_find_type(const vg_game *game, const char *name) {
    return vg_rules_find_type(&game->rules, name);
}

int vg_game_mechanic_count(const vg_game *game) {
    return game->mechanics.count;
}

const char *vg_game_mechanic_name(const vg_game *game, int mechanic) {
    return mechanic >= 0 && mechanic < game->mechanics.count ? game->mechanics.items[mechanic].name : NULL;
}

int vg_game_find_mechanic(const vg_game *game, const char *name) {
    return vg_mechanics_find(&game->mechanics, name);
}
