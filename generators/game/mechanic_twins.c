/* Twins. Probes can show that two mechanics fire apart, but not that they never do. So the rules must first
 * say that the same meeting sets both off, on the same condition. A signal has no rule, and needs more
 * evidence. */
#include "generators/game/mechanic_kinds_internal.h"

/* In how many of the probes' levels two mechanics must have fired together. */
enum {
    LEVELS_WITH_RULES = 2,
    LEVELS_WITHOUT = 8
};

/* ---- What the rules allow ---- */

/* Spending a resource that one lacks changes nothing, so it depends on holding one. */
static bool pays_for(const vg_link *payment, const vg_link *link) {
    const vg_arguments *given = &payment->rule->arguments;
    return payment->resource == VG_NO_TYPE && given->resource == link->resource && given->value < 0 &&
           link->amount == 1 && !(link->does & VG_LINK_UNLESS_HELD);
}

static bool have_same_condition(const vg_link *one, const vg_link *other) {
    const vg_arguments *first = &one->rule->arguments, *second = &other->rule->arguments;
    if (first->condition != second->condition || first->exception != second->exception ||
        (first->prob > 0 && first->prob < 1) || (second->prob > 0 && second->prob < 1))
        return false;
    if (one->resource != other->resource)
        return pays_for(one, other) || pays_for(other, one);
    return one->resource == VG_NO_TYPE ||
           (one->amount == other->amount && !((one->does ^ other->does) & VG_LINK_UNLESS_HELD));
}

/* The types that cannot exist until one of some mechanics has fired. */
static vg_set types_only_after(const vg_cause_table *table, vg_set mechanics) {
    vg_set after = {0}, otherwise = table->placed;
    VG_EACH_LINK(link, &table->graph) {
        vg_set *set = link->rule && vg_sets_meet(link->mechanics, mechanics) ? &after : &otherwise;
        *set = vg_set_union(*set, link->creates);
    }
    return vg_set_without(after, otherwise);
}

/* Whether `other` runs at the meeting of `link`, or at that of what `link` has just made. */
static bool runs_with(const vg_link *link, const vg_link *other) {
    vg_link changed = *link;
    changed.a = link->creates;
    return link->rule && other->rule && have_same_condition(link, other) &&
           (vg_meeting_is_within(link, other) ||
            ((link->does & VG_LINK_TRANSFORMS) && vg_meeting_is_within(&changed, other)));
}

static bool runs_at(const vg_cause_table *table, int mechanic, const vg_link *meeting) {
    VG_EACH_CAUSE(cause, table, mechanic)
        if (runs_with(meeting, cause))
            return true;
    return false;
}

/* Whether each pair of types that can make one mechanic the first of the two to fire also runs the other. */
static bool brings(const vg_cause_table *table, int one, int other, vg_set later) {
    VG_EACH_CAUSE(cause, table, one) {
        vg_set firsts = vg_set_without(cause->a, later), seconds = vg_set_without(cause->b, later);
        vg_link meeting = *cause;
        VG_EACH_MEMBER(a, &firsts) {
            meeting.a = vg_set_of(a);
            if (vg_set_is_empty(cause->b) && !runs_at(table, other, &meeting))
                return false;
            VG_EACH_MEMBER(b, &seconds) {
                meeting.b = vg_set_of(b);
                if (!runs_at(table, other, &meeting))
                    return false;
            }
        }
    }
    return true;
}

static bool share_a_meeting(const vg_cause_table *table, int one, int other) {
    VG_EACH_CAUSE(first, table, one)
        VG_EACH_CAUSE(second, table, other)
            if (runs_with(first, second) || runs_with(second, first))
                return true;
    return false;
}

/* A sprite that has just been killed no longer has its own rules run, but is still met by those of others. So
 * two rules that face opposite ways can part, if the sprite moves about and something else can kill it first.
 */
static bool can_be_cut_short(const vg_cause_table *table, const vg_link *link, vg_set pair) {
    const vg_graph *graph = &table->graph;
    vg_set exposed =
        vg_set_common(vg_set_without(link->a, graph->avatars), vg_set_union(graph->movers, graph->created));
    VG_EACH_MEMBER(type, &exposed)
        if (graph->rules->types[type].traits.time_to_live > 0)
            return true;
    VG_EACH_LINK(other, graph)
        if (other->rule && (other->rule < link->rule || vg_set_is_empty(other->b)) &&
            !vg_sets_meet(other->mechanics, pair) && vg_sets_meet(vg_link_removes(other), exposed))
            return true;
    return false;
}

static bool can_part(const vg_cause_table *table, int one, int other) {
    vg_set pair = vg_set_union(vg_set_of(one), vg_set_of(other));
    VG_EACH_CAUSE(first, table, one)
        VG_EACH_CAUSE(second, table, other)
            if (vg_sets_meet(first->a, second->b) && can_be_cut_short(table, first, pair))
                return true;
    return false;
}

