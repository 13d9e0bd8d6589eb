#include "app/editor/commands/list_edit.h"

#include "base/strings.h"

#include <string.h>

void oct_tidy_name(char name[OCT_MAX_NAME_BYTES], const char *text) {
    text += strspn(text, " \t");
    size_t length = oct_strnlen(text, OCT_MAX_NAME_BYTES - 1);
    while (length > 0 && ((unsigned char)text[length] & 0xc0) == 0x80)
        length--;
    while (length > 0 && (text[length - 1] == ' ' || text[length - 1] == '\t'))
        length--;
    memset(name, 0, OCT_MAX_NAME_BYTES);
    memcpy(name, text, length);
}
