/* A library for the tests, which does what the variable TRIAL names. */
#include "vgdlab/agent.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool is_trial(const char *name) {
    const char *trial = getenv("TRIAL");
    return trial && strcmp(trial, name) == 0;
}

__attribute__((constructor)) static void on_loading(void) {
    if (is_trial("crash on loading"))
        raise(SIGSEGV);
}

static int begun;

static void begin(const vg_host *vg) {
    (void)vg;
    begun++;
}

static void spend(const vg_host *vg, vg_model *now, int ticks) {
    for (int i = 0; i < ticks; i++)
        vg->step(now, VG_NIL);
}

static void check_models(const vg_host *vg, vg_model *now) {
    int x = vg->avatar(now)->x, coin = vg->find_type("coin");
    vg_model *near = vg->copy(now);
    vg->step(near, VG_RIGHT);
    vg_model *far = vg->copy(near);
    vg->step(far, VG_RIGHT);
    vg->discard(now);
    const vg_sprite_view *const *coins = vg->sprites(now, coin);
    if (vg->avatar(near)->x != x + vg->block_size || vg->avatar(now)->x != x ||
        vg->tick(far) != vg->tick(now) + 2)
        vg->forfeit("copies share their state");
    if (!coins[0] || coins[1] || coins[0]->type != coin || vg->count(now, VG_ANY_TYPE) != 3)
        vg->forfeit("the sprites are wrong");
    if (vg->find_type("dragon") != -1 || vg->sprites(now, -1)[0] || vg->count(now, -1) || vg->type_name(-1))
        vg->forfeit("a type that is not there has sprites");
}

static vg_action act(const vg_host *vg, vg_model *now) {
    if (begun != 1)
        vg->forfeit("its globals outlived an episode");
    if (vg->tick(now) == 0) {
        check_models(vg, now);
        return VG_RIGHT;
    }
    if (is_trial("crash"))
        raise(SIGSEGV);
    if (is_trial("exit"))
        exit(0);
    if (is_trial("print"))
        puts("thinking");
    if (is_trial("overspend"))
        spend(vg, now, 1000);
    if (is_trial("sleep"))
        pause();
    for (volatile bool loops = is_trial("loop"); loops;) { // NOLINT(bugprone-infinite-loop): the point of it
    }
    return is_trial("nonsense") ? (vg_action)7 : VG_RIGHT;
}

const vg_own_agent vgdlab_agent = {.version = VG_AGENT_VERSION + NEWER_BY, .begin = begin, .act = act};
