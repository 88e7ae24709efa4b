# yaml-language-server: $schema=../schema.json
format: 1
glossary:
  fromEmail: {en: The e-mail address of the account that pays., zh: 转出账户的邮箱。, example: desk@example.com}
  toEmail: {en: The e-mail address of the account that receives., zh: 转入账户的邮箱。, example: reserve@example.com}
  productType: {en: USD-M futures or options., zh: U 本位合约或期权。}

enums:
  SubAccountWallet: [SPOT, USDT_FUTURE, COIN_FUTURE, MARGIN, ISOLATED_MARGIN, ALPHA]
  SubAccountTransferStatus: [PROCESS, SUCCESS, FAILURE]
  MovableProduct: [UM, OPTION]

operations:
  transfer_between_accounts:
    summary:
      en: As the master, move an asset between wallets of any of your accounts. An address left out means the master.
      zh: 母账户在名下任意账户的钱包之间划转资产；不填邮箱即指母账户。
    security: USER_DATA
    rest: POST /sapi/v1/sub-account/universalTransfer
    weight: 360
    weight_per: account
    params:
      fromAccountType: {type: SubAccountWallet, doc: {en: The wallet to take from., zh: 转出的钱包。}}
      toAccountType: {type: SubAccountWallet, doc: {en: The wallet to pay into., zh: 转入的钱包。}}
      asset: string
      amount: decimal
      fromEmail: secret?
      toEmail: secret?
      symbol: {type: string?, doc: {en: The symbol of an isolated margin wallet., zh: 逐仓杠杆钱包的交易对。}}
      clientTranId: {type: string?, doc: {en: Your own id for the transfer; one is made if you give none., zh: 自定义划转编号；不填则自动生成。}}
    rules:
      - {when: {fromAccountType: SPOT, toAccountType: SPOT}, needs: [fromEmail | toEmail]}
      - {when: {fromAccountType: MARGIN, toAccountType: MARGIN}, needs: [fromEmail | toEmail]}
      - {when: {fromAccountType: ALPHA, toAccountType: ALPHA}, needs: [fromEmail | toEmail]}
      - {when: {fromAccountType: ISOLATED_MARGIN}, needs: [symbol]}
      - {when: {toAccountType: ISOLATED_MARGIN}, needs: [symbol]}
    returns: AccountTransferReceipt
    example: {fromAccountType: SPOT, toAccountType: SPOT, toEmail: desk@example.com}
    client_ids: clientTranId
    settle:
      query: get_transfers_between_accounts
      by: {clientTranId: clientTranId, fromEmail: fromEmail}
      among: result
      created: createTimeStamp
      in_seconds: true
      identity: tranId
      same:
        {clientTranId: clientTranId, asset: asset, amount: amount, toEmail: toEmail,
         fromAccountType: fromAccountType, toAccountType: toAccountType}
      expect: {status: SUCCESS}
  get_transfers_between_accounts:
    summary:
      en: List what transfer_between_accounts moved, under 7 days at a time. With no address, what the master paid.
      zh: 查询 transfer_between_accounts 的划转记录，单次跨度须小于 7 天；不填邮箱则为母账户转出的记录。
    security: USER_DATA
    rest: GET /sapi/v1/sub-account/universalTransfer
    weight: 1
    params:
      fromEmail: secret?
      toEmail: secret?
      clientTranId: string?
      startTime: time?
      endTime: time?
      page: &page {type: int?, min: 1, default: 1}
      limit: {type: int?, max: 500, default: 500}
    rules: &one_side
      - {at_most_one: [fromEmail, toEmail]}
    paging: {among: result, total: totalCount, time: createTimeStamp, gives: either, span_under: 7d, first_year: 2019, skips: page}
    returns: AccountTransfers
  get_sub_account_spot_transfers:
    summary: {en: "List spot transfers among your accounts. With no address, what the master paid.", zh: 查询名下账户之间的现货划转记录；不填邮箱则为母账户转出的记录。}
    security: USER_DATA
    rest: GET /sapi/v1/sub-account/sub/transfer/history
    weight: 1
    # Here and for a sub-account's own, the docs give a default of 500 beside a maximum of 200.
    params: {fromEmail: secret?, toEmail: secret?, startTime: time?, endTime: time?, page: *page, limit: {type: int?, max: 200}}
    rules: *one_side
    paging: {time: time, gives: either, span_under: 30d, first_year: 2018, skips: page}
    returns: list<SubAccountTransfer>

  transfer_sub_account_futures:
    summary: {en: Move an asset between a sub-account's spot and futures wallets., zh: 在子账户的现货与合约钱包之间划转资产。}
    security: USER_DATA
    rest: POST /sapi/v1/sub-account/futures/transfer
    weight: 1
    params:
      email: secret
      asset: string
      amount: decimal
      type:
        type: int
        values: [1, 2, 3, 4]
        doc: {en: "1 is spot to USD-M and 2 is back; 3 is spot to COIN-M and 4 is back.", zh: 1 现货转 U 本位，2 反向；3 现货转币本位，4 反向。}
    returns: SubAccountTransferReceipt
    # Only the sub-account's own key can list these, so the master looks at the wallet.
    check_with: get_sub_account_futures
  transfer_sub_account_margin:
    summary: {en: Move an asset between a sub-account's spot and cross margin wallets., zh: 在子账户的现货与全仓杠杆钱包之间划转资产。}
    extends: transfer_sub_account_futures
    security: USER_DATA
    rest: POST /sapi/v1/sub-account/margin/transfer
    weight: 1
    params:
      type: {type: int, values: [1, 2], doc: {en: "1 is spot to margin, and 2 is back.", zh: 1 现货转杠杆，2 反向。}}
    returns: SubAccountTransferReceipt
    check_with: get_sub_account_margin
  transfer_between_futures_accounts:
    summary: {en: Move margin from one account's futures wallet to another's. See whether the result is a success., zh: 在两个账户的合约钱包之间划转保证金；请检查结果中的 success。}
    security: USER_DATA
    rest: POST /sapi/v1/sub-account/futures/internalTransfer
    weight: 1
    counts: {futures_transfers_1m: 1}
    params: {fromEmail: secret, toEmail: secret, futuresType: &kind {type: int, values: [1, 2]}, asset: string, amount: decimal}
    returns: SubAccountTransferReceipt
    check_with: get_transfers_between_futures_accounts
  get_transfers_between_futures_accounts:
    summary: {en: List the past month's transfers between an account's futures wallet and others'., zh: 查询某账户合约钱包近一个月与其他账户之间的划转记录。}
    security: USER_DATA
    rest: GET /sapi/v1/sub-account/futures/internalTransfer
    weight: 1
    params: {email: secret, futuresType: *kind, startTime: time?, endTime: time?, page: *page, limit: {type: int?, max: 500, default: 50}}
    paging: {among: transfers, time: time, gives: either, kept: 28d, skips: page}
    returns: FuturesAccountTransfers

  transfer_to_master:
    summary: {en: "As a sub-account, send an asset to the master.", zh: 子账户向母账户划转资产。}
    security: USER_DATA
    rest: POST /sapi/v1/sub-account/transfer/subToMaster
    weight: 1
    params: {asset: string, amount: decimal}
    returns: SubAccountTransferReceipt
    check_with: get_my_sub_account_transfers
  transfer_to_sibling:
    summary: {en: "As a sub-account, send an asset to another of the same master.", zh: 子账户向同一母账户下的另一子账户划转资产。}
    security: USER_DATA
    rest: POST /sapi/v1/sub-account/transfer/subToSub
    weight: 1
    params: {toEmail: secret, asset: string, amount: decimal}
    returns: SubAccountTransferReceipt
    check_with: get_my_sub_account_transfers
  get_my_sub_account_transfers:
    summary: {en: "As a sub-account, list what you sent or received. The default is the last 30 days.", zh: 子账户查询自己的转出或转入记录，默认为最近 30 天。}
    security: USER_DATA
    rest: GET /sapi/v1/sub-account/transfer/subUserHistory
    weight: 1
    params:
      asset: string?
      type: {type: int?, values: [1, 2], default: 2, doc: &way {en: "1 is received, and 2 is sent.", zh: 1 为转入，2 为转出。}}
      returnFailHistory: {type: bool?, default: false, doc: {en: Also list those that failed., zh: 同时返回失败的记录。}}
      startTime: time?
      endTime: time?
      limit: {type: int?, max: 200}
    paging: {time: time, gives: either, span_under: 30d, first_year: 2018}
    returns: list<MySubAccountTransfer>

  move_positions:
    summary:
      en: As a master of VIP 7 or above, hand cross margin positions to another of your accounts at the mark price.
      zh: VIP 7 及以上的母账户按标记价格将全仓持仓转给名下另一账户。
    security: USER_DATA
    rest: POST /sapi/v1/sub-account/futures/move-position
    weight: 1
    params:
      fromUserEmail: {type: secret as from_email, doc: {en: The e-mail address of the account that holds it., zh: 当前持仓账户的邮箱。}}
      toUserEmail: {type: secret as to_email, doc: {en: The e-mail address of the account that takes it., zh: 接收持仓账户的邮箱。}}
      productType: MovableProduct
      orderArgs: {type: list<params<position_to_move>> as positions, indexed: true, min: 1, max: 10, doc: {en: The positions to move., zh: 要转移的持仓。}}
    returns: MovedPositions
    example:
      fromUserEmail: desk@example.com
      toUserEmail: reserve@example.com
      orderArgs: [{symbol: BTCUSDT, quantity: "0.01", positionSide: BOTH}]
    check_with: get_position_moves
  get_position_moves:
    summary: {en: List the last 90 days' positions moved between your accounts., zh: 查询近 90 天名下账户之间的移仓记录。}
    security: USER_DATA
    rest: GET /sapi/v1/sub-account/futures/move-position
    weight: 1
    params:
      symbol: string
      page: {type: int, min: 1}
      rows: {type: int as limit, max: 100, doc: {en: The most rows to return., zh: 最多返回的条数。}}
      productType: {type: MovableProduct?, default: UM}
      startTime: time?
      endTime: time?
    paging: {among: futureMovePositionOrderVoList, total: total, time: timeStamp, gives: either, span_under: 90d, kept: 90d, page: page}
    returns: PositionMoves
    example: {rows: 100}

items:
  position_to_move:
    summary: {en: A position to hand over., zh: 要转移的一个持仓。}
    params:
      symbol: string
      quantity: {type: decimal, doc: {en: "How much to move, above 0 even for a short.", zh: 转移的数量；空头也填正数。}}
      positionSide:
        type: PositionSide?
        doc: {en: "Futures need it: BOTH in one-way mode, else LONG or SHORT.", zh: 合约必填：单向持仓填 BOTH，双向持仓填 LONG 或 SHORT。}

models:
  AccountTransferReceipt:
    doc: {en: The ids of a transfer between accounts., zh: 账户间划转的编号。}
    fields: {tranId: int, clientTranId: string?}
  AccountTransfers:
    doc: {en: A page of transfers between accounts., zh: 账户间划转记录的一页。}
    fields: {totalCount: int as total, result: list<AccountTransfer>! as rows}
  AccountTransfer:
    doc: {en: A transfer between wallets of your accounts., zh: 名下账户钱包之间的一笔划转。}
    fields:
      tranId: int!
      clientTranId: string?
      fromEmail: secret
      toEmail: secret
      fromAccountType: SubAccountWallet
      toAccountType: SubAccountWallet
      asset: string
      amount: decimal
      status: SubAccountTransferStatus
      createTimeStamp: time as time
  SubAccountTransferReceipt:
    doc: {en: The id of a sub-account's transfer., zh: 子账户划转的编号。}
    fields: {txnId: quoted_int as tran_id, success: bool?}
  SubAccountTransfer:
    doc: {en: A transfer from one of your accounts to another., zh: 名下两个账户之间的一笔划转。}
    fields:
      tranId: int!
      from: secret as from_email
      to: secret as to_email
      asset: string
      qty: decimal as amount
      status: SubAccountTransferStatus?
      time: time
  FuturesAccountTransfers:
    doc: {en: A page of transfers between futures wallets., zh: 合约钱包间划转记录的一页。}
    fields: {success: bool, futuresType: int, transfers: list<SubAccountTransfer>! as rows}
  MySubAccountTransfer:
    doc: {en: A transfer as a sub-account sees it., zh: 子账户视角下的一笔划转。}
    fields:
      tranId: int!
      type: {type: int, doc: *way}
      counterParty: string
      email: secret
      fromAccountType: SubAccountWallet
      toAccountType: SubAccountWallet
      asset: string
      qty: decimal as amount
      status: SubAccountTransferStatus
      time: time
  MovedPositions:
    doc: {en: What became of a request to move positions., zh: 移仓请求的结果。}
    fields: {movePositionOrders: list<MovedPosition> as rows}
  MovedPosition:
    doc: {en: A position and whether it was moved., zh: 一个持仓及其是否转移成功。}
    extends: PositionMove
    fields: {timeStamp: null, priceType: string, success: bool!}
  PositionMoves:
    doc: {en: A page of moved positions., zh: 移仓记录的一页。}
    fields: {total: int, futureMovePositionOrderVoList: list<PositionMove>! as rows}
  PositionMove:
    doc: {en: A position that went from one account to another., zh: 一笔账户之间的移仓。}
    fields:
      fromUserEmail: secret as from_email
      toUserEmail: secret as to_email
      productType: MovableProduct
      symbol: string
      side: Side
      positionSide: PositionSide | null
      price: decimal
      quantity: decimal
      timeStamp: time as time
