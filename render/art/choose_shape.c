/* Choosing the shape for a sprite type. Its name is tried first, then its image's name, then what it does in
 * the rules; a word is passed over if the rules contradict it, so an "enemyground" that kills is no floor. */
#include "render/art/shapes.h"

#include "render/art/words.h"

#include <string.h>

/* What half or more of the level characters put under something else. */
static vg_set underfoot_types(const vg_rules *rules) {
    int under[VG_MAX_TYPES] = {0}, tile_count = 0;
    VG_EACH(const vg_tile, tile, rules->tiles, VG_TILE_COUNT) {
        tile_count += tile->glyph && tile->line > 0;
        if (tile->glyph && tile->types.count > 1)
            under[tile->types.items[0]]++;
    }
    vg_set found = {0};
    for (int type = 0; type < rules->type_count; type++)
        if (under[type] > 1 && 2 * under[type] >= tile_count)
            vg_set_add(&found, type);
    return found;
}

static bool travels(const vg_type *type) {
    return !type->traits.is_static && (type->traits.is_npc || type->traits.speed > 0);
}

static bool is_solid(const vg_graph *graph, int type) {
    return vg_set_has(&graph->solid, type) || graph->rules->types[type].traits.solid;
}

static const char *shape_for_role(const vg_type *type, int index, const vg_graph *graph) {
    bool deadly = vg_set_has(&graph->harmful, index);
    if (type->class && strstr(type->class->name, "Flicker")) /* a guess from the name: a script's class too */
        return "spark";
    if (vg_set_has(&graph->pushable, index) && !type->traits.is_npc)
        return "crate";
    if (travels(type)) {
        if (!type->traits.is_npc && vg_set_has(&graph->created, index))
            return "shot";
        return deadly ? "monster" : type->traits.is_npc ? "slime" : "orb";
    }
    if (vg_class_does(type, VG_LEADS_TO_STYPE))
        return "portal";
    if (vg_class_does(type, VG_SPAWNS_STYPE))
        return "spawner";
    if (deadly)
        return "spikes";
    if (is_solid(graph, index))
        return vg_set_has(&graph->removable, index) ? "door" : "wall";
    if (vg_class_does(type, VG_HOLDS_VALUE))
        return "gem";
    if (vg_set_has(&graph->collectable, index))
        return "coin";
    return vg_set_has(&graph->goals, index) ? "target" : "marker";
}

/* `kinds` has a bit for each kind of shape that will do. */
static const vg_shape *shape_for_name(const vg_shapes *shapes, const char *name, unsigned kinds, bool vague) {
    vg_name_words parts = vg_name_split(name);
    const vg_shape *best = NULL;
    int best_fit = 0;
    VG_EACH(const vg_shape, shape, shapes->items, shapes->count) {
        int fit = kinds >> shape->kind & 1 ? vg_name_fit(&parts, shape->words, vague) : 0;
        if (fit > best_fit) {
            best = shape;
            best_fit = fit;
        }
    }
    return best;
}

static const vg_shape *shape_for_words(const vg_rules *rules, const vg_type *type, const vg_shapes *shapes,
                                       unsigned kinds) {
    const vg_shape *shape = NULL;
    for (int vague = 0; vague < 2 && !shape; vague++) {
        shape = shape_for_name(shapes, type->name, kinds, vague);
        if (!shape)
            shape = shape_for_name(shapes, type->traits.image, kinds, vague);
    }
    while (!shape && type->parent != VG_NO_TYPE) {
        type = &rules->types[type->parent];
        shape = shape_for_name(shapes, type->name, kinds, true);
    }
    return shape;
}

static const vg_shape *choose_shape(int index, const vg_shapes *shapes, const vg_graph *graph,
                                    bool underfoot) {
    const vg_rules *rules = graph->rules;
    const vg_type *type = &rules->types[index];
    const char *image = type->traits.image ? type->traits.image : "";
    const vg_shape *shape = strncmp(image, "vgdlab/", 7) == 0 ? vg_shapes_find(shapes, image + 7) : NULL;
    if (shape)
        return shape;
    if (vg_class_does(type, VG_IS_AVATAR)) {
        shape = shape_for_words(rules, type, shapes, 1U << VG_PLAYER);
        shape = shape ? shape : shape_for_name(shapes, type->class->name, 1U << VG_PLAYER, false);
        return shape ? shape : vg_shapes_find(shapes, "hero");
    }
    bool deadly = vg_set_has(&graph->harmful, index), solid = is_solid(graph, index);
    if (underfoot && !deadly && !solid && !travels(type)) {
        shape = shape_for_words(rules, type, shapes, 1U << VG_FLOOR | 1U << VG_TERRAIN);
        bool is_water = shape && strcmp(shape->name, "water") == 0;
        return shape && shape->kind == VG_FLOOR ? shape
                                                : vg_shapes_find(shapes, is_water ? "shallows" : "floor");
    }
    vg_name_words name = vg_name_split(type->name);
    if (vg_set_has(&graph->goals, index) && vg_name_fit(&name, "exit", false))
        return vg_shapes_find(shapes, "doorway");
    bool is_loose = travels(type) || vg_set_has(&graph->pushable, index) ||
                    vg_class_does(type, VG_HOLDS_VALUE) || vg_class_does(type, VG_SPAWNS_STYPE);
    shape = shape_for_words(rules, type, shapes, is_loose ? ~(1U << VG_FLOOR) : ~0U);
    if (!shape)
        return vg_shapes_find(shapes, shape_for_role(type, index, graph));
    if (solid && strcmp(shape->name, "ice") == 0)
        return vg_shapes_find(shapes, "ice_block");
    if (solid && strcmp(shape->name, "beam") == 0 && !deadly && !travels(type))
        return vg_shapes_find(shapes, "emitter");
    if (shape->kind == VG_FLOOR && (deadly || solid))
        return vg_shapes_find(shapes, deadly ? "danger" : "ground");
    return shape;
}

void vg_choose_shapes(const vg_graph *graph, const vg_shapes *shapes, const vg_shape **chosen) {
    vg_set underfoot = underfoot_types(graph->rules);
    for (int type = 0; type < graph->rules->type_count; type++)
        chosen[type] = choose_shape(type, shapes, graph, vg_set_has(&underfoot, type));
}

const vg_shape *vg_carried_shape(const vg_type *type, const vg_shapes *shapes) {
    bool carries = strncmp(type->name, "with", 4) == 0 || strncmp(type->name, "has", 3) == 0;
    if (!carries || strncmp(type->name, "without", 7) == 0 || !vg_class_does(type, VG_IS_AVATAR))
        return NULL;
    return shape_for_name(shapes, type->name, 1U << VG_THING, false);
}
