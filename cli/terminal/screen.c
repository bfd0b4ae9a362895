/* A session in the terminal, through ncursesw. */
#include "cli/terminal/session.h"

#ifdef VG_HAVE_CURSES
#include "base/clock.h"
#include "base/file.h"
#include "base/numbers.h"
#include "cli/progress.h"
#include "cli/terminal/board.h"
#include "render/art/colors.h"

#include <curses.h>
#include <inttypes.h>
#include <locale.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

enum {
    QUIET = 0x8A8A8A,
    RECENT_TICKS = 5, /* for which a mechanic stays lit */
    KEY_ROWS = 2,
    ROWS_UNDER_BOARD = 6 /* kept free, however tall the level */
};

static void write_in(int color, bool bold, const char *text) {
    cli_use_colors(color, VG_NO_COLOR, bold);
    addstr(text);
}

/* Starts a new row if fewer than `width` columns are left. False if that is `last_row` or below. */
static bool make_room(int width, int last_row) {
    if (getcurx(stdscr) > 0 && getcurx(stdscr) + width >= COLS && move(getcury(stdscr) + 1, 0) == ERR)
        return false;
    return getcury(stdscr) < last_row;
}

static void end_row(void) {
    make_room(COLS, LINES);
}

/* Breaks long lines between words. */
static void write_prose(int color, bool bold, const char *text) {
    cli_use_colors(color, VG_NO_COLOR, bold);
    for (size_t size; *text; text += size) {
        size_t spaces = strspn(text, " \n");
        size = strcspn(text + spaces, " \n");
        addnstr(text, (int)spaces);
        text += spaces;
        if (make_room((int)size, LINES))
            addnstr(text, (int)size);
    }
}

static void draw_state(const cli_session *session) {
    static const char *const modes[] = {
        [CLI_READY] = "move to start", [CLI_PLAYING] = "", [CLI_WATCHING] = "watching"};
    vg_result result = vg_state_result(session->scene->playback.state);
    bool has_next = session->index + 1 < session->settings->level_count;
    if (vg_state_script_failed(session->scene->playback.state))
        write_in(vg_color_named("red"), true, "STOPPED: mend the script and save it");
    else if (result == VG_WIN)
        write_in(vg_color_named("green"), true, has_next ? "WON: Enter goes on" : "WON");
    else if (result == VG_LOSS)
        write_in(vg_color_named("red"), true, "LOST: Enter tries again");
    else
        write_in(vg_color_named("orange"), true, session->is_paused ? "paused" : modes[session->mode]);
}

static void draw_lesson(const cli_play_level *level) {
    if (level->title) {
        write_prose(vg_color_named("gold"), true, level->title);
        cli_use_colors(QUIET, VG_NO_COLOR, false);
        printw("  %s", level->role ? level->role : "");
        if (level->challenge >= 0)
            printw(", challenge %.1f", level->challenge);
        end_row();
    }
    if (level->sentence && *level->sentence) {
        write_prose(VG_NO_COLOR, true, level->sentence);
        end_row();
    }
}

static void draw_heading(const cli_session *session) {
    const cli_play_options *settings = session->settings;
    const cli_play_level *index = &settings->levels[session->index];
    const vg_state *state = session->scene->playback.state;
    const vg_rules *rules = session->scene->art.rules;
    write_in(VG_NO_COLOR, true, rules->name);
    cli_use_colors(QUIET, VG_NO_COLOR, false);
    printw("  %s", vg_path_name(index->level_path));
    if (settings->level_count > 1)
        printw("  (%d of %d)", session->index + 1, settings->level_count);
    printw("  %d ticks/s", session->pace);
    end_row();
    draw_lesson(index);
    cli_use_colors(VG_NO_COLOR, VG_NO_COLOR, false);
    printw("tick %-4d  score %" PRId64 "  ", vg_state_ticks(state), vg_state_score(state));
    vg_sprite_view avatar;
    if (vg_state_avatar(state, &avatar) && avatar.health > 0)
        printw("health %d  ", avatar.health);
    for (int type = 0; type < rules->type_count; type++)
        if (vg_state_resource(state, type))
            printw("%s %d  ", session->scene->art.labels[type].name, vg_state_resource(state, type));
    draw_state(session);
    end_row();
}

static void draw_mechanics(const cli_scene *scene, int last_row) {
    const vg_playback *playback = &scene->playback;
    write_in(QUIET, false, "Mechanics: ");
    VG_EACH(const vg_mechanic_tally, tally, playback->tallies, playback->tally_count) {
        const vg_label *label = &scene->art.mechanic_labels[tally->mechanic];
        const char *name = label->name;
        if (!make_room((int)strlen(name) + 8, last_row))
            return;
        if (vg_state_ticks(playback->state) - tally->last < RECENT_TICKS)
            cli_use_colors(0, vg_color_named("gold"), !has_colors());
        else
            cli_use_colors(label->color, VG_NO_COLOR, false);
        addstr(name);
        cli_use_colors(QUIET, VG_NO_COLOR, false);
        printw(" x%d  ", tally->times);
    }
    end_row();
}

static void draw_printed(const vg_playback *playback) {
    cli_use_colors(QUIET, VG_NO_COLOR, false);
    printw("Printed in tick %d: ", playback->printed_tick);
    write_prose(VG_NO_COLOR, false, playback->printed);
    end_row();
}

