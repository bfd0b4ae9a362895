/* Recognises a level in which all that ever moves is the avatar, a cell a tick, and the crate that it walks
 * into. Whatever is not known to keep to that is refused. The order of the steps matters: a crate must be
 * pushed, then stopped, and only then changed, or it could rest in a wall or be changed by a cell that it
 * never reached. */
#include "engine/core/tables.h"
#include "vgdl/graph.h"

#include <string.h>

typedef enum step_role {
    IDLE, /* its types are not in the level */
    PUSHES,
    STOPS,
    CHANGES, /* may kill or transform, and moves nothing */
    UNKNOWN
} step_role;

typedef struct reading {
    const vg_level *level;
    vg_pushing *found;
    vg_set avatar, removed;
    vg_set stoppers[VG_MAX_TYPES]; /* [type]: what never lets it in */
    int last_push, last_stop;      /* steps */
} reading;

static bool is_named(const vg_word *word, const char *name) {
    return strcmp(word->name, name) == 0;
}

static vg_set types_named(const vg_level *level, int name) {
    if (name == VG_NO_TYPE || name >= VG_EDGE)
        return (vg_set){0};
    return vg_set_common(vg_type_list_set(level->game->rules.types[name].family), level->possible);
}

static step_role role_of(const vg_level *level, const vg_step *step) {
    const vg_word *effect = step->rule->source->effect;
    const vg_arguments *arguments = &step->rule->arguments;
    if (vg_set_is_empty(types_named(level, step->a)) ||
        (step->b != VG_EDGE && vg_set_is_empty(types_named(level, step->b))))
        return IDLE;
    if (is_named(effect, "stepBack") || is_named(effect, "undoAll"))
        return arguments->pixel_perfect || arguments->spared.count > 0 ? UNKNOWN : STOPS;
    if (step->b == VG_EDGE)
        return UNKNOWN;
    if (is_named(effect, "bounceForward"))
        return PUSHES;
    bool only_kills = (effect->does & VG_KILLS_A) && !(effect->does & (VG_REACHES_ALL | VG_MOVES_A));
    return only_kills || is_named(effect, "transformTo") ? CHANGES : UNKNOWN;
}

/* A push goes against the avatar's step if the avatar faces backwards. */
static bool steps_plainly(const vg_kind *avatar) {
    const vg_word *class = &avatar->class->word;
    bool faces_its_way = is_named(class, "OrientedAvatar") ||
                         (is_named(class, "MovingAvatar") && vg_is_zero(avatar->traits.orientation));
    return faces_its_way && avatar->traits.speed == 1;
}

static bool read_types(reading *work) {
    const vg_level *level = work->level;
    VG_EACH_MEMBER(type, &level->possible) {
        const vg_kind *kind = &level->game->kinds[type];
        if (kind->traits.width != 1 || kind->traits.height != 1 || kind->traits.continuous ||
            !(kind->is_avatar ? steps_plainly(kind) : kind->is_inert))
            return false;
        if (kind->is_avatar)
            vg_set_add(&work->avatar, type);
    }
    return vg_set_count(work->avatar) == 1;
}

static bool read_pushes(reading *work) {
    const vg_game *game = work->level->game;
    vg_set *crates = &work->found->crates;
    for (int i = 0; i < game->step_count; i++) {
        const vg_step *step = &game->steps[i];
        step_role role = role_of(work->level, step);
        if (role == UNKNOWN ||
            (role == PUSHES && !vg_set_equal(types_named(work->level, step->b), work->avatar)))
            return false;
        if (role == PUSHES) {
            *crates = vg_set_union(*crates, types_named(work->level, step->a));
            work->last_push = i;
        }
        if (role == STOPS)
            work->last_stop = i;
    }
    VG_EACH_MEMBER(type, crates) {
        const vg_kind *kind = &game->kinds[type];
        if (kind->is_avatar || kind->turn < 0 || !kind->walks_plainly || kind->traits.cooldown > 1)
            return false;
    }
    return true;
}

/* There must be one way to win, and it must leave none of some crates. */
static bool read_win(reading *work) {
    const vg_rules *rules = &work->level->game->rules;
    int wins = 0;
    for (const vg_termination *end = rules->terminations;
         end < rules->terminations + rules->termination_count; end++) {
        if (!end->win && !end->by_score)
            continue;
        bool counts_down = end->kind->meaning == VG_MEANS_COUNT_DOWN ||
                           (is_named(end->kind, "MultiSpriteCounter") && !end->at_least);
        if (++wins > 1 || !counts_down || end->limit != 0)
            return false;
        for (int i = 0; i < VG_LENGTH(end->types); i++)
            work->found->loose = vg_set_union(work->found->loose, types_named(work->level, end->types[i]));
    }
    work->found->loose = vg_set_common(work->found->loose, work->found->crates);
    return !vg_set_is_empty(work->found->loose);
}

