/* Skills, hazards and goals in plain words, made from their rules. The choice of words follows from who meets
 * whom and what comes of it. A skill's words state a rule of the game, and never a route. */
#pragma once

#include "generators/tutorial/meeting.h"

/* If every win needs the skill, its words may say what is in the way. */
vg_wording vg_word_skill(const vg_story *story, const vg_link *link, bool is_needed);

/* With the condition on which it hurts, and any exception that the level has. In hazard_sentence.c. */
vg_wording vg_word_hazard(const vg_story *story, const vg_link *link);

/* What wins the level. `deed` gets the one that does it, or NULL. In goal_sentence.c. */
vg_wording vg_word_goal(const vg_story *story, const vg_link **deed);

/* Whether a link takes away what the story's ending waits to see gone, or makes what it waits for. */
bool vg_link_wins(const vg_story *story, const vg_link *link);
