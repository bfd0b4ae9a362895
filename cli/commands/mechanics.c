#include "base/file.h"
#include "base/json.h"
#include "base/numbers.h"
#include "cli/commands/commands.h"
#include "cli/inputs.h"
#include "cli/outputs.h"
#include "generators/game/mechanic_kinds.h"
#include "generators/tutorial/instructions.h"
#include "render/diagram/diagram.h"

#include <string.h>
#include <strings.h>

/* The patterns are written as a mechanics file has them, so the list can be edited into one. */
static void write_patterns(vg_buffer *out, const vg_mechanics *mechanics, int mechanic) {
    vg_json_begin(out, "any", '[');
    for (const vg_pattern *pattern = mechanics->patterns;
         pattern < mechanics->patterns + mechanics->pattern_count; pattern++) {
        if (pattern->mechanic != mechanic)
            continue;
        vg_json_begin(out, NULL, '{');
        vg_json_string(out, pattern->effect ? "effect" : "action",
                       pattern->effect ? pattern->effect->name : "USE");
        vg_json_string(out, "a", pattern->a_name);
        if (pattern->effect)
            vg_json_string(out, "b", pattern->b_name);
        vg_json_end(out, '}');
    }
    vg_json_end(out, ']');
}

static void write_chain(vg_buffer *out, const vg_mechanics *mechanics, const vg_chains *chains,
                        int mechanic) {
    vg_json_begin(out, "leads_to", '[');
    VG_EACH_MEMBER(next, &chains->leads_to[mechanic])
        vg_json_string(out, NULL, mechanics->items[next].name);
    vg_json_end(out, ']');
    if (chains->steps_to_win[mechanic])
        vg_json_integer(out, "steps_to_win", chains->steps_to_win[mechanic]);
    if (chains->steps_to_loss[mechanic])
        vg_json_integer(out, "steps_to_loss", chains->steps_to_loss[mechanic]);
}

/* A mechanic's variants are the rest of its idea, twins aside. */
static void write_kind(vg_buffer *out, const vg_mechanics *mechanics, const vg_mechanic_kinds *kinds,
                       int mechanic) {
    vg_json_string(out, "kind", vg_mechanic_kind_name(vg_kind_of_mechanic(kinds, mechanic)));
    vg_json_begin(out, "twins", '[');
    for (int i = 0; i < mechanics->count; i++)
        if (i != mechanic && kinds->twin_of[i] == kinds->twin_of[mechanic])
            vg_json_string(out, NULL, mechanics->items[i].name);
    vg_json_end(out, ']');
    vg_json_begin(out, "variants", '[');
    for (int i = 0; i < mechanics->count; i++)
        if (kinds->twin_of[i] != kinds->twin_of[mechanic] &&
            kinds->variant_of[i] == kinds->variant_of[mechanic])
            vg_json_string(out, NULL, mechanics->items[i].name);
    vg_json_end(out, ']');
}

/* `chains` may be NULL. */
static void write_json(vg_buffer *out, const vg_mechanics *mechanics, const vg_mechanic_kinds *kinds,
                       const vg_chains *chains) {
    vg_json_begin(out, NULL, '{');
    vg_json_begin(out, "mechanics", '[');
    for (int i = 0; i < mechanics->count; i++) {
        vg_json_begin(out, NULL, '{');
        vg_json_string(out, "name", mechanics->items[i].name);
        vg_json_integer(out, "line", mechanics->items[i].line);
        if (mechanics->items[i].description)
            vg_json_string(out, "description", mechanics->items[i].description);
        write_kind(out, mechanics, kinds, i);
        write_patterns(out, mechanics, i);
        if (chains)
            write_chain(out, mechanics, chains, i);
        vg_json_end(out, '}');
    }
    vg_buffer_text(out, "]}");
}

static void describe_patterns(vg_buffer *out, const vg_mechanics *mechanics, int mechanic) {
    const char *separator = "";
    for (const vg_pattern *pattern = mechanics->patterns;
         pattern < mechanics->patterns + mechanics->pattern_count; pattern++) {
        if (pattern->mechanic != mechanic)
            continue;
        if (pattern->effect)
            vg_buffer_printf(out, "%s%s %s > %s", separator, pattern->a_name, pattern->b_name,
                             pattern->effect->name);
        else
            vg_buffer_printf(out, "%s%s presses USE", separator, pattern->a_name);
        separator = "; ";
    }
}

typedef struct table {
    vg_buffer *out;
    const vg_mechanics *mechanics;
    const vg_mechanic_kinds *kinds;
    int width; /* of the names, indented */
} table;

static int indent_of(const vg_mechanic_kinds *kinds, int mechanic) {
    int leader = kinds->twin_of[mechanic];
    return 2 * (leader != mechanic) + 2 * (kinds->variant_of[mechanic] != leader);
}

static void write_row(const table *list, int index, const char *kind) {
    const vg_mechanic *mechanic = &list->mechanics->items[index];
    int indent = indent_of(list->kinds, index);
    vg_buffer_printf(list->out, "%*s%-*s  %4.0d  %-9s  ", indent, "", list->width - indent, mechanic->name,
                     mechanic->line, kind);
    if (mechanic->description)
        vg_buffer_text(list->out, mechanic->description);
    else
        describe_patterns(list->out, list->mechanics, index);
    vg_buffer_char(list->out, '\n');
}

