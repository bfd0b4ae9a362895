#include "tests/support/composer.h"

#include "base/random.h"
#include "engine/core/tables.h"
#include "vgdl/dictionary.h"

#include <string.h>

/* The sprites are s0, s1, ..., of which the first two are under `group`; and `hero` and `twin` under
 * `avatar`. */
typedef struct composer {
    vg_random random;
    vg_vocabulary words;
    vg_buffer *out;
    int sprites;
} composer;

static int below(composer *c, int bound) {
    return vg_random_below(&c->random, bound);
}

static bool percent(composer *c, int chance) {
    return below(c, 100) < chance;
}

/* Adds one of some words that are written between spaces. */
static void add_one_of(composer *c, const char *words) {
    int count = 1;
    for (const char *rest = words; *rest; rest++)
        count += *rest == ' ';
    for (int skip = below(c, count); skip > 0; skip--)
        words = strchr(words, ' ') + 1;
    vg_buffer_add(c->out, words, strcspn(words, " "));
}

static void add_name(composer *c, int percent_special) {
    if (percent(c, percent_special))
        add_one_of(c, "wall wall group avatar hero hero twin");
    else
        vg_buffer_printf(c->out, "s%d", below(c, c->sprites));
}

static const vg_word *any_word(composer *c, vg_words words, uint32_t mask, uint32_t wanted) {
    for (;;) {
        const vg_word *word = words.items[below(c, words.count)];
        if ((word->does & mask) == wanted)
            return word;
    }
}

static const char *numbers_for(const vg_field *field) {
    if (strcmp(field->name, "wMult") == 0 || strcmp(field->name, "hMult") == 0)
        return "0.5 1.3 2 3";
    if (strcmp(field->name, "speed") == 0)
        return "0 0.01 0.1 0.25 0.3 0.5 0.5 1 1 1.5 2 7 -1";
    return field->kind == VG_AS_REAL ? "0.05 0.2 0.5 1 4.7" : "1 1 2 2 3 5 12";
}

static void add_value(composer *c, const vg_field *field, bool many) {
    switch (field->kind) {
    case VG_AS_BOOL:
    case VG_AS_BOOLS:
        add_one_of(c, "True True False");
        break;
    case VG_AS_DIRECTION:
        add_one_of(c, "UP DOWN LEFT RIGHT");
        break;
    case VG_AS_PHYSICS:
        add_one_of(c, "CONT CONT GRID");
        break;
    case VG_AS_TYPE:
    case VG_AS_TYPES:
        for (add_name(c, 15); many && percent(c, 40); add_name(c, 15))
            vg_buffer_char(c->out, ',');
        break;
    case VG_AS_EFFECT:
        add_one_of(c, "stepBack killSprite");
        break;
    default:
        add_one_of(c, numbers_for(field));
    }
}

/* Adds the required parameters of a list, and each of the others by chance. */
static void add_settings(composer *c, vg_dictionary dictionary, const char *list, int chance) {
    for (vg_parameter parameter; vg_parameter_next(&list, &parameter);) {
        const vg_field *field = vg_dictionary_find(dictionary, parameter.name);
        if (field && field->kind != VG_AS_CONDITION && (parameter.required || percent(c, chance))) {
            vg_buffer_printf(c->out, " %s=", parameter.name);
            add_value(c, field, parameter.many);
        }
    }
}

static void add_class(composer *c, const vg_word *class) {
    vg_buffer_text(c->out, class->name);
    add_settings(c, VG_OF_SPRITE, class->parameters, 25);
    add_settings(c, VG_OF_SPRITE, "speed= cooldown=", 30);
    add_settings(c, VG_OF_SPRITE, "orientation=", strstr(class->name, "Missile") ? 80 : 20);
    add_settings(c, VG_OF_SPRITE, "physicstype= gravity=", class->does & VG_FEELS_GROUND ? 90 : 4);
    add_settings(c, VG_OF_SPRITE, vg_sprite_parameters, 3);
    vg_buffer_char(c->out, '\n');
}

/* The plain classes come up most, because the engine's fast paths are for them. */
static const vg_word *object_class(composer *c) {
    static const char *const plain[] = {"Immovable", "Passive", "Missile", "Missile", "Resource", "Bomber"};
    return percent(c, 50) ? vg_words_find(c->words.classes, plain[below(c, VG_LENGTH(plain))])
                          : any_word(c, c->words.classes, VG_IS_AVATAR, 0);
}

