/* Preloaded into a process, copies the folder $STUDY into $SNAPSHOTS before each change to a name in it. Each copy is
   what a kill at that moment would leave. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static void snapshot(const char *path) {
  static int count;
  const char *study = getenv("STUDY");
  if (study && strncmp(path, study, strlen(study)) == 0) {
    char command[80];
    snprintf(command, sizeof command, "LD_PRELOAD= cp -a \"$STUDY\" \"$SNAPSHOTS/%04d\"", count++);
    if (system(command) != 0) abort();
  }
}

#define BEFORE(name, parameters, ...)                             \
  int name parameters {                                           \
    snapshot(path);                                               \
    return ((int(*) parameters)dlsym(RTLD_NEXT, #name))(__VA_ARGS__); \
  }

BEFORE(rename, (const char *path, const char *to), path, to)
BEFORE(unlink, (const char *path), path)
BEFORE(rmdir, (const char *path), path)
BEFORE(mkdir, (const char *path, mode_t mode), path, mode)
