/* The diagram as a picture. Each tree is a band with its ending on the right, and each mechanic is a box with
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

typedef struct svg_writer {
    const vg_diagram *diagram;
    vg_buffer body;
    vg_set icons; /* the types that the body uses */
    double width, bottom;
    box boxes[VG_MAX_MECHANICS], ending; /* of the band being drawn */
} svg_writer;

static double text_width(const char *text) {
    double letters = 0;
    /* Letters of three bytes or more are mostly drawn twice as wide. */
    for (const unsigned char *at = (const unsigned char *)text; *at; at++)
        letters += *at >= 0xE0 ? 2 : (*at & 0xC0) != 0x80;
    return ceil(letters * letter_width);
}

static double box_width(const svg_writer *svg, int mechanic) {
    return 2 * PADDING + ICONS_WIDTH + text_width(vg_game_mechanic_name(svg->diagram->game, mechanic));
}

static void write_text(svg_writer *svg, const char *class, double x, double y, const char *text) {
    vg_buffer_printf(&svg->body, "<text class='%s' x='%g' y='%g'>", class, x, y + 4);
    vg_escape_markup(&svg->body, text);
    vg_buffer_text(&svg->body, "</text>");
    svg->width = fmax(svg->width, x + text_width(text) + MARGIN);
}

static void write_line(svg_writer *svg, const char *class, const char *text) {
    write_text(svg, class, MARGIN, svg->bottom + LINE_HEIGHT / 2.0, text);
    svg->bottom += LINE_HEIGHT;
}

static void write_box(svg_writer *svg, const char *class, box place) {
    vg_buffer_printf(&svg->body, "<rect class='%s' x='%g' y='%g' width='%g' height='%d' rx='7'/>", class,
                     place.x, place.y - BOX_HEIGHT / 2.0, place.width, BOX_HEIGHT);
    svg->width = fmax(svg->width, place.x + place.width + MARGIN);
}

/* ---- Mechanics ---- */

