/* A lesson in plain words, made from its rule. A sentence says what the player does, which follows from who
 * takes part, and what comes of it, which follows from the effect: "Push the boulder into the water" and "to
 * fill it". Sprites go by the names that the game's author gave them. */
#include "generators/tutorial/course.h"

#include "generators/measures.h"

#include <ctype.h>
#include <string.h>

/* One link, from the player's side. The actor is the avatar, its shot or a thing that it pushed. */
typedef struct scene {
    const vg_palette *palette;
    const vg_graph *graph;
    const vg_link *link;
    vg_set actor, target;
    bool actor_is_a;
    vg_buffer *out;
} scene;

/* ---- Names ---- */

/* The lowest type above all of a set, or the first of them if they share none. */
static int common_type(const vg_graph *graph, vg_set types) {
    int first = vg_set_next(&types, 0);
    for (int type = first; type != VG_NO_TYPE; type = graph->rules->types[type].parent)
        if (vg_set_is_empty(vg_set_without(types, graph->rules->types[type].subtypes)))
            return type;
    return first;
}

static const vg_link *maker_of(const vg_graph *graph, vg_set types, uint32_t does) {
    for (const vg_link *link = graph->links; link < graph->links + graph->link_count; link++)
        if ((link->does & does) && vg_sets_meet(link->creates, types) &&
            vg_sets_meet(vg_set_union(link->a, link->b), graph->avatars))
            return link;
    return NULL;
}

/* "weaponToggle1" reads "weapon toggle 1". */
static void say_name(vg_buffer *out, const char *name) {
    for (const unsigned char *c = (const unsigned char *)name; *c; c++) {
        bool follows_word = c > (const unsigned char *)name && islower(c[-1]);
        if (follows_word && (isupper(*c) || isdigit(*c)))
            vg_buffer_char(out, ' ');
        vg_buffer_char(out, (char)(*c == '_' ? ' ' : isupper(*c) && islower(c[1]) ? tolower(*c) : *c));
    }
}

static void say_types(const scene *at, vg_set types) {
    int type = common_type(at->graph, types);
    say_name(at->out, type < 0 ? "edge" : at->graph->rules->types[type].name);
}

/* A boulder is still a boulder to the player while it rolls. */
static vg_set at_rest(const scene *at, vg_set types) {
    const vg_link *push = maker_of(at->graph, types, VG_LINK_TRANSFORMS);
    return push && vg_sets_meet(push->a, at->graph->pushable) && vg_sets_meet(types, at->graph->movers)
               ? push->a
               : types;
}

/* Copies a phrase, with {actor}, {target}, {made}, {elsewhere} and {gift} filled in. */
static void say(const scene *at, const char *phrase) {
    const struct {
        const char *blank;
        vg_set types;
    } blanks[] = {{"{actor}", at_rest(at, at->actor)},
                  {"{target}", at->target},
                  {"{made}", vg_types_under(at->graph->rules,
                                            at->link->rule ? at->link->rule->arguments.stype : VG_NO_TYPE)},
                  {"{new}", at->link->creates},
                  {"{elsewhere}", at->link->elsewhere},
                  {"{gift}", at->link->gives}};
    while (*phrase) {
        int i = 0;
        while (i < VG_LENGTH(blanks) && strncmp(phrase, blanks[i].blank, strlen(blanks[i].blank)) != 0)
            i++;
        if (i == VG_LENGTH(blanks)) {
            vg_buffer_char(at->out, *phrase++);
            continue;
        }
        say_types(at, vg_set_is_empty(blanks[i].types) && i == 2 ? at->link->creates : blanks[i].types);
        phrase += strlen(blanks[i].blank);
    }
}

/* ---- Who does what ---- */

static int closeness_to_player(const vg_graph *graph, vg_set types) {
    return vg_sets_meet(types, graph->avatars) ? 3
           : vg_sets_meet(types, graph->shots) ? 2
                                               : vg_sets_meet(types, graph->pushable);
}

