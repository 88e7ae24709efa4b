openapi: 3.0.2
info: {title: Small, version: 1.0.0}
x-product-type: rest-api
servers:
  - url: https://api.test
paths:
  /api/v1/book:
    get:
      summary: Book
      description: |-
        Levels, best first.

        ```text
        a fence of its own
        ```
      x-weight: |-
        | LIMIT      | weight |
        | ---------- | ------ |
        | [1,100]    | 5      |
        | (100, 500] | 25     |
      parameters:
        - {name: symbol, in: query, required: true, schema: {type: string, example: AB}}
        - name: limit
          in: query
          schema: {type: integer, default: 100, maximum: 500}
      responses:
        "200":
          content:
            application/json:
              schema:
                type: object
                properties:
                  lastUpdateId: {type: integer, example: 7}
                  bids: {type: array, items: {type: array, items: {type: string, example: "4.0"}}}
  /api/v1/order:
    post:
      summary: Order (TRADE)
      x-ip-weight: 1
      x-order-weight: 1
      x-security-type: TRADE
      x-signed: true
      parameters:
        - {name: X-KEY, in: header, required: true, schema: {type: string}}
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              required: [symbol, side, timestamp]
              properties:
                symbol: {type: string}
                side: {$ref: "#/components/schemas/side"}
                price: {type: number, format: float}
                recvWindow: {type: integer, maximum: 60000}
                timestamp: {type: integer}
      responses:
        "200":
          content:
            application/json:
              schema:
                allOf:
                  - properties: {orderId: {type: integer, example: 28}}
                  - properties: {price: {type: string}}
  /api/v1/fills:
    get:
      summary: Fills (USER_DATA)
      x-weight: "**6** with symbol, **80**\_without symbol"
      parameters:
        - {name: symbol, in: query, schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer}}
        - {name: recvWindow, in: query, schema: {type: integer}}
      responses:
        "200":
          content:
            application/json:
              schema:
                type: array
                items:
                  properties:
                    id: {type: integer, example: 1}
                    qty: {type: string, example: "2.0"}
                    rule: {properties: {ruleType: {type: string, example: STEP}, size: {type: string}}}
components:
  schemas:
    side: {type: string, enum: [BUY, SELL]}
