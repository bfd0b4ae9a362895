#include "python/native/batch.h"

#include "base/pool.h"
#include "base/random.h"
#include "engine/observe/planes.h"
#include "python/native/bridge.h"

#include <inttypes.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    JOBS_PER_THREAD = 4
};

typedef struct play {
    vg_buffer snapshot; /* empty until the play has started */
    vg_random stream;
    uint8_t actions[VG_MAX_TICKS];
} play;

typedef struct worker {
    vg_state *state;
    vgpy_painter *painter;
    vg_errors *errors;
} worker;

struct vgpy_batch {
    vgpy_plan plan;
    play *plays;
    worker *workers;
    vg_planes *planes; /* [level], unless observations are pixels */
    size_t observation_size;
    int mechanic_count;
    vg_pool *pool;
    pid_t pool_owner;
};

static bool allocate(vgpy_batch *batch, vg_errors *errors) {
    const vgpy_plan *plan = &batch->plan;
    const vg_game *game = vg_level_game(plan->levels[0]);
    batch->mechanic_count = vg_game_mechanic_count(game);
    batch->plays = calloc((size_t)plan->count, sizeof(play));
    batch->workers = calloc((size_t)plan->threads, sizeof(worker));
    batch->planes = calloc((size_t)plan->level_count, sizeof(vg_planes));
    if (!batch->plays || !batch->workers || !batch->planes)
        return vg_out_of_memory(errors);
    VG_EACH(worker, each, batch->workers, plan->threads) {
        if (!(each->state = vg_state_new(plan->levels[0], 0)) || !(each->errors = vg_errors_new()))
            return vg_out_of_memory(errors);
        if (plan->cell && !(each->painter = vgpy_painter_new(game, plan->cell, errors)))
            return false;
    }
    vg_plane_shape shape = {plan->width, plan->height, plan->with_facing};
    for (int i = 0; !plan->cell && i < plan->level_count; i++)
        if (!vg_planes_new(&batch->planes[i], plan->levels[i], shape))
            return vg_out_of_memory(errors);
    batch->observation_size =
        plan->cell ? (size_t)plan->width * (size_t)plan->height * (size_t)(3 * plan->cell * plan->cell)
                   : batch->planes[0].size;
    return true;
}

vgpy_batch *vgpy_batch_new(const vgpy_plan *plan, vg_errors *errors) {
    vgpy_batch *batch = vg_allocate(1, sizeof *batch, errors);
    if (!batch)
        return NULL;
    batch->plan = *plan;
    if (allocate(batch, errors))
        return batch;
    vgpy_batch_free(batch);
    return NULL;
}

void vgpy_batch_free(vgpy_batch *batch) {
    for (int i = 0; batch->plays && i < batch->plan.count; i++)
        vg_buffer_free(&batch->plays[i].snapshot);
    for (int i = 0; batch->workers && i < batch->plan.threads; i++) {
        vg_state_free(batch->workers[i].state);
        vgpy_painter_free(batch->workers[i].painter);
        vg_errors_free(batch->workers[i].errors);
    }
    for (int i = 0; batch->planes && i < batch->plan.level_count; i++)
        vg_planes_free(&batch->planes[i]);
    if (batch->pool_owner == getpid())
        vg_pool_free(batch->pool);
    free(batch->plays);
    free(batch->workers);
    free(batch->planes);
    free(batch);
}

uint64_t *vgpy_batch_stream(vgpy_batch *batch, int index) {
    return &batch->plays[index].stream.state;
}

const uint8_t *vgpy_batch_actions(const vgpy_batch *batch, int index) {
    return batch->plays[index].actions;
}

/* ---- One play. Each function is false if memory ran out. ---- */

static int64_t *number(const vgpy_batch *batch, int row, int index) {
    return &batch->plan.numbers[(size_t)row * (size_t)batch->plan.count + (size_t)index];
}