static scene scene_of(const vg_palette *palette, const vg_link *link, vg_buffer *out) {
    const vg_graph *graph = &palette->graph;
    int a = closeness_to_player(graph, link->a), b = closeness_to_player(graph, link->b);
    bool actor_is_a =
        a != b ? a > b : vg_sets_meet(link->a, graph->movers) || !vg_sets_meet(link->b, graph->movers);
    return (scene){palette,    graph, link, actor_is_a ? link->a : link->b, actor_is_a ? link->b : link->a,
                   actor_is_a, out};
}

static bool by_avatar(const scene *at) {
    return vg_sets_meet(at->actor, at->graph->avatars);
}

static bool removes(const scene *at, bool actor) {
    return at->link->does & (actor == at->actor_is_a ? VG_LINK_REMOVES_A : VG_LINK_REMOVES_B);
}

static bool is_pickup(const scene *at) {
    const vg_link *link = at->link;
    bool is_in_the_way = vg_sets_meet(at->target, vg_set_union(at->graph->solid, at->graph->movers));
    bool changes = (link->does & VG_LINK_TRANSFORMS) && !at->actor_is_a;
    return by_avatar(at) && !is_in_the_way && !changes && link->resource == VG_NO_TYPE &&
           vg_sets_meet(at->target, at->graph->collectable);
}

static bool is_push(const scene *at) {
    bool rolls = (at->link->does & VG_LINK_TRANSFORMS) && vg_sets_meet(at->link->creates, at->graph->movers);
    return !at->actor_is_a && vg_sets_meet(at->target, at->graph->pushable) &&
           ((at->link->does & VG_LINK_MOVES) || rolls);
}

/* Whether it takes away what a win waits to see gone, or makes what it waits for. */
static bool wins(const scene *at) {
    const vg_rules *rules = at->graph->rules;
    for (const vg_termination *end = rules->terminations;
         end < rules->terminations + rules->termination_count; end++) {
        vg_set counted = vg_termination_types(rules, end);
        bool falls = vg_sets_meet(vg_link_removes(at->link), counted),
             rises = vg_sets_meet(at->link->creates, counted);
        if (end->win && falls != rises && falls == vg_counts_down(end))
            return true;
    }
    return false;
}

static bool comes_in_numbers(const scene *at, vg_set types) {
    vg_set tiles = vg_tiles_with(at->graph->rules, types);
    int count = 0;
    for (int i = 0; i < at->palette->example_count; i++)
        count += vg_grid_count(&at->palette->examples[i], tiles);
    return count > 2 * at->palette->example_count;
}

static const char *avatar_action(const scene *at) {
    const vg_link *link = at->link;
    bool moves = vg_sets_meet(at->target, at->graph->movers);
    if (vg_set_is_empty(at->target))
        return link->does & VG_LINK_WRAPS ? "Leave by one edge" : "Go to the edge";
    if (is_push(at))
        return "Push the {target}";
    if (strcmp(link->rule->effect->name, "killIfFromAbove") == 0 && !at->actor_is_a)
        return "Jump on the {target}";
    if (wins(at) && removes(at, false) && comes_in_numbers(at, at->target))
        return moves           ? "Catch every {target}"
               : is_pickup(at) ? "Collect every {target}"
                               : "Reach every {target}";
    if (wins(at))
        return moves ? "Catch the {target}" : "Reach the {target}";
    if (is_pickup(at))
        return "Pick up the {target}";
    if (link->does & VG_LINK_TELEPORTS)
        return "Step into the {target}";
    return moves                                        ? "Touch the {target}"
           : vg_sets_meet(at->target, at->graph->solid) ? "Walk into the {target}"
                                                        : "Step on the {target}";
}

