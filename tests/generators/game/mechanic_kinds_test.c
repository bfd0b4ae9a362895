#include "generators/game/mechanic_kinds.h"
#include "tests/support/allocations.h"
#include "tests/support/stage.h"

static const char cellar[] = "BasicGame\n"
                             "    SpriteSet\n"
                             "        water > Immovable\n"
                             "        fire > Immovable\n"
                             "        exit > Immovable\n"
                             "        lamp > Immovable\n"
                             "        boots > Resource\n"
                             "        redkey > Resource\n"
                             "        bluekey > Resource\n"
                             "        reddoor > Immovable\n"
                             "        bluedoor > Immovable\n"
                             "        stone > Passive\n"
                             "        rolling > Missile\n"
                             "        arrow > Missile\n"
                             "        raft > Missile orientation=LEFT speed=0.1\n"
                             "        rat > RandomNPC\n"
                             "        avatar > ShootAvatar stype=arrow\n"
                             "            dark >\n"
                             "            lit >\n"
                             "    LevelMapping\n"
                             "        A > dark\n"
                             "        ~ > water\n"
                             "        f > fire\n"
                             "        e > exit\n"
                             "        l > lamp\n"
                             "        o > boots\n"
                             "        r > redkey\n"
                             "        b > bluekey\n"
                             "        R > reddoor\n"
                             "        B > bluedoor\n"
                             "        s > stone\n"
                             "        = > water raft\n"
                             "        m > rat\n"
                             "    InteractionSet\n"
                             "        avatar wall > stepBack\n"
                             "        dark lamp > transformTo stype=lit\n"
                             "        lamp avatar > killSprite\n"
                             "        boots avatar > collectResource\n"
                             "        redkey avatar > collectResource\n"
                             "        bluekey avatar > collectResource\n"
                             "        reddoor avatar > killIfOtherHasMore resource=redkey limit=1\n"
                             "        avatar reddoor > changeResource resource=redkey value=-1\n"
                             "        bluedoor avatar > killIfOtherHasMore resource=bluekey limit=1\n"
                             "        avatar bluedoor > changeResource resource=bluekey value=-1\n"
                             "        stone avatar > transformTo stype=rolling\n"
                             "        rolling wall > transformTo stype=stone\n"
                             "        water rolling > killBoth\n"
                             "        avatar raft > shieldFrom ftype=killSprite stype=water\n"
                             "        avatar raft > pullWithIt\n"
                             "        raft EOS > wrapAround\n"
                             "        avatar water > killSprite\n"
                             "        avatar fire > killIfHasLess resource=boots limit=0\n"
                             "        arrow wall > killSprite\n"
                             "        rat arrow > killSprite\n"
                             "        exit lit > killSprite\n"
                             "    TerminationSet\n"
                             "        SpriteCounter stype=avatar limit=0 win=False\n"
                             "        SpriteCounter stype=exit limit=0 win=True\n";

static const char mine[] = "BasicGame\n"
                           "    SpriteSet\n"
                           "        exit > Immovable\n"
                           "        bell > Immovable\n"
                           "        gas > Immovable\n"
                           "        rock > Immovable\n"
                           "        bomb > Immovable\n"
                           "        fuse > Fuse\n"
                           "        avatar > MovingAvatar\n"
                           "    LevelMapping\n"
                           "        e > exit\n"
                           "        l > bell\n"
                           "        g > gas\n"
                           "        r > rock\n"
                           "        b > bomb\n"
                           "    InteractionSet\n"
                           "        avatar wall rock EOS > stepBack\n"
                           "        bomb avatar > transformTo stype=fuse\n"
                           "        bell avatar > strike\n"
                           "        avatar gas > choke\n"
                           "        exit avatar > killSprite\n"
                           "    TerminationSet\n"
                           "        SpriteCounter stype=avatar limit=0 win=False\n"
                           "        SpriteCounter stype=exit limit=0 win=True\n";

