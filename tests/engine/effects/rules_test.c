#include "tests/support/stage.h"

Test(effects, shieldFrom) {
    stage("log > Immovable wMult=2;sea > Immovable",
          "avatar log > shieldFrom stype=sea ftype=killSprite;avatar sea > killSprite", "Alss");
    play("RR");
    expect_int(count_of("avatar"), 1);
    play("R");
    expect_int(count_of("avatar"), 0);
}

Test(effects, addTimer) {
    stage("fuse > Immovable;rock > Immovable",
          "fuse avatar > addTimer ftype=killAll stype=rock timer=3;fuse avatar > killSprite", "Afr");
    play("R..");
    expect_int(count_of("rock"), 1);
    play(".");
    expect_int(count_of("rock"), 0);
}

Test(effects, updateSpawnType) {
    stage("pad > Immovable;nest > SpawnPoint stype=egg;egg > Immovable;gem > Immovable",
          "avatar pad > updateSpawnType spawnPoint=nest stype=gem", "Apn");
    play(".R...");
    expect_int(count_of("egg"), 2);
    expect_int(count_of("gem"), 3);
}
