# Lying in a centrifuge, with ECG, and blood pressure where there is one. Up to 50 minutes.
# physiorun drives no centrifuge, and is no safety or medical device. This needs a physician, and monitors of their own.
# For a tilt table, rename the levels. If people cycle at 20 W, add a column to participants.tsv and list it under "groups".
format: 1
name: g-load
title: Rising G-load
description: >
  Does the heart's rhythm give warning of a faint? The load rises from 1.0 to 2.0 G, unless the run is stopped first.
channels: [ecg, pressure]

steps:
  - instruct: >
      Keep the space bar down while the load is on. Let go, or say so, and we stop at once.
      This program drives no machine, and is no safety or medical device.
  - posture: supine
  - {block: rest, duration: 10 min, condition: {load: rest}, text: "Lie still, and rest."}

  - graded: centrifuge
    held_key: true
    stop_reasons: [pressure fell, heart rate fell, nausea, sweating, dizziness]
    levels:
      - {block: 1.0G, duration: 10 min, condition: {load: 1.0 G}}
      - {block: 1.2G, duration: 5 min, condition: {load: 1.2 G}}
      - {block: 1.4G, duration: 5 min, condition: {load: 1.4 G}}
      - {block: 1.6G, duration: 5 min, condition: {load: 1.6 G}}
      - {block: 1.8G, duration: 5 min, condition: {load: 1.8 G}}
      - {block: 2.0G, duration: 5 min, condition: {load: 2.0 G}}
    recovery:
      - {block: recovery, duration: 5 min, condition: {load: recovery}, text: "Lie still, and rest."}

live:
  monitors: [heart_rate, systolic, arv]
  rules:
    - {when: systolic, falls_by: 15, then: stop}
    - {when: systolic, at_most: 80, then: stop}
    - {when: heart_rate, falls_by: 15, then: stop}
    - {when: arv, at_least: 0.2, then: alarm}

analysis:
  indices: [arv, balance, mean_hr, systolic, diastolic, brs_sequence]
  settings: {balance_window: 180, balance_step: 30}
  tests:
    - question: Does ARV give warning?
      count: arv
      at_least: 0.2
      by: outcome
      where: {load: [1.0 G, 1.2 G, 1.4 G, 1.6 G, 1.8 G, 2.0 G]}
      published: >
        24 of 31 runs stopped early. ARV reached 0.2 in 15 of the 20 stopped runs that turned parasympathetic,
        and briefly in 4 of the 7 completed ones.
      found:
        - {value: 0.75, of: stopped, n: 20}
        - {value: 0.571, of: completed, n: 7}

    - question: Is ARV higher while the vagus prevails?
      split: arv
      by: balance
      at: 0
      where: {load: [1.0 G, 1.2 G, 1.4 G, 1.6 G, 1.8 G, 2.0 G]}
      published: It was higher while balance was above 0 (p < 0.01), both in those who stopped and in the others.
      found: [{higher: balance above 0, n: 7}]

    - question: Did those who stopped differ from the others?
      compare: outcome
      within: load
      where: {load: [rest, 1.0 G, 1.6 G]}
      indices: [mean_hr]
      published: At rest, 1.0 G and 1.6 G, the heart rate was 71, 102 and 137 in runs that stopped, and 79, 93 and 120 in the others.
      found:
        - {value: 71, of: stopped, within: {load: rest}, n: 24}
        - {value: 102, of: stopped, within: {load: 1.0 G}, n: 24}
        - {value: 137, of: stopped, within: {load: 1.6 G}, n: 24}
        - {value: 79, of: completed, within: {load: rest}, n: 7}
        - {value: 93, of: completed, within: {load: 1.0 G}, n: 7}
        - {value: 120, of: completed, within: {load: 1.6 G}, n: 7}

    # Only those who completed have every step. Each pair of steps takes all who have both.
    - question: How do the indices change with the load?
      compare: load
      indices: [arv, balance, mean_hr, systolic, brs_sequence]
  figures:
    - {course: heart_rate, by: outcome}
    - {course: arv, by: outcome}
    - {course: balance, by: outcome}
    - {histogram: arv, step: 0.05, by: outcome, where: {load: [1.0 G, 1.2 G, 1.4 G, 1.6 G, 1.8 G, 2.0 G]}}
    - example: [heart_rate, pressure, arv, balance]

published:
  source: >
    Sections 5.3 to 5.6 of Yoshida's thesis, "心拍変動時系列による状態推定のための連続モニタリング手法の開発に関する研究" (Aichi Institute of Technology),
    which pooled 31 runs of 7 people, 15 of them with cycling
