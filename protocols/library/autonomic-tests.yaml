# The classic reflex tests. ECG; a respiration sensor and a cuff if there are any. About 15 minutes.
# For a gauge during the strain, connect a manometer that sends mmHg, and add "airway" to the channels.
format: 1
name: autonomic-tests
title: Autonomic reflex tests
description: >
  How does the heart answer deep breathing, a Valsalva strain and standing up? Each tests the reflexes that steady the
  blood pressure. This is a practical, and no medical test.
channels: [ecg, respiration]

steps:
  - consent: >
      I will blow hard for 15 seconds, and stand up quickly. I have no disease of the heart, blood vessels or eyes, no high
      blood pressure and no hernia; I am not pregnant, have had no recent surgery, and do not faint easily. I may stop at any time.

  - posture: seated
    settle: 1 min
  - block: rest
    duration: 2 min
    condition: {test: rest}
    text: Sit still, and breathe in your own way.

  - block: deep-breathing
    duration: 70 s
    condition: {test: deep-breathing}
    start: participant
    text: Breathe deeply and evenly with the bar. If you feel dizzy, breathe less deeply.
    pace: {inhale: 5 s, exhale: 5 s}
  - rest: 2 min

  - instruct: Next, after a countdown, blow into the mouthpiece for 15 seconds, hard enough for 40 mmHg. Then let go, and keep still.
  - block: valsalva
    duration: 60 s
    condition: {test: valsalva}
    valsalva: {strain: 15 s}
  - rest: 1 min

  - posture: supine
    settle: 2 min
  - block: lying
    duration: 1 min
    condition: {test: lying}
    text: Lie still.
  - {enter: "Systolic pressure by the cuff, while lying", id: cuff_systolic, unit: mmHg, range: 60 to 250}

  - instruct: Next, after a countdown, stand up in one movement, and then stand still. Your partner stands beside you.
  - block: standing
    duration: 2 min
    condition: {test: standing}
    stand_up: {countdown: 5 s}
  - {enter: "Systolic pressure by the cuff, while standing", id: cuff_systolic, unit: mmHg, range: 60 to 250}
  - posture: seated

live:
  monitors: [heart_rate, following]

analysis:
  indices: [mean_hr, rsa_amplitude, ei_ratio, valsalva_ratio, ratio_30_15, reading(cuff_systolic)]
  tests:
    - question: Does deep breathing make the heart rate swing more?
      compare: test
      where: {test: [deep-breathing, rest]}
      indices: [rsa_amplitude, ei_ratio]
    - question: How large is the answer to a strain?
      describe: [valsalva_ratio]
      where: {test: valsalva}
    - question: What happens on standing up?
      describe: [ratio_30_15]
      where: {test: standing}
    - question: What happens on standing up?
      compare: test
      where: {test: [standing, lying]}
      indices: [mean_hr, reading(cuff_systolic)]
  figures:
    - {event_average: heart_rate, at: valsalva, before: 10 s, after: 50 s}
    - {event_average: heart_rate, at: standing, before: 10 s, after: 50 s}

worksheet:
  - question: Measure one RR interval on your ECG. Which heart rate does it give?
    answer: 60 divided by the interval in seconds. An interval of 20 small squares is 0.8 s, or 75 bpm.
  - question: What does your heart rate do as you breathe in, and why?
    answer: It rises, because the vagus nerve brakes the sinus node less during a breath in.
  - question: Why does the heart rate rise when you stand up?
    answer: Blood sinks to the legs, the pressure falls, and the baroreflex speeds the heart up.

published:
  source: >
    Ewing, Martyn, Young and Clarke, "The value of cardiovascular autonomic function tests: 10 years experience in diabetes"
    (Diabetes Care, 1985)
  ranges:
    - {index: rsa_amplitude, block: deep-breathing, usual: 15 bpm or more}
    - {index: valsalva_ratio, block: valsalva, usual: 1.21 or more}
    - {index: ratio_30_15, block: standing, usual: "1.04 or more by Ewing. The windows used here are those of Ziegler and others (1992), whose limit depends on age."}
    - {index: reading(cuff_systolic), block: lying, usual: "the value to compare with"}
    - {index: reading(cuff_systolic), block: standing, usual: at most 10 mmHg under that while lying}
