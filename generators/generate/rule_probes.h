/* What the rules alone show about every level that a request allows. An answer of "may" proves nothing. */
#pragma once

#include "generators/generate/request.h"

/* Levels with every tile. Since a level is easier without something that a win has to clear away, there is
 * one for each choice of those. Starts as {0}. */
typedef struct vg_rule_probes {
    vg_level **levels;
    size_t count, capacity;
    bool covers_wins; /* there is one for every choice, and some may be won */
} vg_rule_probes;

/* Free them whether or not this succeeds. */
bool vg_rule_probes_new(vg_rule_probes *probes, const vg_level_request *request, vg_errors *errors);
void vg_rule_probes_free(vg_rule_probes *probes);

/* Each is about the plays that trigger none of the banned mechanics. */
bool vg_some_level_may_be_won(const vg_rule_probes *probes, vg_set banned);
vg_set vg_mechanics_that_may_fire(const vg_rule_probes *probes, vg_set banned);
