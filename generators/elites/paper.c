/* The paper's operators and constraint, as its authors' code has them. Equation 3 is misprinted there: the
 * constraint is the product of playability and accessibility, not their sum. */
#include "generators/elites/breed.h"

#include "generators/edit/edits.h"
#include "generators/judge/options.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double EMPTY_SHARE = 0.9, GO_ON_MUTATING = 0.5, ELITE_SHARE = 0.5, LOSS_PENALTY = 0.25,
                    THRESHOLD = 0.1;

/* The share of further plays that avoid some mechanics. */
static const double AVOIDING_SHARE = 0.7;
enum {
    HALVINGS = 3,      /* of the budget, at most */
    NEAR_TICKS = 15,   /* from the ideal, of a promising play */
    MOST_OUTCOMES = 8, /* that earn a level more plays: */
    EARNED_FACTOR = 24 /* each so many times those that it starts with */
};

vg_illumination_plan vg_paper_illumination(vg_palette *palette) {
    vg_palette_set_floor(palette, VG_BLANK);
    vg_palette_set_border(palette, palette->wall != VG_NO_TILE ? palette->wall : 'w');
    vg_brief brief = vg_default_brief(palette);
    brief.tracking = VG_TRACK_EVERY_EVENT;
    brief.agents = "roam";
    brief.move_budget = 48;
    brief.least_ticks = 0;
    brief.most_ticks = 200;
    brief.opening = 60;
    brief.idle_passes = 3;
    brief.idles_always = true;
    return (vg_illumination_plan){.brief = brief,
                                  .palette = palette,
                                  .width = 15,
                                  .height = 10,
                                  .ideal_ticks = 70,
                                  .follows_paper = true,
                                  .plays = 8,
                                  .batch = 50,
                                  .fresh_share = 0.2,
                                  .tile_weight = 0.25,
                                  .entropy = -1};
}

static int any_cell(const vg_editor *editor) {
    int cell;
    do
        cell = vg_random_below(editor->random, vg_grid_area(editor->grid));
    while (vg_palette_is_fixed(editor->palette, editor->grid, cell));
    return cell;
}

static void keep_one_avatar(const vg_editor *editor) {
    const vg_palette *palette = editor->palette;
    int kept = vg_editor_find(editor, palette->avatars);
    for (int cell = 0; cell < vg_grid_area(editor->grid); cell++)
        if (cell != kept && vg_set_has(&palette->avatars, editor->grid->tiles[cell]))
            editor->grid->tiles[cell] = (uint8_t)palette->floor;
    if (kept < 0) {
        int cell = any_cell(editor);
        vg_editor_put(editor, cell, vg_random_member(editor->random, palette->avatars));
    }
}

static void make_random(const vg_editor *editor) {
    const vg_palette *palette = editor->palette;
    vg_set empty = vg_set_of(palette->floor);
    vg_palette_clear(palette, editor->grid);
    keep_one_avatar(editor);
    VG_EACH_MEMBER(tile, &palette->things)
        vg_editor_put(editor, vg_editor_find(editor, empty), tile);
    for (int cell = 0; cell < vg_grid_area(editor->grid); cell++)
        if (editor->grid->tiles[cell] == palette->floor && !vg_editor_chance(editor, EMPTY_SHARE))
            vg_editor_put(editor, cell, vg_random_member(editor->random, palette->things));
}

static void make_mutant(const vg_editor *editor, const vg_elite_map *map) {
    const vg_palette *palette = editor->palette;
    const vg_elite_cell *cell = &map->cells[vg_random_below(editor->random, map->count)];
    bool from_elite = cell->elite && (cell->miss_count == 0 || vg_editor_chance(editor, ELITE_SHARE));
    memcpy(editor->grid->tiles, from_elite ? cell->elite->tiles : vg_pick_miss(cell, editor->random)->tiles,
           (size_t)map->area);
    vg_set tiles = vg_set_union(vg_set_union(palette->things, palette->avatars), vg_set_of(palette->floor));
    do {
        int changed = any_cell(editor);
        editor->grid->tiles[changed] = (uint8_t)vg_random_member(editor->random, tiles);
    } while (vg_editor_chance(editor, GO_ON_MUTATING));
    keep_one_avatar(editor);
}

static double constraint_of(const vg_illumination_plan *plan, const vg_verdict *verdict) {
    double playability = (verdict->replay.result == VG_WIN ? 1 : LOSS_PENALTY) /
                         (abs(verdict->replay.ticks - plan->ideal_ticks) + 1.0);
    double passed = verdict->idle_passes / (double)VG_IDLE_RUNS;
    double constraint = playability * (passed >= 0.5 ? 1 : passed);
    /* Beyond the paper: if mechanics are asked for, only a win that has them is feasible. */
    const vg_brief *brief = &plan->brief;
    bool has_demands = !vg_set_is_empty(vg_set_union(brief->show, vg_set_union(brief->need, brief->avoid)));
    return has_demands && verdict->flaw != VG_FEASIBLE ? constraint * THRESHOLD / (1 + verdict->shortfall)
                                                       : constraint;
}

