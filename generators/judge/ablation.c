#include "generators/judge/ablation.h"

#include "base/text.h"
#include "generators/game/mechanic_queries.h"

#include <stdlib.h>
#include <string.h>

static bool names(const vg_rules *rules, int side, vg_set types) {
    return vg_sets_meet(side < VG_EDGE ? vg_types_under(rules, side) : vg_set_of(side), types);
}

static bool triggers(const vg_game *game, const vg_rule *rule, struct vg_pair pair, int mechanic) {
    const vg_mechanics *mechanics = vg_game_mechanics(game);
    const vg_rules *rules = vg_game_rules(game);
    for (const vg_pattern *pattern = mechanics->patterns;
         pattern < mechanics->patterns + mechanics->pattern_count; pattern++)
        if (pattern->mechanic == mechanic && pattern->effect == rule->effect &&
            names(rules, pair.a, pattern->a) && names(rules, pair.b, pattern->b))
            return true;
    return false;
}

/* Writes "a b c > effect" as a line for each pair that stays, and returns how many went. */
static int write_rule(const vg_game *game, const vg_rule *rule, const char *line, int mechanic,
                      vg_buffer *out) {
    const vg_rules *rules = vg_game_rules(game);
    int dropped = 0;
    for (const struct vg_pair *pair = rule->pairs; pair < rule->pairs + rule->pair_count; pair++)
        if (triggers(game, rule, *pair, mechanic))
            dropped++;
        else
            vg_buffer_printf(out, "%.*s%s %s %s\n", (int)strspn(line, " \t"), line,
                             vg_rules_type_name(rules, pair->a), vg_rules_type_name(rules, pair->b),
                             strchr(line, '>'));
    return dropped;
}

vg_game *vg_game_without(const vg_game *game, int mechanic) {
    const vg_rules *rules = vg_game_rules(game);
    const vg_rule *rule = rules->rules;
    char *text = strdup(vg_game_source_texts(game).vgdl), *rest = text, *line;
    vg_buffer out = {0};
    int dropped = 0;
    for (int number = 1; text && (line = vg_text_next_line(&rest)); number++)
        if (rule < rules->rules + rules->rule_count && rule->place.line == number)
            dropped += write_rule(game, rule++, line, mechanic, &out);
        else
            vg_buffer_printf(&out, "%s\n", line);
    bool is_possible = dropped > 0 && !out.failed && !vg_game_source_texts(game).script;
    vg_game *varied = is_possible ? vg_game_parse(rules->path, out.data, NULL) : NULL;
    vg_buffer_free(&out);
    free(text);
    return varied;
}
