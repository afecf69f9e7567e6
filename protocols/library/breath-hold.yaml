# Lying down, with ECG and a pulse wave. About 22 minutes.
format: 1
name: breath-hold
title: A breath-hold, seen in the heart and the pulse
description: >
  Can a pause in breathing be seen in the heart's rhythm, and as well in a finger's pulse as in the ECG?
  Each person holds their breath twice.
channels: [ecg, pulse]

steps:
  - instruct: Twice, you will be asked to hold your breath for up to a minute. You can always end the hold with the space bar. Never push yourself.
  - posture: supine
    settle: 1 min

  - repeat: 2
    between:
      - rest: 10 min
    steps:
      - block: before
        duration: 2 min
        condition: {phase: before}
        text: Breathe in your own way.

      - block: hold
        duration: 30 s to 60 s
        condition: {phase: hold}
        hold: {countdown: 3 s}

      - block: after
        duration: 2 min 15 s
        condition: {phase: after}
        text: Breathe in your own way.

live:
  monitors: [heart_rate]

analysis:
  indices: [z(rsap), z(pulse(rsap)), nep, pulse(nep), nep_frequency, pulse(nep_frequency)]
  tests:
    # As published: a test of equal variances, one-way ANOVA, and Bonferroni's pairs. The repeated-measures test answers.
    - question: Does the heart's rhythm of breathing weaken in a hold?
      compare: phase
      indices: [z(rsap), z(pulse(rsap))]
      test: anova
      adjust: bonferroni
      published: From both signals, rsap fell in the hold (p < 0.01).
      found: [{lower: hold}]

    # The thesis tested the frequency that it makes from NEP. Nobody has one in a hold, so NEP itself is tested.
    - question: Does the heart rate turn round as often in a hold?
      compare: phase
      indices: [nep, pulse(nep)]
      test: anova
      adjust: bonferroni
      published: The frequency made from NEP did not change. NEP itself stands for it here.
      found: [{differs: false}]
  figures:
    - {event_average: heart_rate, at: hold, before: 20 s, after: 80 s}
    - example: [heart_rate, rsap, pulse(rsap), nep_frequency]

published:
  source: Section 3.4 of Yoshida's thesis, "心拍変動時系列による状態推定のための連続モニタリング手法の開発に関する研究" (Aichi Institute of Technology)
  participants: 13
