# Tonnes of three grains in 100 tonnes of feed. The total is an equality, so use --relative.
variables: [wheat, barley, soy]
constraints:
  - wheat + barley + soy = 100
  - wheat >= 0
  - barley >= 0
  - 10 <= soy <= 40
  - 0.12 wheat + 0.1 barley + 0.44 soy >= 16
