#include "generators/tutorial/meeting.h"

int vg_closeness_to_player(const vg_graph *graph, vg_set types) {
    const vg_set circles[] = {graph->avatars, graph->shots, graph->pushable, vg_helpers(graph)};
    int circle = 0;
    while (circle < VG_LENGTH(circles) && !vg_sets_meet(types, circles[circle]))
        circle++;
    return VG_LENGTH(circles) - circle;
}

static void add_link(vg_meeting *meeting, const vg_link *link, bool actor_is_a) {
    vg_fate *a = actor_is_a ? &meeting->actor : &meeting->target,
            *b = actor_is_a ? &meeting->target : &meeting->actor;
    vg_parts *parts = &meeting->parts;
    if (link->does & VG_LINK_SWEEPS) {
        a->does |= VG_LINK_SWEEPS;
        meeting->swept_into = vg_set_union(meeting->swept_into, link->creates);
    } else {
        vg_set named = vg_types_under(meeting->graph->rules,
                                      link->rule ? link->rule->arguments.stype : VG_NO_TYPE),
               made =
                   vg_sets_meet(named, link->creates) ? vg_set_common(named, link->creates) : link->creates;
        a->does |= link->does;
        parts->made = vg_set_union(parts->made, made);
        if (link->does & VG_LINK_TRANSFORMS)
            a->becomes = vg_set_union(a->becomes, made);
    }
    b->does |= link->does & VG_LINK_REMOVES_B ? VG_LINK_REMOVES_A : 0;
    parts->other = vg_set_union(parts->other, link->elsewhere);
    meeting->gives = vg_set_union(meeting->gives, link->gives);
    if (link->resource != VG_NO_TYPE) {
        parts->held = vg_set_of(link->resource);
        parts->amount = link->amount;
    }
    if (!link->rule)
        return;
    meeting->condition =
        link->rule->arguments.condition ? link->rule->arguments.condition : meeting->condition;
    meeting->scores |= link->rule->arguments.score > 0;
    meeting->rides |= actor_is_a && link->rule->effect->meaning == VG_MEANS_RIDE;
    meeting->stomps |= !actor_is_a && link->rule->effect->meaning == VG_MEANS_STOMP;
}

vg_meeting vg_meeting_of_link(const vg_story *story, const vg_link *link) {
    const vg_graph *graph = &story->graph;
    vg_set a = vg_story_narrow(story, link->a), b = vg_story_narrow(story, link->b);
    int near_a = vg_closeness_to_player(graph, a), near_b = vg_closeness_to_player(graph, b);
    bool actor_is_a = near_a != near_b ? near_a > near_b
                                       : vg_sets_meet(a, graph->movers) || !vg_sets_meet(b, graph->movers);
    vg_meeting meeting = {story, graph, link, {actor_is_a ? a : b, actor_is_a ? b : a}};
    add_link(&meeting, link, actor_is_a);
    return meeting;
}

vg_meeting vg_meeting_around(const vg_story *story, const vg_link *link) {
    vg_meeting meeting = vg_meeting_of_link(story, link);
    vg_set actor = vg_is_by_avatar(&meeting) ? story->graph.avatars : meeting.parts.actor,
           target = meeting.parts.target;
    VG_EACH_DEED(deed, story) {
        if (!deed->rule || (deed->rule->effect->does & VG_DELAYS) || deed == link)
            continue;
        if (vg_sets_meet(deed->a, actor) && vg_sets_meet(deed->b, target))
            add_link(&meeting, deed, true);
        else if (vg_sets_meet(deed->b, actor) && vg_sets_meet(deed->a, target))
            add_link(&meeting, deed, false);
    }
    return meeting;
}

vg_set vg_source_of_form(const vg_story *story, vg_set forms) {
    VG_EACH(const vg_link, link, story->graph.links, story->graph.link_count)
        if ((link->does & VG_LINK_TRANSFORMS) && !(link->does & VG_LINK_SWEEPS) &&
            vg_sets_meet(link->a, story->graph.avatars) && vg_sets_meet(link->creates, forms) &&
            vg_sets_meet(link->b, story->present))
            return vg_story_narrow(story, link->b);
    return (vg_set){0};
}

bool vg_forms_wear_off(const vg_graph *graph) {
    VG_EACH(const vg_link, link, graph->links, graph->link_count)
        if (link->rule && (link->rule->effect->does & VG_DELAYS) &&
            vg_sets_meet(link->creates, graph->avatars))
            return true;
    return false;
}