static void write_icon(svg_writer *svg, vg_set types, double x, double y) {
    vg_set avatars = vg_set_common(types, svg->diagram->graph.avatars);
    int type = vg_set_next(vg_set_is_empty(avatars) ? &types : &avatars, 0);
    if (type < 0)
        return;
    vg_set_add(&svg->icons, type);
    vg_buffer_printf(&svg->body, "<use href='#t%d' x='%g' y='%g'/>", type, x, y - VG_SHAPE_SIZE / 2.0);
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
static void open_mechanic(svg_writer *svg, int mechanic) {
    const vg_graph *graph = &svg->diagram->graph;
    const vg_mechanic *item = &graph->mechanics->items[mechanic];
    partners pair = typical_partners(graph, mechanic);
    box place = svg->boxes[mechanic];
    vg_buffer_text(&svg->body, "\n<g class='mechanic'><title>");
    vg_escape_markup(&svg->body, item->description ? item->description : item->name);
    vg_buffer_text(&svg->body, "</title>");
    write_box(svg, "box", place);
    write_icon(svg, pair.a, place.x + 4, place.y);
    write_icon(svg, pair.b, place.x + 5 + VG_SHAPE_SIZE, place.y);
    write_text(svg, "name", place.x + PADDING + ICONS_WIDTH, place.y, item->name);
}

static void write_arrow(svg_writer *svg, const char *class, box from, box to) {
    double start = from.x + from.width, bend = COLUMN_GAP / 2.0;
    vg_buffer_printf(&svg->body, "<path class='%s' d='M%g %gC%g %g %g %g %g %gh7m-6-4l6 4l-6 4'/>", class,
                     start, from.y, start + bend, from.y, to.x - bend - 8, to.y, to.x - 8, to.y);
}

/* ---- Bands ---- */

static void choose_columns(svg_writer *svg, const vg_ending_tree *tree) {
    double x = MARGIN;
    for (int steps = tree->count; steps > 0; steps--) {
        double width = 0;
        for (int i = 0; i < tree->count; i++)
            if (tree->steps[tree->order[i]] == steps)
                width = fmax(width, box_width(svg, tree->order[i]));
        for (int i = 0; i < tree->count; i++)
            if (tree->steps[tree->order[i]] == steps)
                svg->boxes[tree->order[i]] = (box){.x = x, .width = width};
        x += width > 0 ? width + COLUMN_GAP : 0;
    }
    svg->ending = (box){.x = x, .width = ENDING_WIDTH};
}

/* Each leaf of the tree takes a row, and a mechanic sits midway between those that lead to it. */
static double choose_rows(svg_writer *svg, const vg_ending_tree *tree, int root) {
    double first = 0, last = 0;
    for (int i = 0; i < tree->count; i++)
        if (tree->next[tree->order[i]] == root) {
            last = svg->boxes[tree->order[i]].y = choose_rows(svg, tree, tree->order[i]);
            first = first ? first : last;
        }
    if (first)
        return round((first + last) / 2);
    svg->bottom += ROW_HEIGHT;
    return svg->bottom - ROW_HEIGHT / 2.0;
}

static void write_tree(svg_writer *svg, const vg_ending_tree *tree) {
    const vg_diagram *diagram = svg->diagram;
    choose_columns(svg, tree);
    svg->ending.y = choose_rows(svg, tree, VG_ENDING);
    for (int i = 0; i < tree->count; i++) {
        int from = tree->order[i];
        open_mechanic(svg, from);
        if (vg_ending_tree_has_step(diagram, tree, from, VG_ENDING))
            write_arrow(svg, "step", svg->boxes[from], svg->ending);
        VG_EACH_MEMBER(to, &diagram->chains.leads_to[from])
            if (tree->steps[to])
                write_arrow(svg, vg_ending_tree_has_step(diagram, tree, from, to) ? "step" : "other",
                            svg->boxes[from], svg->boxes[to]);
        vg_buffer_text(&svg->body, "</g>");
    }
    const char *name = tree->wins ? "WIN" : "LOSS";
    write_box(svg, "ending", svg->ending);
    write_text(svg, "name", svg->ending.x + (ENDING_WIDTH - text_width(name)) / 2, svg->ending.y, name);
}

static void open_band(svg_writer *svg, const char *class, const char *title) {
    svg->bottom += MARGIN;
    vg_buffer_printf(&svg->body, "\n<g class='%s'>", class);
    write_line(svg, "title", title);
    svg->bottom += PADDING / 2.0;
}

static void write_band(svg_writer *svg, const vg_ending_tree *tree) {
    open_band(svg, tree->wins ? "win" : "loss", tree->wins ? "Paths to winning" : "Paths to losing");
    VG_SCOPED(vg_buffer) conditions = {0};
    vg_ending_tree_conditions(svg->diagram, tree, &conditions);
    for (char *rest = conditions.data; rest && *rest;)
        write_line(svg, "note", strsep(&rest, "\n"));
    svg->body.failed |= conditions.failed;
    if (tree->count > 0) {
        svg->bottom += PADDING;
        write_tree(svg, tree);
    } else
        write_line(svg, "note", "The rules show no mechanic that brings this about.");
    vg_buffer_text(&svg->body, "</g>");
}

static void write_aside(svg_writer *svg) {
    open_band(svg, "aside", "On neither path");
    double right = svg->width - MARGIN, x = right;
    VG_EACH_MEMBER(mechanic, &svg->diagram->aside) {
        double width = box_width(svg, mechanic);
        if (x + width > right) {
            x = MARGIN;
            svg->bottom += ROW_HEIGHT;
        }
        svg->boxes[mechanic] = (box){x, svg->bottom - ROW_HEIGHT / 2.0, width};
        open_mechanic(svg, mechanic);
        vg_buffer_text(&svg->body, "</g>");
        x += width + PADDING;
    }
    vg_buffer_text(&svg->body, "</g>");
}

/* ---- The whole ---- */

static void define_icon(vg_buffer *out, int type, const vg_drawing *drawing) {
    vg_buffer_printf(out, "\n<g id='t%d'>", type);
    VG_EACH(const vg_mark, mark, drawing->marks, drawing->count) {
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
    svg_writer svg = {.diagram = diagram, .width = LEAST_WIDTH};
    for (int i = 0; i < VG_LENGTH(diagram->trees); i++)
        write_band(&svg, &diagram->trees[i]);
    if (!vg_set_is_empty(diagram->aside))
        write_aside(&svg);
    if (vg_diagram_caveat(diagram)) {
        svg.bottom += PADDING;
        write_line(&svg, "note", vg_diagram_caveat(diagram));
    }
    double height = svg.bottom + MARGIN;
    vg_buffer_printf(out,
                     "<svg xmlns='http://www.w3.org/2000/svg' width='%g' height='%g' viewBox='0 0 %g %g'>\n"
                     "<style>%s</style>\n<rect width='100%%' height='100%%' fill='#fff'/>\n<defs>",
                     svg.width, height, svg.width, height, style);
    VG_EACH_MEMBER(type, &svg.icons)
        define_icon(out, type, &art->looks[type].drawing);
    vg_buffer_text(out, "</defs>");
    vg_buffer_add(out, svg.body.data, svg.body.size);
    vg_buffer_text(out, "\n</svg>\n");
    out->failed |= svg.body.failed;
    vg_buffer_free(&svg.body);
}
