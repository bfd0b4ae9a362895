/* Briefs and verdicts, as a run's summary and its messages show them. */
#include "generators/judge/judge.h"

#include "base/json.h"
#include "engine/observe/trace.h"

void vg_list_mechanics(vg_buffer *out, const vg_game *game, vg_set mechanics) {
    int left = vg_set_count(mechanics);
    VG_EACH_MEMBER(mechanic, &mechanics)
        vg_buffer_printf(out, "%s%s", vg_game_mechanic_name(game, mechanic), vg_list_joint(--left));
}

void vg_json_brief(vg_buffer *out, const vg_brief *brief) {
    vg_json_string(out, "agents", brief->agents);
    vg_json_bool(out, "all_agents", brief->unanimous);
    vg_json_integer(out, "budget", brief->move_budget);
    vg_json_integer(out, "search_budget", brief->search_budget);
    vg_json_integer(out, "least_ticks", brief->least_ticks);
    vg_json_integer(out, "most_ticks", brief->most_ticks);
    vg_json_integer(out, "opening", brief->opening);
    vg_json_mechanics(out, "show", brief->game, brief->show);
    vg_json_mechanics(out, "need", brief->game, brief->need);
    vg_json_mechanics(out, "avoid", brief->game, brief->avoid);
    vg_json_integer(out, "need_budget", brief->least_search);
    vg_json_integer(out, "fresh_seeds", brief->fresh_seeds);
}

void vg_json_needs(vg_buffer *out, const vg_game *game, vg_set need, const vg_verdict *verdict) {
    if (vg_set_is_empty(need))
        return;
    VG_JSON_OBJECT(out, "needs")
        VG_EACH_MEMBER(mechanic, &need)
            vg_json_string(out, vg_game_mechanic_name(game, mechanic),
                           vg_set_has(&verdict->proved, mechanic) ? "proved" : "searched");
    vg_json_integer(out, "need_budget", verdict->need_budget);
    vg_json_integer(out, "win_cost", verdict->win_cost);
}
