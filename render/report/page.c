#include "render/report/page.h"

#include "base/embedded.h"
#include "base/file.h"

#include <stdio.h>
#include <string.h>

VG_EMBEDDED(page_html);
VG_EMBEDDED(page_css);
VG_EMBEDDED(dom_js);
VG_EMBEDDED(replay_pack_js);
VG_EMBEDDED(stage_js);
VG_EMBEDDED(player_js);
VG_EMBEDDED(gallery_js);
VG_EMBEDDED(charts_js);
VG_EMBEDDED(evidence_js);

enum {
    MAX_IMAGE_SIZE = 4 << 20
};

void vg_escape_markup(vg_buffer *out, const char *text) {
    for (; *text; text++)
        if (strchr("<>&\"'", *text))
            vg_buffer_printf(out, "&#%d;", *text);
        else
            vg_buffer_char(out, (unsigned char)*text < ' ' ? ' ' : *text);
}

/* Copies the template up to its next {{slot}}, and returns what follows that. */
static const char *up_to_slot(vg_buffer *html, const char *template) {
    const char *slot = strstr(template, "{{");
    vg_buffer_add(html, template, (size_t)(slot - template));
    return strstr(slot, "}}") + 2;
}

bool vg_page_write(vg_buffer *html, const char *title, const vg_buffer *data, const char *script,
                   vg_errors *errors) {
    const char *const scripts[] = {
        vg_embedded_dom_js,     vg_embedded_replay_pack_js, vg_embedded_stage_js,    vg_embedded_player_js,
        vg_embedded_gallery_js, vg_embedded_charts_js,      vg_embedded_evidence_js, script};
    const char *rest = up_to_slot(html, vg_embedded_page_html);
    vg_escape_markup(html, title);
    rest = up_to_slot(html, rest);
    vg_buffer_text(html, vg_embedded_page_css);
    rest = up_to_slot(html, rest);
    vg_buffer_add(html, data->data, data->size);
    rest = up_to_slot(html, rest);
    for (int i = 0; i < VG_LENGTH(scripts); i++)
        vg_buffer_text(html, scripts[i]);
    vg_buffer_text(html, rest);
    return (!html->failed && !data->failed) || vg_out_of_memory(errors);
}

void vg_page_copy(vg_buffer *data, const cJSON *value) {
    if (cJSON_IsArray(value) || cJSON_IsObject(value)) {
        vg_json_begin(data, value->string, cJSON_IsArray(value) ? '[' : '{');
        for (const cJSON *child = value->child; child; child = child->next)
            vg_page_copy(data, child);
        vg_json_end(data, cJSON_IsArray(value) ? ']' : '}');
    } else if (cJSON_IsNumber(value) && value->valuedouble == value->valueint)
        vg_json_integer(data, value->string, value->valueint);
    else if (cJSON_IsNumber(value))
        vg_json_real(data, value->string, value->valuedouble);
    else if (cJSON_IsBool(value))
        vg_json_bool(data, value->string, cJSON_IsTrue(value));
    else
        vg_json_string(data, value->string, cJSON_GetStringValue(value));
}

/* ---- A game's art ---- */

/* Each mark is [colour, stroke width, SVG path]. */
static void write_drawing(vg_buffer *data, const char *key, const vg_drawing *drawing) {
    vg_json_begin(data, key, '[');
    for (const vg_mark *mark = drawing->marks; mark < drawing->marks + drawing->count; mark++) {
        vg_json_begin(data, NULL, '[');
        vg_buffer_printf(data, "\"#%06x\",%g,\"", (unsigned)mark->color, mark->width);
        vg_mark_write_svg(mark, data);
        vg_buffer_text(data, "\"]");
    }
    vg_json_end(data, ']');
}

static bool write_image(vg_buffer *data, const char *path, vg_errors *errors) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    VG_SCOPED(vg_buffer) png = {0};
    bool found = vg_file_read(path, MAX_IMAGE_SIZE, &png, errors);
    if (found && (png.size < 4 || memcmp(png.data, "\x89PNG", 4) != 0))
        found = vg_report(errors, VG_BAD_INPUT, (vg_place){.file = path}, "this is not a PNG image");
    vg_json_raw(data, "image", "\"data:image/png;base64,");
    for (size_t at = 0; found && at < png.size; at += 3) {
        uint32_t bits = 0;
        for (size_t i = at; i < at + 3; i++)
            bits = bits << 8 | (i < png.size ? (unsigned char)png.data[i] : 0);
        for (size_t i = 0; i < 4; i++)
            vg_buffer_char(data, at + i <= png.size ? digits[bits >> (18 - 6 * i) & 63] : '=');
    }
    vg_buffer_char(data, '"');
    return found;
}

