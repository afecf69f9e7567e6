# Lying down, with ECG and a respiration sensor. About 23 minutes.
format: 1
name: breathing-rates
title: Reading the breathing from the heart
description: >
  Can the rate and the depth of breathing be told from the heart alone? Each person breathes to a metronome
  at three rates, and then freely. Each block of each person is one case.
channels: [ecg, respiration]

steps:
  - instruct: You will lie on your back throughout. When the metronome ticks, breathe in at the high tick, and out at the low one.
  - posture: supine
    settle: 10 min

  - {block: twelve, duration: 3 min, condition: {rate: 12}, pace: {rate: 12 a minute, cues: [tick]}}
  - {block: fifteen, duration: 3 min, condition: {rate: 15}, pace: {rate: 15 a minute, cues: [tick]}}
  - {block: eighteen, duration: 3 min, condition: {rate: 18}, pace: {rate: 18 a minute, cues: [tick]}}
  - {block: free, duration: 3 min, condition: {rate: free}, text: Breathe in your own way.}

live:
  monitors: [nep_frequency, following]

analysis:
  indices: [breath_frequency, rsa_frequency, rsa_frequency_error, nep_frequency]
  settings: {breath_cleaning: 1}
  tests:
    # The paper kept only the cases in which the heart's estimate was within 15 %. Both ways are reported.
    - question: Does the heart give the rate of breathing?
      correlate: [breath_frequency, rsa_frequency]
      keep: {index: rsa_frequency_error, at_most: 15}
      published: r = 0.94, in the 18 of 32 cases that were kept.
      found: [{value: 0.94, of: kept, n: 18}]

    - question: Does it give how much the depth varies?
      correlate: [breath_amplitude_sd, rsa_power_sd]
      keep: {index: rsa_frequency_error, at_most: 15}
      published: r = 0.79, in the same 18 cases.
      found: [{value: 0.79, of: kept, n: 18}]

    - question: Do the two wax and wane at the same pace?
      agree: [breath_amplitude_peak, rsa_power_peak]
      to_within: 0.02
      keep: {index: rsa_frequency_error, at_most: 15}

    # Of two peaks, the paper took the one nearer the heart's, which favours agreement.
    - question: Do the two wax and wane at the same pace?
      agree: [breath_amplitude_nearest_peak, rsa_power_peak]
      to_within: 0.02
      keep: {index: rsa_frequency_error, at_most: 15}
      published: They agreed in 17 of the 18 cases.
      found: [{value: 0.944, of: kept, n: 18}]

    - question: How well does NEP follow the rate from moment to moment?
      compare: rate
      indices: [nep_frequency_error]
      published: Moved 11 s earlier, the series missed the measured one by 13.8 % (22 cases).
      found: [{value: 13.8}]
  figures:
    - average: nep_shift
    - example: [breath_frequency, rsa_frequency, nep_frequency, breath_amplitude, rsa_power]

published:
  source: >
    Yoshida and Yokoyama, "Estimation of respiration variability by heart rate time series";
    for NEP, section 3.3 of Yoshida's thesis (Aichi Institute of Technology)
  participants: 8
