# One receiver and two workers, with their own PostgreSQL and NATS. docs/scaling.md explains the parts.
# Put FILTEREDWALL_TOKEN and POSTGRES_PASSWORD (letters and digits) in deploy/.env, then:
#   docker compose -f deploy/compose.yaml up --detach --build
# Any other FILTEREDWALL_ setting in that file reaches the receiver and every worker.

x-bot: &bot
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  env_file: .env
  restart: unless-stopped
  stop_grace_period: 30s

services:
  receiver:
    <<: *bot
    environment:
      FILTEREDWALL_ROLE: receiver
      FILTEREDWALL_NATS_URL: nats://nats:4222
      FILTEREDWALL_WEBHOOK_LISTEN: 0.0.0.0:8080
    # For your reverse proxy, once FILTEREDWALL_WEBHOOK_URL is set. Until then the receiver polls.
    ports:
      - 127.0.0.1:8080:8080
    depends_on:
      nats:
        condition: service_healthy

  worker:
    <<: *bot
    environment:
      FILTEREDWALL_ROLE: worker
      FILTEREDWALL_NATS_URL: nats://nats:4222
      FILTEREDWALL_DATABASE_URL: postgresql://filteredwall:${POSTGRES_PASSWORD:?set it in deploy/.env}@postgres/filteredwall
    deploy:
      replicas: 2
    depends_on:
      nats:
        condition: service_healthy
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:15
    environment:
      POSTGRES_USER: filteredwall
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in deploy/.env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, filteredwall]
      interval: 5s
      retries: 24
    restart: unless-stopped

  nats:
    image: nats:2.10-alpine
    command: [nats-server, --config, /etc/nats/filteredwall.conf]
    volumes:
      - ./nats.conf:/etc/nats/filteredwall.conf:ro
      - nats:/data
    healthcheck:
      test: [CMD, wget, -q, --spider, "http://127.0.0.1:8222/healthz"]
      interval: 5s
      retries: 24
    restart: unless-stopped

volumes:
  postgres:
  nats:
