/* Classes that choose their own moves. None of them ages: GVGAI gives them no timeToLive. */
#include "engine/core/paths.h"
#include "engine/core/physics.h"
#include "engine/core/tables.h"

VG_ALWAYS_INLINE void step(vg_state *state, vg_sprite *sprite, vg_heading heading) {
    vg_walk(state, sprite, vg_kind_of(state, sprite), heading);
}

/* A direction is kept for `cons` more turns. The first that is kept is none at all. */
VG_ALWAYS_INLINE vg_heading wandering_heading(vg_state *state, vg_sprite *sprite, const vg_traits *traits) {
    if (sprite->memory.wanderer.repeats < traits->cons) {
        sprite->memory.wanderer.repeats++;
    } else {
        sprite->memory.wanderer.repeats = 0;
        sprite->memory.wanderer.heading = vg_random_heading(state);
    }
    return (vg_heading)sprite->memory.wanderer.heading;
}

static void wander(vg_state *state, vg_sprite *sprite, const vg_kind *kind) {
    vg_drift(state, sprite, kind);
    step(state, sprite, wandering_heading(state, sprite, &kind->traits));
}

/* ---- Finding targets ---- */

/* The targets so far, in `state->nearby`. */
typedef struct target_search {
    vg_state *state;
    const vg_sprite *seeker;
    bool straight_line; /* distance is Euclid's, not Manhattan's */
    bool keeps_all;     /* not only the nearest */
    vg_heading gaze;    /* unless VG_NOWHERE, only what lies exactly that way counts */
    double nearest;
    int count;
} target_search;

static target_search start_target_search(vg_state *state, const vg_sprite *seeker, const vg_traits *traits) {
    return (target_search){state, seeker, traits->continuous, false, VG_NOWHERE, INFINITY, 0};
}

VG_ALWAYS_INLINE double distance(const target_search *look, int32_t dx, int32_t dy) {
    return look->straight_line ? vg_length((vg_vector){dx, dy}) : __builtin_abs(dx) + __builtin_abs(dy);
}

VG_ALWAYS_INLINE bool is_in_sight(vg_heading gaze, int32_t dx, int32_t dy) {
    vg_vector way = vg_heading_vector(gaze);
    return gaze == VG_NOWHERE || (way.x == 0 ? dx == 0 && dy * way.y >= 0 : dy == 0 && dx * way.x >= 0);
}

VG_ALWAYS_INLINE void notice(target_search *look, const vg_found *target) {
    vg_rect rect = vg_found_rect(look->state, target);
    int32_t dx = rect.x - look->seeker->rect.x, dy = rect.y - look->seeker->rect.y;
    double far = look->keeps_all ? 0 : distance(look, dx, dy);
    if (far > look->nearest || !is_in_sight(look->gaze, dx, dy))
        return;
    if (far < look->nearest)
        look->count = 0;
    look->nearest = far;
    if (look->count < look->state->room)
        look->state->nearby[look->count++] = *target;
}

VG_ALWAYS_INLINE void look_for_type(target_search *look, int type) {
    const vg_sprite_list *list = &look->state->world->by_type[type];
    if (list->count == 0)
        return;
    if (list->records == list->count) {
        VG_EACH_RECORD(sprite, look->state, type)
            notice(look, &(vg_found){.sprite = sprite, .type = type});
        return;
    }
    for (vg_cursor cursor = vg_cursor_at(look->state, type); vg_cursor_next(look->state, &cursor);)
        notice(look, &cursor.found);
}

VG_ALWAYS_INLINE void look_for_family(target_search *look, int name) {
    VG_EACH_TYPE(type, vg_family(look->state, name))
        look_for_type(look, type);
}

/* A name's subtypes count only while there is no sprite of that very type. */
VG_ALWAYS_INLINE void look_for(target_search *look, int name) {
    if (look->state->world->by_type[name].count > 0)
        look_for_type(look, name);
    else
        look_for_family(look, name);
}

/* A bit for each heading in which one pixel's move brings the seeker nearer to a target, or further from it.
 */
VG_ALWAYS_INLINE unsigned helpful_headings(const target_search *look, const vg_found *target, bool fleeing) {
    vg_rect rect = vg_found_rect(look->state, target);
    int32_t dx = rect.x - look->seeker->rect.x, dy = rect.y - look->seeker->rect.y;
    unsigned closer = (dy < 0) << VG_NORTH | (dx < 0) << VG_WEST | (dy > 0) << VG_SOUTH | (dx > 0) << VG_EAST;
    return fleeing ? closer ^ 0xF : closer;
}

/* Picks among the helpful headings of all the targets, so one that helps with two is twice as likely. */
VG_ALWAYS_INLINE vg_heading choose_heading(const target_search *look, bool fleeing) {
    const vg_found *target = look->state->nearby;
    int choices = 0;
    for (int i = 0; i < look->count; i++)
        choices += __builtin_popcount(helpful_headings(look, &target[i], fleeing));
    if (choices == 0)
        return VG_NOWHERE;
    for (int choice = vg_dice_below(&look->state->world->dice, choices);; target++)
        for (unsigned rest = helpful_headings(look, target, fleeing); rest; rest &= rest - 1)
            if (choice-- == 0)
                return (vg_heading)__builtin_ctz(rest);
}

