// For Platen's own packages, which pin each other exactly. Anything here may change in any release.
export { CACHE } from "./cache.js";
export { CACHE_POLICY } from "./entry.js";
export { CacheFullError } from "./store.js";
export { connectRedis, type RedisConnection } from "./stores/redis-connection.js";
