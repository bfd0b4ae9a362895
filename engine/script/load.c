/* Turning a script's declarations into rows of the game's vocabulary. declare.lua has checked their form. */
#include "base/suggest.h"

#include "engine/script/machine.h"
#include "vgdl/dictionary.h"

#include <stdatomic.h>

/* The declaration being read is on top of Lua's stack. */
typedef struct loader {
    lua_State *lua;
    vg_game *game;
    vg_script *script;
    vg_declaration *declaration;
} loader;

typedef struct named_bit {
    const char *name;
    uint32_t bits;
} named_bit;

/* The format is Lua's, which knows %s and %d. */
VG_PRINTF(2) static void refuse(const loader *in, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *cause = lua_pushvfstring(in->lua, format, arguments);
    va_end(arguments);
    lua_pushfstring(in->lua, "script:%d: %s", in->declaration->line, cause);
    lua_error(in->lua);
}

/* NULL if the table on top has no such field. */
static const char *text_field(const loader *in, const char *key) {
    size_t size;
    lua_getfield(in->lua, -1, key);
    const char *text = lua_tolstring(in->lua, -1, &size);
    text = text ? vg_arena_text(&in->game->arena, text, size) : NULL;
    lua_pop(in->lua, 1);
    return text;
}

static uint32_t bits_named(const loader *in, const char *name, const char *key, const named_bit *known) {
    vg_suggestion suggestion = {.typed = name};
    for (; known->name; known++) {
        if (strcmp(known->name, name) == 0)
            return known->bits;
        vg_suggestion_offer(&suggestion, known->name);
    }
    refuse(in, "'%s' is not known in '%s'%s", name, key,
           suggestion.best[0] ? vg_suggestion_text(&suggestion) : "; docs/lua.md has the list");
    return 0;
}

/* The bits of a field that lists names. */
static uint32_t bits_field(const loader *in, const char *key, const named_bit *known, uint32_t if_missing) {
    bool given = lua_getfield(in->lua, -1, key) == LUA_TTABLE;
    uint32_t bits = given ? 0 : if_missing;
    for (int i = 1; given && i <= (int)lua_rawlen(in->lua, -1); i++) {
        lua_rawgeti(in->lua, -1, i);
        bits |= bits_named(in, luaL_checkstring(in->lua, -1), key, known);
        lua_pop(in->lua, 1);
    }
    lua_pop(in->lua, 1);
    return bits;
}

static vg_variable read_variable(const loader *in) {
    vg_variable variable = {.name = text_field(in, "name")};
    if (lua_getfield(in->lua, -1, "value") == LUA_TSTRING && lua_rawlen(in->lua, -1) > VG_MAX_VALUE_TEXT)
        refuse(in, "the text of '%s' is limited to %d bytes", variable.name, VG_MAX_VALUE_TEXT);
    variable.first = vg_lua_value_argument(in->lua, -1);
    lua_pop(in->lua, 1);
    return variable;
}

static void add_variable(const loader *in, vg_lua_ref fields, vg_variable *list, int *count, int limit) {
    vg_variable variable = read_variable(in);
    vg_push_ref(in->lua, fields);
    if (lua_getfield(in->lua, -1, variable.name) != LUA_TNIL)
        refuse(in, "'%s' is built in; give the variable another name", variable.name);
    lua_pop(in->lua, 2);
    if (*count == limit)
        refuse(in, "a script is limited to %d such variables", limit);
    list[(*count)++] = variable;
}

/* The parser is told only to accept the script's own parameters, but it checks `stype` as the name of a
 * sprite. A name that the language reads itself is left for it to read too. */
static void read_parameters(const loader *in, vg_dictionary dictionary, const char *inherited) {
    vg_declaration *declaration = in->declaration;
    bool given = lua_getfield(in->lua, -1, "parameters") == LUA_TTABLE;
    int count = given ? (int)lua_rawlen(in->lua, -1) : 0;
    if (count > VG_MAX_PARAMETERS)
        refuse(in, "a hook is limited to %d parameters", VG_MAX_PARAMETERS);
    for (int i = 0; i < count; i++) {
        lua_rawgeti(in->lua, -1, i + 1);
        declaration->parameters[declaration->parameter_count++] = read_variable(in);
        lua_pop(in->lua, 1);
    }
    lua_pop(in->lua, 1);
    static const char *const common[] = {[VG_OF_SPRITE] = vg_sprite_parameters,
                                         [VG_OF_RULE] = vg_rule_parameters,
                                         [VG_OF_TERMINATION] = vg_termination_parameters};
    vg_signature built_in = {dictionary, "", {common[dictionary], inherited}};
    VG_SCOPED(vg_buffer) list = {0};
    vg_buffer_text(&list, inherited);
    VG_EACH(const vg_variable, own, declaration->parameters, count)
        if (!vg_signature_takes(&built_in, own->name))
            vg_buffer_printf(&list, strcmp(own->name, "stype") == 0 ? " %s=" : " ~%s", own->name);
    in->game->arena.failed |= list.failed;
    declaration->row.word.parameters = list.size ? vg_arena_text(&in->game->arena, list.data, list.size) : "";
}

