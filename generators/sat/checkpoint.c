#include "generators/sat/checkpoint.h"

#include "base/clock.h"
#include "generators/run/checkpoint_json.h"
#include "vgdl/grid_measures.h"

#include <math.h>
#include <stdlib.h>

/* ---- Writing ---- */

static void write_failure(vg_buffer *out, const vg_attempt *failure) {
    vg_json_begin(out, "failure", '{');
    vg_json_integer(out, "outcome", failure->outcome);
    vg_json_real(out, "seconds", failure->seconds);
    vg_save_set(out, "blame", (vg_set){{failure->core}});
    vg_json_integers(out, "rejections", failure->rejections, VG_FLAW_COUNT);
    vg_json_end(out, '}');
}

static void write_visit(vg_buffer *out, const vg_visit *visit) {
    vg_json_begin(out, NULL, '{');
    vg_json_integer(out, "wave", visit->wave);
    vg_json_integer(out, "target", visit->target);
    vg_json_integer(out, "part", visit->part);
    vg_json_integer(out, "quota", visit->quota);
    VG_JSON_LIST(out, "finds")
        VG_EACH(const vg_found_level, level, visit->levels, visit->level_count)
            VG_JSON_OBJECT(out, NULL) {
                vg_save_tiles(out, "tiles", level->grid.tiles, vg_grid_area(&level->grid));
                vg_json_real(out, "seconds", level->seconds);
                if (level->verdict)
                    vg_save_verdict(out, "verdict", level->verdict);
            }
    if (vg_visit_has_failed(visit))
        write_failure(out, &visit->failure);
    vg_json_end(out, '}');
}

/* A wave is too long to wait for the driver to save. Saves come every second, or less often if they would
 * take over a fiftieth of the time. */
bool vg_visit_checkpoint_save(vg_visit_checkpoint *checkpoint, vg_errors *errors) {
    double started = vg_wall_seconds();
    VG_SCOPED(vg_buffer) state = {.failed = checkpoint->text.failed};
    vg_buffer_add(&state, checkpoint->text.data, checkpoint->text.size);
    vg_buffer_text(&state, "]}");
    bool done = vg_run_save_checkpoint(checkpoint->writer, &state, errors);
    checkpoint->next_save = started + fmax(1, 50 * (vg_wall_seconds() - started));
    return done;
}

bool vg_visit_checkpoint_add(vg_visit_checkpoint *checkpoint, const vg_visit *visit, vg_errors *errors) {
    if (!checkpoint->writer)
        return true;
    write_visit(&checkpoint->text, visit);
    return vg_wall_seconds() < checkpoint->next_save || vg_visit_checkpoint_save(checkpoint, errors);
}

/* ---- Reading ---- */

static double read_seconds(vg_loader *loader, const cJSON *object) {
    return vg_load_number(loader, vg_field_of(object, "seconds"), 0, INT_MAX);
}

static void read_failure(vg_loader *loader, const cJSON *object, vg_attempt *failure) {
    failure->outcome = (vg_attempt_outcome)vg_load_int(loader, object, "outcome", VG_ATTEMPT_IMPOSSIBLE,
                                                       VG_ATTEMPT_OUTCOMES - 1);
    failure->seconds = read_seconds(loader, object);
    VG_EACH_JSON(bit, vg_field_of(object, "blame"))
        failure->core |= UINT64_C(1) << (int)vg_load_number(loader, bit, 0, VG_CORE_NOVELTY);
    for (int flaw = 0; flaw < VG_FLAW_COUNT; flaw++) {
        const cJSON *count = cJSON_GetArrayItem(vg_field_of(object, "rejections"), flaw);
        failure->rejections[flaw] =
            count ? (int)vg_load_number(loader, count, 0, INT_MAX / VG_FLAW_COUNT) : 0;
    }
}

/* False if memory ran out. */
static bool read_level(vg_loader *loader, const cJSON *object, const vg_problem *problem,
                       vg_found_level *level) {
    if (!vg_grid_new(&level->grid, problem->width, problem->height, VG_BLANK) ||
        (loader->game && !(level->verdict = malloc(sizeof *level->verdict))))
        return false;
    vg_load_any_tiles(loader, vg_field_of(object, "tiles"), &level->grid);
    loader->is_damaged |= !vg_problem_accepts(problem, &level->grid);
    level->seconds = read_seconds(loader, object);
    if (level->verdict)
        vg_load_verdict(loader, vg_field_of(object, "verdict"), level->verdict);
    return true;
}

