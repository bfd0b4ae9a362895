/* Finding the user's own images for a game's sprites. */
#include "base/file.h"
#include "render/art/art.h"

#include <dirent.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

/* Corrects the case of the file's name in `path`. GVGAI's own games were written where case does not matter.
 */
static bool find_in_any_case(char *path) {
    if (vg_file_exists(path))
        return true;
    char *slash = strrchr(path, '/');
    *slash = '\0';
    DIR *folder = opendir(path);
    *slash = '/';
    const struct dirent *entry = NULL;
    while (folder && (entry = readdir(folder)) && strcasecmp(entry->d_name, slash + 1) != 0)
        continue;
    bool found = entry != NULL;
    if (found)
        memcpy(slash + 1, entry->d_name, strlen(slash + 1));
    if (folder)
        closedir(folder);
    return found;
}

/* Animations and tile sets are numbered, and the first stands for them all. */
static const char *find_image(vg_arena *arena, const char *folder, const char *image) {
    static const char *const endings[] = {".png", "_0.png", "_RIGHT.png"};
    size_t size = strlen(image);
    if (size > 4 && strcasecmp(image + size - 4, ".png") == 0)
        size -= 4;
    /* A game from someone else must not pull pictures from elsewhere on the disk into a page. */
    for (int i = 0; i < VG_LENGTH(endings) && !strstr(image, ".."); i++) {
        size_t room = strlen(folder) + size + strlen(endings[i]) + 2;
        char *path = vg_arena_alloc(arena, room);
        if (!path)
            return NULL;
        snprintf(path, room, "%s/%.*s%s", folder, (int)size, image, endings[i]);
        if (find_in_any_case(path))
            return path;
    }
    return NULL;
}

bool vg_art_use_images(vg_art *art, const char *folder, vg_errors *errors) {
    if (!vg_is_folder(folder))
        return vg_refuse(
            errors, "--art takes a folder of images, such as GVGAI's sprites/, and '%s' is not one", folder);
    for (int index = 0; index < art->rules->type_count; index++) {
        const vg_type *type = &art->rules->types[index];
        vg_look *look = &art->looks[index];
        if (type->traits.invisible)
            look->opacity = 0;
        if (!type->traits.image || strncmp(type->traits.image, "vgdlab/", 7) == 0)
            continue;
        look->image = find_image(&art->arena, folder, type->traits.image);
        if (look->image) {
            look->scale = type->traits.shrink > 0 && type->traits.shrink < 2 ? type->traits.shrink : 1;
            look->has_pointer = vg_class_does(type, VG_IS_AVATAR) && type->traits.is_oriented;
        } else if (type->is_leaf && !type->traits.invisible)
            vg_report(errors, VG_WARNING, (vg_place){.file = art->rules->path, .line = type->place.line},
                      "there is no image '%s' in %s, so '%s' keeps its built-in picture", type->traits.image,
                      folder, type->name);
    }
    return !art->arena.failed || vg_out_of_memory(errors);
}
