#include "generators/model/model.h"

#include "generators/model/safetensors.h"

#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MODEL_FORMAT = 1
};

static vg_stored_tensor stored(const vg_network *network, const vg_tensor *tensor) {
    return (vg_stored_tensor){tensor->name, tensor->kind == VG_BIASES ? 0 : tensor->rows, tensor->columns,
                              network->weights + tensor->at};
}

/* ---- Writing ---- */

void vg_json_shape(vg_buffer *out, const vg_network_shape *shape) {
    vg_json_integer(out, "layers", shape->layers);
    vg_json_integer(out, "heads", shape->heads);
    vg_json_integer(out, "width", shape->width);
    vg_json_integer(out, "hidden", shape->hidden);
    vg_json_bool(out, "offsets", shape->has_offsets);
    vg_json_integer(out, "length", shape->length);
    vg_json_integer(out, "conditions", shape->conditions);
}

static void write_levels(const vg_level_model *model, vg_buffer *out) {
    vg_json_begin(out, "vocabulary", '[');
    vg_json_string(out, NULL, "<padding>");
    vg_json_string(out, NULL, "<start>");
    for (int token = VG_FIRST_TILE_TOKEN; token < model->network.shape.vocabulary; token++)
        vg_json_string(out, NULL, vg_model_glyph(model, model->tiles[token]));
    vg_json_end(out, ']');
    vg_json_integer(out, "width", model->width);
    vg_json_integer(out, "height", model->height);
    VG_JSON_LIST(out, "frame")
        for (int cell = 0; cell < model->width * model->height; cell++)
            vg_json_integer(out, NULL, model->frame[cell]);
}

static void write_game(const vg_level_model *model, vg_buffer *out) {
    vg_game_sources sources = vg_game_source_texts(model->game);
    vg_json_begin(out, "game", '{');
    vg_json_string(out, "name", vg_game_rules(model->game)->name);
    vg_json_string(out, "vgdl", sources.vgdl);
    vg_json_string(out, "script", sources.script);
    vg_json_string(out, "mechanics", sources.mechanics);
    vg_json_string(out, "events", model->brief.tracking == VG_TRACK_EVERY_EVENT ? "every" : "applied");
    vg_json_end(out, '}');
    VG_JSON_OBJECT(out, "brief")
        vg_save_limits(out, &model->brief);
    VG_JSON_LIST(out, "combinations")
        for (size_t i = 0; i < model->combinations.count; i++)
            VG_JSON_OBJECT(out, NULL) {
                vg_save_set(out, "mechanics", model->combinations.items[i].mechanics);
                vg_json_integer(out, "count", (int64_t)model->combinations.items[i].count);
            }
}

static void write_provenance(const vg_provenance *data, vg_buffer *out) {
    vg_json_begin(out, "data", '{');
    vg_json_strings(out, "sources", data->sources, data->source_count);
    vg_json_integer(out, "count", (int64_t)data->count);
    vg_buffer_printf(out, ",\"hash\":\"%016" PRIx64 "\",\"seed\":\"%" PRIu64 "\"}", data->hash, data->seed);
}

bool vg_model_write(const vg_level_model *model, const char *record, const char *path, vg_errors *errors) {
    const vg_network *network = &model->network;
    VG_SCOPED(vg_buffer) out = {0};
    vg_json_begin(&out, NULL, '{');
    vg_json_string(&out, "kind", "model");
    vg_json_integer(&out, "format", MODEL_FORMAT);
    VG_JSON_OBJECT(&out, "network")
        vg_json_shape(&out, &network->shape);
    write_levels(model, &out);
    if (model->game)
        write_game(model, &out);
    write_provenance(&model->provenance, &out);
    vg_json_raw(&out, "training", record);
    vg_json_end(&out, '}');
    vg_stored_tensor tensors[VG_MAX_TENSORS];
    for (int i = 0; i < network->tensor_count; i++)
        tensors[i] = stored(network, &network->tensors[i]);
    return vg_safetensors_write(path, &out, tensors, network->tensor_count, errors);
}

