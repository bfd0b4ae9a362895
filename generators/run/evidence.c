#include "generators/run/evidence.h"

#include "engine/observe/trace.h"
#include "generators/analysis/analysis_json.h"

#include <stdio.h>

/* The skills of the best win that are not needed. Twins count once. */
static vg_set spare_skills(const vg_analyzed_level *subject) {
    const vg_analysis *analysis = subject->analysis;
    vg_set skills = vg_set_common(analysis->wins[0].mechanics, subject->options->kinds->skills);
    vg_set kept = vg_set_union(analysis->needs, analysis->unsettled);
    return vg_without_twins(subject->options->kinds, vg_set_without(skills, kept));
}

static bool is_first_bypass(const vg_analysis *analysis, const vg_win *win, vg_set skills) {
    VG_EACH_MEMBER(skill, &skills)
        if (vg_analysis_bypass(analysis, vg_set_of(skill)) == win)
            return true;
    return false;
}

/* Its place in "ways", or -1. */
static int way_of(const vg_analysis *analysis, size_t win) {
    for (int way = 0; way < analysis->way_count; way++)
        if (analysis->ways[way].win == win)
            return way;
    return -1;
}

static bool add_other_wins(vg_run_writer *writer, vg_buffer *entry, const vg_analyzed_level *subject,
                           vg_errors *errors) {
    const vg_analysis *analysis = subject->analysis;
    const vg_game *game = vg_level_game(subject->level);
    int bypasses = 0;
    vg_json_begin(entry, "other_wins", '[');
    for (size_t i = 1; i < analysis->win_count; i++) {
        const vg_win *win = &analysis->wins[i];
        int way = way_of(analysis, i);
        if (way < 0 && !is_first_bypass(analysis, win, spare_skills(subject)))
            continue;
        char name[32];
        snprintf(name, sizeof name, "%s%d", way < 0 ? "bypass" : "way", way < 0 ? bypasses++ : way);
        vg_json_begin(entry, NULL, '{');
        if (!vg_run_add_play(writer, name, &win->replay, win->mechanics, errors))
            return false;
        vg_json_mechanics(entry, "without", game, vg_set_without(spare_skills(subject), win->mechanics));
        vg_set skills = vg_set_common(win->mechanics, subject->options->kinds->skills);
        vg_json_mechanics(
            entry, "instead", game,
            vg_without_twins(subject->options->kinds, vg_set_without(skills, analysis->wins[0].mechanics)));
        if (way >= 0)
            vg_json_integer(entry, "way", way);
        vg_json_end(entry, '}');
    }
    vg_json_end(entry, ']');
    return true;
}

vg_buffer *vg_run_add_analyzed_level(vg_run_writer *writer, const vg_analyzed_level *subject,
                                     vg_errors *errors) {
    const vg_win *best = subject->analysis->wins; /* NULL if there is none */
    vg_buffer *entry = vg_run_add_level(writer, vg_level_grid(subject->level), best ? &best->replay : NULL,
                                        best ? best->mechanics : (vg_set){0}, errors);
    if (!entry)
        return NULL;
    vg_json_analysis(entry, subject->level, subject->analysis);
    vg_json_findings(entry, subject);
    if (!best)
        vg_json_raw(entry, "other_wins", "[]");
    return !best || add_other_wins(writer, entry, subject, errors) ? entry : NULL;
}
