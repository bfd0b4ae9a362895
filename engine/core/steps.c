/* The order in which GVGAI runs edge and collision rules, written out as one list of steps. */
#include "engine/core/state.h"

#include <string.h>

typedef struct stepper {
    vg_game *game;
    vg_step *steps;
    int count;
    vg_place overflow;
} stepper;

static vg_mask family_mask(const vg_rules *rules, int name) {
    if (name == VG_EDGE)
        return vg_mask_of(VG_EDGE);
    vg_mask mask = 0;
    VG_EACH_TYPE(type, rules->types[name].family)
        mask |= vg_mask_of(type);
    return mask;
}

static void add_step(stepper *work, const vg_compiled_rule *rule, struct vg_pair pair) {
    const vg_game *game = work->game;
    if (work->count == VG_MAX_STEPS)
        work->overflow = rule->source->place;
    else
        work->steps[work->count++] = (vg_step){rule,
                                               pair.a,
                                               pair.b,
                                               rule->source->effect->does & VG_IN_BATCH,
                                               family_mask(&game->rules, pair.b),
                                               game->kinds[pair.a].family_rank,
                                               pair.b == VG_EDGE ? NULL : game->kinds[pair.b].family_rank};
}

/* Adds every rule of one pair, in the file's order. */
static void add_pair(stepper *work, struct vg_pair pair) {
    const vg_game *game = work->game;
    VG_EACH(const vg_compiled_rule, rule, game->compiled_rules, game->rules.rule_count) {
        int runs = !rule->arguments.enabled ? 0 : pair.b == VG_EDGE ? 1 : rule->arguments.repeat;
        for (int i = 0; i < rule->source->pair_count && !work->overflow.line; i++)
            if (rule->source->pairs[i].a == pair.a && rule->source->pairs[i].b == pair.b)
                for (int run = 0; run < runs; run++)
                    add_step(work, rule, pair);
    }
}

/* A pair of sprites is run where it is first named. A sprite and the edge are run each time that they are
 * named, so with two edge rules for one sprite, both run twice. */
static void add_pairs(stepper *work, bool edges) {
    const vg_rules *rules = &work->game->rules;
    vg_set named[VG_MAX_TYPES] = {0};
    int visits = 0;
    VG_EACH(const vg_rule, rule, rules->rules, rules->rule_count)
        for (int i = 0; i < rule->pair_count && !work->overflow.line; i++) {
            struct vg_pair pair = rule->pairs[i];
            if (edges ? pair.b != VG_EDGE : pair.b >= VG_EDGE || vg_set_has(&named[pair.a], pair.b))
                continue;
            vg_set_add(&named[pair.a], pair.b);
            add_pair(work, pair);
            if (++visits > VG_MAX_STEPS)
                work->overflow = rule->place;
        }
}

/* Lists the steps in which a type is the first sprite and meets one bit of the masks. */
static const uint64_t *list_entries(vg_game *game, int type, int bit, size_t *total) {
    uint64_t entries[VG_MAX_STEPS + 1];
    size_t count = 0;
    for (int i = 0; i < game->step_count; i++)
        if (game->steps[i].a_rank[type] != VG_NOT_IN_FAMILY && (game->steps[i].b_mask >> bit & 1))
            entries[count++] = (uint64_t)(i + 1) << VG_STEP_SHIFT | (uint64_t)game->steps[i].a_rank[type]
                                                                        << VG_RANK_SHIFT;
    entries[count++] = 0;
    *total += count;
    uint64_t *kept = VG_NEW(&game->arena, uint64_t, count);
    return kept ? memcpy(kept, entries, count * sizeof *entries) : NULL;
}

/* Works backwards, so that each step can note what is still to come. */
static bool gather_masks(vg_game *game) {
    for (int i = game->step_count - 1; i >= 0; i--) {
        vg_step *step = &game->steps[i];
        vg_mask *wanted = VG_NEW(&game->arena, vg_mask, game->rules.type_count),
                a_mask = family_mask(&game->rules, step->a);
        if (!wanted)
            return false;
        for (int type = 0; type < game->rules.type_count; type++) {
            vg_kind *kind = &game->kinds[type];
            kind->sees |= step->a_rank[type] != VG_NOT_IN_FAMILY ? step->b_mask : 0;
            kind->seen_by |= step->b_rank && step->b_rank[type] != VG_NOT_IN_FAMILY ? a_mask : 0;
            wanted[type] = kind->sees | kind->seen_by;
        }
        step->still_wanted = wanted;
    }
    return true;
}

static bool index_steps(vg_game *game, vg_errors *errors) {
    enum {
        MAX_MEETINGS = 4000000
    };
    size_t total = 0;
    for (int type = 0; type < game->rules.type_count && total <= MAX_MEETINGS; type++) {
        vg_kind *kind = &game->kinds[type];
        kind->entries = VG_NEW(&game->arena, const uint64_t *, 64);
        for (vg_mask bits = kind->entries ? kind->sees : 0; bits; bits &= bits - 1)
            kind->entries[__builtin_ctzll(bits)] = list_entries(game, type, __builtin_ctzll(bits), &total);
    }
    if (total > MAX_MEETINGS)
        return vg_report(errors, VG_BAD_INPUT, game->rules.rules[0].place,
                         "the rules are limited to %d pairs of types in all; name smaller groups",
                         MAX_MEETINGS);
    return !game->arena.failed || vg_out_of_memory(errors);
}

bool vg_game_order_steps(vg_game *game, vg_errors *errors) {
    stepper work = {game, VG_NEW(&game->arena, vg_step, VG_MAX_STEPS), 0, {0}};
    if (!work.steps)
        return vg_out_of_memory(errors);
    add_pairs(&work, true);
    add_pairs(&work, false);
    if (work.overflow.line)
        return vg_report(errors, VG_BAD_INPUT, work.overflow,
                         "a game is limited to %d pairs in its rules, repeats included", VG_MAX_STEPS);
    game->steps = work.steps;
    game->step_count = work.count;
    return gather_masks(game) ? index_steps(game, errors) : vg_out_of_memory(errors);
}
