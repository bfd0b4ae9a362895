#include "generators/analysis/findings.h"

#include "base/json.h"
#include "base/numbers.h"
#include "base/text.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum {
    TOPIC_WIDTH = 11,
    MOST_PLACES = 6, /* that are named for one kind of idle thing */
    MOST_WAYS = 6,
    MORE_BUDGET = 5 /* the factor that is suggested */
};

typedef struct writer {
    const vg_analyzed_level *subject;
    const vg_analysis *analysis;
    const vg_mechanic_kinds *kinds;
    const vg_game *game;
    vg_buffer *out;
    bool is_json;
    const char *topic; /* of the last finding */
    vg_buffer text;    /* of the next */
} writer;

static const char *separator(int index, int count) {
    return index == 0 ? "" : index == count - 1 ? " and " : ", ";
}

static const char *plural(int64_t count) {
    return count == 1 ? "" : "s";
}

void vg_write_mechanic_names(vg_buffer *out, const vg_game *game, vg_set mechanics) {
    int index = 0, count = vg_set_count(mechanics);
    VG_EACH_MEMBER(mechanic, &mechanics)
        vg_buffer_printf(out, "%s%s", separator(index++, count), vg_game_mechanic_name(game, mechanic));
}

/* Names one of each group of twins, and returns how many that is. */
static int name(writer *words, vg_set mechanics) {
    vg_set leaders = vg_without_twins(words->kinds, mechanics);
    vg_write_mechanic_names(&words->text, words->game, leaders);
    return vg_set_count(leaders);
}

/* Adds to the text, and ends the finding. */
VG_PRINTF(3) static void say(writer *words, const char *topic, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vg_buffer_vprintf(&words->text, format, arguments);
    va_end(arguments);
    const char *text = words->text.data ? words->text.data : "";
    if (words->is_json) {
        vg_json_begin(words->out, NULL, '{');
        vg_json_string(words->out, "topic", topic);
        vg_json_string(words->out, "text", text);
        vg_json_end(words->out, '}');
    } else {
        vg_buffer_printf(words->out, "  %-*s", TOPIC_WIDTH, strcmp(topic, words->topic) ? topic : "");
        vg_text_add_paragraph(words->out, text, 2 + TOPIC_WIDTH);
    }
    words->topic = topic;
    words->out->failed |= words->text.failed;
    vg_buffer_free(&words->text);
}

static void say_winnable(writer *words) {
    const vg_analysis *analysis = words->analysis;
    int ticks = analysis->win_count > 0 ? analysis->wins[0].replay.ticks : 0;
    if (analysis->shortest > 0)
        say(words, "Winnable", "Yes. The shortest win takes %d tick%s.", ticks, plural(ticks));
    else if (analysis->winnable == VG_WIN_FOUND)
        say(words, "Winnable", "Yes, in %d tick%s%s. A shorter win may exist.", ticks, plural(ticks),
            analysis->has_chance ? " on one seed" : "");
    else if (analysis->winnable != VG_NONE_PROVED)
        say(words, "Winnable", "Unknown. No win was found, and none was ruled out.");
    else if (analysis->is_exhausted)
        say(words, "Winnable", "No. Every play was tried (%" PRIu32 " state%s), and none wins.",
            analysis->states, plural(analysis->states));
    else
        say(words, "Winnable", "No. It is proved that no play wins.");
    if (analysis->fresh_plays > 0)
        say(words, "Chance", "An agent that cannot see the dice won on %d of %d fresh seeds.",
            analysis->fresh_wins, analysis->fresh_plays);
}

static void say_challenge(writer *words) {
    const vg_analysis *analysis = words->analysis;
    if (analysis->challenge_method != VG_NO_CHALLENGE)
        say(words, "Challenge", "%.1f, %s.", round(10 * analysis->challenge) / 10,
            analysis->challenge_method == VG_BY_DECISIONS ? "counted from the decisions that the win takes"
                                                          : "estimated from how much an agent has to think");
}

