#include "cli/art/shapes.h"

#include "base/text.h"
#include "cli/art/colors.h"
#include "cli/embedded.h"

#include <stdlib.h>
#include <string.h>

CLI_EMBEDDED(scenery_shapes);
CLI_EMBEDDED(things_shapes);
CLI_EMBEDDED(actors_shapes);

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

static bool read_heading(cli_shape *shape, char *line) {
    static const char *const kinds[] = {"floor", "terrain", "thing", "actor", "player"};
    static const char *const poses[] = {"still", "flips", "turns"};
    shape->name = next_word(&line);
    int kind = index_of(next_word(&line), kinds, VG_LENGTH(kinds));
    int pose = index_of(next_word(&line), poses, VG_LENGTH(poses));
    shape->kind = (cli_shape_kind)kind;
    shape->pose = (cli_pose)pose;
    shape->color = cli_color_named(next_word(&line));
    char *glyph = next_word(&line);
    for (char *blank; (blank = strchr(glyph, '_'));)
        *blank = ' ';
    shape->glyph = glyph;
    shape->words = line;
    return kind >= 0 && pose >= 0 && shape->color != CLI_NO_COLOR;
}

static bool read_layer(cli_shape *shape, char *line) {
    static const char *const own_paints[] = {"body", "light", "dark"};
    char *paint = next_word(&line), *colon = strchr(paint, ':');
    bool outlined = strchr(paint, '+');
    double width = colon ? strtod(colon + 1, NULL) : 0;
    paint[strcspn(paint, ":+")] = '\0';
    int own = index_of(paint, own_paints, VG_LENGTH(own_paints)), color = cli_color_named(paint);
    if ((own < 0 && color == CLI_NO_COLOR) || shape->layer_count + 2 > CLI_MAX_LAYERS)
        return false;
    /* The outline goes underneath, so that parts which overlap get one outline round them all. */
    if (outlined)
        shape->layers[shape->layer_count++] = (cli_layer){CLI_INK, width + outline_width, line};
    shape->layers[shape->layer_count++] = (cli_layer){own >= 0 ? CLI_BODY - own : color, width, line};
    return true;
}

static bool read_line(cli_shapes *shapes, char *line) {
    if (!*line || *line == '#')
        return true;
    if (*line == ' ')
        return shapes->count > 0 && read_layer(&shapes->items[shapes->count - 1], line);
    return shapes->count < CLI_MAX_SHAPES && read_heading(&shapes->items[shapes->count++], line);
}

bool cli_shapes_load(cli_shapes *shapes, vg_arena *arena, vg_errors *errors) {
    const char *const files[][2] = {{"scenery.shapes", cli_embedded_scenery_shapes},
                                    {"things.shapes", cli_embedded_things_shapes},
                                    {"actors.shapes", cli_embedded_actors_shapes}};
    *shapes = (cli_shapes){.items = VG_NEW(arena, cli_shape, CLI_MAX_SHAPES)};
    for (int i = 0; i < VG_LENGTH(files); i++) {
        size_t size = strlen(files[i][1]) + 1;
        char *text = vg_arena_alloc(arena, size);
        if (!text || !shapes->items)
            return vg_out_of_memory(errors);
        memcpy(text, files[i][1], size);
        vg_place place = {.file = files[i][0], .line = 1};
        for (char *line; (line = vg_text_next_line(&text)); place.line++)
            if (!read_line(shapes, line))
                return vg_report(errors, VG_FAILURE, place, "this is neither a shape nor a layer");
    }
    return true;
}

const cli_shape *cli_shapes_find(const cli_shapes *shapes, const char *name) {
    for (int i = 0; i < shapes->count; i++)
        if (strcmp(shapes->items[i].name, name) == 0)
            return &shapes->items[i];
    return NULL;
}
