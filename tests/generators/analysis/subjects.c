#include "tests/generators/analysis/subjects.h"

#include "tests/generators/analysis/brute_force.h"
#include "tests/support/files.h"

#include <stdlib.h>

static void release_subject(void *object) {
    subject *of = object;
    vg_analyzer_free(&of->analyzer);
    vg_palette_free(&of->palette);
    vg_game_free(of->game);
    free(of);
}

subject *load_subject(const char *path) {
    subject *of = keep(calloc(1, sizeof *of), release_subject);
    of->game = vg_game_load(path, NULL, NULL);
    of->options = vg_default_analysis_options(&of->palette, &of->kinds);
    return of->game && vg_palette_new(&of->palette, of->game, NULL) &&
                   vg_classify_mechanics(&of->kinds, of->game, NULL)
               ? of
               : NULL;
}

const char *names_of(const vg_game *game, vg_set mechanics) {
    const char *names = "";
    VG_EACH_MEMBER(mechanic, &mechanics)
        names = text_of("%s%s%s", names, *names ? "," : "", vg_game_mechanic_name(game, mechanic));
    return names;
}

const char *text_of_level(const vg_level *level) {
    const vg_rules *rules = vg_game_rules(vg_level_game(level));
    vg_buffer text = {0};
    vg_buffer_printf(&text, "%s\n", rules->name);
    vg_grid_write(vg_level_grid(level), rules, &text);
    return keep(vg_buffer_take(&text), free);
}

/* ---- Random levels ---- */

enum {
    MOST_CELLS = 36,
    STEPS = 12,
    TRIAL_PLAYS = 4,
    TRIAL_TICKS = 60
};

static uint8_t any_of(vg_set tiles, vg_random *random) {
    int tile = vg_set_next(&tiles, 0);
    for (int skipped = vg_random_below(random, vg_set_count(tiles)); skipped > 0; skipped--)
        tile = vg_set_next(&tiles, tile + 1);
    return (uint8_t)tile;
}

/* The inside of a grid. */
typedef struct room {
    const vg_palette *palette;
    vg_grid grid;
    int width, height, margin;
    uint8_t wall;
} room;

static uint8_t *tile_at(const room *in, int place) {
    return &in->grid
                .tiles[(place / in->width + in->margin) * in->grid.width + place % in->width + in->margin];
}

/* Puts a thing, wall or floor on one cell, or swaps two. The avatar is only ever moved. */
static void change(const room *in, vg_random *random) {
    uint8_t *one = tile_at(in, vg_random_below(random, in->width * in->height)), was = *one;
    uint8_t *other = tile_at(in, vg_random_below(random, in->width * in->height));
    int sort = vg_random_below(random, 8);
    if (sort < 2 || vg_set_has(&in->palette->avatars, was)) {
        *one = *other;
        *other = was;
    } else {
        *one = sort == 2   ? in->wall
               : sort == 3 ? (uint8_t)in->palette->floor
                           : any_of(vg_active_tiles(in->palette), random);
    }
}

/* The ticks of the quickest of a few random wins, or 0; with chance, or if the level is refused or has
 * nothing to do, -1. */
static int promise_of(const room *in, vg_state **state) {
    vg_level *level = vg_level_new(in->palette->game, &in->grid, NULL);
    if (level && !*state)
        *state = vg_state_new(level, 0);
    int quickest = level ? 0 : -1;
    for (int seed = 0; seed < TRIAL_PLAYS && quickest >= 0; seed++) {
        vg_replay play = {.seed = seed, .ticks = quickest ? quickest : TRIAL_TICKS};
        play_at_random(*state, level, &play);
        quickest = vg_state_met_chance(*state) ? -1 : play.result == VG_WIN ? play.ticks : quickest;
    }
    vg_level_free(level);
    return quickest == 1 ? -1 : quickest;
}

