/** This build of liquidjs imports nothing of Node's, so it has no way to a file. */
declare module 'liquidjs/dist/liquid.browser.mjs' {
  export * from 'liquidjs'
}
