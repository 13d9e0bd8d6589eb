#include "base/vec3.h"
