/* episodes.csv, and the fields of summary.json. docs/bench.md describes both. */
#include "generators/bench/benchmark.h"

#include <inttypes.h>
#include <string.h>

static const char *const UNIT_NAMES[VG_UNIT_COUNT] = {"episodes", "levels", "games"};

/* ---- episodes.csv ---- */

/* A spreadsheet would run text that starts like a formula, so such text gets an apostrophe in front. */
static void add_cell(vg_buffer *out, const char *text, char after) {
    bool is_formula = *text && strchr("=+-@\t\r", *text), is_quoted = strpbrk(text, ",\"\r\n") != NULL;
    vg_buffer_printf(out, "%s%s", is_quoted ? "\"" : "", is_formula ? "'" : "");
    for (; *text; text++) {
        if (*text == '"')
            vg_buffer_char(out, '"');
        vg_buffer_char(out, *text);
    }
    vg_buffer_printf(out, "%s%c", is_quoted ? "\"" : "", after);
}

static void add_mechanics_cell(vg_buffer *out, const vg_game *game, vg_set mechanics) {
    VG_SCOPED(vg_buffer) names = {0};
    VG_EACH_MEMBER(mechanic, &mechanics)
        vg_buffer_printf(&names, "%s%s", names.size ? ";" : "", vg_game_mechanic_name(game, mechanic));
    add_cell(out, names.data ? names.data : "", ',');
    out->failed |= names.failed;
}

void vg_bench_actions_name(vg_buffer *out, const vg_bench *bench, int index) {
    vg_bench_job job = vg_bench_job_at(bench, index);
    vg_buffer_printf(out, "actions/%03d-%d-%d.actions", job.level, job.agent, job.seed);
}

static void add_row(const vg_benchmark *self, int index, vg_buffer *out) {
    const vg_bench *bench = &self->bench;
    vg_bench_job job = vg_bench_job_at(bench, index);
    const vg_bench_outcome *outcome = &bench->outcomes[index];
    const vg_bench_level *level = &bench->levels[job.level];
    const vg_game *game = vg_level_game(level->level);
    add_cell(out, bench->agents[job.agent], ',');
    add_cell(out, vg_game_rules(game)->name, ',');
    add_cell(out, level->name, ',');
    vg_buffer_printf(out, "%" PRId32 ",%s,%" PRId64 ",%d,%" PRId64 ",",
                     vg_bench_seed(bench, job.level, job.seed), vg_result_name(outcome->result),
                     outcome->score, outcome->ticks, outcome->simulated);
    add_mechanics_cell(out, game, outcome->mechanics);
    add_cell(out, outcome->forfeit ? outcome->forfeit : "", ',');
    add_cell(out, vg_game_rules(game)->path, ',');
    add_cell(out, level->path, ',');
    if (self->options.actions)
        vg_bench_actions_name(out, bench, index);
    vg_buffer_char(out, '\n');
}

void vg_bench_csv(const vg_benchmark *self, vg_buffer *out) {
    const vg_bench *bench = &self->bench;
    vg_buffer_text(
        out, "agent,game,level,seed,result,score,ticks,simulated,mechanics,forfeit,game_file,level_file,"
             "actions\n");
    for (int agent = 0; agent < bench->agent_count; agent++)
        for (int level = 0; level < bench->level_count; level++)
            for (int seed = 0; seed < bench->seed_count; seed++) {
                const vg_bench_outcome *outcome = &vg_bench_round(bench, level, seed)[agent];
                if (outcome->actions)
                    add_row(self, (int)(outcome - bench->outcomes), out);
            }
}

/* ---- summary.json ---- */