static void write_with_twins(const table *list, int leader, const char *kind) {
    write_row(list, leader, kind);
    for (int i = 0; i < list->mechanics->count; i++)
        if (i != leader && list->kinds->twin_of[i] == leader)
            write_row(list, i, "  twin");
}

static void write_idea(const table *list, int leader, vg_mechanic_kind kind) {
    write_with_twins(list, leader, vg_mechanic_kind_name(kind));
    for (int i = 0; i < list->mechanics->count; i++)
        if (i != leader && list->kinds->variant_of[i] == leader && list->kinds->twin_of[i] == i)
            write_with_twins(list, i, "  variant");
}

static void write_table(vg_buffer *out, const vg_mechanics *mechanics, const vg_mechanic_kinds *kinds) {
    table list = {out, mechanics, kinds, (int)strlen("MECHANIC")};
    for (int i = 0; i < mechanics->count; i++) {
        int width = indent_of(kinds, i) + (int)strlen(mechanics->items[i].name);
        list.width = vg_max(list.width, width);
    }
    vg_buffer_printf(out, "%-*s  LINE  KIND       WHEN\n", list.width, "MECHANIC");
    for (vg_mechanic_kind kind = VG_KIND_SKILL; kind <= VG_KIND_AMBIENT; kind++)
        for (int i = 0; i < mechanics->count; i++)
            if (kinds->variant_of[i] == i && vg_kind_of_mechanic(kinds, i) == kind)
                write_idea(&list, i, kind);
}

static bool ends_in(const char *path, const char *extension) {
    return strcasecmp(path + vg_path_stem_size(path), extension) == 0;
}

static bool save_graph(cli_call *call, const vg_diagram *diagram, const char *path, bool force) {
    vg_buffer contents = {0};
    vg_art art = {0};
    bool drawn = true;
    if (ends_in(path, ".dot"))
        vg_diagram_dot(diagram, &contents);
    else if ((drawn = vg_art_choose(&art, diagram->game, call->errors)))
        vg_diagram_svg(diagram, &art, &contents);
    vg_art_free(&art);
    return drawn && cli_deliver(call, path, &contents, force);
}

/* `diagram` is NULL for the plain list. */
static bool print(cli_call *call, const vg_game *game, const vg_diagram *diagram) {
    vg_mechanic_kinds kinds;
    if (!vg_classify_mechanics(&kinds, game, call->errors))
        return false;
    vg_buffer out = {0};
    if (call->json)
        write_json(&out, vg_game_mechanics(game), &kinds, diagram ? &diagram->chains : NULL);
    else if (diagram)
        vg_diagram_text(diagram, &out);
    else
        write_table(&out, vg_game_mechanics(game), &kinds);
    return cli_print(call, &out);
}

static bool save_teaching(cli_call *call, const vg_game *game, const char *out, bool force) {
    VG_OWNED(char) beside = vg_teaching_path(game);
    vg_mechanic_kinds kinds;
    if (!vg_classify_mechanics(&kinds, game, call->errors))
        return false;
    vg_buffer contents = {0};
    if (beside && vg_write_first_teaching(game, &kinds, &contents))
        return cli_deliver(call, out ? out : beside, &contents, force);
    vg_buffer_free(&contents);
    return vg_out_of_memory(call->errors);
}

static bool run(cli_call *call) {
    const char *path = NULL, *out = NULL;
    bool graph = false, teaching = false, force = false;
    const cli_option options[] = {
        {"graph", NULL, "Draw which leads to which, with the paths to winning and losing", .flag = &graph},
        {"out", "FILE", "Write that graph as a picture (.svg) or for Graphviz (.dot)", .text = &out},
        {"teaching", NULL,
         "Write NAME.teaching.json beside the game, or at --out: names, colours and a course to edit",
         .flag = &teaching},
        CLI_MECHANICS_OPTION(&path),
        CLI_FORCE_OPTION(&force),
    };
    if (!cli_parse(call, options, VG_LENGTH(options)))
        return false;
    if (teaching && graph)
        return vg_refuse(call->errors, "--teaching writes a file and --graph draws; give one of them");
    if (teaching) {
        VG_OWNED(vg_game) game = cli_load_game(call, call->operands[0], path);
        return game && save_teaching(call, game, out, force);
    }
    if (out && !ends_in(out, ".svg") && !ends_in(out, ".dot"))
        return vg_refuse(call->errors, "--out takes a name that ends in .svg or .dot, not '%s'", out);
    graph |= out != NULL;
    vg_game *game = cli_load_game(call, call->operands[0], path);
    vg_diagram *diagram = game && graph ? vg_diagram_new(game, call->errors) : NULL;
    bool done = game && (diagram || !graph) &&
                (out ? save_graph(call, diagram, out, force) : print(call, game, diagram));
    vg_diagram_free(diagram);
    vg_game_free(game);
    return done;
}

const cli_command cli_mechanics_command = {"mechanics",
                                           "GAME",
                                           1,
                                           1,
                                           "List a game's mechanics by kind, or draw their graph.\nThese are "
                                           "the names that traces record, and that --show, "
                                           "--need and --avoid take.",
                                           "mechanics zelda --graph",
                                           run};
