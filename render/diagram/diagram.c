#include "render/diagram/diagram.h"

#include <stdlib.h>
#include <string.h>

bool vg_ending_tree_has_step(const vg_diagram *diagram, const vg_ending_tree *tree, int from, int to) {
    if (to == VG_ENDING)
        return tree->steps[from] == 1;
    return tree->steps[to] > 0 && tree->steps[from] == tree->steps[to] + 1 &&
           vg_set_has(&diagram->chains.leads_to[from], to);
}

static void grow_tree(const vg_diagram *diagram, vg_ending_tree *tree, int root, vg_set *placed) {
    for (int mechanic = 0; mechanic < vg_game_mechanic_count(diagram->game); mechanic++)
        if (!vg_set_has(placed, mechanic) && vg_ending_tree_has_step(diagram, tree, mechanic, root)) {
            vg_set_add(placed, mechanic);
            tree->order[tree->count++] = mechanic;
            tree->next[mechanic] = root;
            grow_tree(diagram, tree, mechanic, placed);
        }
}

vg_diagram *vg_diagram_new(const vg_game *game, vg_errors *errors) {
    vg_diagram *diagram = calloc(1, sizeof *diagram);
    if (!diagram || !vg_graph_build(&diagram->graph, vg_game_rules(game), vg_game_mechanics(game), NULL)) {
        vg_diagram_free(diagram);
        vg_out_of_memory(errors);
        return NULL;
    }
    diagram->game = game;
    vg_graph_chains(&diagram->graph, &diagram->chains);
    for (int mechanic = 0; mechanic < vg_game_mechanic_count(game); mechanic++)
        vg_set_add(&diagram->aside, mechanic);
    for (int i = 0; i < VG_LENGTH(diagram->trees); i++) {
        vg_ending_tree *tree = &diagram->trees[i];
        vg_set placed = {0};
        tree->wins = i == 0;
        tree->steps = tree->wins ? diagram->chains.steps_to_win : diagram->chains.steps_to_loss;
        grow_tree(diagram, tree, VG_ENDING, &placed);
        diagram->aside = vg_set_without(diagram->aside, placed);
    }
    return diagram;
}

void vg_diagram_free(vg_diagram *diagram) {
    if (diagram)
        vg_graph_free(&diagram->graph);
    free(diagram);
}

void vg_ending_tree_conditions(const vg_diagram *diagram, const vg_ending_tree *tree, vg_buffer *out) {
    const vg_rules *rules = diagram->graph.rules;
    VG_EACH(const vg_termination, termination, rules->terminations, rules->termination_count) {
        if (termination->win != tree->wins)
            continue;
        vg_buffer_text(out, termination->kind->name);
        for (int j = 0; j < termination->settings.count; j++) {
            const vg_setting *setting = &termination->settings.items[j];
            if (strcmp(setting->key, "win") != 0)
                vg_buffer_printf(out, " %s=%s", setting->key, setting->value);
        }
        vg_buffer_char(out, '\n');
    }
}

const char *vg_diagram_caveat(const vg_diagram *diagram) {
    return vg_game_source_texts(diagram->game).script
               ? "Paths that go through the game's script are not shown."
               : NULL;
}
