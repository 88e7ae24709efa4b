# yaml-language-server: $schema=../schema.json
format: 1
sandbox:
  wallet:
    operations:
      transfer: transfer
      get_transfers: get_transfers
    wallets: {MAIN: spot, UMFUTURE: usdm, CMFUTURE: coinm, PORTFOLIO_MARGIN: portfolio}
