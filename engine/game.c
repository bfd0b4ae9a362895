/* Loading a game, and the questions that can be asked of one. */
#include "base/file.h"
#include "base/text.h"
#include "engine/tables.h"

#include <stdlib.h>

void vg_game_free(vg_game *game) {
    if (!game)
        return;
    vg_mechanics_free(&game->mechanics);
    vg_rules_free(&game->rules);
    vg_arena_free(&game->arena);
    free(game);
}

static bool build(vg_game *game, const char *path, const char *text, const char *mechanics_path,
                  vg_errors *errors) {
    game->text = vg_arena_text(&game->arena, text, strlen(text));
    if (!vg_vocabulary_build(&game->vocabulary, &game->arena) || game->arena.failed)
        return vg_out_of_memory(errors);
    if (!vg_rules_parse(&game->rules, path, text, &game->vocabulary, errors))
        return false;
    bool has_mechanics = mechanics_path ? vg_mechanics_read(&game->mechanics, mechanics_path, &game->rules,
                                                            &game->vocabulary, errors)
                                        : vg_mechanics_derive(&game->mechanics, &game->rules, errors);
    return has_mechanics && vg_game_compile(game, errors);
}

static vg_game *new_game(const char *path, const char *text, const char *mechanics_path, vg_errors *errors) {
    vg_game *game = calloc(1, sizeof *game);
    if (game ? build(game, path, text, mechanics_path, errors) : vg_out_of_memory(errors))
        return game;
    vg_game_free(game);
    return NULL;
}

vg_game *vg_game_parse(const char *name, const char *text, vg_errors *errors) {
    return new_game(name, text, NULL, errors);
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

vg_game *vg_game_load(const char *path, const char *mechanics_path, vg_errors *errors) {
    char *beside = vg_format("%.*smechanics.json", (int)(vg_path_name(path) - path), path);
    if (!beside) {
        vg_out_of_memory(errors);
        return NULL;
    }
    if (!mechanics_path && vg_file_exists(beside) && owns_its_folder(path))
        mechanics_path = beside;
    char *text = vg_text_read(path, VG_MAX_FILE_SIZE, errors);
    vg_game *game = text ? new_game(path, text, mechanics_path, errors) : NULL;
    free(text);
    free(beside);
    return game;
}

const vg_rules *vg_game_rules(const vg_game *game) {
    return &game->rules;
}

const vg_mechanics *vg_game_mechanics(const vg_game *game) {
    return &game->mechanics;
}

vg_game_sources vg_game_source_texts(const vg_game *game) {
    return (vg_game_sources){.vgdl = game->text, .mechanics = game->mechanics.source};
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