static const char *action(const scene *at) {
    if (by_avatar(at))
        return avatar_action(at);
    if (vg_sets_meet(at->actor, at->graph->shots))
        return vg_sets_meet(at->actor, at->graph->movers) ? "Shoot the {actor} at the {target}"
                                                          : "Use the {actor} on the {target}";
    if (vg_sets_meet(at->actor, at->graph->pushable))
        return "Push the {actor} into the {target}";
    return "Get the {actor} to the {target}";
}

/* ---- What comes of it ---- */

static const char *removal(const scene *at) {
    const vg_graph *graph = at->graph;
    if (vg_sets_meet(at->target, graph->movers))
        return vg_sets_meet(at->target, graph->harmful) ? " to defeat it" : " to remove it";
    if (vg_sets_meet(at->actor, graph->pushable) && removes(at, true))
        return " to fill it";
    return by_avatar(at) && at->link->resource != VG_NO_TYPE ? " to open it" : " to clear it away";
}

static const char *change_to_actor(const scene *at) {
    uint32_t does = at->link->does;
    if (does & VG_LINK_TELEPORTS)
        return by_avatar(at) ? " to come out at its exit" : " to send it to the exit";
    if (does & VG_LINK_WRAPS)
        return " to come back at the opposite one";
    if (does & VG_LINK_TRANSFORMS)
        return !by_avatar(at) ? " to make a {made}" : is_pickup(at) ? "" : " to become the {made}";
    if (does & VG_LINK_HEALS)
        return " to gain health";
    if (does & VG_LINK_SHIELDS)
        return " to be safe from the {elsewhere}";
    if (strcmp(at->link->rule->effect->name, "pullWithIt") == 0)
        return " to ride along with it";
    if (does & VG_LINK_MOVES)
        return by_avatar(at) ? " to be sent another way" : " to send it another way";
    return NULL;
}

static const char *outcome(const scene *at) {
    const vg_link *link = at->link;
    const char *own = at->actor_is_a ? change_to_actor(at) : NULL;
    if (wins(at) && (by_avatar(at) || !vg_sets_meet(at->target, at->graph->harmful)))
        return " to win";
    if (link->does & VG_LINK_SWEEPS)
        return link->does & VG_LINK_TRANSFORMS ? " to turn every {elsewhere} into a {new}"
                                               : " to clear away every {elsewhere}";
    if (own)
        return own;
    if (is_push(at))
        return " to move it";
    if (link->does & VG_LINK_TRANSFORMS)
        return " to turn it into a {made}";
    if (!vg_set_is_empty(link->gives) && !vg_sets_meet(link->gives, at->target))
        return at->actor_is_a || (link->does & VG_LINK_COLLECTS) ? " to gain {gift}" : " to give it {gift}";
    if (!vg_set_is_empty(link->creates))
        return " to make a {new} appear";
    if (is_pickup(at))
        return "";
    if (removes(at, false))
        return link->does & VG_LINK_WOUNDS ? " to wear it down" : removal(at);
    if (removes(at, true))
        return " to get rid of it";
    return link->rule->effect->does & VG_SETS_SPEED ? " to change the pace"
           : link->does & VG_LINK_MOVES             ? " to turn it"
                                                    : "";
}

/* " with the key": a resource that must be held, or the thing that made the avatar what it must be. */
static void say_condition(const scene *at) {
    const vg_link *link = at->link, *change = maker_of(at->graph, at->actor, VG_LINK_TRANSFORMS);
    if (link->resource != VG_NO_TYPE) {
        vg_buffer_text(at->out, link->does & VG_LINK_UNLESS_HELD ? " without " : " with ");
        if (link->amount > 1)
            vg_buffer_printf(at->out, "%d of ", link->amount);
        vg_buffer_text(at->out, "the ");
        say_types(at, vg_set_of(link->resource));
    } else if (change && by_avatar(at) &&
               !vg_sets_meet(vg_tiles_with(at->graph->rules, at->actor), at->palette->avatars)) {
        bool is_carried = change->does & VG_LINK_REMOVES_B;
        vg_buffer_text(at->out, is_carried ? " with the " : " as the ");
        say_types(at, is_carried ? change->b : at->actor);
    }
}