static const char mine_script[] =
    "sprite_variables { burnt = 0 }\n"
    "mechanic('blast') mechanic('blown-up') mechanic('ring') mechanic('dusk') mechanic('secret')\n"
    "effect('strike', function(bell) bell:kill() game.emit('ring') end)\n"
    "effect('choke', function(victim) victim:kill() end)\n"
    "on_tick(function() if game.tick % 5 == 4 then game.emit('dusk') end end)\n"
    "behaviour('Fuse', function(self)\n"
    "  self.burnt = self.burnt + 1\n"
    "  if self.burnt < 3 then return end\n"
    "  for dx = -1, 1 do for dy = -1, 1 do\n"
    "    for _, thing in ipairs(game.all_at(self.x + dx, self.y + dy)) do\n"
    "      if thing:is('rock') then game.emit('blast', thing) thing:kill() end\n"
    "      if thing:is('avatar') then game.emit('blown-up') thing:kill() end\n"
    "    end\n"
    "  end end\n"
    "  self:kill()\n"
    "end)\n";

static const vg_game *game;
static vg_mechanic_kinds kinds;

static void classify(const char *text, const char *script, const char *mechanics) {
    vg_errors *errors = new_errors();
    game = keep(vg_game_restore("g.txt", (vg_game_sources){text, script, mechanics}, "m.json", errors),
                release_game);
    cr_assert(game, "%s", problems_in(errors));
    cr_assert(vg_classify_mechanics(&kinds, game, errors));
}

static int id_of(const char *name) {
    int mechanic = vg_game_find_mechanic(game, name);
    cr_assert_geq(mechanic, 0, "there is no %s", name);
    return mechanic;
}

static void expect_names(vg_set mechanics, const char *expected) {
    const char *names = "";
    VG_EACH_MEMBER(mechanic, &mechanics)
        names = text_of("%s%s%s", names, *names ? " " : "", vg_game_mechanic_name(game, mechanic));
    cr_expect_str_eq(names, expected, "found '%s' for '%s'", names, expected);
}

static void expect_leader(const uint8_t *leaders, const char *name, const char *expected) {
    const char *found = vg_game_mechanic_name(game, leaders[id_of(name)]);
    cr_expect_str_eq(found, expected, "%s is led by %s", name, found);
}

Test(mechanic_kinds, are_read_from_the_rules) {
    classify(cellar, NULL, NULL);
    expect_names(kinds.hazards, "avatar-killed-by-water avatar-without-boots-killed-by-fire");
    expect_names(kinds.blocks, "avatar-blocked-by-wall rolling-becomes-stone-at-wall arrow-killed-by-wall");
    expect_names(kinds.ambient, "raft-wraps-at-edge");
    expect_int(vg_set_count(kinds.skills), vg_game_mechanic_count(game) - 6);
}

Test(mechanic_kinds, twins_are_led_by_the_clearest_name) {
    classify(cellar, NULL, NULL);
    expect_leader(kinds.twin_of, "dark-becomes-lit-at-lamp", "avatar-takes-lamp");
    expect_leader(kinds.twin_of, "avatar-bluekey-changed-by-bluedoor", "avatar-clears-bluedoor-with-bluekey");
    vg_set some = {0};
    vg_set_add(&some, id_of("dark-becomes-lit-at-lamp"));
    vg_set_add(&some, id_of("use-arrow"));
    expect_names(vg_with_twins(&kinds, some), "use-arrow dark-becomes-lit-at-lamp avatar-takes-lamp");
    expect_names(vg_without_twins(&kinds, some), "use-arrow avatar-takes-lamp");
}

static const char *cellar_with(const char *before, const char *lines) {
    const char *at = strstr(cellar, before);
    return text_of("%.*s%s%s", (int)(at - cellar), cellar, lines, at);
}

Test(mechanic_kinds, what_can_fire_apart_is_no_twin) {
    classify(cellar_with("        ~ > water", "        L > lit\n"), NULL, NULL);
    expect_leader(kinds.twin_of, "dark-becomes-lit-at-lamp", "dark-becomes-lit-at-lamp");
    expect_leader(kinds.twin_of, "avatar-shielded-by-raft", "avatar-shielded-by-raft");

    /* No short play collects so many, so only the rules can tell. */
    classify(cellar_with("        boots avatar",
                         "        avatar lamp > spawnIfHasLess resource=boots limit=50 stype=stone\n"),
             NULL, NULL);
    expect_leader(kinds.twin_of, "avatar-without-boots-spawns-stone", "avatar-without-boots-spawns-stone");

    /* An arrow that a wall has just stopped still kills a rat beside it. */
    classify(cellar_with("        exit lit", "        arrow rat > killSprite\n"), NULL, NULL);
    expect_leader(kinds.twin_of, "arrow-killed-by-rat", "arrow-killed-by-rat");
}

