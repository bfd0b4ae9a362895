/* From the options of `generate` to a request. What no level could meet is refused here, before any search.
 */
#include "generators/generate/generate.h"

#include "agents/episode.h"
#include "base/numbers.h"
#include "base/random.h"
#include "base/text.h"
#include "engine/observe/trace.h"
#include "generators/analysis/challenge_bands.h"
#include "generators/corpus/rows.h"
#include "generators/judge/options.h"
#include "generators/run/checkpoint_json.h"
#include "generators/run/ranges.h"
#include "vgdl/grid_measures.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum {
    LEAST_SIDE = 3,
    LEAST_TICKS = 3, /* of a win that takes playing */
    MOST_RIVAL_TICKS = 1000000
};

typedef struct reader {
    vg_generation *self;
    vg_legend legend; /* only for `tiles` and `partial` */
    vg_errors *errors;
} reader;

static bool check_numbers(const vg_generate_options *options, vg_errors *errors) {
    const vg_limit limits[] = {
        {"count", options->count, 1, VG_MAX_GENERATED_COUNT, .is_optional = !options->count},
        {"size", options->size[0], LEAST_SIDE, VG_MAX_GENERATED_SIDE,
         .is_optional = !options->size[0] && !options->size[1]},
        {"size", options->size[1], LEAST_SIDE, VG_MAX_GENERATED_SIDE,
         .is_optional = !options->size[0] && !options->size[1]},
        {"time", options->time, VG_LEAST_TIME, VG_MOST_TIME, .is_optional = options->time == 0},
        {"effort", options->effort, VG_LEAST_EFFORT, VG_MOST_EFFORT, .is_optional = options->effort == 0},
    };
    if (options->time > 0 && options->effort > 0)
        return vg_refuse(errors, "`time` and `effort` both set the length of the run; give one of them");
    return vg_check_limits(limits, VG_LENGTH(limits), errors);
}

/* ---- The canvas ---- */

static bool read_partial(reader *in, vg_grid *partial) {
    const vg_generate_options *options = &in->self->options;
    const vg_tile_meaning *tiles = in->legend.tiles;
    vg_rows_format format = {&in->legend,
                             .wildcards = {tiles['*'].glyph ? NULL : "*", tiles['?'].glyph ? NULL : "?"}};
    vg_place place = {.file = options->partial, .line = 1};
    if (!vg_read_partial(partial, &format, options->partial, options->size, in->errors))
        return false;
    if (vg_min(partial->width, partial->height) < LEAST_SIDE ||
        vg_max(partial->width, partial->height) > VG_MAX_GENERATED_SIDE)
        return vg_report(in->errors, VG_BAD_INPUT, place,
                         "this partial level is %dx%d; each side must be from %d to %d", partial->width,
                         partial->height, LEAST_SIDE, VG_MAX_GENERATED_SIDE);
    if (vg_grid_count(partial, vg_set_of(VG_ANY_TILE)) == 0)
        return vg_report(in->errors, VG_BAD_INPUT, place,
                         "this partial level has no free cell; mark those with %s",
                         format.wildcards[0] ? "*" : "?, since * is a tile of the game");
    int avatars = vg_count_avatars(options->game, partial);
    return avatars <= 1 || vg_report(in->errors, VG_BAD_INPUT, place,
                                     "this partial level has %d avatars; keep one at most", avatars);
}

/* A side on which the partial level has something other than the border is open. */
static void open_sides(vg_palette *palette, const vg_grid *partial) {
    int width = partial->width, height = partial->height;
    const struct {
        int first, stride, length;
    } sides[VG_SIDES] = {[VG_TOP] = {0, 1, width},
                         [VG_BOTTOM] = {width * (height - 1), 1, width},
                         [VG_LEFT_SIDE] = {0, width, height},
                         [VG_RIGHT_SIDE] = {width - 1, width, height}};
    for (int side = 0; side < VG_SIDES; side++)
        for (int i = 1; i + 1 < sides[side].length; i++) {
            int tile = partial->tiles[sides[side].first + i * sides[side].stride];
            if (tile != VG_ANY_TILE && tile != palette->wall && palette->sides[side] == palette->wall)
                palette->sides[side] = palette->floor;
        }
}

