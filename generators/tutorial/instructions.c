#include "generators/tutorial/instructions.h"

#include "generators/tutorial/sentence.h"
#include "generators/tutorial/topic.h"
#include "generators/tutorial/traits.h"

#include <string.h>
#include <strings.h>

enum {
    MAX_TOPICS = 16,
    MOST_TAUGHT = 3, /* topics that one level's text tells */
    MOST_WARNINGS = 1
};

typedef struct instructions {
    const vg_lesson_facts *facts;
    const vg_mechanic_kinds *kinds;
    vg_story story;
    vg_topic topics[MAX_TOPICS]; /* what the level teaches, in the order of its win */
    int topic_count;
    const char *line; /* that goes with a practice's title, or NULL */
    vg_set told;      /* mechanics that this level or an earlier one has explained */
    vg_buffer said;   /* the sentences so far, as they were given */
    vg_buffer *title, *text;
} instructions;

/* A line is advice, and does not claim that every win has the twist. */
static const struct {
    const char *title, *line;
} TWISTS[VG_TWIST_COUNT] = {
    [VG_PUSHES_ROUND_A_CORNER] = {"Round the corner", "You can push from more than one side."},
    [VG_PUSHES_ALONG_A_WALL] = {"Along the wall", "Think twice before you push anything against a wall."},
    [VG_PUSHES_TWO] = {"Two to move", "Don't let one get in the other's way."},
    [VG_PUSHES_BACK] = {"There and back", "The way forward may start with a step back."},
    [VG_PUSHES_THE_FAR_ONE_FIRST] = {"First things first", "Think about what to move first."},
    [VG_SWITCHES_THINGS] = {"Taking turns", "You need not finish one job before you start the next."},
    [VG_PUSHES_THREE] = {"Three to move", "Leave yourself room for all of them."}};

/* ---- Topics ---- */

static int first_to_fire(const vg_story *story, vg_set mechanics) {
    vg_set fired = vg_set_common(mechanics, story->mechanics);
    int first = vg_set_next(vg_set_is_empty(fired) ? &mechanics : &fired, 0);
    VG_EACH_MEMBER(mechanic, &fired)
        if (story->first_tick[mechanic] < story->first_tick[first])
            first = mechanic;
    return first;
}

static vg_topic topic_of(const instructions *work, int mechanic) {
    bool is_needed = vg_sets_meet(work->facts->needs, vg_whole_idea(work->kinds, mechanic));
    return vg_topic_of(&work->story, work->kinds, mechanic, is_needed);
}

static void list_topics(instructions *work) {
    for (vg_set left = work->facts->teaches; !vg_set_is_empty(left) && work->topic_count < MAX_TOPICS;) {
        int mechanic = first_to_fire(&work->story, left);
        work->topics[work->topic_count++] = topic_of(work, mechanic);
        left = vg_set_without(left, vg_whole_idea(work->kinds, mechanic));
    }
}

static bool is_goal(const instructions *work, const vg_topic *topic) {
    return !topic->is_hazard && vg_sets_meet(topic->subject, work->story.graph.goals);
}

/* The last step of what the win does is the point of the ones before it, unless it is just the way out. */
static const vg_topic *main_topic(const instructions *work) {
    const vg_topic *best = NULL;
    int best_rank = -1;
    VG_EACH(const vg_topic, topic, work->topics, work->topic_count) {
        bool fits_role = topic->is_hazard == (work->facts->role == VG_ROLE_HAZARD);
        int rank = 2 * fits_role + (work->facts->role == VG_ROLE_PRACTICE ? 3 : 1) * !is_goal(work, topic);
        if (rank >= best_rank) {
            best = topic;
            best_rank = rank;
        }
    }
    return best;
}

/* ---- Text ---- */

/* The size of a sentence's subject, if it is one thing and the text has just named it; else 0. */
static size_t repeated_subject(const vg_buffer *text, const char *sentence) {
    static const char *const verbs[] = {" is locked", " opens only", " lets you"};
    for (int i = 0; i < VG_LENGTH(verbs); i++) {
        const char *verb = strstr(sentence, verbs[i]);
        size_t size = verb ? (size_t)(verb - sentence) : 0;
        if (size > 0 && text->size > size &&
            strncasecmp(text->data + text->size - size - 1, sentence, size) == 0)
            return size;
    }
    return 0;
}

/* Two mechanics may come to the same words, as a key and its door do. */
static void add_sentence(instructions *work, const vg_buffer *sentence) {
    vg_buffer *text = work->text;
    text->failed |= sentence->failed;
    if (sentence->size == 0 || (work->said.data && strstr(work->said.data, sentence->data)))
        return;
    size_t subject = repeated_subject(text, sentence->data);
    vg_buffer_printf(text, "%s%s%s", text->size > 0 ? " " : "", subject ? "It" : "",
                     sentence->data + subject);
    vg_buffer_text(&work->said, sentence->data);
}

