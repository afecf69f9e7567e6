# Seated, with a respiration sensor, and ECG where there is one. About 7 minutes.
format: 1
name: paced-vs-natural
title: Paced against natural breathing
description: >
  Is breathing more regular when it follows a pacer? Each person breathes for three minutes to a pacer,
  then for three minutes in their own way.
channels: [respiration, ecg]

steps:
  - instruct: Sit comfortably and keep still. Breathe in as the bar rises, and out as it falls.

  - block: paced
    duration: 3 min
    condition: {breathing: paced}
    pace: {inhale: 2 s, exhale: 2 s}

  - instruct: Stay seated. Now breathe in your own way, without thinking about it.

  - block: natural
    duration: 3 min
    condition: {breathing: natural}

live:
  monitors: [lirr_12s, following]

analysis:
  # The paper's three indices, and rmssd for labs that record ECG.
  indices: [lirr_4s, lirr_12s, lirr_all, rmssd]
  tests:
    # Shapiro–Wilk for each condition, and the F test of the variances, come with it.
    - compare: breathing
  figures:
    - example: [respiration, lirr_12s, breath_peak_frequency, lirr_orders, lirr_spectra]

published:
  source: >
    Fuwa, Akada, Nagata, Hanafusa, Ikeda and Shiota,
    "A new index of respiratory regularity and its characteristics"
  participants: 14
  results:
    - {index: lirr_4s, compare: breathing, lower: paced, p: 1.84e-6}
    - {index: lirr_12s, compare: breathing, lower: paced, p: 3.95e-7}
    - {index: lirr_all, compare: breathing, lower: paced, p: 6.65e-6}
