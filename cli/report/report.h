/* A run folder's report.html. It is made from the folder alone, so it can be made again at any time. */
#ifndef VG_CLI_REPORT_REPORT_H
#define VG_CLI_REPORT_REPORT_H

#include "base/errors.h"

/* Reads FOLDER/summary.json and the files that it names, and writes FOLDER/report.html. */
bool cli_report_write(const char *folder, vg_errors *errors);

#endif
