/* Placing a mechanic's prerequisites, by backward chaining through the mechanic graph: to get a sprite, place
 * it, or else place whatever makes it. */
#include "generators/edit/edits.h"

#include "base/numbers.h"

enum {
    MAX_DEPTH = 4,
    MAX_COPIES = 12 /* of one tile, for a count that a rule asks for */
};

static void supply(const vg_editor *editor, vg_set types, int count, int depth);

static vg_set created_by(const vg_link *link) {
    return link->creates;
}

static vg_set given_by(const vg_link *link) {
    return link->gives;
}

/* A random link whose outcome of some kind includes one of the types, or NULL. */
static const vg_link *choose_link(const vg_editor *editor, vg_set (*outcome)(const vg_link *), vg_set types) {
    const vg_graph *graph = &editor->palette->graph;
    const vg_link *chosen = NULL;
    int seen = 0;
    VG_EACH(const vg_link, link, graph->links, graph->link_count)
        if (vg_sets_meet(outcome(link), types) && vg_random_below(editor->random, ++seen) == 0)
            chosen = link;
    return chosen;
}

/* Enough for a link, which may be NULL, to happen a number of times. */
static void supply_link(const vg_editor *editor, const vg_link *link, int times, int depth) {
    if (!link || depth >= MAX_DEPTH)
        return;
    const vg_rules *rules = editor->palette->rules;
    supply(editor, link->a, times, depth);
    supply(editor, link->b, times + vg_set_equal(link->a, link->b), depth);
    if (link->does & VG_LINK_SWEEPS)
        supply(editor, link->elsewhere, 1, depth);
    if (link->resource != VG_NO_TYPE)
        supply_link(editor, choose_link(editor, given_by, vg_set_of(link->resource)), link->amount,
                    depth + 1);
    int portal = link->does & VG_LINK_TELEPORTS ? vg_random_member(editor->random, link->b) : -1;
    if (portal >= 0)
        VG_EACH_TYPE(exit, rules->types[portal].traits.stype)
            supply(editor, vg_types_under(rules, exit), 1, depth);
}

static void supply(const vg_editor *editor, vg_set types, int count, int depth) {
    const vg_palette *palette = editor->palette;
    vg_set tiles = vg_tiles_with(palette->rules, types), things = vg_set_common(tiles, palette->things);
    int present = vg_grid_count(editor->grid, tiles);
    if (present > 0 && (present >= count || vg_set_is_empty(things)))
        return;
    const vg_link *maker = choose_link(editor, created_by, types);
    if (vg_set_is_empty(things) || (maker && vg_editor_chance(editor, 0.2))) {
        supply_link(editor, maker, 1, depth + 1);
        return;
    }
    int tile = vg_random_member(editor->random, things);
    for (int placed = 0; placed < MAX_COPIES && (placed == 0 || present + placed < count); placed++)
        vg_editor_place(editor, tile);
}

void vg_edit_add_prerequisites(const vg_editor *editor, int mechanic) {
    vg_link causes[VG_MAX_CAUSES];
    int count = vg_mechanic_causes(&editor->palette->graph, mechanic, causes);
    if (count > 0) {
        supply_link(editor, &causes[vg_random_below(editor->random, count)], 1, 0);
        return;
    }
    vg_set mentioned = vg_types_mentioned(&editor->palette->graph, mechanic);
    VG_EACH_MEMBER(type, &mentioned)
        supply(editor, vg_types_under(editor->palette->rules, type), 1, 0);
}

void vg_edit_threaten(const vg_editor *editor) {
    int hazard = vg_random_member(editor->random, editor->palette->hazards);
    if (hazard >= 0)
        vg_edit_add_prerequisites(editor, hazard);
    vg_edit_align(editor);
}

/* A count that runs down must not start at its end, and a win needs whatever moves its count. */
static void supply_termination(const vg_editor *editor, const vg_termination *end) {
    vg_set counted = vg_termination_types(editor->palette->rules, end);
    bool counts_down = vg_counts_down(end);
    if (counts_down)
        supply(editor, counted, vg_min(end->limit, MAX_COPIES - 1) + 1, 0);
    if (end->win || vg_editor_chance(editor, 0.3))
        supply_link(editor, choose_link(editor, counts_down ? vg_link_removes : created_by, counted), 1, 0);
}

void vg_edit_furnish(const vg_editor *editor, vg_set mechanics) {
    const vg_palette *palette = editor->palette;
    vg_editor_place(editor, vg_random_member(editor->random, palette->avatars));
    for (int i = 0; i < palette->rules->termination_count; i++)
        supply_termination(editor, &palette->rules->terminations[i]);
    VG_EACH_MEMBER(mechanic, &mechanics)
        vg_edit_add_prerequisites(editor, mechanic);
}

void vg_edit_start(const vg_editor *editor, vg_set mechanics) {
    const vg_palette *palette = editor->palette;
    vg_palette_clear(palette, editor->grid);
    vg_edit_furnish(editor, mechanics);
    double richness = vg_random_unit(editor->random);
    VG_EACH_MEMBER(tile, &palette->things) {
        double share = vg_set_has(&palette->staples, tile) ? richness : richness / 3;
        if (vg_editor_chance(editor, share) && vg_grid_count(editor->grid, vg_set_of(tile)) == 0)
            vg_editor_place(editor, tile);
    }
}
