/* A model: a network, and all else that it takes to turn its tokens into levels and to judge them. Its file
 * stands on its own; docs/models.md describes it. */
#pragma once

#include "generators/model/training.h"
#include "generators/model/training_data.h"

typedef struct vg_level_model {
    vg_network network;
    int width, height;
    uint8_t tiles[VG_MAX_VOCABULARY]; /* by token */
    /* [height][width]: the token of a cell that is the same in all the data, such as a border's, or else
     * VG_PADDING_TOKEN. Those others, row by row, are the network's sequence. */
    uint8_t *frame;

    vg_game *game;  /* NULL for map sketches; the two fields below go with it */
    vg_brief brief; /* the times and budgets by which the data were judged */
    vg_combinations combinations;

    vg_provenance provenance;
    vg_arena arena;
} vg_level_model;

/* Each fills a zeroed model, which must be freed whether or not it succeeds. The first makes one that fits
 * some data, with the first five fields of `design` and no weights yet, and encodes the examples in its
 * arena. */
bool vg_model_design(vg_level_model *model, vg_network_shape design, const vg_training_data *data,
                     vg_training_examples *examples, vg_errors *errors);
bool vg_model_read(vg_level_model *model, const char *path, vg_errors *errors);
void vg_model_free(vg_level_model *model);

/* `record` is a JSON object that says how it was trained. */
bool vg_model_write(const vg_level_model *model, const char *record, const char *path, vg_errors *errors);

/* Adds the fields of a shape. */
void vg_json_shape(vg_buffer *out, const vg_network_shape *shape);

/* Gives [height][width] tiles. */
void vg_model_decode(const vg_level_model *model, const uint8_t *tokens, uint8_t *tiles);

/* A tile's character in a level file. */
const char *vg_model_glyph(const vg_level_model *model, int tile);
