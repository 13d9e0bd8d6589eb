// Files that describe the commands, made from their tables. Each goes to standard output.
#ifndef OCT_APP_CLI_COMMANDS_GENERATE_H
#define OCT_APP_CLI_COMMANDS_GENERATE_H

void cli_print_man_page(void);
void cli_print_bash_completion(void);
void cli_print_zsh_completion(void);
void cli_print_fish_completion(void);

#endif
