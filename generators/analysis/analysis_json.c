#include "generators/analysis/analysis_json.h"

#include "base/json.h"
#include "engine/observe/trace.h"

#include <math.h>

void vg_json_claims(vg_buffer *out, const char *key, const vg_game *game, vg_set claimed, vg_set proved) {
    vg_json_begin(out, key, '{');
    VG_EACH_MEMBER(mechanic, &claimed)
        vg_json_string(out, vg_game_mechanic_name(game, mechanic),
                       vg_set_has(&proved, mechanic) ? "proved" : "searched");
    vg_json_end(out, '}');
}

void vg_json_challenge(vg_buffer *out, double challenge, vg_challenge_method method) {
    static const char *const methods[] = {"null", "\"decisions\"", "\"agent\"", "\"settled decisions\""};
    vg_json_real(out, "challenge", method ? round(10 * challenge) / 10 : NAN);
    vg_json_raw(out, "challenge_method", methods[method]);
}

static void add_count(vg_buffer *out, const char *key, int64_t count, bool is_known) {
    if (is_known)
        vg_json_integer(out, key, count);
    else
        vg_json_raw(out, key, "null");
}

static void add_mistakes(vg_buffer *out, const vg_analysis *analysis) {
    vg_json_begin(out, "mistakes", '[');
    for (const vg_mistake *it = analysis->mistakes; it < analysis->mistakes + analysis->mistake_count; it++) {
        vg_json_begin(out, NULL, '{');
        vg_json_integer(out, "tick", it->tick);
        vg_json_string(out, "action", vg_action_name(it->action));
        vg_json_bool(out, "loses", it->loses);
        vg_json_end(out, '}');
    }
    vg_json_end(out, ']');
}

void vg_json_analysis(vg_buffer *out, const vg_level *level, const vg_analysis *analysis) {
    const vg_game *game = vg_level_game(level);
    bool is_won = analysis->winnable == VG_WIN_FOUND;
    vg_json_string(out, "winnable", is_won ? "yes" : analysis->winnable == VG_NONE_PROVED ? "no" : "unknown");
    vg_json_bool(out, "exhausted", analysis->is_exhausted);
    add_count(out, "shortest", analysis->shortest, analysis->shortest > 0);
    vg_json_challenge(out, analysis->challenge, analysis->challenge_method);
    vg_json_claims(out, "needs", game, analysis->needs, analysis->proved);
    vg_json_mechanics(out, "essential", game, analysis->essential);
    vg_json_mechanics(out, "essential_proved", game, analysis->proved_essential);
    vg_json_mechanics(out, "unsettled", game, analysis->unsettled);
    vg_json_begin(out, "ways", '[');
    for (int i = 0; i < analysis->way_count; i++)
        vg_json_mechanics(out, NULL, game, analysis->ways[i].skills);
    vg_json_end(out, ']');
    vg_json_bool(out, "ways_complete", analysis->knows_all_ways);
    vg_json_mechanics(out, "possible", game, analysis->possible);
    vg_json_begin(out, "idle", '[');
    for (size_t i = 0; i < analysis->idle_count; i++) {
        vg_json_begin(out, NULL, '[');
        vg_json_integer(out, NULL, analysis->idle[i] % vg_level_width(level));
        vg_json_integer(out, NULL, analysis->idle[i] / vg_level_width(level));
        vg_json_end(out, ']');
    }
    vg_json_end(out, ']');
    vg_json_bool(out, "idle_complete", analysis->knows_idle);
    add_count(out, "dead_ends", analysis->dead_ends, analysis->is_exhausted && is_won);
    add_mistakes(out, analysis);
    vg_json_bool(out, "chance", analysis->has_chance);
    add_count(out, "fresh_wins", analysis->fresh_wins, analysis->fresh_plays > 0);
    add_count(out, "fresh_plays", analysis->fresh_plays, analysis->fresh_plays > 0);
    add_count(out, "best_known", is_won ? analysis->wins[0].replay.ticks : 0, is_won);
    vg_json_integer(out, "states", analysis->states);
    vg_json_integer(out, "spent", analysis->spent);
}
