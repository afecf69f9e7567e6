# Seated, with a respiration sensor. About 24 minutes.
format: 1
name: irregular-pacing
title: Breathing to an irregular pacer
description: >
  Does the LIRR of real breathing rise with irregularity as that of simulated breathing does? The pacer follows the
  pseudo-breathing of Fuwa and others, who leave this question open: varying in depth (am), in rate (fm), and in both
  with a longer breath out.
channels: [respiration]

steps:
  - instruct: The bar will be uneven. Follow its height and its speed as closely as you can. If you feel dizzy, take smaller breaths, or stop.
  - posture: seated

  - order: shuffled
    between:
      - rest: 30 s
    steps:
      - {block: am-0.2, duration: 2 min, condition: {curve: am, k: 0.2}, pace: {rate: 15, am: 0.2}}
      - {block: am-0.4, duration: 2 min, condition: {curve: am, k: 0.4}, pace: {rate: 15, am: 0.4}}
      - {block: am-0.8, duration: 2 min, condition: {curve: am, k: 0.8}, pace: {rate: 15, am: 0.8}}
      - {block: fm-0.2, duration: 2 min, condition: {curve: fm, k: 0.2}, pace: {rate: 15, fm: 0.2}}
      - {block: fm-0.4, duration: 2 min, condition: {curve: fm, k: 0.4}, pace: {rate: 15, fm: 0.4}}
      - {block: fm-0.8, duration: 2 min, condition: {curve: fm, k: 0.8}, pace: {rate: 15, fm: 0.8}}
      - {block: ratio-0.2, duration: 2 min, condition: {curve: ratio, k: 0.2}, pace: {rate: 15, ratio: 1.5, am: 0.2, fm: 0.2}}
      - {block: ratio-0.4, duration: 2 min, condition: {curve: ratio, k: 0.4}, pace: {rate: 15, ratio: 1.5, am: 0.4, fm: 0.4}}
      - {block: ratio-0.8, duration: 2 min, condition: {curve: ratio, k: 0.8}, pace: {rate: 15, ratio: 1.5, am: 0.8, fm: 0.8}}

live:
  monitors: [lirr_12s, following]

analysis:
  indices: [lirr_all]
  tests:
    - question: Does LIRR rise as the depth varies more?
      compare: k
      where: {curve: am}
      published: >
        Of simulated curves, LIRR rose by 1.80 for each tenfold k. The means are of that model, with the exact width.
        Its depth changes twice a second, and this pacer's once a breath, so people should lie below it at a high k.
      published_means: {0.2: -2.17, 0.4: -1.58, 0.8: -1.02}

    - question: Does it rise as the rate varies more?
      compare: k
      where: {curve: fm}
      published: Of simulated curves, LIRR rose by 1.96 for each tenfold k. The means are of that model, with the exact width.
      published_means: {0.2: -2.32, 0.4: -1.72, 0.8: -1.11}

    - question: Does the kind of irregularity matter?
      cross: [k, curve]

    - question: Could people follow the pacer?
      describe: [pace_compliance]
  figures:
    - example: [respiration, lirr_12s]

published:
  source: >
    The simulations of Fuwa, Akada, Nagata, Hanafusa, Ikeda and Shiota,
    "A new index of respiratory regularity and its characteristics"