static bool choose_canvas(reader *in) {
    vg_generation *self = in->self;
    const vg_generate_options *options = &self->options;
    vg_level_request *request = &self->request;
    *request = vg_default_level_request(&self->palette, &self->kinds);
    if (options->partial && !read_partial(in, &request->partial))
        return false;
    vg_grid size = options->partial ? request->partial : (vg_grid){options->size[0], options->size[1]};
    request->keeps_size = size.width > 0;
    if (request->keeps_size) {
        request->width = self->palette.width = size.width;
        request->height = self->palette.height = size.height;
    }
    request->width = vg_min(request->width, VG_MAX_GENERATED_SIDE);
    request->height = vg_min(request->height, VG_MAX_GENERATED_SIDE);
    if (options->partial && !options->border)
        open_sides(&self->palette, &request->partial);
    for (int cell = 0; cell < vg_grid_area(&request->partial); cell++) {
        request->is_given[cell] = request->partial.tiles[cell] != VG_ANY_TILE;
        if (!request->is_given[cell])
            request->partial.tiles[cell] = (uint8_t)self->palette.floor;
    }
    return true;
}

/* ---- Tiles ---- */

/* How many cells must hold one of some tiles, and how many can. */
static vg_range room_for(const vg_level_request *request, vg_set tiles) {
    const vg_palette *palette = request->palette;
    vg_grid canvas = {request->width, request->height};
    vg_range room = {0};
    for (int cell = 0; cell < vg_grid_area(&canvas); cell++) {
        int fixed = request->is_given[cell]                       ? request->partial.tiles[cell]
                    : vg_palette_is_fixed(palette, &canvas, cell) ? palette->wall
                                                                  : VG_NO_TILE;
        bool holds_one = fixed != VG_NO_TILE && vg_set_has(&tiles, fixed);
        room.least += holds_one && request->keeps_size;
        room.most += holds_one || fixed == VG_NO_TILE;
    }
    if (vg_set_is_empty(vg_set_without(tiles, palette->avatars)))
        room.most = 1;
    return room;
}

static bool add_tile_bounds(void *context, const char *name, const char *text) {
    reader *in = context;
    vg_level_request *request = &in->self->request;
    vg_set tiles;
    vg_range range;
    if (!vg_legend_find(&in->legend, name, "tiles", "", &tiles, in->errors) ||
        !vg_parse_range(&range, "tiles", text, in->errors))
        return false;
    if (request->tile_bound_count == VG_MAX_TILE_BOUNDS)
        return vg_refuse(in->errors, "`tiles` takes at most %d ranges", VG_MAX_TILE_BOUNDS);
    vg_range room = room_for(request, tiles);
    if (range.least > room.most)
        return vg_refuse(in->errors,
                         "`tiles` asks for at least %d of '%s', and a level of %dx%d has room for %d",
                         range.least, name, request->width, request->height, room.most);
    if (range.most < room.least)
        return vg_refuse(in->errors, "`tiles` allows at most %d of '%s', and the %s has %d already",
                         range.most, name, request->partial.tiles ? "partial level" : "border", room.least);
    vg_tile_bounds bounds = {tiles, range.least, range.most};
    for (int i = 0; i < request->tile_bound_count; i++) {
        const vg_tile_bounds *fewer = request->tiles[i].most < bounds.most ? &request->tiles[i] : &bounds;
        const vg_tile_bounds *more = fewer == &bounds ? &request->tiles[i] : &bounds;
        if (more->least > fewer->most && vg_set_is_empty(vg_set_without(more->tiles, fewer->tiles)))
            return vg_refuse(in->errors, "in `tiles`, the ranges of '%s' and '%s' cannot both hold",
                             in->self->tile_names[i], name);
    }
    in->self->tile_names[request->tile_bound_count] = name;
    request->tiles[request->tile_bound_count++] = bounds;
    return true;
}

/* ---- Plays ---- */

static bool read_ticks(vg_level_request *request, const char *text, vg_errors *errors) {
    vg_range range;
    if (!vg_parse_range(&range, "ticks", text, errors))
        return false;
    request->ticks = (vg_bounds){range.least, range.most == VG_NO_LIMIT ? INFINITY : (double)range.most};
    return (range.most >= LEAST_TICKS && range.least <= VG_MAX_TICKS) ||
           vg_refuse(errors, "`ticks` %s leaves no level: a win takes from %d to %d ticks", text, LEAST_TICKS,
                     VG_MAX_TICKS);
}

static bool read_challenge(vg_level_request *request, const char *text, vg_errors *errors) {
    vg_challenge_band band;
    if (!vg_parse_challenge(&band, text, errors))
        return false;
    request->challenge = (vg_bounds){band.least, band.most};
    return true;
}

