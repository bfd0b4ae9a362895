#include "generators/model/sample.h"

#include "base/text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    DEFAULT_COUNT = 20,
    MOST_LEVELS = 100000,
    MAP_ROUND = 4096, /* the most samples in a round */
    LEVEL_ROUND = 256,
    LOGGED_SAMPLES = 16,
    LEAST_TRIES = 5000,
    TRIES_A_LEVEL = 200
};

vg_sample_options vg_default_sample_options(const char *model) {
    return (vg_sample_options){.model = model,
                               .top_p = 0.9,
                               .temperature = 1,
                               .rounds = VG_DEFAULT_ROUNDS,
                               .judge = vg_default_judge_options()};
}

/* ---- Starting ---- */

/* What a brief asks for, among the mechanics that the model knows by name. */
static vg_goal goal_of(const vg_level_model *model, const vg_brief *brief) {
    vg_goal goal = {0};
    for (int known = 0; known < model->network.shape.conditions / 2; known++) {
        int mechanic = vg_game_find_mechanic(brief->game, vg_game_mechanic_name(model->game, known));
        if (mechanic >= 0 && (vg_set_has(&brief->show, mechanic) || vg_set_has(&brief->need, mechanic)))
            vg_set_add(&goal.wanted, known);
        if (mechanic >= 0 && vg_set_has(&brief->avoid, mechanic))
            vg_set_add(&goal.forbidden, known);
    }
    return goal;
}

static bool data_has(const vg_level_model *model, vg_goal goal) {
    for (size_t i = 0; i < model->combinations.count; i++)
        if (model->combinations.items[i].count > 0 &&
            vg_goal_is_met(&goal, model->combinations.items[i].mechanics))
            return true;
    return false;
}

static vg_game *with_mechanics(const vg_game *game, const char *path, vg_errors *errors) {
    vg_game_sources sources = vg_game_source_texts(game);
    VG_OWNED(char) text = vg_text_read(path, VG_MAX_FILE_SIZE, errors);
    sources.mechanics = text;
    return text ? vg_game_restore(vg_game_rules(game)->path, sources, path, errors) : NULL;
}

static bool check_map_options(const vg_sample_options *options, vg_errors *errors) {
    const char *for_games = options->unconditioned ? "unconditioned" : vg_given_judge_option(&options->judge);
    return !for_games ||
           vg_refuse_file(errors, options->model,
                          "this model makes map sketches, which are not played, so %s does not apply",
                          vg_spell_option(errors, for_games));
}

/* Chooses the brief, and the conditions that tell the model of it. */
static bool prepare_levels(vg_sampling *self, vg_errors *errors) {
    const vg_sample_options *options = &self->options;
    const vg_level_model *model = &self->model;
    self->brief = model->brief;
    if (options->judge.mechanics && !(self->brief.game = self->varied_game =
                                          with_mechanics(model->game, options->judge.mechanics, errors)))
        return false;
    if (self->wanted > MOST_LEVELS)
        return vg_refuse(errors, "`count` is at most %d for a game's levels", MOST_LEVELS);
    if (!vg_adjust_brief(&self->brief, &options->judge, errors))
        return false;
    vg_goal goal = goal_of(model, &self->brief);
    if (!data_has(model, goal))
        vg_report(errors, VG_WARNING, (vg_place){.file = options->model},
                  "no level in the model's data has the mechanics asked for, so few samples may pass");
    for (int mechanic = 0; !options->unconditioned && mechanic < model->network.shape.conditions / 2;
         mechanic++) {
        self->conditions[2 * mechanic] = vg_set_has(&goal.wanted, mechanic);
        self->conditions[2 * mechanic + 1] = vg_set_has(&goal.forbidden, mechanic);
    }
    self->round = VG_NEW(&self->arena, vg_sample, LEVEL_ROUND);
    for (int i = 0; i < LEVEL_ROUND && !self->arena.failed; i++)
        self->round[i].tiles = VG_NEW(&self->arena, uint8_t, model->width * model->height);
    return !self->arena.failed || vg_out_of_memory(errors);
}

static void add_settings(const vg_sampling *self, vg_buffer *out) {
    const vg_sample_options *options = &self->options;
    vg_json_string(out, "model", options->model);
    vg_json_integer(out, "count", (int64_t)self->wanted);
    vg_json_real(out, "top_p", options->top_p);
    vg_json_real(out, "temperature", options->temperature);
    vg_json_bool(out, "unfiltered", options->unfiltered);
    if (self->brief.game) {
        vg_json_bool(out, "unconditioned", options->unconditioned);
        vg_json_brief(out, &self->brief);
    }
}

