// The caller's frameworks, which we must not import: a bundler fails, or warns, at an import of what is not installed.
// esbuild and Rolldown bundle a `require` inside `try` if they can, and otherwise say nothing. Rollup and webpack do not
// look at `require` in an ES module at all.

/** The copies of React that are at hand. */
export function findReact(): object[] {
  try {
    return [require('react')]
  } catch {
    return []
  }
}

/** Vue is left out: it would add much to every Worker that only has it installed. */
export async function findFramework(name: 'preact' | 'vue' | 'vue/server-renderer'): Promise<object[]> {
  try {
    return name === 'preact' ? [require('preact')] : []
  } catch {
    return []
  }
}
