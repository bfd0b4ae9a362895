#include "tests/agents/yard.h"

const char yard_rules[] = "BasicGame\n"
                          "  SpriteSet\n"
                          "    goal > Immovable\n"
                          "    door > Immovable\n"
                          "    hole > Immovable\n"
                          "    coin > Immovable\n"
                          "    spikes > Immovable\n"
                          "    trap > Immovable\n"
                          "    key > Resource limit=1\n"
                          "    box > Passive\n"
                          "    monster > RandomNPC cooldown=2\n"
                          "    avatar > MovingAvatar\n"
                          "  LevelMapping\n"
                          "    g > goal\n    d > door\n    o > hole\n    c > coin\n    x > spikes\n"
                          "    ? > trap\n    k > key\n    b > box\n    m > monster\n"
                          "  InteractionSet\n"
                          "    key avatar > collectResource\n"
                          "    door avatar > killIfOtherHasMore resource=key limit=1\n"
                          "    avatar wall door hole EOS > stepBack\n"
                          "    monster wall door EOS > stepBack\n"
                          "    box avatar > bounceForward\n"
                          "    box wall door box > undoAll\n"
                          "    hole box > killBoth\n"
                          "    coin avatar > killSprite scoreChange=1\n"
                          "    trap avatar > spawn stype=spikes prob=0.5\n"
                          "    avatar spikes monster > killSprite\n"
                          "    goal avatar > killSprite\n"
                          "  TerminationSet\n"
                          "    SpriteCounter stype=avatar limit=0 win=False\n"
                          "    SpriteCounter stype=goal limit=0 win=True\n";

static void free_game(void *game) {
    vg_game_free(game);
}

static void free_level(void *level) {
    vg_level_free(level);
}

static void free_agent(void *agent) {
    vg_agent_free(agent);
}

const vg_game *game_of(const char *vgdl) {
    vg_errors *errors = new_errors();
    vg_game *game = vg_game_parse("game.txt", vgdl, errors);
    cr_assert_not_null(game, "%s", problems_in(errors));
    return keep(game, free_game);
}

const vg_level *level_of(const vg_game *game, const char *text) {
    vg_errors *errors = new_errors();
    vg_level *level = vg_level_parse(game, "level.txt", text, errors);
    cr_assert_not_null(level, "%s", problems_in(errors));
    return keep(level, free_level);
}

const vg_level *yard(const char *text) {
    static const vg_game *game;
    if (!game)
        game = game_of(yard_rules);
    return level_of(game, text);
}

const vg_level *bundled_level(const char *name, int number) {
    const char *stem = text_of(SOURCE_DIR "/games/%s/%s", name, name);
    const vg_game *game = keep(vg_game_load(text_of("%s.txt", stem), NULL, NULL), free_game);
    return level_of(game, read_file(text_of("%s_lvl%d.txt", stem, number)));
}

vg_set mechanics_of(const vg_level *level, const char *rule) {
    const vg_mechanics *mechanics = vg_game_mechanics(vg_level_game(level));
    vg_set found = {0};
    for (int i = 0; i < mechanics->count; i++)
        if (mechanics->items[i].description && strstr(mechanics->items[i].description, rule))
            vg_set_add(&found, i);
    cr_assert(!vg_set_is_empty(found), "no mechanic has the rule '%s'", rule);
    return found;
}

vg_agent *agent_named(const char *name) {
    return keep(vg_agent_new(name, NULL), free_agent);
}

vg_episode play_with(vg_agent *agent, const vg_level *level, vg_episode_options options) {
    vg_episode episode;
    cr_assert(vg_play_episode(agent, level, &options, &episode, NULL));
    return episode;
}

bool is_same_play(const vg_replay *a, const vg_replay *b) {
    return a->ticks == b->ticks && memcmp(a->actions, b->actions, (size_t)a->ticks) == 0;
}

bool replays_as_stated(const vg_level *level, const vg_replay *replay) {
    vg_state *state = vg_state_new(level, replay->seed);
    for (int i = 0; i < replay->ticks; i++)
        vg_state_step(state, replay->actions[i]);
    bool agrees = vg_state_result(state) == replay->result && vg_state_score(state) == replay->score &&
                  vg_state_ticks(state) == replay->ticks;
    vg_state_free(state);
    return agrees;
}
