#include "agents/episode.h"
#include "tests/support/pages.h"

#include <stdlib.h>

static const char GAME[] =
    "BasicGame\n  SpriteSet\n    avatar > MovingAvatar\n    thing >\n      coin > Immovable\n"
    "      bat > RandomNPC\n  LevelMapping\n    c > coin\n    b > bat\n  InteractionSet\n"
    "    coin avatar > killSprite scoreChange=3\n    avatar EOS > stepBack\n"
    "    bat EOS > wrapAround\n  TerminationSet\n    SpriteCounter stype=coin win=True\n"
    "    Timeout limit=200 win=False\n";
static const char LEVEL[] = "A  c \n     \n  b  \n     \n     \n";
static const char TRIAL[] = AGENTS_DIR "/trial.so";

static void write_game(void) {
    scratch_file("coins.txt", GAME);
    scratch_file("coins_lvl0.txt", LEVEL);
}

TestSuite(own_agents, .init = write_game);

/* The last of several episodes of one agent. */
static vg_episode play(const char *name, vg_episode_options options, int times) {
    vg_errors *errors = new_errors();
    vg_game *game = vg_game_parse("coins.txt", GAME, errors);
    vg_level *level = vg_level_parse(game, "level", LEVEL, errors);
    vg_agent *agent = vg_agent_new(name, errors);
    cr_assert(level && agent, "%s", problems_in(errors));
    vg_episode episode = {0};
    for (int i = 0; i < times; i++)
        cr_assert(vg_play_episode(agent, level, &options, &episode, errors), "%s", problems_in(errors));
    vg_agent_free(agent);
    vg_level_free(level);
    vg_game_free(game);
    return episode;
}

static const vg_budget TICKS = {.ticks = 200}, TIME = {.milliseconds = 1};

static const char *forfeit_of(const char *name, vg_budget budget) {
    vg_episode episode = play(name, (vg_episode_options){.budget = budget}, 1);
    cr_assert(!episode.forfeit[0] || episode.replay.result == VG_LOSS);
    return text_of("%s", episode.forfeit);
}

static const char *script(const char *text) {
    return scratch_file("mine.lua", text);
}

static const char *trial(const char *what) {
    setenv("TRIAL", what, 1);
    return TRIAL;
}

static void refuses(const char *agent, const char *message) {
    program_run run = run_vgdlab("run coins.txt 0 --agent %s", agent);
    cr_assert_eq(run.status, 2, "%s", run.err);
    assert_contains(run.err, message);
}

Test(own_agents, the_examples_win) {
    const char *examples[] = {SOURCE_DIR "/examples/agents/rollouts.lua", AGENTS_DIR "/breadth.so"};
    for (int i = 0; i < VG_LENGTH(examples); i++) {
        program_run run = run_vgdlab("run zelda 0 --agent '%s' --budget 500 --json", examples[i]);
        assert_contains(run.out, "\"result\":\"win\"");
    }
}

/* ---- Libraries ---- */

Test(own_agents, a_library_gets_sound_models_and_fresh_globals) {
    vg_episode episode = play(TRIAL, (vg_episode_options){0}, 2);
    cr_assert_str_eq(episode.forfeit, "");
    cr_assert(episode.replay.result == VG_WIN && episode.replay.ticks == 3 && episode.simulated == 2);
}

Test(own_agents, a_library_that_fails_forfeits) {
    assert_contains(forfeit_of(trial("crash"), TICKS), "crashed: Segmentation fault");
    assert_contains(forfeit_of(trial("exit"), TICKS), "called exit()");
    assert_contains(forfeit_of(trial("nonsense"), TICKS), "7, which is not an action");
    assert_contains(forfeit_of(trial("overspend"), TICKS), "budget of 200 ticks");
    assert_contains(forfeit_of(trial("loop"), TIME), "endless loop");
}

Test(own_agents, a_library_that_waits_for_ever_forfeits) {
    assert_contains(forfeit_of(trial("sleep"), TIME), "without computing");
}

Test(own_agents, what_an_agent_prints_stays_out_of_the_json) {
    const char *agents[] = {trial("print"),
                            script("function act() print('thinking', {}, nil) return 'RIGHT' end")};
    for (int i = 0; i < VG_LENGTH(agents); i++) {
        program_run run = run_vgdlab("run coins.txt 0 --agent '%s' --json", agents[i]);
        cr_assert_str_eq(json_at(parse_json(run.out), "result"), "\"win\"");
        assert_contains(run.err, "thinking");
    }
}