/* It must make its first move on one of the game's levels, if there is any. */
static bool try_rival(const vg_generation *self, vg_agent *agent, vg_errors *errors) {
    if (self->palette.example_count == 0)
        return true;
    VG_OWNED(vg_level) level = vg_level_new(self->options.game, self->palette.examples, errors);
    vg_episode_options options = {.budget.ticks = self->request.rival_budget, .max_ticks = 1};
    vg_episode episode;
    return level && vg_play_episode(agent, level, &options, &episode, errors) &&
           (!episode.forfeit[0] ||
            vg_refuse(errors, "the agent in `beats` cannot play: %s", episode.forfeit));
}

static bool read_rival(vg_generation *self, const char *text, vg_errors *errors) {
    const char *at = strrchr(text, '@');
    if (at && strpbrk(at, "./")) /* part of a file's name */
        at = NULL;
    int64_t ticks = VG_DEFAULT_BUDGET;
    if (at && !(vg_parse_integer(at + 1, &ticks) && ticks >= 1 && ticks <= MOST_RIVAL_TICKS))
        return vg_refuse(errors, "`beats` takes AGENT or AGENT@TICKS, with 1 to %d ticks a move, not '%s'",
                         MOST_RIVAL_TICKS, text);
    self->request.rival = vg_arena_text(&self->arena, text, at ? (size_t)(at - text) : strlen(text));
    self->request.rival_budget = (int)ticks;
    if (!self->request.rival)
        return vg_out_of_memory(errors);
    self->rival_name = vg_arena_format(&self->arena, "%s@%" PRId64, self->request.rival, ticks);
    vg_agent *agent = vg_agent_new(self->request.rival, errors);
    bool can_play = agent && try_rival(self, agent, errors);
    vg_agent_free(agent);
    return can_play;
}

/* ---- Mechanics ---- */

static const char *first_name(const vg_generation *self, vg_set mechanics) {
    return vg_game_mechanic_name(self->options.game, vg_set_next(&mechanics, 0));
}

/* `brief` has the mechanics as the user named them. */
static bool add_twins(vg_generation *self, const vg_brief *brief, vg_errors *errors) {
    vg_level_request *request = &self->request;
    request->need = vg_with_twins(&self->kinds, brief->need);
    request->show = vg_with_twins(&self->kinds, brief->show);
    request->avoid = vg_with_twins(&self->kinds, brief->avoid);
    vg_set both = vg_set_common(vg_set_union(brief->need, brief->show), request->avoid);
    if (vg_set_is_empty(both))
        return true;
    vg_set twins = vg_with_twins(&self->kinds, vg_set_of(vg_set_next(&both, 0)));
    return vg_refuse(errors, "'%s' is asked for, but always happens together with '%s', which is in `avoid`",
                     first_name(self, both), first_name(self, vg_set_common(twins, brief->avoid)));
}

static bool check_rules(const vg_generation *self, const vg_brief *brief, vg_errors *errors) {
    vg_set asked = vg_set_union(brief->need, brief->show), avoid = self->request.avoid;
    vg_set fatal = vg_set_common(asked, self->palette.fatal);
    if (!vg_set_is_empty(fatal))
        return vg_refuse(errors, "'%s' always loses the game, so no win can trigger it",
                         first_name(self, fatal));
    vg_set never = vg_set_without(asked, vg_mechanics_that_may_fire(&self->probes, (vg_set){0}));
    if (!vg_set_is_empty(never))
        return vg_refuse(errors,
                         self->options.tiles ? "'%s' cannot happen with the tiles that `tiles` allows"
                                             : "'%s' cannot happen in any level: no tile leads to it",
                         first_name(self, never));
    vg_set barred = vg_set_without(asked, vg_mechanics_that_may_fire(&self->probes, avoid));
    if (!vg_set_is_empty(barred))
        return vg_refuse(errors, "'%s' cannot happen without what is in `avoid` (%s)",
                         first_name(self, barred), self->options.avoid);
    return vg_some_level_may_be_won(&self->probes, avoid) ||
           vg_refuse(errors, "by the game's rules, no level can be won without what is in `avoid` (%s)",
                     self->options.avoid);
}

