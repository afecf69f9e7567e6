# A first try, or a short lesson: 6 minutes all told. Seated, with ECG, a respiration sensor, or both.
format: 1
name: quick-practical
title: "A quick practical: paced and natural breathing"
description: >
  What does slow, even breathing do to the heart? Each person breathes in their own way for a time,
  and to a pacer for as long. Half of the class has the pacer first.
channels: [ecg, respiration]

steps:
  - instruct: Sit back, with your feet on the floor. Keep still, and do not talk. When a bar appears, breathe in as it rises, and out as it falls.
    duration: 20 s

  - order: counterbalanced
    between:
      - rest: 30 s
    steps:
      - block: paced
        duration: 2 min 30 s
        condition: {breathing: paced}
        pace: {rate: 12 a minute}

      - block: natural
        duration: 2 min 30 s
        condition: {breathing: natural}
        text: Breathe in your own way.

  - instruct: That is all. Thank you.
    duration: 10 s

live:
  monitors: [heart_rate, following]

analysis:
  indices: [rmssd, mean_hr, lirr_12s, breath_rate]
  tests:
    - question: Does the heart's rhythm change with paced breathing?
      compare: breathing
      indices: [rmssd, mean_hr]
    - question: Did the pacer change the breathing?
      compare: breathing
      indices: [lirr_12s, breath_rate]
  figures:
    - example: [respiration, heart_rate, spectrum, poincare]

worksheet:
  - question: Measure one RR interval on your ECG. Which heart rate does it give?
    answer: 60 divided by the interval in seconds. An interval of 20 small squares is 0.8 s, or 75 bpm.
  - question: What does your heart rate do as you breathe in, and why?
    answer: It rises, because the vagus nerve brakes the sinus node less during a breath in.
  - question: Why did half of the class have the pacer first?
    answer: So that settling down over time is not mistaken for an effect of the pacer.
