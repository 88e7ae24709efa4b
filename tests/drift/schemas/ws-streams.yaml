openapi: 3.0.2
info: {title: Small, version: 1.0.0}
x-product-type: ws-streams
x-user-data-streams: true
servers:
  - url: wss://stream.test
paths:
  /{symbol}@tick@{updateSpeed}:
    post:
      summary: Tick
      parameters:
        - {name: id, in: query, schema: {type: integer}}
        - {name: symbol, in: path, required: true, schema: {type: string}}
        - {name: updateSpeed, in: path, schema: {type: string, enum: [100ms]}}
      requestBody:
        content:
          application/json:
            schema: {properties: {method: {type: string, enum: [SUBSCRIBE]}}}
      responses:
        Raw Stream:
          content:
            application/json:
              schema: &frame
                properties:
                  e: {type: string, example: tick}
                  b: {type: string, example: "1.5", description: Best bid}
        Combined Stream:
          content:
            application/json:
              schema: {properties: {stream: {type: string}, data: *frame}}
components:
  schemas:
    orderFilled:
      type: object
      properties:
        e: {type: string, enum: [filled]}
        b: {type: string, example: "2.5"}
    User Data Stream Events:
      oneOf:
        - $ref: "#/components/schemas/orderFilled"
