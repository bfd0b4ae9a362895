#include "generators/tutorial/syllabus.h"

static bool is_by_hand(const vg_graph *graph, int mechanic) {
    vg_link causes[VG_MAX_CAUSES];
    int count = vg_mechanic_causes(graph, mechanic, causes);
    VG_EACH(const vg_link, cause, causes, count)
        if (vg_sets_meet(vg_set_union(cause->a, cause->b), graph->avatars))
            return true;
    return count == 0;
}

static bool are_both(vg_set a, vg_set b, vg_set kind) {
    return vg_sets_meet(a, kind) && vg_sets_meet(b, kind);
}

static bool are_alike(const vg_graph *graph, vg_set a, vg_set b) {
    return vg_set_equal(a, b) || are_both(a, b, graph->avatars) || are_both(a, b, graph->shots);
}

static bool do_the_same(const vg_graph *graph, const vg_link *one, const vg_link *other) {
    bool same_effect =
        one->rule && other->rule ? one->rule->effect == other->rule->effect : one->rule == other->rule;
    return same_effect && are_alike(graph, one->a, other->a) && are_alike(graph, one->b, other->b) &&
           vg_set_equal(one->creates, other->creates) && vg_set_equal(one->elsewhere, other->elsewhere) &&
           vg_set_equal(one->gives, other->gives);
}

/* Whether a player who knows one mechanic has seen all that another does. */
static bool covers(const vg_graph *graph, int known, int mechanic) {
    vg_link seen[VG_MAX_CAUSES], causes[VG_MAX_CAUSES];
    int seen_count = vg_mechanic_causes(graph, known, seen),
        count = vg_mechanic_causes(graph, mechanic, causes), matched = 0;
    for (int i = 0; i < count; i++) {
        bool is_seen = false;
        for (int k = 0; k < seen_count; k++)
            is_seen |= do_the_same(graph, &causes[i], &seen[k]);
        matched += is_seen;
    }
    return count > 0 && matched == count;
}

void vg_syllabus_new(vg_syllabus *syllabus, const vg_palette *palette) {
    const vg_game *game = palette->game;
    const vg_graph *graph = &palette->graph;
    *syllabus = (vg_syllabus){
        .teachable = palette->deeds, .hazards = palette->hazards, .unruled = vg_unruled_mechanics(graph)};
    vg_graph_chains(graph, &syllabus->chains);
    for (int mechanic = 0; mechanic < vg_game_mechanic_count(game); mechanic++)
        if (is_by_hand(graph, mechanic))
            vg_set_add(&syllabus->by_hand, mechanic);
    vg_set topics = vg_set_union(syllabus->teachable, syllabus->hazards);
    VG_EACH_MEMBER(known, &topics)
        VG_EACH_MEMBER(mechanic, &topics)
            if (mechanic != known && covers(graph, known, mechanic))
                vg_set_add(&syllabus->twins[known], mechanic);
}

int vg_syllabus_rank(const vg_syllabus *syllabus, int mechanic) {
    return 2 * (syllabus->chains.steps_to_win[mechanic] == 0) + !vg_set_has(&syllabus->by_hand, mechanic);
}
