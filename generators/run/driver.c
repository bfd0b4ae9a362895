#include "generators/run/driver.h"

#include "base/clock.h"
#include "base/random.h"

#include <math.h>
#include <string.h>

enum {
    MAX_PROGRESS_TEXT = 200
};

/* Checkpoints come every second, or less often if they would take over a fiftieth of the time. */
static const double SAVE_PERIOD = 1, SAVE_SHARE = 0.02;

/* ---- For generators ---- */

bool vg_driver_add_judges(vg_driver *driver, const vg_brief *brief) {
    bool plays = brief && brief->game;
    if (brief) {
        driver->plan.game = brief->game;
        driver->plan.tracking = brief->tracking;
    }
    return vg_judge_pool_new(&driver->judges, plays ? brief->agents : VG_SOLVER, driver->options.threads,
                             driver->errors);
}

double vg_driver_kept(const vg_driver *driver, const char *setting, double least, double most,
                      double fallback) {
    const vg_run_options *options = &driver->options;
    double value = options->resume && options->out ? vg_run_setting(options->out, setting) : NAN;
    return value >= least && value <= most ? value : fallback;
}

void vg_driver_progress(const vg_driver *driver, double share, const char *format, ...) {
    const vg_run_options *options = &driver->options;
    if (!options->on_progress || vg_cluster_follows(options->cluster))
        return;
    char text[MAX_PROGRESS_TEXT];
    VG_PRINT_ARGUMENTS(text, sizeof text, format);
    options->on_progress(options->context, share, text);
}

/* ---- Starting ---- */

bool vg_check_run_options(const vg_run_options *options, vg_errors *errors) {
    return !(options->force && options->resume) ||
           vg_refuse(errors, "`force` starts again and `resume` continues; give one of them");
}

/* Waits for the other ranks, and checks that they have the same plan. */
static bool begin_cluster(vg_driver *driver) {
    const vg_run_plan *plan = &driver->plan;
    if (!driver->options.cluster)
        return true;
    vg_game_sources sources = plan->game ? vg_game_source_texts(plan->game) : (vg_game_sources){0};
    const char *parts[] = {VG_VERSION,   plan->command,  plan->settings,
                           sources.vgdl, sources.script, sources.mechanics};
    uint64_t hash = vg_mix((uint64_t)plan->seed);
    for (int i = 0; i < VG_LENGTH(parts); i++)
        hash = parts[i] ? vg_mix_bytes(hash, parts[i], strlen(parts[i]) + 1) : vg_mix(hash);
    return vg_cluster_begin(driver->options.cluster, hash, driver->judges.pool, driver->errors);
}

static bool start(vg_driver *driver) {
    const vg_run_options *options = &driver->options;
    driver->plan = (vg_run_plan){.folder = options->out,
                                 .command = driver->generator->command,
                                 .mode = options->force    ? VG_RUN_REPLACE
                                         : options->resume ? VG_RUN_RESUME
                                                           : VG_RUN_KEEP,
                                 .seed = options->seed};
    vg_json_begin(&driver->settings, NULL, '{');
    if (!vg_check_run_options(options, driver->errors) || !driver->generator->start(driver->self, driver))
        return false;
    vg_json_end(&driver->settings, '}');
    driver->plan.settings = driver->settings.data;
    return (!driver->settings.failed || vg_out_of_memory(driver->errors)) && begin_cluster(driver);
}

static bool open_output(vg_driver *driver) {
    const vg_generator *generator = driver->generator;
    if (!driver->options.out)
        return true;
    if (!generator->writes_one_file && !(driver->writer = vg_run_begin(&driver->plan, driver->errors)))
        return false;
    return !generator->load || generator->load(driver->self, driver);
}

static bool share(vg_driver *driver) {
    return !driver->options.cluster || driver->generator->share(driver->self, driver);
}

/* ---- Working ---- */

