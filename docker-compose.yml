# One KRaft broker and two instances, at http://localhost:7070 and http://localhost:7071.
#
#   export COOCCUR_TOKEN=$(openssl rand -hex 24)
#   docker compose up --build

x-cooccur: &cooccur
  build: .
  restart: unless-stopped
  stop_grace_period: 1m

x-instance: &instance
  <<: *cooccur
  mem_limit: 2g
  depends_on:
    kafka:
      condition: service_healthy

x-instance-environment: &instance-environment
  COOCCUR_BOOTSTRAP_SERVERS: kafka:9092
  COOCCUR_TOKEN: ${COOCCUR_TOKEN:?set COOCCUR_TOKEN to a secret}

services:
  # It asks for no credentials, so its port is not published.
  kafka:
    <<: *cooccur
    mem_limit: 1g
    command: [broker]
    environment:
      COOCCUR_KAFKA_HOST: kafka
      COOCCUR_PORT: "9092"
    volumes: [kafka:/data]
    healthcheck:
      test: [CMD, bash, -c, "exec 3<>/dev/tcp/$$COOCCUR_KAFKA_HOST/$$COOCCUR_PORT"]
      interval: 3s
      start_period: 1m

  first:
    <<: *instance
    command: [serve]
    environment:
      <<: *instance-environment
      COOCCUR_ADVERTISE: first:7070
    ports: ["127.0.0.1:7070:7070"]
    volumes: [first:/data]

  second:
    <<: *instance
    command: [serve]
    environment:
      <<: *instance-environment
      COOCCUR_ADVERTISE: second:7070
    ports: ["127.0.0.1:7071:7070"]
    volumes: [second:/data]

volumes:
  kafka:
  first:
  second:
