# yaml-language-server: $schema=../schema.json
format: 1
glossary:
  address: {en: The address to send to., zh: 收款地址。, example: an-address-of-your-own}
  addressTag: {en: "The memo or tag, only on chains that need one.", zh: 地址标签（Memo），仅在网络需要时填写。}
  withdrawOrderId: {en: The client id that the withdrawal was made with., zh: 提现时使用的自定义编号。}

operations:
  withdraw:
    summary:
      en: Send a coin to an address. Where get_travel_rule_requirement names a country, use withdraw_with_questionnaire.
      zh: 提现到指定地址。若 get_travel_rule_requirement 返回了国家代码，请改用 withdraw_with_questionnaire。
    security: USER_DATA
    rest: POST /sapi/v1/capital/withdraw/apply
    weight: 900
    weight_per: account
    params:
      coin: string
      address: secret
      amount: decimal
      network: string?
      addressTag: secret?
      withdrawOrderId: {type: string?, doc: {en: Your own id for the withdrawal; one is made if you give none., zh: 自定义提现编号；不填则自动生成。}}
      transactionFeeFlag:
        type: bool?
        default: false
        doc: {en: "To another Binance account, refund the fee to the receiver instead of you.", zh: 站内转账时，将手续费退给收款方而非本账户。}
      name: {type: string?, doc: {en: A label to keep the address under in the address book., zh: 该地址在地址簿中的名称。}}
      walletType:
        type: int?
        values: [0, 1]
        doc: {en: "0 pays from spot, and 1 from funding. Without it, the wallet chosen in the app.", zh: 0 从现货钱包扣款，1 从资金钱包扣款；不填则用 App 中选定的钱包。}
    returns: WithdrawalReceipt
    example: {network: ETH}
    client_ids: withdrawOrderId
    # The history's amount has the fee taken off, so it is not compared.
    settle:
      query: get_withdrawals
      by: {withdrawOrderId: withdrawOrderId}
      created: applyTime
      in_seconds: true
      identity: id
      same: {withdrawOrderId: withdrawOrderId, coin: coin, address: address}
  get_withdrawals:
    summary: {en: "List withdrawals, under 90 days at a time, or under 7 by client id.", zh: 查询提现记录；单次跨度须小于 90 天，按自定义编号查询时须小于 7 天。}
    security: USER_DATA
    rest: GET /sapi/v1/capital/withdraw/history
    # This endpoint's weight is counted by the second, which allows 10 requests.
    weight: 0
    weight_per: account
    counts: {withdrawal_history_1s: 18000}
    params:
      coin: string?
      withdrawOrderId: string?
      status: {type: int?, values: [0, 2, 3, 4, 6], doc: &states {
        en: "0 waits for the e-mail to be confirmed, 2 waits for approval, 3 is rejected, 4 under way, and 6 done.",
        zh: 0 等待邮件确认，2 等待审核，3 被拒绝，4 处理中，6 已完成。}}
      idList: {type: string?, doc: {en: "Up to 45 ids of withdrawals, joined by commas.", zh: 至多 45 个提现编号，以逗号分隔。}}
      startTime: time?
      endTime: time?
      offset: {type: int?, min: 0, default: 0}
      limit: {type: int?, max: 1000, default: 1000}
    paging: {time: applyTime, time_as_text: true, gives: either, span_under: 90d, first_year: 2017, skips: [offset, withdrawOrderId, idList]}
    returns: list<Withdrawal>
  get_withdrawal_addresses:
    summary: {en: List the address book., zh: 查询提现地址簿。}
    security: USER_DATA
    rest: GET /sapi/v1/capital/withdraw/address/list
    weight: 10
    recv_window: false
    returns: list<WithdrawalAddress>
  get_withdrawal_quota:
    summary: {en: See how much may be withdrawn in 24 hours and how much has been., zh: 查询 24 小时提现额度及已用额度。}
    security: USER_DATA
    rest: GET /sapi/v1/capital/withdraw/quota
    weight: 10
    recv_window: false
    returns: WithdrawalQuota
  enable_fast_withdrawals:
    summary: {en: "Have withdrawals to other Binance accounts skip the chain and its fee.", zh: 开启站内转账：向其他币安账户提现不上链，也不收手续费。}
    security: USER_DATA
    rest: POST /sapi/v1/account/enableFastWithdrawSwitch
    weight: 1
    returns: Empty
  disable_fast_withdrawals:
    summary: {en: Have every withdrawal go by chain., zh: 关闭站内转账：所有提现都上链。}
    security: USER_DATA
    rest: POST /sapi/v1/account/disableFastWithdrawSwitch
    weight: 1
    returns: Empty

models:
  WithdrawalReceipt:
    doc: {en: The id of a withdrawal that was requested. get_withdrawals shows what becomes of it., zh: 已提交的提现的编号；进度见 get_withdrawals。}
    fields: {id: string}
  Withdrawal:
    doc: {en: One withdrawal., zh: 一笔提现。}
    fields:
      id: string
      withdrawOrderId: string?
      coin: string
      amount: decimal
      transactionFee: decimal
      status: {type: int, doc: *states}
      network: string?
      address: secret
      addressTag: secret?
      txId: string?
      txKey: secret?
      applyTime: {type: string, doc: &utc {en: "In UTC, as in 2026-01-31 23:59:59.", zh: UTC 时间，形如 2026-01-31 23:59:59。}}
      completeTime: {type: string?, doc: *utc}
      transferType: {type: int, doc: {en: "0 went by chain, and 1 to another Binance account.", zh: 0 为链上提现，1 为站内转账。}}
      walletType: {type: int, doc: {en: "0 is spot, and 1 is funding.", zh: 0 为现货钱包，1 为资金钱包。}}
      confirmNo: int?
      info: {type: string?, doc: {en: Why it failed., zh: 失败的原因。}}
  WithdrawalAddress:
    doc: {en: An entry of the address book., zh: 地址簿中的一项。}
    fields:
      coin: string
      network: string
      address: secret!
      addressTag: secret!
      name: string
      origin: string
      originType: string
      whiteStatus: bool as is_whitelisted
  WithdrawalQuota:
    doc: {en: "The limit on withdrawals in 24 hours, in USD.", zh: 24 小时提现额度，以美元计。}
    fields: {wdQuota: decimal! as quota, usedWdQuota: decimal as used}