static bool *flag(const vgpy_batch *batch, int row, int index) {
    return &batch->plan.flags[(size_t)row * (size_t)batch->plan.count + (size_t)index];
}

static bool begin(const vgpy_batch *batch, int index, vg_state *state) {
    if (!vg_state_reset(state, batch->plan.levels[*number(batch, VGPY_LEVEL, index)],
                        *number(batch, VGPY_SEED, index)))
        return false;
    vg_state_track(state, batch->plan.tracking);
    for (int mechanic = 0; mechanic < batch->mechanic_count; mechanic++)
        *flag(batch, VGPY_FIRST_MECHANIC + mechanic, index) = false;
    return true;
}

static bool start(const vgpy_batch *batch, int index, int64_t level, vg_state *state) {
    vg_random *stream = &batch->plays[index].stream;
    int drawn = vg_random_below(stream, batch->plan.level_count);
    *number(batch, VGPY_LEVEL, index) = level == VGPY_ANY_LEVEL ? drawn : level;
    *number(batch, VGPY_SEED, index) = vg_random_game_seed(stream);
    return begin(batch, index, state);
}

static bool restore_play(const vgpy_batch *batch, int index, vg_state *state) {
    return vg_state_restore(state, batch->plan.levels[*number(batch, VGPY_LEVEL, index)],
                            batch->plays[index].snapshot.data);
}

static bool save_play(const vgpy_batch *batch, int index, const vg_state *state) {
    vg_buffer *snapshot = &batch->plays[index].snapshot;
    size_t size = vg_state_size(state);
    snapshot->size = 0;
    if (size > snapshot->capacity && !VG_RESERVE(snapshot->data, snapshot->capacity, size))
        return false;
    vg_state_save(state, snapshot->data);
    snapshot->size = size;

    vg_result result = vg_state_result(state);
    bool has_ended = result != VG_OPEN && vg_state_ending(state) != VG_ENDED_BY_TICK_LIMIT;
    *number(batch, VGPY_TICKS, index) = vg_state_ticks(state);
    *number(batch, VGPY_SCORE, index) = vg_state_score(state);
    *flag(batch, VGPY_TERMINATED, index) = has_ended;
    *flag(batch, VGPY_TRUNCATED, index) =
        !has_ended && (result != VG_OPEN || vg_state_ticks(state) >= batch->plan.max_ticks);
    *flag(batch, VGPY_WON, index) = result == VG_WIN;
    vg_set mechanics = vg_state_mechanics(state);
    VG_EACH_MEMBER(mechanic, &mechanics)
        *flag(batch, VGPY_FIRST_MECHANIC + mechanic, index) = true;
    return true;
}

static bool reset_play(const vgpy_batch *batch, int index, int64_t level, vg_state *state) {
    return level == VGPY_GO_ON ? restore_play(batch, index, state)
                               : start(batch, index, level, state) && save_play(batch, index, state);
}

static bool step_play(const vgpy_batch *batch, int index, int64_t action, vg_state *state) {
    const vgpy_plan *plan = &batch->plan;
    plan->rewards[index] = 0;
    if (*flag(batch, VGPY_TERMINATED, index) || *flag(batch, VGPY_TRUNCATED, index))
        return reset_play(batch, index, plan->restarts ? VGPY_ANY_LEVEL : VGPY_GO_ON, state);
    if (!restore_play(batch, index, state))
        return false;
    int64_t before = vg_state_score(state);
    batch->plays[index].actions[vg_state_ticks(state)] = (uint8_t)action;
    vg_state_step(state, (vg_action)action);
    if (!save_play(batch, index, state))
        return false;
    plan->rewards[index] = (double)vg_state_score(state) - (double)before;
    if (*flag(batch, VGPY_TERMINATED, index))
        plan->rewards[index] += *flag(batch, VGPY_WON, index) ? plan->win_reward : plan->loss_reward;
    return true;
}

