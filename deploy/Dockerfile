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
COPY --from=build /app/LICENSE LICENSE
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
ENV NODE_ENV=production
# Every address, of IPv4 and of IPv6 where there is any.
ENV HOST=::
# The image's "node" user, as a number so that Kubernetes can tell that it is not root.
USER 1000:1000
EXPOSE 4000
# No shell and no npm, so that SIGTERM reaches the service. The flag keeps Node 24 within 400 MB.
ENTRYPOINT ["node", "--max-semi-space-size=16", "dist/cli/main.js"]
CMD ["serve"]
