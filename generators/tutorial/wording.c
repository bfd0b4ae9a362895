#include "generators/tutorial/wording.h"

#include <ctype.h>
#include <string.h>

bool vg_are_called_alike(const vg_story *story, vg_set some, vg_set others) {
    vg_noun one = vg_story_noun(story, some), other = vg_story_noun(story, others);
    return strcmp(one.one, other.one) == 0;
}

bool vg_are_of_a_kind(const vg_story *story, vg_set some, vg_set others) {
    vg_noun one = vg_story_noun(story, some), other = vg_story_noun(story, others);
    const char *space = strrchr(other.one, ' ');
    return vg_noun_is(&one, space ? space + 1 : other.one);
}

void vg_say_number(vg_buffer *out, int number) {
    static const char *const small[] = {"no",   "one", "two",   "three", "four",
                                        "five", "six", "seven", "eight", "nine"};
    if (number >= 0 && number < VG_LENGTH(small))
        vg_buffer_text(out, small[number]);
    else
        vg_buffer_printf(out, "%d", number);
}

/* How many things in the level the player would call by the same noun. What appears later comes in numbers,
 * unless it is the avatar's tool or there is only ever one. */
static int count_alike(const vg_story *story, vg_set types) {
    const vg_graph *graph = &story->graph;
    int first = vg_set_next(&types, 0), count = 0;
    VG_EACH_MEMBER(type, &story->present)
        if (vg_set_has(&types, type) || vg_are_called_alike(story, types, vg_set_of(type)))
            count += story->counts[type];
    if (count > 0 || first < 0)
        return count > 0 ? count : 1;
    bool is_single = graph->rules->types[first].traits.singleton || !vg_sets_meet(types, graph->spawned);
    return is_single && vg_set_count(types) == 1 ? 1 : 2;
}

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

static const char *indefinite_article(const char *noun) {
    bool has_vowel = strchr("aeiouAEIOU", *noun) && !starts_with(noun, "uni") && !starts_with(noun, "ufo");
    return has_vowel || starts_with(noun, "hour") ? "an " : "a ";
}

/* Returns whether what it said is plural. */
static bool say_noun(vg_buffer *out, const vg_story *story, const char *form, vg_set types, int amount) {
    vg_noun noun = vg_story_noun(story, types);
    bool is_counted = noun.kind == VG_COUNTED_NOUN, is_alone = count_alike(story, types) == 1;
    bool is_here = vg_sets_meet(types, story->present) || vg_set_is_empty(types), is_many = false;
    const char *article = "";
    if (starts_with(form, "kind")) {
        vg_buffer_text(out, vg_without_color(noun.many));
        return noun.kind != VG_MASS_NOUN;
    }
    if (starts_with(form, "enough") && amount > 1) {
        vg_say_number(out, amount);
        article = " ";
        is_many = true;
    } else if (starts_with(form, "all") || (starts_with(form, "titled") && !is_alone)) {
        is_many = true;
    } else if (starts_with(form, "the") || starts_with(form, "titled")) {
        article = "the ";
        is_many = !is_alone;
    } else if (starts_with(form, "every")) {
        article = is_alone ? "the " : is_counted ? "every " : "all the ";
    } else if (!starts_with(form, "bare")) {
        bool is_definite = !starts_with(form, "a ") && is_here && (is_alone || !is_counted);
        article = is_definite ? "the " : is_counted ? indefinite_article(noun.one) : "";
    }
    vg_buffer_printf(out, "%s%s", article, is_many ? noun.many : noun.one);
    return noun.kind == VG_PLURAL_NOUN || (is_counted && is_many);
}

static vg_set part_named(const vg_parts *parts, const char *name) {
    return starts_with(name, "actor")    ? parts->actor
           : starts_with(name, "target") ? parts->target
           : starts_with(name, "made")   ? parts->made
           : starts_with(name, "other")  ? parts->other
                                         : parts->held;
}

void vg_say(vg_buffer *out, const vg_story *story, const vg_wording *wording, const char *phrase) {
    bool is_plural = false, starts_sentence = true;
    while (*phrase) {
        size_t start = out->size, size = *phrase == '{' ? strcspn(phrase, "}") + 1 : 1;
        const char *bar = memchr(phrase, '|', size), *space = memchr(phrase, ' ', size),
                   *end = phrase + size - 1;
        if (size == 1)
            vg_buffer_char(out, *phrase);
        else if (bar && is_plural)
            vg_buffer_add(out, bar + 1, (size_t)(end - bar - 1));
        else if (bar)
            vg_buffer_add(out, phrase + 1, (size_t)(bar - phrase - 1));
        else if (space)
            is_plural = say_noun(out, story, phrase + 1, part_named(&wording->parts, space + 1),
                                 wording->parts.amount);
        else
            vg_buffer_text(out, wording->word);
        if (starts_sentence && out->size > start)
            out->data[start] = (char)toupper((unsigned char)out->data[start]);
        starts_sentence = *phrase == '.' || (starts_sentence && *phrase == ' ');
        phrase += size;
    }
}