static void climb(const room *in, vg_random *random) {
    uint8_t best[MOST_CELLS];
    vg_state *state = NULL;
    size_t size = (size_t)in->grid.width * (size_t)in->grid.height;
    for (int step = 0, most = promise_of(in, &state); step < STEPS; step++) {
        memcpy(best, in->grid.tiles, size);
        change(in, random);
        change(in, random);
        int promise = promise_of(in, &state);
        if (promise >= most)
            most = promise;
        else
            memcpy(in->grid.tiles, best, size);
    }
    vg_state_free(state);
}

/* Narrow rooms come often, since in those things are in the way. */
vg_level *random_level(const subject *of, vg_random *random) {
    static const int sizes[][2] = {{7, 1}, {1, 6}, {5, 2}, {6, 2}, {2, 5}, {3, 3}, {4, 3}, {4, 4}};
    const vg_palette *palette = &of->palette;
    const int *size = sizes[vg_random_below(random, VG_LENGTH(sizes))];
    room in = {palette, .width = size[0], size[1], vg_random_below(random, 8) > 0,
               (uint8_t)(palette->wall == VG_NO_TILE ? palette->floor : palette->wall)};
    if (vg_set_is_empty(vg_active_tiles(palette)) || vg_set_is_empty(palette->avatars) ||
        !vg_grid_new(&in.grid, in.width + 2 * in.margin, in.height + 2 * in.margin, in.wall))
        return NULL;
    for (int place = 0; place < in.width * in.height; place++)
        *tile_at(&in, place) = place ? (uint8_t)palette->floor : any_of(palette->avatars, random);
    vg_set staples = vg_set_common(palette->staples, vg_active_tiles(palette));
    VG_EACH_MEMBER(tile, &staples)
        if (vg_random_below(random, 3) > 0)
            *tile_at(&in, 1 + vg_random_below(random, in.width * in.height - 1)) = (uint8_t)tile;
    for (int changes = 4 + vg_random_below(random, 6); changes > 0; changes--)
        change(&in, random);
    climb(&in, random);
    for (int changes = vg_random_below(random, 3) ? 0 : 4; changes > 0; changes--)
        change(&in, random);
    vg_level *level = vg_level_new(of->game, &in.grid, NULL);
    vg_grid_free(&in.grid);
    return level;
}

/* ---- Rewriting ---- */

/* How each mechanic that our scripts emit is switched off, as read from the scripts by hand. */
static const struct emission {
    const char *mechanic;
    const char *effect; /* that emits it; or else */
    uint8_t thing;      /* that it acts on, which becomes wall */
} emissions[] = {{"raise-bars", "ring"},
                 {"thaw", NULL, 's'},
                 {"open-gate", NULL, '='},
                 {"blast-rock", NULL, 'k'},
                 {"light-crystal", NULL, 'c'},
                 {"melt-ice", NULL, 'i'},
                 {"wrap"}};

static const struct emission *emission_of(const vg_game *game, int mechanic) {
    for (int i = 0; vg_game_rules(game)->has_script && i < VG_LENGTH(emissions); i++)
        if (strcmp(emissions[i].mechanic, vg_game_mechanic_name(game, mechanic)) == 0)
            return &emissions[i];
    return NULL;
}

/* The one of the mechanics that a rule counts for when it runs on two types, or -1. */
static int counts_for(const vg_game *game, vg_set mechanics, const vg_rule *rule, int a, int b) {
    const vg_mechanics *all = vg_game_mechanics(game);
    for (const vg_pattern *pattern = all->patterns; pattern < all->patterns + all->pattern_count; pattern++) {
        if (!vg_set_has(&mechanics, pattern->mechanic))
            continue;
        const struct emission *emitted = emission_of(game, pattern->mechanic);
        if (emitted ? emitted->effect && strcmp(emitted->effect, rule->effect->name) == 0
                    : (pattern->effect == rule->effect || pattern->effect == vg_rule_outcome(rule)) &&
                          vg_set_has(&pattern->a, a) && vg_set_has(&pattern->b, b))
            return pattern->mechanic;
    }
    return -1;
}

static vg_set types_named(const vg_rules *rules, int name) {
    vg_set types = {0};
    if (name >= VG_EDGE) {
        vg_set_add(&types, name);
        return types;
    }
    return vg_set_common(vg_type_list_set(rules->types[name].family), vg_rules_possible_types(rules));
}

