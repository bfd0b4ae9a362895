#include "generators/generate/archive.h"

#include "base/numbers.h"
#include "base/random.h"
#include "vgdl/grid_measures.h"

#include <math.h>
#include <stdlib.h>

enum {
    MOST_CELLS = 3000,
    NO_RIVAL = -1,
    REFUSED = -2
};

static const double NICHE_RADIUS = 5, WALL_WEIGHT = 0.5, NEW_CELL_GAIN = 10;
/* A draft must promise this much over the level that it would replace. Without a graph, confirming costs far
 * more and ratings are noisy. */
static const double DRAFT_MARGIN = 0.01, CONFIRM_MARGIN = 0.3, PLAYED_MARGIN = 3;

bool vg_rated_levels_add(vg_rated_levels *list, const vg_rated_level *level) {
    vg_rated_level copy = *level;
    if (!VG_RESERVE(list->items, list->capacity, list->count + 1) || !vg_grid_clone(&copy.grid, &level->grid))
        return false;
    list->items[list->count++] = copy;
    return true;
}

void vg_rated_levels_free(vg_rated_levels *list) {
    for (size_t i = 0; i < list->count; i++)
        vg_grid_free(&list->items[i].grid);
    free(list->items);
    *list = (vg_rated_levels){0};
}

void vg_level_archive_free(vg_level_archive *archive) {
    for (size_t i = 0; i < archive->count; i++) {
        vg_rated_levels_free(&archive->cells[i].drafts);
        vg_rated_levels_free(&archive->cells[i].confirmed);
    }
    free(archive->cells);
    vg_table_free(&archive->by_ideas);
    vg_state_free(archive->scratch);
    *archive = (vg_level_archive){0};
}

static uint64_t key_of(vg_set ideas) {
    uint64_t key = 1;
    for (int i = 0; i < VG_SET_WORDS; i++)
        key = vg_mix(key + ideas.words[i]);
    return key;
}

vg_archive_cell *vg_find_cell(const vg_level_archive *archive, vg_set ideas) {
    uint32_t number = vg_table_get(&archive->by_ideas, key_of(ideas));
    return number ? &archive->cells[number - 1] : NULL;
}

vg_archive_cell *vg_make_cell(vg_level_archive *archive, vg_set ideas) {
    vg_archive_cell *cell = vg_find_cell(archive, ideas);
    if (cell || !vg_table_reserve(&archive->by_ideas, 1) ||
        !VG_RESERVE(archive->cells, archive->capacity, archive->count + 1))
        return cell;
    archive->cells[archive->count] = (vg_archive_cell){ideas};
    *vg_table_put(&archive->by_ideas, key_of(ideas)) = (uint32_t)++archive->count;
    return &archive->cells[archive->count - 1];
}

/* ---- Who needs what ---- */

static vg_set counted_needs(const vg_rated_level *level) {
    return level->shortfall > 0 ? (vg_set){0} : level->needs;
}

static void count_needs(vg_level_archive *archive, const vg_rated_level *level, int change) {
    vg_set needs = level->has_idle ? level->essential : counted_needs(level);
    VG_EACH_MEMBER(skill, &needs)
        (level->is_confirmed ? archive->confirmed_needing : archive->drafts_needing)[skill] += change;
    archive->confirmed_count += level->is_confirmed ? (size_t)change : 0;
}

vg_set vg_unneeded_skills(const vg_level_archive *archive) {
    vg_set skills = archive->request->kinds->skills;
    VG_EACH_MEMBER(skill, &skills)
        if (archive->drafts_needing[skill] + archive->confirmed_needing[skill] > 0)
            vg_set_remove(&skills, skill);
    return skills;
}

/* Whether a level needs a skill that at most so many levels of its list's sort do, and the other level does
 * not. */
static bool has_rare_need(const int *needing, const vg_rated_level *level, int most,
                          const vg_rated_level *other) {
    vg_set needs = level->has_idle ? (vg_set){0}
                                   : vg_set_without(counted_needs(level), other ? other->needs : (vg_set){0});
    VG_EACH_MEMBER(skill, &needs)
        if (needing[skill] <= most)
            return true;
    return false;
}

/* ---- Competing ---- */

