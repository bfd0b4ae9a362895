#include "generators/tutorial/sentence.h"

#include <ctype.h>
#include <string.h>

static bool target_is(const vg_meeting *at, vg_set types) {
    return vg_sets_meet(at->parts.target, types);
}

static bool is_in_the_way(const vg_meeting *at) {
    return target_is(at, vg_set_union(at->graph->solid, at->graph->harmful)) &&
           !target_is(at, at->graph->movers) && !target_is(at, at->graph->goals);
}

static const vg_type *first_type(const vg_meeting *at, vg_set types) {
    return &at->graph->rules->types[vg_set_is_empty(types) ? VG_WALL : vg_set_next(&types, 0)];
}

/* The types that share a side of the link's rule with one of some types, whether or not they took part. */
static vg_set side_of_rule(const vg_story *story, const vg_link *link, vg_set types) {
    vg_set side = {0};
    VG_EACH(const vg_link, whole, story->graph.links, story->graph.link_count)
        if (whole->rule == link->rule)
            side = vg_set_union(side, vg_set_union(vg_sets_meet(whole->a, types) ? whole->a : (vg_set){0},
                                                   vg_sets_meet(whole->b, types) ? whole->b : (vg_set){0}));
    return side;
}

/* Whether the rule leaves out the form in which the avatar starts. */
static bool needs_other_form(const vg_story *story, const vg_link *link) {
    vg_set forms = side_of_rule(story, link, story->graph.avatars);
    return link->rule && !vg_set_is_empty(forms) && vg_story_count(story, forms) == 0;
}

/* The goal, under a title for the thing at hand if it has several. */
static vg_wording word_win(const vg_meeting *at) {
    vg_wording wording = vg_word_goal(at->story, NULL);
    if (!vg_set_is_empty(wording.parts.other) && !vg_set_is_empty(at->parts.target)) {
        wording.title = "{titled made}";
        wording.parts.made = at->parts.target;
    }
    return wording;
}

/* ---- What opens, and what opens it ---- */

/* A script's condition has only its name to go by, such as "hasAllGems" or "powered". */
static vg_wording word_condition(const vg_meeting *at) {
    VG_SCOPED(vg_buffer) name = {0};
    vg_say_identifier(&name, at->condition->name);
    const char *words = name.data ? name.data : "";
    vg_wording wording = vg_worded(at, "{titled target}", "{the target} let{s|} you through only {word}.");
    if (strncmp(words, "has all ", strlen("has all ")) == 0)
        snprintf(wording.word, sizeof wording.word, "once you have all the %s", words + strlen("has all "));
    else if (strncmp(words, "has ", strlen("has ")) == 0)
        snprintf(wording.word, sizeof wording.word, "once you have the %s", words + strlen("has "));
    else
        snprintf(wording.word, sizeof wording.word, "when %s", words + (strncmp(words, "is ", 3) ? 0 : 3));
    return wording;
}

/* A target that gives way only to an avatar that holds something, or has changed its form. */
static vg_wording word_lock(const vg_meeting *at) {
    vg_wording wording = vg_worded(at, "{titled target}", NULL);
    if (at->condition)
        return word_condition(at);
    if (vg_set_is_empty(at->parts.held) && vg_set_is_empty(at->actor.becomes) &&
        needs_other_form(at->story, at->link))
        wording.parts.held = vg_source_of_form(at->story, at->parts.actor);
    if (vg_set_is_empty(wording.parts.held) || !vg_is_removed(&at->target))
        return wording;
    vg_noun noun = vg_story_noun(at->story, at->parts.target);
    bool opens = vg_noun_is(&noun, "door gate lock exit goal chest cage");
    if (at->target.does & VG_LINK_UNLESS_HELD)
        wording.text = at->parts.amount > 1 ? "You can take {one target} only until you have {enough held}."
                                            : "You can take {one target} only while you have no {bare held}.";
    else if (target_is(at, at->graph->movers) || target_is(at, at->graph->harmful))
        wording.text = vg_forms_wear_off(at->graph)
                           ? "For a while after you take {enough held}, you can catch {the target}."
                       : target_is(at, at->graph->movers)
                           ? "Once you have {enough held}, you can catch {the target}."
                           : "Once you have {enough held}, you can clear away {the target}.";
    else if (opens && !vg_noun_is(&noun, "lock") && at->parts.amount <= 1)
        wording.text = "{the target} {is|are} locked until you have {enough held}.";
    else if (opens)
        wording.text = "{the target} open{s|} only once you have {enough held}.";
    else
        wording.text = target_is(at, at->graph->solid)
                           ? "You need {enough held} to get through {one target}."
                           : "You need {enough held} before you can take {one target}.";

    return wording;
}

