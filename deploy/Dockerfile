# From the repository's root: docker build --file deploy/Dockerfile --tag securid-graphql .
FROM node:24-slim AS build
WORKDIR /app
COPY . .
# The first builds dist/. The second leaves only the packages that the service needs.
RUN npm ci
RUN npm ci --omit=dev

FROM node:24-slim
WORKDIR /app
COPY --from=build /app/package.json package.json
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
ENV NODE_ENV=production
ENV HOST=0.0.0.0
# Saves about 100 MB on Node 24. See docs/performance.md.
ENV NODE_OPTIONS=--max-semi-space-size=16
# The image's "node" user, as a number so that Kubernetes can tell that it is not root.
USER 1000:1000
EXPOSE 4000
# No shell and no npm, so that SIGTERM reaches the service.
ENTRYPOINT ["node", "dist/cli/main.js"]
CMD ["serve"]
