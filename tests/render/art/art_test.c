#include "render/art/art.h"
#include "render/art/colors.h"
#include "render/art/words.h"
#include "tests/support/files.h"

static void free_game(void *game) {
    vg_game_free(game);
}

static void free_art(void *art) {
    vg_art_free(art);
}

/* The art of a game with an avatar and these further sprites and rules. */
static const vg_art *art_of(const char *sprites, const char *rules) {
    static vg_art art;
    vg_errors *errors = new_errors();
    vg_game *game =
        vg_game_parse("g.txt",
                      text_of("BasicGame\n  SpriteSet\n    avatar > MovingAvatar\n%s"
                              "  LevelMapping\n    A > avatar\n    1 > s1\n    2 > s2\n    3 > s3\n"
                              "  InteractionSet\n%s  TerminationSet\n    Timeout limit=9 win=True\n",
                              sprites, rules),
                      errors);
    cr_assert(game && vg_art_choose(&art, keep(game, free_game), errors), "%s", problems_in(errors));
    return keep(&art, free_art);
}

static const vg_look *look_of(const vg_art *art, const char *type) {
    return &art->looks[vg_rules_find_type(art->rules, type)];
}

#define assert_shape(art, type, shape_name) cr_expect_str_eq(look_of(art, type)->shape->name, shape_name)

#define PLAIN "    s1 > Immovable\n    s2 > Immovable\n    s3 > Immovable\n"

static void check_step(void *context, char step, const double *points, int point_count) {
    if (step == 'M' || step == 'L')
        for (int i = 0; i < 2 * point_count; i++)
            cr_expect(points[i] >= 0 && points[i] <= VG_SHAPE_SIZE, "%s leaves its square", (char *)context);
}

Test(art, every_shape_is_well_formed) {
    vg_arena arena = {0};
    vg_shapes shapes;
    cr_assert(vg_shapes_load(&shapes, &arena, NULL));
    cr_assert_geq(shapes.count, 100);
    for (const vg_shape *shape = shapes.items; shape < shapes.items + shapes.count; shape++) {
        cr_expect_eq(vg_shapes_find(&shapes, shape->name), shape, "two shapes are called %s", shape->name);
        cr_expect_gt(shape->layer_count, 0);
        int characters = 0;
        for (const char *byte = shape->glyph; *byte; byte++)
            characters += (*byte & 0xC0) != 0x80;
        cr_expect_eq(characters, 2, "the glyph of %s", shape->name);
        for (int i = 0; i < shape->layer_count; i++)
            cr_expect(vg_path_trace(shape->layers[i].path, check_step, (char *)shape->name), "%s",
                      shape->name);
    }
    cr_assert_not(vg_path_trace("M 1", check_step, "bad"));
    vg_arena_free(&arena);
}

Test(art, a_name_comes_before_an_image_unless_it_is_vague) {
    const vg_art *art =
        art_of(PLAIN "    rustyKey2 > Immovable img=oryx/door2\n    enemy > RandomNPC img=oryx/bat1\n"
                     "    monster > RandomNPC\n    keydoor > Immovable\n"
                     "    lava > Immovable img=vgdlab/coin\n",
               "");
    assert_shape(art, "rustyKey2", "key");
    assert_shape(art, "enemy", "bat");
    assert_shape(art, "monster", "monster");
    assert_shape(art, "keydoor", "door");
    assert_shape(art, "lava", "coin");
    assert_shape(art, "avatar", "hero");
}

Test(art, short_words_do_not_hide_in_others) {
    vg_name_words carrier = vg_name_split("carrier");
    cr_assert_eq(vg_name_fit(&carrier, "car", true), 0);
    cr_assert_eq(vg_color_mentioned("scared"), VG_NO_COLOR);
    cr_assert_eq(vg_color_mentioned("bigRedThing"), vg_color_named("red"));
}

Test(art, a_name_that_says_nothing_goes_by_the_rules) {
    const vg_art *art =
        art_of("    s1 > Immovable\n    s2 > Passive\n    s3 > RandomNPC\n",
               "    avatar s1 > stepBack\n    s2 avatar > bounceForward\n    avatar s3 > killSprite\n");
    assert_shape(art, "s1", "wall");
    assert_shape(art, "s2", "crate");
    assert_shape(art, "s3", "monster");
}

Test(art, a_floor_that_kills_or_blocks_does_not_recede) {
    const vg_art *art =
        art_of("    s1 > Immovable img=floor\n    s2 > Immovable img=floor\n    s3 > Immovable img=floor\n",
               "    avatar s1 > killSprite\n    avatar s2 > stepBack\n");
    assert_shape(art, "s1", "danger");
    assert_shape(art, "s2", "ground");
    assert_shape(art, "s3", "floor");
    cr_assert_eq(art->order[0], vg_rules_find_type(art->rules, "s3"));
}

Test(art, no_two_types_look_the_same) {
    const char *sprites = PLAIN "    blueKey > Immovable\n";
    for (int i = 0; i < 60; i++)
        sprites = text_of("%s    key%d > Immovable color=BLUE\n", sprites, i);
    const vg_art *art = art_of(sprites, "");
    cr_assert_eq(look_of(art, "blueKey")->color, vg_color_named("blue"));
    for (const vg_look *a = art->looks; a < art->looks + art->rules->type_count; a++)
        for (const vg_look *b = art->looks; b < a; b++)
            cr_assert(a->shape != b->shape || a->color != b->color);
}

Test(art, a_key_and_its_door_have_one_color) {
    const vg_art *art =
        art_of("    redkey > Resource img=oryx/potion3\n    reddoor > Immovable\n"
               "    key > Resource color=GREEN img=oryx/key2\n    lock > Immovable img=oryx/door1\n"
               "    s1 > Immovable\n    s2 > Immovable\n    s3 > SpawnPointMultiSprite stypes=key,lock\n",
               "    key avatar > collectResource\n"
               "    lock avatar > killIfOtherHasMore resource=key limit=1\n");
    cr_expect_eq(look_of(art, "redkey")->color, vg_color_named("red"));
    cr_expect_eq(look_of(art, "reddoor")->color, vg_color_named("red"));
    cr_expect_eq(look_of(art, "key")->color, vg_color_named("green"));
    cr_expect_eq(look_of(art, "lock")->color, vg_color_named("green"));
    cr_expect_eq(vg_color_of_thing("reducer", "key"), VG_NO_COLOR);
}
