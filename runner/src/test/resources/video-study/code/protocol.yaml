format: 1
name: watching
channels: [ecg]
steps:
  - {block: watch, duration: 8 s, video: blue.mp4}
analysis:
  indices: [mean_hr]