static bool start(void *generator, vg_driver *driver) {
    vg_sampling *self = generator;
    const vg_sample_options *options = &self->options;
    const vg_level_model *model = &self->model;
    vg_errors *errors = driver->errors;
    const vg_limit limits[] = {
        {"count", options->count, 1, VG_MAX_SKETCHES, .is_optional = true},
        {"top-p", options->top_p, 0, 1},
        {"temperature", options->temperature, 0.01, 100},
        {"rounds", options->rounds, 1, VG_MAX_ROUNDS},
    };
    if (!vg_check_limits(limits, VG_LENGTH(limits), errors) ||
        !vg_model_read(&self->model, options->model, errors))
        return false;
    self->wanted =
        (size_t)(options->count ? options->count
                                : vg_driver_kept(driver, "count", 1, VG_MAX_SKETCHES, DEFAULT_COUNT));
    if (!(model->game ? prepare_levels(self, errors) : check_map_options(options, errors)) ||
        !vg_driver_add_judges(driver, &self->brief))
        return false;
    add_settings(self, &driver->settings);
    driver->plan.adjustable = "count";
    int tokens = (model->game ? LEVEL_ROUND : MAP_ROUND) * model->network.shape.length;
    self->draw = (vg_draw){.seed = (uint64_t)driver->options.seed,
                           .top_p = options->top_p,
                           .temperature = options->temperature,
                           .conditions = model->game ? self->conditions : NULL,
                           .tokens = VG_NEW(&self->arena, uint8_t, tokens)};
    if (!self->draw.tokens)
        return vg_out_of_memory(errors);
    self->sampler = vg_sampler_new(&model->network, vg_kernels_at(0), driver->judges.pool, errors);
    return self->sampler != NULL;
}

/* ---- Drawing ---- */

/* Whether it has what is wanted, or so few samples pass that it is no use going on. */
static bool is_over(const void *generator) {
    const vg_sampling *self = generator;
    return self->delivered == self->wanted ||
           self->drawn >= LEAST_TRIES + TRIES_A_LEVEL * (int64_t)self->delivered;
}

static const uint8_t *tokens_of(const vg_sampling *self, int index) {
    return self->draw.tokens + index * self->model.network.shape.length;
}

/* Enough for what is wanted at the rate so far, up to `most`. */
static int round_size(const vg_sampling *self, int most) {
    double rate = ((double)self->delivered + 1) / ((double)self->drawn + 1);
    double size = (double)(self->wanted - self->delivered) / rate;
    return size < most ? (int)size : most;
}

static void draw(vg_sampling *self, int count) {
    self->draw.first = self->drawn;
    self->draw.count = count;
    vg_sampler_draw(self->sampler, &self->draw);
}

/* ---- Maps ---- */

static bool take_maps(vg_sampling *self) {
    draw(self, vg_whole_blocks(round_size(self, MAP_ROUND)));
    for (int i = 0; i < self->draw.count && !is_over(self); i++) {
        uint8_t tiles[VG_SKETCH_CELLS];
        vg_model_decode(&self->model, tokens_of(self, i), tiles);
        vg_sketch map = vg_sketch_pack(tiles);
        bool is_feasible = vg_sketch_is_feasible(map);
        if ((is_feasible || self->options.unfiltered) && !vg_sketches_add(&self->maps, map))
            return false;
        self->drawn++;
        self->feasible += is_feasible;
        self->delivered = self->maps.count;
    }
    return true;
}

/* ---- Levels ---- */

/* A level without a win uses up its whole budget, while the next sample costs next to nothing. So when only
 * wins count, most samples get a sixteenth of the budget, and each share of it takes about as long in all. */
static int64_t budget_for(const vg_sampling *self, int64_t number) {
    int share = self->options.unfiltered || number % 16 == 15 ? 1 : number % 4 == 3 ? 4 : 16;
    return (self->brief.search_budget + share - 1) / share;
}

