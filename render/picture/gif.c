/* Animated GIFs. Each frame holds only the pixels that changed, and has a palette of its own made from them,
 * so that flat colours stay exact whatever art is used. */
#include "render/picture/picture.h"

#if defined(VG_HAVE_CAIRO) && defined(VG_HAVE_GIF)
#include "render/art/colors.h"
#include "render/picture/canvas.h"

#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

enum {
    BIN_COUNT = 1 << 15, /* five bits of each primary */
    MAX_COLORS = 256,
    UNCHANGED = 0,  /* the transparent index */
    END_PAUSE = 150 /* in hundredths of a second, as all delays are */
};

typedef struct bin {
    int color, votes; /* the colour that most of its pixels have, if there is one */
    int pixels;
    int index, distance; /* of the nearest colour in the palette */
} bin;

typedef struct animation {
    GifFileType *file;
    int width, height;
    const uint32_t *pixels;
    uint32_t *shown; /* the frame before; its top byte is set only before the first */
    GifPixelType *row;
    bin bins[BIN_COUNT];
    uint16_t used[BIN_COUNT];
    int used_count;
} animation;

static int color_at(const animation *gif, int x, int y) {
    return (int)(gif->pixels[y * gif->width + x] & 0xFFFFFF);
}

static bool has_changed(const animation *gif, int x, int y) {
    return gif->shown[y * gif->width + x] != (uint32_t)color_at(gif, x, y);
}

static int bin_of(int color) {
    return (color >> 9 & 0x7C00) | (color >> 6 & 0x3E0) | (color >> 3 & 0x1F);
}

static void count_color(animation *gif, int color) {
    bin *its = &gif->bins[bin_of(color)];
    if (its->pixels++ == 0)
        gif->used[gif->used_count++] = (uint16_t)bin_of(color);
    if (its->votes == 0)
        its->color = color;
    its->votes += its->color == color ? 1 : -1;
}

/* Counts the colours of the changed pixels and returns the box round them, which is never empty. */
static cairo_rectangle_int_t count_changes(animation *gif) {
    while (gif->used_count > 0)
        gif->bins[gif->used[--gif->used_count]] = (bin){0};
    int left = gif->width, right = -1, top = -1, bottom = -1;
    for (int y = 0; y < gif->height; y++)
        for (int x = 0; x < gif->width; x++)
            if (has_changed(gif, x, y)) {
                count_color(gif, color_at(gif, x, y));
                left = x < left ? x : left;
                right = x > right ? x : right;
                top = top < 0 ? y : top;
                bottom = y;
            }
    return top < 0 ? (cairo_rectangle_int_t){0, 0, 1, 1}
                   : (cairo_rectangle_int_t){left, top, right - left + 1, bottom - top + 1};
}

/* Keeps adding the colour that is worst served so far. Returns the palette's size, a power of two. */
static int choose_palette(animation *gif, GifColorType palette[MAX_COLORS]) {
    int count = UNCHANGED + 1, size = 2;
    for (int i = 0; i < gif->used_count; i++)
        gif->bins[gif->used[i]].distance = 1 << 20;
    for (; count < MAX_COLORS && count <= gif->used_count; count++) {
        const bin *worst = &gif->bins[gif->used[0]];
        for (int i = 1; i < gif->used_count; i++) {
            const bin *other = &gif->bins[gif->used[i]];
            if ((int64_t)other->distance * other->pixels > (int64_t)worst->distance * worst->pixels)
                worst = other;
        }
        int color = worst->color;
        palette[count] =
            (GifColorType){(GifByteType)(color >> 16), (GifByteType)(color >> 8), (GifByteType)color};
        for (int i = 0; i < gif->used_count; i++) {
            bin *other = &gif->bins[gif->used[i]];
            int distance = vg_color_distance(other->color, color);
            if (distance < other->distance) {
                other->distance = distance;
                other->index = count;
            }
        }
    }
    while (size < count)
        size *= 2;
    return size;
}

