/* The real liblsl, as the other end of LslTrial. "outlet" offers an ECG beside its own clock, and RR intervals;
   "inlet" prints each marker with its time on that clock. The RR intervals are 800 and 840 ms in turn. */
#include <lsl_c.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static void outlet(void) {
  lsl_streaminfo info = lsl_create_streaminfo("Amp", "Physio", 2, 250, cft_double64, "amp-1");
  lsl_xml_ptr channels = lsl_append_child(lsl_get_desc(info), "channels");
  lsl_append_child_value(lsl_append_child_value(lsl_append_child(channels, "channel"), "label", "ECG"), "unit", "millivolts");
  lsl_append_child_value(lsl_append_child(channels, "channel"), "label", "Resp");
  lsl_outlet signals = lsl_create_outlet(info, 0, 360);
  lsl_outlet intervals = lsl_create_outlet(lsl_create_streaminfo("Strap", "RR", 1, 0, cft_int32, "strap-1"), 0, 360);
  puts("ready");
  fflush(stdout);
  double start = lsl_local_clock(), beat = start + 0.3;
  int32_t interval = 800;
  for (long n = 0;; usleep(40000)) {
    for (double time; (time = start + n / 250.0) <= lsl_local_clock(); n++) {
      if (time > beat + 0.4) {
        lsl_push_sample_itp(intervals, &interval, beat, 1);
        interval = 1640 - interval;
        beat += interval / 1000.0;
      }
      double sample[] = {exp(-pow((time - beat) / 0.012, 2)) + 0.2 * exp(-pow((time - beat - 0.25) / 0.05, 2)), time};
      lsl_push_sample_dtp(signals, sample, time, 1);
    }
  }
}

static int inlet(void) {
  lsl_streaminfo info;
  if (lsl_resolve_byprop(&info, 1, "type", "Markers", 1, 20) < 1) return 1;
  lsl_inlet in = lsl_create_inlet(info, 360, 0, 0);
  int32_t error = 0;
  lsl_get_fullinfo(in, 5, &error);
  if (error) return 2;
  lsl_open_stream(in, 5, &error);
  double offset = lsl_time_correction(in, 5, &error), time;
  for (char *text; !error && (time = lsl_pull_sample_str(in, &text, 1, 30, &error)) != 0;) printf("%.6f %s\n", time + offset, text);
  return 0;
}

int main(int count, char **words) {
  if (count == 2 && !strcmp(words[1], "outlet")) outlet();
  return inlet();
}
