#include "app/project/paths.h"

bool oct_samples_folder(char samples[OCT_MAX_PATH], oct_error *error) {
    static const char *const places[] = {OCT_INSTALLED_SAMPLES, "scenes"}; // or in a build folder
    char folder[OCT_MAX_PATH], joined[OCT_MAX_PATH];
    if (!oct_program_folder(folder, error))
        return false;
    for (size_t i = 0; i < sizeof places / sizeof *places; i++)
        if (oct_path_join(joined, folder, places[i], error) && oct_path_canonical(samples, joined))
            return true;
    return oct_fail(error, OCTRAY_NOT_FOUND, "the sample scenes are not in %s/%s", folder,
                    places[0]);
}