static bool judge_one(void *context, int index, vg_judge *judge, vg_errors *errors) {
    const vg_sampling *self = context;
    const vg_level_model *model = &self->model;
    int64_t number = self->drawn + index;
    vg_sample *sample = &self->round[index];
    vg_grid grid = {model->width, model->height, sample->tiles};
    vg_brief brief = self->brief;
    brief.search_budget = budget_for(self, number);
    brief.only_screens = true;
    vg_model_decode(model, tokens_of(self, index), grid.tiles);
    sample->is_playable = vg_count_avatars(model->game, &grid) == 1;
    sample->verdict = (vg_verdict){.flaw = VG_UNWON};
    uint64_t seed = vg_random_stream(~self->draw.seed, (uint64_t)number).state;
    return !sample->is_playable || vg_judge_level(judge, &brief, &grid, NULL, seed, &sample->verdict, errors);
}

static uint64_t key_of(const vg_sampling *self, const vg_sample *sample) {
    return vg_mix_bytes(1, sample->tiles, (size_t)self->model.width * (size_t)self->model.height);
}

static bool is_deliverable(const vg_sampling *self, const vg_sample *sample) {
    return self->options.unfiltered ||
           (sample->verdict.flaw == VG_FEASIBLE && !vg_table_get(&self->known, key_of(self, sample)));
}

/* Some samples of a round, the first of which is the next to be taken. */
typedef struct shortlist {
    const vg_sampling *sampling;
    vg_sample *samples;
} shortlist;

static bool confirm_one(void *context, int index, vg_judge *judge, vg_errors *errors) {
    const shortlist *list = context;
    const vg_sampling *self = list->sampling;
    vg_sample *sample = &list->samples[index];
    vg_grid grid = {self->model.width, self->model.height, sample->tiles};
    uint64_t seed = vg_mix(vg_random_stream(~self->draw.seed, (uint64_t)(self->drawn + index)).state);
    return !is_deliverable(self, sample) ||
           vg_judge_confirm(judge, &self->brief, &grid, seed, &sample->verdict, errors);
}

static bool take_level(vg_sampling *self, vg_sample sample) {
    size_t area = (size_t)self->model.width * (size_t)self->model.height;
    self->drawn++;
    self->feasible += sample.verdict.flaw == VG_FEASIBLE;
    self->simulated += sample.verdict.simulated;
    if (!is_deliverable(self, &sample))
        return true;
    uint8_t *tiles = VG_NEW(&self->arena, uint8_t, area);
    if (!tiles || !vg_table_reserve(&self->known, 1) ||
        !VG_RESERVE(self->samples, self->sample_capacity, self->delivered + 1))
        return false;
    *vg_table_put(&self->known, key_of(self, &sample)) = 1;
    sample.tiles = memcpy(tiles, sample.tiles, area);
    self->samples[self->delivered++] = sample;
    return true;
}

static bool take_levels(vg_sampling *self, vg_judge_pool *judges, vg_errors *errors) {
    draw(self, round_size(self, LEVEL_ROUND));
    if (!vg_judge_pool_run(judges, self->draw.count, judge_one, self, errors))
        return false;
    /* Needs are confirmed for no more levels at a time than are still wanted. */
    for (int first = 0, end = 0; first < self->draw.count && !is_over(self);) {
        for (size_t count = self->delivered; end < self->draw.count && count < self->wanted; end++)
            count += is_deliverable(self, &self->round[end]);
        if (!vg_judge_pool_run(judges, end - first, confirm_one, &(shortlist){self, self->round + first},
                               errors))
            return false;
        for (; first < end && !is_over(self); first++)
            if (!take_level(self, self->round[first]))
                return vg_out_of_memory(errors);
    }
    return true;
}

static bool step(void *generator, vg_driver *driver) {
    vg_sampling *self = generator;
    vg_driver_progress(driver, (double)self->delivered / (double)self->wanted, "%zu of %" PRId64 " samples",
                       self->delivered, self->drawn);
    return self->model.game ? take_levels(self, &driver->judges, driver->errors)
                            : take_maps(self) || vg_out_of_memory(driver->errors);
}

/* ---- The run folder ---- */

void vg_json_sampling(vg_buffer *out, const vg_sampling *self) {
    vg_json_integer(out, "count", (int64_t)self->delivered);
    vg_json_integer(out, "generated", self->drawn);
    vg_json_integer(out, "feasible", self->feasible);
    vg_json_integer(out, "simulated", self->simulated);
}

