#include "generators/generate/rule_probes.h"

#include <stdlib.h>

enum {
    MOST_CLEARED_TILES = 6 /* of which every choice is probed */
};

static vg_set tiles_to_clear(const vg_rules *rules) {
    vg_set types = {0};
    VG_EACH(const vg_termination, end, rules->terminations, rules->termination_count)
        if (end->win && vg_counts_down(end))
            types = vg_set_union(types, vg_termination_types(rules, end));
    return vg_tiles_with(rules, types);
}

/* The members of a set whose places in it are bits of `mask`. */
static vg_set subset_of(vg_set set, int mask) {
    VG_EACH_MEMBER(member, &set) {
        if (!(mask & 1))
            vg_set_remove(&set, member);
        mask >>= 1;
    }
    return set;
}

static vg_set allowed_things(const vg_level_request *request) {
    vg_set things = request->palette->things;
    VG_EACH(const vg_tile_bounds, it, request->tiles, request->tile_bound_count)
        if (it->most == 0)
            things = vg_set_without(things, it->tiles);
    return things;
}

bool vg_rule_probes_new(vg_rule_probes *probes, const vg_level_request *request, vg_errors *errors) {
    vg_palette palette = *request->palette; /* borrows all but its things */
    vg_set things = allowed_things(request), avatars = request->avatars;
    vg_set all_avatars = vg_tiles_with(palette.rules, palette.graph.avatars);
    for (int cell = 0; cell < request->width * request->height; cell++)
        if (request->is_given[cell]) {
            int tile = request->partial.tiles[cell];
            vg_set_add(vg_set_has(&all_avatars, tile) ? &avatars : &things, tile);
        }
    vg_set cleared = vg_set_common(things, tiles_to_clear(palette.rules));
    bool tries_all = vg_set_count(cleared) <= MOST_CLEARED_TILES, may_win = false;
    int choices = tries_all && !vg_set_is_empty(cleared) ? (1 << vg_set_count(cleared)) - 1 : 1;
    VG_EACH_MEMBER(avatar, &avatars)
        for (int left_out = 0; left_out < choices; left_out++) {
            palette.things = vg_set_without(things, subset_of(cleared, left_out));
            if (!vg_reserve(&probes->levels, &probes->capacity, probes->count + 1, sizeof(vg_level *)))
                return vg_out_of_memory(errors);
            vg_level *level = vg_level_with_everything(&palette, avatar, errors);
            if (!level)
                return false;
            probes->levels[probes->count++] = level;
            may_win |= vg_level_may_be_won(level, (vg_set){0});
        }
    probes->covers_wins = tries_all && may_win;
    return true;
}

void vg_rule_probes_free(vg_rule_probes *probes) {
    for (size_t i = 0; i < probes->count; i++)
        vg_level_free(probes->levels[i]);
    free(probes->levels);
    *probes = (vg_rule_probes){0};
}

bool vg_some_level_may_be_won(const vg_rule_probes *probes, vg_set banned) {
    bool may_win = !probes->covers_wins;
    for (size_t i = 0; i < probes->count && !may_win; i++)
        may_win = vg_level_may_be_won(probes->levels[i], banned);
    return may_win;
}

vg_set vg_mechanics_that_may_fire(const vg_rule_probes *probes, vg_set banned) {
    vg_set possible = {0};
    for (size_t i = 0; i < probes->count; i++)
        possible = vg_set_union(possible, vg_level_possible_mechanics(probes->levels[i], banned));
    return possible;
}
