openapi: 3.0.2
info: {title: Small, version: 1.0.0}
x-product-type: ws-api
servers:
  - url: wss://ws-api.test
paths:
  /book:
    post:
      summary: Book
      x-security-type: NONE
      x-weight: |-
        | Limit   | Weight |
        |:-------:|:------:|
        | 1–100   | 5      |
        | 101–500 | 25     |
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [id, method, params]
              properties:
                id: {type: string}
                method: {type: string, enum: [book]}
                params:
                  type: object
                  required: [symbol]
                  properties:
                    symbol: {type: string}
                    limit: {type: integer, maximum: 500}
      responses:
        Successful Response:
          content:
            application/json:
              schema:
                type: object
                properties:
                  id: {type: string}
                  status: {type: integer, example: 200}
                  result:
                    type: object
                    properties:
                      lastUpdateId: {type: integer}
                      bids:
                        type: array
                        items:
                          type: array
                          x-prefixItems: [{type: string, example: "4.0"}, {type: string, example: "3"}]