static void draw_legend(const cli_scene *scene, int last_row) {
    for (int i = 0; i < scene->art.rules->type_count; i++) {
        int type = scene->art.order[i];
        const char *name = scene->art.labels[type].name;
        if (vg_state_count_exact(scene->playback.state, type) == 0)
            continue;
        if (!make_room((int)strlen(name) + 5, last_row))
            return;
        cli_board_icon(&scene->art, type);
        cli_use_colors(QUIET, VG_NO_COLOR, false);
        printw(" %s  ", name);
    }
}

static void draw_keys(const cli_session *session) {
    const char *const keys[][2] = {
        {"arrows", "move"},
        {"space", "use"},
        {"p", "pause"},
        {". ,", "step, rewind"},
        {"> <", "by ten"},
        {"r", "restart"},
        {"+ -", "speed"},
        {"v", "save"},
        {session->settings->level_count > 1 ? "n b" : NULL, "next, back"},
        {session->settings->levels[session->index].actions_path ? "h" : NULL, "show how"},
        {"q", "quit"}};
    for (int i = 0; i < VG_LENGTH(keys); i++)
        if (keys[i][0] && make_room((int)(strlen(keys[i][0]) + strlen(keys[i][1])) + 3, LINES)) {
            write_in(VG_NO_COLOR, true, keys[i][0]);
            cli_use_colors(QUIET, VG_NO_COLOR, false);
            printw(" %s  ", keys[i][1]);
        }
}

static int rows_for(const char *text) {
    int rows = 0;
    for (size_t size; *text; text += size + (text[size] == '\n'))
        rows += 1 + (int)(size = strcspn(text, "\n")) / COLS;
    return rows;
}

static void draw(const cli_session *session, cli_window *window) {
    const cli_scene *scene = session->scene;
    erase();
    draw_heading(session);
    int top = getcury(stdscr), keys_row = LINES - KEY_ROWS;
    window->width = vg_min(COLS, 2 * vg_level_width(scene->level));
    /* An error with a traceback takes rows from the board. */
    int rows_under = vg_max(ROWS_UNDER_BOARD, KEY_ROWS + rows_for(session->message));
    window->height = vg_clamp(LINES - top - rows_under, 1, vg_level_height(scene->level));
    cli_board_draw(scene, window, top);
    if (move(top + window->height, 0) == OK) {
        write_prose(vg_color_named(session->message_is_error ? "red" : "orange"), false, session->message);
        move(getcury(stdscr) + 1, 0);
        if (getcury(stdscr) < keys_row)
            draw_mechanics(scene, keys_row);
        if (getcury(stdscr) < keys_row && scene->playback.printed[0])
            draw_printed(&scene->playback);
        draw_legend(scene, keys_row);
    }
    if (keys_row >= top + window->height && move(keys_row, 0) == OK) {
        clrtobot();
        draw_keys(session);
    }
    refresh();
}

static int translate(int key) {
    static const int keys[][2] = {{KEY_UP, CLI_KEY_UP},     {KEY_LEFT, CLI_KEY_LEFT},
                                  {KEY_DOWN, CLI_KEY_DOWN}, {KEY_RIGHT, CLI_KEY_RIGHT},
                                  {KEY_ENTER, '\n'},        {KEY_BACKSPACE, ','}};
    for (int i = 0; i < VG_LENGTH(keys); i++)
        if (keys[i][0] == key)
            return keys[i][1];
    return key < 0x80 ? key : 0;
}

static void run_loop(cli_session *session, const atomic_bool *interrupted) {
    cli_window window = {0};
    while (!session->is_over && !*interrupted && isatty(STDIN_FILENO)) {
        double wait = cli_session_update(session, vg_wall_seconds());
        draw(session, &window);
        timeout((int)ceil(1000 * fmax(0, wait)));
        int key = getch();
        if (key != ERR && key != KEY_RESIZE)
            cli_session_press(session, translate(key));
    }
}

bool cli_screen_run(cli_session *session, vg_errors *errors) {
    /* The screen gives way if standard output has been redirected, as it is for --json. */
    FILE *out = isatty(STDOUT_FILENO) ? stdout : stderr;
    if (!isatty(STDIN_FILENO) || !isatty(fileno(out)))
        return vg_refuse(errors, "play needs a terminal; 'vgdlab run' and 'vgdlab render' work without one");
    setlocale(LC_CTYPE, "");
    const atomic_bool *interrupted = cli_catch_interrupts();
    SCREEN *screen = newterm(NULL, out, stdin);
    if (!screen)
        return vg_fail(errors, "this terminal's type is not known; try setting TERM=xterm-256color");
    start_color();
    use_default_colors();
    cbreak();
    noecho();
    curs_set(0);
    keypad(stdscr, true);
    set_escdelay(50);
    run_loop(session, interrupted);
    endwin();
    delscreen(screen);
    setlocale(LC_CTYPE, "C");
    return true;
}
#else
bool cli_screen_run(cli_session *session, vg_errors *errors) {
    (void)session;
    return vg_fail(errors, "this build has no keyboard play; install libncurses-dev and build again");
}
#endif
