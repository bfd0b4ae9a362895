/* One step of `generate`, on threads or on ranks. Every rank keeps the archive and plans the same jobs, so
 * only their results travel, as the JSON of a checkpoint. */
#include "generators/generate/generate.h"

#include "base/clock.h"
#include "generators/generate/checkpoint.h"

#include <stdlib.h>

typedef struct step {
    vg_generation *self;
    vg_driver *driver;
    double deadline;          /* by this rank's wall clock; only with a time limit */
    atomic_bool is_cut;       /* by the deadline, or by the driver's stop */
    atomic_int failed_worker; /* or -1 */
    vg_buffer received;       /* a list of the results, as they came in */
} step;

/* ---- A job ---- */

static void watch_clock(void *context, int64_t spent) {
    step *work = context;
    (void)spent;
    if (vg_wall_seconds() >= work->deadline || vg_driver_is_stopped(work->driver))
        work->is_cut = true;
}

/* A draft that the deadline leaves unconfirmed goes back to the archive, for a run that is given more time.
 */
static bool run_until_deadline(step *work, int index, vg_rater *rater) {
    vg_search_job *job = &work->self->search.jobs[index];
    VG_SCOPED(vg_rated_levels) draft = {0};
    watch_clock(work, 0);
    bool done =
        (!job->draft.grid.tiles || vg_rated_levels_add(&draft, &job->draft)) &&
        (work->is_cut || vg_level_search_run_job(
                             &work->self->search, index, rater,
                             &(vg_effort){.stop = &work->is_cut, .report = watch_clock, .context = work}));
    if (done && work->is_cut && draft.count > 0 && job->finds.count == 0)
        done = vg_rated_levels_add(&job->finds, draft.items);
    return done;
}

/* Of the script's failures and the rival's forfeits, the one in the earliest job is told. */
static vg_play_error fault_of(const step *work, int index, const vg_rater *rater) {
    bool is_forfeit = rater->faulty.tiles &&
                      vg_errors_severity(rater->fault, vg_errors_count(rater->fault) - 1) == VG_WARNING;
    return (vg_play_error){rater->fault, rater->faulty, is_forfeit,
                           .seed = (uint64_t)(work->self->search.steps * VG_MAX_SEARCH_JOBS + index)};
}

static bool run_job(step *work, int index, vg_rater *rater, vg_errors *errors) {
    vg_grid_free(&rater->faulty);
    if (vg_driver_is_stopped(work->driver) ||
        (work->self->schedule.time > 0
             ? run_until_deadline(work, index, rater)
             : vg_level_search_run_job(&work->self->search, index, rater,
                                       &(vg_effort){.stop = work->driver->options.stop})))
        return true;
    if (!rater->problems || vg_errors_count(rater->problems) == 0)
        return vg_out_of_memory(errors);
    vg_pass_on(errors, rater->problems);
    return false;
}

/* ---- On threads ---- */

static void run_on_thread(void *context, int index, int worker) {
    step *work = context;
    vg_rater *rater = &work->self->raters[worker];
    vg_judge *judge = work->driver->judges.workers[worker].judge;
    vg_errors *errors = work->driver->judges.workers[worker].errors;
    if (work->failed_worker >= 0)
        return;
    bool done = run_job(work, index, rater, errors);
    vg_play_error fault = fault_of(work, index, rater);
    if (!done || (fault.grid.tiles && !vg_judge_add_play_error(judge, &fault) && !vg_out_of_memory(errors)))
        work->failed_worker = worker;
}

static bool run_on_threads(step *work) {
    vg_driver *driver = work->driver;
    vg_pool_run(driver->judges.pool, work->self->search.job_count, run_on_thread, work);
    if (work->failed_worker >= 0)
        vg_pass_on(driver->errors, driver->judges.workers[work->failed_worker].errors);
    return work->failed_worker < 0;
}

/* ---- On ranks ---- */

static bool run_on_rank(void *context, int index, int worker, vg_buffer *result, vg_errors *errors) {
    step *work = context;
    vg_rater *rater = &work->self->raters[worker];
    vg_search_job *job = &work->self->search.jobs[index];
    bool done = run_job(work, index, rater, errors);
    if (done && !vg_driver_is_stopped(work->driver)) {
        vg_play_error fault = fault_of(work, index, rater);
        vg_json_begin(result, NULL, '{');
        vg_json_integer(result, "index", index);
        vg_json_integer(result, "spent", job->spent);
        vg_save_rated_levels(result, "finds", &job->finds);
        if (fault.grid.tiles)
            vg_save_play_error(result, &fault);
        vg_json_end(result, '}');
    }
    vg_rated_levels_free(&job->finds);
    return done;
}

