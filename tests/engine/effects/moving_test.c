#include "tests/support/stage.h"

#define MISSILE "missile > Missile orientation=RIGHT"
#define PAD "pad > Immovable;"

Test(effects, stepBack) {
    stage("avatar > MovingAvatar speed=0.7", "avatar wall > stepBack", "A.w");
    play("RRR");
    expect_places("avatar", "7,0");

    stage("avatar > MovingAvatar speed=0.7", "avatar wall > stepBack pixelPerfect=True", "A.w");
    play("RR");
    expect_places("avatar", "10,0");
}

Test(effects, undoAll) {
    /* Everything goes back, not only the sprites in the rule. */
    stage(MISSILE ";spared > Missile orientation=RIGHT", "avatar wall > undoAll notStype=spared", "Aw/m./s.");
    play(".R");
    expect_places("avatar", "0,0");
    expect_places("missile", "0,10");
    expect_places("spared", "10,20");
}

Test(effects, reverseDirection) {
    stage(MISSILE, "missile wall > reverseDirection", "m.w/A..");
    play("...");
    expect_places("missile", "20,0");
    play(".");
    expect_places("missile", "10,0");
}

Test(effects, flipDirection) {
    stage(MISSILE, "missile wall > flipDirection", "mw/A.");
    play("...");
    expect_places("missile", "10,10");
}

Test(effects, turnAround) {
    stage(MISSILE " speed=0.5", "missile EOS > turnAround", ".m/../.A");
    play("..");
    expect_places("missile", "10,10");
    expect_facings("missile", "-1,0");
}

Test(effects, wrapAround) {
    stage(MISSILE, "missile EOS > wrapAround offset=0.5", "..m/A..");
    play("..");
    expect_places("missile", "5,0");
}

Test(effects, bounceForward) {
    stage("box > Passive;avatar > MovingAvatar speed=0.5", "box avatar > bounceForward", "A/b/.");
    play("DD");
    expect_places("box", "0,20");
}

Test(effects, pullWithIt) {
    /* Two rafts carry it only once. */
    stage("raft > Missile orientation=RIGHT speed=0.5 cooldown=2", "avatar raft > pullWithIt", "rr./.A.");
    play("U.");
    expect_places("avatar", "15,0");
}

Test(effects, align) {
    stage(MISSILE " speed=0.3;bend > Conveyor orientation=DOWN", "missile bend > align", "mb/A.");
    play("..");
    expect_places("missile", "10,0");
    expect_facings("missile", "0,1");
}

Test(effects, attractGaze) {
    stage(MISSILE " speed=0.3;bend > Conveyor orientation=DOWN", "missile bend > attractGaze", "mb/A.");
    play("..");
    expect_places("missile", "3,0");
    expect_facings("missile", "0,1");

    stage(MISSILE " speed=0.3;bend > Conveyor orientation=DOWN", "missile bend > attractGaze align=True",
          "mb/A.");
    play("..");
    expect_places("missile", "10,0");
}

Test(effects, teleportToExit) {
    stage("in > Portal stype=out;out > Conveyor orientation=UP", "avatar in > teleportToExit", "Aioo");
    play("R");
    expect_places("avatar", "30,0");
    expect_facings("avatar", "0,-1");

    stage("in > Portal stype=out;out > Immovable", "avatar in > teleportToExit", "Ai");
    play("R");
    expect_int(count_of("avatar"), 0);
    /* A Chaser's target serves as an exit, and an AlternateChaser's list does not. */
    stage("in > Chaser stype=out stationary=True;out > Immovable", "avatar in > teleportToExit", "Ai.o");
    play("R");
    expect_places("avatar", "30,0");

    stage("in > AlternateChaser stype1=out stationary=True;out > Immovable", "avatar in > teleportToExit",
          "Ai.o");
    play("R");
    expect_places("avatar", "10,0");
}

Test(effects, halfSpeed) {
    stage(PAD "avatar > MovingAvatar", "avatar pad > halfSpeed", "Ap.");
    play("RRR");
    expect_places("avatar", "17,0");
}

Test(effects, setSpeedForAll) {
    stage(PAD MISSILE, "avatar pad > setSpeedForAll stype=missile value=0.2", "m./Ap");
    play("...R.");
    expect_places("missile", "32,0");
}

Test(effects, increaseSpeedToAll) {
    stage(PAD MISSILE " speed=0", "pad avatar > increaseSpeedToAll stype=missile value=0.5", "m./Ap");
    play("R..");
    expect_places("missile", "15,0");
}

Test(effects, decreaseSpeedToAll) {
    stage(PAD MISSILE, "pad avatar > decreaseSpeedToAll stype=missile value=0.75", "m./Ap");
    play("R....");
    expect_places("missile", "2,0");
}

Test(effects, waterPhysics) {
    stage(PAD "stone > Missile orientation=DOWN physicstype=CONT speed=5 gravity=3",
          "stone pad > waterPhysics", "s.s/p../.A.");
    play(".....");
    expect_places("stone", "0,29 20,38");
}
