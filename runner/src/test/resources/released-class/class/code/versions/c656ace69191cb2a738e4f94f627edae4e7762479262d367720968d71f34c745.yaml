format: 1
name: t
channels: [ecg]
sessions: [before, after]
assign: {group: [paced, control]}
participants: {age: 18 to 99}
steps:
  - {block: rest, duration: 40 s}
analysis:
  indices: [mean_hr]