static void add_sprites(composer *c) {
    enum {
        PADDING = VG_SHARED_BIT - 6
    }; /* unused types, which push the later ones past the masks' width */
    vg_buffer_text(c->out, "  SpriteSet\n");
    for (int i = percent(c, 10) ? PADDING : 0; i > 0; i--)
        vg_buffer_printf(c->out, "    unused%d > Immovable\n", i);
    vg_buffer_text(c->out, "    group > ");
    add_class(c, object_class(c));
    for (int i = 0; i < c->sprites; i++) {
        vg_buffer_printf(c->out, i < 2 ? "      s%d >\n" : "    s%d > ", i);
        if (i >= 2)
            add_class(c, object_class(c));
    }
    vg_buffer_text(c->out, "    avatar > ");
    add_class(c, any_word(c, c->words.classes, VG_IS_AVATAR, VG_IS_AVATAR));
    vg_buffer_text(c->out, "      hero >\n      twin > speed=0.5\n");
}

static void add_rule(composer *c) {
    const vg_word *effect = any_word(c, c->words.effects, 0, 0);
    bool timed = percent(c, 8);
    vg_buffer_text(c->out, "    ");
    add_name(c, 35);
    vg_buffer_text(c->out, timed ? " TIME" : percent(c, 12) ? " EOS" : " ");
    if (c->out->size > 0 && c->out->data[c->out->size - 1] == ' ')
        add_name(c, 45);
    if (!timed && percent(c, 25)) {
        vg_buffer_text(c->out, " > ");
        add_one_of(c, "stepBack stepBack killSprite reverseDirection bounceForward undoAll");
        return;
    }
    vg_buffer_printf(c->out, " > %s", effect->name);
    if (timed || (effect->does & VG_DELAYS))
        add_settings(c, VG_OF_RULE, "timer repeating=", 50);
    if (effect->does & VG_DELAYS) {
        effect = any_word(c, c->words.effects, VG_REACHES_ALL, VG_REACHES_ALL);
        vg_buffer_printf(c->out, " ftype=%s", effect->name);
    }
    add_settings(c, VG_OF_RULE, effect->parameters, 40);
    add_settings(c, VG_OF_RULE, "scoreChange=", 40);
    add_settings(c, VG_OF_RULE, vg_rule_parameters, 3);
}

static void add_mapping_and_endings(composer *c) {
    vg_buffer_text(c->out, "  LevelMapping\n    . >\n    A > hero\n");
    for (int i = 0; i < c->sprites; i++) {
        vg_buffer_printf(c->out, "    %d > s%d", i, i);
        if (percent(c, 25))
            vg_buffer_printf(c->out, " s%d", below(c, c->sprites));
        vg_buffer_char(c->out, '\n');
    }
    vg_buffer_text(c->out, "  TerminationSet\n    Timeout limit=500\n");
    while (percent(c, 25)) {
        const vg_word *ending = any_word(c, c->words.terminations, 0, 0);
        vg_buffer_printf(c->out, "    %s", ending->name);
        add_settings(c, VG_OF_TERMINATION, ending->parameters, strcmp(ending->name, "Timeout") ? 60 : 0);
        add_settings(c, VG_OF_TERMINATION, "limit win=", 50);
        vg_buffer_char(c->out, '\n');
    }
}

static void add_level(composer *c) {
    int width = 3 + below(c, 10), height = 3 + below(c, 7), fullness = 10 + below(c, 40);
    int start_x = 1 + below(c, width - 2), start_y = 1 + below(c, height - 2);
    bool walled = percent(c, 60);
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            bool border = x == 0 || y == 0 || x == width - 1 || y == height - 1;
            int tile = x == start_x && y == start_y ? 'A' : walled && border ? 'w' : '.';
            if (tile == '.' && percent(c, fullness))
                tile = percent(c, 15) ? 'w' : '0' + below(c, c->sprites);
            vg_buffer_char(c->out, (char)tile);
        }
        vg_buffer_char(c->out, '\n');
    }
}

void compose_game(uint64_t seed, vg_buffer *game, vg_buffer *level) {
    vg_arena arena = {0};
    composer c = {.random = vg_random_stream(seed, 0), .out = game};
    if (!vg_vocabulary_build(&c.words, &arena))
        return;
    c.sprites = 3 + below(&c, 5);
    vg_buffer_text(game, "BasicGame obs=wall square_size=");
    add_one_of(&c, "-1 -1 7 20 49");
    vg_buffer_char(game, '\n');
    add_sprites(&c);
    vg_buffer_text(game, "  InteractionSet\n");
    for (int rules = 2 + below(&c, 12); rules > 0; rules--) {
        add_rule(&c);
        vg_buffer_char(game, '\n');
    }
    add_mapping_and_endings(&c);
    c.out = level;
    add_level(&c);
    vg_arena_free(&arena);
}
