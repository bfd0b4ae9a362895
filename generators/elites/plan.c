#include "generators/elites/illumination.h"

#include "base/numbers.h"
#include "generators/judge/options.h"

vg_illumination_plan vg_default_illumination(const vg_palette *palette) {
    return (vg_illumination_plan){.brief = vg_default_brief(palette),
                                  .palette = palette,
                                  .width = palette->width,
                                  .height = palette->height,
                                  .ideal_ticks = vg_ideal_ticks(palette),
                                  .explores = true,
                                  .rewards_skills = true,
                                  .batch = 100,
                                  .fresh_share = 0.2,
                                  .tile_weight = 0.25,
                                  .entropy = -1};
}

void vg_illumination_set_ideal(vg_illumination_plan *plan, int ticks) {
    vg_brief *brief = &plan->brief;
    plan->ideal_ticks = ticks;
    if (plan->follows_paper) {
        brief->most_ticks = vg_min(ticks + 130, VG_MAX_TICKS);
        brief->opening = vg_max(ticks - 10, 0);
        return;
    }
    brief->least_ticks = ticks - ticks / 4;
    brief->most_ticks = vg_min(ticks + ticks / 4 + 1, VG_MAX_TICKS);
    brief->opening = vg_min(brief->opening, ticks);
}
