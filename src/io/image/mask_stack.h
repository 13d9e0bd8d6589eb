// Forwards the script bindings to the merged header.
#include "io/image/mask.h"
