format: 1
name: t
channels: [ecg]
steps: [{block: a, duration: 40 s}]
analysis: {indices: [mean_hr, rmssd]}
