export { type AppOptions, createApp } from './http/app.ts'
export type { Bindings } from './http/env.ts'
export { type SiteCardOptions, type SiteHandler, withCards } from './http/with-cards.ts'
export * from './kit.ts'
