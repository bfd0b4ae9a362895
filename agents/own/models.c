/* The forward models of a guest. A state reserves megabytes and a search wants thousands of models, so a
 * model is a snapshot, and the one in use is loaded into the only state. Its snapshot is brought up to date
 * when another takes its place: a rollout that is discarded is never saved at all. */
#include "agents/own/guest.h"

#include <stdlib.h>

enum {
    MAX_MODEL_MIB = 1024
};

struct vg_model {
    void *snapshot;
    size_t capacity;
};

static struct {
    vg_planner *planner;
    vg_state *state;
    const vg_game *game;
    vg_model present;
    vg_model *loaded; /* or NULL */
    bool is_changed;  /* the state is newer than the snapshot of `loaded` */
    size_t bytes;     /* of all the models */

    vg_sprite_view avatar, *sprites;
    const vg_sprite_view **list;
    size_t sprite_count, sprite_capacity, list_capacity;
} own;

static void require_memory(bool found) {
    if (!found)
        vg_guest_forfeit(0, "it ran out of memory");
}

/* ---- Copies ---- */

static void save_loaded(void) {
    vg_model *model = own.loaded;
    if (!model || !own.is_changed)
        return;
    size_t size = vg_state_size(own.state);
    if (size > model->capacity) {
        own.bytes += size - model->capacity;
        if (own.bytes >> 20 >= MAX_MODEL_MIB)
            vg_guest_forfeit(0, "its copies of the game passed the limit of %d MiB; are they ever discarded?",
                             MAX_MODEL_MIB);
        free(model->snapshot);
        require_memory((model->snapshot = malloc(size)));
        model->capacity = size;
    }
    vg_state_save(own.state, model->snapshot);
    own.is_changed = false;
}

static vg_state *state_of(vg_model *model) {
    if (!model)
        vg_guest_forfeit(0, "it gave NULL as a model");
    if (model != own.loaded) {
        save_loaded();
        vg_state_load(own.state, model->snapshot);
        own.loaded = model;
        own.is_changed = false;
    }
    return own.state;
}

static vg_model *copy(vg_model *model) {
    vg_state *state = state_of(model);
    save_loaded();
    vg_planner_reseed(own.planner, state);
    require_memory((own.loaded = calloc(1, sizeof *model)));
    own.is_changed = true;
    return own.loaded;
}

static void discard(vg_model *model) {
    if (!model || model == &own.present)
        return;
    if (model == own.loaded)
        own.loaded = NULL;
    own.bytes -= model->capacity;
    free(model->snapshot);
    free(model);
}

vg_model *vg_models_show_present(const void *snapshot) {
    save_loaded();
    vg_state_load(own.state, snapshot);
    if (!own.planner->has_goal) /* built-in agents do without, for speed */
        vg_state_track(own.state, VG_TRACK_APPLIED);
    own.is_changed = true;
    return own.loaded = &own.present;
}

size_t vg_models_copy_size(void) {
    return vg_state_size(own.state);
}

static vg_result step(vg_model *model, vg_action action) {
    if ((unsigned)action >= VG_ACTION_COUNT)
        vg_guest_forfeit(0, "it gave step() %d, which is not an action", (int)action);
    vg_guest_check_ticks();
    vg_state *state = state_of(model);
    own.is_changed = true;
    vg_result result = vg_planner_step(own.planner, state, action);
    if (vg_state_script_failed(state))
        vg_guest_report_failure(state);
    return result;
}

/* ---- Looking ---- */

static vg_result result(vg_model *model) {
    return vg_goal_result(&own.planner->goal, state_of(model));
}

static int64_t score(vg_model *model) {
    return (int64_t)vg_planner_score(own.planner, state_of(model));
}

static int tick(vg_model *model) {
    return vg_state_ticks(state_of(model));
}

static int list_actions(vg_model *model, vg_action actions[VG_ACTION_COUNT]) {
    return vg_state_actions(state_of(model), actions);
}

