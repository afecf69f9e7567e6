/* Prints what EDFlib reads of a file: the first signal's rate, its samples, and the annotations. */
#include <edflib.h>
#include <stdio.h>

int main(int argc, char **argv) {
  static struct edf_hdr_struct header;
  if (argc != 2 || edfopen_file_readonly(argv[1], &header, EDFLIB_READ_ALL_ANNOTATIONS)) {
    printf("EDFlib refuses the file: %d\n", header.filetype);
    return 1;
  }
  printf("%.6f\n", header.signalparam[0].smp_in_datarecord * (double)EDFLIB_TIME_DIMENSION / header.datarecord_duration);
  double value;
  while (edfread_physical_samples(header.handle, 0, 1, &value) == 1) {
    printf("%.6f\n", value);
  }
  struct edf_annotation_struct note;
  for (int i = 0; i < header.annotations_in_file && !edf_get_annotation(header.handle, i, &note); i++) {
    printf("%.3f %s\n", note.onset / (double)EDFLIB_TIME_DIMENSION, note.annotation);
  }
  return edfclose_file(header.handle);
}
