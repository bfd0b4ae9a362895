#include "generators/tutorial/sentence.h"

#include "generators/tutorial/names.h"
#include "vgdl/grid_measures.h"

#include <ctype.h>
#include <string.h>

/* One link, from the player's side. The actor is the avatar, its shot or a thing that it pushed. */
typedef struct interaction {
    const vg_palette *palette;
    const vg_graph *graph;
    const vg_link *link;
    vg_set actor, target;
    bool actor_is_a;
    vg_buffer *out;
} interaction;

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
    VG_EACH(const vg_link, link, graph->links, graph->link_count)
        if ((link->does & does) && vg_sets_meet(link->creates, types) &&
            vg_sets_meet(vg_set_union(link->a, link->b), graph->avatars))
            return link;
    return NULL;
}

static void say_types(const interaction *at, vg_set types) {
    int type = common_type(at->graph, types);
    if (type < 0)
        vg_buffer_text(at->out, "edge");
    else
        vg_say_name(at->out, at->graph->rules, type);
}

/* A boulder is still a boulder to the player while it rolls. */
static vg_set at_rest(const interaction *at, vg_set types) {
    const vg_link *push = maker_of(at->graph, types, VG_LINK_TRANSFORMS);
    return push && vg_sets_meet(push->a, at->graph->pushable) && vg_sets_meet(types, at->graph->movers)
               ? push->a
               : types;
}

/* Copies a phrase with its blanks filled in. "{a made}" gets the article that suits the name. */
static void say(const interaction *at, const char *phrase) {
    const vg_link *link = at->link;
    vg_set named = vg_types_under(at->graph->rules, link->rule ? link->rule->arguments.stype : VG_NO_TYPE);
    const struct {
        const char *name;
        vg_set types;
    } blanks[] = {{"actor}", at_rest(at, at->actor)},
                  {"target}", at_rest(at, at->target)},
                  {"made}", vg_set_is_empty(named) ? link->creates : named},
                  {"new}", link->creates},
                  {"elsewhere}", link->elsewhere},
                  {"gift}", link->gives}};
    for (const char *blank; (blank = strchr(phrase, '{')); phrase = strchr(blank, '}') + 1) {
        vg_buffer_add(at->out, phrase, (size_t)(blank - phrase));
        bool has_article = strncmp(blank, "{a ", 3) == 0;
        blank += has_article ? 3 : 1;
        for (int i = 0; i < VG_LENGTH(blanks); i++) {
            if (strncmp(blank, blanks[i].name, strlen(blanks[i].name)) != 0)
                continue;
            int type = common_type(at->graph, blanks[i].types);
            if (has_article && type >= 0)
                vg_say_amount(at->out, at->graph->rules, type, 1);
            else
                say_types(at, blanks[i].types);
        }
    }
    vg_buffer_text(at->out, phrase);
}

/* ---- Who does what ---- */

static int closeness_to_player(const vg_graph *graph, vg_set types) {
    const vg_set circles[] = {graph->avatars, graph->shots, graph->pushable, vg_helpers(graph)};
    int circle = 0;
    while (circle < VG_LENGTH(circles) && !vg_sets_meet(types, circles[circle]))
        circle++;
    return VG_LENGTH(circles) - circle;
}

static interaction interaction_of(const vg_palette *palette, const vg_link *link, vg_buffer *out) {
    const vg_graph *graph = &palette->graph;
    int a = closeness_to_player(graph, link->a), b = closeness_to_player(graph, link->b);
    bool actor_is_a =
        a != b ? a > b : vg_sets_meet(link->a, graph->movers) || !vg_sets_meet(link->b, graph->movers);
    return (interaction){
        palette,    graph, link, actor_is_a ? link->a : link->b, actor_is_a ? link->b : link->a,
        actor_is_a, out};
}

static bool by_avatar(const interaction *at) {
    return vg_sets_meet(at->actor, at->graph->avatars);
}

static bool removes(const interaction *at, bool actor) {
    return at->link->does & (actor == at->actor_is_a ? VG_LINK_REMOVES_A : VG_LINK_REMOVES_B);
}

