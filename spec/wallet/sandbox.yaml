# yaml-language-server: $schema=../schema.json
format: 1
sandbox:
  wallet:
    operations:
      get_main_holdings: get_balances
      get_own_holdings: get_funding_balances
      get_transfers: get_transfers
      get_transfers_between_accounts: get_transfers_between_accounts
      get_withdrawals: get_withdrawals
      transfer: transfer
      transfer_between_accounts: transfer_between_accounts
      withdraw: withdraw
    # This product's own balances are the funding wallet.
    wallets:
      MAIN: spot
      FUNDING: wallet
      UMFUTURE: usdm
      CMFUTURE: coinm
      MARGIN: margin
      OPTION: options
      PORTFOLIO_MARGIN: portfolio
      SPOT: spot
      USDT_FUTURE: usdm
      COIN_FUTURE: coinm
