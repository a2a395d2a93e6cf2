FROM node:22-bookworm-slim

WORKDIR /app
COPY . .

# The checkout belongs to root, so the running site cannot change it.
RUN node server/bin/prepareAll.js \
  && rm -rf /root/.npm \
  && chmod -R a+rX,go-w . \
  && install -d -o node -g node -m 700 /data /backups

ENV HOST=0.0.0.0 PORT=3000 DATA_DIR=/data BACKUP_DIR=/backups
USER node
VOLUME ["/data", "/backups"]
EXPOSE 3000

HEALTHCHECK --interval=15s --timeout=10s --start-period=2m \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/readyz`).then((answer) => process.exit(answer.ok ? 0 : 1))"]

# The command is start, worker, backup, restore, import, reindex or check-files.
ENTRYPOINT ["node", "--conditions=production", "/app/server/bin/run.js"]
CMD ["start"]
