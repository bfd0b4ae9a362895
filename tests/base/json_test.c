#include "tests/support/files.h"

#include <math.h>
#include <stdlib.h>

Test(json, the_writers_place_their_own_commas) {
    vg_buffer out = {0};
    vg_json_begin(&out, NULL, '{');
    vg_json_integer(&out, "n", INT64_MIN);
    vg_json_begin(&out, "list", '[');
    vg_json_bool(&out, NULL, true);
    vg_json_string(&out, NULL, NULL);
    vg_json_real(&out, NULL, 0.1);
    vg_json_real(&out, NULL, NAN);
    vg_json_end(&out, ']');
    vg_json_real(&out, "sum", 0.1 + 0.2);
    vg_json_end(&out, '}');
    cr_expect_str_eq(
        out.data, "{\"n\":-9223372036854775808,\"list\":[true,null,0.1,null],\"sum\":0.30000000000000004}");
    vg_buffer_free(&out);
}

Test(json, text_stays_text_even_inside_a_script) {
    const char *text = "</script>\"\\\n\t&caf\xC3\xA9";
    vg_buffer out = {0};
    vg_json_string(&out, NULL, text);
    const char *json = keep(vg_buffer_take(&out), free);
    cr_expect_null(strpbrk(json, "<>&\n\t"));
    cr_expect_str_eq(parse_json(json)->valuestring, text);
}

Test(json, a_value_knows_its_line) {
    vg_json_file file;
    cr_assert(vg_json_read(
        &file, scratch_file("f.json", "\xEF\xBB\xBF{\"a\\\"\": [1, {}],\r\n\"b\":\r\n\"]\"}"), 99, NULL));
    cr_expect_eq(vg_json_place(&file, file.root->child).line, 1);
    cr_expect_eq(vg_json_place(&file, file.root->child->next).line, 3);
    vg_json_close(&file);
}

Test(json, a_syntax_error_has_its_line) {
    vg_json_file file;
    vg_errors *errors = new_errors();
    cr_expect_not(vg_json_read(&file, scratch_file("f.json", "[1,\n 2 3]"), 99, errors));
    assert_contains(problems_in(errors), "f.json:2:4: error: this is not valid JSON");
}

Test(json, a_guess_at_the_code_page_is_a_warning) {
    vg_json_file file;
    vg_errors *errors = new_errors();
    cr_assert(vg_json_read(&file, scratch_file("f.json", "[\"\xC3\xA9\",\r\n\"\xE9\"]"), 99, errors));
    cr_expect_str_eq(file.root->child->next->valuestring, "\xC3\xA9");
    assert_contains(problems_in(errors), "f.json:2: warning: this is not UTF-8, so it is read as Latin-1");
    vg_json_close(&file);
}
