#ifdef VG_HAVE_CURSES
#include "cli/terminal/board.h"

#include "render/art/colors.h"

#include <curses.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

enum {
    NIGHT = 0x121212,  /* under everything */
    GREYISH = 40,      /* a colour whose channels differ by less */
    BRIGHT = 100 * 100 /* a ground that is further than this from it */
};

/* What shows at one place on the screen. */
typedef struct spot {
    wchar_t character;
    int ink, ground;
} spot;

typedef struct board {
    const vg_art *art;
    cli_window window;
    int block_size;
    spot *spots;
} board;

/* The nearest in xterm's colour cube or its greys. Its first step is so long that weak channels are rounded
 * down, or browns would turn pink. */
static int nearest_of_256(int color) {
    int index = 0;
    double least = 255, most = 0;
    for (int shift = 16; shift >= 0; shift -= 8) {
        int value = color >> shift & 0xFF;
        index = 6 * index + (value < 66 ? 0 : value < 115 ? 1 : (value - 35) / 40);
        least = fmin(least, value);
        most = fmax(most, value);
    }
    int grey = (int)fmin(23, fmax(0, round(((least + most) / 2 - 8) / 10)));
    return most - least < GREYISH ? 232 + grey : 16 + index;
}

static int nearest_of_8(int color) {
    int red = color >> 16, green = color >> 8 & 0xFF, blue = color & 0xFF;
    double bar = fmax(90, 0.58 * fmax(red, fmax(green, blue)));
    return (red > bar ? COLOR_RED : 0) | (green > bar ? COLOR_GREEN : 0) | (blue > bar ? COLOR_BLUE : 0);
}

static int terminal_color(int color) {
    if (color == VG_NO_COLOR)
        return -1;
    if (COLORS >= 1 << 24)
        return color < 8 ? 8 : color; /* direct colour, where the lowest numbers are the usual eight */
    return COLORS >= 256 ? nearest_of_256(color) : nearest_of_8(color);
}

void cli_use_colors(int ink, int ground, bool bold) {
    int front = terminal_color(ink), back = terminal_color(ground);
    if (front == back && front >= 0)
        front = terminal_color(back == COLOR_WHITE ? 0 : VG_WHITE);
    int pair = has_colors() ? alloc_pair(front, back) : 0;
    attr_set(bold ? A_BOLD : A_NORMAL, (short)(pair < 0 ? 0 : pair), NULL);
}

/* The shape's glyph, or the start of the type's name where the terminal could not show that. */
static void choose_glyph(const vg_art *art, int type, wchar_t glyph[2]) {
    const vg_shape *shape = art->looks[type].shape;
    const char *name = art->rules->types[type].name;
    bool shows = mbstowcs(glyph, shape->glyph, 2) == 2 && wcwidth(glyph[0]) == 1 && wcwidth(glyph[1]) == 1;
    if (!shows && strcmp(shape->glyph, "██") == 0)
        name = "##";
    for (int i = 0; i < 2 && !shows; i++) {
        glyph[i] = *name > ' ' && *name < 0x7F ? *name : ' ';
        name += *name != '\0';
    }
}

static void cover(spot *under, const vg_look *look, wchar_t character) {
    under->character = character;
    if (look->shape->kind == VG_FLOOR) {
        under->ground = vg_color_mix(look->color, NIGHT, 0.8);
        under->ink = vg_color_mix(look->color, NIGHT, 0.3);
    } else if (look->shape->kind == VG_TERRAIN && look->opacity == 1) {
        under->ground = vg_color_mix(look->color, NIGHT, 0.2);
        under->ink = vg_color_mix(look->color, VG_WHITE, 0.7);
    } else {
        under->ink = look->opacity < 1 ? vg_color_mix(look->color, NIGHT, 0.4)
                                       : vg_color_mix(look->color, VG_WHITE, 0.2);
        /* A character is thin, and is lost on bright terrain. */
        if (vg_color_distance(under->ground, NIGHT) > BRIGHT)
            under->ground = vg_color_mix(under->ground, NIGHT, 0.75);
    }
}

static void place_sprite(void *context, const vg_sprite_view *sprite) {
    const board *on = context;
    const vg_look *look = &on->art->looks[sprite->type];
    double block = on->block_size;
    double left = round(2 * sprite->x / block) - on->window.x, top = round(sprite->y / block) - on->window.y;
    double right = fmin(on->window.width, left + fmax(2, round(2 * sprite->width / block)));
    double bottom = fmin(on->window.height, top + fmax(1, round(sprite->height / block)));
    if (right <= 0 || bottom <= 0 || left >= right || top >= bottom)
        return;
    wchar_t glyph[2];
    choose_glyph(on->art, sprite->type, glyph);
    int angle = vg_angle_of(sprite->facing_x, sprite->facing_y);
    if (angle != VG_FACES_NOWHERE && (look->has_pointer || look->shape->pose == VG_ROTATES))
        glyph[1] = L">v<^"[(angle + 45) / 90 % 4];
    for (int y = (int)fmax(top, 0); y < bottom; y++)
        for (int x = (int)fmax(left, 0); x < right; x++)
            cover(&on->spots[y * on->window.width + x], look, glyph[(x - (int)left) % 2]);
}

static void write_spot(const spot *one) {
    if (one->character == L'█')
        cli_use_colors(one->ground, NIGHT, false);
    else
        cli_use_colors(one->ink, one->ground, true);
    addnwstr(&one->character, 1);
}

void cli_board_draw(const cli_scene *scene, cli_window *window, int top) {
    const vg_level *level = scene->level;
    int block = vg_level_block_size(level), count = window->width * window->height;
    vg_sprite_view avatar;
    vg_state_avatar(scene->playback.state, &avatar);
    window->x = vg_window_start(window->x, window->width, 2 * vg_level_width(level), avatar.x / block * 2);
    window->y = vg_window_start(window->y, window->height, vg_level_height(level), avatar.y / block);
    board on = {&scene->art, *window, block, count > 0 ? malloc(sizeof(spot) * (size_t)count) : NULL};
    if (!on.spots)
        return;
    int backdrop = scene->art.backdrop == VG_PAPER ? NIGHT : vg_color_mix(scene->art.backdrop, NIGHT, 0.85);
    for (int i = 0; i < count; i++)
        on.spots[i] = (spot){' ', VG_WHITE, backdrop};
    for (int i = 0; i < scene->art.rules->type_count; i++)
        vg_state_sprites(scene->playback.state, scene->art.order[i], place_sprite, &on);
    for (int i = 0; i < count; i++) {
        move(top + i / window->width, i % window->width);
        write_spot(&on.spots[i]);
    }
    free(on.spots);
}

void cli_board_icon(const vg_art *art, int type) {
    wchar_t glyph[2];
    choose_glyph(art, type, glyph);
    for (int i = 0; i < 2; i++) {
        spot one = {.ground = NIGHT};
        cover(&one, &art->looks[type], glyph[i]);
        write_spot(&one);
    }
}
#endif
