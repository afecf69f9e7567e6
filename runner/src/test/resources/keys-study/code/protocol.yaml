format: 1
name: t
channels: [ecg]
assign: {group: [paced, control]}
participants: {age: 18 to 99}
missing: [999]
steps:
  - {block: a, duration: 12 s}
  - {block: b, duration: 12 s}
  - {block: c, duration: 12 s}
  - {block: d, duration: 12 s}
analysis:
  indices: [mean_hr]
  groups: [group]
