#include "generators/analysis/unwinnable.h"

#include "generators/analysis/state_graph.h"

enum {
    MEMORY = 256 << 20
};

bool vg_prove_unwinnable(const vg_level *level, int64_t ticks) {
    if (!vg_level_may_be_won(level, (vg_set){0}))
        return true;
    vg_state_graph graph = {0};
    vg_state_graph_options options = {
        .stops_at_win = true, .stops_at_chance = true, .budget = ticks, .memory = MEMORY};
    vg_win win;
    bool is_proved = vg_state_graph_build(&graph, level, &options, &(vg_effort){0}, NULL) &&
                     vg_state_graph_win(&graph, (vg_set){0}, &win) == VG_NONE_PROVED;
    vg_state_graph_free(&graph);
    return is_proved;
}
