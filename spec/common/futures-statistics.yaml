# yaml-language-server: $schema=../schema.json
format: 1
products: [usdm, coinm]
glossary:
  period: {en: The time that one row covers., zh: 每条数据覆盖的时长。, example: 1h}

enums:
  Period: [5m, 15m, 30m, 1h, 2h, 4h, 6h, 12h, 1d]

# Each product adds the parameters that pick the market, and the weights.
operations:
  get_long_short_ratio:
    summary: {en: "List the shares of all accounts that were long and short, up to 30 days back.", zh: 查询全体账户的多空人数比，最多回溯 30 天。}
    rest: GET /futures/data/globalLongShortAccountRatio
    params:
      period: Period
      startTime: time?
      endTime: time?
      limit: {type: int?, min: 1, max: 500, default: 30}
    paging: &periods {time: timestamp, period: period, gives: either, kept: 30d}
    returns: list<AccountRatio>
  get_top_account_ratio:
    summary: {en: "List the shares of the largest accounts that were long and short, up to 30 days back.", zh: 查询大户的多空人数比，最多回溯 30 天。}
    extends: get_long_short_ratio
    rest: GET /futures/data/topLongShortAccountRatio
    paging: *periods
    returns: list<AccountRatio>
  get_top_position_ratio:
    summary: {en: "List how the largest accounts' positions split into long and short, up to 30 days back.", zh: 查询大户的多空持仓比，最多回溯 30 天。}
    extends: get_long_short_ratio
    rest: GET /futures/data/topLongShortPositionRatio
    paging: *periods
    returns: list<PositionRatio>
  get_open_interest_history:
    summary: {en: "List past open interest, up to 30 days back.", zh: 查询历史持仓量，最多回溯 30 天。}
    extends: get_long_short_ratio
    rest: GET /futures/data/openInterestHist
    paging: *periods
    returns: list<PastOpenInterest>
  get_taker_volume:
    summary: {en: "List how much takers bought and sold, up to 30 days back.", zh: 查询主动买入与主动卖出量，最多回溯 30 天。}
    extends: get_long_short_ratio
    paging: *periods
    returns: list<TakerVolume>
  get_basis:
    summary: {en: "List the gap between a contract's price and its index, up to 30 days back.", zh: 查询合约价格与指数价格的基差，最多回溯 30 天。}
    extends: get_long_short_ratio
    rest: GET /futures/data/basis
    params:
      pair: string
      contractType: {type: string, values: [PERPETUAL, CURRENT_QUARTER, NEXT_QUARTER]}
    paging: *periods
    returns: list<Basis>

models:
  AccountRatio:
    doc: {en: The shares of accounts that were net long and net short., zh: 净多头与净空头账户各自的占比。}
    fields: {longShortRatio: decimal, longAccount: decimal, shortAccount: decimal, timestamp: time}
  PositionRatio:
    doc: {en: The shares of open positions that were long and short., zh: 多头与空头持仓各自的占比。}
    fields: {longShortRatio: decimal, timestamp: time}
  PastOpenInterest:
    doc: {en: Open interest at one moment., zh: 某一时刻的持仓量。}
    fields: {sumOpenInterest: decimal, sumOpenInterestValue: decimal, timestamp: time}
  TakerVolume:
    doc: {en: What takers bought and sold in one period., zh: 一个周期内的主动买入与主动卖出量。}
    fields: {timestamp: time}
  Basis:
    doc: {en: A contract's price less its index price., zh: 合约价格减去指数价格。}
    fields:
      pair: string
      contractType: ContractType
      futuresPrice: decimal
      indexPrice: decimal
      basis: decimal
      basisRate: decimal
      annualizedBasisRate:
        type: decimal | null?
        doc: {en: None for a perpetual., zh: 永续合约为 None。}
      timestamp: time