static bool write_look(vg_buffer *data, const vg_look *look, vg_errors *errors) {
    static const char *const poses[] = {[VG_STILL] = "still", [VG_FLIPS] = "flips", [VG_ROTATES] = "turns"};
    vg_json_string(data, "pose", poses[look->image ? VG_STILL : look->shape->pose]);
    vg_json_real(data, "scale", look->scale);
    vg_json_real(data, "opacity", look->opacity);
    vg_json_integer(data, "heading", look->heading);
    vg_json_bool(data, "pointer", look->has_pointer);
    vg_json_bool(data, "must_show", vg_look_must_show(look));
    if (look->image)
        return write_image(data, look->image, errors);
    write_drawing(data, "drawing", &look->drawing);
    return true;
}

static void write_types(vg_buffer *data, const char *key, vg_type_list types) {
    vg_json_begin(data, key, '[');
    VG_EACH_TYPE(type, types)
        vg_json_integer(data, NULL, type);
    vg_json_end(data, ']');
}

static void write_tiles(vg_buffer *data, const vg_rules *rules) {
    vg_json_begin(data, "tiles", '{');
    for (int tile = 0; tile < VG_TILE_COUNT; tile++) {
        if (!rules->tiles[tile].glyph)
            continue;
        char key[16];
        snprintf(key, sizeof key, "%d", tile);
        vg_json_begin(data, key, '{');
        vg_json_string(data, "glyph", rules->tiles[tile].glyph);
        write_types(data, "types", rules->tiles[tile].types);
        vg_json_end(data, '}');
    }
    vg_json_end(data, '}');
}

static void write_mechanics(vg_buffer *data, const vg_mechanics *mechanics, const vg_label *labels) {
    vg_json_begin(data, "mechanics", '[');
    for (const vg_mechanic *mechanic = mechanics->items; mechanic < mechanics->items + mechanics->count;
         mechanic++) {
        vg_json_begin(data, NULL, '{');
        const vg_label *label = &labels[mechanic - mechanics->items];
        vg_json_string(data, "name", mechanic->name);
        vg_json_string(data, "label", label->name);
        if (label->color >= 0)
            vg_buffer_printf(data, ",\"color\":\"#%06x\"", (unsigned)label->color);
        vg_json_string(data, "description", mechanic->description);
        vg_json_integer(data, "line", mechanic->line);
        vg_json_end(data, '}');
    }
    vg_json_end(data, ']');
}

bool vg_page_game(vg_buffer *data, const char *key, const vg_game *game, const vg_art *art, vg_set seen,
                  vg_errors *errors) {
    const vg_rules *rules = vg_game_rules(game);
    vg_json_begin(data, key, '{');
    vg_json_string(data, "name", rules->name);
    vg_json_string(data, "source", vg_game_source_texts(game).vgdl);
    vg_json_begin(data, "types", '[');
    for (int type = 0; type < rules->type_count; type++) {
        vg_json_begin(data, NULL, '{');
        vg_json_string(data, "name", rules->types[type].name);
        vg_json_string(data, "label", art->labels[type].name);
        if (vg_class_does(&rules->types[type], VG_IS_AVATAR))
            vg_json_bool(data, "player", true);
        if (vg_set_has(&seen, type) && !write_look(data, &art->looks[type], errors))
            return false;
        vg_json_end(data, '}');
    }
    vg_json_end(data, ']');
    write_types(data, "order", (vg_type_list){art->order, rules->type_count});
    write_drawing(data, "pointer", &art->pointer);
    vg_buffer_printf(data, ",\"backdrop\":\"#%06x\"", (unsigned)art->backdrop);
    vg_json_integer(data, "pace", vg_ticks_per_second(rules));
    write_tiles(data, rules);
    write_mechanics(data, vg_game_mechanics(game), art->mechanic_labels);
    vg_json_end(data, '}');
    return true;
}
