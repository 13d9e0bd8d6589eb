#include "gl/context.h"

#include "os/program.h"
#include "os/thread.h"

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <string.h>

enum { MAX_DEVICES = 16 };

// The library and its displays last as long as the process: other contexts may share them, and
// drivers do not unload safely.
static struct {
    PFNEGLGETPROCADDRESSPROC find;
    PFNEGLQUERYDEVICESEXTPROC query_devices;
    PFNEGLGETPLATFORMDISPLAYEXTPROC get_display;
    PFNEGLINITIALIZEPROC initialize;
    PFNEGLBINDAPIPROC bind_api;
    PFNEGLCHOOSECONFIGPROC choose_config;
    PFNEGLCREATECONTEXTPROC create_context;
    PFNEGLDESTROYCONTEXTPROC destroy_context;
    PFNEGLMAKECURRENTPROC make_current;
    PFNEGLRELEASETHREADPROC release_thread;
} egl;

static void load_egl(void) {
    const void *find = oct_load_symbol("libEGL.so.1", "eglGetProcAddress", false, &(oct_error){0});
    if (!find)
        return;
    memcpy(&egl.find, &find, sizeof egl.find);
    egl.query_devices = (PFNEGLQUERYDEVICESEXTPROC)egl.find("eglQueryDevicesEXT");
    egl.get_display = (PFNEGLGETPLATFORMDISPLAYEXTPROC)egl.find("eglGetPlatformDisplayEXT");
    egl.initialize = (PFNEGLINITIALIZEPROC)egl.find("eglInitialize");
    egl.bind_api = (PFNEGLBINDAPIPROC)egl.find("eglBindAPI");
    egl.choose_config = (PFNEGLCHOOSECONFIGPROC)egl.find("eglChooseConfig");
    egl.create_context = (PFNEGLCREATECONTEXTPROC)egl.find("eglCreateContext");
    egl.destroy_context = (PFNEGLDESTROYCONTEXTPROC)egl.find("eglDestroyContext");
    egl.make_current = (PFNEGLMAKECURRENTPROC)egl.find("eglMakeCurrent");
    egl.release_thread = (PFNEGLRELEASETHREADPROC)egl.find("eglReleaseThread");
}

static bool is_software_renderer(const char *name) {
    return !name || strstr(name, "llvmpipe") || strstr(name, "softpipe") ||
           strstr(name, "swrast") || strstr(name, "Software Rasterizer");
}

static EGLContext create_handle(EGLDisplay display) {
    static const EGLint wanted[] = {EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_SURFACE_TYPE, 0,
                                    EGL_NONE};
    // clang-format off
    static const EGLint attributes[] = {
        EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY, EGL_LOSE_CONTEXT_ON_RESET,
        EGL_CONTEXT_MAJOR_VERSION, 3,
        EGL_CONTEXT_MINOR_VERSION, 3,
        EGL_CONTEXT_OPENGL_PROFILE_MASK, EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
        EGL_NONE,
    };
    // clang-format on
    EGLConfig config = NULL;
    EGLint count = 0;
    if (!display || !egl.initialize(display, NULL, NULL) || !egl.bind_api(EGL_OPENGL_API) ||
        !egl.choose_config(display, wanted, &config, 1, &count) || count == 0)
        return EGL_NO_CONTEXT;
    // Not every driver can report a reset of the GPU.
    EGLContext handle = egl.create_context(display, config, EGL_NO_CONTEXT, attributes);
    return handle ? handle : egl.create_context(display, config, EGL_NO_CONTEXT, attributes + 2);
}

// Takes the display's context in place of `best`, if it is better.
static void try_display(oct_gl_context *best, EGLenum platform, void *device) {
    if (best->handle && !best->is_software)
        return;
    oct_gl_context tried = {.display = egl.get_display(platform, device, NULL)};
    tried.handle = create_handle(tried.display);
    oct_error ignored;
    if (tried.handle && oct_gl_context_use(&tried, &ignored)) {
        const PFNGLGETSTRINGPROC get_string = (PFNGLGETSTRINGPROC)egl.find("glGetString");
        tried.is_software = is_software_renderer((const char *)get_string(GL_RENDERER));
        if (!best->handle || !tried.is_software) {
            oct_gl_context_destroy(best);
            *best = tried;
            return;
        }
    }
    oct_gl_context_destroy(&tried);
}

bool oct_gl_context_create(oct_gl_context *context, oct_error *error) {
    static oct_once once;
    *context = (oct_gl_context){0};
    oct_call_once(&once, load_egl);
    if (!egl.get_display || !egl.initialize)
        return oct_fail(error, OCTRAY_SYSTEM_FAILED,
                        "no OpenGL driver is installed: libEGL.so.1 is missing or too old");

    EGLDeviceEXT devices[MAX_DEVICES];
    EGLint count = 0;
    if (!egl.query_devices || !egl.query_devices(MAX_DEVICES, devices, &count))
        count = 0;
    for (int i = 0; i < count; i++)
        try_display(context, EGL_PLATFORM_DEVICE_EXT, devices[i]);
    if (!context->handle)
        try_display(context, EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY);
    // A window may be calling through these pointers already. They serve every context.
    if (context->handle && oct_gl_context_use(context, error) &&
        (GLAD_GL_VERSION_3_3 || gladLoadGL(egl.find)))
        return true;
    oct_gl_context_destroy(context);
    return oct_fail(error, OCTRAY_SYSTEM_FAILED, "no driver offers OpenGL 3.3 through EGL");
}

void oct_gl_context_destroy(oct_gl_context *context) {
    if (context->handle) {
        egl.make_current(context->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        egl.destroy_context(context->display, context->handle);
        egl.release_thread();
    }
    *context = (oct_gl_context){0};
}

bool oct_gl_context_use(const oct_gl_context *context, oct_error *error) {
    return (egl.bind_api(EGL_OPENGL_API) &&
            egl.make_current(context->display, EGL_NO_SURFACE, EGL_NO_SURFACE, context->handle)) ||
           oct_fail(error, OCTRAY_SYSTEM_FAILED, "the OpenGL context was lost");
}

bool oct_gl_check(oct_error *error) {
    const GLenum code = glGetError();
    if (code == GL_OUT_OF_MEMORY)
        return oct_fail(error, OCTRAY_NO_MEMORY, "the GPU is out of memory");
    return code == GL_NO_ERROR ||
           oct_fail(error, OCTRAY_SYSTEM_FAILED, "the OpenGL driver failed with error %#x", code);
}
