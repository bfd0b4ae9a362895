#include "cli/terminal/controls.h"

#include "vgdl/graph.h"

#include <string.h>

enum {
    TICKS_TO_FORGET_HEADING = 2 /* on the ground with no key */
};

bool cli_controls_open(cli_controls *controls, const vg_game *game, vg_errors *errors) {
    *controls = (cli_controls){0};
    if (vg_game_find_mechanic(game, "jump") < 0)
        return true;
    VG_SCOPED(vg_graph) graph = {0};
    bool built = vg_graph_build(&graph, vg_game_rules(game), vg_game_mechanics(game), NULL);
    controls->ground = graph.solid;
    return built || vg_out_of_memory(errors);
}

void cli_controls_release(cli_controls *controls) {
    *controls = (cli_controls){.ground = controls->ground};
}

static vg_action take_oldest(cli_controls *controls) {
    if (controls->move_count == 0)
        return VG_NIL;
    vg_action action = controls->moves[0];
    memmove(controls->moves, controls->moves + 1, sizeof controls->moves - sizeof *controls->moves);
    controls->move_count--;
    return action;
}

/* A held key repeats faster than the ticks come, and must not pile up. */
void cli_controls_press(cli_controls *controls, vg_action action) {
    if (controls->move_count > 0 && controls->moves[controls->move_count - 1] == action)
        return;
    if (controls->move_count == CLI_QUEUED_MOVES)
        take_oldest(controls);
    controls->moves[controls->move_count++] = action;
}

static bool is_in_the_air(const cli_controls *controls, const vg_state *state) {
    vg_sprite_view avatar;
    return !vg_set_is_empty(controls->ground) && vg_state_avatar(state, &avatar) &&
           !vg_state_overlaps(state, avatar.x, avatar.y + avatar.height, avatar.width, 1, &controls->ground);
}

vg_action cli_controls_next(cli_controls *controls, const vg_state *state) {
    vg_action action = take_oldest(controls);
    bool is_flying = is_in_the_air(controls, state);
    controls->ticks_at_rest = action == VG_NIL && !is_flying ? controls->ticks_at_rest + 1 : 0;
    if (action == VG_LEFT || action == VG_RIGHT)
        controls->heading = action;
    else if (action == VG_DOWN || controls->ticks_at_rest >= TICKS_TO_FORGET_HEADING)
        controls->heading = VG_NIL;
    /* The jump key may still be repeating. */
    bool coasts = is_flying && controls->heading != VG_NIL && (action == VG_NIL || action == VG_UP);
    return coasts ? controls->heading : action;
}