Test(own_agents, a_file_that_cannot_load_is_bad_input) {
    refuses("lost.so", "lost.so: error: cannot open it");
    refuses("lost.lua", "lost.lua: error: cannot open it");
    refuses("mine.c", "compile this");
    refuses(scratch_file("text.so", "not a library"), "cannot load it");
    refuses(AGENTS_DIR "/newer.so", "use a newer one");
    refuses(trial("crash on loading"), "crashed");
    refuses(script("\nfunction act( return end"), "mine.lua:2: error: ");
    refuses(script("function move() end"), "a global function act(state)");
    refuses(script("\n\nio.open('x')"), "mine.lua:3: error: 'io' is not available");
}

/* ---- Lua ---- */

Test(own_agents, a_script_sees_the_game_and_plays_on_copies) {
    const char *agent = script(
        "local kept\n"
        "function begin(game) assert(game.width == 5 and game.height == 5); coin = game.mechanics[1] end\n"
        "function act(state)\n"
        "  if kept then assert(kept.tick == 0 and kept.avatar.x == 0); return 'ACTION_RIGHT' end\n"
        "  kept = state\n"
        "  assert(table.concat(state.actions, ' ') == 'NIL UP LEFT DOWN RIGHT')\n"
        "  assert(state:count('thing') == 2 and #state:find('thing') == 2 and #state:find() == 3)\n"
        "  assert(state:find('coin')[1].x == 3 and state:resource('coin') == 0)\n"
        "  local future = state:copy()\n"
        "  assert(future:hash() == state:hash() and future:step('RIGHT') == 'open')\n"
        "  assert(future:hash() ~= state:hash() and future:step('right') == 'open')\n"
        "  assert(future:step('RIGHT') == 'win' and future.score == 3 and future:has_triggered(coin))\n"
        "  assert(state.result == 'open' and state.score == 0 and not state:has_triggered(coin))\n"
        "  return 'RIGHT'\n"
        "end\n");
    vg_episode episode = play(agent, (vg_episode_options){0}, 2);
    cr_assert_str_eq(episode.forfeit, "");
    cr_assert(episode.replay.result == VG_WIN && episode.simulated == 3);
}

Test(own_agents, no_model_foretells_the_real_draws) {
    /* The bat takes one of four ways, so a guess from any model is right about 45 times in 180. */
    const char *agent =
        script("local right, guesses = {0, 0}, {}\n"
               "local function bat(state) local b = state:find('bat')[1]; return b.x .. ' ' .. b.y end\n"
               "function act(state)\n"
               "  for i, guess in ipairs(guesses) do\n"
               "    if guess == bat(state) then right[i] = right[i] + 1 end\n"
               "  end\n"
               "  if state.tick == 180 then error(math.max(right[1], right[2]) .. ' right', 0) end\n"
               "  for i, model in ipairs {state:copy(), state} do\n"
               "    model:step('NIL')\n"
               "    guesses[i] = bat(model)\n"
               "  end\n"
               "  return 'NIL'\n"
               "end\n");
    const char *forfeit = forfeit_of(agent, TICKS);
    assert_contains(forfeit, " right");
    long right = strtol(strstr(forfeit, "error: ") + strlen("error: "), NULL, 10);
    cr_assert(right > 20 && right < 90, "%s", forfeit);
}

Test(own_agents, a_goal_reaches_the_models) {
    const char *agent = script("function act(state)\n"
                               "  state:step('RIGHT'); state:step('RIGHT')\n"
                               "  error(state:step('RIGHT'))\n"
                               "end\n");
    vg_episode_options options = {0};
    assert_contains(play(agent, options, 1).forfeit, "win\n");
    vg_set_add(&options.goal.forbidden, 0);
    assert_contains(play(agent, options, 1).forfeit, "loss\n");
}

Test(own_agents, a_script_that_fails_forfeits_with_its_line) {
    const char *cases[][2] = {
        {"error('oh no')", "mine.lua:2: error: oh no"},
        {"return 'JUMP'", "mine.lua:1: error: act returned 'JUMP', which is not an action"},
        {"", "act returned a nil value"},
        {"state:step()", "mine.lua:2: error: step was given a nil value"},
        {"state.copy()", "with a colon"},
        {"return state.scor", "did you mean 'score'?"},
        {"state:find('coins')", "did you mean 'coin'?"},
        {"while true do pcall(function() while true do end end) end", "endless loop"},
        {"while true do pcall(state.step, state, 'NIL') end", "budget of 200 ticks"},
        {"error(string.rep('\\xE2\\x82\\xAC', 300) .. '\\xFF')", "mine.lua:2: error: "},
    };
    for (int i = 0; i < VG_LENGTH(cases); i++)
        assert_contains(forfeit_of(script(text_of("function act(state)\n%s\nend", cases[i][0])), TICKS),
                        cases[i][1]);
    assert_contains(forfeit_of(script("function act()\nwhile true do end end"), TIME), "mine.lua:2: error: ");
}