static void read_effect(const loader *in) {
    static const named_bit hints[] = {{"kills a", VG_KILLS_A},       {"kills b", VG_KILLS_B},
                                      {"blocks a", VG_BLOCKS_A},     {"moves a", VG_MOVES_A},
                                      {"sometimes", VG_CONDITIONAL}, {0}};
    vg_effect *effect = &in->declaration->row.effect;
    effect->run = vg_script_effect;
    effect->word.does |= bits_field(in, "does", hints, 0);
    if (!(effect->word.phrase = text_field(in, "mechanic"))) {
        lua_pushfstring(in->lua, "{a}-%s-{b}", effect->word.name);
        lua_setfield(in->lua, -2, "mechanic");
        effect->word.phrase = text_field(in, "mechanic");
    }
    read_parameters(in, VG_OF_RULE, "");
}

static const vg_class *read_base(const loader *in, bool is_avatar) {
    vg_words classes = in->game->vocabulary.classes;
    vg_suggestion suggestion = {.typed = text_field(in, "extends")};
    const vg_word *base = suggestion.typed ? vg_words_find(classes, suggestion.typed) : NULL;
    if (suggestion.typed && !base) {
        for (int i = 0; i < classes.count; i++)
            vg_suggestion_offer(&suggestion, classes.items[i]->name);
        refuse(in, "'%s' is not a built-in class%s", suggestion.typed, vg_suggestion_text(&suggestion));
    }
    if (base && ((base->does & VG_IS_AVATAR) != 0) != is_avatar)
        refuse(in, "extend %s with %s(...)", base->name, is_avatar ? "behaviour" : "avatar");
    return (const vg_class *)base;
}

static void read_class(const loader *in, bool is_avatar) {
    static const named_bit actions[] = {{"UP", 1 << VG_UP},
                                        {"LEFT", 1 << VG_LEFT},
                                        {"DOWN", 1 << VG_DOWN},
                                        {"RIGHT", 1 << VG_RIGHT},
                                        {"USE", 1 << VG_USE},
                                        {"NIL", 0},
                                        {0}};
    const unsigned moves = 1 << VG_UP | 1 << VG_LEFT | 1 << VG_DOWN | 1 << VG_RIGHT;
    vg_class *class = &in->declaration->row.class;
    const vg_class *base = in->declaration->base = read_base(in, is_avatar);
    vg_word word = class->word;
    if (base)
        *class = *base;
    word.does |= base ? base->word.does : 0;
    class->word = word;
    class->update_all = NULL;
    if (is_avatar) {
        class->act = vg_script_act;
        class->actions = bits_field(in, "actions", actions, base ? base->actions : moves);
        class->word.does &= ~VG_CAN_USE;
        class->word.does |= VG_IS_AVATAR | (class->actions >> VG_USE & 1 ? VG_CAN_USE : 0);
    } else {
        class->update = vg_script_turn;
    }
    read_parameters(in, VG_OF_SPRITE, base ? base->word.parameters : "");
}

static void read_declaration(const loader *in) {
    static const char *const kinds[] = {"effect",         "condition",        "behaviour", "avatar",
                                        "termination",    "on_start",         "on_tick",   "mechanic",
                                        "game_variables", "sprite_variables", NULL};
    vg_script *script = in->script;
    vg_declaration *declaration = in->declaration;
    const vg_machine *machine = vg_machine_of(in->lua);
    lua_getfield(in->lua, -1, "kind");
    lua_getfield(in->lua, -2, "line");
    declaration->kind = (vg_hook_kind)luaL_checkoption(in->lua, -2, NULL, kinds);
    declaration->line = (int)lua_tointeger(in->lua, -1);
    lua_pop(in->lua, 2);
    declaration->row.word = (vg_word){text_field(in, "name"), text_field(in, "description"), "", VG_SCRIPTED};
    switch (declaration->kind) {
    case VG_EFFECT_HOOK:
        read_effect(in);
        break;
    case VG_BEHAVIOUR_HOOK:
    case VG_AVATAR_HOOK:
        read_class(in, declaration->kind == VG_AVATAR_HOOK);
        break;
    case VG_TERMINATION_HOOK:
        declaration->row.ending.holds = vg_script_ending;
        declaration->row.ending.when = VG_EVERY_TICK;
        read_parameters(in, VG_OF_TERMINATION, "");
        break;
    case VG_START_HOOK:
        script->on_start = declaration;
        break;
    case VG_TICK_HOOK:
        script->on_tick = declaration;
        break;
    case VG_GAME_VARIABLE:
        add_variable(in, machine->game_fields, script->game_variables, &script->game_variable_count,
                     VG_MAX_GAME_VARIABLES);
        break;
    case VG_SPRITE_VARIABLE:
        add_variable(in, machine->sprite_fields, script->sprite_variables, &script->sprite_variable_count,
                     VG_MAX_SPRITE_VARIABLES);
        break;
    case VG_CONDITION_HOOK:
    case VG_SIGNAL:
        break;
    }
}

