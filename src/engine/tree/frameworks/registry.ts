import { findFramework, findReact } from '#frameworks'

/** Where React keeps the dispatcher that its hooks call. */
export type DispatcherSlot = { H?: unknown; current?: unknown }

/** What we need of each framework that the caller has. */
export const known = {
  react: new Set<DispatcherSlot>(),
  preactOptions: new Set<object>(),
  vue: undefined as object | undefined,
  vueServer: undefined as object | undefined,
}

/** React 19, and its build for server components. React 18 has the last. */
const INTERNALS = [
  '__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE',
  '__SERVER_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE',
  '__SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED',
]

/** False if it is no framework that we know. */
function note(module: object): boolean {
  const exports: Record<string, object | undefined> = {
    ...(module as { default?: object }).default,
    ...module,
  }
  const internals = INTERNALS.map((name) => exports[name]).find(Boolean)
  if (internals)
    known.react.add((internals as { ReactCurrentDispatcher?: object }).ReactCurrentDispatcher ?? internals)
  else if (exports.options && exports.toChildArray) known.preactOptions.add(exports.options)
  else if (exports.ssrUtils) known.vue ??= exports
  else if (exports.ssrRenderComponent) known.vueServer ??= exports
  else return false
  return true
}

/**
 * Hands over React, Preact, Vue or `vue/server-renderer`, where a bundler has put it out of our reach. An error says
 * when that is so.
 *
 * @example
 * import * as Vue from 'vue'
 * registerFramework(Vue)
 */
export function registerFramework(...modules: object[]): void {
  for (const module of modules)
    if (!note(module ?? {}))
      throw new TypeError(
        "registerFramework takes the whole of react, preact, vue or vue/server-renderer, as `import * as React from 'react'` gives it.",
      )
}

/** True if it finds a copy that was not known. */
export function lookForReact(): boolean {
  const before = known.react.size
  findReact().forEach(note)
  return known.react.size > before
}

const lookedFor = new Set<string>()

/** A promise only the first time. */
export function lookFor(name: Parameters<typeof findFramework>[0]): Promise<void> | undefined {
  if (lookedFor.has(name)) return undefined
  return findFramework(name).then((found) => {
    found.forEach(note)
    lookedFor.add(name)
  })
}
