#include "render/art/art.h"

#include "base/numbers.h"
#include "render/art/colors.h"
#include "render/art/labels.h"
#include "render/art/words.h"

#include <math.h>
#include <string.h>

/* Colours nearer than this are taken for each other at the size of a tile. */
enum {
    TOO_ALIKE = 50 * 50
};

/* Keys and the like must read in a thumbnail, however small their game makes them. */
static const double LEAST_STILL_SCALE = 0.9;

/* Neither a group, nor a wall or avatar that the game leaves undeclared. */
static bool is_meant_to_be_drawn(const vg_type *type) {
    return type->is_leaf && type->place.line > 0;
}

static bool is_free(const vg_art *art, const vg_shape *shape, int color, int least_distance) {
    VG_EACH(const vg_look, other, art->looks, art->rules->type_count)
        if (other->color != VG_NO_COLOR && (!shape || other->shape == shape) &&
            vg_color_distance(other->color, color) < least_distance)
            return false;
    return true;
}

static bool has_shape(const vg_art *art, int type, const char *name) {
    return strcmp(art->looks[type].shape->name, name) == 0;
}

static void find_keys(vg_art *art, const vg_graph *graph) {
    for (const vg_link *link = graph->links; link < graph->links + graph->link_count; link++) {
        if (link->resource < 0 || !has_shape(art, link->resource, "key"))
            continue;
        vg_set opened = vg_link_removes(link);
        for (int type = 0; type < art->rules->type_count; type++)
            if (vg_set_has(&opened, type) && (has_shape(art, type, "door") || has_shape(art, type, "lock")))
                art->looks[type].key = link->resource;
    }
}

/* The `color=` of a type. Games that have images seldom mean it, so there it only tells look-alikes apart, or
 * pairs a key with its door. */
static int declared_color(const vg_art *art, int index) {
    const vg_type *type = &art->rules->types[index];
    bool matters = !type->traits.image || strncmp(type->traits.image, "vgdlab/", 7) == 0;
    for (int other = 0; other < art->rules->type_count; other++)
        matters |= art->looks[other].key == index;
    for (int other = 0; other < art->rules->type_count; other++)
        matters |= other != index && is_meant_to_be_drawn(&art->rules->types[other]) &&
                   art->looks[other].shape == art->looks[index].shape;
    const vg_setting *setting = matters ? vg_settings_find(type->settings, "color") : NULL;
    if (!setting)
        return VG_NO_COLOR;
    int color = vg_color_mentioned(setting->value);
    return color != VG_NO_COLOR ? color : type->traits.color;
}

/* Where a type's colour comes from, best first. */
enum color_source {
    NAMED,
    DECLARED,
    PICTURED,
    NATURAL,
    SOURCE_COUNT
};

static int color_from(const vg_art *art, int index, enum color_source source) {
    const vg_type *type = &art->rules->types[index];
    const vg_shape *shape = art->looks[index].shape;
    bool is_scenery = shape->kind == VG_FLOOR || shape->kind == VG_TERRAIN;
    switch (source) {
    case NAMED:
        return vg_color_of_thing(type->name, shape->words);
    case DECLARED:
        return declared_color(art, index);
    case PICTURED:
        return is_scenery && is_free(art, shape, shape->color, 1)
                   ? VG_NO_COLOR
                   : vg_color_of_thing(type->traits.image, shape->words);
    default:
        return vg_class_does(type, VG_IS_AVATAR) ? vg_color_named("blue") : shape->color;
    }
}

/* Solid tiles are told apart by colour more than by pattern, so none takes the usual colour of another. */
static bool is_reserved(const vg_art *art, const vg_shape *shape, int color) {
    VG_EACH(const vg_look, other, art->looks, art->rules->type_count)
        if (shape->kind == VG_TERRAIN && other->shape->kind == VG_TERRAIN && other->shape->color == color &&
            shape->color != color)
            return true;
    return false;
}

static int free_color_from(const vg_art *art, int index, enum color_source source) {
    const vg_shape *shape = art->looks[index].shape;
    int color = color_from(art, index, source);
    bool is_usable =
        color != VG_NO_COLOR && is_free(art, shape, color, TOO_ALIKE) && !is_reserved(art, shape, color);
    return is_usable ? color : VG_NO_COLOR;
}

/* One that the game does not use yet if possible, and else one that this shape does not. */
static int spare_color(const vg_art *art, const vg_shape *shape) {
    for (int i = 0; i < 12; i++)
        if (is_free(art, NULL, vg_color_spare(i), TOO_ALIKE))
            return vg_color_spare(i);
    for (int i = 0;; i++)
        if (is_free(art, shape, vg_color_spare(i), i < 100 ? TOO_ALIKE : 1))
            return vg_color_spare(i);
}

