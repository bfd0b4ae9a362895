#include "tests/support/stage.h"

#define GEM "gem > Resource limit=9;spike > Immovable"
#define COLLECT "gem avatar > collectResource;"
#define DUEL                                                                                                 \
    "east > Missile orientation=RIGHT;left > Missile orientation=LEFT;down > Missile orientation=DOWN"

Test(effects, killSprite) {
    stage("coin > Immovable", "coin avatar > killSprite scoreChange=2", "Acc");
    play("R");
    expect_places("coin", "20,0");
    expect_score(2);
}

Test(effects, killBoth) {
    stage("mine > Immovable", "avatar mine > killBoth", "Am");
    play("R");
    expect_places("mine", "");
    expect_places("avatar", "");
}

Test(effects, killAll) {
    /* Subtypes are spared. */
    stage("button > Immovable;foe > Immovable;  gnat >;  rat >",
          "avatar button > killAll stype=gnat;avatar button > killAll stype=foe", "Abgrg");
    play("R");
    expect_places("gnat", "");
    expect_places("rat", "30,0");
}

Test(effects, killIfHasMore) {
    stage(GEM, COLLECT "avatar spike > killIfHasMore resource=gem limit=2 scoreChange=-1", "Agsgs");
    play("RRR");
    expect_int(count_of("avatar"), 1);
    expect_score(0);
    play("R");
    expect_int(count_of("avatar"), 0);
    expect_score(-1);
}

Test(effects, killIfHasLess) {
    stage(GEM, COLLECT "avatar spike > killIfHasLess resource=gem limit=1", "Ags");
    play("RR");
    expect_int(count_of("avatar"), 0);

    stage(GEM, COLLECT "avatar spike > killIfHasLess resource=gem limit=1", "Aggs");
    play("RRR");
    expect_int(count_of("avatar"), 1);
}

Test(effects, killIfOtherHasMore) {
    stage(GEM, COLLECT "spike avatar > killIfOtherHasMore resource=gem limit=2 subtract=True", "Agsgs");
    play("RRRR");
    expect_places("spike", "20,0");
    expect_int(amount_held("gem"), 0);
}

Test(effects, killIfFromAbove) {
    stage("bug > Immovable", "bug avatar > killIfFromAbove", "Ab/.b");
    play("R");
    expect_int(count_of("bug"), 2);
    play("D");
    expect_places("bug", "10,0");
}

Test(effects, killIfFrontal) {
    stage(DUEL, "east left down > killIfFrontal", "e.l/.d./e../..A");
    play("..");
    expect_places("east", "10,20");
}

Test(effects, killIfNotFrontal) {
    stage(DUEL, "east left down > killIfNotFrontal", "e.l/.d./e../..A");
    play("..");
    expect_places("east", "10,0");
}

Test(effects, killIfAlive) {
    stage("foe > Immovable;ghost > Immovable", "foe avatar > killSprite;avatar foe ghost > killIfAlive",
          "Afg");
    play("R");
    expect_int(count_of("avatar"), 1);
    play("R");
    expect_int(count_of("avatar"), 0);
}

Test(effects, killIfFast) {
    stage("fast > Missile orientation=RIGHT speed=1;slow > Missile orientation=RIGHT speed=0.5",
          "fast wall > killIfFast limspeed=0.7;slow wall > killIfFast limspeed=0.7", "fw/sw/A.");
    play("..");
    expect_int(count_of("fast"), 0);
    expect_int(count_of("slow"), 1);
    /* Between two that can move, only the directions count. */
    stage(DUEL, "east left down > killIfFast limspeed=1.5", "e.l/.d./e../..A");
    play("..");
    expect_places("east", "10,20");
}

Test(effects, killIfSlow) {
    stage("fast > Missile orientation=RIGHT speed=1;slow > Missile orientation=RIGHT speed=0.5",
          "fast wall > killIfSlow limspeed=0.7;slow wall > killIfSlow limspeed=0.7", "fw/sw/A.");
    play("..");
    expect_int(count_of("fast"), 1);
    expect_int(count_of("slow"), 0);
}

Test(effects, killIfNotUpright) {
    stage("upright > Immovable rotation=4.7;tilted > Immovable rotation=4.3",
          "upright avatar > killIfNotUpright;tilted avatar > killIfNotUpright", "Aut");
    play("RR");
    expect_int(count_of("upright"), 1);
    expect_int(count_of("tilted"), 0);
}
