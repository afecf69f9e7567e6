# Lying down and then standing, with ECG and a respiration sensor. About 32 minutes.
format: 1
name: supine-standing
title: Lying against standing
description: >
  Which index best tells standing from lying: NEP, the heart rate or HF power? And which of them also
  changes with the rate of breathing?
channels: [ecg, respiration]

steps:
  - instruct: You will lie on your back, and later stand. When the metronome ticks, breathe in at the high tick, and out at the low one.
  - posture: supine
    settle: 10 min

  - {block: supine-12, duration: 3 min, condition: {posture: supine, rate: 12}, pace: {rate: 12 a minute, cues: [tick]}}
  - {block: supine-15, duration: 3 min, condition: {posture: supine, rate: 15}, pace: {rate: 15 a minute, cues: [tick]}}
  - {block: supine-18, duration: 3 min, condition: {posture: supine, rate: 18}, pace: {rate: 18 a minute, cues: [tick]}}
  - {block: supine-free, duration: 3 min, condition: {posture: supine, rate: free}, text: Breathe in your own way.}

  - posture: standing
    text: Stand up slowly, and keep your eyes open. If you feel faint, lie down at once.
    settle: 3 min

  - {block: standing-12, duration: 3 min, condition: {posture: standing, rate: 12}, pace: {rate: 12 a minute, cues: [tick]}}
  - {block: standing-free, duration: 3 min, condition: {posture: standing, rate: free}, text: Breathe in your own way.}

live:
  monitors: [heart_rate, following]

analysis:
  indices: [nep, mean_hr, ar_hf]
  # The z-scores of balance are over the last 6 minutes lying and the 6 standing, so that both weigh the same.
  z_over: [supine-18, supine-free, standing-12, standing-free]
  tests:
    # The thesis took the postures for separate groups. Its test is shown, and the paired one answers.
    - question: Which indices tell standing from lying?
      compare: posture
      where: {rate: [12, free]}
      within: rate
      test: student_t
      published: nep and mean_hr differed by posture; ar_hf did not.
      found:
        - {differs: true, index: nep}
        - {differs: true, index: mean_hr}
        - {differs: false, index: ar_hf}

    - question: Which change with the rate of breathing?
      compare: rate
      where: {posture: supine}
      test: anova
      published: Only nep differed by rate.
      found:
        - {differs: true, index: nep}
        - {differs: false, index: mean_hr}
        - {differs: false, index: ar_hf}

    - question: Does the sign of the balance tell the posture?
      compare: posture
      indices: [vagal_share]
      published: In 7 people, balance was above 0 in 80 % of the supine windows, and below 0 in 94 % of the standing ones.
      published_means: {supine: 80, standing: 6}
  figures:
    - {event_average: heart_rate, at: standing}
    - course: balance
    - course: heart_rate

published:
  source: Sections 2.4 and 5.2 of Yoshida's thesis, "心拍変動時系列による状態推定のための連続モニタリング手法の開発に関する研究" (Aichi Institute of Technology)
  participants: 8
