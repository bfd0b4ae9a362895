/* Harness. */
#include "base/clock.h"
#include "base/pool.h"
#include "cli/commands/commands.h"
#include "cli/inputs.h"
#include "generators/generate/search.h"
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
static vg_rater raters[2];
static vg_level_search search;
static void job(void *context, int index, int worker) {
    (void)context;
    if (!vg_level_search_run_job(&search, index, &raters[worker], &(vg_effort){0})) {
        printf("FAIL %s\n",
               vg_errors_count(raters[worker].problems) ? vg_errors_text(raters[worker].problems, 0) : "");
        exit(1);
    }
}
static void names(const vg_game *game, const vg_mechanic_kinds *k, const char *w, vg_set s) {
    s = vg_without_twins(k, s);
    printf(" %s[", w);
    VG_EACH_MEMBER(m, &s)
        printf("%s ", vg_game_mechanic_name(game, m));
    printf("]");
}
static bool run(cli_call *call) {
    double budget = 5e7, hard = 0, ticks = 0;
    int count = 0, size[2] = {0};
    const char *beats = NULL;
    const cli_option options[] = {{"budget", "T", "W", .real = &budget, .least = 1, .most = 1e12},
                                  {"hard", "T", "W", .real = &hard, .least = 0, .most = 1e12},
                                  {"ticks", "T", "W", .real = &ticks, .least = 0, .most = 1e12},
                                  {"count", "T", "W", .integer = &count, .least = 1, .most = 1000},
                                  {"size", "T", "W", .size = size, .least = 3, .most = 32},
                                  {"beats", "T", "W", .text = &beats}};
    if (!cli_parse(call, options, VG_LENGTH(options)))
        return false;
    vg_game *game = cli_load_game(call, call->operands[0], NULL);
    vg_palette palette = {0};
    vg_mechanic_kinds kinds;
    if (!game || !vg_palette_new(&palette, game, call->errors) ||
        !vg_classify_mechanics(&kinds, game, call->errors))
        return false;
    vg_level_request request = vg_default_level_request(&palette, &kinds);
    request.seed = call->seed;
    request.count = count;
    request.challenge.least = hard;
    request.ticks.least = ticks;
    request.rival = beats;
    request.rival_budget = 300;
    if (size[0])
        request.width = size[0], request.height = size[1], request.keeps_size = true;
    if (!vg_level_request_prepare(&request, call->errors))
        return false;
    search.archive.request = &request;
    vg_pool *pool = vg_pool_new(1, call->errors);
    while (search.spent < budget) {
        vg_level_search_plan(&search, search.spent / budget);
        vg_pool_run(pool, search.job_count, job, NULL);
        vg_level_search_enter(&search);
    }
    size_t n;
    const vg_rated_level **levels = vg_select_levels(&search.archive, &n);
    for (size_t i = 0; i < n; i++) {
        const vg_rated_level *l = levels[i];
        vg_grid g;
        vg_grid_crop(&g, &l->grid, l->box);
        vg_buffer b = {0};
        vg_grid_write(&g, palette.rules, &b);
        printf("# m%d t%d c%.1f f%.1f %s%s%s%s", l->method, l->win.replay.ticks, l->challenge, l->fitness,
               l->is_held ? "H" : "", l->is_straight ? "S" : "", l->has_idle ? "I" : "",
               l->has_chance ? "C" : "");
        names(game, &kinds, "", vg_set_without(l->needs, request.universal));
        names(game, &kinds, "iness", vg_set_without(l->needs, l->essential));
        names(game, &kinds, "haz", l->hazards);
        printf("\n%s", b.data);
    }
    printf("= %s %zu levels %zu cells %lld steps %.0fM spent %.0fM confirming %.1f s", palette.rules->name, n,
           search.archive.count, (long long)search.steps, search.spent / 1e6, search.spent_confirming / 1e6,
           vg_cpu_seconds());
    names(game, &kinds, "unneeded", vg_unneeded_skills(&search.archive));
    puts("");
    return true;
}
const cli_command cli_generate_command = {.name = "generate",
                                          .operands = "GAME",
                                          .least_operands = 1,
                                          .most_operands = 1,
                                          .summary = "x",
                                          .example = "x",
                                          .run = run};
