/* The standings in plain words. No sentence claims more than the widest unit that bears it out. */
#include "render/bench/bench_report.h"

#include "base/numbers.h"

#include <math.h>
#include <string.h>

enum {
    MAX_AGENTS_FOR_ALL_FINDINGS = 3
};

static const char *const UNIT_WORDS[VG_UNIT_COUNT] = {"episode", "level", "game"};

static const char *const TIE_BREAKS[VG_CONTEST_COUNT] = {
    [VG_BY_SCORE] = "scores more", [VG_BY_SPEED] = "wins sooner"};

static const char *plural(int count) {
    return count == 1 ? "" : "s";
}

static const char *name_of(const vg_benchmark *self, int agent) {
    return self->bench.agents[agent];
}

/* Rounded to what a reader can use, without a negative zero. */
static double percent(double share) {
    double tenths = round(1000 * share) / 10;
    return (fabs(tenths) < 1 || (tenths >= 99.5 && tenths < 100) ? tenths : round(100 * share)) + 0.0;
}

/* Rounded up, so that it never looks surer than it is. */
static void add_p(vg_buffer *out, double p) {
    double step = p < 0.1 ? 0.001 : 0.01;
    if (p < step)
        vg_buffer_printf(out, "p < %g", step);
    else
        vg_buffer_printf(out, "p = %g", ceil(p / step) * step);
}

/* "(ahead in 9 of 12 levels, behind in 1; p = 0.02)" */
static void add_evidence(vg_buffer *out, const vg_lead *lead, vg_sampling_unit unit, bool reversed) {
    const vg_running_mean *sample = &lead->sample;
    vg_buffer_printf(out, " (ahead in %d of %d %s%s, behind in %d; ",
                     reversed ? sample->below : sample->above, sample->count, UNIT_WORDS[unit],
                     plural(sample->count), reversed ? sample->above : sample->below);
    add_p(out, lead->estimate.p);
    vg_buffer_text(out, ").");
}

static void add_scope(const vg_benchmark *self, vg_buffer *out) {
    int levels = self->standings.counts[VG_BY_LEVEL];
    if (levels == 1)
        vg_buffer_text(out, " on this level");
    else
        vg_buffer_printf(out, " on these %d levels", levels);
}

static void add_margin(vg_buffer *out, const vg_estimate *margin, bool with_interval) {
    double points = percent(margin->mean);
    vg_buffer_printf(out, ": its win rate is %g point%s higher", points, points == 1 ? "" : "s");
    if (with_interval)
        vg_buffer_printf(out, ", with a 95%% interval of %g to %g", percent(margin->low),
                         percent(margin->high));
}

static void describe_lead(const vg_benchmark *self, const vg_comparison *comparison, int units,
                          vg_buffer *out) {
    const vg_lead *leads = comparison->leads[VG_BY_WINS];
    vg_sampling_unit unit = units > VG_BY_LEVEL ? VG_BY_LEVEL : VG_BY_EPISODE, wider = unit + 1;
    vg_buffer_printf(out, "%s is better than %s", name_of(self, comparison->first),
                     name_of(self, comparison->second));
    if (unit == VG_BY_EPISODE)
        add_scope(self, out);
    add_margin(out, &leads[unit].estimate, unit == self->standings.unit);
    add_evidence(out, &leads[unit], unit, false);
    if (leads[wider].sample.count < 2)
        return;
    if (units > (int)wider)
        vg_buffer_printf(out, " This holds across %ss", UNIT_WORDS[wider]);
    else
        vg_buffer_printf(out, " It would take more %ss to show that this holds for others",
                         UNIT_WORDS[wider]);
    add_evidence(out, &leads[wider], wider, false);
}

static int wins_of(const vg_benchmark *self, int agent) {
    const vg_standing *standing = self->standings.ranking;
    while (standing->agent != agent)
        standing++;
    return standing->record.wins;
}

