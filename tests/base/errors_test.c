#include "base/suggest.h"
#include "tests/support/files.h"

Test(errors, the_caret_counts_characters_and_not_bytes) {
    vg_errors *errors = new_errors();
    vg_report(errors, VG_WARNING, (vg_place){"f", 7, 4, 3, "\xC3\xA9 n\xC3\xA9"}, "odd");
    cr_expect_str_eq(vg_errors_text(errors, 0),
                     "f:7:4: warning: odd\n    7 | \xC3\xA9 n\xC3\xA9\n      |   ^~");
}

Test(errors, warnings_cannot_crowd_out_an_error) {
    vg_errors *errors = new_errors();
    for (int i = 0; i < 1000; i++)
        vg_report(errors, VG_WARNING, (vg_place){0}, "odd");
    vg_refuse(errors, "wrong");
    cr_expect_str_eq(vg_errors_text(errors, vg_errors_count(errors) - 1), "error: wrong");
}

static const char *suggested(const char *typed) {
    const char *const names[] = {"speed", "spend", "scoreChange", "frameRate"};
    vg_suggestion suggestion = {.typed = typed};
    for (int i = 0; i < VG_LENGTH(names); i++)
        vg_suggestion_offer(&suggestion, names[i]);
    return text_of("%s", suggestion.best);
}

Test(errors, a_suggestion_is_the_nearest_name_if_that_is_near) {
    cr_expect_str_eq(suggested("sepnd"), "spend");
    cr_expect_str_eq(suggested("FRAMERATE"), "frameRate");
    cr_expect_str_eq(suggested("score"), "scoreChange");
    cr_expect_str_empty(suggested("s"));
    cr_expect_str_empty(suggested("velocity"));
}