/* Writes a rule as a line for each pair. False if only some sprites of a pair count for the mechanics. */
static bool write_rule(vg_buffer *text, const vg_game *game, const vg_rule *rule, const char *line,
                       vg_set mechanics, vg_set *handled) {
    const vg_rules *rules = vg_game_rules(game);
    const char *effect = strchr(line, '>');
    for (const struct vg_pair *pair = rule->pairs; pair < rule->pairs + rule->pair_count; pair++) {
        vg_set firsts = types_named(rules, pair->a), seconds = types_named(rules, pair->b);
        int off = 0, on = 0;
        VG_EACH_MEMBER(a, &firsts)
            VG_EACH_MEMBER(b, &seconds) {
                int mechanic = counts_for(game, mechanics, rule, a, b);
                off += mechanic >= 0;
                on += mechanic < 0 && rules->types[a].is_leaf && (b >= VG_EDGE || rules->types[b].is_leaf);
                if (mechanic >= 0)
                    vg_set_add(handled, mechanic);
            }
        if (off && on)
            return false;
        vg_buffer_printf(text, "%.*s%s %s %.*s%s\n", (int)strspn(line, " \t"), line,
                         vg_rules_type_name(rules, pair->a), vg_rules_type_name(rules, pair->b),
                         (int)strcspn(effect, "#\r\n"), effect, off ? " enabled=False" : "");
    }
    return true;
}

static bool write_game(vg_buffer *text, const vg_game *game, vg_set mechanics, vg_set *handled) {
    const vg_rules *rules = vg_game_rules(game);
    const char *line = vg_game_source_texts(game).vgdl;
    for (int number = 1, rule = 0; *line; number++) {
        size_t length = strcspn(line, "\n");
        length += line[length] != '\0';
        if (rule == rules->rule_count || rules->rules[rule].place.line != number)
            vg_buffer_add(text, line, length);
        else if (!write_rule(text, game, &rules->rules[rule++], line, mechanics, handled))
            return false;
        line += length;
    }
    return true;
}

static bool is_use(const vg_game *game, int mechanic) {
    const vg_mechanics *all = vg_game_mechanics(game);
    for (size_t i = 0; i < all->pattern_count; i++)
        if (all->patterns[i].mechanic == mechanic && !all->patterns[i].effect)
            return true;
    return false;
}

rewritten rewrite_without(const vg_level *level, vg_set mechanics) {
    const vg_game *game = vg_level_game(level);
    rewritten without = {0};
    vg_buffer text = {0};
    vg_set handled = {0};
    vg_grid grid;
    if (write_game(&text, game, mechanics, &handled) && vg_grid_clone(&grid, vg_level_grid(level))) {
        vg_game_sources sources = vg_game_source_texts(game);
        sources.vgdl = text.data;
        vg_errors *errors = new_errors();
        without.game = vg_game_restore("rewritten.txt", sources, "mechanics.json", errors);
        cr_assert_not_null(without.game, "%s\n%s", problems_in(errors), text.data);
        VG_EACH_MEMBER(mechanic, &mechanics) {
            const struct emission *emitted = emission_of(game, mechanic);
            int renumbered = vg_game_find_mechanic(without.game, vg_game_mechanic_name(game, mechanic));
            if ((!emitted && !is_use(game, mechanic)) || renumbered < 0)
                continue;
            vg_set_add(&handled, mechanic);
            vg_set_add(&without.banned, renumbered);
            for (int cell = 0; emitted && cell < grid.width * grid.height; cell++)
                grid.tiles[cell] = grid.tiles[cell] == emitted->thing ? 'w' : grid.tiles[cell];
        }
        without.level = vg_set_equal(handled, mechanics) ? vg_level_new(without.game, &grid, NULL) : NULL;
        vg_grid_free(&grid);
    }
    vg_buffer_free(&text);
    return without;
}

void free_rewritten(rewritten *without) {
    vg_level_free(without->level);
    vg_game_free(without->game);
}
