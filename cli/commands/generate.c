/* vgdlab generate: a level that needs each combination of mechanics, or levels to order. */
#include "generators/generate/generate.h"

#include "cli/commands/commands.h"
#include "cli/generating.h"

static bool parse(cli_call *call, vg_run_options *folder, vg_generate_options *asked,
                  const char **mechanics) {
    const cli_option options[] = {
        CLI_FOLDER_OPTIONS(*folder),
        {"count", "N", "Make this many different levels (default: one for each combination)",
         .integer = &asked->count, .least = 1, .most = VG_MAX_GENERATED_COUNT},
        {"need", "M,...", "Every win triggers these mechanics", .list = &asked->need},
        {"show", "M,...", "The level's own win triggers these", .list = &asked->show},
        {"avoid", "M,...", "It triggers none of these", .list = &asked->avoid},
        {"challenge", "RANGE", "easy, medium, hard, or A:B in bits; an end may be left out",
         .text = &asked->challenge},
        {"ticks", "A:B", "How long the shortest win takes", .text = &asked->ticks},
        {"beats", "AGENT", "This agent loses; AGENT@TICKS sets its budget for a move", .text = &asked->beats},
        {"size", "WxH", "Of a level, with its border (default: as large as each needs)", .size = asked->size,
         .least = 3, .most = VG_MAX_GENERATED_SIDE},
        {"tiles", "T=A:B,...", "How many cells hold a level character, or a sprite", .list = &asked->tiles},
        {"partial", "FILE", "A level whose tiles are kept, with * or ? for each free cell",
         .text = &asked->partial},
        {"time", "SECONDS", "Search for this long; the levels then depend on the machine",
         .real = &asked->time, .least = VG_LEAST_TIME, .most = VG_MOST_TIME},
        {"effort", "X", "Do X times the default work, in place of --time", .real = &asked->effort,
         .least = VG_LEAST_EFFORT, .most = VG_MOST_EFFORT},
        CLI_MECHANICS_OPTION(mechanics),
        {"floor", "CHAR", "The level character of an empty cell", .text = &asked->floor},
        {"border", "CHAR", "The level character round the edge, or 'none'", .text = &asked->border},
    };
    return cli_parse(call, options, VG_LENGTH(options)) && cli_check_folder_options(call, folder);
}

static size_t count_combinations(const vg_generation *self) {
    size_t count = 0;
    for (size_t i = 0; i < self->level_count; i++) {
        size_t first = 0;
        while (!vg_set_equal(self->levels[first]->ideas, self->levels[i]->ideas))
            first++;
        count += first == i;
    }
    return count;
}

static void describe(cli_call *call, const vg_driver *driver, const void *generator, vg_buffer *out) {
    const vg_generation *self = generator;
    size_t levels = self->level_count, combinations = count_combinations(self);
    if (call->json) {
        vg_json_integer(out, "levels", (int64_t)levels);
        vg_json_integer(out, "combinations", (int64_t)combinations);
        vg_json_integer(out, "cells", (int64_t)self->search.archive.count);
        vg_json_integer(out, "spent", self->search.spent);
        vg_json_missing(out, &self->missing, &self->request);
    } else if (levels > 0) {
        vg_buffer_printf(
            out, "Made %zu level%s, with %zu combination%s of needed skills and hazards, in %.1f s.\n",
            levels, levels == 1 ? "" : "s", combinations, combinations == 1 ? "" : "s", driver->seconds);
        vg_write_missing(out, &self->missing, &self->request);
        vg_buffer_printf(out, "Levels: %s/levels\nReport: %s/report.html", driver->options.out,
                         driver->options.out);
    }
}

static bool run(cli_call *call) {
    vg_run_options folder = {0};
    vg_generation self = {.options = vg_default_generate_options(NULL)};
    const char *mechanics = NULL;
    if (!parse(call, &folder, &self.options, &mechanics))
        return false;
    vg_game *game = cli_load_game(call, call->operands[0], mechanics);
    self.options.game = game;
    bool done = game && cli_generate(call, &folder, &vg_generate_generator, &self, describe);
    vg_game_free(game);
    return done;
}

const cli_command cli_generate_command = {
    .name = "generate",
    .operands = "GAME",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Generate a level that needs each combination of mechanics, or levels to order.\n"
               "A level cannot be won without its skills, and its hazards stand in the way.\n"
               "The folder's report.html shows them all.",
    .example = "generate zelda --out runs/zelda",
    .run = run,
    .spreads = true,
};