/* ---- The vocabulary ---- */

static vg_words *words_for(vg_vocabulary *vocabulary, vg_hook_kind kind) {
    vg_words *const lists[VG_SPRITE_VARIABLE + 1] = {
        [VG_EFFECT_HOOK] = &vocabulary->effects,    [VG_CONDITION_HOOK] = &vocabulary->conditions,
        [VG_BEHAVIOUR_HOOK] = &vocabulary->classes, [VG_AVATAR_HOOK] = &vocabulary->classes,
        [VG_SIGNAL] = &vocabulary->signals,         [VG_TERMINATION_HOOK] = &vocabulary->terminations};
    return lists[kind];
}

static void add_word(const loader *in) {
    vg_vocabulary *vocabulary = &in->game->vocabulary;
    const vg_word *word = &in->declaration->row.word;
    vg_words *words = words_for(vocabulary, in->declaration->kind);
    if (!words)
        return;
    if (vg_words_find(words == &vocabulary->signals ? vocabulary->effects : *words, word->name))
        refuse(in, "'%s' is built in; choose another name", word->name);
    const vg_word **items = VG_NEW(&in->game->arena, const vg_word *, words->count + 1);
    if (!items)
        return;
    for (int i = 0; i < words->count; i++)
        items[i] = words->items[i];
    items[words->count] = word;
    *words = (vg_words){items, words->count + 1};
}

static int read_declarations(lua_State *lua) {
    loader *in = lua_touserdata(lua, 1);
    vg_script *script = in->script;
    vg_push_ref(lua, vg_machine_of(lua)->declarations);
    script->declaration_count = (int)lua_rawlen(lua, -1);
    script->declarations = VG_NEW(&in->game->arena, vg_declaration, script->declaration_count);
    for (int i = 0; script->declarations && i < script->declaration_count; i++) {
        in->declaration = &script->declarations[i];
        lua_rawgeti(lua, -1, i + 1);
        read_declaration(in);
        lua_pop(lua, 1);
    }
    for (int i = 0; script->declarations && i < script->declaration_count; i++) {
        in->declaration = &script->declarations[i];
        add_word(in);
    }
    return 0;
}

static bool declare(vg_game *game, vg_script *script, vg_errors *errors) {
    vg_fault fault;
    vg_machine *machine = vg_machine_new(script, NULL, &fault);
    if (!machine)
        return vg_fault_report(&fault, script->path, VG_BAD_INPUT, errors);
    vg_sandbox *sandbox = machine->sandbox;
    loader in = {sandbox->lua, game, script};
    lua_pushcfunction(sandbox->lua, read_declarations);
    lua_pushlightuserdata(sandbox->lua, &in);
    bool read =
        vg_sandbox_call(sandbox, 1) || vg_fault_report(&sandbox->fault, script->path, VG_BAD_INPUT, errors);
    vg_machine_free(machine);
    return read;
}

bool vg_script_load(vg_game *game, const char *path, const char *text, vg_errors *errors) {
    static atomic_uint_fast64_t scripts_made;
    vg_script *script = VG_NEW(&game->arena, vg_script, 1);
    if (script)
        *script = (vg_script){.id = ++scripts_made,
                              .path = vg_arena_text(&game->arena, path, strlen(path)),
                              .text = vg_arena_text(&game->arena, text, strlen(text)),
                              .draws = strstr(text, "random"),
                              .reads_tick = strstr(text, ".tick"),
                              .reads_score = strstr(text, ".score")};
    if (!script || game->arena.failed)
        return vg_out_of_memory(errors);
    if (!declare(game, script, errors))
        return false;
    game->script = script;
    game->vocabulary.has_script = true;
    game->vocabulary.script_sets_up = script->on_start;
    return !game->arena.failed || vg_out_of_memory(errors);
}
