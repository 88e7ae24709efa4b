# yaml-language-server: $schema=../schema.json
format: 1
enums:
  PositionSide: [LONG, SHORT]

operations:
  get_account:
    summary: {en: "Read the account's balances, margin and Greeks.", zh: 读取账户的余额、保证金与希腊值。}
    security: USER_DATA
    rest: GET /eapi/v1/marginAccount
    weight: 3
    returns: Account
  get_positions:
    summary: {en: List the open positions., zh: 查询当前持仓。}
    security: USER_DATA
    rest: GET /eapi/v1/position
    weight: 5
    params: {symbol: string?}
    returns: list<Position>
  get_income:
    summary: {en: "List premiums, fees, settlements and transfers of the last 3 months.", zh: 查询近 3 个月的权利金、手续费、行权与划转流水。}
    security: USER_DATA
    rest: GET /eapi/v1/bill
    weight: 1
    params:
      currency: {type: string as asset, values: [USDT], doc: {en: The asset., zh: 资产名称。}}
      recordId: {type: int? as from_id, doc: {en: The first id to return., zh: 从此编号开始返回。}}
      startTime: time?
      endTime: time?
      limit: {type: int?, min: 1, max: 1000, default: 100}
    paging: {time: createDate, gives: either, cursor: {param: recordId, field: id}, kept: 89d}
    returns: list<Income>
  get_my_exercises:
    summary: {en: List how your own expired options were settled., zh: 查询自己到期期权的行权记录。}
    security: USER_DATA
    rest: GET /eapi/v1/exerciseRecord
    weight: 5
    params:
      symbol: string?
      startTime: time?
      endTime: time?
      limit: {type: int?, min: 1, max: 1000, default: 1000}
    paging: {time: createDate, gives: either, first_year: 2020}
    returns: list<MyExercise>
  get_commission_rates:
    summary: {en: Read your fee rates for each underlying., zh: 读取各标的的手续费率。}
    security: USER_DATA
    rest: GET /eapi/v1/commission
    weight: 5
    returns: Commissions
  accept_tradfi_agreement:
    summary: {en: Sign the agreement that options on traditional assets require., zh: 签署交易传统金融期权所需的协议。}
    security: USER_DATA
    rest: POST /eapi/v1/stock/contract
    weight: 50
    returns: Acknowledgement

models:
  Account:
    doc: {en: The options account., zh: 期权账户。}
    fields:
      asset: list<AccountAsset>! as assets
      greek: list<Greeks> as greeks
      canTrade: bool
      canDeposit: bool
      canWithdraw: bool
      reduceOnly: bool
      tradeGroupId: int?
      time: time
  AccountAsset:
    doc: {en: The balance and margin in one asset., zh: 某一资产的余额与保证金。}
    fields:
      asset: string!
      marginBalance: decimal
      equity: decimal
      adjustedEquity: decimal
      available: decimal as available_balance
      initialMargin: decimal
      maintMargin: decimal
      unrealizedPNL: decimal as unrealized_profit
  Greeks:
    doc: {en: The Greeks of all positions on one underlying., zh: 某标的下全部持仓的希腊值。}
    fields: {underlying: string!, delta: decimal, gamma: decimal, theta: decimal, vega: decimal}
  Position:
    doc: {en: A position in one option., zh: 某期权合约的持仓。}
    extends: OptionTerms
    fields:
      side: PositionSide as position_side
      quantity: {type: decimal! as position_amt, doc: {en: Negative for a short., zh: 空头为负数。}}
      entryPrice: decimal
      markPrice: decimal
      markValue: {type: decimal as notional, doc: {en: The position at the mark price., zh: 按标记价格计算的持仓价值。}}
      unrealizedPNL: decimal as unrealized_profit
      strikePrice: decimal
      expiryDate: time
      bidQuantity: {type: decimal as bid_qty, doc: {en: The size of the open buy orders., zh: 当前买单的数量。}}
      askQuantity: {type: decimal as ask_qty, doc: {en: The size of the open sell orders., zh: 当前卖单的数量。}}
      time: time as update_time
  Income:
    doc: {en: One change to the balance., zh: 一条资金流水。}
    fields:
      id: int
      type:
        type: string as income_type
        doc: {en: "Such as CONTRACT, FEE, TRANSFER, EXERCISE_PNL or EXERCISE_FEE.", zh: 如 CONTRACT、FEE、TRANSFER、EXERCISE_PNL、EXERCISE_FEE。}
      asset: string
      amount: {type: decimal as income, doc: {en: Negative where money left., zh: 支出为负数。}}
      symbol: string?
      createDate: time as time
  MyExercise:
    doc: {en: The settlement of one of your positions., zh: 自己一个持仓的行权结算。}
    extends: OptionTerms
    fields:
      id: quoted_int
      currency: string as asset
      positionSide: PositionSide
      exercisePrice: decimal
      quantity: decimal as qty
      amount: decimal
      fee: decimal
      createDate: time as time
  Commissions:
    doc: {en: Your fee rates., zh: 账户的手续费率。}
    fields: {commissions: list<Commission>}
  Commission:
    doc: {en: Your fee rates on one underlying., zh: 某标的的手续费率。}
    fields: {underlying: string!, makerFee: decimal as maker_commission_rate, takerFee: decimal as taker_commission_rate}
