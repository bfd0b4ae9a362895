#include "generators/model/training.h"

#include "base/random.h"

#include <math.h>
#include <string.h>

enum {
    SPAN = 4096, /* weights in one job of an update */
    WARM_UP_STEPS = 200,
};

/* Each use of chance has its own seed. */
enum {
    FOR_WEIGHTS,
    FOR_SPLIT,
    FOR_ORDER,
    FOR_MASKING
};

static const double MOMENTUM_DECAY = 0.9, VARIANCE_DECAY = 0.99;

/* An offset must reach several units to matter, where a weight needs a tenth of one. */
static const float OFFSET_RATE_FACTOR = 8;

static uint64_t seed_for(const vg_training *training, int use) {
    return vg_random_stream(training->schedule.seed, (uint64_t)use).state;
}

static void shuffle(int *items, int count, vg_random random) {
    for (int i = count - 1; i > 0; i--) {
        int other = vg_random_below(&random, i + 1), item = items[i];
        items[i] = items[other];
        items[other] = item;
    }
}

vg_split vg_split_new(vg_arena *arena, int count, uint64_t seed) {
    vg_split split = {.validation = (int)((int64_t)count * 15 / 100),
                      .test = count / 20,
                      .order = VG_NEW(arena, int, count)};
    split.training = count - split.validation - split.test;
    if (!split.order)
        return split;
    for (int i = 0; i < count; i++)
        split.order[i] = i;
    shuffle(split.order, count, vg_random_stream(seed, FOR_SPLIT));
    return split;
}

static void cut_spans(vg_training *training) {
    const vg_network *network = training->network;
    VG_EACH(const vg_tensor, tensor, network->tensors, network->tensor_count) {
        size_t size = (size_t)tensor->rows * (size_t)tensor->columns;
        for (size_t at = 0; at < size; at += SPAN)
            training->spans[training->span_count++] =
                (struct vg_weight_span){tensor->at + at, size - at < SPAN ? size - at : SPAN, tensor->kind};
    }
}

bool vg_training_start(vg_training *training, vg_network *network, const vg_training_examples *examples,
                       const vg_schedule *schedule, const vg_kernels *kernels, vg_pool *pool,
                       vg_errors *errors) {
    *training =
        (vg_training){.network = network, .examples = examples, .schedule = *schedule, .shuffled_epoch = -1};
    vg_arena *arena = &training->arena;
    training->split = vg_split_new(arena, examples->count, schedule->seed);
    training->shuffled = VG_NEW(arena, int, training->split.training);
    training->momenta = VG_NEW(arena, float, network->size);
    training->variances = VG_NEW(arena, float, network->size);
    training->best = VG_NEW(arena, float, network->size);
    training->spans = VG_NEW(arena, struct vg_weight_span, network->size / SPAN + VG_MAX_TENSORS);
    if (arena->failed)
        return vg_out_of_memory(errors);
    cut_spans(training);
    vg_network_randomize(network, seed_for(training, FOR_WEIGHTS));
    training->batch = vg_batch_new(network, kernels, pool, schedule->batch, errors);
    return training->batch;
}

void vg_training_free(vg_training *training) {
    vg_batch_free(training->batch);
    vg_arena_free(&training->arena);
}

int vg_steps_per_epoch(const vg_training *training) {
    return (training->split.training + training->schedule.batch - 1) / training->schedule.batch;
}

bool vg_training_is_over(const vg_training *training) {
    const vg_training_progress *progress = &training->progress;
    return progress->epoch >= training->schedule.epochs ||
           progress->epoch - progress->best_epoch >= training->schedule.patience;
}

/* Takes up to a batch from `chosen`. With a `masking`, a quarter of the examples show all their traits, a
 * tenth show none, and the rest a random share. */
static void fill_batch(vg_training *training, const int *chosen, int available, vg_random *masking) {
    vg_batch *batch = training->batch;
    size_t length = (size_t)training->network->shape.length,
           traits = (size_t)training->network->shape.conditions / 2;
    batch->count = available < training->schedule.batch ? available : training->schedule.batch;
    batch->caution = masking ? (float)training->schedule.caution : 0;
    for (size_t i = 0; i < (size_t)batch->count; i++) {
        memcpy(batch->pitfalls + i * length, training->examples->pitfalls + (size_t)chosen[i] * length,
               length);
        memcpy(batch->tokens + i * length, training->examples->tokens + (size_t)chosen[i] * length, length);
        double share = masking ? (vg_random_unit(masking) - 0.1) / 0.65 : 1;
        for (size_t k = 0; k < traits; k++) {
            bool has = training->examples->traits[(size_t)chosen[i] * traits + k];
            bool shown = !masking || vg_random_unit(masking) < share;
            batch->conditions[2 * (i * traits + k)] = shown && has;
            batch->conditions[2 * (i * traits + k) + 1] = shown && !has;
        }
    }
}

