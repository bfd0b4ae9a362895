/* Reduces a shape's path to moves, lines and cubic curves, which every drawing library has. */
#include "render/art/shapes.h"

#include <stdlib.h>
#include <string.h>

typedef struct tracer {
    vg_pen *pen;
    void *context;
    double x, y;
} tracer;

static void go_to(tracer *at, char step, double x, double y) {
    at->pen(at->context, step, (double[]){x, y}, 1);
    at->x = x;
    at->y = y;
}

/* A curve to (x, y) whose handles reach `pull` of the way to a corner. */
static void bend(tracer *at, double corner_x, double corner_y, double x, double y, double pull) {
    double points[] = {at->x + (corner_x - at->x) * pull,
                       at->y + (corner_y - at->y) * pull,
                       x + (corner_x - x) * pull,
                       y + (corner_y - y) * pull,
                       x,
                       y};
    at->pen(at->context, 'C', points, 3);
    at->x = x;
    at->y = y;
}

/* A rectangle with elliptical corners. If they meet, it is an ellipse. */
static void round_box(tracer *at, double left, double top, double width, double height, double rx,
                      double ry) {
    const double quarter_circle = 0.5523, right = left + width, bottom = top + height;
    const double corners[4][6] = {{right - rx, top, right, top, right, top + ry},
                                  {right, bottom - ry, right, bottom, right - rx, bottom},
                                  {left + rx, bottom, left, bottom, left, bottom - ry},
                                  {left, top + ry, left, top, left + rx, top}};
    go_to(at, 'M', left + rx, top);
    for (int i = 0; i < 4; i++) {
        if (width > 2 * rx || height > 2 * ry)
            go_to(at, 'L', corners[i][0], corners[i][1]);
        if (rx > 0)
            bend(at, corners[i][2], corners[i][3], corners[i][4], corners[i][5], quarter_circle);
    }
    at->pen(at->context, 'Z', NULL, 0);
}

static void follow(tracer *at, char command, const double *n) {
    switch (command) {
    case 'H':
        go_to(at, 'L', n[0], at->y);
        break;
    case 'V':
        go_to(at, 'L', at->x, n[0]);
        break;
    case 'Q':
        bend(at, n[0], n[1], n[2], n[3], 2.0 / 3);
        break;
    case 'C':
        at->x = n[4];
        at->y = n[5];
        at->pen(at->context, 'C', n, 3);
        break;
    case 'Z':
        at->pen(at->context, 'Z', NULL, 0);
        break;
    case 'O':
        round_box(at, n[0] - n[2], n[1] - n[2], 2 * n[2], 2 * n[2], n[2], n[2]);
        break;
    case 'E':
        round_box(at, n[0] - n[2], n[1] - n[3], 2 * n[2], 2 * n[3], n[2], n[3]);
        break;
    case 'R':
        round_box(at, n[0], n[1], n[2], n[3], n[4], n[4]);
        break;
    default:
        go_to(at, command, n[0], n[1]);
        break;
    }
}

bool vg_path_trace(const char *path, vg_pen *pen, void *context) {
    static const char commands[] = "MLHVQCZOER";
    static const int number_counts[] = {2, 2, 1, 1, 4, 6, 0, 3, 4, 5};
    tracer at = {.pen = pen, .context = context};
    while (*(path += strspn(path, " "))) {
        const char *command = strchr(commands, *path++);
        if (!command)
            return false;
        double numbers[6] = {0};
        for (int i = 0; i < number_counts[command - commands]; i++) {
            char *end;
            numbers[i] = strtod(path, &end);
            if (end == path)
                return false;
            path = end;
        }
        follow(&at, *command, numbers);
    }
    return true;
}
