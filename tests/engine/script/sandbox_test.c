#include "tests/engine/script/scripted.h"

static const char *in_a_tick(const char *top, const char *body) {
    return text_of("%s\non_tick(function() %s end)", top, body);
}

static void expect_errors(const char *const *bodies, int count, const char *cause) {
    for (int i = 0; i < count; i++) {
        const char *error = ERROR_FROM(".", in_a_tick("", bodies[i]));
        cr_expect(strstr(error, "game.lua:2: error: ") && strstr(error, cause), "%s gave %s", bodies[i],
                  error);
    }
}

Test(sandbox, an_endless_loop_is_stopped_whatever_it_catches) {
    const char *const bodies[] = {
        "while true do end",
        "while true do pcall(function() while true do end end) end",
        "xpcall(function() while true do end end, function() while true do end end)",
        "local x <close> = setmetatable({}, {__close = function() while true do end end})",
        "table.insert(setmetatable({}, {__len = function() return 1 << 60 end}), 1, 0)",
        "table.move({}, 1, 1 << 60, 2)",
        "string.rep('', 1 << 60)",
        "string.find(('a'):rep(50), ('a*'):rep(30) .. 'b')",
    };
    expect_errors(bodies, VG_LENGTH(bodies), "limit of 10000000 instructions");
    assert_contains(ERROR_FROM("", "\nwhile true do end"), "game.lua:2: error: the script passed its limit");
}

Test(sandbox, a_memory_hog_is_stopped_whatever_it_catches) {
    const char *const bodies[] = {
        "local s = 'x' while true do s = s .. s end",
        "local t = {} while true do pcall(function() t[#t + 1] = ('x'):rep(1000000) end) end",
        "local function deeper() return 1 + deeper() end deeper()",
    };
    expect_errors(bodies, VG_LENGTH(bodies), "limit of 32 MiB of memory");
}

Test(sandbox, there_is_no_way_out) {
    const char *const bodies[] = {
        "io.open('notes.txt')",   "os.exit()",           "require('io')",
        "load('return 1')",       "dofile('other.lua')", "debug.sethook()",
        "coroutine.wrap()",       "rawset(_G, 'x', 1)",  "setmetatable({}, {__gc = print})",
        "string.format('%p', {})"};
    expect_errors(bodies, VG_LENGTH(bodies), "not available");
    cr_assert_str_eq(
        PRINTED(".", in_a_tick("", "print(string.dump, ('').dump, getmetatable(''), getmetatable(_G))")),
        "nil nil nil nil|");
    assert_contains(ERROR_FROM("", "\x1bLuaT"), "game.lua:1: error: ");
}

Test(sandbox, ordinary_errors_can_be_caught) {
    cr_assert_str_eq(
        PRINTED(".", in_a_tick("", "print(pcall(error, 'x')) print(xpcall(error, string.upper, 'y'))")),
        "false x|false Y|");
}

Test(sandbox, hidden_state_is_an_error_that_shows_the_right_way) {
    const char *const cases[][3] = {
        {"", "count = 1", "the global 'count'"},
        {"count = 0", "count = count + 1", "the global 'count'"},
        {"local count = 0", "count = count + 1", "the local 'count'"},
        {"local seen", "seen = {}", "the local 'seen'"},
        {"local seen = {}", "seen.x = true", "the table 'seen'"},
        {"local seen = {deep = {1}}", "table.insert(seen.deep, 2)", "the table 'seen.deep'"},
        {"local key = {} local t = {[key] = 1} local function get() return key end", "get().x = 1",
         "the table"},
        {"local t = setmetatable({}, {__index = function(t, k) t[k] = 1 end})", "print(t.x)",
         "the table 't'"},
        {"local t = setmetatable({}, {})", "getmetatable(t).x = 1", "the table 't'"},
        {"local t = {}", "setmetatable(t, {})", "changes a table"},
        {"", "math.count = 1", "the table 'math'"},
        {"local tick = (function() local n = 0 return function() n = n + 1 end end)()", "tick()",
         "the local 'n'"},
        {"local words = ('a b'):gmatch('%a')", "words()", "'words' is an iterator"},
    };
    for (int i = 0; i < VG_LENGTH(cases); i++) {
        const char *error = ERROR_FROM(".", in_a_tick(cases[i][0], cases[i][1]));
        assert_contains(error, "error: hidden state: ");
        assert_contains(error, cases[i][2]);
        assert_contains(error, "game_variables{");
    }
    assert_contains(ERROR_FROM(".", "local n = 0\non_tick(function()\n  print(n == 1)\n  n = n + 1\nend)"),
                    "game.lua:4: ");
    assert_contains(ERROR_FROM("R", "effect('e', {parameters = {n = 1}}, function(a, b, p) p.n = 2 end)",
                               .rules = "avatar coin > e"),
                    "hidden state");
}

Test(sandbox, constants_and_classes_still_work) {
    const char *top =
        "local ways = {3, 1, n = 2} local Point = {} Point.__index = Point\n"
        "function Point.new(x) return setmetatable({x = x}, Point) end\n"
        "function Point:twice() return 2 * self.x end\n"
        "Point.__add = function(a, b) return Point.new(a.x + b.x) end local one, nan = Point.new(1), 0/0";
    cr_assert_str_eq(
        PRINTED(".", in_a_tick(top, "local p = one + Point.new(2) p.x = p.x + 1 "
                                    "print(p:twice(), one:twice(), getmetatable(p) == Point, nan == nan)"
                                    "print(#ways, table.concat(ways, '+'), next(ways, 2))"
                                    "for k in pairs(ways) do print(k) end")),
        "8 2 true false|2 3+1 n 2|1|2|n|");
}

Test(sandbox, nothing_depends_on_addresses) {
    cr_assert_str_eq(
        PRINTED(".", in_a_tick("", "local s = '' for k in pairs{pear = 1, apple = 1, [10] = 1, [2.5] = 1, "
                                   "[true] = 1, fig = 1} do s = s .. tostring(k) .. ' ' end "
                                   "print(s, {}, print, ('%s'):format({}))")),
        "true 2.5 10 apple fig pear  table function table|");
    assert_contains(ERROR_FROM(".", in_a_tick("", "for _ in pairs{[{}] = 1} do end")), "no fixed order");
}

Test(sandbox, the_table_functions_that_we_replace_work) {
    cr_assert_str_eq(
        PRINTED(
            ".",
            in_a_tick("",
                      "local t = {'bb', 'c', 'aa', 'a', 'ddd', 'b', 'cc'}"
                      "table.sort(t, function(a, b) return #a < #b end) print(table.concat(t, ' '))"
                      "table.sort(t) table.insert(t, 2, 'x') table.insert(t, 'z')"
                      "print(table.remove(t, 1), table.remove(t), table.remove({}), table.concat(t, ' '))")),
        "c a b bb aa cc ddd|a z nil x aa b bb c cc ddd|");
}