bool vgpy_batch_resume(vgpy_batch *batch, int index, const uint8_t *actions, vg_errors *errors) {
    vg_state *state = batch->workers[0].state;
    if (!begin(batch, index, state))
        return vg_out_of_memory(errors);
    for (int tick = 0; tick < *number(batch, VGPY_TICKS, index); tick++)
        vg_state_step(state, batch->plays[index].actions[tick] = actions[tick]);
    return save_play(batch, index, state) || vg_out_of_memory(errors);
}

/* ---- All the plays ---- */

typedef struct round_of_plays {
    const vgpy_batch *batch;
    bool (*move)(const vgpy_batch *batch, int index, int64_t order, vg_state *state);
    const int64_t *orders;
    uint8_t *observations;
    int job_count;
} round_of_plays;

static bool observe(const vgpy_batch *batch, int index, const worker *self, uint8_t *out) {
    if (self->painter)
        return vgpy_paint(self->painter, self->state, batch->plan.width, batch->plan.height, out);
    vg_planes_draw(&batch->planes[*number(batch, VGPY_LEVEL, index)], self->state, out);
    return true;
}

static void run_job(void *context, int job, int thread) {
    const round_of_plays *work = context;
    const vgpy_batch *batch = work->batch;
    const worker *self = &batch->workers[thread];
    int64_t count = batch->plan.count;
    for (int i = (int)(count * job / work->job_count), end = (int)(count * (job + 1) / work->job_count);
         i < end; i++)
        if (!work->move(batch, i, work->orders[i], self->state) ||
            !observe(batch, i, self, work->observations + (size_t)i * batch->observation_size))
            vg_out_of_memory(self->errors);
        else if (vg_state_script_failed(self->state) && vg_errors_count(self->errors) == 0)
            vg_state_check(self->state, self->errors);
}

/* A forked process has none of its parent's threads, and their locks may be held. It leaves that pool alone.
 */
static bool find_pool(vgpy_batch *batch, vg_errors *errors) {
    if (batch->pool && batch->pool_owner == getpid())
        return true;
    batch->pool_owner = getpid();
    return (batch->pool = vg_pool_new(batch->plan.threads, errors)) != NULL;
}

static bool run_round(vgpy_batch *batch, round_of_plays work, vg_errors *errors) {
    work.job_count = batch->plan.threads == 1 ? 1 : batch->plan.threads * JOBS_PER_THREAD;
    if (work.job_count == 1)
        run_job(&work, 0, 0);
    else if (find_pool(batch, errors))
        vg_pool_run(batch->pool, work.job_count, run_job, &work);
    else
        return false;
    bool done = true;
    VG_EACH(const worker, each, batch->workers, batch->plan.threads) {
        if (done)
            vg_pass_on(errors, each->errors);
        done &= vg_errors_count(each->errors) == 0;
        vg_errors_clear(each->errors);
    }
    return done;
}

static bool has_started(const vgpy_batch *batch, int index, vg_errors *errors) {
    return batch->plays[index].snapshot.size > 0 || vg_refuse(errors, "call reset() first");
}

bool vgpy_batch_reset(vgpy_batch *batch, const int64_t *levels, uint8_t *observations, vg_errors *errors) {
    for (int i = 0; i < batch->plan.count; i++)
        if (levels[i] == VGPY_GO_ON && !has_started(batch, i, errors))
            return false;
    return run_round(batch, (round_of_plays){batch, reset_play, levels, observations}, errors);
}

bool vgpy_batch_step(vgpy_batch *batch, const int64_t *actions, uint8_t *observations, vg_errors *errors) {
    for (int i = 0; i < batch->plan.count; i++) {
        if (!has_started(batch, i, errors))
            return false;
        if (actions[i] < 0 || actions[i] >= VG_ACTION_COUNT)
            return vg_refuse(errors, "an action is a number from 0 to %d, not %" PRId64, VG_ACTION_COUNT - 1,
                             actions[i]);
    }
    return run_round(batch, (round_of_plays){batch, step_play, actions, observations}, errors);
}