static bool mentions(const vg_meeting *at, const vg_word *condition) {
    return condition && strcasestr(condition->name, first_type(at, at->parts.target)->name);
}

/* Something that stops or kills the avatar before a change of form, and not after. */
static vg_set obstacle_overcome(const vg_meeting *at) {
    vg_set before = {0}, after = {0};
    VG_EACH(const vg_link, link, at->graph->links, at->graph->link_count) {
        bool stops =
            (link->does & (VG_LINK_BLOCKS | VG_LINK_REMOVES_A)) && !(link->does & VG_LINK_TRANSFORMS);
        if (stops && vg_sets_meet(link->a, at->actor.becomes))
            after = vg_set_union(after, link->b);
        else if (stops && vg_sets_meet(link->a, at->graph->avatars))
            before = vg_set_union(before, link->b);
    }
    return vg_set_common(vg_set_without(before, vg_set_union(after, at->parts.target)), at->story->present);
}

/* A thing that is picked up is best explained by what it is for. */
static vg_wording word_purpose(const vg_meeting *at) {
    vg_wording wording = {0};
    for (size_t i = 0; i < vg_story_link_count(at->story); i++) {
        const vg_link *deed = vg_story_link(at->story, i);
        bool uses_gift = deed->resource != VG_NO_TYPE && vg_set_has(&at->gives, deed->resource);
        bool uses_form = vg_sets_meet(vg_set_union(deed->a, deed->b), at->actor.becomes) &&
                         needs_other_form(at->story, deed);
        vg_meeting use = vg_meeting_of_link(at->story, deed);
        if (wording.text || target_is(&use, at->parts.target) ||
            (deed->rule && !target_is(&use, at->story->present)))
            continue;
        if (uses_gift && !deed->rule)
            wording = vg_worded(at, NULL, "You cannot fire until you pick up {one target}.");
        else if (uses_gift || uses_form || mentions(at, use.condition))
            wording = word_lock(&use);
    }
    VG_EACH(const vg_link, link, at->graph->links, at->graph->link_count)
        if (!wording.text && (link->does & VG_LINK_UNLESS_HELD) && vg_set_has(&at->gives, link->resource) &&
            vg_sets_meet(link->a, at->graph->avatars) && (link->does & VG_LINK_REMOVES_A)) {
            wording = vg_word_hazard(at->story, link);
            if (!vg_sets_meet(link->b, at->graph->movers) && !vg_set_is_empty(link->b))
                wording.text = "With {enough held}, you can cross {the target} safely.";
        }
    if (wording.text) {
        wording.title = "{titled made}";
        wording.parts.made = at->parts.target;
    }
    return wording;
}

/* ---- The avatar's own acts ---- */

static vg_wording word_use(const vg_meeting *at) {
    vg_noun noun = vg_story_noun(at->story, at->parts.made);
    if (vg_set_is_empty(at->parts.made))
        return first_type(at, at->parts.actor)->traits.gravity > 0
                   ? vg_worded(at, "Jumping", "Press Space to jump.")
                   : vg_worded(at, "Taking action", "Press Space to act.");
    if (vg_sets_meet(at->parts.made, at->graph->movers))
        return vg_worded(at, "Shooting", "Press Space to fire {a made}.");
    return vg_worded(at, "The {bare made}",
                     vg_noun_is(&noun, "sword axe pickaxe shovel") ? "Press Space to swing your {bare made}."
                     : vg_noun_is(&noun, "bomb mine trap")         ? "Press Space to lay {a made}."
                                                                   : "Press Space to use your {bare made}.");
}

