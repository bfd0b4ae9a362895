#ifdef VG_HAVE_CAIRO
#include "render/picture/canvas.h"

#include "base/numbers.h"
#include "render/art/colors.h"
#include "render/picture/captions.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    USUAL_CELL = 40,
    USUAL_SIDE = 4000, /* of a still, which gets smaller cells to stay within it */
    WINDOW_WIDTH = 960,
    WINDOW_HEIGHT = 640,
    SCROLLING_CELL = 20,
    LEAST_READABLE_CELL = 12,
    MAX_SIDE = 16384,
    MAX_PIXELS = 64 << 20,
    MAX_SPRITE_SIDE = 2000,
    LEAST_CAPTION_WIDTH = 320,
    RECENT_TICKS = 8 /* for which a mechanic stays in the caption */
};

struct vg_canvas {
    const vg_picture *picture;
    vg_stamps stamps;
    int cell;
    cairo_rectangle_int_t view; /* the part of the level that shows, in the picture's pixels */
    int status_height;
    bool draws_badges; /* this pass draws only what the avatar would hide */
    vg_set seen;
    cairo_surface_t *surface;
    cairo_t *cairo;
};

static const vg_level *level_of(const vg_canvas *canvas) {
    return vg_state_level(canvas->picture->playback->state);
}

/* ---- The level ---- */

static void draw_health(cairo_t *cairo, cairo_rectangle_int_t place, double share) {
    const int colors[] = {VG_INK, vg_color_named("red")};
    for (int i = 0; i < 2; i++) {
        vg_set_color(cairo, colors[i]);
        cairo_rectangle(cairo, place.x, place.y + place.height * 0.9, place.width * (i ? share : 1),
                        place.height * 0.1);
        cairo_fill(cairo);
    }
}

static bool is_under_avatar(const vg_canvas *canvas, const vg_sprite_view *sprite) {
    const vg_state *state = canvas->picture->playback->state;
    vg_sprite_view avatar;
    return vg_state_ticks(state) == 0 && vg_look_must_show(&canvas->picture->art->looks[sprite->type]) &&
           vg_state_avatar(state, &avatar) && avatar.type != sprite->type && avatar.x == sprite->x &&
           avatar.y == sprite->y;
}

static void draw_sprite(void *context, const vg_sprite_view *sprite) {
    vg_canvas *canvas = context;
    const vg_art *art = canvas->picture->art;
    if (is_under_avatar(canvas, sprite) != canvas->draws_badges)
        return;
    double zoom = (double)canvas->cell / vg_level_block_size(level_of(canvas)),
           scale = art->looks[sprite->type].scale;
    double width = fmin(fmax(round(sprite->width * zoom * scale), 1), MAX_SPRITE_SIDE);
    double height = fmin(fmax(round(sprite->height * zoom * scale), 1), MAX_SPRITE_SIDE);
    double x = round((sprite->x + sprite->width / 2.0) * zoom - width / 2 - canvas->view.x);
    double y = round((sprite->y + sprite->height / 2.0) * zoom - height / 2 - canvas->view.y);
    if (x + width < 0 || y + height < 0 || x > canvas->view.width || y > canvas->view.height)
        return;
    cairo_rectangle_int_t place = {(int)x, (int)y, (int)width, (int)height};
    if (canvas->draws_badges) {
        int left = (int)(width * 0.4), top = (int)(height * 0.4);
        place =
            (cairo_rectangle_int_t){place.x + left, place.y + top, place.width - left, place.height - top};
    }
    vg_stamp(&canvas->stamps, canvas->cairo, sprite->type, vg_angle_of(sprite->facing_x, sprite->facing_y),
             place);
    if (sprite->health > 0)
        draw_health(canvas->cairo, place, vg_health_share(art, sprite));
}

static void draw_level(vg_canvas *canvas) {
    const vg_state *state = canvas->picture->playback->state;
    const vg_level *level = level_of(canvas);
    const vg_art *art = canvas->picture->art;
    cairo_rectangle_int_t *view = &canvas->view;
    vg_sprite_view avatar;
    int block = vg_level_block_size(level), cell = canvas->cell;
    if (vg_state_avatar(state, &avatar)) {
        view->x = vg_window_start(view->x, view->width, vg_level_width(level) * cell,
                                  (int)((int64_t)avatar.x * cell / block));
        view->y = vg_window_start(view->y, view->height, vg_level_height(level) * cell,
                                  (int)((int64_t)avatar.y * cell / block));
    }
    cairo_save(canvas->cairo);
    cairo_rectangle(canvas->cairo, 0, 0, view->width, view->height);
    cairo_clip(canvas->cairo);
    vg_set_color(canvas->cairo, art->backdrop);
    cairo_paint(canvas->cairo);
    for (int pass = 0; pass < (vg_state_ticks(state) == 0 ? 2 : 1); pass++) {
        canvas->draws_badges = pass == 1;
        for (int i = 0; i < art->rules->type_count; i++)
            vg_state_sprites(state, art->order[i], draw_sprite, canvas);
    }
    cairo_restore(canvas->cairo);
}

/* ---- Captions ---- */