Test(own_agents, an_overrun_is_paid_back_and_only_a_growing_debt_forfeits) {
    const char *rollout = "for _ = 1, 150 do state:step('NIL') end";
    vg_episode_options options = {.budget = TICKS, .max_ticks = 30};
    vg_episode episode =
        play(script(text_of("function act(state) while has_budget() do %s end return 'NIL' end", rollout)),
             options, 1);
    cr_assert_str_eq(episode.forfeit, "");
    cr_assert(episode.simulated >= 30 * TICKS.ticks && episode.simulated < 31 * TICKS.ticks);
    episode =
        play(script(text_of("function act(state) %s %s return 'NIL' end", rollout, rollout)), options, 1);
    assert_contains(episode.forfeit, "budget of 200 ticks");
    cr_assert_eq(episode.replay.ticks, 2);
    assert_contains(forfeit_of(script("function act() for _ = 1, 1e6 do end return 'NIL' end"), TIME),
                    "budget of 1 ms");
}

Test(own_agents, time_runs_out_even_for_an_agent_that_simulates_nothing) {
    cr_assert_str_eq(forfeit_of(script("function act() while has_budget() do end return 'RIGHT' end"), TIME),
                     "");
}

Test(own_agents, an_error_in_the_games_script_is_not_the_agents) {
    scratch_file("slips.txt", "BasicGame\n  SpriteSet\n    avatar > MovingAvatar\n    coin > Immovable\n"
                              "  LevelMapping\n    c > coin\n  InteractionSet\n    avatar coin > slip\n"
                              "  TerminationSet\n    Timeout limit=5 win=True\n");
    scratch_file("slips.lua", "effect('slip', function() error('ice') end)");
    scratch_file("slips_lvl0.txt", "Ac\n");
    script("function act(state) state:step('RIGHT') return 'NIL' end");
    program_run run = run_vgdlab("bench slips.txt --agents mine.lua --threads 1 --out b");
    cr_assert_eq(run.status, 2, "%s", run.err);
    assert_contains(run.err, "slips.lua:1: error: ice");
    cr_assert_null(strstr(run.err, "forfeit"));
}

/* ---- In other commands ---- */

Test(own_agents, a_benchmark_goes_on_past_forfeits_and_notices_a_changed_agent) {
    script("function act(state) if math.random(2) == 1 then error('a, \"b\"') end return 'RIGHT' end");
    const char *words = text_of(
        "bench coins.txt --agents mine.lua,'%s' --seeds 30 --threads 1 --out b --json", trial("crash"));
    program_run run = run_vgdlab("%s", words);
    cr_assert_eq(run.status, 0, "%s", run.err);
    const cJSON *json = parse_json(run.out);
    long wins = strtol(json_at(json, "agents.0.wins"), NULL, 10);
    cr_assert_gt(wins, 0);
    cr_assert_str_eq(json_at(json, "agents.0.forfeits"), text_of("%ld", 30 - wins));
    cr_assert_str_eq(json_at(json, "agents.1.forfeits"), "30");
    assert_contains(run.err, "warning: mine.lua forfeits coins_lvl0.txt");
    const char *csv = read_file(scratch_path("b/episodes.csv"));
    assert_contains(csv, ",\"mine.lua:1: error: a, \"\"b\"\"");
    cr_assert_eq(run_vgdlab("%s --resume", words).status, 0);
    cr_assert_str_eq(read_file(scratch_path("b/episodes.csv")), csv);
    script("function act() return 'NIL' end");
    assert_contains(run_vgdlab("%s --resume", words).err, "hash_of_agent_files");
}

Test(own_agents, run_shows_a_forfeit_as_a_loss_with_its_reason) {
    script("function act() error('oh no') end");
    const cJSON *outcome = parse_json(run_vgdlab("run coins.txt 0 --agent mine.lua --json").out);
    cr_assert_str_eq(json_at(outcome, "result"), "\"loss\"");
    assert_contains(json_at(outcome, "forfeit"), "mine.lua:1: error: oh no");
}

Test(own_agents, several_workers_play_as_one_does) {
    script("function act(state) return math.random(3) == 1 and 'DOWN' or 'RIGHT' end");
    for (int threads = 1; threads <= 3; threads += 2)
        cr_assert_eq(run_vgdlab("bench coins.txt --agents mine.lua --seeds 12 --threads %d --out b%d",
                                threads, threads)
                         .status,
                     0);
    cr_assert_str_eq(read_file(scratch_path("b1/episodes.csv")), read_file(scratch_path("b3/episodes.csv")));
}

Test(own_agents, the_judge_takes_one) {
    program_run run =
        run_vgdlab("illuminate zelda --agents '%s' --iterations 1 --batch 10 --budget 100 --threads 1 "
                   "--out run --json",
                   AGENTS_DIR "/breadth.so");
    cr_assert_eq(run.status, 0, "%s", run.err);
    cr_assert_str_neq(json_at(parse_json(run.out), "elites"), "0");
}
