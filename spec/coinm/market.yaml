# yaml-language-server: $schema=../schema.json
format: 1
glossary:
  symbol: {example: BTCUSD_PERP}
  pair: {example: BTCUSD}
