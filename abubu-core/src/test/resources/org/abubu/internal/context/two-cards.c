/* Stands in for libEGL, and lists two of NVIDIA's cards in the opposite of CUDA's order. The real driver draws for both. */
#include <dlfcn.h>
#include <stdint.h>
#include <string.h>

enum { EGL_EXTENSIONS = 0x3055, EGL_CUDA_DEVICE_NV = 0x323A, GL_RENDERER = 0x1F01 };

struct card { const char *name; int cuda; unsigned char uuid[16]; };
static struct card cards[] = {{"Second card", 1, {0xbb, 0xbb}}, {"First card", 0, {0xaa, 0xaa}}};
static struct card *opened;

static void *driver(const char *name) {
    void *(*find)(const char *) = dlsym(dlopen("libEGL.so.1", RTLD_NOW), "eglGetProcAddress");
    return find(name);
}

static unsigned query_devices(int most, void **devices, int *count) {
    for (*count = 0; *count < 2; ++*count) devices[*count] = cards + *count;
    return 1;
}

static const char *query_string(struct card *card, int name) {
    return name == EGL_EXTENSIONS ? "EGL_NV_device_cuda EGL_EXT_device_persistent_id" : 0;
}

static unsigned query_attribute(struct card *card, int name, intptr_t *value) {
    *value = card->cuda;
    return name == EGL_CUDA_DEVICE_NV;
}

static unsigned query_binary(struct card *card, int name, int most, void *value, int *size) {
    memcpy(value, card->uuid, *size = most);
    return 1;
}

static void *get_display(unsigned platform, struct card *card, void *attributes) {
    opened = card ? card : cards;
    return ((void *(*)(unsigned, void *, void *)) driver("eglGetPlatformDisplayEXT"))(0x31DD, 0, 0);
}

static const char *get_string(unsigned name) {
    return name == GL_RENDERER ? opened->name : ((const char *(*)(unsigned)) driver("glGetString"))(name);
}

void *eglGetProcAddress(const char *name) {
    static const struct { const char *name; void *function; } ours[] = {
        {"eglQueryDevicesEXT", query_devices}, {"eglQueryDeviceStringEXT", query_string},
        {"eglQueryDeviceAttribEXT", query_attribute}, {"eglQueryDeviceBinaryEXT", query_binary},
        {"eglGetPlatformDisplayEXT", get_display}, {"glGetString", get_string}, {"eglGetProcAddress", eglGetProcAddress}};
    for (size_t i = 0; i < sizeof ours / sizeof *ours; i++) {
        if (strcmp(name, ours[i].name) == 0) return ours[i].function;
    }
    return driver(name);
}