static void add_plain(instructions *work, const char *sentence) {
    vg_buffer_printf(work->text, "%s%s", work->text->size > 0 ? " " : "", sentence);
}

static void tell(instructions *work, const vg_topic *topic) {
    add_sentence(work, &topic->text);
    work->told = vg_set_union(work->told, vg_whole_idea(work->kinds, topic->mechanic));
}

/* Tells up to `most` of some mechanics that the player has not been told of. */
static void tell_untold(instructions *work, vg_set mechanics, int most) {
    for (; most > 0 && !vg_set_is_empty(mechanics = vg_set_without(mechanics, work->told)); most--) {
        VG_SCOPED(vg_topic) topic = topic_of(work, first_to_fire(&work->story, mechanics));
        tell(work, &topic);
    }
}

static void tell_controls(instructions *work) {
    const vg_set *actions = &work->story.actions;
    bool across = vg_set_has(actions, VG_LEFT),
         along = vg_set_has(actions, VG_DOWN) || vg_set_has(actions, VG_UP);
    if (work->story.teaching->controls) {
        add_plain(work, work->story.teaching->controls);
    } else if (across || along) {
        add_plain(work, !along    ? "Move with the left and right arrow keys."
                        : !across ? "Move with the up and down arrow keys."
                                  : "Move with the arrow keys.");
    }
}

static void tell_goal(instructions *work) {
    const vg_story *story = &work->story;
    const vg_link *deed;
    vg_wording wording = vg_word_goal(story, &deed);
    VG_SCOPED(vg_buffer) goal = {0};
    int mechanic = deed ? vg_set_next(&deed->mechanics, 0) : -1;
    if (story->teaching->goal)
        vg_buffer_text(&goal, story->teaching->goal);
    else if ((mechanic < 0 || !vg_say_as_written(&goal, story, mechanic)) && wording.text)
        vg_say(&goal, story, &wording, wording.text);
    add_sentence(work, &goal);
    if (mechanic >= 0 && !story->teaching->goal && (deed->does & VG_LINK_CONDITIONAL) &&
        vg_sets_meet(vg_set_union(deed->a, deed->b), story->graph.avatars))
        tell_untold(work, vg_set_of(mechanic), 1);
}

static void tell_taught(instructions *work, vg_set uses) {
    const vg_topic *chief = main_topic(work);
    int room = MOST_TAUGHT - 1;
    VG_EACH(const vg_topic, topic, work->topics, work->topic_count) {
        if (vg_sets_meet(topic->means, work->story.graph.shots))
            tell_untold(work, uses, 1);
        if (work->facts->is_first && work->story.teaching->goal && is_goal(work, topic))
            continue;
        if (topic == chief || (!vg_set_has(&work->told, topic->mechanic) && room-- > 0))
            tell(work, topic);
    }
}

static void write_text(instructions *work, const vg_game *game) {
    const vg_lesson_facts *facts = work->facts;
    vg_set uses = vg_set_common(vg_mechanics_of_use(game), work->story.mechanics);
    bool brings_news = facts->role == VG_ROLE_LESSON || facts->role == VG_ROLE_HAZARD;
    if (facts->is_first) {
        tell_controls(work);
        if (work->story.teaching->controls)
            work->told = vg_set_union(work->told, uses);
        tell_untold(work, vg_set_common(uses, facts->needs), 1);
        tell_goal(work);
    }
    if (brings_news)
        tell_taught(work, uses);
    tell_untold(work, vg_set_common(uses, facts->needs), 1);
    if (work->text->size == 0 || (brings_news && !facts->is_first))
        tell_untold(work, facts->hazards, MOST_WARNINGS);
    if (work->text->size == 0 && work->line)
        add_plain(work, work->line);
    if (work->text->size == 0 && facts->role == VG_ROLE_FINALE)
        add_plain(work, work->topic_count > 1 ? "Put together what you have learned." : "One last test.");
}

/* ---- Titles ---- */

static bool is_taken(const instructions *work, const char *title) {
    size_t size = strlen(title);
    for (const char *line = work->facts->earlier_titles; line && *line; line += strcspn(line, "\n") + 1)
        if (strncmp(line, title, size) == 0 && line[size] == '\n')
            return true;
    return false;
}

/* The first title on offer that no earlier level has is kept. */
static void offer_title(instructions *work, const vg_wording *wording, const char *phrase) {
    VG_SCOPED(vg_buffer) title = {0};
    vg_say(&title, &work->story, wording, phrase);
    work->title->failed |= title.failed;
    if (work->title->size == 0 && title.size > 0 && !is_taken(work, title.data))
        vg_buffer_text(work->title, title.data);
}

/* The thing that the player handles in a topic. */
static vg_set thing_of(const vg_topic *topic) {
    return vg_set_is_empty(topic->means) ? topic->subject : topic->means;
}

