/* Times GSL's 2F1. The command line and output are described in Hyp2f1Peer.java. */
#include <gsl/gsl_errno.h>
#include <gsl/gsl_sf_hyperg.h>
#include <gsl/gsl_version.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec + 1e-9 * t.tv_nsec;
}

int main(int argc, char **argv) {
  if (argc == 1) {
    puts(gsl_version);
    return 0;
  }
  if (argc != 5) {
    fputs("expected: count seconds input output\n", stderr);
    return 2;
  }
  size_t count = strtoul(argv[1], NULL, 10);
  double seconds = atof(argv[2]);
  double *x = malloc(4 * count * sizeof *x), *values = malloc(count * sizeof *values);
  FILE *input = fopen(argv[3], "rb"), *output = fopen(argv[4], "wb");
  if (!x || !values || !input || !output || fread(x, sizeof *x, 4 * count, input) != 4 * count) {
    perror("cannot read the arguments");
    return 1;
  }
  gsl_set_error_handler_off();
  double start = 0;
  long passes = -1; /* The first pass warms up. */
  do {
    for (size_t i = 0; i < count; i++) {
      values[i] = gsl_sf_hyperg_2F1(x[i], x[count + i], x[2 * count + i], x[3 * count + i]);
    }
    if (++passes == 0) {
      start = now();
    }
  } while (passes == 0 || now() - start < seconds);
  printf("%.17g\n", 1e9 * (now() - start) / passes / count);
  return fwrite(values, sizeof *values, count, output) != count || fclose(output) != 0;
}
