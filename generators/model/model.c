#include "generators/model/model.h"

#include "base/file.h"

#include <string.h>

static const uint8_t *tiles_of(const vg_training_data *data, size_t index, uint8_t scratch[VG_SKETCH_CELLS]) {
    if (data->game)
        return data->dataset.levels[index].tiles;
    vg_sketch_unpack(data->maps.maps[index], scratch);
    return scratch;
}

/* Sketches have the paper's tokens and no frame, whatever the data. A game has tokens for the tiles in its
 * data. */
static void choose_tokens(vg_level_model *model, const vg_dataset *set, vg_network_shape *shape,
                          uint8_t tokens[VG_TILE_COUNT]) {
    int area = model->width * model->height;
    bool is_used[VG_TILE_COUNT] = {0};
    memset(is_used, true, model->game ? 0 : VG_SKETCH_TILES);
    memset(model->frame, model->game != NULL, (size_t)area);
    VG_EACH(const vg_dataset_level, level, set->levels, set->count) {
        for (int cell = 0; cell < area; cell++) {
            is_used[level->tiles[cell]] = true;
            model->frame[cell] &= level->tiles[cell] == set->levels->tiles[cell];
        }
    }
    shape->vocabulary = VG_FIRST_TILE_TOKEN;
    for (int tile = 0; tile < VG_TILE_COUNT; tile++) {
        tokens[tile] = (uint8_t)shape->vocabulary;
        if (is_used[tile] && shape->vocabulary++ < VG_MAX_VOCABULARY)
            model->tiles[tokens[tile]] = (uint8_t)tile;
    }
    shape->length = 0;
    for (int cell = 0; cell < area; cell++) {
        model->frame[cell] = model->frame[cell] ? tokens[set->levels->tiles[cell]] : VG_PADDING_TOKEN;
        shape->length += model->frame[cell] == VG_PADDING_TOKEN;
    }
}

static void encode(const vg_level_model *model, const vg_training_data *data,
                   const uint8_t tokens[VG_TILE_COUNT], const vg_training_examples *examples) {
    uint8_t *token = examples->tokens, *trait = examples->traits, scratch[VG_SKETCH_CELLS];
    for (size_t i = 0; i < (size_t)examples->count; i++) {
        const uint8_t *tiles = tiles_of(data, i, scratch);
        for (int cell = 0; cell < model->width * model->height; cell++)
            if (model->frame[cell] == VG_PADDING_TOKEN)
                *token++ = tokens[tiles[cell]];
        for (int mechanic = 0; mechanic < model->network.shape.conditions / 2; mechanic++)
            *trait++ = vg_set_has(&data->dataset.levels[i].mechanics, mechanic);
    }
}

static void mark_pitfalls(const vg_sketches *maps, uint8_t wall, uint8_t *pitfalls) {
    for (size_t i = 0; i < maps->count; i++) {
        uint64_t cells = vg_sketch_pitfalls(maps->maps[i]) & ~vg_sketch_cells(maps->maps[i], VG_SKETCH_WALL);
        for (; cells; cells &= cells - 1)
            pitfalls[i * VG_SKETCH_CELLS + (size_t)__builtin_ctzll(cells)] = wall;
    }
}

static bool adopt_game(vg_level_model *model, const vg_training_data *data, vg_errors *errors) {
    model->game = vg_game_restore(vg_path_name(vg_game_rules(data->game)->path),
                                  vg_game_source_texts(data->game), "mechanics.json", NULL);
    model->brief = data->brief;
    model->brief.game = model->game;
    model->width = data->dataset.width;
    model->height = data->dataset.height;
    return (model->game && vg_dataset_combinations(&data->dataset, &model->combinations)) ||
           vg_out_of_memory(errors);
}

bool vg_model_design(vg_level_model *model, vg_network_shape design, const vg_training_data *data,
                     vg_training_examples *examples, vg_errors *errors) {
    size_t count = data->provenance.count;
    if (count < VG_LEAST_EXAMPLES)
        return vg_refuse(
            errors, "training takes at least %d levels, and there are %zu; 'vgdlab sketch' makes a data set",
            VG_LEAST_EXAMPLES, count);
    model->width = model->height = VG_SKETCH_SIDE;
    model->provenance = data->provenance;
    if (data->game && !adopt_game(model, data, errors))
        return false;
    if (!(model->frame = VG_NEW(&model->arena, uint8_t, model->width * model->height)))
        return vg_out_of_memory(errors);
    uint8_t tokens[VG_TILE_COUNT];
    choose_tokens(model, &data->dataset, &design, tokens);
    design.conditions = model->game ? 2 * vg_game_mechanic_count(model->game) : 0;
    const char *flaw = vg_shape_flaw(&design);
    if (flaw)
        return vg_refuse(errors, "%s", flaw);
    vg_network_lay_out(&model->network, &design);
    model->network.weights = VG_NEW(&model->arena, float, model->network.size);
    *examples =
        (vg_training_examples){(int)count, VG_NEW(&model->arena, uint8_t, count * (size_t)design.length),
                               VG_NEW(&model->arena, uint8_t, count * (size_t)design.conditions / 2),
                               VG_NEW(&model->arena, uint8_t, count * (size_t)design.length)};
    if (model->arena.failed)
        return vg_out_of_memory(errors);
    encode(model, data, tokens, examples);
    mark_pitfalls(&data->maps, tokens[VG_SKETCH_WALL], examples->pitfalls);
    return true;
}

void vg_model_free(vg_level_model *model) {
    vg_game_free(model->game);
    vg_combinations_free(&model->combinations);
    vg_arena_free(&model->arena);
}

void vg_model_decode(const vg_level_model *model, const uint8_t *tokens, uint8_t *tiles) {
    for (int cell = 0; cell < model->width * model->height; cell++)
        tiles[cell] = model->tiles[model->frame[cell] == VG_PADDING_TOKEN ? *tokens++ : model->frame[cell]];
}

const char *vg_model_glyph(const vg_level_model *model, int tile) {
    static const char *const DIGITS[VG_SKETCH_TILES] = {"0", "1", "2", "3"};
    if (!model->game)
        return tile < VG_SKETCH_TILES ? DIGITS[tile] : NULL;
    return tile == VG_BLANK ? " " : vg_game_rules(model->game)->tiles[tile].glyph;
}
