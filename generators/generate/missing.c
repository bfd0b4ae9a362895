#include "generators/generate/missing.h"

#include "base/json.h"
#include "base/text.h"
#include "engine/observe/trace.h"

#include <stdlib.h>

enum {
    MOST_SHOWN = 4 /* of each sort, in a terminal */
};

typedef struct survey {
    vg_missing *missing;
    const vg_level_request *request;
    const vg_rated_level *const *levels;
    size_t count;
    vg_set possible;
    vg_set always;                   /* skills, as ideas, without which nothing wins */
    vg_set brings[VG_MAX_MECHANICS]; /* [idea]: the same, without which that skill cannot fire */
} survey;

vg_set vg_mechanics_of_idea(const vg_level_request *request, int idea) {
    vg_set mechanics = {0};
    for (int mechanic = 0; mechanic < vg_game_mechanic_count(request->palette->game); mechanic++)
        if (request->kinds->variant_of[mechanic] == idea)
            vg_set_add(&mechanics, mechanic);
    return mechanics;
}

static void ask_rules(survey *work, const vg_rule_probes *probes) {
    const vg_level_request *request = work->request;
    vg_set skills = vg_set_common(request->ideas, request->kinds->skills);
    work->possible = vg_mechanics_that_may_fire(probes, (vg_set){0});
    VG_EACH_MEMBER(idea, &skills) {
        vg_set banned = vg_mechanics_of_idea(request, idea);
        if (!vg_some_level_may_be_won(probes, banned))
            vg_set_add(&work->always, idea);
        vg_set lost =
            vg_set_without(skills, vg_ideas_of(request->kinds, vg_mechanics_that_may_fire(probes, banned)));
        VG_EACH_MEMBER(other, &lost)
            vg_set_add(&work->brings[other], idea);
    }
}

static const char *name_of(const survey *work, int mechanic) {
    return vg_game_mechanic_name(work->request->palette->game, mechanic);
}

/* Why no level can demand any of some mechanics, which `name` stands for; or NULL. */
static const char *why_never(const survey *work, vg_set mechanics, int name) {
    const vg_level_request *request = work->request;
    vg_set possible = vg_set_common(mechanics, work->possible);
    if (vg_set_is_empty(possible))
        return vg_arena_format(&work->missing->arena, "%s cannot happen with the tiles that a level may have",
                               name_of(work, name));
    if (vg_set_has(&request->kinds->skills, name) &&
        vg_set_is_empty(vg_set_without(possible, request->palette->fatal)))
        return vg_arena_format(&work->missing->arena, "%s always loses the game", name_of(work, name));
    return NULL;
}

static const char *why_no_cell(const survey *work, vg_set ideas) {
    vg_arena *arena = &work->missing->arena;
    VG_EACH_MEMBER(idea, &ideas) {
        const char *reason = why_never(work, vg_mechanics_of_idea(work->request, idea), idea);
        if (reason)
            return reason;
        vg_set lacking = vg_set_without(work->brings[idea], ideas);
        if (!vg_set_is_empty(lacking))
            return vg_arena_format(arena, "%s cannot happen without %s, which is then needed too",
                                   name_of(work, idea), name_of(work, vg_set_next(&lacking, 0)));
    }
    vg_set lacking = vg_set_without(work->always, ideas);
    return vg_set_is_empty(lacking)
               ? NULL
               : vg_arena_format(arena, "nothing wins without %s", name_of(work, vg_set_next(&lacking, 0)));
}

/* These return false if memory ran out. */

static bool add_gap(vg_missing *missing, bool is_skill, vg_set mechanics, const char *impossibility) {
    if (!VG_RESERVE(missing->gaps, missing->capacity, missing->count + 1))
        return false;
    missing->gaps[missing->count++] =
        (vg_gap){is_skill, mechanics, impossibility != NULL, impossibility ? impossibility : "not found"};
    return true;
}

static bool add_skills(const survey *work) {
    const vg_level_request *request = work->request;
    vg_set skills = vg_set_without(request->kinds->skills, request->avoid);
    for (size_t i = 0; i < work->count; i++)
        skills = vg_set_without(skills, work->levels[i]->needs);
    skills = vg_without_twins(request->kinds, skills);
    VG_EACH_MEMBER(skill, &skills)
        if (!add_gap(work->missing, true, vg_set_of(skill), why_never(work, vg_set_of(skill), skill)))
            return false;
    return true;
}