/* ---- Further plays ---- */

static bool lacks_elite(const vg_illumination *search, const vg_verdict *verdict) {
    const vg_elite_cell *cell = vg_elite_map_find(&search->map, verdict->mechanics);
    return !(cell && cell->elite);
}

static bool fills_gap(const vg_illumination *search, const vg_verdict *verdict) {
    return constraint_of(&search->plan, verdict) >= THRESHOLD && lacks_elite(search, verdict);
}

/* Forbids nothing, or else each mechanic that is not fatal with chance 1/2. */
static vg_goal draw_aim(const vg_palette *palette, vg_random *random) {
    vg_goal aim = {0};
    if (vg_random_unit(random) < AVOIDING_SHARE)
        for (int mechanic = 0; mechanic < vg_game_mechanic_count(palette->game); mechanic++)
            if (vg_random_below(random, 2) && !vg_set_has(&palette->fatal, mechanic))
                vg_set_add(&aim.forbidden, mechanic);
    return aim;
}

typedef struct outcomes {
    vg_set mechanics[MOST_OUTCOMES];
    int count;
} outcomes;

/* Lists a play's mechanics if they are new, and it was feasible or missed an empty cell by a few ticks. */
static void note_outcome(outcomes *seen, const vg_illumination *search, const vg_verdict *verdict) {
    bool came_near = verdict->replay.result != VG_OPEN &&
                     abs(verdict->replay.ticks - search->plan.ideal_ticks) <= NEAR_TICKS;
    bool is_new = seen->count < MOST_OUTCOMES && (constraint_of(&search->plan, verdict) >= THRESHOLD ||
                                                  (came_near && lacks_elite(search, verdict)));
    for (int i = 0; is_new && i < seen->count; i++)
        is_new = !vg_set_equal(seen->mechanics[i], verdict->mechanics);
    if (is_new)
        seen->mechanics[seen->count++] = verdict->mechanics;
}

/* Our one addition. Whether a play ends in the few ticks that are feasible is mostly luck, so a level gets
 * more plays, by the same agent thinking less or avoiding some mechanics. One counts only if it is feasible
 * in a cell that has no elite. Each promising outcome earns the level further plays, of the cheapest kind. */
static bool play_again(const vg_illumination *search, vg_trial *trial, vg_offspring *child) {
    const vg_illumination_plan *plan = &search->plan;
    int idle_passes = child->verdict.idle_passes,
        extra = idle_passes >= plan->brief.idle_passes ? plan->plays - 1 : 0;
    outcomes seen = {0};
    note_outcome(&seen, search, &child->verdict);
    vg_brief brief = plan->brief;
    brief.most_ticks = plan->ideal_ticks + (int)lround(1 / THRESHOLD);
    brief.opening = 0;
    brief.idles_always = false;
    brief.only_screens = true;
    trial->brief = &brief;
    bool done = true;
    for (int play = 0;
         done && play < extra * (1 + EARNED_FACTOR * seen.count) && !fills_gap(search, &child->verdict);
         play++) {
        vg_verdict verdict;
        vg_goal aim = draw_aim(plan->palette, &trial->random);
        int halvings = play < extra ? vg_random_below(&trial->random, HALVINGS + 1) : HALVINGS;
        brief.move_budget = 1 + ((plan->brief.move_budget - 1) >> halvings);
        if (!(done = vg_trial_judge(trial, &child->grid, &aim, &verdict)))
            break;
        verdict.idle_passes = idle_passes;
        note_outcome(&seen, search, &verdict);
        if (fills_gap(search, &verdict))
            child->verdict = verdict;
    }
    trial->brief = &plan->brief;
    return done;
}

bool vg_breed_as_paper(const vg_illumination *search, int index, vg_trial *trial, vg_offspring *child) {
    const vg_illumination_plan *plan = &search->plan;
    vg_editor editor = {plan->palette, &child->grid, &trial->random};
    if (search->map.count == 0 || index < lround(plan->fresh_share * plan->batch))
        make_random(&editor);
    else
        make_mutant(&editor, &search->map);
    vg_brief brief = plan->brief;
    brief.only_screens = true;
    trial->brief = &brief;
    bool done = vg_trial_judge(trial, &child->grid, NULL, &child->verdict);
    trial->brief = &plan->brief;
    if (!done || !play_again(search, trial, child))
        return false;
    double constraint = constraint_of(plan, &child->verdict);
    child->shortfall = constraint >= THRESHOLD ? 0 : 1 - constraint;
    child->fitness = vg_plainness(plan, &child->grid);
    return vg_confirm_offspring(search, trial, child);
}
