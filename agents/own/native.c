/* An agent that is a shared library. It is only ever opened in a guest, so even its constructors may crash.
 */
#include "agents/own/guest.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

static const vg_own_agent *agent;

static void load(const char *path, const char *text) {
    (void)text;
    char file[PATH_MAX];
    /* Without a slash, dlopen would search the system's folders. */
    snprintf(file, sizeof file, "%s%s", strchr(path, '/') ? "" : "./", path);
    void *library = dlopen(file, RTLD_NOW | RTLD_LOCAL);
    if (!library)
        vg_guest_forfeit(0, "cannot load it as a shared library: %s", dlerror());
    if (!(agent = dlsym(library, "vgdlab_agent")))
        vg_guest_forfeit(0, "this library does not define vgdlab_agent; see vgdlab/agent.h");
    if (agent->version > VG_AGENT_VERSION)
        vg_guest_forfeit(0, "it needs version %d of vgdlab/agent.h, and this vgdlab has %d; use a newer one",
                         agent->version, VG_AGENT_VERSION);
    if (agent->version < 1 || !agent->act)
        vg_guest_forfeit(0, "its vgdlab_agent needs .version = VG_AGENT_VERSION and an .act function");
}

static void begin(const vg_host *host) {
    if (agent->begin)
        agent->begin(host);
}

static vg_action act(const vg_host *host, vg_model *now) {
    return agent->act(host, now);
}

const vg_language vg_native_language = {load, begin, act};