/* Only its author knows what a scripted effect is for, and tells it in a name such as "slide" or "eat-{a}".
 */
static vg_wording word_scripted(const vg_meeting *at) {
    const vg_word *effect = at->link->rule->effect;
    const char *name =
        effect->phrase && islower((unsigned char)*effect->phrase) ? effect->phrase : effect->name;
    size_t size = strcspn(name, "-");
    int object = name[size] ? vg_rules_find_type(at->graph->rules, name + size + 1) : VG_NO_TYPE;
    vg_wording wording = vg_worded(at, "{titled target}", "Move onto {one target} to {word}.");
    if (name[size] && name[size + 1] == '{')
        wording.text = "Move onto {one target} to {word} {it|them}.";
    else if (object != VG_NO_TYPE)
        wording.text = "Move onto {one target} to {word} the {bare other}.";
    wording.parts.other = vg_types_under(at->graph->rules, object);
    snprintf(wording.word, sizeof wording.word, "%.*s", (int)size, name);
    return wording;
}

static vg_wording word_push(const vg_meeting *at) {
    bool can_pull = at->graph->rules->has_script,
         rolls = vg_sets_meet(vg_set_union(at->target.becomes, at->parts.target), at->graph->movers);
    VG_EACH(const vg_link, link, at->graph->links, at->graph->link_count)
        can_pull |= link->rule && link->rule->effect->meaning == VG_MEANS_RIDE && target_is(at, link->a);

    return vg_worded(at, "Pushing {all target}",
                     rolls
                         ? "Push {one target}, and {it keeps|they keep} going until something is in the way."
                     : can_pull ? "Walk into {one target} to push {it|them}."
                                : "{all target} can be pushed, but never pulled.");
}

static vg_wording word_teleport(const vg_meeting *at) {
    vg_wording wording = vg_worded(at, "Through the {bare target}", NULL);
    VG_EACH_TYPE(exit, first_type(at, at->parts.target)->traits.stype)
        wording.parts.other = vg_story_narrow(at->story, vg_types_under(at->graph->rules, exit));
    bool has_exit = vg_sets_meet(wording.parts.other, at->story->present) &&
                    !vg_are_called_alike(at->story, wording.parts.other, at->parts.target);
    if (vg_is_by_avatar(at))
        wording.text = has_exit ? "Step into {one target} to come out at {one other}."
                                : "Step into {one target} to come out somewhere else.";
    else
        wording =
            (vg_wording){"Sending {all actor}",
                         has_exit ? "{a actor} that enter{s|} {one target} will come out at {one other}."
                                  : "{a actor} can be sent into {one target}.",
                         wording.parts};
    return wording;
}

static vg_wording word_sweep(const vg_meeting *at) {
    vg_wording wording = vg_worded(at, "{titled target}", "Touch {one target} to clear away {every other}.");
    wording.parts.other = vg_story_narrow(at->story, at->parts.other);
    wording.parts.made = at->swept_into;
    if (vg_set_is_empty(at->swept_into))
        return wording;
    wording.text = first_type(at, at->swept_into)->traits.fleeing
                       ? "Take {one target}, and {the other} will flee."
                   : vg_are_called_alike(at->story, wording.parts.other, at->swept_into)
                       ? "Touch {one target} to change {every other}."
                       : "Touch {one target} to turn {every other} into {a made}.";
    return wording;
}