static void say_needs_of(writer *words, vg_set needs, const char *basis) {
    const vg_analysis *analysis = words->analysis;
    vg_set rest = vg_set_without(needs, analysis->essential);
    const struct {
        vg_set skills;
        const char *role;
    } groups[] = {
        {vg_set_common(needs, analysis->proved_essential), ", and essential"},
        {vg_set_without(vg_set_common(needs, analysis->essential), analysis->proved_essential),
         ", and essential as far as searches tell"},
        {vg_set_without(rest, analysis->unsettled), ", but only in the way"},
        {vg_set_common(rest, analysis->unsettled), ""},
    };
    for (int i = 0; i < VG_LENGTH(groups); i++)
        if (name(words, groups[i].skills) > 0)
            say(words, "Needs", ": %s%s.", basis, groups[i].role);
}

static void say_needs(writer *words) {
    const vg_analysis *analysis = words->analysis;
    vg_set needs = vg_set_common(analysis->needs, words->kinds->skills);
    vg_set untested =
        vg_set_without(vg_set_common(analysis->unsettled, words->kinds->skills), analysis->needs);
    say_needs_of(words, vg_set_common(needs, analysis->proved), "proved");
    say_needs_of(words, vg_set_without(needs, analysis->proved), "searched (no way round was found)");
    if (name(words, untested) > 0)
        say(words, "Needs", ": perhaps. This could not be tested.");
    else if (vg_set_is_empty(needs))
        say(words, "Needs", analysis->way_count > 1 ? "No skill is in every win." : "No skill.");
}

/* What each way takes besides the needs. Returns those skills. */
static vg_set say_ways(writer *words) {
    const vg_analysis *analysis = words->analysis;
    vg_set choices = {0};
    if (analysis->way_count < 2)
        return choices;
    vg_buffer_text(&words->text, "Either ");
    for (int i = 0; i < analysis->way_count; i++) {
        vg_set skills = vg_set_without(analysis->ways[i].skills, analysis->needs);
        choices = vg_set_union(choices, skills);
        if (i >= MOST_WAYS)
            continue;
        vg_buffer_text(&words->text, i > 0 ? "; or " : "");
        name(words, skills);
    }
    if (analysis->way_count > MOST_WAYS)
        vg_buffer_printf(&words->text, "; or %d more", analysis->way_count - MOST_WAYS);
    say(words, "Ways", analysis->knows_all_ways ? "." : ". There may be others.");
    return choices;
}

static void say_optional(writer *words, vg_set choices) {
    const vg_analysis *analysis = words->analysis;
    vg_set told = vg_set_union(choices, vg_set_union(analysis->needs, analysis->unsettled));
    vg_set skills = vg_set_common(analysis->possible, words->kinds->skills);
    int count = name(words, vg_set_without(skills, vg_with_twins(words->kinds, told)));
    if (count > 0)
        say(words, "Optional", ": a win can do without %s.", count > 1 ? "each" : "it");
}

static void say_hazards(writer *words) {
    vg_set hazards = vg_set_common(words->analysis->possible, words->kinds->hazards);
    if (name(words, vg_set_without(hazards, words->analysis->needs)) > 0)
        say(words, "Hazards", " can strike.");
    if (name(words, vg_set_common(hazards, words->analysis->needs)) > 0)
        say(words, "Hazards", " cannot be avoided.");
}

/* The last of a tile's sprites that the floor lacks. */
static const char *thing_on(const vg_palette *palette, int tile) {
    const vg_rules *rules = palette->rules;
    vg_set ground = vg_type_list_set(rules->tiles[palette->floor].types);
    const char *thing = rules->tiles[tile].glyph;
    VG_EACH_TYPE(type, rules->tiles[tile].types)
        if (!vg_set_has(&ground, type))
            thing = rules->types[type].name;
    return thing;
}

static void name_idle_places(writer *words, int tile) {
    const vg_analysis *analysis = words->analysis;
    const vg_grid *grid = vg_level_grid(words->subject->level);
    int count = 0, named = 0;
    for (size_t i = 0; i < analysis->idle_count; i++)
        count += grid->tiles[analysis->idle[i]] == tile;
    for (const int *cell = analysis->idle; named < vg_min(count, MOST_PLACES); cell++)
        if (grid->tiles[*cell] == tile)
            vg_buffer_printf(&words->text, "%s(%d,%d)", separator(named++, count), *cell % grid->width,
                             *cell / grid->width);
    if (count > named)
        vg_buffer_printf(&words->text, " and %d more", count - named);
}

