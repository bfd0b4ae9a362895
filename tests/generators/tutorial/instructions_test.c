#include "generators/tutorial/instructions.h"
#include "generators/tutorial/names.h"
#include "generators/tutorial/traits.h"
#include "tests/support/stage.h"

static const char ENDINGS[] = "SpriteCounter stype=exit win=True;SpriteCounter stype=avatar win=False";

static const char DOORS[] = "exit > Immovable;redkey > Resource;bluekey > Resource;door1 > Immovable;"
                            "gate > Immovable;avatar > MovingAvatar",
                  DOOR_RULES[] = "avatar wall > stepBack;redkey avatar > collectResource;"
                                 "bluekey avatar > collectResource;"
                                 "door1 avatar > killIfOtherHasMore resource=redkey limit=1;"
                                 "gate avatar > killIfOtherHasMore resource=bluekey limit=2;"
                                 "exit avatar > killSprite";

typedef struct example {
    const char *sprites, *rules, *level;
    const char *moves;   /* as for play() */
    const char *teaches; /* between commas */
    const char *teaching;
    vg_lesson_facts facts;
} example;

static const vg_game *load_game(const example *given) {
    vg_errors *errors = new_errors();
    if (given->teaching)
        scratch_file("g.teaching.json", given->teaching);
    const char *text = game_text(given->sprites, given->rules, ENDINGS, given->level);
    vg_game *game = vg_game_load(scratch_file("g.txt", text), NULL, errors);
    cr_assert(game, "%s", problems_in(errors));
    return keep(game, release_game);
}

/* "Title: text" */
static const char *words_for(example given) {
    static vg_replay win;
    vg_errors *errors = new_errors();
    vg_palette palette = {load_game(&given)};
    vg_mechanic_kinds kinds;
    VG_SCOPED(vg_teaching) teaching = {0};
    VG_SCOPED(vg_grid) grid = {0};
    char *rows = text_of("%s", given.level);
    for (char *slash; (slash = strchr(rows, '/'));)
        *slash = '\n';
    win = (vg_replay){.seed = 1};
    for (const char *move = given.moves, *keys = ".ULDRX"; *move; move++)
        win.actions[win.ticks++] = (uint8_t)(strchr(keys, *move) - keys);
    cr_assert(vg_classify_mechanics(&kinds, palette.game, errors) &&
                  vg_teaching_load(&teaching, palette.game, errors) &&
                  vg_grid_parse(&grid, vg_game_rules(palette.game), "level", rows, errors) &&
                  vg_mechanics_parse_list(vg_game_mechanics(palette.game), given.teaches, "teaches",
                                          &given.facts.teaches, errors),
              "%s", problems_in(errors));
    given.facts.grid = &grid;
    given.facts.win = &win;
    given.facts.needs = given.facts.teaches;
    VG_SCOPED(vg_buffer) title = {0};
    VG_SCOPED(vg_buffer) text = {0};
    cr_assert(vg_describe_lesson(&palette, &kinds, &teaching, &given.facts, &title, &text));
    return text_of("%s: %s", title.data, text.data);
}

#define expect_words(expected, ...) cr_expect_str_eq(words_for((example){__VA_ARGS__}), expected)

Test(instructions, a_key_and_its_door_make_one_sentence_about_this_level) {
    expect_words("The door: The door is locked until you have the red key.", DOORS, DOOR_RULES, "rAde",
                 "LRRR", "avatar-collects-redkey,avatar-clears-door1-with-redkey");
    expect_words("Blue keys: The gate opens only once you have two blue keys.", DOORS, DOOR_RULES, "bbAge",
                 "LLRRRR", "avatar-collects-bluekey");
}

Test(instructions, the_first_level_says_the_controls_and_the_goal) {
    expect_words("Reach the exit: Move with the arrow keys. Reach the exit.", DOORS, DOOR_RULES, "Ae", "R",
                 "avatar-takes-exit", .facts.is_first = true);
}

Test(instructions, a_hazard_says_its_condition) {
    const char *sprites = "exit > Immovable;lava > Immovable;boots > Resource;avatar > MovingAvatar",
               *rules = "boots avatar > collectResource;avatar lava > killIfHasLess resource=boots limit=0;"
                        "exit avatar > killSprite";
    expect_words("Mind the lava: Lava burns you unless you have boots.", sprites, rules, "lAe", "R",
                 "avatar-without-boots-killed-by-lava", .facts.role = VG_ROLE_HAZARD);
    expect_words("The boots: With the boots, you can cross the lava safely.", sprites, rules, "bAle", "LRRR",
                 "avatar-collects-boots");
}

