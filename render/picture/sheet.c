/* A sheet is drawn twice: once on a single row of pixels to learn its height, and then at that height. */
#ifdef VG_HAVE_CAIRO
#include "base/numbers.h"
#include "generators/check/check.h"
#include "render/art/colors.h"
#include "render/picture/canvas.h"
#include "render/picture/captions.h"
#include "render/picture/demands.h"
#include "render/picture/lesson_caption.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    USUAL_WIDTH = 1200,
    USUAL_CELL = 28,
    LEAST_CELL = 6,
    LEAST_CARD_WIDTH = 200,
    GAP = 20,
    NEW_NEED_MERIT = 3, /* in points of challenge */
    PANEL_CELL = 40,    /* the largest, for a level on a panel */
    LEAST_PANEL_CELL = 20,
    PANEL_WIDTH = 276,
    PANEL_MARGIN = 12,
    PANEL_RADIUS = 10,
    PANEL_COLOR = 0x343A4A,
    PATH_COLOR = 0xE0474C,
    QUIET = 0x646B7A
};

typedef struct card {
    const vg_run_level *entry;
    vg_level *level;
    const char *doubt; /* NULL unless it has changed since the run */
} card;

typedef struct layout {
    const vg_sheet *sheet;
    card *cards;
    int count, cell, columns, card_width, width;
    bool has_panels; /* levels of many sizes, each in the middle of a panel, over what it demands */
    vg_stamps stamps;
    vg_set seen;
    vg_errors *errors;
} layout;

/* Of a card's share of the run, the level that is hardest and needs the most that the sheet has not shown. */
static const vg_run_level *pick_best(const layout *page, int index, vg_set *shown) {
    const vg_run *run = page->sheet->run;
    const vg_run_level *best = NULL;
    double best_merit = 0;
    int end = (int)((int64_t)(index + 1) * run->level_count / page->count);
    for (int i = (int)((int64_t)index * run->level_count / page->count); i < end; i++) {
        const vg_run_level *level = &run->levels[i];
        double merit = fmax(0, cJSON_GetNumberValue(cJSON_GetObjectItem(level->entry, "challenge"))) +
                       NEW_NEED_MERIT * vg_set_count(vg_set_without(vg_level_needs(run, level), *shown));
        if (!best || merit > best_merit) {
            best = level;
            best_merit = merit;
        }
    }
    *shown = vg_set_union(*shown, vg_level_needs(run, best));
    return best;
}

static bool load_cards(layout *page) {
    const vg_run *run = page->sheet->run;
    vg_run_record record;
    vg_run_record_open(&record, run);
    bool loaded = true;
    vg_set shown = {0};
    for (int i = 0; loaded && i < page->count; i++) {
        card *one = &page->cards[i];
        one->entry = page->has_panels && !vg_run_is_course(run)
                         ? pick_best(page, i, &shown)
                         : &run->levels[i ? (int64_t)i * (run->level_count - 1) / (page->count - 1) : 0];
        one->level = vg_run_load_level(run, one->entry, page->errors);
        loaded = one->level != NULL;
        one->doubt = loaded ? vg_doubt_about_level(&record, one->entry, one->level) : NULL;
    }
    vg_run_record_close(&record);
    return loaded;
}

/* All the levels have one scale, and the rows are as even as they can be. */
static void choose_sizes(layout *page) {
    int widest = 1;
    for (int i = 0; i < page->count; i++)
        widest = vg_max(widest, vg_level_width(page->cards[i].level));
    page->cell =
        page->sheet->cell ? page->sheet->cell : vg_clamp(USUAL_WIDTH / widest, LEAST_CELL, USUAL_CELL);
    int margins = page->has_panels ? 2 * PANEL_MARGIN : 0;
    if (page->has_panels && !page->sheet->cell)
        page->cell =
            vg_clamp((PANEL_WIDTH - margins) / widest, vg_min(page->cell, LEAST_PANEL_CELL), PANEL_CELL);
    page->card_width =
        vg_max(page->has_panels ? PANEL_WIDTH : LEAST_CARD_WIDTH, widest * page->cell + margins);
    double rows = ceil((double)page->count / vg_max(1, USUAL_WIDTH / (page->card_width + GAP)));
    page->columns =
        vg_min(page->count, page->sheet->columns ? page->sheet->columns : (int)ceil(page->count / rows));
    page->width = GAP + page->columns * (page->card_width + GAP);
}

static bool draw_level(layout *page, cairo_t *cairo, const vg_level *level, int x, int y) {
    VG_OPENED(vg_playback) playback = {0};
    vg_picture picture = {.art = page->sheet->art, .playback = &playback, .cell = page->cell};
    bool opened = vg_playback_open(&playback, level, &(vg_replay){.seed = 1}, VG_TRACK_NOTHING, page->errors);
    VG_OWNED(vg_canvas) canvas = opened ? vg_canvas_new(&picture, true, page->errors) : NULL;
    cairo_surface_t *surface = canvas ? vg_canvas_draw(canvas, page->errors) : NULL;
    if (surface) {
        cairo_set_source_surface(cairo, surface, x, y);
        cairo_paint(cairo);
        page->seen = vg_set_union(page->seen, vg_playback_types(&playback));
    }
    return surface;
}

static void list_names(vg_buffer *out, const cJSON *names) {
    int count = 0;
    VG_EACH_JSON(name, names)
        if (cJSON_IsString(name))
            vg_buffer_printf(out, "%s%s", count++ ? ", " : "", name->valuestring);
}

