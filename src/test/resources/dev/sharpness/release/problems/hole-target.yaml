safety: {difference: {from: {box: {lower: [-1, -1], upper: [2, 2]}}, remove: [{ball: {center: [1, 1], radius: 0.5}}]}}
actions: {ball: {center: [0, 0, 0], radius: 8}}
reward: {target: [1.1, 0.9]}
theta: [[1, 0.2, 0.1], [-0.3, 1, 0.2]]
S: 1.2
noise: 0.05
regularization: 0.01
delta: 0.05
confidenceSet: ellipsoid
horizon: 300
exploration: 60