double vg_level_distance(const vg_level_request *request, const vg_rated_level *one,
                         const vg_rated_level *other) {
    int floor = request->palette->floor, wall = request->palette->wall;
    double distance = 0;
    if (one->plot && one->plot == other->plot)
        return 0;
    for (int cell = 0; cell < vg_grid_area(&one->grid); cell++) {
        int a = one->grid.tiles[cell], b = other->grid.tiles[cell];
        if (a != b)
            distance += (a == floor || a == wall) && (b == floor || b == wall) ? WALL_WEIGHT : 1;
    }
    return distance;
}

double vg_level_novelty(const vg_level_archive *archive, const vg_rated_level *level) {
    double least = level->is_repeat ? 0 : NICHE_RADIUS;
    for (const vg_archive_cell *cell = archive->cells; cell < archive->cells + archive->count; cell++)
        for (size_t i = 0; i < cell->confirmed.count; i++)
            least = fmin(least, vg_level_distance(archive->request, level, &cell->confirmed.items[i]));
    return least / NICHE_RADIUS;
}

static size_t room_in_cell(const vg_level_archive *archive, bool is_confirmed) {
    size_t count = (size_t)archive->request->count, cells = vg_max(archive->count, (size_t)1);
    if (count == 0)
        return is_confirmed ? 2 : 2 + 8 / cells;
    return is_confirmed ? count + count / 2 + 1 : 3 + count / vg_min(cells, (size_t)4);
}

/* The index of the level that a newcomer would replace, NO_RIVAL if there is room for it, or REFUSED. */
static int find_place(const vg_level_archive *archive, const vg_rated_level *level, bool is_confirmed,
                      double margin) {
    const vg_archive_cell *cell = vg_find_cell(archive, level->ideas);
    const int *needing = is_confirmed ? archive->confirmed_needing : archive->drafts_needing;
    if (!cell)
        return archive->count < MOST_CELLS ? NO_RIVAL : REFUSED;
    if (has_rare_need(needing, level, 0, NULL))
        return NO_RIVAL;
    const vg_rated_levels *list = is_confirmed ? &cell->confirmed : &cell->drafts;
    int nearest = NO_RIVAL, worst = NO_RIVAL;
    double least = NICHE_RADIUS;
    for (int i = 0; i < (int)list->count; i++) {
        double distance = vg_level_distance(archive->request, level, &list->items[i]);
        if (has_rare_need(needing, &list->items[i], 1, level)) {
            if (distance == 0)
                return REFUSED;
            continue;
        }
        if (distance < least) {
            least = distance;
            nearest = i;
        }
        if (worst < 0 || vg_level_merit(&list->items[i]) < vg_level_merit(&list->items[worst]))
            worst = i;
    }
    int rival = nearest >= 0                                         ? nearest
                : list->count >= room_in_cell(archive, is_confirmed) ? worst
                                                                     : NO_RIVAL;
    return rival < 0 || vg_level_merit(level) > vg_level_merit(&list->items[rival]) + margin ? rival
                                                                                             : REFUSED;
}

bool vg_archive_wants_draft(const vg_level_archive *archive, const vg_rated_level *level) {
    const vg_archive_cell *cell = archive->request->count > 0 ? vg_find_cell(archive, level->ideas) : NULL;
    /* Poor copies of what is confirmed would crowd out the drafts of other levels. */
    for (size_t i = 0; cell && i < cell->confirmed.count; i++)
        if (vg_level_merit(level) < vg_level_merit(&cell->confirmed.items[i]) + CONFIRM_MARGIN &&
            vg_level_distance(archive->request, level, &cell->confirmed.items[i]) < NICHE_RADIUS)
            return false;
    return find_place(archive, level, false, DRAFT_MARGIN) != REFUSED;
}

bool vg_archive_wants_confirmed(const vg_level_archive *archive, const vg_rated_level *draft) {
    double margin = draft->method == VG_RATED_EXACTLY ? CONFIRM_MARGIN : PLAYED_MARGIN;
    const vg_archive_cell *cell = vg_find_cell(archive, draft->ideas);
    if (cell && draft->method != VG_RATED_EXACTLY)
        margin *= 1 + cell->refusals;
    if (archive->request->count > 0 && vg_is_dear_to_play(archive->request, draft) &&
        (archive->confirmed_count >= (size_t)archive->request->count || vg_level_novelty(archive, draft) < 1))
        return false;
    if (draft->shortfall > 0 || find_place(archive, draft, true, margin) == REFUSED)
        return false;
    /* For one level of each combination, only a better one is worth it. */
    for (size_t i = 0; archive->request->count == 0 && cell && i < cell->confirmed.count; i++)
        if (draft->fitness < cell->confirmed.items[i].fitness + margin)
            return has_rare_need(archive->confirmed_needing, draft, 0, NULL);
    return true;
}

