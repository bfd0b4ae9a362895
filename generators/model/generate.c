#include "generators/model/generate.h"

#include "vgdl/grid_measures.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAP_ROUND = 4096, /* the most samples in one */
    LEVEL_ROUND = 256,
    LOGGED_SAMPLES = 16,
    LEAST_TRIES = 5000,
    TRIES_A_LEVEL = 200
};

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

size_t vg_model_experience(const vg_level_model *model, const vg_brief *brief) {
    vg_goal goal = goal_of(model, brief);
    size_t count = 0;
    for (size_t i = 0; i < model->combinations.count; i++)
        if (vg_goal_is_met(&goal, model->combinations.items[i].mechanics))
            count += model->combinations.items[i].count;
    return count;
}

bool vg_generation_start(vg_generation *commission, const vg_level_model *model, const vg_terms *terms,
                         vg_judge_pool *panel, vg_errors *errors) {
    *commission = (vg_generation){.terms = *terms, .model = model, .panel = panel};
    vg_arena *arena = &commission->arena;
    const vg_network_shape *shape = &model->network.shape;
    vg_goal goal = goal_of(model, &terms->brief);
    for (int mechanic = 0; !terms->is_unconditioned && mechanic < shape->conditions / 2; mechanic++) {
        commission->conditions[2 * mechanic] = vg_set_has(&goal.wanted, mechanic);
        commission->conditions[2 * mechanic + 1] = vg_set_has(&goal.forbidden, mechanic);
    }
    commission->draw =
        (vg_draw){.seed = terms->seed,
                  .top_p = terms->top_p,
                  .temperature = terms->temperature,
                  .conditions = model->game ? commission->conditions : NULL,
                  .tokens = VG_NEW(arena, uint8_t, (model->game ? LEVEL_ROUND : MAP_ROUND) * shape->length)};
    commission->round = VG_NEW(arena, vg_sample, model->game ? LEVEL_ROUND : 0);
    for (int i = 0; model->game && i < LEVEL_ROUND && !arena->failed; i++)
        commission->round[i].tiles = VG_NEW(arena, uint8_t, model->width * model->height);
    if (arena->failed)
        return vg_out_of_memory(errors);
    return (commission->sampler = vg_sampler_new(&model->network, vg_kernels_at(0), panel->pool, errors)) !=
           NULL;
}

void vg_generation_free(vg_generation *commission) {
    vg_sampler_free(commission->sampler);
    vg_sketches_free(&commission->maps);
    vg_table_free(&commission->known);
    vg_arena_free(&commission->arena);
    free(commission->samples);
}

bool vg_generation_is_over(const vg_generation *commission) {
    return commission->delivered == commission->terms.count ||
           commission->drawn >= LEAST_TRIES + TRIES_A_LEVEL * (int64_t)commission->delivered;
}

static const uint8_t *tokens_of(const vg_generation *commission, int index) {
    return commission->draw.tokens + index * commission->model->network.shape.length;
}

/* Enough to fill the commission at the rate so far, up to `most`. */
static int round_size(const vg_generation *commission, int most) {
    double rate = ((double)commission->delivered + 1) / ((double)commission->drawn + 1);
    double size = (double)(commission->terms.count - commission->delivered) / rate;
    return size < most ? (int)size : most;
}

static void draw(vg_generation *commission, int count) {
    commission->draw.first = commission->drawn;
    commission->draw.count = count;
    vg_sampler_draw(commission->sampler, &commission->draw);
}

/* ---- Maps ---- */

static bool take_maps(vg_generation *commission) {
    draw(commission, vg_whole_blocks(round_size(commission, MAP_ROUND)));
    for (int i = 0; i < commission->draw.count && !vg_generation_is_over(commission); i++) {
        uint8_t tiles[VG_SKETCH_CELLS];
        vg_model_decode(commission->model, tokens_of(commission, i), tiles);
        vg_sketch map = vg_sketch_pack(tiles);
        bool is_feasible = vg_sketch_is_feasible(map);
        if ((is_feasible || commission->terms.is_unfiltered) && !vg_sketches_add(&commission->maps, map))
            return false;
        commission->drawn++;
        commission->feasible += is_feasible;
        commission->delivered = commission->maps.count;
    }
    return true;
}

/* ---- Levels ---- */

static int count_avatars(const vg_game *game, const vg_grid *grid) {
    int count = 0;
    for (int cell = 0; cell < vg_grid_area(grid); cell++)
        count += vg_tile_has_avatar(vg_game_rules(game), grid->tiles[cell]);
    return count;
}

/* A level without a win uses up its whole budget, while the next sample costs next to nothing. So when only
 * wins count, most samples get a sixteenth of the budget, and each share of it takes about as long in all. */
static int64_t budget_for(const vg_terms *terms, int64_t number) {
    int share = terms->is_unfiltered || number % 16 == 15 ? 1 : number % 4 == 3 ? 4 : 16;
    return (terms->brief.search_budget + share - 1) / share;
}

