/* The diagram as text: trees for a person, and DOT for Graphviz. */
#include "render/diagram/diagram.h"

#include <string.h>

enum {
    LINE_WIDTH = 100
};

/* ---- Trees ---- */

static bool has_later_sibling(const vg_ending_tree *tree, int mechanic) {
    int last = tree->count - 1;
    while (tree->next[tree->order[last]] != tree->next[mechanic])
        last--;
    return tree->order[last] != mechanic;
}

static void write_trunk(const vg_ending_tree *tree, int mechanic, vg_buffer *out) {
    if (mechanic == VG_ENDING)
        return;
    write_trunk(tree, tree->next[mechanic], out);
    vg_buffer_text(out, has_later_sibling(tree, mechanic) ? "│  " : "   ");
}

static void write_branch(const vg_diagram *diagram, const vg_ending_tree *tree, int mechanic,
                         vg_buffer *out) {
    write_trunk(tree, tree->next[mechanic], out);
    vg_buffer_printf(out, "%s─ %s", has_later_sibling(tree, mechanic) ? "├" : "└",
                     vg_game_mechanic_name(diagram->game, mechanic));
    int others = 0;
    VG_EACH_MEMBER(to, &diagram->chains.leads_to[mechanic])
        if (to != tree->next[mechanic] && vg_ending_tree_has_step(diagram, tree, mechanic, to))
            vg_buffer_printf(out, "%s%s", others++ ? ", " : "  (also to ",
                             vg_game_mechanic_name(diagram->game, to));
    vg_buffer_text(out, others ? ")\n" : "\n");
}

static void write_tree(const vg_diagram *diagram, const vg_ending_tree *tree, vg_buffer *out) {
    VG_SCOPED(vg_buffer) conditions = {0};
    vg_ending_tree_conditions(diagram, tree, &conditions);
    vg_buffer_text(out, tree->wins ? "\nWIN" : "\nLOSS");
    const char *separator = "  ";
    for (char *rest = conditions.data; rest && *rest; separator = "; ")
        vg_buffer_printf(out, "%s%s", separator, strsep(&rest, "\n"));
    vg_buffer_text(out, tree->count ? "\n" : "\n   The rules show no mechanic that brings this about.\n");
    for (int i = 0; i < tree->count; i++)
        write_branch(diagram, tree, tree->order[i], out);
    out->failed |= conditions.failed;
}

void vg_diagram_text(const vg_diagram *diagram, vg_buffer *out) {
    vg_buffer_text(out, "Each mechanic leads to the one that it hangs from.\n");
    if (vg_diagram_caveat(diagram))
        vg_buffer_printf(out, "%s\n", vg_diagram_caveat(diagram));
    for (int i = 0; i < VG_LENGTH(diagram->trees); i++)
        write_tree(diagram, &diagram->trees[i], out);
    if (!vg_set_is_empty(diagram->aside))
        vg_buffer_text(out, "\nON NEITHER PATH");
    size_t column = LINE_WIDTH;
    VG_EACH_MEMBER(mechanic, &diagram->aside) {
        const char *name = vg_game_mechanic_name(diagram->game, mechanic);
        bool wraps = column + strlen(name) >= LINE_WIDTH;
        vg_buffer_printf(out, "%s  %s", wraps ? "\n " : "", name);
        column = (wraps ? 1 : column) + 2 + strlen(name);
    }
}

/* ---- DOT ---- */

static void write_label(const char *text, vg_buffer *out) {
    vg_buffer_text(out, "label=\"");
    for (; *text; text++)
        if (*text == '&')
            vg_buffer_text(out, "&amp;");
        else
            vg_buffer_printf(out, "%s%c", *text == '"' || *text == '\\' ? "\\" : "", *text);
    vg_buffer_char(out, '"');
}

static void write_edges(const vg_diagram *diagram, int from, vg_buffer *out) {
    const vg_ending_tree *winning = &diagram->trees[0], *losing = &diagram->trees[1];
    if (vg_ending_tree_has_step(diagram, winning, from, VG_ENDING))
        vg_buffer_printf(out, "  m%d -> win [color=forestgreen];\n", from);
    if (vg_ending_tree_has_step(diagram, losing, from, VG_ENDING))
        vg_buffer_printf(out, "  m%d -> loss [color=firebrick];\n", from);
    VG_EACH_MEMBER(to, &diagram->chains.leads_to[from]) {
        bool wins = vg_ending_tree_has_step(diagram, winning, from, to),
             loses = vg_ending_tree_has_step(diagram, losing, from, to);
        const char *style = wins    ? "color=forestgreen"
                            : loses ? "color=firebrick"
                                    : "color=gray70, constraint=false";
        vg_buffer_printf(out, "  m%d -> m%d [%s];\n", from, to,
                         wins && loses ? "color=\"forestgreen:firebrick\"" : style);
    }
}

void vg_diagram_dot(const vg_diagram *diagram, vg_buffer *out) {
    vg_buffer_text(out, "digraph mechanics {\n  rankdir=LR;\n  node [shape=box, style=rounded];\n"
                        "  win [shape=doublecircle, color=forestgreen];\n"
                        "  loss [shape=doublecircle, color=firebrick];\n");
    for (int mechanic = 0; mechanic < vg_game_mechanic_count(diagram->game); mechanic++) {
        vg_buffer_printf(out, "  m%d [", mechanic);
        write_label(vg_game_mechanic_name(diagram->game, mechanic), out);
        vg_buffer_text(out, "];\n");
        write_edges(diagram, mechanic, out);
    }
    vg_buffer_text(out, "}\n");
}
