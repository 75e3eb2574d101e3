FROM node:24-slim AS build
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY tsconfig.base.json ./
COPY tools tools
COPY libs libs
COPY apps apps
RUN npm run build

FROM node:24-slim AS dependencies
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
RUN npm ci --omit=dev --ignore-scripts --no-audit --no-fund

FROM node:24-slim
COPY --from=dependencies /app/node_modules /app/node_modules
COPY --from=build /app/dist/kessai.js /app/dist/kessai.js
COPY package.json LICENSE /app/
COPY examples /app/examples
ENV NODE_ENV=production KESSAI_HTTP_HOST=0.0.0.0 KESSAI_HTTP_PORT=9464
# The image's own `node`, by number, so that an orchestrator can tell that it is not root. It cannot write to /app.
USER 1000:1000
WORKDIR /home/node
# A volume that is mounted here takes this folder's owner.
RUN mkdir kessai-archive
EXPOSE 9464
HEALTHCHECK --interval=10s --timeout=10s --start-period=60s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.KESSAI_HTTP_PORT}/health/ready`).then(({ ok }) => process.exit(ok ? 0 : 1), () => process.exit(1))"]
ENTRYPOINT ["node", "/app/dist/kessai.js"]
CMD ["--help"]
