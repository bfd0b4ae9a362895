#include "base/file.h"
#include "tests/support/pages.h"

#ifdef VG_HAVE_CAIRO
#include <cairo.h>
#endif
#ifdef VG_HAVE_GIF
#include <gif_lib.h>
#endif

static void write_game(void) {
    scratch_file("g.txt",
                 "BasicGame\n  SpriteSet\n    avatar > MovingAvatar img=Hero\n    coin > Immovable img=lost\n"
                 "  LevelMapping\n    c > coin\n  InteractionSet\n    coin avatar > killSprite\n"
                 "  TerminationSet\n    SpriteCounter stype=coin win=True\n");
    scratch_file("l.txt", "A c\n");
    scratch_file("a.actions", "1 1 1 1\nACTION_RIGHT\nACTION_RIGHT\n");
    scratch_file("m.txt", "c A\n");
    scratch_file("summary.json",
                 "{\"format\":1,\"command\":\"tutorial\",\"game\":\"g.txt\",\"levels\":["
                 "{\"level\":\"l.txt\",\"sentence\":\"Go.\"},{\"level\":\"l.txt\"},{\"level\":\"m.txt\"}]}");
}

TestSuite(render, .init = write_game);

Test(render, a_page_holds_the_rules_and_the_play) {
    cr_assert_eq(run_vgdlab("render g.txt l.txt a.actions --out p.html").status, 0);
    const cJSON *data = page_data(read_file(scratch_path("p.html")));
    cr_assert_str_eq(json_at(data, "result"), "\"win\"");
    cr_assert_str_eq(json_at(data, "ticks"), "2");
    assert_contains(json_at(data, "game.source"), "coin avatar > killSprite");
}

Test(render, a_run_gives_its_report_and_a_game_needs_a_level) {
    cr_assert_eq(run_vgdlab("render . --out p.html").status, 0);
    cr_assert_str_eq(json_at(page_data(read_file(scratch_path("p.html"))), "levels.2.level"), "\"m.txt\"");
    assert_contains(run_vgdlab("render . --out p.gif").err, ".png or .html");
    assert_contains(run_vgdlab("render g.txt --out p.png").err, "name a level");
}

Test(render, a_scripts_error_comes_before_any_other) {
    scratch_file("g.lua", "on_start(function() error('boom') end)\n");
    program_run run = run_vgdlab("render g.txt l.txt a.actions --tick 1 --out p.html");
    cr_assert_eq(run.status, 2);
    assert_contains(run.err, "g.lua:1: error: boom");
}

Test(render, a_file_is_replaced_only_with_force) {
    const char *path = scratch_file("p.html", "mine");
    program_run refused = run_vgdlab("render g.txt l.txt --out p.html");
    cr_assert_eq(refused.status, 2);
    assert_contains(refused.err, "--force");
    cr_assert_str_eq(read_file(path), "mine");
    cr_assert_str_eq(
        json_at(parse_json(run_vgdlab("render g.txt l.txt --out p.html --force --json").out), "out"),
        "\"p.html\"");
    assert_contains(read_file(path), "<!doctype html>");
}

Test(render, bad_requests_are_explained) {
    const char *const cases[][2] = {{"", "--out"},
                                    {"--out p.jpg", ".png, .gif or .html"},
                                    {"--out p.html --tick 1", "needs an action file"},
                                    {"a.actions --out p.html --tick 3", "lasts 2 ticks"},
                                    {"--out p.html --art nowhere", "'nowhere' is not one"},
                                    {"--out p.html --art .", "hero.png: error: this is not a PNG"}};
    scratch_file("hero.png", "text");
    for (int i = 0; i < VG_LENGTH(cases); i++) {
        program_run run = run_vgdlab("render g.txt l.txt %s", cases[i][0]);
        cr_expect_eq(run.status, 2, "%s", cases[i][0]);
        assert_contains(run.err, cases[i][1]);
    }
    cr_assert_not(vg_file_exists(scratch_path("p.html")));
}

#ifdef VG_HAVE_CAIRO
enum {
    PAPER = 0xF7F5F0,
    BLUE = 0x3478E5
};

static void free_surface(void *surface) {
    cairo_surface_destroy(surface);
}

static cairo_surface_t *png_of(const char *options) {
    program_run run = run_vgdlab("render g.txt l.txt %s --out p.png --force", options);
    cr_assert_eq(run.status, 0, "%s", run.err);
    return keep(cairo_image_surface_create_from_png(scratch_path("p.png")), free_surface);
}

