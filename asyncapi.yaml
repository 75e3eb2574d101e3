asyncapi: 3.0.0
info:
  title: Kessai
  version: 0.1.0
  description: "Japan's post-trade rulebooks applied to a stream of events: fails,
    buy-ins, collateral and JGB netting. Operations are named from the services'
    side. Results are written in transactions: read them with
    isolation.level=read_committed. KESSAI_TOPIC_PREFIX, if set, goes before the
    name of every topic and consumer group."
  license:
    name: MIT
defaultContentType: application/json
servers:
  local:
    host: 127.0.0.1:9092
    protocol: kafka
    description: '`npm run stack`, or Docker Compose.'
channels:
  reference-data:
    address: reference-data
    messages:
      instrument:
        $ref: '#/components/messages/instrument'
      derivative:
        $ref: '#/components/messages/derivative'
      corporate-event:
        $ref: '#/components/messages/corporate-event'
      participant:
        $ref: '#/components/messages/participant'
      calendar-day:
        $ref: '#/components/messages/calendar-day'
      trading-volume:
        $ref: '#/components/messages/trading-volume'
      reference-rate:
        $ref: '#/components/messages/reference-rate'
      jgb-agreement:
        $ref: '#/components/messages/jgb-agreement'
      collateral-ratio:
        $ref: '#/components/messages/collateral-ratio'
      directive:
        $ref: '#/components/messages/directive'
      financial-report:
        $ref: '#/components/messages/financial-report'
      default-loss:
        $ref: '#/components/messages/default-loss'
      default-resource:
        $ref: '#/components/messages/default-resource'
      default-share:
        $ref: '#/components/messages/default-share'
      default-recovery:
        $ref: '#/components/messages/default-recovery'
  price-feed:
    address: price-feed
    messages:
      price:
        $ref: '#/components/messages/price'
  settlement-status:
    address: settlement-status
    messages:
      delivery-status:
        $ref: '#/components/messages/delivery-status'
      jgb-status:
        $ref: '#/components/messages/jgb-status'
      waiver:
        $ref: '#/components/messages/waiver'
      delivery-slip:
        $ref: '#/components/messages/delivery-slip'
  buyin-requests:
    address: buyin-requests
    messages:
      buyin-request:
        $ref: '#/components/messages/buyin-request'
      buyin-withdrawal:
        $ref: '#/components/messages/buyin-withdrawal'
      buyin-offer:
        $ref: '#/components/messages/buyin-offer'
  collateral-positions:
    address: collateral-positions
    messages:
      collateral-holding:
        $ref: '#/components/messages/collateral-holding'
      collateral-requirement:
        $ref: '#/components/messages/collateral-requirement'
  jgb-trades:
    address: jgb-trades
    messages:
      jgb-trade:
        $ref: '#/components/messages/jgb-trade'
      jgb-notice:
        $ref: '#/components/messages/jgb-notice'
  business-clock:
    address: business-clock
    messages:
      clock:
        $ref: '#/components/messages/clock'
  trades:
    address: trades
    messages:
      trade:
        $ref: '#/components/messages/trade'
  clearing-events:
    address: clearing-events
    messages:
      dvp-movement:
        $ref: '#/components/messages/dvp-movement'
      close-out:
        $ref: '#/components/messages/close-out'
      position-transfer:
        $ref: '#/components/messages/position-transfer'
      exercise-notice:
        $ref: '#/components/messages/exercise-notice'
      futures-tender:
        $ref: '#/components/messages/futures-tender'
  penalties:
    address: penalties
    messages:
      payment:
        $ref: '#/components/messages/payment'
  cash-obligations:
    address: cash-obligations
    messages:
      payment:
        $ref: '#/components/messages/payment'
  fail-positions:
    address: fail-positions
    messages:
      fail-position:
        $ref: '#/components/messages/fail-position'
      rights-notice:
        $ref: '#/components/messages/rights-notice'
      delivery-slip-status:
        $ref: '#/components/messages/delivery-slip-status'
  statements:
    address: statements
    messages:
      daily-statement:
        $ref: '#/components/messages/daily-statement'
      jgb-claim:
        $ref: '#/components/messages/jgb-claim'
  match-results:
    address: match-results
    messages:
      buyin-request-status:
        $ref: '#/components/messages/buyin-request-status'
      buyin-withdrawal-status:
        $ref: '#/components/messages/buyin-withdrawal-status'
      buyin-designation:
        $ref: '#/components/messages/buyin-designation'
      buyin-offer-status:
        $ref: '#/components/messages/buyin-offer-status'
      buyin-auction:
        $ref: '#/components/messages/buyin-auction'
  substitute-values:
    address: substitute-values
    messages:
      substitute-price:
        $ref: '#/components/messages/substitute-price'
      collateral-value:
        $ref: '#/components/messages/collateral-value'
      collateral-cover:
        $ref: '#/components/messages/collateral-cover'
  netting-results:
    address: netting-results
    messages:
      jgb-instruction:
        $ref: '#/components/messages/jgb-instruction'
      jgb-matching-notice:
        $ref: '#/components/messages/jgb-matching-notice'
  alerts:
    address: alerts
    messages:
      alert:
        $ref: '#/components/messages/alert'
  dead-letters:
    address: dead-letters
    messages:
      dead-letter:
        $ref: '#/components/messages/dead-letter'
  clearing-results:
    address: clearing-results
    messages:
      net-delivery:
        $ref: '#/components/messages/net-delivery'
      net-settlement:
        $ref: '#/components/messages/net-settlement'
      dvp-limit:
        $ref: '#/components/messages/dvp-limit'
      position:
        $ref: '#/components/messages/position'
      futures-delivery:
        $ref: '#/components/messages/futures-delivery'
      clearing-payment:
        $ref: '#/components/messages/clearing-payment'
  membership-results:
    address: membership-results
    messages:
      participant-standing:
        $ref: '#/components/messages/participant-standing'
      default-waterfall:
        $ref: '#/components/messages/default-waterfall'
      membership-payment:
        $ref: '#/components/messages/membership-payment'