static void say_lesson(const scene *at) {
    if (!at->link->rule) {
        bool flies = vg_sets_meet(at->link->creates, at->graph->movers);
        say(at, vg_set_is_empty(at->link->creates) ? "Press USE to jump"
                : flies                            ? "Press USE to fire the {new}"
                                                   : "Press USE to use the {new}");
        if (at->link->resource == VG_NO_TYPE)
            say_condition(at);
        return;
    }
    say(at, action(at));
    say_condition(at);
    say(at, outcome(at));
}

static void say_hazard(const scene *at) {
    if (!by_avatar(at)) {
        say(at, vg_sets_meet(at->actor, at->graph->shots) ? "Don't hit the {target} with the {actor}"
                                                          : "Don't let the {actor} reach the {target}");
        return;
    }
    say(at, vg_sets_meet(at->target, at->graph->movers) ? "Dodge the {target}" : "Keep off the {target}");
    say_condition(at);
    say(at, !removes(at, true)                ? ": that can lose the game"
            : at->link->does & VG_LINK_WOUNDS ? ": it hurts"
                                              : ": it is deadly");
}

/* ---- Lessons ---- */

/* Of a mechanic's causes, the one that can happen in the level and is nearest to the player. */
static bool choose_cause(const vg_palette *palette, const vg_grid *grid, int mechanic, vg_link *chosen) {
    vg_set present = {0};
    for (int cell = 0; cell < vg_grid_area(grid); cell++)
        present = vg_set_union(present, vg_types_of_tile(palette->rules, grid->tiles[cell]));
    present = vg_rules_reachable_types(palette->rules, present);
    vg_link causes[VG_MAX_CAUSES];
    int count = vg_mechanic_causes(&palette->graph, mechanic, causes), best = -1;
    for (const vg_link *cause = causes; cause < causes + count; cause++) {
        bool can_happen =
            vg_sets_meet(cause->a, present) && (vg_set_is_empty(cause->b) || vg_sets_meet(cause->b, present));
        int score = 4 * can_happen + closeness_to_player(&palette->graph, vg_set_union(cause->a, cause->b));
        if (score > best) {
            best = score;
            *chosen = *cause;
        }
    }
    return count > 0;
}

/* Adds a mechanic's sentence, unless it has been said: two rules often make up one act. */
static void add_sentence(const vg_palette *palette, const vg_lesson *lesson, int mechanic, bool winning,
                         vg_buffer *out) {
    vg_link cause;
    vg_buffer text = {0};
    if (!choose_cause(palette, &lesson->grid, mechanic, &cause))
        return;
    scene at = scene_of(palette, &cause, &text);
    if (wins(&at) != winning)
        return;
    if (vg_set_has(&lesson->verdict.mechanics, mechanic))
        say_lesson(&at);
    else
        say_hazard(&at);
    if (text.data && !(out->data && strstr(out->data, text.data)))
        vg_buffer_printf(out, "%s%s.", out->size > 0 ? " " : "", text.data);
    out->failed |= text.failed;
    vg_buffer_free(&text);
}

void vg_lesson_sentence(const vg_palette *palette, const vg_lesson *lesson, vg_buffer *out) {
    if (lesson->role == VG_FINALE) {
        vg_buffer_text(out, "Now put it all together.");
        return;
    }
    for (int winning = 0; winning < 2; winning++)
        VG_EACH_MEMBER(mechanic, &lesson->teaches)
            add_sentence(palette, lesson, mechanic, winning, out);
    if (out->size == 0) {
        vg_buffer_text(out, "Win with ");
        vg_list_mechanics(out, palette->game, lesson->teaches);
        vg_buffer_char(out, '.');
    }
}
