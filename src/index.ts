export { type AppOptions, createApp } from './http/app.ts'
export type { Bindings } from './http/env.ts'
export * from './kit.ts'