operations:
  fails.receive.reference-data:
    action: receive
    channel:
      $ref: '#/channels/reference-data'
    messages:
      - $ref: '#/channels/reference-data/messages/instrument'
      - $ref: '#/channels/reference-data/messages/corporate-event'
      - $ref: '#/channels/reference-data/messages/participant'
      - $ref: '#/channels/reference-data/messages/calendar-day'
      - $ref: '#/channels/reference-data/messages/directive'
    tags:
      - name: fails-service
    bindings:
      kafka:
        groupId:
          type: string
          const: fails-service
  fails.receive.settlement-status:
    action: receive
    channel:
      $ref: '#/channels/settlement-status'
    messages:
      - $ref: '#/channels/settlement-status/messages/delivery-status'
      - $ref: '#/channels/settlement-status/messages/jgb-status'
      - $ref: '#/channels/settlement-status/messages/waiver'
      - $ref: '#/channels/settlement-status/messages/delivery-slip'
    tags:
      - name: fails-service
    bindings:
      kafka:
        groupId:
          type: string
          const: fails-service
  fails.receive.price-feed:
    action: receive
    channel:
      $ref: '#/channels/price-feed'
    messages:
      - $ref: '#/channels/price-feed/messages/price'
    tags:
      - name: fails-service
    bindings:
      kafka:
        groupId:
          type: string
          const: fails-service
  fails.receive.business-clock:
    action: receive
    channel:
      $ref: '#/channels/business-clock'
    messages:
      - $ref: '#/channels/business-clock/messages/clock'
    tags:
      - name: fails-service
    bindings:
      kafka:
        groupId:
          type: string
          const: fails-service
  fails.send.penalties:
    action: send
    channel:
      $ref: '#/channels/penalties'
    messages:
      - $ref: '#/channels/penalties/messages/payment'
    tags:
      - name: fails-service
  fails.send.cash-obligations:
    action: send
    channel:
      $ref: '#/channels/cash-obligations'
    messages:
      - $ref: '#/channels/cash-obligations/messages/payment'
    tags:
      - name: fails-service
  fails.send.fail-positions:
    action: send
    channel:
      $ref: '#/channels/fail-positions'
    messages:
      - $ref: '#/channels/fail-positions/messages/fail-position'
      - $ref: '#/channels/fail-positions/messages/rights-notice'
      - $ref: '#/channels/fail-positions/messages/delivery-slip-status'
    tags:
      - name: fails-service
  fails.send.statements:
    action: send
    channel:
      $ref: '#/channels/statements'
    messages:
      - $ref: '#/channels/statements/messages/daily-statement'
    tags:
      - name: fails-service
  fails.send.alerts:
    action: send
    channel:
      $ref: '#/channels/alerts'
    messages:
      - $ref: '#/channels/alerts/messages/alert'
    tags:
      - name: fails-service
  fails.send.dead-letters:
    action: send
    channel:
      $ref: '#/channels/dead-letters'
    messages:
      - $ref: '#/channels/dead-letters/messages/dead-letter'
    tags:
      - name: fails-service
  buyin.receive.reference-data:
    action: receive
    channel:
      $ref: '#/channels/reference-data'
    messages:
      - $ref: '#/channels/reference-data/messages/instrument'
      - $ref: '#/channels/reference-data/messages/corporate-event'
      - $ref: '#/channels/reference-data/messages/participant'
      - $ref: '#/channels/reference-data/messages/calendar-day'
      - $ref: '#/channels/reference-data/messages/trading-volume'
      - $ref: '#/channels/reference-data/messages/directive'
    tags:
      - name: buyin-service
    bindings:
      kafka:
        groupId:
          type: string
          const: buyin-service
  buyin.receive.price-feed:
    action: receive
    channel:
      $ref: '#/channels/price-feed'
    messages:
      - $ref: '#/channels/price-feed/messages/price'
    tags:
      - name: buyin-service
    bindings:
      kafka:
        groupId:
          type: string
          const: buyin-service
  buyin.receive.settlement-status:
    action: receive
    channel:
      $ref: '#/channels/settlement-status'
    messages:
      - $ref: '#/channels/settlement-status/messages/delivery-status'
    tags:
      - name: buyin-service
    bindings:
      kafka:
        groupId:
          type: string
          const: buyin-service
  buyin.receive.buyin-requests:
    action: receive
    channel:
      $ref: '#/channels/buyin-requests'
    messages:
      - $ref: '#/channels/buyin-requests/messages/buyin-request'
      - $ref: '#/channels/buyin-requests/messages/buyin-withdrawal'
      - $ref: '#/channels/buyin-requests/messages/buyin-offer'
    tags:
      - name: buyin-service
    bindings:
      kafka:
        groupId:
          type: string
          const: buyin-service
  buyin.receive.business-clock:
    action: receive
    channel:
      $ref: '#/channels/business-clock'
    messages:
      - $ref: '#/channels/business-clock/messages/clock'
    tags:
      - name: buyin-service
    bindings:
      kafka:
        groupId:
          type: string
          const: buyin-service
  buyin.send.cash-obligations:
    action: send
    channel:
      $ref: '#/channels/cash-obligations'
    messages:
      - $ref: '#/channels/cash-obligations/messages/payment'
    tags:
      - name: buyin-service
  buyin.send.match-results:
    action: send
    channel:
      $ref: '#/channels/match-results'
    messages:
      - $ref: '#/channels/match-results/messages/buyin-request-status'
      - $ref: '#/channels/match-results/messages/buyin-withdrawal-status'
      - $ref: '#/channels/match-results/messages/buyin-designation'
      - $ref: '#/channels/match-results/messages/buyin-offer-status'
      - $ref: '#/channels/match-results/messages/buyin-auction'
    tags:
      - name: buyin-service
  buyin.send.alerts:
    action: send
    channel:
      $ref: '#/channels/alerts'
    messages:
      - $ref: '#/channels/alerts/messages/alert'
    tags:
      - name: buyin-service
  buyin.send.dead-letters:
    action: send
    channel:
      $ref: '#/channels/dead-letters'
    messages:
      - $ref: '#/channels/dead-letters/messages/dead-letter'
    tags:
      - name: buyin-service
  collateral.receive.reference-data:
    action: receive
    channel:
      $ref: '#/channels/reference-data'
    messages:
      - $ref: '#/channels/reference-data/messages/instrument'
      - $ref: '#/channels/reference-data/messages/corporate-event'
      - $ref: '#/channels/reference-data/messages/participant'
      - $ref: '#/channels/reference-data/messages/calendar-day'
      - $ref: '#/channels/reference-data/messages/trading-volume'
      - $ref: '#/channels/reference-data/messages/collateral-ratio'
      - $ref: '#/channels/reference-data/messages/directive'
    tags:
      - name: collateral-service
    bindings:
      kafka:
        groupId:
          type: string
          const: collateral-service
  collateral.receive.price-feed:
    action: receive
    channel:
      $ref: '#/channels/price-feed'
    messages:
      - $ref: '#/channels/price-feed/messages/price'
    tags:
      - name: collateral-service
    bindings:
      kafka:
        groupId:
          type: string
          const: collateral-service
  collateral.receive.collateral-positions:
    action: receive
    channel:
      $ref: '#/channels/collateral-positions'
    messages:
      - $ref: '#/channels/collateral-positions/messages/collateral-holding'
      - $ref: '#/channels/collateral-positions/messages/collateral-requirement'
    tags:
      - name: collateral-service
    bindings:
      kafka:
        groupId:
          type: string
          const: collateral-service
  collateral.receive.business-clock:
    action: receive
    channel:
      $ref: '#/channels/business-clock'
    messages:
      - $ref: '#/channels/business-clock/messages/clock'
    tags:
      - name: collateral-service
    bindings:
      kafka:
        groupId:
          type: string
          const: collateral-service
  collateral.send.substitute-values:
    action: send
    channel:
      $ref: '#/channels/substitute-values'
    messages:
      - $ref: '#/channels/substitute-values/messages/substitute-price'
      - $ref: '#/channels/substitute-values/messages/collateral-value'
      - $ref: '#/channels/substitute-values/messages/collateral-cover'
    tags:
      - name: collateral-service
  collateral.send.alerts:
    action: send
    channel:
      $ref: '#/channels/alerts'
    messages:
      - $ref: '#/channels/alerts/messages/alert'
    tags:
      - name: collateral-service
  collateral.send.dead-letters:
    action: send
    channel:
      $ref: '#/channels/dead-letters'
    messages:
      - $ref: '#/channels/dead-letters/messages/dead-letter'
    tags:
      - name: collateral-service
  jgb-netting.receive.jgb-trades:
    action: receive
    channel:
      $ref: '#/channels/jgb-trades'
    messages:
      - $ref: '#/channels/jgb-trades/messages/jgb-trade'
      - $ref: '#/channels/jgb-trades/messages/jgb-notice'
    tags:
      - name: jgb-netting-service
    bindings:
      kafka:
        groupId:
          type: string
          const: jgb-netting-service
  jgb-netting.receive.settlement-status:
    action: receive
    channel:
      $ref: '#/channels/settlement-status'
    messages:
      - $ref: '#/channels/settlement-status/messages/jgb-status'
      - $ref: '#/channels/settlement-status/messages/waiver'
    tags:
      - name: jgb-netting-service
    bindings:
      kafka:
        groupId:
          type: string
          const: jgb-netting-service
  jgb-netting.receive.price-feed:
    action: receive
    channel:
      $ref: '#/channels/price-feed'
    messages:
      - $ref: '#/channels/price-feed/messages/price'
    tags:
      - name: jgb-netting-service
    bindings:
      kafka:
        groupId:
          type: string
          const: jgb-netting-service
  jgb-netting.receive.reference-data:
    action: receive
    channel:
      $ref: '#/channels/reference-data'
    messages:
      - $ref: '#/channels/reference-data/messages/instrument'
      - $ref: '#/channels/reference-data/messages/participant'
      - $ref: '#/channels/reference-data/messages/calendar-day'
      - $ref: '#/channels/reference-data/messages/reference-rate'
      - $ref: '#/channels/reference-data/messages/jgb-agreement'
    tags:
      - name: jgb-netting-service
    bindings:
      kafka:
        groupId:
          type: string
          const: jgb-netting-service
  jgb-netting.receive.business-clock:
    action: receive
    channel:
      $ref: '#/channels/business-clock'
    messages:
      - $ref: '#/channels/business-clock/messages/clock'
    tags:
      - name: jgb-netting-service
    bindings:
      kafka:
        groupId:
          type: string
          const: jgb-netting-service
  jgb-netting.send.penalties:
    action: send
    channel:
      $ref: '#/channels/penalties'
    messages:
      - $ref: '#/channels/penalties/messages/payment'
    tags:
      - name: jgb-netting-service
  jgb-netting.send.cash-obligations:
    action: send
    channel:
      $ref: '#/channels/cash-obligations'
    messages:
      - $ref: '#/channels/cash-obligations/messages/payment'
    tags:
      - name: jgb-netting-service
  jgb-netting.send.fail-positions:
    action: send
    channel:
      $ref: '#/channels/fail-positions'
    messages:
      - $ref: '#/channels/fail-positions/messages/fail-position'
    tags:
      - name: jgb-netting-service
  jgb-netting.send.statements:
    action: send
    channel:
      $ref: '#/channels/statements'
    messages:
      - $ref: '#/channels/statements/messages/jgb-claim'
    tags:
      - name: jgb-netting-service
  jgb-netting.send.netting-results:
    action: send
    channel:
      $ref: '#/channels/netting-results'
    messages:
      - $ref: '#/channels/netting-results/messages/jgb-instruction'
      - $ref: '#/channels/netting-results/messages/jgb-matching-notice'
    tags:
      - name: jgb-netting-service
  jgb-netting.send.alerts:
    action: send
    channel:
      $ref: '#/channels/alerts'
    messages:
      - $ref: '#/channels/alerts/messages/alert'
    tags:
      - name: jgb-netting-service
  jgb-netting.send.dead-letters:
    action: send
    channel:
      $ref: '#/channels/dead-letters'
    messages:
      - $ref: '#/channels/dead-letters/messages/dead-letter'
    tags:
      - name: jgb-netting-service
  clearing.receive.reference-data:
    action: receive
    channel:
      $ref: '#/channels/reference-data'
    messages:
      - $ref: '#/channels/reference-data/messages/instrument'
      - $ref: '#/channels/reference-data/messages/derivative'
      - $ref: '#/channels/reference-data/messages/corporate-event'
      - $ref: '#/channels/reference-data/messages/participant'
      - $ref: '#/channels/reference-data/messages/calendar-day'
      - $ref: '#/channels/reference-data/messages/trading-volume'
    tags:
      - name: clearing-service
    bindings:
      kafka:
        groupId:
          type: string
          const: clearing-service
  clearing.receive.price-feed:
    action: receive
    channel:
      $ref: '#/channels/price-feed'
    messages:
      - $ref: '#/channels/price-feed/messages/price'
    tags:
      - name: clearing-service
    bindings:
      kafka:
        groupId:
          type: string
          const: clearing-service
  clearing.receive.settlement-status:
    action: receive
    channel:
      $ref: '#/channels/settlement-status'
    messages:
      - $ref: '#/channels/settlement-status/messages/delivery-status'
    tags:
      - name: clearing-service
    bindings:
      kafka:
        groupId:
          type: string
          const: clearing-service
  clearing.receive.trades:
    action: receive
    channel:
      $ref: '#/channels/trades'
    messages:
      - $ref: '#/channels/trades/messages/trade'
    tags:
      - name: clearing-service
    bindings:
      kafka:
        groupId:
          type: string
          const: clearing-service
  clearing.receive.clearing-events:
    action: receive
    channel:
      $ref: '#/channels/clearing-events'
    messages:
      - $ref: '#/channels/clearing-events/messages/dvp-movement'
      - $ref: '#/channels/clearing-events/messages/close-out'
      - $ref: '#/channels/clearing-events/messages/position-transfer'
      - $ref: '#/channels/clearing-events/messages/exercise-notice'
      - $ref: '#/channels/clearing-events/messages/futures-tender'
    tags:
      - name: clearing-service
    bindings:
      kafka:
        groupId:
          type: string
          const: clearing-service
  clearing.receive.business-clock:
    action: receive
    channel:
      $ref: '#/channels/business-clock'
    messages:
      - $ref: '#/channels/business-clock/messages/clock'
    tags:
      - name: clearing-service
    bindings:
      kafka:
        groupId:
          type: string
          const: clearing-service
  clearing.send.clearing-results:
    action: send
    channel:
      $ref: '#/channels/clearing-results'
    messages:
      - $ref: '#/channels/clearing-results/messages/clearing-payment'
      - $ref: '#/channels/clearing-results/messages/net-delivery'
      - $ref: '#/channels/clearing-results/messages/net-settlement'
      - $ref: '#/channels/clearing-results/messages/dvp-limit'
      - $ref: '#/channels/clearing-results/messages/position'
      - $ref: '#/channels/clearing-results/messages/futures-delivery'
    tags:
      - name: clearing-service
  clearing.send.alerts:
    action: send
    channel:
      $ref: '#/channels/alerts'
    messages:
      - $ref: '#/channels/alerts/messages/alert'
    tags:
      - name: clearing-service
  clearing.send.dead-letters:
    action: send
    channel:
      $ref: '#/channels/dead-letters'
    messages:
      - $ref: '#/channels/dead-letters/messages/dead-letter'
    tags:
      - name: clearing-service
  membership.receive.reference-data:
    action: receive
    channel:
      $ref: '#/channels/reference-data'
    messages:
      - $ref: '#/channels/reference-data/messages/financial-report'
      - $ref: '#/channels/reference-data/messages/default-loss'
      - $ref: '#/channels/reference-data/messages/default-resource'
      - $ref: '#/channels/reference-data/messages/default-share'
      - $ref: '#/channels/reference-data/messages/default-recovery'
    tags:
      - name: membership-service
    bindings:
      kafka:
        groupId:
          type: string
          const: membership-service
  membership.receive.business-clock:
    action: receive
    channel:
      $ref: '#/channels/business-clock'
    messages:
      - $ref: '#/channels/business-clock/messages/clock'
    tags:
      - name: membership-service
    bindings:
      kafka:
        groupId:
          type: string
          const: membership-service
  membership.send.membership-results:
    action: send
    channel:
      $ref: '#/channels/membership-results'
    messages:
      - $ref: '#/channels/membership-results/messages/membership-payment'
      - $ref: '#/channels/membership-results/messages/participant-standing'
      - $ref: '#/channels/membership-results/messages/default-waterfall'
    tags:
      - name: membership-service
  membership.send.alerts:
    action: send
    channel:
      $ref: '#/channels/alerts'
    messages:
      - $ref: '#/channels/alerts/messages/alert'
    tags:
      - name: membership-service
  membership.send.dead-letters:
    action: send
    channel:
      $ref: '#/channels/dead-letters'
    messages:
      - $ref: '#/channels/dead-letters/messages/dead-letter'
    tags:
      - name: membership-service
