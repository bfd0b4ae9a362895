/* What the art calls sprites and mechanics, and the colours that a designer gave them. */
#include "render/art/labels.h"

#include "generators/tutorial/names.h"
#include "render/art/colors.h"

#include <string.h>

static int color_of(const char *text) {
    return !text ? VG_NO_COLOR : *text == '#' ? (int)strtol(text + 1, NULL, 16) : vg_color_mentioned(text);
}

/* A key that is renamed "green key" turns green. */
static int color_of_sprite(const vg_display *display, const vg_type *type) {
    const char *space = display->name ? strchr(display->name, ' ') : NULL;
    if (display->color || !space)
        return color_of(display->color);
    char first[VG_MAX_NAME + 1];
    snprintf(first, sizeof first, "%.*s", (int)(space - display->name), display->name);
    return strcasestr(type->name, first) || !strstr(VG_COLOR_WORDS, first) ? VG_NO_COLOR : color_of(first);
}

static const char *keep(vg_art *art, const char *text, const char *fallback) {
    return text ? vg_arena_text(&art->arena, text, strlen(text)) : fallback;
}

static void label_sprites(vg_art *art, const vg_graph *graph, const vg_teaching *teaching) {
    for (int type = 0; type < art->rules->type_count; type++) {
        const vg_display *display = &teaching->sprites[type];
        vg_noun noun = vg_noun_of(graph, teaching, vg_set_of(type));
        bool is_player = vg_class_does(&art->rules->types[type], VG_IS_AVATAR);
        art->labels[type] = (vg_label){
            keep(art, display->name && !is_player ? noun.one : display->name, art->rules->types[type].name),
            color_of_sprite(display, &art->rules->types[type])};
        art->nouns[type] = is_player && !display->name ? "you" : keep(art, noun.one, NULL);
    }
}

bool vg_art_read_labels(vg_art *art, const vg_game *game, const vg_graph *graph, vg_errors *errors) {
    VG_SCOPED(vg_teaching) teaching = {0};
    if (!vg_teaching_load_displays(&teaching, game, errors))
        return false;
    art->labels = VG_NEW(&art->arena, vg_label, art->rules->type_count);
    art->nouns = VG_NEW(&art->arena, const char *, art->rules->type_count);
    art->mechanic_labels = VG_NEW(&art->arena, vg_label, VG_MAX_MECHANICS);
    if (art->arena.failed)
        return vg_out_of_memory(errors);
    label_sprites(art, graph, &teaching);
    for (int i = 0; i < vg_game_mechanic_count(game); i++)
        art->mechanic_labels[i] =
            (vg_label){keep(art, teaching.mechanics[i].name, vg_game_mechanic_name(game, i)),
                       color_of(teaching.mechanics[i].color)};
    return !art->arena.failed || vg_out_of_memory(errors);
}

void vg_art_use_nouns(vg_art *art) {
    for (int type = 0; type < art->rules->type_count; type++)
        art->labels[type].name = art->nouns[type];
}
