/* The process in which a user's agent plays one episode. It is a fork of vgdlab, so it has the game and the
 * level at the same addresses, and needs only a snapshot for each move. It holds one agent and ends without
 * cleaning up, which is why its parts keep their state in globals, and why an error need not be passed back
 * up.
 *
 *     vgdlab                         guest
 *     fork                      ->   loads the file and begins
 *                               <-   vg_guest_reply
 *     vg_guest_request, snapshot ->  chooses an action, and replies again */
#pragma once

#include "agents/planner.h"
#include "vgdlab/agent.h"

enum {
    VG_START_SECONDS = 10 /* to load the file and begin */
};

typedef struct vg_guest_request {
    vg_goal goal;
    size_t snapshot_size;
} vg_guest_request;

typedef struct vg_guest_reply {
    int action;
    int64_t simulated;            /* in the episode so far */
    int line;                     /* of the agent's file, or 0 */
    char forfeit[VG_MAX_FORFEIT]; /* or "" */
    size_t failure_size;          /* if not 0, a snapshot follows in which the game's own script failed */
} vg_guest_reply;

/* How one kind of file is run. `text` is the file's, if it is source. */
typedef struct vg_language {
    void (*load)(const char *path, const char *text);
    void (*begin)(const vg_host *host);
    vg_action (*act)(const vg_host *host, vg_model *now);
} vg_language;

extern const vg_language vg_lua_language, vg_native_language;

/* The processor time after which a move is taken to be stuck. */
double vg_move_seconds(vg_budget budget);

/* ---- Only in the guest ---- */

/* Answers on the socket until it closes. With no planner it only loads the file. */
_Noreturn void vg_guest_serve(int socket, const vg_language *language, const char *path, const char *text,
                              vg_planner *inherited);

VG_PRINTF(2) _Noreturn void vg_guest_forfeit(int line, const char *format, ...);

/* Hands vgdlab a state whose script failed, which is the game's fault and not the agent's. */
_Noreturn void vg_guest_report_failure(const vg_state *state);

/* The guest's own copy, or NULL if the file is only being checked. */
vg_planner *vg_guest_planner(void);

/* Forfeits if one more tick would be further past the budget than is allowed. */
void vg_guest_check_ticks(void);

/* Sets up the forward models. */
const vg_host *vg_models_open(void);

/* The model of the present, as this snapshot of it. It is the same one at every move. */
vg_model *vg_models_show_present(const void *snapshot);

/* About how many bytes a copy of the present takes. */
size_t vg_models_copy_size(void);
