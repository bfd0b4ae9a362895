#include "generators/tutorial/names.h"

#include "base/text.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum {
    LEAST_PART = 3
};

static const char WORDS[] =
    " ammo angry avatar bad ball base big black block blue bomb boots bottom box bullet city closed coin "
    "cold dark dead door down east enemy entry exit facing fast fire floor ghost goal gold good green ground "
    "gun hole hot ice key large laser left light lock missile monster moving north open orange pink place "
    "portal power purple red right rock safe ship shoes shot slow small south spawn spawner switch top trap "
    "turning wall water west white wood wrong yellow ";

static const char UNCOUNTED[] = " air ammo dirt dough fire floor food fuel gold grass ground health honey "
                                "ice land lava milk money mud oxygen pasta sand smoke snow water wood ";

static bool is_word(const vg_rules *rules, const char *start, size_t size) {
    char word[VG_MAX_NAME + 3];
    snprintf(word, sizeof word, " %.*s ", (int)size, start);
    if (strstr(WORDS, word))
        return true;
    word[strlen(word) - 1] = '\0';
    return vg_rules_find_type(rules, word + 1) != VG_NO_TYPE;
}

/* Where a run of letters is two words, or 0. */
static size_t find_seam(const vg_rules *rules, const char *run, size_t size) {
    for (size_t seam = LEAST_PART; seam + LEAST_PART <= size; seam++)
        if (is_word(rules, run, seam) && is_word(rules, run + seam, size - seam))
            return seam;
    return 0;
}

void vg_say_name(vg_buffer *out, const vg_rules *rules, int type) {
    const char *gap = "";
    for (const char *name = rules->types[type].name; *name; gap = " ") {
        size_t size = vg_name_word_size(name), seam = find_seam(rules, name, size);
        size = seam ? seam : size;
        bool is_capitalised = size > 1 && islower((unsigned char)name[1]);
        vg_buffer_printf(out, "%s%c%.*s", gap, is_capitalised ? tolower((unsigned char)*name) : *name,
                         (int)size - 1, name + 1);
        name += size;
        name += strspn(name, "_");
    }
}

void vg_say_amount(vg_buffer *out, const vg_rules *rules, int type, int amount) {
    const char *name = rules->types[type].name;
    char word[VG_MAX_NAME + 3];
    snprintf(word, sizeof word, " %s ", name);
    bool is_counted = !strcasestr(UNCOUNTED, word) && name[strlen(name) - 1] != 's';
    if (amount > 1)
        vg_buffer_printf(out, "%d ", amount);
    else if (is_counted)
        vg_buffer_text(out, strchr("aeioAEIO", *name) ? "an " : "a ");
    vg_say_name(out, rules, type);
    if (amount > 1 && is_counted)
        vg_buffer_text(out, strchr("hx", name[strlen(name) - 1]) ? "es" : "s");
}
