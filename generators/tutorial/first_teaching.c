/* A first teaching file. Sentences and titles are left empty, with a note of the usual words, because words
 * that are written down are used in every level, whichever door or key it has. */
#include "base/json.h"
#include "generators/tutorial/instructions.h"
#include "generators/tutorial/topic.h"

/* A line of its own, so that the file is easy to edit. `fields` has keys and values by turns. */
static void add_entry(vg_buffer *out, bool *is_first, const char *key, const char *const *fields, int count) {
    vg_buffer_text(out, *is_first ? "\n    " : ",\n    ");
    *is_first = false;
    for (int i = -1; i < count; i++) {
        VG_SCOPED(vg_buffer) quoted = {0};
        vg_json_string(&quoted, NULL, i < 0 ? key : fields[i]);
        out->failed |= quoted.failed;
        vg_buffer_add(out, quoted.data, quoted.size);
        vg_buffer_text(out, i < 0 ? ": {" : i % 2 == 0 ? ": " : i + 1 < count ? ", " : "}");
    }
}

static void add_sprites(vg_buffer *out, const vg_story *story) {
    const vg_graph *graph = &story->graph;
    bool is_first = true;
    VG_EACH_MEMBER(type, &graph->types) {
        vg_noun noun = vg_story_noun(story, vg_set_of(type));
        const vg_type *about = &graph->rules->types[type];
        const char *fields[] = {"name", vg_set_has(&graph->avatars, type) ? "" : noun.one, "color", ""};
        if (about->is_leaf && about->place.line > 0 && !about->traits.hidden)
            add_entry(out, &is_first, about->name, fields, VG_LENGTH(fields));
    }
}

static void add_mechanics(vg_buffer *out, const vg_story *story, const vg_mechanic_kinds *kinds) {
    vg_set taught = vg_set_union(kinds->skills, kinds->hazards);
    bool is_first = true;
    VG_EACH_MEMBER(mechanic, &taught) {
        if (kinds->variant_of[mechanic] != mechanic)
            continue;
        VG_SCOPED(vg_topic) topic = vg_topic_of(story, kinds, mechanic, false);
        const char *fields[] = {"name", "", "sentence", "", "note", topic.text.data ? topic.text.data : ""};
        out->failed |= topic.text.failed;
        add_entry(out, &is_first, story->graph.mechanics->items[mechanic].name, fields, VG_LENGTH(fields));
    }
}

bool vg_write_first_teaching(const vg_game *game, const vg_mechanic_kinds *kinds, vg_buffer *out) {
    static const vg_teaching none;
    VG_SCOPED(vg_story) story = {0};
    if (!vg_story_new(&story, game, &none, NULL, NULL))
        return false;
    vg_buffer_printf(
        out,
        "{\n  \"version\": %d,\n"
        "  \"note\": \"Edit what you like and delete the rest. What is empty or missing is worked out.\",\n"
        "  \"goal\": \"\",\n  \"controls\": \"\",\n  \"sprites\": {",
        VG_TEACHING_VERSION);
    add_sprites(out, &story);
    vg_buffer_text(out, "\n  },\n  \"mechanics\": {");
    add_mechanics(out, &story, kinds);
    vg_buffer_text(out,
                   "\n  },\n  \"order\": [],\n  \"merge\": [],\n  \"skip\": [],\n  \"lessons\": []\n}\n");
    return !out->failed;
}
