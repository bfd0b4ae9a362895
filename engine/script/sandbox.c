/* Calls run as a coroutine, because its stack is still there to be read after an error, even one of memory.
 */
#include "engine/script/sandbox.h"

#include "base/clock.h"
#include "base/text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    INSTRUCTIONS_A_CHECK = 1000,
    INSTRUCTIONS_A_CALL = 100, /* a short call never reaches a check, so each pays this much */
    SET_UP_INSTRUCTIONS = 1000000,
    MAX_CAUSE = 400,
    MAX_FRAMES_READ = 200,
    MAX_FRAMES_SHOWN = 8
};

/* The names of the two kinds of chunk. Lua puts them, less the '=', before its messages. */
static const char script_chunk[] = "=script", library_chunk[] = "=library";

/* ---- Budgets ---- */

static void *allocate(void *context, void *block, size_t old_size, size_t size) {
    vg_sandbox *sandbox = context;
    size_t others = sandbox->memory - (block ? old_size : 0);
    if (size == 0) {
        free(block);
        sandbox->memory = others;
        return NULL;
    }
    void *moved = size <= sandbox->memory_limit - others ? realloc(block, size) : NULL;
    if (moved)
        sandbox->memory = others + size;
    return moved;
}

void vg_sandbox_charge(lua_State *lua, int64_t instructions) {
    vg_sandbox *sandbox = vg_sandbox_of(lua);
    if (instructions <= sandbox->instruction_limit - sandbox->instructions)
        sandbox->instructions += instructions;
    else if (!sandbox->overrun)
        sandbox->overrun = VG_OUT_OF_INSTRUCTIONS;
    if (sandbox->overrun)
        luaL_error(lua, "over budget");
}

static void check_budget(lua_State *lua, lua_Debug *event) {
    (void)event;
    vg_sandbox *sandbox = vg_sandbox_of(lua);
    double now = vg_cpu_seconds();
    if (sandbox->deadline == 0)
        sandbox->deadline = now + sandbox->seconds;
    else if (now > sandbox->deadline && !sandbox->overrun)
        sandbox->overrun = VG_OUT_OF_TIME;
    vg_sandbox_charge(lua, INSTRUCTIONS_A_CHECK);
}

/* ---- Faults ---- */

VG_PRINTF(2) static void add_text(vg_fault *fault, const char *format, ...) {
    size_t used = strlen(fault->text);
    VG_PRINT_ARGUMENTS(fault->text + used, sizeof fault->text - used, format);
}

/* Steps past "chunk:LINE: " and returns the line, or 0 if the message does not start so. */
static int skip_position(const char **message, const char *chunk) {
    size_t size = strlen(++chunk);
    if (strncmp(*message, chunk, size) != 0 || (*message)[size] != ':')
        return 0;
    char *end;
    long line = strtol(*message + size + 1, &end, 10);
    if (line < 1 || line > INT32_MAX || strncmp(end, ": ", 2) != 0)
        return 0;
    *message = end + 2;
    return (int)line;
}

static void describe_cause(vg_sandbox *sandbox) {
    vg_fault *fault = &sandbox->fault;
    lua_State *lua = sandbox->lua;
    if (sandbox->overrun == VG_OUT_OF_INSTRUCTIONS) {
        add_text(fault, "the script passed its limit of %" PRId64 " instructions; is there an endless loop?",
                 sandbox->instruction_limit);
    } else if (sandbox->overrun == VG_OUT_OF_TIME) {
        add_text(fault, "the script passed its limit of %g seconds", sandbox->seconds);
    } else if (sandbox->overrun == VG_OUT_OF_MEMORY) {
        add_text(fault,
                 "the script passed its limit of %zu MiB of memory; does a table, a string or a recursion "
                 "grow without end?",
                 sandbox->memory_limit >> 20);
    } else if (lua_type(lua, -1) == LUA_TSTRING) {
        const char *message = lua_tostring(lua, -1);
        skip_position(&message, library_chunk);
        fault->line = skip_position(&message, script_chunk);
        add_text(fault, "%.*s", MAX_CAUSE, message);
    } else {
        add_text(fault, "the script raised a %s as an error; give error() a message", luaL_typename(lua, -1));
    }
}

static void describe_calls(vg_sandbox *sandbox) {
    vg_fault *fault = &sandbox->fault;
    lua_Debug frame;
    for (int level = 0, shown = 0; level < MAX_FRAMES_READ && lua_getstack(sandbox->lua, level, &frame);
         level++) {
        if (!lua_getinfo(sandbox->lua, "Sln", &frame) || strcmp(frame.source, script_chunk) != 0)
            continue;
        if (fault->line == 0)
            fault->line = frame.currentline;
        if (shown++ == MAX_FRAMES_SHOWN) {
            add_text(fault, "\n    ...");
            break;
        }
        add_text(fault, "\n    line %d, ", frame.currentline);
        if (frame.linedefined == 0)
            add_text(fault, "at the top level");
        else if (frame.name && strcmp(frame.name, "?") != 0)
            add_text(fault, "in '%.40s'", frame.name);
        else
            add_text(fault, "in the function that starts on line %d", frame.linedefined);
    }
}

bool vg_fault_report(const vg_fault *fault, const char *path, vg_severity severity, vg_errors *errors) {
    vg_place place = {.file = path, .line = fault->line > 0 ? fault->line : 1};
    char *text = vg_text_decode(path, fault->text, strlen(fault->text), NULL); /* it may hold any bytes */
    vg_report(errors, severity, place, "%s", text ? text : "the script failed");
    free(text);
    return false;
}

/* ---- Calls ---- */

bool vg_sandbox_call(vg_sandbox *sandbox, int argument_count) {
    lua_State *lua = sandbox->lua;
    int result_count;
    lua_sethook(lua, check_budget, LUA_MASKCOUNT, INSTRUCTIONS_A_CHECK); /* counts from 0 again */
    sandbox->instructions += INSTRUCTIONS_A_CALL;
    int status = lua_resume(lua, NULL, argument_count, &result_count);
    if (status == LUA_OK && !sandbox->overrun) {
        lua_settop(lua, 1);
        return true;
    }
    if (status == LUA_ERRMEM && !sandbox->overrun)
        sandbox->overrun = VG_OUT_OF_MEMORY;
    sandbox->fault = (vg_fault){0};
    describe_cause(sandbox);
    describe_calls(sandbox);
    return false;
}

static void push_chunk(lua_State *lua, const char *text, const char *name) {
    if (luaL_loadbufferx(lua, text, strlen(text), name, "t") != LUA_OK)
        lua_error(lua);
}

void vg_sandbox_push_script(lua_State *lua, const char *text) {
    push_chunk(lua, text, script_chunk);
}

void vg_sandbox_push_library(lua_State *lua, const char *text) {
    push_chunk(lua, text, library_chunk);
}

/* ---- Making one ---- */

static int new_thread(lua_State *root) {
    vg_sandbox_of(root)->lua = lua_newthread(root);
    return 1;
}

static bool set_up(vg_sandbox *sandbox) {
    if (!(sandbox->root = lua_newstate(allocate, sandbox)))
        return false;
    *(vg_sandbox **)lua_getextraspace(sandbox->root) = sandbox;
    lua_pushcfunction(sandbox->root, new_thread);
    if (lua_pcall(sandbox->root, 0, 1, 0) != LUA_OK)
        return false;
    vg_sandbox_allow(sandbox, SET_UP_INSTRUCTIONS, 1);
    lua_pushcfunction(sandbox->lua, vg_sandbox_open_library);
    if (!vg_sandbox_call(sandbox, 0))
        return false;
    lua_settop(sandbox->lua, 0);
    return true;
}

vg_sandbox *vg_sandbox_new(const char *path, size_t memory_limit, void *owner) {
    vg_sandbox *sandbox = malloc(sizeof *sandbox);
    if (!sandbox)
        return NULL;
    *sandbox = (vg_sandbox){.owner = owner, .path = path, .memory_limit = memory_limit};
    if (set_up(sandbox))
        return sandbox;
    vg_sandbox_free(sandbox);
    return NULL;
}

void vg_sandbox_free(vg_sandbox *sandbox) {
    if (sandbox && sandbox->root)
        lua_close(sandbox->root);
    free(sandbox);
}