/* ---- Chasers ---- */

VG_ALWAYS_INLINE void pursue(const target_search *look, vg_sprite *sprite, const vg_traits *traits) {
    bool too_far = traits->max_distance != -1 && look->nearest > (float)traits->max_distance;
    vg_heading heading = too_far ? VG_NOWHERE : choose_heading(look, traits->fleeing);
    step(look->state, sprite,
         heading != VG_NOWHERE ? heading : wandering_heading(look->state, sprite, traits));
}

static void chase(vg_state *state, vg_sprite *sprite, const vg_kind *kind) {
    vg_drift(state, sprite, kind);
    target_search look = start_target_search(state, sprite, &kind->traits);
    look_for(&look, kind->traits.stype.items[0]);
    pursue(&look, sprite, &kind->traits);
}

static void chase_on_sight(vg_state *state, vg_sprite *sprite, const vg_kind *kind) {
    vg_drift(state, sprite, kind);
    target_search look = start_target_search(state, sprite, &kind->traits);
    look.gaze = (vg_heading)sprite->memory.wanderer.heading;
    if (look.gaze != VG_NOWHERE)
        look_for(&look, kind->traits.stype.items[0]);
    pursue(&look, sprite, &kind->traits);
}

static void chase_by_path(vg_state *state, vg_sprite *sprite, const vg_kind *kind) {
    vg_drift(state, sprite, kind);
    target_search look = start_target_search(state, sprite, &kind->traits);
    look_for(&look, kind->traits.stype.items[0]);
    if (look.count == 0) {
        step(state, sprite, wandering_heading(state, sprite, &kind->traits));
        return;
    }
    sprite->memory.wanderer.repeats = kind->traits.cons;
    int goal = vg_path_cell(state->level, vg_found_rect(state, &state->nearby[0]));
    step(state, sprite, vg_path_step(state, vg_path_cell(state->level, sprite->rect), goal));
}

/* The alternating chasers were meant to flee from stype2 when outnumbered, but GVGAI counts stype1 on both
 * sides, so they always chase. It also lists a name's own sprites twice, which weights the choices. */
static void look_for_any(target_search *look, vg_type_list names) {
    int count = 0;
    VG_EACH_TYPE(name, names)
        count += vg_count_all(look->state, name);
    if (count == 0)
        return;
    int name = names.items[names.count > 1 ? vg_dice_below(&look->state->world->dice, names.count) : 0];
    look_for_type(look, name);
    look_for_family(look, name);
}

static void chase_any(vg_state *state, vg_sprite *sprite, const vg_kind *kind) {
    vg_drift(state, sprite, kind);
    target_search look = start_target_search(state, sprite, &kind->traits);
    look_for_any(&look, kind->traits.stype);
    vg_heading heading = choose_heading(&look, false);
    step(state, sprite, heading != VG_NOWHERE ? heading : vg_random_heading(state));
}

/* A hunter keeps its prey until it stands on it, or on the place where it died. False if it has none. */
static bool find_prey(vg_state *state, vg_sprite *hunter, const vg_traits *traits, vg_rect *where) {
    const vg_sprite *prey = vg_follow(state, hunter->memory.hunter.prey);
    *where = prey ? prey->rect : hunter->memory.hunter.remains;
    if (where->width > 0 && !vg_rect_contains(hunter->rect, *where))
        return true;
    target_search look = start_target_search(state, hunter, traits);
    look.keeps_all = traits->random_target;
    look_for_any(&look, traits->stype);
    if (look.count == 0)
        return false;
    prey = vg_record_of(state,
                        &state->nearby[look.keeps_all ? vg_dice_below(&state->world->dice, look.count) : 0]);
    hunter->memory.hunter.prey = vg_ref_of(state, prey);
    *where = prey->rect;
    return true;
}

static void hunt(vg_state *state, vg_sprite *hunter, const vg_kind *kind) {
    vg_drift(state, hunter, kind);
    vg_rect prey;
    if (!find_prey(state, hunter, &kind->traits, &prey)) {
        step(state, hunter, vg_random_heading(state));
        return;
    }
    int here = vg_path_cell(state->level, hunter->rect), there = vg_path_cell(state->level, prey);
    vg_heading heading = vg_path_step(state, here, there);
    if (heading == VG_NOWHERE && hunter->memory.hunter.known_at != VG_NEVER_SEEN)
        heading = vg_path_step(state, here, hunter->memory.hunter.known_at);
    else
        hunter->memory.hunter.known_at = there;
    step(state, hunter, heading);
}

static bool stumbles(vg_state *state, vg_sprite *sprite, const vg_kind *kind) {
    if (!vg_dice_chance(&state->world->dice, kind->traits.epsilon))
        return false;
    vg_drift(state, sprite, kind);
    step(state, sprite, vg_random_heading(state));
    return true;
}

