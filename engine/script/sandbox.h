/* A Lua state for code that is not trusted. It has no files, processes, modules or bytecode, it stops at its
 * budgets whatever it tries to catch, and nothing that it can observe depends on addresses or on the clock.
 *
 * Everything that can raise a Lua error, and that includes allocating, must happen inside vg_sandbox_call.
 * After a call has failed, the sandbox is good only for reporting that and for being freed. */
#pragma once

#include "base/errors.h"

#include <lauxlib.h>
#include <lua.h>
#include <stdint.h>

enum {

    VG_FAULT_SIZE = 1020
};

/* Why a script stopped: the cause, and then a line for each call in progress. */
typedef struct vg_fault {
    int32_t line;
    char text[VG_FAULT_SIZE];
} vg_fault;

typedef struct vg_sandbox {
    lua_State *lua; /* on whose stack calls are made */
    void *owner;
    const char *path; /* of the script, for messages; not copied */
    vg_fault fault;
    enum vg_overrun {
        VG_WITHIN_BUDGET,
        VG_OUT_OF_INSTRUCTIONS,
        VG_OUT_OF_TIME,
        VG_OUT_OF_MEMORY
    } overrun;

    lua_State *root;
    size_t memory, memory_limit;
    int64_t instructions, instruction_limit;
    double seconds, deadline; /* of the thread's processor time; the deadline is 0 until the clock is read */
} vg_sandbox;

/* NULL if memory ran out. */
vg_sandbox *vg_sandbox_new(const char *path, size_t memory_limit, void *owner);
void vg_sandbox_free(vg_sandbox *sandbox);

static inline vg_sandbox *vg_sandbox_of(lua_State *lua) {
    return *(vg_sandbox **)lua_getextraspace(lua);
}

/* Starts a budget that the calls from now on share. Instructions are counted exactly enough to repeat; the
 * time is for those that are slow, such as joining long strings. */
static inline void vg_sandbox_allow(vg_sandbox *sandbox, int64_t instructions, double seconds) {
    sandbox->instructions = 0;
    sandbox->instruction_limit = instructions;
    sandbox->seconds = seconds;
    sandbox->deadline = 0;
}

/* Calls the function that is alone on the stack with its arguments, and leaves its first result there, or
 * nil.
 */
bool vg_sandbox_call(vg_sandbox *sandbox, int argument_count);

/* Adds a fault to the errors, as "PATH:LINE: error: ...". Returns false. */
bool vg_fault_report(const vg_fault *fault, const char *path, vg_severity severity, vg_errors *errors);

/* ---- Within a call ---- */

/* Each compiles source text and pushes it as a function: the user's script, or code of our own, which
 * tracebacks leave out. */
void vg_sandbox_push_script(lua_State *lua, const char *text);
void vg_sandbox_push_library(lua_State *lua, const char *text);

/* Counts work that is done in C against the budget. */
void vg_sandbox_charge(lua_State *lua, int64_t instructions);

/* Sets up the globals. Under this key the registry gets the functions that it replaced. */
#define VG_STANDARD_FUNCTIONS "vgdlab.standard"
int vg_sandbox_open_library(lua_State *lua);
