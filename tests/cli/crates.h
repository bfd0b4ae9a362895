/* Two small games, for the tests of `analyze` and `check RUN`. */
#ifndef TESTS_CLI_CRATES_H
#define TESTS_CLI_CRATES_H

#include "tests/generators/runs.h"

#define CRATES_GAME                                                                                          \
    "BasicGame\n"                                                                                            \
    "    SpriteSet\n"                                                                                        \
    "        floor > Immovable\n"                                                                            \
    "        mark > Immovable\n"                                                                             \
    "        avatar > MovingAvatar\n"                                                                        \
    "        crate > Passive\n"                                                                              \
    "            loose >\n"                                                                                  \
    "            placed >\n"                                                                                 \
    "    LevelMapping\n"                                                                                     \
    "        w > wall\n"                                                                                     \
    "        - > floor\n"                                                                                    \
    "        . > mark\n"                                                                                     \
    "        $ > floor loose\n"                                                                              \
    "        @ > floor avatar\n"                                                                             \
    "    InteractionSet\n"                                                                                   \
    "        avatar wall > stepBack\n"                                                                       \
    "        crate avatar > bounceForward\n"                                                                 \
    "        crate wall crate > undoAll\n"                                                                   \
    "        loose mark > transformTo stype=placed scoreChange=1\n"                                          \
    "        placed floor > transformTo stype=loose scoreChange=-1\n"                                        \
    "    TerminationSet\n"                                                                                   \
    "        SpriteCounter stype=loose win=True\n"

/* The solver's win takes 20 ticks, and the shortest 17. */
#define THREE_CRATES "wwwwwwww\nw---w--w\nw-$--$-w\nw.-w@-.w\nw--$-.-w\nwwwwwwww\n"
#define CORNERED_CRATE "wwwwww\nw$--.w\nw-@--w\nwwwwww\n"

/* Its "%s" is the rule for an avatar and a box. */
#define YARD_OF_BOXES                                                                                        \
    "BasicGame\n"                                                                                            \
    "    SpriteSet\n"                                                                                        \
    "        floor > Immovable\n"                                                                            \
    "        goal > Immovable\n"                                                                             \
    "        coin > Immovable\n"                                                                             \
    "        hedge > Immovable\n"                                                                            \
    "        pit > Immovable\n"                                                                              \
    "        avatar > MovingAvatar\n"                                                                        \
    "        box > Passive\n"                                                                                \
    "    LevelMapping\n"                                                                                     \
    "        w > wall\n"                                                                                     \
    "        . > floor\n"                                                                                    \
    "        g > floor goal\n"                                                                               \
    "        c > floor coin\n"                                                                               \
    "        h > floor hedge\n"                                                                              \
    "        p > floor pit\n"                                                                                \
    "        b > floor box\n"                                                                                \
    "        A > floor avatar\n"                                                                             \
    "    InteractionSet\n"                                                                                   \
    "        avatar wall > stepBack\n"                                                                       \
    "        %s\n"                                                                                           \
    "        box wall goal > undoAll\n"                                                                      \
    "        coin avatar > killSprite scoreChange=1\n"                                                       \
    "        hedge avatar > killSprite scoreChange=2\n"                                                      \
    "        avatar pit > killSprite\n"                                                                      \
    "        goal avatar > killSprite\n"                                                                     \
    "    TerminationSet\n"                                                                                   \
    "        SpriteCounter stype=goal win=True\n"                                                            \
    "        SpriteCounter stype=avatar win=False\n"

#define PUSHING "box avatar > bounceForward"
#define BOX_IN_THE_WAY "wwwwww\nwAb..w\nwwwgww\nwwwwww\n"

static inline void save_boxes(const char *name, const char *box_rule) {
    scratch_file(name, text_of(YARD_OF_BOXES, box_rule));
}

#endif