static vg_wording word_change_of_form(const vg_meeting *at) {
    const vg_type *before = first_type(at, at->parts.actor), *after = first_type(at, at->actor.becomes);
    vg_wording wording = vg_worded(at, "{titled target}", "Touch {one target} to change your form.");
    wording.parts.other = obstacle_overcome(at);
    if (vg_class_means(after, VG_MEANS_FLY_ON))
        wording.text = "{one target} send{s|} you flying.";
    else if (vg_class_means(before, VG_MEANS_FLY_ON))
        wording.text = "{one target} bring{s|} you to a stop.";
    else if (!vg_set_equal(vg_type_list_set(before->traits.stype), vg_type_list_set(after->traits.stype)))
        wording.text = "Step on {one target} to change what you fire.";
    else if (!vg_set_is_empty(wording.parts.other))
        wording.text = "You can get past {the other} once you have touched {one target}.";
    return wording;
}

static vg_wording word_pickup(const vg_meeting *at, bool is_needed) {
    vg_wording wording = vg_worded(at, "{titled target}", NULL);
    vg_noun noun = vg_story_noun(at->story, at->parts.target);
    bool is_taken = at->scores || !vg_set_is_empty(at->gives) || noun.kind != VG_MASS_NOUN;
    VG_EACH(const vg_link, link, at->graph->links, at->graph->link_count)
        if (is_needed && vg_story_count(at->story, at->parts.target) > 0 && (link->does & VG_LINK_BLOCKS) &&
            target_is(at, link->b) && vg_sets_meet(link->a, at->graph->pushable))
            wording.parts.other = vg_story_narrow(at->story, link->a);
    if (at->actor.does & VG_LINK_HEALS)
        wording.text = "Touch {one target} to heal.";
    else if (!vg_set_is_empty(wording.parts.other))
        wording.text =
            is_taken ? "You can pick up {one target}, but you cannot push {a other} onto it."
                     : "{a other} cannot be pushed onto {a target}. Walk over {it|them} to clear the way.";
    else if (target_is(at, at->graph->movers))
        wording.text = "Touch {one target} to catch {it|them}.";
    else
        wording.text = is_taken ? "Walk over {one target} to pick {it|them} up."
                                : "Walk through {one target} to clear {it|them} away.";
    return wording;
}

static vg_wording word_ride(const vg_meeting *at) {
    vg_wording wording = vg_worded(at, "Riding {all target}", "Stand on {one target} to ride along.");
    VG_EACH(const vg_link, link, at->graph->links, at->graph->link_count)
        if (vg_sets_meet(link->a, at->graph->avatars) && (link->does & VG_LINK_REMOVES_A) &&
            vg_sets_meet(link->b, at->parts.other)) {
            wording = vg_word_hazard(at->story, link);
            wording.title = target_is(at, at->graph->movers) ? "Riding {all other}" : "Safe on {one other}";
        }
    return wording;
}

static vg_wording word_avatar(const vg_meeting *at, bool is_needed) {
    uint32_t does = at->actor.does;
    if (vg_set_is_empty(at->parts.target))
        return vg_worded(at, "Off the edge",
                         does & VG_LINK_WRAPS ? "Leave by one edge to come back at the opposite one." : NULL);
    if (at->stomps)
        return vg_worded(at, "Stomping", "Land on {one target} from above to defeat {it|them}.");
    if (target_is(at, at->graph->pushable) &&
        ((at->target.does & VG_LINK_MOVES) || vg_sets_meet(at->target.becomes, at->graph->pushable)))
        return word_push(at);
    if (at->rides || (does & VG_LINK_SHIELDS))
        return word_ride(at);
    if (does & VG_LINK_TELEPORTS)
        return word_teleport(at);
    if (at->link->rule->effect->does & VG_SCRIPTED)
        return at->condition ? word_condition(at) : word_scripted(at);
    vg_wording wording = word_lock(at);
    if (wording.text || (wording = word_purpose(at)).text)
        return wording;
    if ((does | at->target.does) & VG_LINK_SWEEPS)
        return word_sweep(at);
    if (vg_link_wins(at->story, at->link))
        return word_win(at);
    if (!vg_set_is_empty(at->actor.becomes))
        return word_change_of_form(at);
    if (!vg_set_is_empty(at->target.becomes))
        return vg_worded(at, "{titled target}",
                         vg_are_called_alike(at->story, at->parts.target, at->parts.made)
                             ? "Touch {one target} to change {it|them}."
                             : "Touch {one target} to turn {it|them} into {a made}.");
    if (!vg_set_is_empty(at->parts.made))
        return vg_worded(at, "{titled target}", "Touch {one target} to make {a made} appear.");
    if (vg_is_removed(&at->target) || (does & VG_LINK_HEALS))
        return word_pickup(at, is_needed);
    wording = vg_worded(at, "{titled target}", "See what happens when you touch {one target}.");
    wording.parts.made = at->gives;
    if (!vg_set_is_empty(at->gives))
        wording.text = "Touch {one target} to get {a made}.";
    else if (does & VG_LINK_MOVES)
        wording.text = "{one target} send{s|} you another way.";
    return wording;
}

