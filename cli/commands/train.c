/* vgdlab train: a transformer that learns a data set. */
#include "generators/model/train.h"

#include "cli/commands/commands.h"
#include "cli/generating.h"

#include <limits.h>

static void describe(cli_call *call, const vg_driver *driver, const void *generator, vg_buffer *out) {
    const vg_trainer *self = generator;
    const vg_training *training = &self->training;
    if (call->json) {
        vg_json_string(out, "out", driver->options.out);
        vg_json_real(out, "seconds", driver->seconds);
        vg_json_trainer(out, self, driver);
    } else {
        vg_buffer_printf(out,
                         "Trained %zu weights on %d levels in %.0f s. Epoch %d of %d was the best, with a "
                         "test loss of %.4f.\nModel: %s",
                         self->model.network.size, training->split.training, driver->seconds,
                         training->progress.best_epoch, training->progress.epoch, self->test_loss,
                         driver->options.out);
    }
}

static bool run(cli_call *call) {
    vg_run_options file = {0};
    vg_trainer self = {.options = vg_default_train_options(NULL, 0)};
    vg_train_options *asked = &self.options;
    const cli_option options[] = {
        {"out", "MODEL", "The safetensors file to write", .text = &file.out},
        {"force", NULL, "Replace that file and its checkpoint", .flag = &file.force},
        {"resume", NULL, "Continue from MODEL.checkpoint", .flag = &file.resume},
        {"preset", "NAME", "'paper' is the paper's model; 'default' is smaller and quicker",
         .text = &asked->preset},
        {"epochs", "N", "The most passes over the data (default: suits its size)", .integer = &asked->epochs,
         .least = 1, .most = VG_MAX_EPOCHS},
        {"patience", "N", "Stop after this many epochs that do not improve (default 3)",
         .integer = &asked->patience, .least = 1, .most = VG_MAX_EPOCHS},
        {"batch", "N", "Levels in a step", .integer = &asked->batch, .least = 1, .most = 1024},
        {"rate", "X", "Adam's learning rate", .real = &asked->rate, .least = 1e-7, .most = 1},
        {"caution", "X", "The penalty for a wall that would cut a map sketch in two", .real = &asked->caution,
         .least = 0, .most = 1000},
        {"layers", "N", "Decoder layers", .integer = &asked->layers, .least = 1, .most = VG_MAX_LAYERS},
        {"heads", "N", "Attention heads in each", .integer = &asked->heads, .least = 1, .most = VG_MAX_HEADS},
        {"width", "N", "Features of a token; a multiple of four times the heads", .integer = &asked->width,
         .least = VG_HEAD_STEP, .most = VG_MAX_EMBEDDING_WIDTH},
        {"hidden", "N", "Features of a feed-forward layer", .integer = &asked->hidden, .least = 1,
         .most = VG_MAX_HIDDEN},
        {"kernels", "NAME", "onednn-bf16, onednn-f32, avx512, avx2 or plain (default: the fastest)",
         .text = &asked->kernels},
    };
    if (!cli_parse(call, options, VG_LENGTH(options)))
        return false;
    if (!file.out)
        return vg_refuse(call->errors, "--out is missing: name a file for the model, as in 'vgdlab %s'",
                         call->command->example);
    self.options.sources = (const char *const *)call->operands;
    self.options.source_count = call->operand_count;
    return cli_generate(call, &file, &vg_train_generator, &self, describe);
}

const cli_command cli_train_command = {
    .name = "train",
    .operands = "DIR...",
    .least_operands = 1,
    .most_operands = INT_MAX,
    .summary = "Train a transformer on data sets or run folders.\n"
               "A model of a game's levels also learns which mechanics go with them.",
    .example = "train runs/maps --out maps.safetensors",
    .run = run,
};
