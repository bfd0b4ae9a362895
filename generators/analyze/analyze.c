#include "generators/analyze/analyze.h"

#include "base/file.h"
#include "generators/run/evidence.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

typedef struct result {
    vg_level *level;
    vg_analysis analysis;
    vg_errors *problems;
    bool is_analyzed, was_stopped;
} result;

typedef struct batch {
    const vg_analyze_options *options;
    vg_analysis_options settings;
    result *results;       /* [level] */
    vg_run_writer *writer; /* NULL without a folder */
    bool has_failed, was_stopped;
    vg_errors *errors;
} batch;

/* Each level has an analyzer of its own, so that a large one's memory is given back. */
static void analyze_level(void *context, int index, vg_effort *effort) {
    const batch *all = context;
    const vg_level_file *file = &all->options->levels->files[index];
    result *own = &all->results[index];
    own->problems = vg_errors_new();
    own->level = vg_level_load(all->options->game, file->path, own->problems);
    if (!own->level)
        return;
    vg_replay play;
    vg_analysis_options settings = all->settings;
    if (file->actions_path && vg_replay_read(&play, NULL, file->actions_path, NULL))
        settings.known_win = &play;
    settings.stop = effort->stop;
    settings.report = effort->report;
    settings.context = effort->context;
    vg_analyzer analyzer = {0};
    own->is_analyzed = vg_analyze(&analyzer, own->level, &settings, &own->analysis, own->problems);
    own->was_stopped = effort->stop && *effort->stop;
    vg_analyzer_free(&analyzer);
}

static void take_level(void *context, int index) {
    batch *all = context;
    const vg_analyze_options *options = all->options;
    const vg_level_file *file = &options->levels->files[index];
    result *own = &all->results[index];
    const vg_analyzed_level subject = {own->level, &all->settings, &own->analysis, own->was_stopped};
    all->was_stopped |= own->was_stopped;
    if (!own->problems) {
        vg_out_of_memory(all->errors);
        all->has_failed = true;
    } else if (options->on_level) {
        options->on_level(options->jobs.context, file, own->is_analyzed ? &subject : NULL, own->problems);
    }
    if (own->is_analyzed && all->writer && !all->has_failed) {
        vg_buffer *entry = vg_run_add_analyzed_level(all->writer, &subject, all->errors);
        if (entry)
            vg_json_string(entry, "source", vg_path_name(file->name));
        all->has_failed = !entry;
    }
    vg_analysis_free(&own->analysis);
    vg_level_free(own->level);
    vg_errors_free(own->problems);
}

/* ---- The folder ---- */

static bool is_inside(const char *path, const char *folder) {
    char inner[PATH_MAX], outer[PATH_MAX];
    return realpath(path, inner) && realpath(folder, outer) && strncmp(inner, outer, strlen(outer)) == 0 &&
           inner[strlen(outer)] == '/';
}

static bool check_folder(const vg_analyze_options *options, vg_errors *errors) {
    if (!vg_is_run_folder(options->out))
        return true;
    vg_place place = {.file = options->out};
    bool holds_input = is_inside(vg_game_rules(options->game)->path, options->out);
    for (size_t i = 0; i < options->levels->count; i++)
        holds_input = holds_input || is_inside(options->levels->files[i].path, options->out);
    if (holds_input)
        return vg_report(errors, VG_BAD_INPUT, place,
                         "this run holds what is being analysed, which would be lost; give another `out`");
    return options->force ||
           vg_report(errors, VG_BAD_INPUT, place,
                     "this folder holds a run already; give `force` to replace it, or another `out`");
}

static bool begin_folder(batch *all, vg_buffer *settings) {
    const vg_analyze_options *options = all->options;
    vg_json_begin(settings, NULL, '{');
    vg_json_integer(settings, "budget", all->settings.budget);
    vg_json_integer(settings, "memory", (int64_t)(all->settings.memory >> 20));
    vg_json_end(settings, '}');
    if (settings->failed)
        return vg_out_of_memory(all->errors);
    const vg_run_plan plan = {.folder = options->out,
                              .command = "analyze",
                              .mode = options->force ? VG_RUN_REPLACE : VG_RUN_KEEP,
                              .seed = options->seed,
                              .game = options->game,
                              .tracking = all->settings.tracking,
                              .settings = settings->data};
    return check_folder(options, all->errors) && (all->writer = vg_run_begin(&plan, all->errors));
}

static bool finish_folder(const batch *all) {
    const vg_analyze_options *options = all->options;
    vg_run run = {0};
    vg_buffer html = {0};
    /* The game's warnings have been given once. */
    vg_errors *problems = vg_errors_new();
    bool done = vg_run_finish(all->writer, !all->was_stopped, problems) &&
                (!options->report ||
                 (vg_run_open(&run, options->out, problems) && options->report(&run, &html, problems) &&
                  vg_run_write(all->writer, "report.html", &html, problems)));
    if (!done && problems)
        vg_pass_on(all->errors, problems);
    vg_errors_free(problems);
    vg_buffer_free(&html);
    vg_run_close(&run);
    return done;
}

bool vg_analyze_levels(const vg_analyze_options *options, vg_errors *errors) {
    vg_palette palette = {0};
    vg_mechanic_kinds kinds = {0};
    batch all = {options, vg_default_analysis_options(&palette, &kinds),
                 calloc(options->levels->count + 1, sizeof(result)), .errors = errors};
    all.settings.seed = (uint64_t)options->seed;
    all.settings.tracking = options->tracking ? options->tracking : all.settings.tracking;
    all.settings.budget = options->budget ? options->budget : all.settings.budget;
    all.settings.memory = options->memory ? options->memory : all.settings.memory;
    const vg_level_jobs jobs = {(int)options->levels->count,
                                all.settings.budget,
                                all.settings.memory,
                                analyze_level,
                                take_level,
                                &all};
    vg_buffer settings = {0};
    bool done = (all.results || vg_out_of_memory(errors)) &&
                vg_palette_new(&palette, options->game, errors) &&
                vg_classify_mechanics(&kinds, options->game, errors) &&
                (!options->out || begin_folder(&all, &settings)) &&
                vg_run_level_jobs(&jobs, &options->jobs, errors) && !all.has_failed &&
                (!all.writer || finish_folder(&all));
    vg_run_end(all.writer);
    vg_buffer_free(&settings);
    vg_palette_free(&palette);
    free(all.results);
    return done;
}