/* Whether a form of the avatar flies on whatever the player does. */
static bool is_flung(const vg_graph *graph, vg_set forms) {
    vg_set avatars = vg_set_common(forms, graph->avatars);
    int form = vg_set_next(&avatars, 0);
    return form >= 0 && vg_class_means(&graph->rules->types[form], VG_MEANS_FLY_ON);
}

/* Whether touching the target gives the avatar anything, by this rule or another. */
static bool is_worth_having(const interaction *at) {
    const vg_graph *graph = at->graph;
    VG_EACH(const vg_link, link, graph->links, graph->link_count) {
        vg_set parties = vg_set_union(link->a, link->b);
        if (link->rule && vg_sets_meet(parties, at->target) && vg_sets_meet(parties, graph->avatars) &&
            (link->rule->arguments.score > 0 || !vg_set_is_empty(link->gives) ||
             (link->does & VG_LINK_HEALS) ||
             (vg_sets_meet(link->creates, graph->avatars) && !is_flung(graph, link->creates))))
            return true;
    }
    return vg_sets_meet(at->target, graph->goals);
}

static bool is_pickup(const interaction *at) {
    const vg_link *link = at->link;
    bool is_in_the_way = vg_sets_meet(at->target, vg_set_union(at->graph->solid, at->graph->movers));
    bool changes = (link->does & VG_LINK_TRANSFORMS) && !at->actor_is_a;
    return by_avatar(at) && !is_in_the_way && !changes && link->resource == VG_NO_TYPE &&
           vg_sets_meet(at->target, at->graph->collectable) && is_worth_having(at);
}

static bool is_push(const interaction *at) {
    bool rolls = (at->link->does & VG_LINK_TRANSFORMS) && vg_sets_meet(at->link->creates, at->graph->movers);
    return !at->actor_is_a && vg_sets_meet(at->target, at->graph->pushable) &&
           ((at->link->does & VG_LINK_MOVES) || rolls);
}

/* Whether it takes away what a win waits to see gone, or makes what it waits for. */
static bool wins(const interaction *at) {
    const vg_rules *rules = at->graph->rules;
    VG_EACH(const vg_termination, end, rules->terminations, rules->termination_count) {
        vg_set counted = vg_termination_types(rules, end);
        bool falls = vg_sets_meet(vg_link_removes(at->link), counted),
             rises = vg_sets_meet(at->link->creates, counted);
        if (end->win && falls != rises && falls == vg_counts_down(end))
            return true;
    }
    return false;
}

static bool comes_in_numbers(const interaction *at, vg_set types) {
    vg_set tiles = vg_tiles_with(at->graph->rules, types);
    int count = 0;
    for (int i = 0; i < at->palette->example_count; i++)
        count += vg_grid_count(&at->palette->examples[i], tiles);
    return count > 2 * at->palette->example_count;
}

