/* What makes a good lesson, practice or finale. Appeal is counted in bits of challenge, as fitness is, and
 * `generate` takes its prices for clutter and for thoughtless wins off it. */
#include "generators/tutorial/lesson.h"

#include "base/numbers.h"
#include "vgdl/grid_measures.h"

#include <math.h>

enum {
    FINALE_SKILLS = 4 /* more earn nothing */
};

/* Of likeness to another level: where it starts to cost, where it rules a level out, and what a bare cell
 * counts for. */
static const double ALIKE = 0.35, TOO_ALIKE = 0.6, BARE_LIKENESS = 0.4;
static const double OFF_TOPIC_PRICE = 14, UNTAUGHT_PRICE = 10, INESSENTIAL_PRICE = 6, STRANGE_TILE_PRICE = 1;
static const double LIKENESS_PRICE = 25, STRAIGHT_PRICE = 4, ONE_TICK_PRICE = 4, DETOUR_WORTH = 2;
static const double TWIST_WORTH = 7, SPARE_TWIST_PRICE = 1.2, SKILL_WORTH = 3.5, DISTRACTION_PRICE = 0.7;
static const double SHORTFALL_PRICE = 1.3, OVERSHOOT_PRICE = 0.8, STEP_WORTH = 0.4, LONG_STEP_PRICE = 0.25;
static const double FINALE_SHORTFALL_PRICE = 2.2, SHORT_FINALE_PRICE = 3, AGENT_TRUST = 0.3, IDLE_REFUND = 7;
static const double FLOOR_PRICE = 0.07, STEP_DOWN = 0.8;
/* Of the share of clumsy plays that get hurt: enough to need a dodge, and in a lesson no more. */
static const double DANGER_WORTH = 12, LESSON_DANGER = 0.5, FINALE_DANGER = 0.8;

vg_set vg_tiles_in(const vg_grid *grid) {
    vg_set tiles = {0};
    for (int cell = 0; cell < vg_grid_area(grid); cell++)
        vg_set_add(&tiles, grid->tiles[cell]);
    return tiles;
}

vg_set vg_new_ideas(const vg_course_slot *slot, const vg_rated_level *level) {
    const vg_level_request *request = &slot->maker->request;
    vg_set ideas = vg_earned_ideas(level), tiles = vg_tiles_in(&level->grid);
    vg_set hazards = vg_set_common(request->ideas, request->kinds->hazards);
    hazards = vg_set_without(hazards, slot->unfeared);
    VG_EACH_MEMBER(hazard, &hazards)
        if (vg_sets_meet(tiles, slot->maker->dangers[hazard]))
            vg_set_add(&ideas, hazard);
    return vg_set_without(ideas, slot->known);
}

/* Its ideas, less the skills that are only in the way or happen by themselves. */
static vg_set used_ideas(const vg_level_request *request, const vg_rated_level *level) {
    vg_set used = vg_set_union(vg_set_union(level->essential, level->hazards),
                               vg_set_common(level->needs, request->moving));
    return vg_set_without(vg_ideas_of(request->kinds, used), level->unearned);
}

int vg_new_twists(const vg_course_slot *slot, const vg_rated_level *level) {
    const vg_level_request *request = &slot->maker->request;
    int twists = vg_sets_meet(level->needs, request->moving) ? level->traits & VG_ALL_TWISTS : 0;
    bool is_twice = vg_sets_meet(level->repeated, slot->topic);
    /* In a puzzle, a hazard is little more than a wall. */
    vg_set partners = vg_set_without(used_ideas(request, level), slot->topic);
    partners = slot->maker->is_action ? partners : vg_set_common(partners, request->kinds->skills);
    bool is_combination = vg_idea_count(request, partners) > 0;
    vg_set dangers = {0};
    VG_EACH_MEMBER(idea, &level->ideas)
        dangers = vg_set_union(dangers, slot->maker->dangers[idea]);
    int threats = slot->maker->is_action ? vg_grid_count(&level->grid, dangers) : 0;
    bool is_more = threats > 0;
    VG_EACH(const vg_lesson, other, slot->others, slot->earlier) {
        vg_set ideas = vg_ideas_of(request->kinds, vg_set_union(other->needs, other->hazards));
        /* A way to push is new only once in a course. */
        twists &= ~other->traits;
        is_twice &= !vg_sets_meet(other->repeated, vg_set_common(slot->topic, ideas));
        is_combination &= !vg_set_is_empty(vg_set_without(vg_set_union(partners, slot->topic), ideas));
        is_more =
            is_more && threats > vg_grid_count(&other->grid, dangers) &&
            !(vg_has_trait(other->twists, VG_HAS_MORE_DANGER) && vg_sets_meet(other->topic, slot->topic));
    }
    return twists | is_twice << VG_USES_IT_TWICE | is_combination << VG_COMBINES_SKILLS |
           is_more << VG_HAS_MORE_DANGER;
}

static double weight_of(const vg_palette *palette, int tile) {
    return tile == palette->floor || tile == palette->wall ? BARE_LIKENESS : 1;
}