static void say_idle(writer *words) {
    const vg_analysis *analysis = words->analysis;
    vg_set tiles = {0};
    for (size_t i = 0; i < analysis->idle_count; i++)
        vg_set_add(&tiles, vg_level_grid(words->subject->level)->tiles[analysis->idle[i]]);
    VG_EACH_MEMBER(tile, &tiles) {
        vg_buffer_printf(&words->text, "%s%s at ", words->text.size > 0 ? "; " : "",
                         thing_on(words->subject->options->palette, tile));
        name_idle_places(words, tile);
    }
    if (analysis->idle_count > 0)
        say(words, "Idle", ": the shortest win is the same without %s.%s",
            analysis->idle_count > 1 ? "any one of them" : "it",
            analysis->knows_idle ? "" : " There may be more.");
    else if (analysis->knows_idle)
        say(words, "Idle", "Nothing: every thing plays a part.");
}

static void say_dead_ends(writer *words) {
    static const char *const keys[] = {"waiting",       "pressing up",    "pressing left",
                                       "pressing down", "pressing right", "pressing use"};
    const vg_analysis *analysis = words->analysis;
    if (analysis->dead_ends == 0) {
        say(words, "Dead ends", "None: until it is lost, it can always be won.");
        return;
    }
    vg_buffer_printf(&words->text, "%" PRIu32 " of its %" PRIu32 " states can no longer be won.",
                     analysis->dead_ends, analysis->states);
    const vg_mistake *first = analysis->mistakes, *end = first + analysis->mistake_count;
    while (first < end && first->loses)
        first++;
    if (first == end)
        say(words, "Dead ends", " None is one key off the shortest win.");
    else if (first->tick == 0)
        say(words, "Dead ends", " Even %s at the start leads to one.", keys[first->action]);
    else
        say(words, "Dead ends", " After %d tick%s of the shortest win, %s leads to one.", first->tick,
            plural(first->tick), keys[first->action]);
}

/* A graph that was left unfinished with half the budget to spare ran out of memory. */
static void say_graph_limit(writer *words) {
    const vg_analysis_options *options = words->subject->options;
    vg_buffer_printf(&words->text, "It ran out after %" PRIu32 " states. For exact answers, try ",
                     words->analysis->states);
    if (words->analysis->spent < options->budget / 2)
        say(words, "Memory", "--memory %zu.", 2 * (options->memory >> 20));
    else
        say(words, "Budget", "--budget %.2g.", MORE_BUDGET * (double)options->budget);
}

/* What would tell more. With chance there is no whole graph to be had. */
static void say_limits(writer *words) {
    const vg_analysis *analysis = words->analysis;
    const vg_analysis_options *options = words->subject->options;
    bool is_settled = analysis->winnable == VG_WIN_FOUND && vg_set_is_empty(analysis->unsettled) &&
                      analysis->is_exhausted && (analysis->knows_idle || !options->finds_idle);
    if (words->subject->was_stopped)
        say(words, "Stopped", "The analysis was cut short.");
    else if (analysis->winnable == VG_NONE_PROVED || is_settled)
        return;
    else if (!analysis->has_chance && !analysis->is_exhausted)
        say_graph_limit(words);
    else if (analysis->spent >= options->budget)
        say(words, "Budget", "It ran out before everything was tested. Try --budget %.2g.",
            MORE_BUDGET * (double)options->budget);
}

static void say_all(vg_buffer *out, const vg_analyzed_level *subject, bool is_json) {
    writer words = {
        subject, subject->analysis, subject->options->kinds, vg_level_game(subject->level), out, is_json, ""};
    say_winnable(&words);
    if (words.analysis->winnable == VG_WIN_FOUND) {
        say_challenge(&words);
        say_needs(&words);
        say_optional(&words, say_ways(&words));
        say_hazards(&words);
        say_idle(&words);
        if (words.analysis->is_exhausted)
            say_dead_ends(&words);
    }
    say_limits(&words);
}

void vg_write_findings(vg_buffer *out, const vg_analyzed_level *subject) {
    say_all(out, subject, false);
}

void vg_json_findings(vg_buffer *out, const vg_analyzed_level *subject) {
    vg_json_begin(out, "findings", '[');
    say_all(out, subject, true);
    vg_json_end(out, ']');
}