/* ---- What it shoots, pushes or lets happen ---- */

static vg_wording word_shot(const vg_meeting *at) {
    bool flies = vg_sets_meet(at->parts.actor, at->graph->movers),
         is_foe = target_is(at, at->graph->movers) && target_is(at, at->graph->harmful);
    if (!vg_set_is_empty(at->target.becomes) &&
        vg_are_called_alike(at->story, at->parts.target, at->parts.made))
        return vg_class_does(first_type(at, at->parts.target), VG_SPAWNS_STYPE)
                   ? vg_worded(at, "Turning {all target}",
                               "Hit {one target} to change the way {it fires|they fire}.")
                   : vg_worded(at, "Changing {all target}", "Hit {one target} to change {it|them}.");
    if (!vg_set_is_empty(at->target.becomes))
        return vg_worded(at, "Making {a made}",
                         flies ? "Shoot {one target} to turn {it|them} into {a made}."
                               : "Your {bare actor} turn{s|} {one target} into {a made}.");
    if (vg_link_wins(at->story, at->link))
        return word_win(at);
    if (vg_is_removed(&at->target) && flies)
        return vg_worded(at, "Shooting {all target}",
                         at->target.does & VG_LINK_WOUNDS
                             ? "Keep shooting {one target} to wear {it|them} down."
                             : "Shoot {one target} to destroy {it|them}.");
    if (vg_is_removed(&at->target))
        return is_foe ? vg_worded(at, "Fighting back",
                                  at->target.does & VG_LINK_WOUNDS
                                      ? "Each hit from your {bare actor} wears {a target} down."
                                      : "One hit from your {bare actor} defeats {a target}.")
                      : vg_worded(at, "Clearing {all target}",
                                  "Your {bare actor} clear{s|} away {the target} in front of you.");
    if (at->target.does & VG_LINK_MOVES)
        return vg_worded(at, "Moving {all target}", "Hit {one target} to move {it|them}.");
    if (at->actor.does & VG_LINK_MOVES)
        return vg_worded(at, "Steering {all actor}",
                         "{one target} send{s|} {a actor} off in a new direction.");
    if (!vg_set_is_empty(at->actor.becomes))
        return vg_worded(at, "Making {a made}", "Use your {bare actor} on {one target} to make {a made}.");
    return vg_worded(at, "{titled target}", "See what your {bare actor} {does|do} to {one target}.");
}

