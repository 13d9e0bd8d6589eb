// Prints the parts of --json output that need care.
#ifndef OCT_APP_CLI_JSON_H
#define OCT_APP_CLI_JSON_H

// Prints `text` on standard output as a JSON string. A byte that is not part of valid UTF-8 is
// taken as Latin-1.
void cli_print_json_string(const char *text);

// Prints the separator and "name": value, or null in a scene without a cell size.
void cli_print_json_metric(const char *separator, const char *name, double value, double cell_size);

#endif
