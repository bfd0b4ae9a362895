#include "generators/tutorial/story.h"

#include "generators/game/playback.h"

enum {
    MAX_PUSHED = 32
};

typedef struct pushed_thing {
    int x, y; /* where its last push should have left it */
    vg_action last;
    unsigned directions; /* a bit for each action that has pushed it */
} pushed_thing;

typedef struct watch {
    vg_story *story;
    const vg_replay *win;
    int tick, cell_size;
    pushed_thing pushed[MAX_PUSHED], *latest;
    bool failed;
} watch;

static vg_action opposite(vg_action action) {
    return action == VG_UP ? VG_DOWN : action == VG_DOWN ? VG_UP : action == VG_LEFT ? VG_RIGHT : VG_LEFT;
}

static void note_push(watch *work, const vg_event *event) {
    vg_push_tally *tally = &work->story->pushes;
    vg_action action = work->win->actions[work->tick];
    pushed_thing *thing = work->pushed;
    while (thing < work->pushed + tally->things && (thing->x != event->x || thing->y != event->y))
        thing++;
    if (thing == work->pushed + MAX_PUSHED)
        return;
    if (thing == work->pushed + tally->things) {
        tally->things++;
    } else {
        tally->turns += action != thing->last && action != opposite(thing->last);
        tally->returns += (int)(thing->directions >> opposite(action) & 1);
        tally->resumed += thing != work->latest;
    }
    *thing = (pushed_thing){event->x + work->cell_size * ((action == VG_RIGHT) - (action == VG_LEFT)),
                            event->y + work->cell_size * ((action == VG_DOWN) - (action == VG_UP)), action,
                            thing->directions | 1U << action};
    work->latest = thing;
}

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
    if ((link->does & VG_LINK_MOVES) && vg_sets_meet(deed.a, story->graph.pushable) &&
        vg_sets_meet(deed.b, story->graph.avatars))
        note_push(work, event);
    VG_EACH_DEED(known, story)
    if (known->rule == deed.rule && vg_set_equal(known->a, deed.a) && vg_set_equal(known->b, deed.b))
        return;
    work->failed |= !VG_APPEND(story->deeds, story->deed_capacity, story->deed_count, deed);
}

static void note_event(void *context, const vg_event *event) {
    watch *work = context;
    vg_story *story = work->story;
    VG_EACH_MEMBER(mechanic, &event->mechanics)
        if (story->times[mechanic]++ == 0)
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
    VG_OWNED(vg_level) level = vg_level_new(game, grid, NULL);
    if (!level)
        return false;
    watch work = {story, win, .cell_size = vg_level_block_size(level)};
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
