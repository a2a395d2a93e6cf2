# Settings come from .env, which must give the secrets. See docs/operate/deployment.md.
x-chancery: &chancery
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 90s
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  env_file: .env
  volumes:
    - data:/data
    - backups:/backups
  depends_on:
    postgres: { condition: service_healthy }
    s3: { condition: service_healthy }
    mail: { condition: service_started }

x-settings: &settings
  HOST: 0.0.0.0
  PORT: '3000'
  DATA_DIR: /data
  BACKUP_DIR: /backups
  BASE_URL: ${BASE_URL:-http://localhost:3000}
  PAYLOAD_SECRET: ${PAYLOAD_SECRET:?set it in .env}
  DATABASE_URL: postgres://chancery:${POSTGRES_PASSWORD:?set it in .env}@postgres/chancery
  S3_ENDPOINT: http://s3:7070
  S3_BUCKET: chancery
  S3_ACCESS_KEY_ID: chancery
  S3_SECRET_ACCESS_KEY: ${S3_SECRET_ACCESS_KEY:?set it in .env}
  # A real server: smtp://user:password@mail.example.com:587?requireTLS=true
  SMTP_URL: ${SMTP_URL:-smtp://mail:1025}

services:
  app:
    <<: *chancery
    environment:
      <<: *settings
      RUN_WORKER: 'false'
    ports: ['127.0.0.1:3000:3000']

  worker:
    <<: *chancery
    command: [worker]
    environment: *settings
    # After the app, so that a generated admin password is in the app's log.
    depends_on:
      app: { condition: service_healthy }
    # The image's check asks a web server, and a worker has none.
    healthcheck: { disable: true }

  postgres:
    image: postgres:17-bookworm
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: chancery
      POSTGRES_DB: chancery
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes: ['postgres:/var/lib/postgresql/data']
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, chancery]
      interval: 5s
      retries: 24

  s3:
    image: versity/versitygw:v1.8.0
    restart: unless-stopped
    command: [posix, /buckets]
    environment:
      ROOT_ACCESS_KEY_ID: chancery
      ROOT_SECRET_ACCESS_KEY: ${S3_SECRET_ACCESS_KEY:?set it in .env}
    # Each folder in /buckets is a bucket, so mounting one makes it.
    volumes: ['files:/buckets/chancery']
    healthcheck:
      test: [CMD, nc, -z, 127.0.0.1, '7070']
      interval: 5s
      retries: 24

  # Catches all mail until SMTP_URL names a real server.
  mail:
    image: axllent/mailpit:v1.27
    restart: unless-stopped

volumes:
  data:
  backups:
  postgres:
  files:
