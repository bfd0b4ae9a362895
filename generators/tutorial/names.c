#include "generators/tutorial/names.h"

#include "base/file.h"
#include "base/text.h"

#include <ctype.h>
#include <string.h>

enum {
    MAX_WORDS = 8,
    MAX_WORD = 24,
    LEAST_PART = 3
};

/* ---- Words that games use ---- */

static const char NOUNS[] =
    "alien angel apple arrow asteroid axe ball balloon bandit barrel barrier base bat beam bear bed bee bell "
    "belt berry bike bird block boat bolt bomb bone book boss boulder box brick bridge bubble building "
    "bullet bunny burger bush butterfly button cage cake camel cannon car castle cat catapult cell chair "
    "chef cherry chest chicken chip citizen city civilian clock cloud coat cocoon coin cop crab crate "
    "creature crystal demon diamond diver dog door dragon egg elevator enemy entrance exit explosion fan "
    "fence fireball flag flame floor flower fruit fuse gap gate gem ghost goal goat guard gun guy heart hole "
    "hotdog house jewel key ladder lamp laser lever lift light lock log magnet man mine mirror missile mole "
    "monster mushroom nest net ogre orb pad pellet person pickaxe pill pipe piranha pit planet plant plate "
    "platform port portal potion rat ring river road robot rock rocket rope satellite scorpion seed shark "
    "shell shield ship shipwreck shot shovel sister skeleton snake snowman spark spider spike spring staff "
    "star stone switch sword table tank thief thug tile tomato tooth torch torpedo tower trap treasure treat "
    "tree truck tunnel turret villain vortex waiter wall wand weapon web whale whirlpool witness wolf worm "
    "zombie";

static const char MASS_NOUNS[] =
    "acid air ammo armor armour butter cheese dirt dough fire fish flour fog food fuel garbage gas gold "
    "grass ground health honey ice land lava mana milk money mud oil oxygen paint pasta poison sand sheep "
    "slime smoke snow sugar tuna water wood";

/* These go before a noun, and are none themselves. */
static const char QUALITIES[] =
    "angry bad big boiling breakable broken busy closed cold correct cracked dark dead empty evil explosive "
    "fresh full good healthy heavy hot huge hungry incorrect jail landing large little locked long magic "
    "master nice open power quiet raw round safe scared short small square super tight tough unbreakable "
    "wide wooden " VG_COLOR_WORDS;

/* States, directions, and a programmer's words for groups. */
static const char NOISE[] =
    "active avatar back bottom chase collectable collectible dense diagonal dir down downward east entity "
    "facing falling fast first fixed flying front goodies hdn hid hidden horizontal horz idle immovable "
    "incoming inplace item items left med medium movable moving new normal north npc object objects off "
    "often old other out passive pickup player pushable quick random resource resources right rnd rolling "
    "second shoot single slow solid south sparse spawn spawner sprite standing start static statics straight "
    "structure structures stuff swap thing things top turning type up upward vert vertical vis visible west "
    "with";

static const char *const SYNONYMS[][2] = {{"toggle", "switch"}, {"entry", "entrance"}, {"changer", "switch"}};
static const char *const IRREGULAR[][2] = {
    {"man", "men"},     {"snowman", "snowmen"}, {"person", "people"},    {"tooth", "teeth"},
    {"wolf", "wolves"}, {"tomato", "tomatoes"}, {"potato", "potatoes"},  {"thief", "thieves"},
    {"mouse", "mice"},  {"child", "children"},  {"torpedo", "torpedoes"}};

static bool is_among(const char *word, const char *words) {
    size_t size = strlen(word);
    for (const char *at = words; size > 0 && (at = strstr(at, word)); at++)
        if ((at == words || at[-1] == ' ') && (at[size] == ' ' || !at[size]))
            return true;
    return false;
}

static bool ends_with(const char *word, const char *end) {
    return strlen(word) >= strlen(end) && strcmp(word + strlen(word) - strlen(end), end) == 0;
}

