/* Variants: mechanics whose rules are the same once like types are taken for one, and the effects of one
 * meeting that are not twins. Types are alike if their names differ only in a colour, a direction or a
 * number, or if they are siblings that the game treats alike. */
#include "base/random.h"
#include "generators/game/mechanic_kinds_internal.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

/* ---- Names ---- */

static const char *const qualifiers[] = {"red",   "green", "blue",  "yellow",     "orange",  "purple",
                                         "pink",  "brown", "black", "white",      "grey",    "gray",
                                         "cyan",  "up",    "down",  "left",       "right",   "north",
                                         "south", "east",  "west",  "horizontal", "vertical"};

/* Folds a word into a hash, less a qualifier at either end of it. */
static uint64_t add_word(uint64_t hash, const char *word, size_t size) {
    for (int i = 0; i < VG_LENGTH(qualifiers); i++) {
        size_t length = strlen(qualifiers[i]);
        bool leads = size >= length && strncasecmp(word, qualifiers[i], length) == 0;
        if (leads || (size >= length && strncasecmp(word + size - length, qualifiers[i], length) == 0)) {
            word += leads ? length : 0;
            size -= length;
            break;
        }
    }
    for (size_t i = 0; i < size; i++)
        hash = vg_mix(hash + (uint64_t)tolower((unsigned char)word[i]));
    return hash;
}

static bool continues_word(unsigned char letter) {
    return islower(letter) || letter >= 0x80;
}

/* The same for "reddoor", "door_blue", "door2" and "doorL". */
static uint64_t stem_of(const char *name) {
    uint64_t hash = 0;
    for (const char *word = name; *word;) {
        size_t size = 1;
        if (isupper((unsigned char)*word) || continues_word((unsigned char)*word)) {
            bool is_shouted = isupper((unsigned char)word[0]) && isupper((unsigned char)word[1]);
            while (is_shouted ? isupper((unsigned char)word[size])
                              : continues_word((unsigned char)word[size]))
                size++;
            if (size > 1 || word == name)
                hash = add_word(hash, word, size);
        }
        word += size;
    }
    return hash;
}

/* ---- Types ---- */

/* A hash of the parts that a type plays in rules and terminations, whatever their order and its partners. */
static uint64_t treatment_of(const vg_graph *graph, int type) {
    uint64_t hash = vg_set_has(&graph->goals, type) + 2 * vg_set_has(&graph->protected, type);
    VG_EACH_LINK(link, graph) {
        uint64_t parts =
            vg_set_has(&link->a, type) + 2 * vg_set_has(&link->b, type) + 4 * (link->resource == type);
        if (parts && link->rule)
            hash += vg_mix_bytes(vg_mix(parts), link->rule->effect->name, strlen(link->rule->effect->name));
    }
    return hash;
}

static bool script_names(const char *script, const char *name) {
    size_t size = strlen(name);
    for (const char *at = script; at && (at = strstr(at, name)); at++)
        if (at > script && (at[-1] == '"' || at[-1] == '\'') && at[size] == at[-1])
            return true;
    return false;
}

/* like[type] is the first of the types that are like it. The avatar's forms are all alike. */
static void match_types(const vg_cause_table *table, uint8_t like[VG_MAX_TYPES]) {
    const vg_graph *graph = &table->graph;
    const vg_type *types = graph->rules->types;
    uint64_t stems[VG_MAX_TYPES], treatments[VG_MAX_TYPES];
    vg_set named = {0};
    for (int type = 0; type < graph->rules->type_count; type++) {
        stems[type] = stem_of(types[type].name);
        treatments[type] = treatment_of(graph, type);
        if (script_names(vg_game_source_texts(table->game).script, types[type].name))
            vg_set_add(&named, type);
        like[type] = (uint8_t)type;
        for (int other = 0; other < type && like[type] == type; other++) {
            bool are_forms = vg_set_has(&graph->avatars, type) && vg_set_has(&graph->avatars, other);
            bool are_siblings = types[type].parent != VG_NO_TYPE &&
                                types[type].parent == types[other].parent &&
                                treatments[type] == treatments[other] && !vg_set_has(&named, type) &&
                                !vg_set_has(&named, other);
            if (are_forms ||
                (types[type].class == types[other].class && (are_siblings || stems[type] == stems[other])))
                like[type] = like[other];
        }
    }
}

static vg_set blur(const uint8_t *like, vg_set types) {
    vg_set blurred = {0};
    VG_EACH_MEMBER(type, &types)
        vg_set_add(&blurred, like[type]);
    return blurred;
}

