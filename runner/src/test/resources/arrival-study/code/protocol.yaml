format: 1
name: t
channels: [ecg]
steps: [{block: rest, duration: 50 s}]
analysis: {indices: [mean_rr]}
