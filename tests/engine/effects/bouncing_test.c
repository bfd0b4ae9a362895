#include "tests/support/stage.h"

#define BALL "ball > Missile physicstype=CONT speed=4 orientation=RIGHT"

Test(effects, wallStop) {
    stage(BALL, "ball wall > wallStop", "b.w/A..");
    play("......");
    expect_places("ball", "10,0");
    expect_facings("ball", "0,0");
}

Test(effects, wallBounce) {
    stage(BALL, "ball wall > wallBounce scoreChange=1", "b.w/A..");
    play("....");
    expect_places("ball", "8,0");
    expect_facings("ball", "-1,0");
    expect_score(1);
    /* Two walls in line count as one surface, and score twice. */
    stage(BALL " hMult=2", "ball wall > wallBounce scoreChange=1", "b.w/A.w");
    play("....");
    expect_facings("ball", "-1,0");
    expect_score(2);
}

Test(effects, wallReverse) {
    stage(BALL, "ball wall > wallReverse", "b.w/A..");
    play(".....");
    expect_places("ball", "4,0");
    expect_facings("ball", "-1,0");
}

Test(effects, bounceDirection) {
    /* It hits the bat half way from the middle to the top, and so leaves at half the angle. */
    stage(BALL ";paddle > Immovable hMult=2", "ball paddle > bounceDirection", "b.p/A..");
    play("....");
    expect_facings("ball", "-0.87,-0.5");
}