static bool rules_agree(const vg_cause_table *table, int one, int other) {
    if (table->first[one + 1] - table->first[one] == VG_MAX_CAUSES ||
        table->first[other + 1] - table->first[other] == VG_MAX_CAUSES || !share_a_meeting(table, one, other))
        return false;
    vg_set later = types_only_after(table, vg_set_union(vg_set_of(one), vg_set_of(other)));
    return brings(table, one, other, later) && brings(table, other, one, later) &&
           !can_part(table, one, other) && !can_part(table, other, one);
}

static bool is_solid(const vg_cause_table *table, int mechanic) {
    VG_EACH_CAUSE(cause, table, mechanic)
        if (cause->does & VG_LINK_BLOCKS)
            return true;
    return false;
}

/* A skill and its price stay two things. So do a switch and the bump against it: with both switched off, the
 * avatar could walk through. */
static bool kinds_agree(const vg_cause_table *table, const vg_mechanic_kind *kind_of, int one, int other) {
    if (kind_of[one] == kind_of[other] || vg_set_has(&table->signals, one) ||
        vg_set_has(&table->signals, other))
        return true;
    return (kind_of[one] >= VG_KIND_BLOCK || kind_of[other] >= VG_KIND_BLOCK) && !is_solid(table, one) &&
           !is_solid(table, other);
}

vg_set vg_twin_candidates(const vg_cause_table *table, const vg_mechanic_kind *kind_of) {
    vg_set candidates = {0};
    for (int one = 0; one < table->graph.mechanics->count; one++)
        for (int other = 0; other < one; other++)
            if (kinds_agree(table, kind_of, one, other) && rules_agree(table, one, other)) {
                vg_set_add(&candidates, one);
                vg_set_add(&candidates, other);
            }
    return candidates;
}

/* ---- What was seen ---- */

static bool are_twins(const vg_cause_table *table, const vg_sighting *seen, const vg_mechanic_kind *kind_of,
                      int one, int other) {
    if (seen[one].levels < LEVELS_WITH_RULES || !vg_set_has(&seen[one].at_first, other) ||
        !vg_set_has(&seen[other].at_first, one) || !kinds_agree(table, kind_of, one, other))
        return false;
    bool forth = vg_set_has(&seen[one].always, other), back = vg_set_has(&seen[other].always, one);
    if (vg_set_has(&table->signals, one) || vg_set_has(&table->signals, other))
        return forth && back && seen[one].levels >= LEVELS_WITHOUT;
    return (forth || back) && rules_agree(table, one, other);
}

/* A designer's own name is best, then what goes or moves, then a change of form. Bookkeeping is last. */
static int clarity_of(const vg_cause_table *table, int mechanic, vg_mechanic_kind kind) {
    if (vg_set_has(&table->signals, mechanic))
        return 6;
    if (table->first[mechanic] == table->first[mechanic + 1])
        return 0;
    const vg_graph *graph = &table->graph;
    const vg_link *cause = &table->links[table->first[mechanic]];
    vg_set removed = vg_link_removes(cause);
    if (kind == VG_KIND_HAZARD && vg_sets_meet(removed, vg_set_union(graph->avatars, graph->protected)))
        return 5;
    if (cause->does & VG_LINK_TRANSFORMS)
        return 2;
    if (!vg_set_is_within(removed, graph->shots))
        return 4;
    if (cause->does & (VG_LINK_MOVES | VG_LINK_COLLECTS))
        return 3;
    return !vg_set_is_empty(cause->creates);
}

int vg_choose_leader(const vg_cause_table *table, vg_set mechanics, vg_mechanic_kind kind) {
    int leader = vg_set_next(&mechanics, 0);
    VG_EACH_MEMBER(mechanic, &mechanics)
        if (clarity_of(table, mechanic, kind) > clarity_of(table, leader, kind))
            leader = mechanic;
    return leader;
}

/* A signal that the probes left a skill is one only for want of evidence, so it takes its twins' kind. */
static void join(const vg_cause_table *table, vg_set twins, vg_mechanic_kind *kind_of, uint8_t *twin_of) {
    vg_set ruled = vg_set_without(twins, table->signals);
    vg_mechanic_kind kind = VG_KIND_AMBIENT;
    VG_EACH_MEMBER(twin, &twins)
        if (kind_of[twin] < kind &&
            (kind_of[twin] != VG_KIND_SKILL || vg_set_has(&ruled, twin) || vg_set_is_empty(ruled)))
            kind = kind_of[twin];
    int leader = vg_choose_leader(table, twins, kind);
    VG_EACH_MEMBER(twin, &twins) {
        kind_of[twin] = kind;
        twin_of[twin] = (uint8_t)leader;
    }
}

void vg_find_twins(const vg_cause_table *table, const vg_sighting *seen, vg_mechanic_kind *kind_of,
                   uint8_t *twin_of) {
    vg_set left = vg_all_mechanics(table->game);
    VG_EACH_MEMBER(first, &left) {
        vg_set twins = vg_set_of(first);
        VG_EACH_MEMBER(other, &left) {
            bool fits = other != first;
            VG_EACH_MEMBER(twin, &twins)
                fits = fits && are_twins(table, seen, kind_of, twin, other);
            if (fits)
                vg_set_add(&twins, other);
        }
        left = vg_set_without(left, twins);
        if (vg_set_count(twins) > 1)
            join(table, twins, kind_of, twin_of);
    }
}
