#include "generators/tutorial/sentence.h"

#include <string.h>

/* What the target does to the avatar, as the rest of a sentence that starts with it. */
static const char *harm(const vg_meeting *at, bool is_plural) {
    static const struct {
        const char *nouns, *verbs[2];
    } harms[] = {{"water river sea whirlpool", {"drowns you", "drown you"}},
                 {"fire lava flame acid", {"burns you", "burn you"}},
                 {"hole pit gap", {"swallows you", "swallow you"}}};
    vg_noun noun = vg_story_noun(at->story, at->parts.target);
    if (at->actor.does & VG_LINK_WOUNDS)
        return is_plural ? "hurt you" : "hurts you";
    for (int i = 0; i < VG_LENGTH(harms); i++)
        if (vg_noun_is(&noun, harms[i].nouns))
            return harms[i].verbs[is_plural];
    return is_plural ? "kill you" : "kills you";
}

/* What the avatar can stand on to be safe. `carries` gets whether that also moves it. */
static vg_set find_shield(const vg_meeting *at, bool *carries) {
    vg_set shields = {0};
    VG_EACH(const vg_link, link, at->graph->links, at->graph->link_count)
        if ((link->does & VG_LINK_SHIELDS) && vg_sets_meet(link->elsewhere, at->parts.target))
            shields = vg_set_union(shields, vg_set_without(link->b, at->graph->pushable));
    VG_EACH(const vg_link, link, at->graph->links, at->graph->link_count)
        *carries |=
            link->rule && link->rule->effect->meaning == VG_MEANS_RIDE && vg_sets_meet(link->b, shields);
    return vg_set_common(shields, at->story->present);
}

/* The forms of the avatar that no rule lets the target harm. */
static vg_set immune_forms(const vg_meeting *at) {
    vg_set immune = at->graph->avatars;
    VG_EACH(const vg_link, link, at->graph->links, at->graph->link_count)
        if (vg_sets_meet(link->b, at->parts.target) && (link->does & VG_LINK_REMOVES_A))
            immune = vg_set_without(immune, link->a);
        else if (vg_sets_meet(link->a, at->parts.target) && (link->does & VG_LINK_REMOVES_B))
            immune = vg_set_without(immune, link->b);
    return immune;
}

static const char *plain_warning(const vg_meeting *at) {
    const vg_graph *graph = at->graph;
    vg_noun noun = vg_story_noun(at->story, at->parts.target);
    bool wounds = at->actor.does & VG_LINK_WOUNDS;
    if (at->link->rule->effect->meaning == VG_MEANS_STOMP)
        return "Look out above: falling {all target} will crush you.";
    if (vg_sets_meet(at->parts.target, graph->movers) &&
        vg_noun_is(&noun, "arrow ball bolt bomb bullet car fireball laser missile rocket shot truck"))
        return wounds ? "Dodge {the target}: each hit hurts." : "Dodge {the target}: one hit is deadly.";
    if (vg_sets_meet(at->parts.target, graph->movers))
        return wounds ? "Keep away from {the target}: each touch hurts."
                      : "Keep away from {the target}: one touch is deadly.";
    if ((at->actor.does & VG_LINK_CONDITIONAL) || vg_sets_meet(at->parts.target, graph->goals))
        return wounds ? "Be careful with {the target}: {it|they} can hurt."
                      : "Be careful with {the target}: {it|they} can be deadly.";
    if (vg_noun_is(&noun, "hole pit gap"))
        return "Don't fall into {one target}.";
    return vg_noun_is(&noun, "water river sea") ? "Keep out of {the target}, or you will drown."
           : wounds                             ? "Keep off {the target}: {it hurts|they hurt}."
                                                : "Keep off {the target}: {it is|they are} deadly.";
}

static vg_wording word_danger(const vg_meeting *at) {
    vg_wording wording = vg_worded(at, "Mind {the target}", NULL);
    vg_noun noun = vg_story_noun(at->story, at->parts.target);
    bool carries = false, has_condition = !vg_set_is_empty(at->parts.held);
    vg_set shield = find_shield(at, &carries), immune = immune_forms(at),
           cure = vg_source_of_form(at->story, immune);

    wording.parts.other = vg_set_is_empty(shield) ? cure : shield;
    if (has_condition && (at->actor.does & VG_LINK_UNLESS_HELD)) {
        wording.text = "{all target} {word} unless you have {enough held}.";
    } else if (has_condition) {
        wording.text = "{all target} {word} if you have {enough held}.";
    } else if (!vg_set_is_empty(shield)) {
        wording.text = carries ? "{all target} {word}, but {all other} carr{ies|y} you across."
                               : "{all target} {word} unless you are on {a other}.";
    } else if (!vg_set_is_empty(cure) && !vg_sets_meet(cure, at->parts.target)) {
        wording.text = vg_class_means(&at->graph->rules->types[vg_set_next(&immune, 0)], VG_MEANS_FLY_ON)
                           ? "{all target} {word} unless {a other} has sent you flying."
                       : vg_forms_wear_off(at->graph)
                           ? "{all target} {word} unless you have just taken {a other}."
                           : "{all target} {word} unless you have touched {one other}.";
    } else {
        wording.text = plain_warning(at);
    }
    snprintf(wording.word, sizeof wording.word, "%s", harm(at, noun.kind != VG_MASS_NOUN));
    return wording;
}

vg_wording vg_word_hazard(const vg_story *story, const vg_link *link) {
    vg_meeting at = vg_meeting_of_link(story, link);
    const vg_graph *graph = at.graph;
    bool is_at_edge = vg_set_is_empty(at.parts.target);
    if (!link->rule)
        return vg_worded(&at, "Hold your fire", "Think before you press Space.");
    if (is_at_edge && link->rule->pairs[0].b == VG_TIME)
        return vg_worded(&at, "Against the clock", "Time is against you, so don't dawdle.");
    if (is_at_edge)
        return vg_worded(&at, "Mind the edge",
                         vg_is_by_avatar(&at) ? "Don't go over the edge."
                                              : "Don't let {one actor} go over the edge.");
    if (vg_is_by_avatar(&at) && (at.actor.does & VG_LINK_REMOVES_A))
        return word_danger(&at);
    if (vg_is_by_avatar(&at))
        return vg_worded(&at, "Mind {the target}", "Don't touch {the target}: that can lose the game.");
    if (vg_sets_meet(at.parts.actor, graph->shots))
        return vg_worded(&at, "Hold your fire", "Don't hit {the target}.");
    if (vg_sets_meet(at.parts.actor, graph->pushable))
        return vg_worded(&at, "Mind {the target}", "Don't push {one actor} into {one target}.");
    if ((at.actor.does & VG_LINK_REMOVES_A) && !vg_sets_meet(at.parts.target, graph->protected))
        return vg_worded(
            &at, vg_sets_meet(at.parts.actor, graph->protected) ? "Protect {the actor}" : "Keep them apart",
            "Keep {the actor} away from {the target}.");
    return vg_worded(&at, "Stop {the actor}", "Don't let {one actor} reach {one target}.");
}