components:
  messages:
    delivery-status:
      name: delivery-status
      summary: What is left of one obligation against JSCC after a day's cut-off.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/delivery-status.json
      bindings:
        kafka:
          key:
            type: string
            description: Any key that is the same for every version of a fact, such as
              delivery-status/{obligationId}/{date}.
    jgb-status:
      name: jgb-status
      summary: What is left of one government bond trade after a day's cut-off.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/jgb-status.json
      bindings:
        kafka:
          key:
            type: string
            description: Any key that is the same for every version of a fact, such as
              jgb-status/{tradeId}/{date}.
    waiver:
      name: waiver
      summary: Voids one day's payments on `penalties`; cancelling it brings them back.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/waiver.json
      bindings:
        kafka:
          key:
            type: string
            description: Any key that is the same for every version of a fact, such as
              waiver/{ref}/{date}.
    delivery-slip:
      name: delivery-slip
      summary: A slip issued in place of a delivery, under Business Rules 64.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/delivery-slip.json
      bindings:
        kafka:
          key:
            type: string
            description: Any key that is the same for every version of a fact, such as
              delivery-slip/{slipId}.
    buyin-request:
      name: buyin-request
      summary: A receiver asks JSCC to buy in what it has not received.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/buyin-request.json
      bindings:
        kafka:
          key:
            type: string
            description: Any key that is the same for every version of a fact, such as
              buyin-request/{requestId}.
    buyin-withdrawal:
      name: buyin-withdrawal
      summary: A receiver withdraws all of one day's requests in a security.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/buyin-withdrawal.json
      bindings:
        kafka:
          key:
            type: string
            description: Any key that is the same for every version of a fact, such as
              buyin-withdrawal/{withdrawalId}.
    buyin-offer:
      name: buyin-offer
      summary: An offer to sell into the day's auction.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/buyin-offer.json
      bindings:
        kafka:
          key:
            type: string
            description: Any key that is the same for every version of a fact, such as
              buyin-offer/{offerId}.
    price:
      name: price
      summary: One of a security's prices on a day.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/price.json
      bindings:
        kafka:
          key:
            type: string
            description: Any key that is the same for every version of a fact, such as
              price/{security}/{date}/{kind}/{exchange}.
    collateral-holding:
      name: collateral-holding
      summary: The balance of one security, or of cash as `JPY`, that a participant
        has on deposit.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/collateral-holding.json
      bindings:
        kafka:
          key:
            type: string
            description: Any key that is the same for every version of a fact, such as
              collateral-holding/{participant}/{purpose}/{security}/{date}.
    collateral-requirement:
      name: collateral-requirement
      summary: What a participant must have on deposit.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/collateral-requirement.json
      bindings:
        kafka:
          key:
            type: string
            description: Any key that is the same for every version of a fact, such as
              collateral-requirement/{participant}/{purpose}/{date}.
    jgb-trade:
      name: jgb-trade
      summary: One delivery of government bonds against funds.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/jgb-trade.json
      bindings:
        kafka:
          key:
            type: string
            description: Any key that is the same for every version of a fact, such as
              jgb-trade/{tradeId}.
    jgb-notice:
      name: jgb-notice
      summary: One party's matching notice to the other, listing what it expects to net.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/jgb-notice.json
      bindings:
        kafka:
          key:
            type: string
            description: Any key that is the same for every version of a fact, such as
              jgb-notice/{from}/{to}/{settlementDate}.
    trade:
      name: trade
      summary: One participant's side of a trade that JSCC clears.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/trade.json
      bindings:
        kafka:
          key:
            type: string
            description: Any key that is the same for every version of a fact, such as
              trade/{tradeId}/{side}.
    dvp-movement:
      name: dvp-movement
      summary: Securities, cash or collateral that moved between a participant and
        JSCC during a day's DVP settlement.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/dvp-movement.json
      bindings:
        kafka:
          key:
            type: string
            description: Any key that is the same for every version of a fact, such as
              dvp-movement/{movementId}.
    close-out:
      name: close-out
      summary: Takes a quantity from both sides of an account's position, besides that
        day's closing trades.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/close-out.json
      bindings:
        kafka:
          key:
            type: string
            description: Any key that is the same for every version of a fact, such as
              close-out/{participant}/{account}/{security}/{date}.
    position-transfer:
      name: position-transfer
      summary: Moves a position between participants as a day begins, at the previous
        day's price.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/position-transfer.json
      bindings:
        kafka:
          key:
            type: string
            description: Any key that is the same for every version of a fact, such as
              position-transfer/{transferId}.
    exercise-notice:
      name: exercise-notice
      summary: What an account exercises or declines on a day, or what JSCC has
        assigned to it.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/exercise-notice.json
      bindings:
        kafka:
          key:
            type: string
            description: Any key that is the same for every version of a fact, such as
              exercise-notice/{participant}/{account}/{security}/{date}.
    futures-tender:
      name: futures-tender
      summary: A bond that the seller of a JGB future tenders, or that its buyer was
        allotted.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/futures-tender.json
      bindings:
        kafka:
          key:
            type: string
            description: Any key that is the same for every version of a fact, such as
              futures-tender/{participant}/{account}/{security}/{bond}.
    instrument:
      name: instrument
      summary: What a security is.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/instrument.json
      bindings:
        kafka:
          key:
            type: string
            description: Any key that is the same for every version of a fact, such as
              instrument/{security}.
    derivative:
      name: derivative
      summary: The terms of a future, an option series or a when-issued contract.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/derivative.json
      bindings:
        kafka:
          key:
            type: string
            description: Any key that is the same for every version of a fact, such as
              derivative/{security}.
    corporate-event:
      name: corporate-event
      summary: A day in a security's life that the rules turn on.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/corporate-event.json
      bindings:
        kafka:
          key:
            type: string
            description: Any key that is the same for every version of a fact, such as
              corporate-event/{security}/{kind}/{date}.
    participant:
      name: participant
      summary: Who a participant is.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/participant.json
      bindings:
        kafka:
          key:
            type: string
            description: Any key that is the same for every version of a fact, such as
              participant/{participant}.
    calendar-day:
      name: calendar-day
      summary: Opens or closes a day, whatever the built-in calendar says.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/calendar-day.json
      bindings:
        kafka:
          key:
            type: string
            description: Any key that is the same for every version of a fact, such as
              calendar-day/{date}.
    trading-volume:
      name: trading-volume
      summary: A half-year's volume on one exchange, by which exchanges are ranked.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/trading-volume.json
      bindings:
        kafka:
          key:
            type: string
            description: Any key that is the same for every version of a fact, such as
              trading-volume/{security}/{exchange}/{half}.
    reference-rate:
      name: reference-rate
      summary: The rate that the fails charge on government bonds takes from 3%.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/reference-rate.json
      bindings:
        kafka:
          key:
            type: string
            description: Any key that is the same for every version of a fact, such as
              reference-rate/{date}.
    jgb-agreement:
      name: jgb-agreement
      summary: What two parties have agreed on netting and fails charges.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/jgb-agreement.json
      bindings:
        kafka:
          key:
            type: string
            description: Any key that is the same for every version of a fact, such as
              jgb-agreement/{parties}/{date}.
    collateral-ratio:
      name: collateral-ratio
      summary: JSCC's ratio for a kind of security deposited for one of its purposes.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/collateral-ratio.json
      bindings:
        kafka:
          key:
            type: string
            description: Any key that is the same for every version of a fact, such as
              collateral-ratio/{purpose}/{kind}/{date}/{maxYears}/{forParticipant}/{forSecurity}.
    directive:
      name: directive
      summary: A use of a power that the rulebooks keep for JSCC or the Exchange.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/directive.json
      bindings:
        kafka:
          key:
            type: string
            description: Any key that is the same for every version of a fact, such as
              directive/{kind}/{date}/{security}.
    financial-report:
      name: financial-report
      summary: A participant's or an applicant's finances on a day.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/financial-report.json
      bindings:
        kafka:
          key:
            type: string
            description: Any key that is the same for every version of a fact, such as
              financial-report/{participant}/{date}.
    default-loss:
      name: default-loss
      summary: What a participant's default has cost JSCC in one kind of clearing.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/default-loss.json
      bindings:
        kafka:
          key:
            type: string
            description: Any key that is the same for every version of a fact, such as
              default-loss/{participant}/{qualification}.
    default-resource:
      name: default-resource
      summary: What one source has to cover a default with.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/default-resource.json
      bindings:
        kafka:
          key:
            type: string
            description: Any key that is the same for every version of a fact, such as
              default-resource/{participant}/{source}/{qualification}.
    default-share:
      name: default-share
      summary: A surviving participant's part in what a default leaves uncovered.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/default-share.json
      bindings:
        kafka:
          key:
            type: string
            description: Any key that is the same for every version of a fact, such as
              default-share/{participant}/{qualification}/{member}.
    default-recovery:
      name: default-recovery
      summary: What JSCC has got back from a defaulter, to be returned to those that
        were charged.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/default-recovery.json
      bindings:
        kafka:
          key:
            type: string
            description: Any key that is the same for every version of a fact, such as
              default-recovery/{recoveryId}.
    clock:
      name: clock
      summary: Moves business time, and promises that Kafka has acknowledged every
        input up to it.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/clock.json
      bindings:
        kafka:
          key:
            type: string
            description: Any key that is the same for every version of a fact, such as
              clock.
    payment:
      name: payment
      summary: An amount that one party owes another.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/payment.json
      bindings:
        kafka:
          key:
            type: string
            description: The result's id.
      headers:
        $ref: '#/components/schemas/result-headers'
    fail-position:
      name: fail-position
      summary: A fail on one day, and what lies ahead of it.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/fail-position.json
      bindings:
        kafka:
          key:
            type: string
            description: The result's id.
      headers:
        $ref: '#/components/schemas/result-headers'
    rights-notice:
      name: rights-notice
      summary: Who owes whom the rights lost to a fail.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/rights-notice.json
      bindings:
        kafka:
          key:
            type: string
            description: The result's id.
      headers:
        $ref: '#/components/schemas/result-headers'
    delivery-slip-status:
      name: delivery-slip-status
      summary: When a delivery slip is due back. Dated the day of its issue.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/delivery-slip-status.json
      bindings:
        kafka:
          key:
            type: string
            description: The result's id.
      headers:
        $ref: '#/components/schemas/result-headers'
    daily-statement:
      name: daily-statement
      summary: A participant's payments for one day's fails.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/daily-statement.json
      bindings:
        kafka:
          key:
            type: string
            description: The result's id.
      headers:
        $ref: '#/components/schemas/result-headers'
    jgb-claim:
      name: jgb-claim
      summary: A month's fails charges from one party to another.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/jgb-claim.json
      bindings:
        kafka:
          key:
            type: string
            description: The result's id.
      headers:
        $ref: '#/components/schemas/result-headers'
    buyin-request-status:
      name: buyin-request-status
      summary: Where a request stands. Dated the day of the request.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/buyin-request-status.json
      bindings:
        kafka:
          key:
            type: string
            description: The result's id.
      headers:
        $ref: '#/components/schemas/result-headers'
    buyin-withdrawal-status:
      name: buyin-withdrawal-status
      summary: The answer to a withdrawal.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/buyin-withdrawal-status.json
      bindings:
        kafka:
          key:
            type: string
            description: The result's id.
      headers:
        $ref: '#/components/schemas/result-headers'
    buyin-designation:
      name: buyin-designation
      summary: A failing deliverer that must buy.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/buyin-designation.json
      bindings:
        kafka:
          key:
            type: string
            description: The result's id.
      headers:
        $ref: '#/components/schemas/result-headers'
    buyin-offer-status:
      name: buyin-offer-status
      summary: What became of an offer.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/buyin-offer-status.json
      bindings:
        kafka:
          key:
            type: string
            description: The result's id.
      headers:
        $ref: '#/components/schemas/result-headers'
    buyin-auction:
      name: buyin-auction
      summary: One security's auction on one day.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/buyin-auction.json
      bindings:
        kafka:
          key:
            type: string
            description: The result's id.
      headers:
        $ref: '#/components/schemas/result-headers'
    substitute-price:
      name: substitute-price
      summary: What a security counts for at the Exchange on a deposit day.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/substitute-price.json
      bindings:
        kafka:
          key:
            type: string
            description: The result's id.
      headers:
        $ref: '#/components/schemas/result-headers'
    collateral-value:
      name: collateral-value
      summary: What one holding counts for on a day.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/collateral-value.json
      bindings:
        kafka:
          key:
            type: string
            description: The result's id.
      headers:
        $ref: '#/components/schemas/result-headers'
    collateral-cover:
      name: collateral-cover
      summary: Deposits against the requirement on a day.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/collateral-cover.json
      bindings:
        kafka:
          key:
            type: string
            description: The result's id.
      headers:
        $ref: '#/components/schemas/result-headers'
    jgb-instruction:
      name: jgb-instruction
      summary: One settlement to make on BOJ-NET.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/jgb-instruction.json
      bindings:
        kafka:
          key:
            type: string
            description: The result's id.
      headers:
        $ref: '#/components/schemas/result-headers'
    jgb-matching-notice:
      name: jgb-matching-notice
      summary: A pair's nettings, cross-checked. It is dated the eve of the settlement
        day.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/jgb-matching-notice.json
      bindings:
        kafka:
          key:
            type: string
            description: The result's id.
      headers:
        $ref: '#/components/schemas/result-headers'
    net-delivery:
      name: net-delivery
      summary: What a participant's trades in one security come to. Dated the
        settlement day.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/net-delivery.json
      bindings:
        kafka:
          key:
            type: string
            description: The result's id.
      headers:
        $ref: '#/components/schemas/result-headers'
    net-settlement:
      name: net-settlement
      summary: The one amount that a participant pays or receives in a stream. Dated
        the settlement day.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/net-settlement.json
      bindings:
        kafka:
          key:
            type: string
            description: The result's id.
      headers:
        $ref: '#/components/schemas/result-headers'
    dvp-limit:
      name: dvp-limit
      summary: How much more a participant may receive in securities on a day.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/dvp-limit.json
      bindings:
        kafka:
          key:
            type: string
            description: The result's id.
      headers:
        $ref: '#/components/schemas/result-headers'
    position:
      name: position
      summary: An account's open contracts at a day's end, gross.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/position.json
      bindings:
        kafka:
          key:
            type: string
            description: The result's id.
      headers:
        $ref: '#/components/schemas/result-headers'
    futures-delivery:
      name: futures-delivery
      summary: One bond that an account delivers or receives for a JGB future. Dated
        the delivery day.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/futures-delivery.json
      bindings:
        kafka:
          key:
            type: string
            description: The result's id.
      headers:
        $ref: '#/components/schemas/result-headers'
    clearing-payment:
      name: clearing-payment
      summary: A part of a day's net settlement. Its type is `payment`, and it is
        booked like any other.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/clearing-payment.json
      bindings:
        kafka:
          key:
            type: string
            description: The result's id.
      headers:
        $ref: '#/components/schemas/result-headers'
    participant-standing:
      name: participant-standing
      summary: A financial report, held against the thresholds for entry and for
        suspension.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/participant-standing.json
      bindings:
        kafka:
          key:
            type: string
            description: The result's id.
      headers:
        $ref: '#/components/schemas/result-headers'
    default-waterfall:
      name: default-waterfall
      summary: How a default's loss in one kind of clearing is covered. Dated the day
        of the defaulter's earliest loss.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/default-waterfall.json
      bindings:
        kafka:
          key:
            type: string
            description: The result's id.
      headers:
        $ref: '#/components/schemas/result-headers'
    membership-payment:
      name: membership-payment
      summary: A survivor's share of a default, or its return. Its type is `payment`,
        and it has no security.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/membership-payment.json
      bindings:
        kafka:
          key:
            type: string
            description: The result's id.
      headers:
        $ref: '#/components/schemas/result-headers'
    alert:
      name: alert
      summary: Something that needs a person. Void once its cause is gone.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/alert.json
      bindings:
        kafka:
          key:
            type: string
            description: The result's id.
      headers:
        $ref: '#/components/schemas/result-headers'
    dead-letter:
      name: dead-letter
      summary: An input that was refused.
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./schemas/dead-letter.json
      bindings:
        kafka:
          key:
            type: string
            description: The result's id.
      headers:
        $ref: '#/components/schemas/result-headers'
  schemas:
    result-headers:
      type: object
      description: On every result, except a dead letter from `kessai publish`.
      properties:
        kessai-service:
          type: string
          enum:
            - fails
            - buyin
            - collateral
            - jgb-netting
            - clearing
            - membership
          description: The service that published it.
        kessai-unit:
          type: string
          description: For that service alone, when it rebuilds its database.
