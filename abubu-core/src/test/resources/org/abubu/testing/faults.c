/*
 * The faults that Faults.java causes. One library plays three parts in a child JVM: LD_PRELOAD puts it in front of the
 * C library's writes, LWJGL loads it in place of libEGL, and Faults calls it through JNI.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <unistd.h>

/* In the order of Faults.Slot. A count starts at 1, so a limit of 0 is never reached. */
enum {
    WRITES, FAILED_WRITE, STAYS_FULL, CALLS, LOSING_CALL, READS, LOSING_READ, ALLOCATIONS, FAILED_ALLOCATION,
    NO_NOTIFICATION, STRUCK, RESETS, FOLDER, HELD_NAME, DRAWS, SLOW_DEVICE, DRAINS, SLOTS
};
static _Atomic int64_t slot[SLOTS];

int64_t Java_org_abubu_testing_Faults_get(void *env, void *type, int index) { return slot[index]; }
void Java_org_abubu_testing_Faults_set(void *env, void *type, int index, int64_t value) { slot[index] = value; }

/* Files. */

#define REAL(name) ({ static void *real; (__typeof__(&name)) (real ? real : (real = dlsym(RTLD_NEXT, #name))); })

/* The file whose last write was cut short. The caller's attempt to write the rest then fails. */
static __thread int cut_short = -1;

static int watched(const char *path) {
    const char *folder = (const char *) slot[FOLDER];
    return folder && strncmp(path, folder, strlen(folder)) == 0;
}

static int watched_file(int fd) {
    char link[40], path[PATH_MAX] = "";
    snprintf(link, sizeof link, "/proc/self/fd/%d", fd);
    return slot[FOLDER] && readlink(link, path, sizeof path - 1) > 0 && watched(path);
}

/* Counts a write, and returns whether it fails. */
static int full(void) {
    int64_t count = ++slot[WRITES], failed = slot[FAILED_WRITE];
    if (failed == 0 || count < failed || (count > failed && !slot[STAYS_FULL])) return 0;
    slot[STRUCK]++;
    errno = ENOSPC;
    return 1;
}

/* Returns whether a write of data fails. A disk that fills up first takes a part of the data, without an error. */
static int no_room(int fd, size_t *size) {
    if (*size == 0 || !watched_file(fd)) return 0;
    if (cut_short == fd) {
        cut_short = -1;
        errno = ENOSPC;
        return slot[FAILED_WRITE] != 0;
    }
    if (!full()) return 0;
    if (slot[WRITES] != slot[FAILED_WRITE] || *size == 1) return 1;
    *size /= 2;
    cut_short = fd;
    return 0;
}

static int held(const char *path) {
    const char *name = (const char *) slot[HELD_NAME], *slash = strrchr(path, '/');
    if (!name || strcmp(slash ? slash + 1 : path, name) != 0 || access(path, F_OK) != 0) return 0;
    slot[STRUCK]++;
    errno = EACCES;
    return 1;
}

ssize_t write(int fd, const void *data, size_t size) { return no_room(fd, &size) ? -1 : REAL(write)(fd, data, size); }

ssize_t pwrite64(int fd, const void *data, size_t size, off64_t at) {
    return no_room(fd, &size) ? -1 : REAL(pwrite64)(fd, data, size, at);
}

ssize_t writev(int fd, const struct iovec *parts, int count) {
    while (count > 1 && parts->iov_len == 0) parts++, count--;
    return count > 0 && watched_file(fd) ? write(fd, parts->iov_base, parts->iov_len) : REAL(writev)(fd, parts, count);
}

ssize_t sendfile64(int to, int from, off64_t *at, size_t size) {
    return watched_file(to) && full() ? -1 : REAL(sendfile64)(to, from, at, size);
}

ssize_t copy_file_range(int from, off64_t *from_at, int to, off64_t *to_at, size_t size, unsigned flags) {
    return watched_file(to) && full() ? -1 : REAL(copy_file_range)(from, from_at, to, to_at, size, flags);
}

int fsync(int fd) { return watched_file(fd) && full() ? -1 : REAL(fsync)(fd); }
int fdatasync(int fd) { return watched_file(fd) && full() ? -1 : REAL(fdatasync)(fd); }
int rename(const char *from, const char *to) { return held(to) || (watched(to) && full()) ? -1 : REAL(rename)(from, to); }
int link(const char *from, const char *to) { return watched(to) && full() ? -1 : REAL(link)(from, to); }
int unlink(const char *path) { return held(path) ? -1 : REAL(unlink)(path); }

static int cannot_create(const char *path) { return watched(path) && access(path, F_OK) != 0 && full(); }

int mkdir(const char *path, mode_t mode) { return cannot_create(path) ? -1 : REAL(mkdir)(path, mode); }

int open64(const char *path, int flags, ...) {
    va_list rest;
    va_start(rest, flags);
    int mode = va_arg(rest, int);
    va_end(rest);
    return (flags & O_CREAT) && cannot_create(path) ? -1 : REAL(open64)(path, flags, mode);
}

/*
 * OpenGL. A lost context is released behind its owner's back: with no context current, every OpenGL call does nothing
 * and returns 0, as it does after a reset.
 */

enum {
    EGL_NONE = 0x3038, EGL_RESET_STRATEGY = 0x31BD, EGL_RESET_STRATEGY_EXT = 0x3138, EGL_LOSE_CONTEXT = 0x31BF,
    EGL_CONTEXT_LOST = 0x300E, GL_OUT_OF_MEMORY = 0x505, GL_CONTEXT_LOST = 0x507, GL_UNKNOWN_CONTEXT_RESET = 0x8255,
    GL_TIMEOUT_EXPIRED = 0x911B, GL_PIXEL_PACK_BUFFER_BINDING = 0x88ED
};

/* What eglCreateContext hands out in place of the driver's handle. */
struct context {
    void *display, *real;
    int64_t resets_before;
    int notified, reset_reported, error;
};
static __thread struct context *current;

static void *driver(const char *name) {
    static void *(*find)(const char *);
    if (!find) find = dlsym(dlopen("libEGL.so.1", RTLD_NOW), "eglGetProcAddress");
    return find(name);
}

#define DRIVER(name, result, ...) \
    ({ static void *real; (result (*)(__VA_ARGS__)) (real ? real : (real = driver(name))); })
#define MAKE_CURRENT DRIVER("eglMakeCurrent", unsigned, void *, void *, void *, void *)

static int lost(void) {
    if (!current || current->resets_before == slot[RESETS]) return 0;
    MAKE_CURRENT(current->display, 0, 0, 0);
    return 1;
}

/* Counts a draw or a read, and returns whether the context is lost. */
static int lost_at_call(int read) {
    if ((++slot[CALLS] == slot[LOSING_CALL]) | (read && ++slot[READS] == slot[LOSING_READ])) {
        slot[RESETS]++;
        slot[STRUCK]++;
    }
    return lost();
}

static void *create_context(void *display, void *config, void *share, const int *attributes) {
    struct context made = {.display = display, .resets_before = slot[RESETS]};
    for (const int *a = attributes; a && *a != EGL_NONE; a += 2) {
        made.notified |= (*a == EGL_RESET_STRATEGY || *a == EGL_RESET_STRATEGY_EXT) && a[1] == EGL_LOSE_CONTEXT;
    }
    if (made.notified && slot[NO_NOTIFICATION]) return 0;
    made.real = DRIVER("eglCreateContext", void *, void *, void *, void *, const int *)(display, config, 0, attributes);
    return made.real ? memcpy(malloc(sizeof made), &made, sizeof made) : 0;
}

static unsigned destroy_context(void *display, struct context *context) {
    return DRIVER("eglDestroyContext", unsigned, void *, void *)(display, context->real);
}

/* EGL may also refuse to make a lost context current. Here it does so for contexts without notification. */
static __thread int refused;

static unsigned make_current(void *display, void *draw, void *read, struct context *context) {
    current = context;
    if (!lost()) return MAKE_CURRENT(display, draw, read, context ? context->real : 0);
    refused = !context->notified;
    return !refused;
}

static int get_egl_error(void) {
    int error = refused ? EGL_CONTEXT_LOST : DRIVER("eglGetError", int, void)();
    refused = 0;
    return error;
}

static unsigned get_error(void) {
    if (lost()) return current->notified ? GL_CONTEXT_LOST : 0;
    unsigned error = current ? current->error : 0;
    if (error) current->error = 0;
    return error ? error : DRIVER("glGetError", unsigned, void)();
}

/* A driver reports a reset only until the reset is over, which here is at once. */
static unsigned get_reset_status(void) {
    return lost() && current->notified && !current->reset_reported++ ? GL_UNKNOWN_CONTEXT_RESET : 0;
}

/*
 * A slow device has done only the draws that the host has waited for. A wait for all draws so far drains its queue.
 * These counts serve one thread.
 */
static int64_t draws_done, draws_before_copy[4096];

struct fence {
    void *real;
    int64_t draws_before;
};

static void wait_for(int64_t draws) {
    slot[DRAINS] += draws == slot[DRAWS];
    if (draws > draws_done) draws_done = draws;
}

static int pack_buffer(void) {
    int buffer = 0;
    DRIVER("glGetIntegerv", void, unsigned, int *)(GL_PIXEL_PACK_BUFFER_BINDING, &buffer);
    return buffer % 4096;
}

static void finish(void) {
    wait_for(slot[DRAWS]);
    DRIVER("glFinish", void, void)();
}

static struct fence *fence_sync(unsigned condition, unsigned flags) {
    struct fence made = {DRIVER("glFenceSync", void *, unsigned, unsigned)(condition, flags), slot[DRAWS]};
    return made.real ? memcpy(malloc(sizeof made), &made, sizeof made) : 0;
}

static unsigned client_wait(struct fence *fence, unsigned flags, uint64_t nanos) {
    if (slot[SLOW_DEVICE] && fence->draws_before > draws_done) {
        if (nanos == 0) return GL_TIMEOUT_EXPIRED;
        wait_for(fence->draws_before);
    }
    return DRIVER("glClientWaitSync", unsigned, void *, unsigned, uint64_t)(fence->real, flags, nanos);
}

static void delete_sync(struct fence *fence) {
    DRIVER("glDeleteSync", void, void *)(fence->real);
    free(fence);
}

static void draw_arrays(unsigned mode, int first, int count) {
    slot[DRAWS]++;
    if (!lost_at_call(0)) DRIVER("glDrawArrays", void, unsigned, int, int)(mode, first, count);
}

static void draw_elements(unsigned mode, int count, unsigned type, void *indices) {
    if (!lost_at_call(0)) DRIVER("glDrawElements", void, unsigned, int, unsigned, void *)(mode, count, type, indices);
}

static void read_pixels(int x, int y, int w, int h, unsigned layout, unsigned type, void *into) {
    if (lost_at_call(1)) return;
    if (pack_buffer()) draws_before_copy[pack_buffer()] = slot[DRAWS];
    else wait_for(slot[DRAWS]);
    DRIVER("glReadPixels", void, int, int, int, int, unsigned, unsigned, void *)(x, y, w, h, layout, type, into);
}

static void get_buffer(unsigned role, intptr_t at, intptr_t size, void *into) {
    int64_t needed = pack_buffer() ? draws_before_copy[pack_buffer()] : slot[DRAWS];
    if (needed > draws_done) wait_for(needed);
    if (!lost_at_call(1)) DRIVER("glGetBufferSubData", void, unsigned, intptr_t, intptr_t, void *)(role, at, size, into);
}

static void tex_image(unsigned role, int level, int format, int w, int h, int border, int layout, int type, void *data) {
    if (lost()) return;
    if (++slot[ALLOCATIONS] == slot[FAILED_ALLOCATION]) {
        slot[STRUCK]++;
        current->error = GL_OUT_OF_MEMORY;
        return;
    }
    DRIVER("glTexImage2D", void, unsigned, int, int, int, int, int, int, int, void *)
    (role, level, format, w, h, border, layout, type, data);
}

void *eglGetProcAddress(const char *name) {
    static const struct { const char *name; void *function; } ours[] = {
        {"eglCreateContext", create_context}, {"eglDestroyContext", destroy_context}, {"eglMakeCurrent", make_current},
        {"glGetError", get_error}, {"glGetGraphicsResetStatus", get_reset_status},
        {"glGetGraphicsResetStatusARB", get_reset_status}, {"glDrawArrays", draw_arrays},
        {"glDrawElements", draw_elements}, {"glReadPixels", read_pixels}, {"glGetBufferSubData", get_buffer},
        {"glFinish", finish}, {"glFenceSync", fence_sync}, {"glClientWaitSync", client_wait}, {"glDeleteSync", delete_sync},
        {"glTexImage2D", tex_image}, {"eglGetError", get_egl_error}, {"eglGetProcAddress", eglGetProcAddress}};
    for (size_t i = 0; i < sizeof ours / sizeof *ours; i++) {
        if (strcmp(name, ours[i].name) == 0) return ours[i].function;
    }
    return driver(name);
}