static bool is_in_levels(const vg_rules *rules, int type) {
    for (const vg_tile *tile = rules->tiles; tile < rules->tiles + VG_TILE_COUNT; tile++) {
        vg_set types = vg_type_list_set(tile->types);
        if (vg_set_has(&types, type))
            return true;
    }
    return false;
}

/* Types choose in turns: what levels place, what play creates, and what is never drawn. */
static int turn_to_choose(const vg_rules *rules, int type) {
    return !is_meant_to_be_drawn(&rules->types[type]) ? 2 : !is_in_levels(rules, type);
}

/* Better sources are tried first, and within a source the types take their turns. */
static void choose_colors(vg_art *art) {
    int turns[VG_MAX_TYPES], count = art->rules->type_count;
    for (int type = 0; type < count; type++)
        turns[type] = turn_to_choose(art->rules, type);
    for (int unseen = 0; unseen < 2; unseen++)
        for (int source = 0; source <= SOURCE_COUNT; source++)
            for (int turn = 2 * unseen; turn < 2 + unseen; turn++)
                for (int type = 0; type < count; type++) {
                    vg_look *look = &art->looks[type];
                    if (look->color == VG_NO_COLOR && turns[type] == turn)
                        look->color = source < SOURCE_COUNT ? free_color_from(art, type, source)
                                                            : spare_color(art, look->shape);
                }
}

/* A door takes its key's colour, unless its name has one or another door looks like that. */
static void match_doors_to_keys(vg_art *art) {
    for (int type = 0; type < art->rules->type_count; type++) {
        vg_look *door = &art->looks[type];
        if (door->key != VG_NO_TYPE && art->labels[type].color == VG_NO_COLOR &&
            color_from(art, type, NAMED) == VG_NO_COLOR &&
            is_free(art, door->shape, art->looks[door->key].color, TOO_ALIKE))
            door->color = art->looks[door->key].color;
    }
}

static int resolve_paint(int paint, int color, vg_shape_kind kind) {
    int body = kind == VG_FLOOR ? vg_color_mix(color, VG_WHITE, 0.72) : color;
    switch (paint) {
    case VG_BODY:
        return body;
    case VG_LIGHT:
        return vg_color_mix(body, VG_WHITE, 0.5);
    case VG_DARK:
        return kind == VG_FLOOR ? vg_color_mix(body, color, 0.35) : vg_color_mix(body, VG_INK, 0.33);
    default:
        return paint;
    }
}

static void add_shape(vg_drawing *drawing, const vg_shape *shape, int color, double scale, double x,
                      double y) {
    VG_EACH(const vg_shape_layer, layer, shape->layers, shape->layer_count)
        drawing->marks[drawing->count++] = (vg_mark){
            layer->path, resolve_paint(layer->paint, color, shape->kind), layer->width * scale, scale, x, y};
}

/* Sprites that never turn often have their direction in their name. */
static int named_heading(const vg_type *type) {
    static const char *const directions[] = {"right east", "down south", "left west", "up north"};
    vg_name_words names[] = {vg_name_split(type->name), vg_name_split(type->traits.image)};
    for (int name = 0; name < VG_LENGTH(names); name++)
        for (int i = 0; i < VG_LENGTH(directions); i++) {
            size_t size = strlen(names[name].whole);
            bool ends_in_up = i == 3 && size > 2 && strcmp(names[name].whole + size - 2, "up") == 0;
            if (ends_in_up || vg_name_fit(&names[name], directions[i], false))
                return 90 * i;
        }
    return vg_class_means(type, VG_MEANS_SHOOT_UP) ? 270 : 0;
}

static void finish_look(vg_look *look, const vg_type *type, const vg_shapes *shapes) {
    const vg_shape *shape = look->shape, *carried = vg_carried_shape(type, shapes);
    add_shape(&look->drawing, shape, look->color, 1, 0, 0);
    if (carried)
        add_shape(&look->drawing, carried, carried->color, 0.66, -0.5, 10);
    bool is_scenery = shape->kind == VG_FLOOR || shape->kind == VG_TERRAIN;
    bool is_avatar = vg_class_does(type, VG_IS_AVATAR);
    /* A shape leaves a margin that an image does not, so it is shrunk by less. */
    double shrink = type->traits.shrink > 0 ? fmin(type->traits.shrink, 2) : 1;
    look->scale = is_scenery || shrink > 1 ? shrink : fmin(1, 0.3 + 0.8 * shrink);
    if (shape->kind == VG_THING && !vg_class_does(type, VG_IS_AVATAR) && type->traits.speed == 0)
        look->scale = fmax(look->scale, LEAST_STILL_SCALE);
    look->opacity = type->traits.invisible ? 0.3 : 1;
    look->heading = shape->pose == VG_STILL ? 0 : named_heading(type);
    /* A pushed thing keeps the direction of the push, which means nothing. */
    bool keeps_course = !vg_class_does(type, VG_USES_DICE) && !vg_class_does(type, VG_SPAWNS_STYPE) &&
                        !vg_class_means(type, VG_MEANS_PASSIVE);
    look->has_pointer = shape->pose != VG_ROTATES && shape->kind != VG_FLOOR &&
                        (is_avatar ? type->traits.is_oriented : keeps_course);
}

