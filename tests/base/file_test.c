#include "base/file.h"
#include "tests/support/files.h"

#include <sys/stat.h>
#include <unistd.h>

static bool write_text(const char *path, const char *text, vg_errors *errors) {
    return vg_file_write(path, &(vg_buffer){.data = (char *)text, .size = strlen(text)}, errors);
}

Test(file, a_reader_keeps_the_old_contents_whole) {
    const char *path = scratch_file("f", "old"), *held = scratch_path("held");
    cr_assert_eq(link(path, held), 0);
    cr_assert(write_text(path, "new", NULL));
    cr_expect_str_eq(read_file(path), "new");
    cr_expect_str_eq(read_file(held), "old");
}

Test(file, a_symbolic_link_survives_a_write) {
    const char *target = scratch_file("target", "old"), *path = scratch_path("link");
    cr_assert_eq(symlink(target, path), 0);
    cr_assert(write_text(path, "new", NULL));
    cr_expect_str_eq(read_file(target), "new");
}

Test(file, a_write_keeps_the_permissions) {
    const char *path = scratch_file("private", "old");
    struct stat status;
    cr_assert(chmod(path, 0600) == 0 && write_text(path, "new", NULL) && stat(path, &status) == 0);
    cr_expect_eq(status.st_mode & 0777, 0600);
}

Test(file, contents_that_ran_out_of_memory_are_not_written) {
    const char *path = scratch_file("f", "old");
    cr_expect_not(vg_file_write(path, &(vg_buffer){.failed = true}, NULL));
    cr_expect_str_eq(read_file(path), "old");
}

Test(file, a_wrong_path_is_bad_input) {
    vg_errors *errors = new_errors();
    cr_expect_not(write_text(scratch_path("absent/f"), "x", errors));
    cr_expect_not(vg_make_folders(text_of("%s/below", scratch_file("plain", "")), errors));
    cr_assert_eq(vg_errors_count(errors), 2);
    cr_expect(vg_errors_severity(errors, 0) == VG_BAD_INPUT && vg_errors_severity(errors, 1) == VG_BAD_INPUT);
}

Test(file, the_limit_on_size_is_exact) {
    vg_buffer contents = {0};
    const char *path = scratch_file("f", "12345");
    cr_expect(vg_file_read(path, 5, &contents, NULL));
    cr_expect_not(vg_file_read(path, 4, &contents, NULL));
    vg_buffer_free(&contents);
}

Test(file, paths_come_apart) {
    cr_expect_str_eq(vg_path_name("a.b/zelda.txt"), "zelda.txt");
    cr_expect_eq(vg_path_stem_size("a.b/zelda.txt"), 9);
    cr_expect_eq(vg_path_stem_size("a.b/.hidden"), 11);
}