static bool sets_alike(const uint8_t *like, vg_set one, vg_set other) {
    return vg_set_equal(blur(like, one), blur(like, other));
}

/* ---- Mechanics ---- */

static bool effects_alike(const vg_word *one, const vg_word *other) {
    return one == other || (one->does == other->does && stem_of(one->name) == stem_of(other->name));
}

static bool rules_alike(const uint8_t *like, const vg_rule *one, const vg_rule *other) {
    if (!one || !other)
        return one == other;
    const vg_arguments *first = &one->arguments, *second = &other->arguments;
    bool same_resource = first->resource == VG_NO_TYPE || second->resource == VG_NO_TYPE
                             ? first->resource == second->resource
                             : like[first->resource] == like[second->resource];
    return effects_alike(one->effect, other->effect) && same_resource && first->limit == second->limit &&
           (first->value < 0) == (second->value < 0) && (first->score < 0) == (second->score < 0) &&
           first->other_effect == second->other_effect && !first->condition == !second->condition &&
           !first->exception == !second->exception;
}

static bool links_alike(const uint8_t *like, const vg_link *one, const vg_link *other) {
    return one->does == other->does && rules_alike(like, one->rule, other->rule) &&
           sets_alike(like, one->a, other->a) && sets_alike(like, one->b, other->b) &&
           sets_alike(like, one->creates, other->creates) &&
           sets_alike(like, one->elsewhere, other->elsewhere);
}

/* Whether two links are effects of one meeting, as a log both carries a frog and keeps it dry. `wider` may
 * take in more of the avatar's forms. */
static bool meet_alike(const vg_graph *graph, const vg_link *link, const vg_link *wider) {
    vg_set extra = vg_set_without(vg_set_union(wider->a, wider->b), vg_set_union(link->a, link->b));
    return !vg_set_is_empty(link->b) && vg_meeting_is_within(link, wider) &&
           vg_set_is_within(extra, graph->avatars) &&
           link->rule->arguments.condition == wider->rule->arguments.condition &&
           link->rule->arguments.exception == wider->rule->arguments.exception;
}

static bool mirrors(const vg_cause_table *table, const uint8_t *like, int one, int other) {
    VG_EACH_CAUSE(cause, table, one) {
        bool found = false;
        VG_EACH_CAUSE(partner, table, other)
            found = found || links_alike(like, cause, partner) || meet_alike(&table->graph, cause, partner) ||
                    meet_alike(&table->graph, partner, cause);
        if (!found)
            return false;
    }
    return table->first[one] < table->first[one + 1];
}

static bool are_variants(const vg_cause_table *table, const uint8_t *like, int one, int other) {
    const vg_mechanic *items = table->graph.mechanics->items;
    if (vg_set_has(&table->signals, one) || vg_set_has(&table->signals, other))
        return stem_of(items[one].name) == stem_of(items[other].name);
    return mirrors(table, like, one, other) && mirrors(table, like, other, one);
}

/* Takes a mechanic out of `left`, with its variants and theirs. */
static vg_set take_idea(const vg_cause_table *table, const uint8_t *like, const vg_mechanic_kind *kind_of,
                        int first, vg_set *left) {
    vg_set idea = {0}, waiting = vg_set_of(first);
    vg_set_remove(left, first);
    for (int one; (one = vg_set_next(&waiting, 0)) >= 0;) {
        vg_set_remove(&waiting, one);
        vg_set_add(&idea, one);
        VG_EACH_MEMBER(other, left)
            if (kind_of[one] == kind_of[other] && are_variants(table, like, one, other))
                vg_set_add(&waiting, other);
        *left = vg_set_without(*left, waiting);
    }
    return idea;
}

void vg_find_variants(const vg_cause_table *table, const vg_mechanic_kind *kind_of, const uint8_t *twin_of,
                      uint8_t *variant_of) {
    uint8_t like[VG_MAX_TYPES];
    match_types(table, like);
    vg_set all = vg_all_mechanics(table->game), left = {0};
    VG_EACH_MEMBER(mechanic, &all)
        vg_set_add(&left, twin_of[mechanic]);
    VG_EACH_MEMBER(first, &left) {
        vg_set idea = take_idea(table, like, kind_of, first, &left);
        int leader = vg_choose_leader(table, idea, kind_of[first]);
        VG_EACH_MEMBER(mechanic, &all)
            if (vg_set_has(&idea, twin_of[mechanic]))
                variant_of[mechanic] = (uint8_t)leader;
    }
}