Test(instructions, a_hazard_says_an_exception_only_where_the_level_has_it) {
    const char *sprites = "exit > Immovable;river > Immovable;log > Missile orientation=LEFT speed=0.1;"
                          "avatar > MovingAvatar",
               *rules = "avatar log > shieldFrom ftype=killSprite stype=river;avatar log > pullWithIt;"
                        "avatar river > killSprite;exit avatar > killSprite";
    expect_words("Mind the river: Keep out of the river, or you will drown.", sprites, rules, "rAe", "R",
                 "avatar-killed-by-river", .facts.role = VG_ROLE_HAZARD);
    expect_words("Mind the river: Rivers drown you, but logs carry you across.", sprites, rules, "rlAe", "R",
                 "avatar-killed-by-river", .facts.role = VG_ROLE_HAZARD);
}

Test(instructions, practice_is_named_for_its_twist_and_never_as_an_earlier_level) {
    example practice = {"exit > Immovable;box > Passive;avatar > MovingAvatar",
                        "box avatar > bounceForward;exit avatar > killSprite",
                        "eAbb",
                        "RLL",
                        "avatar-pushes-box",
                        .facts = {.role = VG_ROLE_PRACTICE, .twists = 1 << VG_PUSHES_TWO}};
    cr_expect_str_eq(words_for(practice), "Two to move: Don't let one get in the other's way.");
    practice.facts.earlier_titles = "Pushing boxes\nTwo to move\n";
    cr_expect_str_eq(words_for(practice), "More boxes: ");
}

Test(instructions, the_designers_words_come_first_and_stay_as_written) {
    expect_words("The ruby: The hatch {x} lets it be.", DOORS, DOOR_RULES, "rAde", "LRRR",
                 "avatar-collects-redkey",
                 "{\"sprites\": {\"redkey\": \"ruby\"}, \"mechanics\": {\"avatar-collects-redkey\":"
                 " {\"sentence\": \"The hatch {x} lets it be\"}}}");
    expect_words("The green key: The door is locked until you have the green key.", DOORS, DOOR_RULES, "rAde",
                 "LRRR", "avatar-collects-redkey", "{\"sprites\": {\"redkey\": {\"color\": \"green\"}}}");
}

Test(instructions, cryptic_names_become_nouns) {
    static const char *const nouns[][3] = {{"boulderm", "boulder", "boulders"},
                                           {"weaponToggle1", "weapon switch", "weapon switches"},
                                           {"lcup", "laser cannon", "laser cannons"},
                                           {"redOk", "ghost", "ghosts"},
                                           {"zq2", "cherry", "cherries"},
                                           {"wyvernFast", "wyvern", "wyverns"},
                                           {"fireboots", "fire boots", "fire boots"},
                                           {"xx", "trap", "traps"}};
    const char *text = "BasicGame\n SpriteSet\n  boulderm > Missile\n  weaponToggle1 > Immovable\n"
                       "  lasercannon > Immovable\n   lcup >\n  ghost > RandomNPC\n   redOk >\n"
                       "  zq2 > Immovable img=set/cherry2\n  wyvernFast > RandomNPC\n  fireboots > Resource\n"
                       "  xx > Immovable\n  avatar > MovingAvatar\n LevelMapping\n  x > xx\n  r > redOk\n"
                       " InteractionSet\n  avatar xx > killSprite\n"
                       " TerminationSet\n  SpriteCounter stype=avatar win=False\n";
    static const vg_teaching none;
    const vg_game *game = keep(vg_game_parse("g.txt", text, new_errors()), release_game);
    VG_SCOPED(vg_graph) graph = {0};
    cr_assert(game && vg_graph_build(&graph, vg_game_rules(game), vg_game_mechanics(game), NULL));
    for (int i = 0; i < VG_LENGTH(nouns); i++) {
        vg_noun noun = vg_noun_of(&graph, &none, vg_set_of(vg_game_find_type(game, nouns[i][0])));
        cr_expect_str_eq(noun.one, nouns[i][1]);
        cr_expect_str_eq(noun.many, nouns[i][2]);
    }
}
