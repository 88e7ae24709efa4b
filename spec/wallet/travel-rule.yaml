# yaml-language-server: $schema=../schema.json
format: 1
# Where the law asks who sends and who receives, deposits and withdrawals carry a questionnaire.
glossary:
  questionnaire:
    en: The answers as JSON text. The questions differ by country.
    zh: JSON 文本形式的问卷答案，问题因国家而异。
    example: '{"isAddressOwner":1}'
  originatorPii: {en: "Who sends, as JSON text.", zh: JSON 文本形式的付款人身份信息。, example: '{"piiType":1}'}
  beneficiaryPii: {en: "Who receives, as JSON text.", zh: JSON 文本形式的收款人身份信息。, example: '{"piiType":1}'}
  depositId: {en: The id of the deposit., zh: 充值记录的编号。, example: "4600000000000000001"}
  trId: {en: "Ids of travel rule records, joined by commas.", zh: 旅行规则记录的编号，以逗号分隔。}
  travelRuleStatus: {en: "0 is done, 1 pending, and 2 failed.", zh: 0 已完成，1 处理中，2 失败。}

operations:
  get_travel_rule_requirement:
    summary: {en: "See which country's questionnaire the account must answer, if any.", zh: 查询账户须填写哪个国家的问卷。}
    security: USER_DATA
    rest: GET /sapi/v1/localentity/questionnaire-requirements
    weight: 1
    returns: TravelRuleRequirement
  get_travel_rule_countries:
    summary: {en: List the countries that a questionnaire may name., zh: 查询问卷中可填写的国家。}
    security: USER_DATA
    rest: GET /sapi/v1/localentity/country/list
    weight: 1
    returns: TravelRuleCountries
  get_travel_rule_regions:
    summary: {en: List a country's regions that a questionnaire may name., zh: 查询问卷中可填写的某国地区。}
    security: USER_DATA
    rest: GET /sapi/v1/localentity/region/list
    weight: 1
    params:
      countryCode: {type: string, doc: {en: The country's two-letter code., zh: 两位字母的国家代码。}}
    returns: TravelRuleRegions
    example: {countryCode: au}
  get_vasps:
    summary: {en: List the exchanges and custodians that a questionnaire may name., zh: 查询问卷中可填写的交易所与托管机构。}
    security: USER_DATA
    rest: GET /sapi/v1/localentity/vasp
    weight: 1
    returns: list<Vasp>
  get_address_verifications:
    summary: {en: See which entries of the address book are verified., zh: 查询地址簿中各地址的验证状态。}
    security: USER_DATA
    rest: GET /sapi/v1/addressVerify/list
    weight: 1
    returns: list<AddressVerification>

  withdraw_with_questionnaire:
    summary: {en: Send a coin to an address under the travel rule. See whether the result is accepted., zh: 按旅行规则提现；请检查结果中的 accepted。}
    extends: withdraw
    security: USER_DATA
    rest: POST /sapi/v1/localentity/withdraw/apply
    weight: 600
    weight_per: account
    params: {questionnaire: secret}
    returns: QuestionnaireReceipt
    client_ids: withdrawOrderId
    settle: &by_client_id
      query: get_travel_rule_withdrawals
      by: {withdrawOrderId: withdrawOrderId}
      created: applyTime
      in_seconds: true
      identity: trId
      same: {withdrawOrderId: withdrawOrderId, coin: coin, address: address}
      expect: {travelRuleStatus: [0, 1]}
      values: {accepted: true}
  withdraw_as_broker:
    summary: {en: "As a broker, send a customer's coin to an address under the travel rule.", zh: 经纪商按旅行规则为客户提现。}
    extends: withdraw_with_questionnaire
    security: USER_DATA
    rest: POST /sapi/v1/localentity/broker/withdraw/apply
    weight: 600
    weight_per: account
    recv_window: false
    params:
      withdrawOrderId: {type: string, doc: {en: Your own id for the withdrawal., zh: 自定义提现编号。}}
      originatorPii: secret
      name: null
      addressName: {type: string? as name, doc: {en: A label to keep the address under in the address book., zh: 该地址在地址簿中的名称。}}
    returns: QuestionnaireReceipt
    example: {withdrawOrderId: payout-1}
    settle: *by_client_id
  get_travel_rule_withdrawals:
    summary: {en: "List withdrawals under the travel rule, under 90 days at a time, or under 7 by client id.", zh: 查询旅行规则下的提现记录；单次跨度须小于 90 天，按自定义编号查询时须小于 7 天。}
    security: USER_DATA
    rest: GET /sapi/v2/localentity/withdraw/history
    weight: 1
    params:
      coin: string?
      network: &chain {type: string?, doc: {en: Only this chain., zh: 只返回该网络的记录。}}
      withdrawOrderId: string?
      trId: string?
      txId: &hashes {type: string?, doc: {en: "Hashes of transactions, joined by commas.", zh: 链上交易哈希，以逗号分隔。}}
      travelRuleStatus: {type: int?, values: [0, 1, 2]}
      startTime: time?
      endTime: time?
      offset: &offset {type: int?, min: 0, default: 0}
      limit: &limit {type: int?, max: 1000, default: 1000}
    paging: &by_written_time
      {time: applyTime, time_as_text: true, gives: either, span_under: 90d, first_year: 2017, skips: [offset, withdrawOrderId, trId, txId]}
    returns: list<TravelRuleWithdrawal>
  get_travel_rule_withdrawals_v1:
    summary: {en: List withdrawals under the travel rule from the older endpoint., zh: 通过旧版接口查询旅行规则下的提现记录。}
    extends: get_travel_rule_withdrawals
    security: USER_DATA
    rest: GET /sapi/v1/localentity/withdraw/history
    weight: 1
    paging: *by_written_time
    returns: list<TravelRuleWithdrawal>

  get_travel_rule_deposits:
    summary: {en: "List deposits and whether each needs a questionnaire, under 90 days at a time.", zh: 查询充值记录及其是否需要问卷，单次跨度须小于 90 天。}
    security: USER_DATA
    rest: GET /sapi/v2/localentity/deposit/history
    weight: 1
    recv_window: false
    params:
      coin: string?
      network: *chain
      depositId: {type: string?, doc: &deposits {en: "Ids of deposits, joined by commas.", zh: 充值记录的编号，以逗号分隔。}}
      txId: *hashes
      retrieveQuestionnaire: {type: bool?, doc: {en: Also give the answers., zh: 同时返回问卷答案。}}
      startTime: time?
      endTime: time?
      offset: *offset
      limit: *limit
    paging: &by_quarter {time: insertTime, gives: either, span_under: 90d, first_year: 2017, skips: offset}
    returns: list<TravelRuleDeposit>
  get_travel_rule_deposits_v1:
    summary: {en: List deposits under the travel rule from the older endpoint., zh: 通过旧版接口查询旅行规则下的充值记录。}
    extends: get_travel_rule_deposits
    security: USER_DATA
    rest: GET /sapi/v1/localentity/deposit/history
    weight: 1
    recv_window: false
    params:
      depositId: null
      retrieveQuestionnaire: null
      trId: string?
      tranId: {type: string?, doc: *deposits}
      travelRuleStatus: {type: int?, values: [0, 1, 2]}
      pendingQuestionnaire: {type: bool?, doc: {en: Only those that wait for answers., zh: 只返回等待提交问卷的记录。}}
    paging: *by_quarter
    returns: list<TravelRuleDepositV1>
  submit_deposit_questionnaire:
    summary: {en: "Answer a deposit's questionnaire, so that it is credited.", zh: 提交充值问卷，以便入账。}
    security: USER_DATA
    rest: PUT /sapi/v2/localentity/deposit/provide-info
    weight: 600
    weight_per: account
    recv_window: false
    params: {depositId: int, questionnaire: secret}
    returns: QuestionnaireReceipt
    check_with: get_travel_rule_deposits
  submit_deposit_questionnaire_v1:
    summary: {en: Answer a deposit's questionnaire at the older endpoint., zh: 通过旧版接口提交充值问卷。}
    security: USER_DATA
    rest: PUT /sapi/v1/localentity/deposit/provide-info
    weight: 600
    weight_per: account
    recv_window: false
    params:
      tranId: {type: int, doc: {en: The tran_id of the deposit., zh: 该笔充值的 tran_id。}}
      questionnaire: secret
    returns: QuestionnaireReceipt
    check_with: get_travel_rule_deposits_v1
  submit_deposit_questionnaire_as_broker:
    summary: {en: "As a broker, answer the questionnaire of a customer's deposit.", zh: 经纪商为客户的充值提交问卷。}
    extends: submit_deposit_questionnaire
    security: USER_DATA
    rest: PUT /sapi/v1/localentity/broker/deposit/provide-info
    weight: 600
    weight_per: account
    recv_window: false
    params:
      subAccountId: {type: string, doc: {en: Your id of the customer., zh: 客户在经纪商处的编号。}}
      beneficiaryPii: secret
      coin: string?
      network: {type: string?, doc: {en: The chain that it came by., zh: 充值所用的网络。}}
      amount: decimal?
      address: {type: secret?, doc: {en: The address that it came to., zh: 收到充值的地址。}}
      addressTag: secret?
    returns: QuestionnaireReceipt
    example: {subAccountId: "1"}
    check_with: get_travel_rule_deposits

models:
  TravelRuleRequirement:
    doc: {en: "The country whose questionnaire applies, or NIL for none.", zh: 适用哪个国家的问卷；NIL 表示无须填写。}
    fields: {questionnaireCountryCode: string}
  TravelRuleCountries:
    doc: {en: The countries for questionnaires., zh: 问卷可用的国家列表。}
    fields: {countries: list<TravelRuleCountry>!, lastUpdated: time as update_time}
  TravelRuleCountry:
    doc: {en: A country and whether coins may come from it and go to it., zh: 国家及其是否允许充值和提现。}
    fields: {countryCode: string!, countryName: string, blockType: string, depositAllowed: bool, withdrawalAllowed: bool, hasRegionRestrictions: bool}
  TravelRuleRegions:
    doc: {en: A country's regions for questionnaires., zh: 问卷可用的某国地区列表。}
    fields: {countryCode: string, regions: list<TravelRuleRegion>!, lastUpdated: time as update_time}
  TravelRuleRegion:
    doc: {en: A region and whether coins may come from it and go to it., zh: 地区及其是否允许充值和提现。}
    fields: {regionName: string!, blockType: string, depositAllowed: bool, withdrawalAllowed: bool}
  Vasp:
    doc: {en: An exchange or custodian., zh: 交易所或托管机构。}
    fields: {vaspName: string!, vaspCode: string, identifier: string?}
  AddressVerification:
    doc: {en: Whether an address is verified for a coin and chain., zh: 某地址在指定币种和网络下的验证状态。}
    fields: {walletAddress: secret! as address, token: string as coin, network: string, status: string, addressQuestionnaire: AddressAnswers}
  AddressAnswers:
    doc: {en: What was answered to verify an address., zh: 验证地址时填写的答案。}
    fields: {isAddressOwner: int, sendTo: int, verifyMethod: int, satoshiToken: string}
  QuestionnaireReceipt:
    doc: {en: Whether a request under the travel rule was accepted., zh: 旅行规则下的请求是否被受理。}
    # Essential, or a reply that spells it otherwise would read as a refusal.
    fields: {trId: int!, accepted: bool!, info: string?}
  TravelRuleWithdrawal:
    doc: {en: A withdrawal under the travel rule., zh: 旅行规则下的一笔提现。}
    extends: Withdrawal
    fields:
      trId: int!
      status: null
      withdrawalStatus: int? as status
      travelRuleStatus: int
      transactionFee: decimal?
      transferType: int?
      walletType: int?
      questionnaire: secret | null?
  TravelRuleDeposit:
    doc: {en: A deposit under the travel rule., zh: 旅行规则下的一笔充值。}
    fields:
      depositId: quoted_int!
      coin: string
      amount: decimal
      network: string
      depositStatus: int as status
      travelRuleReqStatus: {type: int, doc: {en: "0 passed, 2 was rejected, 3 is pending, and -1 failed.", zh: 0 通过，2 被拒绝，3 处理中，-1 失败。}}
      address: secret
      addressTag: secret
      txId: string
      transferType: int
      confirmTimes: string
      requireQuestionnaire: bool
      questionnaire: DepositAnswers | null?
      insertTime: time as time
  DepositAnswers:
    doc: {en: What was answered about a deposit's origin., zh: 关于充值来源的问卷答案。}
    fields: {depositOriginator: int, vaspName: string?}
  TravelRuleDepositV1:
    doc: {en: A deposit as the older travel rule endpoint gives it., zh: 旧版旅行规则接口返回的一笔充值。}
    extends: TravelRuleDeposit
    fields:
      depositId: null
      travelRuleReqStatus: null
      trId: int
      tranId: int!
      travelRuleStatus: int
      travelRuleStatusV2: string?
      completeTime: time?
      unlockConfirm: int?
      walletType: int?
      questionnaire: secret | null
