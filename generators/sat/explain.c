/* Why a target got no more levels. */
#include "generators/sat/results.h"

const char *vg_target_status(const vg_targets *targets, int target) {
    if (targets->items[target].is_blocked)
        return vg_attempt_outcome_name(targets->items[target].failure.outcome);
    return vg_targets_lack(targets, target) > 0 ? "open" : "full";
}

static void describe_range(vg_buffer *out, vg_range range) {
    if (range.most == VG_NO_LIMIT)
        vg_buffer_printf(out, "%d or more", range.least);
    else if (range.most == range.least)
        vg_buffer_printf(out, "%d", range.least);
    else
        vg_buffer_printf(out, "%d to %d", range.least, range.most);
}

static void describe_count(vg_buffer *out, const vg_legend *legend, const vg_count *count) {
    if (!count->is_implied) {
        vg_buffer_printf(out, "%s ", count->name);
        describe_range(out, count->range);
    } else if (vg_set_is_empty(count->tiles))
        vg_buffer_printf(out, "a tile for %s, which the examples lack", count->name);
    else {
        describe_range(out, count->range);
        vg_buffer_text(out, " of");
        VG_EACH_MEMBER(tile, &count->tiles)
            if (legend->tiles[tile].glyph)
                vg_buffer_printf(out, " '%s'", legend->tiles[tile].glyph);
        vg_buffer_printf(out, " for %s", count->name);
    }
}

static void explain_proof(vg_buffer *out, const vg_problem *problem, uint64_t core) {
    vg_set hard = {{core & ~(UINT64_C(1) << VG_CORE_NOVELTY)}};
    int left = vg_set_count(hard);
    vg_buffer_printf(out, "%s %dx%d level in the examples' %s patterns %s",
                     core >> VG_CORE_NOVELTY & 1 ? "besides the examples and the levels made, no" : "no",
                     problem->width, problem->height, problem->patterns->template->name,
                     left ? "has " : "exists");
    VG_EACH_MEMBER(constraint, &hard) {
        if (constraint < problem->count_count)
            describe_count(out, &problem->corpus->legend, &problem->counts[constraint]);
        else
            vg_buffer_text(out, constraint == VG_CORE_PATH ? "a path" : "the partial level's tiles");
        vg_buffer_text(out, vg_list_joint(--left));
    }
}

static const char *flaw_words(vg_flaw flaw) {
    switch (flaw) {
    case VG_FEASIBLE:
        return "had a mechanic too often or too seldom";
    case VG_LUCKY:
        return "were lost on other seeds";
    case VG_BYPASSED:
        return "could be won without a needed mechanic";
    case VG_AMBUSH:
        return "were lost too soon by doing nothing";
    case VG_TOO_QUICK:
        return "were won too quickly";
    case VG_OFF_BRIEF:
        return "were won with the wrong mechanics";
    case VG_UNWON:
        return "were not won as asked";
    case VG_FAULTY:
        return "made the game's script fail";
    default:
        return "failed another check";
    }
}

static void explain_rejections(vg_buffer *out, const vg_attempt *failure) {
    const char *lead = "; of the levels played, ";
    for (int flaw = VG_FLAW_COUNT - 1; flaw >= 0; flaw--)
        if (failure->rejections[flaw] > 0) {
            vg_buffer_printf(out, "%s%d %s", lead, failure->rejections[flaw], flaw_words((vg_flaw)flaw));
            lead = ", ";
        }
}

void vg_target_explain(const vg_targets *targets, int target, vg_buffer *out) {
    const vg_attempt *failure = &targets->items[target].failure;
    vg_problem problem = vg_targets_problem(targets, target);
    vg_buffer_printf(out, "%s: ", vg_attempt_outcome_name(failure->outcome));
    if (failure->outcome == VG_ATTEMPT_IMPOSSIBLE) {
        explain_proof(out, &problem, failure->core);
        return;
    }
    bool timed_out = failure->outcome == VG_ATTEMPT_TIMED_OUT;
    vg_buffer_text(out, timed_out ? "an attempt found neither a level nor a proof that there is none"
                                  : "the judge turned down all of an attempt's levels");
    explain_rejections(out, failure);
    vg_buffer_printf(out, ". A level may exist: `resume` with a greater %s tries again",
                     timed_out ? "`timeout`" : "`plays`");
}