static int tile_in_box(const vg_palette *palette, const vg_grid *grid, vg_cell_box box, int x, int y) {
    bool is_inside = x >= 0 && y >= 0 && x < box.width && y < box.height;
    return is_inside ? grid->tiles[(box.y + y) * grid->width + box.x + x] : palette->wall;
}

/* The largest share of a level's open cells that another lesson has too, mirrored or moved by a cell. In an
 * arena, walls count in place of floor. */
static double likeness(const vg_course_slot *slot, const vg_grid *grid) {
    static const struct {
        int8_t x, y;
        bool flips_x, flips_y;
    } poses[] = {
        {0}, {1, 0}, {-1, 0}, {0, 1}, {0, -1}, {0, 0, true}, {0, 0, false, true}, {0, 0, true, true}};
    const vg_palette *palette = slot->maker->request.palette;
    vg_cell_box box = vg_used_box(palette, grid);
    struct {
        uint8_t x, y, tile;
    } cells[VG_MAX_GENERATED_AREA];
    int count = 0, ground = slot->maker->is_action ? palette->floor : palette->wall;
    double most = 0, whole = 0;
    for (int y = 0; y < box.height; y++)
        for (int x = 0; x < box.width; x++) {
            int tile = tile_in_box(palette, grid, box, x, y);
            bool is_rim = x == 0 || y == 0 || x == box.width - 1 || y == box.height - 1;
            if (tile == ground || (tile == palette->wall && is_rim))
                continue;
            cells[count].x = (uint8_t)x;
            cells[count].y = (uint8_t)y;
            cells[count++].tile = (uint8_t)tile;
            whole += weight_of(palette, tile);
        }
    VG_EACH(const vg_lesson, other, slot->others, slot->other_count)
        for (int pose = 0; pose < VG_LENGTH(poses); pose++) {
            vg_cell_box all = {0, 0, other->grid.width, other->grid.height};
            double same = 0;
            for (int i = 0; i < count; i++) {
                int x = poses[pose].x + (poses[pose].flips_x ? box.width - 1 - cells[i].x : cells[i].x);
                int y = poses[pose].y + (poses[pose].flips_y ? box.height - 1 - cells[i].y : cells[i].y);
                if (cells[i].tile == tile_in_box(palette, &other->grid, all, x, y))
                    same += weight_of(palette, cells[i].tile);
            }
            most = fmax(most, same);
        }
    return most / (whole + (slot->maker->is_action ? 4 : 1));
}

static double steps_of(const vg_course_slot *slot, const vg_rated_level *level) {
    return level->win.replay.ticks / slot->maker->request.palette->pace;
}

static bool is_first(const vg_course_slot *slot) {
    return slot->earlier == 0 && !slot->is_asked;
}

/* For the challenge and the length of the win. */
static double pacing(const vg_course_slot *slot, const vg_rated_level *level) {
    double aim = slot->challenge, steps = steps_of(slot, level);
    bool is_finale = slot->role == VG_ROLE_FINALE;
    double step_aim = is_finale ? fmax(1.5 * VG_FINALE_STEPS, 1.6 * aim) : is_first(slot) ? 7 : 9 + 1.1 * aim;
    /* What an agent finds hard may be only noise, so it earns little; and in an action game danger stands in.
     */
    double challenge =
        level->challenge_method == VG_BY_AGENT ? fmin(level->challenge, AGENT_TRUST * aim) : level->challenge;
    double gap = slot->maker->is_action ? 0
                 : challenge > aim
                     ? OVERSHOOT_PRICE * (challenge - aim)
                     : (is_finale ? FINALE_SHORTFALL_PRICE : SHORTFALL_PRICE) * (aim - challenge);
    /* Nor is the length of a win with chance the designer's choice. */
    double excess = fmin(fmax(steps - 1.3 * step_aim, 0), level->has_chance ? 8 : INFINITY);
    return STEP_WORTH * fmin(steps, step_aim) - gap - LONG_STEP_PRICE * excess -
           SHORT_FINALE_PRICE * is_finale * fmax(VG_FINALE_STEPS - steps, 0);
}

static double worth_of_danger(const vg_rated_level *level, double aim) {
    return DANGER_WORTH * (fmin(level->danger, aim) - fmax(level->danger - aim, 0) / 2);
}

static double appeal_in_role(const vg_course_slot *slot, const vg_rated_level *level) {
    const vg_level_request *request = &slot->maker->request;
    vg_set others = vg_set_common(vg_set_without(level->ideas, slot->topic), slot->known);
    if (slot->role == VG_ROLE_FINALE) {
        int skills = vg_idea_count(request, vg_set_common(used_ideas(request, level), others));
        return SKILL_WORTH * vg_min(skills, FINALE_SKILLS) +
               0.7 * __builtin_popcount((unsigned)level->traits & VG_ALL_TWISTS) +
               worth_of_danger(level, FINALE_DANGER);
    }
    int twists = __builtin_popcount((unsigned)vg_new_twists(slot, level));
    double worth = DETOUR_WORTH * vg_has_trait(level->traits, VG_TURNS_AWAY) -
                   DISTRACTION_PRICE * vg_idea_count(request, others);
    /* One twist at a time leaves the others for later levels. */
    if (slot->role == VG_ROLE_PRACTICE)
        return worth + (twists ? TWIST_WORTH - SPARE_TWIST_PRICE * (twists - 1) : 0) +
               worth_of_danger(level, (LESSON_DANGER + FINALE_DANGER) / 2);
    return worth - SPARE_TWIST_PRICE / 2 * twists +
           worth_of_danger(level, is_first(slot) ? 0 : LESSON_DANGER);
}

