/* Effects on how other rules and spawners behave. */
#include "engine/core/firing.h"
#include "engine/effects/effects.h"

static vg_outcome shield_from(const vg_firing *f) {
    vg_agenda *agenda = &f->state->agenda;
    struct vg_shield shield = {f->a->type, f->arguments->stype, f->arguments->other_effect};
    VG_EACH(const struct vg_shield, known, agenda->shields, agenda->shield_count)
        if (known->a == shield.a && known->b == shield.b && known->effect == shield.effect)
            return false;
    if (agenda->shield_count == VG_MAX_SHIELDS)
        return false;
    agenda->shields[agenda->shield_count++] = shield;
    return true;
}

static vg_outcome add_timer(const vg_firing *f) {
    return vg_set_timer(f->state, f->rule, f->arguments->timer, true);
}

static bool redirect(const vg_firing *f, vg_sprite *spawner) {
    const vg_kind *kind = vg_kind_of(f->state, spawner);
    uint8_t *types = spawner->memory.spawner.types, *entry = types;
    if (kind->class->redirects == VG_REDIRECTS_MATCH) {
        int count = kind->traits.stype.count;
        entry =
            memchr(types, f->b->type, count < VG_CHANGEABLE_SPAWNS ? (size_t)count : VG_CHANGEABLE_SPAWNS);
    }
    if (!kind->class->redirects || !entry || *entry == f->arguments->stype)
        return false;
    *entry = (uint8_t)f->arguments->stype;
    return true;
}

static vg_outcome update_spawn_type(const vg_firing *f) {
    bool any = false;
    VG_EACH_TYPE(type, vg_family(f->state, f->arguments->other_type)) {
        vg_charge_visits(f->state, f->state->world->by_type[type].records);
        VG_EACH_RECORD(spawner, f->state, type)
            any |= redirect(f, spawner);
    }
    return any;
}

const vg_effect vg_rule_effects[] = {
    {{"shieldFrom",
      "For the rest of the tick, switches off the effect `ftype` in rules written between A's own type and "
      "`stype`.",
      "stype ftype", VG_NEEDS_A, "{a}-shielded-by-{b}", VG_MEANS_SHIELD},
     shield_from},
    {{"addTimer",
      "Runs the effect `ftype`, with this line's parameters and no sprites, in `timer` ticks; with "
      "`repeating`, again and again.",
      "ftype timer=-1 repeating=False", VG_DELAYS, "{a}-at-{b}-starts-timer"},
     add_timer},
    {{"updateSpawnType",
      "Makes every `spawnPoint` create `stype`; a BomberRandomMissile does so in place of B's type.",
      "stype spawnPoint", VG_NEEDS_B | VG_CREATES_STYPE, "{a}-at-{b}-sets-spawn-to-{stype}"},
     update_spawn_type},
    {.word = {0}},
};
