# yaml-language-server: $schema=../schema.json
format: 1
# An entry can be `like` that of an earlier product. The manual compares the first three.
order: [spot, usdm, coinm, wallet, margin, portfolio, options]
