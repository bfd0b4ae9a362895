/* One line of the InteractionSet: "a b1 b2 > effect key=value". */
#include "vgdl/parameters.h"

#include <string.h>
#include <strings.h>

/* A type, VG_EDGE or VG_TIME. */
static int read_side(vg_parser *parser, vg_token token) {
    if (vg_rules_find_type(parser->rules, token.text) == VG_NO_TYPE) {
        if (strcasecmp(token.text, "EOS") == 0)
            return VG_EDGE;
        if (strcasecmp(token.text, "TIME") == 0)
            return VG_TIME;
    }
    return vg_parser_type(parser, token);
}

/* Says whether the rule is timed. */
static bool read_pairs(vg_parser *parser, vg_rule *rule, const vg_line *line, int arrow) {
    rule->pairs = VG_NEW(&parser->rules->arena, struct vg_pair, arrow);
    int first = read_side(parser, line->tokens[0]);
    bool timed = false;
    for (int i = 1; i < arrow && rule->pairs; i++) {
        int second = read_side(parser, line->tokens[i]);
        struct vg_pair pair =
            first >= VG_EDGE ? (struct vg_pair){second, first} : (struct vg_pair){first, second};
        timed |= pair.b == VG_TIME;
        if (pair.a >= VG_EDGE)
            vg_parser_error(parser, line->tokens[i].place, "one side of a rule must be a sprite");
        else if (pair.a != VG_NO_TYPE && pair.b != VG_NO_TYPE)
            rule->pairs[rule->pair_count++] = pair;
    }
    if (arrow == 1)
        vg_parser_error(parser, line->tokens[0].place,
                        "a rule names two sprites before the '>', or one and EOS or TIME");
    if (timed && arrow > 2)
        vg_parser_error(parser, line->tokens[2].place,
                        "a rule with TIME takes one sprite; write a line for each");
    return timed;
}

/* addTimer takes the parameters of the effect that it delays as well. */
static const char *delayed_parameters(const vg_parser *parser, const vg_rule *rule) {
    const vg_setting *name =
        rule->effect->does & VG_DELAYS ? vg_settings_find(rule->settings, "ftype") : NULL;
    const vg_word *delayed = name ? vg_words_find(parser->vocabulary->effects, name->value) : NULL;
    return delayed ? delayed->parameters : NULL;
}

static void check_timing(vg_parser *parser, const vg_rule *rule, vg_place place) {
    const vg_arguments *arguments = &rule->arguments;
    const vg_word *delayed = rule->effect->does & VG_DELAYS ? arguments->other_effect : NULL;
    if (arguments->repeating && arguments->timer < 1)
        vg_parser_error(parser, place, "a repeating rule would never stop without timer=1 or more");
    if (delayed && (delayed->does & VG_DELAYS))
        vg_parser_error(parser, place, "%s cannot delay itself", delayed->name);
    else if (delayed && (delayed->does & (VG_NEEDS_A | VG_NEEDS_B)))
        vg_parser_warn(parser, place,
                       "a timer runs with no sprite, so %s will do nothing; killAll and "
                       "transformToAll work",
                       delayed->name);
    for (int i = 0; i < rule->pair_count; i++)
        if (rule->pairs[i].b >= VG_EDGE && (rule->effect->does & VG_NEEDS_B))
            vg_parser_warn(parser, place, "%s needs a second sprite, so it will do nothing with %s",
                           rule->effect->name, vg_rules_type_name(parser->rules, rule->pairs[i].b));
}

void vg_parse_rule(vg_parser *parser, const vg_line *line) {
    int arrow = vg_parser_arrow(parser, line, "avatar wall > stepBack");
    if (arrow < 0)
        return;
    vg_rule rule = {.place = line->tokens[0].place};
    bool timed = read_pairs(parser, &rule, line, arrow);
    const vg_token *name = NULL;
    rule.settings = vg_parser_settings(parser, line, arrow + 1, &name);
    if (!name) {
        vg_parser_error(parser, line->tokens[arrow].place, "an effect must follow the '>', such as stepBack");
        return;
    }
    rule.effect = vg_parser_word(parser, parser->vocabulary->effects, "effect", *name);
    if (!rule.effect)
        return;
    rule.arguments = (vg_arguments){.stype = VG_NO_TYPE,
                                    .other_type = VG_NO_TYPE,
                                    .counted_type = VG_NO_TYPE,
                                    .resource = VG_NO_TYPE,
                                    .held_resource = VG_NO_TYPE,
                                    .prob = 1};
    vg_signature signature = {VG_OF_RULE,
                              rule.effect->name,
                              {vg_rule_parameters, timed ? vg_timer_parameters : NULL,
                               delayed_parameters(parser, &rule), rule.effect->parameters}};
    vg_read_settings(parser, &signature, rule.settings, name->place, &rule.arguments);
    check_timing(parser, &rule, name->place);
    if (vg_rule_outcome(&rule))
        parser->rules->rules[parser->rules->rule_count++] = rule;
}
