#ifdef VG_HAVE_CAIRO
#include "render/picture/captions.h"

#include "base/numbers.h"
#include "base/text.h"
#include "render/art/colors.h"

#include <stdio.h>
#include <string.h>

enum {
    FONT_SIZE = 13,
    PARAGRAPH_LINE_HEIGHT = 18,
    ICON_SIDE = 20,
    MAX_WORD = 200 /* bytes; a longer one is cut short */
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

int vg_caption_paragraph(cairo_t *cairo, cairo_rectangle_int_t box, int color, const char *text) {
    double x = box.x, space = text_width(cairo, " ");
    int y = box.y;
    /* A word that is wider than the box must not run into the next. */
    cairo_save(cairo);
    cairo_rectangle(cairo, box.x, box.y, box.width, INT16_MAX);
    cairo_clip(cairo);
    for (size_t size; (size = strcspn(text += strspn(text, " \n"), " \n")) > 0; text += size) {
        char word[MAX_WORD + 1];
        /* Cairo refuses text that ends in the middle of a character. */
        snprintf(word, sizeof word, "%.*s", (int)vg_utf8_cut(text, vg_min(size, MAX_WORD)), text);
        if (x > box.x && x + text_width(cairo, word) > box.x + box.width) {
            x = box.x;
            y += PARAGRAPH_LINE_HEIGHT;
        }
        x = vg_caption_line(cairo, x, y, color, word) + space;
    }
    cairo_restore(cairo);
    return y + PARAGRAPH_LINE_HEIGHT - box.y;
}

int vg_caption_legend(cairo_t *cairo, cairo_rectangle_int_t box, vg_stamps *stamps, vg_set types) {
    const vg_art *art = stamps->art;
    int x = box.x, y = box.y;
    for (int i = 0; i < art->rules->type_count; i++) {
        int type = art->order[i];
        if (!vg_set_has(&types, type) || art->looks[type].opacity == 0)
            continue;
        const char *name = art->rules->types[type].name;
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
