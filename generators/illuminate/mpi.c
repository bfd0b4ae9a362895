/* Levels travel as the JSON of a checkpoint, which holds all that a search needs in order to go on exactly.
 */
#include "generators/illuminate/illuminate.h"

#include "generators/elites/breed.h"
#include "vgdl/grid_measures.h"

#include <math.h>
#include <stdlib.h>

bool vg_illumination_share(vg_illumination *search, vg_cluster *cluster, vg_errors *errors) {
    VG_SCOPED(vg_buffer) text = {0};
    if (!vg_cluster_follows(cluster))
        vg_illumination_save_state(search, &text);
    bool done = vg_cluster_share(cluster, &text, errors);
    if (!done || !vg_cluster_follows(cluster))
        return done;
    vg_loader loader = {.game = search->plan.brief.game};
    VG_OWNED(cJSON) state = cJSON_Parse(text.data);
    return vg_check_message(&loader, state && vg_illumination_load_state(search, &loader, state), errors);
}

/* ---- Children ---- */

static void save_child(vg_buffer *out, const vg_offspring *child) {
    vg_save_tiles(out, "tiles", child->grid.tiles, vg_grid_area(&child->grid));
    vg_json_integer(out, "flaw", child->verdict.flaw);
    vg_json_integer(out, "simulated", child->simulated);
    if (child->shortfall > 0) {
        vg_json_real(out, "shortfall", child->shortfall);
        vg_save_set(out, "mechanics", child->verdict.mechanics);
    } else {
        vg_json_real(out, "fitness", child->fitness);
        vg_save_verdict(out, "verdict", &child->verdict);
    }
}

static void load_child(vg_loader *loader, const cJSON *saved, vg_offspring *child) {
    vg_load_any_tiles(loader, vg_field_of(saved, "tiles"), &child->grid);
    if (vg_field_of(saved, "shortfall")) {
        child->shortfall = vg_load_number(loader, vg_field_of(saved, "shortfall"), 0, INFINITY);
        child->verdict.mechanics = vg_load_mechanics(loader, vg_field_of(saved, "mechanics"));
    } else {
        child->fitness = vg_load_number(loader, vg_field_of(saved, "fitness"), -INFINITY, INFINITY);
        vg_load_verdict(loader, vg_field_of(saved, "verdict"), &child->verdict);
    }
    child->verdict.flaw = (vg_flaw)vg_load_int(loader, saved, "flaw", 0, VG_FLAW_COUNT - 1);
    child->simulated = vg_load_count(loader, vg_field_of(saved, "simulated"));
}

/* ---- An iteration ---- */

typedef struct batch {
    const vg_illumination *search;
    vg_judge_pool *judges;
    vg_buffer received; /* a list of the children, as they came in */
} batch;

static bool breed_one(void *context, int index, int worker, vg_buffer *result, vg_errors *errors) {
    const batch *work = context;
    vg_judge *judge = work->judges->workers[worker].judge;
    bool had_error = vg_judge_play_error(judge) != NULL;
    vg_play_error known = had_error ? *vg_judge_play_error(judge) : (vg_play_error){0};
    vg_offspring child = {0};
    bool done = vg_illumination_breed(work->search, index, judge, &child, errors);
    if (done && child.grid.tiles) {
        const vg_play_error *error = vg_judge_play_error(judge);
        vg_json_begin(result, NULL, '{');
        vg_json_integer(result, "index", index);
        save_child(result, &child);
        if (error && (!had_error || vg_play_error_goes_before(error, &known)))
            vg_save_play_error(result, error);
        vg_json_end(result, '}');
    }
    vg_grid_free(&child.grid);
    return done;
}

static bool collect_child(void *context, int index, char *result, vg_errors *errors) {
    batch *work = context;
    (void)index;
    vg_json_raw(&work->received, NULL, result);
    return !work->received.failed || vg_out_of_memory(errors);
}

/* False if memory ran out. */
static bool load_children(vg_loader *loader, const cJSON *received, const batch *work,
                          vg_offspring *children) {
    const vg_illumination_plan *plan = &work->search->plan;
    loader->is_damaged |= cJSON_GetArraySize(received) != plan->batch;
    VG_EACH_JSON(saved, received) {
        const cJSON *error = vg_field_of(saved, "incident");
        vg_offspring *child = &children[vg_load_int(loader, saved, "index", 0, plan->batch - 1)];
        loader->is_damaged |= child->grid.tiles != NULL;
        if (loader->is_damaged)
            break;
        if (!vg_grid_new(&child->grid, plan->width, plan->height, VG_BLANK) ||
            (error && !vg_load_play_error(loader, error, &child->grid, work->judges->workers[0].judge)))
            return false;
        load_child(loader, saved, child);
    }
    return true;
}

static bool enter_children(vg_illumination *search, const batch *work, vg_errors *errors) {
    vg_loader loader = {.game = search->plan.brief.game};
    vg_offspring *children = calloc((size_t)search->plan.batch, sizeof *children);
    VG_OWNED(cJSON) received = cJSON_Parse(work->received.data);
    bool has_memory = children && received && load_children(&loader, received, work, children) &&
                      (loader.is_damaged || vg_illumination_enter(search, children));
    for (int i = 0; children && i < search->plan.batch; i++)
        vg_grid_free(&children[i].grid);
    free(children);
    return vg_check_message(&loader, has_memory, errors);
}

bool vg_illumination_step_across(vg_illumination *search, vg_judge_pool *judges, vg_cluster *cluster,
                                 vg_errors *errors) {
    batch work = {search, judges};
    vg_json_begin(&work.received, NULL, '[');
    bool done = vg_cluster_run(
        cluster, &(vg_cluster_jobs){search->plan.batch, &work, breed_one, collect_child}, errors);
    vg_json_end(&work.received, ']');
    bool is_dropped = !vg_cluster_follows(cluster) && *search->plan.stop;
    done = done && (is_dropped || (vg_cluster_share(cluster, &work.received, errors) &&
                                   enter_children(search, &work, errors)));
    vg_buffer_free(&work.received);
    return done;
}
