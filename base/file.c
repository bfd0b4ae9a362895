#include "base/file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool vg_file_read(const char *path, size_t limit, vg_buffer *out, vg_errors *errors) {
    vg_place place = {.file = path};
    FILE *file = fopen(path, "rbe");
    if (!file)
        return vg_report(errors, VG_BAD_INPUT, place, "cannot open it: %s", strerror(errno));
    char chunk[16384];
    size_t total = 0;
    for (size_t size; total <= limit && (size = fread(chunk, 1, sizeof chunk, file)) > 0; total += size)
        vg_buffer_add(out, chunk, size);
    int cause = ferror(file) ? errno : 0;
    fclose(file);
    vg_buffer_add(out, "", 0);
    if (cause)
        return vg_report(errors, VG_BAD_INPUT, place, "cannot read it: %s", strerror(cause));
    if (total > limit) {
        place.line = 1;
        return vg_report(errors, VG_BAD_INPUT, place, "the file is larger than the limit of %zu KiB",
                         limit / 1024);
    }
    return !out->failed || vg_out_of_memory(errors);
}

static bool write_all(const char *path, int flags, const vg_buffer *contents) {
    int file = open(path, O_WRONLY | O_CLOEXEC | flags, 0666);
    if (file < 0)
        return false;
    size_t done = 0;
    while (done < contents->size) {
        ssize_t size = write(file, contents->data + done, contents->size - done);
        if (size < 0 && errno != EINTR)
            break;
        done += size < 0 ? 0 : (size_t)size;
    }
    return close(file) == 0 && done == contents->size;
}

/* A file that is replaced keeps its permissions. */
static void copy_permissions(const char *from, const char *to) {
    struct stat status;
    if (stat(from, &status) == 0)
        chmod(to, status.st_mode & ACCESSPERMS);
}

/* Renames onto the end of a symbolic link, so that the link survives. */
static bool replace(const char *path, const vg_buffer *contents) {
    char *resolved = realpath(path, NULL);
    const char *target = resolved ? resolved : path;
    char *temporary = vg_format("%s.%d.part", target, (int)gettid());
    bool done = temporary && write_all(temporary, O_CREAT | O_TRUNC, contents);
    if (done) {
        copy_permissions(target, temporary);
        done = rename(temporary, target) == 0;
    }
    int cause = errno;
    if (temporary && !done)
        unlink(temporary);
    free(temporary);
    free(resolved);
    errno = cause;
    return done;
}

bool vg_file_write(const char *path, const vg_buffer *contents, vg_errors *errors) {
    if (contents->failed)
        return vg_out_of_memory(errors);
    struct stat status;
    bool in_place = stat(path, &status) == 0 && !S_ISREG(status.st_mode);
    if (in_place ? write_all(path, 0, contents) : replace(path, contents))
        return true;
    vg_severity severity = errno == ENOENT || errno == EISDIR || errno == ENOTDIR ? VG_BAD_INPUT : VG_FAILURE;
    return vg_report(errors, severity, (vg_place){.file = path}, "cannot write it: %s", strerror(errno));
}

bool vg_file_exists(const char *path) {
    return access(path, F_OK) == 0;
}

bool vg_is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

const char **vg_list_folder(vg_arena *arena, const char *path) {
    struct dirent **entries = NULL;
    int count = scandir(path, &entries, NULL, versionsort);
    const char **names = count < 0 ? NULL : VG_NEW(arena, const char *, count + 1);
    for (int i = 0; i < count; i++) {
        if (names)
            names[i] = vg_arena_format(arena, "%s", entries[i]->d_name);
        free(entries[i]);
    }
    free((void *)entries);
    return names;
}

bool vg_make_folders(const char *path, vg_errors *errors) {
    char *partial = strdup(path);
    if (!partial)
        return vg_out_of_memory(errors);
    for (char *slash = partial; *slash && (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        mkdir(partial, 0777); /* a failure here shows in the last step */
        *slash = '/';
    }
    free(partial);
    int cause = mkdir(path, 0777) == 0 ? 0 : errno;
    if (vg_is_folder(path))
        return true;
    vg_severity severity = cause == EEXIST || cause == ENOTDIR ? VG_BAD_INPUT : VG_FAILURE;
    return vg_report(errors, severity, (vg_place){.file = path}, "cannot make this folder: %s",
                     strerror(cause));
}

const char *vg_path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

int vg_path_stem_size(const char *path) {
    const char *name = vg_path_name(path), *dot = strrchr(name, '.');
    return (int)(dot && dot != name ? (size_t)(dot - path) : strlen(path));
}
