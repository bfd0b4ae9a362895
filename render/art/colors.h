/* The palette. A colour is 0xRRGGBB. */
#pragma once

enum {
    VG_NO_COLOR = -1,
    VG_INK = 0x232733,
    VG_PAPER = 0xF7F5F0, /* where a level has no sprite */
    VG_WHITE = 0xFFFFFF
};

/* A colour of the palette, or VG_NO_COLOR. */
int vg_color_named(const char *name);

/* The colour that a name speaks of, such as "redKey" or "LIGHTBLUE", or VG_NO_COLOR. */
int vg_color_mentioned(const char *name);

/* The same for a thing that goes by one of `nouns`, between spaces, which also finds the red of "redkey". */
int vg_color_of_thing(const char *name, const char *nouns);

/* An endless series of colours, of which the first dozen are easy to tell apart. */
int vg_color_spare(int index);

/* `share` of the way from one colour to the other. */
int vg_color_mix(int from, int to, double share);

/* The square of the distance between two colours. */
int vg_color_distance(int a, int b);
