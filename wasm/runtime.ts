/** Empty, in the place of AssemblyScript's collector. Objects go on the stack of `lib/stack.ts`. */