static bool has_inessential_topic(const vg_course_slot *slot, const vg_rated_level *level) {
    return vg_sets_meet(vg_set_without(level->ideas, used_ideas(&slot->maker->request, level)), slot->topic);
}

/* Whether it is clearly easier than the lesson on its topic. */
static bool is_a_step_down(const vg_course_slot *slot, const vg_rated_level *level) {
    VG_EACH(const vg_lesson, other, slot->others, slot->earlier)
        if (vg_role_brings_ideas(other->role) && vg_sets_meet(other->topic, slot->topic) &&
            !slot->maker->is_action && other->challenge_method == level->challenge_method &&
            level->challenge < STEP_DOWN * other->challenge)
            return true;
    return false;
}

/* A skill that came along with an essential one in its lesson may only mark that one's effect, like passing a
 * door that it has opened. */
static bool has_idle_things(const vg_course_slot *slot, const vg_rated_level *level) {
    vg_set idle = level->has_idle ? vg_idle_skills(&slot->maker->request, level) : (vg_set){0};
    idle = vg_set_without(idle, level->unearned);
    VG_EACH(const vg_lesson, other, slot->others, slot->earlier)
        if (vg_role_brings_ideas(other->role) &&
            vg_sets_meet(vg_set_common(other->teaches, other->essential), level->essential))
            idle = vg_set_without(idle, vg_set_without(other->teaches, other->essential));
    return !vg_set_is_empty(idle);
}

double vg_slot_appeal(const void *context, const vg_rated_level *level) {
    const vg_course_slot *slot = context;
    const vg_level_request *request = &slot->maker->request;
    vg_set strange =
        vg_set_without(vg_set_common(vg_tiles_in(&level->grid), request->things), slot->familiar);
    bool is_straight = level->is_straight || (!level->has_chance && !is_first(slot) &&
                                              vg_has_trait(level->traits, VG_NEVER_TURNS_BACK));
    return pacing(slot, level) + appeal_in_role(slot, level) +
           IDLE_REFUND * (level->has_idle && !has_idle_things(slot, level)) -
           OFF_TOPIC_PRICE * vg_set_count(vg_set_without(slot->topic, vg_earned_ideas(level))) -
           UNTAUGHT_PRICE * vg_set_count(vg_set_without(vg_new_ideas(slot, level), slot->topic)) -
           INESSENTIAL_PRICE * has_inessential_topic(slot, level) -
           FLOOR_PRICE * !slot->maker->is_action *
               vg_grid_count(&level->grid, vg_set_of(request->palette->floor)) -
           STRANGE_TILE_PRICE * vg_set_count(strange) -
           LIKENESS_PRICE * fmax(likeness(slot, &level->grid) - ALIKE, 0) -
           /* The first level may well be that easy, so it gets back most of what `generate` takes for it. */
           STRAIGHT_PRICE * (is_first(slot) ? -level->is_straight - 2 * level->is_held : is_straight) -
           ONE_TICK_PRICE * vg_has_trait(level->traits, VG_HANGS_ON_A_TICK);
}

bool vg_suits_slot(const vg_course_slot *slot, const vg_rated_level *level) {
    vg_set ideas = slot->is_asked ? level->ideas : vg_earned_ideas(level);
    vg_set untaught = vg_set_without(vg_set_without(ideas, slot->known), slot->topic);
    if (!level->is_won || level->shortfall > 0 || !vg_set_is_empty(vg_set_without(slot->topic, ideas)))
        return false;
    if (slot->is_asked || (is_first(slot) && !slot->is_fixed))
        return true;
    if ((level->is_held && !is_first(slot)) || likeness(slot, &level->grid) > TOO_ALIKE)
        return false;
    if (vg_role_brings_ideas(slot->role))
        return (!slot->is_fixed || vg_set_is_empty(untaught)) &&
               (slot->is_last_resort || !has_inessential_topic(slot, level));
    if (!vg_set_is_empty(untaught) || level->is_straight || has_idle_things(slot, level) ||
        has_inessential_topic(slot, level) || is_a_step_down(slot, level))
        return false;
    if (slot->role == VG_ROLE_PRACTICE)
        return vg_new_twists(slot, level) != 0;
    if (!slot->is_last_resort &&
        vg_idea_count(&slot->maker->request, ideas) <
            vg_min(vg_idea_count(&slot->maker->request, slot->known), 2) - slot->maker->is_action)
        return false;
    return slot->maker->is_action ? !vg_set_is_empty(level->hazards) ||
                                        !vg_sets_meet(slot->known, slot->maker->request.kinds->hazards)
                                  : steps_of(slot, level) >= VG_FINALE_STEPS;
}
