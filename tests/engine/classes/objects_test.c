#include "tests/support/stage.h"

Test(classes, Immovable) {
    stage("rock > Immovable speed=1 orientation=RIGHT", "", "r../A..");
    play("...");
    expect_places("rock", "0,0");
}

Test(classes, Passive) {
    stage("box > Passive", "box avatar > bounceForward", "Ab..");
    play("..");
    expect_places("box", "10,0");
    play("R.");
    expect_places("box", "20,0");
}

Test(classes, Door) {
    stage("door > Door speed=1 orientation=RIGHT", "door avatar > killSprite", "Ad.");
    play("..");
    expect_places("door", "10,0");
    play("R");
    expect_places("door", "");
}

Test(classes, Portal) {
    stage("in > Portal stype=out;out > Immovable", "avatar in > teleportToExit", "Ai.o");
    play("R");
    expect_places("avatar", "30,0");
}

Test(classes, Conveyor) {
    stage("belt > Conveyor orientation=DOWN speed=1;missile > Missile orientation=RIGHT",
          "missile belt > attractGaze", "mb./.../A..");
    play("...");
    expect_places("belt", "10,0");
    expect_places("missile", "10,10");
}

Test(classes, SpriteProducer) {
    stage("producer > SpriteProducer", "", "pA");
    play("...");
    expect_places("producer", "0,0");
    expect_int(count_of("producer"), 1);
}

Test(classes, Resource) {
    stage("gem > Resource value=2 limit=3;shard > Resource resource_name=gem limit=3",
          "gem avatar > collectResource;shard avatar > collectResource", "Asgg");
    play("R");
    expect_int(amount_held("gem"), 1);
    play("RR");
    expect_int(amount_held("gem"), 3);
    expect_places("gem", "30,0");
}

Test(classes, ResourcePack) {
    stage("gem > Resource limit=5;pack > ResourcePack resource_name=gem value=4 limit=1",
          "pack avatar > collectResource", "App");
    play("RR");
    expect_int(amount_held("gem"), 5);
    /* GVGAI takes no limit from a pack, so there is no room for this one. */
    stage("pack > ResourcePack resource_name=pack", "pack avatar > collectResource", "Ap");
    play("R");
    expect_int(amount_held("pack"), 0);
    /* GVGAI crashes on this one. */
    stage("pack > ResourcePack", "pack avatar > collectResource", "Ap");
    play("R");
    expect_int(amount_held("pack"), 1);
}

Test(classes, Flicker) {
    stage("flash > Flicker limit=2", "", "fA");
    play("...");
    expect_int(count_of("flash"), 1);
    play(".");
    expect_int(count_of("flash"), 0);
}

Test(classes, OrientedFlicker) {
    stage("sword > OrientedFlicker;avatar > ShootAvatar stype=sword orientation=LEFT", "", ".A");
    play("X");
    expect_places("sword", "0,0");
    expect_facings("sword", "-1,0");
    play("..");
    expect_places("sword", "");
}

Test(classes, Spreader) {
    stage("spore > Spreader stype=moss;moss > Immovable", "", ".../.s./A..");
    play(".");
    expect_places("moss", "");
    play(".");
    expect_places("moss", "10,0 0,10 10,20 20,10");
    play(".");
    expect_places("spore", "");
    /* GVGAI crashes when a sprite creates its own type in its turn. */
    stage("spore > Spreader", "", ".../.s./A..");
    play("...");
    expect_places("spore", "10,0 0,10 10,20 20,10");
}

Test(classes, Missile) {
    /* It skips its first turn, and a step is rounded down to whole pixels. */
    stage("missile > Missile orientation=RIGHT speed=0.25;slow > Missile orientation=DOWN cooldown=3", "",
          "ms/A.");
    play(".");
    expect_places("missile", "0,0");
    play(".....");
    expect_places("missile", "10,0");
    expect_places("slow", "10,20");
}

Test(classes, ErraticMissile) {
    stage("missile > ErraticMissile orientation=RIGHT", "", "m/A");
    play("......");
    expect_places("missile", "50,0");
}

Test(classes, RandomMissile) {
    stage("missile > RandomMissile", "", "mmm/A..");
    play("...");
    expect_facings("missile", "0,1 0,-1 -1,0");
    expect_places("missile", "0,20 10,-20 0,0");
}
