#include "cli/outputs.h"

#include "base/file.h"
#include "base/json.h"

#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>

static bool is_standard_output(const char *path) {
    return path && strcmp(path, "-") == 0;
}

static bool would_lose_contents(const char *path, const vg_buffer *contents) {
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode) || status.st_size == 0)
        return false;
    VG_SCOPED(vg_buffer) old = {0};
    return (size_t)status.st_size != contents->size || !vg_file_read(path, contents->size, &old, NULL) ||
           old.size != contents->size || memcmp(old.data, contents->data, old.size) != 0;
}

/* Writes a file, or standard output for "-", and frees the buffer. Without `force` it refuses to replace a
 * file whose contents would be lost: one that is not empty and not the same. */
static bool write_output(cli_call *call, const char *path, vg_buffer *contents, bool force) {
    if (is_standard_output(path))
        return cli_print(call, contents);
    bool written = !force && !contents->failed && would_lose_contents(path, contents)
                       ? vg_refuse_file(call->errors, path,
                                        "this file exists; choose another name, or add --force to replace it")
                       : vg_file_write(path, contents, call->errors);
    vg_buffer_free(contents);
    return written;
}

static void describe(vg_buffer *out, const vg_game *game, const vg_replay *replay, vg_set mechanics) {
    static const char *const results[] = {[VG_OPEN] = "Still open", [VG_WIN] = "Won", [VG_LOSS] = "Lost"};
    vg_buffer_printf(out, "%s after %d tick%s, with score %" PRId64 ".\nMechanics:", results[replay->result],
                     replay->ticks, replay->ticks == 1 ? "" : "s", replay->score);
    VG_EACH_MEMBER(mechanic, &mechanics)
        vg_buffer_printf(out, " %s", vg_game_mechanic_name(game, mechanic));
    if (vg_set_is_empty(mechanics))
        vg_buffer_text(out, " none");
}

bool cli_show_episode(cli_call *call, const vg_level *level, vg_replay *replay,
                      const cli_episode_output *output) {
    bool paper = output->preset && strcmp(output->preset, "paper") == 0;
    if (output->preset && !paper)
        return vg_refuse(call->errors, "the only preset is 'paper', not '%s'", output->preset);
    if (is_standard_output(output->trace) && is_standard_output(output->actions))
        return vg_refuse(call->errors, "--trace and --actions cannot both go to standard output");
    VG_SCOPED(vg_buffer) lines = {0}, actions = {0}, summary = {0};
    vg_trace trace = {.tracking = paper ? VG_TRACK_EVERY_EVENT : VG_TRACK_APPLIED,
                      .with_sprites = output->sprites,
                      .forfeit = output->forfeit,
                      .is_unwinnable = output->is_unwinnable,
                      .lines = output->trace ? &lines : NULL,
                      .outcome = call->json ? &summary : NULL};
    /* What was played before a script failed is still written: it is the way to the mistake. */
    bool done = vg_trace_replay(level, replay, &trace, call->errors);
    vg_replay_write(replay, &actions);
    if (!call->json && output->is_unwinnable)
        vg_buffer_text(&summary, "No win exists: the solver has proved it, and so made no move.");
    else if (!call->json)
        describe(&summary, vg_level_game(level), replay, trace.mechanics);
    if (output->actions)
        done &= write_output(call, output->actions, &actions, output->force);
    if (output->trace)
        done &= write_output(call, output->trace, &lines, output->force);
    if (done && !is_standard_output(output->trace) && !is_standard_output(output->actions))
        done = cli_print(call, &summary);
    return done;
}

bool cli_deliver(cli_call *call, const char *path, vg_buffer *contents, bool force) {
    size_t size = contents->size;
    if (!write_output(call, path, contents, force))
        return false;
    vg_buffer out = {0};
    if (call->json) {
        vg_json_begin(&out, NULL, '{');
        vg_json_string(&out, "out", path);
        vg_json_integer(&out, "bytes", (int64_t)size);
        vg_json_end(&out, '}');
    } else
        vg_buffer_printf(&out, "Wrote %s", path);
    return cli_print(call, &out);
}
