safety: {difference: {from: {box: {lower: [-1, -1], upper: [2, 2]}}, remove: [{box: {lower: [0.5, 0.5], upper: [2, 2]}}]}}
actions: {ball: {center: [0, 0, 0], radius: 8}}
reward: {min: [{linear: [1, 0], offset: 0.5}, {linear: [0, 2], offset: 0}]}
theta: [[1, 0.2, 0.1], [-0.3, 1, 0.2]]
S: 1.2
noise: 0.05
regularization: 0.01
delta: 0.05
confidenceSet: l1
horizon: 300
exploration: 60
