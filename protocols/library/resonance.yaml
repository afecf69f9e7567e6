# Seated, with ECG and a respiration sensor. About 18 minutes.
format: 1
name: resonance
title: Each person's resonance rate
description: >
  At which rate of slow breathing does the heart rate swing the most? Each person tries six rates, in a
  counterbalanced order. Under 9 breaths a minute, the heart's rhythm of breathing falls into the LF band,
  so LF and HF do not have their usual meanings here.
channels: [ecg, respiration]

steps:
  - instruct: You will breathe slowly, at six rates. Breathe gently, and no deeper than you need. If you feel dizzy, take smaller breaths, or stop.
  - posture: seated

  - order: counterbalanced
    between:
      - rest: 1 min
    steps:
      - {block: rate-7, duration: 2 min, condition: {rate: 7}, pace: {rate: 7 a minute}}
      - {block: rate-6.5, duration: 2 min, condition: {rate: 6.5}, pace: {rate: 6.5 a minute}}
      - {block: rate-6, duration: 2 min, condition: {rate: 6}, pace: {rate: 6 a minute}}
      - {block: rate-5.5, duration: 2 min, condition: {rate: 5.5}, pace: {rate: 5.5 a minute}}
      - {block: rate-5, duration: 2 min, condition: {rate: 5}, pace: {rate: 5 a minute}}
      - {block: rate-4.5, duration: 2 min, condition: {rate: 4.5}, pace: {rate: 4.5 a minute}}

live:
  monitors: [heart_rate, following]

analysis:
  indices: [rsa_amplitude, lf]
  tests:
    - question: At which rate does each person's heart swing the most?
      best: rate
      highest: rsa_amplitude

    - question: Does the swing depend on the rate, over everyone?
      compare: rate
  figures:
    - example: [heart_rate, respiration, spectrum]