static bool write_frame(animation *gif, int delay) {
    cairo_rectangle_int_t box = count_changes(gif);
    GifColorType palette[MAX_COLORS] = {0};
    int size = choose_palette(gif, palette);
    ColorMapObject map = {.ColorCount = size, .BitsPerPixel = GifBitSize(size), .Colors = palette};
    GraphicsControlBlock control = {
        .DisposalMode = DISPOSE_DO_NOT, .DelayTime = delay, .TransparentColor = UNCHANGED};
    GifByteType extension[4];
    EGifGCBToExtension(&control, extension);
    /* Some versions of giflib leak their copy of the previous palette. */
    GifFreeMapObject(gif->file->Image.ColorMap);
    gif->file->Image.ColorMap = NULL;
    bool written = EGifPutExtension(gif->file, GRAPHICS_EXT_FUNC_CODE, sizeof extension, extension) &&
                   EGifPutImageDesc(gif->file, box.x, box.y, box.width, box.height, false, &map);
    for (int y = box.y; written && y < box.y + box.height; y++) {
        for (int x = box.x; x < box.x + box.width; x++) {
            int color = color_at(gif, x, y);
            gif->row[x - box.x] =
                has_changed(gif, x, y) ? (GifPixelType)gif->bins[bin_of(color)].index : UNCHANGED;
            gif->shown[y * gif->width + x] = (uint32_t)color;
        }
        written = EGifPutLine(gif->file, gif->row, box.width);
    }
    return written;
}

static int add_bytes(GifFileType *file, const GifByteType *bytes, int size) {
    vg_buffer_add(file->UserData, bytes, (size_t)size);
    return size;
}

static bool begin(animation *gif, cairo_surface_t *surface, vg_buffer *out) {
    gif->width = cairo_image_surface_get_width(surface);
    gif->height = cairo_image_surface_get_height(surface);
    gif->pixels = (const uint32_t *)cairo_image_surface_get_data(surface); /* RGB24 rows have no padding */
    size_t size = sizeof *gif->shown * (size_t)gif->width * (size_t)gif->height;
    gif->shown = malloc(size);
    gif->row = malloc((size_t)gif->width);
    gif->file = EGifOpen(out, add_bytes, NULL);
    if (!gif->shown || !gif->row || !gif->file)
        return false;
    memset(gif->shown, 0xFF, size);
    EGifSetGifVersion(gif->file, true);
    return EGifPutScreenDesc(gif->file, gif->width, gif->height, 8, 0, NULL) &&
           EGifPutExtensionLeader(gif->file, APPLICATION_EXT_FUNC_CODE) &&
           EGifPutExtensionBlock(gif->file, 11, "NETSCAPE2.0") &&
           EGifPutExtensionBlock(gif->file, 3, "\1\0\0") /* loop for ever */ &&
           EGifPutExtensionTrailer(gif->file);
}

static bool animate(animation *gif, const vg_picture *picture, vg_canvas *canvas, vg_buffer *out,
                    vg_errors *errors) {
    for (bool is_last = false; !is_last;) {
        cairo_surface_t *surface = vg_canvas_draw(canvas, errors);
        if (!surface)
            return false;
        is_last = !vg_playback_step(picture->playback);
        if ((!gif->file && !begin(gif, surface, out)) ||
            !write_frame(gif, is_last ? END_PAUSE : 100 / picture->pace))
            return vg_out_of_memory(errors);
    }
    return true;
}

bool vg_picture_gif(const vg_picture *picture, vg_buffer *out, vg_errors *errors) {
    animation *gif = calloc(1, sizeof *gif);
    if (!gif)
        return vg_out_of_memory(errors);
    VG_OWNED(vg_canvas) canvas = vg_canvas_new(picture, picture->playback->replay.ticks == 0, errors);
    bool written = canvas && animate(gif, picture, canvas, out, errors);
    if (gif->file)
        EGifCloseFile(gif->file, NULL);
    free(gif->shown);
    free(gif->row);
    free(gif);
    return written;
}
#else
bool vg_picture_gif(const vg_picture *picture, vg_buffer *out, vg_errors *errors) {
    (void)picture, (void)out;
    return vg_fail(
        errors,
        "this build cannot write GIF; install libcairo2-dev and libgif-dev and build again, or write .html");
}
#endif
