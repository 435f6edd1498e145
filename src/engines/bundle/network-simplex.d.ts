/** ../network-simplex/api.ts as WebAssembly in base 64, which `npm run build` compiles into network-simplex.js. */
export const BINARY: string;