static const char *plain_synonym(const char *word) {
    for (int i = 0; i < VG_LENGTH(SYNONYMS); i++)
        if (strcmp(word, SYNONYMS[i][0]) == 0)
            return SYNONYMS[i][1];
    return word;
}

static bool is_noun(const char *word) {
    return is_among(plain_synonym(word), NOUNS) || is_among(word, MASS_NOUNS) ||
           is_among(word, "arrows boots flippers gloves scissors shoes skates spikes stairs");
}

static bool is_known(const char *word) {
    return is_noun(word) || is_among(word, QUALITIES) || is_among(word, NOISE);
}

/* Whether a word that no list has could still be a noun, as "wyvern" could and "lcswap" or "scared" not. */
static bool may_be_noun(const char *word) {
    size_t onset = strcspn(word, "aeiouy"), size = strlen(word);
    char start[MAX_WORD];
    snprintf(start, sizeof start, "%.*s", (int)onset, word);
    bool can_start =
        onset < 2 || is_among(start, "bl br ch chr cl cr dr dw fl fr gh gl gn gr kn ph pl pr rh sc "
                                     "scr sh shr sk sl sm sn sp sph spl spr sq st str sw th thr tr "
                                     "tw wh wr");
    bool is_foreign = (unsigned char)word[0] >= 0x80;
    return is_foreign || (size > LEAST_PART && onset < size && can_start && !is_known(word) &&
                          !ends_with(word, "ed") && !ends_with(word, "ing") && !ends_with(word, "able"));
}

/* ---- From a name to its words ---- */

typedef struct word_list {
    char words[MAX_WORDS][MAX_WORD];
    int count;
} word_list;

static bool is_sprite(const vg_rules *rules, const char *word) {
    return strlen(word) >= LEAST_PART && vg_rules_find_type(rules, word) != VG_NO_TYPE;
}

static void add_word(word_list *list, const char *word) {
    if (list->count < MAX_WORDS && strlen(word) >= LEAST_PART && !is_among(word, NOISE))
        snprintf(list->words[list->count++], MAX_WORD, "%s", plain_synonym(word));
}

/* Parts "reddoor", and takes the stray letter from "boulderm" and the direction from "lleft". */
static void add_run(word_list *list, const vg_rules *rules, const char *run) {
    size_t size = is_known(run) ? 0 : strlen(run);
    for (size_t seam = 1; seam < size; seam++) {
        char first[MAX_WORD];
        snprintf(first, sizeof first, "%.*s", (int)seam, run);
        const char *last = run + seam;
        bool has_first = is_known(first) || is_sprite(rules, first),
             has_last = is_known(last) || is_sprite(rules, last);
        bool has_prefix =
            (seam == 1 && is_sprite(rules, last)) || (seam <= 2 && is_among(last, "up down left right swap"));
        bool has_suffix = strlen(last) <= 2 && (is_sprite(rules, first) || is_noun(first)) &&
                          (seam > LEAST_PART + 1 || is_among(last, "s m in"));
        bool has_state = strlen(last) > LEAST_PART + 2 && is_among(last, NOISE) && may_be_noun(first);
        if ((has_first && has_last) || has_state || has_prefix || has_suffix) {
            add_word(list, first);
            add_word(list, last);
            return;
        }
    }
    add_word(list, run);
}

static bool is_letter(char c) {
    return isalpha((unsigned char)c) || (unsigned char)c >= 0x80;
}

static word_list words_of(const vg_rules *rules, const char *name) {
    word_list list = {0};
    while (name && *name) {
        char run[MAX_WORD * 2] = "";
        size_t size = 0;
        for (size_t most = vg_name_word_size(name); size < most && is_letter(name[size]); size++)
            if (size + 1 < sizeof run)
                run[size] = (char)tolower((unsigned char)name[size]);
        if (size < MAX_WORD)
            add_run(&list, rules, run);
        name += size ? size : 1;
    }
    return list;
}