/* ---- Reading ---- */

typedef struct reader {
    vg_level_model *model;
    vg_safetensors file;
    vg_loader loader;
    vg_errors *errors;
} reader;

static bool is_sound(const reader *in, const char *part) {
    return !in->loader.is_damaged ||
           VG_REJECT_TENSORS(&in->file, in->errors, "the model is damaged: its \"%s\" makes no sense", part);
}

static bool read_combinations(reader *in) {
    vg_combinations *known = &in->model->combinations;
    const cJSON *list = vg_field_of(in->file.metadata, "combinations");
    if (!VG_RESERVE(known->items, known->capacity, (size_t)cJSON_GetArraySize(list) + 1))
        return vg_out_of_memory(in->errors);
    VG_EACH_JSON(item, list)
        known->items[known->count++] =
            (vg_combination){vg_load_mechanics(&in->loader, vg_field_of(item, "mechanics")),
                             (size_t)vg_load_int(&in->loader, item, "count", 0, INT_MAX)};
    return is_sound(in, "combinations");
}

static bool read_game(reader *in) {
    vg_level_model *model = in->model;
    const cJSON *game = vg_field_of(in->file.metadata, "game");
    if (!game)
        return true;
    const char *name = vg_text_of(game, "name"), *events = vg_text_of(game, "events");
    vg_game_sources sources = {vg_text_of(game, "vgdl"), vg_text_of(game, "script"),
                               vg_text_of(game, "mechanics")};
    in->loader.is_damaged |= !name || !events || !sources.vgdl || strlen(sources.vgdl) > VG_MAX_FILE_SIZE;
    if (!is_sound(in, "game"))
        return false;
    char file[NAME_MAX + 1];
    snprintf(file, sizeof file, "%.240s.txt", name);
    /* Its warnings were shown when the data were made, so load it again only to report a failure. */
    if (!(model->game = vg_game_restore(file, sources, "mechanics.json", NULL)) &&
        !(model->game = vg_game_restore(file, sources, "mechanics.json", in->errors)))
        return VG_REJECT_TENSORS(&in->file, in->errors, "the game in this model does not load");
    in->loader.game = model->game;
    model->brief =
        (vg_brief){.game = model->game,
                   .tracking = strcmp(events, "every") == 0 ? VG_TRACK_EVERY_EVENT : VG_TRACK_APPLIED};
    vg_load_limits(&in->loader, vg_field_of(in->file.metadata, "brief"), &model->brief);
    return is_sound(in, "brief") && read_combinations(in);
}

static uint8_t find_tile(reader *in, const char *glyph) {
    for (int tile = 0; glyph && tile < VG_TILE_COUNT; tile++)
        if (vg_model_glyph(in->model, tile) && strcmp(vg_model_glyph(in->model, tile), glyph) == 0)
            return (uint8_t)tile;
    in->loader.is_damaged = true;
    return 0;
}

static bool read_shape(reader *in) {
    const cJSON *from = vg_field_of(in->file.metadata, "network"),
                *vocabulary = vg_field_of(in->file.metadata, "vocabulary");
    vg_network_shape shape = {.layers = vg_load_int(&in->loader, from, "layers", 0, INT_MAX),
                              .heads = vg_load_int(&in->loader, from, "heads", 0, INT_MAX),
                              .width = vg_load_int(&in->loader, from, "width", 0, INT_MAX),
                              .hidden = vg_load_int(&in->loader, from, "hidden", 0, INT_MAX),
                              .has_offsets = cJSON_IsTrue(vg_field_of(from, "offsets")),
                              .vocabulary = cJSON_GetArraySize(vocabulary),
                              .length = vg_load_int(&in->loader, from, "length", 0, INT_MAX),
                              .conditions = vg_load_int(&in->loader, from, "conditions", 0, INT_MAX)};
    in->loader.is_damaged |=
        shape.conditions != (in->model->game ? 2 * vg_game_mechanic_count(in->model->game) : 0);
    if (!is_sound(in, "network"))
        return false;
    if (vg_shape_flaw(&shape))
        return VG_REJECT_TENSORS(&in->file, in->errors, "the model is damaged: %s", vg_shape_flaw(&shape));
    vg_network_lay_out(&in->model->network, &shape);
    for (int token = VG_FIRST_TILE_TOKEN; token < shape.vocabulary; token++)
        in->model->tiles[token] = find_tile(in, cJSON_GetStringValue(cJSON_GetArrayItem(vocabulary, token)));
    return is_sound(in, "vocabulary");
}

