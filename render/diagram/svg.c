/* The diagram as a picture. Each fan is a band with its ending on the right, and each mechanic is a box with
 * the sprites that take part. Names are in a monospaced font, so that their width is known without one. */
#include "render/diagram/diagram.h"
#include "render/report/page.h"

#include <math.h>
#include <string.h>

enum {
    MARGIN = 20,
    LEAST_WIDTH = 600,
    BOX_HEIGHT = 30,
    ROW_HEIGHT = 38,
    COLUMN_GAP = 64,
    PADDING = 8,
    ICONS_WIDTH = 2 * VG_SHAPE_SIZE + 2,
    ENDING_WIDTH = 64,
    LINE_HEIGHT = 18
};

static const double letter_width = 7.3;

static const char style[] =
    "text{font:12px 'DejaVu Sans Mono',Menlo,Consolas,monospace;fill:#232733}"
    ".title{font:600 16px system-ui,sans-serif}.note{fill:#646b7a}"
    ".win{color:#1d7f45}.loss{color:#c0353a}.aside{color:#9aa2b1}"
    ".box{fill:#fff;stroke:currentColor}.ending{fill:currentColor}.ending+text{fill:#fff;font-weight:700}"
    ".step,.other{fill:none;stroke:currentColor;stroke-width:1.4;pointer-events:none}"
    ".other{stroke:#2563c9;stroke-dasharray:4 3;visibility:hidden}"
    ".mechanic:hover .other{visibility:visible}.mechanic:hover :is(.step,.box){stroke-width:3}"
    "defs path{stroke-linecap:round;stroke-linejoin:round}";

typedef struct box {
    double x, y, width; /* y is its middle */
} box;

typedef struct drafter {
    const vg_diagram *diagram;
    vg_buffer body;
    vg_set icons; /* the types that the body uses */
    double width, bottom;
    box boxes[VG_MAX_MECHANICS], ending; /* of the band being drawn */
} drafter;

static double text_width(const char *text) {
    double letters = 0;
    /* Letters of three bytes or more are mostly drawn twice as wide. */
    for (const unsigned char *at = (const unsigned char *)text; *at; at++)
        letters += *at >= 0xE0 ? 2 : (*at & 0xC0) != 0x80;
    return ceil(letters * letter_width);
}

static double box_width(const drafter *draft, int mechanic) {
    return 2 * PADDING + ICONS_WIDTH + text_width(vg_game_mechanic_name(draft->diagram->game, mechanic));
}

static void write_text(drafter *draft, const char *class, double x, double y, const char *text) {
    vg_buffer_printf(&draft->body, "<text class='%s' x='%g' y='%g'>", class, x, y + 4);
    vg_escape_markup(&draft->body, text);
    vg_buffer_text(&draft->body, "</text>");
    draft->width = fmax(draft->width, x + text_width(text) + MARGIN);
}

static void write_line(drafter *draft, const char *class, const char *text) {
    write_text(draft, class, MARGIN, draft->bottom + LINE_HEIGHT / 2.0, text);
    draft->bottom += LINE_HEIGHT;
}

static void write_box(drafter *draft, const char *class, box place) {
    vg_buffer_printf(&draft->body, "<rect class='%s' x='%g' y='%g' width='%g' height='%d' rx='7'/>", class,
                     place.x, place.y - BOX_HEIGHT / 2.0, place.width, BOX_HEIGHT);
    draft->width = fmax(draft->width, place.x + place.width + MARGIN);
}

/* ---- Mechanics ---- */

static void write_icon(drafter *draft, vg_set types, double x, double y) {
    vg_set avatars = vg_set_common(types, draft->diagram->graph.avatars);
    int type = vg_set_next(vg_set_is_empty(avatars) ? &types : &avatars, 0);
    if (type < 0)
        return;
    vg_set_add(&draft->icons, type);
    vg_buffer_printf(&draft->body, "<use href='#t%d' x='%g' y='%g'/>", type, x, y - VG_SHAPE_SIZE / 2.0);
}

typedef struct partners {
    vg_set a, b;
} partners;