static void describe_tie(const vg_benchmark *self, const vg_comparison *comparison, vg_buffer *out) {
    const char *first = name_of(self, comparison->first), *second = name_of(self, comparison->second);
    const vg_lead *leads = comparison->leads[VG_BY_WINS], *episodes = &leads[VG_BY_EPISODE];
    if (wins_of(self, comparison->first) <= wins_of(self, comparison->second)) {
        bool won = wins_of(self, comparison->first) > 0;
        vg_buffer_printf(out, "%s and %s %s.", first, second, won ? "win equally often" : "never won");
        return;
    }
    vg_buffer_printf(out, "%s is not clearly better than %s", first, second);
    add_margin(out, &leads[self->standings.unit].estimate, false);
    vg_buffer_text(out, ", which could be luck");
    add_evidence(out, episodes, VG_BY_EPISODE, false);
}

/* Where wins do not decide, GVGAI's competition looks at the score and then at the time. */
static void describe_tie_breaks(const vg_benchmark *self, const vg_comparison *comparison, vg_buffer *out) {
    vg_sampling_unit unit = self->standings.unit;
    for (vg_contest contest = VG_BY_SCORE; contest < VG_CONTEST_COUNT; contest++) {
        const vg_lead *lead = &comparison->leads[contest][unit];
        if (lead->estimate.p >= VG_SIGNIFICANCE)
            continue;
        bool reversed = lead->estimate.mean < 0;
        vg_buffer_printf(out, " %s %s", name_of(self, reversed ? comparison->second : comparison->first),
                         TIE_BREAKS[contest]);
        add_evidence(out, lead, unit, reversed);
    }
}

void vg_bench_finding(const vg_benchmark *self, const vg_comparison *comparison, vg_buffer *out) {
    int units = vg_significant_units(comparison);
    if (units > 0) {
        describe_lead(self, comparison, units, out);
        return;
    }
    describe_tie(self, comparison, out);
    describe_tie_breaks(self, comparison, out);
}

/* How many units show that each of the first `count` in the ranking beats each of the rest. */
static int units_over_the_rest(const vg_benchmark *self, int count) {
    const vg_comparison *pair = self->standings.comparisons;
    int units = count < self->bench.agent_count ? VG_UNIT_COUNT : 0;
    for (int high = 0; high < count; high++)
        for (int low = high + 1; low < self->bench.agent_count; low++, pair++)
            if (low >= count)
                units = vg_min(units, vg_significant_units(pair));
    return units;
}

static void end_claim(const vg_benchmark *self, int units, vg_buffer *out) {
    int games = self->standings.counts[VG_BY_GAME];
    if (units <= VG_BY_LEVEL)
        add_scope(self, out);
    else if (units == VG_BY_GAME && games > 1)
        vg_buffer_printf(out, " in these %d games", games);
    vg_buffer_text(out, ", with at least 95% confidence.");
}

static bool leads_its_rivals(const vg_benchmark *self, vg_contest contest) {
    const vg_standings *standings = &self->standings;
    for (int pair = 0; pair < self->bench.agent_count - 1; pair++) {
        const vg_estimate *lead = &standings->comparisons[pair].leads[contest][standings->unit].estimate;
        if (vg_significant_units(&standings->comparisons[pair]) == 0 &&
            (lead->mean <= 0 || lead->p >= VG_SIGNIFICANCE))
            return false;
    }
    return true;
}

/* "a, b and c": those whom the leader does not clearly beat. Its comparisons come first. */
static void list_rivals(const vg_benchmark *self, int rivals, vg_buffer *out) {
    for (const vg_comparison *pair = self->standings.comparisons; rivals > 0; pair++)
        if (vg_significant_units(pair) == 0) {
            rivals--;
            vg_buffer_printf(out, "%s%s", name_of(self, pair->second), vg_list_joint(rivals));
        }
}

