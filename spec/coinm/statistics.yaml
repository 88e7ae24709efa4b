# yaml-language-server: $schema=../schema.json
format: 1
operations:
  get_long_short_ratio:
    weight: 1
    params:
      pair: string
      contractType:
        type: string?
        values: [PERPETUAL, CURRENT_QUARTER, NEXT_QUARTER]
        doc: &or_all {en: "One contract type; without it, all are added up.", zh: 合约类型；不填则汇总全部类型。}
  # Binance asks for no key here, though it does on USD-M.
  get_top_account_ratio: &keyed {auth: optional_key, weight: 1}
  get_top_position_ratio: *keyed
  get_open_interest_history:
    weight: 1
    params:
      contractType: {type: string?, values: &any_type [ALL, PERPETUAL, CURRENT_QUARTER, NEXT_QUARTER], doc: *or_all}
  get_taker_volume:
    rest: GET /futures/data/takerBuySellVol
    weight: 1
    params:
      contractType: {type: string, values: *any_type}
  get_basis: {weight: 1}

models:
  AccountRatio:
    fields: {pair: string}
  PositionRatio:
    fields: {pair: string, longPosition: decimal, shortPosition: decimal}
  PastOpenInterest:
    doc: {en: "Open interest at one moment, in contracts; its value is in the base asset.", zh: 某一时刻的持仓量，以张计；其价值以标的资产计。}
    fields: {pair: string, contractType: ContractType}
  TakerVolume:
    fields:
      pair: string
      contractType: ContractType
      takerBuyVol: decimal as buy_volume
      takerSellVol: decimal as sell_volume
      takerBuyVolValue: decimal as buy_base_volume
      takerSellVolValue: decimal as sell_base_volume