static vg_wording word_pushed(const vg_meeting *at, bool is_needed) {
    bool blocks = is_needed && is_in_the_way(at);
    vg_noun noun = vg_story_noun(at->story, at->parts.target);
    bool is_hole = vg_noun_is(&noun, "hole pit gap");
    if (vg_link_wins(at->story, at->link))
        return word_win(at);
    if ((at->actor.does | at->target.does) & VG_LINK_MOVES)
        return vg_are_called_alike(at->story, at->parts.actor, at->parts.target)
                   ? vg_worded(at, "{all actor} in a row", "You can push a whole row of {all actor} at once.")
                   : vg_worded(at, "{all actor} and {all target}", "{a actor} can push {a target}.");
    if (!vg_set_is_empty(at->target.becomes) &&
        !vg_are_called_alike(at->story, at->parts.target, at->parts.made))
        return vg_worded(at, "Making {a made}",
                         blocks
                             ? "{one target} {is|are} in your way, but {a actor} can turn it into {a made}."
                             : "Push {one actor} into {one target} to make {a made}.");
    if (vg_is_removed(&at->target) && !vg_set_is_empty(at->actor.becomes) &&
        !target_is(at, at->graph->movers))
        return vg_worded(at, "{all actor} and {all target}",
                         "Push {one actor} into {one target} to combine them.");
    if (vg_is_removed(&at->target) && vg_noun_is(&noun, "door gate lock"))
        return vg_worded(at, "Opening {the target}",
                         "{one target} open{s|} when you push {a actor} into it.");
    if (vg_is_removed(&at->target) && target_is(at, at->graph->movers))
        return vg_worded(at, "Taking cover", "{a actor} stop{s|} {the target}, so you can use it as cover.");
    if (vg_is_removed(&at->target) && (is_hole || vg_noun_is(&noun, "water lava river")))
        return vg_worded(at, is_hole ? "Filling {a target}" : "Crossing {the target}",
                         blocks ? "{one target} {is|are} in your way, but {a actor} can fill it in."
                                : "Push {one actor} into {one target} to fill {it|them} in.");
    if (vg_is_removed(&at->target))
        return vg_worded(at, "Clearing {the target}",
                         blocks ? "{one target} {is|are} in your way, but {a actor} can destroy it."
                                : "Push {one actor} into {one target} to destroy {it|them}.");
    if (vg_is_removed(&at->actor))
        return vg_worded(at, "Out of the way",
                         is_hole
                             ? "{a actor} will not fill {a target}, but you can drop it in to be rid of it."
                             : "To get rid of {a actor}, push {it|them} into {one target}.");
    if (!vg_set_is_empty(at->parts.made) && !vg_are_called_alike(at->story, at->parts.actor, at->parts.made))
        return vg_worded(at, "Making {a made}", "Push {one actor} into {one target} to make {a made}.");
    return vg_worded(at, "{titled target}", "See what happens when you push {one actor} into {one target}.");
}

static vg_wording word_encounter(const vg_meeting *at) {
    const char *text = "See what happens when {a actor} meet{s|} {a target}.";
    if (vg_link_wins(at->story, at->link))
        return word_win(at);
    bool makes = !vg_set_is_empty(at->parts.made),
         is_new = !vg_are_of_a_kind(at->story, at->parts.made, at->parts.actor) &&
                  !vg_are_of_a_kind(at->story, at->parts.made, at->parts.target);
    if (makes)
        text = is_new ? "When {a actor} meet{s|} {a target}, {a made} appear{s|}." : text;
    else if (vg_is_removed(&at->target) && vg_is_removed(&at->actor))
        text = "{a actor} and {a target} destroy each other when they meet.";
    else if (vg_is_removed(&at->target))
        text = "{a actor} destroy{s|} {a target} when they meet.";
    else if (vg_is_removed(&at->actor))
        text = "{a target} destroy{s|} {a actor} when they meet.";
    return vg_worded(at,
                     vg_are_of_a_kind(at->story, at->parts.actor, at->parts.target)
                         ? "When {all actor} meet"
                         : "{all actor} and {all target}",
                     text);
}

vg_wording vg_word_skill(const vg_story *story, const vg_link *link, bool is_needed) {
    vg_meeting at = vg_meeting_around(story, link);
    if (!link->rule)
        return word_use(&at);
    if (vg_is_by_avatar(&at))
        return word_avatar(&at, is_needed);
    if (at.actor.does & VG_LINK_TELEPORTS)
        return word_teleport(&at);
    if (at.actor.does & VG_LINK_WRAPS)
        return vg_worded(&at, "Off the edge",
                         "{a actor} that leave{s|} by one edge come{s|} back at the other.");
    if (vg_sets_meet(at.parts.actor, story->graph.shots))
        return word_shot(&at);
    return vg_sets_meet(at.parts.actor, story->graph.pushable) ? word_pushed(&at, is_needed)
                                                               : word_encounter(&at);
}
