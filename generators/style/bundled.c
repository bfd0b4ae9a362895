/* Profiles by name: a file, or one of those in bundled/. */
#include "generators/style/profile.h"

#include "base/embedded.h"
#include "base/file.h"
#include "base/suggest.h"

#include <string.h>

VG_EMBEDDED(meadow_json);
VG_EMBEDDED(islands_json);
VG_EMBEDDED(cavern_json);
VG_EMBEDDED(dungeon_json);
VG_EMBEDDED(maze_json);
VG_EMBEDDED(arena_json);

static const struct bundled {
    const char *name, *text;
} BUNDLED[] = {
    {"meadow", vg_embedded_meadow_json}, {"islands", vg_embedded_islands_json},
    {"cavern", vg_embedded_cavern_json}, {"dungeon", vg_embedded_dungeon_json},
    {"maze", vg_embedded_maze_json},     {"arena", vg_embedded_arena_json},
};

const char *vg_bundled_profile(int index) {
    return index < VG_LENGTH(BUNDLED) ? BUNDLED[index].name : NULL;
}

static bool open_profile(const char *name, vg_json_file *file, vg_errors *errors) {
    if (strpbrk(name, "/.") || (vg_file_exists(name) && !vg_is_folder(name)))
        return vg_json_read(file, name, VG_MAX_PROFILE_SIZE, errors);
    vg_suggestion suggestion = {.typed = name};
    VG_EACH(const struct bundled, one, BUNDLED, VG_LENGTH(BUNDLED)) {
        vg_suggestion_offer(&suggestion, one->name);
        if (strcmp(one->name, name) == 0)
            return vg_json_parse(file, name, one->text, errors);
    }
    const char *hint = vg_suggestion_text(&suggestion);
    return vg_refuse(errors, "'%s' is neither a file nor a bundled profile%s", name,
                     *hint ? hint : "; 'vgdlab style --list' names those");
}

vg_profile *vg_profile_load(const char *name, vg_errors *errors) {
    vg_json_file file = {0};
    vg_profile *profile = open_profile(name, &file, errors) ? vg_profile_new(errors) : NULL;
    if (profile && !vg_profile_parse(profile, &file, errors)) {
        vg_profile_free(profile);
        profile = NULL;
    }
    vg_json_close(&file);
    if (profile && !(profile->name && *profile->name))
        profile->name =
            vg_arena_text(&profile->arena, vg_path_name(name), (size_t)vg_path_stem_size(vg_path_name(name)));
    return profile;
}