/* Who takes part in a mechanic. Where several pairs can, the avatar's own says most about it. */
static partners typical_partners(const vg_graph *graph, int mechanic) {
    partners found = {0};
    const vg_pattern *patterns = graph->mechanics->patterns;
    for (size_t i = 0; i < graph->mechanics->pattern_count; i++)
        for (size_t j = 0; j < graph->link_count && patterns[i].mechanic == mechanic; j++) {
            const vg_link *link = &graph->links[j];
            partners pair = {vg_set_common(link->a, patterns[i].a),
                             link->rule ? vg_set_common(link->b, patterns[i].b) : link->creates};
            bool lacks_b = vg_set_is_empty(pair.b) && !vg_set_is_empty(link->b);
            if (!vg_set_has(&link->mechanics, mechanic) || vg_set_is_empty(pair.a) || lacks_b)
                continue;
            if (vg_sets_meet(vg_set_union(pair.a, pair.b), graph->avatars))
                return pair;
            found = vg_set_is_empty(found.a) ? pair : found;
        }
    return found;
}

/* Leaves its group open for the arrows that start at it. */
static void open_mechanic(drafter *draft, int mechanic) {
    const vg_graph *graph = &draft->diagram->graph;
    const vg_mechanic *item = &graph->mechanics->items[mechanic];
    partners pair = typical_partners(graph, mechanic);
    box place = draft->boxes[mechanic];
    vg_buffer_text(&draft->body, "\n<g class='mechanic'><title>");
    vg_escape_markup(&draft->body, item->description ? item->description : item->name);
    vg_buffer_text(&draft->body, "</title>");
    write_box(draft, "box", place);
    write_icon(draft, pair.a, place.x + 4, place.y);
    write_icon(draft, pair.b, place.x + 5 + VG_SHAPE_SIZE, place.y);
    write_text(draft, "name", place.x + PADDING + ICONS_WIDTH, place.y, item->name);
}

static void write_arrow(drafter *draft, const char *class, box from, box to) {
    double start = from.x + from.width, bend = COLUMN_GAP / 2.0;
    vg_buffer_printf(&draft->body, "<path class='%s' d='M%g %gC%g %g %g %g %g %gh7m-6-4l6 4l-6 4'/>", class,
                     start, from.y, start + bend, from.y, to.x - bend - 8, to.y, to.x - 8, to.y);
}

/* ---- Bands ---- */

static void choose_columns(drafter *draft, const vg_fan *fan) {
    double x = MARGIN;
    for (int steps = fan->count; steps > 0; steps--) {
        double width = 0;
        for (int i = 0; i < fan->count; i++)
            if (fan->steps[fan->order[i]] == steps)
                width = fmax(width, box_width(draft, fan->order[i]));
        for (int i = 0; i < fan->count; i++)
            if (fan->steps[fan->order[i]] == steps)
                draft->boxes[fan->order[i]] = (box){.x = x, .width = width};
        x += width > 0 ? width + COLUMN_GAP : 0;
    }
    draft->ending = (box){.x = x, .width = ENDING_WIDTH};
}

/* Each leaf of the tree takes a row, and a mechanic sits midway between those that lead to it. */
static double choose_rows(drafter *draft, const vg_fan *fan, int root) {
    double first = 0, last = 0;
    for (int i = 0; i < fan->count; i++)
        if (fan->next[fan->order[i]] == root) {
            last = draft->boxes[fan->order[i]].y = choose_rows(draft, fan, fan->order[i]);
            first = first ? first : last;
        }
    if (first)
        return round((first + last) / 2);
    draft->bottom += ROW_HEIGHT;
    return draft->bottom - ROW_HEIGHT / 2.0;
}

static void write_fan(drafter *draft, const vg_fan *fan) {
    const vg_diagram *diagram = draft->diagram;
    choose_columns(draft, fan);
    draft->ending.y = choose_rows(draft, fan, VG_ENDING);
    for (int i = 0; i < fan->count; i++) {
        int from = fan->order[i];
        open_mechanic(draft, from);
        if (vg_fan_steps_to(diagram, fan, from, VG_ENDING))
            write_arrow(draft, "step", draft->boxes[from], draft->ending);
        VG_EACH_MEMBER(to, &diagram->chains.leads_to[from])
            if (fan->steps[to])
                write_arrow(draft, vg_fan_steps_to(diagram, fan, from, to) ? "step" : "other",
                            draft->boxes[from], draft->boxes[to]);
        vg_buffer_text(&draft->body, "</g>");
    }
    const char *name = fan->wins ? "WIN" : "LOSS";
    write_box(draft, "ending", draft->ending);
    write_text(draft, "name", draft->ending.x + (ENDING_WIDTH - text_width(name)) / 2, draft->ending.y, name);
}

