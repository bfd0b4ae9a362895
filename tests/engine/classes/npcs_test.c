/* With seed 1, the first random directions are down, up, left, left, up and up. */
#include "tests/support/stage.h"

Test(classes, RandomNPC) {
    stage("bat > RandomNPC", "", "b/A");
    play("....");
    expect_places("bat", "-20,0");
    /* It starts by keeping no direction at all. */
    stage("bat > RandomNPC cons=2", "", "b/A");
    play("..");
    expect_places("bat", "0,0");
    play("...");
    expect_places("bat", "0,30");
}

Test(classes, RandomInertial) {
    stage("bat > RandomInertial mass=0.2", "", "b/A");
    play("..");
    expect_places("bat", "0,4");
    play("...");
    expect_places("bat", "-13,4");
}

Test(classes, Chaser) {
    stage("cat > Chaser stype=mouse;mouse > Immovable", "", "m..c.m/A.....");
    play("..");
    expect_places("cat", "50,0");

    stage("cat > Chaser stype=mouse maxDistance=15;mouse > Immovable", "", "c.m/A..");
    play(".");
    expect_places("cat", "0,10");
}

Test(classes, Fleeing) {
    stage("mouse > Fleeing stype=avatar", "", "A..../.m...");
    play("....");
    expect_places("mouse", "20,40");
}

Test(classes, LOSChaser) {
    /* Its first random step is down, and from there it sees the avatar through the wall. */
    stage("guard > LOSChaser stype=avatar", "", "g/./w/./A");
    play("....");
    expect_places("guard", "0,40");

    stage("guard > LOSChaser stype=avatar", "", "g./../.A");
    play("..");
    expect_places("guard", "0,0");
}

Test(classes, PathChaser) {
    stage("hound > PathChaser stype=avatar", "", "hwA/.w./...");
    play("...");
    expect_places("hound", "10,20");
    play("...");
    expect_places("hound", "20,0");

    stage("hound > PathChaser stype=avatar", "", "hwA/.w.");
    play("...");
    expect_places("hound", "0,0");
}

Test(classes, AlternateChaser) {
    /* However many there are of stype2, it never flees. */
    stage("cat > AlternateChaser stype1=mouse stype2=dog;mouse > Immovable;dog > Immovable", "",
          "c.dddm/A.....");
    play("...");
    expect_places("cat", "30,0");
}

Test(classes, RandomAltChaser) {
    stage("cat > RandomAltChaser stype1=avatar stype2=avatar epsilon=0", "", "c....A");
    play("...");
    expect_places("cat", "30,0");

    stage("cat > RandomAltChaser stype1=avatar stype2=avatar epsilon=1", "", "c....A");
    play("...");
    expect_places("cat", "0,-10");
}

Test(classes, PathAltChaser) {
    /* It keeps to its first target, even after that has died. */
    stage("hound > PathAltChaser stype1=bone stype2=bone;bone > Immovable", "bone avatar > killSprite",
          "b....h..bA");
    play("L");
    expect_places("bone", "0,0");
    play("..");
    expect_places("hound", "80,0");
    play(".");
    expect_places("hound", "70,0");
}

Test(classes, RandomPathAltChaser) {
    stage("hound > RandomPathAltChaser stype1=avatar stype2=avatar epsilon=0", "", "hwA/...");
    play("....");
    expect_places("hound", "20,0");

    stage("hound > RandomPathAltChaser stype1=avatar stype2=avatar epsilon=1", "", "hwA/...");
    play("....");
    expect_places("hound", "0,-20");
}

Test(classes, Walker) {
    stage("beetle > Walker physicstype=CONT orientation=RIGHT max_speed=3", "beetle wall > wallReverse",
          "b.w/A..");
    play("....");
    expect_places("beetle", "9,0");
    play("...");
    expect_places("beetle", "3,0");
}

Test(classes, WalkerJumper) {
    stage("frog > WalkerJumper physicstype=CONT orientation=DOWN gravity=1 probability=1 jump_strength=5",
          "frog wall > wallStop", "f./../wA");
    play("....");
    expect_places("frog", "0,10");
    play("..");
    expect_places("frog", "0,0");
}
