/* The values that a game's lines give to the parameters that its script declares. */
#include "base/text.h"
#include "engine/script/script.h"

#include <strings.h>

bool vg_script_read_setting(const vg_variable *parameter, const vg_setting *setting, vg_value *value) {
    int64_t whole;
    double real;
    bool wants_number = parameter->first.type == VG_WHOLE || parameter->first.type == VG_REAL;
    if (wants_number && vg_parse_integer(setting->value, &whole))
        *value = vg_value_of(VG_WHOLE, &whole, sizeof whole);
    else if (wants_number && vg_parse_real(setting->value, &real))
        *value = vg_value_of(VG_REAL, &real, sizeof real);
    else if (parameter->first.type != VG_TRUTH)
        return !wants_number;
    else if (strcasecmp(setting->value, "true") == 0 || strcasecmp(setting->value, "false") == 0)
        *value = vg_value_of(VG_TRUTH, &(bool){strcasecmp(setting->value, "true") == 0}, sizeof(bool));
    else
        return false;
    return true;
}

static bool check_settings(const vg_word *word, vg_settings settings, vg_errors *errors) {
    const vg_declaration *declaration = word && (word->does & VG_SCRIPTED) ? vg_declaration_of(word) : NULL;
    bool fit = true;
    for (int i = 0; declaration && i < declaration->parameter_count; i++) {
        const vg_variable *parameter = &declaration->parameters[i];
        const vg_setting *setting = vg_settings_find(settings, parameter->name);
        if (setting && !vg_script_read_setting(parameter, setting, &(vg_value){0}))
            fit =
                vg_report(errors, VG_BAD_INPUT, setting->place, "%s takes %s, like its default in the script",
                          parameter->name, parameter->first.type == VG_TRUTH ? "True or False" : "a number");
    }
    return fit;
}

bool vg_script_check_settings(const vg_game *game, vg_errors *errors) {
    const vg_rules *rules = &game->rules;
    bool fit = true;
    VG_EACH(const vg_type, type, rules->types, rules->type_count)
        fit &= !type->is_leaf || check_settings(type->class, type->settings, errors);
    VG_EACH(const vg_rule, rule, rules->rules, rules->rule_count)
        fit &= check_settings(vg_rule_outcome(rule), rule->settings, errors);
    for (int i = 0; i < rules->termination_count; i++)
        fit &= check_settings(rules->terminations[i].kind, rules->terminations[i].settings, errors);
    return fit;
}