static bool read_visit(vg_loader *loader, const cJSON *object, const vg_targets *targets, vg_visit *visit) {
    visit->wave = vg_load_int(loader, object, "wave", 0, INT_MAX);
    visit->target = vg_load_int(loader, object, "target", 0, targets->count - 1);
    visit->part = vg_load_int(loader, object, "part", 0, INT_MAX);
    visit->quota = vg_load_int(loader, object, "quota", 1, VG_MAX_VISIT);
    visit->is_finished = true;
    vg_problem problem = vg_targets_problem(targets, visit->target);
    VG_EACH_JSON(level, vg_field_of(object, "finds")) {
        loader->is_damaged |= visit->level_count == visit->quota;
        if (!loader->is_damaged && !read_level(loader, level, &problem, &visit->levels[visit->level_count++]))
            return false;
    }
    if (vg_visit_has_failed(visit))
        read_failure(loader, vg_field_of(object, "failure"), &visit->failure);
    return true;
}

static bool deserves_another_try(vg_loader *loader, const cJSON *state, vg_attempt_limits now,
                                 const vg_visit *visit) {
    if (visit->failure.outcome == VG_ATTEMPT_TIMED_OUT)
        return now.seconds > vg_load_number(loader, vg_field_of(state, "timeout"), 0, INFINITY);
    return visit->failure.outcome == VG_ATTEMPT_REJECTED &&
           now.plays > vg_load_int(loader, state, "plays", 0, INT_MAX);
}

static bool read_visits(vg_visit_checkpoint *checkpoint, const cJSON *state, vg_errors *errors) {
    const vg_targets *targets = checkpoint->targets;
    const cJSON *list = vg_field_of(state, "visits");
    size_t count = (size_t)cJSON_GetArraySize(list);
    vg_loader loader = {targets->plan.problem->brief.game, !cJSON_IsArray(list)};
    if (!(checkpoint->earlier = calloc(count + 1, sizeof(vg_visit))) ||
        !vg_table_reserve(&checkpoint->numbers, count))
        return vg_out_of_memory(errors);
    VG_EACH_JSON(entry, list) {
        vg_visit *visit = &checkpoint->earlier[checkpoint->earlier_count++];
        if (!read_visit(&loader, entry, targets, visit))
            return vg_out_of_memory(errors);
        if (loader.is_damaged || deserves_another_try(&loader, state, targets->plan.limits, visit))
            continue;
        *vg_table_put(&checkpoint->numbers, vg_visit_id(visit)) = (uint32_t)checkpoint->earlier_count;
        write_visit(&checkpoint->text, visit);
    }
    return !loader.is_damaged || vg_run_bad_checkpoint(checkpoint->writer, errors);
}

bool vg_visit_checkpoint_open(vg_visit_checkpoint *checkpoint, const vg_targets *targets,
                              vg_run_writer *writer, vg_errors *errors) {
    *checkpoint = (vg_visit_checkpoint){targets, writer, .next_save = vg_wall_seconds() + 1};
    vg_json_begin(&checkpoint->text, NULL, '{');
    vg_json_real(&checkpoint->text, "timeout", targets->plan.limits.seconds);
    vg_json_integer(&checkpoint->text, "plays", targets->plan.limits.plays);
    vg_json_begin(&checkpoint->text, "visits", '[');
    return !vg_run_checkpoint(writer) || read_visits(checkpoint, vg_run_checkpoint(writer), errors);
}

void vg_visit_checkpoint_close(vg_visit_checkpoint *checkpoint) {
    for (int i = 0; i < checkpoint->earlier_count; i++)
        vg_visit_free(&checkpoint->earlier[i]);
    free(checkpoint->earlier);
    vg_table_free(&checkpoint->numbers);
    vg_buffer_free(&checkpoint->text);
}

void vg_visit_checkpoint_recall(vg_visit_checkpoint *checkpoint, vg_visit *visit) {
    uint32_t number = vg_table_get(&checkpoint->numbers, vg_visit_id(visit));
    if (!number)
        return;
    *visit = checkpoint->earlier[number - 1];
    checkpoint->earlier[number - 1] = (vg_visit){0};
}
