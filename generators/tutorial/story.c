#include "generators/tutorial/story.h"

#include "generators/game/playback.h"

typedef struct watch {
    vg_story *story;
    int tick;
    bool failed;
} watch;

static bool is_event_of(const vg_link *link, const vg_event *event) {
    if (event->a < 0 || !vg_set_has(&link->a, event->a))
        return false;
    if (!link->rule)
        return event->kind == VG_EVENT_USE;
    return event->kind != VG_EVENT_SPAWN && link->rule->place.line == event->line &&
           (event->b >= 0 && event->b < VG_EDGE ? vg_set_has(&link->b, event->b) : vg_set_is_empty(link->b));
}

static void note_deed(watch *work, const vg_link *link, const vg_event *event) {
    vg_story *story = work->story;
    vg_link deed = *link;
    deed.a = vg_set_of(event->a);
    deed.b = vg_set_is_empty(link->b) ? link->b : vg_set_of(event->b);
    deed.mechanics = event->mechanics;
    if (link->does & VG_LINK_COLLECTS)
        deed.gives = vg_set_of(vg_type_resource(story->graph.rules, event->a));
    story->present = vg_set_union(story->present, vg_set_union(deed.a, deed.b));
    if (!(link->does & VG_LINK_SWEEPS)) /* which may find nothing to change */
        story->present = vg_set_union(story->present, deed.creates);
    VG_EACH_DEED(known, story)
    if (known->rule == deed.rule && vg_set_equal(known->a, deed.a) && vg_set_equal(known->b, deed.b))
        return;
    work->failed |= !VG_APPEND(story->deeds, story->deed_capacity, story->deed_count, deed);
}

static void note_event(void *context, const vg_event *event) {
    watch *work = context;
    vg_story *story = work->story;
    VG_EACH_MEMBER(mechanic, &event->mechanics)
        if (!vg_set_has(&story->mechanics, mechanic))
            story->first_tick[mechanic] = work->tick;
    story->mechanics = vg_set_union(story->mechanics, event->mechanics);
    VG_EACH(const vg_link, link, story->graph.links, story->graph.link_count)
        if (event->applied && is_event_of(link, event)) {
            note_deed(work, link, event);
            return;
        }
}

static void note_state(void *context, const vg_state *state) {
    watch *work = context;
    vg_story *story = work->story;
    work->tick = vg_state_ticks(state);
    vg_action actions[VG_ACTION_COUNT];
    for (int i = work->tick == 0 ? vg_state_actions(state, actions) : 0; i > 0; i--)
        vg_set_add(&story->actions, actions[i - 1]);
    if (vg_state_ending(state) >= 0 && story->graph.rules->terminations[vg_state_ending(state)].win)
        story->ending = &story->graph.rules->terminations[vg_state_ending(state)];
}

static bool watch_win(vg_story *story, const vg_game *game, const vg_grid *grid, const vg_replay *win) {
    watch work = {story};
    vg_watcher watcher = {VG_TRACK_APPLIED, note_event, note_state, &work};
    return vg_play_back(game, grid, win, watcher, NULL) && !work.failed;
}

static bool assume_all_links(vg_story *story) {
    const vg_rules *rules = story->graph.rules;
    VG_EACH(const vg_termination, end, rules->terminations, rules->termination_count)
        if (end->win && !story->ending)
            story->ending = end;
    VG_EACH(const vg_link, link, story->graph.links, story->graph.link_count) {
        story->mechanics = vg_set_union(story->mechanics, link->mechanics);
        if (!VG_APPEND(story->deeds, story->deed_capacity, story->deed_count, *link))
            return false;
    }
    return true;
}

bool vg_story_new(vg_story *story, const vg_game *game, const vg_teaching *teaching, const vg_grid *grid,
                  const vg_replay *win) {
    static const vg_replay no_play;
    const vg_rules *rules = vg_game_rules(game);
    *story = (vg_story){teaching};
    for (int cell = 0; grid && cell < grid->width * grid->height; cell++)
        VG_EACH_TYPE(type, rules->tiles[grid->tiles[cell]].types) {
            story->counts[type]++;
            vg_set_add(&story->present, type);
        }
    if (!vg_graph_build(&story->graph, rules, vg_game_mechanics(game), grid ? &story->present : NULL))
        return false;
    VG_EACH(const vg_link, link, story->graph.links, story->graph.link_count)
        if (!grid || (!link->rule && vg_sets_meet(link->a, story->present)))
            story->present = vg_set_union(story->present, grid ? link->creates : story->graph.types);
    bool has_win = grid && win && win->ticks > 0;
    return (!grid || watch_win(story, game, grid, has_win ? win : &no_play)) &&
           (has_win || assume_all_links(story));
}

void vg_story_free(vg_story *story) {
    vg_graph_free(&story->graph);
    free(story->deeds);
}

vg_set vg_story_narrow(const vg_story *story, vg_set types) {
    return vg_sets_meet(types, story->present) ? vg_set_common(types, story->present) : types;
}

int vg_story_count(const vg_story *story, vg_set types) {
    int count = 0;
    VG_EACH_MEMBER(type, &types)
        count += story->counts[type];
    return count;
}
