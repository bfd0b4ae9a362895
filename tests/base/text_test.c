#include "base/text.h"
#include "tests/support/files.h"

#include <stdlib.h>

#define DECODED(literal) decoded((literal), sizeof(literal) - 1)

/* The text, or else the error. */
static const char *decoded(const char *bytes, size_t size) {
    vg_errors *errors = new_errors();
    char *text = vg_text_decode("f.txt", bytes, size, errors);
    return text ? keep(text, free) : problems_in(errors);
}

Test(text, every_encoding_reads_as_utf8) {
    const char *clean = "w\xC3\xA9\n";
    cr_expect_str_eq(DECODED("w\xC3\xA9\n"), clean);
    cr_expect_str_eq(DECODED("\xEF\xBB\xBFw\xC3\xA9\n"), clean);
    cr_expect_str_eq(DECODED("w\xE9\n"), clean);
    cr_expect_str_eq(DECODED("\xFF\xFEw\0\xE9\0\r\0\n\0"), clean);
    cr_expect_str_eq(DECODED("\xFE\xFF\0w\0\xE9\0\n"), clean);
    cr_expect_str_eq(DECODED("w\0\xE9\0\n\0"), clean);
    cr_expect_str_eq(DECODED("\xFF\xFE\0\0w\0\0\0\xE9\0\0\0\n\0\0\0"), clean);
}

Test(text, every_line_end_reads_as_lf) {
    cr_expect_str_eq(DECODED("w\r\nx\ry\r\r\nz\r\r\x1A"), "w\nx\ny\nz\n\n");
    cr_expect_str_empty(DECODED(""));
}

Test(text, what_is_not_text_is_refused) {
    assert_contains(DECODED("ww\nw\0w"), "f.txt:2: error: this is not a text file");
    assert_contains(DECODED("\xFF\xFEw\0\n"), "this starts like UTF-16LE text but is not");
}

Test(text, lines_are_cut_in_place) {
    char *rest = text_of(" one \n\ntwo");
    cr_expect_str_eq(vg_text_trim(vg_text_next_line(&rest)), "one");
    cr_expect_str_empty(vg_text_next_line(&rest));
    cr_expect_str_eq(vg_text_next_line(&rest), "two");
    cr_expect_null(vg_text_next_line(&rest));
}

Test(text, characters_of_each_size_go_both_ways) {
    const uint32_t characters[] = {'w', 0xE9, 0x20AC, 0x1F600};
    vg_buffer text = {0};
    for (int i = 0; i < VG_LENGTH(characters); i++)
        vg_utf8_add(&text, characters[i]);
    cr_expect_eq(text.size, 1 + 2 + 3 + 4);
    const char *rest = keep(vg_buffer_take(&text), free);
    for (int i = 0; i < VG_LENGTH(characters); i++)
        cr_expect_eq(vg_utf8_next(&rest), characters[i]);
}

Test(text, only_a_whole_string_is_a_number) {
    int64_t whole;
    double real;
    cr_expect(vg_parse_integer("-12", &whole) && whole == -12 && vg_parse_real(".5e1", &real) && real == 5);
    const char *const wrong[] = {"", " 1", "1 ", "12x", "0x10", "1,5", "nan", "inf", "1e999"};
    for (int i = 0; i < VG_LENGTH(wrong); i++)
        cr_expect(!vg_parse_integer(wrong[i], &whole) && !vg_parse_real(wrong[i], &real), "'%s'", wrong[i]);
    cr_expect_not(vg_parse_integer("9223372036854775808", &whole));
}
