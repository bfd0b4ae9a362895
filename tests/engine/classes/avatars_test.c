#include "tests/support/stage.h"

#define SHOT "shot > Missile;"
#define GROUND "wall > Immovable solid=True;"

Test(classes, MovingAvatar) {
    stage("avatar > MovingAvatar", "", "A");
    play("RRDXL.U");
    expect_places("avatar", "10,0");

    stage("avatar > MovingAvatar speed=0.5 cooldown=2", "", "A");
    play("RRRR");
    expect_places("avatar", "10,0");
}

Test(classes, HorizontalAvatar) {
    stage("avatar > HorizontalAvatar", "", "A");
    play("RRDDL");
    expect_places("avatar", "10,0");
}

Test(classes, VerticalAvatar) {
    stage("avatar > VerticalAvatar", "", "A");
    play("DDRRU");
    expect_places("avatar", "0,10");
}

Test(classes, NullAvatar) {
    stage("avatar > NullAvatar", "", "A");
    play("RDRX");
    expect_places("avatar", "0,0");
}

Test(classes, FlakAvatar) {
    stage("bomb > Immovable;gem > Resource value=3 limit=3;avatar > FlakAvatar stype=bomb ammo=gem "
          "ammoCost=2 minAmmo=1",
          "gem avatar > collectResource", "Ag");
    play("XD");
    expect_places("bomb", "");
    play("RXX");
    expect_places("bomb", "10,0");
    expect_int(amount_held("gem"), 1);
}

Test(classes, OrientedAvatar) {
    stage("avatar > OrientedAvatar", "", "A");
    play("RD");
    expect_places("avatar", "10,0");
    expect_facings("avatar", "0,1");
    play("D");
    expect_places("avatar", "10,10");
}

Test(classes, ShootAvatar) {
    stage(SHOT "dart > Immovable;gem > Resource;avatar > ShootAvatar stype=shot,dart ammo=gem",
          "gem avatar > collectResource", "Ag");
    play("X");
    expect_places("dart", "10,0");
    play("RDX.");
    expect_places("shot", "10,20");
    expect_int(amount_held("gem"), 0);
}

Test(classes, ShootOnlyAvatar) {
    stage("left > Immovable;up > Immovable;avatar > ShootOnlyAvatar stype=left,up", "", "A");
    play("LUURDX");
    expect_places("avatar", "0,0");
    expect_places("left", "10,0");
    expect_int(count_of("up"), 2);
}

Test(classes, MissileAvatar) {
    stage("avatar > MissileAvatar orientation=DOWN", "", "A");
    play("RRUL");
    expect_places("avatar", "0,30");
}

Test(classes, OngoingAvatar) {
    stage("avatar > OngoingAvatar", "", "A");
    play("..D.U");
    expect_places("avatar", "10,10");
}

Test(classes, OngoingShootAvatar) {
    stage(SHOT "avatar > OngoingShootAvatar stype=shot", "", "A");
    play(".DX");
    expect_places("avatar", "0,20");
    expect_places("shot", "0,30");
    expect_facings("shot", "0,1");
}

Test(classes, OngoingTurningAvatar) {
    stage("trail > Immovable;avatar > OngoingTurningAvatar spawnBehind=trail", "", "A");
    play(".LD");
    expect_places("avatar", "10,10");
    expect_places("trail", "0,0 10,0");
}

Test(classes, AimedAvatar) {
    stage(SHOT "avatar > AimedAvatar stype=shot angle_diff=0.5", "", "A");
    play("UUX");
    expect_places("avatar", "0,0");
    expect_facings("shot", "0.54,-0.84 0.54,-0.84");
}

Test(classes, SpaceshipAvatar) {
    stage(SHOT "avatar > SpaceshipAvatar stype=shot physicstype=CONT mass=0.5", "", "A");
    play("UU.");
    expect_places("avatar", "6,0");
    play("RX");
    expect_facings("shot", "0.96,0.3 0.96,0.3");
}

Test(classes, LanderAvatar) {
    stage("avatar > LanderAvatar physicstype=CONT gravity=1 angle_diff=1.5708", "", "A");
    play("....");
    expect_places("avatar", "0,3");
    play("LUUUD");
    expect_facings("avatar", "0,-1");
    expect_places("avatar", "0,19");
}

Test(classes, CarAvatar) {
    stage("avatar > CarAvatar physicstype=CONT", "", "A");
    play("...");
    expect_places("avatar", "12,0");
    play("RRRD......");
    expect_places("avatar", "48,-4");
}

Test(classes, BirdAvatar) {
    stage("avatar > BirdAvatar physicstype=CONT gravity=1 speed=4", "", "A");
    play("....");
    expect_places("avatar", "10,1");
    play("X..");
    expect_places("avatar", "21,-13");
}

Test(classes, PlatformerAvatar) {
    stage(GROUND "avatar > PlatformerAvatar physicstype=CONT gravity=1", "avatar wall > wallStop",
          "A../.../www");
    play("X");
    expect_places("avatar", "0,0");
    play(".......");
    expect_places("avatar", "0,10");
    play("XXX.");
    expect_places("avatar", "0,-5");
    play("RRRR");
    expect_places("avatar", "1,-32");
}

Test(classes, WizardAvatar) {
    stage("block > Immovable;avatar > WizardAvatar stype=block physicstype=CONT", "", ".A.");
    play("UUUUU");
    expect_places("block", "");
    play("UU");
    expect_places("block", "22,-15");
}
