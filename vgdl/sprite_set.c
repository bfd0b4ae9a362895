/* The SpriteSet, in two passes: the first numbers the types and builds their tree, so that the second can
 * read parameters that name types further down. */
#include "base/numbers.h"
#include "vgdl/parameters.h"

#include <string.h>

typedef struct definer {
    vg_parser *parser;
    vg_settings own[VG_MAX_TYPES]; /* without the inherited ones */
    uint8_t order[VG_MAX_TYPES];
    int order_count;
    uint8_t path[VG_MAX_NESTING + 2]; /* the types from the outermost down to the one being defined */
    int depth;
    bool full;
} definer;

static void move_to_end_of_order(definer *set, int type) {
    int kept = 0;
    for (int i = 0; i < set->order_count; i++)
        if (set->order[i] != type)
            set->order[kept++] = set->order[i];
    set->order[kept] = (uint8_t)type;
    set->order_count = kept + 1;
}

static int claim_name(definer *set, vg_token name) {
    vg_parser *parser = set->parser;
    vg_rules *rules = parser->rules;
    int type = vg_rules_find_type(rules, name.text);
    if (type != VG_NO_TYPE && memchr(set->path, type, (size_t)set->depth)) {
        vg_parser_error(parser, name.place, "'%s' is defined inside itself; give the subtype another name",
                        name.text);
        return VG_NO_TYPE;
    }
    if (type != VG_NO_TYPE && rules->types[type].place.line)
        vg_parser_warn(parser, name.place, "'%s' replaces its definition on line %d", name.text,
                       rules->types[type].place.line);
    if (type != VG_NO_TYPE)
        return type;
    if (strlen(name.text) > VG_MAX_NAME)
        vg_parser_error(parser, name.place, "a name is limited to %d bytes", VG_MAX_NAME);
    else if (rules->type_count < VG_MAX_TYPES)
        return rules->type_count++;
    else if (!set->full)
        vg_parser_error(parser, name.place, "a game is limited to %d sprite types", VG_MAX_TYPES);
    set->full |= rules->type_count == VG_MAX_TYPES;
    return VG_NO_TYPE;
}

/* A subtype's own settings replace its parent's. */
static vg_settings inherit(vg_parser *parser, vg_settings from, vg_settings own) {
    vg_settings all = {VG_NEW(&parser->rules->arena, vg_setting, from.count + own.count), 0};
    for (int i = 0; all.items && i < from.count; i++)
        if (!vg_settings_find(own, from.items[i].key))
            all.items[all.count++] = from.items[i];
    for (int i = 0; all.items && i < own.count; i++)
        all.items[all.count++] = own.items[i];
    return all;
}

static void build_family(definer *set, vg_type *type, const uint8_t *children, int child_count) {
    uint8_t family[VG_MAX_TYPES];
    vg_set listed = {0};
    int count = 0;
    for (; count < set->depth; count++)
        vg_set_add(&listed, family[count] = set->path[count]);
    for (int i = 0; i < child_count; i++) {
        const vg_type *child = &set->parser->rules->types[children[i]];
        type->subtypes = vg_set_union(type->subtypes, child->subtypes);
        VG_EACH_TYPE(member, child->family)
            if (!vg_set_has(&listed, member))
                vg_set_add(&listed, family[count++] = (uint8_t)member);
    }
    type->family = vg_parser_keep_list(set->parser, family, count);
}

/* In GVGAI a class handed down from above wins over a type's own, which still passes to that type's subtypes.
 */
static int define(definer *set, const vg_line *line, const vg_word *handed_down) {
    vg_parser *parser = set->parser;
    int arrow = vg_parser_arrow(parser, line, "wall > Immovable");
    if (arrow > 1)
        vg_parser_error(parser, line->tokens[1].place, "a sprite's name is one word, followed by '>'");
    int id = claim_name(set, line->tokens[0]);
    if (id == VG_NO_TYPE)
        return id;
    const vg_token *class_name = NULL;
    set->own[id] = arrow < 0 ? (vg_settings){0} : vg_parser_settings(parser, line, arrow + 1, &class_name);
    const vg_word *class =
        class_name ? vg_parser_word(parser, parser->vocabulary->classes, "class", *class_name) : NULL;
    if (class && handed_down && class != handed_down && !line->first_child)
        vg_parser_warn(parser, class_name->place,
                       "%s is ignored, because the parent's class, %s, overrides it; "
                       "take the class off the parent",
                       class->name, handed_down->name);

    vg_type *type = &parser->rules->types[id];
    int parent = set->depth ? set->path[set->depth - 1] : VG_NO_TYPE;
    *type = (vg_type){.name = line->tokens[0].text,
                      .place = line->tokens[0].place,
                      .parent = parent,
                      .class = handed_down ? handed_down : class,
                      .is_leaf = !line->first_child};
    type->settings = parent == VG_NO_TYPE
                         ? set->own[id]
                         : inherit(parser, parser->rules->types[parent].settings, set->own[id]);
    vg_set_add(&type->subtypes, id);
    if (arrow < 0 || (class_name && !class))
        vg_set_add(&parser->misspelt, id);
    if (parent != VG_NO_TYPE && vg_set_has(&parser->misspelt, parent))
        vg_set_add(&parser->misspelt, id);

    uint8_t children[VG_MAX_TYPES];
    int child_count = 0;
    set->path[set->depth++] = (uint8_t)id;
    for (const vg_line *child = line->first_child; child; child = child->next) {
        int child_id = define(set, child, class ? class : handed_down);
        if (child_id != VG_NO_TYPE && !memchr(children, child_id, (size_t)child_count))
            children[child_count++] = (uint8_t)child_id;
    }
    build_family(set, type, children, child_count);
    set->depth--;
    if (type->is_leaf)
        move_to_end_of_order(set, id);
    return id;
}