static const char *avatar_action(const interaction *at) {
    const vg_link *link = at->link;
    bool moves = vg_sets_meet(at->target, at->graph->movers);
    if (vg_set_is_empty(at->target))
        return link->does & VG_LINK_WRAPS ? "Leave by one edge" : "Go to the edge";
    if (is_push(at))
        return "Push the {target}";
    if (link->rule->effect->meaning == VG_MEANS_STOMP && !at->actor_is_a)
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

static const char *action(const interaction *at) {
    if (by_avatar(at))
        return avatar_action(at);
    if (vg_sets_meet(at->actor, at->graph->shots))
        return vg_sets_meet(at->actor, at->graph->movers) ? "Shoot the {actor} at the {target}"
                                                          : "Use the {actor} on the {target}";
    if (vg_sets_meet(at->actor, at->graph->pushable))
        return "Push the {actor} into the {target}";
    return vg_sets_meet(at->actor, vg_helpers(at->graph)) ? "Let the {actor} hit the {target}"
                                                          : "Get the {actor} to the {target}";
}

/* ---- What comes of it ---- */

static const char *removal(const interaction *at) {
    const vg_graph *graph = at->graph;
    if (vg_sets_meet(at->target, graph->movers))
        return vg_sets_meet(at->target, graph->harmful) ? " to defeat it" : " to remove it";
    if (vg_sets_meet(at->actor, graph->pushable) && removes(at, true))
        return " to fill it";
    return by_avatar(at) && at->link->resource != VG_NO_TYPE ? " to open it" : " to clear it away";
}

/* A name such as "avatarOut" or "withkey" would tell the player nothing. */
static const char *change_of_form(const interaction *at) {
    const char *name = vg_rules_type_name(at->graph->rules, vg_set_next(&at->link->creates, 0));
    if (is_flung(at->graph, at->link->creates) || is_flung(at->graph, at->actor))
        return is_flung(at->graph, at->link->creates) ? " to be sent flying" : " to come to a stop";
    bool is_label =
        strcasestr(name, "avatar") || strncmp(name, "with", 4) == 0 || strncmp(name, "no", 2) == 0;
    return is_label ? " to change form" : " to become the {made}";
}

static const char *change_to_actor(const interaction *at) {
    uint32_t does = at->link->does;
    if (does & VG_LINK_TELEPORTS)
        return by_avatar(at) ? " to come out at its exit" : " to send it to the exit";
    if (does & VG_LINK_WRAPS)
        return " to come back at the opposite one";
    if (does & VG_LINK_TRANSFORMS)
        return vg_set_is_empty(at->link->creates) ? ""
               : !by_avatar(at)                   ? " to make {a made}"
               : is_pickup(at)                    ? ""
                                                  : change_of_form(at);
    if (does & VG_LINK_HEALS)
        return " to gain health";
    if (does & VG_LINK_SHIELDS)
        return " to be safe from the {elsewhere}";
    if (at->link->rule->effect->meaning == VG_MEANS_RIDE)
        return " to ride along with it";
    if (does & VG_LINK_MOVES)
        return by_avatar(at) ? " to be sent another way" : " to send it another way";
    return NULL;
}

static const char *outcome(const interaction *at) {
    const vg_link *link = at->link;
    const char *own = at->actor_is_a ? change_to_actor(at) : NULL;
    if (wins(at) && (by_avatar(at) || !vg_sets_meet(at->target, at->graph->harmful)))
        return " to win";
    if (link->does & VG_LINK_SWEEPS)
        return link->does & VG_LINK_TRANSFORMS ? " to turn every {elsewhere} into {a new}"
                                               : " to clear away every {elsewhere}";
    if (own)
        return own;
    if (is_push(at))
        return " to move it";
    if (link->does & VG_LINK_TRANSFORMS)
        return " to turn it into {a made}";
    if (!vg_set_is_empty(link->gives) && !vg_sets_meet(link->gives, at->target))
        return at->actor_is_a || (link->does & VG_LINK_COLLECTS) ? " to gain {gift}" : " to give it {gift}";
    if (!vg_set_is_empty(link->creates))
        return " to make {a new} appear";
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

/* Whether the rule itself, and not just the mechanic, leaves out the form that the avatar starts in. */
static bool needs_form(const interaction *at) {
    const vg_rule *rule = at->link->rule;
    VG_EACH(const struct vg_pair, pair, rule->pairs, rule->pair_count) {
        vg_set forms = vg_types_under(at->graph->rules, at->actor_is_a ? pair->a : pair->b);
        if (vg_sets_meet(vg_tiles_with(at->graph->rules, forms), at->palette->avatars))
            return false;
    }
    return by_avatar(at);
}

/* " with the key": a resource that must be held, or the thing that made the avatar what it must be. */
static void say_condition(const interaction *at, const char *with) {
    const vg_link *link = at->link, *change = maker_of(at->graph, at->actor, VG_LINK_TRANSFORMS);
    if (link->resource != VG_NO_TYPE) {
        vg_buffer_text(at->out, link->does & VG_LINK_UNLESS_HELD ? " without " : with);
        vg_buffer_text(at->out, link->amount > 1 ? "" : "the ");
        if (link->amount > 1)
            vg_say_amount(at->out, at->graph->rules, link->resource, link->amount);
        else
            say_types(at, vg_set_of(link->resource));
    } else if (change && needs_form(at) && !is_flung(at->graph, at->actor) &&
               vg_sets_meet(change->b, at->graph->collectable)) {
        vg_buffer_printf(at->out, "%sthe ", with);
        say_types(at, change->b);
    }
}

static const char *pressing(const interaction *at) {
    if (!vg_set_is_empty(at->link->creates))
        return vg_sets_meet(at->link->creates, at->graph->movers) ? "Press USE to fire the {new}"
                                                                  : "Press USE to use the {new}";
    const vg_type *avatar = &at->graph->rules->types[vg_set_next(&at->link->a, 0)];
    return vg_class_does(avatar, VG_FEELS_GROUND) ? "Press USE to jump" : "Press USE";
}

/* Only its author knows what a scripted effect is for, and tells it in a name such as "eat-{a}" or
 * "cut-tail". Says nothing, and returns false, if the name is not a verb and a sprite. */
static bool say_scripted(const interaction *at, bool is_clause) {
    const vg_word *effect = at->link->rule->effect;
    const char *verb = effect->phrase, *noun = verb ? strchr(verb, '-') : NULL;
    if (!(effect->does & VG_SCRIPTED) || !noun || !islower((unsigned char)*verb) || !by_avatar(at))
        return false;
    int size = (int)(noun++ - verb), other = vg_rules_find_type(at->graph->rules, noun);
    if (strcmp(noun, at->actor_is_a ? "{b}" : "{a}") == 0) {
        vg_buffer_printf(at->out, "%c%.*s ", toupper((unsigned char)*verb), size - 1, verb + 1);
        say(at, wins(at) && comes_in_numbers(at, at->target) ? "every {target}" : "the {target}");
        vg_buffer_text(at->out, wins(at) && !is_clause ? " to win" : "");
    } else if (other != VG_NO_TYPE && !is_clause) {
        say(at, action(at));
        vg_buffer_printf(at->out, " to %.*s the ", size, verb);
        vg_say_name(at->out, at->graph->rules, other);
    } else {
        return false;
    }
    return true;
}

/* A clause is the action alone. */
static void say_lesson(const interaction *at, bool is_clause) {
    if (!at->link->rule) {
        say(at, pressing(at));
        return;
    }
    if (say_scripted(at, is_clause))
        return;
    say(at, action(at));
    if (is_clause)
        return;
    say_condition(at, " with ");
    say(at, outcome(at));
}

static void say_hazard(const interaction *at, bool is_clause) {
    if (!by_avatar(at)) {
        say(at, vg_sets_meet(at->actor, at->graph->shots)      ? "Don't hit the {target} with the {actor}"
                : vg_sets_meet(at->actor, at->graph->pushable) ? "Don't push the {actor} into the {target}"
                                                               : "Don't let the {actor} reach the {target}");
        return;
    }
    say(at, vg_sets_meet(at->target, at->graph->movers) ? "Dodge the {target}" : "Keep off the {target}");
    if (is_clause)
        return;
    say_condition(at, " while you have ");
    say(at, !removes(at, true)                ? ": that can lose the game"
            : at->link->does & VG_LINK_WOUNDS ? ": it hurts"
                                              : ": it is deadly");
}

/* ---- Mechanics ---- */

/* Of a mechanic's causes, the one that can happen in the level and is nearest to the player. */
static bool choose_cause(const vg_palette *palette, const vg_grid *grid, int mechanic, vg_link *chosen) {
    vg_set present = {0};
    for (int cell = 0; cell < vg_grid_area(grid); cell++)
        present = vg_set_union(present, vg_types_of_tile(palette->rules, grid->tiles[cell]));
    present = vg_rules_reachable_types(palette->rules, present);
    vg_link causes[VG_MAX_CAUSES];
    int count = vg_mechanic_causes(&palette->graph, mechanic, causes), best = -1;
    VG_EACH(const vg_link, cause, causes, count) {
        bool can_happen =
            vg_sets_meet(cause->a, present) && (vg_set_is_empty(cause->b) || vg_sets_meet(cause->b, present));
        int score = 5 * can_happen + closeness_to_player(&palette->graph, vg_set_union(cause->a, cause->b));
        if (score > best) {
            best = score;
            *chosen = *cause;
        }
    }
    return count > 0;
}

bool vg_say_mechanic(const vg_palette *palette, const vg_grid *grid, int mechanic, bool is_hazard,
                     bool is_clause, vg_buffer *out) {
    vg_link cause;
    if (!choose_cause(palette, grid, mechanic, &cause))
        return false;
    interaction at = interaction_of(palette, &cause, out);
    (is_hazard ? say_hazard : say_lesson)(&at, is_clause);
    return closeness_to_player(at.graph, at.actor) > 0;
}
