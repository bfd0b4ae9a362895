#include "generators/tutorial/topic.h"

#include "generators/tutorial/sentence.h"

#include <ctype.h>
#include <string.h>

vg_set vg_whole_idea(const vg_mechanic_kinds *kinds, int mechanic) {
    vg_set idea = {0}, sorted = vg_set_union(kinds->skills, kinds->hazards);
    VG_EACH_MEMBER(other, &sorted)
        if (kinds->variant_of[other] == kinds->variant_of[mechanic])
            vg_set_add(&idea, other);
    vg_set_add(&idea, mechanic);
    return idea;
}

/* A rule's own description is the rule as written, which `mechanics --json` may have put in a file too. */
static const char *written_sentence(const vg_story *story, int mechanic) {
    const vg_mechanics *mechanics = story->graph.mechanics;
    const vg_mechanic *about = &mechanics->items[mechanic];
    const char *text = about->description;
    if (story->teaching->mechanics[mechanic].sentence)
        return story->teaching->mechanics[mechanic].sentence;
    if (text && *text && !strstr(text, " > ") && !strstr(text, " presses USE") &&
        strcmp(text, about->name) != 0)
        return text;
    VG_EACH(const vg_pattern, pattern, mechanics->patterns, mechanics->pattern_count) {
        const vg_word *effect = pattern->mechanic == mechanic ? pattern->effect : NULL;
        if (effect && (effect->does & VG_SCRIPTED) && effect->help && *effect->help &&
            strcmp(effect->help, effect->name) != 0)
            return effect->help;
    }
    return NULL;
}

bool vg_say_as_written(vg_buffer *out, const vg_story *story, int mechanic) {
    const char *text = written_sentence(story, mechanic);
    if (text)
        vg_buffer_printf(out, "%s%s", text, isalnum((unsigned char)text[strlen(text) - 1]) ? "." : "");
    return text != NULL;
}

static int object_of_name(const vg_story *story, const char *name) {
    const char *dash = strchr(name, '-');
    return dash ? vg_rules_find_type(story->graph.rules, dash + 1) : VG_NO_TYPE;
}

/* "Blast the rock" for blast-rock. */
static void say_title_from_name(vg_buffer *out, const vg_story *story, const char *name) {
    int object = object_of_name(story, name);
    vg_wording wording = {0};
    if (object != VG_NO_TYPE)
        vg_set_add(&wording.parts.target, object);
    VG_SCOPED(vg_buffer) words = {0};
    vg_say_identifier(&words, name);
    snprintf(wording.word, sizeof wording.word, "%.*s",
             object == VG_NO_TYPE ? VG_MAX_NAME : (int)strcspn(name, "-"), words.data ? words.data : "");
    vg_say(out, story, &wording, object == VG_NO_TYPE ? "{word}" : "{word} {the target}");
}

/* Of the links that count for some mechanics, the one nearest to the player. Those of the win come first. */
static const vg_link *choose_link(const vg_story *story, vg_set mechanics) {
    const vg_link *best = NULL;
    int best_score = -1;
    for (size_t i = 0; i < vg_story_link_count(story); i++) {
        bool is_deed = i < story->deed_count;
        const vg_link *link = vg_story_link(story, i);
        int score = 20 * is_deed + 5 * vg_sets_meet(link->a, story->present) +
                    5 * (vg_set_is_empty(link->b) || vg_sets_meet(link->b, story->present)) +
                    vg_closeness_to_player(&story->graph, vg_set_union(link->a, link->b));
        bool is_delayed = link->rule && (link->rule->effect->does & VG_DELAYS);
        if (vg_sets_meet(link->mechanics, mechanics) && 2 * score + !is_delayed > best_score) {
            best = link;
            best_score = 2 * score + !is_delayed;
        }
    }
    return best;
}

/* The member of an idea whose written words fit this level: one that happens here if possible. The designer's
 * words for the idea's leader hold for all of it. */
static int choose_speaker(const vg_story *story, vg_set idea, vg_set here, int leader) {
    VG_EACH_MEMBER(mechanic, &here)
        if (story->teaching->mechanics[mechanic].sentence)
            return mechanic;
    if (story->teaching->mechanics[leader].sentence && vg_set_has(&idea, leader))
        return leader;
    VG_EACH_MEMBER(mechanic, &here)
        if (written_sentence(story, mechanic))
            return mechanic;
    return vg_set_next(&here, 0);
}

static const char *written_title(const vg_story *story, vg_set here, int leader) {
    VG_EACH_MEMBER(mechanic, &here)
        if (story->teaching->mechanics[mechanic].name)
            return story->teaching->mechanics[mechanic].name;
    return story->teaching->mechanics[leader].name;
}

vg_topic vg_topic_of(const vg_story *story, const vg_mechanic_kinds *kinds, int mechanic, bool is_needed) {
    vg_set idea = vg_whole_idea(kinds, mechanic), here = vg_set_common(idea, story->mechanics);
    const vg_link *link = choose_link(
        story, vg_set_has(&story->mechanics, mechanic) ? vg_with_twins(kinds, vg_set_of(mechanic)) : idea);
    if (link && vg_sets_meet(link->mechanics, idea))
        here = vg_with_twins(kinds, vg_set_common(link->mechanics, idea));
    if (vg_set_is_empty(here))
        here = vg_set_of(mechanic);
    vg_topic topic = {choose_speaker(story, idea, here, kinds->variant_of[mechanic]),
                      vg_set_has(&kinds->hazards, mechanic)};
    const char *title = written_title(story, here, kinds->variant_of[mechanic]),
               *name = story->graph.mechanics->items[topic.mechanic].name;
    vg_wording wording = {0};
    if (link) {
        vg_meeting meeting = vg_meeting_of_link(story, link);
        wording = topic.is_hazard ? vg_word_hazard(story, link) : vg_word_skill(story, link, is_needed);
        topic.subject = meeting.parts.target;
        topic.means = vg_set_without(link->rule ? meeting.parts.actor : link->creates, story->graph.avatars);
    }
    bool is_written = vg_say_as_written(&topic.text, story, topic.mechanic),
         is_scripted = link && link->rule && (link->rule->effect->does & VG_SCRIPTED);
    if (title)
        vg_buffer_text(&topic.title, title);
    else if (wording.title && !(is_written && (is_scripted || object_of_name(story, name) != VG_NO_TYPE)))
        vg_say(&topic.title, story, &wording, wording.title);
    else
        say_title_from_name(&topic.title, story, name);
    if (!is_written && wording.text) {
        vg_say(&topic.text, story, &wording, wording.text);
    } else if (!is_written) {
        vg_buffer_text(&topic.text, topic.is_hazard ? "Watch out for this: " : "Try this: ");
        vg_say_identifier(&topic.text, name);
        vg_buffer_char(&topic.text, '.');
    }
    return topic;
}

void vg_topic_free(vg_topic *topic) {
    vg_buffer_free(&topic->title);
    vg_buffer_free(&topic->text);
}
