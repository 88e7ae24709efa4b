# yaml-language-server: $schema=../schema.json
format: 1
operations:
  place_algo_order: {ws: algoOrder.place}
  cancel_algo_order: {ws: algoOrder.cancel}
