#include "generators/run/manifest.h"

#include "base/file.h"
#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

static const char MANIFEST_FILE[] = "vgdlab-files.txt";

enum {
    MAX_MANIFEST_FILE_SIZE = 256 << 20
};

static bool join(const vg_manifest *manifest, const char *name, char path[PATH_MAX], vg_errors *errors) {
    return snprintf(path, PATH_MAX, "%s/%s", manifest->folder, name) < PATH_MAX ||
           vg_refuse(errors, "the path of the folder '%s' is too long", manifest->folder);
}

static bool cannot(const char *verb, const char *path, vg_errors *errors) {
    return vg_report(errors, VG_FAILURE, (vg_place){.file = path}, "cannot %s it: %s", verb, strerror(errno));
}

static bool read_names(vg_manifest *manifest, const char *path, vg_errors *errors) {
    char *text = vg_text_read(path, MAX_MANIFEST_FILE_SIZE, errors), *rest = text;
    if (!text)
        return false;
    vg_buffer_char(&manifest->names, '\n');
    for (char *name; (name = vg_text_next_line(&rest));)
        if (*name && !strstr(name, "../")) /* an edited list must not reach outside its folder */
            vg_buffer_printf(&manifest->names, "%s\n", name);
    free(text);
    return !manifest->names.failed || vg_out_of_memory(errors);
}

bool vg_manifest_open(vg_manifest *manifest, const char *folder, vg_errors *errors) {
    *manifest = (vg_manifest){.folder = folder, .file = -1};
    char path[PATH_MAX];
    if (!join(manifest, MANIFEST_FILE, path, errors) || !vg_make_folders(folder, errors))
        return false;
    int file = open(path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    if (file < 0)
        return cannot("write", path, errors);
    /* Some network file systems have no locks; only a lock that is held stops us. */
    if (flock(file, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        close(file);
        return vg_refuse_file(
            errors, folder, "another vgdlab is writing to this folder; wait for it, or choose another `out`");
    }
    manifest->file = file;
    return read_names(manifest, path, errors);
}

void vg_manifest_close(vg_manifest *manifest) {
    char path[PATH_MAX];
    struct stat status;
    if (manifest->file >= 0) {
        if (fstat(manifest->file, &status) == 0 && status.st_size == 0 &&
            join(manifest, MANIFEST_FILE, path, NULL))
            unlink(path);
        close(manifest->file);
    }
    vg_buffer_free(&manifest->names);
    manifest->file = -1;
}

bool vg_manifest_is_empty(const vg_manifest *manifest) {
    return manifest->names.size <= 1;
}

static bool lists(const vg_manifest *manifest, const char *name) {
    char line[PATH_MAX + 2];
    snprintf(line, sizeof line, "\n%s\n", name);
    return strstr(manifest->names.data, line) != NULL;
}

bool vg_manifest_check(const vg_manifest *manifest, const char *name, vg_errors *errors) {
    char path[PATH_MAX];
    struct stat status;
    if (!join(manifest, name, path, errors))
        return false;
    return lstat(path, &status) != 0 || lists(manifest, name) ||
           vg_refuse_file(
               errors, path,
               "vgdlab did not write this file and will not replace it; move it, or choose another "
               "`out`");
}

bool vg_manifest_reserve(vg_manifest *manifest, const char *name, vg_errors *errors) {
    char path[PATH_MAX];
    if (!vg_manifest_check(manifest, name, errors) || !join(manifest, name, path, errors))
        return false;
    if (!lists(manifest, name)) {
        vg_buffer_printf(&manifest->names, "%s\n", name);
        if (manifest->names.failed)
            return vg_out_of_memory(errors);
        if (dprintf(manifest->file, "%s\n", name) < 0)
            return cannot("write", path, errors);
    }
    *strrchr(path, '/') = '\0';
    return vg_is_folder(path) || vg_make_folders(path, errors);
}

bool vg_manifest_write(vg_manifest *manifest, const char *name, const vg_buffer *contents,
                       vg_errors *errors) {
    char path[PATH_MAX];
    return vg_manifest_reserve(manifest, name, errors) && join(manifest, name, path, errors) &&
           vg_file_write(path, contents, errors);
}

static bool remove_file(const vg_manifest *manifest, const char *name, vg_errors *errors) {
    char path[PATH_MAX];
    if (!join(manifest, name, path, errors))
        return false;
    if (unlink(path) != 0 && errno != ENOENT)
        return cannot("remove", path, errors);
    const char *inside = path + strlen(manifest->folder) + 1;
    for (char *slash; (slash = strrchr(inside, '/'));) {
        *slash = '\0';
        rmdir(path); /* fails unless it is empty */
    }
    return true;
}

bool vg_manifest_remove(vg_manifest *manifest, const char *prefix, vg_errors *errors) {
    vg_buffer kept = {0};
    vg_buffer_char(&kept, '\n');
    bool done = true;
    char *rest = manifest->names.data + 1;
    for (char *name; (name = vg_text_next_line(&rest));) {
        bool goes = done && strncmp(name, prefix, strlen(prefix)) == 0;
        if (*name && !(goes && (done = remove_file(manifest, name, errors))))
            vg_buffer_printf(&kept, "%s\n", name);
    }
    if (kept.failed) {
        vg_buffer_free(&kept);
        return vg_out_of_memory(errors);
    }
    vg_buffer_free(&manifest->names);
    manifest->names = kept;
    /* In place, since the lock belongs to this file. */
    if (ftruncate(manifest->file, 0) != 0 || dprintf(manifest->file, "%s", kept.data + 1) < 0)
        return cannot("write to", manifest->folder, errors);
    return done;
}