/* Games seen from the side seldom put their sky behind pipes and the like. */
static int choose_backdrop(const vg_art *art) {
    VG_EACH(const vg_look, look, art->looks, art->rules->type_count)
        if (strcmp(look->shape->name, "sky") == 0)
            return resolve_paint(VG_BODY, look->color, VG_FLOOR);
    return VG_PAPER;
}

/* The game's own order, except that floors go first: some games declare them late. */
static void choose_order(vg_art *art) {
    vg_set placed = {0};
    int count = 0;
    for (int type = 0; type < art->rules->type_count; type++)
        if (art->looks[type].shape->kind == VG_FLOOR)
            vg_set_add(&placed, art->order[count++] = (uint8_t)type);
    VG_EACH_TYPE(type, art->rules->order)
        if (!vg_set_has(&placed, type))
            vg_set_add(&placed, art->order[count++] = (uint8_t)type);
    for (int type = 0; type < art->rules->type_count; type++)
        if (!vg_set_has(&placed, type))
            art->order[count++] = (uint8_t)type;
}

bool vg_art_choose(vg_art *art, const vg_game *game, vg_errors *errors) {
    const vg_rules *rules = vg_game_rules(game);
    *art = (vg_art){.rules = rules};
    vg_shapes shapes;
    if (!vg_shapes_load(&shapes, &art->arena, errors))
        return false;
    vg_graph graph = {0};
    art->looks = VG_NEW(&art->arena, vg_look, rules->type_count);
    if (!art->looks || !vg_graph_build(&graph, rules, vg_game_mechanics(game), NULL)) {
        vg_graph_free(&graph);
        return vg_out_of_memory(errors);
    }
    if (!vg_art_read_labels(art, game, &graph, errors)) {
        vg_graph_free(&graph);
        return false;
    }
    const vg_shape *chosen[VG_MAX_TYPES];
    vg_choose_shapes(&graph, &shapes, chosen);
    for (int type = 0; type < rules->type_count; type++)
        art->looks[type] =
            (vg_look){.shape = chosen[type], .color = art->labels[type].color, .key = VG_NO_TYPE};
    find_keys(art, &graph);
    vg_graph_free(&graph);
    choose_colors(art);
    match_doors_to_keys(art);
    for (int type = 0; type < rules->type_count; type++)
        finish_look(&art->looks[type], &rules->types[type], &shapes);
    add_shape(&art->pointer, vg_shapes_find(&shapes, "pointer"), VG_WHITE, 1, 0, 0);
    art->backdrop = choose_backdrop(art);
    choose_order(art);
    return true;
}

void vg_art_free(vg_art *art) {
    vg_arena_free(&art->arena);
}

typedef struct placed_pen {
    const vg_mark *mark;
    vg_pen *pen;
    void *context;
} placed_pen;

static void place_step(void *context, char step, const double *points, int point_count) {
    const placed_pen *placed = context;
    double moved[6] = {0};
    for (int i = 0; i < 2 * point_count; i++)
        moved[i] = points[i] * placed->mark->scale + (i % 2 ? placed->mark->y : placed->mark->x);
    placed->pen(placed->context, step, moved, point_count);
}

void vg_mark_trace(const vg_mark *mark, vg_pen *pen, void *context) {
    vg_path_trace(mark->path, place_step, &(placed_pen){mark, pen, context});
}

static void write_step(void *context, char step, const double *points, int point_count) {
    vg_buffer_char(context, step);
    for (int i = 0; i < 2 * point_count; i++)
        vg_buffer_printf(context, i ? " %g" : "%g", round(points[i] * 100) / 100);
}

void vg_mark_write_svg(const vg_mark *mark, vg_buffer *out) {
    vg_mark_trace(mark, write_step, out);
}

int vg_angle_of(double x, double y) {
    if ((x == 0 && y == 0) || isnan(x) || isnan(y))
        return VG_FACES_NOWHERE;
    return ((int)lround(atan2(y, x) * 180 / M_PI) + 360) % 360;
}

double vg_health_share(const vg_art *art, const vg_sprite_view *sprite) {
    return (double)sprite->health / vg_max(sprite->health, art->rules->types[sprite->type].traits.max_health);
}

int vg_ticks_per_second(const vg_rules *rules) {
    VG_EACH(const vg_type, type, rules->types, rules->type_count) {
        const vg_traits *traits = &type->traits;
        if (type->is_leaf && vg_class_does(type, VG_IS_AVATAR) &&
            (traits->continuous || traits->cooldown > 1 || (traits->speed > 0 && traits->speed < 0.5)))
            return 25;
    }
    return 10;
}