static int pixel(cairo_surface_t *image, int x, int y) {
    return (
        int)(((uint32_t *)cairo_image_surface_get_data(image))[y * cairo_image_surface_get_width(image) + x] &
             0xFFFFFF);
}

Test(render, a_png_shows_the_level_at_the_tick_asked_for) {
    const char *const options[] = {"", "a.actions --tick 1", "a.actions"};
    for (int place = 0; place < 3; place++) {
        cairo_surface_t *image = png_of(text_of("%s --cell 24", options[place]));
        cr_assert_eq(cairo_image_surface_get_width(image), 72);
        cr_assert_eq(cairo_image_surface_get_height(image), 24);
        cr_assert_eq(pixel(image, 24 * place + 12, 18), BLUE);
        cr_assert_eq(pixel(image, 36, 18), place == 1 ? BLUE : PAPER);
    }
    cr_assert_gt(cairo_image_surface_get_height(png_of("a.actions --cell 24 --captions")), 60);
}

Test(render, a_sheet_runs_from_the_first_level_to_the_last) {
    cr_assert_eq(run_vgdlab("render . --count 2 --cell 24 --out p.png").status, 0);
    cairo_surface_t *image = keep(cairo_image_surface_create_from_png(scratch_path("p.png")), free_surface);
    const int gap = 20, panel = 276, card = panel + gap, left = gap + (panel - 3 * 24) / 2, top = gap + 12;
    cr_assert_eq(cairo_image_surface_get_width(image), gap + 2 * card);
    cr_assert_eq(pixel(image, left + 12, top + 18), BLUE);
    cr_assert_eq(pixel(image, left + card + 2 * 24 + 12, top + 18), BLUE);
}

Test(render, the_users_images_replace_our_art) {
    cairo_surface_t *red = keep(cairo_image_surface_create(CAIRO_FORMAT_RGB24, 1, 1), free_surface);
    *(uint32_t *)cairo_image_surface_get_data(red) = 0xFF0000;
    cairo_surface_write_to_png(red, scratch_path("hero_0.png"));
    cr_assert_eq(pixel(png_of("--art . --cell 10"), 1, 1), 0xFF0000);
    program_run run = run_vgdlab("render g.txt l.txt --art . --out p.html");
    assert_contains(run.err, "g.txt:4: warning: there is no image 'lost'");
    assert_contains(json_at(page_data(read_file(scratch_path("p.html"))), "game.types.1.image"),
                    "base64,iVBORw0KGgo");
}

Test(render, a_huge_picture_is_refused) {
    scratch_file("l.txt", text_of("A%100sc\n", ""));
    assert_contains(run_vgdlab("render g.txt l.txt --cell 500 --out p.png").err, "smaller --cell");
}
#else
Test(render, without_cairo_the_package_is_named) {
    assert_contains(run_vgdlab("render g.txt l.txt --out p.png").err, "libcairo2-dev");
}
#endif

#if defined(VG_HAVE_CAIRO) && defined(VG_HAVE_GIF)
Test(render, a_gif_has_a_frame_for_each_tick_and_ends_like_the_png) {
    cr_assert_eq(run_vgdlab("render g.txt l.txt a.actions --cell 24 --out p.gif").status, 0);
    GifFileType *gif = DGifOpenFileName(scratch_path("p.gif"), NULL);
    cr_assert(gif && DGifSlurp(gif) == GIF_OK);
    cr_assert_eq(gif->ImageCount, 3);
    int shown[24][72] = {0};
    for (const SavedImage *frame = gif->SavedImages; frame < gif->SavedImages + gif->ImageCount; frame++) {
        const GifImageDesc *box = &frame->ImageDesc;
        for (int i = 0; i < box->Width * box->Height; i++) {
            GifColorType color = box->ColorMap->Colors[frame->RasterBits[i]];
            if (frame->RasterBits[i] != 0)
                shown[box->Top + i / box->Width][box->Left + i % box->Width] =
                    color.Red << 16 | color.Green << 8 | color.Blue;
        }
    }
    DGifCloseFile(gif, NULL);
    cairo_surface_t *image = png_of("a.actions --cell 24");
    for (int i = 0; i < 24 * 72; i++)
        cr_assert_eq(shown[i / 72][i % 72] & 0xF8F8F8, pixel(image, i % 72, i / 72) & 0xF8F8F8);
}
#else
Test(render, without_giflib_the_package_is_named) {
    assert_contains(run_vgdlab("render g.txt l.txt --out p.gif").err, "libgif-dev");
}
#endif
