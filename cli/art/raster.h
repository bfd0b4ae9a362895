/* A sprite's look as pixels, with no graphics library, since a cluster may have none. */
#ifndef VG_CLI_ART_RASTER_H
#define VG_CLI_ART_RASTER_H

#include "cli/art/art.h"

typedef struct cli_raster {
    int width, height;
    uint8_t *colors; /* [height][width][3], already multiplied by the cover */
    uint8_t *cover;  /* [height][width] */
    bool is_opaque;
} cli_raster;

/* `angle` is from cli_angle_of. False if memory ran out. */
bool cli_raster_new(cli_raster *raster, const cli_art *art, int type, int angle, int width, int height);
void cli_raster_free(cli_raster *raster);

#endif
