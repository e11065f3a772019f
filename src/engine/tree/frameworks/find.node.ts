import * as bundled from './find.workerd.ts'

const REACT_ENTRY = /[\\/]react[\\/](?:index|react\.react-server)\.js$/

/** React is CommonJS, so Node lists every copy that the program has loaded, wherever it is installed. */
export function findReact(): object[] {
  const cache = process.getBuiltinModule?.('node:module').createRequire(`${process.cwd()}/`).cache ?? {}
  const loaded = Object.keys(cache).flatMap((path) => (REACT_ENTRY.test(path) ? cache[path]!.exports : []))
  return [...loaded, ...bundled.findReact()]
}

export const findFramework: typeof bundled.findFramework = async (name) => {
  const installed = await import(/* webpackIgnore: true */ /* @vite-ignore */ name).catch(() => [])
  return [installed, await bundled.findFramework(name)].flat()
}
