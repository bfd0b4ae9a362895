/* Files that the build puts inside the program: see cmake/embed.cmake. */
#pragma once

/* VG_EMBEDDED(page_css) declares vg_embedded_page_css, the text of page.css. */
#define VG_EMBEDDED(name) extern const char vg_embedded_##name[]
