#include "tests/support/stage.h"

#define ITEMS "pad > Immovable;gem > Resource limit=3;key > Resource"

Test(effects, changeResource) {
    /* A change that would pass the limit is not made, and does not score. */
    stage(ITEMS, "avatar pad > changeResource resource=gem value=2 killResource=True scoreChange=1", "App");
    play("RR");
    expect_int(amount_held("gem"), 2);
    expect_places("pad", "20,0");
    expect_score(1);

    stage(ITEMS, "avatar pad > changeResource resource=gem value=-2", "Ap");
    play("R");
    expect_int(amount_held("gem"), 0);
}

Test(effects, collectResource) {
    stage(ITEMS, "key avatar > collectResource scoreChange=5", "Akkk");
    play("RRR");
    expect_int(amount_held("key"), 2);
    expect_places("key", "30,0");
    expect_score(10);
}

Test(effects, collectResourceIfHeld) {
    stage(ITEMS, "key avatar > collectResource;gem avatar > collectResourceIfHeld heldResource=key", "Agkg");
    play("RRR");
    expect_int(amount_held("gem"), 1);
    expect_places("gem", "10,0");
}

Test(effects, addHealthPoints) {
    stage(ITEMS ";avatar > MovingAvatar healthPoints=1 limitHealthPoints=5",
          "avatar pad > addHealthPoints value=2 killSecond=True", "App");
    play("RR");
    expect_int(health_of("avatar"), 3);
    expect_places("pad", "20,0");
}

Test(effects, addHealthPointsToMax) {
    stage(ITEMS ";avatar > MovingAvatar healthPoints=1 limitHealthPoints=4",
          "avatar pad > addHealthPointsToMax value=2 killSecond=True", "App");
    play("RR");
    expect_int(health_of("avatar"), 4);
    expect_places("pad", "");
}

Test(effects, subtractHealthPoints) {
    stage(ITEMS ";avatar > MovingAvatar healthPoints=3",
          "avatar pad > subtractHealthPoints value=2 scoreChange=-1 scoreChangeIfKilled=-10", "Ap");
    play("R");
    expect_int(health_of("avatar"), 1);
    play(".");
    expect_int(count_of("avatar"), 0);
    expect_score(-11);

    stage(ITEMS ";boss > Immovable healthPoints=2", "avatar pad > subtractHealthPoints stype=boss", "Apbb");
    play("R.");
    expect_places("boss", "30,0");
}

Test(effects, removeScore) {
    stage(ITEMS, "gem avatar > killSprite scoreChange=4;avatar pad > removeScore killSecond=True", "Agp");
    play("R");
    expect_score(4);
    play("R");
    expect_score(0);
    expect_int(count_of("pad"), 0);
}