static double loss_on(vg_training *training, const int *chosen, int count) {
    double sum = 0;
    for (int done = 0; done < count; done += training->batch->count) {
        fill_batch(training, chosen + done, count - done, NULL);
        sum += vg_batch_loss(training->batch, false) * training->batch->count;
    }
    return sum / count;
}

static double rate_now(const vg_training *training) {
    const vg_schedule *schedule = &training->schedule;
    double step = (double)training->progress.step,
           steps = (double)schedule->epochs * vg_steps_per_epoch(training);
    if (!schedule->decays)
        return schedule->rate;
    return schedule->rate * fmin((step + 1) / fmin(WARM_UP_STEPS, ceil(steps / 10)), 1 - step / steps);
}

typedef struct update {
    const vg_training *training;
    vg_adam adam;
} update;

static void update_span(void *context, int index, int worker) {
    (void)worker;
    const update *job = context;
    const vg_training *training = job->training;
    struct vg_weight_span span = training->spans[index];
    vg_adam adam = job->adam;
    adam.rate *= span.kind == VG_OFFSETS ? OFFSET_RATE_FACTOR : 1;
    adam.shrink = span.kind == VG_WEIGHTS ? adam.shrink : 1;
    training->batch->kernels->adam(&adam, vg_batch_gradient(training->batch, span.first, span.count),
                                   training->momenta + span.first, training->variances + span.first,
                                   training->network->weights + span.first, span.count);
}

static void update_weights(vg_training *training) {
    double rate = rate_now(training), steps = (double)training->progress.step + 1;
    update job = {training,
                  {.rate = (float)(rate / (1 - pow(MOMENTUM_DECAY, steps))),
                   .momentum_decay = (float)MOMENTUM_DECAY,
                   .variance_decay = (float)VARIANCE_DECAY,
                   .variance_scale = (float)(1 / (1 - pow(VARIANCE_DECAY, steps))),
                   .shrink = (float)(1 - rate * training->schedule.weight_decay)}};
    vg_pool_run(training->batch->pool, training->span_count, update_span, &job);
}

static double end_epoch(vg_training *training) {
    vg_training_progress *progress = &training->progress;
    const vg_split *split = &training->split;
    double loss = loss_on(training, split->order + split->training, split->validation);
    progress->losses[progress->epoch++] = (struct vg_epoch){progress->epoch_loss / split->training, loss};
    progress->epoch_loss = 0;
    if (!progress->best_epoch || loss < progress->losses[progress->best_epoch - 1].validation) {
        progress->best_epoch = progress->epoch;
        memcpy(training->best, training->network->weights, training->network->size * sizeof(float));
    }
    return loss;
}

bool vg_training_step(vg_training *training, vg_errors *errors) {
    vg_training_progress *progress = &training->progress;
    int count = training->split.training, steps = vg_steps_per_epoch(training);
    if (training->shuffled_epoch != progress->epoch) {
        training->shuffled_epoch = progress->epoch;
        memcpy(training->shuffled, training->split.order, (size_t)count * sizeof(int));
        shuffle(training->shuffled, count,
                vg_random_stream(seed_for(training, FOR_ORDER), (uint64_t)progress->epoch));
    }
    int done = (int)(progress->step % steps) * training->schedule.batch;
    vg_random masking = vg_random_stream(seed_for(training, FOR_MASKING), (uint64_t)progress->step);
    fill_batch(training, training->shuffled + done, count - done, &masking);
    double loss = vg_batch_loss(training->batch, true);
    update_weights(training);
    progress->step++;
    progress->recent_loss += (loss - progress->recent_loss) / fmin((double)progress->step, 100);
    progress->epoch_loss += loss * training->batch->count;
    if (progress->step % steps == 0)
        loss += end_epoch(training);
    return isfinite(loss) || vg_fail(errors, "the loss is no longer finite at step %lld; try a lower `rate`",
                                     (long long)progress->step);
}

double vg_training_finish(vg_training *training) {
    const vg_split *split = &training->split;
    memcpy(training->network->weights, training->best, training->network->size * sizeof(float));
    return loss_on(training, split->order + split->training + split->validation, split->test);
}
