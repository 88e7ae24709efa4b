# yaml-language-server: $schema=../schema.json
format: 1
glossary:
  countdownTime:
    en: Milliseconds without a heartbeat until the orders are canceled; at least 5000, or 0 to switch it off.
    zh: 多少毫秒未收到心跳即撤单；至少 5000，0 表示关闭。
    example: 120000
  underlyings: {en: "The underlyings, joined by commas.", zh: 标的列表，以逗号分隔。, example: BTCUSDT}
  windowTimeInMilliseconds: {en: Over how many milliseconds fills are added up., zh: 累计成交的时间窗口（毫秒）。, example: 3000}
  frozenTimeInMilliseconds: {en: For how many milliseconds orders are then refused; 0 means until reset_mmp., zh: 触发后拒绝下单的毫秒数；0 表示直到调用 reset_mmp。, example: 300000}
  qtyLimit: {en: The filled quantity that sets it off., zh: 触发保护的成交数量。, example: "2"}
  deltaLimit: {en: The filled net delta that sets it off., zh: 触发保护的净 delta。, example: "2.3"}

operations:
  set_cancel_countdown:
    summary:
      en: Have an underlying's open orders canceled unless keep_alive_cancel_countdown is called in time.
      zh: 设置撤单倒计时：若未及时调用 keep_alive_cancel_countdown，该标的的挂单将被全部撤销。
    security: TRADE
    rest: POST /eapi/v1/countdownCancelAll
    weight: 1
    urgent: true
    params: {underlying: string, countdownTime: {type: int, min: 0}}
    returns: CancelCountdown
  get_cancel_countdown:
    summary: {en: Read the countdown that is set., zh: 读取当前的撤单倒计时设置。}
    security: TRADE
    rest: GET /eapi/v1/countdownCancelAll
    weight: 1
    params: {underlying: string?}
    example: {underlying: BTCUSDT}
    returns: CancelCountdown
  keep_alive_cancel_countdown:
    summary: {en: Start the countdowns of some underlyings again., zh: 发送心跳，使各标的的撤单倒计时重新开始。}
    security: TRADE
    effect: read
    rest: POST /eapi/v1/countdownCancelAllHeartBeat
    weight: 10
    urgent: true
    params: {underlyings: string}
    returns: Heartbeat

  get_mmp:
    summary: {en: Read the settings of market maker protection., zh: 读取做市商保护的设置。}
    security: TRADE
    rest: GET /eapi/v1/mmp
    weight: 1
    params: {underlying: string}
    returns: Mmp
  set_mmp:
    summary:
      en: Set market maker protection, which cancels the protected orders when too much fills too fast.
      zh: 设置做市商保护：短时间内成交过多时，撤销受保护的订单。
    security: TRADE
    rest: POST /eapi/v1/mmpSet
    weight: 1
    params:
      underlying: string
      windowTimeInMilliseconds: {type: int, min: 1, max: 5000}
      frozenTimeInMilliseconds: {type: int, min: 0}
      qtyLimit: decimal
      deltaLimit: decimal
    returns: Mmp
  reset_mmp:
    summary: {en: Allow protected orders again after the protection went off., zh: 做市商保护触发后，重新允许提交受保护的订单。}
    security: TRADE
    rest: POST /eapi/v1/mmpReset
    weight: 1
    params: {underlying: string}
    returns: Mmp

models:
  CancelCountdown:
    doc: {en: The countdown after which an underlying's orders are canceled., zh: 某标的的撤单倒计时。}
    fields:
      underlying: string
      countdownTime: {type: int, doc: {en: In milliseconds., zh: 单位为毫秒。}}
  Heartbeat:
    doc: {en: The underlyings whose countdown started again., zh: 倒计时已重新开始的标的。}
    fields: {underlyings: list<string>}
  Mmp:
    doc: {en: Market maker protection on one underlying., zh: 某标的的做市商保护。}
    fields:
      underlying: string!
      underlyingId: int
      windowTimeInMilliseconds: int
      frozenTimeInMilliseconds: int
      qtyLimit: decimal
      deltaLimit: decimal
      lastTriggerTime: {type: time, doc: {en: 0 if it never went off., zh: 从未触发则为 0。}}