/* The last word that passes the test, or -1. */
static int find_head(const word_list *list, bool (*passes)(const char *)) {
    int head = list->count - 1;
    while (head >= 0 && !passes(list->words[head]))
        head--;
    return head;
}

/* ---- Nouns ---- */

static const char *last_word(const char *phrase) {
    const char *space = strrchr(phrase, ' ');
    return space ? space + 1 : phrase;
}

bool vg_noun_is(const vg_noun *noun, const char *words) {
    return is_among(last_word(noun->one), words);
}

static vg_noun inflect(const char *phrase) {
    vg_noun noun = {0};
    snprintf(noun.one, sizeof noun.one, "%s", phrase);
    const char *head = last_word(noun.one);
    int size = (int)strlen(noun.one), stem = size;
    bool hisses = ends_with(head, "ss") || ends_with(head, "us") || ends_with(head, "x") ||
                  ends_with(head, "ch") || ends_with(head, "sh");
    noun.kind = is_among(head, MASS_NOUNS)        ? VG_MASS_NOUN
                : ends_with(head, "s") && !hisses ? VG_PLURAL_NOUN
                                                  : VG_COUNTED_NOUN;
    const char *ending = noun.kind != VG_COUNTED_NOUN ? "" : hisses ? "es" : "s";
    if (*ending && size > 1 && ends_with(head, "y") && !strchr("aeiou", noun.one[size - 2])) {
        stem--;
        ending = "ies";
    }
    for (int i = 0; i < VG_LENGTH(IRREGULAR); i++)
        if (strcmp(head, IRREGULAR[i][0]) == 0) {
            stem = (int)(head - noun.one);
            ending = IRREGULAR[i][1];
        }
    snprintf(noun.many, sizeof noun.many, "%.*s%s", stem, phrase, ending);
    return noun;
}

/* The head, after a quality from the type's own name and the word that came before the head. */
static vg_noun compose(const word_list *own, const char *before, const char *head) {
    const char *quality = "";
    for (int i = own->count - 1; i >= 0; i--)
        if (is_among(own->words[i], QUALITIES) && !is_among(own->words[i], head))
            quality = own->words[i];
    before = strcmp(before, quality) != 0 && strcmp(before, head) != 0 && is_known(before) ? before : "";
    char phrase[VG_MAX_NAME + 1];
    snprintf(phrase, sizeof phrase, "%s%s%s%s%s", quality, *quality ? " " : "", before, *before ? " " : "",
             head);
    return inflect(phrase);
}

static bool take_noun(vg_noun *noun, const word_list *own, const word_list *from,
                      bool (*passes)(const char *)) {
    int head = find_head(from, passes);
    if (head >= 0)
        *noun = compose(own, head > 0 ? from->words[head - 1] : "", from->words[head]);
    return head >= 0;
}

static const char *noun_by_role(const vg_graph *graph, int type) {
    bool moves = vg_set_has(&graph->movers, type);
    const struct {
        vg_set types;
        const char *noun;
    } roles[] = {{graph->shots, moves ? "shot" : "tool"},
                 {graph->pushable, "block"},
                 {graph->harmful, moves ? "enemy" : "trap"},
                 {graph->goals, moves ? "target" : "goal"},
                 {graph->collectable, "item"},
                 {graph->solid, "barrier"}};
    for (int i = 0; i < VG_LENGTH(roles); i++)
        if (vg_set_has(&roles[i].types, type))
            return roles[i].noun;
    return moves ? "creature" : "tile";
}

/* A group such as "food" says what its members are for, and not what one of them is. */
static bool is_counted_noun(const char *word) {
    return is_among(word, NOUNS);
}

const char *vg_without_color(const char *phrase) {
    char first[MAX_WORD];
    size_t size = strcspn(phrase, " ");
    snprintf(first, sizeof first, "%.*s", (int)size, phrase);
    return phrase[size] && is_among(first, VG_COLOR_WORDS) ? phrase + size + 1 : phrase;
}

