// Where React's server components are, so is React. Next.js gives this import the copy that it gives the route.
import * as React from 'react'
import * as node from './find.node.ts'

export const findReact = (): object[] => [React, ...node.findReact()]
export { findFramework } from './find.node.ts'