static uint64_t hash(vg_model *model) {
    return vg_state_hash(state_of(model));
}

static bool has_triggered(vg_model *model, int mechanic) {
    vg_set triggered = vg_state_mechanics(state_of(model));
    return mechanic >= 0 && mechanic < VG_MAX_MECHANICS && vg_set_has(&triggered, mechanic);
}

static const vg_sprite_view *avatar(vg_model *model) {
    return vg_state_avatar(state_of(model), &own.avatar) ? &own.avatar : NULL;
}

static bool is_type(int type) {
    return type >= 0 && type < vg_game_type_count(own.game);
}

static void collect(void *context, const vg_sprite_view *sprite) {
    (void)context;
    require_memory(VG_APPEND(own.sprites, own.sprite_capacity, own.sprite_count, *sprite));
}

/* A list of pointers, since an array would fix the size of a view for ever. */
static const vg_sprite_view *const *sprites(vg_model *model, int type) {
    const vg_state *state = state_of(model);
    own.sprite_count = 0;
    if (type == VG_ANY_TYPE)
        vg_state_sprites(state, -1, collect, NULL);
    else if (is_type(type))
        VG_EACH_MEMBER(subtype, &vg_game_rules(own.game)->types[type].subtypes)
            vg_state_sprites(state, subtype, collect, NULL);
    require_memory(vg_reserve(&own.list, &own.list_capacity, own.sprite_count + 1, sizeof(void *)));
    for (size_t i = 0; i < own.sprite_count; i++)
        own.list[i] = &own.sprites[i];
    own.list[own.sprite_count] = NULL;
    return own.list;
}

static int count(vg_model *model, int type) {
    const vg_state *state = state_of(model);
    if (type != VG_ANY_TYPE)
        return vg_state_count(state, type);
    int total = 0;
    for (type = 0; is_type(type); type++)
        total += vg_state_count_exact(state, type);
    return total;
}

static int resource(vg_model *model, int type) {
    return vg_state_resource(state_of(model), type);
}

/* ---- The rest of the host ---- */

static const char *type_name(int type) {
    return is_type(type) ? vg_game_type_name(own.game, type) : NULL;
}

static int find_type(const char *name) {
    int type = vg_game_find_type(own.game, name);
    return is_type(type) ? type : -1;
}

static int find_mechanic(const char *name) {
    return vg_game_find_mechanic(own.game, name);
}

/* Built-in agents look at the clock every few ticks. A user's may think for long without any. */
static bool has_budget(void) {
    vg_meter *meter = &own.planner->meter;
    return meter->budget.milliseconds > 0 ? vg_meter_check(meter) : vg_meter_has_budget(meter);
}

static uint64_t draw(void) {
    return vg_random_next(&own.planner->random);
}

static void forfeit(const char *reason) {
    vg_guest_forfeit(0, "%s", reason ? reason : "");
}

const vg_host *vg_models_open(void) {
    static vg_host host = {.version = VG_AGENT_VERSION,
                           .type_name = type_name,
                           .find_type = find_type,
                           .find_mechanic = find_mechanic,
                           .copy = copy,
                           .discard = discard,
                           .step = step,
                           .result = result,
                           .score = score,
                           .tick = tick,
                           .actions = list_actions,
                           .hash = hash,
                           .has_triggered = has_triggered,
                           .avatar = avatar,
                           .sprites = sprites,
                           .count = count,
                           .resource = resource,
                           .has_budget = has_budget,
                           .random = draw,
                           .forfeit = forfeit};
    own.planner = vg_guest_planner();
    own.state = own.planner->scratch;
    const vg_level *level = vg_state_level(own.state);
    own.game = vg_level_game(level);
    host.width = vg_level_width(level);
    host.height = vg_level_height(level);
    host.block_size = vg_level_block_size(level);
    host.type_count = vg_game_type_count(own.game);
    return &host;
}