/* A "red key" that the designer has made green is a "green key". */
static vg_noun recolored(const vg_noun *noun, const char *color) {
    const char *plain = vg_without_color(noun->one);
    char phrase[2 * VG_MAX_NAME];
    snprintf(phrase, sizeof phrase, "%s %s", color, plain);
    return inflect(plain == noun->one || *color == '#' ? plain : phrase);
}

/* One of a crowd that no rule tells apart needs no colour. */
static bool is_one_of_a_crowd(const vg_graph *graph, int type) {
    VG_EACH(const vg_rule, rule, graph->rules->rules, graph->rules->rule_count)
        VG_EACH(const struct vg_pair, pair, rule->pairs, rule->pair_count)
            if (pair->a == type || pair->b == type)
                return false;
    return vg_set_has(&graph->movers, type);
}

static vg_noun noun_of_type(const vg_graph *graph, const vg_teaching *teaching, int type) {
    const vg_rules *rules = graph->rules;
    const vg_display *display = &teaching->sprites[type];
    const char *image = rules->types[type].traits.image;
    word_list own = words_of(rules, rules->types[type].name),
              pictured = words_of(rules, image ? vg_path_name(image) : NULL);
    vg_noun noun;
    bool is_found = take_noun(&noun, &own, &own, is_noun) || take_noun(&noun, &own, &own, may_be_noun);
    for (int above = type; !is_found && (above = rules->types[above].parent) != VG_NO_TYPE;) {
        word_list group = words_of(rules, rules->types[above].name);
        is_found =
            take_noun(&noun, &own, &group, is_counted_noun) || take_noun(&noun, &own, &group, may_be_noun);
    }
    if (!is_found && !take_noun(&noun, &own, &pictured, is_noun))
        noun = compose(&own, "", noun_by_role(graph, type));
    if (is_one_of_a_crowd(graph, type))
        noun = inflect(last_word(noun.one));
    if (display->name && strcmp(display->name, noun.one) != 0)
        noun = inflect(display->name);
    else if (display->color)
        noun = recolored(&noun, display->color);
    if (display->plural) {
        snprintf(noun.many, sizeof noun.many, "%s", display->plural);
        bool is_same = strcmp(noun.many, noun.one) == 0;
        noun.kind = !is_same ? VG_COUNTED_NOUN : noun.kind == VG_PLURAL_NOUN ? VG_PLURAL_NOUN : VG_MASS_NOUN;
    }
    return noun;
}

vg_noun vg_noun_of(const vg_graph *graph, const vg_teaching *teaching, vg_set types) {
    int first = vg_set_next(&types, 0);
    if (first < 0)
        return inflect("edge");
    vg_noun noun = noun_of_type(graph, teaching, first);
    bool is_same = true, has_same_head = true;
    VG_EACH_MEMBER(type, &types) {
        vg_noun other = noun_of_type(graph, teaching, type);
        is_same &= strcmp(other.one, noun.one) == 0;
        has_same_head &= vg_noun_is(&other, last_word(noun.one));
    }
    if (has_same_head)
        return is_same ? noun : inflect(last_word(noun.one));
    for (int above = first; (above = graph->rules->types[above].parent) != VG_NO_TYPE;) {
        word_list group = words_of(graph->rules, graph->rules->types[above].name);
        if (vg_set_is_empty(vg_set_without(types, graph->rules->types[above].subtypes)) &&
            find_head(&group, is_noun) >= 0)
            return noun_of_type(graph, teaching, above);
    }
    return noun;
}

void vg_say_identifier(vg_buffer *out, const char *name) {
    for (const char *at = name; *at; at++) {
        if (at > name && isupper((unsigned char)*at) && islower((unsigned char)at[-1]))
            vg_buffer_char(out, ' ');
        vg_buffer_char(out, (char)(*at == '-' || *at == '_' ? ' ' : tolower((unsigned char)*at)));
    }
}
