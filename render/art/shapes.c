#include "render/art/shapes.h"

#include "base/embedded.h"
#include "base/text.h"
#include "render/art/colors.h"

#include <stdlib.h>
#include <string.h>

VG_EMBEDDED(scenery_shapes);
VG_EMBEDDED(things_shapes);
VG_EMBEDDED(actors_shapes);

static const double outline_width = 1.7;

/* Cuts the next word out of a line, in place. Empty at the end. */
static char *next_word(char **line) {
    char *word = *line + strspn(*line, " ");
    *line = word + strcspn(word, " ");
    if (**line)
        *(*line)++ = '\0';
    return word;
}

static int index_of(const char *word, const char *const *names, int count) {
    for (int i = 0; i < count; i++)
        if (strcmp(word, names[i]) == 0)
            return i;
    return -1;
}

static bool read_heading(vg_shape *shape, char *line) {
    static const char *const kinds[] = {"floor", "terrain", "thing", "actor", "player"};
    static const char *const poses[] = {"still", "flips", "turns"};
    shape->name = next_word(&line);
    int kind = index_of(next_word(&line), kinds, VG_LENGTH(kinds));
    int pose = index_of(next_word(&line), poses, VG_LENGTH(poses));
    shape->kind = (vg_shape_kind)kind;
    shape->pose = (vg_pose)pose;
    shape->color = vg_color_named(next_word(&line));
    char *glyph = next_word(&line);
    for (char *blank; (blank = strchr(glyph, '_'));)
        *blank = ' ';
    shape->glyph = glyph;
    shape->words = line;
    return kind >= 0 && pose >= 0 && shape->color != VG_NO_COLOR;
}

static bool read_layer(vg_shape *shape, char *line) {
    static const char *const own_paints[] = {"body", "light", "dark"};
    char *paint = next_word(&line), *colon = strchr(paint, ':');
    bool outlined = strchr(paint, '+');
    double width = colon ? strtod(colon + 1, NULL) : 0;
    paint[strcspn(paint, ":+")] = '\0';
    int own = index_of(paint, own_paints, VG_LENGTH(own_paints)), color = vg_color_named(paint);
    if ((own < 0 && color == VG_NO_COLOR) || shape->layer_count + 2 > VG_MAX_SHAPE_LAYERS)
        return false;
    /* The outline goes underneath, so that parts which overlap get one outline round them all. */
    if (outlined)
        shape->layers[shape->layer_count++] = (vg_shape_layer){VG_INK, width + outline_width, line};
    shape->layers[shape->layer_count++] = (vg_shape_layer){own >= 0 ? VG_BODY - own : color, width, line};
    return true;
}

static bool read_line(vg_shapes *shapes, char *line) {
    if (!*line || *line == '#')
        return true;
    if (*line == ' ')
        return shapes->count > 0 && read_layer(&shapes->items[shapes->count - 1], line);
    return shapes->count < VG_MAX_ART_SHAPES && read_heading(&shapes->items[shapes->count++], line);
}

bool vg_shapes_load(vg_shapes *shapes, vg_arena *arena, vg_errors *errors) {
    const char *const files[][2] = {{"scenery.shapes", vg_embedded_scenery_shapes},
                                    {"things.shapes", vg_embedded_things_shapes},
                                    {"actors.shapes", vg_embedded_actors_shapes}};
    *shapes = (vg_shapes){.items = VG_NEW(arena, vg_shape, VG_MAX_ART_SHAPES)};
    for (int i = 0; i < VG_LENGTH(files); i++) {
        char *text = (char *)vg_arena_text(arena, files[i][1], strlen(files[i][1]));
        if (arena->failed)
            return vg_out_of_memory(errors);
        vg_place place = {.file = files[i][0], .line = 1};
        for (char *line; (line = vg_text_next_line(&text)); place.line++)
            if (!read_line(shapes, line))
                return vg_report(errors, VG_FAILURE, place, "this is neither a shape nor a layer");
    }
    return true;
}

const vg_shape *vg_shapes_find(const vg_shapes *shapes, const char *name) {
    for (int i = 0; i < shapes->count; i++)
        if (strcmp(shapes->items[i].name, name) == 0)
            return &shapes->items[i];
    return NULL;
}
