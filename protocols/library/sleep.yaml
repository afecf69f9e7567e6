# One night, recorded or imported: ECG, respiration, EEG and EMG. The stages are scored elsewhere, and imported:
#   physiorun import STUDY stages.csv --subject ID --block night --as stages
format: 1
name: sleep
title: Sleep, seen in the heart and the breathing
description: >
  Can deep sleep be found from how regular the heart's rhythm and the breathing are, without an EEG?
channels: [ecg, respiration, eeg, emg]

steps:
  - instruct: Lie down, and sleep as you usually do. The operator ends the recording in the morning.
  - block: night
    duration: up to 8 h
    text: Good night.

live:
  monitors: [heart_rate]

analysis:
  indices: [heart_ra, breath_ra, eeg_delta, emg_power, ultradian_period, ultradian_period_eeg]
  stages:
    deep: [3, 4]
    light: [1, 2]
    rem: [R]
    awake: [W, MT]
  tests:
    - question: Is the heart's rhythm most regular in deep sleep?
      compare: stage
      indices: [heart_ra]
      test: anova
      published_means: {deep: 4.5, light: 2.9, rem: 1.6, awake: 1.0}

    - question: Does it find deep sleep and, with the EMG, REM sleep?
      detect: [3, 4]
      high: heart_ra
      then: {detect: [R], low: emg_power}
      published: Sensitivity and specificity for stages 3 and 4 were 71 %. REM sleep was shown in one person, without figures.
      found: [{value: 0.71, of: sensitivity = specificity}]

    - question: How long is a cycle?
      describe: [ultradian_period, ultradian_period_eeg]
      published: The cycle of heart_ra was 95 ± 19 min.
      found: [{value: 95, index: ultradian_period}]

    - question: Does it follow the breathing, and the brain's slow waves?
      track: [heart_ra, breath_ra]
      published: They correlated in all six people.
      found: [{value: 1}]
    - question: Does it follow the breathing, and the brain's slow waves?
      track: [heart_ra, eeg_delta]
      during: first-half
      published: In the night's first half, they correlated in all six.
      found: [{value: 1}]
    - question: Does it follow the breathing, and the brain's slow waves?
      track: [heart_ra, eeg_delta]
      during: second-half
      published: In its second half, in three of the six.
      found: [{value: 0.5}]

    - question: Which measure of the breathing best finds stages 2 to 4?
      detect: [2, 3, 4]
      high: [breath_ra, breath_kurtosis]
      low: breath_cv
      published: In 5 people, the AUC was 0.66 for breath_ra, 0.68 for breath_cv, and 0.53 for breath_kurtosis, which was lower than that of breath_ra (p < 0.05).
      found:
        - {value: 0.66, index: breath_ra, n: 5}
        - {value: 0.68, index: breath_cv, n: 5}
        - {value: 0.53, index: breath_kurtosis, n: 5}
        - {higher: breath_ra, index: breath_kurtosis, n: 5}

    - question: Does the heart answer a longer breath more in REM sleep?
      slopes: stage
      where: {stage: [rem, deep]}
      published: rsa_slope was steeper in REM than in stages 3 and 4 in four of five people.
      found: [{value: 0.8, n: 5}]

    - question: How do the other indices change with the stage?
      compare: stage
      indices: [breath_ra, breath_cv, rsa_slope, nep_frequency, nep_frequency_cv, cvrr]
      test: anova
      published: >
        In Yoshida's thesis (one person, 14 nights, stages guessed from the heart itself), cvrr and nep_frequency_cv
        were lower in non-REM sleep than at rest, and higher in REM.
      found:
        - {higher: rem, index: cvrr, n: 14}
        - {higher: rem, index: nep_frequency_cv, n: 14}
  figures:
    - example: [hypnogram, heart_ra, breath_ra, eeg_delta, emg_power, rsa_by_period]

published:
  source: Kochiya's thesis, "呼吸・心電図による睡眠時生理情報解析システムの確立と応用" (Tokyo Kasei University)
  participants: 6
