// What the kernels ask of JavaScript.

/** Takes the next bytes of a file. */
export declare function emit(at: usize, length: usize): void

/** Writes `count` pixels of the tile that is being painted with, from the scene's column `x` of its row `y` on. */
export declare function shadeTile(at: usize, count: i32, x: i32, y: i32): void