static void describe_close_race(const vg_benchmark *self, int rivals, vg_buffer *out) {
    const vg_standing *ranking = self->standings.ranking;
    const char *leader = name_of(self, ranking[0].agent);
    vg_contest tie_break = VG_BY_SCORE;
    while (tie_break < VG_CONTEST_COUNT && !leads_its_rivals(self, tie_break))
        tie_break++;
    bool is_level = ranking[rivals].record.wins == ranking[0].record.wins;
    if (is_level)
        vg_buffer_printf(out, "%s%s", leader, rivals > 1 ? ", " : " and ");
    else
        vg_buffer_printf(out, "%s wins %s, but not clearly more often than ", leader,
                         ranking[1].record.wins == ranking[0].record.wins ? "as often as any" : "the most");
    list_rivals(self, rivals, out);
    vg_buffer_text(out, is_level ? " win equally often" : "");
    if (tie_break < VG_CONTEST_COUNT)
        vg_buffer_printf(out, is_level ? ", but %s %s" : ". %s clearly %s", leader, TIE_BREAKS[tie_break]);
    vg_buffer_char(out, '.');
    int units = units_over_the_rest(self, rivals + 1);
    if (units == 0)
        return;
    vg_buffer_printf(out, " %s are better than %s", rivals > 1 ? "All" : "Both",
                     rivals + 2 == self->bench.agent_count ? name_of(self, ranking[rivals + 1].agent)
                                                           : "the rest");
    end_claim(self, units, out);
}

void vg_bench_verdict(const vg_benchmark *self, vg_buffer *out) {
    const vg_standings *standings = &self->standings;
    const vg_standing *leader = &standings->ranking[0];
    int agents = self->bench.agent_count, rivals = 0;
    if (standings->counts[VG_BY_EPISODE] == 0) {
        vg_buffer_text(out, "Too little has been played to compare the agents.");
        return;
    }
    if (agents == 1 || leader->record.wins == 0) {
        vg_buffer_printf(out, "%s won %d of %d episode%s.",
                         agents == 1 ? name_of(self, leader->agent) : "Each agent", leader->record.wins,
                         leader->record.episodes, plural(leader->record.episodes));
        return;
    }
    for (int pair = 0; pair < agents - 1; pair++)
        rivals += vg_significant_units(&standings->comparisons[pair]) == 0;
    if (rivals > 0) {
        describe_close_race(self, rivals, out);
        return;
    }
    vg_buffer_printf(out, "%s is the %s agent", name_of(self, leader->agent),
                     agents == 2 ? "better" : "best");
    end_claim(self, units_over_the_rest(self, 1), out);
}

/* ---- For a terminal ---- */

static void add_table(const vg_benchmark *self, vg_buffer *out) {
    int width = (int)strlen("Agent");
    for (int agent = 0; agent < self->bench.agent_count; agent++)
        width = vg_max(width, (int)strlen(name_of(self, agent)));
    vg_buffer_printf(out, "%-*s  Win rate    95%% interval     Wins  Episodes     Score   Ticks  Forfeits\n",
                     width, "Agent");
    VG_EACH(const vg_standing, standing, self->standings.ranking, self->bench.agent_count) {
        const vg_record *record = &standing->record;
        vg_buffer_printf(out, "%-*s  %7.1f%%  %5.1f to %5.1f  %7d  %8d  %8.1f  %6.0f  %8d\n", width,
                         name_of(self, standing->agent), 100 * standing->win_rate.mean,
                         100 * standing->win_rate.low, 100 * standing->win_rate.high, record->wins,
                         record->episodes, vg_per_episode(record, record->score),
                         round(vg_per_episode(record, record->ticks)), record->forfeits);
    }
}

void vg_bench_text(const vg_benchmark *self, vg_buffer *out) {
    const vg_standings *standings = &self->standings;
    add_table(self, out);
    vg_buffer_char(out, '\n');
    vg_bench_verdict(self, out);
    vg_buffer_char(out, '\n');
    for (int pair = 0; standings->counts[VG_BY_EPISODE] > 0 && pair < standings->comparison_count; pair++) {
        const vg_comparison *comparison = &standings->comparisons[pair];
        bool are_neighbours = pair == 0 || comparison->first != comparison[-1].first;
        if (!are_neighbours && self->bench.agent_count > MAX_AGENTS_FOR_ALL_FINDINGS)
            continue;
        vg_buffer_text(out, "- ");
        vg_bench_finding(self, comparison, out);
        vg_buffer_char(out, '\n');
    }
}