static bool write_levels(const vg_sampling *self, vg_run_writer *writer, vg_errors *errors) {
    const vg_brief *brief = &self->brief;
    VG_EACH(const vg_sample, sample, self->samples, self->delivered) {
        const vg_verdict *verdict = &sample->verdict;
        vg_grid grid = {self->model.width, self->model.height, sample->tiles};
        vg_buffer *entry =
            vg_run_add_level(writer, &grid, verdict->replay.result == VG_WIN ? &verdict->replay : NULL,
                             verdict->mechanics, errors);
        if (!entry)
            return false;
        vg_json_bool(entry, "playable", sample->is_playable);
        vg_json_bool(entry, "feasible", verdict->flaw == VG_FEASIBLE);
        if (verdict->flaw == VG_FEASIBLE)
            vg_json_needs(entry, brief->game, brief->need, verdict);
    }
    vg_json_sampling(vg_run_fields(writer), self);
    return vg_run_finish(writer, is_over(self), errors);
}

/* logits.json has the conditions, and the tokens and logits of the first samples, each as one flat list. */
static bool write_logits(vg_sampling *self, vg_run_writer *writer, vg_errors *errors) {
    const vg_network_shape *shape = &self->model.network.shape;
    vg_draw first = self->draw;
    first.first = 0;
    first.count = LOGGED_SAMPLES;
    if (!(first.logits = VG_NEW(&self->arena, float, LOGGED_SAMPLES * shape->length * shape->vocabulary)))
        return vg_out_of_memory(errors);
    vg_sampler_draw(self->sampler, &first);
    VG_SCOPED(vg_buffer) out = {0};
    vg_buffer_text(&out, "{\"conditions\":[");
    for (int i = 0; i < shape->conditions; i++)
        vg_json_integer(&out, NULL, self->conditions[i]);
    vg_buffer_text(&out, "],\"tokens\":[");
    for (int i = 0; i < LOGGED_SAMPLES * shape->length; i++)
        vg_json_integer(&out, NULL, first.tokens[i]);
    vg_buffer_text(&out, "],\"logits\":[");
    for (int i = 0; i < LOGGED_SAMPLES * shape->length * shape->vocabulary; i++)
        vg_json_real(&out, NULL, first.logits[i]);
    vg_buffer_text(&out, "]}\n");
    return vg_run_write(writer, "logits.json", &out, errors);
}

static bool write_maps(vg_sampling *self, vg_driver *driver) {
    const char *source = self->options.data;
    VG_SCOPED(vg_sketches) training = {0};
    bool has_training =
        vg_recall_training_maps(&self->model.provenance, source, &training, source ? driver->errors : NULL);
    if (!has_training && !source)
        vg_report(driver->errors, VG_WARNING, (vg_place){.file = self->options.model},
                  "its training maps are not where they were, so 'unseen' and 'similarity' are left out; "
                  "`data` says where they are");
    self->results = (vg_map_results){self->drawn, self->feasible, self->options.rounds};
    return vg_write_maps(&self->results, &self->maps, has_training ? &training : NULL, driver);
}

static bool write_results(void *generator, vg_driver *driver) {
    vg_sampling *self = generator;
    return (!self->options.logits || write_logits(self, driver->writer, driver->errors)) &&
           (self->model.game ? write_levels(self, driver->writer, driver->errors) : write_maps(self, driver));
}

static size_t count_delivered(const void *generator) {
    return ((const vg_sampling *)generator)->delivered;
}

static bool check(const void *generator, vg_driver *driver) {
    const vg_sampling *self = generator;
    /* write_maps has reported that the user's data are not the model's. */
    if (driver->options.out && !self->model.game && self->options.data && !self->results.is_compared)
        return false;
    if (!driver->is_complete)
        return vg_fail(driver->errors, "stopped at %zu; the same command with `resume` gives them all",
                       self->delivered);
    return self->delivered == self->wanted ||
           vg_fail(driver->errors,
                   "only %zu of %" PRId64 " samples passed; train for longer or on more data%s",
                   self->delivered, self->drawn, self->model.game ? ", or ask for fewer mechanics" : "");
}

static void free_sampling(void *generator) {
    vg_sampling *self = generator;
    vg_sampler_free(self->sampler);
    vg_sketches_free(&self->maps);
    vg_map_statistics_free(&self->results.statistics);
    vg_table_free(&self->known);
    vg_arena_free(&self->arena);
    free(self->samples);
    vg_game_free(self->varied_game);
    vg_model_free(&self->model);
}

const vg_generator vg_sample_generator = {
    .command = "sample",
    .start = start,
    .is_over = is_over,
    .step = step,
    .count = count_delivered,
    .write = write_results,
    .check = check,
    .free = free_sampling,
};
