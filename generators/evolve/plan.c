#include "generators/evolve/plan.h"

#include "base/suggest.h"
#include "base/text.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *const vg_evolution_method_names[VG_EVOLUTION_METHODS] = {"fi2pop", "constructive", "random"};
const char *const vg_term_names[VG_TERMS] = {"reachability", "complexity", "density", "balance"};

/* ---- Requirements ---- */

static const char *name_of(int measure) {
    return measure == VG_ROOM_COUNT ? "room_count" : vg_measure_names[measure];
}

const char *vg_requirement_name(const vg_requirement *requirement) {
    return name_of(requirement->measure);
}

static double target_of(const vg_evolution_plan *plan, int measure) {
    return plan->style && measure < VG_MEASURES ? plan->style->profile->targets[measure] : NAN;
}

static bool require(vg_evolution_plan *plan, vg_requirement asked, vg_errors *errors) {
    if (plan->requirement_count == VG_MAX_REQUIREMENTS)
        return vg_refuse(errors, "`require` takes at most %d requirements", VG_MAX_REQUIREMENTS);
    VG_EACH(const vg_requirement, other, plan->requirements, plan->requirement_count)
        if (other->measure == asked.measure && (other->least > asked.most || other->most < asked.least))
            return vg_refuse(errors, "`require` asks two things of '%s' that cannot both hold",
                             name_of(asked.measure));
    plan->requirements[plan->requirement_count++] = asked;
    return true;
}

static bool require_target(vg_evolution_plan *plan, int measure, double tolerance, vg_errors *errors) {
    double target = target_of(plan, measure);
    if (isnan(target))
        return vg_refuse(errors, "`require`: no profile gives '%s' a target; state a value, as in %s=%s",
                         name_of(measure), name_of(measure), measure == VG_ROOM_COUNT ? "3" : "0.5");
    return require(plan, (vg_requirement){measure, target - tolerance, target + tolerance}, errors);
}

static bool require_all(vg_evolution_plan *plan, double tolerance, vg_errors *errors) {
    for (int measure = 0; measure < VG_MEASURES; measure++)
        if (!isnan(target_of(plan, measure)) && !require_target(plan, measure, tolerance, errors))
            return false;
    return plan->style || vg_refuse(errors, "`require` all needs `style`");
}

static bool require_value(vg_evolution_plan *plan, int measure, char sign, const char *text, double tolerance,
                          vg_errors *errors) {
    bool is_count = measure == VG_ROOM_COUNT;
    double value, slack = sign == '=' && !is_count ? tolerance : 0;
    if (!vg_parse_real(text, &value) || value < 0 || (is_count ? value != floor(value) : value > 1))
        return vg_refuse(errors, "`require`: '%s' takes %s, not '%s'", name_of(measure),
                         is_count ? "a whole number" : "a number from 0 to 1", text);
    if ((measure == VG_TILE_MIX || measure == VG_MOTIFS) && isnan(target_of(plan, measure)))
        return vg_refuse(errors, "`require`: '%s' is measured against a profile; give a `style` that has it",
                         name_of(measure));
    return require(
        plan,
        (vg_requirement){measure, sign == '<' ? 0 : value - slack, sign == '>' ? INFINITY : value + slack},
        errors);
}

static bool parse_requirement(vg_evolution_plan *plan, char *text, double tolerance, vg_errors *errors) {
    char *rest = text + strcspn(text, "<>="), sign = *rest;
    if (sign)
        *rest++ = '\0';
    const char *name = vg_text_trim(text);
    if (!sign && strcmp(name, "all") == 0)
        return require_all(plan, tolerance, errors);
    vg_suggestion suggestion = {.typed = name};
    for (int measure = 0; measure <= VG_ROOM_COUNT; measure++) {
        if (strcmp(name, name_of(measure)) == 0)
            return sign ? require_value(plan, measure, sign, vg_text_trim(rest + (*rest == '=')), tolerance,
                                        errors)
                        : require_target(plan, measure, tolerance, errors);
        vg_suggestion_offer(&suggestion, name_of(measure));
    }
    return vg_refuse(errors, "`require`: '%s' is not a measure%s", name, vg_suggestion_text(&suggestion));
}

bool vg_parse_requirements(vg_evolution_plan *plan, const char *list, double tolerance, vg_errors *errors) {
    char *copy = strdup(list), *rest = copy;
    bool done = copy || vg_out_of_memory(errors);
    for (char *item; done && (item = strsep(&rest, ","));)
        done = parse_requirement(plan, item, tolerance, errors);
    free(copy);
    return done;
}

/* ---- Settings ---- */

/* By its contents, so that a run is not resumed with a profile that has been edited. */
static void write_style(const vg_style *style, vg_buffer *out) {
    VG_SCOPED(vg_buffer) text = {0};
    char hash[sizeof "hash 01234567"] = "none";
    if (style) {
        vg_profile_write(style->profile, &text);
        snprintf(hash, sizeof hash, "hash %08" PRIx32, (uint32_t)vg_mix_bytes(0, text.data, text.size));
    }
    vg_json_string(out, "style", hash);
    out->failed |= text.failed;
}

static void write_goals(const vg_evolution_plan *plan, vg_buffer *out) {
    const vg_fitness_weights *weights = &plan->weights;
    vg_json_begin(out, "weights", '{');
    vg_json_real(out, "base", weights->base);
    vg_json_real(out, "structural", weights->structural);
    vg_json_real(out, "visual", weights->visual);
    vg_json_real(out, "play", weights->play);
    for (int term = 0; term < VG_TERMS; term++)
        vg_json_real(out, vg_term_names[term], weights->terms[term]);
    vg_json_end(out, '}');
    VG_JSON_LIST(out, "require")
        VG_EACH(const vg_requirement, one, plan->requirements, plan->requirement_count)
            VG_JSON_OBJECT(out, NULL) {
                vg_json_string(out, "measure", vg_requirement_name(one));
                vg_json_real(out, "least", one->least);
                vg_json_real(out, "most", one->most);
            }
}

void vg_evolution_settings(const vg_evolution_plan *plan, vg_buffer *out) {
    const vg_domain *domain = plan->domain;
    vg_json_string(out, "method", vg_evolution_method_names[plan->method]);
    vg_json_integer(out, "count", plan->count);
    vg_json_integer(out, "width", domain->blank.width);
    vg_json_integer(out, "height", domain->blank.height);
    vg_json_string(out, "route", domain->reach.is_upward ? "up" : "across");
    write_style(plan->style, out);
    write_goals(plan, out);
    vg_json_integer(out, "population", plan->population);
    vg_json_integer(out, "tournament", plan->tournament);
    vg_json_real(out, "crossover", plan->crossover);
    vg_json_real(out, "motif_share", plan->motif_share);
    vg_json_integer(out, "generations", plan->generations);
    vg_json_integer(out, "stall", plan->stall);
    vg_json_real(out, "threshold", plan->threshold);
    vg_json_real(out, "effort", plan->effort);
    if (domain->palette) {
        vg_json_brief(out, &plan->brief);
        vg_palette_write(domain->palette, out);
    }
}
