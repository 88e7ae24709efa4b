# yaml-language-server: $schema=../schema.json
format: 1
glossary:
  subAccountApiKey: {en: The sub-account's API key., zh: 子账户的 API 密钥。, example: key-of-the-sub-account}
  ipAddress: {en: "IP addresses, joined by commas.", zh: IP 地址，以逗号分隔。, example: 192.0.2.1}
  canTrade: {en: It may trade spot and margin., zh: 允许现货及杠杆交易。}
  canMarginLoanRepay: {en: It may borrow and repay on margin., zh: 允许杠杆借款与还款。}
  canFuturesTrade: {en: It may trade futures., zh: 允许合约交易。}
  canUniversalTransfer: {en: It may transfer between wallets., zh: 允许钱包间划转。}
  canVanillaOptions: {en: It may trade options., zh: 允许期权交易。}
  canFixApiTrading: {en: It may trade by FIX. Only for an Ed25519 key., zh: 允许通过 FIX 交易；仅限 Ed25519 密钥。}
  canFixApiReading: {en: It may read by FIX. Only for an Ed25519 key., zh: 允许通过 FIX 读取；仅限 Ed25519 密钥。}

operations:
  create_sub_account:
    summary: {en: Open a sub-account under a virtual e-mail address., zh: 创建使用虚拟邮箱的子账户。}
    security: USER_DATA
    rest: POST /sapi/v1/sub-account/virtualSubAccount
    weight: 1
    params:
      subAccountString: {type: secret, doc: {en: What its address will start with., zh: 虚拟邮箱的前缀。}}
    returns: CreatedSubAccount
    example: {subAccountString: desk}
    check_with: get_sub_accounts
  get_sub_accounts:
    summary: {en: "List the sub-accounts. Give a limit, since the documented default is 1.", zh: 查询子账户列表。文档中的默认条数为 1，请指定 limit。}
    security: USER_DATA
    rest: GET /sapi/v1/sub-account/list
    weight: 1
    params:
      email: secret?
      isFreeze: {type: flag?, doc: {en: "Only frozen ones, or only the others.", zh: 只返回已冻结或未冻结的子账户。}}
      page: {type: int?, min: 1, default: 1}
      limit: {type: int?, max: 200, default: 1}
    returns: SubAccounts
    example: {limit: 200}
  get_sub_account_statuses:
    summary: {en: See which sub-accounts are active and have margin or futures., zh: 查询各子账户是否启用，以及是否开通杠杆和合约。}
    security: USER_DATA
    rest: GET /sapi/v1/sub-account/status
    weight: 10
    params: {email: secret?}
    returns: list<SubAccountStatus>
  enable_sub_account_futures:
    summary: {en: Open futures for a sub-account., zh: 为子账户开通合约。}
    security: USER_DATA
    rest: POST /sapi/v1/sub-account/futures/enable
    weight: 1
    params: {email: secret}
    returns: EnabledFutures
    check_with: get_sub_account_statuses
  enable_sub_account_options:
    summary: {en: Open options for a sub-account., zh: 为子账户开通期权。}
    security: USER_DATA
    rest: POST /sapi/v1/sub-account/eoptions/enable
    weight: 1
    params: {email: secret}
    returns: EnabledOptions
  get_sub_account_volumes:
    summary: {en: Read how much a sub-account traded in the last 30 days., zh: 查询子账户近 30 天的交易量。}
    security: USER_DATA
    rest: GET /sapi/v1/sub-account/transaction-statistics
    weight: 60
    params: {email: secret?}
    returns: SubAccountVolumes

  create_sub_account_key:
    summary: {en: Make an API key for a sub-account. Its secret is given only this once., zh: 为子账户创建 API 密钥；其 secret 只返回这一次。}
    security: USER_DATA
    rest: POST /sapi/v1/sub-account/subAccountApi
    weight: 3000
    weight_per: account
    params:
      email: secret
      apiName: {type: string, doc: {en: A label for the key., zh: 密钥的名称。}}
      status:
        type: int
        values: [1, 2, 3]
        doc: {en: "1 works from any IP, 2 from ip_address, and 3 from a third party's.", zh: 1 不限 IP，2 仅限 ip_address，3 仅限第三方的 IP。}
      ipAddress: secret?
      thirdPartyName: {type: string?, doc: {en: The third party whose IPs may use it., zh: 可使用该密钥的第三方名称。}}
      publicKey: {type: secret?, doc: {en: "An Ed25519 public key, for a key of that type.", zh: Ed25519 公钥，用于创建该类型的密钥。}}
      canTrade: &off {type: bool?, default: false}
      canMarginLoanRepay: *off
      canFuturesTrade: *off
      canUniversalTransfer: *off
      canVanillaOptions: *off
      canFixApiTrading: bool?
      canFixApiReading: bool?
    rules:
      - {when: {status: 2}, needs: [ipAddress]}
      - {when: {status: 3}, needs: [thirdPartyName]}
    returns: CreatedSubAccountKey
    example: {apiName: quoting, status: 2, ipAddress: 192.0.2.1}
    check_with: get_sub_account_keys
  get_sub_account_keys:
    summary: {en: List a sub-account's API keys., zh: 查询子账户的 API 密钥。}
    security: USER_DATA
    rest: GET /sapi/v1/sub-account/subAccountApi
    weight: 3000
    weight_per: account
    params:
      email: secret
      subAccountApiKey: secret?
      page: {type: int?, min: 1, default: 1}
      size: {type: int? as limit, max: 100, default: 30}
    returns: SubAccountKeys
  set_sub_account_key_permissions:
    summary: {en: Change what a sub-account's API key may do., zh: 修改子账户 API 密钥的权限。}
    security: USER_DATA
    rest: POST /sapi/v1/sub-account/subAccountApiPermission
    weight: 3000
    weight_per: account
    params:
      email: secret
      subAccountApiKey: secret
      canTrade: bool?
      canMarginLoanRepay: bool?
      canFuturesTrade: bool?
      canUniversalTransfer: bool?
      canVanillaOptions: bool?
      canFixApiTrading: bool?
      canFixApiReading: bool?
    returns: SubAccountKey
    example: {canTrade: true}
    check_with: get_sub_account_keys
  delete_sub_account_key:
    summary: {en: Delete a sub-account's API key., zh: 删除子账户的 API 密钥。}
    security: USER_DATA
    rest: DELETE /sapi/v1/sub-account/subAccountApi
    weight: 3000
    weight_per: account
    params: {email: secret, subAccountApiKey: secret}
    returns: Empty
    check_with: get_sub_account_keys
  get_sub_account_key_ips:
    summary: {en: See from which IPs a sub-account's API key works., zh: 查询子账户 API 密钥的 IP 白名单。}
    security: USER_DATA
    rest: GET /sapi/v1/sub-account/subAccountApi/ipRestriction
    weight: 3000
    weight_per: account
    params: {email: secret, subAccountApiKey: secret}
    returns: KeyIps
  add_sub_account_key_ips:
    summary: {en: "Tie a sub-account's API key to more IPs, or free it.", zh: 为子账户 API 密钥添加白名单 IP，或取消 IP 限制。}
    security: USER_DATA
    rest: POST /sapi/v2/sub-account/subAccountApi/ipRestriction
    weight: 3000
    weight_per: account
    params:
      email: secret
      subAccountApiKey: secret
      status: {type: int, values: [1, 2], doc: {en: "1 works from any IP, and 2 only from those listed.", zh: 1 不限 IP，2 仅限白名单中的 IP。}}
      ipAddress: secret?
    returns: AddedKeyIps
    example: {status: 2, ipAddress: 192.0.2.1}
    check_with: get_sub_account_key_ips
  remove_sub_account_key_ips:
    summary: {en: Take IPs off the list of a sub-account's API key., zh: 从子账户 API 密钥的白名单中移除 IP。}
    security: USER_DATA
    rest: DELETE /sapi/v1/sub-account/subAccountApi/ipRestriction/ipList
    weight: 3000
    weight_per: account
    params: {email: secret, subAccountApiKey: secret, ipAddress: secret}
    returns: KeyIps
    check_with: get_sub_account_key_ips

models:
  CreatedSubAccount:
    doc: {en: The address of a new sub-account., zh: 新建子账户的邮箱。}
    fields: {email: secret}
  SubAccounts:
    doc: {en: A page of sub-accounts., zh: 子账户列表的一页。}
    fields: {subAccounts: list<SubAccount> as rows}
  SubAccount:
    doc: {en: One sub-account., zh: 一个子账户。}
    fields:
      subUserId: int
      email: secret!
      remark: string?
      isFreeze: bool
      isManagedSubAccount: bool
      isAssetManagementSubAccount: bool
      createTime: time
  SubAccountStatus:
    doc: {en: What a sub-account may use. Its phone number is left out., zh: 子账户可用的功能，不含其手机号。}
    fields:
      email: secret!
      isSubUserEnabled: bool
      isUserActive: bool
      isMarginEnabled: bool
      isFutureEnabled: bool as is_futures_enabled
      insertTime: time as create_time
  EnabledFutures:
    doc: {en: Whether a sub-account now has futures., zh: 子账户是否已开通合约。}
    fields: {email: secret, isFuturesEnabled: bool!}
  EnabledOptions:
    doc: {en: Whether a sub-account now has options., zh: 子账户是否已开通期权。}
    fields: {email: secret, isEOptionsEnabled: bool! as is_options_enabled}
  SubAccountVolumes:
    doc: {en: "What was traded in 30 days, valued in BTC and in BUSD.", zh: 近 30 天的交易量，分别以 BTC 和 BUSD 计。}
    fields:
      recent30BtcTotal: decimal! as btc
      recent30BtcFuturesTotal: decimal as btc_futures
      recent30BtcMarginTotal: decimal as btc_margin
      recent30BusdTotal: decimal as busd
      recent30BusdFuturesTotal: decimal as busd_futures
      recent30BusdMarginTotal: decimal as busd_margin
      tradeInfoVos: list<DailyVolume> as days
  DailyVolume:
    doc: {en: What was traded in one day., zh: 单日的交易量。}
    fields: {userId: int, date: time!, btc: number, btcFutures: number, btcMargin: number, busd: number, busdFutures: number, busdMargin: number}
  SubAccountKeys:
    doc: {en: A page of a sub-account's API keys., zh: 子账户 API 密钥的一页。}
    fields: {total: int, rows: list<SubAccountKey>!}
  SubAccountKey:
    doc: {en: A sub-account's API key and what it may do., zh: 子账户的 API 密钥及其权限。}
    fields:
      email: secret?
      apiName: string
      apikey: secret! as api_key
      canTrade: bool
      canMarginLoanRepay: bool
      canFuturesTrade: bool
      canUniversalTransfer: bool
      canVanillaOptions: bool
      canFixApiTrading: bool?
      canFixApiReading: bool?
      timestamp: time as time
  CreatedSubAccountKey:
    doc: {en: A new API key of a sub-account., zh: 新建的子账户 API 密钥。}
    extends: SubAccountKey
    fields: {email: null, apikey: null, timestamp: null, apiKey: secret!, secretKey: secret?, status: int, ipList: list<secret>?}
  KeyIps:
    doc: {en: The IPs from which an API key works., zh: API 密钥的 IP 白名单。}
    fields: {apiKey: secret!, ipRestrict: flag, ipList: list<secret>?, updateTime: time}
  AddedKeyIps:
    doc: {en: The IPs from which an API key works after a change., zh: 修改后 API 密钥的 IP 白名单。}
    extends: KeyIps
    fields: {ipRestrict: null, status: quoted_int}