Test(mechanic_kinds, variants_differ_in_colour_or_share_a_meeting) {
    classify(cellar, NULL, NULL);
    expect_leader(kinds.variant_of, "avatar-bluekey-changed-by-bluedoor",
                  "avatar-clears-reddoor-with-redkey");
    expect_leader(kinds.variant_of, "avatar-collects-bluekey", "avatar-collects-redkey");
    expect_leader(kinds.variant_of, "avatar-collects-redkey", "avatar-collects-redkey");
    expect_leader(kinds.variant_of, "avatar-collects-boots", "avatar-collects-boots");
    expect_leader(kinds.variant_of, "avatar-shielded-by-raft", "avatar-rides-raft");
}

Test(mechanic_kinds, what_a_script_does_is_found_by_playing) {
    classify(mine, mine_script, NULL);
    expect_names(kinds.skills,
                 "blast ring secret bomb-becomes-fuse-at-avatar bell-strike-avatar avatar-takes-exit");
    expect_names(kinds.hazards, "blown-up avatar-choke-gas");
    expect_names(kinds.ambient, "dusk");
    expect_leader(kinds.twin_of, "bell-strike-avatar", "ring");
    expect_leader(kinds.twin_of, "blast", "blast");
}

Test(mechanic_kinds, a_script_that_fails_makes_no_hazard) {
    classify(mine,
             "mechanic('ring') behaviour('Fuse', function() end) effect('choke', function() end)\n"
             "effect('strike', function() game.emit('ring') error('cracked') end)\n",
             NULL);
    expect_names(kinds.hazards, "");
}

Test(mechanic_kinds, a_mechanic_from_a_file_takes_the_kind_that_matters_most) {
    classify(
        cellar, NULL,
        "[{\"name\": \"kill\", \"any\": [{\"effect\": \"killSprite\", \"a\": \"*\", \"b\": \"*\"}]},"
        " {\"name\": \"die\", \"any\": [{\"effect\": \"killSprite\", \"a\": \"avatar\", \"b\": \"*\"}]},"
        " {\"name\": \"thud\", \"any\": [{\"effect\": \"killSprite\", \"a\": \"*\", \"b\": \"wall\"}]}]");
    expect_names(kinds.skills, "kill");
    expect_names(kinds.hazards, "die");
    expect_names(kinds.blocks, "thud");
}

Test(mechanic_kinds, running_out_of_memory_is_reported) {
    classify(cellar, NULL, NULL);
    for (long number = 1; number <= 20; number++) {
        vg_errors *errors = new_errors();
        fail_allocation(allocation_count() + number);
        bool done = vg_classify_mechanics(&kinds, game, errors);
        fail_allocation(0);
        cr_assert_not(done, "allocation %ld", number);
        assert_contains(problems_in(errors), "memory");
    }
}

Test(mechanic_kinds, are_listed_by_the_command) {
    scratch_file("g.txt", cellar);
    assert_contains(run_vgdlab("mechanics g.txt --json").out,
                    "\"kind\":\"skill\",\"twins\":[\"avatar-redkey-changed-by-reddoor\"],\"variants\":["
                    "\"avatar-clears-bluedoor-with-bluekey\",\"avatar-bluekey-changed-by-bluedoor\"]");
    const char *const rows[] = {"\navatar-clears-reddoor",
                                "\n  avatar-redkey-changed",
                                " twin ",
                                "\n  avatar-clears-bluedoor",
                                " variant ",
                                "\n    avatar-bluekey-changed",
                                "\nlit-takes-exit",
                                " hazard ",
                                " block ",
                                " ambient "};
    const char *rest = run_vgdlab("mechanics g.txt").out;
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        assert_contains(rest, rows[i]);
        rest = strstr(rest, rows[i]);
    }
}
