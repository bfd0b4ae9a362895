#include "tests/support/stage.h"

#define PAD "pad > Immovable;egg > Immovable;gem > Resource limit=9"
#define COLLECT "gem avatar > collectResource;"

Test(effects, cloneSprite) {
    stage(PAD, "pad avatar > cloneSprite", "Ap");
    play("R");
    expect_places("pad", "10,0 10,0");
    play(".");
    expect_int(count_of("pad"), 4);
}

Test(effects, spawn) {
    /* It scores even when the chance fails. */
    stage(PAD, "pad avatar > spawn stype=egg prob=0.5 scoreChange=1", "Ap");
    play("R");
    expect_places("egg", "");
    play("..");
    expect_places("egg", "10,0 10,0");
    expect_score(3);
}

Test(effects, spawnIfHasMore) {
    stage(PAD, COLLECT "avatar pad > spawnIfHasMore stype=egg resource=gem limit=2 spend=1", "Agpgp");
    play("RRRR.");
    expect_places("egg", "40,0");
    expect_int(amount_held("gem"), 1);
}

Test(effects, spawnIfHasLess) {
    stage(PAD, COLLECT "avatar pad > spawnIfHasLess stype=egg resource=gem limit=1", "Agpgp");
    play("RRRR");
    expect_places("egg", "20,0");
}

Test(effects, spawnIfCounterSubTypes) {
    stage(PAD ";fruit > Immovable;  kiwi >;  lime >",
          "kiwi avatar > killSprite;avatar pad > spawnIfCounterSubTypes stype=gem estype=egg "
          "stypeCount=fruit limit=2 subTypesNum=1",
          "Apkpkl");
    play("RRR");
    expect_places("egg", "10,0");
    expect_places("gem", "30,0");
}

Test(effects, spawnBehind) {
    stage(PAD, "pad avatar > spawnBehind stype=egg", "Ap");
    play("R.");
    expect_places("egg", "0,0");
}

Test(effects, spawnAbove) {
    stage(PAD, "pad avatar > spawnAbove stype=egg;pad avatar > spawnAbove stype=gem stepBack=True", "Ap");
    play("R");
    expect_places("egg", "10,-10");
    expect_places("gem", "0,-10");
}

Test(effects, spawnBelow) {
    stage(PAD, "pad avatar > spawnBelow stype=egg", "Ap");
    play("R");
    expect_places("egg", "10,10");
}

Test(effects, spawnLeft) {
    stage(PAD, "pad avatar > spawnLeft stype=egg", "Ap");
    play("R");
    expect_places("egg", "0,0");
}

Test(effects, spawnRight) {
    stage(PAD, "pad avatar > spawnRight stype=egg", "Ap");
    play("R");
    expect_places("egg", "20,0");
}

Test(effects, transformTo) {
    /* The player, the resources and the health go to the new sprite. */
    stage(PAD ";avatar > MovingAvatar;  hero > healthPoints=3;  king > speed=2",
          COLLECT "hero pad > transformTo stype=king killSecond=True", "Agp");
    play("RRR");
    expect_places("hero", "");
    expect_places("king", "40,0");
    expect_int(amount_held("gem"), 1);
    expect_int(health_of("king"), 3);
    expect_int(count_of("pad"), 0);
}

Test(effects, transformToRandomChild) {
    stage(PAD ";fruit > Immovable;  kiwi >;  lime >", "pad avatar > transformToRandomChild stype=fruit",
          "Appp");
    play("RRR");
    expect_places("lime", "10,0");
    expect_places("kiwi", "20,0 30,0");
}

Test(effects, transformIfCount) {
    stage(PAD, "pad avatar > transformIfCount stype=gem estype=egg stypeCount=pad geq=2 leq=2", "Appp");
    play("RRR");
    expect_places("gem", "20,0");
    expect_places("egg", "10,0 30,0");
}

Test(effects, transformToAll) {
    stage(PAD, "avatar pad > transformToAll stype=egg stypeTo=gem", "Apee");
    play("R");
    expect_places("egg", "");
    expect_places("gem", "20,0 30,0");
}

Test(effects, transformToSingleton) {
    stage(PAD, "pad avatar > transformToSingleton stype=gem stype_other=egg", "App");
    play("RR");
    expect_places("gem", "20,0");
    expect_places("egg", "10,0");
}
