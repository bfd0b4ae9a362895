/* The palette. A colour is 0xRRGGBB. */
#ifndef VG_CLI_ART_COLORS_H
#define VG_CLI_ART_COLORS_H

enum {
    CLI_NO_COLOR = -1,
    CLI_INK = 0x232733,
    CLI_PAPER = 0xF7F5F0, /* where a level has no sprite */
    CLI_WHITE = 0xFFFFFF
};

/* A colour of the palette, or CLI_NO_COLOR. */
int cli_color_named(const char *name);

/* The colour that a name speaks of, such as "redKey" or "LIGHTBLUE", or CLI_NO_COLOR. */
int cli_color_mentioned(const char *name);

/* An endless series of colours, of which the first dozen are easy to tell apart. */
int cli_color_spare(int index);

/* `share` of the way from one colour to the other. */
int cli_color_mix(int from, int to, double share);

/* The square of the distance between two colours. */
int cli_color_distance(int a, int b);

#endif