/* The last two kinds of thing that the win handles, in the game's order so that a pair has one title. */
static void offer_pair_title(instructions *work) {
    vg_set last = {0}, before = {0};
    VG_EACH(const vg_topic, topic, work->topics, work->topic_count) {
        vg_set thing = thing_of(topic);
        if (topic->is_hazard || is_goal(work, topic) || vg_set_is_empty(thing) ||
            (!vg_set_is_empty(last) && vg_are_of_a_kind(&work->story, thing, last)))
            continue;
        before = last;
        last = thing;
    }
    bool is_in_order = vg_set_next(&before, 0) < vg_set_next(&last, 0);
    vg_wording wording = {.parts = {is_in_order ? before : last, is_in_order ? last : before}};
    if (!vg_set_is_empty(before))
        offer_title(work, &wording, "{kind actor} and {kind target}");
}

static void offer_more_title(instructions *work, const vg_topic *topic) {
    vg_wording wording = {.parts.target = thing_of(topic)};
    if (!vg_set_is_empty(wording.parts.target) && !is_goal(work, topic))
        offer_title(work, &wording,
                    vg_story_count(&work->story, wording.parts.target) > 1 ? "More {kind target}"
                                                                           : "{the target} again");
}

/* Practice is named for its hardest twist, or else for what it uses. */
static void offer_practice_titles(instructions *work, const vg_topic *chief) {
    vg_wording wording = {0};
    for (int twist = VG_TWIST_COUNT - 1; twist >= 0 && work->title->size == 0; twist--)
        if (vg_has_trait(work->facts->twists, twist) && TWISTS[twist].title) {
            offer_title(work, &wording, TWISTS[twist].title);
            work->line = work->title->size > 0 ? TWISTS[twist].line : NULL;
        }
    if (vg_has_trait(work->facts->twists, VG_USES_IT_TWICE))
        offer_title(work, &wording, "Twice over");
    offer_pair_title(work);
    VG_EACH(const vg_topic, topic, work->topics, work->topic_count)
        if (topic->is_hazard && vg_sets_meet(topic->subject, work->story.graph.movers))
            offer_more_title(work, topic);
    offer_more_title(work, chief);
    VG_EACH(const vg_topic, topic, work->topics, work->topic_count)
        offer_more_title(work, topic);
}

static void write_title(instructions *work) {
    static const char *const spares[] = {"A step further", "Think ahead", "Keep going", "On your own"};
    const vg_lesson_facts *facts = work->facts;
    const vg_topic *chief = main_topic(work);
    vg_wording wording = {0};
    if (facts->role == VG_ROLE_FINALE)
        offer_title(work, &wording, work->topic_count > 1 ? "All together" : "The last test");
    else if (chief && facts->role == VG_ROLE_PRACTICE)
        offer_practice_titles(work, chief);
    else if (chief && chief->title.data && !is_taken(work, chief->title.data))
        vg_buffer_text(work->title, chief->title.data);
    else if (chief && !vg_set_is_empty(wording.parts.target = chief->subject))
        offer_title(work, &wording, "{titled target}");
    if (facts->is_first)
        offer_title(work, &wording, "First steps");
    for (int i = 0; i < VG_LENGTH(spares); i++)
        offer_title(work, &wording, spares[i]);
    for (int number = 2; work->title->size == 0 && !work->title->failed; number++) {
        snprintf(wording.word, sizeof wording.word, "%d", number);
        offer_title(work, &wording, "Keep going {word}");
    }
}

bool vg_describe_lesson(const vg_palette *palette, const vg_mechanic_kinds *kinds,
                        const vg_teaching *teaching, const vg_lesson_facts *facts, vg_buffer *title,
                        vg_buffer *text) {
    VG_SCOPED(vg_buffer) new_title = {0};
    VG_SCOPED(vg_buffer) new_text = {0};
    instructions work = {facts, kinds, .title = &new_title, .text = &new_text};
    VG_EACH_MEMBER(mechanic, &facts->known)
        work.told = vg_set_union(work.told, vg_whole_idea(kinds, mechanic));
    bool is_done = vg_story_new(&work.story, palette->game, teaching, facts->grid, facts->win);
    if (is_done) {
        list_topics(&work);
        if (facts->own && facts->own->title)
            vg_buffer_text(&new_title, facts->own->title);
        else
            write_title(&work);
        if (facts->own && facts->own->text)
            vg_buffer_text(&new_text, facts->own->text);
        else
            write_text(&work, palette->game);
    }
    VG_EACH(vg_topic, topic, work.topics, work.topic_count) {
        is_done &= !topic->title.failed;
        vg_topic_free(topic);
    }
    vg_story_free(&work.story);
    vg_buffer_free(&work.said);
    vg_buffer_text(title, new_title.data ? new_title.data : "");
    vg_buffer_text(text, new_text.data ? new_text.data : "");
    return is_done && !new_title.failed && !new_text.failed && !title->failed && !text->failed;
}
