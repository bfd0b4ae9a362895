#include "tests/support/stage.h"

Test(classes, SpawnPoint) {
    stage("nest > SpawnPoint stype=egg cooldown=3 total=2 spawnorientation=UP;egg > Immovable", "", "nA");
    play("...");
    expect_facings("egg", "0,-1");
    play(".");
    expect_places("egg", "0,0 0,0");
    expect_places("nest", "");

    stage("nest > SpawnPoint stype=egg prob=0.3;egg > Immovable", "", "nA");
    play("..........");
    expect_int(count_of("egg"), 3);
}

Test(classes, SpawnPointMultiSprite) {
    stage("nest > SpawnPointMultiSprite stypes=egg,grub total=4;egg > Immovable;grub > Immovable", "", "nA");
    play("...");
    expect_int(count_of("egg"), 2);
    expect_facings("grub", "1,0 1,0");
    expect_int(count_of("nest"), 0);
}

Test(classes, Bomber) {
    stage("plane > Bomber stype=bomb speed=1 cooldown=2;bomb > Immovable", "", "p/A");
    play(".....");
    expect_places("bomb", "0,0 10,0 20,0");
    expect_places("plane", "20,0");
}

Test(classes, RandomBomber) {
    stage("plane > RandomBomber stype=bomb is_static=True;bomb > Immovable", "", "p/A");
    play("...");
    expect_places("bomb", "0,10 -10,10 -10,0");
}

Test(classes, BomberRandomMissile) {
    stage("plane > BomberRandomMissile stypeMissile=bomb,gift;bomb > Immovable;gift > Immovable", "", "pA");
    play("..........");
    expect_int(count_of("bomb"), 4);
    expect_int(count_of("gift"), 6);
}
