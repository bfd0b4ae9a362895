#ifdef VG_HAVE_CAIRO
#include "render/picture/captions.h"

#include "base/numbers.h"
#include "render/art/colors.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    FONT_SIZE = 13,
    PARAGRAPH_LINE_HEIGHT = 18,
    ICON_SIDE = 20,
    TAG_HEIGHT = 21,
    TAG_GAP = 4,
    MAX_WORD = 200 /* bytes on one line */
};

#ifdef __SANITIZE_ADDRESS__
/* Fontconfig keeps its caches behind offsets, which LeakSanitizer cannot follow. */
const char *__lsan_default_suppressions(void);
const char *__lsan_default_suppressions(void) {
    return "leak:libfontconfig\n";
}
#endif

void vg_caption_font(cairo_t *cairo) {
    cairo_select_font_face(cairo, "sans-serif", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(cairo, FONT_SIZE);
}

static double text_width(cairo_t *cairo, const char *text) {
    cairo_text_extents_t extents;
    cairo_text_extents(cairo, text, &extents);
    return extents.x_advance;
}

double vg_caption_line(cairo_t *cairo, double x, int y, int color, const char *text) {
    vg_set_color(cairo, color);
    cairo_move_to(cairo, x, y + VG_LINE_HEIGHT * 0.7);
    cairo_show_text(cairo, text);
    cairo_new_path(cairo);
    return x + text_width(cairo, text);
}

/* Copies as much of a word of `size` bytes as fits a width: all of it, or up to a hyphen, or else whole
 * characters, and at least one. Returns how many bytes that is. */
static size_t take_word(cairo_t *cairo, const char *text, size_t size, double width,
                        char word[MAX_WORD + 1]) {
    size_t taken = 0, hyphen = 0;
    for (size_t end = 1; end <= vg_min(size, MAX_WORD); end++) {
        /* Cairo refuses text that ends in the middle of a character. */
        if (end < size && (text[end] & 0xC0) == 0x80)
            continue;
        snprintf(word, MAX_WORD + 1, "%.*s", (int)end, text);
        if (taken > 0 && text_width(cairo, word) > width)
            break;
        taken = end;
        hyphen = text[end - 1] == '-' ? end : hyphen;
    }
    taken = taken < size && hyphen ? hyphen : taken;
    word[taken] = '\0';
    return vg_max(taken, 1);
}

int vg_caption_paragraph(cairo_t *cairo, cairo_rectangle_int_t box, int color, const char *text) {
    double x = box.x, space = text_width(cairo, " ");
    int y = box.y;
    for (size_t size; (size = strcspn(text += strspn(text, " \n"), " \n")) > 0;) {
        char word[MAX_WORD + 1];
        size_t taken = take_word(cairo, text, size, box.width, word);
        if (x > box.x && x + text_width(cairo, word) > box.x + box.width) {
            x = box.x;
            y += PARAGRAPH_LINE_HEIGHT;
        }
        x = vg_caption_line(cairo, x, y, color, word) + (taken < size ? box.width : space);
        text += taken;
    }
    return y + PARAGRAPH_LINE_HEIGHT - box.y;
}

int vg_caption_tag(cairo_t *cairo, cairo_rectangle_int_t box, vg_caption_pen *pen, int color,
                   const char *text) {
    int width = (int)ceil(text_width(cairo, text)) + TAG_HEIGHT * 2 / 3, height = TAG_HEIGHT;
    if (pen->x > 0 && pen->x + width > box.width)
        *pen = (vg_caption_pen){0, pen->y + TAG_HEIGHT + TAG_GAP};
    int x = box.x + pen->x, y = box.y + pen->y, ink = vg_color_mix(color, VG_INK, 0.45);
    if (width > box.width) {
        height = vg_caption_paragraph(cairo, (cairo_rectangle_int_t){x, y - 3, box.width}, ink, text);
        *pen = (vg_caption_pen){0, pen->y + height + TAG_GAP};
        return pen->y - TAG_GAP;
    }
    double radius = TAG_HEIGHT / 2.0;
    cairo_new_path(cairo);
    cairo_arc(cairo, x + radius, y + radius, radius, M_PI / 2, 3 * M_PI / 2);
    cairo_arc(cairo, x + width - radius, y + radius, radius, -M_PI / 2, M_PI / 2);
    vg_set_color(cairo, vg_color_mix(color, VG_WHITE, 0.84));
    cairo_fill(cairo);
    vg_caption_line(cairo, x + TAG_HEIGHT / 3.0, y - 3, ink, text);
    pen->x += width + TAG_GAP;
    return pen->y + height;
}

int vg_caption_legend(cairo_t *cairo, cairo_rectangle_int_t box, vg_stamps *stamps, vg_set types) {
    const vg_art *art = stamps->art;
    int x = box.x, y = box.y;
    for (int i = 0; i < art->rules->type_count; i++) {
        int type = art->order[i];
        if (!vg_set_has(&types, type) || art->looks[type].opacity == 0)
            continue;
        const char *name = art->labels[type].name;
        int room = ICON_SIDE + 2 * VG_CAPTION_MARGIN + (int)text_width(cairo, name);
        if (x > box.x && x + room > box.x + box.width) {
            x = box.x;
            y += VG_LINE_HEIGHT;
        }
        vg_stamp(stamps, cairo, type, VG_FACES_NOWHERE,
                 (cairo_rectangle_int_t){x, y + (VG_LINE_HEIGHT - ICON_SIDE) / 2, ICON_SIDE, ICON_SIDE});
        vg_caption_line(cairo, x + ICON_SIDE + 4, y, VG_INK, name);
        x += room;
    }
    return y + VG_LINE_HEIGHT + VG_CAPTION_MARGIN / 2 - box.y;
}
#endif
