#ifdef VG_HAVE_CAIRO
#include "render/picture/lesson_caption.h"

#include "render/art/colors.h"
#include "render/picture/captions.h"

#include <math.h>
#include <string.h>

enum {
    BAR_WIDTH = 70,
    BAR_HEIGHT = 8,
    BAR_TOP = 5,
    FIGURE_WIDTH = 40,
    TRACK_COLOR = 0xE4E5E2,
    QUIET = 0x646B7A
};

static int color_of_role(const char *role) {
    return vg_color_named(strcmp(role, "hazard") == 0     ? "red"
                          : strcmp(role, "practice") == 0 ? "green"
                          : strcmp(role, "finale") == 0   ? "purple"
                                                          : "blue");
}

static double challenge_of(const vg_run_level *level) {
    return cJSON_GetNumberValue(vg_field_of(level->entry, "challenge"));
}

/* At the right of the box, as a share of the course's greatest. */
static void draw_challenge(cairo_t *cairo, cairo_rectangle_int_t box, const vg_run *run, double challenge,
                           int color) {
    double most = 1;
    VG_EACH(const vg_run_level, level, run->levels, run->level_count)
        most = fmax(most, challenge_of(level));
    int left = box.x + box.width - FIGURE_WIDTH - BAR_WIDTH;
    for (int is_fill = 0; is_fill < 2; is_fill++) {
        vg_set_color(cairo, is_fill ? color : TRACK_COLOR);
        cairo_rectangle(cairo, left, box.y + BAR_TOP, BAR_WIDTH * (is_fill ? challenge / most : 1),
                        BAR_HEIGHT);
        cairo_fill(cairo);
    }
    char figure[16];
    snprintf(figure, sizeof figure, "%.3g", round(challenge * 10) / 10);
    vg_caption_line(cairo, left + BAR_WIDTH + VG_CAPTION_MARGIN, box.y - 3, QUIET, figure);
}

int vg_caption_lesson(cairo_t *cairo, cairo_rectangle_int_t box, const vg_run *run,
                      const vg_run_level *level) {
    const char *title = vg_text_of(level->entry, "title"), *role = vg_text_of(level->entry, "role"),
               *text = vg_text_of(level->entry, "sentence");
    VG_OWNED(char) heading = vg_format("%d. %s", (int)(level - run->levels) + 1, title ? title : "");
    int top = box.y;
    role = role ? role : "lesson";
    cairo_save(cairo);
    cairo_select_font_face(cairo, "sans-serif", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_BOLD);
    box.y += vg_caption_paragraph(cairo, box, VG_INK, heading ? heading : "") + VG_CAPTION_MARGIN;
    cairo_restore(cairo);
    if (challenge_of(level) >= 0)
        draw_challenge(cairo, box, run, challenge_of(level), color_of_role(role));
    box.y += vg_caption_tag(cairo, box, &(vg_caption_pen){0}, color_of_role(role), role);
    if (text && *text)
        box.y += vg_caption_paragraph(cairo, box, VG_INK, text);
    return box.y - top;
}
#endif
