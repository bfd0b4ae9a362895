/* Finding an agent by name. */
#include "agents/planner.h"

#include "base/suggest.h"

#include <stdlib.h>
#include <string.h>

#define KIND_ADDRESS(name) &vg_##name##_agent,
static const vg_agent_kind *const kinds[] = {VG_AGENT_KINDS(KIND_ADDRESS)};

int vg_builtin_agent_count(void) {
    return VG_LENGTH(kinds); // NOLINT(bugprone-sizeof-expression): it is an array of pointers
}

const char *vg_builtin_agent_name(int index) {
    return kinds[index]->name;
}

const char *vg_builtin_agent_help(int index) {
    return kinds[index]->help;
}

vg_agent *vg_agent_of_kind(const vg_agent_kind *kind, const char *name, vg_errors *errors) {
    vg_agent *agent = malloc(sizeof *agent);
    if (agent)
        *agent = (vg_agent){.kind = kind, .name = strdup(name), .self = calloc(1, kind->size + 1)};
    if (agent && agent->name && agent->self)
        return agent;
    vg_agent_free(agent);
    vg_out_of_memory(errors);
    return NULL;
}

static void refuse_name(const char *name, vg_errors *errors) {
    vg_suggestion suggestion = {.typed = name};
    VG_SCOPED(vg_buffer) names = {0};
    for (int i = 0; i < vg_builtin_agent_count(); i++) {
        vg_suggestion_offer(&suggestion, kinds[i]->name);
        vg_buffer_printf(&names, "%s%s", i ? ", " : "", kinds[i]->name);
    }
    vg_refuse(errors, "there is no agent '%s' (the agents are %s, and your own .lua and .so files)%s", name,
              names.data ? names.data : "", vg_suggestion_text(&suggestion));
}

vg_agent *vg_agent_new(const char *name, vg_errors *errors) {
    if (vg_names_own_agent(name))
        return vg_own_agent_new(name, errors);
    for (int i = 0; i < vg_builtin_agent_count(); i++)
        if (strcmp(name, kinds[i]->name) == 0)
            return vg_agent_of_kind(kinds[i], name, errors);
    refuse_name(name, errors);
    return NULL;
}

void vg_agent_free(vg_agent *agent) {
    if (!agent)
        return;
    if (agent->self && agent->kind->release)
        agent->kind->release(agent->self);
    vg_state_free(agent->real);
    vg_planner_free(&agent->planner);
    free(agent->self);
    free(agent->name);
    free(agent);
}

const char *vg_agent_name(const vg_agent *agent) {
    return agent->name;
}