static bool read_frame(reader *in) {
    vg_level_model *model = in->model;
    const cJSON *frame = vg_field_of(in->file.metadata, "frame");
    model->width = vg_load_int(&in->loader, in->file.metadata, "width", 0, VG_MAX_SIDE);
    model->height = vg_load_int(&in->loader, in->file.metadata, "height", 0, VG_MAX_SIDE);
    int area = model->width * model->height, cell = 0, varying = 0;
    in->loader.is_damaged |=
        cJSON_GetArraySize(frame) != area || area > VG_MAX_CELLS ||
        (!model->game && (model->width != VG_SKETCH_SIDE || model->height != VG_SKETCH_SIDE));
    if (!is_sound(in, "frame"))
        return false;
    if (!(model->frame = VG_NEW(&model->arena, uint8_t, area)))
        return vg_out_of_memory(in->errors);
    VG_EACH_JSON(item, frame) {
        int token = (int)vg_load_number(&in->loader, item, 0, model->network.shape.vocabulary - 1);
        in->loader.is_damaged |= token == VG_START_TOKEN;
        varying += token == VG_PADDING_TOKEN;
        model->frame[cell++] = (uint8_t)token;
    }
    in->loader.is_damaged |= varying != model->network.shape.length;
    return is_sound(in, "frame");
}

/* A model that was made elsewhere may have none. */
static bool read_provenance(reader *in) {
    vg_provenance *data = &in->model->provenance;
    const cJSON *from = vg_field_of(in->file.metadata, "data"), *sources = vg_field_of(from, "sources");
    if (!vg_text_of(from, "hash") || !vg_text_of(from, "seed"))
        return true;
    data->hash = strtoull(vg_text_of(from, "hash"), NULL, 16);
    data->seed = strtoull(vg_text_of(from, "seed"), NULL, 10);
    data->count = (size_t)vg_load_int(&in->loader, from, "count", 0, INT_MAX);
    const char **names = VG_NEW(&in->model->arena, const char *, cJSON_GetArraySize(sources));
    data->sources = names;
    VG_EACH_JSON(item, sources)
        if (names && cJSON_IsString(item))
            names[data->source_count++] =
                vg_arena_text(&in->model->arena, item->valuestring, strlen(item->valuestring));
    return is_sound(in, "data");
}

static bool read_weights(reader *in) {
    vg_network *network = &in->model->network;
    network->weights = VG_NEW(&in->model->arena, float, network->size);
    bool done = !in->model->arena.failed || vg_out_of_memory(in->errors);
    for (int i = 0; done && i < network->tensor_count; i++) {
        vg_stored_tensor tensor = stored(network, &network->tensors[i]);
        done = vg_safetensors_read(&in->file, &tensor, in->errors);
    }
    return done;
}

bool vg_model_read(vg_level_model *model, const char *path, vg_errors *errors) {
    reader in = {model, .errors = errors};
    bool done = vg_safetensors_open(&in.file, path, "model", MODEL_FORMAT, errors) && read_game(&in) &&
                read_shape(&in) && read_frame(&in) && read_provenance(&in) && read_weights(&in);
    vg_safetensors_close(&in.file);
    return done;
}
