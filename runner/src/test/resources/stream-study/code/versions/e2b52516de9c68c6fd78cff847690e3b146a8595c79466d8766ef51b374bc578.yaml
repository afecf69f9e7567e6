format: 1
name: strap
language: de
channels: [ecg]
steps:
  - {block: strain, duration: 35 s, valsalva: {strain: 5 s}}
  - {block: up, duration: 45 s, stand_up: {countdown: 3 s}}
  - {enter: Cuff, id: cuff, unit: mmHg, range: 60 to 250}
analysis:
  preset: kubios
  indices: [mean_rr]
