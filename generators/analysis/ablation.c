#include "generators/analysis/ablation.h"

#include "base/numbers.h"
#include "generators/game/playback.h"
#include "vgdl/grid_measures.h"

/* What a play shows of the mechanics that a script emits. */
typedef struct emissions {
    const vg_palette *palette;
    const vg_level *level;
    vg_rule_mask mask;
    vg_set tiles; /* that they act on from a hook other than an effect */
    bool is_masked_elsewhere;
} emissions;

/* The sprite of the event may be what a thing has just turned into, so its siblings count too. */
static vg_set tiles_acted_on(const emissions *seen, const vg_event *event) {
    const vg_rules *rules = seen->palette->rules;
    const vg_grid *grid = vg_level_grid(seen->level);
    vg_set things = vg_set_without(seen->palette->things, vg_set_of(vg_max(seen->palette->wall, 0)));
    vg_set tiles = vg_set_common(things, vg_tiles_with(rules, vg_set_of(event->a)));
    int block = vg_level_block_size(seen->level), x = event->x / block, y = event->y / block;
    if (vg_grid_count(grid, tiles) > 0)
        return tiles;
    if (vg_grid_has_cell(grid, x, y) && vg_set_has(&things, grid->tiles[y * grid->width + x]))
        return vg_set_of(grid->tiles[y * grid->width + x]);
    return vg_set_common(things, vg_tiles_with(rules, vg_types_under(rules, rules->types[event->a].parent)));
}

static void observe(void *context, const vg_event *event) {
    emissions *seen = context;
    if (!vg_sets_meet(event->mechanics, seen->mask.mechanics))
        return;
    if (event->kind != VG_EVENT_SCRIPT)
        seen->is_masked_elsewhere = true;
    else if (event->script_effect)
        vg_set_add(&seen->mask.script_effects, event->script_effect);
    else if (event->a != VG_NO_TYPE && !vg_set_has(&seen->palette->graph.avatars, event->a))
        seen->tiles = vg_set_union(seen->tiles, tiles_acted_on(seen, event));
}

/* A new state of a scripted game starts an interpreter, which costs as much as a thousand ticks. */
static bool watch(emissions *seen, const vg_replay *play, vg_state **scratch) {
    VG_OWNED(vg_state) own = NULL;
    vg_state **state = scratch ? scratch : &own;
    if (*state ? !vg_state_reset(*state, seen->level, play->seed)
               : !(*state = vg_state_new(seen->level, play->seed)))
        return false;
    vg_play_back_on(*state, play, (vg_watcher){VG_TRACK_APPLIED, observe, .context = seen});
    return true;
}

vg_level *vg_level_without(const vg_palette *palette, const vg_level *level, vg_set mechanics,
                           const vg_replay *play, vg_state **scratch, vg_errors *errors) {
    emissions seen = {palette, level, .mask.mechanics = mechanics};
    vg_grid grid;
    if ((palette->rules->has_script && !watch(&seen, play, scratch)) ||
        !vg_grid_clone(&grid, vg_level_grid(level))) {
        vg_out_of_memory(errors);
        return NULL;
    }
    for (int cell = 0; !seen.is_masked_elsewhere && cell < vg_grid_area(&grid); cell++) {
        if (!vg_set_has(&seen.tiles, grid.tiles[cell]))
            continue;
        bool is_solid =
            vg_sets_meet(vg_types_of_tile(palette->rules, grid.tiles[cell]), palette->graph.solid);
        grid.tiles[cell] =
            (uint8_t)(is_solid && palette->wall != VG_NO_TILE ? palette->wall : palette->floor);
    }
    vg_level *without = vg_level_new(palette->game, &grid, errors);
    if (without)
        vg_level_switch_off(without, &seen.mask);
    vg_grid_free(&grid);
    return without;
}
