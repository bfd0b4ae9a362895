/* The levels that `generate` delivers, and its summary. */
#include "generators/generate/generate.h"

#include "engine/observe/trace.h"
#include "generators/analysis/analysis_json.h"

#include <math.h>

bool vg_generation_conclude(vg_generation *self, vg_errors *errors) {
    self->levels = vg_select_levels(&self->search.archive, &self->level_count);
    /* The levels that a count leaves out follow the chosen ones, and what they have was found. */
    size_t found = self->request.count ? self->search.archive.confirmed_count : self->level_count;
    return (self->levels &&
            vg_find_missing(&self->missing, &self->request, &self->probes, self->levels, found)) ||
           vg_out_of_memory(errors);
}

/* ---- The folder ---- */

static bool write_level(const vg_generation *self, const vg_rated_level *level, vg_run_writer *writer,
                        vg_errors *errors) {
    const vg_game *game = self->options.game;
    vg_grid grid;
    if (!vg_grid_crop(&grid, &level->grid, level->box))
        return vg_out_of_memory(errors);
    vg_buffer *entry = vg_run_add_level(writer, &grid, &level->win.replay, level->win.mechanics, errors);
    vg_grid_free(&grid);
    if (!entry)
        return false;
    vg_json_claims(entry, "needs", game, level->needs, level->proved);
    vg_json_mechanics(entry, "essential", game, level->essential);
    vg_json_mechanics(entry, "hazards", game, level->hazards);
    vg_json_mechanics(entry, "ideas", game, level->ideas);
    vg_json_challenge(entry, level->challenge, level->challenge_method);
    vg_json_real(entry, "shortest", level->shortest > 0 ? (double)level->shortest : NAN);
    vg_json_bool(entry, "chance", level->has_chance);
    if (level->fresh_plays > 0) {
        vg_json_integer(entry, "fresh_wins", level->fresh_wins);
        vg_json_integer(entry, "fresh_plays", level->fresh_plays);
    }
    if (self->rival_name)
        vg_json_string(entry, "beats", self->rival_name);
    vg_json_real(entry, "fitness", round(100 * level->fitness) / 100);
    return true;
}

static void add_ideas(vg_buffer *out, const vg_level_request *request) {
    const vg_game *game = request->palette->game;
    vg_json_begin(out, "ideas", '[');
    VG_EACH_MEMBER(idea, &request->ideas) {
        vg_set twins = vg_with_twins(request->kinds, vg_set_of(idea));
        vg_json_begin(out, NULL, '{');
        vg_json_string(out, "name", vg_game_mechanic_name(game, idea));
        vg_json_string(out, "kind", vg_mechanic_kind_name(vg_kind_of_mechanic(request->kinds, idea)));
        vg_json_mechanics(out, "twins", game, vg_set_without(twins, vg_set_of(idea)));
        vg_json_mechanics(out, "variants", game, vg_set_without(vg_mechanics_of_idea(request, idea), twins));
        vg_json_bool(out, "universal", vg_set_has(&request->universal, idea));
        vg_json_end(out, '}');
    }
    vg_json_end(out, ']');
}

bool vg_generation_write(const vg_generation *self, vg_run_writer *writer, bool is_complete,
                         vg_errors *errors) {
    vg_buffer *fields = vg_run_fields(writer);
    vg_json_integer(fields, "cells", (int64_t)self->search.archive.count);
    vg_json_integer(fields, "steps", self->search.steps);
    vg_json_integer(fields, "spent", self->search.spent);
    vg_json_integer(fields, "dataset", (int64_t)self->dataset.count);
    add_ideas(fields, &self->request);
    vg_json_missing(fields, &self->missing, &self->request);
    if (is_complete && !vg_generation_is_met(self)) {
        vg_buffer why = {0};
        vg_generation_explain(self, &why);
        vg_spell_options(&why, VG_AS_FLAGS);
        vg_json_take(fields, "explanation", &why);
    }
    for (size_t i = 0; i < self->level_count; i++)
        if (!write_level(self, self->levels[i], writer, errors))
            return false;
    return vg_run_finish(writer, is_complete, errors);
}
