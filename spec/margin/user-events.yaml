# yaml-language-server: $schema=../schema.json
format: 1
glossary:
  listenKey: {en: The key that was created., zh: 已创建的 listenKey。, example: listen-key}

operations:
  create_listen_token:
    summary: {en: Get a token that subscribes to one account's events. user_events does this for you., zh: 获取用于订阅某账户事件的令牌；user_events 会自动调用。}
    security: USER_STREAM
    effect: read
    rest: POST /sapi/v1/userListenToken
    weight: 1
    weight_per: account
    params:
      symbol: {type: string?, doc: {en: The isolated account's symbol., zh: 逐仓账户的交易对。}}
      isIsolated: {type: bool?, default: false}
      validity: {type: int?, min: 1, max: 86400000, default: 86400000, doc: {en: For how many milliseconds the token lasts., zh: 令牌的有效时长（毫秒）。}}
    rules:
      - {when: {isIsolated: true}, needs: [symbol]}
      - {when: {isIsolated: false}, forbids: [symbol]}
    returns: ListenToken
  subscribe_user_events:
    summary: {en: "Start an account's events on this connection, or prolong them with a newer token.", zh: 在当前连接上订阅账户事件，或用新令牌延长订阅。}
    effect: read
    ws: userDataStream.subscribe.listenToken
    weight: 2
    params:
      listenToken: {type: secret, doc: {en: What create_listen_token gave., zh: create_listen_token 返回的令牌。}}
    returns: UserSubscription

  create_listen_key:
    summary: {en: "Get the key to the account's events, for accounts that are refused a token.", zh: 获取账户事件的 listenKey，适用于无法获取令牌的账户。}
    security: USER_STREAM
    effect: read
    rest: POST /sapi/v2/margin/listen-key
    weight: 1
    unconfirmed:
      en: That asking again prolongs the key is documented for the older key alone. Another client reports that its stream mixes cross and isolated events.
      zh: 重复请求可延长有效期一点，文档仅对旧版 listenKey 作了说明。据其他客户端反映，该数据流同时含全仓与逐仓事件。
    returns: ListenKey
  keep_alive_listen_key:
    summary: {en: Keep a listen key from running out., zh: 延长 listenKey 的有效期。}
    security: USER_STREAM
    effect: read
    rest: PUT /sapi/v2/margin/listen-key
    weight: 1
    params: {listenKey: secret}
    returns: Empty
  delete_listen_key:
    summary: {en: "End the listen key, for every process that holds it.", zh: 作废 listenKey；持有它的所有进程都会受影响。}
    security: USER_STREAM
    rest: DELETE /sapi/v2/margin/listen-key
    weight: 1
    returns: Empty
  create_risk_listen_key:
    summary:
      en: Get the key to the older stream of the cross account's margin calls and debts. New accounts are refused.
      zh: 获取旧版风控数据流（全仓追加保证金与负债事件）的 listenKey；新账户不可用。
    security: USER_STREAM
    effect: read
    rest: POST /sapi/v1/margin/listen-key
    weight: 1
    weight_per: account
    returns: ListenKey
  keep_alive_risk_listen_key:
    summary: {en: Give the risk stream's key another hour., zh: 将风控数据流的 listenKey 延长一小时。}
    security: USER_STREAM
    effect: read
    rest: PUT /sapi/v1/margin/listen-key
    weight: 1
    weight_per: account
    params: {listenKey: secret}
    returns: Empty
  delete_risk_listen_key:
    summary: {en: End the risk stream's key., zh: 作废风控数据流的 listenKey。}
    security: USER_STREAM
    rest: DELETE /sapi/v1/margin/listen-key
    weight: 3000
    weight_per: account
    returns: Empty

events:
  order_update: {like: spot}
  order_list_update: {like: spot}
  account_update: {like: spot}
  balance_update: {like: spot}
  stream_terminated: {like: spot}
  # These three come only by listen key.
  margin_level_update:
    summary: {en: The margin level crossed a threshold., zh: 风险率越过了某一档位。}
    name: marginLevelChange
    returns: MarginLevelUpdate
    # No identity: the same values can come back, and only E tells the two events apart.
  liability_update:
    summary: {en: What the account owes changed., zh: 账户的负债发生变化。}
    name: liabilityChange
    returns: LiabilityUpdate
    # No identity: the same values can come back, and only E tells the two events apart.
  listen_key_expired: {like: usdm}

enums:
  LiabilityCause: [BORROW, REPAY, INTEREST, DEBT_CHANGE]

models:
  MarginLevelUpdate:
    doc: {en: A new margin level and what it means., zh: 最新的风险率及其对应状态。}
    fields: {e: string as event_type, E: time as event_time, l: decimal as margin_level, s: MarginLevelStatus! as margin_level_status}
  LiabilityUpdate:
    doc: {en: A change in what the account owes., zh: 账户负债的一次变化。}
    fields: {e: string as event_type, E: time as event_time, t: LiabilityCause as type, L: list<Liability>! as liabilities}
  Liability:
    doc: {en: The principal and interest of one asset., zh: 单个资产的本金与利息。}
    fields: {a: string! as asset, p: decimal as principal, i: decimal as interest}
  ListenKey: {like: usdm}
  ListenToken:
    doc: {en: A token for an account's events., zh: 用于订阅账户事件的令牌。}
    fields: {token: secret!, expirationTime: time}
  UserSubscription: {like: spot, fields: {expirationTime: time?}}