static bool judge_one(void *context, int index, vg_judge *judge, vg_errors *errors) {
    const vg_generation *commission = context;
    const vg_level_model *model = commission->model;
    int64_t number = commission->drawn + index;
    vg_sample *sample = &commission->round[index];
    vg_grid grid = {model->width, model->height, sample->tiles};
    vg_brief brief = commission->terms.brief;
    brief.search_budget = budget_for(&commission->terms, number);
    vg_model_decode(model, tokens_of(commission, index), grid.tiles);
    sample->is_playable = count_avatars(model->game, &grid) == 1;
    sample->verdict = (vg_verdict){.flaw = VG_UNWON};
    uint64_t seed = vg_random_stream(~commission->terms.seed, (uint64_t)number).state;
    return !sample->is_playable || vg_judge_level(judge, &brief, &grid, NULL, seed, &sample->verdict, errors);
}

static bool take_level(vg_generation *commission, vg_sample sample) {
    size_t area = (size_t)commission->model->width * (size_t)commission->model->height;
    uint64_t key = vg_mix_bytes(1, sample.tiles, area);
    bool is_feasible = sample.verdict.flaw == VG_FEASIBLE;
    commission->drawn++;
    commission->feasible += is_feasible;
    commission->simulated += sample.verdict.simulated;
    if (!commission->terms.is_unfiltered && (!is_feasible || vg_table_get(&commission->known, key)))
        return true;
    uint8_t *tiles = VG_NEW(&commission->arena, uint8_t, area);
    if (!tiles || !vg_table_reserve(&commission->known, 1) ||
        !VG_RESERVE(commission->samples, commission->sample_capacity, commission->delivered + 1))
        return false;
    *vg_table_put(&commission->known, key) = 1;
    sample.tiles = memcpy(tiles, sample.tiles, area);
    commission->samples[commission->delivered++] = sample;
    return true;
}

static bool take_levels(vg_generation *commission, vg_errors *errors) {
    draw(commission, round_size(commission, LEVEL_ROUND));
    if (!vg_judge_pool_run(commission->panel, commission->draw.count, judge_one, commission, errors))
        return false;
    for (int i = 0; i < commission->draw.count && !vg_generation_is_over(commission); i++)
        if (!take_level(commission, commission->round[i]))
            return vg_out_of_memory(errors);
    return true;
}

bool vg_generation_step(vg_generation *commission, vg_errors *errors) {
    return commission->model->game ? take_levels(commission, errors)
                                   : take_maps(commission) || vg_out_of_memory(errors);
}

/* ---- The run folder ---- */

void vg_json_generation(vg_buffer *out, const vg_generation *commission) {
    vg_json_integer(out, "count", (int64_t)commission->delivered);
    vg_json_integer(out, "generated", commission->drawn);
    vg_json_integer(out, "feasible", commission->feasible);
    vg_json_integer(out, "simulated", commission->simulated);
}

bool vg_generation_write_levels(const vg_generation *commission, vg_run_writer *writer, vg_errors *errors) {
    const vg_brief *brief = &commission->terms.brief;
    for (const vg_sample *sample = commission->samples; sample < commission->samples + commission->delivered;
         sample++) {
        const vg_verdict *verdict = &sample->verdict;
        vg_grid grid = {commission->model->width, commission->model->height, sample->tiles};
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
    vg_json_generation(vg_run_fields(writer), commission);
    return vg_run_finish(writer, vg_generation_is_over(commission), errors);
}

bool vg_generation_write_logits(vg_generation *commission, vg_run_writer *writer, vg_errors *errors) {
    const vg_network_shape *shape = &commission->model->network.shape;
    vg_draw first = commission->draw;
    first.first = 0;
    first.count = LOGGED_SAMPLES;
    if (!(first.logits =
              VG_NEW(&commission->arena, float, LOGGED_SAMPLES * shape->length * shape->vocabulary)))
        return vg_out_of_memory(errors);
    vg_sampler_draw(commission->sampler, &first);
    vg_buffer out = {0};
    vg_buffer_text(&out, "{\"conditions\":[");
    for (int i = 0; i < shape->conditions; i++)
        vg_json_integer(&out, NULL, commission->conditions[i]);
    vg_buffer_text(&out, "],\"tokens\":[");
    for (int i = 0; i < LOGGED_SAMPLES * shape->length; i++)
        vg_json_integer(&out, NULL, first.tokens[i]);
    vg_buffer_text(&out, "],\"logits\":[");
    for (int i = 0; i < LOGGED_SAMPLES * shape->length * shape->vocabulary; i++)
        vg_json_real(&out, NULL, first.logits[i]);
    vg_buffer_text(&out, "]}\n");
    bool written = vg_run_write(writer, "logits.json", &out, errors);
    vg_buffer_free(&out);
    return written;
}
