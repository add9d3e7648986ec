FROM node:24-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN mkdir /packed && npm pack --pack-destination /packed

FROM node:24-bookworm-slim
RUN --mount=from=build,source=/packed,target=/packed \
    npm install --global /packed/platen-*.tgz && npm cache clean --force
USER node
EXPOSE 3000
ENTRYPOINT ["platen"]
CMD ["serve", "--host", "0.0.0.0"]
