/* Why `generate` fell short of a request, and what might help. */
#include "generators/generate/generate.h"

#include "generators/analysis/findings.h"
#include "vgdl/grid_measures.h"

/* The best draft that misses the request, or NULL. Sets `has_unconfirmed` if some draft meets it. */
static const vg_rated_level *nearest_draft(const vg_level_archive *archive, bool *has_unconfirmed) {
    const vg_rated_level *nearest = NULL;
    for (size_t i = 0; i < archive->count; i++)
        for (size_t j = 0; j < archive->cells[i].drafts.count; j++) {
            const vg_rated_level *draft = &archive->cells[i].drafts.items[j];
            *has_unconfirmed |= draft->shortfall == 0;
            if (draft->shortfall > 0 && (!nearest || vg_level_merit(draft) > vg_level_merit(nearest)))
                nearest = draft;
        }
    return nearest;
}

static void add_mechanics(vg_buffer *out, const vg_generation *self, const char *before, vg_set mechanics,
                          const char *after) {
    vg_buffer_text(out, before);
    vg_write_mechanic_names(out, self->options.game, vg_without_twins(&self->kinds, mechanics));
    vg_buffer_text(out, after);
}

static void add_tiles(vg_buffer *out, const vg_generation *self, const vg_grid *grid) {
    const char *joint = "has ";
    for (int i = 0; i < self->request.tile_bound_count; i++) {
        const vg_tile_bounds *bounds = &self->request.tiles[i];
        int count = vg_grid_count(grid, bounds->tiles);
        if (count < bounds->least || count > bounds->most) {
            vg_buffer_printf(out, "%s%d of '%s'", joint, count, self->tile_names[i]);
            joint = " and ";
        }
    }
    vg_buffer_text(out, ". Try a wider `tiles`");
}

static void add_miss(vg_buffer *out, const vg_generation *self, const vg_rated_level *draft) {
    const vg_level_request *request = &self->request;
    vg_set triggered = draft->win.mechanics;
    vg_buffer_text(out, "The nearest miss ");
    switch (draft->unmet) {
    case VG_UNMET_NEED:
        add_mechanics(out, self, "can be won without ", vg_set_without(request->need, draft->needs),
                      ". Try `show` in place of `need`");
        break;
    case VG_UNMET_SHOW:
        add_mechanics(out, self, "has a win that does not trigger ", vg_set_without(request->show, triggered),
                      ". Try less in `show`");
        break;
    case VG_UNMET_AVOID:
        add_mechanics(out, self, "has a win that triggers ", vg_set_common(request->avoid, triggered),
                      ". Try less in `avoid`");
        break;
    case VG_UNMET_CHALLENGE:
        vg_buffer_printf(out, "has a challenge of %.1f. Try a wider `challenge`", draft->challenge);
        break;
    case VG_UNMET_TICKS:
        vg_buffer_printf(out, "is won in %d ticks. Try a wider `ticks`", draft->win.replay.ticks);
        break;
    case VG_UNMET_TILES:
        add_tiles(out, self, &draft->grid);
        break;
    default:
        vg_buffer_printf(out, "has a challenge of %.1f, and %s does not lose it. Try fewer ticks in `beats`",
                         draft->challenge, self->rival_name);
    }
}

void vg_generation_explain(const vg_generation *self, vg_buffer *out) {
    const vg_level_request *request = &self->request;
    bool has_unconfirmed = false;
    const vg_rated_level *nearest = nearest_draft(&self->search.archive, &has_unconfirmed);
    if (self->level_count > 0)
        vg_buffer_printf(out, "only %zu of %d different levels %s found. ", self->level_count, request->count,
                         self->level_count == 1 ? "was" : "were");
    else
        vg_buffer_text(out, "no level was found that meets the request. ");
    if (nearest && !has_unconfirmed)
        add_miss(out, self, nearest);
    else if (self->level_count > 0)
        vg_buffer_text(out, "Try a smaller `count`");
    else if (has_unconfirmed)
        vg_buffer_text(out, "Some drafts seemed to, but the analysis confirmed none. Try another `seed`");
    else
        vg_buffer_printf(out, "None that was tried could be won and took playing. Try %s",
                         request->tile_bound_count ? "a wider `tiles`" : "another `floor` or `border`");
    vg_buffer_text(out, request->partial.tiles ? ", more free cells in `partial`"
                        : request->keeps_size  ? ", another `size`"
                                               : "");
    vg_buffer_printf(out, ", or `resume` with a larger `%s`", self->schedule.time > 0 ? "time" : "effort");
}
