#include "tests/support/stage.h"

#define FRUIT "fruit > Immovable;  kiwi >;  lime >;stone > Immovable"
#define EAT "fruit avatar > killSprite;stone avatar > killSprite"

Test(terminations, SpriteCounter) {
    stage_with_ending(FRUIT, EAT, "SpriteCounter stype=fruit limit=1 win=True", "Aklk");
    play("R");
    expect_result(VG_OPEN);
    play("R");
    expect_result(VG_WIN);

    stage_with_ending(FRUIT, "avatar stone > killSprite", "SpriteCounter stype=avatar", "As");
    play("R");
    expect_result(VG_LOSS);
}

Test(terminations, SpriteCounterMore) {
    stage_with_ending(FRUIT, "stone avatar > transformTo stype=kiwi",
                      "SpriteCounterMore stype=fruit limit=3 win=True", "Assl");
    play("R");
    expect_result(VG_OPEN);
    play("R");
    expect_result(VG_WIN);
}

Test(terminations, MultiSpriteCounter) {
    stage_with_ending(FRUIT, EAT, "MultiSpriteCounter stype1=kiwi stype2=stone limit=1 win=True", "Aklsk");
    play("RR");
    expect_result(VG_OPEN);
    play("R");
    expect_result(VG_WIN);
    /* The total must be hit exactly, unless `min` is set. */
    stage_with_ending(
        FRUIT, "",
        "MultiSpriteCounter stype1=kiwi limit=1;MultiSpriteCounter stype1=kiwi limit=1 min=True win=True",
        "Akk");
    play(".");
    expect_result(VG_WIN);
}

Test(terminations, MultiSpriteCounterSubTypes) {
    stage_with_ending(FRUIT, EAT, "MultiSpriteCounterSubTypes stype1=fruit limit=2 subTypesNum=2 win=True",
                      "Akkl");
    play("R");
    expect_result(VG_WIN);

    stage_with_ending(FRUIT, EAT, "MultiSpriteCounterSubTypes stype1=fruit limit=2 subTypesNum=2 win=True",
                      "Alkk");
    play("R");
    expect_result(VG_OPEN);
}

Test(terminations, Timeout) {
    stage_with_ending(FRUIT, "", "Timeout limit=2 win=True", "A");
    play("..");
    expect_result(VG_OPEN);
    play(".");
    expect_result(VG_WIN);

    stage_with_ending(FRUIT, "", "Timeout limit=0 win=True count_score=True", "A");
    play(".");
    expect_result(VG_LOSS);
}

Test(terminations, StopCounter) {
    stage_with_ending(FRUIT, EAT, "StopCounter stype1=stone limit=1;SpriteCounter stype=kiwi win=True",
                      "Aks");
    play("R");
    expect_result(VG_OPEN);
    play("R");
    expect_result(VG_WIN);
}
