# yaml-language-server: $schema=../schema.json
format: 1
glossary:
  blockOrderMatchingKey:
    en: The offer's key, which is the block_trade_settlement_key of its replies. Whoever has it can accept the offer.
    zh: 报价的密钥，即响应中的 block_trade_settlement_key；持有者即可接受该报价。
    example: 7d046e6e-0000-4335-ab9d-6a681febcde5
  liquidity: {en: Whether you count as the maker or the taker., zh: 自己作为挂单方还是吃单方。}
  legs: {en: The legs of the trade. Only one is supported., zh: 大宗交易的各条腿，目前只支持一条。}

items:
  block_leg:
    summary: {en: One leg of a block trade., zh: 大宗交易的一条腿。}
    params: {symbol: string, side: Side, type: OrderType, quantity: decimal, price: decimal}

operations:
  place_block_order:
    summary: {en: Offer a block trade for another account to accept., zh: 发起大宗交易报价，供对手方接受。}
    security: TRADE
    effect: order
    rest: POST /eapi/v1/block/order/create
    weight: 5
    params: {liquidity: Liquidity, legs: {type: list<params<block_leg>>, min: 1, max: 1}}
    check_with: get_block_orders
    returns: BlockOrder
  extend_block_order:
    summary: {en: Keep your offer open for 30 minutes from now., zh: 将自己的报价延长至 30 分钟后。}
    security: TRADE
    rest: PUT /eapi/v1/block/order/create
    weight: 5
    params: {blockOrderMatchingKey: secret}
    check_with: get_block_orders
    returns: BlockOrder
  cancel_block_order:
    summary: {en: Withdraw your offer., zh: 撤销自己的报价。}
    extends: extend_block_order
    security: TRADE
    effect: cancel
    rest: DELETE /eapi/v1/block/order/create
    weight: 5
    check_with: get_block_orders
    returns: Empty
  get_block_orders:
    summary: {en: List your own offers., zh: 查询自己发起的报价。}
    security: TRADE
    rest: GET /eapi/v1/block/order/orders
    weight: 5
    params: {blockOrderMatchingKey: secret?, underlying: string?, startTime: time?, endTime: time?}
    returns: list<BlockOrder>
  get_block_offer:
    summary: {en: "Read another account's offer, as it would trade for you.", zh: 以对手方的视角查看一项报价。}
    extends: extend_block_order
    security: USER_DATA
    rest: GET /eapi/v1/block/order/execute
    weight: 5
    returns: BlockOrder
  accept_block_offer:
    summary: {en: Trade on another account's offer., zh: 接受对方的报价并成交。}
    extends: extend_block_order
    security: TRADE
    effect: order
    rest: POST /eapi/v1/block/order/execute
    weight: 5
    check_with: get_my_block_trades
    returns: BlockOrder
  get_my_block_trades:
    summary: {en: List your block trades., zh: 查询自己的大宗交易成交。}
    security: USER_DATA
    rest: GET /eapi/v1/block/user-trades
    weight: 5
    params: {underlying: string?, startTime: time?, endTime: time?}
    returns: list<MyBlockTrade>

models:
  BlockOrder:
    doc: {en: An offer of a block trade., zh: 一项大宗交易报价。}
    fields:
      blockTradeSettlementKey: secret!
      status: {type: string, doc: {en: "RECEIVED while it is open, and ACCEPTED once it has traded.", zh: 等待接受时为 RECEIVED，成交后为 ACCEPTED。}}
      liquidity: Liquidity
      legs: list<BlockLeg>
      expireTime: time
      createTime: time?
  BlockLeg:
    doc: {en: One leg of an offer., zh: 报价中的一条腿。}
    fields: {symbol: string, side: Side, quantity: decimal, price: decimal}
  MyBlockTrade:
    doc: {en: One of your block trades., zh: 自己的一笔大宗交易。}
    fields: {parentOrderId: quoted_int!, blockTradeSettlementKey: secret, crossType: string, legs: list<BlockFill>}
  BlockFill:
    doc: {en: The order and fill of one leg., zh: 一条腿的订单与成交。}
    fields:
      symbol: string
      id: quoted_int
      tradeId: int
      orderId: quoted_int
      orderSide: Side as side
      orderType: string as type
      orderStatus: OrderStatus as status
      orderPrice: number
      orderQuantity: number as orig_qty
      executedQty: number
      executedAmount: number as cumulative_quote_qty
      tradePrice: number as price
      tradeQty: number as qty
      fee: number
      commission: number
      liquidity: Liquidity
      tradeTime: time
      createTime: time
      updateTime: time
