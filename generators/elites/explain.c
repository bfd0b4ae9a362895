/* Why a search has no elite, and what to try. */
#include "generators/elites/illumination.h"

#include <inttypes.h>

static void explain_unwon(const vg_illumination *search, vg_buffer *out) {
    const vg_brief *brief = &search->plan.brief;
    const vg_rules *rules = vg_game_rules(brief->game);
    const vg_termination *win = NULL;
    for (int i = rules->termination_count - 1; i >= 0; i--)
        win = rules->terminations[i].win ? &rules->terminations[i] : win;
    if (!win && !vg_game_source_texts(brief->game).script) {
        vg_buffer_text(out, "The game cannot be won: none of its terminations has win=True.");
        return;
    }
    vg_set missing = vg_set_union(brief->show, brief->need);
    bool has_demands = !vg_set_is_empty(vg_set_union(missing, brief->avoid));
    for (int i = 0; i < search->map.count; i++)
        missing = vg_set_without(missing, search->map.cells[i].mechanics);
    vg_buffer_printf(out, "None was won%s within %d ticks",
                     has_demands ? " with the mechanics asked for" : "", brief->most_ticks);
    if (win && vg_termination_is_timeout(win))
        vg_buffer_printf(out, "; line %d gives the win after %d ticks", win->place.line, win->limit);
    else if (win)
        vg_buffer_printf(out, "; line %d gives the win when the count of %s reaches %d", win->place.line,
                         rules->types[win->types[0] == VG_NO_TYPE ? VG_AVATAR : win->types[0]].name,
                         win->limit);
    vg_buffer_char(out, '.');
    if (!vg_set_is_empty(missing)) {
        vg_buffer_text(out, " No play triggered ");
        vg_list_mechanics(out, brief->game, missing);
        vg_buffer_char(out, '.');
    }
    if (has_demands)
        vg_buffer_text(out, " Check that a win can have these mechanics together.");
    vg_buffer_text(out,
                   " Try a larger `search-budget` or `budget`, a longer `ideal-time` or another `size`.");
}

static void explain_flaw(const vg_illumination *search, vg_flaw flaw, vg_buffer *out) {
    const vg_brief *brief = &search->plan.brief;
    vg_buffer_printf(out, "The %" PRId64 " that came nearest were won, but ", search->flaws[flaw]);
    switch (flaw) {
    case VG_OFF_BRIEF:
        vg_buffer_text(out, "not with the mechanics asked for. Ask for fewer, or try a larger `budget`.");
        break;
    case VG_TOO_QUICK:
        vg_buffer_printf(out, "in under %d ticks. Try a shorter `ideal-time` or a larger `size`.",
                         brief->least_ticks);
        break;
    case VG_AMBUSH:
        vg_buffer_printf(out, "a player who does nothing loses within %d ticks. Try a shorter `opening`.",
                         brief->opening);
        break;
    case VG_BYPASSED:
        vg_buffer_text(out, "could also be won without ");
        vg_list_mechanics(out, brief->game, brief->need);
        vg_buffer_text(out, ". No level may be able to force it; try `show`, or more `iterations`.");
        break;
    case VG_HARMLESS:
        vg_buffer_text(out, "no careless play ran into the hazard.");
        break;
    case VG_LUCKY:
        vg_buffer_text(out, "by luck: most plays on fresh seeds lost. Try a larger `budget`.");
        break;
    default:
        vg_buffer_printf(out, "not close to tick %d. Try another `ideal-time`.", search->plan.ideal_ticks);
    }
}

void vg_illumination_explain(const vg_illumination *search, vg_buffer *out) {
    vg_buffer_printf(out, "%" PRId64 " levels of %dx%d were tried. ",
                     (int64_t)search->iteration * search->plan.batch, search->plan.width,
                     search->plan.height);
    vg_flaw nearest = VG_FEASIBLE;
    while (nearest < VG_UNWON && search->flaws[nearest] == 0)
        nearest++;
    if (vg_illumination_is_hopeless(search))
        vg_buffer_text(out, "The game's script failed on every one.");
    else if (nearest == VG_UNWON)
        explain_unwon(search, out);
    else
        explain_flaw(search, nearest, out);
}
