# Kessai on one machine, with no TLS and no authentication on Kafka. See docs/docker.md.

x-kessai: &kessai
  build: .
  init: true
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  environment:
    KAFKA_BROKERS: kafka:19092
    DATABASE_URL: postgres://kessai:${POSTGRES_PASSWORD:-kessai}@postgres/kessai
    KESSAI_SIMULATED_CLOCK: ${KESSAI_SIMULATED_CLOCK:-false}
    KESSAI_KEEP_MONTHS: ${KESSAI_KEEP_MONTHS:-}
    KESSAI_ARCHIVE: ${KESSAI_ARCHIVE:-/home/node/kessai-archive}
  volumes: ['archive:/home/node/kessai-archive']
  depends_on:
    kafka: { condition: service_healthy }
    postgres: { condition: service_healthy }

# No container name and no published port, so that each can be scaled. The health check is the image's.
x-service: &service
  <<: *kessai
  restart: unless-stopped
  # A service drains for up to 20 s.
  stop_grace_period: 30s

services:
  kafka:
    image: apache/kafka:4.3.2
    restart: unless-stopped
    stop_grace_period: 30s
    ports: ['127.0.0.1:${KAFKA_PORT:-9092}:9092']
    volumes: ['kafka:/var/lib/kafka/data']
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_INTER_BROKER_LISTENER_NAME: INTERNAL
      KAFKA_LISTENERS: INTERNAL://:19092,HOST://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: INTERNAL://kafka:19092,HOST://127.0.0.1:${KAFKA_PORT:-9092}
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INTERNAL:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: 'false'
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, 'kafka:19092']
      interval: 15s
      timeout: 15s
      start_period: 60s

  postgres:
    image: postgres:18
    restart: unless-stopped
    stop_grace_period: 30s
    shm_size: 256m
    ports: ['127.0.0.1:${POSTGRES_PORT:-5432}:5432']
    volumes: ['postgres:/var/lib/postgresql']
    environment:
      POSTGRES_USER: kessai
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-kessai}
      POSTGRES_INITDB_ARGS: --encoding=UTF8 --locale=C
    healthcheck:
      # Over TCP, since the server that runs during the first start listens on its socket alone.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, kessai]
      interval: 5s
      timeout: 5s
      start_period: 30s

  fails:
    <<: *service
    command: [serve, fails]

  buyin:
    <<: *service
    command: [serve, buyin]

  collateral:
    <<: *service
    command: [serve, collateral]

  jgb-netting:
    <<: *service
    command: [serve, jgb-netting]

  clearing:
    <<: *service
    command: [serve, clearing]

  membership:
    <<: *service
    command: [serve, membership]

  # Follows the wall clock, and cannot be turned back. Leave it out to replay the past: --scale clock=0
  clock:
    <<: *service
    command: [clock]
    healthcheck: { disable: true }

  # For one command: docker compose run --rm kessai <command>
  kessai:
    <<: *kessai
    profiles: [command]
    healthcheck: { disable: true }

  kafka-ui:
    image: ghcr.io/kafbat/kafka-ui:v1.5.0
    restart: unless-stopped
    ports: ['127.0.0.1:${KAFKA_UI_PORT:-8080}:8080']
    environment:
      KAFKA_CLUSTERS_0_NAME: kessai
      KAFKA_CLUSTERS_0_BOOTSTRAPSERVERS: kafka:19092
    depends_on:
      kafka: { condition: service_healthy }
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, 'http://127.0.0.1:8080/actuator/health']
      interval: 15s
      timeout: 5s
      start_period: 60s

volumes:
  archive:
  kafka:
  postgres:
