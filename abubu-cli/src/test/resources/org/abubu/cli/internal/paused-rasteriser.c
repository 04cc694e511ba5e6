/*
 * For LD_PRELOAD. Pauses llvmpipe's rasteriser threads after they mark a fence done and before they unlock it, as a
 * busy machine does now and then. Ends the process if a fence is destroyed while a thread still holds its lock.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static atomic_long pauses;

int pthread_cond_broadcast(pthread_cond_t *condition) {
    static int (*_Atomic real)(pthread_cond_t *);
    if (!real) real = dlsym(RTLD_NEXT, "pthread_cond_broadcast");
    char name[16] = "";
    pthread_getname_np(pthread_self(), name, sizeof name);
    if (strncmp(name, "llvmpipe-", 9) == 0) {
        if (pauses++ == 0) fputs("the rasteriser pauses\n", stderr);
        usleep(500);
    }
    return real(condition);
}

int pthread_mutex_destroy(pthread_mutex_t *mutex) {
    static int (*_Atomic real)(pthread_mutex_t *);
    if (!real) real = dlsym(RTLD_NEXT, "pthread_mutex_destroy");
    int status = real(mutex);
    if (status == EBUSY) {
        fprintf(stderr, "a locked mutex was destroyed after %ld pauses\n", (long) pauses);
        _exit(99);
    }
    return status;
}