static void read_stop(reading *work, int index) {
    const vg_step *step = &work->level->game->steps[index];
    vg_set firsts = types_named(work->level, step->a);
    VG_EACH_MEMBER(type, &firsts) {
        bool is_crate = vg_set_has(&work->found->crates, type);
        if (!is_crate || index > work->last_push)
            work->stoppers[type] = vg_set_union(work->stoppers[type], types_named(work->level, step->b));
        if (is_crate && !is_named(step->rule->source->effect, "undoAll")) /* the avatar stays on top of it */
            work->found->can_jam = false;
    }
}

/* One side of a step loses its sprite, which becomes an `heir` unless that is VG_NO_TYPE. */
static bool read_loss(reading *work, int index, vg_set losers, vg_set causes, int heir) {
    vg_pushing *found = work->found;
    work->removed = vg_set_union(work->removed, losers);
    if (heir != VG_NO_TYPE &&
        (!vg_set_has(&found->crates, heir) || !vg_set_is_empty(vg_set_without(losers, found->crates))))
        return false;
    if (!vg_sets_meet(losers, found->crates))
        return true;
    if (heir == VG_NO_TYPE)
        found->pits = vg_set_union(found->pits, causes);
    if (vg_sets_meet(losers, found->loose) && (heir == VG_NO_TYPE || !vg_set_has(&found->loose, heir)))
        found->goals = vg_set_union(found->goals, causes);
    return index > work->last_push && index > work->last_stop &&
           !vg_sets_meet(causes, vg_set_union(found->crates, work->avatar));
}

static bool read_change(reading *work, int index) {
    const vg_step *step = &work->level->game->steps[index];
    const vg_arguments *arguments = &step->rule->arguments;
    uint32_t does = step->rule->source->effect->does;
    vg_set firsts = types_named(work->level, step->a), seconds = types_named(work->level, step->b);
    return read_loss(work, index, firsts, seconds, does & VG_TRANSFORMS_A ? arguments->stype : VG_NO_TYPE) &&
           (!((does & VG_KILLS_B) || arguments->kill_second) ||
            read_loss(work, index, seconds, firsts, VG_NO_TYPE));
}

static void find_walls(reading *work) {
    vg_pushing *found = work->found;
    vg_set fixed = vg_set_without(work->level->possible,
                                  vg_set_union(work->removed, vg_set_union(found->crates, work->avatar)));
    found->avatar_walls = vg_set_common(fixed, work->stoppers[vg_set_next(&work->avatar, 0)]);
    found->crate_walls = fixed;
    VG_EACH_MEMBER(type, &found->crates) {
        found->crate_walls = vg_set_common(found->crate_walls, work->stoppers[type]);
        found->can_jam &= vg_set_is_empty(vg_set_without(found->crates, work->stoppers[type]));
    }
}

/* Nothing that moves may start on a wall or on anything else that moves. */
static bool starts_apart(const reading *work) {
    const vg_grid *grid = &work->level->grid;
    const vg_pushing *found = work->found;
    vg_set moving = vg_set_union(found->crates, work->avatar),
           walls = vg_set_union(found->avatar_walls, found->crate_walls);
    for (int cell = 0; cell < grid->width * grid->height; cell++) {
        int movers = 0;
        bool is_walled = false;
        VG_EACH_TYPE(type, work->level->game->rules.tiles[grid->tiles[cell]].types) {
            movers += vg_set_has(&moving, type);
            is_walled |= vg_set_has(&walls, type);
        }
        if (movers + is_walled > 1)
            return false;
    }
    return true;
}

bool vg_level_pushing(const vg_level *level, vg_pushing *pushing) {
    const vg_game *game = level->game;
    *pushing = (vg_pushing){.can_jam = true};
    reading work = {level, pushing};
    if (game->script || level->is_masked || level->start->timers || !read_types(&work) ||
        !read_pushes(&work) || !read_win(&work))
        return false;
    for (int i = 0; i < game->step_count; i++) {
        step_role role = role_of(level, &game->steps[i]);
        if (role == STOPS)
            read_stop(&work, i);
        if (role == CHANGES && !read_change(&work, i))
            return false;
    }
    find_walls(&work);
    return starts_apart(&work);
}
