/* Files that the build puts inside the program: see cmake/embed.cmake. */
#ifndef VG_CLI_EMBEDDED_H
#define VG_CLI_EMBEDDED_H

/* CLI_EMBEDDED(page_css) declares cli_embedded_page_css, the text of page.css. */
#define CLI_EMBEDDED(name) extern const char cli_embedded_##name[]

#endif
