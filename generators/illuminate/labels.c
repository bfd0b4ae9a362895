#include "generators/illuminate/labels.h"

#include "base/json.h"

enum {
    RUN_BUDGET = 8000000,
    MOST_LEVEL_BUDGET = 200000
};

int64_t vg_label_budget(size_t level_count) {
    return vg_min(MOST_LEVEL_BUDGET, RUN_BUDGET / (int64_t)vg_max(level_count, 1));
}

/* A search that fails, as on a script's error, answers nothing. */
static vg_win_answer search_without(vg_win_searcher *searcher, const vg_label_test *test, int label,
                                    vg_effort *effort) {
    vg_win_query query = vg_default_win_query(test->level, NULL);
    query.tracking = test->tracking;
    query.banned = vg_set_of(label);
    query.graph_budget = effort->limit / 2;
    query.solver_budget = effort->limit;
    query.fresh_seeds = 0;
    vg_win_answer answer;
    return vg_search_for_win(searcher, &query, &answer, effort, NULL) ? answer : (vg_win_answer){0};
}

void vg_json_labels(vg_buffer *out, vg_win_searcher *searcher, const vg_label_test *test) {
    vg_set needed = {0}, open = test->labels;
    int64_t left = test->budget;
    VG_EACH_MEMBER(label, &test->labels) {
        vg_effort effort = {.limit = left / 2};
        if (!vg_set_has(&open, label) || effort.limit <= 0)
            continue;
        vg_win_answer answer = search_without(searcher, test, label, &effort);
        left -= effort.spent;
        if (answer.finding == VG_NONE_PROVED)
            vg_set_add(&needed, label);
        else if (answer.win.replay.result == VG_WIN)
            open = vg_set_common(open, answer.win.mechanics);
    }
    vg_json_begin(out, "labels", '{');
    VG_EACH_MEMBER(label, &test->labels)
        vg_json_string(out, vg_game_mechanic_name(vg_level_game(test->level), label),
                       vg_set_has(&needed, label) ? "needed"
                       : vg_set_has(&open, label) ? "unknown"
                                                  : "optional");
    vg_json_end(out, '}');
}
