#include "base/json.h"
#include "cli/commands.h"
#include "cli/inputs.h"

#include <string.h>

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

static void write_json(vg_buffer *out, const vg_mechanics *mechanics) {
    vg_json_begin(out, NULL, '{');
    vg_json_begin(out, "mechanics", '[');
    for (int i = 0; i < mechanics->count; i++) {
        vg_json_begin(out, NULL, '{');
        vg_json_string(out, "name", mechanics->items[i].name);
        vg_json_integer(out, "line", mechanics->items[i].line);
        if (mechanics->items[i].description)
            vg_json_string(out, "description", mechanics->items[i].description);
        write_patterns(out, mechanics, i);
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

static void write_table(vg_buffer *out, const vg_mechanics *mechanics) {
    int width = (int)strlen("MECHANIC");
    for (int i = 0; i < mechanics->count; i++)
        if ((int)strlen(mechanics->items[i].name) > width)
            width = (int)strlen(mechanics->items[i].name);
    vg_buffer_printf(out, "%-*s  LINE  WHEN\n", width, "MECHANIC");
    for (int i = 0; i < mechanics->count; i++) {
        const vg_mechanic *mechanic = &mechanics->items[i];
        vg_buffer_printf(out, "%-*s  %4.0d  ", width, mechanic->name, mechanic->line);
        if (mechanic->description)
            vg_buffer_text(out, mechanic->description);
        else
            describe_patterns(out, mechanics, i);
        vg_buffer_char(out, '\n');
    }
}

static bool run(cli_call *call) {
    const char *path = NULL;
    const cli_option options[] = {CLI_MECHANICS_OPTION(&path)};
    if (!cli_parse(call, options, VG_LENGTH(options)))
        return false;
    vg_game *game = cli_load_game(call, call->operands[0], path);
    if (!game)
        return false;
    vg_buffer out = {0};
    (call->json ? write_json : write_table)(&out, vg_game_mechanics(game));
    vg_game_free(game);
    return cli_print(call, &out);
}

const cli_command cli_mechanics_command = {"mechanics",
                                           "GAME",
                                           1,
                                           1,
                                           "List a game's mechanics.\nThese are the names that traces "
                                           "record, and that --show, --need and --avoid take.",
                                           "mechanics zelda",
                                           run};
