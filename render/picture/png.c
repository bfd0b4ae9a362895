#include "render/picture/picture.h"

#ifdef VG_HAVE_CAIRO
#include "render/picture/canvas.h"

static cairo_status_t add_bytes(void *out, const unsigned char *bytes, unsigned size) {
    vg_buffer_add(out, bytes, size);
    return CAIRO_STATUS_SUCCESS;
}

static bool encode(cairo_surface_t *surface, vg_buffer *out, vg_errors *errors) {
    return !cairo_surface_write_to_png_stream(surface, add_bytes, out) || vg_out_of_memory(errors);
}

bool vg_picture_png(const vg_picture *picture, vg_buffer *out, vg_errors *errors) {
    VG_OWNED(vg_canvas) canvas = vg_canvas_new(picture, true, errors);
    cairo_surface_t *surface = canvas ? vg_canvas_draw(canvas, errors) : NULL;
    return surface && encode(surface, out, errors);
}

bool vg_sheet_png(const vg_sheet *sheet, vg_buffer *out, vg_errors *errors) {
    cairo_surface_t *surface = vg_sheet_draw(sheet, errors);
    bool written = surface && encode(surface, out, errors);
    cairo_surface_destroy(surface);
    return written;
}
#else
static const char no_cairo[] =
    "this build cannot write PNG; install libcairo2-dev and build again, or write .html";

bool vg_picture_png(const vg_picture *picture, vg_buffer *out, vg_errors *errors) {
    (void)picture, (void)out;
    return vg_fail(errors, "%s", no_cairo);
}

bool vg_sheet_png(const vg_sheet *sheet, vg_buffer *out, vg_errors *errors) {
    (void)sheet, (void)out;
    return vg_fail(errors, "%s", no_cairo);
}
#endif
