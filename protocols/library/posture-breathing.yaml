# The student practical. ECG alone. About 36 minutes.
format: 1
name: posture-breathing
title: Posture and breathing
description: >
  Standing shifts the heart's rhythms towards the slow ones. Is that shift easier to detect when breathing is paced?
  Each person sits and stands for five minutes, first breathing naturally and then to a voice.
channels: [ecg]

steps:
  - instruct: There are four measurements of five minutes. During each, keep still, and try not to talk, laugh or cough. You start each one yourself.

  - posture: seated
  - block: seated-natural
    duration: 5 min
    condition: {posture: seated, breathing: natural}
    start: participant
    text: Sit still, and breathe in your own way.

  - rest: 4 min
    text: Rest. You may talk and move.
  - posture: standing
    settle: 1 min
  - block: standing-natural
    duration: 5 min
    condition: {posture: standing, breathing: natural}
    start: participant
    text: Stand still, and breathe in your own way. If you feel faint, sit down at once.

  - posture: seated
  - rest: 5 min
    text: Rest. You may talk and move.
  - block: seated-paced
    duration: 5 min
    condition: {posture: seated, breathing: paced}
    start: participant
    text: Sit still, and breathe gently with the voice.
    pace: {inhale: 2 s, exhale: 2 s, cues: [voice]}

  - rest: 4 min
    text: Rest. You may talk and move.
  - posture: standing
    settle: 1 min
  - block: standing-paced
    duration: 5 min
    condition: {posture: standing, breathing: paced}
    start: participant
    text: Stand still, and breathe gently with the voice. If you feel faint, sit down at once.
    pace: {inhale: 2 s, exhale: 2 s, cues: [voice]}

live:
  monitors: [heart_rate, following]

analysis:
  indices: [fir_lf_fraction, fir_lf_hf]
  tests:
    - question: Does pacing make the effect of posture easier to detect?
      ease_of_detecting: posture
      across: breathing
      draws_of: 10
      published: >
        In 10 random draws of 10 people, fir_lf_fraction was significant 3 times with natural breathing and 8 times
        with paced; fir_lf_hf once and twice. The difference was not tested.
      found: [{higher: paced}]

    - question: Does standing shift the heart's rhythms?
      compare: posture
      within: breathing

    - question: Do posture and breathing interact?
      cross: [posture, breathing]
  figures:
    - {event_average: heart_rate, at: standing}
    - example: [heart_rate, fir_lf_fraction, fir_lf_hf, ecg, hrv_bands, ar_spectrum]

worksheet:
  - question: Measure one RR interval on your ECG. Which heart rate does it give?
    answer: 60 divided by the interval in seconds. An interval of 20 small squares is 0.8 s, or 75 bpm.
  - question: Why does the heart rate rise when you stand up?
    answer: Blood sinks to the legs, the pressure falls, and the baroreflex speeds the heart up.

published:
  source: >
    Fuwa, "The accuracy of evaluation of autonomic nervous system activity by heart rate variability
    under natural respiration and controlled respiration"
  participants: 47
  results:
    - {index: fir_lf_fraction, compare: posture, within: {breathing: natural}, higher: standing, p: 1.75e-5}
    - {index: fir_lf_fraction, compare: posture, within: {breathing: paced}, higher: standing, p: 2.26e-8}
    - {index: fir_lf_hf, compare: posture, within: {breathing: natural}, higher: standing, p: 3.43e-5}
    - {index: fir_lf_hf, compare: posture, within: {breathing: paced}, higher: standing, p: 1.86e-5}
