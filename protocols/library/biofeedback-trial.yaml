# Two visits, and two groups that are drawn at random. Seated, with ECG and a respiration sensor. About 22 minutes a visit.
format: 1
name: biofeedback-trial
title: A trial of slow-breathing biofeedback
description: >
  Does training in slow breathing raise heart rate variability at rest? Each person is measured before and after some weeks.
  One group learns to breathe at 6 breaths/min, and practises at home between the visits; the other sits quietly for as long.
channels: [ecg, respiration]
sessions: [before, after]
assign: {group: [biofeedback, control]}
participants: {age: 18 to 99, sex: [female, male, other]}

steps:
  - instruct: Sit comfortably and keep still. Breathe in your own way, unless a bar asks otherwise.
  - posture: seated
    settle: 2 min

  # The outcome comes first, so that the day's training cannot affect it.
  - block: rest
    duration: 5 min
    condition: {task: rest}
    text: Sit still, and breathe in your own way.

  - only_for: {group: biofeedback}
    steps:
      - block: training
        duration: 10 min
        condition: {task: training}
        text: Breathe gently with the bar. If you feel dizzy, breathe less deeply.
        pace: {rate: 6}
    otherwise:
      - block: training
        duration: 10 min
        condition: {task: training}
        text: Sit quietly, and breathe in your own way.

  - block: recovery
    duration: 5 min
    condition: {task: recovery}
    text: Sit still, and breathe in your own way.

live:
  monitors: [heart_rate, following]

analysis:
  indices: [ln(rmssd), mean_hr, breath_rate]
  adjust_across_indices: holm
  tests:
    - question: Did the training change the heart at rest?
      cross: [session, group]
      where: {task: rest}
      indices: [ln(rmssd), mean_hr]

    - question: Did the groups breathe differently during the training?
      compare: group
      where: {task: training, session: before}
      indices: [breath_rate, ln(rmssd)]
  figures:
    - {event_average: heart_rate, at: training, before: 30 s, after: 90 s, by: group}
    - example: [respiration, heart_rate, spectrum]