static bool check_tiles_may_win(const vg_generation *self, vg_errors *errors) {
    if (!self->options.tiles || self->probes.covers_wins)
        return true;
    vg_level_request unbounded = self->request;
    unbounded.tile_bound_count = 0;
    VG_SCOPED(vg_rule_probes) probes = {0};
    return vg_rule_probes_new(&probes, &unbounded, errors) &&
           (!probes.covers_wins ||
            vg_refuse(errors, "by the game's rules, no level can be won with the tiles that `tiles` allows"));
}

/* ---- The whole ---- */

static bool read_layout(vg_generation *self, vg_errors *errors) {
    const vg_generate_options *options = &self->options;
    reader in = {self, .errors = errors};
    bool done =
        (!(options->tiles || options->partial) || vg_legend_of_game(&in.legend, options->game, errors)) &&
        choose_canvas(&in) &&
        vg_each_named_range("tiles", options->tiles, add_tile_bounds, &in, &self->arena, errors);
    vg_legend_free(&in.legend);
    return done;
}

bool vg_generation_read_options(vg_generation *self, uint64_t seed, vg_errors *errors) {
    const vg_generate_options *options = &self->options;
    vg_level_request *request = &self->request;
    vg_brief brief = {.game = options->game};
    vg_judge_options shared = vg_default_judge_options();
    shared.need = options->need;
    shared.show = options->show;
    shared.avoid = options->avoid;
    shared.floor = options->floor;
    shared.border = options->border;
    if (!check_numbers(options, errors) || !vg_adjust_brief(&brief, &shared, errors) ||
        !vg_palette_new(&self->palette, options->game, errors) ||
        !vg_adjust_palette(&self->palette, &shared, errors) ||
        !vg_classify_mechanics(&self->kinds, options->game, errors) || !read_layout(self, errors))
        return false;
    request->seed = seed;
    request->count = options->count;
    return add_twins(self, &brief, errors) &&
           (!options->ticks || read_ticks(request, options->ticks, errors)) &&
           (!options->challenge || read_challenge(request, options->challenge, errors)) &&
           (!options->beats || read_rival(self, options->beats, errors)) &&
           vg_level_request_prepare(request, errors) && vg_rule_probes_new(&self->probes, request, errors) &&
           check_tiles_may_win(self, errors) && check_rules(self, &brief, errors);
}

/* ---- Settings ---- */

/* An open end is null. */
static void add_bounds(vg_buffer *out, const char *key, double least, double most) {
    vg_json_begin(out, key, '[');
    vg_json_real(out, NULL, least);
    vg_json_real(out, NULL, most >= VG_NO_LIMIT ? INFINITY : most);
    vg_json_end(out, ']');
}

static void add_partial(vg_buffer *out, const vg_level_request *request) {
    size_t area = (size_t)vg_grid_area(&request->partial);
    if (area == 0) {
        vg_json_raw(out, "partial", "null");
        return;
    }
    uint64_t hash = vg_mix_bytes(vg_mix_bytes(1, request->partial.tiles, area), request->is_given, area);
    vg_json_hash(out, "partial", hash);
}

void vg_generation_add_settings(const vg_generation *self, vg_buffer *out) {
    const vg_level_request *request = &self->request;
    const vg_game *game = self->options.game;
    bool is_timed = self->schedule.time > 0;
    vg_json_string(out, "aim", request->count ? "a count" : "each combination");
    vg_json_string(out, "limit", is_timed ? "time" : "effort");
    if (request->count)
        vg_json_integer(out, "count", request->count);
    vg_json_real(out, is_timed ? "time" : "effort", is_timed ? self->schedule.time : self->schedule.effort);
    vg_json_integer(out, "width", request->width);
    vg_json_integer(out, "height", request->height);
    vg_json_bool(out, "keeps_size", request->keeps_size);
    vg_json_mechanics(out, "need", game, request->need);
    vg_json_mechanics(out, "show", game, request->show);
    vg_json_mechanics(out, "avoid", game, request->avoid);
    add_bounds(out, "challenge", request->challenge.least, request->challenge.most);
    add_bounds(out, "ticks", request->ticks.least, request->ticks.most);
    vg_json_begin(out, "tiles", '[');
    for (int i = 0; i < request->tile_bound_count; i++) {
        vg_json_begin(out, NULL, '{');
        vg_json_string(out, "name", self->tile_names[i]);
        add_bounds(out, "range", request->tiles[i].least, request->tiles[i].most);
        vg_json_end(out, '}');
    }
    vg_json_end(out, ']');
    add_partial(out, request);
    vg_json_string(out, "beats", self->rival_name);
    vg_palette_write(&self->palette, out);
}