static void define_implicit(definer *set, const char *name, const char *class) {
    vg_rules *rules = set->parser->rules;
    uint8_t id = (uint8_t)rules->type_count++;
    rules->types[id] = (vg_type){.name = name,
                                 .place = {.file = rules->path},
                                 .parent = VG_NO_TYPE,
                                 .class = vg_words_find(set->parser->vocabulary->classes, class),
                                 .is_leaf = true,
                                 .family = vg_parser_keep_list(set->parser, &id, 1)};
    vg_set_add(&rules->types[id].subtypes, id);
    move_to_end_of_order(set, id);
}

static vg_signature signature_of(const vg_type *type) {
    return (vg_signature){VG_OF_SPRITE,
                          type->class ? type->class->name : "this group",
                          {vg_sprite_parameters, type->class ? type->class->parameters : NULL}};
}

/* A group's setting is checked once, against the first of its subtypes that takes it. A subtype keeps what it
 * inherited from a definition that was later replaced, and then answers for that too. */
static void check_own_settings(definer *set, int id) {
    vg_parser *parser = set->parser;
    const vg_type *types = parser->rules->types;
    int parent = types[id].parent;
    bool is_orphan = parent != VG_NO_TYPE && types[parent].place.line > types[id].place.line;
    vg_settings own = is_orphan ? types[id].settings : set->own[id];
    VG_EACH(const vg_setting, setting, own.items, own.count) {
        vg_signature signature = signature_of(&types[id]);
        bool excused = false;
        VG_EACH_MEMBER(subtype, &types[id].subtypes) {
            excused |= vg_set_has(&parser->misspelt, subtype);
            if (!vg_signature_takes(&signature, setting->key) && types[subtype].class)
                signature = signature_of(&types[subtype]);
        }
        if (!excused || vg_signature_takes(&signature, setting->key))
            vg_apply_setting(parser, &signature, setting, &(vg_traits){0});
    }
}

static void read_traits(vg_parser *parser, int id) {
    vg_type *type = &parser->rules->types[id];
    vg_traits *traits = &type->traits;
    vg_signature signature = signature_of(type);
    *traits = (vg_traits){.color = -1, .resource = id};
    parser->quiet = true;
    vg_apply_defaults(parser, &signature, traits);
    for (int i = 0; i < type->settings.count; i++)
        vg_apply_setting(parser, &signature, &type->settings.items[i], traits);
    parser->quiet = false;

    traits->is_oriented |= traits->orientation.x != 0 || traits->orientation.y != 0;
    traits->solid |= id == VG_WALL && !type->place.line;
    traits->cooldown = vg_max(traits->cooldown, 1);
    if (traits->max_health == 0)
        traits->max_health = traits->health;
    traits->health = vg_min(traits->health, traits->max_health);
}

void vg_parse_sprite_set(vg_parser *parser, const vg_line *section) {
    definer set = {.parser = parser};
    define_implicit(&set, "wall", "Immovable");
    define_implicit(&set, "avatar", "MovingAvatar");
    for (const vg_line *line = section->first_child; line; line = line->next)
        define(&set, line, NULL);
    move_to_end_of_order(&set, VG_AVATAR);
    parser->rules->order = vg_parser_keep_list(parser, set.order, set.order_count);
    for (int id = 0; id < parser->rules->type_count; id++) {
        check_own_settings(&set, id);
        read_traits(parser, id);
    }
}

void vg_check_sprites(vg_parser *parser) {
    const vg_rules *rules = parser->rules;
    vg_set possible = vg_rules_possible_types(rules);
    for (int id = 0; id < rules->type_count; id++) {
        const vg_type *type = &rules->types[id];
        vg_signature signature = signature_of(type);
        if (vg_set_has(&parser->misspelt, id) || !(type->is_leaf || vg_set_has(&possible, id)))
            continue;
        if (!type->class && vg_set_has(&possible, id))
            vg_parser_error(parser, type->place,
                            "'%s' is placed or spawned but has no class; give it one, such as "
                            "Immovable, or name one of its subtypes there",
                            type->name);
        if (type->is_leaf)
            vg_require_settings(parser, &signature, type->settings, type->place);
        if (vg_class_does(type, VG_FINDS_PATHS) && vg_set_has(&possible, id) && rules->obstacles.count == 0)
            vg_parser_error(parser, type->place,
                            "%s needs to know what is in its way; add obs=wall after BasicGame",
                            type->class->name);
    }
}
