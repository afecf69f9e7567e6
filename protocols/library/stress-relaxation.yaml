# Seated, with ECG and a keyboard. About 31 minutes.
format: 1
name: stress-relaxation
title: Stress and relaxation, beat by beat
description: >
  Can stress and relaxation be recognised from the last twenty heartbeats? Each person rests, does mental
  arithmetic, and then watches a calm scene.
channels: [ecg]

steps:
  - instruct: First rest for five minutes. Then come ten minutes of sums, and fifteen of a calm scene.
  - posture: seated

  - activity: rest
    text: Sit still, and rest.
    blocks:
      - {block: baseline, duration: 3 min}
      - {block: stage1, duration: 2 min, condition: {stage: rest, task: rest}}

  - instruct: Work each sum out in your head. Type the answer, and press Enter.
  - activity: sums
    arithmetic: {operation: multiply, first: 10 to 99, second: 10 to 99}
    blocks:
      - {block: stage2, duration: 5 min, condition: {stage: sums 1, task: sums}}
      - {block: stage3, duration: 5 min, condition: {stage: sums 2, task: sums}}

  - activity: film
    # Put your own film beside the protocol, and name it here: video: nature.mp4
    video: calm
    blocks:
      - {block: stage4, duration: 5 min, condition: {stage: film 1, task: film}}
      - {block: stage5, duration: 5 min, condition: {stage: film 2, task: film}}
      - {block: stage6, duration: 5 min, condition: {stage: film 3, task: film}}

  - {rate: "Could you relax during the rest?", id: relaxed-at-rest, scale: 1 to 5, low: not at all, high: very well}
  - {rate: "Could you concentrate on the sums?", id: concentrated, scale: 1 to 5, low: not at all, high: very well}
  - {rate: "Could you relax during the film?", id: relaxed-by-film, scale: 1 to 5, low: not at all, high: very well}

live:
  monitors: [hr_ratio, cv_ratio, nep_ratio, state, beats]

analysis:
  baseline: baseline
  indices: [hr_ratio, cv_ratio, nep_ratio]
  tests:
    - question: Do the three ratios change from stage to stage?
      compare: stage
      test: anova
      published: p < 0.01 for hr_ratio, 0.047 for cv_ratio, and 0.030 for nep_ratio.
      found: [{differs: true}]

    - question: How much of each task is recognised for what it is?
      compare: task
      indices: [stress_share]
      published: Stress was recognised in 71.9 % of the beats of the arithmetic.
      published_means: {sums: 71.9}

    - question: How much of each task is recognised for what it is?
      compare: task
      indices: [relaxed_share]
      published: Relaxation was recognised in 55.8 % of the beats of the film. Both thresholds were fitted on those same people.
      published_means: {film: 55.8}

    - question: How did it feel?
      answers: [relaxed-at-rest, concentrated, relaxed-by-film]
      published: The mean ratings were 3.75, 3.66 and 4.02.
      found:
        - {value: 3.75, index: relaxed-at-rest}
        - {value: 3.66, index: concentrated}
        - {value: 4.02, index: relaxed-by-film}

    - question: How did the sums go?
      compare: stage
      where: {task: sums}
      indices: [sums_correct, sums_answered]
  figures:
    - shares: [stress_share, relaxed_share]
      remainder: rest
    - course: hr_ratio
    - course: cv_ratio
    - course: nep_ratio

published:
  source: Chapter 4 of Yoshida's thesis, "心拍変動時系列による状態推定のための連続モニタリング手法の開発に関する研究" (Aichi Institute of Technology)
  participants: 26