static void open_band(drafter *draft, const char *class, const char *title) {
    draft->bottom += MARGIN;
    vg_buffer_printf(&draft->body, "\n<g class='%s'>", class);
    write_line(draft, "title", title);
    draft->bottom += PADDING / 2.0;
}

static void write_band(drafter *draft, const vg_fan *fan) {
    open_band(draft, fan->wins ? "win" : "loss", fan->wins ? "Paths to winning" : "Paths to losing");
    vg_buffer conditions = {0};
    vg_fan_conditions(draft->diagram, fan, &conditions);
    for (char *rest = conditions.data; rest && *rest;)
        write_line(draft, "note", strsep(&rest, "\n"));
    draft->body.failed |= conditions.failed;
    vg_buffer_free(&conditions);
    if (fan->count > 0) {
        draft->bottom += PADDING;
        write_fan(draft, fan);
    } else
        write_line(draft, "note", "The rules show no mechanic that brings this about.");
    vg_buffer_text(&draft->body, "</g>");
}

static void write_aside(drafter *draft) {
    open_band(draft, "aside", "On neither path");
    double right = draft->width - MARGIN, x = right;
    VG_EACH_MEMBER(mechanic, &draft->diagram->aside) {
        double width = box_width(draft, mechanic);
        if (x + width > right) {
            x = MARGIN;
            draft->bottom += ROW_HEIGHT;
        }
        draft->boxes[mechanic] = (box){x, draft->bottom - ROW_HEIGHT / 2.0, width};
        open_mechanic(draft, mechanic);
        vg_buffer_text(&draft->body, "</g>");
        x += width + PADDING;
    }
    vg_buffer_text(&draft->body, "</g>");
}

/* ---- The whole ---- */

static void define_icon(vg_buffer *out, int type, const vg_drawing *drawing) {
    vg_buffer_printf(out, "\n<g id='t%d'>", type);
    for (const vg_mark *mark = drawing->marks; mark < drawing->marks + drawing->count; mark++) {
        if (mark->width > 0)
            vg_buffer_printf(out, "<path fill='none' stroke-width='%g' stroke=", mark->width);
        else
            vg_buffer_text(out, "<path fill=");
        vg_buffer_printf(out, "'#%06x' d='", (unsigned)mark->color);
        vg_mark_write_svg(mark, out);
        vg_buffer_text(out, "'/>");
    }
    vg_buffer_text(out, "</g>");
}

void vg_diagram_svg(const vg_diagram *diagram, const vg_art *art, vg_buffer *out) {
    drafter draft = {.diagram = diagram, .width = LEAST_WIDTH};
    for (int i = 0; i < VG_LENGTH(diagram->fans); i++)
        write_band(&draft, &diagram->fans[i]);
    if (!vg_set_is_empty(diagram->aside))
        write_aside(&draft);
    if (vg_diagram_caveat(diagram)) {
        draft.bottom += PADDING;
        write_line(&draft, "note", vg_diagram_caveat(diagram));
    }
    double height = draft.bottom + MARGIN;
    vg_buffer_printf(out,
                     "<svg xmlns='http://www.w3.org/2000/svg' width='%g' height='%g' viewBox='0 0 %g %g'>\n"
                     "<style>%s</style>\n<rect width='100%%' height='100%%' fill='#fff'/>\n<defs>",
                     draft.width, height, draft.width, height, style);
    VG_EACH_MEMBER(type, &draft.icons)
        define_icon(out, type, &art->looks[type].drawing);
    vg_buffer_text(out, "</defs>");
    vg_buffer_add(out, draft.body.data, draft.body.size);
    vg_buffer_text(out, "\n</svg>\n");
    out->failed |= draft.body.failed;
    vg_buffer_free(&draft.body);
}