static void add_standing(const vg_benchmark *self, const vg_standing *standing, vg_buffer *out) {
    const vg_record *record = &standing->record;
    vg_json_begin(out, NULL, '{');
    vg_json_string(out, "agent", self->bench.agents[standing->agent]);
    vg_json_integer(out, "episodes", record->episodes);
    vg_json_integer(out, "wins", record->wins);
    vg_json_integer(out, "forfeits", record->forfeits);
    vg_json_real(out, "win_rate", standing->win_rate.mean);
    vg_json_real(out, "low", standing->win_rate.low);
    vg_json_real(out, "high", standing->win_rate.high);
    vg_json_real(out, "score", vg_per_episode(record, record->score));
    vg_json_real(out, "ticks", vg_per_episode(record, record->ticks));
    vg_json_real(out, "simulated_per_move", record->ticks > 0 ? record->simulated / record->ticks : 0);
    vg_json_end(out, '}');
}

static void add_lead(vg_buffer *out, const char *key, const vg_lead *lead) {
    vg_json_begin(out, key, '{');
    vg_json_integer(out, "count", lead->sample.count);
    vg_json_integer(out, "ahead", lead->sample.above);
    vg_json_integer(out, "behind", lead->sample.below);
    vg_json_real(out, "difference", lead->estimate.mean);
    vg_json_real(out, "low", lead->estimate.low);
    vg_json_real(out, "high", lead->estimate.high);
    vg_json_real(out, "p", lead->estimate.p);
    vg_json_end(out, '}');
}

static void add_comparison(const vg_benchmark *self, const vg_comparison *comparison, vg_buffer *out) {
    static const char *const contests[VG_CONTEST_COUNT] = {"wins", "score", "speed"};
    int units = vg_significant_units(comparison);
    vg_buffer finding = {0};
    if (self->options.reporter)
        self->options.reporter->finding(self, comparison, &finding);
    vg_json_begin(out, NULL, '{');
    vg_json_string(out, "first", self->bench.agents[comparison->first]);
    vg_json_string(out, "second", self->bench.agents[comparison->second]);
    vg_json_string(out, "shown_by", units > 0 ? UNIT_NAMES[units - 1] : NULL);
    vg_json_take(out, "finding", &finding);
    for (int contest = 0; contest < VG_CONTEST_COUNT; contest++)
        VG_JSON_OBJECT(out, contests[contest])
            for (int unit = 0; unit < VG_UNIT_COUNT; unit++)
                add_lead(out, UNIT_NAMES[unit], &comparison->leads[contest][unit]);
    vg_json_end(out, '}');
}

static void add_source(const vg_benchmark *self, const vg_bench_source *source, vg_buffer *out) {
    const vg_bench *bench = &self->bench;
    vg_json_begin(out, NULL, '{');
    vg_json_string(out, "source", source->name);
    vg_json_string(out, "game", vg_game_rules(source->game)->name);
    vg_json_integer(out, "levels", source->level_count);
    VG_JSON_OBJECT(out, "win_rates")
        for (int agent = 0; agent < bench->agent_count; agent++) {
            vg_record total = {0};
            for (int level = 0; level < source->level_count; level++) {
                vg_record record = vg_bench_record(bench, agent, source->first_level + level);
                total.episodes += record.episodes;
                total.wins += record.wins;
            }
            vg_json_real(out, bench->agents[agent], vg_per_episode(&total, total.wins));
        }
    vg_json_end(out, '}');
}

void vg_json_benchmark(const vg_benchmark *self, vg_buffer *out) {
    const vg_standings *standings = &self->standings;
    vg_buffer verdict = {0};
    if (self->options.reporter)
        self->options.reporter->verdict(self, &verdict);
    vg_json_take(out, "verdict", &verdict);
    vg_json_integer(out, "episodes", vg_bench_played_count(&self->bench));
    vg_json_string(out, "unit", UNIT_NAMES[standings->unit]);
    VG_JSON_LIST(out, "agents")
        for (int place = 0; place < self->bench.agent_count; place++)
            add_standing(self, &standings->ranking[place], out);
    VG_JSON_LIST(out, "comparisons")
        for (int pair = 0; pair < standings->comparison_count; pair++)
            add_comparison(self, &standings->comparisons[pair], out);
    VG_JSON_LIST(out, "sources")
        for (int i = 0; i < self->sources.count; i++)
            add_source(self, &self->sources.items[i], out);
}
