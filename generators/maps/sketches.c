#include "generators/maps/sketches.h"

#include "base/text.h"

#include <stdlib.h>
#include <string.h>

bool vg_sketches_add(vg_sketches *list, vg_sketch map) {
    return VG_APPEND(list->maps, list->capacity, list->count, map);
}

void vg_sketches_free(vg_sketches *list) {
    free(list->maps);
    *list = (vg_sketches){0};
}

static bool read_line(vg_sketches *list, const char *line, vg_place place, vg_errors *errors) {
    size_t digits = strspn(line, "0123");
    if (line[digits])
        return vg_report(errors, VG_BAD_INPUT, place,
                         "character %zu is not a tile; a map has only 0 (floor), 1 (wall), 2 (resource) and "
                         "3 (base)",
                         digits + 1);
    if (digits != VG_SKETCH_CELLS)
        return vg_report(errors, VG_BAD_INPUT, place, "a map is %d digits on one line, and this has %zu",
                         VG_SKETCH_CELLS, digits);
    return vg_sketches_add(list, vg_sketch_pack((const uint8_t *)line)) || vg_out_of_memory(errors);
}

bool vg_sketches_read(vg_sketches *list, const char *path, vg_errors *errors) {
    char *text = vg_text_read(path, (size_t)(VG_MAX_SKETCHES + 1) * (VG_SKETCH_CELLS + 2), errors),
         *rest = text;
    bool done = text != NULL;
    vg_place place = {.file = path, .line = 1};
    for (char *line; done && (line = vg_text_next_line(&rest)); place.line++) {
        line = vg_text_trim(line);
        done = !*line || read_line(list, line, place, errors);
    }
    free(text);
    return done;
}

void vg_sketch_digits(vg_sketch map, char digits[VG_SKETCH_CELLS + 1]) {
    for (int cell = 0; cell < VG_SKETCH_CELLS; cell++)
        digits[cell] = (char)('0' + vg_sketch_at(map, cell));
    digits[VG_SKETCH_CELLS] = '\0';
}

void vg_sketches_write(const vg_sketches *list, vg_buffer *out) {
    for (size_t i = 0; i < list->count; i++) {
        char line[VG_SKETCH_CELLS + 1];
        vg_sketch_digits(list->maps[i], line);
        line[VG_SKETCH_CELLS] = '\n';
        vg_buffer_add(out, line, sizeof line);
    }
}
