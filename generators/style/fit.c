#include "generators/style/fit.h"

#include <math.h>

static const double USUAL_HELLINGER = 0.2;

/* From the Hellinger distance, in which a rare category, such as the enemies, still counts. */
static double likeness(const double *shares, const double *wanted) {
    double overlap = 0;
    for (int category = 0; category < VG_CATEGORIES; category++)
        overlap += sqrt(shares[category] * wanted[category]);
    return 1 - vg_scaled(sqrt(fmax(1 - overlap, 0)), USUAL_HELLINGER);
}

static double adherence(const double *values, const double *targets, int first, int end) {
    double distance = 0;
    int count = 0;
    for (int measure = first; measure < end; measure++)
        if (!isnan(targets[measure])) {
            distance += fabs(values[measure] - targets[measure]);
            count++;
        }
    return count ? 1 - distance / count : 1;
}

vg_fit vg_fit_of(const vg_style *style, const vg_grid *grid) {
    vg_fit fit = {.features = vg_features_of(style->tileset, grid)};
    const double *targets = style->profile->targets;
    double *values = fit.features.values;
    if (!isnan(targets[VG_TILE_MIX]))
        values[VG_TILE_MIX] = likeness(fit.features.shares, style->profile->shares);
    if (style->example_count > 0)
        values[VG_MOTIFS] = vg_motifs_share(&style->motifs, grid);
    fit.structural = adherence(values, targets, 0, VG_FIRST_VISUAL);
    fit.visual = adherence(values, targets, VG_FIRST_VISUAL, VG_MEASURES);
    return fit;
}

void vg_json_fit(vg_buffer *out, const vg_style *style, const vg_fit *fit,
                 const vg_trigger_counts *triggers) {
    bool has_play = triggers && triggers->is_won && !vg_set_is_empty(style->mechanics);
    vg_json_real(out, "structural", fit->structural);
    vg_json_real(out, "visual", fit->visual);
    if (has_play)
        vg_json_real(out, "play", vg_play_adherence(style, triggers));
    vg_json_features(out, fit->features.values, fit->features.shares);
    if (has_play)
        vg_json_trigger_counts(out, "times", style, triggers);
}

void vg_json_targets(vg_buffer *out, const char *key, const vg_style *style) {
    const vg_profile *profile = style->profile;
    vg_json_begin(out, key, '{');
    vg_json_string(out, "name", profile->name);
    vg_json_features(out, profile->targets, isnan(profile->targets[VG_TILE_MIX]) ? NULL : profile->shares);
    vg_json_begin(out, "times", '{');
    VG_EACH_MEMBER(mechanic, &style->mechanics)
        vg_json_real(out, vg_game_mechanic_name(style->tileset->legend->game, mechanic),
                     style->times[mechanic]);
    vg_buffer_text(out, "}}");
}