static void draw_status(vg_canvas *canvas) {
    const vg_playback *playback = canvas->picture->playback;
    vg_result result = vg_state_result(playback->state);
    int ticks = vg_state_ticks(playback->state), y = canvas->view.height;
    char text[100];
    snprintf(text, sizeof text, "%d ticks   score %" PRId64 "   %s", ticks, vg_state_score(playback->state),
             result == VG_OPEN  ? ""
             : result == VG_WIN ? "won   "
                                : "lost   ");
    double x = vg_caption_line(canvas->cairo, VG_CAPTION_MARGIN, y, VG_INK, text);
    for (int age = 0; age < RECENT_TICKS; age++)
        VG_EACH(const vg_mechanic_tally, tally, playback->tallies, playback->tally_count)
            if (tally->last == ticks - age)
                x = VG_CAPTION_MARGIN +
                    vg_caption_line(canvas->cairo, x, y, vg_color_named("blue"),
                                    canvas->picture->art->mechanic_labels[tally->mechanic].name);
}

/* Returns its height. */
static int draw_legend(vg_canvas *canvas, int top, int width) {
    cairo_rectangle_int_t box = {VG_CAPTION_MARGIN, top, width - VG_CAPTION_MARGIN};
    return vg_caption_legend(canvas->cairo, box, &canvas->stamps, canvas->seen);
}

/* The types that appear from here on, or only now in a still. */
static vg_set types_to_come(vg_playback *playback, bool is_still) {
    vg_set seen = {0};
    int start = vg_state_ticks(playback->state);
    do
        seen = vg_set_union(seen, vg_playback_types(playback));
    while (!is_still && vg_playback_step(playback));
    vg_playback_seek(playback, start);
    return seen;
}

/* ---- The whole ---- */

static void choose_view(vg_canvas *canvas, bool is_still) {
    int width = vg_level_width(level_of(canvas)), height = vg_level_height(level_of(canvas));
    double fitting = is_still ? USUAL_SIDE / fmax(width, height)
                              : fmin((double)WINDOW_WIDTH / width, (double)WINDOW_HEIGHT / height);
    bool scrolls = !is_still && !canvas->picture->cell && fitting < LEAST_READABLE_CELL;
    int cell = canvas->picture->cell ? canvas->picture->cell
               : scrolls             ? SCROLLING_CELL
                                     : (int)fmin(USUAL_CELL, fitting);
    canvas->cell = cell;
    canvas->view.width = vg_min(width * cell, scrolls ? WINDOW_WIDTH : INT32_MAX);
    canvas->view.height = vg_min(height * cell, scrolls ? WINDOW_HEIGHT : INT32_MAX);
}

static void make_surface(vg_canvas *canvas, int width, int height) {
    cairo_destroy(canvas->cairo);
    cairo_surface_destroy(canvas->surface);
    canvas->surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    canvas->cairo = cairo_create(canvas->surface);
    if (canvas->picture->with_captions)
        vg_caption_font(canvas->cairo);
}

bool vg_canvas_fits(int width, int height, vg_errors *errors) {
    return (width <= MAX_SIDE && height <= MAX_SIDE && width * height <= MAX_PIXELS) ||
           vg_refuse(errors, "the picture would be %d by %d pixels, which is too big; give a smaller --cell",
                     width, height);
}

static bool lay_out(vg_canvas *canvas, bool is_still, vg_errors *errors) {
    const vg_picture *picture = canvas->picture;
    choose_view(canvas, is_still);
    int width = canvas->view.width, height = canvas->view.height;
    if (!vg_canvas_fits(width, height, errors))
        return false;
    if (picture->with_captions) {
        canvas->seen = types_to_come(picture->playback, is_still);
        canvas->status_height = picture->playback->replay.ticks > 0 ? VG_LINE_HEIGHT : VG_CAPTION_MARGIN / 2;
        width = vg_max(width, LEAST_CAPTION_WIDTH);
        make_surface(canvas, 1, 1); /* to measure text on */
        height += canvas->status_height + draw_legend(canvas, 0, width);
    }
    make_surface(canvas, width, height);
    return true;
}

vg_canvas *vg_canvas_new(const vg_picture *picture, bool is_still, vg_errors *errors) {
    vg_canvas *canvas = vg_allocate(1, sizeof *canvas, errors);
    if (!canvas)
        return NULL;
    canvas->picture = picture;
    if (vg_stamps_open(&canvas->stamps, picture->art, errors) && lay_out(canvas, is_still, errors))
        return canvas;
    vg_canvas_free(canvas);
    return NULL;
}

void vg_canvas_free(vg_canvas *canvas) {
    if (!canvas)
        return;
    cairo_destroy(canvas->cairo);
    cairo_surface_destroy(canvas->surface);
    vg_stamps_close(&canvas->stamps);
    free(canvas);
}

cairo_surface_t *vg_canvas_draw(vg_canvas *canvas, vg_errors *errors) {
    if (canvas->picture->with_captions) {
        vg_set_color(canvas->cairo, VG_WHITE);
        cairo_paint(canvas->cairo);
        if (canvas->picture->playback->replay.ticks > 0)
            draw_status(canvas);
        draw_legend(canvas, canvas->view.height + canvas->status_height,
                    cairo_image_surface_get_width(canvas->surface));
    }
    draw_level(canvas);
    cairo_surface_flush(canvas->surface);
    return vg_canvas_check(canvas->cairo, errors) ? canvas->surface : NULL;
}

bool vg_canvas_check(cairo_t *cairo, vg_errors *errors) {
    return !cairo_status(cairo) ||
           vg_fail(errors, "cannot draw the picture: %s", cairo_status_to_string(cairo_status(cairo)));
}
#endif
