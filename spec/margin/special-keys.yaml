# yaml-language-server: $schema=../schema.json
format: 1
# A special key trades a margin account through spot's faster endpoints. It is for VIP 7 and above.
glossary:
  apiName: {en: Your name for the key., zh: 密钥的自定义名称。, example: desk}
  apiKey: {en: The special key that is meant., zh: 要操作的专用密钥。, example: special-key}
  ip: {en: "Up to 30 addresses that may use the key, joined by commas.", zh: 允许使用该密钥的 IP 地址，至多 30 个，以逗号分隔。, example: 192.0.2.1}

enums:
  KeyPermission: [TRADE, READ]

operations:
  create_special_key:
    summary:
      en: Make a key that trades a margin account through the spot API, with less delay. It changes how the account is liquidated.
      zh: 创建专用密钥，可经现货 API 以更低延迟交易杠杆账户；账户的强平规则随之改变。
    security: TRADE
    rest: POST /sapi/v1/margin/apiKey
    weight: 1
    weight_per: account
    params:
      apiName: string
      symbol: &account {type: string?, doc: {en: "The isolated account's symbol. Without it, the cross account.", zh: 逐仓账户的交易对；不填则为全仓账户。}}
      ip: secret?
      publicKey: {type: secret?, doc: {en: "An Ed25519 or RSA public key in PEM. Without it, the key is HMAC.", zh: PEM 格式的 Ed25519 或 RSA 公钥；不填则生成 HMAC 密钥。}}
      permissionMode: {type: KeyPermission?, default: TRADE, doc: {en: What an Ed25519 key may do., zh: Ed25519 密钥的权限。}}
    returns: CreatedSpecialKey
    check_with: get_special_keys
  get_special_keys:
    summary: {en: List an account's special keys., zh: 查询账户的全部专用密钥。}
    security: TRADE
    rest: GET /sapi/v1/margin/api-key-list
    weight: 1
    weight_per: account
    params: {symbol: *account}
    returns: list<SpecialKey>
  get_special_key:
    summary: {en: Look up one special key., zh: 查询单个专用密钥。}
    security: TRADE
    rest: GET /sapi/v1/margin/apiKey
    weight: 1
    weight_per: account
    params: {apiKey: secret, symbol: *account}
    returns: SpecialKey
  set_special_key_ips:
    summary: {en: Choose the addresses that may use a special key., zh: 设置允许使用某专用密钥的 IP 地址。}
    security: TRADE
    rest: PUT /sapi/v1/margin/apiKey/ip
    weight: 1
    weight_per: account
    params: {apiKey: secret, ip: secret, symbol: *account}
    returns: Empty
    check_with: get_special_key
  delete_special_key:
    summary: {en: "Delete one special key, or all of one name.", zh: 删除某个专用密钥，或同名的全部专用密钥。}
    security: TRADE
    rest: DELETE /sapi/v1/margin/apiKey
    weight: 1
    weight_per: account
    params: {apiKey: secret?, apiName: string?, symbol: *account}
    rules: {needs: [apiKey | apiName]}
    returns: Empty
    example: {apiName: desk}
    check_with: get_special_keys
  exit_special_key_mode:
    summary:
      en: Delete the cross account's special keys and go back to the usual liquidation rules. It must owe nothing, and gets no new key for a day.
      zh: 删除全仓账户的全部专用密钥并恢复常规强平规则。账户须无负债，且此后一天内不能再创建。
    security: TRADE
    rest: POST /sapi/v1/margin/exit-special-key-mode
    weight: 10
    weight_per: account
    returns: Empty
    check_with: get_special_keys

models:
  CreatedSpecialKey:
    doc: {en: A new special key. Its secret is shown only this once., zh: 新建的专用密钥；secret 仅返回这一次。}
    fields:
      apiKey: secret!
      secretKey: {type: secret | null, doc: {en: None if you gave a public key., zh: 提供公钥时为 None。}}
      type: &type {type: string, doc: {en: "HMAC_SHA256, RSA or Ed25519.", zh: HMAC_SHA256、RSA 或 Ed25519。}}
  SpecialKey:
    doc: {en: A special key and what it may do., zh: 专用密钥及其权限。}
    fields: {apiKey: secret!, apiName: string, ip: secret, type: *type, permissionMode: KeyPermission}
