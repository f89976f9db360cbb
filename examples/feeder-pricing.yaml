# Pricing on a small radial power feeder. The numbers are made up.
#
#   substation --- bus 1 --- bus 2 --- bus 3
#
# Each hour the operator sets a discount at each bus, and the load there moves by an amount that has
# to be learned. Actions and responses are changes from today's tariff, which is known to be safe.
# The operator wants to sell more, without overloading a line or letting the far end's voltage sag.
safety:
  variables: [p1, p2, p3]                        # extra load at each bus, in MW
  constraints:
    - "p1 + p2 + p3 <= 1.5"                      # the transformer
    - "p2 + p3 <= 1"                             # the line from bus 1 to bus 2
    - "p3 <= 0.6"                                # the line from bus 2 to bus 3
    - "0.01 p1 + 0.025 p2 + 0.045 p3 <= 0.036"   # the voltage drop at bus 3, per unit
    - "p1 >= -0.5"                               # each bus keeps its essential load
    - "p2 >= -0.5"
    - "p3 >= -0.5"
actions:                                         # discounts, in cents a kWh; negative is a surcharge
  box: {lower: [-3, -3, -3], upper: [3, 3, 3]}
reward: {linear: [20, 32, 45]}                   # the value of a MWh at each bus
theta:                                           # MW a cent: a discount also draws load from next door
  - [0.42, -0.05, 0]
  - [-0.05, 0.35, -0.04]
  - [0, -0.04, 0.3]
S: 0.5
noise: 0.02
delta: 0.01
learner: certified                               # no exploration phase; or paper
horizon: 43800                                   # five years of hours
