#include "generators/tutorial/sentence.h"

/* What the ending counts and the player can see. */
static vg_set counted_types(const vg_story *story) {
    vg_set counted = story->ending ? vg_termination_types(story->graph.rules, story->ending) : (vg_set){0};
    return vg_set_common(counted, story->graph.types);
}

bool vg_link_wins(const vg_story *story, const vg_link *link) {
    vg_set counted = counted_types(story);
    bool falls = vg_sets_meet(vg_link_removes(link), counted), rises = vg_sets_meet(link->creates, counted);
    return falls != rises && falls == vg_counts_down(story->ending);
}

/* The deed that wins and is nearest to the player. */
static const vg_link *winning_deed(const vg_story *story) {
    const vg_link *best = NULL;
    int nearest = -1;
    VG_EACH_DEED(deed, story) {
        int closeness = vg_closeness_to_player(&story->graph, vg_set_union(deed->a, deed->b));
        if (deed->rule && vg_link_wins(story, deed) && closeness > nearest) {
            best = deed;
            nearest = closeness;
        }
    }
    return best;
}

/* The win may take several kinds of thing. The first three become the target, `other` and `held`. */
static void sort_targets(vg_meeting *at, vg_set counted) {
    vg_set *kinds[] = {&at->parts.target, &at->parts.other, &at->parts.held}, taken = {0};
    at->parts.other = at->parts.held = (vg_set){0};
    VG_EACH_DEED(deed, at->story)
    if (deed->rule && vg_link_wins(at->story, deed))
        taken =
            vg_set_union(taken, vg_story_narrow(at->story, vg_set_common(vg_link_removes(deed), counted)));
    VG_EACH_MEMBER(type, &taken) {
        int kind = 0;
        while (kind < VG_LENGTH(kinds) && !vg_set_is_empty(*kinds[kind]) &&
               !vg_are_of_a_kind(at->story, *kinds[kind], vg_set_of(type)))
            kind++;
        if (kind < VG_LENGTH(kinds))
            vg_set_add(kinds[kind], type);
    }
}

/* A verb, and then every kind of target. */
static vg_wording word_all(const vg_meeting *at, const char *verb) {
    bool has_two = !vg_set_is_empty(at->parts.other), has_three = !vg_set_is_empty(at->parts.held);
    vg_wording wording = vg_worded(at, "{word} {the target}",
                                   has_three ? "{word} {every target}, {every other} and {every held}."
                                   : has_two ? "{word} {every target} and {every other}."
                                             : "{word} {every target}.");
    bool has_foe = vg_sets_meet(vg_set_union(at->parts.target, vg_set_union(at->parts.other, at->parts.held)),
                                at->graph->harmful);
    snprintf(wording.word, sizeof wording.word, "%s",
             has_two && has_foe && vg_is_by_avatar(at) ? "Get rid of" : verb);
    return wording;
}

static vg_wording word_avatar_goal(const vg_meeting *at, bool takes_all) {
    vg_noun noun = vg_story_noun(at->story, at->parts.target);
    bool is_place = vg_noun_is(&noun, "goal exit escape door flag portal gate tile pad floor ground hole");
    if (vg_sets_meet(at->parts.target, at->graph->movers) && !is_place)
        return takes_all ? word_all(at, "Catch") : vg_worded(at, "Catch {the target}", "Catch {one target}.");
    if (takes_all && !is_place && vg_is_removed(&at->target))
        return word_all(at, "Collect");
    return takes_all ? word_all(at, vg_noun_is(&noun, "tile floor ground") ? "Walk over" : "Reach")
                     : vg_worded(at, "Reach {the target}", "Reach {one target}.");
}

static vg_wording word_pushing_goal(const vg_meeting *at, bool takes_target) {
    vg_noun noun = vg_story_noun(at->story, at->parts.target);
    bool is_deep = vg_noun_is(&noun, "hole pit gap water lava portal");
    if (takes_target && !is_deep && vg_sets_meet(at->parts.actor, at->graph->movers))
        return vg_worded(at, "Hit {the target}", "Hit {every target} with {one actor}.");
    if (takes_target)
        return vg_worded(at, "{all actor} and {all target}",
                         is_deep ? "Push {a actor} into {every target}."
                                 : "Push {a actor} onto {every target}.");
    return vg_worded(at, is_deep ? "Into {the target}" : "Onto {the target}",
                     is_deep ? "Push {every actor} into {one target}."
                             : "Push {every actor} onto {one target}.");
}

vg_wording vg_word_goal(const vg_story *story, const vg_link **deed) {
    const vg_graph *graph = &story->graph;
    const vg_link *link = winning_deed(story);
    if (deed)
        *deed = link;
    if (story->ending && vg_termination_is_timeout(story->ending))
        return (vg_wording){"Hold out", "Hold out until the time is up."};
    if (!link || !story->ending)
        return (vg_wording){0};
    vg_meeting at = vg_meeting_around(story, link);
    vg_set counted = counted_types(story);
    bool takes_all = vg_counts_down(story->ending) && story->ending->limit == 0,
         takes_target = takes_all && vg_sets_meet(at.parts.target, counted);
    if (takes_target)
        sort_targets(&at, counted);
    if (vg_is_by_avatar(&at))
        return word_avatar_goal(&at, takes_target);
    if (vg_sets_meet(at.parts.actor, graph->shots) && vg_sets_meet(at.parts.actor, graph->movers))
        return takes_target ? word_all(&at, "Shoot")
                            : vg_worded(&at, "Shoot {the target}", "Shoot {the target}.");
    if (vg_sets_meet(at.parts.actor, graph->shots))
        return vg_worded(&at, "{titled target}", "Use your {bare actor} on {every target}.");
    if (vg_sets_meet(at.parts.actor, graph->pushable))
        return word_pushing_goal(&at, takes_target);
    return vg_worded(&at, "{all actor} and {all target}",
                     takes_target ? "Get {a actor} to {every target}."
                                  : "Get {every actor} to {one target}.");
}