/* ---- Sameness ---- */

/* Sets `is_same`. False if memory ran out. */
static bool compare(vg_level_archive *archive, const vg_level *level, uint64_t layout, const vg_replay *win,
                    const vg_grid *other, const vg_replay *others_win, bool *is_same) {
    const vg_palette *palette = archive->request->palette;
    vg_level *compiled = vg_level_new(palette->game, other, NULL);
    *is_same = compiled && (vg_layout_hash(palette, other) == layout ||
                            vg_actions_win(compiled, win, &archive->scratch) ||
                            (others_win && vg_actions_win(level, others_win, &archive->scratch)));
    vg_level_free(compiled);
    return compiled != NULL;
}

/* Whether it is one of the game's levels, or the same as a confirmed level other than the one that it
 * replaces. */
static bool is_repeat(vg_level_archive *archive, const vg_rated_level *level, const vg_rated_level *replaced,
                      bool *repeats) {
    const vg_palette *palette = archive->request->palette;
    vg_grid grid;
    if (!vg_grid_crop(&grid, &level->grid, level->box))
        return false;
    vg_level *compiled = vg_level_new(palette->game, &grid, NULL);
    uint64_t layout = vg_layout_hash(palette, &grid);
    bool done = compiled && layout;
    vg_grid_free(&grid);
    for (int i = 0; done && !*repeats && i < palette->example_count; i++)
        done = compare(archive, compiled, layout, &level->win.replay, &palette->examples[i], NULL, repeats);
    for (const vg_archive_cell *cell = archive->cells; cell < archive->cells + archive->count; cell++)
        for (size_t i = 0; done && !*repeats && i < cell->confirmed.count; i++) {
            const vg_rated_level *other = &cell->confirmed.items[i];
            if (other == replaced)
                continue;
            if ((*repeats = level->plot && level->plot == other->plot && archive->request->count > 0))
                break;
            done = vg_grid_crop(&grid, &other->grid, other->box) &&
                   compare(archive, compiled, layout, &level->win.replay, &grid, &other->win.replay, repeats);
            vg_grid_free(&grid);
        }
    vg_level_free(compiled);
    return done;
}

/* ---- Entering ---- */

static vg_rated_level take(vg_level_archive *archive, vg_rated_levels *list, size_t index) {
    vg_rated_level taken = list->items[index];
    count_needs(archive, &taken, -1);
    list->items[index] = list->items[--list->count];
    return taken;
}

vg_rated_level vg_archive_take_draft(vg_level_archive *archive, vg_archive_cell *cell, size_t index) {
    return take(archive, &cell->drafts, index);
}

bool vg_archive_restore(vg_level_archive *archive, const vg_rated_level *level) {
    vg_archive_cell *cell = vg_make_cell(archive, level->ideas);
    if (!cell || !vg_rated_levels_add(level->is_confirmed ? &cell->confirmed : &cell->drafts, level))
        return false;
    count_needs(archive, level, 1);
    return true;
}

bool vg_archive_offer(vg_level_archive *archive, const vg_rated_level *level, double *gain) {
    int place = find_place(archive, level, level->is_confirmed, DRAFT_MARGIN);
    *gain = 0;
    if (place == REFUSED)
        return true;
    vg_archive_cell *cell = vg_make_cell(archive, level->ideas);
    if (!cell)
        return false;
    vg_rated_levels *list = level->is_confirmed ? &cell->confirmed : &cell->drafts;
    bool repeats = false;
    if (level->is_confirmed && !is_repeat(archive, level, place >= 0 ? &list->items[place] : NULL, &repeats))
        return false;
    if (repeats)
        return true;
    double best = -INFINITY;
    for (size_t i = 0; i < cell->confirmed.count; i++)
        best = fmax(best, cell->confirmed.items[i].fitness);
    if (level->is_confirmed)
        *gain = archive->request->count > 0 && place < 0
                    ? NEW_CELL_GAIN
                    : fmin(fmax(level->fitness - best, 0), NEW_CELL_GAIN);
    if (place >= 0) {
        vg_rated_level old = take(archive, list, (size_t)place);
        vg_grid_free(&old.grid);
    }
    return vg_archive_restore(archive, level);
}