static bool collect_result(void *context, int index, char *result, vg_errors *errors) {
    step *work = context;
    (void)index;
    vg_json_raw(&work->received, NULL, result);
    return !work->received.failed || vg_out_of_memory(errors);
}

/* False if memory ran out. */
static bool load_results(vg_loader *loader, const cJSON *received, const step *work) {
    vg_level_search *search = &work->self->search;
    const vg_level_request *request = &work->self->request;
    uint8_t tiles[VG_MAX_GENERATED_AREA] = {0};
    const vg_grid canvas = {request->width, request->height, tiles};
    loader->is_damaged |= cJSON_GetArraySize(received) != search->job_count;
    VG_EACH_JSON(saved, received) {
        const cJSON *fault = vg_field_of(saved, "incident");
        vg_search_job *job = &search->jobs[vg_load_int(loader, saved, "index", 0, search->job_count - 1)];
        job->spent = vg_load_count(loader, vg_field_of(saved, "spent"));
        if (!vg_load_rated_levels(loader, vg_field_of(saved, "finds"), request, &job->finds) ||
            (fault && !vg_load_play_error(loader, fault, &canvas, work->driver->judges.workers[0].judge)))
            return false;
    }
    return true;
}

static bool is_dropped(const vg_driver *driver) {
    return vg_driver_is_stopped(driver) && !vg_cluster_follows(driver->options.cluster);
}

static bool run_on_ranks(step *work) {
    vg_driver *driver = work->driver;
    vg_cluster *cluster = driver->options.cluster;
    vg_cluster_jobs jobs = {work->self->search.job_count, work, run_on_rank, collect_result};
    vg_json_begin(&work->received, NULL, '[');
    bool done = vg_cluster_run(cluster, &jobs, driver->errors);
    vg_json_end(&work->received, ']');
    if (done && !is_dropped(driver) && (done = vg_cluster_share(cluster, &work->received, driver->errors))) {
        vg_loader loader = {.game = work->self->options.game};
        VG_OWNED(cJSON) received = cJSON_Parse(work->received.data);
        bool has_memory = received && load_results(&loader, received, work);
        done = vg_check_message(&loader, has_memory, driver->errors);
    }
    vg_buffer_free(&work->received);
    return done;
}

/* The leader's clock stands for all. */
static bool share_clock(vg_search_schedule *schedule, vg_driver *driver) {
    VG_SCOPED(vg_buffer) text = {0};
    vg_json_real(&text, NULL, schedule->elapsed);
    bool done = vg_cluster_share(driver->options.cluster, &text, driver->errors);
    if (done)
        schedule->elapsed = strtod(text.data, NULL);
    return done;
}

/* ---- The step ---- */

/* False if memory ran out. */
static bool record_finds(vg_generation *self) {
    const vg_level_search *search = &self->search;
    VG_EACH(const vg_search_job, job, search->jobs, search->job_count)
        for (size_t i = 0; i < job->finds.count; i++) {
            const vg_rated_level *level = &job->finds.items[i];
            bool is_whole = level->box.width == level->grid.width && level->box.height == level->grid.height;
            if (level->is_won && level->shortfall == 0 && is_whole &&
                !vg_dataset_add(&self->dataset, level->grid.tiles, &level->win.replay, level->win.mechanics))
                return false;
        }
    return true;
}

static void count_time(vg_generation *self) {
    double now = vg_wall_seconds();
    if (self->schedule.time > 0 && self->counted_until > 0)
        self->schedule.elapsed += now - self->counted_until;
    self->counted_until = now;
}

bool vg_generation_step(vg_generation *self, vg_driver *driver) {
    vg_search_schedule *schedule = &self->schedule;
    vg_cluster *cluster = driver->options.cluster;
    if (is_dropped(driver))
        return true;
    count_time(self);
    if (cluster && schedule->time > 0 && !share_clock(schedule, driver))
        return false;
    step work = {self, driver, vg_wall_seconds() + schedule->time - schedule->elapsed, .failed_worker = -1};
    double share = vg_search_schedule_share(schedule, &self->search);
    vg_level_search_plan(&self->search, share);
    if (!(cluster ? run_on_ranks(&work) : run_on_threads(&work)))
        return false;
    self->is_mid_step = is_dropped(driver);
    if (self->is_mid_step)
        return true;
    if (!record_finds(self) || !vg_level_search_enter(&self->search))
        return vg_out_of_memory(driver->errors);
    vg_search_schedule_advance(schedule, share);
    count_time(self);
    return true;
}
