format: 1
name: kept
channels: [ecg]
steps:
  - {block: rest, duration: 12 s, condition: {task: rest}}
  - {block: work, duration: 12 s, condition: {task: work}, pace: {inhale: 2 s, exhale: 2 s}}
analysis:
  indices: [mean_hr]
  tests: [{compare: task}]