static void chase_any_or_stumble(vg_state *state, vg_sprite *sprite, const vg_kind *kind) {
    if (!stumbles(state, sprite, kind))
        chase_any(state, sprite, kind);
}

static void hunt_or_stumble(vg_state *state, vg_sprite *sprite, const vg_kind *kind) {
    if (!stumbles(state, sprite, kind))
        hunt(state, sprite, kind);
}

/* ---- Walkers ---- */

static void walk(vg_state *state, vg_sprite *sprite, const vg_kind *kind) {
    vg_drift(state, sprite, kind);
    if (kind->traits.air_steering || sprite->rect.x == sprite->last.x) {
        bool rightwards =
            sprite->facing.x > 0 || (!(sprite->facing.x < 0) && vg_dice_below(&state->world->dice, 2));
        sprite->facing = vg_heading_vector(rightwards ? VG_EAST : VG_WEST);
        vg_push(state, sprite, sprite->facing, kind->traits.max_speed);
    }
    sprite->speed = kind->traits.max_speed;
    sprite->flags &= ~VG_ON_GROUND;
}

static void walk_and_jump(vg_state *state, vg_sprite *sprite, const vg_kind *kind) {
    vg_drift(state, sprite, kind);
    if ((sprite->flags & VG_ON_GROUND) && vg_dice_chance(&state->world->dice, kind->traits.prob))
        vg_jump(state, sprite);
    else
        vg_push(state, sprite, sprite->facing, sprite->speed);
    sprite->flags &= ~VG_ON_GROUND;
}

#define NPC "speed=1 is_npc=True"
#define CHASER "stype cons=0 maxDistance=-1 " NPC
#define ALTERNATE "stype1... ~stype2 ~fleeing ~cons " NPC
#define WALKER "speed=5 max_speed=5 is_oriented=True"
enum {
    CHASES = VG_CHASES_STYPE | VG_USES_DICE
};

const vg_class vg_npc_classes[] = {
    {{"RandomNPC", "Steps in a random direction, and keeps it for `cons` more turns.", "cons=0 " NPC,
      VG_USES_DICE},
     wander,
     .memory = VG_WANDERER_MEMORY},
    {{"RandomInertial", "A RandomNPC with continuous physics.",
      "cons=0 " NPC " physicstype=CONT is_oriented=True", VG_USES_DICE},
     wander,
     .memory = VG_WANDERER_MEMORY},
    {{"Chaser",
      "Steps towards the nearest `stype` within `maxDistance` pixels, or away if `fleeing`. Otherwise it is "
      "a RandomNPC.",
      CHASER " fleeing=False", CHASES},
     chase,
     .memory = VG_WANDERER_MEMORY,
     .has_exit = true},
    {{"Fleeing", "A Chaser that flees.", CHASER " fleeing=True", CHASES},
     chase,
     .memory = VG_WANDERER_MEMORY,
     .has_exit = true},
    {{"LOSChaser", "A Chaser that sees only straight along its last random step, through walls too.",
      CHASER " fleeing=False", CHASES},
     chase_on_sight,
     .memory = VG_WANDERER_MEMORY,
     .has_exit = true},
    {{"PathChaser", "Follows a shortest path around the game's `obs` to the nearest `stype`.",
      "stype cons=0 ~fleeing ~maxDistance " NPC, CHASES | VG_FINDS_PATHS},
     chase_by_path,
     .memory = VG_WANDERER_MEMORY,
     .has_exit = true},
    {{"AlternateChaser", "Steps towards the nearest sprite of a random one of `stype1`.", ALTERNATE, CHASES},
     .update = chase_any},
    {{"RandomAltChaser", "An AlternateChaser that steps at random with chance `epsilon`.",
      ALTERNATE " epsilon=0", CHASES},
     .update = chase_any_or_stumble},
    {{"PathAltChaser",
      "Picks the nearest `stype1`, or with `randomTarget` any, and follows shortest paths until it stands on "
      "it.",
      ALTERNATE " randomTarget=False", CHASES | VG_FINDS_PATHS},
     hunt,
     .memory = VG_HUNTER_MEMORY},
    {{"RandomPathAltChaser", "A PathAltChaser that steps at random with chance `epsilon`.",
      ALTERNATE " randomTarget=False epsilon=0", CHASES | VG_FINDS_PATHS},
     hunt_or_stumble,
     .memory = VG_HUNTER_MEMORY},
    {{"Walker",
      "Walks left or right at `max_speed`, setting off again when it is stopped, or in every turn with "
      "`airsteering`.",
      "airsteering=False " WALKER, VG_FEELS_GROUND | VG_USES_DICE},
     .update = walk},
    {{"WalkerJumper", "Speeds along the way it faces, and jumps from the ground with chance `probability`.",
      "probability=0.1 ~airsteering jump_strength=1 " WALKER, VG_FEELS_GROUND},
     .update = walk_and_jump},
    {.word = {0}},
};