static bool add_cell(const survey *work, vg_set ideas) {
    for (size_t i = 0; i < work->count; i++)
        if (vg_set_equal(vg_set_union(work->levels[i]->ideas, work->request->universal), ideas))
            return true;
    return vg_set_is_empty(ideas) || add_gap(work->missing, false, ideas, why_no_cell(work, ideas));
}

static bool add_cells(const survey *work) {
    const vg_level_request *request = work->request;
    vg_set base = vg_set_union(request->universal, vg_ideas_of(request->kinds, request->need));
    /* A hazard that the win avoids can still be in the way. */
    vg_set allowed =
        vg_set_union(vg_set_without(request->kinds->skills, request->avoid), request->kinds->hazards);
    vg_set open = vg_set_without(vg_ideas_of(request->kinds, allowed), base);
    bool done = add_cell(work, base);
    VG_EACH_MEMBER(idea, &open)
        done = done && add_cell(work, vg_set_union(base, vg_set_of(idea)));
    VG_EACH_MEMBER(first, &open)
        for (int second = first; done && (second = vg_set_next(&open, second + 1)) >= 0;)
            done = add_cell(work, vg_set_union(base, vg_set_union(vg_set_of(first), vg_set_of(second))));
    return done;
}

bool vg_find_missing(vg_missing *missing, const vg_level_request *request, const vg_rule_probes *probes,
                     const vg_rated_level *const *levels, size_t count) {
    survey work = {missing, request, levels, count};
    ask_rules(&work, probes);
    return add_skills(&work) && add_cells(&work);
}

void vg_missing_free(vg_missing *missing) {
    free(missing->gaps);
    vg_arena_free(&missing->arena);
    *missing = (vg_missing){0};
}

/* ---- Writing ---- */

void vg_json_missing(vg_buffer *out, const vg_missing *missing, const vg_level_request *request) {
    const vg_game *game = request->palette->game;
    vg_json_begin(out, "missing", '[');
    for (size_t i = 0; i < missing->count; i++) {
        const vg_gap *gap = &missing->gaps[i];
        vg_json_begin(out, NULL, '{');
        if (gap->is_skill)
            vg_json_string(out, "mechanic", vg_game_mechanic_name(game, vg_set_next(&gap->mechanics, 0)));
        else
            vg_json_mechanics(out, "ideas", game, gap->mechanics);
        vg_json_bool(out, "impossible", gap->is_impossible);
        vg_json_string(out, "reason", gap->reason);
        vg_json_end(out, '}');
    }
    vg_json_end(out, ']');
}

static void write_gap(vg_buffer *out, const vg_gap *gap, const vg_level_request *request) {
    vg_set shown = vg_set_without(gap->mechanics, request->universal);
    bool is_alone = vg_set_count(shown) < 2 && !gap->is_skill;
    shown = vg_set_is_empty(shown) ? gap->mechanics : shown;
    VG_EACH_MEMBER(mechanic, &shown) {
        vg_buffer_text(out, mechanic == vg_set_next(&shown, 0) ? "" : " + ");
        vg_text_add_printable(out, vg_game_mechanic_name(request->palette->game, mechanic));
    }
    vg_buffer_text(out, is_alone ? " alone" : "");
}

static void write_sort(vg_buffer *out, const vg_missing *missing, const vg_level_request *request,
                       const char *heading, bool is_skill, bool is_impossible) {
    int count = 0;
    for (size_t i = 0; i < missing->count; i++) {
        const vg_gap *gap = &missing->gaps[i];
        if (gap->is_skill != is_skill || gap->is_impossible != is_impossible || count++ >= MOST_SHOWN)
            continue;
        vg_buffer_text(out, count == 1 ? heading : ", ");
        write_gap(out, gap, request);
    }
    if (count > MOST_SHOWN)
        vg_buffer_printf(out, " and %d more", count - MOST_SHOWN);
    if (count > 0)
        vg_buffer_text(out, ".\n");
}

void vg_write_missing(vg_buffer *out, const vg_missing *missing, const vg_level_request *request) {
    write_sort(out, missing, request, "No level was found that needs: ", true, false);
    write_sort(out, missing, request, "By the rules, no level can need: ", true, true);
    if (request->count > 0)
        return;
    write_sort(out, missing, request, "Small combinations not found: ", false, false);
    write_sort(out, missing, request, "Impossible by the rules: ", false, true);
}
