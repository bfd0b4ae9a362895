/* Looking inside the pages that vgdlab writes. */
#pragma once

#include "tests/support/files.h"

/* The JSON that a page is built from. */
static inline const cJSON *page_data(const char *html) {
    const char *start = strstr(html, "id=\"data\">");
    cr_assert_not_null(start);
    start = strchr(start, '>') + 1;
    return parse_json(text_of("%.*s", (int)(strstr(start, "</script>") - start), start));
}

/* Follows a path such as "levels.0.ticks", and gives the value there as JSON; "" if there is none. */
static inline const char *json_at(const cJSON *value, const char *path) {
    char *rest = text_of("%s", path);
    for (char *step; value && (step = strsep(&rest, "."));)
        value =
            cJSON_IsArray(value) ? cJSON_GetArrayItem(value, *step - '0') : cJSON_GetObjectItem(value, step);
    return value ? keep(cJSON_PrintUnformatted(value), cJSON_free) : "";
}
