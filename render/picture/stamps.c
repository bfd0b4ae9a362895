#ifdef VG_HAVE_CAIRO
#include "render/picture/stamps.h"

#include "base/random.h"

#include <math.h>

bool vg_stamps_open(vg_stamps *stamps, const vg_art *art, vg_errors *errors) {
    stamps->art = art;
    for (int type = 0; type < art->rules->type_count; type++) {
        const char *path = art->looks[type].image;
        if (path && cairo_surface_status(stamps->images[type] = cairo_image_surface_create_from_png(path)))
            return vg_refuse_file(errors, path, "this is not a PNG image that can be read");
    }
    return true;
}

void vg_stamps_close(vg_stamps *stamps) {
    for (int type = 0; type < VG_MAX_TYPES; type++)
        cairo_surface_destroy(stamps->images[type]);
    for (int slot = 0; slot < VG_STAMP_SLOTS; slot++)
        cairo_surface_destroy(stamps->slots[slot].surface);
}

void vg_set_color(cairo_t *cairo, int color) {
    cairo_set_source_rgb(cairo, (color >> 16) / 255.0, (color >> 8 & 0xFF) / 255.0, (color & 0xFF) / 255.0);
}

static void follow_step(void *cairo, char step, const double *points, int point_count) {
    if (step == 'M')
        cairo_move_to(cairo, points[0], points[1]);
    else if (point_count == 1)
        cairo_line_to(cairo, points[0], points[1]);
    else if (point_count == 3)
        cairo_curve_to(cairo, points[0], points[1], points[2], points[3], points[4], points[5]);
    else
        cairo_close_path(cairo);
}

/* Paints about the origin, turned by `turn` radians and mirrored if `x_scale` is -1. */
static void paint_drawing(cairo_t *cairo, const vg_drawing *drawing, double turn, double x_scale) {
    cairo_save(cairo);
    cairo_rotate(cairo, turn);
    cairo_scale(cairo, x_scale, 1);
    cairo_translate(cairo, -VG_SHAPE_SIZE / 2.0, -VG_SHAPE_SIZE / 2.0);
    cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
    VG_EACH(const vg_mark, mark, drawing->marks, drawing->count) {
        vg_mark_trace(mark, follow_step, cairo);
        vg_set_color(cairo, mark->color);
        cairo_set_line_width(cairo, mark->width);
        (mark->width > 0 ? cairo_stroke : cairo_fill)(cairo);
    }
    cairo_restore(cairo);
}

/* Pixel art stays crisp when it is enlarged. */
static void paint_image(cairo_t *cairo, cairo_surface_t *image, int width, int height) {
    int image_width = cairo_image_surface_get_width(image),
        image_height = cairo_image_surface_get_height(image);
    cairo_save(cairo);
    cairo_scale(cairo, (double)width / image_width, (double)height / image_height);
    cairo_set_source_surface(cairo, image, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(cairo),
                             width >= image_width ? CAIRO_FILTER_NEAREST : CAIRO_FILTER_GOOD);
    cairo_pattern_set_extend(cairo_get_source(cairo), CAIRO_EXTEND_PAD);
    cairo_paint(cairo);
    cairo_restore(cairo);
}

static cairo_surface_t *paint_sprite(const vg_stamps *stamps, int type, int angle, int width, int height) {
    const vg_look *look = &stamps->art->looks[type];
    double turn = (angle == VG_FACES_NOWHERE ? look->heading : angle) * M_PI / 180;
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
    cairo_t *cairo = cairo_create(surface);
    if (look->image)
        paint_image(cairo, stamps->images[type], width, height);
    cairo_translate(cairo, width / 2.0, height / 2.0);
    cairo_scale(cairo, (double)width / VG_SHAPE_SIZE, (double)height / VG_SHAPE_SIZE);
    if (!look->image)
        paint_drawing(cairo, &look->drawing, look->shape->pose == VG_ROTATES ? turn : 0,
                      look->shape->pose == VG_FLIPS && cos(turn) < -0.01 ? -1 : 1);
    if (look->has_pointer && angle != VG_FACES_NOWHERE)
        paint_drawing(cairo, &stamps->art->pointer, turn, 1);
    cairo_destroy(cairo);
    return surface;
}

void vg_stamp(vg_stamps *stamps, cairo_t *cairo, int type, int angle, cairo_rectangle_int_t place) {
    uint64_t key = (uint64_t)type << 48 ^ (uint64_t)(angle + 1) << 32 ^ (uint64_t)place.width << 16 ^
                   (uint64_t)place.height;
    struct vg_stamp *slot = &stamps->slots[vg_mix(key) % VG_STAMP_SLOTS];
    if (!slot->surface || slot->type != type || slot->angle != angle || slot->width != place.width ||
        slot->height != place.height) {
        cairo_surface_destroy(slot->surface);
        *slot = (struct vg_stamp){type, place.width, place.height, angle,
                                  paint_sprite(stamps, type, angle, place.width, place.height)};
    }
    cairo_set_source_surface(cairo, slot->surface, place.x, place.y);
    cairo_paint_with_alpha(cairo, stamps->art->looks[type].opacity);
}
#endif