/* Returns the height. */
static int draw_caption(layout *page, cairo_t *cairo, const vg_run_level *entry, cairo_rectangle_int_t box) {
    const vg_run *run = page->sheet->run;
    if (page->has_panels) {
        box.y += VG_CAPTION_MARGIN;
        return VG_CAPTION_MARGIN + (vg_run_is_course(run)
                                        ? vg_caption_lesson(cairo, box, run, entry)
                                        : vg_caption_demands(cairo, box, page->sheet->run, entry));
    }
    VG_SCOPED(vg_buffer) names = {0};
    list_names(&names, cJSON_GetObjectItem(entry->entry, "mechanics"));
    return vg_caption_paragraph(cairo, box, VG_INK, names.data ? names.data : entry->name);
}

/* The "path" of a level that has one, as a line through its cells. */
static void draw_path(const layout *page, cairo_t *cairo, const vg_run_level *entry, int left, int top) {
    cairo_new_path(cairo);
    VG_EACH_JSON(point, cJSON_GetObjectItem(entry->entry, "path"))
        if (cJSON_GetArraySize(point) == 2)
            cairo_line_to(cairo, left + (point->child->valueint + 0.5) * page->cell,
                          top + (point->child->next->valueint + 0.5) * page->cell);
    vg_set_color(cairo, PATH_COLOR);
    cairo_set_line_width(cairo, page->cell / 6.0);
    cairo_stroke(cairo);
}

static void draw_panel(cairo_t *cairo, cairo_rectangle_int_t box) {
    cairo_new_path(cairo);
    for (int corner = 0; corner < 4; corner++) /* clockwise from the bottom right */
        cairo_arc(cairo, box.x + (corner % 3 == 0 ? box.width - PANEL_RADIUS : PANEL_RADIUS),
                  box.y + (corner < 2 ? box.height - PANEL_RADIUS : PANEL_RADIUS), PANEL_RADIUS,
                  corner * M_PI / 2, (corner + 1) * M_PI / 2);
    vg_set_color(cairo, PANEL_COLOR);
    cairo_fill(cairo);
}

/* Returns the height of the row that starts with card `first`, or -1. */
static int draw_row(layout *page, cairo_t *cairo, int first, int top) {
    int end = vg_min(page->count, first + page->columns), tallest = 0, caption = 0;
    for (int i = first; i < end; i++)
        tallest = vg_max(tallest, page->cell * vg_level_height(page->cards[i].level));
    tallest += page->has_panels ? 2 * PANEL_MARGIN : 0;
    for (int i = first; i < end; i++) {
        const card *one = &page->cards[i];
        cairo_rectangle_int_t box = {GAP + (i - first) * (page->card_width + GAP), top + tallest,
                                     page->card_width};
        int level_left = box.x, level_top = box.y - page->cell * vg_level_height(one->level);
        if (page->has_panels) {
            draw_panel(cairo, (cairo_rectangle_int_t){box.x, top, box.width, tallest});
            level_left += (box.width - page->cell * vg_level_width(one->level)) / 2;
            level_top = (level_top + top) / 2;
        }
        if (!draw_level(page, cairo, one->level, level_left, level_top))
            return -1;
        if (!one->doubt)
            draw_path(page, cairo, one->entry, level_left, level_top);
        caption = vg_max(caption, one->doubt ? vg_caption_paragraph(cairo, box, QUIET, one->doubt)
                                             : draw_caption(page, cairo, one->entry, box));
    }
    return tallest + caption + GAP;
}

/* Draws on a new surface of `*height`, and sets that to the height which the sheet needs. */
static cairo_surface_t *draw(layout *page, int *height) {
    if (!vg_canvas_fits(page->width, *height, page->errors))
        return NULL;
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, page->width, *height);
    cairo_t *cairo = cairo_create(surface);
    vg_set_color(cairo, VG_WHITE);
    cairo_paint(cairo);
    vg_caption_font(cairo);
    int y = GAP, taken = 0;
    for (int first = 0; first < page->count && taken >= 0; first += page->columns)
        y += taken = draw_row(page, cairo, first, y);
    y += vg_caption_legend(cairo, (cairo_rectangle_int_t){GAP, y, page->width - GAP}, &page->stamps,
                           page->seen);
    *height = y + VG_CAPTION_MARGIN;
    bool drawn = taken >= 0 && vg_canvas_check(cairo, page->errors);
    cairo_destroy(cairo);
    if (!drawn)
        cairo_surface_destroy(surface);
    return drawn ? surface : NULL;
}

cairo_surface_t *vg_sheet_draw(const vg_sheet *sheet, vg_errors *errors) {
    layout page = {.sheet = sheet, .count = vg_min(sheet->count, sheet->run->level_count), .errors = errors};
    page.has_panels = strcmp(sheet->run->command, "generate") == 0 || vg_run_is_course(sheet->run);
    if (!(page.cards = vg_allocate((size_t)page.count, sizeof(card), errors)))
        return NULL;
    cairo_surface_t *surface = NULL;
    if (load_cards(&page) && vg_stamps_open(&page.stamps, sheet->art, errors)) {
        choose_sizes(&page);
        int height = 1;
        cairo_surface_t *trial = draw(&page, &height);
        surface = trial ? draw(&page, &height) : NULL;
        cairo_surface_destroy(trial);
    }
    vg_stamps_close(&page.stamps);
    for (int i = 0; i < page.count; i++)
        vg_level_free(page.cards[i].level);
    free(page.cards);
    return surface;
}
#endif