/* A follower's step is false once the leader has left. */
static bool follow(vg_driver *driver) {
    bool goes_on = share(driver);
    while (goes_on)
        goes_on = driver->generator->step(driver->self, driver);
    return false;
}

static bool save(vg_driver *driver) {
    return !driver->options.out || !driver->generator->save || driver->generator->save(driver->self, driver);
}

static bool work(vg_driver *driver) {
    const vg_generator *generator = driver->generator;
    if (driver->options.on_begin)
        driver->options.on_begin(driver->options.context);
    double started = vg_wall_seconds(), next_save = started;
    while (!generator->is_over(driver->self) && !vg_driver_is_stopped(driver)) {
        if (!generator->step(driver->self, driver))
            return false;
        double now = vg_wall_seconds();
        driver->seconds = now - started;
        if (now < next_save)
            continue;
        if (!save(driver))
            return false;
        next_save = now + fmax(SAVE_PERIOD, (vg_wall_seconds() - now) / SAVE_SHARE);
    }
    driver->is_complete = generator->is_over(driver->self);
    return save(driver);
}

/* ---- Finishing ---- */

static bool write_report(vg_driver *driver) {
    if (!driver->writer || !driver->options.report)
        return true;
    VG_OPENED(vg_run) run = {0};
    VG_SCOPED(vg_buffer) html = {0};
    /* The game's warnings were shown when it was first loaded. */
    return vg_run_open_quietly(&run, driver->options.out, driver->errors) &&
           driver->options.report(&run, &html, driver->errors) &&
           vg_run_write(driver->writer, "report.html", &html, driver->errors);
}

static bool check_nothing_is_lost(const vg_driver *driver) {
    if (driver->is_complete || !driver->generator->count)
        return true;
    size_t count = driver->generator->count(driver->self);
    double earlier = vg_run_summary_number(driver->options.out, "count");
    return isnan(earlier) || (double)count > earlier ||
           vg_fail(driver->errors,
                   "stopped at %zu, so the folder keeps its earlier %.0f; the same command with `resume` "
                   "makes them all",
                   count, earlier);
}

static bool write_results(vg_driver *driver) {
    if (driver->generator->conclude && !driver->generator->conclude(driver->self, driver))
        return false;
    return !driver->options.out || (check_nothing_is_lost(driver) &&
                                    driver->generator->write(driver->self, driver) && write_report(driver));
}

/* Passes on the judges' play error, if they met one, and keeps its level. False if the game's script was at
 * fault; an agent's forfeit is only a warning. */
static bool report_play_error(vg_driver *driver) {
    const vg_play_error *error = vg_judge_pool_play_error(&driver->judges);
    if (!error)
        return true;
    vg_pass_on(driver->errors, error->problems);
    if (!driver->writer)
        return error->is_forfeit;
    VG_SCOPED(vg_buffer) level = {0};
    vg_grid_write(&error->grid, vg_game_rules(driver->plan.game), &level);
    bool written = vg_run_write(driver->writer, "incident.txt", &level, driver->errors);
    if (written)
        vg_report(
            driver->errors, VG_WARNING, (vg_place){0},
            "that happened on the level %s/incident.txt; the run went on, and counted such plays as lost",
            driver->options.out);
    return written && error->is_forfeit;
}

bool vg_drive(vg_driver *driver, const vg_generator *generator, void *self, vg_errors *errors) {
    driver->generator = generator;
    driver->self = self;
    driver->errors = errors;
    if (!start(driver))
        return false;
    if (vg_cluster_follows(driver->options.cluster))
        return follow(driver);
    driver->has_results = open_output(driver) && share(driver) && work(driver) && write_results(driver);
    bool is_clean = driver->has_results && report_play_error(driver);
    vg_run_end(driver->writer);
    driver->writer = NULL;
    return driver->has_results && generator->check(self, driver) && is_clean;
}

void vg_driver_free(vg_driver *driver) {
    if (driver->generator)
        driver->generator->free(driver->self);
    vg_judge_pool_free(&driver->judges);
    vg_buffer_free(&driver->settings);
}
