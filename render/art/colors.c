#include "render/art/colors.h"

#include "base/buffer.h"
#include "base/random.h"
#include "render/art/words.h"

#include <math.h>
#include <string.h>

enum {
    SPARE_COUNT = 12
};

/* The first SPARE_COUNT are handed out in this order. `words` are what games call the colour. */
static const struct {
    const char *name, *words;
    int color;
} palette[] = {
    {"orange", "orange", 0xF28E2B},
    {"purple", "purple violet", 0x9B62D6},
    {"green", "green", 0x3FA856},
    {"red", "red lightred", 0xE0474C},
    {"cyan", "cyan lightblue", 0x4CCBE0},
    {"gold", "gold yellow", 0xF7CB3B},
    {"pink", "pink", 0xF48FC0},
    {"blue", "blue", 0x3478E5},
    {"brown", "brown", 0xA8764A},
    {"white", "white lightgray", VG_WHITE},
    {"lime", "lime lightgreen", 0x9CCF4F},
    {"slate", "black darkgray", 0x626B80},
    {"teal", "teal", 0x25A69A},
    {"stone", "gray grey", 0xB4B2AE},
    {"rust", "", 0xC4623A},
    {"sky", "", 0x62AEEA},
    {"skin", "", 0xF8D3AE},
    {"ink", "", VG_INK},
};

int vg_color_named(const char *name) {
    for (int i = 0; i < VG_LENGTH(palette); i++)
        if (strcmp(palette[i].name, name) == 0)
            return palette[i].color;
    return VG_NO_COLOR;
}

int vg_color_mentioned(const char *name) {
    vg_name_words parts = vg_name_split(name);
    int color = VG_NO_COLOR, best = 0;
    for (int i = 0; i < VG_LENGTH(palette); i++) {
        int fit = vg_name_fit(&parts, palette[i].words, false);
        if (fit > best) {
            best = fit;
            color = palette[i].color;
        }
    }
    return color;
}

int vg_color_of_thing(const char *name, const char *nouns) {
    vg_name_words parts = vg_name_split(name);
    /* "red" is too short to be looked for inside a word, unless the rest says what the thing is. */
    for (int i = 0; i < parts.part_count; i++) {
        if (strncmp(parts.parts[i], "red", 3) != 0)
            continue;
        vg_name_words rest = vg_name_split(parts.parts[i] + 3);
        if (vg_name_fit(&rest, nouns, true))
            return vg_color_named("red");
    }
    return vg_color_mentioned(name);
}

int vg_color_spare(int index) {
    if (index < SPARE_COUNT)
        return palette[index].color;
    return vg_color_mix((int)(vg_mix((uint64_t)index) & 0xFFFFFF), VG_WHITE, 0.15);
}

int vg_color_mix(int from, int to, double share) {
    int mixed = 0;
    for (int shift = 0; shift < 24; shift += 8)
        mixed |= (int)lround((from >> shift & 0xFF) * (1 - share) + (to >> shift & 0xFF) * share) << shift;
    return mixed;
}

int vg_color_distance(int a, int b) {
    int sum = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        int difference = (a >> shift & 0xFF) - (b >> shift & 0xFF);
        sum += difference * difference;
    }
    return sum;
}
