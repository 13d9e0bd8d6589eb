#include "app/cli/options/load.h"

#include "app/cli/messages.h"
#include "os/workers.h"

#define FIELD(name) offsetof(cli_load_settings, name)

const cli_option cli_load_options[] = {
    {"resolution", "N", cli_read_integer, FIELD(resolution),
     .help = "voxels along a mesh's longest side (default 256)", .min = 1,
     .max = OCT_MAX_RESOLUTION},
    {"voxel-size", "LENGTH", cli_read_number, FIELD(voxel_size),
     .help = "a voxel's edge in the mesh's units, in place of --resolution",
     .min = OCT_MIN_VOXEL_SIZE, .max = OCT_MAX_VOXEL_SIZE},
    {"fill", "solid|surface", cli_read_choice, FIELD(fill),
     .help = "whether a mesh's inside is filled (default solid)", .choices = oct_fill_names},
    {"up", "x|y|z|-x|-y|-z", cli_read_choice, FIELD(up),
     .help = "the mesh's up axis (default: its format's)", .choices = oct_up_names},
    {"height", "VOXELS", cli_read_integer, FIELD(height),
     .help = "of white in a PNG height map (default: a quarter of its width)", .min = 1,
     .max = OCT_COORD_LIMIT},
    {"script-time", "SECONDS", cli_read_number, FIELD(seconds),
     .help = "how long a script may run (default 60)", .min = 0.001, .max = 1e7},
    {"script-memory", "MB", cli_read_integer, FIELD(megabytes),
     .help = "how much memory a script may take (default 2048)", .min = 1, .max = 1 << 20},
    {"threads", "N", cli_read_integer, FIELD(threads),
     .help = "default: one for each processor; the result does not depend on it", .min = 1,
     .max = OCT_MAX_WORKERS},
    {0},
};

oct_open_options cli_open_options(const cli_load_settings *load, bool is_lazy) {
    const oct_mesh_options mesh = {.resolution = (int)load->resolution.value,
                                   .voxel_size = load->voxel_size.value,
                                   .fill = (oct_mesh_fill)(load->fill.value + load->fill.is_given),
                                   .up = (oct_up)(load->up.value + load->up.is_given),
                                   .height = (int)load->height.value,
                                   .threads = (int)load->threads.value};
    return (oct_open_options){.seconds = load->seconds.value,
                              .memory_bytes = (size_t)load->megabytes.value << 20,
                              .context = cli_context,
                              .mesh = mesh,
                              .is_lazy = is_lazy};
}
