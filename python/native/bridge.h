/* What Python needs beyond the library's own functions, in forms that ctypes can call: no struct of the
 * library's is laid out twice, but for the public vg_sprite_view. A `char *` is the caller's to free. */
#pragma once

#include "engine/engine.h"

const char *vgpy_version(void);
void vgpy_free(void *memory);

/* ---- Games ---- */

/* The JSON of {"vgdl", "script", "mechanics"}: the texts that the game was made from, as far as it has them.
 */
char *vgpy_game_texts(const vg_game *game, vg_errors *errors);

/* The reverse; the last two texts may be NULL. */
vg_game *vgpy_game_restore(const char *name, const char *vgdl, const char *script, const char *mechanics,
                           vg_errors *errors);

char *vgpy_level_text(const vg_level *level, vg_errors *errors);

/* The JSON of {"game", "tracking", "levels"}: the paths in a run folder, and which events count there. */
char *vgpy_run_folder(const char *folder, vg_errors *errors);

/* ---- States ---- */

/* A state's snapshot, valid until the state changes, and how its play stands. */
typedef struct vgpy_status {
    const void *snapshot;
    size_t size;
    int64_t score;
    vg_result result;
    bool has_problems; /* vg_state_check has something to tell */
} vgpy_status;

void vgpy_report(const vg_state *state, vgpy_status *status);

/* Restores, plays the actions until the game ends, and reports. Gives how many it played, or -1 if memory ran
 * out. */
int vgpy_advance(vg_state *state, const vg_level *level, const void *snapshot, const uint8_t *actions,
                 int count, vgpy_status *status);

bool vgpy_has_triggered(const vg_state *state, int mechanic);
bool vgpy_draw_planes(const vg_state *state, int width, int height, bool with_facing, uint8_t *out);

/* ---- Episodes ---- */

/* Fills in up to VG_MAX_TICKS actions and gives their number, or -1. */
int vgpy_read_actions(const vg_level *level, const char *path, int64_t *seed, uint8_t *actions,
                      vg_errors *errors);

/* Each plays the actions again. `forfeit` may be NULL. */
char *vgpy_trace(const vg_level *level, int64_t seed, const uint8_t *actions, int count, vg_tracking tracking,
                 const char *forfeit, bool with_sprites, vg_errors *errors);
bool vgpy_write_actions(const vg_level *level, int64_t seed, const uint8_t *actions, int count,
                        const char *path, vg_errors *errors);

/* An agent at play, a move at a time, so that Python can handle Ctrl-C. It plays as `vgdlab run` has it play.
 */
typedef struct vgpy_episode vgpy_episode;

enum {
    VGPY_OVER = -1,
    VGPY_FAILED = -2
};

/* `show` and `avoid` are names between commas, or NULL. */
vgpy_episode *vgpy_episode_new(const char *agent, const vg_level *level, int64_t seed, int64_t budget,
                               double milliseconds, vg_tracking tracking, const char *show, const char *avoid,
                               vg_errors *errors);
void vgpy_episode_free(vgpy_episode *run);
/* Gives the action that was played, or one of the above. */
int vgpy_episode_step(vgpy_episode *run, vg_errors *errors);
const char *vgpy_episode_forfeit(const vgpy_episode *run);

/* It belongs to one thread at a time. */
typedef struct vgpy_painter vgpy_painter;

/* `cell` is a cell's side in pixels. */
vgpy_painter *vgpy_painter_new(const vg_game *game, int cell, vg_errors *errors);
void vgpy_painter_free(vgpy_painter *painter);

/* Fills [height * cell][width * cell][3], with the level at the top left and black beyond it. False if memory
 * ran out. */
bool vgpy_paint(vgpy_painter *painter, const vg_state *state, int width, int height, uint8_t *out);
