#ifdef VG_HAVE_CAIRO
#include "render/picture/demands.h"

#include "render/art/colors.h"
#include "render/picture/captions.h"

#include <string.h>

typedef struct tag_list {
    const vg_run *run;
    cairo_t *cairo;
    cairo_rectangle_int_t box;
    vg_caption_pen pen;
    int height;
} tag_list;

vg_set vg_level_needs(const vg_run *run, const vg_run_level *level) {
    vg_set needs = {0};
    const cJSON *need;
    cJSON_ArrayForEach(need, cJSON_GetObjectItem(level->entry, "needs")) {
        int mechanic = need->string ? vg_game_find_mechanic(run->drawn_game, need->string) : -1;
        if (mechanic >= 0)
            vg_set_add(&needs, mechanic);
    }
    return needs;
}

/* `names` is a list of them, or an object with them as its keys. */
static bool has_name(const cJSON *names, const char *name) {
    const cJSON *item;
    cJSON_ArrayForEach(item, names) {
        const char *text = item->string ? item->string : cJSON_GetStringValue(item);
        if (text && strcmp(text, name) == 0)
            return true;
    }
    return false;
}

/* Whether the rules make every level need it, or all of the run's do without having been asked to. */
static bool is_universal(const vg_run *run, const cJSON *idea) {
    const char *name = cJSON_GetStringValue(cJSON_GetObjectItem(idea, "name"));
    const cJSON *asked = cJSON_GetObjectItem(cJSON_GetObjectItem(run->summary.root, "settings"), "need");
    bool is_common = name && !has_name(asked, name);
    for (int i = 0; is_common && i < run->level_count; i++)
        is_common = has_name(cJSON_GetObjectItem(run->levels[i].entry, "needs"), name);
    return is_common || cJSON_IsTrue(cJSON_GetObjectItem(idea, "universal"));
}

static bool add_if_named(tag_list *tags, const cJSON *mechanic, const cJSON *names, int color) {
    if (!cJSON_IsString(mechanic) || !has_name(names, mechanic->valuestring))
        return false;
    tags->height = vg_caption_tag(tags->cairo, tags->box, &tags->pen, color, mechanic->valuestring);
    return true;
}

/* An idea's variants include their own twins, so one that has twins gets a single tag. */
static void add_ideas(tag_list *tags, const cJSON *ideas, bool are_universal, const cJSON *names, int color) {
    const cJSON *idea, *variant;
    cJSON_ArrayForEach(idea, ideas) {
        if (is_universal(tags->run, idea) != are_universal)
            continue;
        bool has_twins = cJSON_GetArraySize(cJSON_GetObjectItem(idea, "twins")) > 0;
        bool is_tagged = add_if_named(tags, cJSON_GetObjectItem(idea, "name"), names, color);
        cJSON_ArrayForEach(variant, cJSON_GetObjectItem(idea, "variants"))
            if (!is_tagged || !has_twins)
                is_tagged |= add_if_named(tags, variant, names, color);
    }
}

int vg_caption_demands(cairo_t *cairo, cairo_rectangle_int_t box, const vg_run *run,
                       const vg_run_level *level) {
    const cJSON *ideas = cJSON_GetObjectItem(run->summary.root, "ideas");
    tag_list tags = {run, cairo, box};
    /* What every level needs is only worth naming where there is nothing else. */
    for (int universal = 0; universal < 2 && tags.height == 0; universal++)
        add_ideas(&tags, ideas, universal, cJSON_GetObjectItem(level->entry, "needs"),
                  vg_color_named("blue"));
    add_ideas(&tags, ideas, false, cJSON_GetObjectItem(level->entry, "hazards"), vg_color_named("red"));
    return tags.height;
}
#endif
