/* What a lesson tells the player: a sentence for each act, in the order of the winning play. Two rules often
 * make up one act, such as a key that is counted and a key that vanishes, and then the longer one is kept. */
#include "generators/tutorial/instructions.h"

#include "generators/game/playback.h"
#include "generators/tutorial/sentence.h"

#include <ctype.h>
#include <string.h>

enum {
    MAX_ACTS = 16
};

typedef struct act {
    vg_buffer clause, sentence;
    bool is_players, is_hazard;
} act;

typedef struct instructions {
    const vg_palette *palette;
    const vg_lesson_facts *lesson;
    act acts[MAX_ACTS];
    int count;
    vg_set unsaid; /* taught mechanics that the win has yet to trigger */
    bool failed;
} instructions;

/* A mechanic without a rule goes by its description, or else its name. */
static void say_unruled(const vg_game *game, int mechanic, bool is_hazard, vg_buffer *out) {
    const vg_mechanic *about = &vg_game_mechanics(game)->items[mechanic];
    size_t size = about->description ? strlen(about->description) : 0;
    if (size > 0 && strcmp(about->description, about->name) != 0) {
        vg_buffer_add(out, about->description, size - (size > 1 && about->description[size - 1] == '.'));
        return;
    }
    vg_buffer_text(out, is_hazard ? "Avoid this: " : "Try this: ");
    for (const char *c = about->name; *c; c++)
        vg_buffer_char(out, *c == '-' || *c == '_' ? ' ' : *c);
}

static void free_act(act *done) {
    vg_buffer_free(&done->clause);
    vg_buffer_free(&done->sentence);
}

static void add_act(instructions *work, int mechanic, bool is_hazard) {
    const vg_grid *grid = work->lesson->grid;
    act new = {.is_hazard = is_hazard};
    new.is_players = vg_say_mechanic(work->palette, grid, mechanic, is_hazard, true, &new.clause);
    vg_say_mechanic(work->palette, grid, mechanic, is_hazard, false, &new.sentence);
    if (new.clause.size == 0) {
        say_unruled(work->palette->game, mechanic, is_hazard, &new.clause);
        say_unruled(work->palette->game, mechanic, is_hazard, &new.sentence);
        new.is_players = true;
    }
    work->failed |= new.clause.failed || new.sentence.failed;
    act *same = work->acts;
    while (!work->failed && same < work->acts + work->count &&
           strcmp(same->clause.data, new.clause.data) != 0)
        same++;
    bool has_room = same < work->acts + MAX_ACTS;
    if (!work->failed && has_room && new.sentence.size > same->sentence.size) {
        work->count += same == work->acts + work->count;
        free_act(same);
        *same = new;
    } else {
        free_act(&new);
    }
}

static void add_new_acts(void *context, const vg_state *state) {
    instructions *work = context;
    vg_set fired = vg_set_common(work->unsaid, vg_state_mechanics(state));
    VG_EACH_MEMBER(mechanic, &fired)
        add_act(work, mechanic, false);
    work->unsaid = vg_set_without(work->unsaid, fired);
}

/* What other sprites then do among themselves goes without saying, unless it is all there is. */
static void drop_side_effects(instructions *work) {
    bool has_players = false;
    for (int i = 0; i < work->count; i++)
        has_players |= work->acts[i].is_players && !work->acts[i].is_hazard;
    int kept = 0;
    for (int i = 0; i < work->count; i++)
        if (work->acts[i].is_players || work->acts[i].is_hazard || !has_players)
            work->acts[kept++] = work->acts[i];
        else
            free_act(&work->acts[i]);
    work->count = kept;
}

/* Pushing a boulder is part of pushing it into the water, and so is pressing USE of whatever says to. By the
 * finale USE needs no mention. */
static bool goes_without_saying(const instructions *work, const act *part) {
    VG_EACH(const act, other, work->acts, work->count)
        if (other != part && strcasestr(other->clause.data, part->clause.data) &&
            (strncmp(other->clause.data, part->clause.data, part->clause.size) == 0 ||
             strcmp(part->clause.data, "Press USE") == 0))
            return true;
    return work->lesson->role == VG_ROLE_FINALE &&
           strncmp(part->clause.data, "Press USE", strlen("Press USE")) == 0;
}

static void say_finale(const instructions *work, vg_buffer *out) {
    const char *clauses[MAX_ACTS];
    int count = 0;
    VG_EACH(const act, part, work->acts, work->count)
        if (!goes_without_saying(work, part))
            clauses[count++] = part->clause.data;
    vg_buffer_text(out, "Put it all together");
    for (int i = 0; i < count; i++) {
        const char *joint = i == 0                            ? ": "
                            : i + 1 < count                   ? ", "
                            : strstr(clauses[i - 1], " and ") ? ", and "
                                                              : " and ";
        vg_buffer_printf(out, "%s%c%s", joint, tolower((unsigned char)*clauses[i]), clauses[i] + 1);
    }
    vg_buffer_char(out, '.');
}

bool vg_describe_lesson(const vg_palette *palette, const vg_mechanic_kinds *kinds,
                        const vg_teaching *teaching, const vg_lesson_facts *lesson, vg_buffer *title,
                        vg_buffer *out) {
    (void)teaching;
    vg_buffer_text(title, vg_course_role_name(lesson->role));
    instructions work = {palette, lesson, .unsaid = lesson->teaches};
    vg_set hazards = vg_set_common(lesson->teaches, kinds->hazards);
    VG_EACH_MEMBER(mechanic, &hazards)
        add_act(&work, mechanic, true);
    vg_watcher watcher = {VG_TRACK_APPLIED, .on_state = add_new_acts, .context = &work};
    if (!vg_play_back(palette->game, lesson->grid, lesson->win, watcher, NULL))
        work.failed = true;
    drop_side_effects(&work);
    if (lesson->role == VG_ROLE_FINALE && !work.failed)
        say_finale(&work, out);
    for (const act *part = work.acts; lesson->role != VG_ROLE_FINALE && part < work.acts + work.count; part++)
        if (!goes_without_saying(&work, part))
            vg_buffer_printf(out, "%s%s.", out->size > 0 ? " " : "", part->sentence.data);
    for (int i = 0; i < work.count; i++)
        free_act(&work.acts[i]);
    return !work.failed && !out->failed && !title->failed;
}
